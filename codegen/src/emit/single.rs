//! The public functions of a generated module that work at a reader's or a writer's position.

use super::Emitter;
use super::api::{fallible, function, result};
use proc_macro2::TokenStream;
use quote::quote;

const STAYS: &str = "The reader then stays where it was.";

impl Emitter<'_> {
    pub(super) fn reading_functions(&self) -> Vec<TokenStream> {
        let [symbol, pair, unit] =
            [quote!(Symbol), quote!((Symbol, i32)), quote!(())].map(|value| result(value, "DecodeError"));
        let decode = if self.plan.prefixes.is_some() {
            quote!(BOOK.decode_symbol(reader))
        } else {
            quote!(rt::stream::decode_symbol(Code, reader))
        };
        let decode_symbol = fallible(
            "Decodes the symbol at the reader's position.",
            &format!("If the input ends within it, or holds no codeword there. {STAYS}"),
            quote! {
                #[inline(always)]
                pub fn decode_symbol(reader: &mut rt::BitReader<'_>) -> #symbol {
                    #decode
                }
            },
        );
        let decode_value = fallible(
            "Decodes a symbol with its extra bits, and returns it with the value that they give.",
            &format!("If the input ends within either, or holds no codeword there. {STAYS}"),
            quote! {
                #[inline(always)]
                pub fn decode_value(reader: &mut rt::BitReader<'_>) -> #pair {
                    BOOK.decode_value(reader)
                }
            },
        );
        let decode_exact = fallible(
            "Fills `out` with the symbols from the reader's position on.",
            &format!("If fewer are left. {STAYS}"),
            quote! {
                pub fn decode_exact(reader: &mut rt::BitReader<'_>, out: &mut [Symbol]) -> #unit {
                    rt::stream::decode_exact(Code, reader, out)
                }
            },
        );
        let decode_end = function(
            "Reads the end symbol, if that is at the reader's position, and says whether it was.",
            quote! {
                #[inline]
                pub fn decode_end(reader: &mut rt::BitReader<'_>) -> bool {
                    rt::stream::decode_end(Code, reader)
                }
            },
        );
        let mut functions = vec![super::codebook::public_codebook(), decode_symbol];
        functions.extend(self.code.alphabet.extra_form.map(|_| decode_value));
        functions.extend(self.code.end().map(|_| decode_end));
        functions.push(decode_exact);
        functions
    }

    pub(super) fn writing_functions(&self) -> Vec<TokenStream> {
        let unit = result(quote!(()), "EncodeError");
        let encode_symbol = fallible(
            "Writes one symbol at the writer's position.",
            "If it has no codeword, or does not fit.",
            quote! {
                #[inline(always)]
                pub fn encode_symbol(symbol: Symbol, writer: &mut rt::BitWriter<'_>) -> #unit {
                    rt::stream::encode_symbol(Code, symbol, writer)
                }
            },
        );
        let encode_value = fallible(
            "Writes a symbol, and the extra bits that give `value`.",
            "As [`encode_symbol`], and if no extra bits of the symbol give `value`. Nothing is written then.",
            quote! {
                #[inline(always)]
                pub fn encode_value(symbol: Symbol, value: i32, writer: &mut rt::BitWriter<'_>) -> #unit {
                    rt::stream::encode_value(Code, symbol, value, writer)
                }
            },
        );
        let encode_end = fallible(
            "Writes the end symbol at the writer's position.",
            "If it does not fit.",
            quote! {
                #[inline]
                pub fn encode_end(writer: &mut rt::BitWriter<'_>) -> #unit {
                    rt::stream::encode_end(Code, writer)
                }
            },
        );
        let mut functions = vec![encode_symbol];
        functions.extend(self.code.alphabet.extra_form.map(|_| encode_value));
        functions.extend(self.code.end().map(|_| encode_end));
        functions
    }
}
