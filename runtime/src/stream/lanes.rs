//! Several chains of codewords at once. One chain waits on its own table look-ups, so the
//! processor has room for four in little more than the time of one.

use super::sequential::{Cursor, Input, ROUND_BITS, Round, bursts, careful};
use crate::code::Decode;

pub(crate) const LANES: usize = 4;

/// One chain: the bytes up to its end, its own output, and how far it has come in both.
pub(crate) struct Lane<'a, S> {
    pub bytes: &'a [u8],
    pub out: &'a mut [S],
    pub at: Cursor,
}

impl<S> Lane<'_, S> {
    /// Decodes the symbol that stalled a round. False if there is none.
    #[inline(always)]
    fn recover<D: Decode<Symbol = S>>(&mut self, code: D) -> bool {
        let input = Input { bytes: self.bytes, limit: self.bytes.len().saturating_mul(8) };
        careful(code, input, self.at, self.out).map(|at| self.at = at).is_ok()
    }
}

/// Cuts `out` into a part for each lane: three of `len` symbols, and the rest.
pub(crate) fn split<S>(out: &mut [S], len: usize) -> [&mut [S]; LANES] {
    let mut rest = out;
    core::array::from_fn(|lane| {
        let len = if lane + 1 == LANES { rest.len() } else { len.min(rest.len()) };
        let part;
        (part, rest) = core::mem::take(&mut rest).split_at_mut(len);
        part
    })
}

/// Advances all lanes in step, until one is near the end of its bytes or of its output, or meets
/// an error. Returns where each stopped.
#[inline(never)]
pub(crate) fn run<D: Decode>(code: D, lanes: [Lane<'_, D::Symbol>; LANES]) -> [Cursor; LANES] {
    const { assert!(ROUND_BITS + 7 <= u64::BITS) };
    let [mut a, mut b, mut c, mut d] = lanes;
    // The lanes are spelled out so that each one's state stays in registers.
    macro_rules! in_step {
        ($($lane:ident $round:ident $slots:ident),*) => {
            loop {
                $(
                    let Some(word) = $lane.bytes.get($lane.at.position / 8..$lane.at.position / 8 + 8) else { break };
                    let Some(word) = word.first_chunk() else { break };
                    let Some($slots) = $lane.out.get_mut($lane.at.written..).and_then(<[_]>::first_chunk_mut) else { break };
                    let mut $round = Round::new::<D>(*word, $lane.at.position % 8);
                )*
                for _ in 0..bursts::<D>() {
                    $($round.burst(code, $slots);)*
                }
                $(
                    $lane.at.position += $round.bits();
                    $lane.at.written += $round.count;
                )*
                $(if $round.stalled && !$lane.recover(code) { break; })*
            }
        };
    }
    in_step!(a round_a slots_a, b round_b slots_b, c round_c slots_c, d round_d slots_d);
    [a.at, b.at, c.at, d.at]
}
