//! A modulus that is prepared once.

use core::fmt;

use ctutils::{Choice, CtOption};
use zeroize::Zeroize;

use super::masked::{is_odd, keep_if};
use super::operations::{self, Prepared};
use super::shield::{computing, copying};
use super::storage::{Limbs, Secret};
use super::workspace::Workspace;

/// A modulus, ready for any number of operations. It is wiped when dropped.
///
/// ```
/// let modulus = limbgcd::ct::Modulus::new(&[11]);
/// assert_eq!([2, 3].map(|a| modulus.inverse_odd(&[a]).into_option()), [Some([6]), Some([4])]);
/// ```
pub struct Modulus<T: Secret + ?Sized> {
    limbs: T::Buffer<1>,
    prepared: Prepared,
    width: usize,
}

impl<const N: usize> Modulus<[u64; N]> {
    /// Prepares a modulus that is **no secret**, also in a `const`. Its length in bits shortens the
    /// operations for odd moduli, if it is well below the width.
    ///
    /// ```
    /// use limbgcd::ct::Modulus;
    ///
    /// static P25519: Modulus<[u64; 4]> = Modulus::public([!18, !0, !0, !0 >> 1]);
    /// assert_eq!(P25519.jacobi(&[2, 0, 0, 0]).into_option(), Some(-1));
    /// ```
    #[must_use]
    pub const fn public(modulus: [u64; N]) -> Self {
        Self::known([modulus], &modulus, N)
    }
}

impl<T: Secret + ?Sized> Modulus<T> {
    /// For a public value, which `limbs` holds.
    pub(crate) const fn known(limbs: T::Buffer<1>, mut value: &[u64], width: usize) -> Self {
        while let [rest @ .., 0] = value {
            value = rest;
        }
        let prepared = match *value {
            [] => Prepared::new(0, 0),
            [.., top] => {
                Prepared::new(value[0], 64 * value.len() as u64 - top.leading_zeros() as u64)
            }
        };
        Self { limbs, prepared, width }
    }

    /// Prepares any secret modulus, odd or even. Zero has no inverses.
    ///
    /// ```
    /// assert!(limbgcd::ct::Modulus::new(&[0]).inverse(&[1]).is_none().to_bool());
    /// ```
    #[must_use]
    pub fn new(modulus: &T) -> Self {
        copying::<T, _>(|| Self::of(modulus))
    }

    /// [`Modulus::new`], for a caller that wipes the stack. So are the other private methods.
    #[inline(always)]
    pub(super) fn of(modulus: &T) -> Self {
        let (width, prepared) = (modulus.width(), Prepared::new(0, u64::MAX));
        let mut new = Self { limbs: Limbs::zeros(T::limbs(width)), prepared, width };
        modulus.write(new.limbs.limbs_mut());
        new.prepared = Prepared::new(*new.limbs.limbs().first().unwrap_or(&0), u64::MAX);
        new
    }

    /// Writes `a` and the modulus over zeros.
    #[inline(always)]
    fn load(&self, a: &T, first: &mut [u64], second: &mut [u64]) {
        a.write(first);
        second.iter_mut().zip(self.limbs.limbs()).for_each(|(limb, own)| *limb = *own);
    }

    /// The residue that `job` leaves in place of `a`, if it says that there is one.
    #[inline(always)]
    fn residue(
        &self,
        a: &T,
        width: usize,
        job: impl FnOnce([&mut [u64]; 3], &mut [u64]) -> Choice,
    ) -> CtOption<T::Output> {
        let mut space = Workspace::<T>::new(width.max(self.width));
        let found = space.run(|[first, second, third], work| {
            self.load(a, first, second);
            let found = job([first, second, third], work);
            keep_if(first, found);
            found
        });
        CtOption::new(space.result(self.width), found.unwrap_or(Choice::FALSE))
    }

    /// [`inverse_odd`](super::inverse_odd) under this modulus.
    ///
    /// ```
    /// assert_eq!(limbgcd::ct::Modulus::new(&[253]).inverse_odd(&[5]).into_option(), Some([152]));
    /// ```
    #[must_use]
    pub fn inverse_odd(&self, a: &T) -> CtOption<T::Output> {
        computing::<T, _>(|| self.quotient(None, a))
    }

    /// [`inverse`](super::inverse) under this modulus.
    ///
    /// ```
    /// assert_eq!(limbgcd::ct::Modulus::new(&[10]).inverse(&[7]).into_option(), Some([3]));
    /// ```
    #[must_use]
    pub fn inverse(&self, a: &T) -> CtOption<T::Output> {
        computing::<T, _>(|| self.any_inverse(a))
    }

    #[inline(always)]
    pub(super) fn any_inverse(&self, a: &T) -> CtOption<T::Output> {
        self.residue(a, a.width(), |[a, m, _], work| operations::inverse(a, m, work))
    }

    /// `numerator·a⁻¹` in `[0, m)`, for an odd modulus, at about the cost of the inverse. Both may exceed
    /// the modulus. It is none if that is even or shares a factor with `a`; the value inside is then zero.
    ///
    /// With R² as the numerator, this takes `a` in Montgomery's form to its inverse in that form.
    ///
    /// ```
    /// assert_eq!(limbgcd::ct::Modulus::new(&[11]).divide(&[7], &[2]).into_option(), Some([9]));
    /// ```
    #[must_use]
    pub fn divide(&self, numerator: &T, a: &T) -> CtOption<T::Output> {
        computing::<T, _>(|| self.quotient(Some(numerator), a))
    }

    /// With no numerator, the inverse.
    #[inline(always)]
    pub(super) fn quotient(&self, numerator: Option<&T>, a: &T) -> CtOption<T::Output> {
        self.residue(a, a.width().max(numerator.map_or(0, T::width)), |[a, m, copy], work| {
            let numerator = numerator.inspect(|it| it.write(copy)).map(|_| &*copy);
            operations::divide(numerator, a, m, self.prepared, work)
        })
    }

    /// [`jacobi`](super::jacobi) under this modulus.
    ///
    /// ```
    /// assert_eq!(limbgcd::ct::Modulus::new(&[15]).jacobi(&[10]).into_option(), Some(0));
    /// ```
    #[must_use]
    pub fn jacobi(&self, a: &T) -> CtOption<i8> {
        computing::<T, _>(|| self.symbol(a))
    }

    #[inline(always)]
    pub(super) fn symbol(&self, a: &T) -> CtOption<i8> {
        let found = Workspace::<T>::new(a.width().max(self.width)).run(|[first, m, _], work| {
            self.load(a, first, m);
            CtOption::new(operations::jacobi(first, m, self.prepared, work), is_odd(m))
        });
        found.unwrap_or(CtOption::new(0, Choice::FALSE))
    }
}

impl<T: Secret + ?Sized> Clone for Modulus<T> {
    fn clone(&self) -> Self {
        copying::<T, _>(|| Self {
            limbs: self.limbs.clone(),
            prepared: self.prepared,
            width: self.width,
        })
    }
}

impl<T: Secret + ?Sized> Drop for Modulus<T> {
    fn drop(&mut self) {
        self.limbs.zeroize();
        self.prepared.inverse.zeroize();
    }
}

impl<T: Secret + ?Sized> fmt::Debug for Modulus<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Modulus").finish_non_exhaustive()
    }
}
