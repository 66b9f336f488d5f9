//! Models of pieces as the runtime has them: lexicons, and the records that are stored with them.

mod pool;
pub(crate) mod store;
pub(crate) mod tables;

use crate::options::Model;
use crate::plain::{Result, Texts};
use crate::train::{Pieces, Purpose};
use store::Store;
use tables::Tables;

/// A model with its tables, and the samples in its code.
#[derive(Debug)]
pub(crate) struct PiecePlan {
    pub pieces: Pieces,
    pub tables: Vec<Tables>,
    pub store: Store,
}

impl PiecePlan {
    /// Trains on `records`. `auto` is the model that stores them in the fewest bytes, so the sizes
    /// of tables and stores decide what messages mean, and must not change.
    pub fn train(records: &Texts, model: Model, purpose: Purpose) -> Result<Self> {
        if model == Model::Auto {
            return [Model::Bytes, Model::Words, Model::Tokens]
                .into_iter()
                .map(|model| Self::train(records, model, purpose))
                .min_by_key(|plan| plan.as_ref().map_or(usize::MAX, Self::stored_bytes))
                .expect("there are three");
        }
        let (pieces, spelled) = Pieces::train(records, model, purpose)?;
        let store = Store::new(records, &pieces, &spelled)?;
        drop(spelled);
        Ok(Self::with_store(pieces, store))
    }

    fn with_store(pieces: Pieces, store: Store) -> Self {
        // A trained model serves more data than it was trained on.
        let scale = if store.len == 0 { usize::MAX } else { store.data.len() };
        let tables = pieces.vocabularies.iter().map(|vocabulary| Tables::new(vocabulary, scale)).collect();
        Self { pieces, tables, store }
    }

    /// The model without the samples, just as it is when read from its file.
    pub fn for_messages(pieces: Pieces) -> Self {
        Self::with_store(pieces, Store::default())
    }

    /// All that the records put in a binary.
    pub fn stored_bytes(&self) -> usize {
        self.tables.iter().map(Tables::stored_bytes).sum::<usize>()
            + self.store.directory.len()
            + self.store.data.len()
    }
}
