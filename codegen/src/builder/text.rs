//! The way in for records and for trained models.

use crate::emit::{self, Target};
use crate::input::read_file;
use crate::options::{Model, Split, TextOptions};
use crate::plain::{Error, Result};
use crate::text::saved::is_model;
use crate::text::{Purpose, Trained};
use huffbake_runtime::__v1::text::Messages;
use proc_macro2::TokenStream;
use std::borrow::Cow;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
enum Source {
    File(PathBuf),
    /// The bytes of a file, and its name for messages.
    Bytes(PathBuf, Vec<u8>),
    Record(Vec<u8>),
}

/// Generates a module of compressed records, or of a model for messages.
///
/// [`Builder::records`](crate::Builder::records) and its neighbours return one.
#[derive(Clone, Debug)]
pub struct TextBuilder {
    purpose: Purpose,
    sources: Vec<Source>,
    pub(crate) options: TextOptions,
    pub(crate) error: Option<Error>,
}

impl super::Builder {
    /// Embeds the lines of the file at `path`, each readable on its own.
    pub fn records_from_file(path: impl AsRef<Path>) -> TextBuilder {
        TextBuilder::from_files(Purpose::Records, [path])
    }

    /// Embeds `records`, each readable on its own.
    pub fn records(records: impl IntoIterator<Item = impl AsRef<[u8]>>) -> TextBuilder {
        TextBuilder::new(
            Purpose::Records,
            records.into_iter().map(|record| Source::Record(record.as_ref().to_vec())),
        )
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
    fn new(purpose: Purpose, sources: impl Iterator<Item = Source>) -> Self {
        Self { purpose, sources: sources.collect(), options: TextOptions::default(), error: None }
    }

    #[doc(hidden)]
    pub fn from_files(purpose: Purpose, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        Self::new(purpose, paths.into_iter().map(|path| Source::File(path.as_ref().to_owned())))
    }

    #[doc(hidden)]
    pub fn from_bytes(purpose: Purpose, files: Vec<(PathBuf, Vec<u8>)>) -> Self {
        Self::new(purpose, files.into_iter().map(|(name, bytes)| Source::Bytes(name, bytes)))
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_options(self, options: TextOptions) -> Self {
        Self { options, ..self }
    }

    #[cfg(feature = "source")]
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.sources
            .iter()
            .filter_map(|source| if let Source::File(path) = source { Some(path.as_path()) } else { None })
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
        if let Some(error) = &self.error {
            return Err(error.clone());
        }
        let baked = |trained| BakedText { trained, purpose: self.purpose, options: self.options.clone() };
        let mut contents = Vec::new();
        for source in &self.sources {
            contents.push(match source {
                Source::File(path) => (Some(path), Cow::from(read_file(path)?)),
                Source::Bytes(name, bytes) => (Some(name), bytes.into()),
                Source::Record(record) => (None, record.into()),
            });
        }
        let mut records = Vec::new();
        for (path, bytes) in &contents {
            let end = match (path, self.options.split.unwrap_or(Split::Lines)) {
                (Some(path), _) if self.purpose == Purpose::Messages && is_model(bytes) => {
                    return self.load(bytes).map(baked).map_err(|error| error.in_file(Some(path)));
                }
                (Some(_), Split::Lines) => b'\n',
                (Some(_), Split::Nul) => 0,
                (None, _) | (_, Split::None) => {
                    records.push(&bytes[..]);
                    continue;
                }
            };
            records.extend(
                bytes
                    .split_inclusive(|&byte| byte == end)
                    .map(|record| record.strip_suffix(&[end]).unwrap_or(record)),
            );
        }
        let trained = Trained::new(&records, self.options.model.unwrap_or(Model::Auto), self.purpose)?;
        Ok(baked(if self.purpose == Purpose::Messages {
            Trained::for_messages(trained.model, trained.vocabularies)
        } else {
            trained
        }))
    }

    fn load(&self, bytes: &[u8]) -> Result<Trained> {
        let trained = Trained::load(bytes)?;
        if self.sources.len() > 1 {
            return Err(Error::input("a saved model cannot be combined with other files"));
        }
        match self.options.model {
            Some(model) if model != Model::Auto && model != trained.model => Err(Error::in_option(
                "model",
                format!("the saved model is `{}`, not `{model}`", trained.model),
            )),
            _ => Ok(trained),
        }
    }
}

/// The result of [`TextBuilder::bake`].
#[derive(Debug)]
pub struct BakedText {
    trained: Trained,
    purpose: Purpose,
    options: TextOptions,
}

impl BakedText {
    /// Any bytes are valid text, so there are none.
    pub fn warnings(&self) -> &[String] {
        &[]
    }

    /// The module's items, for a macro. `runtime` is the path of a crate that has the runtime.
    pub fn tokens(&self, runtime: TokenStream) -> TokenStream {
        emit::text(&self.trained, self.purpose, &Target::expansion(runtime, self.options.runtime.as_deref()))
    }

    /// The module's source.
    #[cfg(feature = "source")]
    pub fn source(&self) -> String {
        use crate::options::Set;
        let tokens = emit::text(&self.trained, self.purpose, &Target::file(self.options.runtime.as_deref()));
        let command = if self.purpose == Purpose::Records {
            "records <text file>"
        } else {
            "messages <model or samples>"
        };
        emit::source::format(tokens, &format!("huffbake {command}{}", self.options.flags()))
    }

    /// The file of a model for messages.
    pub fn save(&self) -> String {
        self.trained.save()
    }

    /// The generated `FINGERPRINT`.
    pub fn fingerprint(&self) -> u64 {
        self.trained.fingerprint()
    }

    /// Calls `work` with a model for messages, as generated code would have it.
    pub fn with_messages<T>(&self, work: impl FnOnce(&Messages<'_>) -> T) -> T {
        let tables = [&self.trained.tables[0], &self.trained.tables[self.trained.tables.len() - 1]];
        let lexicons = tables.map(|tables| tables.lexicon());
        let dictionaries = [0, 1].map(|turn| tables[turn].dictionary(&lexicons[turn]));
        work(&Messages {
            dictionaries: dictionaries.each_ref(),
            words: self.trained.model == Model::Words,
            max_bits: self.trained.max_bits(),
        })
    }
}
