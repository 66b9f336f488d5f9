//! Rows of cells, and which of them are not data: titles, the header, comments and totals.

use super::Remarks;
use super::number::is_number;
use super::roles::is_known_name;
use crate::options::Decimal;
use crate::plain::{Error, Result, quoted};
use std::borrow::Cow;
use std::cmp::Reverse;

/// How many rows a guess about the whole file looks at.
pub(super) const SAMPLE: usize = 400;

/// At most about [`SAMPLE`] of `items`, spread evenly.
pub(super) fn sample<T>(items: &[T]) -> impl Iterator<Item = &T> + Clone {
    items.iter().step_by(items.len() / SAMPLE + 1)
}

/// The value that occurs most often, and the least of them in a tie.
pub(super) fn commonest(values: impl Iterator<Item = usize>) -> Option<usize> {
    let values: Vec<_> = values.collect();
    values
        .iter()
        .copied()
        .max_by_key(|value| (values.iter().filter(|&other| other == value).count(), Reverse(*value)))
}

#[derive(Clone, Debug)]
pub(super) struct Record<'a> {
    pub line: usize,
    pub cells: Vec<Cow<'a, str>>,
}

impl Record<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    fn has_number(&self) -> bool {
        self.cells.iter().any(|cell| is_number(cell))
    }

    fn names_columns(&self) -> bool {
        !self.has_number() && self.cells.iter().any(|cell| is_known_name(cell))
    }

    pub fn shown(&self) -> String {
        quoted(self.cells.join(" ").trim_end())
    }
}

/// A table, before its columns have a meaning.
#[derive(Debug, Default)]
pub(super) struct Grid<'a> {
    pub records: Vec<Record<'a>>,
    pub header: Option<Record<'a>>,
    /// The form itself says which rows are data.
    pub settled: bool,
    /// The form says that the count is in the first column, or that it is in the second.
    pub count_first: Option<bool>,
    /// The decimal mark that the form suggests.
    pub decimal: Option<Decimal>,
    /// The character between the cells, unless they are separated by blanks or rules.
    pub delimiter: Option<char>,
}

impl Grid<'_> {
    /// How many columns there are.
    pub fn width(&self) -> usize {
        let common = commonest(sample(&self.records).map(|record| record.cells.len()));
        self.header.as_ref().map(|header| header.cells.len()).or(common).unwrap_or(0)
    }

    /// Takes the rows that are not data out of `records`, and says so.
    pub fn set_aside(&mut self, header: Option<bool>, remarks: &mut Remarks) {
        if self.settled {
            return;
        }
        self.records.retain(|record| record.cells.iter().any(|cell| !cell.is_empty()));
        let with_numbers = sample(&self.records).filter(|record| record.has_number());
        let width = commonest(with_numbers.map(|record| record.cells.len())).unwrap_or(0);
        let (titles, has_header) = self.preamble(header, width);
        for title in self.records.drain(..titles) {
            remarks.warnings.push(format!(
                "line {} was skipped as a title or comment: {}",
                title.line,
                title.shown()
            ));
        }
        if has_header {
            let mut record = self.records.remove(0);
            // R writes no header for its column of row names.
            if record.cells.len() + 1 == width
                && width > 2
                && sample(&self.records).all(|record| is_number(record.cell(0)))
            {
                record.cells.insert(0, "".into());
            }
            if header.is_none() && !record.names_columns() {
                remarks.warnings.push(format!(
                    "line {} was taken as the header: {}; set `header` to confirm or change that",
                    record.line,
                    record.shown()
                ));
            }
            remarks.reading.push(format!("a header on line {}", record.line));
            self.header = Some(record);
        }
        let header = self.header.as_ref();
        self.records.retain(|record| {
            let what = if header.is_some_and(|header| header.cells == record.cells) {
                "a repeat of the header"
            } else if record.cell(0).starts_with("# ") && !record.has_number() {
                "a comment"
            } else {
                return true;
            };
            remarks.warnings.push(format!("line {} was skipped as {what}: {}", record.line, record.shown()));
            false
        });
    }

    /// How many rows are titles, and whether the next is the header. All that follows a header is
    /// data, so that a bad first row is reported.
    fn preamble(&self, header: Option<bool>, width: usize) -> (usize, bool) {
        let is_data = |record: &Record<'_>| record.has_number() && (record.cells.len() > 1 || width == 1);
        let first_data = self.records.iter().position(is_data).unwrap_or(self.records.len().min(1));
        let before = &self.records[..first_data];
        let is_full = |record: &Record<'_>| {
            record.cells.len() >= width.min(2)
                && record.cells.iter().skip(1).take(1).all(|cell| !cell.is_empty())
        };
        // A title may hold a number, such as a year, but a header of known names gives it away.
        let all_known = |record: &Record<'_>| {
            record.cells.len() > 1 && record.cells.iter().all(|cell| is_known_name(cell))
        };
        let found = (self.records.iter().take(first_data + 2).position(all_known))
            .or_else(|| before.iter().position(|record| is_full(record) && record.names_columns()))
            .or_else(|| {
                before.iter().rposition(|record| {
                    record.cells.len() >= width.min(2) && !record.cell(0).starts_with('#')
                })
            });
        match (header, found) {
            (Some(false), _) => (0, false),
            (_, Some(at)) => (at, true),
            (Some(true), _) => (first_data, first_data < self.records.len()),
            _ => (first_data, false),
        }
    }

    /// Refuses a row whose cells do not line up with the columns.
    pub fn check_widths(&mut self) -> Result<()> {
        let width = self.width();
        for record in &mut self.records {
            // Writers that never quote turn the delimiter as a symbol into two empty cells.
            if let Some(delimiter) = self.delimiter
                && record.cells.len() == width + 1
                && let Some(at) =
                    record.cells.windows(2).position(|pair| pair[0].is_empty() && pair[1].is_empty())
            {
                record.cells.splice(at..at + 2, [delimiter.to_string().into()]);
            }
            let len = record.cells.len();
            if record.cells.iter().skip(width).any(|cell| !cell.trim().is_empty())
                || len < width && self.header.is_none()
            {
                let cause = format!(
                    "the row {} has {len} fields where the table has {width}; quote a field that holds the delimiter, or set `delimiter`",
                    record.shown()
                );
                return Err(Error::at_line(record.line, cause));
            }
        }
        Ok(())
    }
}
