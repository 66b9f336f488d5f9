//! Models of text, for embedded records and for trained messages.
//!
//! The stages mirror a codec's: samples are cut into pieces ([`words`], [`tokens`]), the pieces
//! get a code ([`vocabulary`]), and that is laid out as tables ([`tables`]).
//!
//! Build scripts and macros run unoptimised, so the loops over every byte are written plainly.

mod pool;
pub(crate) mod saved;
pub(crate) mod store;
pub(crate) mod tables;
mod tokens;
mod trie;
pub(crate) mod vocabulary;
mod words;

use crate::options::Model;
use crate::plain::Result;
use store::Store;
use tables::Tables;
use vocabulary::Vocabulary;

/// What a model is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The samples themselves, which are cut at build time in the best way.
    Records,
    /// Other texts like the samples, which the runtime cuts.
    Messages,
}

/// A piece of a cut record: its number in the vocabulary, and its length.
#[derive(Clone, Copy, Debug)]
struct Piece {
    id: u32,
    len: u8,
}

/// Records, cut into pieces.
#[derive(Debug, Default)]
struct Cut {
    /// The distinct pieces, by id, for each of the lexicons that take turns.
    texts: Vec<Vec<Vec<u8>>>,
    pieces: Vec<Piece>,
    /// For each record, the number of pieces up to its end.
    ends: Vec<usize>,
}

/// A trained model, and for records their compressed form.
#[derive(Debug)]
pub(crate) struct Trained {
    pub model: Model,
    pub vocabularies: Vec<Vocabulary>,
    pub tables: Vec<Tables>,
    pub store: Store,
}

impl Trained {
    pub fn new(records: &[&[u8]], model: Model, purpose: Purpose) -> Result<Self> {
        let cut = match model {
            Model::Auto => {
                let all = [Model::Bytes, Model::Words, Model::Tokens]
                    .map(|model| Self::new(records, model, purpose));
                return all
                    .into_iter()
                    .min_by_key(|trained| trained.as_ref().map_or(usize::MAX, Self::stored_bytes))
                    .expect("there are three");
            }
            Model::Bytes => tokens::bytes(records),
            Model::Words => words::cut(records),
            Model::Tokens => tokens::learn(records, purpose),
        };
        let (vocabularies, spellings): (Vec<_>, Vec<_>) = (0..cut.texts.len())
            .map(|turn| vocabulary::for_turn(&cut, turn, model, purpose))
            .collect::<Result<_>>()?;
        let store = Store::new(records, &cut, &spellings)?;
        Ok(Self::with_store(model, vocabularies, store))
    }

    fn with_store(model: Model, vocabularies: Vec<Vocabulary>, store: Store) -> Self {
        // A trained model serves more data than it was trained on.
        let scale = if store.len == 0 { usize::MAX } else { store.data.len() };
        let tables = vocabularies.iter().map(|vocabulary| Tables::new(vocabulary, scale)).collect();
        Self { model, vocabularies, tables, store }
    }

    /// The model without the samples, just as it is when read from its file.
    pub fn for_messages(model: Model, vocabularies: Vec<Vocabulary>) -> Self {
        Self::with_store(model, vocabularies, Store::default())
    }

    /// All that the records put in a binary.
    pub fn stored_bytes(&self) -> usize {
        self.tables.iter().map(Tables::stored_bytes).sum::<usize>()
            + self.store.directory.len()
            + self.store.data.len()
    }

    /// The most bits that a byte of a message takes: at worst each lexicon has a turn for it, and
    /// it is spelled out.
    pub fn max_bits(&self) -> usize {
        self.vocabularies.iter().map(|vocabulary| vocabulary.max_len() as usize).sum::<usize>() + 12
    }
}
