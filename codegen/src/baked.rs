//! A finished code and its plan, and all that the front ends make of them.

use crate::code::{Code, canonical};
use crate::emit::{self, Target};
use crate::input::native;
use crate::options::{Input, Options, Order, Symbols, Unit};
use crate::plain::{Codeword, Symbol, format_scaled};
use crate::plan::Plan;
use proc_macro2::TokenStream;

/// The result of [`Builder::bake`](crate::Builder::bake).
#[derive(Debug)]
pub struct Baked {
    pub(crate) code: Code,
    pub(crate) plan: Plan,
    pub(crate) options: Options,
    /// How each source was read.
    pub(crate) readings: Vec<String>,
    pub(crate) warnings: Vec<String>,
}

impl Baked {
    /// What the user should know about the input.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The module's items, for a macro. `runtime` is the path of a crate that has the runtime.
    pub fn tokens(&self, runtime: TokenStream) -> TokenStream {
        emit::codec(
            &self.code,
            &self.plan,
            &self.options,
            &Target::expansion(runtime, self.options.runtime.as_deref()),
        )
    }

    /// The module's source. It names no input file, so it is the same wherever it is made.
    #[cfg(feature = "source")]
    pub fn source(&self) -> String {
        use crate::options::Set;
        let tokens = emit::codec(
            &self.code,
            &self.plan,
            &self.options,
            &Target::file(self.options.runtime.as_deref()),
        );
        emit::source::format(tokens, &format!("huffbake generate <frequency file>{}", self.options.flags()))
    }

    /// The generated `FINGERPRINT`.
    pub fn fingerprint(&self) -> u64 {
        self.code.fingerprint()
    }

    /// Each symbol in order, with its exact weight if it has one, and its codeword.
    pub fn codes(&self) -> impl Iterator<Item = (&Symbol, Option<String>, Codeword)> {
        let alphabet = &self.code.alphabet;
        let weight = |place: usize| {
            alphabet.weights.as_ref().map(|weights| format_scaled(weights[place], alphabet.places))
        };
        alphabet
            .symbols
            .iter()
            .zip(&self.code.codewords)
            .enumerate()
            .map(move |(place, (symbol, &codeword))| (symbol, weight(place), codeword))
    }

    /// The code as a file that gives it again: its lengths, or its codewords if it is not canonical.
    pub fn export(&self) -> String {
        let (alphabet, codewords) = (&self.code.alphabet, &self.code.codewords);
        let lengths: Vec<_> = codewords.iter().map(|codeword| codeword.len).collect();
        let gives_these = |order: &Order| {
            canonical::codewords(&lengths, *order).is_ok_and(|canonical| canonical == *codewords)
        };
        let order = [alphabet.order, Order::ShortestFirst, Order::LongestFirst].into_iter().find(gives_these);

        let mut file = native::first_line(if order.is_some() { Input::Lengths } else { Input::Codewords });
        file += &format!("# symbols: {}\n", alphabet.kind);
        file.extend(alphabet.unit.map(|unit| format!("# unit: {unit}\n")));
        file.extend(order.map(|order| format!("# order: {order}\n")));
        file += &format!("# fingerprint: {:#018x}\n", self.fingerprint());
        for (symbol, codeword) in alphabet.symbols.iter().zip(codewords) {
            let value = if order.is_some() { codeword.len.to_string() } else { codeword.to_string() };
            match symbol {
                Symbol::Number(number) if alphabet.kind == Symbols::Byte => {
                    native::write_bytes(&mut file, *number, 1, value)
                }
                Symbol::Number(number @ ..=0xffff) if alphabet.unit == Some(Unit::Pair) => {
                    native::write_bytes(&mut file, *number, 2, value)
                }
                Symbol::Number(number) => file += &format!("{number}\t{value}\n"),
                Symbol::Text(text) => native::write_text(&mut file, text, value),
                Symbol::Escape => file += &format!("escape\t{value}\n"),
            }
        }
        file
    }
}
