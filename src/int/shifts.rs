//! Products and quotients of an [`Int`] and a power of two.

use alloc::alloc::{Layout, handle_alloc_error};
use core::ops::{Shl, ShlAssign, Shr, ShrAssign};

use super::{Int, MachineInteger};
use crate::limbs::shift::{shifted_left, shifted_right, split};
use crate::limbs::with_scratch;

/// No memory holds a number of more limbs with its scratch, whose size would overflow.
const MOST_LIMBS: u64 = if usize::BITS < 64 { 1 << 26 } else { 1 << 54 };

impl Int {
    pub(crate) fn shifted_left(&self, count: u64) -> Self {
        if self.is_zero() {
            return Self::ZERO;
        } else if count / 64 > MOST_LIMBS {
            handle_alloc_error(Layout::array::<u8>(isize::MAX as usize).expect("the largest"));
        }
        with_scratch(self.magnitude.len() + split(count).0, 0, |s| {
            Self::from_limbs(self.is_negative(), &shifted_left(&self.magnitude, count, s))
        })
    }

    /// Rounds towards zero.
    pub(crate) fn shifted_right(&self, count: u64) -> Self {
        with_scratch(self.magnitude.len(), 0, |s| {
            let count = count.min(self.bits());
            Self::from_limbs(self.is_negative(), &shifted_right(&self.magnitude, count, s))
        })
    }

    /// Up if `is_up`, unless the count is negative. A shift down rounds towards minus infinity.
    fn shifted(&self, count: &Self, is_up: bool) -> Self {
        let size = u64::try_from(count.abs()).unwrap_or(u64::MAX);
        if is_up != count.is_negative() {
            return self.shifted_left(size);
        }
        let towards_zero = self.shifted_right(size);
        if self.is_negative() && self.twos() < size {
            towards_zero - Self::ONE
        } else {
            towards_zero
        }
    }
}

macro_rules! shifts {
    ($($(#[$doc:meta])* $operator:ident $method:ident $assign:ident $assign_method:ident: $is_up:literal;)*) => {$(
        $(#[$doc])*
        impl<T: MachineInteger> $operator<T> for &Int {
            type Output = Int;

            fn $method(self, count: T) -> Int {
                self.shifted(&count.into(), $is_up)
            }
        }

        impl<T: MachineInteger> $operator<T> for Int {
            type Output = Int;

            fn $method(self, count: T) -> Int {
                (&self).$method(count)
            }
        }

        impl<T: MachineInteger> $assign<T> for Int {
            fn $assign_method(&mut self, count: T) {
                *self = (&*self).$method(count);
            }
        }
    )*};
}

shifts! {
    /// A negative count shifts the other way.
    Shl shl ShlAssign shl_assign: true;
    /// Rounds towards minus infinity, as on machine integers. A negative count shifts the other way.
    Shr shr ShrAssign shr_assign: false;
}
