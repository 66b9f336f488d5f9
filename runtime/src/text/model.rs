//! What all models for messages share: the check, the bound, and vectors.

use crate::error::{DecodeError, DecodeErrorKind as Kind, EncodeError};

/// A way to code messages.
pub trait Coder {
    /// Encodes a message, and returns the bytes written.
    fn encode_into(&self, message: &[u8], out: &mut [u8]) -> Result<usize, EncodeError>;
    /// Decodes a message, and returns the bytes written.
    fn decode_into(&self, input: &[u8], out: &mut [u8]) -> Result<usize, DecodeError>;
}

impl<C: Coder + ?Sized> Coder for &C {
    fn encode_into(&self, message: &[u8], out: &mut [u8]) -> Result<usize, EncodeError> {
        C::encode_into(self, message, out)
    }

    fn decode_into(&self, input: &[u8], out: &mut [u8]) -> Result<usize, DecodeError> {
        C::decode_into(self, input, out)
    }
}

/// A trained model.
#[derive(Clone, Copy, Debug)]
pub struct Model<C> {
    /// How it codes.
    pub coder: C,
    /// What seeds the check.
    pub fingerprint: u64,
    /// The bytes of the check after each message: at most four.
    pub check_bytes: usize,
    /// The most bits that a byte of a message takes.
    pub max_bits: usize,
    /// The most bytes that the end of a message takes, beyond one.
    pub end_bytes: usize,
}

/// A hash whose every bit depends on the seed and on all of `bytes`.
#[inline]
fn check(seed: u64, bytes: &[u8]) -> [u8; 8] {
    let mix = |state: u64| {
        let product = u128::from(state) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    };
    let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
    let state = bytes.chunks(8).fold(mix(seed ^ bytes.len() as u64), |state, bytes| mix(state ^ word(bytes)));
    mix(state).to_le_bytes()
}

impl<C: Coder> Model<C> {
    /// Encodes a message, and returns the bytes written.
    #[inline(always)]
    pub fn encode_into(&self, message: &[u8], out: &mut [u8]) -> Result<usize, EncodeError> {
        let room = out.len().checked_sub(self.check_bytes).ok_or(EncodeError::full(0))?;
        let len = self.coder.encode_into(message, &mut out[..room])?;
        if self.check_bytes > 0 {
            let check = check(self.fingerprint, &out[..len]);
            out[len..][..self.check_bytes].copy_from_slice(&check[..self.check_bytes]);
        }
        Ok(len + self.check_bytes)
    }

    /// Decodes a message, and returns the bytes written.
    #[inline(always)]
    pub fn decode_into(&self, input: &[u8], out: &mut [u8]) -> Result<usize, DecodeError> {
        let len = input
            .len()
            .checked_sub(self.check_bytes)
            .ok_or(DecodeError::at_byte(Kind::Truncated, input.len()))?;
        let (coded, stated) = input.split_at(len);
        if self.check_bytes > 0 && !check(self.fingerprint, coded).starts_with(stated) {
            return Err(DecodeError::at_byte(Kind::CheckFailed, len));
        }
        self.coder.decode_into(coded, out)
    }

    /// The most bytes that a message of `len` bytes takes.
    pub const fn max_encoded_len(&self, len: usize) -> usize {
        crate::stream::encode::max_encoded_len(len, self.max_bits)
            .saturating_add(self.end_bytes + self.check_bytes)
    }
}

/// What `encode_into` writes, which is at most `most` bytes, as a vector.
#[cfg(feature = "alloc")]
pub fn encode_to_vec(
    most: usize,
    encode_into: impl FnOnce(&mut [u8]) -> Result<usize, EncodeError>,
) -> Result<alloc::vec::Vec<u8>, EncodeError> {
    let mut out = alloc::vec![0; most];
    let len = encode_into(&mut out)?;
    out.truncate(len);
    out.shrink_to_fit();
    Ok(out)
}

/// What `decode_into` makes of `input`, as a vector.
#[cfg(feature = "alloc")]
pub fn decode_to_vec(
    input: &[u8],
    decode_into: impl Fn(&[u8], &mut [u8]) -> Result<usize, DecodeError>,
) -> Result<alloc::vec::Vec<u8>, DecodeError> {
    let mut out = alloc::vec![0; input.len().min(1 << 24) * 8 + 32];
    loop {
        match decode_into(input, &mut out) {
            Err(error) if error.kind() == Kind::OutputTooSmall => out.resize(out.len() * 2, 0),
            written => {
                out.truncate(written?);
                return Ok(out);
            }
        }
    }
}
