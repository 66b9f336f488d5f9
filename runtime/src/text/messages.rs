//! Messages of pieces, encoded by a binary search. Only modules that users have checked in call
//! this. The generator uses [`Pieces`](super::pieces::Pieces), which gives the same bytes.

use super::lexicon::{ESCAPE, Lexicon, MAX_PIECE, SPELLED_BITS, field};
use super::pieces::{decode_message, word_len};
use crate::bits::output::Output;
use crate::code::End;
use crate::error::{DecodeError, EncodeError};
use crate::stream::encode::write_end;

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
        decode_message([self.dictionaries[0].lexicon, self.dictionaries[1].lexicon], input, out)
    }

    /// The most bytes that a message of `len` bytes takes.
    pub const fn max_encoded_len(&self, len: usize) -> usize {
        crate::stream::encode::max_encoded_len(len, self.max_bits)
    }

    /// Encodes a message to a new vector.
    #[cfg(feature = "alloc")]
    pub fn encode(&self, message: &[u8]) -> Result<alloc::vec::Vec<u8>, EncodeError> {
        super::model::encode_to_vec(self.max_encoded_len(message.len()), |out| self.encode_into(message, out))
    }

    /// Decodes a message to a new vector.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn decode(&self, input: &[u8]) -> Result<alloc::vec::Vec<u8>, DecodeError> {
        super::model::decode_to_vec(input, |input, out| self.decode_into(input, out))
    }
}
