//! The way into the generator, for build scripts and for the other front ends.

use super::source::{Recipe, Source};
use crate::alphabet::Alphabet;
use crate::code::Code;
use crate::input::count::Counter;
use crate::input::memory::{self, CodewordRow, LengthRow, SymbolType};
use crate::input::{self, Listing};
use crate::options::{Options, Spec, Stage, Unit, Value, idle};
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
        Self::from_listing(memory::counts(counts))
    }

    /// The canonical code with these codeword lengths. A row is `(symbol, length)`, or a length
    /// alone for the symbols 0, 1, 2 and so on. A length of 0 leaves its symbol out.
    ///
    /// ```
    /// const LENGTHS: [u8; 5] = [2, 2, 3, 3, 2];
    /// huffbake_codegen::Builder::from_lengths(LENGTHS).generate()?;
    /// huffbake_codegen::Builder::from_lengths([('z', 1), ('y', 2), ('x', 2)]).order("as-listed").generate()?;
    /// # Ok::<(), huffbake_codegen::Error>(())
    /// ```
    pub fn from_lengths(rows: impl IntoIterator<Item = impl LengthRow>) -> Self {
        Self::from_listing(memory::lengths(rows))
    }

    /// The code with these codewords. A row is `(symbol, bits, length)` or `(symbol, "0101")`, or
    /// either without its symbol, for the symbols 0, 1, 2 and so on.
    ///
    /// ```
    /// const TABLE: [(u32, u8); 3] = [(0x1, 1), (0x1, 2), (0x0, 2)];
    /// huffbake_codegen::Builder::from_codewords(&TABLE).generate()?;
    /// huffbake_codegen::Builder::from_codewords([(-1, "01"), (0, "1"), (1, "00")]).generate()?;
    /// # Ok::<(), huffbake_codegen::Error>(())
    /// ```
    pub fn from_codewords(rows: impl IntoIterator<Item = impl CodewordRow>) -> Self {
        Self::from_listing(memory::codewords(rows))
    }

    /// A code for the symbols of `sample`, counted in `unit`: a [`Unit`] or its name.
    pub fn from_sample(sample: impl AsRef<[u8]>, unit: impl Display) -> Self {
        let count = || {
            let unit = Unit::parse(&unit.to_string())
                .map_err(|cause| Error::in_option("unit", format!("unit: {cause}")))?;
            let mut counter = Counter::new(unit);
            sample.as_ref().chunks(1 << 16).try_for_each(|piece| counter.feed(piece))?;
            counter.end_file()?;
            let mut listing = counter.listing()?;
            if let Some(path) = file_named(sample.as_ref()) {
                listing.remarks.warn(format!("the sample is the name of the file {path}, and the name was counted; pass the file's bytes to count those"));
            }
            Ok(listing)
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

        let is_idle = |spec: &Spec| {
            spec.stage == Stage::Reading
                && listings.iter().all(|listing| !listing.remarks.heeded.contains(&spec.name))
        };
        let mut warnings = idle(options, is_idle, "on this form of input");
        warnings.extend(code.warnings.iter().cloned());
        let mut readings = Vec::new();
        for Listing { path, remarks, .. } in listings {
            let name = path.map_or("the input".to_owned(), |path| path.display().to_string());
            readings.push(format!("{name}: {}", remarks.reading.join(", ")));
            warnings.extend(remarks.warnings.iter().map(|warning| format!("{name}: {warning}")));
        }
        Ok(Baked { code, plan, options: options.clone(), readings, warnings })
    }
}

/// The sample as a path, if a file has that name.
fn file_named(sample: &[u8]) -> Option<&str> {
    let name = std::str::from_utf8(Some(sample).filter(|sample| sample.len() < 4096)?).ok()?;
    Path::new(name).is_file().then_some(name)
}
