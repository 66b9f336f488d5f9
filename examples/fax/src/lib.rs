//! Decodes Group 3 and Group 4 faxes (ITU-T T.4 and T.6) to the places where each row changes colour.

use huffbake::BitReader;
use huffbake::fax::{black, mode, white};

/// A result, or what is wrong with the fax.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const TOO_WIDE: &str = "a row is wider than the page";

/// How the rows are coded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coding {
    /// Each row is runs of pixels, after an end of line.
    Group3,
    /// A bit after each end of line says whether the row refers to the one above.
    Group3TwoDimensional,
    /// Every row refers to the one above.
    Group4,
}

/// Reads a run that starts at `start`, and returns its end.
#[inline(always)]
fn run(reader: &mut BitReader<'_>, is_white: bool, start: i32, width: i32) -> Result<i32> {
    let mut end = start;
    loop {
        let pixels = if is_white { white::decode_symbol(reader)? } else { black::decode_symbol(reader)? };
        end += i32::from(pixels);
        if end > width {
            return Err(TOO_WIDE.into());
        } else if pixels < 64 {
            // Only a make-up code has more of its colour after it.
            return Ok(end);
        }
    }
}

#[inline(always)]
fn row_of_runs(reader: &mut BitReader<'_>, width: i32, changes: &mut Vec<i32>) -> Result<()> {
    let mut end = 0;
    while end < width {
        let start = run(reader, true, end, width)?;
        end = if start < width { run(reader, false, start, width)? } else { width };
        changes.extend([start, end]);
    }
    Ok(())
}

/// `above` ends with the width three times. The names `a0` to `b2` are the standard's.
#[inline(always)]
fn row_of_modes(reader: &mut BitReader<'_>, width: i32, above: &[i32], changes: &mut Vec<i32>) -> Result<()> {
    let (mut a0, mut b1) = (0, 0);
    loop {
        match mode::decode_value(reader)? {
            (mode::Symbol::Pass, _) => a0 = above[b1 + 1],
            (mode::Symbol::Horizontal, _) => {
                let a1 = run(reader, b1 % 2 == 0, a0, width)?;
                a0 = run(reader, b1 % 2 == 1, a1, width)?;
                changes.extend([a1, a0]);
            }
            (mode::Symbol::Extension, _) => return Err("the uncompressed mode is not supported".into()),
            (_, right) => {
                let a1 = above[b1] + right;
                if !(a0..=width).contains(&a1) {
                    return Err(
                        format!("a change of colour is out of place at bit {}", reader.position()).into()
                    );
                }
                changes.push(a1);
                a0 = a1;
                // The next change to look for is of the other colour, and seldom the one before.
                b1 = if b1 > 0 && above[b1 - 1] > a0 { b1 - 1 } else { b1 + 1 };
            }
        }
        if a0 == width {
            return Ok(());
        }
        while above[b1] <= a0 {
            b1 += 2;
        }
    }
}

/// Whether an end of line comes next, which starts with eleven zeros, or only zeros are left.
#[inline(always)]
fn is_at_an_end(reader: &BitReader<'_>) -> bool {
    reader.peek_bits(reader.remaining().min(11) as u32) == Ok(0)
}

/// Calls `row` with each row's changes of colour, which start with one to black. `width` is
/// positive, and below 2^30.
///
/// # Errors
/// If the fax is damaged, or has another coding or width.
pub fn decode(fax: &[u8], coding: Coding, width: i32, mut row: impl FnMut(&[i32])) -> Result<()> {
    let mut reader = BitReader::new(fax);
    let (mut above, mut changes) = (vec![width; 3], Vec::new());
    loop {
        let mut has_modes = coding == Coding::Group4;
        if coding == Coding::Group4 && is_at_an_end(&reader) {
            return Ok(());
        }
        // Several ends of line close a page. A strip of a TIFF file just stops.
        while coding != Coding::Group4 && is_at_an_end(&reader) {
            if reader.remaining() <= 12 {
                return Ok(());
            }
            let bits = reader.peek_bits(12)?;
            reader.skip(if bits == 1 { 12 } else { 1 })?;
            has_modes = bits == 1 && coding == Coding::Group3TwoDimensional && reader.read_bits(1)? == 0;
        }
        if has_modes {
            row_of_modes(&mut reader, width, &above, &mut changes)?;
        } else {
            row_of_runs(&mut reader, width, &mut changes)?;
        }
        if coding != Coding::Group4 && !is_at_an_end(&reader) {
            return Err(TOO_WIDE.into());
        }
        row(&changes);
        changes.extend([width; 3]);
        std::mem::swap(&mut above, &mut changes);
        changes.clear();
    }
}
