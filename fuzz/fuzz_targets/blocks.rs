//! Blocks on every back end: valid ones with changes made to them, and any bytes after a header.

#![no_main]

use huffbake_tests::{check, subject::SUBJECTS};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [which, seed, len, rest @ ..] = data else { return };
    let subject = &SUBJECTS[usize::from(*which) % SUBJECTS.len()];
    // Few messages are long, since those are slow.
    let len = usize::from(*len) * if *len >= 240 { 5 } else { 1 };
    let message = subject.message(&mut fastrand::Rng::with_seed((*seed).into()), len);
    let mut packed = (subject.blocks.encode)(&message, None).unwrap();
    assert_eq!(check::blocks(subject, &packed), Ok(message));

    // The smallest blocks, so that a short input holds several.
    let _ = check::blocks(subject, &[&[1, packed[1] & 0xf0 | 8], &packed[2..10], rest].concat());
    for &[low, high, flips] in rest.as_chunks().0 {
        let at = usize::from(u16::from_le_bytes([low, high])) % packed.len();
        packed[at] ^= flips;
    }
    let _ = check::blocks(subject, &packed);
});
