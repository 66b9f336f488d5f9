//! The modules of records and of messages.

use super::api::{CLOBBERS, fallible, function, result};
use super::literal::{doc, hex, ident, number};
use super::{Module, Part, Table, Target};
use crate::options::Model;
use crate::plan::text::PiecePlan;
use crate::plan::text::tables::Tables;
use crate::train::Purpose;
use proc_macro2::TokenStream;
use quote::quote;

pub(crate) fn module(plan: &PiecePlan, purpose: Purpose, target: &Target) -> Module {
    let names = match plan.pieces.model {
        Model::Words => ["WORDS", "NON_WORDS"],
        Model::Tokens => ["TOKENS"; 2],
        Model::Auto | Model::Bytes => ["BYTES"; 2],
    };
    let about = match purpose {
        Purpose::Records => format!("{} records, in the model `{}`.", plan.store.len, plan.pieces.model),
        Purpose::Messages => format!("Messages in the model `{}`.", plan.pieces.model),
    };
    let api = if purpose == Purpose::Records { records(plan, names) } else { messages(plan, names) };
    plan.tables
        .iter()
        .zip(names)
        .fold(api, |part, (tables, name)| part.and(lexicon(tables, name, purpose)))
        .into_module(about, target)
}

fn lexicon(tables: &Tables, name: &str, purpose: Purpose) -> Part {
    let [starts, entries, text, sorted] =
        ["STARTS", "ENTRIES", "TEXT", "SORTED"].map(|part| format!("{name}_{part}"));
    let mut data = Part::default()
        .with(Table::bytes(
            &starts,
            "For each prefix, the length at which to start looking.",
            &*tables.starts,
        ))
        .with(Table::bytes(
            &entries,
            "For each codeword, the length and the offset of its piece.",
            &*tables.entries,
        ))
        .with(Table::bytes(&text, "The pieces, overlapping where they can.", &*tables.text));
    let lengths = tables
        .lengths
        .iter()
        .map(|pair| pair.map(|value| hex(value, 8)))
        .map(|[last, offset]| quote!([#last, #offset]));
    let [count, start_bits, entry_bytes, escape, index_bits] =
        [tables.count, tables.start_bits, tables.entry_bytes as u32, tables.escape, tables.index_bits]
            .map(number);
    let [lexicon, dictionary, starts, entries, text] =
        [name, &format!("{name}_DICTIONARY"), &starts, &entries, &text].map(ident);
    let mut code = quote! {
        /// The code of these pieces.
        static #lexicon: rt::text::Lexicon<'static> = rt::text::Lexicon {
            count: #count,
            start_bits: #start_bits,
            starts: #starts,
            lengths: &[#(#lengths),*],
            entry_bytes: #entry_bytes,
            entries: #entries,
            text: #text,
        };
    };
    if purpose == Purpose::Messages {
        data =
            data.with(Table::bytes(&sorted, "The codewords in the order of their pieces.", &*tables.sorted));
        let sorted = ident(&sorted);
        code.extend(quote! {
            /// What the encoder needs besides.
            const #dictionary: rt::text::Dictionary<'static> =
                rt::text::Dictionary { lexicon: &#lexicon, escape: #escape, index_bits: #index_bits, sorted: #sorted };
        });
    }
    Part::from(code).and(data)
}

fn constant(about: &str, name: &str, value: usize) -> TokenStream {
    let (name, value) = (ident(name), number(value));
    function(about, quote!(pub const #name: usize = #value;))
}

fn records(plan: &PiecePlan, names: [&str; 2]) -> Part {
    let store = &plan.store;
    let (owned, convert) = if store.is_utf8 {
        (quote!(rt::String), quote!(to_string))
    } else {
        (quote!(rt::Vec<u8>), quote!(to_vec))
    };
    let [len, text, record] =
        [quote!(usize), quote!(&str), owned.clone()].map(|value| result(value, "RecordError"));
    let errors = "If `index` is not below [`LEN`], or the record is longer than `out`.";
    let mut items = vec![
        constant("How many records there are.", "LEN", store.len),
        constant(
            "The bytes of the longest record. A buffer that is 32 bytes longer is the fastest.",
            "MAX_RECORD_LEN",
            store.max_record_len,
        ),
        constant(
            "The bytes of all data here: payload, dictionary, tables and index.",
            "STORED_BYTES",
            plan.stored_bytes(),
        ),
        fallible(
            &format!("Writes record number `index`, from 0, and returns its length. {CLOBBERS}"),
            errors,
            quote! {
                pub fn get_into(index: usize, out: &mut [u8]) -> #len {
                    RECORDS.get_into(index, out)
                }
            },
        ),
    ];
    items.extend(store.is_utf8.then(|| {
        fallible(
            "As [`get_into`], and returns the record as text.",
            errors,
            quote! {
                pub fn get_str(index: usize, out: &mut [u8]) -> #text {
                    get_into(index, out).map(move |len| rt::text::as_str(&out[..len]))
                }
            },
        )
    }));
    let get = fallible(
        "Record number `index`, from 0.",
        "If `index` is not below [`LEN`].",
        quote! {
            pub fn get(index: usize) -> #record {
                rt::text::#convert(|out| get_into(index, out))
            }
        },
    );
    let iter = function(
        "Every record, in order.",
        quote! {
            #[must_use]
            #[allow(clippy::reversed_empty_ranges)]
            pub fn iter() -> impl ::core::iter::ExactSizeIterator<Item = #owned> + ::core::iter::DoubleEndedIterator {
                (0..LEN).map(|index| get(index).unwrap_or_default())
            }
        },
    );
    let ([first, second], about) =
        (names.map(ident), doc(&format!("The records, in the model `{}`.", plan.pieces.model)));
    items.push(quote!(rt::if_alloc! { #get #iter }));
    let code = quote! {
        #about
        const RECORDS: rt::text::Records<'static> =
            rt::text::Records { lexicons: [&#first, &#second], len: LEN, directory: DIRECTORY, data: DATA };
    };
    Part::functions(items)
        .and(code.into())
        .with(Table::bytes(
            "DIRECTORY",
            "Where each group of records is, and where its records end.",
            &*store.directory,
        ))
        .with(Table::bytes("DATA", "The groups of records.", &*store.data))
}

fn messages(plan: &PiecePlan, names: [&str; 2]) -> Part {
    let [decoded, bytes] = [quote!(usize), quote!(rt::Vec<u8>)].map(|value| result(value, "DecodeError"));
    let [encoded, packed] = [quote!(usize), quote!(rt::Vec<u8>)].map(|value| result(value, "EncodeError"));
    let mut items = vec![
        super::fingerprint(plan.pieces.fingerprint()),
        fallible(
            &format!("Decodes a message, and returns its length. {CLOBBERS}"),
            "If the input is invalid, or `out` is too small.",
            quote! {
                pub fn decode_into(input: &[u8], out: &mut [u8]) -> #decoded {
                    MODEL.decode_into(input, out)
                }
            },
        ),
        fallible(
            "Encodes any bytes, and returns how many it wrote.",
            "If `out` is too small.",
            quote! {
                pub fn encode_into(message: &[u8], out: &mut [u8]) -> #encoded {
                    MODEL.encode_into(message, out)
                }
            },
        ),
        function(
            &format!(
                "The most bytes that a message of `len` bytes takes, at {} bits for each.",
                plan.pieces.max_bits()
            ),
            quote! {
                #[must_use]
                pub const fn max_encoded_len(len: usize) -> usize {
                    MODEL.max_encoded_len(len)
                }
            },
        ),
    ];
    let decode = fallible(
        "Decodes a message.",
        "If the input is invalid.",
        quote! {
            pub fn decode(input: &[u8]) -> #bytes {
                MODEL.decode(input)
            }
        },
    );
    let encode = fallible(
        "Encodes any bytes.",
        "Only if the result is too large for memory.",
        quote! {
            pub fn encode(message: &[u8]) -> #packed {
                MODEL.encode(message)
            }
        },
    );
    let [first, second] = names.map(|name| ident(&format!("{name}_DICTIONARY")));
    let (words, max_bits, about) = (
        plan.pieces.model == Model::Words,
        number(plan.pieces.max_bits()),
        doc(&format!("The model `{}`.", plan.pieces.model)),
    );
    items.push(quote!(rt::if_alloc! { #decode #encode }));
    Part::functions(items).and(Part::from(quote! {
        #about
        const MODEL: rt::text::Messages<'static> =
            rt::text::Messages { dictionaries: [&#first, &#second], words: #words, max_bits: #max_bits };
    }))
}
