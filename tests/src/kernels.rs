//! The checks of each back end against the reference. They run as tests, and in WebAssembly.

use crate::guarded::Guarded;
use crate::subject::{SUBJECTS, Subject};
use fastrand::Rng;
use huffbake::__v1::Backend;

fn subjects() -> impl Iterator<Item = &'static Subject> {
    let names = [
        "one symbol",
        "256 equal",
        "every group width",
        "fibonacci",
        "text-like",
        "all bytes lsb",
        "cascade ragged",
    ];
    names.into_iter().map(|name| SUBJECTS.iter().find(|subject| subject.name == name).unwrap())
}

/// The header and the length of one block of `count` symbols.
fn head(packed: &[u8], count: usize, len: usize) -> Vec<u8> {
    let varint = [count as u8 | 0x80, (count >> 7) as u8 | 0x80, (count >> 14) as u8];
    [&packed[..10], &varint, &len.to_le_bytes()[..3]].concat()
}

/// Blocks of every length agree with the reference.
pub fn every_length() {
    let (rng, [input, output, scratch]) =
        (&mut Rng::with_seed(10), &mut [(); 3].map(|()| Guarded::default()));
    for subject in subjects() {
        let blocks = subject.byte_blocks.unwrap();
        for len in (1..=270).chain(1530..1540).chain([4096, 32_767, 32_768]) {
            let numbers = subject.message(rng, len);
            let (message, packed) = (
                numbers.iter().map(|&byte| byte as u8).collect::<Vec<_>>(),
                (subject.blocks.encode)(&numbers, None).unwrap(),
            );
            let block = &packed[14 + len.ilog2() as usize / 7..];
            assert!(
                subject.reference.decode_block(block, len).unwrap() == message,
                "{}: {len}",
                subject.name
            );
            for (backend, at_end) in
                Backend::available().flat_map(|backend| [(backend, true), (backend, false)])
            {
                let scratch = scratch.slice((blocks.scratch_len)(len), at_end);
                let out = output.slice(packed.len(), at_end);
                assert_eq!(
                    backend.force(|| (blocks.encode)(input.copy(&message, at_end), out, scratch)),
                    Ok(packed.len())
                );
                assert!(*out == packed, "{}: {len} with {backend:?}", subject.name);
                let out = output.slice(len, at_end);
                assert_eq!(
                    backend.force(|| (blocks.decode)(input.copy(&packed, at_end), out, scratch)),
                    Ok(len)
                );
                assert!(*out == message, "{}: {len} with {backend:?}", subject.name);
            }
        }
    }
}

/// Forged counts, lengths and bits are judged as the reference does.
pub fn forged_blocks() {
    let (rng, [input, output, scratch]) =
        (&mut Rng::with_seed(11), &mut [(); 3].map(|()| Guarded::default()));
    for subject in subjects() {
        let blocks = subject.byte_blocks.unwrap();
        for _ in 0..300 {
            let len = rng.usize(128..900);
            let packed = (subject.blocks.encode)(&subject.message(rng, len), None).unwrap();
            let (mut block, mut count) = (packed[15..].to_vec(), len);
            let at = rng.usize(..block.len());
            match rng.u8(..4) {
                0 => count = rng.usize(1..2 * len),
                1 => block.resize(rng.usize(..2 * block.len()), 0),
                2 => block[at..].fill([0, 0xff][rng.usize(..2)]),
                _ => block[at] ^= 1 << rng.u8(..8),
            }
            let expected = subject.reference.decode_block(&block, count);
            let forged = [head(&packed, count, block.len()), block].concat();
            for backend in Backend::available() {
                let at_end = rng.bool();
                let (out, scratch) =
                    (output.slice(count, at_end), scratch.slice((blocks.scratch_len)(count), at_end));
                let decoded = backend.force(|| (blocks.decode)(input.copy(&forged, at_end), out, scratch));
                assert!(decoded.ok().map(|_| out.to_vec()) == expected, "{} with {backend:?}", subject.name);
            }
        }
    }
}
