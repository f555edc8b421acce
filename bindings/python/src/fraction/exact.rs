//! The operations on a `Rational` that follow Python's conventions. `None` leaves a case to the standard type.

use limbgcd::{Int, Rational};

/// The limbs of both parts.
#[inline(always)]
pub fn len(value: &Rational) -> usize {
    value.numerator().limbs().len() + value.denominator().limbs().len()
}

/// The floor of x/y, and the numerator of what is left of x, over the product of the denominators.
pub fn divide(x: &Rational, y: &Rational) -> Option<(Int, Int)> {
    (x.numerator() * y.denominator()).div_rem_floor(&(x.denominator() * y.numerator())).ok()
}

/// As `divmod`.
pub fn quotient_and_rest(x: &Rational, y: &Rational) -> Option<(Int, Rational)> {
    let (quotient, rest) = divide(x, y)?;
    Some((quotient, Rational::new(rest, x.denominator() * y.denominator()).ok()?))
}

/// The nearest integer; a tie goes to the even one.
pub fn round(value: &Rational) -> Int {
    let away = value.round();
    match (value.denominator().limbs(), away.limbs().first()) {
        ([2], Some(low)) if low % 2 == 1 => away + if value.is_negative() { 1 } else { -1 },
        _ => away,
    }
}

/// The nearest multiple of 10^−`places`.
pub fn round_to(value: &Rational, places: i32) -> Option<Rational> {
    let scale = Rational::from(10).pow(places).ok()?;
    Some(Rational::from(round(&(value * &scale))) / scale)
}

/// An integer that is short enough to be an exponent.
pub fn exponent(value: &Rational) -> Option<i32> {
    i32::try_from(value.numerator()).ok().filter(|_| value.is_integer())
}

/// The limbs in a power of a number of so many bits.
pub fn power_len(bits: u64, exponent: i32) -> usize {
    (bits.saturating_mul(exponent.unsigned_abs().into()) / 64).try_into().unwrap_or(usize::MAX)
}

/// Python hashes every number by its residue modulo this prime.
const PRIME: u64 = (1 << if usize::BITS == 64 { 61 } else { 31 }) - 1;

/// The hash of a fraction that has no residue.
const INFINITY: u64 = 314_159;

pub fn hash(value: &Rational) -> isize {
    let reduce = |wide: u128| (wide % u128::from(PRIME)) as u64;
    let [above, below] = [value.numerator(), value.denominator()].map(|part| {
        part.limbs()
            .iter()
            .rfold(0, |high, &limb| reduce(u128::from(high) << 64 | u128::from(limb)))
    });
    let size = limbgcd::mod_inverse(&below, &PRIME)
        .map_or(INFINITY, |inverse| reduce(u128::from(above) * u128::from(inverse)))
        as isize;
    if value.is_negative() { -size } else { size }
}

/// Python never limits the text of an integer to fewer than 640 digits.
const SHORT_DIGITS: usize = 600;

/// Whether the text of a value is within any limit on digits.
pub fn is_short(value: &Rational) -> bool {
    len(value) * 20 <= SHORT_DIGITS
}

/// The plainest texts, which every version of Python reads alike: `-3`, `3/4` and `0.75`.
pub fn parse(text: &str) -> Option<Rational> {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let mut parts = text.strip_prefix('-').unwrap_or(text).splitn(2, ['/', '.']);
    (text.len() <= SHORT_DIGITS && parts.all(is_digits)).then(|| text.parse().ok())?
}
