//! The answers of `mod.rs` where there are no big integers.

use core::cmp::Ordering;

use crate::parts::{Operator, Parts};
use crate::ratio::Ratio;

#[allow(clippy::extra_unused_type_parameters, reason = "its twin has one")]
pub(crate) fn is<T>() -> bool {
    false
}

pub(crate) fn is_lowest<T>(_: &Parts<'_, T>) -> bool {
    false
}

pub(crate) fn len<T>(_: &T) -> usize {
    0
}

pub(crate) fn reduced<T>(_: &T, _: &T) -> Option<Ratio<T>> {
    None
}

pub(crate) fn lcm<T>(_: &T, _: &T) -> Option<T> {
    None
}

pub(crate) fn order<T>(_: [&T; 4]) -> Option<Ordering> {
    None
}

pub(crate) fn apply<T>(_: Operator, _: [Parts<'_, T>; 2]) -> Option<Ratio<T>> {
    None
}
