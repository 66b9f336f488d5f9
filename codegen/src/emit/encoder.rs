//! The implementation of `Encode`.

use super::literal::{hex, number};
use super::{Emitter, Part, Table};
use crate::plan::encoder::{self, Codewords};
use huffbake_runtime::__v1::Joinable;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn encoder(&self) -> Part {
        let mut escape = encoder::escape(self.code, self.lsb);
        let mut joinable = quote!();
        let entries_about = "The codeword of each symbol as it is written, and its length.";
        let (mut codeword, data) = match Codewords::new(self.code, self.lsb) {
            Codewords::Bytes(table) => {
                escape = None;
                let words = table.into_iter().map(|codeword| hex(Joinable::new(codeword).0, 16));
                let data = quote! {
                    /// Each byte's codeword at the top, and its length at the bottom, or 255 for none.
                    static CODEWORDS: [u64; 256] = [#(#words),*];
                    /// The same, as single codewords are written.
                    static SINGLES: rt::Singles = rt::Singles::new(&CODEWORDS);
                };
                joinable = quote! {
                    #[inline]
                    fn single(self, symbol: Symbol) -> (u64, u32) {
                        SINGLES.of(symbol)
                    }

                    #[inline]
                    fn joinable(self, symbol: Symbol) -> rt::Joinable {
                        rt::Joinable(CODEWORDS[usize::from(symbol)])
                    }
                };
                (quote!(self.joinable(symbol).codeword()), Part::data(data))
            }
            Codewords::Dense { first, entries } => {
                let (start, mask) =
                    (hex(first, 1), (self.code.alphabet.raw_bits() == 16).then(|| quote!(&0xffff)));
                let slot = if first == 0 {
                    quote!(self.number(symbol))
                } else {
                    quote!(self.number(symbol).wrapping_sub(#start) #mask)
                };
                (
                    quote!(rt::CodewordEntry::read(CODEWORDS, #slot)),
                    Table::bytes("CODEWORDS", entries_about, entries).into(),
                )
            }
            Codewords::Sparse { numbers, width, entries } => {
                let data = Part::from(Table::bytes("NUMBERS", "The symbols, in ascending order.", numbers))
                    .with(Table::bytes("CODEWORDS", entries_about, entries));
                let width = number(width);
                let found = quote!(rt::find::<#width>(NUMBERS, |number| number.cmp(&self.number(symbol))));
                (quote!(rt::CodewordEntry::read(CODEWORDS, #found.unwrap_or(u32::MAX))), data)
            }
        };
        if let Some((bits, len)) = escape {
            let (bits, len, raw, lsb) =
                (hex(bits, 1), number(len), number(self.code.alphabet.raw_bits()), self.lsb);
            codeword = quote! {
                match #codeword {
                    (_, rt::NO_CODEWORD) => rt::escaped((#bits, #len), self.number(symbol), #raw, #lsb),
                    listed => listed,
                }
            };
        }
        let (group, number) = (number(encoder::group(self.code)), self.number_of_symbol());
        let unnumbered = self.is_listed().then(|| {
            quote!(
                const NUMBERED: bool = false;
            )
        });
        let long = unnumbered.as_ref().map(|_| quote!(#[allow(clippy::too_many_lines)]));
        let code = quote! {
            impl rt::Encode for Code {
                const GROUP: usize = #group;
                #unnumbered

                #[inline]
                fn codeword(self, symbol: Symbol) -> (u64, u32) {
                    #codeword
                }

                #joinable

                #[inline]
                #long
                fn number(self, symbol: Symbol) -> u32 {
                    #number
                }
            }
        };
        Part::from(code).and(data)
    }
}
