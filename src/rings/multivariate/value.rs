//! [`Multivariate`]: names for the variables, and the public methods.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::gcd;
use super::layout::Layout;
use super::names::is_name;
use super::schoolbook::Stop;
use super::table::Table;
use super::terms::Terms;
use crate::api::GcdCofactors;
use crate::error::Error;
use crate::int::Int;
use crate::padding::padded;
use crate::rings::text::print;

/// A sparse polynomial over the integers, in named variables.
///
/// It has `+ - *` and negation, by value and by reference, a product with an [`Int`] or a machine integer, and `Sum`.
/// Operands need not name the same variables. It is
/// parsed from text, within the limits of [`ParsePolynomialError`](super::ParsePolynomialError), and prints
/// expanded. Variables are in the order of their names' bytes, and terms descend in lexicographic order.
///
/// ```
/// use limbgcd::rings::Multivariate;
///
/// let a: Multivariate = "(x + y)^2 * (z - 1)".parse()?;
/// let b: Multivariate = "3*x^2 - 3*y^2".parse()?;
/// assert_eq!(a.gcd(&b).to_string(), "x + y");
/// assert_eq!((&b * &b).to_string(), "9*x^4 - 18*x^2*y^2 + 9*y^4");
/// # Ok::<(), limbgcd::rings::ParsePolynomialError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Multivariate {
    /// Those that occur, in order.
    pub(super) names: Names,
    pub(super) terms: Terms,
}

/// A result mostly has the names of an operand, and shares them where the target can.
#[cfg(target_has_atomic = "ptr")]
type Names = alloc::sync::Arc<[String]>;
#[cfg(not(target_has_atomic = "ptr"))]
type Names = alloc::boxed::Box<[String]>;

/// The most bits of a power that an evaluation takes on.
const MOST_BITS: u64 = 1 << 32;

impl Multivariate {
    pub(super) fn named(names: &[impl AsRef<str>], mut terms: Terms) -> Self {
        let present = names.iter().zip(&terms.layout.0).filter(|field| *field.1 > 0);
        let names = present.map(|field| field.0.as_ref().into()).collect();
        // A field of no width takes no place, so the monomials stay as they are.
        terms.layout.0.retain(|width| *width > 0);
        Self { names, terms }
    }

    /// The names of both, and the terms of each in those variables.
    pub(super) fn aligned<'a>(&'a self, other: &'a Self) -> (Vec<&'a str>, [Cow<'a, Terms>; 2]) {
        if core::ptr::eq(&*self.names, &*other.names) || self.names == other.names {
            let names = self.names.iter().map(String::as_str).collect();
            return (names, [self, other].map(|side| Cow::Borrowed(&side.terms)));
        }
        let (mut names, mut others) =
            (Vec::with_capacity(self.names.len()), other.names.iter().peekable());
        for own in &*self.names {
            while let Some(name) = others.next_if(|name| *name <= own) {
                names.extend((name != own).then_some(name.as_str()));
            }
            names.push(own);
        }
        names.extend(others.map(String::as_str));
        let widen = |side: &'a Self| {
            if side.names.len() == names.len() {
                return Cow::Borrowed(&side.terms);
            }
            let width = |name: &&str| side.place(name).map_or(0, |at| side.terms.layout.0[at]);
            Cow::Owned(Terms {
                layout: Layout(names.iter().map(width).collect()),
                ..side.terms.clone()
            })
        };
        let terms = [widen(self), widen(other)];
        (names, terms)
    }

    fn place(&self, name: &str) -> Option<usize> {
        self.names.binary_search_by(|own| own.as_str().cmp(name)).ok()
    }

    pub(super) fn combine(&self, other: &Self, job: impl FnOnce(&Terms, &Terms) -> Terms) -> Self {
        let (names, [a, b]) = self.aligned(other);
        self.named_beside(other, &names, job(&a, &b))
    }

    /// [`Self::named`] for the names of two polynomials together.
    fn named_beside(&self, other: &Self, names: &[&str], terms: Terms) -> Self {
        match [self, other].into_iter().find(|side| side.names.len() == names.len()) {
            Some(side) if !terms.layout.0.contains(&0) => Self { names: side.names.clone(), terms },
            _ => Self::named(names, terms),
        }
    }

    /// The sum of these terms, each an exponent for every variable and a coefficient. They may be in any order.
    ///
    /// # Errors
    /// [`Error::BadVariable`] if a name is given twice, or is not [one that a text may have](super::ParsePolynomialError).
    /// [`Error::LengthMismatch`] if a term has another number of exponents.
    ///
    /// ```
    /// let p = limbgcd::rings::Multivariate::from_terms(&["y", "x"], [([1, 2], 3), ([0, 0], -1)])?;
    /// assert_eq!(p.to_string(), "3*x^2*y - 1");
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    pub fn from_terms(
        variables: &[impl AsRef<str>],
        terms: impl IntoIterator<Item = (impl AsRef<[u64]>, impl Into<Int>)>,
    ) -> Result<Self, Error> {
        let (names, places): (Vec<&str>, Vec<usize>) = ordered(variables)?.into_iter().unzip();
        let (mut columns, mut coefficients) = (vec![Vec::new(); names.len()], Vec::new());
        for (exponents, coefficient) in terms {
            let exponents = Some(exponents.as_ref())
                .filter(|it| it.len() == names.len())
                .ok_or(Error::LengthMismatch)?;
            columns.iter_mut().zip(&places).for_each(|(column, &at)| column.push(exponents[at]));
            coefficients.push(coefficient.into());
        }
        Ok(Self::named(
            &names,
            Table { columns, coefficients: Cow::Owned(coefficients) }.into_terms(),
        ))
    }

    /// The terms in the order in which they print, each with an exponent for every one of these variables.
    ///
    /// # Errors
    /// [`Error::BadVariable`] as for [`from_terms`](Self::from_terms), or if one of its own variables is missing.
    /// [`Error::OutOfRange`] if an exponent does not fit a `u64`.
    ///
    /// ```
    /// let p: limbgcd::rings::Multivariate = "3*x^2*y - 1".parse().unwrap();
    /// assert_eq!(p.terms(p.variables())?, [(vec![2, 1], 3.into()), (vec![0, 0], (-1).into())]);
    /// assert_eq!(p.terms(&["z", "y", "x"])?[0].0, [0, 1, 2]);
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    pub fn terms(&self, variables: &[impl AsRef<str>]) -> Result<Vec<(Vec<u64>, Int)>, Error> {
        ordered(variables)?;
        let all = Vec::from_iter(self.terms.layout.fields());
        let fields = Vec::from_iter(
            variables.iter().map(|name| self.place(name.as_ref()).map(|at| all[at])),
        );
        if fields.iter().flatten().count() < all.len() {
            return Err(Error::BadVariable);
        } else if all.iter().any(|field| field.width > 65) {
            return Err(Error::OutOfRange);
        }
        let exponents = |monomial| {
            fields.iter().map(|field| field.map_or(0, |it| it.word(monomial, 0))).collect()
        };
        Ok(self
            .terms
            .each_monomial()
            .map(exponents)
            .zip(self.terms.coefficients.iter().cloned())
            .collect())
    }

    /// The variables that occur in it, in order.
    ///
    /// ```
    /// let p: limbgcd::rings::Multivariate = "z + x*y - y*x + a".parse().unwrap();
    /// assert_eq!(p.variables(), ["a", "z"]);
    /// ```
    #[must_use]
    pub fn variables(&self) -> &[String] {
        &self.names
    }

    /// Whether it has no terms.
    ///
    /// ```
    /// assert!(limbgcd::rings::Multivariate::default().is_zero());
    /// ```
    #[must_use]
    pub fn is_zero(&self) -> bool {
        self.terms.len() == 0
    }

    /// The number of its terms.
    ///
    /// ```
    /// assert_eq!("(x + y)^4".parse::<limbgcd::rings::Multivariate>().unwrap().term_count(), 5);
    /// ```
    #[must_use]
    pub fn term_count(&self) -> usize {
        self.terms.len()
    }

    /// The coefficient of the term that prints first. `None` for zero.
    ///
    /// ```
    /// assert_eq!("5*y^9 - 3*x".parse::<limbgcd::rings::Multivariate>().unwrap().leading(), Some(&(-3).into()));
    /// ```
    #[must_use]
    pub fn leading(&self) -> Option<&Int> {
        self.terms.coefficients.first()
    }

    /// The highest exponent of a variable, which is 0 if that does not occur. `None` for zero.
    ///
    /// ```
    /// let p: limbgcd::rings::Multivariate = "x^2*y + y^7".parse().unwrap();
    /// assert_eq!(["x", "y", "z"].map(|name| p.degree(name)), [2, 7, 0].map(|it| Some(it.into())));
    /// ```
    #[must_use]
    pub fn degree(&self, variable: &str) -> Option<Int> {
        let field = self.place(variable).map(|at| self.terms.layout.field(at));
        self.terms
            .each_monomial()
            .map(|it| field.map_or(Int::ZERO, |field| field.exponent(it)))
            .max()
    }

    /// The partial derivative by a variable.
    ///
    /// ```
    /// let p: limbgcd::rings::Multivariate = "x^2*y + y^7".parse().unwrap();
    /// assert_eq!(p.derivative("y").to_string(), "x^2 + 7*y^6");
    /// ```
    #[must_use]
    pub fn derivative(&self, variable: &str) -> Self {
        self.place(variable)
            .map_or_else(Self::default, |at| Self::named(&self.names, self.terms.derivative(at)))
    }

    /// Its value, if no variable occurs in it.
    ///
    /// ```
    /// let p: limbgcd::rings::Multivariate = "x + 7 - x".parse().unwrap();
    /// assert_eq!(p.as_constant(), Some(7.into()));
    /// ```
    #[must_use]
    pub fn as_constant(&self) -> Option<Int> {
        self.names.is_empty().then(|| self.terms.coefficients.first().cloned().unwrap_or_default())
    }

    /// The polynomial that is left when some variables, or all, take these values.
    ///
    /// # Errors
    /// [`Error::BadVariable`] as for [`from_terms`](Self::from_terms). [`Error::OutOfRange`] if a power of a value
    /// would have more than 2^32 bits.
    ///
    /// ```
    /// let p: limbgcd::rings::Multivariate = "x^2*y + z".parse().unwrap();
    /// assert_eq!(p.evaluate([("x", 3)])?.to_string(), "9*y + z");
    /// assert_eq!(p.evaluate([("x", 3), ("y", 2), ("z", -1)])?.as_constant(), Some(17.into()));
    /// # Ok::<(), limbgcd::Error>(())
    /// ```
    pub fn evaluate(
        &self,
        values: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Int>)>,
    ) -> Result<Self, Error> {
        let (names, values): (Vec<_>, Vec<Int>) =
            values.into_iter().map(|(name, value)| (name, value.into())).unzip();
        let Terms { layout, mut monomials, mut coefficients } = self.terms.clone();
        for (name, at) in ordered(&names)? {
            let Some(field) = self.place(name).map(|own| layout.field(own)) else { continue };
            let (value, mut powers) = (&values[at], alloc::collections::BTreeMap::new());
            for (monomial, coefficient) in
                monomials.chunks_exact_mut(layout.words()).zip(&mut coefficients)
            {
                let exponent = field.exponent(monomial);
                field.toggle_exponent(monomial, &exponent);
                let exponent = match u64::try_from(&exponent) {
                    // The powers of 0 and ±1 repeat.
                    _ if value.bits() <= 1 && !exponent.is_zero() => {
                        2 - u64::from(exponent.is_odd())
                    }
                    Ok(exponent)
                        if exponent.saturating_mul(value.bits().saturating_sub(1)) < MOST_BITS =>
                    {
                        exponent
                    }
                    _ => return Err(Error::OutOfRange),
                };
                *coefficient *= &*powers.entry(exponent).or_insert_with(|| value.power(exponent));
            }
        }
        Ok(Self::named(&self.names, Terms::sum_of(&layout, monomials, coefficients)))
    }

    /// A power. Zero to the power zero is 1.
    ///
    /// ```
    /// let p: limbgcd::rings::Multivariate = "x - y".parse().unwrap();
    /// assert_eq!(p.pow(2).to_string(), "x^2 - 2*x*y + y^2");
    /// ```
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        Self::named(&self.names, self.terms.power(exponent.into()))
    }

    /// The quotient over the integers. `None` if the divisor is zero, or does not divide.
    ///
    /// ```
    /// let [a, b] = ["x^2 - y^2", "x + y"].map(|text| text.parse::<limbgcd::rings::Multivariate>().unwrap());
    /// assert_eq!(a.exact_quotient(&b), "x - y".parse().ok());
    /// assert_eq!(b.exact_quotient(&a), None);
    /// ```
    #[must_use]
    pub fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        let (names, [a, b]) = self.aligned(divisor);
        let quotient = match a.short_quotient(&b) {
            // So long a quotient may never end. The gcd tells, mostly from one image.
            Err(Stop::TooLong) if gcd::gcd(&a, &b) == b.as_ref().clone().positive() => {
                a.quotient(&b)
            }
            found => found.ok(),
        };
        Some(self.named_beside(divisor, &names, quotient?))
    }

    /// The gcd of the coefficients, with the sign of the leading one.
    ///
    /// ```
    /// assert_eq!("6*y - 4*x".parse::<limbgcd::rings::Multivariate>().unwrap().content(), (-2).into());
    /// ```
    #[must_use]
    pub fn content(&self) -> Int {
        self.terms.content()
    }

    /// The greatest common divisor over the integers, with a positive leading coefficient unless both are zero.
    ///
    /// It is found from values or from images modulo primes, and is then proved by division. The same operands
    /// always take the same steps.
    ///
    /// ```
    /// let [a, b] = ["6*x^2*y - 6*y^3", "-4*y*(x + y)^2"].map(|text| text.parse::<limbgcd::rings::Multivariate>().unwrap());
    /// assert_eq!(a.gcd(&b).to_string(), "2*x*y + 2*y^2");
    /// ```
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        self.combine(other, gcd::gcd)
    }

    /// [`gcd`](Self::gcd), and each polynomial divided by it, at little more cost. If both are zero, so are all three.
    ///
    /// ```
    /// let [a, b] = ["x^2 - y^2", "2*x + 2*y"].map(|text| text.parse::<limbgcd::rings::Multivariate>().unwrap());
    /// let found = a.gcd_cofactors(&b);
    /// assert_eq!(format!("({}) / {}", found.a, found.b), "(x - y) / 2");
    /// ```
    #[must_use]
    pub fn gcd_cofactors(&self, other: &Self) -> GcdCofactors<Self> {
        let (names, pair) = self.aligned(other);
        let gcd::Split { gcd, cofactors } = gcd::split([&pair[0], &pair[1]]);
        let cofactors = cofactors
            .unwrap_or_else(|| pair.each_ref().map(|side| side.quotient(&gcd).unwrap_or_default()));
        let [a, b] = cofactors.map(|terms| self.named_beside(other, &names, terms));
        GcdCofactors { gcd: self.named_beside(other, &names, gcd), a, b }
    }

    /// The least common multiple, with a positive leading coefficient unless it is zero.
    ///
    /// ```
    /// let [a, b] = ["2*x*y", "-3*y^2"].map(|text| text.parse::<limbgcd::rings::Multivariate>().unwrap());
    /// assert_eq!(a.lcm(&b).to_string(), "6*x*y^2");
    /// ```
    #[must_use]
    pub fn lcm(&self, other: &Self) -> Self {
        self.combine(other, |a, b| {
            let gcd::Split { gcd, cofactors } = gcd::split([a, b]);
            let rest = cofactors.map(|[_, rest]| rest).or_else(|| b.quotient(&gcd));
            rest.map_or(gcd, |rest| a.times(&rest).positive())
        })
    }

    /// The gcd by one method, unless that fails.
    #[cfg(feature = "internals")]
    pub(crate) fn gcd_by(&self, other: &Self, method: gcd::Method) -> Option<Self> {
        let (names, [a, b]) = self.aligned(other);
        Some(Self::named(&names, gcd::by_method([&a, &b], method)?.gcd))
    }
}

/// The names in order, each with its place in the list.
fn ordered(variables: &[impl AsRef<str>]) -> Result<Vec<(&str, usize)>, Error> {
    let mut names = Vec::from_iter(variables.iter().map(AsRef::as_ref).zip(0..));
    names.sort_unstable();
    (names.iter().all(|name| is_name(name.0)) && names.is_sorted_by(|a, b| a.0 < b.0))
        .then_some(names)
        .ok_or(Error::BadVariable)
}

/// A width, a fill and an alignment apply to the whole polynomial, as to a string.
impl fmt::Display for Multivariate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { names, terms } = self;
        let powers = |monomial| {
            names
                .iter()
                .zip(terms.layout.fields())
                .map(move |(name, it)| (name.as_str(), it.exponent(monomial)))
        };
        padded(f, &|out| {
            print(
                out,
                terms
                    .coefficients
                    .iter()
                    .map(|it| it.clone().into())
                    .zip(terms.each_monomial().map(powers)),
            )
        })
    }
}

impl fmt::Debug for Multivariate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
