//! Limbs to the digits that a transform takes, and its coefficients back to limbs.

use super::primes::PRIMES;
use crate::arch::signed_mul;

/// This many digits of any even width are whole limbs.
pub(super) const BLOCK: usize = 32;

/// The digits v₀, v₁ and v₂ of a coefficient are below 2^50, and stand for
/// v₀ + r₀·(v₁ + r₁·(v₂ − [`TOP_OFFSET`])) with these radices.
pub(crate) const RADICES: [u64; 2] = [PRIMES[0].p, PRIMES[1].p];

/// What lets a coefficient be negative.
pub(crate) const TOP_OFFSET: u64 = PRIMES[2].p / 2;

/// A row for each of those digits, with coefficient `i` at index `−i`.
pub(crate) struct Coefficients<'a>(pub(super) [&'a [u64]; 3]);

impl Coefficients<'_> {
    /// Visits each item of `out` with the digits of a coefficient, from `start` up.
    #[cfg(feature = "rings")]
    #[inline(always)]
    pub(crate) fn zip_from(
        self,
        start: usize,
        out: &mut [u64],
        visit: impl Fn(&mut u64, [u64; 3]),
    ) {
        let ([v0, v1, v2], mut out) = (self.0, out.iter_mut());
        if start == 0
            && let Some(first) = out.next()
        {
            visit(first, [v0[0], v1[0], v2[0]]);
        }
        let end = v0.len() + 1 - start.max(1);
        let (v0, v1, v2) = (&v0[..end], &v1[..end], &v2[..end]);
        out.zip((0..end).rev()).for_each(|(out, at)| visit(out, [v0[at], v1[at], v2[at]]));
    }
}

/// The digits of up to `width / 2` limbs, for a `width` below 64.
#[inline(always)]
pub(super) fn cut(limbs: &[u64], width: u32) -> [u64; BLOCK] {
    #[inline(always)]
    fn unrolled<const WIDTH: usize>(limbs: &[u64; BLOCK]) -> [u64; BLOCK] {
        let mut digits = [0; BLOCK];
        for (index, digit) in digits.iter_mut().enumerate() {
            let (at, bit) = (index * WIDTH / 64, index * WIDTH % 64);
            *digit = (limbs[at] >> bit | limbs[at + 1] << 1 << (63 - bit)) % (1 << WIDTH);
        }
        digits
    }
    let mut padded = [0; BLOCK];
    padded[..limbs.len()].copy_from_slice(limbs);
    debug_assert!(matches!(width, 60 | 62));
    if width == 62 { unrolled::<62>(&padded) } else { unrolled::<60>(&padded) }
}

/// Sums the coefficients into `out`, which is not empty, extended by the sign. Returns the carry beyond
/// it if that is a whole period.
pub(super) fn join(out: &mut [u64], Coefficients(rows): Coefficients<'_>, width: u32) -> i128 {
    match width {
        64 => join_at::<64>(out, rows),
        62 => join_at::<62>(out, rows),
        _ => join_at::<60>(out, rows),
    }
}

fn join_at<const WIDTH: u32>(out: &mut [u64], [v0, v1, v2]: [&[u64]; 3]) -> i128 {
    let period = v0.len() / BLOCK * (WIDTH as usize / 2);
    let (within, beyond) = out.split_at_mut(out.len().min(period));
    let mut carry = 0;
    let first = carry_coefficient::<WIDTH>([v0[0], v1[0], v2[0]], &mut carry);
    // Whole limbs each take one coefficient; saying so leaves the loop with one count.
    let start = if WIDTH == 64 { v0.len() + 1 - within.len() } else { 1 };
    let (v0, v1, v2) = (&v0[start..], &v1[start..v0.len()], &v2[start..v0.len()]);
    let rest = (0..v0.len())
        .rev()
        .map(|at| carry_coefficient::<WIDTH>([v0[at], v1[at], v2[at]], &mut carry));
    pack::<WIDTH>(within, first, rest);
    for limb in beyond {
        *limb = carry as u64;
        carry >>= 64;
    }
    carry
}

/// Fills `out`, which is not empty, and takes no more digits than that needs.
#[inline(always)]
fn pack<const WIDTH: u32>(out: &mut [u64], first: u64, mut rest: impl Iterator<Item = u64>) {
    if WIDTH == 64 {
        out[0] = first;
        return out[1..].iter_mut().zip(rest).for_each(|(limb, digit)| *limb = digit);
    }
    // The bits that are taken but not yet written.
    let (mut pending, mut filled) = (first, WIDTH);
    for limb in out {
        if filled == 0 {
            (pending, filled) = (rest.next().unwrap_or(0), WIDTH);
        }
        let digit = rest.next().unwrap_or(0);
        *limb = pending | digit << filled;
        (pending, filled) = (digit >> (64 - filled), filled + WIDTH - 64);
    }
}

/// Adds the coefficient with these mixed-radix digits to `carry`, and takes off the lowest digit.
#[inline(always)]
fn carry_coefficient<const WIDTH: u32>([v0, v1, v2]: [u64; 3], carry: &mut i128) -> u64 {
    let [p0, p1] = [RADICES[0] as i64, RADICES[1] as i64];
    // p₀p₁ = high·2^WIDTH + low with a signed `low`, so that every product is signed.
    let low = signed_mul(p0, p1) as i64;
    let high = ((signed_mul(p0, p1) - i128::from(low)) >> WIDTH) as i64;
    let top = v2 as i64 - TOP_OFFSET as i64;
    let sum = signed_mul(p0, v1 as i64) + signed_mul(low, top) + i128::from(v0) + *carry;
    *carry = (sum >> WIDTH) + signed_mul(high, top);
    sum as u64 & u64::MAX >> (64 - WIDTH)
}
