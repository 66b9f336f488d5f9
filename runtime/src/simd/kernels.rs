//! The inner loops of byte blocks, written once for all back ends.
//!
//! They work in whole vectors, so they read and write past the symbols that they are asked for.
//! Each asserts that its slices have the room.

use super::{MAX_LANES, Side, Sides, Vector};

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

/// Writes `count` symbols to `out`: for each bit of `bitmap`, the next of that side of `children`.
/// The 0 side starts at an offset, or is one constant byte.
///
/// # Safety
/// `children` has 16 bytes before the start of each side. After each start it has as many bytes
/// as the first `count` bits take from that side, and twice [`MAX_LANES`] more.
#[inline(always)]
pub(crate) unsafe fn merge<V: Vector>(
    cpu: V,
    bitmap: &[u8],
    children: &[u8],
    zero: Side<usize>,
    one: usize,
    out: &mut [u8],
    count: usize,
) {
    let out = &mut out[..count.next_multiple_of(MAX_LANES)];
    assert!(bitmap.len() >= out.len() / 8 + 16);
    let (bitmap, children) = (bitmap.as_ptr(), children.as_ptr());
    // SAFETY: the assertion covers the bitmap, and the caller the children. The two calls let each
    // loop be compiled for its kind of 0 side.
    unsafe {
        match zero {
            Side::At(zero) => merge_steps(cpu, bitmap, Side::At(children.add(zero)), children.add(one), out),
            Side::Constant(constant) => {
                merge_steps(cpu, bitmap, Side::Constant(constant), children.add(one), out)
            }
        }
    }
}

#[inline(always)]
unsafe fn merge_steps<V: Vector>(
    cpu: V,
    mut bitmap: *const u8,
    zero: Side<*const u8>,
    one: *const u8,
    out: &mut [u8],
) {
    // SAFETY: a step loads a side from at most 16 bytes before what the steps before it took from
    // there, to at most `MAX_LANES` after. Those steps cover fewer than `MAX_LANES` bits past `count`. The pointers
    // for a step that never comes may be out of bounds, so they move by wrapping arithmetic.
    unsafe {
        let ones = |at: *const u8, bits: usize| {
            cpu.count(u64::from_le_bytes(at.cast::<[u8; 8]>().read()) & ((1u128 << bits) - 1) as u64)
        };
        let ahead = ones(bitmap, V::BACK);
        let (mut zero, mut one) =
            (zero.map(|zero| zero.wrapping_sub(ahead)), one.wrapping_add(ahead).wrapping_sub(V::BACK));
        for out in out.chunks_exact_mut(MAX_LANES) {
            for step in 0..MAX_LANES / V::LANES {
                cpu.merge(bitmap, zero, one, out.as_mut_ptr().add(step * V::LANES));
                let taken = ones(bitmap.add(V::BACK / 8), V::LANES);
                (zero, one) = (
                    zero.map(|zero| zero.wrapping_add(V::LANES).wrapping_sub(taken)),
                    one.wrapping_add(taken),
                );
                bitmap = bitmap.add(V::LANES / 8);
            }
        }
    }
}

/// Writes `count` symbols to `out`: those of `table` that `indices` of `width` bits pick.
#[inline(always)]
pub(crate) fn unpack<V: Vector>(
    cpu: V,
    indices: &[u8],
    width: usize,
    table: &[u8; 64],
    out: &mut [u8],
    count: usize,
) {
    let out = &mut out[..count.next_multiple_of(MAX_LANES)];
    match width {
        0 => out.fill(table[0]),
        1 => unpack_width::<V, 1>(cpu, indices, table, out),
        2 => unpack_width::<V, 2>(cpu, indices, table, out),
        3 => unpack_width::<V, 3>(cpu, indices, table, out),
        4 => unpack_width::<V, 4>(cpu, indices, table, out),
        5 => unpack_width::<V, 5>(cpu, indices, table, out),
        _ => unpack_width::<V, 6>(cpu, indices, table, out),
    }
}

#[inline(always)]
fn unpack_width<V: Vector, const WIDTH: usize>(cpu: V, indices: &[u8], table: &[u8; 64], out: &mut [u8]) {
    assert!(indices.len() >= out.len() * WIDTH / 8 + MAX_LANES);
    // A copy cannot alias the output, so it stays in registers.
    let table = cpu.arrange(table);
    for (chunk, out) in out.chunks_exact_mut(MAX_LANES).enumerate() {
        for at in (0..MAX_LANES / V::LANES).map(|step| step * V::LANES) {
            // SAFETY: the step starts within the bytes that `out` calls for, which the assertion covers.
            unsafe {
                cpu.unpack::<WIDTH>(
                    indices.as_ptr().add((chunk * MAX_LANES + at) / 8 * WIDTH),
                    &table,
                    out.as_mut_ptr().add(at),
                )
            };
        }
    }
}

/// Fills `out` with the bytes of `table` that `bytes` pick.
#[inline(always)]
pub(crate) fn translate<V: Vector>(cpu: V, bytes: &[u8], table: &[u8; 256], out: &mut [u8]) {
    let (arranged, whole) = (cpu.arrange(table), bytes.len() / V::LANES * V::LANES);
    for (from, to) in bytes.chunks_exact(V::LANES).zip(out.chunks_exact_mut(V::LANES)) {
        // SAFETY: both chunks have `LANES` bytes.
        unsafe { cpu.translate(from.as_ptr(), &arranged, to.as_mut_ptr()) };
    }
    out[whole..].iter_mut().zip(&bytes[whole..]).for_each(|(to, &from)| *to = table[usize::from(from)]);
}

/// Splits the first `count` of `ranks`: those above `last` close up in place, and the others go
/// to any `zeros`. Fills `bitmap` with the way that each went, and returns how many stayed.
#[inline(always)]
pub(crate) fn partition<V: Vector>(
    cpu: V,
    ranks: &mut [u8],
    count: usize,
    last: u8,
    zeros: Option<&mut [u8]>,
    bitmap: &mut [u8],
) -> usize {
    let room = count.next_multiple_of(V::LANES);
    assert!(
        ranks.len() >= room
            && zeros.as_ref().is_none_or(|zeros| zeros.len() >= room)
            && bitmap.len() == count.div_ceil(8)
    );
    let start = ranks.as_mut_ptr();
    let (mut from, mut sides) = (start, Sides { zeros: zeros.map(<[u8]>::as_mut_ptr), ones: start });
    let (whole, rest) = bitmap.split_at_mut(count / V::LANES * V::LANES / 8);
    // The bitmap comes first, a stretch at a time. A store's address is then known early, which the
    // loads after it may have to wait for.
    for stretch in whole.chunks_mut(512) {
        for (step, slot) in stretch.chunks_exact_mut(V::LANES / 8).enumerate() {
            // SAFETY: each step has `LANES` bytes within `room`.
            let bits = unsafe { cpu.compare(from.add(step * V::LANES), last) };
            slot.copy_from_slice(&bits.to_le_bytes()[..V::LANES / 8]);
        }
        for slot in stretch.chunks_exact(V::LANES / 8) {
            // SAFETY: as above, and no side has moved further than `from`.
            unsafe { cpu.partition(from, slot.as_ptr(), &mut sides) };
            from = from.wrapping_add(V::LANES);
        }
    }
    if !rest.is_empty() {
        // SAFETY: as above.
        let slot = (unsafe { cpu.compare(from, last) } & ((1 << (count % V::LANES)) - 1)).to_le_bytes();
        // SAFETY: as above.
        unsafe { cpu.partition(from, slot.as_ptr(), &mut sides) };
        rest.iter_mut().zip(slot).for_each(|(to, byte)| *to = byte);
    }
    sides.ones.addr() - start.addr()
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
