//! A `#[cfg]` on the module. Only the compiler can evaluate one, so it moves in front of the call.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

fn is_condition(attribute: &[TokenTree]) -> bool {
    matches!(attribute, [TokenTree::Punct(mark), inside] if mark.as_char() == '#' && starts_with_cfg(inside))
}

/// Another macro may have wrapped the attribute's content in a group of its own.
fn starts_with_cfg(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) => {
            group.stream().into_iter().next().is_some_and(|first| starts_with_cfg(&first))
        }
        TokenTree::Ident(name) => name == "cfg",
        _ => false,
    }
}

/// The same call of the macro `name` under the first condition of its module, if that has any.
pub(crate) fn hoist(name: &str, call: TokenStream) -> Option<TokenStream> {
    let mut tokens: Vec<_> = call.into_iter().collect();
    let condition: Vec<_> =
        tokens.windows(2).position(is_condition).map(|at| tokens.drain(at..at + 2).collect())?;
    let end =
        tokens.iter().position(|token| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ';'))?;
    let (runtime, arguments, name) =
        (&tokens[..end], &tokens[end + 1..], Ident::new(name, Span::call_site()));
    Some(quote!(#(#condition)* #(#runtime)*::#name! { #(#arguments)* }))
}
