//! The way in for records and for trained models.

use super::source::{Recipe, Source};
use crate::input::records;
use crate::options::{Model, Split, TextOptions, idle};
use crate::plain::{Error, Result, Texts};
use crate::plan::text::PiecePlan;
use crate::report::BakedText;
use crate::train::saved::is_model;
use crate::train::{Pieces, Purpose};
use std::borrow::Cow;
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

    /// Trains the model, or loads it.
    #[doc(hidden)]
    pub fn bake(&self) -> Result<BakedText> {
        self.bake_for(self.purpose)
    }

    pub(super) fn bake_for(&self, purpose: Purpose) -> Result<BakedText> {
        let options = &self.recipe.options;
        let baked = |plan, warnings| BakedText { plan, purpose, options: options.clone(), warnings };
        let are_samples = purpose == Purpose::Messages;
        let (mut records, mut warnings) = (Cow::<Texts>::default(), Vec::new());
        for source in self.recipe.sources()? {
            if let Source::Records(listed) = source {
                records = Cow::Borrowed(listed);
                warnings.extend(idle(
                    options,
                    |spec| spec.name == "split",
                    "on texts that are not in a file",
                ));
                continue;
            }
            let (path, bytes) = source.content()?;
            let in_file = |error: Error| error.in_file(Some(path));
            if are_samples && is_model(&bytes) {
                let plan = PiecePlan::for_messages(self.load(&bytes).map_err(in_file)?);
                return Ok(baked(plan, idle(options, |spec| spec.name == "split", "on a saved model")));
            }
            records::split(&bytes, options.split.unwrap_or(Split::Lines), records.to_mut())
                .map_err(in_file)?;
            let found = records::warnings(&bytes, options.split, are_samples);
            warnings.extend(found.iter().map(|warning| format!("{}: {warning}", path.display())));
        }
        let plan = PiecePlan::train(&records, options.model.unwrap_or(Model::Auto), purpose)?;
        Ok(baked(if are_samples { PiecePlan::for_messages(plan.pieces) } else { plan }, warnings))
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
