//! The stream decoders against the reference, and messages of trained models.

#![no_main]

use huffbake_tests::{check, subject::SUBJECTS, text::MODELS};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [which, capacity, piece, repeats, input @ ..] = data else { return };
    let which = usize::from(*which) % (SUBJECTS.len() + MODELS.len());
    // Repeats make short inputs long enough for the lanes.
    let input = input.repeat(if *repeats >= 240 && input.len() < 128 { 24 } else { 1 });
    match SUBJECTS.get(which) {
        Some(subject) => {
            check::stream(subject, &input, usize::from(*capacity) * input.len() / 64, usize::from(*piece) + 1)
        }
        None => check::message(&MODELS[which - SUBJECTS.len()], &input),
    }
});
