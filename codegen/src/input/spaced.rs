//! Columns that are separated by spaces, where a symbol may hold spaces too.

use super::Remarks;
use super::grid::{Grid, Record, commonest, sample};
use super::number::is_number;
use super::text::Line;
use crate::options::Options;
use crate::plain::{Error, Result, quoted};
use std::borrow::Cow;

/// The most numbers at one end of a line that are told apart as columns.
const MOST_NUMBERS: usize = 64;
const BLANKS: [char; 2] = [' ', '\t'];

/// The output of `uniq -c`: a count right-aligned in seven columns (GNU) or four (BSD), one
/// space, and the line as it was.
pub(super) fn uniq_c<'a>(lines: &[Line<'a>], remarks: &mut Remarks) -> Option<Grid<'a>> {
    let cut = |text: &'a str| {
        let end =
            text.len() - text.trim_start_matches(' ').trim_start_matches(|c: char| c.is_ascii_digit()).len();
        let (count, rest) = text.split_at(end);
        let symbol = if rest.is_empty() { rest } else { rest.strip_prefix(BLANKS)? };
        count.ends_with(|c: char| c.is_ascii_digit()).then_some((count, symbol))
    };
    let rows: Vec<_> = sample(lines).filter_map(|line| cut(line.text)).collect();
    let aligned = |width: usize| {
        rows.iter().all(|(count, _)| count.len() == width || count.len() > width && !count.starts_with(' '))
    };
    // A table of padded numbers, or of three columns, may be aligned the same way by chance.
    let more_columns = rows.iter().all(|(_, rest)| {
        rest.is_empty()
            || rest
                .rsplit_once(BLANKS)
                .is_some_and(|(before, last)| is_number(last) && (before.trim().is_empty() || !aligned(7)))
    });
    if !rows.iter().any(|(count, _)| count.starts_with(' '))
        || !(aligned(7) || aligned(4))
        || more_columns
        || rows.len() * 3 < sample(lines).count() * 2
    {
        return None;
    }
    remarks.reading.push("the output of uniq -c".to_owned());
    let record = |line: &Line<'a>| {
        let text = line.text.trim_start_matches(' ');
        let (count, symbol) = cut(line.text).or(text.split_once(BLANKS)).unwrap_or((text, ""));
        Record { line: line.number, cells: vec![count.trim_start().into(), symbol.into()] }
    };
    Some(Grid { records: lines.iter().map(record).collect(), count_first: Some(true), ..Grid::default() })
}

fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(BLANKS).filter(|word| !word.is_empty())
}

/// The numbers at the start and at the end of each line are columns, and what lies between them
/// is one more. Without such numbers, every word is a column.
pub(super) fn read<'a>(lines: &[Line<'a>], options: &Options, remarks: &mut Remarks) -> Result<Grid<'a>> {
    let rows: Vec<Vec<_>> = sample(lines)
        .map(|line| words(line.text).collect::<Vec<_>>())
        .filter(|row| row.len() > 1 && row.iter().any(|word| is_number(word)))
        .collect();
    let usual = commonest(rows.iter().map(Vec::len)).unwrap_or(2);
    let mostly = |holds: &dyn Fn(&[&str]) -> bool| {
        !rows.is_empty() && rows.iter().filter(|row| holds(row)).count() * 4 >= rows.len() * 3
    };
    let trailing = (0..MOST_NUMBERS)
        .take_while(|&back| mostly(&|row| row.len() > back + 1 && is_number(row[row.len() - 1 - back])))
        .count();
    let leading = (0..MOST_NUMBERS)
        .take_while(|&at| mostly(&|row| row.len() > at + trailing + 1 && is_number(row[at])))
        .count();
    let by_word = leading + trailing == 0
        || options.symbol_column.is_some() && rows.iter().all(|row| row.len() == usual);

    let mut records = Vec::with_capacity(lines.len());
    for line in lines {
        if line.text.starts_with("# ")
            && words(line.text).count() > usual
            && words(line.text).skip(1).any(|word| !is_number(word))
        {
            remarks.warnings.push(format!(
                "line {} was skipped as a comment: {}",
                line.number,
                quoted(line.text)
            ));
            continue;
        }
        let cells = if by_word { None } else { cut(line.text, leading, trailing) };
        records.push(Record {
            line: line.number,
            cells: cells.unwrap_or_else(|| words(line.text).map(Into::into).collect()),
        });
    }
    if !by_word && leading == 0 {
        check_symbols_first(lines, &records, options, remarks)?;
    }
    Ok(Grid { records, ..Grid::default() })
}

/// The cells of a line with `leading` and `trailing` words around its symbol.
fn cut(line: &str, leading: usize, trailing: usize) -> Option<Vec<Cow<'_, str>>> {
    let mut cells = Vec::with_capacity(leading + 1 + trailing);
    let mut rest = line;
    for _ in 0..leading {
        let word;
        (word, rest) = rest.trim_start_matches(BLANKS).split_once(BLANKS)?;
        cells.push(word.into());
    }
    cells.push("".into());
    for _ in 0..trailing {
        let word;
        (rest, word) = rest.trim_end_matches(BLANKS).rsplit_once(BLANKS)?;
        cells.insert(leading + 1, word.into());
    }
    // Blanks alone are the symbol, and what is left of them is padding.
    cells[leading] = match rest.trim_matches(BLANKS) {
        "" => rest.get(..1)?.into(),
        symbol => symbol.into(),
    };
    Some(cells)
}

/// Looks for the ways in which "all before the count" may not be the symbol.
fn check_symbols_first(
    lines: &[Line<'_>],
    records: &[Record<'_>],
    options: &Options,
    remarks: &mut Remarks,
) -> Result<()> {
    let phrases: Vec<_> = records
        .iter()
        .filter(|record| record.cell(0).trim().contains(' ') && is_number(record.cell(1)))
        .collect();
    let may_be_thousands = |record: &&Record<'_>| {
        let start = record.cell(0).rsplit(' ').next().unwrap_or_default();
        is_number(&format!("{start} {}", record.cell(1)))
    };
    if let Some(first) = phrases.first() {
        if options.delimiter.is_none() && phrases.iter().all(may_be_thousands) {
            let cause = format!(
                "in {}, a space may separate thousands or end the symbol; put tabs between the columns, or set `delimiter` to `space` if the last word is the count",
                first.shown()
            );
            return Err(Error::at_line(first.line, cause));
        } else if phrases.len() == 1 && first.line == records[0].line && records.len() > 2 {
            remarks.warnings.push(format!(
                "line {} was read as a symbol with a space and its count, not as a title: {}",
                first.line,
                first.shown()
            ));
        }
    }
    let indented = |line: &&Line<'_>| {
        line.text.starts_with(BLANKS) && words(line.text).nth(1).is_some() && !words(line.text).all(is_number)
    };
    if let Some(line) = lines.iter().find(indented)
        && sample(lines).any(|line| !line.text.starts_with(BLANKS))
    {
        remarks.warnings.push(format!(
            "line {}: spaces before a symbol were dropped; put tabs between the columns to keep them",
            line.number
        ));
    }
    Ok(())
}
