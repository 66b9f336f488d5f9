//! From the cells of each column to symbols, weights and codewords.

use super::grid::{Grid, Record};
use super::number::{self, Flaw};
use super::roles::{self, Roles, label};
use super::{Listing, Remarks, Row, native};
use crate::options::{Decimal, Input, Options};
use crate::plain::{Codeword, Error, Result, Weight, limits, quoted};

pub(super) fn read(mut grid: Grid<'_>, options: &Options, mut remarks: Remarks) -> Result<Listing> {
    grid.set_aside(options.header, &mut remarks);
    if grid.records.is_empty() {
        return Ok(Listing { remarks, ..Listing::default() });
    }
    grid.check_widths()?;
    let roles = roles::assign(&grid, options)?;
    let input = options.input.unwrap_or(Input::Counts);
    describe(&grid, roles, input, &mut remarks);

    let weights_name = grid.header.as_ref().zip(roles.weight).map(|(header, column)| header.cell(column));
    if let Some(name) = weights_name.filter(|name| options.input.is_none() && roles::names_a_code(name)) {
        remarks.warnings.push(format!(
            "the column {} was read as counts; set `input` to confirm or change that",
            quoted(name)
        ));
    }

    let weights = match roles.weight {
        Some(column) => weights(&grid, column, options, &mut remarks)?,
        None => Vec::new(),
    };
    let mut rows = Vec::with_capacity(grid.records.len());
    for (index, record) in grid.records.iter().enumerate() {
        rows.push(Row {
            symbol: roles.symbol.map_or_else(|| index.to_string(), |column| record.cell(column).to_owned()),
            weight: weights.get(index).copied(),
            codeword: roles.code.map_or(Ok(Codeword::default()), |column| {
                codeword(record.cell(column), input, record.line)
            })?,
            line: record.line,
        });
    }
    if !grid.settled {
        drop_total(&mut rows, &mut remarks);
        if grid.count_first.is_none() {
            tidy_symbols(&mut rows, &grid, options, &mut remarks);
        }
    }
    Ok(Listing { rows, remarks, ..Listing::default() })
}

fn describe(grid: &Grid<'_>, roles: Roles, input: Input, remarks: &mut Remarks) {
    let symbols = roles
        .symbol
        .map_or("numbered by row from 0".to_owned(), |column| format!("in {}", label(grid, column)));
    remarks.reading.push(format!("symbols {symbols}"));
    remarks.reading.extend(roles.code.map(|column| format!("{input} in {}", label(grid, column))));
    remarks.reading.extend(roles.weight.map(|column| format!("counts in {}", label(grid, column))));
}

/// Reads a length, or a codeword of zeros and ones.
pub(super) fn codeword(cell: &str, input: Input, line: usize) -> Result<Codeword> {
    let (cell, limit) = (cell.trim(), limits::CODEWORD_BITS);
    let refuse = |what: &str| Error::at_line(line, format!("{} is not {what}", quoted(cell)));
    if input == Input::Lengths {
        let len = cell.parse().ok().filter(|&len| len <= limit);
        return len
            .map(|len| Codeword { bits: 0, len })
            .ok_or_else(|| refuse(&format!("a length from 0 to {limit}")));
    }
    let digits = cell.strip_prefix("0b").unwrap_or(cell);
    match u32::from_str_radix(digits, 2) {
        Ok(bits) if digits.len() <= limit as usize && !digits.starts_with('+') => {
            Ok(Codeword { bits, len: digits.len() as u32 })
        }
        _ => Err(refuse(&format!("a codeword of 1 to {limit} zeros and ones"))),
    }
}

pub(super) fn bad_weight(cell: &str, flaw: Flaw, line: usize) -> Error {
    let cell = quoted(cell.trim());
    Error::at_line(
        line,
        match flaw {
            Flaw::NotANumber => format!("the count {cell} is not a number"),
            Flaw::Negative => format!(
                "the weight {cell} is negative; if these are log-probabilities, as they look, convert them to probabilities"
            ),
            Flaw::TooLong => format!(
                "the weight {cell} is above the limit of 38 digits or {} decimal places",
                limits::DECIMAL_PLACES
            ),
        },
    )
}

/// Whether `cell` is what programs and people write where a number went wrong.
fn is_failed_number(cell: &str) -> bool {
    let cell = cell.trim().to_lowercase();
    cell.starts_with(char::is_numeric)
        || ["", "nan", "inf", "infinity", "na", "n/a", "null", "none", "-", "?", "#n/a"]
            .contains(&cell.as_str())
        || cell.starts_with('#') && cell.ends_with(['!', '?'])
}

/// Reads a column with the one decimal mark that suits all of it.
fn weights(grid: &Grid<'_>, column: usize, options: &Options, remarks: &mut Remarks) -> Result<Vec<Weight>> {
    // A first row whose count is mistyped must not pass for a header.
    if let Some(header) = grid.header.as_ref().filter(|_| options.header.is_none() && !grid.settled)
        && is_failed_number(header.cell(column))
    {
        return Err(bad_weight(header.cell(column), Flaw::NotANumber, header.line));
    }
    let with = |mark: Decimal| -> std::result::Result<Vec<_>, (usize, Flaw)> {
        let parse = |(row, record): (usize, &Record<'_>)| {
            number::parse(record.cell(column), mark).map_err(|flaw| (row, flaw))
        };
        grid.records.iter().enumerate().map(parse).collect()
    };
    let refuse =
        |(row, flaw): (usize, Flaw)| bad_weight(grid.records[row].cell(column), flaw, grid.records[row].line);
    let marked = grid.records.iter().find(|record| record.cell(column).contains(['.', ',']));
    let (mark, weights) = match (options.decimal, marked) {
        (Some(mark), _) => (mark, with(mark).map_err(refuse)?),
        (None, None) => (Decimal::Point, with(Decimal::Point).map_err(refuse)?),
        (None, Some(marked)) => match (with(Decimal::Point), with(Decimal::Comma)) {
            (Ok(point), Ok(comma)) if grid.decimal.is_none() && !proportional(&point, &comma) => {
                let cause = format!(
                    "{} may have a decimal mark or a thousands separator; set `decimal` to `point` or `comma`",
                    quoted(marked.cell(column).trim())
                );
                return Err(Error::at_line(marked.line, cause));
            }
            (Ok(weights), _) => (Decimal::Point, weights),
            (_, Ok(weights)) => (Decimal::Comma, weights),
            (Err(point), Err(comma)) => return Err(refuse(if comma.0 > point.0 { comma } else { point })),
        },
    };
    if marked.is_some() {
        remarks.reading.push(format!("a decimal {mark}"));
    }
    let is_percentage = |record: &Record<'_>| record.cell(column).contains('%');
    if grid.records.iter().any(is_percentage)
        && let Some((record, _)) = grid
            .records
            .iter()
            .zip(&weights)
            .find(|(record, weight)| !is_percentage(record) && weight.digits != 0)
    {
        return Err(Error::at_line(
            record.line,
            format!("{} has no % where other weights have one", quoted(record.cell(column))),
        ));
    }
    Ok(weights)
}

/// Whether two readings differ by one power of ten throughout, and so give the same code.
fn proportional(a: &[Weight], b: &[Weight]) -> bool {
    let magnitude = |weight: &Weight| {
        weight.digits.checked_ilog10().map(|log| i64::from(log) + i64::from(weight.exponent))
    };
    let mut shifts = a.iter().zip(b).filter_map(|(a, b)| Some(magnitude(a)? - magnitude(b)?));
    let first = shifts.next();
    shifts.all(|shift| Some(shift) == first)
}

/// Drops a last row that is called a total and is the sum of the others.
fn drop_total(rows: &mut Vec<Row>, remarks: &mut Remarks) {
    let [others @ .., last] = &rows[..] else { return };
    let name = last.symbol.trim().trim_end_matches(':').to_lowercase();
    if others.len() < 2
        || !["total", "totals", "grand total", "sum", "summe", "gesamt"].contains(&name.as_str())
    {
        return;
    }
    let places = rows
        .iter()
        .filter_map(|row| row.weight)
        .map(|weight| weight.exponent.unsigned_abs())
        .max()
        .unwrap_or(0);
    let sum = others.iter().try_fold(0u128, |sum, row| sum.checked_add(row.weight?.scaled(places)?));
    if sum.is_some() && sum == last.weight.and_then(|weight| weight.scaled(places)) {
        remarks.warnings.push(format!("line {} was skipped as the total of the other rows", last.line));
        rows.pop();
    }
}

/// Takes off what every symbol is wrapped in, and points out what only some have.
fn tidy_symbols(rows: &mut [Row], grid: &Grid<'_>, options: &Options, remarks: &mut Remarks) {
    let is_padded = |row: &Row| !row.symbol.trim().is_empty() && row.symbol.trim_matches(' ') != row.symbol;
    if let Some(line) = rows.iter().find(|row| is_padded(row)).map(|row| row.line) {
        let same_width = rows.iter().all(|row| row.symbol.chars().count() == rows[0].symbol.chars().count());
        let all_padded = rows.iter().all(|row| is_padded(row) || row.symbol.trim().is_empty());
        if options.quotes != Some(true)
            && rows.len() > 1
            && (all_padded || same_width && rows[0].symbol.len() > 4)
        {
            remarks.warnings.push(
                "the spaces around every symbol were dropped as padding; set `quotes` to true to keep them"
                    .to_owned(),
            );
            for row in rows.iter_mut() {
                row.symbol = if is_padded(row) {
                    row.symbol.trim_matches(' ').to_owned()
                } else if row.symbol.starts_with(' ') {
                    " ".to_owned()
                } else {
                    row.symbol.clone()
                };
            }
        } else if options.quotes.is_none() {
            remarks
                .warnings
                .push(format!("line {line}: the spaces around the symbol were kept as part of it"));
        }
    }
    if grid.delimiter.is_none() && rows.len() > 1 && rows.iter().all(|row| row.symbol.ends_with([':', '='])) {
        remarks.warnings.push("the `:` or `=` after every symbol was dropped as a separator".to_owned());
        for row in rows.iter_mut() {
            row.symbol.pop();
            row.symbol.truncate(
                row.symbol.strip_suffix(' ').filter(|rest| !rest.is_empty()).unwrap_or(&row.symbol).len(),
            );
        }
    }
    if options.quotes != Some(false)
        && rows.len() > 1
        && let Some(unquoted) = rows
            .iter()
            .map(|row| native::unquote(&row.symbol).filter(|(_, rest)| rest.is_empty()))
            .map(|found| found.map(|(text, _)| text))
            .collect::<Option<Vec<_>>>()
    {
        remarks.warnings.push(
            "the quotes around every symbol were dropped; set `quotes` to false to keep them".to_owned(),
        );
        rows.iter_mut().zip(unquoted).for_each(|(row, text)| row.symbol = text);
    }
}
