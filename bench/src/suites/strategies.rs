//! Every strategy on the same stream, and `auto` beside the fastest that fits its budget.

use crate::race::{head, race, row};
use crate::request::read;
use crate::subject::{self, Job, name, words_of};

const BUDGET: u64 = 32 << 10;

pub fn run() {
    for (subjects, unit) in [(subject::bytes(), "bytes"), (subject::words(), "words")] {
        for modules in subjects.chunk_by(|a, b| a.path == b.path) {
            let data = read(modules[0].path.as_ref());
            let symbols = if unit == "bytes" { data.len() } else { words_of(&data).count() };
            let seconds = race(
                &mut modules
                    .iter()
                    .map(|module| (module.prepare)(&data, usize::MAX, Job::Decode).0)
                    .collect::<Vec<_>>(),
            );
            head([&format!("{unit} of {}", name(modules[0].path)), "table bytes", "millions a second"]);
            for (module, seconds) in modules.iter().zip(&seconds) {
                row([
                    module.label.to_owned(),
                    module.table_bytes.to_string(),
                    format!("{:.0}", symbols as f64 / seconds / 1e6),
                ]);
            }
            let fitting = modules.iter().zip(&seconds).filter(|(module, _)| module.table_bytes <= BUDGET);
            println!(
                "\nauto has {:.2} of the fastest speed within its budget.",
                fitting.fold(f64::INFINITY, |best, (_, &next)| best.min(next)) / seconds[0]
            );
        }
    }
}
