use std::io::Write;
use std::process::{Command, Stdio};

fn decode(fax: &[u8]) -> Vec<u8> {
    let mut child = Command::new(env!("CARGO_BIN_EXE_example-fax"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(fax).unwrap();
    child.wait_with_output().unwrap().stdout
}

#[test]
fn decodes_a_row() {
    // An end of line, white 0, black 8, white 1664 and 56, and two ends of line.
    let bits = "000000000001 00110101 000101 011000 01011001 000000000001 000000000001".replace(' ', "");
    let fax: Vec<_> =
        bits.as_bytes().chunks(8).map(|byte| byte.iter().fold(0, |byte, bit| byte << 1 | bit & 1)).collect();
    assert_eq!(decode(&fax), [&[0xff][..], &[0; 215]].concat());
}

#[test]
#[ignore = "needs ../shared"]
fn decodes_the_calgary_picture() {
    let read =
        |path| std::fs::read(format!("{}/../../../shared/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    assert!(decode(&read("codes/pic.g3")) == read("corpus/pic"));
}
