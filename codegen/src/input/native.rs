//! huffbake's own files, which `count` and `export` write. Nothing in them is guessed.
//!
//! The first line is `# huffbake counts v1`, with `lengths` or `codewords` for a code. Lines of
//! the form `# key: value` follow. Each row is a symbol, white space and its value; a code may add
//! a weight. A symbol is a number, or text in double quotes with Rust's escapes, or the word
//! `escape`. A `#` outside quotes starts a comment.

use super::columns::{bad_weight, codeword};
use super::text::{Line, lines};
use super::{Listing, Remarks, Row, number};
use crate::options::{Decimal, Input, Value};
use crate::plain::{Codeword, Error, Result, quoted};
use std::fmt::Write;

const MAGIC: &str = "# huffbake ";

/// The first line of a file of `what`.
pub(crate) fn first_line(what: impl std::fmt::Display) -> String {
    format!("{MAGIC}{what} v1\n")
}

/// What the first line of one of our files says that it holds, and its version.
pub(crate) fn heading(line: &str) -> Option<(&str, &str)> {
    let (what, version) = line.trim().strip_prefix(MAGIC)?.split_once(" v")?;
    (!what.contains(' ') && version.parse::<u32>().is_ok()).then_some((what, version))
}

pub(crate) fn check_version(version: &str, line: usize) -> Result<()> {
    if version == "1" {
        Ok(())
    } else {
        Err(Error::at_line(line, format!("format version {version} needs a newer huffbake")))
    }
}

pub(super) fn is_native(text: &str) -> bool {
    // Sorting a file by its rows moves the heading among the other comments.
    text.lines().take(8).any(|line| heading(line.split('\r').next().unwrap_or_default()).is_some())
}

pub(super) fn read(text: &str, remarks: Remarks) -> Result<Listing> {
    let mut listing = Listing { remarks, ..Listing::default() };
    let (comments, rows): (Vec<_>, Vec<_>) =
        lines(text)?.into_iter().partition(|line| line.text.trim_start().starts_with('#'));
    for line in comments {
        if let Some((what, version)) = heading(line.text) {
            check_version(version, line.number)?;
            if what == "model" {
                return Err(Error::at_line(
                    line.number,
                    "this is a trained model, not a frequency file; build from it with `messages`",
                ));
            }
            state(&mut listing.input, what, line)?;
        }
        match line.text.trim_start_matches(['#', ' ']).split_once(':') {
            Some(("unit", value)) => state(&mut listing.unit, value, line)?,
            Some(("symbols", value)) => state(&mut listing.symbols, value, line)?,
            Some(("order", value)) => state(&mut listing.order, value, line)?,
            _ => {}
        }
    }
    let input = listing.input.unwrap_or(Input::Counts);
    for line in rows {
        let row = row(line, input)?;
        if line.text.trim_start().starts_with("escape") {
            listing.escape = Some(row);
        } else {
            listing.rows.push(row);
        }
    }
    let unit = listing.unit.map(|unit| format!(", unit {unit}")).unwrap_or_default();
    listing.remarks.reading.push(format!("huffbake's own format of {input}{unit}"));
    Ok(listing)
}

/// Notes what a line states. Files that were joined must agree.
fn state<T: Value + PartialEq>(slot: &mut Option<T>, text: &str, line: Line<'_>) -> Result<()> {
    let value = T::parse(text.trim()).map_err(|cause| Error::at_line(line.number, cause))?;
    if slot.as_ref().is_some_and(|stated| *stated != value) {
        return Err(Error::at_line(
            line.number,
            format!("{} contradicts an earlier line", quoted(line.text)),
        ));
    }
    *slot = Some(value);
    Ok(())
}

fn row(line: Line<'_>, input: Input) -> Result<Row> {
    let refuse = || {
        Error::at_line(
            line.number,
            format!("{} is not a symbol and its value; text needs double quotes", quoted(line.text)),
        )
    };
    let text = line.text.trim_ascii_start();
    let (symbol, rest) = if text.starts_with('"') {
        unquote(text).ok_or_else(refuse)?
    } else {
        let (symbol, rest) = text.split_once([' ', '\t']).ok_or_else(refuse)?;
        (
            Some(symbol)
                .filter(|symbol| *symbol == "escape" || symbol.starts_with(|c: char| c.is_ascii_digit()))
                .ok_or_else(refuse)?
                .to_owned(),
            rest,
        )
    };
    let mut values = rest.split_ascii_whitespace().take_while(|value| !value.starts_with('#'));
    let codeword = match input {
        Input::Counts => Codeword::default(),
        _ => codeword(values.next().ok_or_else(refuse)?, input, line.number)?,
    };
    let weight = values
        .next()
        .map(|cell| number::parse(cell, Decimal::Point).map_err(|flaw| bad_weight(cell, flaw, line.number)))
        .transpose()?;
    if values.next().is_some() || weight.is_none() && input == Input::Counts {
        return Err(refuse());
    }
    Ok(Row { symbol, weight, codeword, line: line.number })
}

/// The text in the quotes that `text` starts with, and what follows them.
pub(crate) fn unquote(text: &str) -> Option<(String, &str)> {
    let quote = text.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let (mut unquoted, mut rest) = (String::new(), &text[1..]);
    loop {
        let at = rest.bytes().position(|byte| byte == quote as u8 || byte == b'\\')?;
        unquoted.push_str(&rest[..at]);
        if rest.as_bytes()[at] != b'\\' {
            return Some((unquoted, &rest[at + 1..]));
        }
        let kind = *rest.as_bytes().get(at + 1)?;
        rest = rest.get(at + 2..)?;
        unquoted.push(match kind {
            b'n' => '\n',
            b'r' => '\r',
            b't' => '\t',
            b'0' => '\0',
            b'\\' | b'"' | b'\'' => kind.into(),
            b'u' | b'x' => {
                let digits;
                (digits, rest) = if kind == b'u' {
                    rest.strip_prefix('{')?.split_once('}')?
                } else {
                    rest.split_at_checked(2)?
                };
                char::from_u32(u32::from_str_radix(digits, 16).ok()?)?
            }
            _ => return None,
        });
    }
}

/// Appends the row of a symbol that is text.
pub(crate) fn write_text(file: &mut String, text: &str, value: impl std::fmt::Display) {
    let _ = writeln!(file, "{text:?}\t{value}");
}

/// Appends the row of a symbol of `bytes` bytes, with a comment that shows them.
pub(crate) fn write_bytes(file: &mut String, number: u32, bytes: usize, value: impl std::fmt::Display) {
    let shown = &number.to_be_bytes()[4 - bytes..];
    let _ = write!(file, "{number:#0width$x}\t{value}", width = 2 + 2 * bytes);
    if shown.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace()) {
        let _ = write!(file, "\t# '{}'", shown.escape_ascii());
    }
    file.push('\n');
}
