//! `std::io` adapters for streams of byte symbols.

use crate::bits::output::Output;
use crate::code::{Decode, Encode};
use crate::stream::encode::{write_all, write_end};
use crate::stream::resume::Decoder;
use std::io::{self, BufRead, BufReader, ErrorKind};
#[doc(hidden)]
pub use std::io::{Read, Write};
use std::{vec, vec::Vec};

/// Reads a stream from `R`, and yields the decoded bytes. A generated module's `reader` returns
/// one. An invalid stream is an `InvalidData` error that wraps the [`DecodeError`](crate::DecodeError).
#[derive(Debug)]
pub struct Reader<R, D> {
    source: BufReader<R>,
    decoder: Decoder<D>,
    ended: bool,
}

impl<R: Read, D: Decode<Symbol = u8>> Reader<R, D> {
    #[doc(hidden)]
    pub fn new(code: D, source: R) -> Self {
        Self { source: BufReader::with_capacity(1 << 16, source), decoder: Decoder::new(code), ended: false }
    }
}

impl<R: Read, D: Decode<Symbol = u8>> Read for Reader<R, D> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if out.is_empty() {
            return Ok(0);
        }
        while !self.ended {
            let piece = self.source.fill_buf()?;
            self.ended = piece.is_empty();
            let progress = self.decoder.feed(piece, out)?;
            self.source.consume(progress.consumed);
            if progress.written > 0 {
                return Ok(progress.written);
            }
        }
        Ok(self.decoder.finish(out)?)
    }
}

/// Encodes the bytes written to it, and writes the stream to `W`. A generated module's `writer`
/// returns one. A byte without a codeword is an `InvalidInput` error that wraps the
/// [`EncodeError`](crate::EncodeError).
#[derive(Debug)]
#[must_use = "the stream has no end until `finish` is called"]
pub struct Writer<W, E> {
    sink: W,
    code: E,
    buffer: Vec<u8>,
    /// The bits at the start of `buffer` that do not fill a byte yet.
    waiting: usize,
    symbols: u64,
}

/// The most symbols that one `write` takes.
const PIECE: usize = 1 << 13;

impl<W: Write, E: Encode<Symbol = u8>> Writer<W, E> {
    #[doc(hidden)]
    pub fn new(code: E, sink: W) -> Self {
        // An escaped byte takes at most 40 bits.
        Self { sink, code, buffer: vec![0; PIECE * 5 + 9], waiting: 0, symbols: 0 }
    }

    /// Writes the end of the stream, and returns the sink.
    ///
    /// # Errors
    /// If the sink fails.
    pub fn finish(mut self) -> io::Result<W> {
        let mut writer = Output { bytes: &mut self.buffer, position: self.waiting };
        let len = write_end(&mut writer, E::END, E::LSB).ok_or(ErrorKind::WriteZero)?;
        self.sink.write_all(&self.buffer[..len])?;
        self.sink.flush()?;
        Ok(self.sink)
    }
}

impl<W: Write, E: Encode<Symbol = u8>> Write for Writer<W, E> {
    fn write(&mut self, symbols: &[u8]) -> io::Result<usize> {
        let symbols = &symbols[..symbols.len().min(PIECE)];
        let partial = self.buffer[0];
        let mut writer = Output { bytes: &mut self.buffer, position: self.waiting };
        let sent = write_all(self.code, symbols, &mut writer)
            .map_err(|error| error.after(self.symbols).into())
            .and_then(|()| self.sink.write_all(&writer.bytes[..writer.position / 8]));
        let position = writer.position;
        if let Err(error) = sent {
            self.buffer[0] = partial;
            return Err(error);
        }
        self.buffer[0] = self.buffer[position / 8];
        self.waiting = position % 8;
        self.symbols += symbols.len() as u64;
        Ok(symbols.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}
