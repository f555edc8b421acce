//! The gcd: contents and zeros, and the choice of algorithm.

use alloc::borrow::Cow;
use core::ops::Range;

use super::basics::Z;
use super::quotient::Split;
use super::{heuristic, images};
use crate::api::{self, gcd_all};
use crate::int::Int;
use crate::rings::polynomial::Polynomial;

/// The gcd of two polynomials over the integers, and what is left of each.
///
/// ```
/// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
/// let (a, b) = (Z::new([-1, 0, 1]), Z::new([2, 2]));
/// let found = a.gcd_cofactors(&b);
/// assert_eq!((&found.gcd * found.first, &found.gcd * found.second), (a, b));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GcdCofactors {
    /// The gcd, with a positive leading coefficient unless it is zero.
    pub gcd: Polynomial<Int>,
    /// The first polynomial over the gcd.
    pub first: Polynomial<Int>,
    /// The second polynomial over the gcd.
    pub second: Polynomial<Int>,
}

impl Polynomial<Int> {
    /// The greatest common divisor over the integers, with a positive leading coefficient.
    ///
    /// It is found from the gcd of two values, or modulo primes, and is then proved by division.
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// assert_eq!(Z::new([-6, 0, 6]).gcd(&Z::new([4, 4])), Z::new([2, 2]));
    /// ```
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        let [a, b] = [self, other].map(Factored::new);
        let content = api::gcd(&a.content, &b.content);
        match split([&a.primitive, &b.primitive]) {
            Split::Coprime => Self::new([content]),
            Split::Common(gcd, _) => times(gcd, &content),
        }
    }

    /// [`gcd`](Self::gcd), and each polynomial divided by it, at little more cost. If both are zero,
    /// so are all three.
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// let found = Z::new([-6, 0, 6]).gcd_cofactors(&Z::new([4, 4]));
    /// assert_eq!(format!("({}) / {}", found.first, found.second), "(3*x - 3) / 2");
    /// ```
    #[must_use]
    pub fn gcd_cofactors(&self, other: &Self) -> GcdCofactors {
        let [a, b] = [self, other].map(Factored::new);
        let content = api::gcd(&a.content, &b.content);
        let (gcd, [first, second]) = match split([&a.primitive, &b.primitive]) {
            Split::Coprime => (Self::new([1]), [a.primitive, b.primitive].map(Cow::into_owned)),
            Split::Common(gcd, cofactors) => (gcd, cofactors),
        };
        let share = |own: Int| own.checked_div(&content).unwrap_or_default();
        let (first, second) = (times(first, &share(a.content)), times(second, &share(b.content)));
        GcdCofactors { gcd: times(gcd, &content), first, second }
    }

    /// The primitive polynomial with the same roots, each once. Zero stays zero.
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// assert_eq!(Z::new([0, 3, 6, 3]).square_free_part(), Z::new([0, 1, 1]));
    /// ```
    #[must_use]
    pub fn square_free_part(&self) -> Self {
        let primitive = self.primitive_part();
        primitive.gcd_cofactors(&primitive.derivative()).first
    }
}

/// A polynomial as a natural number times one whose coefficients are coprime, unless it is zero.
struct Factored<'a> {
    content: Int,
    primitive: Cow<'a, Z>,
}

impl<'a> Factored<'a> {
    fn new(polynomial: &'a Z) -> Self {
        // The shortest coefficient makes all the gcds short.
        let terms = polynomial.coefficients().iter().filter(|term| !term.is_zero());
        let shortest = terms.clone().min_by_key(|term| term.limbs().len());
        let content = gcd_all(shortest.into_iter().chain(terms));
        let primitive = if content.is_one() {
            Cow::Borrowed(polynomial)
        } else {
            Cow::Owned(polynomial.over(&content))
        };
        Self { content, primitive }
    }
}

fn times(polynomial: Z, factor: &Int) -> Z {
    if factor.is_one() { polynomial } else { polynomial.scaled(factor) }
}

/// Up to this width, the gcd of two values costs no more than one modulo a prime.
const QUICK_WIDTH: u64 = 84;

/// Between these heights the images modulo primes are faster than the gcd of values: below, an image
/// costs too much, and above, so does reducing each coefficient for each prime.
const MODULAR_HEIGHTS: Range<u64> = 1500..25_000;

/// With fewer coefficients than this, the fixed cost of each prime outweighs that gain.
const MODULAR_LEN: usize = 24;

/// For polynomials that are primitive or zero.
fn split(pair: [&Z; 2]) -> Split {
    if pair.iter().any(|side| side.len() == 0) {
        let sign =
            |side: &Z| Z::new(side.leading().map(|top| if top.is_negative() { -1 } else { 1 }));
        return Split::Common(
            pair[usize::from(pair[0].len() == 0)].primitive_part(),
            pair.map(sign),
        );
    }
    if pair.iter().any(|side| side.len() == 1) {
        return Split::Coprime;
    }
    let (least, height) = (heuristic::least_width(pair), pair[0].height().min(pair[1].height()));
    // A value is as long as if all coefficients were as wide as the widest.
    let is_even = |side: &&Z| {
        side.len() as u64 * height <= 8 * side.coefficients().iter().map(Int::bits).sum::<u64>()
    };
    let (is_huge, is_short) =
        (height >= MODULAR_HEIGHTS.end, pair.iter().all(|side| side.len() < MODULAR_LEN));
    let values_pay =
        height < MODULAR_HEIGHTS.start || (is_huge || is_short) && pair.iter().all(is_even);
    let found = match least {
        ..=QUICK_WIDTH => heuristic::gcd(pair, if values_pay { u64::MAX } else { least }),
        // The first prime is then the quick exit for coprime pairs.
        _ if !(is_huge && values_pay) => None,
        _ if images::are_surely_coprime(pair) => Some(Split::Coprime),
        _ => heuristic::gcd(pair, u64::MAX),
    };
    found.unwrap_or_else(|| images::gcd(pair))
}
