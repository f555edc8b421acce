//! Inverses and gcds of secrets, in constant time.
//!
//! No branch, memory address or division here depends on the value of an operand, the modulus
//! included; only the widths are public. Temporaries in memory are wiped. See
//! `docs/constant-time.md` for what is promised, for which builds, and how it is checked.
//!
//! Operands are little-endian limbs: `[u64; N]`, which needs no heap; slices and vectors; and
//! crypto-bigint's `Uint` and `BoxedUint`.
//!
//! ```
//! let inverse: Option<[u64; 2]> = limbgcd::ct::inverse_odd(&[3, 0], &[7, 0]).into();
//! assert_eq!(inverse, Some([5, 0]));
//! ```

mod divsteps;
mod masked;
mod operations;
pub(crate) mod storage;

use core::fmt;

pub use ctutils::{Choice, CtOption};
use zeroize::Zeroizing;

use self::storage::{Storage, load};
use crate::arch::words::inverse_mod_word;

/// A type that holds a secret natural number of a public width. It cannot be implemented elsewhere.
///
/// A result has the operand's type, except that slices give a `Vec<u64>`. Slices and `BoxedUint`s
/// may differ in width: an inverse has that of the modulus, and a gcd the greater.
///
/// ```
/// fn common<T: limbgcd::ct::Secret + ?Sized>(a: &T, b: &T) -> T::Output {
///     limbgcd::ct::gcd(a, b)
/// }
/// assert_eq!(common(&[12], &[18]), [6]);
/// ```
pub trait Secret: Storage {}

impl<T: Storage + ?Sized> Secret for T {}

/// A secret modulus, ready for any number of inversions. It is wiped when dropped.
///
/// ```
/// let modulus = limbgcd::ct::Modulus::new(&[11]);
/// assert_eq!([2, 3].map(|a| modulus.inverse_odd(&[a]).into_option()), [Some([6]), Some([4])]);
/// ```
pub struct Modulus<T: Secret + ?Sized> {
    limbs: Zeroizing<T::Buffer>,
    /// The inverse of the lowest limb modulo 2^64, if that is odd.
    inverse: Zeroizing<u64>,
    width: usize,
}

impl<T: Secret + ?Sized> Modulus<T> {
    /// Prepares any modulus, odd or even. Zero has no inverses.
    ///
    /// ```
    /// assert!(limbgcd::ct::Modulus::new(&[0]).inverse(&[1]).is_none().to_bool());
    /// ```
    #[must_use]
    pub fn new(modulus: &T) -> Self {
        let limbs = load(modulus, modulus.width());
        let inverse = inverse_mod_word((*limbs).as_ref().first().unwrap_or(&0) | 1);
        Self { limbs, inverse: Zeroizing::new(inverse), width: modulus.width() }
    }

    #[inline(always)]
    fn invert(
        &self,
        a: &T,
        run: impl FnOnce(&mut [u64], &mut [u64], [&mut [u64]; 3]) -> Choice,
    ) -> CtOption<T::Output> {
        let width = self.width.max(a.width());
        let (mut a, mut m) = (load(a, width), Zeroizing::new(T::zeros(width)));
        let (a, m) = ((*a).as_mut(), (*m).as_mut());
        m.iter_mut().zip((*self.limbs).as_ref()).for_each(|(limb, own)| *limb = *own);
        let [mut first, mut second, mut third] = [(); 3].map(|()| Zeroizing::new(T::zeros(width)));
        let len = T::limbs(width);
        let spare = [
            &mut (*first).as_mut()[..len],
            &mut (*second).as_mut()[..len],
            &mut (*third).as_mut()[..len],
        ];
        let found = if len == 0 { Choice::FALSE } else { run(&mut a[..len], &mut m[..len], spare) };
        masked::keep_if(a, found);
        CtOption::new(T::output(a, self.width), found)
    }

    /// [`inverse_odd`] under this modulus.
    ///
    /// ```
    /// assert_eq!(limbgcd::ct::Modulus::new(&[253]).inverse_odd(&[5]).into_option(), Some([152]));
    /// ```
    #[must_use]
    pub fn inverse_odd(&self, a: &T) -> CtOption<T::Output> {
        self.invert(a, |a, m, spare| operations::inverse_odd(a, m, *self.inverse, spare))
    }

    /// [`inverse`] under this modulus.
    ///
    /// ```
    /// assert_eq!(limbgcd::ct::Modulus::new(&[10]).inverse(&[7]).into_option(), Some([3]));
    /// ```
    #[must_use]
    pub fn inverse(&self, a: &T) -> CtOption<T::Output> {
        let mut copy = Zeroizing::new(T::zeros(self.width.max(a.width())));
        self.invert(a, |a, m, spare| {
            operations::inverse(a, m, &mut (*copy).as_mut()[..a.len()], spare)
        })
    }
}

impl<T: Secret + ?Sized> fmt::Debug for Modulus<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Modulus").finish_non_exhaustive()
    }
}

/// The `x` in `[0, m)` with `a·x ≡ 1 (mod m)`, for an odd `m`.
///
/// It is none if `m` is even or shares a factor with `a`; the value inside is then zero. `a` may
/// exceed `m`, and modulo 1 the inverse is 0. The time is quadratic in the width.
///
/// ```
/// use limbgcd::ct::inverse_odd;
///
/// assert_eq!(inverse_odd(&[5, 0], &[253, 0]).into_option(), Some([152, 0]));
/// assert_eq!(inverse_odd(&[7], &[10]).into_option(), None);
/// ```
#[must_use]
pub fn inverse_odd<T: Secret + ?Sized>(a: &T, m: &T) -> CtOption<T::Output> {
    Modulus::new(m).inverse_odd(a)
}

/// [`inverse_odd`] for any modulus but zero. Whether it is even stays secret.
///
/// ```
/// // An RSA private exponent, from e = 17 and λ = 780.
/// assert_eq!(limbgcd::ct::inverse(&[17], &[780]).into_option(), Some([413]));
/// ```
#[must_use]
pub fn inverse<T: Secret + ?Sized>(a: &T, m: &T) -> CtOption<T::Output> {
    Modulus::new(m).inverse(a)
}

/// The greatest common divisor. That of 0 and 0 is 0. The time is quadratic in the width.
///
/// ```
/// assert_eq!(limbgcd::ct::gcd(&[0, 6], &[0, 4]), [0, 2]);
/// ```
#[must_use]
pub fn gcd<T: Secret + ?Sized>(a: &T, b: &T) -> T::Output {
    let width = a.width().max(b.width());
    let (mut a, mut b, len) = (load(a, width), load(b, width), T::limbs(width));
    if len > 0 {
        operations::gcd(&mut (*a).as_mut()[..len], &mut (*b).as_mut()[..len]);
    }
    T::output((*a).as_ref(), width)
}
