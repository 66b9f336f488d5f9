//! Which column holds the symbols, which the weights, and which the code.

use super::grid::{Grid, sample};
use super::number::is_number;
use crate::options::{Input, Options};
use crate::plain::{Error, Result, quoted};
use std::collections::HashSet;

const SYMBOL_NAMES: &[&str] = &[
    "symbol",
    "sym",
    "word",
    "char",
    "character",
    "letter",
    "byte",
    "token",
    "term",
    "lemma",
    "ngram",
    "key",
    "name",
    "item",
    "text",
    "wort",
    "mot",
    "status",
    "value",
    "code",
];
/// Counts are exact where the rest may be rounded, so they come first.
const COUNT_NAMES: &[&str] = &["count", "counts", "cnt", "occurrences", "anzahl", "n"];
const WEIGHT_NAMES: &[&str] = &["frequency", "freq", "weight", "total", "hits", "probability", "prob", "p"];
const RANK_NAMES: &[&str] = &["rank", "index", "idx", "id", "no", "nr", "row", ""];
const LENGTH_NAMES: &[&str] = &["length", "len", "bits", "size", "codelength"];
const CODEWORD_NAMES: &[&str] = &["codeword", "code", "bits"];

/// `name` in lower case, without spaces and punctuation.
fn plain(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// How sure a header is to name the weights: 0 if not at all.
fn weight_score(name: &str) -> u8 {
    let name = plain(name);
    match name.as_str() {
        name if COUNT_NAMES.contains(&name) => 4,
        name if WEIGHT_NAMES.contains(&name) => 3,
        name if name.starts_with("freq") => 2,
        name => u8::from(name.ends_with("count") || name.starts_with("count") && !name.starts_with("countr")),
    }
}

/// Whether `name` is a usual header of lengths or codewords.
pub(super) fn names_a_code(name: &str) -> bool {
    [LENGTH_NAMES, CODEWORD_NAMES].iter().any(|names| names.contains(&plain(name).as_str()))
}

/// Whether `name` is a usual header. A single letter is more likely a symbol.
pub(super) fn is_known_name(name: &str) -> bool {
    let plain = plain(name);
    let listed = [SYMBOL_NAMES, RANK_NAMES, LENGTH_NAMES, CODEWORD_NAMES]
        .iter()
        .any(|names| names.contains(&plain.as_str()));
    plain.len() > 1 && !name.trim().contains(' ') && (listed || weight_score(name) > 0)
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Roles {
    /// `None` if the symbols are the numbers of the rows.
    pub symbol: Option<usize>,
    pub weight: Option<usize>,
    pub code: Option<usize>,
}

struct Columns<'a> {
    grid: &'a Grid<'a>,
    /// The columns without a role so far.
    free: Vec<usize>,
}

/// A column for a message: its header, or its number.
pub(super) fn label(grid: &Grid<'_>, column: usize) -> String {
    match grid.header.as_ref().map(|header| header.cell(column).trim()) {
        Some(name) if !name.is_empty() => format!("column {} ({})", column + 1, quoted(name)),
        _ => format!("column {}", column + 1),
    }
}

impl Columns<'_> {
    fn name(&self, column: usize) -> Option<&str> {
        self.grid.header.as_ref().map(|header| header.cell(column).trim())
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        sample(&self.grid.records).map(move |record| record.cell(column))
    }

    /// By a majority, so that a bad row is reported and does not change the reading.
    fn is_numeric(&self, column: usize) -> bool {
        self.cells(column).filter(|cell| is_number(cell)).count() * 2 >= self.cells(column).count()
    }

    fn repeats(&self, column: usize) -> bool {
        let mut seen = HashSet::new();
        !self.grid.records.iter().all(|record| seen.insert(record.cell(column).trim()))
    }

    fn is_whole(&self, column: usize) -> bool {
        self.cells(column).all(|cell| cell.trim().parse::<u128>().is_ok())
    }

    /// Whether the column only numbers the rows, in whatever order they now are.
    fn is_rank(&self, column: usize) -> bool {
        let rows = self.grid.records.len();
        let in_range =
            |cell: &str| cell.trim().trim_end_matches('.').parse::<usize>().is_ok_and(|rank| rank <= rows);
        let named =
            self.name(column).is_some_and(|name| RANK_NAMES.contains(&plain(name).as_str()) && name != "%");
        self.is_numeric(column)
            && (named || column == 0 && self.cells(column).all(in_range) && !self.repeats(column))
    }

    fn take(&mut self, column: Option<usize>) -> Option<usize> {
        self.free.retain(|&free| Some(free) != column);
        column
    }

    fn take_named(&mut self, names: &[&str]) -> Option<usize> {
        let named = |name: &&str| {
            self.free
                .iter()
                .copied()
                .find(|&column| self.name(column).is_some_and(|header| plain(header) == *name))
        };
        self.take(names.iter().find_map(named))
    }

    fn take_stated(&mut self, option: &'static str, stated: Option<&String>) -> Result<Option<usize>> {
        let Some(stated) = stated else { return Ok(None) };
        let by_name = |same: &dyn Fn(&str) -> bool| {
            self.free.iter().copied().find(|&column| self.name(column).is_some_and(same))
        };
        let by_number =
            || stated.parse::<usize>().ok()?.checked_sub(1).filter(|column| self.free.contains(column));
        match by_name(&|name| name == stated)
            .or_else(by_number)
            .or_else(|| by_name(&|name| name.to_lowercase() == stated.to_lowercase()))
        {
            None => Err(Error::in_option(
                option,
                format!(
                    "{option}: there is no free column {}; there is {}",
                    quoted(stated),
                    self.list(&self.free)
                ),
            )),
            found => Ok(self.take(found)),
        }
    }

    fn list(&self, columns: &[usize]) -> String {
        columns.iter().take(20).map(|&column| label(self.grid, column)).collect::<Vec<_>>().join(", ")
    }

    /// The weights, if a header names them more surely than any other column.
    fn take_named_weights(&mut self) -> Option<usize> {
        let score = |column: usize| self.name(column).map_or(0, weight_score);
        let best = self.free.iter().map(|&column| score(column)).max().filter(|&best| best > 0)?;
        let found: Vec<_> = self.free.iter().copied().filter(|&column| score(column) == best).collect();
        self.take(found.first().copied().filter(|_| found.len() == 1))
    }

    fn take_symbols(&mut self, others_needed: usize) -> Option<usize> {
        if self.free.len() <= others_needed {
            return None;
        }
        let text = self.free.iter().copied().find(|&column| !self.is_numeric(column));
        let named = self.clone_free().take_named(SYMBOL_NAMES);
        let column = match (named, text, &self.free[..]) {
            (Some(named), Some(text), _)
                if self.is_numeric(named)
                    && self
                        .name(named)
                        .is_some_and(|name| ["value", "code"].contains(&plain(name).as_str())) =>
            {
                text
            }
            (Some(column), ..) | (_, Some(column), _) => column,
            (_, _, &[first, second]) if others_needed == 1 && self.grid.count_first.is_none() => {
                let counts_first = self.repeats(first) && !self.repeats(second)
                    || self.is_whole(second) && self.cells(first).all(is_number) && !self.is_whole(first);
                if counts_first { second } else { first }
            }
            (_, _, &[first, second, ..])
                if self.free.len() > others_needed + 1
                    && self.is_rank(first)
                    && self.grid.header.is_some() =>
            {
                second
            }
            (.., free) => free[0],
        };
        self.take(Some(column))
    }

    fn clone_free(&self) -> Self {
        Self { grid: self.grid, free: self.free.clone() }
    }

    /// The one numeric column that is left.
    fn take_only_numbers(&mut self, what: &str, option: &str) -> Result<usize> {
        let mut found: Vec<_> = self.free.iter().copied().filter(|&column| self.is_numeric(column)).collect();
        if found.len() > 1 {
            found.retain(|&column| !self.is_rank(column));
        }
        let fallback = self
            .free
            .iter()
            .copied()
            .max_by_key(|&column| self.cells(column).filter(|cell| is_number(cell)).count());
        match (&found[..], fallback) {
            (&[column], _) | (&[], Some(column)) => Ok(self.take(Some(column)).unwrap_or(column)),
            (&[], None) => Err(Error::input(format!("no column is left for the {what}"))),
            _ => Err(Error::input(format!(
                "several columns could be the {what}: {}; choose one with `{option}`",
                self.list(&found)
            ))),
        }
    }
}

pub(super) fn assign(grid: &Grid<'_>, options: &Options) -> Result<Roles> {
    let mut columns = Columns { grid, free: (0..grid.width()).collect() };
    let mut symbol = columns.take_stated("symbol_column", options.symbol_column.as_ref())?;
    let mut weight = columns.take_stated("count_column", options.count_column.as_ref())?;
    let mut code = columns.take_stated("code_column", options.code_column.as_ref())?;
    let is_empty = |column: &usize| {
        grid.records.iter().chain(&grid.header).all(|record| record.cell(*column).is_empty())
    };
    if columns.free.len() > 2 || grid.count_first.is_none() && grid.records.len() > 1 {
        columns.free.retain(|column| !is_empty(column));
    }
    let input = options.input.unwrap_or(Input::Counts);
    if input == Input::Counts {
        if let (Some(count_first), None, None) = (grid.count_first, symbol, weight) {
            weight = columns.take(Some(usize::from(!count_first)));
        }
        weight = weight.or_else(|| columns.take_named_weights());
        symbol = symbol.or_else(|| columns.take_symbols(usize::from(weight.is_none())));
        let weight = weight.map_or_else(|| columns.take_only_numbers("weights", "count_column"), Ok)?;
        return Ok(Roles { symbol, weight: Some(weight), code: None });
    }
    code = code
        .or_else(|| columns.take_named(if input == Input::Lengths { LENGTH_NAMES } else { CODEWORD_NAMES }));
    weight = weight.or_else(|| columns.take_named_weights());
    if symbol.is_none() && columns.free.len() > usize::from(code.is_none()) {
        symbol = columns.take_named(SYMBOL_NAMES).or_else(|| columns.take(columns.free.first().copied()));
    }
    let is_binary = |column: &usize| {
        columns
            .cells(*column)
            .all(|cell| cell.trim().trim_start_matches("0b").bytes().all(|byte| b"01".contains(&byte)))
    };
    let binary = columns.free.iter().copied().find(is_binary).filter(|_| input == Input::Codewords);
    let code = code.or_else(|| columns.take(binary.or(columns.free.first().copied())));
    let code = code.ok_or_else(|| Error::input(format!("no column is left for the {input}")))?;
    // Without a header, the weights are the column after the code.
    if grid.header.is_none() && weight.is_none() {
        weight =
            columns.free.iter().copied().find(|&column| column == code + 1 && columns.is_numeric(column));
    }
    Ok(Roles { symbol, weight, code: Some(code) })
}
