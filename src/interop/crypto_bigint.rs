//! crypto-bigint's `Uint` and `BoxedUint`, as secrets and as variable-time operands.

use crypto_bigint::{NonZero, Odd, Uint, Word};

use super::words::{pack, unpack};
use crate::ct::Modulus;
use crate::ct::storage::{Secret, Storage, wrapped_secret};

wrapped_secret!(Odd<T>);
wrapped_secret!(NonZero<T>);

impl<const N: usize> Modulus<Uint<N>> {
    /// [`Modulus::public`] for a `Uint`.
    ///
    /// ```
    /// use crypto_bigint::U256;
    /// use limbgcd::ct::Modulus;
    ///
    /// static SEVEN: Modulus<U256> = Modulus::public_uint(&U256::from_u8(7));
    /// assert_eq!(SEVEN.inverse_odd(&U256::from_u8(3)).into_option(), Some(U256::from_u8(5)));
    /// ```
    #[must_use]
    #[allow(clippy::unnecessary_cast, reason = "a word may have 32 bits")]
    pub const fn public_uint(modulus: &Uint<N>) -> Self {
        let (words, mut limbs, mut at) = (modulus.as_words(), [0; N], 0);
        while at < N {
            let byte = at * size_of::<Word>();
            limbs[byte / 8] |= (words[at] as u64) << (8 * (byte % 8));
            at += 1;
        }
        Self::known([limbs], &limbs, N)
    }
}

impl<const N: usize> Secret for Uint<N> {}

impl<const N: usize> Storage for Uint<N> {
    type Output = Self;
    type Buffer<const K: usize> = [[u64; N]; K];

    const WORD_BYTES: usize = size_of::<Word>();
    const WIDTH: Option<usize> = Some(N);

    #[inline(always)]
    fn width(&self) -> usize {
        N
    }
    fn write(&self, limbs: &mut [u64]) {
        pack(limbs, self.as_words());
    }
    fn output(limbs: &[u64], _: usize) -> Self {
        let mut value = Self::ZERO;
        unpack(value.as_mut_words(), limbs, |limb| limb as Word);
        value
    }
}

#[cfg(feature = "alloc")]
mod with_heap {
    use alloc::boxed::Box;

    use crypto_bigint::{BoxedUint, Uint, Word};

    use super::{Secret, Storage, pack, unpack};
    use crate::int::Int;
    use crate::interop::conversions::{to_fixed, to_natural};
    use crate::interop::words::AsLimbs;
    use crate::limbs::bits;
    use crate::operand::{FromLimbs, Operand};

    impl Secret for BoxedUint {}

    impl Storage for BoxedUint {
        type Output = Self;
        type Buffer<const K: usize> = Box<[u64]>;

        const WORD_BYTES: usize = size_of::<Word>();

        fn width(&self) -> usize {
            self.as_words().len()
        }
        fn write(&self, limbs: &mut [u64]) {
            pack(limbs, self.as_words());
        }
        fn output(limbs: &[u64], width: usize) -> Self {
            let mut value = Self::from_words(core::iter::repeat_n(0, width.max(1)));
            unpack(value.as_mut_words(), limbs, |limb| limb as Word);
            value
        }
    }

    /// Reading a value as an `Operand` is not constant-time.
    impl<const N: usize> Operand for Uint<N> {
        type Unsigned = Self;
        type Signed = Int;
        type Product = Option<Self>;
        type Unbounded = Int;

        #[inline]
        fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
            self.as_words()[..].as_u64(|limbs| read(false, limbs))
        }
    }

    impl<const N: usize> FromLimbs for Uint<N> {
        fn from_limbs(_: bool, magnitude: &[u64]) -> Self {
            Self::output(magnitude, N)
        }
    }

    impl<const N: usize> FromLimbs for Option<Uint<N>> {
        fn from_limbs(negative: bool, magnitude: &[u64]) -> Self {
            (!negative && bits(magnitude) <= u64::from(Uint::<N>::BITS))
                .then(|| Uint::output(magnitude, N))
        }
    }

    /// Reading a value as an `Operand` is not constant-time. A result has the least precision that
    /// holds it.
    impl Operand for BoxedUint {
        type Unsigned = Self;
        type Signed = Int;
        type Product = Self;
        type Unbounded = Int;

        #[inline]
        fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
            self.as_words().as_u64(|limbs| read(false, limbs))
        }
    }

    impl FromLimbs for BoxedUint {
        fn from_limbs(_: bool, magnitude: &[u64]) -> Self {
            Self::output(magnitude, bits(magnitude).div_ceil(Word::BITS.into()) as usize)
        }
    }

    to_fixed!([const N: usize] Uint<N>);
    to_natural!(BoxedUint);
}
