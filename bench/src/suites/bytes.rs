//! Byte codes beside huff0 and huffman-compress.

use crate::peers::{crates, huff0};
use crate::race::{Runner, duel, geometric_mean, head, row, speed};
use crate::request::read;
use crate::subject::{self, Job, name};
use huffbake::__v1::Backend;
use huffbake_codegen::{Builder, Unit};

/// The order of a file's modules.
const AUTO: usize = 0;
const CASCADE: usize = 1;
const LSB: usize = 2;
const SLACK: usize = 3;
/// If this variable is set, only the rows that contain its text are measured. `|` separates several.
const ONLY: &str = "HUFFBAKE_BENCH_ROWS";

enum Peer {
    /// huff0 with four streams, or with one.
    Huff0 {
        four: bool,
    },
    HuffmanCompress,
    /// The same job with `msb`.
    Msb,
    /// The same job on pieces too short for several chains.
    OneChain,
}

struct Match {
    path: &'static str,
    module: usize,
    job: Job,
    piece: usize,
    backend: Backend,
    peer: Peer,
}

fn matches() -> Vec<Match> {
    let with = |path, job, peer| Match {
        path,
        module: AUTO,
        job,
        piece: usize::MAX,
        backend: Backend::current(),
        peer,
    };
    let blocks = |path| with(path, Job::DecodeBlocks, Peer::Huff0 { four: true });
    let encoding = |path| with(path, Job::EncodeBlocks, Peer::Huff0 { four: true });
    let avx2 = |module, other| Match { module, backend: Backend::Avx2, ..other };
    vec![
        avx2(SLACK, blocks("`blocks::decode_into`, AVX2, `slack = 1`")),
        avx2(AUTO, blocks("`blocks::decode_into`, AVX2")),
        blocks("`blocks::decode_into`"),
        Match { piece: 4096, ..blocks("`blocks::decode_into`, 4 KiB inputs") },
        Match { backend: Backend::Ssse3, ..blocks("`blocks::decode_into`, SSSE3") },
        Match { backend: Backend::Portable, ..blocks("`blocks::decode_into`, portable") },
        avx2(SLACK, encoding("`blocks::encode_into`, AVX2, `slack = 1`")),
        avx2(AUTO, encoding("`blocks::encode_into`, AVX2")),
        encoding("`blocks::encode_into`"),
        with("`decode_into`", Job::Decode, Peer::Huff0 { four: false }),
        with("`decode_into`", Job::Decode, Peer::OneChain),
        with("`encode_into`", Job::Encode, Peer::Huff0 { four: false }),
        Match { module: CASCADE, ..with("`decode_into`, `cascade`", Job::Decode, Peer::HuffmanCompress) },
        Match { module: LSB, ..with("`decode_into`, `lsb`", Job::Decode, Peer::Msb) },
        Match { module: LSB, ..with("`encode_into`, `lsb`", Job::Encode, Peer::Msb) },
    ]
}

pub fn run() {
    let subjects = subject::bytes();
    let files: Vec<_> = subjects
        .chunk_by(|a, b| a.path == b.path)
        .map(|modules| (modules, read(modules[0].path.as_ref())))
        .collect();
    let names = || files.iter().map(|(modules, _)| name(modules[0].path));
    println!(
        "Speed as a ratio to the peer, and our millions of symbols a second, with {:?}.",
        Backend::current()
    );
    head(["path".to_owned(), "peer".to_owned()].into_iter().chain(names()).chain(["mean".to_owned()]));
    let mut bars = Vec::new();
    for Match { path, module, job, piece, backend, peer } in matches() {
        let is_wanted =
            std::env::var(ONLY).ok().is_none_or(|texts| texts.split('|').any(|text| path.contains(text)));
        if !is_wanted || !Backend::available().any(|available| available == backend) {
            continue;
        }
        let peer_name = match peer {
            Peer::Huff0 { four: true } => "huff0, four streams",
            Peer::Huff0 { four: false } => "huff0, one stream",
            Peer::HuffmanCompress => "huffman-compress",
            Peer::Msb => "`msb`",
            Peer::OneChain => "itself, on 512 symbols at a time",
        };
        let (mut cells, mut ratios) = (vec![path.to_owned(), peer_name.to_owned()], Vec::new());
        for (modules, data) in &files {
            let peers: Vec<Runner<'_>> = match peer {
                Peer::Huff0 { four } => {
                    huff0::runners(data, piece, four, matches!(job, Job::Decode | Job::DecodeBlocks))
                }
                Peer::OneChain => vec![(modules[AUTO].prepare)(data, 512, job).0],
                Peer::HuffmanCompress => vec![crates::huffman_compress(data)],
                Peer::Msb => vec![(modules[AUTO].prepare)(data, piece, job).0],
            };
            if peers.is_empty() {
                cells.push("the peer refuses it".to_owned());
                continue;
            }
            let seconds = backend.force(|| duel((modules[module].prepare)(data, piece, job).0, peers));
            cells.push(speed(data.len(), seconds));
            ratios.push(seconds.1 / seconds.0);
        }
        row(cells.into_iter().chain([format!("{:.2}", geometric_mean(&ratios))]));
        if matches!(peer, Peer::Huff0 { .. }) && !ratios.is_empty() {
            bars.push((path.replace('`', ""), ratios));
        }
    }
    crate::chart::write(
        &format!(
            "Speed over huff0, with {:?} unless named: the mean, and a dot for each file",
            Backend::current()
        ),
        &bars,
    );

    head(std::iter::once("size over the optimal code".to_owned()).chain(names()));
    for (layout, job) in [("stream", Job::Decode), ("blocks", Job::DecodeBlocks)] {
        let excess = files.iter().map(|(modules, data)| {
            let optimal = Builder::from_sample(data, Unit::Byte)
                .max_len(32)
                .bake()
                .expect("there are symbols")
                .summary()
                .bits_per_symbol;
            let size = (modules[AUTO].prepare)(data, usize::MAX, job).1;
            format!("{:.2}%", (size as f64 * 8.0 / (optimal * data.len() as f64) - 1.0) * 100.0)
        });
        row(std::iter::once(layout.to_owned()).chain(excess));
    }
}
