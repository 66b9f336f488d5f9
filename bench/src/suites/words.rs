//! Word codes beside minimum_redundancy, decoding to ids.

use crate::peers::crates;
use crate::race::{head, race, row, speed};
use crate::request::read;
use crate::subject::{self, Job, name, words_of};
use std::collections::HashMap;

pub fn run() {
    println!("Speed as a ratio to minimum_redundancy, and our millions of words a second.");
    head(["words of", "`decode_into`", "`blocks::decode_into`", "`cascade`", "`lsb`"]);
    for modules in subject::words().chunk_by(|a, b| a.path == b.path) {
        let data = read(modules[0].path.as_ref());
        let mut known = HashMap::new();
        let id = |word| {
            let next = known.len() as u32;
            *known.entry(word).or_insert(next)
        };
        let ids: Vec<_> = words_of(&data).map(id).collect();
        let ours = [(0, Job::Decode), (0, Job::DecodeBlocks), (1, Job::Decode), (2, Job::Decode)];
        let mut runners =
            Vec::from(ours.map(|(module, job)| (modules[module].prepare)(&data, usize::MAX, job).0));
        runners.push(crates::minimum_redundancy(&ids));
        let seconds = race(&mut runners);
        row(std::iter::once(name(modules[0].path))
            .chain(seconds[..4].iter().map(|&ours| speed(ids.len(), (ours, seconds[4])))));
    }
}
