//! Dense polynomials, and the arithmetic that all kinds of coefficient share.

use alloc::vec;
use alloc::vec::Vec;

/// A polynomial in one variable: over `Int`, or over `u64` for a prime field.
///
/// ```
/// use limbgcd::rings::Polynomial;
///
/// // x² − 1
/// let p: Polynomial<limbgcd::Int> = Polynomial::new([-1, 0, 1]);
/// assert_eq!(p.degree(), Some(2));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial<C> {
    /// From the constant up; the last is not zero.
    coefficients: Vec<C>,
}

/// The default coefficient is zero.
impl<C: Clone + Default + PartialEq> Polynomial<C> {
    /// The polynomial with these coefficients, from the constant up.
    ///
    /// ```
    /// assert_eq!(limbgcd::rings::Polynomial::<u64>::new([0u64, 0]), Default::default());
    /// ```
    pub fn new(coefficients: impl IntoIterator<Item = impl Into<C>>) -> Self {
        let mut coefficients: Vec<C> = coefficients.into_iter().map(Into::into).collect();
        while coefficients.pop_if(|last| *last == C::default()).is_some() {}
        Self { coefficients }
    }

    /// The coefficients, from the constant up to the last that is not zero.
    ///
    /// ```
    /// assert_eq!(limbgcd::rings::Polynomial::<u64>::new([3u64, 1, 0]).coefficients(), [3, 1]);
    /// ```
    #[must_use]
    pub fn coefficients(&self) -> &[C] {
        &self.coefficients
    }

    /// The degree, or `None` for zero.
    ///
    /// ```
    /// assert_eq!(limbgcd::rings::Polynomial::<u64>::default().degree(), None);
    /// ```
    #[must_use]
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    pub(super) fn leading(&self) -> Option<&C> {
        self.coefficients.last()
    }

    pub(super) fn map(&self, change: impl FnMut(&C) -> C) -> Self {
        Self::new(self.coefficients.iter().map(change))
    }

    /// Combines the coefficients of each power.
    pub(super) fn zip(&self, other: &Self, combine: impl Fn(&C, &C) -> C) -> Self {
        let (zero, len) = (C::default(), self.coefficients.len().max(other.coefficients.len()));
        Self::new((0..len).map(|i| {
            combine(
                self.coefficients.get(i).unwrap_or(&zero),
                other.coefficients.get(i).unwrap_or(&zero),
            )
        }))
    }

    /// The product, given how to add a product of coefficients to a sum.
    pub(super) fn product(&self, other: &Self, add_product: impl Fn(&mut C, &C, &C)) -> Self {
        let mut sums = vec![C::default(); self.coefficients.len() + other.coefficients.len()];
        for (i, a) in self.coefficients.iter().enumerate() {
            sums[i..]
                .iter_mut()
                .zip(&other.coefficients)
                .for_each(|(sum, b)| add_product(sum, a, b));
        }
        Self::new(sums)
    }

    /// Long division by a polynomial that is not zero, given how to divide by its leading
    /// coefficient, and how to take a product of coefficients from another.
    pub(super) fn long_division(
        self,
        divisor: &Self,
        over_leading: impl Fn(&C) -> C,
        sub_product: impl Fn(&mut C, &C, &C),
    ) -> (Self, Self) {
        let (mut terms, degree) = (self.coefficients, divisor.coefficients.len() - 1);
        for top in (degree..terms.len()).rev() {
            let term = over_leading(&terms[top]);
            terms[top - degree..top]
                .iter_mut()
                .zip(&divisor.coefficients)
                .for_each(|(rest, b)| sub_product(rest, &term, b));
            terms[top] = term;
        }
        (Self::new(terms.split_off(degree.min(terms.len()))), Self::new(terms))
    }
}
