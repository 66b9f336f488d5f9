//! Inflates a raw DEFLATE stream of fixed-code blocks, from standard input to standard output.
//! Two generated modules and the format's raw bits share one reader.

use huffbake::BitReader;
use huffbake::deflate::{distance, literal_length};
use std::io::{Read, Write};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The value, from 0, of a length or distance code. The first `2 * group` codes stand for
/// themselves, and each further `group` take one more extra bit: RFC 1951, section 3.2.5.
fn value(code: u32, group: u32, reader: &mut BitReader<'_>) -> Result<usize> {
    let Some(extra) = (code / group).checked_sub(1) else { return Ok(code as usize) };
    Ok((((group + code % group) << extra) + reader.read_bits_lsb(extra)?) as usize)
}

fn inflate_block(reader: &mut BitReader<'_>, out: &mut Vec<u8>) -> Result<()> {
    loop {
        let len = match literal_length::decode_symbol(reader)? {
            literal @ ..256 => {
                out.push(literal as u8);
                continue;
            }
            256 => return Ok(()),
            code @ 257..285 => 3 + value(u32::from(code) - 257, 4, reader)?,
            285 => 258,
            _ => return Err("an invalid length".into()),
        };
        let back = 1 + value(distance::decode_symbol(reader)?.into(), 2, reader)?;
        let from = out.len().checked_sub(back).ok_or("a distance before the start")?;
        // The copy may overlap what it writes.
        (from..from + len).for_each(|at| out.push(out[at]));
    }
}

fn main() -> Result<()> {
    let (mut input, mut out) = (Vec::new(), Vec::new());
    std::io::stdin().read_to_end(&mut input)?;
    let mut reader = BitReader::new(&input);
    loop {
        let is_last = reader.read_bits_lsb(1)? == 1;
        if reader.read_bits_lsb(2)? != 1 {
            return Err("this example reads fixed-code blocks only".into());
        }
        inflate_block(&mut reader, &mut out)?;
        if is_last {
            return Ok(std::io::stdout().write_all(&out)?);
        }
    }
}
