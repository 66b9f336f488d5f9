//! Records, encoded and indexed.

use super::Cut;
use super::vocabulary::Spelling;
use crate::plain::{Error, Result};
use huffbake_runtime::__v1::text::{GROUP, SPELLED_BITS, push_group};

/// The most compressed bytes, so that a position in bits fits 32 bits on any target.
const MAX_BYTES: usize = 500 << 20;

#[derive(Debug, Default)]
pub(crate) struct Store {
    pub len: usize,
    pub max_record_len: usize,
    pub is_utf8: bool,
    pub directory: Vec<u8>,
    pub data: Vec<u8>,
}

/// Bits on their way to a vector, highest first.
#[derive(Default)]
struct Sink {
    bytes: Vec<u8>,
    word: u64,
    waiting: u32,
}

impl Sink {
    #[inline(always)]
    fn push(&mut self, bits: u32, len: u32) {
        (self.word, self.waiting) = (self.word << len | bits as u64, self.waiting + len);
        while self.waiting >= 8 {
            self.waiting -= 8;
            self.bytes.push((self.word >> self.waiting) as u8);
        }
    }
}

impl Store {
    pub(super) fn new(records: &[&[u8]], cut: &Cut, spellings: &[Vec<Spelling>]) -> Result<Self> {
        let (mut directory, mut data) = (Vec::new(), Vec::new());
        let (pieces, turns) = (&cut.pieces[..], [&spellings[0][..], &spellings[spellings.len() - 1][..]]);
        let mut next = 0;
        for (records, ends) in records.chunks(GROUP).zip(cut.ends.chunks(GROUP)) {
            let (mut sink, mut bit_ends) = (Sink::default(), Vec::new());
            for (record, &end) in records.iter().zip(ends) {
                let (mut at, mut turn) = (0, 0);
                while next < end {
                    let ((codeword, spelled), len) =
                        (turns[turn][pieces[next].id as usize], pieces[next].len as usize);
                    sink.push(codeword.bits, codeword.len);
                    if spelled {
                        sink.push(len as u32 - 1, SPELLED_BITS);
                        record[at..at + len].iter().for_each(|&byte| sink.push(byte.into(), 8));
                    }
                    (at, turn, next) = (at + len, 1 - turn, next + 1);
                }
                bit_ends.push(sink.bytes.len() * 8 + sink.waiting as usize);
            }
            sink.push(0, (8 - sink.waiting) % 8);
            if data.len() + sink.bytes.len() > MAX_BYTES {
                return Err(Error::input(format!(
                    "the compressed records are above the limit of {MAX_BYTES} bytes"
                )));
            }
            push_group(&mut directory, &mut data, &bit_ends, &sink.bytes);
        }
        data.resize(data.len() + 16, 0);
        let max_record_len = records.iter().map(|record| record.len()).max().unwrap_or(0);
        let is_utf8 = records.iter().all(|record| std::str::from_utf8(record).is_ok());
        Ok(Self { len: records.len(), max_record_len, is_utf8, directory, data })
    }
}
