//! A constant that smallvec has no safe way to make.

use smallvec::SmallVec;

/// The one limb 1, with room for a second.
// SAFETY: a length of 1 is within the array.
pub(crate) const ONE_LIMB: SmallVec<[u64; 2]> =
    unsafe { SmallVec::from_const_with_len_unchecked([1, 0], 1) };
