//! Messages of pieces: as in a record, and then the end marker.

use super::lexicon::{self, Lexicon, MAX_CODEWORD, MAX_PIECE, SPELLED_BITS};
use super::model::Coder;
use crate::bits::{output::Output, rarely, reach};
use crate::code::End;
use crate::error::{DecodeError, EncodeError};
use crate::stream::decode::Stream;

/// The most digits in a word, so that the numbers in a text do not each need an entry.
const MAX_DIGITS: usize = 4;

/// The length of the word that `text` starts with, or of the non-word. It may be zero.
///
/// Words are made of ASCII letters and digits, and of all bytes that are not ASCII.
#[inline]
pub fn word_len(text: &[u8], is_word: bool) -> usize {
    let (mut len, mut digits) = (0, 0);
    while len < text.len() && len < MAX_PIECE {
        digits += text[len].is_ascii_digit() as usize;
        if matches!(text[len], b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | 0x80..) != is_word
            || digits > MAX_DIGITS
        {
            break;
        }
        len += 1;
    }
    len
}

/// A node of a double-array trie. Its child for a byte is at its base plus that byte, if that slot
/// has the byte as its label. No two nodes with children have the same base.
///
/// The label plus one is in the low bits, so that an empty slot has none. The base is at the top,
/// where one shift gives it, since the next byte waits for that.
#[derive(Clone, Copy, Debug)]
pub struct Slot(pub u64);

impl Slot {
    const LABEL_BITS: u32 = 9;
    const BASE_SHIFT: u32 = Self::LABEL_BITS + MAX_CODEWORD + 1;
    /// The bases that a slot can hold.
    pub const BASES: usize = 1 << (64 - Self::BASE_SHIFT);
    /// The base of the root. Nodes without children have the base 0.
    pub const ROOT: usize = 1;

    /// `codeword` is that of the piece that ends here, below a one bit, or 0.
    pub const fn new(label: u8, codeword: u32, base: usize) -> Self {
        Self((base as u64) << Self::BASE_SHIFT | (codeword as u64) << Self::LABEL_BITS | (label as u64 + 1))
    }

    #[inline(always)]
    fn has_label(self, byte: u8) -> bool {
        self.0 % (1 << Self::LABEL_BITS) == u64::from(byte) + 1
    }

    #[inline(always)]
    fn codeword(self) -> u32 {
        (self.0 >> Self::LABEL_BITS) as u32 % (2 << MAX_CODEWORD)
    }
}

/// What an encoder needs of a lexicon. Codewords are below a one bit, which gives their length.
#[derive(Clone, Copy, Debug)]
pub struct Matcher<'a> {
    /// The trie of the pieces, in slots of eight bytes.
    pub slots: &'a [u8],
    /// The codeword of the empty piece, or 0.
    pub empty: u32,
    /// The codeword of the escape.
    pub escape: u32,
}

impl Matcher<'_> {
    /// For a module without an encoder.
    pub const NONE: Self = Self { slots: &[], empty: 0, escape: 1 };

    /// The codeword and the length of the longest piece that `text` starts with, or two zeros.
    #[inline(always)]
    fn longest(&self, text: &[u8]) -> (u32, usize) {
        let (mut base, mut longest) = (Slot::ROOT, (self.empty, 0));
        for (len, &byte) in (1..).zip(text) {
            let slot = self.slots.as_chunks().0.get(base + usize::from(byte));
            let slot = Slot(slot.map_or(0, |slot| u64::from_le_bytes(*slot)));
            if !slot.has_label(byte) {
                break;
            }
            longest = core::hint::select_unpredictable(slot.codeword() != 0, (slot.codeword(), len), longest);
            base = (slot.0 >> Slot::BASE_SHIFT) as usize;
        }
        longest
    }
}

/// Bits on their way to the output, through a buffer that whole words can be stored to.
struct Staging<'a> {
    buffer: &'a mut [u8; Staging::FULL + 32],
    /// The bits in the buffer.
    position: usize,
    /// The last of them, the very last lowest.
    recent: u64,
    /// The output that is left.
    out: &'a mut [u8],
}

impl Staging<'_> {
    /// The bytes from which the buffer is emptied. One more piece always fits.
    const FULL: usize = 96;

    /// Appends from 1 to 32 bits.
    #[inline(always)]
    fn push(&mut self, bits: u32, len: u32) {
        let (at, filled) = (self.position / 8, (self.position % 8) as u32 + len);
        self.recent = self.recent << len | u64::from(bits);
        self.buffer[at..at + 8].copy_from_slice(&(self.recent << (64 - filled)).to_be_bytes());
        self.position += len as usize;
    }

    #[inline(always)]
    fn push_codeword(&mut self, codeword: u32) {
        let len = (codeword | 2).ilog2();
        self.push(codeword ^ 1 << len, len);
    }

    #[inline(always)]
    fn fits(&self) -> bool {
        self.position.div_ceil(8) <= self.out.len()
    }

    /// Moves the first `len` bytes to the output, which has room for them.
    #[inline(always)]
    fn flush(&mut self, len: usize) {
        let (filled, rest) = core::mem::take(&mut self.out).split_at_mut(len);
        filled.copy_from_slice(&self.buffer[..len]);
        self.out = rest;
        self.position %= 8;
    }
}

/// A model of pieces.
#[derive(Clone, Copy, Debug)]
pub struct Pieces<'a> {
    /// The lexicons that take turns, which are the same one unless `words` is set.
    pub lexicons: [&'a Lexicon<'a>; 2],
    /// One for each.
    pub matchers: [Matcher<'a>; 2],
    /// Whether the pieces are words and non-words, or the longest that the lexicon has.
    pub words: bool,
}

impl Pieces<'_> {
    /// Writes the piece that `text` starts with, and returns its length.
    #[inline(always)]
    fn encode_piece(&self, text: &[u8], turn: usize, staging: &mut Staging<'_>) -> usize {
        let matcher = &self.matchers[if self.words { turn } else { 0 }];
        let text = if self.words { &text[..word_len(text, turn == 0)] } else { text };
        let (codeword, len) = matcher.longest(text);
        let is_listed = if self.words { len == text.len() } else { len > 0 };
        if is_listed {
            staging.push_codeword(codeword);
            return len;
        }
        rarely();
        let spelled = if self.words { text } else { &text[..1] };
        staging.push_codeword(matcher.escape);
        staging.push(spelled.len() as u32 - 1, SPELLED_BITS);
        for &byte in spelled {
            staging.push(byte.into(), 8);
        }
        spelled.len()
    }
}

impl Coder for Pieces<'_> {
    #[inline(always)]
    fn encode_into(&self, message: &[u8], out: &mut [u8]) -> Result<usize, EncodeError> {
        let capacity = reach(out.len());
        let mut staging = Staging { buffer: &mut [0; _], position: 0, recent: 0, out: &mut out[..capacity] };
        let (mut at, mut turn) = (0, 0);
        while at < message.len() {
            let len = self.encode_piece(&message[at..], turn, &mut staging);
            if !staging.fits() {
                return Err(Output::full_at(capacity, at));
            } else if staging.position >= Staging::FULL * 8 {
                staging.flush(staging.position / 8);
            }
            at += len;
            turn = 1 - turn;
        }
        staging.push(1, 1);
        if !staging.fits() {
            return Err(Output::full_at(capacity, at));
        }
        staging.flush(staging.position.div_ceil(8));
        Ok(capacity - staging.out.len())
    }

    #[inline(always)]
    fn decode_into(&self, input: &[u8], out: &mut [u8]) -> Result<usize, DecodeError> {
        decode_message(self.lexicons, input, out)
    }
}

#[inline(always)]
pub(super) fn decode_message(
    lexicons: [&Lexicon<'_>; 2],
    input: &[u8],
    out: &mut [u8],
) -> Result<usize, DecodeError> {
    let stream = Stream::with_end(input, End::Marker, false);
    stream.verdict(Ok(()), 0)?;
    lexicon::decode(lexicons, input, 0, stream.goal, out)
}
