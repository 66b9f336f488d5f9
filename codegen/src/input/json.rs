//! JSON in the shapes that Python and databases write. Numbers keep their text, and a key that
//! repeats keeps all its rows.

use super::Remarks;
use super::grid::{Grid, Record};
use crate::options::Decimal;
use crate::plain::{Error, Result, limits, quoted};
use serde_core::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::cell::Cell;

/// Whether `text` starts as JSON does, and not as a table whose first symbol is a bracket.
pub(super) fn is_json(text: &str) -> bool {
    let text = text.trim_start();
    let first_line = text.lines().next().unwrap_or_default();
    let is_row = first_line
        .rsplit_once(['\t', ' ', ',', ';'])
        .is_some_and(|(symbol, count)| super::number::is_number(count) && !symbol.contains([':', ',']));
    let Some(inner) = text.strip_prefix(['{', '[']).or(text.strip_prefix("Counter({")) else { return false };
    let starts_a_value =
        inner.trim_start().starts_with(['"', '\'', '[', '{', '(']) || first_line.trim().len() == 1;
    !is_row && (starts_a_value || serde_json::from_str::<&RawValue>(text).is_ok())
}

/// The members of an object, in order.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> std::result::Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

fn is_container(value: &RawValue) -> bool {
    value.get().starts_with(['{', '['])
}

struct Reader<'a> {
    text: &'a str,
    /// The offset and the line of the value that was last asked about.
    place: Cell<(usize, usize)>,
}

pub(super) fn read<'a>(text: &'a str, remarks: &mut Remarks) -> Result<Grid<'a>> {
    remarks.reading.push("JSON".to_owned());
    let values =
        serde_json::Deserializer::from_str(text).into_iter().collect::<serde_json::Result<Vec<&RawValue>>>();
    let values = values.map_err(|error| {
        Error::at_line(
            error.line(),
            format!("the JSON is invalid: {error}; from Python, write it with json.dump"),
        )
    })?;
    let reader = Reader { text, place: Cell::new((0, 1)) };
    let grid = match values[..] {
        [value] => reader.table(value, 1, remarks)?,
        _ => reader.rows(&values)?,
    };
    Ok(Grid { settled: true, decimal: Some(Decimal::Point), ..grid })
}

impl<'a> Reader<'a> {
    fn line(&self, value: &RawValue) -> usize {
        let offset = value.get().as_ptr().addr() - self.text.as_ptr().addr();
        let (from, line) = self.place.get();
        let between = self.text[from.min(offset)..from.max(offset)].matches('\n').count();
        self.place.set((offset, if offset >= from { line + between } else { line - between }));
        self.place.get().1
    }

    fn parse<T: Deserialize<'a>>(&self, value: &'a RawValue) -> Result<T> {
        serde_json::from_str(value.get()).map_err(|_| {
            Error::at_line(
                self.line(value),
                format!("{} is not a valid string, or not shaped like the other rows", quoted(value.get())),
            )
        })
    }

    /// The members of an object, or the items of an array with their indices.
    fn members(&self, value: &'a RawValue) -> Result<Vec<(String, &'a RawValue)>> {
        if value.get().starts_with('{') {
            return self.parse(value).map(|Members(members)| members);
        }
        Ok(self
            .parse::<Vec<_>>(value)?
            .into_iter()
            .enumerate()
            .map(|(index, item)| (index.to_string(), item))
            .collect())
    }

    fn cell(&self, value: &'a RawValue) -> Result<Cow<'a, str>> {
        if value.get().starts_with('"') {
            self.parse::<String>(value).map(Into::into)
        } else {
            Ok(value.get().into())
        }
    }

    fn record(&self, key: Option<String>, values: &[&'a RawValue], whole: &RawValue) -> Result<Record<'a>> {
        let cells =
            key.map(|key| Ok(key.into())).into_iter().chain(values.iter().map(|value| self.cell(value)));
        Ok(Record { line: self.line(whole), cells: cells.collect::<Result<_>>()? })
    }

    fn table(&self, value: &'a RawValue, depth: usize, remarks: &mut Remarks) -> Result<Grid<'a>> {
        if depth > limits::NESTING {
            return Err(Error::input(format!(
                "the nesting of the JSON is above the limit of {} levels",
                limits::NESTING
            )));
        }
        let members = self.members(value)?;
        let inner: Vec<_> = members.iter().filter(|(_, value)| is_container(value)).collect();
        let is_object = value.get().starts_with('{');
        // A wrapper has one table in it, and perhaps some facts about it.
        if let [(name, only)] = inner[..]
            && (is_object
                && members.iter().filter(|(_, value)| super::number::is_number(value.get())).count() <= 4
                || members.len() == 1 && only.get()[1..].trim_start().starts_with(['[', '{']))
        {
            for (other, _) in members.iter().filter(|(_, value)| !is_container(value)) {
                remarks.warnings.push(format!(
                    "the member {} was skipped, because the counts are in {}",
                    quoted(other),
                    quoted(name)
                ));
            }
            return self.table(only, depth + 1, remarks);
        }
        if inner.len() < members.len() || members.is_empty() {
            let records = members.into_iter().map(|(key, value)| self.record(Some(key), &[value], value));
            return Ok(Grid {
                records: records.collect::<Result<_>>()?,
                count_first: Some(false),
                ..Grid::default()
            });
        } else if !is_object {
            return self.rows(&members.iter().map(|(_, value)| *value).collect::<Vec<_>>());
        }
        self.columns(&members)
    }

    /// Rows that are all arrays, or all objects.
    fn rows(&self, rows: &[&'a RawValue]) -> Result<Grid<'a>> {
        let Some(first) = rows.first().filter(|row| row.get().starts_with('{')) else {
            let records = rows.iter().map(|row| self.record(None, &self.parse::<Vec<_>>(row)?, row));
            return Ok(Grid { records: records.collect::<Result<_>>()?, ..Grid::default() });
        };
        let names: Vec<_> = self.members(first)?.into_iter().map(|(name, _)| name).collect();
        let record = |row: &&'a RawValue| {
            let Members(members) = self.parse(row)?;
            let field = |name: &String| {
                let found = members.iter().find(|(key, _)| key == name).map(|(_, value)| *value);
                found
                    .ok_or_else(|| Error::at_line(self.line(row), format!("the row has no {}", quoted(name))))
            };
            self.record(None, &names.iter().map(field).collect::<Result<Vec<_>>>()?, row)
        };
        let records = rows.iter().map(record).collect::<Result<_>>()?;
        let header = Record { line: 0, cells: names.into_iter().map(Into::into).collect() };
        Ok(Grid { records, header: Some(header), ..Grid::default() })
    }

    /// An object whose members are all arrays or objects: either columns by their names, as
    /// pandas writes them, or rows by their symbols.
    fn columns(&self, members: &[(String, &'a RawValue)]) -> Result<Grid<'a>> {
        if !members.iter().all(|(name, _)| super::roles::is_known_name(name)) {
            let mut grid = self.rows(&members.iter().map(|(_, value)| *value).collect::<Vec<_>>())?;
            let Some(header) = grid
                .header
                .as_mut()
                .filter(|header| header.cells.iter().any(|name| super::roles::is_known_name(name)))
            else {
                return Err(Error::input(
                    "the JSON holds several tables; give one object of symbols and counts, or one array of rows",
                ));
            };
            header.cells.insert(0, "symbol".into());
            for (record, (key, _)) in grid.records.iter_mut().zip(members) {
                record.cells.insert(0, key.clone().into());
            }
            return Ok(grid);
        }
        let columns = members.iter().map(|(_, column)| self.members(column)).collect::<Result<Vec<_>>>()?;
        let same_keys = |column: &Vec<(String, _)>| {
            column.iter().map(|(key, _)| key).eq(columns[0].iter().map(|(key, _)| key))
        };
        if !columns.iter().all(same_keys) {
            return Err(Error::input("the columns of the JSON have different rows"));
        }
        let record = |(row, (key, first)): (usize, &(String, &'a RawValue))| {
            self.record(
                Some(key.clone()),
                &columns.iter().map(|column| column[row].1).collect::<Vec<_>>(),
                first,
            )
        };
        let names = std::iter::once("".into()).chain(members.iter().map(|(name, _)| name.clone().into()));
        let records = columns[0].iter().enumerate().map(record).collect::<Result<_>>()?;
        Ok(Grid { records, header: Some(Record { line: 0, cells: names.collect() }), ..Grid::default() })
    }
}
