//! A generated module, and the parts that it is put together from.

use super::table::Table;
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

/// Items of a module. The data is kept apart, so that it comes after all that is worth reading.
#[derive(Default)]
pub(super) struct Part {
    pub code: TokenStream,
    /// Constants that are written out item by item.
    pub data: TokenStream,
    pub tables: Vec<Table>,
}

impl From<TokenStream> for Part {
    fn from(code: TokenStream) -> Self {
        Self { code, ..Self::default() }
    }
}

impl From<Table> for Part {
    fn from(table: Table) -> Self {
        Self::default().with(table)
    }
}

impl Part {
    pub fn data(data: TokenStream) -> Self {
        Self { data, ..Self::default() }
    }

    pub fn with(mut self, table: Table) -> Self {
        self.tables.push(table);
        self
    }

    pub fn and(mut self, other: Self) -> Self {
        self.code.extend(other.code);
        self.data.extend(other.data);
        self.tables.extend(other.tables);
        self
    }

    /// The public functions and constants. They have a module of their own, so that one attribute
    /// spares a user who needs few of them the warnings about the rest.
    pub fn functions(items: impl IntoIterator<Item = TokenStream>) -> Self {
        let items = items.into_iter();
        Self::from(quote! {
            #[allow(unused_imports)]
            pub use self::functions::*;

            #[allow(dead_code, clippy::wildcard_imports, clippy::inline_always)]
            mod functions {
                use super::*;
                #(#items)*
            }
        })
    }

    /// `about` says what the module is.
    pub fn into_module(self, about: String, target: &Target) -> Module {
        let (Self { code, data, tables }, runtime) = (self, &target.runtime);
        Module { about, items: quote!(use #runtime::__v1 as rt; #code #data), tables }
    }
}

/// All of a module.
pub(crate) struct Module {
    /// What it is, in a sentence or two.
    pub about: String,
    pub(super) items: TokenStream,
    pub(super) tables: Vec<Table>,
}

impl Module {
    /// The inside of a `mod`.
    pub fn into_tokens(self) -> TokenStream {
        let about = self.about.clone();
        let items = self.into_items();
        quote!(#![doc = #about] #items)
    }

    /// The same without its documentation, which `include!` does not take.
    pub fn into_items(self) -> TokenStream {
        let (items, tables) = (self.items, self.tables.into_iter().map(Table::into_tokens));
        quote!(#items #(#tables)*)
    }
}
