//! Timing contestants in turns, so that whatever disturbs one disturbs all.

use std::time::{Duration, Instant};

/// Does one pass of the work. Its output has been verified.
pub type Runner<'a> = Box<dyn FnMut() + 'a>;

const LEAST_ROUNDS: usize = 15;
const LEAST_TIME: Duration = Duration::from_millis(1500);
/// A turn is as many passes as fill this, so that each contestant has warm caches.
const TURN: Duration = Duration::from_millis(3);

/// The seconds of each runner's fastest pass.
pub fn race(runners: &mut [Runner<'_>]) -> Vec<f64> {
    race_and_tidy(runners, || ())
}

/// The same, with a call of `tidy` after each pass, which is not timed.
pub fn race_and_tidy(runners: &mut [Runner<'_>], tidy: impl Fn()) -> Vec<f64> {
    let (start, mut best) = (Instant::now(), vec![f64::INFINITY; runners.len()]);
    let mut rounds = 0;
    while rounds < LEAST_ROUNDS || start.elapsed() < LEAST_TIME {
        for (runner, best) in runners.iter_mut().zip(&mut best) {
            let turn = Instant::now();
            while turn.elapsed() < TURN {
                let pass = Instant::now();
                runner();
                *best = best.min(pass.elapsed().as_secs_f64());
                tidy();
            }
        }
        rounds += 1;
    }
    best
}

/// The seconds of `ours`, and of the fastest form of its peer.
pub fn duel<'a>(ours: Runner<'a>, mut peers: Vec<Runner<'a>>) -> (f64, f64) {
    peers.push(ours);
    let mut seconds = race(&mut peers);
    (seconds.pop().unwrap_or(f64::NAN), seconds.into_iter().fold(f64::INFINITY, f64::min))
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// Prints a row of a Markdown table.
pub fn row(cells: impl IntoIterator<Item = impl ToString>) {
    println!("| {} |", cells.into_iter().map(|cell| cell.to_string()).collect::<Vec<_>>().join(" | "));
}

/// Prints the head of a Markdown table.
pub fn head(cells: impl IntoIterator<Item = impl ToString>) {
    let cells: Vec<_> = cells.into_iter().collect();
    let rule = "|---".repeat(cells.len());
    println!();
    row(cells);
    println!("{rule}|");
}

/// A ratio of speeds, with our millions of units a second.
pub fn speed(units: usize, (ours, peer): (f64, f64)) -> String {
    format!("{:.2} ({:.0})", peer / ours, units as f64 / ours / 1e6)
}
