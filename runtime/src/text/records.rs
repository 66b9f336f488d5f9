//! Embedded records.

use super::index::locate;
use super::lexicon::{self, Lexicon, MAX_PIECE};
use core::cmp::Ordering;
use core::fmt;

/// Why a record could not be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RecordError {
    /// There is no record with this index.
    #[non_exhaustive]
    OutOfRange {
        /// The index that was asked for.
        index: usize,
        /// How many records there are.
        len: usize,
    },
    /// The record is longer than the buffer. `MAX_RECORD_LEN` bytes are enough for any.
    #[non_exhaustive]
    BufferTooSmall {
        /// The index of the record.
        index: usize,
    },
}

impl fmt::Display for RecordError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange { index, len } => write!(f, "record {index} is out of range: there are {len}"),
            Self::BufferTooSmall { index } => write!(f, "the buffer is too small for record {index}"),
        }
    }
}

impl core::error::Error for RecordError {}

/// Compressed records, and their index.
#[derive(Clone, Copy, Debug)]
pub struct Records<'a> {
    /// The lexicons that take turns.
    pub lexicons: [&'a Lexicon<'a>; 2],
    /// How many records there are.
    pub len: usize,
    /// The index's directory.
    pub directory: &'a [u8],
    /// The groups of records. Sixteen spare bytes follow.
    pub data: &'a [u8],
}

impl Records<'_> {
    /// Writes a record to `out`, and returns its length.
    #[inline(always)]
    pub fn get_into(&self, index: usize, out: &mut [u8]) -> Result<usize, RecordError> {
        if index >= self.len {
            return Err(RecordError::OutOfRange { index, len: self.len });
        }
        let (offset, start, end) = locate(self.directory, self.data, index);
        // The generator wrote the data, so nothing else can be wrong.
        lexicon::decode(self.lexicons, &self.data[offset..], start, end, out)
            .map_err(|_| RecordError::BufferTooSmall { index })
    }

    /// How a record compares with `key`. It is decoded only up to the first piece that differs.
    #[inline]
    fn compare(&self, index: usize, mut key: &[u8]) -> Ordering {
        let (offset, mut at, end) = locate(self.directory, self.data, index);
        let (mut piece, mut turn) = ([0; MAX_PIECE], 0);
        while at < end {
            let Ok((next, len)) = self.lexicons[turn].careful(&self.data[offset..], at, end, &mut piece)
            else {
                break;
            };
            match key.strip_prefix(&piece[..len]) {
                Some(rest) => key = rest,
                None => return piece[..len].cmp(key),
            }
            at = next;
            turn = 1 - turn;
        }
        if key.is_empty() { Ordering::Equal } else { Ordering::Less }
    }

    /// As `slice::binary_search`, in records that are sorted. Of equal ones it finds the first.
    #[inline]
    pub fn search(&self, key: &[u8]) -> Result<usize, usize> {
        let (mut start, mut end, mut is_found) = (0, self.len, false);
        while start < end {
            let middle = start.midpoint(end);
            let order = self.compare(middle, key);
            if order.is_lt() {
                start = middle + 1
            } else {
                end = middle
            }
            is_found |= order.is_eq();
        }
        if is_found { Ok(start) } else { Err(start) }
    }
}

/// A record that the generator found to be UTF-8.
#[inline]
pub fn as_str(record: &[u8]) -> &str {
    core::str::from_utf8(record).unwrap_or_default()
}

/// The record that `get_into` writes, as a vector.
#[cfg(feature = "alloc")]
pub fn to_vec(
    get_into: impl Fn(&mut [u8]) -> Result<usize, RecordError>,
) -> Result<alloc::vec::Vec<u8>, RecordError> {
    let mut out = alloc::vec![0; 128];
    loop {
        match get_into(&mut out) {
            Err(RecordError::BufferTooSmall { .. }) => out.resize(out.len() * 4, 0),
            written => {
                out.truncate(written?);
                return Ok(out);
            }
        }
    }
}

/// As [`to_vec`], for a record that the generator found to be UTF-8.
#[cfg(feature = "alloc")]
pub fn to_string(
    get_into: impl Fn(&mut [u8]) -> Result<usize, RecordError>,
) -> Result<alloc::string::String, RecordError> {
    to_vec(get_into).map(|record| alloc::string::String::from_utf8(record).unwrap_or_default())
}
