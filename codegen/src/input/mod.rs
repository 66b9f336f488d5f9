//! From files and memory to rows of symbols and weights. Nothing is dropped without a word.
//!
//! A file is decoded ([`text`]), cut into cells by the first [`dialect`] that accounts for it, and
//! its cells are given their meaning ([`table`]).

mod cell;
pub(crate) mod count;
mod dialect;
mod grid;
mod listing;
pub(crate) mod memory;
mod names;
pub(crate) mod native;
pub(crate) mod number;
pub(crate) mod quoting;
pub(crate) mod records;
mod table;
pub(crate) mod text;

pub(crate) use listing::{Listing, Remarks, Row, Rows, Tally};

use crate::options::Options;
use crate::plain::{Error, Result, limits};
use std::io::Read;
use std::path::Path;

/// Reads all of `source`, unless it is past the limit on file size.
pub fn read_all(source: impl Read, path: &Path) -> Result<Vec<u8>> {
    read_about(source, 0, path)
}

/// As [`read_all`], when about `size` bytes are expected.
fn read_about(source: impl Read, size: u64, path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(size as usize);
    source.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes).map_err(|error| Error::io(path, &error))?;
    bytes.shrink_to_fit();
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
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    check_size(size, path)?;
    read_about(file, size, path)
}

/// Reads the bytes of a frequency file of any form.
pub(crate) fn parse(bytes: &[u8], path: &Path, options: &Options) -> Result<Listing> {
    let read = || {
        let mut remarks = Remarks::default();
        let text = text::decode(bytes, options.encoding.as_deref(), &mut remarks)?;
        remarks.heeded.push("encoding");
        if options.row.is_none() && native::is_native(&text) {
            return native::read(&text, options, remarks);
        }
        let listing =
            dialect::cut(&text, options, &mut remarks).and_then(|grid| table::read(grid, options, remarks));
        listing.map_err(|error| dialect::advise(error, &text, options))
    };
    let listing = read().map_err(|error| error.in_file(Some(path)))?;
    Ok(Listing { path: Some(path.to_owned()), ..listing })
}
