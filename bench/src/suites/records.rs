//! Embedded records beside FSST, and the model `words` beside inflate.

use crate::peers::crates::{Fsst, inflate};
use crate::race::{Runner, duel, geometric_mean, head, race, row, speed};
use crate::request::{lines, read};
use crate::subject::{self, name};

const READS: u64 = 100_000;

/// Verifies every record, and then reads those at `indices`.
fn reads<'a>(
    records: &[&[u8]],
    indices: &'a [usize],
    get: impl Fn(usize, &mut [u8]) -> usize + 'a,
) -> Runner<'a> {
    let mut out = vec![0; records.iter().map(|record| record.len() * 8 + 64).max().unwrap_or(0)];
    for (index, record) in records.iter().enumerate() {
        let len = get(index, &mut out);
        assert!(out[..len] == **record, "record {index} is wrong");
    }
    Box::new(move || indices.iter().for_each(|&index| _ = std::hint::black_box(get(index, &mut out))))
}

pub fn beside_fsst() {
    println!("Speed as a ratio to FSST, and our millions of bytes a second.");
    head(["lines of", "bytes", "`STORED_BYTES`", "FSST", "times smaller", "random reads"]);
    let (mut sizes, mut speeds) = (Vec::new(), Vec::new());
    for ours in subject::records() {
        let data = read(ours.path.as_ref());
        let records = lines(&data);
        let fsst = Fsst::new(&records);
        let random = |draw: u64| {
            ((draw * draw * 31 + draw).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize % records.len()
        };
        let indices: Vec<_> = (0..READS).map(random).collect();
        let get = |index, out: &mut [u8]| (ours.get_into)(index, out).expect("the record exists");
        let seconds = duel(reads(&records, &indices, get), vec![reads(&records, &indices, fsst.reader())]);
        let smaller = fsst.stored_bytes() as f64 / ours.stored_bytes as f64;
        let [bytes, stored, peer] =
            [data.len(), ours.stored_bytes, fsst.stored_bytes()].map(|size| size.to_string());
        row([
            name(ours.path),
            bytes,
            stored,
            peer,
            format!("{smaller:.2}"),
            speed(indices.iter().map(|&index| records[index].len()).sum(), seconds),
        ]);
        sizes.push(smaller);
        speeds.push(seconds.1 / seconds.0);
    }
    row([
        "mean",
        "",
        "",
        "",
        &format!("{:.2}", geometric_mean(&sizes)),
        &format!("{:.2}", geometric_mean(&speeds)),
    ]);
}

pub fn beside_inflate() {
    println!("Speed as a ratio to flate2's back ends, and our millions of bytes a second.");
    head(["text", "as", "`STORED_BYTES`", "deflate, level 6", "miniz_oxide", "zlib-rs"]);
    for ours in subject::records() {
        let text = read(ours.path.as_ref());
        let restore = |out: &mut [u8]| {
            let (mut index, mut at) = (0, 0);
            while let Ok(len) = (ours.get_into)(index, &mut out[at..]) {
                out[at + len] = b'\n';
                (index, at) = (index + 1, at + len + 1);
            }
        };
        let mut out = vec![0; text.len() + 1];
        restore(&mut out);
        assert!(out.starts_with(&text), "huffbake's output is wrong");
        let ([default, fastest], size) = inflate(&text);
        let seconds = race(&mut [Box::new(|| restore(&mut out)), default, fastest]);
        let [stored, size] =
            [ours.stored_bytes, size].map(|size| format!("{:.1}%", size as f64 * 100.0 / text.len() as f64));
        row([
            name(ours.path),
            ours.label.to_owned(),
            stored,
            size,
            speed(text.len(), (seconds[0], seconds[1])),
            speed(text.len(), (seconds[0], seconds[2])),
        ]);
    }
}
