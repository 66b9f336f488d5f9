//! The generated modules, behind functions on the numbers of their symbols.

#![forbid(unsafe_code)]

use crate::reference::Reference;
use huffbake::__v1::{Code, Decode, End};
use huffbake::{BitReader, BitWriter, DecodeError, Decoder, EncodeError};
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// The symbols that were delivered, and the error after them.
pub type Delivered = (Vec<u32>, Option<DecodeError>);

/// Its output has the given capacity, or is a vector without one.
type Convert<From, To, E> = fn(&[From], Option<usize>) -> Result<Vec<To>, E>;

/// One layout of a module.
pub struct Layout {
    pub decode: Convert<u8, u32, DecodeError>,
    pub encode: Convert<u32, u8, EncodeError>,
    pub max_encoded_len: fn(usize) -> usize,
}

type InPlace<E> = fn(&[u8], &mut [u8], &mut [u8]) -> Result<usize, E>;

/// The functions of a byte module's blocks that use only the caller's memory.
#[derive(Clone, Copy)]
pub struct ByteBlocks {
    pub decode: InPlace<DecodeError>,
    pub encode: InPlace<EncodeError>,
    pub scratch_len: fn(usize) -> usize,
    pub par_decode: fn(&[u8], &mut [u8]) -> Result<usize, DecodeError>,
}

pub type ReadValue = fn(&mut BitReader<'_>) -> Result<(u32, i32), DecodeError>;

/// The functions of a module with extra bits.
#[derive(Clone, Copy)]
pub struct Values {
    pub form: &'static str,
    pub read: ReadValue,
    pub write: fn(u32, i32, &mut BitWriter<'_>) -> Result<(), EncodeError>,
}

pub struct Subject {
    pub name: &'static str,
    pub reference: Reference,
    pub stream: Layout,
    pub blocks: Layout,
    pub byte_blocks: Option<ByteBlocks>,
    pub iter: fn(&[u8]) -> Delivered,
    /// Decodes pieces of input, to an output of the given capacity.
    pub in_pieces: fn(&[&[u8]], usize) -> Delivered,
    /// Decodes one symbol, and then so many at once.
    pub read: fn(&mut BitReader<'_>, usize) -> Result<Vec<u32>, DecodeError>,
    pub write: fn(u32, &mut BitWriter<'_>) -> Result<(), EncodeError>,
    /// `decode_symbol`, directly and through `CODEBOOK`, with the value 0.
    pub single: [ReadValue; 2],
    pub book_value: ReadValue,
    pub values: Option<Values>,
    pub max_decoded_len: fn(usize) -> usize,
}

/// Runs `fill` on an output of `capacity`, and keeps what it says that it wrote.
fn filled<T: Clone, E>(
    blank: T,
    capacity: usize,
    fill: impl FnOnce(&mut [T]) -> Result<usize, E>,
) -> Result<Vec<T>, E> {
    let mut out = vec![blank; capacity];
    fill(&mut out).map(|len| out[..len].to_vec())
}

fn in_pieces<D: Decode>(
    mut decoder: Decoder<D>,
    pieces: &[&[u8]],
    capacity: usize,
    number: fn(D::Symbol) -> u32,
) -> Delivered {
    let (mut symbols, mut out) = (Vec::new(), vec![D::BLANK; capacity]);
    let mut run = || {
        for mut piece in pieces.iter().copied() {
            while !piece.is_empty() {
                let progress = decoder.feed(piece, &mut out)?;
                assert!(progress.consumed + progress.written > 0, "the decoder is stuck");
                symbols.extend(out[..progress.written].iter().copied().map(number));
                piece = &piece[progress.consumed..];
            }
        }
        while let written @ 1.. = decoder.finish(&mut out)? {
            symbols.extend(out[..written].iter().copied().map(number));
        }
        Ok(())
    };
    let error = run().err();
    (symbols, error)
}

/// The number in a symbol's text, which is `s` and digits.
fn number_in(text: &str) -> u32 {
    text[1..].parse().unwrap()
}

/// For each type of symbol: its raw bits, and the ways to its number and back.
macro_rules! conversions {
    (char_symbols) => {
        (21, u32::from, |number| char::from_u32(number).unwrap())
    };
    (byte_symbols) => {
        conversions!(int_symbols)
    };
    (int_symbols) => {
        (size_of::<code::Symbol>() * 8, Into::into, |number| number as code::Symbol)
    };
    (enum_symbols) => {
        (
            0,
            |symbol| number_in(symbol.text()),
            |number| *code::Symbol::ALL.iter().find(|symbol| number_in(symbol.text()) == number).unwrap(),
        )
    };
    // The fuzzers cannot wait for a look-up by text.
    (text_symbols) => {{
        static SYMBOLS: LazyLock<BTreeMap<u32, code::Symbol>> = LazyLock::new(|| {
            (0..).map_while(code::Symbol::from_id).map(|symbol| (number_in(symbol.text()), symbol)).collect()
        });
        static NUMBERS: LazyLock<Vec<u32>> = LazyLock::new(|| {
            (0..).map_while(code::Symbol::from_id).map(|symbol| number_in(symbol.text())).collect()
        });
        (0, |symbol| NUMBERS[symbol.id() as usize], |number| SYMBOLS[&number])
    }};
}

macro_rules! byte_blocks {
    (byte_symbols) => {{
        use code::blocks::*;
        Some(ByteBlocks {
            decode: decode_into_with,
            encode: encode_into_with,
            scratch_len,
            par_decode: par_decode_into,
        })
    }};
    ($other:ident) => {
        None
    };
}

macro_rules! values {
    (none) => {
        None
    };
    ($form:ident) => {
        Some(Values {
            form: stringify!($form),
            read: |reader| code::decode_value(reader).map(|(symbol, value)| (CONVERT.1(symbol), value)),
            write: |number, value, writer| code::encode_value(CONVERT.2(number), value, writer),
        })
    };
}

macro_rules! layout {
    ($($module:ident)::+) => {
        Layout {
            decode: |input, capacity| {
                let into = |capacity| filled(<code::Code as Code>::BLANK, capacity, |out| $($module)::+::decode_into(input, out));
                Ok(capacity.map_or_else(|| $($module)::+::decode(input), into)?.into_iter().map(CONVERT.1).collect())
            },
            encode: |numbers, capacity| {
                let symbols: Vec<_> = numbers.iter().copied().map(CONVERT.2).collect();
                let into = |capacity| filled(0xa5, capacity, |out| $($module)::+::encode_into(&symbols, out));
                capacity.map_or_else(|| $($module)::+::encode(&symbols), into)
            },
            max_encoded_len: $($module)::+::max_encoded_len,
        }
    };
}

macro_rules! subject {
    ($name:literal, $path:literal, $kind:ident, $codes:expr, $by_codeword:expr, $end:expr, $values:ident) => {{
        #[deny(clippy::pedantic, missing_docs)]
        mod code {
            include!($path);
        }
        type Conversions = (usize, fn(code::Symbol) -> u32, fn(u32) -> code::Symbol);
        const CONVERT: Conversions = conversions!($kind);
        Subject {
            name: $name,
            reference: Reference {
                codes: $codes,
                by_codeword: $by_codeword,
                raw_bits: CONVERT.0,
                lsb: <code::Code as Code>::LSB,
                ends_in_ones: matches!(<code::Code as Code>::END, End::Ones),
                end: $end,
            },
            stream: layout!(code),
            blocks: layout!(code::blocks),
            byte_blocks: byte_blocks!($kind),
            iter: |input| {
                (
                    code::iter(input).flatten().map(CONVERT.1).collect(),
                    code::iter(input).find_map(Result::err),
                )
            },
            in_pieces: |pieces, capacity| in_pieces(code::decoder(), pieces, capacity, CONVERT.1),
            read: |reader, more| {
                let mut symbols = vec![code::decode_symbol(reader)?; 1 + more];
                code::decode_exact(reader, &mut symbols[1..])?;
                Ok(symbols.into_iter().map(CONVERT.1).collect())
            },
            write: |number, writer| code::encode_symbol(CONVERT.2(number), writer),
            single: [
                |reader| Ok((CONVERT.1(code::decode_symbol(reader)?), 0)),
                |reader| Ok((CONVERT.1(std::hint::black_box(&code::CODEBOOK).decode_symbol(reader)?), 0)),
            ],
            book_value: |reader| {
                std::hint::black_box(&code::CODEBOOK)
                    .decode_value(reader)
                    .map(|(symbol, value)| (CONVERT.1(symbol), value))
            },
            values: values!($values),
            max_decoded_len: code::max_decoded_len,
        }
    }};
}

/// Every subject that the build script generated.
pub static SUBJECTS: &[Subject] = &include!(concat!(env!("OUT_DIR"), "/subjects.rs"));

impl Subject {
    /// `len` symbols: mostly as likely as their codewords say, and some of any kind, unseen too.
    pub fn message(&self, rng: &mut fastrand::Rng, len: usize) -> Vec<u32> {
        let Reference { codes, raw_bits, .. } = self.reference;
        let mut sum = 0;
        let sums = codes.iter().map(|(_, codeword)| {
            sum += 1u64 << (32 - codeword.len());
            sum
        });
        let (sums, rare) = (sums.collect::<Vec<_>>(), [0, 3, 100][rng.usize(..3)]);
        let symbol = |_| {
            let point = rng.u64(..sum);
            let at = if rng.u8(..100) < rare {
                rng.usize(..codes.len())
            } else {
                sums.partition_point(|&sum| sum <= point)
            };
            codes[at].0.unwrap_or_else(|| {
                if raw_bits == 21 { rng.char(..).into() } else { rng.u32(..) >> (32 - raw_bits) }
            })
        };
        (0..len).map(symbol).collect()
    }
}
