//! Where the limbs of a secret live: in an array, or on the heap.

use zeroize::{Zeroize, Zeroizing};

/// A type that holds a secret natural number of a public width. It cannot be implemented elsewhere.
///
/// | type | needs the feature | a result is |
/// |---|---|---|
/// | `[u64; N]`, the lowest limb first | | the same |
/// | `[u64]`, `Vec<u64>` | `alloc` | a `Vec<u64>` |
/// | crypto-bigint's `Uint` | `crypto-bigint` | the same |
/// | its `BoxedUint` | `crypto-bigint`, `alloc` | the same |
/// | `Zeroizing<T>`; crypto-bigint's `Odd<T>` and `NonZero<T>` | what `T` needs | that of `T` |
///
/// Slices and `BoxedUint`s may differ in width: a residue has that of the modulus, and a gcd or an lcm
/// the greater.
///
/// The first operand sets the type of a call, and a wrapper in a later place is dereferenced. So to mix
/// wrappers, pass the first as `&*a`, or name the type: `Modulus::<U256>::new(&odd)`.
///
/// ```
/// fn common<T: limbgcd::ct::Secret + ?Sized>(a: &T, b: &T) -> T::Output {
///     limbgcd::ct::gcd(a, b)
/// }
/// assert_eq!(common(&[12], &[18]), [6]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold a secret for `limbgcd::ct`",
    label = "not a type of `ct::Secret`",
    note = "use `[u64; N]`, `[u64]` or `Vec<u64>`; with the feature `crypto-bigint`, `Uint` or `BoxedUint`; or one of those in `Zeroizing`, `Odd` or `NonZero`",
    note = "for bytes, there are `ct::from_be_bytes` and `ct::from_le_bytes`"
)]
pub trait Secret: Storage {}

/// The private half of `Secret`. A *width* counts the type's own words.
pub trait Storage {
    /// The type of a result.
    type Output;
    /// Limbs for a copy or a temporary: `K` times those of a value.
    type Buffer<const K: usize>: Limbs;

    /// The bytes of such a word.
    const WORD_BYTES: usize = 8;
    /// The width of every value, if they all have the same.
    const WIDTH: Option<usize> = None;

    fn width(&self) -> usize;
    /// The limbs that hold any value of this width.
    #[inline(always)]
    fn limbs(width: usize) -> usize {
        width.div_ceil(8 / Self::WORD_BYTES)
    }
    /// Writes the value over zero limbs, of which there are enough.
    fn write(&self, limbs: &mut [u64]);
    /// The value of `limbs`, which fits the width.
    fn output(limbs: &[u64], width: usize) -> Self::Output;
}

pub trait Limbs: Zeroize + Clone {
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

impl<const N: usize> Secret for [u64; N] {}

impl<const N: usize> Storage for [u64; N] {
    type Output = Self;
    type Buffer<const K: usize> = [Self; K];

    const WIDTH: Option<usize> = Some(N);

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

/// Makes a secret of a wrapper that dereferences to the secret `T`.
macro_rules! wrapped_secret {
    ($wrapper:ty $(, $bound:path)?) => {
        impl<T: Secret $(+ $bound)?> Secret for $wrapper {}

        impl<T: Secret $(+ $bound)?> Storage for $wrapper {
            type Output = T::Output;
            type Buffer<const K: usize> = T::Buffer<K>;

            const WORD_BYTES: usize = T::WORD_BYTES;
            const WIDTH: Option<usize> = T::WIDTH;

            fn width(&self) -> usize {
                T::width(self)
            }
            fn write(&self, limbs: &mut [u64]) {
                T::write(self, limbs);
            }
            fn output(limbs: &[u64], width: usize) -> T::Output {
                T::output(limbs, width)
            }
        }
    };
}

#[cfg(feature = "crypto-bigint")]
pub(crate) use wrapped_secret;

wrapped_secret!(Zeroizing<T>, Zeroize);

#[cfg(feature = "alloc")]
mod on_the_heap {
    use alloc::boxed::Box;
    use alloc::vec;
    use alloc::vec::Vec;

    use super::{Limbs, Secret, Storage};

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
            impl Secret for $type {}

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
