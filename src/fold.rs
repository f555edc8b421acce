//! Folding many values in a balanced tree.

use alloc::vec::Vec;

/// Merges neighbouring items of like size until one is left, keeping their order.
pub(crate) fn balanced_fold<T>(
    items: impl Iterator<Item = T>,
    size: impl Fn(&T) -> usize,
    merge: impl Fn(T, T) -> T,
) -> Option<T> {
    // Each is more than half as large again as the next.
    let mut partial: Vec<T> = Vec::new();
    for mut item in items {
        while let Some(last) = partial.pop_if(|last| 2 * size(last) <= 3 * size(&item)) {
            item = merge(last, item);
        }
        partial.push(item);
    }
    partial.into_iter().rev().reduce(|right, left| merge(left, right))
}
