//! Inverses and gcds of secrets, in constant time.
//!
//! The code is written so that no branch, memory address or division depends on the value of an
//! operand, the modulus included; only the widths are public. Temporaries in memory are wiped.
//!
//! A compiler can undo that, so it is promised only where it is checked: branches and addresses in
//! optimised builds for x86-64, aarch64, riscv32imac, thumbv6m and thumbv7em, and divisions for
//! x86-64. Debug builds and other targets are not checked. `docs/constant-time.md` has the details.
//!
//! On arrays of N limbs a call takes up to 1,600 + 240·N bytes of stack.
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
mod state;
pub(crate) mod storage;
mod wide;

use core::fmt;

pub use ctutils::{Choice, CtOption};
use zeroize::Zeroizing;

use self::operations::WORK;
use self::storage::{Limbs, Storage};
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
    limbs: Zeroizing<T::Buffer<1>>,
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
        let mut limbs = Zeroizing::new(T::Buffer::<1>::zeros(T::limbs(modulus.width())));
        modulus.write(limbs.limbs_mut());
        let inverse = inverse_mod_word(limbs.limbs().first().unwrap_or(&0) | 1);
        Self { limbs, inverse: Zeroizing::new(inverse), width: modulus.width() }
    }

    fn invert(
        &self,
        a: &T,
        run: impl FnOnce(&mut [u64], &mut [u64], &mut [u64]) -> Choice,
    ) -> CtOption<T::Output> {
        let mut found = Choice::FALSE;
        let value = compute(a, self.width, self.width, |a, m, work| {
            m.iter_mut().zip(self.limbs.limbs()).for_each(|(limb, own)| *limb = *own);
            found = run(a, m, work);
            masked::keep_if(a, found);
        });
        CtOption::new(value, found)
    }

    /// [`inverse_odd`] under this modulus.
    ///
    /// ```
    /// assert_eq!(limbgcd::ct::Modulus::new(&[253]).inverse_odd(&[5]).into_option(), Some([152]));
    /// ```
    #[must_use]
    pub fn inverse_odd(&self, a: &T) -> CtOption<T::Output> {
        self.invert(a, |a, m, work| operations::inverse_odd(a, m, *self.inverse, work))
    }

    /// [`inverse`] under this modulus.
    ///
    /// ```
    /// assert_eq!(limbgcd::ct::Modulus::new(&[10]).inverse(&[7]).into_option(), Some([3]));
    /// ```
    #[must_use]
    pub fn inverse(&self, a: &T) -> CtOption<T::Output> {
        self.invert(a, operations::inverse)
    }
}

/// Runs `job` on a copy of `a`, zeros for a second operand of `other_width`, and work space, unless
/// those are empty. Returns what replaced `a`, and wipes them all.
fn compute<T: Secret + ?Sized>(
    a: &T,
    other_width: usize,
    result_width: usize,
    job: impl FnOnce(&mut [u64], &mut [u64], &mut [u64]),
) -> T::Output {
    let len = T::limbs(a.width().max(other_width));
    let mut buffer = Zeroizing::new(T::Buffer::<{ 2 + WORK }>::zeros((2 + WORK) * len));
    let (first, rest) = buffer.limbs_mut().split_at_mut(len);
    let (second, work) = rest.split_at_mut(len);
    a.write(first);
    if len > 0 {
        job(first, second, work);
    }
    T::output(first, result_width)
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
    compute(a, b.width(), a.width().max(b.width()), |a, second, work| {
        b.write(second);
        operations::gcd(a, second, work);
    })
}
