//! The back end for any processor, with the eight bytes of a word as its lanes.

use super::{Side, Sides, Vector};

#[derive(Clone, Copy)]
pub(super) struct Portable;

/// How a byte of a bitmap merges its sides. They start in one word: the 1 side from the lowest lane
/// up, and the 0 side from the highest down. From there, three rounds of swaps reach any merge.
#[derive(Clone, Copy)]
struct Route {
    /// The lanes that the 1 side starts in.
    ones: u64,
    /// For each of [`DISTANCES`], the lanes that swap with the one that far above. The first round is
    /// a rotation, so it names both lanes.
    swaps: [u64; 3],
}

const DISTANCES: [usize; 3] = [4, 2, 1];

impl Route {
    const fn of(bits: usize) -> Self {
        let mut route = Self { ones: 0, swaps: [0; 3] };
        let mut goal = 0;
        while goal < 8 {
            let ones_before = (bits % (1 << goal)).count_ones() as usize;
            let is_one = bits >> goal & 1 == 1;
            let mut lane = if is_one { ones_before } else { 7 - (goal - ones_before) };
            if is_one {
                route.ones |= 0xff << (8 * lane);
            }
            // Each round sets one bit of the lane's number right.
            let mut round = 0;
            while round < DISTANCES.len() {
                if (lane ^ goal) & DISTANCES[round] != 0 {
                    route.swaps[round] |= 0xff << (8 * (lane & !DISTANCES[round]));
                    lane ^= DISTANCES[round];
                }
                round += 1;
            }
            goal += 1;
        }
        route.swaps[0] |= route.swaps[0] << 32;
        route
    }

    #[inline(always)]
    fn merge(&self, zeros: u64, ones: u64) -> u64 {
        let word = select(self.ones, ones, zeros.swap_bytes());
        let word = select(self.swaps[0], word.rotate_left(32), word);
        swap(swap(word, self.swaps[1], 2), self.swaps[2], 1)
    }
}

#[inline(always)]
fn select(mask: u64, set: u64, clear: u64) -> u64 {
    clear ^ (clear ^ set) & mask
}

#[inline(always)]
fn swap(word: u64, lanes: u64, distance: usize) -> u64 {
    let difference = (word ^ word >> (8 * distance)) & lanes;
    word ^ difference ^ difference << (8 * distance)
}

static ROUTES: [Route; 256] = {
    let (mut routes, mut bits) = ([Route::of(0); 256], 0);
    while bits < 256 {
        routes[bits] = Route::of(bits);
        bits += 1;
    }
    routes
};

static ONES: [u8; 256] = {
    let (mut ones, mut bits) = ([0; 256], 0);
    while bits < 256 {
        ones[bits] = bits.count_ones() as u8;
        bits += 1;
    }
    ones
};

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
                Side::At(from) => word(from),
                Side::Constant(byte) => u64::from_le_bytes([byte; 8]),
            };
            let merged = ROUTES[usize::from(bits)].merge(zeros, word(one));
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
