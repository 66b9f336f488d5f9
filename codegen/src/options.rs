//! Every option, defined once for the builders, the macros and the command line.

use crate::choices::*;
use crate::plain::{Error, Result, quoted};
use std::fmt::Display;
use std::str::FromStr;

/// The type of an option's value.
pub trait Value: Sized {
    /// The names that it can have, if it is a choice.
    const CHOICES: &[&str] = &[];
    /// Reads it, or says what is wrong.
    fn parse(text: &str) -> std::result::Result<Self, String>;
}

macro_rules! from_str {
    ($($type:ty: $expected:literal,)*) => {$(
        impl Value for $type {
            fn parse(text: &str) -> std::result::Result<Self, String> {
                <$type>::from_str(text).map_err(|_| format!("{} is not {}", quoted(text), $expected))
            }
        }
    )*};
}

from_str! {
    u32: "a whole number",
    u64: "a whole number",
    f64: "a number",
    bool: "true or false",
    String: "text",
}

/// An option, for a front end to offer.
#[derive(Clone, Copy, Debug)]
pub struct Spec {
    /// Its name, with underscores.
    pub name: &'static str,
    /// What it does.
    pub help: &'static str,
    /// The names that its value can have, if it is a choice.
    pub choices: &'static [&'static str],
}

/// A set of options, each unset until it is given.
pub trait Set: Default {
    /// The options of the set.
    const SPECS: &[Spec];
    /// Sets the option `name` from its text.
    fn set(&mut self, name: &str, text: &str) -> Result<()>;
    /// The options that are set, as flags of the command line.
    fn flags(&self) -> String;
}

/// Defines a set of options, and a method of `$builder` for each.
macro_rules! options {
    ($(#[$set_doc:meta])* $set:ident for $builder:ty { $(
        $(#[doc = $doc:literal])*
        $name:ident($argument:ty): $type:ty $(where $valid:expr, $requirement:literal)?;
    )* }) => {
        $(#[$set_doc])*
        #[derive(Clone, Debug, Default)]
        pub struct $set {
            $(pub(crate) $name: Option<$type>,)*
        }

        impl Set for $set {
            const SPECS: &[Spec] = &[$(
                Spec { name: stringify!($name), help: concat!($($doc),*), choices: <$type>::CHOICES },
            )*];

            fn set(&mut self, name: &str, text: &str) -> Result<()> {
                match name {
                    $(stringify!($name) => {
                        let refuse = |cause| Error::in_option(stringify!($name), format!("{name}: {cause}"));
                        let value = <$type as Value>::parse(text).map_err(refuse)?;
                        $(
                            let valid: fn(&$type) -> bool = $valid;
                            if !valid(&value) {
                                return Err(refuse(format!("{} is not {}", quoted(text), $requirement)));
                            }
                        )?
                        self.$name = Some(value);
                        Ok(())
                    })*
                    _ => Err(Error::unknown_option(not_among("option", name, &[$(stringify!($name)),*]))),
                }
            }

            fn flags(&self) -> String {
                let mut flags = String::new();
                $(if let Some(value) = &self.$name {
                    flags += &flag(stringify!($name), &value.to_string());
                })*
                flags
            }
        }

        impl $builder {$(
            $(#[doc = $doc])*
            #[must_use]
            pub fn $name(mut self, value: $argument) -> Self {
                let result = self.options.set(stringify!($name), &value.to_string());
                self.error = self.error.or(result.err());
                self
            }
        )*}
    };
}

fn flag(name: &str, value: &str) -> String {
    let plain = !value.is_empty()
        && value.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.:".contains(&byte));
    let value = if plain { value.to_owned() } else { format!("{value:?}") };
    format!(" --{} {value}", name.replace('_', "-"))
}

fn is_path(text: &str) -> bool {
    let is_name = |name: &str| {
        name.starts_with(|c: char| !c.is_ascii_digit())
            && name != "_"
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    text.strip_prefix("::").unwrap_or(text).split("::").all(is_name)
}

options! {
    /// The options of a codec.
    Options for crate::Builder {
        /// The longest codeword, in bits. The default is the least limit from 12 on that costs at
        /// most 0.1%.
        max_len(u32): u32 where |len| (1..=32).contains(len), "from 1 to 32";
        /// The `Symbol` type. By default it follows from the input.
        symbols(impl Display): Symbols;
        /// How the decoder finds each codeword. The default is `auto`.
        strategy(impl Display): Strategy;
        /// The bytes that `auto` may spend on decoding tables. The default is 32768.
        table_budget(usize): u64;
        /// The bits that index a table.
        table_bits(u32): u32 where |bits| (1..=32).contains(bits), "from 1 to 32";
        /// How full a `partial-weighted` table's last level must be. The default is 0.5.
        alpha(f64): f64 where |alpha| (0.0..=1.0).contains(alpha), "from 0 to 1";
        /// What the encoder does with a symbol that is not listed. The default is `error`.
        unseen(impl Display): Unseen;
        /// Whether a symbol with the count 0 gets a codeword. The default is `keep`.
        zeros(impl Display): Zeros;
        /// What the input gives for each symbol. The default is `counts`.
        input(impl Display): Input;
        /// Which codewords have the lowest values. The default is `shortest-first`.
        order(impl Display): Order;
        /// Which bit of a byte comes first. The default is `msb`.
        bit_order(impl Display): BitOrder;
        /// How a stream fills its last byte. The default is `marker`.
        end(impl Display): End;
        /// Whether a codeword may be all ones. The default is `use`.
        all_ones(impl Display): AllOnes;
        /// Whether to generate the encoder. The default is true.
        encoder(bool): bool;
        /// Whether to generate the block layout. The default is true.
        blocks(bool): bool;
        /// The path of the runtime crate in the generated code. The default is
        /// `::huffbake_runtime`.
        runtime(impl Display): String where |path| is_path(path), "a path such as ::huffbake";
        /// The column of the symbols: its header, or its number from 1.
        symbol_column(impl Display): String;
        /// The column of the counts or weights: its header, or its number from 1.
        count_column(impl Display): String;
        /// The column of the lengths or codewords: its header, or its number from 1.
        code_column(impl Display): String;
        /// What separates the columns. By default it follows from the input.
        delimiter(impl Display): Delimiter;
        /// The decimal mark. By default it follows from the input.
        decimal(impl Display): Decimal;
        /// Whether the first row names the columns. By default it follows from the input.
        header(bool): bool;
        /// Whether double quotes around a field are quoting. By default it follows from the input.
        quotes(bool): bool;
        /// The input's encoding, such as `utf-8` or `shift_jis`. By default it follows from the
        /// input.
        encoding(impl Display): String
            where |label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).is_some(), "a known encoding";
    }
}

options! {
    /// The options of embedded records and of trained models.
    TextOptions for crate::TextBuilder {
        /// How the text is cut into symbols. The default is `auto`.
        model(impl Display): Model;
        /// What ends a record in a file. The default is `lines`.
        split(impl Display): Split;
        /// The path of the runtime crate in the generated code. The default is
        /// `::huffbake_runtime`.
        runtime(impl Display): String where |path| is_path(path), "a path such as ::huffbake";
    }
}
