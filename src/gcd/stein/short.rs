//! Gcds of which one operand has at most two limbs.

use crate::arch::{Cpu, odd_parts_u64, odd_parts_u128};
use crate::limbs::div::residue;
use crate::limbs::{by_length, double, odd_double, past_zero_limbs};

/// [`crate::word::gcd_u64`] on the back end's own loop.
#[inline(always)]
pub(crate) fn gcd_word(cpu: Cpu, a: u64, b: u64) -> u64 {
    match odd_parts_u64(a, b) {
        Ok((x, y, twos)) => cpu.gcd_odd(x, y) << twos,
        Err(gcd) => gcd,
    }
}

/// [`crate::word::gcd_u128`] on the back end's own loop.
#[inline]
pub(crate) fn gcd_double(cpu: Cpu, a: u128, b: u128) -> u128 {
    match odd_parts_u128(a, b) {
        Ok((x, y, twos)) => cpu.gcd_odd_double(x, y) << twos,
        Err(gcd) => gcd,
    }
}

/// The gcd of `a` and a limb `b ≠ 0`.
#[inline(always)]
pub(crate) fn gcd_with_limb(cpu: Cpu, a: &[u64], b: u64) -> u64 {
    let (twos, odd) = ((a.first().unwrap_or(&0) | b).trailing_zeros(), b >> b.trailing_zeros());
    // The residue is as good as random, so it is seldom much the smaller.
    let gcd = match if odd == 1 { 0 } else { residue::by_limb(cpu, a, odd) } {
        0 => odd,
        rest => cpu.gcd_odd(rest >> rest.trailing_zeros(), odd),
    };
    gcd << twos
}

/// The odd part of the gcd of trimmed numbers that are not zero. That of the shorter has at most two limbs.
pub(crate) fn gcd_beside_words(cpu: Cpu, a: &[u64], b: &[u64]) -> u128 {
    let [long, short] = by_length([a, b]);
    match (long, odd_double(short).expect("one is short")) {
        (&[word], odd) => gcd_word(cpu, word, odd as u64).into(),
        (_, odd) => gcd_with_double(cpu, long, odd),
    }
}

/// The gcd of `a`, of at least two limbs, and a double limb `b ≠ 0`.
pub(crate) fn gcd_with_double(cpu: Cpu, a: &[u64], b: u128) -> u128 {
    let low = double(a[0], a[1]);
    let (twos, odd) = ((low | b).trailing_zeros(), b >> b.trailing_zeros());
    match u64::try_from(odd) {
        Ok(limb) => u128::from(gcd_with_limb(cpu, a, limb)) << twos,
        Err(_) if a.len() == 2 => gcd_double(cpu, low, b),
        Err(_) => {
            let zeros = a.len() - past_zero_limbs(a).len().max(3);
            gcd_double(cpu, residue::by_double(cpu, &a[zeros..], odd), odd) << twos
        }
    }
}
