//! Several chains of codewords at once. One chain waits on its own table look-ups, so the
//! processor has room for four in little more than the time of one.

use super::sequential::{Cursor, Input, ROUND_BITS, Round, bursts, careful};
use crate::code::Decode;
use crate::simd::with_fast_shifts;
use crate::step::BURST_SLOTS;
use core::array::from_fn;

pub(crate) const LANES: usize = 4;

/// One chain: the bytes up to its end, its own output, and how far it has come in both.
pub(crate) struct Lane<'a, S> {
    pub bytes: &'a [u8],
    pub out: &'a mut [S],
    pub at: Cursor,
}

impl<S> Lane<'_, S> {
    /// How many rounds are sure to stay within the lane's bytes and its output.
    #[inline(always)]
    fn safe_rounds<D: Decode>(&self) -> usize {
        let bytes = self.bytes.len().saturating_sub(self.at.position / 8);
        let slots = self.out.len().saturating_sub(self.at.written);
        // A round reads eight bytes and moves less than that, and so it is with its slots.
        let rounds = (bytes / 8).min(slots / (bursts::<D>() * BURST_SLOTS));
        // The loop counts symbols by their addresses, which an enum of one variant does not have.
        if size_of::<S>() == 0 { 0 } else { rounds }
    }
}

/// Cuts `out` into a part for each lane: three of `len` symbols, and the rest.
pub(crate) fn split<S>(out: &mut [S], len: usize) -> [&mut [S]; LANES] {
    let mut rest = out;
    from_fn(|lane| {
        let len = if lane + 1 == LANES { rest.len() } else { len.min(rest.len()) };
        let part;
        (part, rest) = core::mem::take(&mut rest).split_at_mut(len);
        part
    })
}

/// Advances all lanes in step, until one is near the end of its bytes or of its output, or meets
/// an error. Returns where each stopped.
pub(crate) fn run<D: Decode>(code: D, mut lanes: [Lane<'_, D::Symbol>; LANES]) -> [Cursor; LANES] {
    with_fast_shifts(
        #[inline(always)]
        || {
            while let Some(rounds @ 1..) = lanes.iter().map(Lane::safe_rounds::<D>).min() {
                // SAFETY: no lane has fewer safe rounds.
                let stalled = unsafe { in_step(code, &mut lanes, rounds) };
                for (lane, _) in lanes.iter_mut().zip(stalled).filter(|(_, stalled)| *stalled) {
                    let input = Input { bytes: lane.bytes, limit: lane.bytes.len().saturating_mul(8) };
                    let Ok(at) = careful(code, input, lane.at, lane.out) else { return };
                    lane.at = at;
                }
            }
        },
    );
    lanes.map(|lane| lane.at)
}

/// Runs `rounds` rounds in each lane, or stops after one that stalls, and says in which lanes.
///
/// The checks on the bounds are made once for all rounds, because they cost a quarter of a round.
///
/// # Safety
/// `rounds` is at most each lane's [`Lane::safe_rounds`].
#[inline(always)]
unsafe fn in_step<D: Decode>(
    code: D,
    lanes: &mut [Lane<'_, D::Symbol>; LANES],
    rounds: usize,
) -> [bool; LANES] {
    const { assert!(ROUND_BITS + 7 <= u64::BITS) };
    let bytes = lanes.each_ref().map(|lane| lane.bytes.as_ptr());
    let starts = lanes.each_mut().map(|lane| lane.out.as_mut_ptr());
    let mut positions = lanes.each_ref().map(|lane| lane.at.position);
    let mut outs: [_; LANES] = from_fn(|lane| starts[lane].wrapping_add(lanes[lane].at.written));
    let mut stalled = [false; LANES];
    for _ in 0..rounds {
        // SAFETY: a round moves by at most 63 bits, so each has eight bytes to read.
        let word = |lane: usize| unsafe { bytes[lane].add(positions[lane] / 8).cast::<[u8; 8]>().read() };
        let mut round = [0, 1, 2, 3].map(
            #[inline(always)]
            |lane| Round::new::<D>(word(lane), positions[lane] % 8),
        );
        for _ in 0..bursts::<D>() {
            // Spelled out, so that each lane's state stays in registers.
            macro_rules! each_lane {
                ($($lane:literal)*) => {$(
                    // SAFETY: a burst moves by fewer slots than it may write, so each has that many.
                    outs[$lane] = unsafe { outs[$lane].add(round[$lane].burst(code, &mut *outs[$lane].cast())) };
                )*};
            }
            each_lane!(0 1 2 3);
        }
        positions = from_fn(|lane| positions[lane] + round[lane].bits());
        if round.iter().any(|round| round.stalled) {
            stalled = round.map(|round| round.stalled);
            break;
        }
    }
    for (index, lane) in lanes.iter_mut().enumerate() {
        let written = (outs[index].addr() - starts[index].addr()) / size_of::<D::Symbol>().max(1);
        lane.at = Cursor { position: positions[index], written };
    }
    stalled
}
