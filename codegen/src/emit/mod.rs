//! From a plan to tokens. Nothing outside this folder knows about tokens.

mod api;
mod blocks;
mod decoder;
mod encoder;
mod literal;
mod lookup;
mod multi;
mod partial;
mod search;
#[cfg(feature = "source")]
pub(crate) mod source;
mod start;
mod symbol;
mod text;

pub(crate) use text::module as text;

use crate::code::Code;
use crate::options::{BitOrder, End, Options};
use crate::plan::Plan;
use literal::{doc, hex};
use proc_macro2::TokenStream;
use quote::quote;

/// Where the tokens go.
#[derive(Clone, Debug)]
pub(crate) struct Target {
    /// The path of the runtime crate.
    pub runtime: TokenStream,
    /// Whether they will be formatted, so that plain comments can be had.
    pub comments: bool,
}

impl Target {
    /// A macro's expansion. The option `runtime` overrides the macro's own path.
    pub fn expansion(own: TokenStream, option: Option<&str>) -> Self {
        let runtime = option.map_or(own, |path| path.parse().expect("the option was checked to be a path"));
        Self { runtime, comments: false }
    }

    #[cfg(feature = "source")]
    pub fn file(option: Option<&str>) -> Self {
        Self { comments: true, ..Self::expansion(quote!(::huffbake_runtime), option) }
    }
}

/// Items of a module. The tables are kept apart, so that they come after all that is worth reading.
#[derive(Default)]
struct Part {
    code: TokenStream,
    data: TokenStream,
}

impl From<TokenStream> for Part {
    fn from(code: TokenStream) -> Self {
        Self { code, data: TokenStream::new() }
    }
}

impl Part {
    fn and(mut self, other: Self) -> Self {
        self.code.extend(other.code);
        self.data.extend(other.data);
        self
    }

    fn module(self, target: &Target) -> TokenStream {
        let (Self { code, data }, runtime) = (self, &target.runtime);
        quote! {
            use #runtime::__v1 as rt;
            #code
            #data
        }
    }
}

struct Emitter<'a> {
    code: &'a Code,
    plan: &'a Plan,
    lsb: bool,
    comments: bool,
}

/// The items of a codec's module.
pub(crate) fn codec(code: &Code, plan: &Plan, options: &Options, target: &Target) -> TokenStream {
    let emitter =
        Emitter { code, plan, lsb: options.bit_order == Some(BitOrder::Lsb), comments: target.comments };
    let (encoder, blocks) = (options.encoder != Some(false), options.blocks != Some(false));
    let parts = [
        Some(emitter.symbol_type()),
        Some(fingerprint(code.fingerprint())),
        Some(emitter.decoding_functions()),
        encoder.then(|| emitter.encoding_functions()),
        Some(emitter.code_type(options)),
        Some(emitter.decoder()),
        encoder.then(|| emitter.encoder()),
        blocks.then(|| emitter.blocks(encoder)),
    ];
    parts.into_iter().flatten().fold(Part::default(), Part::and).module(target)
}

fn fingerprint(value: u64) -> Part {
    let value = hex(value, 16);
    Part::from(api::function(
        "A hash of the symbols and their codewords.",
        quote!(pub const FINGERPRINT: u64 = #value;),
    ))
}

impl Emitter<'_> {
    fn code_type(&self, options: &Options) -> Part {
        let (code, lsb, blank) = (self.code, self.lsb, self.symbol_literal(0));
        let end = if options.end == Some(End::Ones) { quote!(Ones) } else { quote!(Marker) };
        let about = doc(&format!(
            "Names this code in the runtime's types. It has {} codewords of {} to {} bits, and its decoder has the strategy `{}`.",
            code.codewords.len(),
            code.min_len(),
            code.max_len(),
            self.plan.choice.strategy
        ));
        Part::from(quote! {
            #about
            #[derive(Clone, Copy, Debug)]
            pub struct Code;

            impl rt::Code for Code {
                type Symbol = Symbol;
                const BLANK: Symbol = #blank;
                const LSB: bool = #lsb;
                const END: rt::End = rt::End::#end;
            }
        })
    }
}
