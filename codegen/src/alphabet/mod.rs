//! The alphabet: distinct symbols in order, with exact weights.

mod spelling;
mod variants;

use crate::input::Listing;
use crate::options::{Input, Options, Order, Symbols, Unit, Unseen, Zeros};
use crate::plain::limits::{self, too_heavy, too_many_symbols};
use crate::plain::{Codeword, Error, Result, Symbol};
use spelling::Spelling;

/// The symbols of all sources, summed.
#[derive(Clone, Debug)]
pub(crate) struct Alphabet {
    pub kind: Symbols,
    /// What the symbols are units of, if that is known.
    pub unit: Option<Unit>,
    /// Ascending, so the escape is last.
    pub symbols: Vec<Symbol>,
    /// In units of ten to the power of minus `places`. `None` for a code that came without any.
    pub weights: Option<Vec<u128>>,
    pub places: u32,
    pub input: Input,
    pub order: Order,
    /// The lengths or codewords that the input gave.
    pub given: Vec<Codeword>,
    /// The names of the variants of an enum.
    pub variants: Vec<String>,
}

struct Entry {
    symbol: Symbol,
    weight: u128,
    codeword: Codeword,
    listing: usize,
    line: usize,
}

impl Alphabet {
    pub fn new(listings: &mut [Listing], options: &Options) -> Result<Self> {
        let stated = |listing: &Listing| listing.input.or(options.input).unwrap_or(Input::Counts);
        let input =
            options.input.or(listings.iter().find_map(|listing| listing.input)).unwrap_or(Input::Counts);
        if let Some(other) = listings.iter().find(|listing| stated(listing) != input) {
            return Err(Error::in_option("input", format!("the file holds {}, not {input}", stated(other)))
                .in_file(other.path.as_deref()));
        }
        let spelling = Spelling::of(listings, options.symbols)?;
        let rows = || listings.iter().flat_map(|listing| &listing.rows);
        let places = rows()
            .filter_map(|row| row.weight)
            .map(|weight| weight.exponent.unsigned_abs())
            .max()
            .unwrap_or(0);
        let weighted = rows().any(|row| row.weight.is_some());

        let mut entries = merge(entries(listings, spelling, places)?, listings, input)?;
        entries.retain(|entry| match input {
            Input::Counts => entry.weight > 0 || options.zeros != Some(Zeros::Drop),
            _ => entry.codeword.len > 0,
        });
        if entries.is_empty() {
            return Err(Error::input("there are no symbols"));
        } else if entries.len() > limits::SYMBOLS {
            return Err(too_many_symbols());
        }
        let kind = spelling.kind;
        if let Some(codeword) = escape(listings, options, input, kind)?
            && !(kind == Symbols::Byte && entries.len() == 256 && input == Input::Counts)
        {
            entries.push(Entry { symbol: Symbol::Escape, weight: 0, codeword, listing: 0, line: 0 });
        }
        let weights = weighted.then(|| entries.iter().map(|entry| entry.weight).collect());
        let given = if input == Input::Counts {
            Vec::new()
        } else {
            entries.iter().map(|entry| entry.codeword).collect()
        };
        let symbols: Vec<_> = entries.into_iter().map(|entry| entry.symbol).collect();
        Ok(Self {
            kind,
            unit: listings.iter().find_map(|listing| listing.unit),
            variants: if kind == Symbols::Enum { variants::names(&symbols)? } else { Vec::new() },
            order: options
                .order
                .or(listings.iter().find_map(|listing| listing.order))
                .unwrap_or(Order::ShortestFirst),
            symbols,
            weights,
            places,
            input,
            given,
        })
    }

    /// The place of the escape, if there is one.
    pub fn escape(&self) -> Option<usize> {
        self.symbols.len().checked_sub(1).filter(|&last| self.symbols[last] == Symbol::Escape)
    }

    /// The symbols but the escape.
    pub fn listed(&self) -> &[Symbol] {
        &self.symbols[..self.escape().unwrap_or(self.symbols.len())]
    }

    /// The bits that any value of the `Symbol` type fits in, which follow an escape.
    pub fn raw_bits(&self) -> u32 {
        match (self.kind, self.listed().last()) {
            (Symbols::Byte, _) => 8,
            (Symbols::Int, Some(Symbol::Number(..=0xffff))) => 16,
            (Symbols::Char, _) => 21,
            _ => 32,
        }
    }
}

/// The rows of all listings, with their symbols and weights made comparable.
fn entries(listings: &mut [Listing], spelling: Spelling, places: u32) -> Result<Vec<Entry>> {
    let mut entries = Vec::with_capacity(listings.iter().map(|listing| listing.rows.len()).sum());
    let mut total = 0u128;
    for (index, listing) in listings.iter_mut().enumerate() {
        for mut row in std::mem::take(&mut listing.rows) {
            if row.symbol.is_empty() && row.line > 0 && listing.input.is_none() {
                listing.remarks.warnings.push(format!("line {}: the symbol is the empty text", row.line));
            }
            let symbol = spelling.symbol(&mut row).map_err(|error| error.in_file(listing.path.as_deref()))?;
            let weight = row.weight.unwrap_or_default().scaled(places).ok_or_else(too_heavy)?;
            total = total
                .checked_add(weight)
                .filter(|&total| total < limits::TOTAL_WEIGHT)
                .ok_or_else(too_heavy)?;
            entries.push(Entry { symbol, weight, codeword: row.codeword, listing: index, line: row.line });
        }
    }
    Ok(entries)
}

/// Sorts by symbol, and sums the rows of each.
fn merge(mut entries: Vec<Entry>, listings: &mut [Listing], input: Input) -> Result<Vec<Entry>> {
    entries.sort_by(|a, b| a.symbol.cmp(&b.symbol));
    let mut merged: Vec<Entry> = Vec::with_capacity(entries.len());
    let mut warned = vec![false; listings.len()];
    for entry in entries {
        let Some(last) = merged.last_mut().filter(|last| last.symbol == entry.symbol) else {
            merged.push(entry);
            continue;
        };
        let listing = &mut listings[entry.listing];
        if input != Input::Counts {
            let cause = format!("the symbol {} is listed twice, and {input} cannot be summed", entry.symbol);
            return Err(Error::at_line(entry.line, cause).in_file(listing.path.as_deref()));
        } else if last.listing == entry.listing && !std::mem::replace(&mut warned[entry.listing], true) {
            let lines = if entry.line > last.line {
                format!(" on lines {} and {}", last.line, entry.line)
            } else {
                String::new()
            };
            listing
                .remarks
                .warnings
                .push(format!("repeated symbols were summed, such as {}{lines}", entry.symbol));
        }
        (last.weight, last.listing, last.line) = (last.weight + entry.weight, entry.listing, entry.line);
    }
    Ok(merged)
}

/// The escape's given codeword, if the code is to have an escape.
fn escape(listings: &[Listing], options: &Options, input: Input, kind: Symbols) -> Result<Option<Codeword>> {
    let listed = listings
        .iter()
        .find_map(|listing| listing.escape.as_ref())
        .filter(|row| input == Input::Counts || row.codeword.len > 0);
    let refuse = |cause: &str| Err(Error::in_option("unseen", cause));
    match (options.unseen, listed) {
        (None | Some(Unseen::Error), None) => Ok(None),
        (Some(Unseen::Error), Some(_)) => refuse("the code has an escape, so `unseen` cannot be `error`"),
        _ if matches!(kind, Symbols::Text | Symbols::Enum) => refuse(
            "a text or enum symbol cannot hold what is not listed, so `unseen` cannot be `escape`; for any text, train a model with `messages`",
        ),
        (_, Some(row)) => Ok(Some(row.codeword)),
        (_, None) if input == Input::Counts => Ok(Some(Codeword::default())),
        (_, None) => refuse("`unseen = escape` needs a codeword for the escape, which this given code lacks"),
    }
}
