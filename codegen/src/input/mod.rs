//! From files and memory to rows of symbols and weights. Nothing is dropped without a word.

mod columns;
pub(crate) mod count;
mod delimited;
mod grid;
mod json;
pub(crate) mod memory;
pub(crate) mod native;
pub(crate) mod number;
pub(crate) mod records;
mod roles;
mod spaced;
mod table;
pub(crate) mod text;

use crate::options::{Input, Options, Order, Symbols, Unit};
use crate::plain::{Codeword, Error, Result, Weight, limits};
use std::io::Read;
use std::path::{Path, PathBuf};

/// One symbol, as its source spells it.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub symbol: String,
    pub weight: Option<Weight>,
    /// With `input = lengths`, only its length counts, and zero means that the symbol is unused.
    pub codeword: Codeword,
    /// From 1, or 0 in a source without lines.
    pub line: usize,
}

/// The rows of one source, and what it says about them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Listing {
    pub path: Option<PathBuf>,
    pub rows: Vec<Row>,
    pub unit: Option<Unit>,
    pub symbols: Option<Symbols>,
    pub input: Option<Input>,
    pub order: Option<Order>,
    /// The row of the escape codeword, in an exported code.
    pub escape: Option<Row>,
    pub remarks: Remarks,
}

/// What the reader has to say about a source.
#[derive(Clone, Debug, Default)]
pub(crate) struct Remarks {
    /// How it was read, in phrases.
    pub reading: Vec<String>,
    pub warnings: Vec<String>,
}

/// Reads all of `source`, unless it is past the limit on file size.
pub fn read_all(source: impl Read, path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).map_err(|error| Error::io(path, &error))?;
    check_size(bytes.len() as u64, path).map(|()| bytes)
}

fn check_size(size: u64, path: &Path) -> Result<()> {
    if size > limits::FILE_BYTES {
        let cause = format!("the file size is above the limit of {} bytes", limits::FILE_BYTES);
        return Err(Error::input(cause).in_file(Some(path)));
    }
    Ok(())
}

/// Reads a file, unless it is past the limit on file size.
pub fn read_file(path: &Path) -> Result<Vec<u8>> {
    let file = std::fs::File::open(path).map_err(|error| match std::path::absolute(path) {
        Ok(full) if path.is_relative() => {
            Error::io(path, &error).with_hint(&format!("it was looked for at {}", full.display()))
        }
        _ => Error::io(path, &error),
    })?;
    check_size(file.metadata().map_or(0, |metadata| metadata.len()), path)?;
    read_all(file, path)
}

/// Reads the bytes of a frequency file of any form.
pub(crate) fn parse(bytes: &[u8], path: &Path, options: &Options) -> Result<Listing> {
    let read = || {
        let mut remarks = Remarks::default();
        let text = text::decode(bytes, options.encoding.as_deref(), &mut remarks)?;
        if native::is_native(&text) {
            return native::read(&text, remarks);
        }
        let grid = if options.delimiter.is_none() && json::is_json(&text) {
            json::read(&text, &mut remarks)?
        } else {
            table::read(&text, options, &mut remarks)?
        };
        columns::read(grid, options, remarks)
    };
    let listing = read().map_err(|error| error.in_file(Some(path)))?;
    Ok(Listing { path: Some(path.to_owned()), ..listing })
}
