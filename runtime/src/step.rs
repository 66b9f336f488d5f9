//! What tables and decoders both speak of.

/// What a window of bits starts with. Each variant ends with the length in bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step<S> {
    /// The codeword of this symbol.
    Symbol(S, u32),
    /// The escape codeword, which this many raw bits follow.
    Escape(u32, u32),
    /// A pattern that starts no codeword.
    Unassigned(u32),
    /// The codeword of `end_symbol`.
    End(u32),
}

/// The symbols that a burst may write. It yields fewer.
pub const BURST_SLOTS: usize = 8;

/// The length that an encoder gives a symbol without a codeword.
pub const NO_CODEWORD: u32 = 255;
