use example_fax::{Coding, decode};
use std::io::Write;
use std::process::{Command, Stdio};

const END: &str = "000000000001";
/// Of 16 pixels: white 2, black 3, white 11.
const RUNS: &str = "0111 10 01000";
/// Below that, black from 3 to 4 by right 1 and left 1, and from 10 to 12 in the horizontal mode.
const MODES: &str = "011 010 001 1110 11 1";
/// Below that, white: two passes.
const PASSES: &str = "0001 0001 1";

fn bytes(bits: &str) -> Vec<u8> {
    let bits = bits.replace(' ', "") + "0000000";
    bits.as_bytes().chunks_exact(8).map(|byte| byte.iter().fold(0, |byte, bit| byte << 1 | bit & 1)).collect()
}

fn faxes() -> [Vec<u8>; 3] {
    [
        bytes(&format!("{END} {RUNS} 000 {END} 1000 010 1110 11 1011 {END} 101010 {END} {END}")),
        bytes(&format!("0000 {END} 1 {RUNS} {END} 0 {MODES} {END} 0 {PASSES}")),
        bytes(&format!("001 0111 10 1 {MODES} {PASSES} {END} {END}")),
    ]
}

fn page(fax: &[u8], arguments: &[&str]) -> Vec<u8> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_example-fax"));
    let mut child = command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(fax).unwrap();
    child.wait_with_output().unwrap().stdout
}

#[test]
fn every_coding_gives_the_same_page() {
    for (fax, coding) in faxes().iter().zip(["g3", "g3-2d", "g4"]) {
        assert_eq!(page(fax, &[coding, "16"]), b"P4\n16 3\n\x38\0\x10\x30\0\0", "{coding}");
        assert_eq!(page(fax, &["16"]), page(fax, &[coding, "16"]));
    }
}

#[test]
fn damage_gives_an_error_or_rows_of_the_right_width() {
    for (fax, coding) in faxes().iter().zip([Coding::Group3, Coding::Group3TwoDimensional, Coding::Group4]) {
        for (at, byte) in (0..fax.len()).flat_map(|at| (0..=255).map(move |byte| (at, byte))) {
            let damaged = [&fax[..at], &[byte], &fax[at + 1..]].concat();
            let _ = decode(&damaged, coding, 16, |changes| {
                assert!(changes.is_sorted() && changes.iter().all(|x| (0..=16).contains(x)))
            });
        }
        assert!(decode(fax, coding, 11, |_| {}).is_err());
    }
}

#[test]
#[ignore = "needs ../shared"]
fn decodes_the_calgary_picture() {
    let read =
        |path: &str| std::fs::read(format!("{}/../../../shared/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let expected = [&b"P4\n1728 2376\n"[..], &read("corpus/pic")].concat();
    for name in ["pic.g3", "pic-strip.g3", "pic-2d.g3", "pic.g4"] {
        assert!(page(&read(&format!("codes/{name}")), &[]) == expected, "{name}");
    }
}
