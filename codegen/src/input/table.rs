//! Finding out what separates the columns of a text.

use super::grid::{Grid, Record, sample};
use super::number::is_number;
use super::text::{self, Line};
use super::{Remarks, delimited, spaced};
use crate::options::{Decimal, Delimiter, Options};
use crate::plain::Result;

/// The delimiters in the order of preference: the earlier ones are rarer inside a field.
const DELIMITERS: [Delimiter; 5] =
    [Delimiter::Tab, Delimiter::Semicolon, Delimiter::Comma, Delimiter::Bar, Delimiter::Space];

fn character(delimiter: Delimiter) -> char {
    match delimiter {
        Delimiter::Tab => '\t',
        Delimiter::Semicolon => ';',
        Delimiter::Comma => ',',
        Delimiter::Bar => '|',
        Delimiter::Space => ' ',
    }
}

pub(super) fn read<'a>(text: &'a str, options: &Options, remarks: &mut Remarks) -> Result<Grid<'a>> {
    let mut lines = text::lines(text)?;
    if options.delimiter.is_none() && lines.iter().take(6).any(|line| is_rule(line.text)) {
        lines.retain(|line| !is_rule(line.text) && !is_row_count(line.text));
        remarks.reading.push("a ruled table".to_owned());
        if sample(&lines).any(|line| line.text.contains(BARS)) {
            return Ok(Grid { records: lines.iter().map(between_bars).collect(), ..Grid::default() });
        }
    } else if matches!(options.delimiter, None | Some(Delimiter::Space))
        && let Some(grid) = spaced::uniq_c(&lines, remarks)
    {
        return Ok(grid);
    }
    let Some(delimiter) = options.delimiter.or_else(|| detect(&lines, remarks)) else {
        let records = lines.iter().map(|line| Record { line: line.number, cells: vec![line.text.into()] });
        return Ok(Grid { records: records.collect(), ..Grid::default() });
    };
    remarks.reading.push(format!("{delimiter}-separated"));
    if delimiter == Delimiter::Space {
        return spaced::read(&lines, options, remarks);
    }
    let records = delimited::read(text, &lines, character(delimiter), options.quotes, remarks)?;
    // Where commas are decimal marks, spreadsheets separate by semicolons.
    let decimal = (delimiter == Delimiter::Comma).then_some(Decimal::Point);
    Ok(Grid { records, decimal, delimiter: Some(character(delimiter)), ..Grid::default() })
}

/// The preferred delimiter of those that give most rows a number, or none for a single column.
fn detect(lines: &[Line<'_>], remarks: &mut Remarks) -> Option<Delimiter> {
    let splits = |line: &Line<'_>, delimiter: Delimiter| {
        let cut = |c: char| c == character(delimiter) || delimiter == Delimiter::Space && c == '\t';
        line.text.trim_end_matches(' ').contains(cut)
            && line.text.split(cut).any(|cell| is_number(cell.trim().trim_matches('"')))
    };
    let scores = DELIMITERS.map(|delimiter| sample(lines).filter(|line| splits(line, delimiter)).count());
    let best = scores.into_iter().max().unwrap_or(0);
    let alone = sample(lines).filter(|line| is_number(line.text.trim().trim_matches('"')));
    if alone.count() > best || sample(lines).all(|line| line.text.trim().parse::<u128>().is_ok()) {
        return None;
    } else if best == 0 {
        // No row has a number. The error about that is best with the columns cut rightly.
        return DELIMITERS
            .into_iter()
            .find(|&delimiter| sample(lines).all(|line| line.text.contains(character(delimiter))));
    }
    // One bad row must not hand the file to a delimiter that also occurs inside its fields.
    let (found, score) = DELIMITERS.into_iter().zip(scores).find(|&(_, score)| score * 3 >= best * 2)?;
    let ends_in_number = |line: &&Line<'_>| {
        line.text.trim_end().rsplit_once(' ').is_some_and(|(_, last)| last.contains(',') && is_number(last))
    };
    if found == Delimiter::Comma && sample(lines).filter(ends_in_number).count() * 3 >= score * 2 {
        if score == best {
            remarks.warnings.push("the commas were read as part of the counts; if they separate columns, set `delimiter` to `comma`".to_owned());
        }
        return Some(Delimiter::Space);
    }
    Some(found)
}

const BARS: [char; 2] = ['|', '\u{2502}'];

/// A line that a database shell or Markdown draws.
fn is_rule(line: &str) -> bool {
    let is_box = |c: char| ('\u{2500}'..='\u{257f}').contains(&c);
    (line.contains("---") || line.contains("\u{2500}\u{2500}"))
        && line.chars().all(|c| "-+|: \t".contains(c) || is_box(c))
}

/// A footer such as `(3 rows)` or `3 rows in set (0.00 sec)`.
fn is_row_count(line: &str) -> bool {
    let line = line.trim();
    let after_count = line.trim_start_matches('(').trim_start_matches(|c: char| c.is_ascii_digit());
    let words = after_count.strip_prefix(" rows").or(after_count.strip_prefix(" row"));
    words.is_some_and(|words| {
        [")", " in set", " affected)", " selected."].iter().any(|end| words.starts_with(end))
    })
}

/// The cells of a ruled table, which pads them.
fn between_bars<'a>(line: &Line<'a>) -> Record<'a> {
    let text = line.text.trim_end_matches(' ');
    let inner = text.strip_prefix(BARS).and_then(|text| text.strip_suffix(BARS)).unwrap_or(text);
    Record { line: line.number, cells: inner.split(BARS).map(|cell| cell.trim_matches(' ').into()).collect() }
}
