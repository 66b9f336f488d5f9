//! The implementation of `Encode`.

use super::literal::{hex, number, table};
use super::{Emitter, Part};
use crate::plan::encoder::{self, Codewords};
use quote::quote;

impl Emitter<'_> {
    pub(super) fn encoder(&self) -> Part {
        let mut escape = encoder::escape(self.code, self.lsb);
        let entries_about = "The codeword of each symbol as it is written, and its length.";
        let (mut codeword, data) = match Codewords::new(self.code, self.lsb) {
            Codewords::Bytes(table) => {
                escape = None;
                let wide = table.iter().any(|&(bits, _)| bits > u32::MAX.into());
                let word = if wide { quote!(u64) } else { quote!(u32) };
                let (bits, lengths): (Vec<_>, Vec<_>) =
                    table.into_iter().map(|(bits, len)| (hex(bits, 1), number(len))).unzip();
                let data = quote! {
                    /// The codeword of each byte, as it is written.
                    static CODEWORDS: [#word; 256] = [#(#bits),*];
                    /// The length of each byte's codeword, or 255 if it has none.
                    static LENGTHS: [u8; 256] = [#(#lengths),*];
                };
                let widen = (!wide).then(|| quote!(.into()));
                (quote!((CODEWORDS[usize::from(symbol)] #widen, LENGTHS[usize::from(symbol)].into())), data)
            }
            Codewords::Dense(entries) => (
                quote!(rt::CodewordEntry::read(CODEWORDS, self.number(symbol))),
                table("CODEWORDS", entries_about, &entries),
            ),
            Codewords::Sparse { numbers, width, entries } => {
                let (width, mut data) =
                    (number(width), table("NUMBERS", "The symbols, in ascending order.", &numbers));
                data.extend(table("CODEWORDS", entries_about, &entries));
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
        let code = quote! {
            impl rt::Encode for Code {
                const GROUP: usize = #group;

                #[inline]
                fn codeword(self, symbol: Symbol) -> (u64, u32) {
                    #codeword
                }

                #[inline]
                fn number(self, symbol: Symbol) -> u32 {
                    #number
                }
            }
        };
        Part { code, data }
    }
}
