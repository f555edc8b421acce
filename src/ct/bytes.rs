//! Secrets from and to bytes. The number of bytes is public.

use ctutils::{Choice, CtOption};
use zeroize::Zeroizing;

use super::masked::{fits, keep_if};
use super::shield::copying;
use super::storage::{Limbs, Secret};

/// The number with these bytes, the highest first. A `Vec` or a `BoxedUint` gets the width that holds
/// as many bytes. For a fixed width it is none if the value does not fit; the value inside is then zero.
///
/// ```
/// assert_eq!(limbgcd::ct::from_be_bytes::<[u64; 2]>(&[1, 2]).into_option(), Some([258, 0]));
/// ```
#[must_use]
pub fn from_be_bytes<T: Secret<Output = T>>(bytes: &[u8]) -> CtOption<T> {
    copying::<T, _>(|| read(bytes.iter().rev()))
}

/// [`from_be_bytes`] with the lowest byte first.
///
/// ```
/// assert_eq!(limbgcd::ct::from_le_bytes::<[u64; 1]>(&[1; 9]).into_option(), None);
/// ```
#[must_use]
pub fn from_le_bytes<T: Secret<Output = T>>(bytes: &[u8]) -> CtOption<T> {
    copying::<T, _>(|| read(bytes.iter()))
}

/// Fills `out` with the bytes of `value`, the highest first. Returns whether it fits; if not, `out` is zeros.
///
/// ```
/// let mut bytes = [0; 3];
/// assert!(limbgcd::ct::to_be_bytes(&[258, 0], &mut bytes).to_bool());
/// assert_eq!(bytes, [0, 1, 2]);
/// ```
#[must_use]
pub fn to_be_bytes<T: Secret + ?Sized>(value: &T, out: &mut [u8]) -> Choice {
    copying::<T, _>(|| write(value, out.iter_mut().rev()))
}

/// [`to_be_bytes`] with the lowest byte first.
///
/// ```
/// assert!(!limbgcd::ct::to_le_bytes(&[256], &mut [0]).to_bool());
/// ```
#[must_use]
pub fn to_le_bytes<T: Secret + ?Sized>(value: &T, out: &mut [u8]) -> Choice {
    copying::<T, _>(|| write(value, out.iter_mut()))
}

fn read<'a, T: Secret<Output = T>>(bytes: impl ExactSizeIterator<Item = &'a u8>) -> CtOption<T> {
    let width = T::WIDTH.unwrap_or(bytes.len().div_ceil(T::WORD_BYTES));
    let mut buffer = Zeroizing::new(T::Buffer::<1>::zeros(T::limbs(width)));
    let (limbs, mut beyond) = (buffer.limbs_mut(), 0);
    for (at, &byte) in bytes.enumerate() {
        let target = if at < width * T::WORD_BYTES { &mut limbs[at / 8] } else { &mut beyond };
        *target |= u64::from(byte) << (8 * (at % 8));
    }
    let found = Choice::from_u64_eq(beyond, 0);
    keep_if(limbs, found);
    CtOption::new(T::output(limbs, width), found)
}

fn write<'a, T: Secret + ?Sized>(
    value: &T,
    out: impl ExactSizeIterator<Item = &'a mut u8>,
) -> Choice {
    let mut buffer = Zeroizing::new(T::Buffer::<1>::zeros(T::limbs(value.width())));
    let limbs = buffer.limbs_mut();
    value.write(limbs);
    let found = fits(limbs, out.len());
    keep_if(limbs, found);
    for (at, byte) in out.enumerate() {
        *byte = limbs.get(at / 8).map_or(0, |limb| (limb >> (8 * (at % 8))) as u8);
    }
    found
}
