//! Where the limbs of a secret live: in an array, or on the heap.

use zeroize::Zeroize;

/// The private half of `Secret`. A *width* counts the type's own words.
pub trait Storage {
    /// The type of a result.
    type Output;
    /// Limbs for a copy or a temporary: `K` times those of a value.
    type Buffer<const K: usize>: Limbs;

    fn width(&self) -> usize;
    /// The limbs that hold any value of this width.
    #[inline(always)]
    fn limbs(width: usize) -> usize {
        width
    }
    /// Writes the value over zero limbs, of which there are enough.
    fn write(&self, limbs: &mut [u64]);
    /// The value of `limbs`, which fits the width.
    fn output(limbs: &[u64], width: usize) -> Self::Output;
}

pub trait Limbs: Zeroize {
    /// At least `len` zero limbs.
    fn zeros(len: usize) -> Self;
    fn limbs(&self) -> &[u64];
    fn limbs_mut(&mut self) -> &mut [u64];
}

impl<const N: usize, const K: usize> Limbs for [[u64; N]; K] {
    fn zeros(_: usize) -> Self {
        [[0; N]; K]
    }
    fn limbs(&self) -> &[u64] {
        self.as_flattened()
    }
    fn limbs_mut(&mut self) -> &mut [u64] {
        self.as_flattened_mut()
    }
}

impl<const N: usize> Storage for [u64; N] {
    type Output = Self;
    type Buffer<const K: usize> = [Self; K];

    fn width(&self) -> usize {
        N
    }
    fn write(&self, limbs: &mut [u64]) {
        limbs[..N].copy_from_slice(self);
    }
    fn output(limbs: &[u64], _: usize) -> Self {
        core::array::from_fn(|at| limbs[at])
    }
}

#[cfg(feature = "alloc")]
mod on_the_heap {
    use alloc::boxed::Box;
    use alloc::vec;
    use alloc::vec::Vec;

    use super::{Limbs, Storage};

    impl Limbs for Box<[u64]> {
        fn zeros(len: usize) -> Self {
            vec![0; len].into()
        }
        fn limbs(&self) -> &[u64] {
            self
        }
        fn limbs_mut(&mut self) -> &mut [u64] {
            self
        }
    }

    macro_rules! slice_like {
        ($($type:ty),*) => {$(
            impl Storage for $type {
                type Output = Vec<u64>;
                type Buffer<const K: usize> = Box<[u64]>;

                fn width(&self) -> usize {
                    self.len()
                }
                fn write(&self, limbs: &mut [u64]) {
                    limbs[..self.len()].copy_from_slice(self);
                }
                fn output(limbs: &[u64], width: usize) -> Vec<u64> {
                    limbs[..width].to_vec()
                }
            }
        )*};
    }

    slice_like!([u64], Vec<u64>);
}
