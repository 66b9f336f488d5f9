use miniz_oxide::deflate::core::{
    CompressionStrategy, CompressorOxide, TDEFLFlush, compress, create_comp_flags_from_zip_params,
};
use std::io::Write;
use std::process::{Command, Stdio};

#[test]
fn inflates_what_a_zlib_compatible_encoder_wrote() {
    let every_byte: Vec<u8> = (0..=255).collect();
    let licence = include_bytes!("../../../LICENSE-APACHE");
    let text = [&licence[..], &every_byte, &[b'-'; 19_000], licence].concat();
    let mut encoder =
        CompressorOxide::new(create_comp_flags_from_zip_params(9, -15, CompressionStrategy::Fixed as i32));
    let mut packed = vec![0; text.len()];
    let (_, _, len) = compress(&mut encoder, &text, &mut packed, TDEFLFlush::Finish);

    let mut child = Command::new(env!("CARGO_BIN_EXE_example-inflate"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(&packed[..len]).unwrap();
    assert!(child.wait_with_output().unwrap().stdout == text);
}
