//! Messages under a trained model: pieces as in a record, and then the end marker.

use super::lexicon::{self, ESCAPE, Lexicon, MAX_PIECE, SPELLED_BITS, field};
use crate::bits::output::Output;
use crate::code::End;
use crate::error::{DecodeError, EncodeError};
use crate::stream::{decode::Stream, encode::write_end};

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

/// A lexicon, and what an encoder needs besides.
#[derive(Clone, Copy, Debug)]
pub struct Dictionary<'a> {
    /// The decoder's tables.
    pub lexicon: &'a Lexicon<'a>,
    /// The index of the escape.
    pub escape: u32,
    /// The width of an index in `sorted`.
    pub index_bits: u32,
    /// The other indices, in the order of their pieces. Eight spare bytes follow.
    pub sorted: &'a [u8],
}

impl Dictionary<'_> {
    /// The index and the length of the longest piece that `text` starts with.
    fn longest(&self, mut text: &[u8]) -> Option<(u32, usize)> {
        let piece = |rank: usize| {
            let index = field(self.sorted, rank * self.index_bits as usize, self.index_bits) as u32;
            let (offset, len) = self.lexicon.entry(index);
            (index, self.lexicon.text.get(offset..offset + len).filter(|_| len != ESCAPE).unwrap_or_default())
        };
        let mut end = self.lexicon.count as usize - 1;
        // The last piece that is not above the text is the answer, or shares its prefix with it.
        loop {
            let mut start = 0;
            while start < end {
                let middle = start.midpoint(end);
                if piece(middle).1 <= text { start = middle + 1 } else { end = middle }
            }
            let (index, found) = piece(end.checked_sub(1)?);
            let common = found.iter().zip(text).take_while(|(a, b)| a == b).count();
            if common == found.len() {
                return Some((index, common));
            }
            text = &text[..common];
        }
    }

    fn write(&self, index: u32, writer: &mut Output<'_>) -> Option<()> {
        // A length has the index if its codeword would lie between its bound and the one before.
        let mut first = 0;
        for (len, &[last, offset]) in (1..).zip(&self.lexicon.lengths[1..]) {
            let codeword = u64::from(index.wrapping_sub(offset));
            if (first..u64::from(last)).contains(&(codeword << (32 - len))) {
                return writer.put(codeword, len, false);
            }
            first = if last == 0 { 0 } else { u64::from(last) + 1 };
        }
        Some(())
    }

    fn spell(&self, piece: &[u8], writer: &mut Output<'_>) -> Option<()> {
        self.write(self.escape, writer)?;
        writer.put(piece.len() as u64 - 1, SPELLED_BITS, false)?;
        piece.iter().try_for_each(|&byte| writer.put(byte.into(), 8, false))
    }
}

/// A trained model.
#[derive(Clone, Copy, Debug)]
pub struct Messages<'a> {
    /// The dictionaries that take turns, which are the same one unless `words` is set.
    pub dictionaries: [&'a Dictionary<'a>; 2],
    /// Whether the pieces are words and non-words, or the longest that the dictionary has.
    pub words: bool,
    /// The most bits that a byte of a message takes.
    pub max_bits: usize,
}

impl Messages<'_> {
    /// Encodes a message, and returns the bytes written.
    pub fn encode_into(&self, message: &[u8], out: &mut [u8]) -> Result<usize, EncodeError> {
        let mut writer = Output::new(out);
        let (mut at, mut turn) = (0, 0);
        while at < message.len() {
            let (dictionary, rest) = (self.dictionaries[turn], &message[at..]);
            let most = if self.words { word_len(rest, turn == 0) } else { rest.len().min(MAX_PIECE) };
            let (written, len) = match dictionary.longest(&rest[..most]) {
                Some((index, len)) if len == most || !self.words && len > 0 => {
                    (dictionary.write(index, &mut writer), len)
                }
                _ if self.words => (dictionary.spell(&rest[..most], &mut writer), most),
                _ => (dictionary.spell(&rest[..1], &mut writer), 1),
            };
            written.ok_or_else(|| writer.full(at))?;
            (at, turn) = (at + len, 1 - turn);
        }
        write_end(&mut writer, End::Marker, false).ok_or_else(|| writer.full(at))
    }

    /// Decodes a message, and returns the bytes written.
    #[inline(always)]
    pub fn decode_into(&self, input: &[u8], out: &mut [u8]) -> Result<usize, DecodeError> {
        let stream = Stream::with_end(input, End::Marker, false);
        let lexicons = [self.dictionaries[0].lexicon, self.dictionaries[1].lexicon];
        stream.verdict(Ok(()), 0)?;
        lexicon::decode(lexicons, input, 0, stream.goal, out)
    }

    /// The most bytes that a message of `len` bytes takes.
    pub const fn max_encoded_len(&self, len: usize) -> usize {
        crate::stream::encode::max_encoded_len(len, self.max_bits)
    }

    /// Encodes a message to a new vector.
    #[cfg(feature = "alloc")]
    pub fn encode(&self, message: &[u8]) -> Result<alloc::vec::Vec<u8>, EncodeError> {
        let mut out = alloc::vec![0; self.max_encoded_len(message.len())];
        let len = self.encode_into(message, &mut out)?;
        out.truncate(len);
        out.shrink_to_fit();
        Ok(out)
    }

    /// Decodes a message to a new vector.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn decode(&self, input: &[u8]) -> Result<alloc::vec::Vec<u8>, DecodeError> {
        let mut out = alloc::vec![0; input.len().min(1 << 24) * 5 + MAX_PIECE];
        loop {
            match self.decode_into(input, &mut out) {
                Err(error) if error.kind() == crate::error::DecodeErrorKind::OutputTooSmall => {
                    out.resize(out.len() * 2, 0)
                }
                written => {
                    out.truncate(written?);
                    return Ok(out);
                }
            }
        }
    }
}
