//! Reading a file, within the limit on its size.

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
