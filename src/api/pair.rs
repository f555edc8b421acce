//! Functions of two operands.

use alloc::format;
use core::cmp::Ordering;
use core::fmt;

use crate::error::Error;
use crate::gcd::cofactors::xgcd_then;
use crate::gcd::dispatch::Algorithm;
use crate::gcd::inverse::inverse_then;
use crate::gcd::plain::{self, gcd_then};
use crate::int::Int;
use crate::limbs::div::div_exact;
use crate::limbs::{both_even, halves, wide_mul, with_scratch};
use crate::operand::{FromLimbs, Operand, SignedLimbs, natural, read_both};
use crate::word::gcd_u64;

/// The result of an extended gcd: `a·x + b·y = gcd`.
///
/// ```
/// let limbgcd::Bezout { gcd, x, y } = limbgcd::xgcd(&10u8, &13);
/// assert_eq!((gcd, x, y), (1u8, 4i8, -3i8));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bezout<G, C = G> {
    /// The greatest common divisor, never negative.
    pub gcd: G,
    /// The cofactor of the first operand.
    pub x: C,
    /// The cofactor of the second operand.
    pub y: C,
}

/// A gcd, and what is left of each operand without it.
///
/// ```
/// let limbgcd::GcdCofactors { gcd, a, b } = limbgcd::gcd_cofactors(&12u8, &18);
/// assert_eq!((gcd, a, b), (6u8, 2.into(), 3.into()));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GcdCofactors<G, C = G> {
    /// The greatest common divisor.
    pub gcd: G,
    /// The first operand over the gcd.
    pub a: C,
    /// The second operand over the gcd.
    pub b: C,
}

/// A fraction. Those that this crate returns are in lowest terms, with a positive denominator.
///
/// ```
/// assert_eq!(limbgcd::reduce_fraction(&6, &-4)?.to_string(), "-3/2");
/// # Ok::<(), limbgcd::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fraction<T> {
    /// The number above the line, which carries the sign.
    pub numerator: T,
    /// The number below the line.
    pub denominator: T,
}

/// A width, an alignment and the flags `+` and `0` apply to the whole fraction, as to one number.
impl<T: fmt::Display> fmt::Display for Fraction<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{}/{}", self.numerator, self.denominator);
        let size = text.strip_prefix('-');
        f.pad_integral(size.is_none(), "", size.unwrap_or(&text))
    }
}

impl Fraction<Int> {
    /// The quotient of two operands, with a positive denominator; not reduced.
    pub(crate) fn of<T: Operand>(numerator: &T, denominator: &T) -> Result<Self, Error> {
        let (numerator, denominator) = (Int::of(numerator), Int::of(denominator));
        match denominator.cmp(&Int::ZERO) {
            Ordering::Equal => Err(Error::ZeroDenominator),
            Ordering::Less => Ok(Self { numerator: -numerator, denominator: -denominator }),
            Ordering::Greater => Ok(Self { numerator, denominator }),
        }
    }

    /// Moves the sign to the numerator, and converts both parts.
    pub(crate) fn convert<T: FromLimbs>(&self) -> Fraction<T> {
        let negative = self.numerator.is_negative() != self.denominator.is_negative();
        Fraction {
            numerator: SignedLimbs::new(negative, self.numerator.limbs()).convert(),
            denominator: natural(self.denominator.limbs()),
        }
    }
}

/// The greatest common divisor, which is never negative. `gcd(0, 0)` is 0.
///
/// The time is O(M(n) log n), where M(n) is that of a product, and depends on the values.
///
/// ```
/// use limbgcd::{Int, gcd};
///
/// assert_eq!(gcd(&Int::from(-1071), &Int::from(1029)), Int::from(21));
/// assert_eq!(gcd(&i64::MIN, &0), 1u64 << 63);
/// ```
#[inline]
#[must_use]
pub fn gcd<T: Operand>(a: &T, b: &T) -> T::Unsigned {
    gcd_with(Algorithm::Auto, a, b)
}

/// [`gcd`] by the named algorithm, whatever the size.
///
/// ```
/// use limbgcd::{Algorithm, gcd_with};
///
/// assert_eq!(gcd_with(Algorithm::HalfGcd, &(6u128 << 100), &(9 << 90)), 3 << 90);
/// ```
#[inline]
#[must_use]
pub fn gcd_with<T: Operand>(algorithm: Algorithm, a: &T, b: &T) -> T::Unsigned {
    read_both(a, b, |a, b| {
        gcd_then(algorithm, a.magnitude, b.magnitude, |gcd| FromLimbs::from_limbs(false, gcd))
    })
}

/// Whether the gcd is 1. So 0 is coprime to 1 and −1 alone.
///
/// ```
/// assert!(limbgcd::is_coprime(&544, &-199));
/// assert!(!limbgcd::is_coprime(&0, &0));
/// ```
#[must_use]
pub fn is_coprime<T: Operand>(a: &T, b: &T) -> bool {
    read_both(a, b, |a, b| {
        !both_even(a.magnitude, b.magnitude)
            && gcd_then(Algorithm::Auto, a.magnitude, b.magnitude, |gcd| gcd == [1])
    })
}

/// The least common multiple, which is never negative, and 0 if an operand is.
///
/// For machine integers it is an `Option`: `None` if it does not fit. The time is that of [`gcd`].
///
/// ```
/// use limbgcd::{Int, lcm};
///
/// assert_eq!(lcm(&Int::from(-4), &Int::from(6)), Int::from(12));
/// assert_eq!(lcm(&(1i64 << 62), &1024), Some(1 << 62));
/// assert_eq!(lcm(&200u8, &3), None);
/// ```
#[must_use]
pub fn lcm<T: Operand>(a: &T, b: &T) -> T::Product {
    read_both(a, b, |a, b| match (a.magnitude, b.magnitude) {
        (&[a], &[b]) => natural(&halves(wide_mul(a / gcd_u64(a, b), b))),
        (a, b) => with_scratch(a.len(), b.len(), |s| natural(&plain::lcm(a, b, s))),
    })
}

/// The gcd `g` with the cofactors of `a·x + b·y = g`, exactly as GMP gives them.
///
/// They are the ones with |x| < |b|/2g and |y| < |a|/2g, but for these cases:
/// - if |a| = |b|, then x = 0 and y = sgn b;
/// - else x = sgn a if b = 0 or |b| = 2g, and y = sgn b if a = 0 or |a| = 2g.
///
/// The time is O(M(n) log n), and depends on the values.
///
/// ```
/// use limbgcd::{Bezout, xgcd};
///
/// assert_eq!(xgcd(&272526, &32574), Bezout { gcd: 6u32, x: -333, y: 2786 });
/// ```
#[inline]
#[must_use]
pub fn xgcd<T: Operand>(a: &T, b: &T) -> Bezout<T::Unsigned, T::Signed> {
    read_both(a, b, |a, b| {
        xgcd_then(a.magnitude, b.magnitude, |found| Bezout {
            gcd: natural(found.gcd),
            x: SignedLimbs::new(found.x_negative != a.negative, found.x).convert(),
            y: SignedLimbs::new(found.x_negative == b.negative, found.y).convert(),
        })
    })
}

/// The `x` in `[0, |m|)` with `a·x ≡ 1 (mod m)`, or `None` if there is none or `m` is 0.
///
/// `a` may be negative or above `m`. Modulo ±1 the inverse is 0. The time is that of [`xgcd`], and
/// depends on the values.
///
/// ```
/// use limbgcd::mod_inverse;
///
/// assert_eq!(mod_inverse(&5u8, &253), Some(152));
/// assert_eq!(mod_inverse(&7, &-10), Some(3));
/// assert_eq!(mod_inverse(&2, &4), None);
/// ```
#[inline]
#[must_use]
pub fn mod_inverse<T: Operand + FromLimbs>(a: &T, m: &T) -> Option<T> {
    read_both(a, m, |a, m| inverse_then(a.magnitude, a.negative, m.magnitude, natural))
}

/// The fraction in lowest terms, with a positive denominator. Zero becomes 0/1.
///
/// # Errors
/// [`Error::ZeroDenominator`] if the denominator is zero.
///
/// ```
/// use limbgcd::{Int, reduce_fraction};
///
/// let reduced = reduce_fraction(&Int::from(1071), &Int::from(-1029))?;
/// assert_eq!((reduced.numerator, reduced.denominator), (Int::from(-51), Int::from(49)));
/// # Ok::<(), limbgcd::Error>(())
/// ```
pub fn reduce_fraction<T: Operand>(
    numerator: &T,
    denominator: &T,
) -> Result<Fraction<T::Unbounded>, Error> {
    read_both(numerator, denominator, |numerator, denominator| {
        if denominator.magnitude.is_empty() {
            return Err(Error::ZeroDenominator);
        }
        let negative = numerator.negative != denominator.negative;
        Ok(cancelled(numerator.magnitude, denominator.magnitude, |_, above, below| Fraction {
            numerator: SignedLimbs::new(negative, above).convert(),
            denominator: natural(below),
        }))
    })
}

/// The gcd, and both operands over it with their signs. If both are zero, so are all three.
///
/// The time is that of [`gcd`].
///
/// ```
/// use limbgcd::{Int, gcd_cofactors};
///
/// let found = gcd_cofactors(&Int::from(-1071), &Int::from(1029));
/// assert_eq!([found.gcd, found.a, found.b], [21, -51, 49].map(Int::from));
/// ```
#[must_use]
pub fn gcd_cofactors<T: Operand>(a: &T, b: &T) -> GcdCofactors<T::Unsigned, T::Unbounded> {
    read_both(a, b, |a, b| {
        cancelled(a.magnitude, b.magnitude, |gcd, first, second| GcdCofactors {
            gcd: natural(gcd),
            a: SignedLimbs::new(a.negative, first).convert(),
            b: SignedLimbs::new(b.negative, second).convert(),
        })
    })
}

/// Calls `finish` with the gcd of trimmed operands, and with each of them over it.
#[inline(always)]
fn cancelled<R>(a: &[u64], b: &[u64], finish: impl FnOnce(&[u64], &[u64], &[u64]) -> R) -> R {
    if let (&[a], &[b]) = (a, b) {
        let gcd = plain::beside_word(&[a], b);
        return finish(&[gcd], &[a / gcd], &[b / gcd]);
    }
    with_scratch(a.len(), b.len(), |s| match &*plain::gcd(Algorithm::Auto, a, b, s) {
        gcd @ ([] | [1]) => finish(gcd, a, b),
        gcd => finish(gcd, &div_exact(a, gcd, s), &div_exact(b, gcd, s)),
    })
}
