//! The back end for any processor, with the eight bytes of a word as its lanes.

use super::{Side, Sides, Vector};

#[derive(Clone, Copy)]
pub(super) struct Portable;

/// The steps by which a byte may move, in lanes.
const STEPS: [usize; 3] = [4, 2, 1];

/// For each byte of a bitmap: the lanes that each step moves a byte into, and those whose bit is 1.
/// Bytes keep their order at every step, so none lands on another that is still needed.
static SPREADS: [[u64; 4]; 256] = {
    let (mut spreads, mut at) = ([[0; 4]; 256], 0);
    while at < 256 * 8 {
        let (bits, lane) = (at / 8, at % 8);
        if bits >> lane & 1 == 1 {
            let (mut place, mut step) = ((bits as u32 % (1 << lane)).count_ones() as usize, 0);
            while step < STEPS.len() {
                if lane - place >= STEPS[step] {
                    place += STEPS[step];
                    spreads[bits][step] |= 0xff << (8 * place);
                }
                step += 1;
            }
            spreads[bits][3] |= 0xff << (8 * lane);
        }
        at += 1;
    }
    spreads
};

static ONES: [u8; 256] = {
    let (mut ones, mut bits) = ([0; 256], 0);
    while bits < 256 {
        ones[bits] = bits.count_ones() as u8;
        bits += 1;
    }
    ones
};

/// The first bytes of `word`, moved to the lanes whose bit is 1. The other lanes hold anything.
#[inline(always)]
fn spread(word: u64, bits: u8) -> u64 {
    let masks = SPREADS[usize::from(bits)];
    (0..STEPS.len()).fold(word, |word, step| select(masks[step], word << (8 * STEPS[step]), word))
}

#[inline(always)]
fn select(mask: u64, set: u64, clear: u64) -> u64 {
    clear ^ (clear ^ set) & mask
}

impl Vector for Portable {
    const LANES: usize = 8;

    /// Not every processor has an instruction for this.
    #[inline(always)]
    fn count(self, bits: u64) -> usize {
        ONES[usize::from(bits as u8)].into()
    }

    #[inline(always)]
    unsafe fn merge(self, bitmap: *const u8, zero: Side<*const u8>, one: *const u8, to: *mut u8) {
        // SAFETY: the caller vouches for the memory.
        unsafe {
            let (bits, word) = (*bitmap, |from: *const u8| u64::from_le_bytes(from.cast::<[u8; 8]>().read()));
            let zeros = match zero {
                Side::At(from) => spread(word(from), !bits),
                Side::Constant(byte) => u64::from_le_bytes([byte; 8]),
            };
            let merged = select(SPREADS[usize::from(bits)][3], spread(word(one), bits), zeros);
            to.cast::<[u8; 8]>().write(merged.to_le_bytes());
        }
    }

    #[inline(always)]
    unsafe fn unpack<const WIDTH: usize>(self, from: *const u8, table: &[u8; 64], to: *mut u8) {
        // SAFETY: the caller vouches for the memory.
        unsafe {
            let indices = u64::from_le_bytes(from.cast::<[u8; 8]>().read());
            (0..8)
                .for_each(|lane| *to.add(lane) = table[(indices >> (lane * WIDTH)) as usize % (1 << WIDTH)]);
        }
    }

    #[inline(always)]
    unsafe fn translate(self, from: *const u8, table: &[u8; 256], to: *mut u8) {
        // SAFETY: the caller vouches for the memory.
        (0..8).for_each(|lane| unsafe { *to.add(lane) = table[usize::from(*from.add(lane))] });
    }

    #[inline(always)]
    unsafe fn compare(self, from: *const u8, last: u8) -> u64 {
        // SAFETY: the caller vouches for the memory.
        (0..8).fold(0, |bits, lane| bits | u64::from(unsafe { *from.add(lane) } > last) << lane)
    }

    #[inline(always)]
    unsafe fn partition(self, from: *const u8, bitmap: *const u8, sides: &mut Sides) {
        // SAFETY: neither side gets ahead of the lane being read, and the caller vouches for the rest.
        unsafe {
            let bits = usize::from(*bitmap);
            for (lane, byte) in from.cast::<[u8; 8]>().read().into_iter().enumerate() {
                sides.zeros.into_iter().chain([sides.ones]).for_each(|to| *to = byte);
                sides.advance(1, bits >> lane & 1);
            }
        }
    }
}
