//! `example-fax [g3 | g3-2d | g4] [WIDTH] < fax > page.pbm`
//!
//! Without a coding, each is tried in turn. The width is 1728 pixels by default.

use example_fax::{Coding, Result, decode};
use std::io::{Read, Write};
use std::process::ExitCode;

const CODINGS: [(&str, Coding); 3] =
    [("g3", Coding::Group3), ("g3-2d", Coding::Group3TwoDimensional), ("g4", Coding::Group4)];

/// The page as a PBM file, which has a bit for each pixel, black as 1.
fn page(fax: &[u8], coding: Coding, width: i32) -> Result<Vec<u8>> {
    let (mut pixels, mut height) = (Vec::new(), 0);
    decode(fax, coding, width, |changes| {
        let mut row = vec![0u8; (width as usize).div_ceil(8)];
        for black in changes.chunks(2) {
            for x in black[0]..black.get(1).map_or(width, |&end| end) {
                row[x as usize / 8] |= 0x80 >> (x % 8);
            }
        }
        pixels.extend(row);
        height += 1;
    })?;
    if height == 0 {
        return Err("there are no rows".into());
    }
    Ok([format!("P4\n{width} {height}\n").into_bytes(), pixels].concat())
}

fn run() -> Result<()> {
    let (mut codings, mut width) = (CODINGS.to_vec(), 1728);
    for argument in std::env::args().skip(1) {
        match (CODINGS.iter().find(|(name, _)| *name == argument), argument.parse()) {
            (Some(&coding), _) => codings = vec![coding],
            (_, Ok(pixels @ 1..0x4000_0000)) => width = pixels,
            _ => return Err("usage: example-fax [g3 | g3-2d | g4] [WIDTH] < fax > page.pbm".into()),
        }
    }
    let (mut fax, mut errors) = (Vec::new(), Vec::new());
    std::io::stdin().read_to_end(&mut fax)?;
    for (name, coding) in codings {
        match page(&fax, coding, width) {
            Ok(page) => return Ok(std::io::stdout().write_all(&page)?),
            Err(error) => errors.push(format!("as {name}, {error}")),
        }
    }
    Err(errors.join("; ").into())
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
