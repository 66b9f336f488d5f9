//! The `start-table` strategy.

use super::decoder::Strategy;
use super::literal::{hex, number, table};
use super::{Emitter, Part};
use crate::plan::start::StartTable;
use quote::quote;

impl Emitter<'_> {
    pub(super) fn start_table(&self, plan: &StartTable) -> Strategy {
        let (shift, levels) = (number(32 - plan.bits), number(plan.bounds.len()));
        let has_others = plan.starts.contains(&0);
        let others = has_others.then(|| {
            quote!(if len == 0 {
                return search(window);
            })
        });
        let starts = table(
            "STARTS",
            "The least length of the codewords that start with each prefix. Zero means that only `search` knows.",
            &plan.starts,
        );
        let offsets = plan.offsets.iter().map(|&offset| hex(offset, 8));
        let mut data = quote! {
            /// For each length, what its codewords differ from their indices by.
            static OFFSETS: [u32; #levels] = [#(#offsets),*];
        };
        let (mut mutable, mut linear_search) = (quote!(), quote!());
        if plan.bits < self.code.max_len() {
            let bounds = plan.bounds.iter().map(|&bound| hex(bound, 8));
            let beyond = if plan.ascending { quote!(>) } else { quote!(<) };
            (mutable, linear_search) =
                (quote!(mut), quote!(while window #beyond BOUNDS[len as usize] { len += 1; }));
            data.extend(quote! {
                /// For each length, the window beyond which codewords are longer.
                static BOUNDS: [u32; #levels] = [#(#bounds),*];
            });
        }
        data.extend(starts);
        let step = quote! {
            let #mutable len = u32::from(STARTS[(window >> #shift) as usize]);
            #others
            #linear_search
            let index = (window >> (32 - len)).wrapping_add(OFFSETS[len as usize]);
            rt::Step::Symbol(symbol_at(index), len)
        };
        Strategy {
            pace: quote!(Lanes),
            step: (step, has_others),
            helpers: Part { code: quote!(), data },
            ..self.plain()
        }
    }
}
