//! The functions of two secrets.

use ctutils::{Choice, CtOption};

use super::masked::{fits, keep_if};
use super::modulus::Modulus;
use super::operations;
use super::shield::computing;
use super::storage::Secret;
use super::workspace::Workspace;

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
    computing::<T, _>(|| Modulus::of(m).quotient(None, a))
}

/// [`inverse_odd`] for any modulus but zero. Whether it is even stays secret.
///
/// ```
/// // An RSA private exponent, from e = 17 and λ = 780.
/// assert_eq!(limbgcd::ct::inverse(&[17], &[780]).into_option(), Some([413]));
/// ```
#[must_use]
pub fn inverse<T: Secret + ?Sized>(a: &T, m: &T) -> CtOption<T::Output> {
    computing::<T, _>(|| Modulus::of(m).any_inverse(a))
}

/// The Jacobi symbol `(a | m)`: −1, 0 or 1. It is none if `m` is even; the value inside is then zero.
/// `a` may exceed `m`. It takes about as long as an inverse.
///
/// ```
/// assert_eq!(limbgcd::ct::jacobi(&[1001], &[9907]).into_option(), Some(-1));
/// ```
#[must_use]
pub fn jacobi<T: Secret + ?Sized>(a: &T, m: &T) -> CtOption<i8> {
    computing::<T, _>(|| Modulus::of(m).symbol(a))
}

/// The greatest common divisor. That of 0 and 0 is 0. The time is quadratic in the width.
///
/// ```
/// assert_eq!(limbgcd::ct::gcd(&[0, 6], &[0, 4]), [0, 2]);
/// ```
#[must_use]
pub fn gcd<T: Secret + ?Sized>(a: &T, b: &T) -> T::Output {
    computing::<T, _>(|| {
        let width = a.width().max(b.width());
        let mut space = Workspace::<T>::new(width);
        space.run(|[first, second, _], work| {
            a.write(first);
            b.write(second);
            operations::gcd(first, second, work);
        });
        space.result(width)
    })
}

/// The least common multiple, which is 0 if an operand is. It is none if it does not fit the greater
/// width; the value inside is then zero.
///
/// ```
/// use limbgcd::ct::lcm;
///
/// // RSA's λ, from p = 61 and q = 53.
/// assert_eq!(lcm(&[60], &[52]).into_option(), Some([780]));
/// assert_eq!(lcm(&[1 << 63], &[3]).into_option(), None);
/// ```
#[must_use]
pub fn lcm<T: Secret + ?Sized>(a: &T, b: &T) -> CtOption<T::Output> {
    computing::<T, _>(|| {
        let width = a.width().max(b.width());
        let mut space = Workspace::<T>::new(width);
        let found = space.run(|[first, second, _], work| {
            a.write(first);
            b.write(second);
            let found = operations::lcm(first, second, work) & fits(first, width * T::WORD_BYTES);
            keep_if(first, found);
            found
        });
        CtOption::new(space.result(width), found.unwrap_or(Choice::TRUE))
    })
}
