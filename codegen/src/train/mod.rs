//! What is learned from samples. They are cut into pieces ([`words`], [`tokens`]), and the pieces
//! get a code ([`vocabulary`]).
//!
//! Programs train when they are built, so a released way of training never changes its result.
//! Build scripts and macros run unoptimised, so the loops over every byte are written plainly.

pub(crate) mod saved;
mod tokens;
pub(crate) mod trie;
pub(crate) mod vocabulary;
mod words;

use crate::options::Model;
use crate::plain::{Result, Texts};
use vocabulary::Vocabulary;

/// What a model is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The samples themselves, which are cut at build time in the best way.
    Records,
    /// Other texts like the samples, which the runtime cuts.
    Messages,
}

/// A piece of a cut record: its id above its length.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Piece(u32);

impl Piece {
    const LEN_BITS: u32 = 5;
    const IDS: usize = 1 << (32 - Self::LEN_BITS);

    #[inline(always)]
    fn new(id: usize, len: usize) -> Self {
        Self((id << Self::LEN_BITS | len) as u32)
    }

    #[inline(always)]
    pub fn id(self) -> usize {
        (self.0 >> Self::LEN_BITS) as usize
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.0 as usize % (1 << Self::LEN_BITS)
    }
}

/// Records, cut into pieces.
#[derive(Debug, Default)]
pub(crate) struct Cut {
    pub pieces: Vec<Piece>,
    /// How many pieces each record has.
    pub counts: Vec<u32>,
}

impl Cut {
    fn for_records(records: usize) -> Self {
        Self { pieces: Vec::new(), counts: Vec::with_capacity(records) }
    }

    /// The pieces of each record.
    pub fn records(&self) -> impl Iterator<Item = &[Piece]> {
        let mut rest = &self.pieces[..];
        self.counts.iter().map(move |&count| rest.split_off(..count as usize).unwrap_or_default())
    }
}

/// A model of pieces: one vocabulary, or two that take turns.
#[derive(Debug)]
pub(crate) struct Pieces {
    pub model: Model,
    pub vocabularies: Vec<Vocabulary>,
}

/// The samples as a model has them.
#[derive(Debug)]
pub(crate) struct Spelled {
    pub cut: Cut,
    /// For each vocabulary, the place there of each id. A piece that it lacks has the escape's.
    pub places: Vec<Vec<u32>>,
}

impl Pieces {
    /// Trains `bytes`, `words` or else `tokens`.
    pub fn train(records: &Texts, model: Model, purpose: Purpose) -> Result<(Self, Spelled)> {
        let (cut, texts) = match model {
            Model::Bytes => tokens::bytes(records)?,
            Model::Words => words::cut(records)?,
            _ => tokens::learn(records, purpose)?,
        };
        let turns = 0..texts.len();
        let (vocabularies, places) = turns
            .map(|turn| vocabulary::for_turn(&cut, &texts, turn, model, purpose))
            .collect::<Result<_>>()?;
        Ok((Self { model, vocabularies }, Spelled { cut, places }))
    }

    /// The most bits that a byte of a message takes: at worst each lexicon has a turn for it, and
    /// it is spelled out.
    pub fn max_bits(&self) -> usize {
        self.vocabularies.iter().map(|vocabulary| vocabulary.max_len() as usize).sum::<usize>() + 12
    }
}
