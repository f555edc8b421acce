//! Where the limbs of a secret live: in an array, or on the heap.

use zeroize::{Zeroize, Zeroizing};

/// The private half of `Secret`. A *width* counts the type's own words.
pub trait Storage {
    /// The type of a result.
    type Output;
    /// Limbs for a temporary.
    type Buffer: AsRef<[u64]> + AsMut<[u64]> + Zeroize;

    fn width(&self) -> usize;
    /// The limbs that hold any value of this width.
    #[inline(always)]
    fn limbs(width: usize) -> usize {
        width
    }
    /// At least that many zero limbs.
    fn zeros(width: usize) -> Self::Buffer;
    /// Writes the value over zero limbs, of which there are enough.
    fn write(&self, limbs: &mut [u64]);
    /// The value of `limbs`, which fits the width.
    fn output(limbs: &[u64], width: usize) -> Self::Output;
}

#[inline(always)]
pub(super) fn load<T: Storage + ?Sized>(value: &T, width: usize) -> Zeroizing<T::Buffer> {
    let mut buffer = Zeroizing::new(T::zeros(width));
    value.write((*buffer).as_mut());
    buffer
}

impl<const N: usize> Storage for [u64; N] {
    type Output = Self;
    type Buffer = Self;

    #[inline(always)]
    fn width(&self) -> usize {
        N
    }
    #[inline(always)]
    fn limbs(_: usize) -> usize {
        N
    }
    fn zeros(_: usize) -> Self {
        [0; N]
    }
    fn write(&self, limbs: &mut [u64]) {
        limbs.copy_from_slice(self);
    }
    fn output(limbs: &[u64], _: usize) -> Self {
        core::array::from_fn(|at| limbs[at])
    }
}

#[cfg(feature = "alloc")]
macro_rules! on_the_heap {
    ($($type:ty),*) => {$(
        impl Storage for $type {
            type Output = alloc::vec::Vec<u64>;
            type Buffer = alloc::vec::Vec<u64>;

            fn width(&self) -> usize {
                self.len()
            }
            fn zeros(width: usize) -> Self::Buffer {
                alloc::vec![0; width]
            }
            fn write(&self, limbs: &mut [u64]) {
                limbs[..self.len()].copy_from_slice(self);
            }
            fn output(limbs: &[u64], width: usize) -> Self::Output {
                limbs[..width].to_vec()
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
on_the_heap!([u64], alloc::vec::Vec<u64>);
