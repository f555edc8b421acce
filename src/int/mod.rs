//! [`Int`], the crate's own integer value.

mod borrowed;
mod bytes;
mod convert;
mod division;
mod helpers;
mod machine;
mod ops;
mod parse;
mod powers;
mod print;
mod root;
mod shifts;

use alloc::vec::Vec;
use core::cmp::Ordering;

pub use borrowed::Limbs;
#[allow(unused_imports, reason = "only optional operand types use it")]
pub(crate) use convert::checked_conversion;
pub(crate) use machine::MachineInteger;
pub use parse::ParseIntError;
use smallvec::SmallVec;

use crate::arch::inline_one::ONE_LIMB;
use crate::limbs::{self, compare, trim};
use crate::operand::{self, FromLimbs, Operand, SignedLimbs};

/// An integer of any size, for callers that have no bignum type of their own.
///
/// It parses, prints, compares, hashes, sums and multiplies up, and has `+ - * / %`, and shifts by any
/// machine integer. These round as on machine integers, and `/` and `%` panic on zero as they do there. One operand of
/// `+ - * / %` may be a machine integer, by value.
///
/// It converts `From` every machine integer, and with [`Int::of`] from every other operand. Back, there
/// is `TryFrom` for each operand type, and `From` for those that hold every integer.
///
/// ```
/// use limbgcd::Int;
///
/// let a: Int = "0xffff_ffff_ffff_ffff_ffff".parse()?;
/// let b = &a * -3 + &a;
/// assert_eq!(b.to_string(), "-2417851639229258349412350");
/// assert_eq!(limbgcd::gcd(&a, &b), a);
/// # Ok::<(), limbgcd::ParseIntError>(())
/// ```
#[derive(Default, PartialEq, Eq, Hash)]
pub struct Int {
    sign: Sign,
    /// Trimmed.
    magnitude: Magnitude,
}

/// It fills a word. With one byte and padding, an `Int` is moved in pieces that must wait for the stores before them.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[repr(usize)]
enum Sign {
    /// Zero too.
    #[default]
    Natural,
    Negative,
}

impl Sign {
    #[inline(always)]
    fn of(negative: bool) -> Self {
        if negative { Self::Negative } else { Self::Natural }
    }
}

/// Up to two limbs need no allocation.
type Magnitude = SmallVec<[u64; 2]>;

impl Int {
    /// Zero.
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::ZERO, limbgcd::Int::from(0));
    /// ```
    pub const ZERO: Self = Self { sign: Sign::Natural, magnitude: Magnitude::new_const() };

    /// One.
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::ONE << 4, limbgcd::Int::from(16));
    /// ```
    pub const ONE: Self = Self { sign: Sign::Natural, magnitude: ONE_LIMB };

    /// The value with this sign and little-endian magnitude, which may have high zero limbs.
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::from_limbs(true, &[7, 0]), limbgcd::Int::from(-7));
    /// ```
    #[inline]
    #[must_use]
    pub fn from_limbs(negative: bool, magnitude: &[u64]) -> Self {
        match *trim(magnitude) {
            [] => Self::ZERO,
            [low] => Self {
                sign: Sign::of(negative),
                magnitude: Magnitude::from_buf_and_len([low, 0], 1),
            },
            [low, high] => {
                Self { sign: Sign::of(negative), magnitude: Magnitude::from_buf([low, high]) }
            }
            ref longer => Self::from_long(negative, longer),
        }
    }

    /// For three trimmed limbs or more.
    #[inline(never)]
    fn from_long(negative: bool, magnitude: &[u64]) -> Self {
        Self::from_trimmed(negative, magnitude.to_vec())
    }

    #[inline(always)]
    pub(crate) fn from_word(negative: bool, word: u64) -> Self {
        let magnitude = Magnitude::from_buf_and_len([word, 0], usize::from(word != 0));
        Self { sign: Sign::of(negative & (word != 0)), magnitude }
    }

    /// With no branch and no call, for loops that make many short numbers of random sign.
    #[cfg(feature = "rings")]
    #[inline(always)]
    pub(crate) fn from_signed(value: i128) -> Self {
        let sign = value >> 127;
        let [low, high] = limbs::halves((value ^ sign).wrapping_sub(sign).cast_unsigned());
        let len = usize::from(value != 0) + usize::from(high != 0);
        Self { sign: Sign::of(sign != 0), magnitude: Magnitude::from_buf_and_len([low, high], len) }
    }

    #[inline]
    pub(crate) fn from_vec(negative: bool, magnitude: impl Into<Magnitude>) -> Self {
        let mut magnitude = magnitude.into();
        magnitude.truncate(trim(&magnitude).len());
        Self { sign: Sign::of(negative && !magnitude.is_empty()), magnitude }
    }

    /// The same for trimmed limbs, in a vector with room for more than two. That lets it go in as it is.
    #[inline(always)]
    fn from_trimmed(negative: bool, magnitude: Vec<u64>) -> Self {
        debug_assert!(magnitude.last() != Some(&0));
        assert!(magnitude.capacity() > 2);
        Self {
            sign: Sign::of(negative && !magnitude.is_empty()),
            magnitude: Magnitude::from_vec(magnitude),
        }
    }

    /// The value of any operand.
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::of(&-5i8), limbgcd::Int::from(-5));
    /// ```
    #[must_use]
    pub fn of<T: Operand>(value: &T) -> Self {
        operand::read(value, |value| value.convert())
    }

    /// The magnitude as little-endian limbs, with no high zero limb.
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::from(-1i128 << 64).limbs(), [0, 1]);
    /// ```
    #[inline]
    #[must_use]
    pub fn limbs(&self) -> &[u64] {
        &self.magnitude
    }

    /// Whether the value is below zero.
    ///
    /// ```
    /// assert!(limbgcd::Int::from(-1).is_negative());
    /// ```
    #[inline]
    #[must_use]
    pub fn is_negative(&self) -> bool {
        self.sign == Sign::Negative
    }

    /// Whether the value is zero.
    ///
    /// ```
    /// assert!(limbgcd::Int::default().is_zero());
    /// ```
    #[inline]
    #[must_use]
    pub fn is_zero(&self) -> bool {
        self.magnitude.is_empty()
    }

    /// The number of bits in the magnitude.
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::from(-255).bits(), 8);
    /// ```
    #[inline]
    #[must_use]
    pub fn bits(&self) -> u64 {
        let limbs = self.limbs();
        limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
    }

    /// Whether the bit of weight 2^index is set. A negative value is read in two's complement, as `>>` reads it.
    ///
    /// ```
    /// use limbgcd::Int;
    ///
    /// assert!(Int::from(6).bit(1) && !Int::from(6).bit(1000));
    /// assert!(Int::from(-6).bit(1) && !Int::from(-6).bit(2) && Int::from(-6).bit(1000));
    /// ```
    #[inline]
    #[must_use]
    pub fn bit(&self, index: u64) -> bool {
        let limb = usize::try_from(index / 64).ok().and_then(|at| self.magnitude.get(at));
        let of_size = limb.is_some_and(|limb| limb >> (index % 64) & 1 == 1);
        // Negation turns over every bit above the lowest that is set.
        of_size != (self.is_negative() && index > self.twos())
    }

    /// The zero bits at the low end, or `None` for zero.
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::from(-40).trailing_zeros(), Some(3));
    /// assert_eq!(limbgcd::Int::ZERO.trailing_zeros(), None);
    /// ```
    #[inline]
    #[must_use]
    pub fn trailing_zeros(&self) -> Option<u64> {
        (!self.is_zero()).then(|| self.twos())
    }

    /// The same, and none for zero.
    #[inline]
    pub(crate) fn twos(&self) -> u64 {
        limbs::trailing_zeros(&self.magnitude)
    }

    /// The absolute value.
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::from(-3).abs(), limbgcd::Int::from(3));
    /// ```
    #[must_use]
    pub fn abs(&self) -> Self {
        Self::from_limbs(false, &self.magnitude)
    }

    /// [`Int::from_limbs`], in the memory that this value has.
    #[inline]
    pub(crate) fn set(&mut self, negative: bool, magnitude: &[u64]) {
        if self.magnitude.spilled() && magnitude.len() > 2 {
            self.magnitude.clear();
            self.magnitude.extend_from_slice(trim(magnitude));
            self.sign = Sign::of(negative && !self.magnitude.is_empty());
        } else {
            *self = Self::from_limbs(negative, magnitude);
        }
    }

    pub(crate) fn is_one(&self) -> bool {
        !self.is_negative() && *self.magnitude == [1]
    }

    #[inline]
    pub(crate) fn view(&self) -> SignedLimbs<'_> {
        SignedLimbs { negative: self.is_negative(), magnitude: &self.magnitude }
    }

    pub(crate) fn convert<T: FromLimbs>(&self) -> T {
        self.view().convert()
    }
}

impl Clone for Int {
    #[inline]
    fn clone(&self) -> Self {
        // This copies the limbs at once, where the derived form would go one by one.
        match *self.magnitude {
            ref long @ [_, _, _, ..] => Self::from_long(self.is_negative(), long),
            ref short => {
                let magnitude = Magnitude::from_buf_and_len(limbs::padded(short), short.len());
                Self { sign: self.sign, magnitude }
            }
        }
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Self) -> Ordering {
        other.is_negative().cmp(&self.is_negative()).then_with(|| {
            let sizes = compare(&self.magnitude, &other.magnitude);
            if self.is_negative() { sizes.reverse() } else { sizes }
        })
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromLimbs for Int {
    #[inline]
    fn from_limbs(negative: bool, magnitude: &[u64]) -> Self {
        Self::from_limbs(negative, magnitude)
    }
}

impl Operand for Int {
    type Unsigned = Self;
    type Signed = Self;
    type Product = Self;
    type Unbounded = Self;

    #[inline(always)]
    fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
        read(self.is_negative(), &self.magnitude)
    }
}
