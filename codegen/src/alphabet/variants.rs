//! The names of the variants for `symbols = enum`. Users' programs spell them, so the mapping is
//! fixed.

use crate::plain::{Error, Result, Symbol, limits};
use std::collections::BTreeMap;

/// The variant's name for `text`.
///
/// Spaces, `_` and `-` between ASCII letters and digits separate words. Each word is capitalised,
/// and one that is all capitals keeps only its first. Any other character is `U` and its code
/// point in hex. A name that would be empty, start with a digit or be `Self` gets `Symbol` in front.
fn name(text: &str) -> String {
    let has_words = text.contains(|c: char| c.is_ascii_alphanumeric());
    let mut name = String::new();
    for piece in text.split_inclusive(|c: char| !c.is_ascii_alphanumeric()) {
        let word = piece.trim_end_matches(|c: char| !c.is_ascii_alphanumeric());
        if let Some((first, rest)) = word.split_at_checked(1) {
            name += &first.to_ascii_uppercase();
            name += &if word.bytes().any(|byte| byte.is_ascii_lowercase()) {
                rest.to_owned()
            } else {
                rest.to_ascii_lowercase()
            };
        }
        if let Some(other) = piece[word.len()..].chars().next().filter(|&c| !(has_words && " _-".contains(c)))
        {
            name += &format!("U{:02x}", u32::from(other));
        }
    }
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) && name != "Self" {
        name
    } else {
        format!("Symbol{name}")
    }
}

pub(super) fn names(symbols: &[Symbol]) -> Result<Vec<String>> {
    if symbols.len() > limits::VARIANTS {
        let cause = format!(
            "{} symbols are above the limit of {} for an enum; use `text`",
            symbols.len(),
            limits::VARIANTS
        );
        return Err(Error::in_option("symbols", cause));
    }
    let mut owners = BTreeMap::new();
    let named = symbols.iter().map(|symbol| {
        let name = name(symbol.text());
        match owners.insert(name.clone(), symbol) {
            Some(other) => Err(Error::in_option("symbols", format!("the symbols {other} and {symbol} would both be the variant `{name}`; rename one, or use `text`"))),
            None => Ok(name),
        }
    });
    named.collect()
}
