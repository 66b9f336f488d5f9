//! A code over pieces of text, and the loop that decodes it.

use crate::bits::{self, rarely};
use crate::error::{DecodeError, DecodeErrorKind as Kind};

/// The longest piece, which one vector store copies.
pub const MAX_PIECE: usize = 16;
/// The longest codeword. Two fit the 56 bits of a refill.
pub const MAX_CODEWORD: u32 = 28;
/// The low bits of an entry, which hold the length of its piece.
pub const LENGTH_BITS: u32 = 5;
/// The length that marks the escape. After the escape's codeword come [`SPELLED_BITS`] bits with
/// the length of a piece, less one, and then its bytes.
pub const ESCAPE: usize = 31;
/// Marks an entry of the start table from which the search must go on.
pub const OPEN: u8 = 0x80;
/// See [`ESCAPE`].
pub const SPELLED_BITS: u32 = 4;

/// The `count` bits from bit `at` of a table that fills bytes from their lowest bit.
#[inline(always)]
pub(super) fn field(table: &[u8], at: usize, count: u32) -> usize {
    let word = table
        .get(at / 8..at / 8 + 8)
        .and_then(|word| word.first_chunk())
        .map_or(0, |word| u64::from_le_bytes(*word));
    (word >> (at % 8) & !(u64::MAX << count)) as usize
}

/// A canonical, shortest-first code, with a start table as in the strategy of that name.
#[derive(Clone, Copy, Debug)]
pub struct Lexicon<'a> {
    /// How many codewords there are.
    pub count: u32,
    /// The bits that index `starts`.
    pub start_bits: u32,
    /// For each prefix, the length of its codewords, or the least plus [`OPEN`] if they differ.
    pub starts: &'a [u8],
    /// For each length, the last window that is no longer, and what turns a codeword to its index.
    pub lengths: &'a [[u32; 2]],
    /// The width of an entry, in whole bytes.
    pub entry_bytes: usize,
    /// For each index, its piece's length and then its offset in `text`. The escape and eight spare bytes are all ones.
    pub entries: &'a [u8],
    /// The pieces, which may overlap. [`MAX_PIECE`] spare bytes follow.
    pub text: &'a [u8],
}

impl Lexicon<'_> {
    /// The index of the codeword at the top of `window`, and its length.
    #[inline(always)]
    fn index(&self, window: u64) -> (u32, u32) {
        let mut len = usize::from(self.starts[(window >> (64 - self.start_bits)) as usize]);
        if len >= self.lengths.len() {
            rarely();
            len = self.search(window, len - usize::from(OPEN));
        }
        ((window.wrapping_shr(64 - len as u32) as u32).wrapping_add(self.lengths[len][1]), len as u32)
    }

    #[inline(always)]
    fn search(&self, window: u64, mut len: usize) -> usize {
        while (window >> 32) as u32 > self.lengths[len][0] {
            len += 1;
        }
        len
    }

    /// The offset and the length of a piece. For the escape, and past the last index, the offset
    /// is outside the text.
    #[inline(always)]
    pub(super) fn entry(&self, index: u32) -> (usize, usize) {
        let at = index as usize * self.entry_bytes;
        let word = self
            .entries
            .get(at..at + 8)
            .and_then(|word| word.first_chunk())
            .map_or(u64::MAX, |word| u64::from_le_bytes(*word));
        let entry = word & !(u64::MAX << (8 * self.entry_bytes));
        ((entry >> LENGTH_BITS) as usize, entry as usize % (1 << LENGTH_BITS))
    }

    /// Decodes the piece at `at` with every check. Returns the bit after it, and its length.
    #[inline(never)]
    pub(super) fn careful(
        &self,
        bytes: &[u8],
        at: usize,
        end: usize,
        out: &mut [u8],
    ) -> Result<(usize, usize), DecodeError> {
        let fail = |kind| DecodeError::at_bit(kind, at);
        let raw = |at: usize, count: u32| bits::top(bits::window(bytes, at, false), count);
        let (index, len) = self.index(u64::from(raw(at, 32)) << 32);
        let mut next = at + len as usize;
        let (offset, mut size) = self.entry(index);
        let mut spelled = [0; MAX_PIECE];
        let mut piece = self.text.get(offset..).unwrap_or_default();
        if index < self.count && size == ESCAPE {
            size = raw(next, SPELLED_BITS) as usize + 1;
            next += SPELLED_BITS as usize;
            for byte in &mut spelled[..size] {
                (*byte, next) = (raw(next, 8) as u8, next + 8);
            }
            piece = &spelled;
        }
        if next > end {
            return Err(fail(Kind::Truncated));
        }
        let piece = piece.get(..size).filter(|_| index < self.count).ok_or(fail(Kind::Unassigned))?;
        out.get_mut(..size).ok_or(fail(Kind::OutputTooSmall))?.copy_from_slice(piece);
        Ok((next, size))
    }
}

/// Bits in a register, refilled from an address that does not wait for the last codeword.
struct Window {
    bits: u64,
    /// How many of them have been counted as loaded.
    held: u32,
    /// The byte after those.
    byte: usize,
}

impl Window {
    #[inline(always)]
    fn at(bytes: &[u8], position: usize) -> Self {
        let mut window = Self { bits: 0, held: 0, byte: position / 8 };
        window.refill(bytes);
        window.consume((position % 8) as u32);
        window
    }

    #[inline(always)]
    fn refill(&mut self, bytes: &[u8]) {
        let word = match bytes.get(self.byte..self.byte + 8).and_then(|word| word.first_chunk()) {
            Some(word) => u64::from_be_bytes(*word),
            None => {
                u64::from(bits::window(bytes, self.byte * 8, false)) << 32
                    | u64::from(bits::window(bytes, self.byte * 8 + 32, false))
            }
        };
        self.bits |= word >> self.held;
        self.byte += (63 - self.held) as usize / 8;
        self.held |= 56;
    }

    #[inline(always)]
    fn consume(&mut self, count: u32) {
        self.bits <<= count;
        self.held -= count;
    }
}

/// Decodes the bits `at..end` of `bytes` with two lexicons in turn, which may be the same one.
/// Returns how many bytes it wrote.
#[inline(always)]
pub(super) fn decode(
    lexicons: [&Lexicon<'_>; 2],
    bytes: &[u8],
    start: usize,
    end: usize,
    out: &mut [u8],
) -> Result<usize, DecodeError> {
    let mut window = Window::at(bytes, start);
    let (capacity, mut room, mut left) = (out.len(), out, (end - start) as i64);
    // Spelled out for each lexicon, so that its tables are constants.
    macro_rules! piece {
        ($lexicon:expr) => {
            if left <= 0 {
                break;
            }
            let (index, len) = $lexicon.index(window.bits);
            let (offset, size) = $lexicon.entry(index);
            // Any length that an entry can hold fits this room.
            if room.len() >= 1 << LENGTH_BITS
                && let Some(from) = $lexicon.text.get(offset..offset + MAX_PIECE)
            {
                room[..MAX_PIECE].copy_from_slice(from);
                window.consume(len);
                (left, room) = (left - len as i64, &mut room[size..]);
            } else {
                let (next, size) = $lexicon.careful(bytes, end - left as usize, end, room)?;
                (left, room, window) = ((end - next) as i64, &mut room[size..], Window::at(bytes, next));
            }
        };
    }
    loop {
        window.refill(bytes);
        piece!(lexicons[0]);
        piece!(lexicons[1]);
    }
    if left == 0 { Ok(capacity - room.len()) } else { Err(DecodeError::at_bit(Kind::Truncated, end)) }
}
