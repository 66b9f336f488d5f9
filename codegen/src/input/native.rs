//! huffbake's own files, which `count` and `export` write. Nothing in them is guessed.
//!
//! The first line is `# huffbake counts v1`, with `lengths` or `codewords` for a code. Lines of
//! the form `# key: value` follow. Each row is a symbol, white space and its value; a code may add
//! a weight. Under `# extra_form:`, `extra=3` and `base=11` may follow. A symbol is a number, numbers
//! with commas between, text in double quotes with Rust's escapes, or the word `escape` or `end`. A
//! `#` outside quotes starts a comment.

use super::text::{Line, lines};
use super::{Listing, RawBits, Remarks, Row, Tally, cell, number, quoting};
use crate::options::{Decimal, Input, Options, Value};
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

fn is_comment(line: &Line<'_>) -> bool {
    line.text.trim_start().starts_with('#')
}

pub(super) fn read(text: &str, options: &Options, remarks: Remarks) -> Result<Listing> {
    let mut listing = Listing { remarks, ..Listing::default() };
    lines(text).filter(is_comment).try_for_each(|line| read_comment(line, &mut listing))?;
    let input = listing.input.unwrap_or(Input::Counts);
    let mut tally = Tally::new(input, options.zeros);
    for line in lines(text).filter(|line| !is_comment(line)) {
        line.check_length()?;
        match row(line, input, listing.extra_form.is_some())? {
            (Name::Bare("escape"), row) => listing.escape = Some(row),
            (Name::Bare("end"), row) => listing.end = Some(row),
            (Name::Bare(numbers), row) => {
                listing.has_tuples |= numbers.contains(',');
                tally.add(numbers, row)?;
            }
            (Name::Quoted(text), row) => tally.add(&text, row)?,
        }
    }
    listing.rows = tally.finish();
    let unit = listing.unit.map(|unit| format!(", unit {unit}")).unwrap_or_default();
    listing.remarks.note(format!("huffbake's own format of {input}{unit}"));
    Ok(listing)
}

fn read_comment(line: Line<'_>, listing: &mut Listing) -> Result<()> {
    if let Some((what, version)) = heading(line.text) {
        check_version(version, line.number)?;
        if what == "model" {
            let cause = "this is a trained model, not a frequency file; build from it with `messages`";
            return Err(Error::at_line(line.number, cause));
        }
        state(&mut listing.input, what, line)?;
    }
    match line.text.trim_start_matches(['#', ' ']).split_once(':') {
        Some(("unit", value)) => state(&mut listing.unit, value, line),
        Some(("symbols", value)) => state(&mut listing.symbols, value, line),
        Some(("order", value)) => state(&mut listing.order, value, line),
        Some(("extra_form", value)) => state(&mut listing.extra_form, value, line),
        _ => Ok(()),
    }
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

/// What a row starts with.
enum Name<'a> {
    Quoted(String),
    Bare(&'a str),
}

fn name(text: &str) -> Option<(Name<'_>, &str)> {
    if text.starts_with('"') {
        return quoting::unquote(text).map(|(text, rest)| (Name::Quoted(text), rest));
    }
    let (word, rest) = text.split_once([' ', '\t'])?;
    let is_valid =
        ["escape", "end"].contains(&word) || word.starts_with(|c: char| c.is_ascii_digit() || c == '-');
    is_valid.then_some((Name::Bare(word), rest))
}

fn row(line: Line<'_>, input: Input, has_values: bool) -> Result<(Name<'_>, Row)> {
    let refuse = || {
        let cause = format!("{} is not a symbol and its value; text needs double quotes", quoted(line.text));
        Error::at_line(line.number, cause)
    };
    let (name, rest) = name(line.text.trim_ascii_start()).ok_or_else(refuse)?;
    let mut values = rest.split_ascii_whitespace().take_while(|value| !value.starts_with('#')).peekable();
    let codeword = match input {
        Input::Counts => Codeword::default(),
        Input::Lengths => cell::length(values.next().ok_or_else(refuse)?, line.number)?,
        Input::Codewords => cell::codeword(values.next().ok_or_else(refuse)?, None, 2, line.number)?,
    };
    let weight =
        |text| number::parse(text, Decimal::Point).map_err(|flaw| cell::bad_weight(text, flaw, line.number));
    let weight = values.next_if(|value| !value.contains('=')).map(weight).transpose()?;
    let mut field = |name: &str| {
        values.next_if(|value| has_values && value.starts_with(name)).map_or("", |value| &value[name.len()..])
    };
    let count = cell::extra_bits(field("extra="), line.number)?;
    let base = cell::base(field("base="), line.number)?.unwrap_or(0);
    let raw = has_values.then_some(RawBits { count, base });
    if values.next().is_some() || weight.is_none() && input == Input::Counts {
        return Err(refuse());
    }
    Ok((name, Row { weight, codeword, raw, line: line.number }))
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
