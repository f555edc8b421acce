//! Printing [`Int`].

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::{self, Write};

use super::Int;
use super::parse::WORD_DIGITS;
use crate::limbs::radix::{GROUP_DIGITS, groups_for, limbs_to_groups};
use crate::limbs::shift::word_at;
use crate::limbs::{trim, with_scratch};

/// Appends all the digits of a value that is below the square of the last power, zeros too. Each power is the square of
/// the one before, and the first has a word's digits.
fn to_any_base(value: Int, radix: u32, powers: &[Int], out: &mut String) {
    if let Some((power, lower)) = powers.split_last() {
        let (high, low) = value.div_truncating(power);
        return [high, low].into_iter().for_each(|half| to_any_base(half, radix, lower, out));
    }
    let (mut word, mut digits) = (value.limbs().first().copied().unwrap_or(0), ['0'; WORD_DIGITS]);
    for digit in digits.iter_mut().rev() {
        *digit = char::from_digit((word % u64::from(radix)) as u32, radix).expect("a digit");
        word /= u64::from(radix);
    }
    debug_assert!(word == 0 && value.limbs().len() <= 1);
    out.extend(digits);
}

impl Int {
    /// The digits in a base from 2 to 36, in lower case, after `-` if it is negative. For any other base there are no
    /// digits, and the text is empty. The time is O(M(n) log n).
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::from(-71).to_str_radix(36), "-1z");
    /// ```
    #[must_use]
    pub fn to_str_radix(&self, radix: u32) -> String {
        match radix {
            2 => format!("{self:b}"),
            8 => format!("{self:o}"),
            10 => format!("{self}"),
            16 => format!("{self:x}"),
            3..=36 => {
                let mut powers = vec![Self::from(radix).pow(WORD_DIGITS as u32)];
                while let Some(last) = powers.last().filter(|last| last.bits() <= self.bits()) {
                    powers.push(last * last);
                }
                let mut digits = String::new();
                to_any_base(self.abs(), radix, &powers[..powers.len() - 1], &mut digits);
                let first = digits.find(|c| c != '0').unwrap_or(digits.len() - 1);
                [if self.is_negative() { "-" } else { "" }, &digits[first..]].concat()
            }
            _ => String::new(),
        }
    }

    /// Prints `groups`, highest first: `write` gets each with the width to pad it to.
    fn print(
        &self,
        f: &mut fmt::Formatter<'_>,
        prefix: &str,
        (groups, width): (&[u64], usize),
        write: impl Fn(&mut String, u64, usize) -> fmt::Result,
    ) -> fmt::Result {
        let (top, rest) = trim(groups).split_last().unwrap_or((&0, &[]));
        let mut text = String::with_capacity(width * (rest.len() + 1));
        write(&mut text, *top, 1)?;
        rest.iter().rev().try_for_each(|&group| write(&mut text, group, width))?;
        f.pad_integral(!self.is_negative(), prefix, &text)
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut groups = vec![0; groups_for(self.magnitude.len())];
        groups[..self.magnitude.len()].copy_from_slice(&self.magnitude);
        with_scratch(groups.len() / 2, groups.len() / 2, |s| limbs_to_groups(&mut groups, s));
        self.print(f, "", (&groups, GROUP_DIGITS), |text, group, width| {
            write!(text, "{group:0width$}")
        })
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! power_of_two_base {
    ($($format:ident $prefix:literal $width:literal $spec:literal;)*) => {$(
        impl fmt::$format for Int {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.print(f, $prefix, (&self.magnitude, $width), |text, limb, width| write!(text, $spec, limb, width))
            }
        }
    )*};
}

power_of_two_base! {
    LowerHex "0x" 16 "{:01$x}";
    UpperHex "0x" 16 "{:01$X}";
    Binary "0b" 64 "{:01$b}";
}

impl fmt::Octal for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let group = |at: u64| word_at(&self.magnitude, 63 * at) & u64::MAX >> 1;
        let groups: Vec<u64> = (0..self.bits().div_ceil(63)).map(group).collect();
        self.print(f, "0o", (&groups, 21), |text, group, width| write!(text, "{group:0width$o}"))
    }
}
