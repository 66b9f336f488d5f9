//! What the back ends spell the same way.

#![allow(unused_macros, reason = "some targets have no vector back end")]

/// Defines a type whose values prove that the processor has `$features`.
macro_rules! proof {
    ($name:ident, $($feature:tt),*) => {
        #[derive(Clone, Copy)]
        pub(super) struct $name(());

        impl $name {
            #[inline]
            pub fn detect() -> Option<Self> {
                #[cfg(feature = "std")]
                let present = $(std::is_x86_feature_detected!($feature))&&*;
                #[cfg(not(feature = "std"))]
                let present = cfg!(all($(target_feature = $feature),*));
                present.then_some(Self(()))
            }

            /// Calls `work`, which has the features if it is inlined.
            #[inline(always)]
            pub fn call<T>(self, work: impl FnOnce() -> T) -> T {
                $(#[target_feature(enable = $feature)])*
                fn enabled<T>(work: impl FnOnce() -> T) -> T {
                    work()
                }
                // SAFETY: `self` proves the features.
                unsafe { enabled(work) }
            }
        }
    };
}

/// Defines methods that only compute, each as one expression of intrinsics.
macro_rules! arithmetic {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: `self` proves the instructions, and any load is of one whole table entry.
            unsafe { $body }
        }
    )*};
}
