//! The forms of an operator that follow from the others.

/// The message of the one panic: that of `/` and `%`.
pub(crate) const ZERO_DIVISOR: &str = "attempt to divide by zero";

/// `T op= &T`, from `&T op &T`.
macro_rules! assigning {
    ($type:ty: $($assign:ident $assign_method:ident $operator:tt;)*) => {$(
        impl core::ops::$assign<&$type> for $type {
            fn $assign_method(&mut self, other: &$type) {
                *self = &*self $operator other;
            }
        }
    )*};
}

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

/// All the forms of `+`, `-`, `*` and negation, from those on references.
macro_rules! ring_operators {
    ($type:ty) => {
        crate::operators::assigning! { $type:
            AddAssign add_assign +;
            SubAssign sub_assign -;
            MulAssign mul_assign *;
        }

        crate::operators::by_value! { $type:
            Add add AddAssign add_assign;
            Sub sub SubAssign sub_assign;
            Mul mul MulAssign mul_assign;
        }

        impl core::ops::Neg for $type {
            type Output = $type;

            fn neg(self) -> $type {
                -&self
            }
        }
    };
}

pub(crate) use {assigning, by_value, ring_operators};
