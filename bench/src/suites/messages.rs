//! Trained models for messages, each line alone, beside FSST, zstd with a dictionary, and PPMd.

use crate::peers::messages::{self as peers, Pair};
use crate::race::{Runner, geometric_mean, head, race, row};
use crate::request::{halves, read};
use crate::subject::{self, Messages, name};
use huffbake_codegen::Builder;
use std::hint::black_box;
use std::path::Path;
use std::time::Instant;

const CODERS: [&str; 7] = [
    "`tokens`",
    "`context`",
    "`context`, 16 KiB",
    "FSST",
    "zstd, level 3",
    "zstd, level 19",
    "PPMd, one stream",
];
const TOKENS: usize = 0;
const CONTEXT: usize = 1;
const SMALL: usize = 2;
const FSST: usize = 3;
const ZSTD: usize = 4;
const PPMD: usize = 6;

/// What is measured, each the more the better: the original over the size, and the millions of bytes
/// a second.
const MEASURES: [&str; 3] = ["times smaller", "encoding", "decoding"];
const SIZE: usize = 0;
const ENCODING: usize = 1;
const DECODING: usize = 2;

/// Verifies each message, and returns the size and the two runners.
fn prepare<'a>([mut encode, mut decode]: Pair<'a>, messages: &'a [&[u8]]) -> (usize, [Runner<'a>; 2]) {
    let mut out = vec![0; messages.iter().map(|message| message.len() * 16 + 256).max().unwrap_or(0)];
    let pack = |message: &&[u8]| {
        let len = encode(message, &mut out);
        let packed = out[..len].to_vec();
        let len = decode(&packed, &mut out);
        assert!(out[..len] == **message, "a message does not round-trip");
        packed
    };
    let packed: Vec<_> = messages.iter().map(pack).collect();
    let (size, mut room) = (packed.iter().map(Vec::len).sum(), out.clone());
    let encode = move || messages.iter().for_each(|message| _ = black_box(encode(message, &mut room)));
    let decode = move || packed.iter().for_each(|input| _ = black_box(decode(input, &mut out)));
    (size, [Box::new(encode), Box::new(decode)])
}

/// Each of the measures, for each of the coders.
fn measure(models: &[Messages]) -> Vec<[f64; 3]> {
    let path = Path::new(models[0].path);
    let text = read(path);
    let (samples, messages) = halves(path, &text);
    let stream = messages.join(&b'\n');
    let (stream, bytes) = ([&stream[..]], messages.concat().len() as f64);
    let ours = models.iter().map(|model| -> Pair<'_> {
        [
            Box::new(|from, to| (model.encode_into)(from, to).expect("there is room")),
            Box::new(|from, to| (model.decode_into)(from, to).expect("it is valid")),
        ]
    });
    let alone = ours.chain([peers::fsst(&samples), peers::zstd(&samples, 3), peers::zstd(&samples, 19)]);
    let prepared =
        alone.map(|pair| prepare(pair, &messages)).chain([prepare(peers::ppmd(stream[0].len()), &stream)]);
    let (sizes, mut runners): (Vec<_>, Vec<_>) = prepared.unzip();
    // Level 19 is there for its size, and would take most of the time.
    runners[ZSTD + 1][0] = Box::new(|| {});
    let seconds = race(runners.as_flattened_mut());
    let speed = |seconds: f64| if seconds < 1e-6 { f64::NAN } else { bytes / seconds / 1e6 };
    sizes
        .into_iter()
        .zip(seconds.chunks(2))
        .map(|(size, pair)| [bytes / size as f64, speed(pair[0]), speed(pair[1])])
        .collect()
}

/// The time to train on all lines of a file, over that for every tenth.
fn scaling(path: &Path) -> f64 {
    let text = read(path);
    let (first, second) = halves(path, &text);
    let seconds = |step: usize| {
        let (builder, start) =
            (Builder::messages(first.iter().chain(&second).step_by(step)).model("context"), Instant::now());
        builder.bake().expect("any lines are samples");
        start.elapsed().as_secs_f64()
    };
    let [all, tenth] =
        (0..3).fold([f64::INFINITY; 2], |[all, tenth], _| [all.min(seconds(1)), tenth.min(seconds(10))]);
    all / tenth
}

fn print(label: &str, figures: Vec<f64>, decimals: usize) {
    let mean = geometric_mean(&figures);
    let cells = figures
        .into_iter()
        .chain([mean])
        .map(|figure| if figure.is_nan() { String::new() } else { format!("{figure:.decimals$}") });
    row(std::iter::once(label.to_owned()).chain(cells));
}

pub fn run() {
    let subjects = subject::messages();
    let files: Vec<_> = subjects.chunk_by(|a, b| a.path == b.path).collect();
    let measured: Vec<_> = files.iter().map(|models| measure(models)).collect();
    let start = |title: &str| {
        head(
            [title.to_owned()]
                .into_iter()
                .chain(files.iter().map(|models| name(models[0].path)))
                .chain(["mean".to_owned()]),
        )
    };
    for (what, title) in MEASURES.into_iter().enumerate() {
        start(title);
        for (coder, label) in CODERS.into_iter().enumerate() {
            print(
                label,
                measured.iter().map(|file| file[coder][what]).collect(),
                if what == SIZE { 2 } else { 0 },
            );
        }
    }
    start("ratio");
    let pairs = [
        (ENCODING, TOKENS, ZSTD),
        (SIZE, CONTEXT, TOKENS),
        (SIZE, SMALL, FSST),
        (ENCODING, CONTEXT, PPMD),
        (DECODING, CONTEXT, PPMD),
    ];
    for (what, ours, peer) in pairs {
        let label = format!("{}: {} over {}", MEASURES[what], CODERS[ours], CODERS[peer]);
        print(&label, measured.iter().map(|file| file[ours][what] / file[peer][what]).collect(), 2);
    }
    print(
        "time to train `context`, over that on a tenth",
        files.iter().map(|models| scaling(models[0].path.as_ref())).collect(),
        1,
    );
}
