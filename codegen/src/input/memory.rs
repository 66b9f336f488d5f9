//! Counts that a program hands over.

use super::columns::bad_weight;
use super::number;
use super::{Listing, Row};
use crate::options::{Decimal, Symbols};
use crate::plain::{Codeword, Result, Weight};
use std::fmt::Display;

mod sealed {
    pub trait Sealed {
        const SYMBOLS: crate::options::Symbols;
    }
}

/// A type that [`Builder::from_counts`](crate::Builder::from_counts) takes as symbols: `u8`, a
/// wider integer, `char`, a string, or a reference to one of these.
pub trait SymbolType: Display + sealed::Sealed {}

impl<T: Display + sealed::Sealed + ?Sized> SymbolType for T {}

impl<T: sealed::Sealed + ?Sized> sealed::Sealed for &T {
    const SYMBOLS: Symbols = T::SYMBOLS;
}

macro_rules! symbol_types {
    ($($symbols:ident: $($type:ty),*;)*) => {$($(
        impl sealed::Sealed for $type {
            const SYMBOLS: Symbols = Symbols::$symbols;
        }
    )*)*};
}

symbol_types! {
    Byte: u8;
    Int: u16, u32, u64, usize, i32;
    Char: char;
    Text: str, String;
}

impl Row {
    pub(crate) fn counted(symbol: String, weight: Weight) -> Self {
        Self { symbol, weight: Some(weight), codeword: Codeword::default(), line: 0 }
    }
}

pub(crate) fn listing<S: SymbolType>(counts: impl IntoIterator<Item = (S, impl Display)>) -> Result<Listing> {
    let mut rows = Vec::new();
    for (symbol, count) in counts {
        let count = count.to_string();
        let weight = number::parse(&count, Decimal::Point).map_err(|flaw| bad_weight(&count, flaw, 0))?;
        rows.push(Row::counted(symbol.to_string(), weight));
    }
    Ok(Listing { rows, symbols: Some(S::SYMBOLS), ..Listing::default() })
}
