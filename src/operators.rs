//! The forms of an operator that follow from the others.

/// The message of the one panic: that of `/` and `%`.
pub(crate) const ZERO_DIVISOR: &str = "attempt to divide by zero";

/// The forms that take a value, from `&T op &T` and `T op= &T`.
macro_rules! by_value {
    ($type:ty: $($operator:ident $method:ident $assign:ident $assign_method:ident;)*) => {$(
        impl core::ops::$assign for $type {
            #[inline]
            fn $assign_method(&mut self, other: $type) {
                core::ops::$assign::$assign_method(self, &other);
            }
        }

        impl core::ops::$operator<&$type> for $type {
            type Output = $type;

            #[inline]
            fn $method(mut self, other: &$type) -> $type {
                core::ops::$assign::$assign_method(&mut self, other);
                self
            }
        }

        impl core::ops::$operator for $type {
            type Output = $type;

            #[inline]
            fn $method(self, other: $type) -> $type {
                core::ops::$operator::$method(self, &other)
            }
        }

        impl core::ops::$operator<$type> for &$type {
            type Output = $type;

            #[inline]
            fn $method(self, other: $type) -> $type {
                core::ops::$operator::$method(self, &other)
            }
        }
    )*};
}

pub(crate) use by_value;
