use miniz_oxide::deflate::core::{
    CompressionStrategy, CompressorOxide, TDEFLFlush, compress, create_comp_flags_from_zip_params,
};
use std::io::Write;
use std::process::{Command, Output, Stdio};

const LICENCE: &[u8] = include_bytes!("../../../LICENSE-APACHE");

fn fixed_blocks(text: &[u8], flush: TDEFLFlush) -> Vec<u8> {
    let mut encoder =
        CompressorOxide::new(create_comp_flags_from_zip_params(9, -15, CompressionStrategy::Fixed as i32));
    let mut packed = vec![0; text.len() + 100];
    let (_, _, len) = compress(&mut encoder, text, &mut packed, flush);
    packed[..len].to_vec()
}

fn inflate(packed: &[u8]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_example-inflate"));
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(packed).unwrap();
    child.wait_with_output().unwrap()
}

#[test]
fn inflates_what_a_zlib_compatible_encoder_wrote() {
    let every_byte: Vec<u8> = (0..=255).collect();
    let text = [LICENCE, &every_byte, &[b'-'; 19_000], LICENCE].concat();
    assert!(inflate(&fixed_blocks(&text, TDEFLFlush::Finish)).stdout == text);
}

#[test]
fn stored_blocks_may_lie_among_fixed_ones() {
    let stored = b"\0\x03\0\xfc\xffabc";
    let packed =
        [&fixed_blocks(LICENCE, TDEFLFlush::Sync)[..], stored, &fixed_blocks(LICENCE, TDEFLFlush::Finish)]
            .concat();
    assert!(inflate(&packed).stdout == [LICENCE, b"abc", LICENCE].concat());
}

#[test]
fn damage_is_never_a_panic() {
    let packed = fixed_blocks(&LICENCE[..300], TDEFLFlush::Finish);
    for at in (0..packed.len()).step_by(3) {
        assert_eq!(inflate(&packed[..at]).status.code(), Some(1));
        let damaged = [&packed[..at], &[!packed[at]], &packed[at + 1..]].concat();
        assert!(matches!(inflate(&damaged).status.code(), Some(0 | 1)));
    }
}
