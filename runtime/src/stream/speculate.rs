//! A long stream, decoded from several guessed positions at once.
//!
//! A prefix code that is read from a wrong position nearly always falls into step within a few
//! symbols. So lanes start at even distances, each writing to its own part of the output. Then
//! the true chain runs on into each lane until both stand at the same bit. From there the lane's
//! symbols are the true ones, and are moved into place. A lane that is never met is dropped, and
//! errors are left for the sequential decoder to find, so the result is exactly its result.

use super::lanes::{self, LANES, Lane};
use super::sequential::{self, Cursor, Input, ROUND_SLOTS, careful, read};
use crate::code::{Decode, Pace};
use crate::error::DecodeErrorKind as Kind;

/// The bits of a lane. Joins eat the gain of shorter ones, and longer ones leave the cache.
const MIN_SPAN: usize = 8 * 192;
const MAX_SPAN: usize = 8 * 4096;
/// Input shorter than this many bits is not worth a call.
pub(super) const MIN_BITS: usize = MIN_SPAN * LANES;
/// The symbols after which a lane that has not been met is given up.
const PATIENCE: usize = 96;

/// Decodes towards `goal` while enough input and output are left, and stops short of any error.
#[inline(never)]
pub(super) fn run<D: Decode>(
    code: D,
    input: Input<'_>,
    goal: usize,
    mut at: Cursor,
    out: &mut [D::Symbol],
) -> Cursor {
    // The room to give a lane, in symbols for 64 bits. It starts at the most there can be, or at
    // what a full output implies, and then follows the data.
    let mut density = (out.len() - at.written).saturating_mul(80) / (goal - at.position).max(1) + 1;
    let mut pause = MAX_SPAN * LANES;
    loop {
        density = density.clamp(1, 64);
        let room = ((out.len() - at.written) / LANES).saturating_sub(ROUND_SLOTS + PATIENCE);
        let span =
            (goal.saturating_sub(at.position) / LANES).min(room.saturating_mul(64) / density).min(MAX_SPAN);
        if span < MIN_SPAN {
            return at;
        }
        // Codewords start at multiples of the stride, so no guess is wasted between them.
        let span = span - span % D::STRIDE;
        let start = at;
        let Some(met) = pass(code, input, &mut at, out, span, span * density / 64 + ROUND_SLOTS + PATIENCE)
        else {
            return at;
        };
        let seen = (at.written - start.written) * 64 / (at.position - start.position).max(1);
        density = seen * 2 + 1;
        if met {
            pause = MAX_SPAN * LANES;
        } else {
            // This data does not fall into step: try again ever more rarely.
            let resume = goal.min(at.position.saturating_add(pause));
            if sequential::run(code, input, resume, &mut at, out).is_err() {
                return at;
            }
            pause = pause.saturating_mul(2);
        }
    }
}

/// Fills most of a small output with one pass, if 64 symbols take about `bits_for_64` bits and the
/// input is long enough. It stops short of any error.
#[inline]
pub(super) fn fill<D: Decode>(
    code: D,
    input: Input<'_>,
    goal: usize,
    at: &mut Cursor,
    out: &mut [D::Symbol],
    bits_for_64: usize,
) {
    let room = out.len() / LANES;
    // A lane keeps room for its last round and for the join, and an eighth for denser data.
    let span = room.saturating_sub(ROUND_SLOTS + PATIENCE / 4) * bits_for_64 / 72;
    if matches!(D::PACE, Pace::Lanes) && span >= MIN_SPAN / 3 && goal - at.position >= LANES * span {
        pass(code, input, at, out, span - span % D::STRIDE, room);
    }
}

/// Runs lanes of `span` bits and `room` symbols once, and joins them. Returns whether any lane
/// was met, or `None` if the true chain is stuck at an error.
fn pass<D: Decode>(
    code: D,
    input: Input<'_>,
    at: &mut Cursor,
    out: &mut [D::Symbol],
    span: usize,
    room: usize,
) -> Option<bool> {
    let origin = *at;
    let start = |lane: usize| Cursor {
        position: origin.position + lane * span,
        written: origin.written + lane * room,
    };
    let mut lane = 0;
    let parts = lanes::split(&mut out[origin.written..start(LANES).written], room);
    let ends = lanes::run(
        code,
        parts.map(|out| {
            lane += 1;
            let at = Cursor { position: start(lane - 1).position, written: 0 };
            Lane { bytes: &input.bytes[..start(lane).position / 8], out, at }
        }),
    );
    *at = Cursor { position: ends[0].position, written: origin.written + ends[0].written };
    let mut met = false;
    for (lane, end) in ends.into_iter().enumerate().skip(1) {
        let guess = start(lane);
        // The true chain may not write over the lane that it is about to join.
        let before = &mut out[..guess.written];
        let near = Input { limit: guess.position.max(at.position), ..input };
        let _ = sequential::run(code, near, near.limit.saturating_sub(64), at, before);
        match meet(code, input, at, before, guess.position, end.written) {
            Meeting::After(skipped) => {
                out.copy_within(guess.written + skipped..guess.written + end.written, at.written);
                *at = Cursor { position: end.position, written: at.written + end.written - skipped };
                met = true;
            }
            Meeting::Never => {}
            Meeting::Error => return None,
        }
    }
    Some(met)
}

enum Meeting {
    /// The chains meet after this many of the lane's symbols.
    After(usize),
    Never,
    /// The true chain cannot go on.
    Error,
}

/// Steps whichever is behind, the true chain or a replay of the lane that decoded `count` symbols
/// from `guess`, until both stand at the same bit.
fn meet<D: Decode>(
    code: D,
    input: Input<'_>,
    at: &mut Cursor,
    out: &mut [D::Symbol],
    mut guess: usize,
    count: usize,
) -> Meeting {
    let mut skipped = 0;
    while at.position != guess {
        if at.position < guess {
            match careful(code, input, *at, out) {
                Ok(next) => *at = next,
                Err(Kind::OutputTooSmall) => return Meeting::Never,
                Err(_) => return Meeting::Error,
            }
        } else {
            match read(code, input, guess) {
                Ok((_, next)) if skipped < count.min(PATIENCE) => guess = next,
                _ => return Meeting::Never,
            }
            skipped += 1;
        }
    }
    Meeting::After(skipped)
}
