//! [`Limbs`], the operand that borrows.

use alloc::borrow::Cow;

use super::Int;
use crate::limbs::trim;
use crate::operand::{self, FromLimbs, Operand, SignedLimbs};

/// An operand that borrows little-endian limbs: for a type that this crate does not know, or for two
/// operands of different types.
///
/// Results are [`Int`]s, whose [`limbs`](Int::limbs) make any other type. An inverse has the type of
/// its modulus, so that is a `Limbs` that owns its limbs.
///
/// ```
/// use limbgcd::{Int, Limbs, gcd, mod_inverse};
///
/// let modulus = [7, 0, 0, 0];
/// assert_eq!(gcd(&Limbs::new(&[0, 6]), &Limbs::of(&-4i8)), Int::from(4));
/// let inverse = mod_inverse(&Limbs::signed(true, &[2]), &Limbs::new(&modulus));
/// assert_eq!(inverse, Some(Limbs::new(&[3])));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Limbs<'a> {
    /// Never set for zero.
    negative: bool,
    /// Trimmed.
    magnitude: Cow<'a, [u64]>,
}

impl<'a> Limbs<'a> {
    /// The natural number with these limbs. High zero limbs are allowed.
    ///
    /// ```
    /// assert_eq!(limbgcd::Limbs::new(&[5, 0]).limbs(), [5]);
    /// ```
    #[inline]
    #[must_use]
    pub fn new(magnitude: &'a [u64]) -> Self {
        Self::signed(false, magnitude)
    }

    /// The integer with this sign and these limbs.
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::of(&limbgcd::Limbs::signed(true, &[5])), (-5).into());
    /// ```
    #[inline]
    #[must_use]
    pub fn signed(negative: bool, magnitude: &'a [u64]) -> Self {
        let magnitude = trim(magnitude);
        Self { negative: negative && !magnitude.is_empty(), magnitude: magnitude.into() }
    }

    /// A copy of any operand.
    ///
    /// ```
    /// assert_eq!(limbgcd::Limbs::of(&(1u128 << 64)).limbs(), [0, 1]);
    /// ```
    #[must_use]
    pub fn of<T: Operand>(value: &T) -> Self {
        operand::read(value, |value| value.convert())
    }

    /// The limbs of its size, with no high zero limb.
    ///
    /// ```
    /// assert!(limbgcd::Limbs::new(&[0]).limbs().is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub fn limbs(&self) -> &[u64] {
        &self.magnitude
    }

    /// Whether it is below zero.
    ///
    /// ```
    /// assert!(!limbgcd::Limbs::signed(true, &[0]).is_negative());
    /// ```
    #[inline]
    #[must_use]
    pub fn is_negative(&self) -> bool {
        self.negative
    }
}

impl<'a> From<&'a Int> for Limbs<'a> {
    #[inline]
    fn from(value: &'a Int) -> Self {
        value.view().into()
    }
}

impl<'a> From<SignedLimbs<'a>> for Limbs<'a> {
    #[inline]
    fn from(value: SignedLimbs<'a>) -> Self {
        Self::signed(value.negative, value.magnitude)
    }
}

impl FromLimbs for Limbs<'_> {
    fn from_limbs(negative: bool, magnitude: &[u64]) -> Self {
        let Limbs { negative, magnitude } = Limbs::signed(negative, magnitude);
        Self { negative, magnitude: magnitude.into_owned().into() }
    }
}

impl Operand for Limbs<'_> {
    type Unsigned = Int;
    type Signed = Int;
    type Product = Int;
    type Unbounded = Int;

    #[inline(always)]
    fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
        read(self.negative, &self.magnitude)
    }
}
