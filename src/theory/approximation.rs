//! Small fractions that stand for large ones, or for residues.

use super::partial::{PartialXgcd, Remainder, down_to};
use crate::api::{Fraction, is_coprime};
use crate::error::Error;
use crate::int::Int;
use crate::operand::Operand;

/// Euclid's algorithm on a positive `m` and on the size of the nearest residue of `a`, which is short
/// if `a` is. Each remainder is `a·y` modulo `m`.
fn remainders(a: &Int, m: &Int, bound: &Int) -> PartialXgcd<Int> {
    down_to(m.view(), a.nearest_residue(m).view(), bound.limbs())
}

/// The fraction closest to `numerator / denominator` among those with a denominator of at most
/// `max_denominator`. Of two that are as close, it is the one with the smaller denominator, or else
/// the lower. The time is O(M(n) log n).
///
/// # Errors
/// [`Error::ZeroDenominator`], or [`Error::BoundTooSmall`] if `max_denominator` is not positive.
///
/// ```
/// use limbgcd::theory::best_approximation;
///
/// assert_eq!(best_approximation(&314159265, &100000000, &100)?.to_string(), "311/99");
/// # Ok::<(), limbgcd::Error>(())
/// ```
pub fn best_approximation<T: Operand>(
    numerator: &T,
    denominator: &T,
    max_denominator: &T,
) -> Result<Fraction<T::Unbounded>, Error> {
    let (Fraction { numerator: a, denominator: b }, limit) =
        (Fraction::of(numerator, denominator)?, Int::of(max_denominator));
    if limit < Int::one() {
        return Err(Error::BoundTooSmall);
    }
    // A cofactor is within a factor of two of b over the remainder before it, so this stops at a
    // convergent within the limit, and at most three short of the last.
    let PartialXgcd { mut previous, mut current } = remainders(&a, &b, &b.div_mod(&limit).0);
    while !current.value.is_zero() {
        let quotient = previous.value.div_mod(&current.value).0;
        let allowed = (&limit - previous.y.abs()).div_mod(&current.y.abs()).0;
        let times = (&quotient).min(&allowed);
        let next = Remainder {
            value: &previous.value - times * &current.value,
            x: Int::ZERO,
            y: &previous.y - times * &current.y,
        };
        if allowed < quotient {
            // The last fraction on the other side; each is off by value / (b·|y|).
            if &next.value * current.y.abs() < &current.value * next.y.abs() {
                current = next;
            }
            break;
        }
        (previous, current) = (current, next);
    }
    let numerator = (a * &current.y - current.value).div_exact(&b);
    Ok(Fraction { numerator, denominator: current.y }.convert())
}

/// The fraction `n/d` with `n ≡ residue·d (mod m)`, `d` coprime to `m`, and both |n| and `d` at most
/// √((|m| − 1)/2); `d = 1` is always allowed. There is at most one.
///
/// The residue may be negative or unreduced. The time is O(M(n) log n).
///
/// # Errors
/// [`Error::ZeroModulus`].
///
/// ```
/// use limbgcd::theory::rational_reconstruction;
///
/// assert_eq!(rational_reconstruction(&34, &101)?.map(|found| found.to_string()), Some("1/3".into()));
/// assert_eq!(rational_reconstruction(&8, &101)?, None);
/// # Ok::<(), limbgcd::Error>(())
/// ```
pub fn rational_reconstruction<T: Operand>(
    residue: &T,
    modulus: &T,
) -> Result<Option<Fraction<T::Unbounded>>, Error> {
    let modulus = Int::modulus(modulus)?;
    let residue = Int::of(residue);
    if 2 * residue.bits() + 2 < modulus.bits() {
        // It is within the bound, whose square root would be all the work.
        return Ok(Some(Fraction { numerator: residue, denominator: Int::one() }.convert()));
    }
    let bound = (&modulus - Int::one()).shifted_right(1).square_root();
    Ok(reconstruct(&residue, &modulus, &bound, (&bound).max(&Int::one()))
        .map(|found| found.convert()))
}

/// [`rational_reconstruction`] with the bounds |n| ≤ `max_numerator` and d ≤ `max_denominator`.
///
/// # Errors
/// [`Error::ZeroModulus`]; [`Error::BoundTooSmall`] if the bounds admit no fraction at all; and
/// [`Error::AmbiguousBounds`] unless twice their product is below |m|.
///
/// ```
/// use limbgcd::theory::rational_reconstruction_within;
///
/// let found = rational_reconstruction_within(&8, &101, &10, &5)?;
/// assert_eq!(found.map(|found| found.to_string()), Some("8/1".into()));
/// # Ok::<(), limbgcd::Error>(())
/// ```
pub fn rational_reconstruction_within<T: Operand>(
    residue: &T,
    modulus: &T,
    max_numerator: &T,
    max_denominator: &T,
) -> Result<Option<Fraction<T::Unbounded>>, Error> {
    let (modulus, above, below) =
        (Int::modulus(modulus)?, Int::of(max_numerator), Int::of(max_denominator));
    if above.is_negative() || below < Int::one() {
        return Err(Error::BoundTooSmall);
    }
    if (&above * &below).shifted_left(1) >= modulus {
        return Err(Error::AmbiguousBounds);
    }
    Ok(reconstruct(&Int::of(residue), &modulus, &above, &below).map(|found| found.convert()))
}

fn reconstruct(
    residue: &Int,
    modulus: &Int,
    max_numerator: &Int,
    max_denominator: &Int,
) -> Option<Fraction<Int>> {
    let Remainder { value, y, .. } = remainders(residue, modulus, max_numerator).current;
    (y.abs() <= *max_denominator && is_coprime(&value, &y))
        .then_some(Fraction { numerator: value, denominator: y })
}
