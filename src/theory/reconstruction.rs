//! Rational reconstruction: the small fraction that a residue stands for.

use crate::api::Fraction;
use crate::error::Error;
use crate::gcd::plain::are_coprime;
use crate::gcd::stopped::Stopped;
use crate::int::Int;
use crate::limbs::add::sub;
use crate::limbs::div::remainder;
use crate::limbs::mul::product;
use crate::limbs::shift::{shifted_left, word_at};
use crate::limbs::{Scratch, bits, compare, trim, with_scratch};
use crate::operand::{FromLimbs, Operand, SignedLimbs, natural, read, read_both};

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
    read_both(residue, modulus, |residue, modulus| match modulus.magnitude {
        [] => Err(Error::ZeroModulus),
        modulus => Ok(reconstruct(residue, modulus, [Bound::HalfRootOf(modulus); 2])),
    })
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
    if above.is_negative() || below < Int::ONE {
        return Err(Error::BoundTooSmall);
    }
    if (&above * &below).shifted_left(1) >= modulus {
        return Err(Error::AmbiguousBounds);
    }
    let bounds = [Bound::AtMost(above.limbs()), Bound::AtMost(below.limbs())];
    Ok(read(residue, |residue| reconstruct(residue, modulus.limbs(), bounds)))
}

/// A bound on the size of a numerator or a denominator.
#[derive(Clone, Copy)]
enum Bound<'a> {
    AtMost(&'a [u64]),
    /// Twice its square is below this. So no square root has to be taken.
    HalfRootOf(&'a [u64]),
}

impl Bound<'_> {
    /// All that the bound admits is below 2 to this power, and all below a quarter of that is admitted.
    #[inline]
    fn bits(self) -> u64 {
        match self {
            Self::AtMost(most) => bits(most),
            Self::HalfRootOf(modulus) => bits(modulus) / 2,
        }
    }

    #[inline(always)]
    fn admits(self, size: &[u64], s: &mut Scratch<'_>) -> bool {
        let modulus = match self {
            Self::AtMost(most) => return compare(size, most).is_le(),
            Self::HalfRootOf(modulus) => modulus,
        };
        // Twice the square has twice the bits, or one more.
        let own = bits(size);
        if own != bits(modulus) / 2 {
            return own < bits(modulus) / 2;
        }
        let dropped = own.saturating_sub(31);
        let (top, limit) = (word_at(size, dropped), word_at(modulus, 2 * dropped));
        if (2 * top * top..2 * (top + 1) * (top + 1)).contains(&limit) {
            return is_twice_the_square_below(size, modulus, &mut s.frame());
        }
        limit > 2 * top * top
    }
}

#[cold]
fn is_twice_the_square_below(size: &[u64], modulus: &[u64], s: &mut Scratch<'_>) -> bool {
    let square = product(size, size, s);
    compare(&shifted_left(&square, 1, s), modulus).is_lt()
}

/// For a modulus that is not zero, and bounds that admit at most one fraction.
fn reconstruct<R: FromLimbs>(
    residue: SignedLimbs<'_>,
    modulus: &[u64],
    [above, below]: [Bound<'_>; 2],
) -> Option<Fraction<R>> {
    let size = residue.magnitude;
    with_scratch(size.len(), modulus.len(), |s| {
        let reduced = compare(size, modulus).is_ge().then(|| remainder(size, modulus, s));
        let (mut size, mut negative) = (reduced.as_deref().unwrap_or(size), residue.negative);
        // Euclid's algorithm would get to the nearer residue in one step, but only that can be short.
        let mut complement;
        if size.len() == modulus.len() {
            complement = s.copy(modulus);
            sub(s.cpu(), &mut complement, size);
            if compare(&complement, size).is_lt() {
                (size, negative) = (trim(&complement), !negative);
            }
        }
        let fraction = |negative: bool, numerator: &[u64], denominator: &[u64]| Fraction {
            numerator: SignedLimbs::new(negative, numerator).convert(),
            denominator: natural(denominator),
        };
        if above.admits(size, s) {
            return Some(fraction(negative, size, &[1]));
        }
        let stopped =
            Stopped::new([modulus, size], above.bits(), &|size, s| above.admits(size, s), s);
        let (side, numerator) = (stopped.side, stopped.value(stopped.side));
        let [denominator, _] = stopped.column(side, s);
        let found = (below.admits(&denominator, s) && are_coprime(numerator, &denominator, s))
            .then(|| fraction(negative != (side == 0), numerator, &denominator));
        stopped.end(s);
        found
    })
}
