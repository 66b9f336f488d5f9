//! Each back end against the reference, with every buffer against a page that may not be touched.

#![cfg(unix)]

use fastrand::Rng;
use huffbake::__v1::Backend;
use huffbake_tests::subject::{SUBJECTS, Subject};

/// Memory between two guard pages. It is never unmapped.
struct Guarded(&'static mut [u8]);

impl Guarded {
    fn new() -> Self {
        // A multiple of any page size.
        const PAGE: usize = 1 << 16;
        const ROOM: usize = 4 * PAGE;
        // SAFETY: a new private mapping, of which only the accessible part is handed out.
        unsafe {
            let start = libc::mmap(
                std::ptr::null_mut(),
                ROOM + 2 * PAGE,
                libc::PROT_NONE,
                libc::MAP_PRIVATE | libc::MAP_ANONYMOUS,
                -1,
                0,
            );
            assert_ne!(start, libc::MAP_FAILED);
            assert_eq!(libc::mprotect(start.byte_add(PAGE), ROOM, libc::PROT_READ | libc::PROT_WRITE), 0);
            Self(std::slice::from_raw_parts_mut(start.byte_add(PAGE).cast(), ROOM))
        }
    }

    /// `len` bytes that touch the page after them, or the page before.
    fn slice(&mut self, len: usize, at_end: bool) -> &mut [u8] {
        let start = if at_end { self.0.len() - len } else { 0 };
        &mut self.0[start..start + len]
    }

    fn copy(&mut self, bytes: &[u8], at_end: bool) -> &[u8] {
        self.slice(bytes.len(), at_end).copy_from_slice(bytes);
        self.slice(bytes.len(), at_end)
    }
}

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

#[test]
fn this_processor_has_a_vector_back_end_to_test() {
    let expected = if cfg!(target_arch = "aarch64") {
        Backend::Neon
    } else if cfg!(target_arch = "x86_64") {
        Backend::Ssse3
    } else {
        Backend::Portable
    };
    assert!(Backend::available().any(|backend| backend == expected));
}

#[test]
fn every_length_agrees_with_the_reference_and_stays_in_bounds() {
    let (rng, [input, output, scratch]) = (&mut Rng::with_seed(10), &mut [(); 3].map(|()| Guarded::new()));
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

#[test]
fn forged_counts_lengths_and_bits_are_judged_as_the_reference_does() {
    let (rng, [input, output, scratch]) = (&mut Rng::with_seed(11), &mut [(); 3].map(|()| Guarded::new()));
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

#[test]
fn the_unchecked_loops_of_streams_stay_in_bounds() {
    let [input, output] = &mut [(); 2].map(|()| Guarded::new());
    let text = include_bytes!("../LICENSE-APACHE");
    for len in (0..400).chain(1000..1200).chain([text.len()]) {
        let packed = huffbake::hpack::encode(&text[..len]).unwrap();
        let out = output.slice(packed.len(), true);
        assert_eq!(huffbake::hpack::encode_into(input.copy(&text[..len], true), out), Ok(packed.len()));
        let out = output.slice(len, true);
        assert_eq!(huffbake::hpack::decode_into(input.copy(&packed, true), out), Ok(len));
        assert_eq!(*out, text[..len]);
    }
}
