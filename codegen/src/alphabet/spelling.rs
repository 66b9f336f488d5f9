//! What the symbols are: their type, and each one's value.

use crate::input::{Listing, Row};
use crate::options::{Symbols, Unit};
use crate::plain::{Error, Result, Symbol, limits, quoted};

/// A decimal or `0x` number.
fn number(text: &str) -> Option<u32> {
    let (digits, radix) =
        text.strip_prefix("0x").or(text.strip_prefix("0X")).map_or((text, 10), |hex| (hex, 16));
    u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))
}

fn character(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

impl Unit {
    fn symbols(self) -> Symbols {
        match self {
            Self::Byte => Symbols::Byte,
            Self::Pair => Symbols::Int,
            Self::Char => Symbols::Char,
            Self::Word => Symbols::Text,
        }
    }
}

/// How the rows of the listings become symbols.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spelling {
    pub kind: Symbols,
    /// Whether `7` is the number seven, and not a character.
    numeric: bool,
}

impl Spelling {
    pub fn of(listings: &[Listing], wanted: Option<Symbols>) -> Result<Self> {
        let stated = |listing: &Listing| listing.symbols.or(listing.unit.map(Unit::symbols));
        let mut statements = listings.iter().filter_map(|listing| Some((stated(listing)?, listing)));
        let first = statements.next().map(|(kind, _)| kind);
        if let (Some(first), Some((other, listing))) =
            (first, statements.find(|(kind, _)| Some(*kind) != first))
        {
            let cause = format!(
                "its unit gives {other} symbols, which cannot be summed with the {first} symbols before it"
            );
            return Err(Error::input(cause).in_file(listing.path.as_deref()));
        }
        let symbols = || listings.iter().flat_map(|listing| &listing.rows).map(|row| row.symbol.as_str());
        // A leading zero marks a label, such as a postcode, unless numbers were asked for.
        let wants_numbers = matches!(wanted, Some(Symbols::Byte | Symbols::Int));
        let is_label = |text: &str| {
            !wants_numbers && text.starts_with('0') && text.as_bytes().get(1).is_some_and(u8::is_ascii_digit)
        };
        let natural = first.unwrap_or_else(|| {
            match symbols().try_fold(0, |max, text| {
                number(text).filter(|_| !is_label(text)).map(|number| number.max(max))
            }) {
                _ if wanted == Some(Symbols::Char) && symbols().all(|text| character(text).is_some()) => {
                    Symbols::Char
                }
                Some(0..=255) => Symbols::Byte,
                Some(_) => Symbols::Int,
                None if symbols().all(|text| character(text).is_some()) => Symbols::Char,
                None => Symbols::Text,
            }
        });
        let mostly_numbers = wants_numbers
            && natural == Symbols::Text
            && symbols().any(|text| text.len() > 1 && text.parse::<u64>().is_ok());
        Ok(Self {
            kind: wanted.unwrap_or(natural),
            numeric: matches!(natural, Symbols::Byte | Symbols::Int) || mostly_numbers,
        })
    }

    pub fn symbol(self, row: &mut Row) -> Result<Symbol> {
        let text = row.symbol.as_str();
        if text.len() > limits::SYMBOL_BYTES {
            return Err(Error::at_line(
                row.line,
                format!("the symbol length is above the limit of {} bytes", limits::SYMBOL_BYTES),
            ));
        }
        // Only ASCII has one byte that stands for a character.
        let value = || match character(text) {
            Some(c) if !self.numeric => {
                Some(u32::from(c)).filter(|_| c.is_ascii() || self.kind != Symbols::Byte)
            }
            _ => number(text).filter(|_| self.numeric || text.starts_with("0x")),
        };
        let (symbol, expected) = match self.kind {
            Symbols::Byte => (
                value().filter(|&byte| byte < 256).map(Symbol::Number),
                "a byte: a number up to 255, or an ASCII character",
            ),
            Symbols::Int => (value().map(Symbol::Number), "a whole number from 0 to 4294967295"),
            Symbols::Char => {
                (value().and_then(char::from_u32).map(|c| Symbol::Text(c.into())), "one character")
            }
            Symbols::Text | Symbols::Enum => return Ok(Symbol::Text(std::mem::take(&mut row.symbol))),
        };
        symbol.ok_or_else(|| {
            Error::at_line(
                row.line,
                format!("the symbol {} is not {expected}; check `symbols`", quoted(text)),
            )
        })
    }
}
