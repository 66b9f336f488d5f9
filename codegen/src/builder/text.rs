//! The way in for records and for trained models.

use super::source::{Recipe, Source};
use crate::options::{Model, Split, TextOptions};
use crate::plain::{Error, Result, Texts};
use crate::plan::text::PiecePlan;
use crate::report::BakedText;
use crate::train::saved::is_model;
use crate::train::{Pieces, Purpose};
use std::path::{Path, PathBuf};

/// Generates a module of compressed records, or of a model for messages.
///
/// [`Builder::records`](crate::Builder::records) and its neighbours return one.
#[derive(Clone, Debug)]
pub struct TextBuilder {
    purpose: Purpose,
    pub(super) recipe: Recipe<TextOptions>,
}

impl super::Builder {
    /// Embeds the lines of the file at `path`, each readable on its own.
    pub fn records_from_file(path: impl AsRef<Path>) -> TextBuilder {
        TextBuilder::from_files(Purpose::Records, [path])
    }

    /// Embeds `records`, each readable on its own.
    pub fn records(records: impl IntoIterator<Item = impl AsRef<[u8]>>) -> TextBuilder {
        let sources = Texts::collect(records).map(|records| vec![Source::Records(records)]);
        TextBuilder { purpose: Purpose::Records, recipe: Recipe::new(sources) }
    }

    /// An encoder and a decoder for messages. The file at `path` is a saved model, or samples to
    /// train one on, one a line.
    pub fn messages_from_file(path: impl AsRef<Path>) -> TextBuilder {
        TextBuilder::from_files(Purpose::Messages, [path])
    }

    /// An encoder and a decoder for messages like `samples`.
    pub fn messages(samples: impl IntoIterator<Item = impl AsRef<[u8]>>) -> TextBuilder {
        TextBuilder { purpose: Purpose::Messages, ..Self::records(samples) }
    }
}

impl TextBuilder {
    #[doc(hidden)]
    pub fn from_files(purpose: Purpose, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        Self { purpose, recipe: Recipe::new(Ok(Source::files(paths))) }
    }

    #[doc(hidden)]
    pub fn from_bytes(purpose: Purpose, files: Vec<(PathBuf, Vec<u8>)>) -> Self {
        Self { purpose, recipe: Recipe::new(Ok(Source::read_files(files))) }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_options(self, options: TextOptions) -> Self {
        Self { recipe: Recipe { options, ..self.recipe }, ..self }
    }

    /// Writes a model for messages like these texts to `path`. Training may improve from release
    /// to release, but a saved model always gives the same code.
    ///
    /// # Errors
    /// If an input or an option is invalid, or the file cannot be written.
    #[cfg(feature = "source")]
    pub fn save_model(&self, path: impl AsRef<Path>) -> Result<()> {
        super::output::write(
            path.as_ref(),
            &Self { purpose: Purpose::Messages, ..self.clone() }.bake()?.save(),
        )
    }

    /// Trains the model, or loads it.
    #[doc(hidden)]
    pub fn bake(&self) -> Result<BakedText> {
        let options = &self.recipe.options;
        let baked = |plan| BakedText { plan, purpose: self.purpose, options: options.clone() };
        let mut records = Texts::default();
        for source in self.recipe.sources()? {
            if let Source::Records(listed) = source {
                listed.iter().try_for_each(|record| records.push(record))?;
                continue;
            }
            let (path, bytes) = source.content()?;
            if self.purpose == Purpose::Messages && is_model(&bytes) {
                let pieces = self.load(&bytes).map_err(|error| error.in_file(Some(path)))?;
                return Ok(baked(PiecePlan::for_messages(pieces)));
            }
            let end = match options.split.unwrap_or(Split::Lines) {
                Split::Lines => b'\n',
                Split::Nul => 0,
                Split::None => {
                    records.push(&bytes)?;
                    continue;
                }
            };
            for record in bytes.split_inclusive(|&byte| byte == end) {
                records.push(record.strip_suffix(&[end]).unwrap_or(record))?;
            }
        }
        let plan = PiecePlan::train(&records, options.model.unwrap_or(Model::Auto), self.purpose)?;
        Ok(baked(if self.purpose == Purpose::Messages { PiecePlan::for_messages(plan.pieces) } else { plan }))
    }

    fn load(&self, bytes: &[u8]) -> Result<Pieces> {
        let trained = Pieces::load(bytes)?;
        if self.recipe.sources()?.len() > 1 {
            return Err(Error::input("a saved model cannot be combined with other files"));
        }
        match self.recipe.options.model {
            Some(model) if model != Model::Auto && model != trained.model => Err(Error::in_option(
                "model",
                format!("the saved model is `{}`, not `{model}`", trained.model),
            )),
            _ => Ok(trained),
        }
    }
}
