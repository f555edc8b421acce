//! The forms of the operators of a ring that follow from those on references.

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

/// All the forms of `+`, `-`, `*` and negation, from those on references.
macro_rules! ring_operators {
    ($type:ty) => {
        crate::rings::operators::assigning! { $type:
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

pub(super) use {assigning, ring_operators};
