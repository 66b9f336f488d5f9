//! A vocabulary, laid out as the runtime's `Lexicon`.

use super::pool;
use crate::code::runs::{self, Run, Target};
use crate::plan::start;
use crate::train::vocabulary::Vocabulary;
use huffbake_runtime::__v1::text::{LENGTH_BITS, Lexicon, MAX_PIECE};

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
}

/// The bits that any number up to `max` fits in.
fn bits_for(max: usize) -> u32 {
    usize::BITS - max.leading_zeros()
}

/// The runs of a vocabulary's code. What an incomplete one leaves free is part of the last, and so
/// decodes to an index past the last piece.
fn runs_of(vocabulary: &Vocabulary, places: &[u32], indices: &[u32]) -> Vec<Run> {
    let mut runs = runs::cut(&vocabulary.codewords, places, |place| (Target::Symbols(indices[place]), 0))
        .expect("canonical codewords are a prefix code");
    runs.retain(|run| run.target != Target::Unassigned);
    runs.last_mut().expect("a vocabulary has a codeword").last = u32::MAX;
    runs
}

impl Tables {
    /// The tables for decoding about `data_bytes` bytes.
    pub fn new(vocabulary: &Vocabulary, data_bytes: usize) -> Self {
        let Vocabulary { pieces, codewords } = vocabulary;
        let (mut text, offsets) = pool::pack(pieces);
        let entry_bytes = (bits_for(text.len() + 1) + LENGTH_BITS).div_ceil(8) as usize;
        text.resize(text.len() + MAX_PIECE, 0);

        let mut places: Vec<_> = (0..codewords.len() as u32).collect();
        places.sort_by_key(|&place| codewords[place as usize].len);
        let mut indices = vec![0; places.len()];
        (0..).zip(&places).for_each(|(index, &place)| indices[place as usize] = index);
        let start_bits = (data_bytes / START_SHARE).max(2).ilog2().min(START_BITS).min(vocabulary.max_len());
        let start = start::build(&runs_of(vocabulary, &places, &indices), start_bits);

        let mut entries = Vec::new();
        for &place in &places {
            let entry = |at: usize| u64::from(offsets[at]) << LENGTH_BITS | pieces.get(at).len() as u64;
            let entry = (place as usize).checked_sub(vocabulary.first_place()).map_or(u64::MAX, entry);
            entries.extend_from_slice(&entry.to_le_bytes()[..entry_bytes]);
        }
        entries.extend([u8::MAX; 8]);
        Self {
            count: codewords.len() as u32,
            start_bits,
            starts: start.starts,
            lengths: start.bounds.into_iter().zip(start.offsets).map(Into::into).collect(),
            entry_bytes,
            entries,
            text,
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
}
