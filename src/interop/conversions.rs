//! From an `Int` to the integer types of other crates.

/// For a type that holds every integer.
macro_rules! to_signed {
    ($type:ty) => {
        impl From<&crate::int::Int> for $type {
            fn from(value: &crate::int::Int) -> Self {
                value.convert()
            }
        }

        impl From<crate::int::Int> for $type {
            fn from(value: crate::int::Int) -> Self {
                value.convert()
            }
        }
    };
}

/// For a type that holds every natural number.
macro_rules! to_natural {
    ($type:ty) => {
        crate::int::checked_conversion!([] $type, |value| (!value.is_negative()).then(|| value.convert()));
    };
}

/// For a type of fixed width, whose `Option` is `FromLimbs`.
macro_rules! to_fixed {
    ([$($generics:tt)*] $type:ty) => {
        crate::int::checked_conversion!([$($generics)*] $type, |value| value.convert::<Option<Self>>());
    };
}

pub(super) use {to_fixed, to_natural, to_signed};
