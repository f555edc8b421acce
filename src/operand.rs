//! The traits by which any integer type becomes an operand or a result.

/// An integer type that the functions of this crate can read.
///
/// A type without a bound on its size names itself, or its signed partner, for all four results. A
/// type of fixed width names types in which the results fit, so that none is ever wrapped.
///
/// | `Self` | `Unsigned` | `Signed` | `Product` | `Unbounded` |
/// |---|---|---|---|---|
/// | [`Int`](crate::Int), `BigInt`, `rug::Integer` | `Self` | `Self` | `Self` | `Self` |
/// | `BigUint` | `BigUint` | `BigInt` | `BigUint` | `BigInt` |
/// | `u64`, and the other widths alike | `u64` | `i64` | `Option<u64>` | `Int` |
/// | `i64`, and the other widths alike | `u64` | `i64` | `Option<i64>` | `Int` |
///
/// ```
/// use limbgcd::{FromLimbs, Int, Operand};
///
/// #[derive(Debug, PartialEq)]
/// struct Natural(Vec<u64>);
///
/// impl FromLimbs for Natural {
///     fn from_limbs(_negative: bool, magnitude: &[u64]) -> Self {
///         Natural(magnitude.to_vec())
///     }
/// }
///
/// impl Operand for Natural {
///     type Unsigned = Self;
///     type Signed = Int;
///     type Product = Self;
///     type Unbounded = Int;
///
///     fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
///         read(false, &self.0)
///     }
/// }
///
/// assert_eq!(limbgcd::gcd(&Natural(vec![0, 6]), &Natural(vec![0, 4])), Natural(vec![0, 2]));
/// ```
pub trait Operand {
    /// Holds the magnitude of any value: the type of a gcd.
    type Unsigned: FromLimbs;
    /// Holds half of any value, and 1, with either sign: the type of a cofactor.
    type Signed: FromLimbs;
    /// Holds any natural number, or says that it does not fit: the type of an lcm.
    type Product: FromLimbs;
    /// Holds any integer.
    type Unbounded: FromLimbs;

    /// Calls `read` with whether the value is negative, and with its magnitude as little-endian
    /// limbs. High zero limbs are allowed.
    ///
    /// ```
    /// use limbgcd::Operand;
    ///
    /// (-5i32).with_limbs(|negative, magnitude| assert!(negative && magnitude[0] == 5));
    /// ```
    fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R;
}

/// An integer type that the functions of this crate can return.
///
/// ```
/// use limbgcd::FromLimbs;
///
/// assert_eq!(i128::from_limbs(true, &[0, 1]), -(1 << 64));
/// ```
pub trait FromLimbs {
    /// The value with this sign and little-endian magnitude.
    ///
    /// This crate passes no high zero limb, no negative zero, and only values that the type holds
    /// according to [`Operand`]. Given any other, a fixed-width type keeps the low bits, and an
    /// `Option` of one is `None`.
    ///
    /// ```
    /// use limbgcd::FromLimbs;
    ///
    /// assert_eq!(<Option<u8>>::from_limbs(false, &[256]), None);
    /// ```
    fn from_limbs(negative: bool, magnitude: &[u64]) -> Self;
}

impl<T: Operand + ?Sized> Operand for &T {
    type Unsigned = T::Unsigned;
    type Signed = T::Signed;
    type Product = T::Product;
    type Unbounded = T::Unbounded;

    #[inline(always)]
    fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
        (**self).with_limbs(read)
    }
}

/// A borrowed integer: a sign, and a little-endian magnitude with no high zero limb.
///
/// ```
/// let mut workspace = limbgcd::Workspace::new();
/// let y = workspace.xgcd(&[22], &[20]).y;
/// assert_eq!((y.negative, y.magnitude), (true, &[1][..]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SignedLimbs<'a> {
    /// Whether the value is below zero.
    pub negative: bool,
    /// The limbs of its size; none for zero.
    pub magnitude: &'a [u64],
}

impl<'a> SignedLimbs<'a> {
    #[inline(always)]
    pub(crate) fn new(negative: bool, magnitude: &'a [u64]) -> Self {
        let magnitude = crate::limbs::trim(magnitude);
        Self { negative: negative & !magnitude.is_empty(), magnitude }
    }

    #[inline(always)]
    pub(crate) fn convert<T: FromLimbs>(self) -> T {
        T::from_limbs(self.negative, self.magnitude)
    }
}

/// The result with this magnitude, which may have high zero limbs.
#[inline(always)]
pub(crate) fn natural<T: FromLimbs>(magnitude: &[u64]) -> T {
    SignedLimbs::new(false, magnitude).convert()
}

/// Calls `read` with the value of an operand.
#[inline(always)]
pub(crate) fn read<T: Operand, R>(a: &T, read: impl FnOnce(SignedLimbs<'_>) -> R) -> R {
    a.with_limbs(|negative, magnitude| {
        // Most types keep their limbs trimmed.
        read(match magnitude {
            [.., 1..=u64::MAX] => SignedLimbs { negative, magnitude },
            _ => SignedLimbs::new(negative, magnitude),
        })
    })
}

/// Calls `both` with the values of two operands.
#[inline(always)]
pub(crate) fn read_both<T: Operand, R>(
    a: &T,
    b: &T,
    both: impl FnOnce(SignedLimbs<'_>, SignedLimbs<'_>) -> R,
) -> R {
    read(a, |a| read(b, |b| both(a, b)))
}
