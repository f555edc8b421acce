//! The steps of a search among more moduli than one machine's memory holds.
//!
//! Cut the *distinct* moduli into shards. Only the shards' products pass between them, and each step
//! needs memory for one shard alone, as docs/batch.md states. With k shards, [`residue`] takes k·(k − 1)
//! products in all.
//!
//! ```
//! use limbgcd::{Int, batch::{shard, shared_factors}};
//!
//! let shards = [[77, 221], [55, 437]].map(|moduli| moduli.map(Int::from));
//! let products = [shard::product(&shards[0])?, shard::product(&shards[1])?];
//! let mut suspects = Vec::new();
//! for (at, moduli) in shards.iter().enumerate() {
//!     let outside = shard::residue(&products[at], products[..at].iter().chain(&products[at + 1..]))?;
//!     let parts = shard::shared_parts(moduli, &outside, |_| ())?;
//!     suspects.extend(moduli.iter().zip(parts).filter(|(_, part)| *part != Int::from(1)).map(|it| it.0));
//! }
//! // The suspects are few, and a search among them alone splits them as the whole search would.
//! assert_eq!(shared_factors(&suspects)?.len(), 2);
//! # Ok::<(), limbgcd::Error>(())
//! ```

use alloc::vec::Vec;
use core::borrow::Borrow;

use super::check;
use super::progress::{Progress, adding_up};
use crate::api::gcd;
use crate::error::Error;
use crate::int::Int;
use crate::tree::{self, Meter};

/// The product of a shard.
///
/// # Errors
/// [`Error::NotPositive`].
///
/// ```
/// assert_eq!(limbgcd::batch::shard::product(&[6.into(), 35.into()]), Ok(210.into()));
/// ```
pub fn product(moduli: &[Int]) -> Result<Int, Error> {
    check(moduli).map(|()| tree::product_of_all(moduli))
}

/// The product of the `others`, modulo the product of a shard. Their signs are ignored. They are taken one
/// at a time, so they may come from a disk or a network.
///
/// # Errors
/// [`Error::NotPositive`], with the index 0, unless `own` is positive.
///
/// ```
/// use limbgcd::{Int, batch::shard};
///
/// assert_eq!(shard::residue(&Int::from(210), [4, 55].map(Int::from)), Ok(Int::from(10)));
/// ```
pub fn residue(own: &Int, others: impl IntoIterator<Item: Borrow<Int>>) -> Result<Int, Error> {
    check(core::slice::from_ref(own)).map(|()| tree::product_modulo(others.into_iter(), own))
}

/// For each modulus, its gcd with `outside` times all the other moduli. `progress` is called as by
/// [`shared_factors_with_progress`](super::shared_factors_with_progress).
///
/// # Errors
/// [`Error::NotPositive`].
///
/// ```
/// let parts = limbgcd::batch::shard::shared_parts(&[6, 35, 39].map(Into::into), &5.into(), |_| ());
/// assert_eq!(parts, Ok([3, 5, 3].map(Into::into).into()));
/// ```
pub fn shared_parts(
    moduli: &[Int],
    outside: &Int,
    progress: impl FnMut(Progress) + Send,
) -> Result<Vec<Int>, Error> {
    check(moduli)?;
    let part = |at: usize, residue: Int| gcd(&residue, &moduli[at]);
    Ok(tree::product_of_others(moduli, outside, Meter::new(&adding_up(progress)), &part))
}

/// For each modulus, its gcd with `outside` alone. This sifts a large collection for the moduli that
/// share with a few, whose product that is.
///
/// # Errors
/// [`Error::NotPositive`].
///
/// ```
/// let parts = limbgcd::batch::shard::common_parts(&[6, 35, 39].map(Into::into), &5.into());
/// assert_eq!(parts, Ok([1, 5, 1].map(Into::into).into()));
/// ```
pub fn common_parts(moduli: &[Int], outside: &Int) -> Result<Vec<Int>, Error> {
    check(moduli).map(|()| super::separate::common_parts(moduli, outside))
}
