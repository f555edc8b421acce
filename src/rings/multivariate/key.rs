//! A packed monomial as one value, in the narrowest type that holds it.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::int::Int;
use crate::limbs::{compare, double, halves};

pub(super) trait Key: Clone + Ord {
    /// The words of a monomial, as a constant where the type knows them.
    #[inline(always)]
    fn words(words: usize) -> usize {
        words
    }
    fn read(words: &[u64]) -> Self;
    fn append(&self, out: &mut Vec<u64>, words: usize);
    fn plus(&self, other: &Self) -> Self;
    /// The difference, unless that is negative or has a guard set.
    fn minus(&self, other: &Self, guards: &Self) -> Option<Self>;
    #[inline(always)]
    fn order(a: &[u64], b: &[u64]) -> Ordering {
        compare(a, b)
    }
}

macro_rules! machine_key {
    ($type:ty, $read:expr) => {
        impl Key for $type {
            #[inline(always)]
            fn words(_: usize) -> usize {
                size_of::<Self>() / 8
            }
            #[inline(always)]
            fn read(words: &[u64]) -> Self {
                $read(words)
            }
            #[inline(always)]
            fn append(&self, out: &mut Vec<u64>, words: usize) {
                out.extend_from_slice(&halves((*self).into())[..Self::words(words)]);
            }
            fn plus(&self, other: &Self) -> Self {
                self + other
            }
            fn minus(&self, other: &Self, guards: &Self) -> Option<Self> {
                self.checked_sub(*other).filter(|rest| rest & guards == 0)
            }
            #[inline(always)]
            fn order(a: &[u64], b: &[u64]) -> Ordering {
                Self::read(a).cmp(&Self::read(b))
            }
        }
    };
}

machine_key!(u64, |words: &[u64]| words[0]);
machine_key!(u128, |words: &[u64]| double(words[0], words[1]));

/// Three or four words, with the high half first.
impl Key for (u128, u128) {
    fn read(words: &[u64]) -> Self {
        (double(words[2], words.get(3).copied().unwrap_or(0)), double(words[0], words[1]))
    }
    fn append(&self, out: &mut Vec<u64>, words: usize) {
        out.extend_from_slice(&[halves(self.1), halves(self.0)].as_flattened()[..words]);
    }
    fn plus(&self, other: &Self) -> Self {
        let (low, carry) = self.1.overflowing_add(other.1);
        (self.0 + other.0 + u128::from(carry), low)
    }
    fn minus(&self, other: &Self, guards: &Self) -> Option<Self> {
        let (low, borrow) = self.1.overflowing_sub(other.1);
        let high = self.0.checked_sub(other.0)?.checked_sub(borrow.into())?;
        (high & guards.0 | low & guards.1 == 0).then_some((high, low))
    }
}

impl Key for Int {
    fn read(words: &[u64]) -> Self {
        Self::from_limbs(false, words)
    }
    fn append(&self, out: &mut Vec<u64>, words: usize) {
        out.extend(self.limbs().iter().copied().chain(core::iter::repeat(0)).take(words));
    }
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn minus(&self, other: &Self, guards: &Self) -> Option<Self> {
        let is_clear =
            |rest: &Self| rest.limbs().iter().zip(guards.limbs()).all(|(a, b)| a & b == 0);
        Some(self - other).filter(|rest| !rest.is_negative() && is_clear(rest))
    }
}

/// Calls a function with the key that holds so many words.
macro_rules! by_words {
    ($words:expr, $function:ident($($argument:expr),*)) => {
        match $words {
            1 => $function::<u64>($($argument),*),
            2 => $function::<u128>($($argument),*),
            3 | 4 => $function::<(u128, u128)>($($argument),*),
            _ => $function::<crate::int::Int>($($argument),*),
        }
    };
}
pub(super) use by_words;
