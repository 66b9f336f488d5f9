//! Decodes a one-dimensional Group 3 fax from standard input, and writes its rows to standard
//! output with a bit for each pixel, black as 1.

use huffbake::fax::{black, white};
use huffbake::{BitReader, BitWriter};
use std::io::{Read, Write};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const WIDTH: usize = 1728;

/// Reads an end of line, which is eleven or more zeros and a one, if that comes next.
fn end_of_line(reader: &mut BitReader<'_>) -> Result<bool> {
    let found = reader.peek_bits(11)? == 0;
    while found && reader.read_bits(1)? == 0 {}
    Ok(found)
}

fn row(reader: &mut BitReader<'_>) -> Result<[u8; WIDTH / 8]> {
    let mut row = [0; WIDTH / 8];
    let (mut pixels, mut is_black) = (BitWriter::new(&mut row), false);
    loop {
        let run = if is_black { black::decode_symbol(reader)? } else { white::decode_symbol(reader)? };
        (0..run).try_for_each(|_| pixels.write_bits(is_black.into(), 1))?;
        // A make-up code does not end its run.
        if run < 64 {
            if pixels.position() == WIDTH {
                return Ok(row);
            }
            is_black = !is_black;
        }
    }
}

fn main() -> Result<()> {
    let (mut input, mut page) = (Vec::new(), Vec::new());
    std::io::stdin().read_to_end(&mut input)?;
    let mut reader = BitReader::new(&input);
    while end_of_line(&mut reader)? {
        // Two ends in a row close the page.
        if end_of_line(&mut reader)? {
            return Ok(std::io::stdout().write_all(&page)?);
        }
        page.extend(row(&mut reader)?);
    }
    Err(format!("no end of line at bit {}", reader.position()).into())
}
