//! The `Symbol` type, and the ways from a number or an index to a symbol.

use super::literal::{doc, ident, number, shown};
use super::table::Content;
use super::{Emitter, Part, Table};
use crate::options::Symbols;
use crate::plan::{bytes_for, pack};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn symbol_type(&self) -> Part {
        let alias = |about: &str, target: TokenStream| {
            let about = doc(about);
            Part::from(quote! {
                #about
                pub type Symbol = #target;
            })
        };
        match self.code.alphabet.kind {
            Symbols::Byte => alias("A byte.", quote!(u8)),
            Symbols::Int if self.code.alphabet.raw_bits() == 16 => alias("A number.", quote!(u16)),
            Symbols::Int => alias("A number.", quote!(u32)),
            Symbols::Char => alias("A character.", quote!(char)),
            Symbols::Text => self.text_type(),
            Symbols::Enum => self.enum_type(),
        }
    }

    fn text_type(&self) -> Part {
        let (code, count) = (self.code, number(self.code.places.len()));
        let (mut text, mut starts) = (String::new(), vec![0]);
        for &place in &code.places {
            text += code.alphabet.symbols[place as usize].text();
            starts.push(text.len() as u32);
        }
        let (start_bytes, id_bytes) = (bytes_for(text.len() as u32), bytes_for(code.max_number()));
        let starts = Table::bytes(
            "TEXT_STARTS",
            "Where each id's text starts in `TEXT`, and where the last ends.",
            pack(starts.into_iter(), start_bytes),
        );
        let by_text = Table::bytes(
            "IDS_BY_TEXT",
            "The ids, in the order of their texts.",
            pack(code.indices.iter().copied(), id_bytes),
        );
        let text = Table::new("TEXT", "The texts of all ids, one after another.", Content::Text(text));
        let (start_bytes, id_bytes) = (number(start_bytes), number(id_bytes));
        let code = quote! {
            /// One of the code's texts, as an id. Ids count from 0, shortest codeword first.
            #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
            pub struct Symbol(u32);

            #[allow(dead_code)]
            impl Symbol {
                /// How many symbols there are.
                pub const COUNT: u32 = #count;

                /// The symbol's id, which is below [`Self::COUNT`].
                #[must_use]
                pub const fn id(self) -> u32 {
                    self.0
                }

                /// The symbol with this id, if there is one.
                #[must_use]
                pub fn from_id(id: u32) -> ::core::option::Option<Self> {
                    (id < Self::COUNT).then_some(Self(id))
                }

                /// The symbol's text.
                #[must_use]
                pub fn text(self) -> &'static str {
                    let start = |id| rt::number::<#start_bytes>(TEXT_STARTS, id) as usize;
                    &TEXT[start(self.0)..start(self.0 + 1)]
                }

                /// The symbol with this text, if there is one.
                #[must_use]
                pub fn from_text(text: &str) -> ::core::option::Option<Self> {
                    rt::find::<#id_bytes>(IDS_BY_TEXT, |id| Self(id).text().cmp(text))
                        .map(|at| Self(rt::number::<#id_bytes>(IDS_BY_TEXT, at)))
                }
            }

            impl ::core::fmt::Debug for Symbol {
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    ::core::fmt::Debug::fmt(self.text(), f)
                }
            }
        };
        Part::from(code).with(text).with(starts).with(by_text).and(display())
    }

    fn enum_type(&self) -> Part {
        let alphabet = &self.code.alphabet;
        let names: Vec<_> = alphabet.variants.iter().map(|name| ident(name)).collect();
        let docs = alphabet.symbols.iter().map(|symbol| format!(" {}", shown(symbol.text())));
        let texts = alphabet.symbols.iter().map(|symbol| Literal::string(symbol.text()));
        let count = number(names.len());
        let code = quote! {
            /// The code's symbols, in the order of their texts.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
            #[allow(clippy::enum_variant_names)]
            pub enum Symbol {
                #(#[doc = #docs] #names,)*
            }

            #[allow(dead_code)]
            impl Symbol {
                /// Every symbol, in order.
                pub const ALL: &'static [Self; #count] = &[#(Self::#names),*];

                /// The symbol as the input spells it.
                #[must_use]
                pub fn text(self) -> &'static str {
                    TEXTS[self as usize]
                }

                /// The symbol with this text, if there is one.
                #[must_use]
                pub fn from_text(text: &str) -> ::core::option::Option<Self> {
                    TEXTS.binary_search(&text).ok().map(|at| Self::ALL[at])
                }
            }
        };
        let data = quote! {
            /// The text of each variant.
            #[allow(clippy::unicode_not_nfc)]
            static TEXTS: [&str; #count] = [#(#texts),*];
        };
        Part::from(code).and(Part::data(data)).and(display())
    }

    /// The symbol for the `u32` that `number` computes.
    pub(super) fn symbol_from(&self, number: &TokenStream) -> TokenStream {
        match self.code.alphabet.kind {
            Symbols::Text => quote!(Symbol(#number)),
            Symbols::Enum => quote!(Symbol::ALL[#number as usize]),
            _ => quote!(rt::FromNumber::from_number(#number)),
        }
    }

    /// A function from a number to its symbol.
    pub(super) fn symbol_maker(&self) -> TokenStream {
        match self.code.alphabet.kind {
            Symbols::Text => quote!(Symbol),
            Symbols::Enum => quote!(|number| Symbol::ALL[number as usize]),
            _ => quote!(rt::FromNumber::from_number),
        }
    }

    /// The number of the variable `symbol`.
    pub(super) fn number_of_symbol(&self) -> TokenStream {
        match self.code.alphabet.kind {
            Symbols::Text => quote!(symbol.0),
            Symbols::Enum => quote!(symbol as u32),
            Symbols::Int if self.code.alphabet.raw_bits() == 32 => quote!(symbol),
            _ => quote!(u32::from(symbol)),
        }
    }

    /// The symbol with this index, written out.
    pub(super) fn symbol_literal(&self, index: u32) -> TokenStream {
        let value = self.code.number_at(index);
        let literal = match (self.code.alphabet.kind, char::from_u32(value)) {
            (Symbols::Enum, _) => {
                let name = ident(&self.code.alphabet.variants[value as usize]);
                return quote!(Symbol::#name);
            }
            (Symbols::Byte, _) => Literal::byte_character(value as u8),
            (Symbols::Char, Some(c)) if c.is_ascii() => Literal::character(c),
            (Symbols::Char, Some(c)) => {
                format!("'{}'", c.escape_unicode()).parse().expect("an escape is a literal")
            }
            _ => number(value),
        };
        if self.code.alphabet.kind == Symbols::Text { quote!(Symbol(#literal)) } else { quote!(#literal) }
    }

    /// `symbol_at`, from an index to its symbol.
    pub(super) fn symbol_at(&self) -> Part {
        let (mut symbol, mut data) = (quote!(Symbol(index)), Part::default());
        if self.code.alphabet.kind != Symbols::Text {
            let width = bytes_for(self.code.max_number());
            let numbers =
                pack((0..self.code.places.len() as u32).map(|index| self.code.number_at(index)), width);
            data = Table::bytes("SYMBOLS", "The symbols by length, and then by codeword.", numbers).into();
            let width = number(width);
            symbol = self.symbol_from(&quote!(rt::number::<#width>(SYMBOLS, index)));
        }
        let code = quote! {
            /// The symbol of the codeword that is number `index` by length and then by value.
            #[allow(dead_code)]
            #[inline]
            fn symbol_at(index: u32) -> Symbol {
                #symbol
            }
        };
        Part::from(code).and(data)
    }
}

fn display() -> Part {
    Part::from(quote! {
        impl ::core::fmt::Display for Symbol {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.text())
            }
        }
    })
}
