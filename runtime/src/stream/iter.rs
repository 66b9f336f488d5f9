//! Lazy decoding.

use super::decode::Stream;
use super::sequential::read;
use crate::code::Decode;
use crate::error::DecodeError;

/// The symbols of a stream, decoded as they are asked for. It ends after an error.
///
/// A generated module's `iter` returns one.
#[derive(Clone, Debug)]
pub struct Symbols<'a, D> {
    code: D,
    stream: Stream<'a>,
    /// `None` once the iterator has ended.
    position: Option<usize>,
}

impl<'a, D: Decode> Symbols<'a, D> {
    #[doc(hidden)]
    pub fn new(code: D, input: &'a [u8]) -> Self {
        Self { code, stream: Stream::new::<D>(input), position: Some(0) }
    }
}

impl<D: Decode> Iterator for Symbols<'_, D> {
    type Item = Result<D::Symbol, DecodeError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let position = self.position.take()?;
        let mut stop = Ok(());
        if position < self.stream.goal {
            match read(self.code, self.stream.input, position) {
                Ok((symbol, end)) => {
                    self.position = Some(end);
                    return Some(Ok(symbol));
                }
                Err(kind) => stop = Err(kind),
            }
        }
        self.stream.verdict(stop, position).err().map(Err)
    }
}

impl<D: Decode> core::iter::FusedIterator for Symbols<'_, D> {}
