//! Inflates a raw DEFLATE stream of fixed-code and stored blocks, from standard input to standard output.
//! Two generated modules and the format's raw bits share one reader.

use huffbake::BitReader;
use huffbake::deflate::{distance, literal_length};
use std::io::{Read, Write};
use std::process::ExitCode;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn fixed_block(reader: &mut BitReader<'_>, out: &mut Vec<u8>) -> Result<()> {
    loop {
        match literal_length::decode_value(reader)? {
            (literal @ ..256, _) => out.push(literal as u8),
            (256, _) => return Ok(()),
            (257..=285, len) => {
                let (_, back) = distance::decode_value(reader)?;
                let from = out.len().checked_sub(back as usize).ok_or("a distance before the start")?;
                // The copy may overlap what it writes.
                (from..from + len as usize).for_each(|at| out.push(out[at]));
            }
            _ => return Err("an invalid length".into()),
        }
    }
}

fn stored_block(reader: &mut BitReader<'_>, input: &[u8], out: &mut Vec<u8>) -> Result<()> {
    reader.align();
    let len = reader.read_bits_lsb(16)?;
    if reader.read_bits_lsb(16)? != len ^ 0xffff {
        return Err("a stored block's length does not match its complement".into());
    }
    let start = reader.position() / 8;
    reader.skip(len as usize * 8)?;
    out.extend_from_slice(&input[start..reader.position() / 8]);
    Ok(())
}

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Result<()> {
    let (mut input, mut out) = (Vec::new(), Vec::new());
    std::io::stdin().read_to_end(&mut input)?;
    let mut reader = BitReader::new(&input);
    loop {
        let is_last = reader.read_bits_lsb(1)? == 1;
        match reader.read_bits_lsb(2)? {
            0 => stored_block(&mut reader, &input, &mut out)?,
            1 => fixed_block(&mut reader, &mut out)?,
            2 => return Err("this block has codes of its own, and only the fixed ones are baked in".into()),
            _ => return Err("an invalid type of block".into()),
        }
        if is_last {
            return Ok(std::io::stdout().write_all(&out)?);
        }
    }
}
