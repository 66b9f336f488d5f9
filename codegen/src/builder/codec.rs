//! The way into the generator, for build scripts and for the other front ends.

use super::source::{Recipe, Source};
use crate::alphabet::Alphabet;
use crate::code::Code;
use crate::input::count::Counter;
use crate::input::memory::{self, SymbolType};
use crate::input::{self, Listing};
use crate::options::{Options, Unit, Value};
use crate::plain::{Error, Result};
use crate::plan::Plan;
use crate::report::Baked;
use std::fmt::Display;
use std::path::{Path, PathBuf};

/// Generates the module for one code.
///
/// Each option is a method. One that is a choice takes its enum or its name, such as
/// `Strategy::Cascade` or `"cascade"`. An invalid value is reported when the module is generated.
#[derive(Clone, Debug)]
pub struct Builder {
    pub(super) recipe: Recipe<Options>,
}

impl Builder {
    /// A code for the frequency file at `path`. In a build script, a relative path starts at the
    /// package's `Cargo.toml`.
    pub fn from_file(path: impl AsRef<Path>) -> Self {
        Self::from_files([path])
    }

    /// A code for the sum of several frequency files.
    pub fn from_files(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        Self { recipe: Recipe::new(Ok(Source::files(paths))) }
    }

    /// A code for pairs of a symbol and its count, which may be any kind of number.
    pub fn from_counts<S: SymbolType>(counts: impl IntoIterator<Item = (S, impl Display)>) -> Self {
        Self::from_listing(memory::listing(counts))
    }

    /// A code for the symbols of `sample`, counted in `unit`: a [`Unit`] or its name.
    pub fn from_sample(sample: impl AsRef<[u8]>, unit: impl Display) -> Self {
        let count = || {
            let unit = Unit::parse(&unit.to_string())
                .map_err(|cause| Error::in_option("unit", format!("unit: {cause}")))?;
            let mut counter = Counter::new(unit);
            sample.as_ref().chunks(1 << 16).try_for_each(|piece| counter.feed(piece))?;
            counter.end_file().map(|()| counter.listing())
        };
        Self::from_listing(count())
    }

    fn from_listing(listing: Result<Listing>) -> Self {
        Self { recipe: Recipe::new(listing.map(|listing| vec![Source::Listed(listing.into())])) }
    }

    /// A code for files that a front end has read: each one's name and bytes.
    #[doc(hidden)]
    pub fn from_bytes(files: Vec<(PathBuf, Vec<u8>)>) -> Self {
        Self { recipe: Recipe::new(Ok(Source::read_files(files))) }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { recipe: Recipe { options, ..self.recipe } }
    }

    /// Runs every stage up to the plan.
    #[doc(hidden)]
    pub fn bake(&self) -> Result<Baked> {
        let options = &self.recipe.options;
        let read = |source: &Source| match source {
            Source::Listed(listing) => Ok(Listing::clone(listing)),
            file => file.content().and_then(|(name, bytes)| input::parse(&bytes, name, options)),
        };
        let mut listings = self.recipe.sources()?.iter().map(read).collect::<Result<Vec<_>>>()?;
        let only_path =
            listings.first().filter(|_| listings.len() == 1).and_then(|listing| listing.path.clone());
        let code = Alphabet::new(&mut listings, options)
            .and_then(|alphabet| Code::new(alphabet, options))
            .map_err(|error| error.in_file(only_path.as_deref()))?;
        let plan = Plan::new(&code, options)?;

        let (mut readings, mut warnings) = (Vec::new(), Vec::new());
        for Listing { path, remarks, .. } in listings {
            let name = path.map_or("the counts".to_owned(), |path| path.display().to_string());
            readings.push(format!("{name}: {}", remarks.reading.join(", ")));
            warnings.extend(remarks.warnings.iter().map(|warning| format!("{name}: {warning}")));
        }
        Ok(Baked { code, plan, options: options.clone(), readings, warnings })
    }
}
