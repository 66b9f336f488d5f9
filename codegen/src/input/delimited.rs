//! CSV and its relatives, whose quotes may be quoting or may be symbols.

use super::Remarks;
use super::grid::Record;
use super::number::is_number;
use super::text::{Line, line_ends};
use crate::plain::{Error, Result};
use csv_core::{ReadFieldResult, ReaderBuilder};

pub(super) fn read<'a>(
    text: &'a str,
    lines: &[Line<'a>],
    delimiter: char,
    quotes: Option<bool>,
    remarks: &mut Remarks,
) -> Result<Vec<Record<'a>>> {
    let literally = || {
        let record = |line: &Line<'a>| Record {
            line: line.number,
            cells: line.text.split(delimiter).map(Into::into).collect(),
        };
        Ok(lines.iter().map(record).collect())
    };
    if quotes == Some(false)
        || !(text.starts_with('"')
            || [delimiter, '\n', '\r'].iter().any(|before| text.contains(&format!("{before}\""))))
    {
        return literally();
    }
    let wrapped = |cell: &str| cell.len() > 1 && cell.starts_with('"') && cell.ends_with('"');
    let (line, why) = match unquote(text, delimiter) {
        Ok(Quoted { records, needless, always }) => match needless {
            // Tab-separated files are mostly written without quoting.
            Some(line) if delimiter == '\t' && !always && quotes.is_none() => {
                (line, "only some fields have them")
            }
            _ => return Ok(records),
        },
        Err(line) if quotes == Some(true) => {
            return Err(Error::at_line(line, "a quoted field does not end where it should"));
        }
        Err(line) => (line, "they do not pair up"),
    };
    remarks.reading.push("quotes as symbols".to_owned());
    let open_word =
        |line: &Line<'_>| line.text.split(delimiter).any(|cell| cell.starts_with('"') && cell.len() > 1);
    if delimiter != '\t' && lines.iter().any(open_word) {
        return Err(Error::at_line(
            line,
            "a quoted field does not end where it should; if the quotes are part of the symbols, set `quotes` to false",
        ));
    } else if lines.iter().any(|line| line.text.split(delimiter).any(wrapped)) {
        remarks.warnings.push(format!("line {line}: double quotes were kept as part of the symbols, because {why}; set `quotes` to confirm or change that"));
    }
    literally()
}

struct Quoted<'a> {
    records: Vec<Record<'a>>,
    /// The first line with a quoted field that had no need of quotes.
    needless: Option<usize>,
    /// Whether nearly every row has a quoted field.
    always: bool,
}

/// Reads with quoting, or returns the first line on which the quotes cannot be quoting.
fn unquote(text: &str, delimiter: char) -> std::result::Result<Quoted<'static>, usize> {
    let mut reader = ReaderBuilder::new().delimiter(delimiter as u8).build();
    let mut buffer = vec![0; text.len() + 1];
    let (mut records, mut cells) = (Vec::new(), Vec::new());
    let (mut needless, mut quoted_rows, mut row_is_quoted) = (None, 0, false);
    let (mut start, mut at, mut filled, mut line, mut counted) = (0, 0, 0, 1, 0);
    loop {
        let (result, read, written) = reader.read_field(&text.as_bytes()[at..], &mut buffer[filled..]);
        (at, filled) = (at + read, filled + written);
        let record_end = match result {
            ReadFieldResult::Field { record_end } => record_end,
            ReadFieldResult::End => break,
            ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => continue,
        };
        let mut raw = &text[start..at];
        if cells.is_empty() {
            raw = raw.trim_start_matches(['\r', '\n']);
            line += line_ends(&text.as_bytes()[counted..at - raw.len()]);
            counted = at - raw.len();
        }
        let field = String::from_utf8_lossy(&buffer[..filled]).into_owned();
        if raw.starts_with('"') {
            // The reader forgives anything, so the field is checked by quoting it again.
            let rest = raw.strip_prefix(&format!("\"{}\"", field.replace('"', "\"\""))).ok_or(line)?;
            let swallows_a_row = field
                .split_once(['\r', '\n'])
                .is_some_and(|(first, _)| first.split(delimiter).skip(1).any(is_number));
            if !rest.chars().all(|c| c == delimiter || c == '\r' || c == '\n') || swallows_a_row {
                return Err(line);
            } else if !field.contains([delimiter, '"', '\r', '\n', ','])
                && field.trim() == field
                && !field.is_empty()
            {
                needless = needless.or(Some(line));
            }
            row_is_quoted = true;
        }
        cells.push(field.into());
        (start, filled) = (at, 0);
        if record_end {
            let record = Record { line, cells: std::mem::take(&mut cells) };
            quoted_rows += usize::from(std::mem::take(&mut row_is_quoted));
            if record.cells.len() > 1 || !record.cell(0).trim_ascii().is_empty() {
                records.push(record);
            }
        }
    }
    let always = quoted_rows + 1 >= records.len() && quoted_rows * 2 > records.len();
    Ok(Quoted { records, needless, always })
}
