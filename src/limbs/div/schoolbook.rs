//! Long division, one quotient limb at a time.
//!
//! Only the few limbs that decide a quotient limb are normalised, so a short quotient costs no pass
//! over the operands but the subtraction itself.

use super::limb::{self, reciprocal};
use crate::arch::{Cpu, divide};
use crate::limbs::add::flip;
use crate::limbs::shift::funnel_left;
use crate::limbs::{double, halves, wide_mul};

/// From here, in both divisor and quotient, two passes to complement the dividend repay themselves: on
/// x86-64, adding a row takes one instruction a limb less than subtracting it.
const FLIPPED_LIMBS: usize = 8;

/// What estimates the quotients by a divisor of two limbs or more.
struct Reciprocal {
    /// The zeros above the divisor's top bit.
    shift: u32,
    /// B³ over its top two normalised limbs is `B + whole + fraction / 2^30`, to within 2^−26.
    whole: u64,
    fraction: u64,
}

impl Reciprocal {
    #[inline(always)]
    fn new(d: &[u64]) -> Self {
        let limb = |from_top: usize| d.len().checked_sub(from_top).map_or(0, |at| d[at]);
        let shift = limb(1).leading_zeros();
        let (low, high) =
            (funnel_left(limb(3), limb(2), shift), funnel_left(limb(2), limb(1), shift));
        // One step of Newton's iteration from the reciprocal of the high limb, in units of 2^−30.
        let (rough, units) = (reciprocal(high), |word: u64| (word >> 34).cast_signed());
        let error = units(rough.wrapping_mul(high).wrapping_neg())
            - units(low)
            - units((rough >> 32) * (low >> 32));
        let step = i128::from(error * ((1 << 30) + units(rough))) << 4;
        let [fraction, whole] = halves(double(0, rough).saturating_add_signed(step));
        Self { shift, whole, fraction: fraction >> 34 }
    }

    /// The quotient limb, or once in millions one more, from the top three limbs of the dividend.
    #[inline(always)]
    fn estimate(&self, [third, second, first]: [u64; 3]) -> u64 {
        /// It outweighs all that is dropped, so that the estimate is never too small.
        const BIAS: u64 = 1 << 37;
        let (low, high) =
            (funnel_left(third, second, self.shift), funnel_left(second, first, self.shift));
        let [below, product] = halves(wide_mul(high, self.whole));
        // The terms that are less than 2, in units of 2^−61.
        let small = (low >> 33) * (1 << 30 | self.whole >> 34) + (high >> 33) * self.fraction;
        let limb = high.wrapping_add(product).wrapping_add((small + BIAS + (below >> 3)) >> 61);
        if limb < high { saturated() } else { limb }
    }

    /// [`by_limbs`], for the `d` of this reciprocal. With `FLIPPED`, the dividend and the remainder are
    /// complemented, so that rows are added.
    #[inline(always)]
    fn rows<const FLIPPED: bool>(
        &self,
        cpu: Cpu,
        quotient: &mut [u64],
        a: &mut [u64],
        mut top: u64,
        d: &[u64],
    ) {
        let plain = |limb: u64| if FLIPPED { !limb } else { limb };
        let mut a = &mut a[..quotient.len() - 1 + d.len()];
        for out in quotient.iter_mut().rev() {
            // With `top` above it, the window is less than B·d.
            let Some(start) = a.len().checked_sub(d.len()) else { return };
            let window = &mut a[start..];
            let [.., second, first] = *window else { return };
            *out = self.estimate([plain(second), plain(first), top]);
            let owed = match *out {
                0 => 0,
                limb if FLIPPED => cpu.add_mul(window, d, limb),
                limb => cpu.sub_mul(window, d, limb),
            };
            if owed != top {
                *out -= 1;
                take_back::<FLIPPED>(cpu, window, d);
            }
            let (1.., [rest @ .., last]) = (start, a) else { return };
            (top, a) = (plain(core::mem::take(last)), rest);
        }
    }
}

/// Behind a branch, a quotient that is a run of ones waits for no estimate.
#[cold]
#[inline]
fn saturated() -> u64 {
    u64::MAX
}

#[cold]
fn take_back<const FLIPPED: bool>(cpu: Cpu, window: &mut [u64], d: &[u64]) {
    _ = if FLIPPED { cpu.sub(window, d) } else { cpu.add(window, d) };
}

/// The division of `a` by a `d` of the same length, given their top words from one position. That of `d`
/// has over 32 bits, so that they give the quotient or one more.
#[inline(always)]
pub(crate) fn short_quotient(cpu: Cpu, a: &mut [u64], d: &[u64], [top, divisor]: [u64; 2]) -> u64 {
    debug_assert!(divisor >> 32 != 0);
    let guess =
        if top >> 1 < divisor { (top >= divisor).into() } else { divide(top, 0, divisor).0 };
    let over = match guess {
        0 => false,
        1 => cpu.sub(a, d),
        _ => cpu.sub_mul(a, d, guess) != 0,
    };
    if over {
        cpu.add(a, d);
    }
    guess - u64::from(over)
}

/// Leaves the remainder in `a`. `d` is trimmed and not zero; `quotient` has `a.len() − d.len() + 1`
/// limbs, and at least one.
#[inline(always)]
pub(crate) fn div_rem(cpu: Cpu, quotient: &mut [u64], a: &mut [u64], d: &[u64]) {
    if let ([limb], &[divisor]) = (&mut *a, d) {
        (quotient[0], *limb) = (*limb / divisor, *limb % divisor);
    } else if let [divisor] = *d {
        quotient.copy_from_slice(a);
        a.fill(0);
        a[0] = limb::div_rem(cpu, quotient, divisor);
    } else {
        by_limbs(cpu, quotient, a, 0, d);
    }
}

/// Calls `finish` with the quotient and the remainder, for a dividend of up to `N` limbs and no longer a divisor.
#[inline(always)]
pub(crate) fn in_arrays<const N: usize, R>(
    cpu: Cpu,
    a: &[u64],
    d: &[u64],
    finish: impl FnOnce(&[u64], &[u64]) -> R,
) -> R {
    let [mut quotient, mut rest] = [[0; N]; 2];
    let (quotient, rest) = (&mut quotient[..=a.len() - d.len()], &mut rest[..a.len()]);
    rest.copy_from_slice(a);
    div_rem(cpu, quotient, rest, d);
    finish(quotient, &rest[..d.len()])
}

/// [`div_rem`] for a `d` of two limbs or more, and a dividend with one more limb `top` above `a`. The
/// quotient must fit.
pub(super) fn by_limbs(cpu: Cpu, quotient: &mut [u64], a: &mut [u64], top: u64, d: &[u64]) {
    cpu.specialised(
        #[inline(always)]
        move |cpu| {
            let (mut quotient, mut a, mut top) = (quotient, a, top);
            // A short first limb of the quotient does not wait for the reciprocal, or needs none.
            if let (0, &mut [.., a_next, a_top], &[.., d_next, d_top]) = (top, &mut *a, d)
                && let shift = (a_top | d_top).leading_zeros()
                && let divisor @ 0x1_0000_0000.. = funnel_left(d_next, d_top, shift)
            {
                let (at, words) =
                    (quotient.len() - 1, [funnel_left(a_next, a_top, shift), divisor]);
                quotient[at] = short_quotient(cpu, &mut a[at..], d, words);
                let (1.., [rest @ .., last]) = (at, a) else { return };
                (quotient, top, a) = (&mut quotient[..at], core::mem::take(last), rest);
            }
            let (divisor, plain) = (Reciprocal::new(d), Cpu::PORTABLE);
            match d.len() {
                // The shortest rows are unrolled.
                2 => divisor.rows::<false>(plain, quotient, a, top, &d[..2]),
                3 => divisor.rows::<false>(plain, quotient, a, top, &d[..3]),
                4 => divisor.rows::<false>(plain, quotient, a, top, &d[..4]),
                5 => divisor.rows::<false>(plain, quotient, a, top, &d[..5]),
                6 => divisor.rows::<false>(plain, quotient, a, top, &d[..6]),
                _ if quotient.len().min(d.len()) < FLIPPED_LIMBS => {
                    divisor.rows::<false>(cpu, quotient, a, top, d);
                }
                _ => {
                    flip(a);
                    divisor.rows::<true>(cpu, quotient, a, top, d);
                    flip(&mut a[..d.len()]);
                }
            }
        },
    );
}
