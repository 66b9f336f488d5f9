//! A vocabulary, laid out as the runtime's `Lexicon` and `Dictionary`.

use super::pool;
use super::vocabulary::Vocabulary;
use huffbake_runtime::__v1::text::{Dictionary, ESCAPE, LENGTH_BITS, Lexicon, MAX_PIECE};
use huffbake_runtime::BitWriter;

/// The widest start table.
const START_BITS: u32 = 13;
/// The start table is at most this share of the data that it decodes.
const START_SHARE: usize = 64;

/// The fields are those of the runtime's types.
#[derive(Clone, Debug)]
pub(crate) struct Tables {
    pub count: u32,
    pub start_bits: u32,
    pub starts: Vec<u8>,
    pub lengths: Vec<[u32; 2]>,
    pub entry_bits: u32,
    pub entries: Vec<u8>,
    pub text: Vec<u8>,
    pub escape: u32,
    pub index_bits: u32,
    pub sorted: Vec<u8>,
}

/// The bits that any number up to `max` fits in.
fn bits_for(max: usize) -> u32 {
    usize::BITS - max.leading_zeros()
}

/// Numbers of `bits` bits each, and eight spare bytes.
fn pack(numbers: impl ExactSizeIterator<Item = usize>, bits: u32) -> Vec<u8> {
    let mut table = vec![0; (numbers.len() * bits as usize).div_ceil(8) + 8];
    let mut writer = BitWriter::new(&mut table);
    for number in numbers {
        let low = bits.min(32);
        writer
            .write_bits_lsb(number as u32, low)
            .and_then(|()| writer.write_bits_lsb((number as u64 >> 32) as u32, bits - low))
            .expect("the table has room");
    }
    table
}

impl Tables {
    /// The tables for decoding about `data_bytes` bytes.
    pub fn new(vocabulary: &Vocabulary, data_bytes: usize) -> Self {
        let Vocabulary { pieces, codewords } = vocabulary;
        let mut places: Vec<_> = (0..pieces.len()).collect();
        places.sort_by_key(|&place| codewords[place].len);
        let mut indices = vec![0; places.len()];
        places.iter().enumerate().for_each(|(index, &place)| indices[place] = index);

        let max_len = vocabulary.max_len();
        let mut lengths = vec![[0; 2]; max_len as usize + 1];
        for (index, codeword) in (0u32..).zip(places.iter().map(|&place| codewords[place])) {
            lengths[codeword.len as usize] = [codeword.last_window(), index.wrapping_sub(codeword.bits)];
        }
        for len in 1..lengths.len() {
            lengths[len][0] = lengths[len][0].max(lengths[len - 1][0]);
        }
        // What an incomplete code leaves free decodes to an index past the last.
        lengths[max_len as usize][0] = u32::MAX;
        let start_bits = (data_bytes / START_SHARE).max(2).ilog2().min(START_BITS).min(max_len);
        let start = |prefix: u32| {
            lengths.partition_point(|&[last, _]| last == 0 || last < prefix << (32 - start_bits)) as u8
        };

        let listed: Vec<_> = pieces.iter().flatten().map(Vec::as_slice).collect();
        let first_listed = pieces.len() - listed.len();
        let (mut text, offsets) = pool::pack(&listed);
        let (entry_bits, index_bits) = (bits_for(text.len()) + LENGTH_BITS, bits_for(pieces.len()));
        text.resize(text.len() + MAX_PIECE, 0);
        let entry = |&place: &usize| {
            pieces[place]
                .as_ref()
                .map_or(ESCAPE, |piece| offsets[place - first_listed] << LENGTH_BITS | piece.len())
        };
        Self {
            count: pieces.len() as u32,
            start_bits,
            starts: (0..1 << start_bits).map(start).collect(),
            entry_bits,
            entries: pack(places.iter().map(entry), entry_bits),
            text,
            escape: indices[0] as u32,
            index_bits,
            sorted: pack(indices[first_listed..].iter().copied(), index_bits),
            lengths,
        }
    }

    /// The bytes that a decoder needs, with a `Lexicon` as large as it is on a 64-bit target.
    pub fn stored_bytes(&self) -> usize {
        size_of::<[u64; 10]>()
            + self.starts.len()
            + size_of_val(&self.lengths[..])
            + self.entries.len()
            + self.text.len()
    }

    pub fn lexicon(&self) -> Lexicon<'_> {
        let Self { count, start_bits, entry_bits, .. } = *self;
        Lexicon {
            count,
            start_bits,
            starts: &self.starts,
            lengths: &self.lengths,
            entry_bits,
            entries: &self.entries,
            text: &self.text,
        }
    }

    pub fn dictionary<'a>(&'a self, lexicon: &'a Lexicon<'a>) -> Dictionary<'a> {
        Dictionary { lexicon, escape: self.escape, index_bits: self.index_bits, sorted: &self.sorted }
    }
}
