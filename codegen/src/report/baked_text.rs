//! Finished records or a finished model, and what the front ends make of them.

use crate::emit::{self, Target};
use crate::options::{Model, Product, TextOptions};
use crate::plan::text::PiecePlan;
use crate::train::Purpose;
use huffbake_runtime::__v1::text::Messages;
use proc_macro2::TokenStream;

/// The result of `TextBuilder::bake`.
#[derive(Debug)]
pub struct BakedText {
    pub(crate) plan: PiecePlan,
    pub(crate) purpose: Purpose,
    pub(crate) options: TextOptions,
    pub(crate) warnings: Vec<String>,
}

impl BakedText {
    /// What the user should know about the input.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The same, and which options have no effect on `product`.
    pub fn warnings_for(&self, product: Product) -> Vec<String> {
        [self.warnings.clone(), product.idle(&self.options)].concat()
    }

    /// The inside of the module, for a macro. `runtime` is the path of a crate that has the runtime.
    pub fn tokens(&self, runtime: TokenStream) -> TokenStream {
        emit::text(&self.plan, self.purpose, &Target::expansion(runtime, self.options.runtime.as_deref()))
            .into_tokens()
    }

    /// The module's source.
    #[cfg(feature = "source")]
    pub fn source(&self) -> String {
        use crate::options::Set;
        let module = emit::text(&self.plan, self.purpose, &Target::file(self.options.runtime.as_deref()));
        let command = if self.purpose == Purpose::Records {
            "records <text file>"
        } else {
            "messages <model or samples>"
        };
        emit::source::format(module, &format!("huffbake {command}{}", self.options.flags()))
    }

    /// The file of a model for messages.
    pub fn save(&self) -> String {
        self.plan.pieces.save()
    }

    /// The generated `FINGERPRINT`.
    pub fn fingerprint(&self) -> u64 {
        self.plan.pieces.fingerprint()
    }

    /// Calls `work` with a model for messages, as generated code would have it.
    pub fn with_messages<T>(&self, work: impl FnOnce(&Messages<'_>) -> T) -> T {
        let tables = [&self.plan.tables[0], &self.plan.tables[self.plan.tables.len() - 1]];
        let lexicons = tables.map(|tables| tables.lexicon());
        let dictionaries = [0, 1].map(|turn| tables[turn].dictionary(&lexicons[turn]));
        work(&Messages {
            dictionaries: dictionaries.each_ref(),
            words: self.plan.pieces.model == Model::Words,
            max_bits: self.plan.pieces.max_bits(),
        })
    }
}
