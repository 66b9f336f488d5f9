//! A vocabulary, laid out as the runtime's `Lexicon` and `Dictionary`.

use super::pool;
use super::vocabulary::Vocabulary;
use huffbake_runtime::__v1::text::{Dictionary, LENGTH_BITS, Lexicon, MAX_PIECE, OPEN};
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
    pub entry_bytes: usize,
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
    numbers.for_each(|number| writer.write_bits_lsb(number as u32, bits).expect("the table has room"));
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
        let len_at = |window: u32| lengths.partition_point(|&[last, _]| last == 0 || last < window) as u8;
        let start = |prefix: u32| {
            let [least, most] =
                [0, u32::MAX >> start_bits].map(|rest| len_at(prefix << (32 - start_bits) | rest));
            if least == most { least } else { OPEN + least }
        };

        let listed: Vec<_> = pieces.iter().flatten().map(Vec::as_slice).collect();
        let first_listed = pieces.len() - listed.len();
        let (mut text, offsets) = pool::pack(&listed);
        let entry_bytes = (bits_for(text.len() + 1) + LENGTH_BITS).div_ceil(8) as usize;
        let index_bits = bits_for(pieces.len());
        text.resize(text.len() + MAX_PIECE, 0);
        let mut entries = Vec::new();
        for &place in &places {
            let entry =
                |piece: &Vec<u8>| (offsets[place - first_listed] as u64) << LENGTH_BITS | piece.len() as u64;
            entries.extend_from_slice(
                &pieces[place].as_ref().map_or(u64::MAX, entry).to_le_bytes()[..entry_bytes],
            );
        }
        entries.extend([u8::MAX; 8]);
        Self {
            count: pieces.len() as u32,
            start_bits,
            starts: (0..1 << start_bits).map(start).collect(),
            entry_bytes,
            entries,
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
        let Self { count, start_bits, entry_bytes, .. } = *self;
        Lexicon {
            count,
            start_bits,
            starts: &self.starts,
            lengths: &self.lengths,
            entry_bytes,
            entries: &self.entries,
            text: &self.text,
        }
    }

    pub fn dictionary<'a>(&'a self, lexicon: &'a Lexicon<'a>) -> Dictionary<'a> {
        Dictionary { lexicon, escape: self.escape, index_bits: self.index_bits, sorted: &self.sorted }
    }
}
