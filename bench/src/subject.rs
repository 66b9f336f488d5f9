//! The generated modules, behind their public functions.

#![allow(unused_macros, reason = "a request needs only some kinds of subject")]

use crate::race::Runner;
use huffbake::{DecodeError, EncodeError, RecordError};
use std::hint::black_box;
use std::path::Path;

/// A generated function to time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Job {
    Decode,
    Encode,
    DecodeBlocks,
    EncodeBlocks,
}

#[allow(dead_code, reason = "a request needs only some fields")]
pub struct Codec {
    pub path: &'static str,
    pub label: &'static str,
    pub table_bytes: u64,
    /// Prepares a job on each piece of so many symbols of the data, and says how many bytes they
    /// encode to.
    pub prepare: fn(&[u8], usize, Job) -> (Runner<'static>, usize),
    /// Prepares a user's own loop over all of the data.
    pub own_loop: fn(&[u8], OwnLoop) -> Runner<'static>,
}

/// What a user's loop calls for each symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(dead_code)]
pub enum OwnLoop {
    DecodeSymbol,
    Iter,
    EncodeSymbol,
}

pub struct Records {
    pub path: &'static str,
    pub label: &'static str,
    pub stored_bytes: usize,
    pub get_into: fn(usize, &mut [u8]) -> Result<usize, RecordError>,
}

pub struct Messages {
    pub path: &'static str,
    pub encode_into: Encode<u8>,
    pub decode_into: Decode<u8>,
}

/// The last part of a path.
pub fn name(path: impl AsRef<Path>) -> String {
    path.as_ref().file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// The runs of letters and digits, as `huffbake count --unit word` has them.
pub fn words_of(data: &[u8]) -> impl Iterator<Item = &str> {
    data.utf8_chunks()
        .flat_map(|chunk| chunk.valid().split(|c: char| !c.is_alphanumeric()))
        .filter(|word| !word.is_empty())
}

type Encode<S> = fn(&[S], &mut [u8]) -> Result<usize, EncodeError>;
type Decode<S> = fn(&[u8], &mut [S]) -> Result<usize, DecodeError>;

/// Checks the round trip of each piece, and returns the runner for one direction.
#[allow(dead_code)]
fn prepare<S: Copy + Default + PartialEq + 'static>(
    symbols: Vec<S>,
    piece: usize,
    job: Job,
    layouts: [(Encode<S>, Decode<S>); 2],
) -> (Runner<'static>, usize) {
    let (encode, decode) = layouts[usize::from(matches!(job, Job::DecodeBlocks | Job::EncodeBlocks))];
    let mut room = vec![0; symbols.len().min(piece) * 5 + 4096];
    let pack = |piece: &[S]| {
        let len = encode(piece, &mut room).expect("every symbol was counted");
        room[..len].to_vec()
    };
    let packed: Vec<_> = symbols.chunks(piece).map(pack).collect();
    let (size, mut out) = (packed.iter().map(Vec::len).sum(), vec![S::default(); symbols.len()]);
    let decode_all = move |out: &mut [S]| {
        packed
            .iter()
            .zip(out.chunks_mut(piece))
            .all(|(input, out)| decode(black_box(input), out) == Ok(out.len()))
    };
    assert!(decode_all(&mut out) && out == symbols, "huffbake's output is wrong");
    if matches!(job, Job::Decode | Job::DecodeBlocks) {
        (Box::new(move || assert!(decode_all(&mut out))), size)
    } else {
        (
            Box::new(move || {
                assert!(symbols.chunks(piece).all(|piece| encode(black_box(piece), &mut room).is_ok()))
            }),
            size,
        )
    }
}

macro_rules! codec {
    ($module:literal, $path:literal, $label:literal, $table_bytes:literal, |$data:ident, $code:ident| $symbols:expr) => {{
        mod $code {
            include!($module);
        }
        let prepare = |$data: &[u8], piece, job| {
            prepare(
                $symbols,
                piece,
                job,
                [
                    ($code::encode_into, $code::decode_into),
                    ($code::blocks::encode_into, $code::blocks::decode_into),
                ],
            )
        };
        let own_loop = |$data: &[u8], kind| {
            let encode: Encode<$code::Symbol> = |symbols, out| {
                let mut writer = huffbake::BitWriter::new(out);
                for &symbol in symbols {
                    $code::encode_symbol(symbol, &mut writer)?;
                }
                if <$code::Code as huffbake::__v1::Code>::LSB {
                    writer.finish_marked_lsb()
                } else {
                    writer.finish_marked()
                }
            };
            let by_symbol: Decode<$code::Symbol> = |input, out| {
                let mut reader = huffbake::BitReader::new(input);
                for slot in &mut *out {
                    *slot = $code::decode_symbol(&mut reader)?;
                }
                Ok(out.len())
            };
            let by_iter: Decode<$code::Symbol> = |input, out| {
                let mut written = 0;
                for symbol in $code::iter(input) {
                    out[written] = symbol?;
                    written += 1;
                }
                Ok(written)
            };
            let job = if kind == OwnLoop::EncodeSymbol { Job::Encode } else { Job::Decode };
            let decode = if kind == OwnLoop::Iter { by_iter } else { by_symbol };
            self::prepare($symbols, usize::MAX, job, [(encode, decode); 2]).0
        };
        Codec { path: $path, label: $label, table_bytes: $table_bytes, prepare, own_loop }
    }};
}

macro_rules! bytes {
    ($($field:literal),*) => { codec!($($field,)* |data, code| data.to_vec()) };
}

macro_rules! words {
    ($($field:literal),*) => {
        codec!($($field,)* |data, code| {
            let ids: std::collections::HashMap<_, _> = (0..).map_while(code::Symbol::from_id).map(|id| (id.text(), id)).collect();
            words_of(data).map(|word| ids[word]).collect()
        })
    };
}

macro_rules! records {
    ($module:literal, $path:literal, $label:literal, $table_bytes:literal) => {{
        mod records {
            include!($module);
        }
        Records {
            path: $path,
            label: $label,
            stored_bytes: records::STORED_BYTES,
            get_into: records::get_into,
        }
    }};
}

macro_rules! messages {
    ($module:literal, $path:literal, $label:literal, $table_bytes:literal) => {{
        mod model {
            include!($module);
        }
        Messages { path: $path, encode_into: model::encode_into, decode_into: model::decode_into }
    }};
}

include!(concat!(env!("OUT_DIR"), "/subjects.rs"));
