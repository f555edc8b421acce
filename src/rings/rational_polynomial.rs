//! Polynomials over the rationals, as an integer polynomial over one denominator.

use core::ops::{Add, Mul, Neg, Sub};

use super::domain::EuclideanDomain;
use super::polynomial::Polynomial;
use crate::api::{Bezout, gcd_all};
use crate::error::Error;
use crate::int::Int;
use crate::rational::Rational;
use crate::rings::operators::ring_operators;

/// A polynomial with rational coefficients, kept over their least common denominator.
///
/// It has `+ - *` and negation, by value and by reference, and is parsed from and prints as `1/2*x^2 - x + 3`.
///
/// ```
/// use limbgcd::rings::{Polynomial, RationalPolynomial};
///
/// let whole = RationalPolynomial::from(Polynomial::new([1, 2]));
/// assert_eq!(RationalPolynomial::new(Polynomial::new([3, 6]), 3), Ok(whole));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RationalPolynomial {
    numerator: Polynomial<Int>,
    denominator: Int,
}

impl RationalPolynomial {
    /// An integer polynomial over a denominator.
    ///
    /// # Errors
    /// [`Error::ZeroDenominator`].
    ///
    /// ```
    /// use limbgcd::rings::{Polynomial, RationalPolynomial};
    ///
    /// assert!(RationalPolynomial::new(Polynomial::new([1]), 0).is_err());
    /// ```
    pub fn new(numerator: Polynomial<Int>, denominator: impl Into<Int>) -> Result<Self, Error> {
        let denominator = denominator.into();
        if denominator.is_zero() {
            Err(Error::ZeroDenominator)
        } else {
            Ok(Self::reduced(&numerator, &denominator))
        }
    }

    pub(super) fn reduced(numerator: &Polynomial<Int>, denominator: &Int) -> Self {
        let common = gcd_all([denominator].into_iter().chain(numerator.coefficients()));
        let common = if denominator.is_negative() { -common } else { common };
        if common.is_one() {
            return Self { numerator: numerator.clone(), denominator: denominator.clone() };
        }
        Self { numerator: numerator.over(&common), denominator: denominator.over(&common) }
    }

    /// The polynomial times its denominator.
    ///
    /// ```
    /// use limbgcd::rings::{Polynomial, RationalPolynomial};
    ///
    /// assert_eq!(RationalPolynomial::new(Polynomial::new([2, 4]), -6)?.numerator(), &Polynomial::new([-1, -2]));
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[must_use]
    pub fn numerator(&self) -> &Polynomial<Int> {
        &self.numerator
    }

    /// The least positive denominator that serves all the coefficients.
    ///
    /// ```
    /// use limbgcd::rings::{Polynomial, RationalPolynomial};
    ///
    /// assert_eq!(RationalPolynomial::new(Polynomial::new([2, 4]), -6)?.denominator(), &3.into());
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    #[must_use]
    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// The degree, or `None` for zero.
    ///
    /// ```
    /// assert_eq!("x^2/3 + 1".parse::<limbgcd::rings::RationalPolynomial>().unwrap().degree(), Some(2));
    /// ```
    #[must_use]
    pub fn degree(&self) -> Option<usize> {
        self.numerator.degree()
    }

    /// The coefficients, from the constant up to the last that is not zero.
    ///
    /// ```
    /// let p: limbgcd::rings::RationalPolynomial = "x/2 + 1/3".parse().unwrap();
    /// assert_eq!(Vec::from_iter(p.coefficients().map(|it| it.to_string())), ["1/3", "1/2"]);
    /// ```
    #[must_use]
    pub fn coefficients(&self) -> impl DoubleEndedIterator<Item = Rational> + ExactSizeIterator {
        let denominator = Rational::from(self.denominator.clone());
        self.numerator
            .coefficients()
            .iter()
            .map(move |above| Rational::from(above.clone()) / &denominator)
    }

    /// The value at a point.
    ///
    /// ```
    /// let p: limbgcd::rings::RationalPolynomial = "x^2/2 + 1".parse().unwrap();
    /// assert_eq!(p.evaluate(&"2/3".parse().unwrap()).to_string(), "11/9");
    /// ```
    #[must_use]
    pub fn evaluate(&self, point: &Rational) -> Rational {
        let scale =
            point.denominator().power(self.degree().unwrap_or(0) as u64) * &self.denominator;
        Rational::from(self.numerator.evaluate_over(point.numerator(), point.denominator()))
            / Rational::from(scale)
    }

    /// The product with a number.
    ///
    /// ```
    /// let p: limbgcd::rings::RationalPolynomial = "3*x + 1".parse().unwrap();
    /// assert_eq!(p.scaled(&"2/3".parse().unwrap()).to_string(), "2*x + 2/3");
    /// ```
    #[must_use]
    pub fn scaled(&self, factor: &Rational) -> Self {
        Self::reduced(
            &self.numerator.scaled(factor.numerator()),
            &(&self.denominator * factor.denominator()),
        )
    }

    /// A power. Zero to the power zero is 1.
    ///
    /// ```
    /// let p: limbgcd::rings::RationalPolynomial = "x + 1/2".parse().unwrap();
    /// assert_eq!(p.pow(2).to_string(), "x^2 + x + 1/4");
    /// ```
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        Self {
            numerator: self.numerator.pow(exponent),
            denominator: self.denominator.pow(exponent),
        }
    }
}

impl From<Polynomial<Int>> for RationalPolynomial {
    fn from(numerator: Polynomial<Int>) -> Self {
        Self { numerator, denominator: Int::ONE }
    }
}

impl Add for &RationalPolynomial {
    type Output = RationalPolynomial;

    fn add(self, other: Self) -> RationalPolynomial {
        self - -other
    }
}

impl Sub for &RationalPolynomial {
    type Output = RationalPolynomial;

    fn sub(self, other: Self) -> RationalPolynomial {
        let [mine, theirs] =
            [(self, other), (other, self)].map(|(a, b)| a.numerator.scaled(&b.denominator));
        RationalPolynomial::reduced(&(mine - theirs), &(&self.denominator * &other.denominator))
    }
}

impl Mul for &RationalPolynomial {
    type Output = RationalPolynomial;

    fn mul(self, other: Self) -> RationalPolynomial {
        RationalPolynomial::reduced(
            &(&self.numerator * &other.numerator),
            &(&self.denominator * &other.denominator),
        )
    }
}

impl Neg for &RationalPolynomial {
    type Output = RationalPolynomial;

    fn neg(self) -> RationalPolynomial {
        RationalPolynomial { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

ring_operators!(RationalPolynomial);

/// The polynomials over the rationals. The canonical associate is monic.
///
/// ```
/// use limbgcd::rings::{Polynomial, RationalPolynomials, gcd};
///
/// // x⁴ + x³ + x + 1 and x² − 1 share x + 1.
/// let common = gcd(&RationalPolynomials, &Polynomial::new([1, 1, 0, 1, 1]).into(), &Polynomial::new([-1, 0, 1]).into());
/// assert_eq!(common, Polynomial::new([1, 1]).into());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RationalPolynomials;

impl EuclideanDomain for RationalPolynomials {
    type Element = RationalPolynomial;

    fn zero(&self) -> Self::Element {
        Polynomial::default().into()
    }
    fn one(&self) -> Self::Element {
        Polynomial::new([Int::ONE]).into()
    }
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a - b
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a * b
    }
    fn div_rem(
        &self,
        a: &Self::Element,
        b: &Self::Element,
    ) -> Option<(Self::Element, Self::Element)> {
        // A primitive divisor that divides over the rationals does so over the integers, where nothing grows.
        let (content, divisor) = (b.numerator.content(), b.numerator.primitive_part());
        let (scale, (quotient, rest)) = match a.numerator.exact_quotient(&divisor) {
            Some(quotient) => (Int::ONE, (quotient, Polynomial::default())),
            None => (
                a.numerator.pseudo_multiplier(&divisor)?,
                a.numerator.pseudo_div_rem(&divisor).ok()?,
            ),
        };
        let below = scale * &a.denominator;
        Some((
            RationalPolynomial::reduced(&quotient.scaled(&b.denominator), &(&below * content)),
            RationalPolynomial::reduced(&rest, &below),
        ))
    }
    fn normalising_unit(&self, a: &Self::Element) -> Self::Element {
        let invert = |leading| {
            RationalPolynomial::reduced(&Polynomial::new([a.denominator.clone()]), leading)
        };
        a.numerator.leading().map_or_else(|| self.one(), invert)
    }
    fn __gcd(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        let numerator = a.numerator.gcd(&b.numerator).primitive_part();
        let denominator = numerator.leading().cloned().unwrap_or(Int::ONE);
        Some(RationalPolynomial { numerator, denominator })
    }
    fn __xgcd(&self, a: &Self::Element, b: &Self::Element) -> Option<Bezout<Self::Element>> {
        let found = a.numerator.gcd_cofactors(&b.numerator);
        // If one divides the other, Euclid's algorithm takes a step or two.
        let rests = [found.first, found.second]
            .map(|rest| (rest.degree() > Some(0)).then(|| (rest.content(), rest.primitive_part())));
        let [Some(first), Some(second)] = rests else { return None };
        let (([x, y], number), leading) = (first.1.bezout(&second.1)?, found.gcd.leading()?);
        let cofactor = |cofactor: Polynomial<Int>, side: &Self::Element, content: Int| {
            RationalPolynomial::reduced(
                &cofactor.scaled(&side.denominator),
                &(content * &number * leading),
            )
        };
        let (x, y) = (cofactor(x, a, first.0), cofactor(y, b, second.0));
        Some(Bezout { gcd: RationalPolynomial::reduced(&found.gcd, leading), x, y })
    }
}
