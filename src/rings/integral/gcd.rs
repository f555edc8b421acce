//! The gcd: contents and zeros, and the choice of algorithm.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::ops::Range;

use super::basics::{Z, content_of};
use super::quotient::Split;
use super::{heuristic, images};
use crate::api;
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
        // The powers of x go first, so that no later step meets their zeros.
        let sides = [self, other].map(Z::without_x);
        let power = sides.iter().filter(|side| side.1.len() > 0).map(|side| side.0).min();
        let [a, b] = sides.each_ref().map(|side| Factored::new(&side.1));
        let content = api::gcd(&a.content, &b.content);
        let gcd = match split([&a.primitive, &b.primitive]) {
            Split::Coprime => Self::new([content]),
            Split::Common(gcd, _) => times(gcd, &content),
        };
        gcd.times_x(power.unwrap_or(0))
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
        let (gcd, [first, second]) = with_cofactors([a.primitive, b.primitive]);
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

    /// The square-free decomposition, by Yun's algorithm: primitive polynomials that are square-free, coprime and
    /// not constant, each with its multiplicity, in rising order of that. The product of those powers is the
    /// [`primitive_part`](Self::primitive_part). A constant has none.
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// // 3·x·(x + 1)²
    /// assert_eq!(Z::new([0, 3, 6, 3]).square_free_factors(), [(Z::new([0, 1]), 1), (Z::new([1, 1]), 2)]);
    /// ```
    #[must_use]
    pub fn square_free_factors(&self) -> Vec<(Self, usize)> {
        let (power, rest) = self.without_x();
        let rest = rest.primitive_part();
        let (mut found, mut factors, mut multiplicity) =
            (rest.gcd_cofactors(&rest.derivative()), Vec::new(), 0);
        while found.first.len() > 1 {
            (found, multiplicity) = (
                found.first.gcd_cofactors(&(found.second - found.first.derivative())),
                multiplicity + 1,
            );
            factors.extend((found.gcd.len() > 1).then(|| (found.gcd.clone(), multiplicity)));
        }
        match factors.binary_search_by_key(&power, |factor| factor.1) {
            Ok(at) => factors[at].0 = core::mem::take(&mut factors[at].0).times_x(1),
            Err(at) if power > 0 => {
                factors.insert(at, (Self::from_vec(alloc::vec![Int::ZERO, Int::ONE]), power))
            }
            Err(_) => {}
        }
        factors
    }

    /// The least common multiple, with a positive leading coefficient unless it is zero.
    ///
    /// ```
    /// # type Z = limbgcd::rings::Polynomial<limbgcd::Int>;
    /// assert_eq!(Z::new([-1, 0, 1]).lcm(&Z::new([-2, -2])), Z::new([-2, 0, 2]));
    /// ```
    #[must_use]
    pub fn lcm(&self, other: &Self) -> Self {
        let multiple = self * self.gcd_cofactors(other).second;
        if multiple.leading().is_some_and(Int::is_negative) { -multiple } else { multiple }
    }
}

/// A polynomial as a natural number times one whose coefficients are coprime, unless it is zero.
struct Factored<'a> {
    content: Int,
    primitive: Cow<'a, Z>,
}

impl<'a> Factored<'a> {
    fn new(polynomial: &'a Z) -> Self {
        let content = content_of(polynomial.coefficients());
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

/// From this height, they are also faster if the gcd has a low degree.
const ASKING_HEIGHT: u64 = 400;

/// With fewer coefficients than this, the fixed cost of each prime outweighs that gain.
const MODULAR_LEN: usize = 24;

/// [`split`], with the cofactors also where the gcd is 1.
fn with_cofactors(pair: [Cow<'_, Z>; 2]) -> (Z, [Z; 2]) {
    match split([&pair[0], &pair[1]]) {
        Split::Coprime => (Z::new([Int::ONE]), pair.map(Cow::into_owned)),
        Split::Common(gcd, cofactors) => (gcd, cofactors),
    }
}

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
    let [(own, a), (other, b)] = pair.map(Z::without_x);
    if own + other > 0 {
        let (gcd, [a, b]) = with_cofactors([a, b]);
        let power = own.min(other);
        return Split::Common(
            gcd.times_x(power),
            [a.times_x(own - power), b.times_x(other - power)],
        );
    }
    if pair.iter().any(|side| side.len() == 1) {
        return Split::Coprime;
    }
    let plan = Plan::of(pair);
    let by_values =
        |len: usize| (len >= plan.values_from_len).then(|| heuristic::gcd(pair, u64::MAX))?;
    let quick = plan.first_width.and_then(|most| heuristic::gcd(pair, most));
    quick.unwrap_or_else(|| images::gcd(pair, by_values))
}

/// When the gcd of two values is tried in place of the images modulo primes.
struct Plan {
    /// If it is tried before any image, the most bits that a coefficient is given in a value.
    first_width: Option<u64>,
    /// It is tried after the first image, if that has a gcd with so many coefficients.
    values_from_len: usize,
}

impl Plan {
    fn of(pair: [&Z; 2]) -> Self {
        let (width, height) =
            (heuristic::least_width(pair), pair[0].height().min(pair[1].height()));
        let (shorter, is_short) =
            (pair[0].len().min(pair[1].len()), pair.iter().all(|side| side.len() < MODULAR_LEN));
        // A value is as long as if all coefficients were as wide as the widest.
        let is_even = |side: &&Z| {
            side.len() as u64 * height <= 8 * side.coefficients().iter().map(Int::bits).sum::<u64>()
        };
        let is_huge = height >= MODULAR_HEIGHTS.end;
        let values_pay =
            height < MODULAR_HEIGHTS.start || (is_huge || is_short) && pair.iter().all(is_even);
        let (first_width, values_from_len) = match (values_pay, width <= QUICK_WIDTH) {
            (false, true) if height / shorter as u64 <= QUICK_WIDTH => (Some(width), usize::MAX),
            (true, true) if height < ASKING_HEIGHT || is_short => (Some(u64::MAX), usize::MAX),
            // The gcd of values takes longer for a shorter gcd, and the images take less.
            (true, true) => (Some(width), if is_huge { 0 } else { shorter / 4 + 1 }),
            (true, false) if is_huge => (None, 0),
            _ => (None, usize::MAX),
        };
        Self { first_width, values_from_len }
    }
}
