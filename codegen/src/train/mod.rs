//! What is learned from samples. They are cut into pieces ([`words`], [`tokens`]), and the pieces
//! get a code ([`vocabulary`]). Or each byte is predicted from its [`context`].
//!
//! Programs train when they are built, so a released way of training never changes its result.
//! Build scripts and macros run unoptimised, so the loops over every byte are written plainly.

pub(crate) mod context;
pub(crate) mod log;
pub(crate) mod saved;
mod tokens;
pub(crate) mod trie;
pub(crate) mod vocabulary;
mod words;

use crate::options::Model;
use crate::plain::{Fnv, Result, Texts};
use vocabulary::Vocabulary;

/// What a model is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The samples themselves, which are cut at build time in the best way.
    Records,
    /// Other texts like the samples, which the runtime cuts.
    Messages,
}

/// Is called after each step of training.
pub type Progress<'a> = &'a dyn Fn();

/// How many steps it takes to train `model`.
pub(crate) fn steps(model: Model) -> usize {
    match model {
        Model::Auto => tokens::ROUNDS + 3,
        Model::Tokens => tokens::ROUNDS + 1,
        Model::Context => context::STEPS,
        Model::Bytes | Model::Words => 1,
    }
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
    pub fn train(
        records: &Texts,
        model: Model,
        purpose: Purpose,
        progress: Progress<'_>,
    ) -> Result<(Self, Spelled)> {
        let (cut, texts) = match model {
            Model::Bytes => tokens::bytes(records)?,
            Model::Words => words::cut(records)?,
            _ => tokens::learn(records, purpose, progress)?,
        };
        let turns = 0..texts.len();
        let (vocabularies, places) = turns
            .map(|turn| vocabulary::for_turn(&cut, &texts, turn, model, purpose))
            .collect::<Result<_>>()?;
        progress();
        Ok((Self { model, vocabularies }, Spelled { cut, places }))
    }

    /// A hash of all that the meaning of a message depends on.
    pub fn fingerprint(&self) -> u64 {
        let mut hash = Fnv::default();
        for vocabulary in &self.vocabularies {
            for (piece, codeword) in vocabulary.entries() {
                hash.write(&[codeword.len as u8, piece.map_or(u8::MAX, |piece| piece.len() as u8)]);
                hash.write(piece.unwrap_or_default());
            }
        }
        hash.0
    }

    /// The most bits that a byte of a message takes: at worst each lexicon has a turn for it, and
    /// it is spelled out.
    pub fn max_bits(&self) -> usize {
        self.vocabularies.iter().map(|vocabulary| vocabulary.max_len() as usize).sum::<usize>() + 12
    }
}

#[derive(Debug)]
pub(crate) enum Learned {
    Pieces(Pieces),
    Contexts(context::Contexts),
}

/// A model for messages: all that the two ends must agree on.
#[derive(Debug)]
pub(crate) struct Trained {
    pub learned: Learned,
    pub check_bits: u32,
}

impl Trained {
    pub fn model(&self) -> Model {
        match &self.learned {
            Learned::Pieces(pieces) => pieces.model,
            Learned::Contexts(_) => Model::Context,
        }
    }

    pub fn fingerprint(&self) -> u64 {
        let mut hash = Fnv(match &self.learned {
            Learned::Pieces(pieces) => pieces.fingerprint(),
            Learned::Contexts(contexts) => contexts.fingerprint(),
        });
        if self.check_bits > 0 {
            hash.write(&[self.check_bits as u8]);
        }
        hash.0
    }
}
