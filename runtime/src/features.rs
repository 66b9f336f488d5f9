//! Macros that keep or drop generated items by this crate's features, which a `cfg` in the
//! user's crate cannot see.

macro_rules! gate {
    ($dollar:tt $name:ident, $feature:literal) => {
        #[cfg(feature = $feature)]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
                                            ($dollar($dollar item:item)*) => { $dollar($dollar item)* };
                                        }

        #[cfg(not(feature = $feature))]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ($dollar($dollar item:item)*) => {};
        }

        pub use $name;
    };
}

gate!($ __if_alloc, "alloc");
gate!($ __if_std, "std");
gate!($ __if_rayon, "rayon");
