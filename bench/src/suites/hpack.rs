//! `huffbake::hpack` beside nghttp2, one call for each header value.

use crate::peers::nghttp2;
use crate::race::{Runner, duel, head, row, speed};
use crate::request::{lines, read};
use crate::subject::name;
use huffbake::hpack;
use std::path::PathBuf;

fn runner<'a>(
    inputs: &'a [&[u8]],
    outputs: &[&[u8]],
    convert: impl Fn(&[u8], &mut [u8]) -> Option<usize> + 'a,
) -> Runner<'a> {
    let mut out = vec![0; inputs.iter().map(|input| input.len() * 4 + 64).max().unwrap_or(0)];
    for (input, expected) in inputs.iter().zip(outputs) {
        assert_eq!(convert(input, &mut out).map(|len| &out[..len]), Some(*expected));
    }
    Box::new(move || {
        assert!(inputs.iter().all(|input| convert(input, std::hint::black_box(&mut out)).is_some()))
    })
}

/// A value is a line, or what follows its first tab.
pub fn run(files: &[PathBuf]) {
    println!("Speed as a ratio to nghttp2, and our millions of bytes of text a second.");
    head(["values", "`hpack::decode_into`", "`hpack::encode_into`"]);
    for path in files {
        let data = read(path);
        let texts: Vec<_> = lines(&data)
            .into_iter()
            .filter_map(|line| line.splitn(2, |&byte| byte == b'\t').last())
            .collect();
        let packed: Vec<_> =
            texts.iter().map(|text| hpack::encode(text).expect("every byte has a codeword")).collect();
        let packed: Vec<_> = packed.iter().map(Vec::as_slice).collect();
        let decode = duel(
            runner(&packed, &texts, |input, out| hpack::decode_into(input, out).ok()),
            vec![runner(&packed, &texts, nghttp2::decode_into)],
        );
        let encode = duel(
            runner(&texts, &packed, |input, out| hpack::encode_into(input, out).ok()),
            vec![runner(&texts, &packed, nghttp2::encode_into)],
        );
        let bytes = texts.iter().map(|text| text.len()).sum();
        row([name(path), speed(bytes, decode), speed(bytes, encode)]);
    }
}
