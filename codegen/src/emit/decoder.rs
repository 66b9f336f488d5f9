//! The implementation of `Decode`: what all strategies share, and the choice between them.

use super::literal::number;
use super::{Emitter, Part};
use crate::options::Symbols;
use crate::plan::Tables;
use proc_macro2::TokenStream;
use quote::quote;

/// What a strategy adds to the decoder.
pub(super) struct Strategy {
    /// A variant of `rt::Pace`.
    pub pace: TokenStream,
    /// The most bits that a burst looks at.
    pub burst_bits: u32,
    /// The body of `step`.
    pub step: TokenStream,
    /// Whether that calls `search`.
    pub searches: bool,
    /// More items of the implementation.
    pub items: TokenStream,
    /// The functions and tables that they use.
    pub helpers: Part,
}

impl Emitter<'_> {
    /// The strategy that is the search alone, for the others to start from.
    pub(super) fn plain(&self) -> Strategy {
        Strategy {
            pace: quote!(Branching),
            burst_bits: self.code.max_len(),
            step: quote!(search(window)),
            searches: true,
            items: quote!(),
            helpers: Part::default(),
        }
    }

    /// The search, if the strategy has one, and the rest of the decoder.
    pub(super) fn decoder(&self) -> (Part, Part) {
        let Strategy { pace, burst_bits, step, searches, items, helpers } = match &self.plan.tables {
            Tables::None => self.plain(),
            Tables::Start(table) => self.start_table(table),
            Tables::Lookup(table) => self.lookup(table),
            Tables::Multi(table) => self.multi(table),
            Tables::Partial(tables) => self.partial(tables),
        };
        // The careful steps between bursts need not search either.
        let step = match (&self.plan.tables, &self.plan.prefixes) {
            (Tables::Multi(_), Some(_)) => quote!(BOOK.step(window).unwrap_or_else(|| search(window))),
            _ => step,
        };
        let divides_all = |stride: &u32| self.code.symbol_bits().all(|bits| bits % stride == 0);
        let stride = number((1..=self.code.min_len()).rev().find(divides_all).unwrap_or(1));
        let (burst_bits, unescape) = (number(burst_bits), self.unescape());
        let decoder = Part::from(quote! {
            #[allow(clippy::inline_always)]
            impl rt::Decode for Code {
                const PACE: rt::Pace = rt::Pace::#pace;
                const BURST_BITS: u32 = #burst_bits;
                const STRIDE: usize = #stride;
                #items

                #[inline(always)]
                fn step(self, window: u32) -> rt::Step<Symbol> {
                    #step
                }

                #unescape
            }
        });
        let search =
            if searches { self.search(matches!(self.plan.tables, Tables::None)) } else { Part::default() };
        (search, decoder.and(helpers).and(self.symbol_at()))
    }

    fn unescape(&self) -> Option<TokenStream> {
        self.code.alphabet.escape()?;
        let symbol = match self.code.alphabet.kind {
            Symbols::Char => quote!(char::from_u32(value)),
            _ => quote!(::core::option::Option::Some(rt::FromNumber::from_number(value))),
        };
        Some(quote! {
            #[inline]
            fn unescape(self, value: u32) -> ::core::option::Option<Symbol> {
                #symbol
            }
        })
    }
}
