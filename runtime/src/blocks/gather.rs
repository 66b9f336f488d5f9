//! Decoding a block of bytes, from the skeleton's leaves up.
//!
//! The scratch space has two halves. A node's symbols go to the half of its depth's parity, at
//! about the place that they would have if the block were sorted by rank, so its children lie side
//! by side in the other half, each on a cache line. Nodes finish from left to right, so whatever a kernel writes past a
//! node's end lands where nothing is stored yet.

use super::frame::{MAX_BLOCK, SLACK, scratch_len};
use super::skeleton::{MAX_DEPTH, Node, Skeleton};
use crate::simd::{Job, MAX_LANES, Vector, kernels};
use crate::{DecodeError, DecodeErrorKind as Kind};
use core::ops::Range;

/// How far past the bytes of a run a kernel may read.
const OVERREAD: usize = 2 * MAX_LANES;
/// The bytes at the end of the input that are read from a padded copy.
const TAIL: usize = OVERREAD + MAX_LANES;

/// The job of decoding one block.
pub(super) struct Gather<'a> {
    pub skeleton: &'a Skeleton<'a>,
    pub input: &'a [u8],
    pub block: Range<usize>,
    pub out: &'a mut [u8],
    pub scratch: &'a mut [u8],
}

/// The runs of a block, handed out in order.
struct Runs<'a> {
    input: &'a [u8],
    /// The part of the block that is still to come.
    rest: Range<usize>,
    /// The input from `tail_start` on, then zeros.
    tail: [u8; TAIL + OVERREAD],
    tail_start: usize,
}

impl<'a> Runs<'a> {
    #[inline(always)]
    fn new(input: &'a [u8], block: Range<usize>) -> Self {
        let tail_start = input.len().saturating_sub(TAIL);
        let mut tail = [0; TAIL + OVERREAD];
        if block.end + OVERREAD > input.len() {
            tail[..input.len() - tail_start].copy_from_slice(&input[tail_start..]);
        }
        Self { input, rest: block, tail, tail_start }
    }

    /// The bytes of the next run, of `bits` bits.
    #[inline(always)]
    fn take(&mut self, bits: usize) -> Result<Range<usize>, DecodeError> {
        let run = self.rest.start..self.rest.start + bits.div_ceil(8);
        if run.end > self.rest.end
            || (bits > 0 && u32::from(self.input[run.end - 1]) >> ((bits - 1) % 8 + 1) != 0)
        {
            return Err(DecodeError::at_byte(Kind::Damaged, run.start));
        }
        self.rest.start = run.end;
        Ok(run)
    }

    /// Cuts a run of `count` symbols, `width` bits each, into at most two pieces that are each
    /// followed by [`OVERREAD`] readable bytes. Returns the bytes and the number of symbols of the
    /// piece that follows the first `done` symbols.
    #[inline(always)]
    fn piece(&self, run: &Range<usize>, width: usize, done: usize, count: usize) -> (&[u8], usize) {
        let at = run.start + done * width / 8;
        if run.end + OVERREAD <= self.input.len() {
            return (&self.input[at..], count - done);
        } else if at >= self.tail_start {
            return (&self.tail[at - self.tail_start..], count - done);
        }
        // Whole steps, up to the first that starts in the tail.
        let symbols = ((self.tail_start - at) * 8).div_ceil(width).next_multiple_of(MAX_LANES);
        (&self.input[at..], symbols.min(count - done))
    }
}

/// A branch that waits for its children.
#[derive(Clone, Copy, Default)]
struct Pending {
    bitmap: usize,
    start: u16,
    zeros: u16,
    ones: u16,
    /// The child on the 1 side while it is still to be visited, and then zero.
    one: u16,
    /// The only byte on the 0 side, which is then merged in without being written out first.
    constant: Option<u8>,
}

impl Job for Gather<'_> {
    type Output = Result<(), DecodeError>;

    #[inline(always)]
    fn run<V: Vector>(self, cpu: V) -> Self::Output {
        let Self { skeleton, input, block, out, scratch } = self;
        let total = out.len();
        assert!(total <= MAX_BLOCK && block.end <= input.len());
        let Some(scratch) = scratch.get_mut(..scratch_len(total)) else {
            return Err(DecodeError::at_byte(Kind::ScratchTooSmall, block.start));
        };
        let (mut here, mut below) = scratch.split_at_mut(scratch.len() / 2);
        // The root writes straight to the output, unless its last store would not fit there.
        let direct = total.is_multiple_of(MAX_LANES);
        let mut runs = Runs::new(input, block);
        let mut stack = [Pending::default(); MAX_DEPTH];
        let (mut depth, mut node, mut start, mut count) = (0, 0, 0, total);
        loop {
            // Down the 0 sides to a leaf, or to a node that no symbol reaches.
            while count > 0 {
                let target = if depth == 0 && direct { &mut *out } else { &mut here[SLACK + start..] };
                match skeleton.nodes[node] {
                    Node::Branch { one, .. } => {
                        let bitmap = runs.take(count)?;
                        let ones = kernels::count_ones(&input[bitmap.start..], bitmap.len());
                        let constant = match skeleton.nodes[node + 1] {
                            Node::Group { first, bits: 0 } => Some(skeleton.bytes[usize::from(first)]),
                            _ => None,
                        };
                        let zeros = count - ones;
                        assert!(one != 0);
                        stack[depth] = Pending {
                            bitmap: bitmap.start,
                            start: start as u16,
                            zeros: zeros as u16,
                            ones: ones as u16,
                            one,
                            constant,
                        };
                        (depth, node, count) =
                            (depth + 1, node + 1, if constant.is_some() { 0 } else { zeros });
                        core::mem::swap(&mut here, &mut below);
                        continue;
                    }
                    Node::Group { first, bits } => {
                        let table =
                            skeleton.bytes[usize::from(first)..].first_chunk().expect("spare bytes follow");
                        let width = usize::from(bits);
                        let run = runs.take(count * width)?;
                        let mut done = 0;
                        while done < count {
                            let (indices, symbols) = if width == 0 {
                                (&[][..], count)
                            } else {
                                runs.piece(&run, width, done, count)
                            };
                            kernels::unpack(cpu, indices, width, table, &mut target[done..], symbols);
                            done += symbols;
                        }
                    }
                    Node::Escape => target[..count].copy_from_slice(&input[runs.take(count * 8)?]),
                    Node::Unassigned => return Err(DecodeError::at_byte(Kind::Unassigned, runs.rest.start)),
                }
                break;
            }
            // Up through the branches that have both children, to one that lacks its 1 side.
            loop {
                let Some(branch) = depth.checked_sub(1).map(|parent| &mut stack[parent]) else {
                    if !direct {
                        out.copy_from_slice(&here[SLACK..][..total]);
                    }
                    return if runs.rest.is_empty() {
                        Ok(())
                    } else {
                        Err(DecodeError::at_byte(Kind::Damaged, runs.rest.start))
                    };
                };
                let [first, zeros, ones] = [branch.start, branch.zeros, branch.ones].map(usize::from);
                let second = (first + zeros).next_multiple_of(MAX_LANES);
                if branch.one != 0 {
                    (node, start, count) = (core::mem::take(&mut branch.one).into(), second, ones);
                    break;
                }
                depth -= 1;
                core::mem::swap(&mut here, &mut below);
                let target = if depth == 0 && direct { &mut *out } else { &mut here[SLACK + first..] };
                let (count, mut done, mut taken) = (zeros + ones, 0, 0);
                let run = branch.bitmap..branch.bitmap + count.div_ceil(8);
                loop {
                    let (bitmap, symbols) = runs.piece(&run, 1, done, count);
                    let zero = branch.constant.map_or(Ok(SLACK + first + done - taken), Err);
                    // SAFETY: `zeros` and `ones` were counted in this same bitmap, and each level
                    // moves a child by less than `MAX_LANES`. `scratch_len` leaves room for that,
                    // with `SLACK` bytes before and twice as many after.
                    unsafe {
                        kernels::merge(
                            cpu,
                            bitmap,
                            below,
                            zero,
                            SLACK + second + taken,
                            &mut target[done..],
                            symbols,
                        )
                    };
                    done += symbols;
                    if done == count {
                        break;
                    }
                    taken += kernels::count_ones(bitmap, symbols / 8);
                }
            }
        }
    }
}
