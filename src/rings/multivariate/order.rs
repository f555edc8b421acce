//! Sorting by a key. Every other form of a sort would be compiled anew, and each is long.

use alloc::vec::Vec;

/// The places below `len`, in the order of their keys. Those with equal keys keep their order.
pub(super) fn places_by_key(len: usize, key: &dyn Fn(usize) -> u64) -> Vec<usize> {
    let mut keyed = Vec::from_iter((0..len).map(|at| (key(at), at)));
    keyed.sort_unstable();
    keyed.into_iter().map(|(_, at)| at).collect()
}
