//! The inner loops of byte blocks, written once for all back ends.
//!
//! They work in whole vectors, so they read and write past the symbols that they are asked for.
//! Each asserts that its slices have the room.

use super::{Vector, shuffles};

/// The ones in the first `len` bytes of `bitmap`.
#[inline(always)]
pub(crate) fn count_ones(bitmap: &[u8], len: usize) -> usize {
    let (words, rest) = bitmap[..len].as_chunks::<8>();
    // One masked load is cheaper than a loop whose length varies.
    let last = match bitmap[len - rest.len()..].first_chunk() {
        Some(word) => u64::from_le_bytes(*word) & !(u64::MAX << (rest.len() * 8)),
        None => rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    words
        .iter()
        .fold(last.count_ones() as usize, |sum, word| sum + u64::from_le_bytes(*word).count_ones() as usize)
}

/// Where the symbols of a branch's 0 side are.
#[derive(Clone, Copy)]
pub(crate) enum Side {
    At(usize),
    Constant(u8),
}

/// Writes `count` symbols to `out`: for each bit of `bitmap`, the next of that side of `children`.
///
/// # Safety
/// `children` has 16 bytes before the start of each side. After each start it has as many bytes
/// as the first `count` bits take from that side, and 32 more.
#[inline(always)]
pub(crate) unsafe fn merge<V: Vector>(
    cpu: V,
    bitmap: &[u8],
    children: &[u8],
    zero: Side,
    one: usize,
    out: &mut [u8],
    count: usize,
) {
    let steps = count.div_ceil(V::LANES);
    assert!(bitmap.len() >= steps * V::LANES / 8 + 4 && out.len() >= steps * V::LANES);
    let (bitmap, children, out) = (bitmap.as_ptr(), children.as_ptr(), out.as_mut_ptr());
    // SAFETY: the assertion covers the bitmap and the output, and the caller the children.
    unsafe {
        match zero {
            Side::At(zero) => {
                merge_steps::<V, false>(cpu, bitmap, children.add(zero), 0, children.add(one), out, steps)
            }
            Side::Constant(byte) => {
                merge_steps::<V, true>(cpu, bitmap, children, byte, children.add(one), out, steps)
            }
        }
    }
}

#[inline(always)]
unsafe fn merge_steps<V: Vector, const CONSTANT: bool>(
    cpu: V,
    mut bitmap: *const u8,
    zero: *const u8,
    byte: u8,
    one: *const u8,
    mut out: *mut u8,
    steps: usize,
) {
    // The lanes that count back from the point at which the children are loaded.
    let back = V::LANES - 16;
    let (constant, all) = (cpu.splat(byte), cpu.splat(0xff));
    // SAFETY: a step loads a side at most 16 bytes before, and 32 after, what the steps before it
    // took from there. Those steps cover only bits below `count`. The pointers for a step that
    // never comes may be out of bounds, so they move by wrapping arithmetic.
    unsafe {
        let ones = |at: *const u8, bits: usize| {
            cpu.count(u32::from_le_bytes(at.cast::<[u8; 4]>().read()) & ((1u64 << bits) - 1) as u32)
        };
        let ahead = ones(bitmap, back);
        let (mut zero, mut one) = (zero.wrapping_sub(ahead), one.wrapping_add(ahead).wrapping_sub(back));
        for _ in 0..steps {
            let indices = cpu.merge_indices([*bitmap, *bitmap.add(1), *bitmap.add(2), *bitmap.add(3)]);
            let zeros = if CONSTANT { constant } else { cpu.load(zero) };
            cpu.store(
                out,
                cpu.or(cpu.shuffle(cpu.load(one), indices), cpu.shuffle(zeros, cpu.xor(indices, all))),
            );
            let taken = ones(bitmap.add(back / 8), V::LANES);
            one = one.wrapping_add(taken);
            zero = zero.wrapping_add(V::LANES).wrapping_sub(taken);
            bitmap = bitmap.add(V::LANES / 8);
            out = out.add(V::LANES);
        }
    }
}

/// Writes `count` symbols to `out`: those of `table` that `indices` of `width` bits pick.
#[inline(always)]
pub(crate) fn unpack<V: Vector>(
    cpu: V,
    indices: &[u8],
    width: usize,
    table: &[u8],
    out: &mut [u8],
    count: usize,
) {
    let out = &mut out[..count.next_multiple_of(V::LANES)];
    match width {
        0 => out.fill(table[0]),
        1 => unpack_width::<V, 1, 1>(cpu, indices, table, out),
        2 => unpack_width::<V, 2, 1>(cpu, indices, table, out),
        3 => unpack_width::<V, 3, 1>(cpu, indices, table, out),
        4 => unpack_width::<V, 4, 1>(cpu, indices, table, out),
        5 => unpack_width::<V, 5, 2>(cpu, indices, table, out),
        _ => unpack_width::<V, 6, 4>(cpu, indices, table, out),
    }
}

#[inline(always)]
fn unpack_width<V: Vector, const WIDTH: usize, const PARTS: usize>(
    cpu: V,
    indices: &[u8],
    table: &[u8],
    out: &mut [u8],
) {
    assert!(indices.len() >= out.len() * WIDTH / 8 + 16);
    let [spread, factors] = const { shuffles::pairs(WIDTH) };
    let (spread, factors) = (cpu.repeat(&spread), cpu.repeat(&factors));
    let table = &table.as_chunks::<16>().0[..PARTS];
    let mut parts = [spread; PARTS];
    for (part, bytes) in parts.iter_mut().zip(table) {
        *part = cpu.repeat(bytes);
    }
    let mask = (1 << WIDTH) - 1;
    for (step, out) in out.chunks_exact_mut(V::LANES).enumerate() {
        // SAFETY: each half starts within the bytes that `out` calls for, and 16 more follow them.
        let bytes =
            unsafe { cpu.load_halves(indices.as_ptr().add(step * (V::LANES / 8 * WIDTH)), 2 * WIDTH) };
        let pairs = cpu.mul16(cpu.shuffle(bytes, spread), factors);
        let first = cpu.and(cpu.shr16(pairs, 16 - 2 * WIDTH), cpu.splat16(mask));
        let picks = cpu.or(first, cpu.and(cpu.shr16(pairs, 8 - WIDTH), cpu.splat16(mask << 8)));
        let mut symbols = if PARTS == 1 { cpu.shuffle(parts[0], picks) } else { cpu.lookup(parts[0], picks) };
        for (index, &part) in parts.iter().enumerate().skip(1) {
            symbols = cpu.or(symbols, cpu.lookup(part, cpu.xor(picks, cpu.splat(index as u8 * 16))));
        }
        // SAFETY: the chunk has `LANES` bytes.
        unsafe { cpu.store(out.as_mut_ptr(), symbols) };
    }
}

/// Splits the first `count` of `ranks`: those above `last` close up in place, and the others go
/// to `zeros`. Fills `bitmap` with the way that each went, and returns how many stayed.
#[inline(always)]
pub(crate) fn partition<V: Vector>(
    cpu: V,
    ranks: &mut [u8],
    count: usize,
    last: u8,
    zeros: &mut [u8],
    bitmap: &mut [u8],
) -> usize {
    let room = count.next_multiple_of(V::LANES);
    assert!(ranks.len() >= room && zeros.len() >= room && bitmap.len() == count.div_ceil(8));
    let (ranks, zeros) = (ranks.as_mut_ptr(), zeros.as_mut_ptr());
    let (mut at, mut ones) = (0, 0);
    let (whole, rest) = bitmap.split_at_mut(count / V::LANES * V::LANES / 8);
    for slot in whole.chunks_exact_mut(V::LANES / 8) {
        // SAFETY: `ones <= at`, and `at + LANES <= room`.
        let bits = unsafe { partition_step(cpu, ranks, zeros, at, &mut ones, last, u32::MAX) };
        slot.copy_from_slice(&bits.to_le_bytes()[..V::LANES / 8]);
        at += V::LANES;
    }
    if at < count {
        // SAFETY: as above.
        let bits = unsafe { partition_step(cpu, ranks, zeros, at, &mut ones, last, (1 << (count - at)) - 1) };
        for (slot, byte) in rest.iter_mut().zip(bits.to_le_bytes()) {
            *slot = byte;
        }
    }
    ones
}

#[inline(always)]
unsafe fn partition_step<V: Vector>(
    cpu: V,
    ranks: *mut u8,
    zeros: *mut u8,
    at: usize,
    ones: &mut usize,
    last: u8,
    valid: u32,
) -> u32 {
    // SAFETY: neither side is ahead of the eight lanes being read, so both stores end by their
    // end, and the store in place overwrites only lanes that have been read.
    unsafe {
        let bits = cpu.above(cpu.load(ranks.add(at)), last) & valid;
        for eighth in 0..V::LANES / 8 {
            let (from, byte) = (at + eighth * 8, bits >> (eighth * 8) & 0xff);
            cpu.split(
                ranks.add(from),
                &shuffles::SPLIT.0[byte as usize],
                zeros.add(from - *ones),
                ranks.add(*ones),
            );
            *ones += cpu.count(byte);
        }
        bits
    }
}

/// Fills `out` with the first `count` of `ranks`, less `first`, in `width` bits each.
#[inline(always)]
pub(crate) fn pack(ranks: &mut [u8], count: usize, first: u8, width: usize, out: &mut [u8]) {
    let room = count.next_multiple_of(8);
    ranks[count..room].fill(first);
    let ranks = ranks[..room].as_chunks().0;
    match width {
        0 => {}
        1 => pack_width::<1>(ranks, first, out),
        2 => pack_width::<2>(ranks, first, out),
        3 => pack_width::<3>(ranks, first, out),
        4 => pack_width::<4>(ranks, first, out),
        5 => pack_width::<5>(ranks, first, out),
        _ => pack_width::<6>(ranks, first, out),
    }
}

#[inline(always)]
fn pack_width<const WIDTH: usize>(ranks: &[[u8; 8]], first: u8, out: &mut [u8]) {
    // Neighbours close up three times: bytes to pairs, pairs to fours, fours to all eight.
    let squeeze = |eight: &[u8; 8]| {
        let mut word = u64::from_le_bytes(*eight).wrapping_sub(u64::from_le_bytes([first; 8]));
        for (lanes, low) in [(1, 0x00ff_00ff_00ff_00ff), (2, 0x0000_ffff_0000_ffff), (4, 0xffff_ffff)] {
            word = word & low | (word & !low) >> (lanes * (8 - WIDTH));
        }
        word.to_le_bytes()
    };
    let (whole, rest) = out.as_chunks_mut::<WIDTH>();
    for (slot, eight) in whole.iter_mut().zip(ranks) {
        slot.copy_from_slice(&squeeze(eight)[..WIDTH]);
    }
    if let Some(eight) = ranks.get(whole.len()) {
        rest.copy_from_slice(&squeeze(eight)[..rest.len()]);
    }
}
