//! What a builder is made from.

use crate::input::{self, Listing};
use crate::plain::{Result, Texts};
use std::borrow::Cow;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub(super) enum Source {
    File(PathBuf),
    /// The bytes of a file that a front end has read, and its name for messages.
    Bytes(PathBuf, Vec<u8>),
    /// Counts or a code from memory.
    Listed(Box<Listing>),
    /// Records or samples from memory.
    Records(Texts),
}

impl Source {
    pub fn files(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Vec<Self> {
        paths.into_iter().map(|path| Self::File(path.as_ref().to_owned())).collect()
    }

    pub fn read_files(files: Vec<(PathBuf, Vec<u8>)>) -> Vec<Self> {
        files.into_iter().map(|(name, bytes)| Self::Bytes(name, bytes)).collect()
    }

    /// The name and the bytes of a file. What is in memory has neither.
    pub fn content(&self) -> Result<(&Path, Cow<'_, [u8]>)> {
        Ok(match self {
            Self::File(path) => (path, input::read_file(path)?.into()),
            Self::Bytes(name, bytes) => (name, bytes.into()),
            Self::Listed(_) | Self::Records(_) => (Path::new(""), Cow::default()),
        })
    }
}

/// Sources and the options for them, or the first thing that was wrong with either.
#[derive(Clone, Debug)]
pub(super) struct Recipe<O> {
    pub sources: Result<Vec<Source>>,
    pub options: O,
}

impl<O: crate::options::Set> Recipe<O> {
    pub fn new(sources: Result<Vec<Source>>) -> Self {
        Self { sources, options: O::default() }
    }

    pub fn set(&mut self, name: &str, text: &str) {
        if let (Ok(_), Err(error)) = (&self.sources, self.options.set(name, text)) {
            self.sources = Err(error);
        }
    }

    pub fn sources(&self) -> Result<&[Source]> {
        self.sources.as_deref().map_err(Clone::clone)
    }

    #[cfg(feature = "source")]
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let sources = self.sources.iter().flatten();
        sources.filter_map(|source| if let Source::File(path) = source { Some(path.as_path()) } else { None })
    }
}
