//! Long division, one quotient limb at a time.
//!
//! Only the few limbs that decide a quotient limb are normalised, so a short quotient costs no pass
//! over the operands but the subtraction itself.

use super::limb::{self, reciprocal};
use crate::arch::{Cpu, divide};
use crate::limbs::shift::funnel_left;
use crate::limbs::{double, halves, wide_mul};

/// The top two limbs of a normalised divisor, with ⌊(B³ − 1) / top⌋ − B.
struct Divisor {
    top: u128,
    reciprocal: u64,
}

impl Divisor {
    #[inline]
    fn new(low: u64, high: u64) -> Self {
        // The reciprocal of the high limb alone is too large by at most four.
        let (top, mut reciprocal) = (double(low, high), reciprocal(high));
        // (B + reciprocal)·top = B³ + excess·B + (a low limb), for a signed excess.
        let below = wide_mul(reciprocal, low);
        let upper = wide_mul(reciprocal, high).wrapping_add(top).wrapping_add(below >> 64);
        let (mut excess, mut lowest) = (upper.cast_signed(), below as u64);
        while excess >= 0 {
            let borrow;
            (lowest, borrow) = lowest.overflowing_sub(low);
            excess -= i128::from(high) + i128::from(borrow);
            reciprocal -= 1;
        }
        Self { top, reciprocal }
    }

    /// ⌊(upper·B + lowest) / top⌋, or B − 1 if that is less, by Möller and Granlund's method.
    #[inline]
    fn estimate(&self, lowest: u64, upper: u128) -> u64 {
        if upper >= self.top {
            return u64::MAX;
        }
        let ([low, high], [middle, highest]) = (halves(self.top), halves(upper));
        let [fraction, quotient] = halves(wide_mul(self.reciprocal, highest).wrapping_add(upper));
        let rest = double(lowest, middle.wrapping_sub(quotient.wrapping_mul(high)))
            .wrapping_sub(wide_mul(low, quotient))
            .wrapping_sub(self.top);
        let over = (rest >> 64) as u64 >= fraction;
        let rest = core::hint::select_unpredictable(over, rest.wrapping_add(self.top), rest);
        quotient.wrapping_add(u64::from(!over)).wrapping_add(u64::from(rest >= self.top))
    }
}

/// The division of two numbers of one length, if their top words decide it with no reciprocal.
#[inline]
fn short_quotient(cpu: Cpu, a: &mut [u64], d: &[u64]) -> Option<u64> {
    let len = d.len();
    let shift = (a[len - 1] | d[len - 1]).leading_zeros();
    let [top, divisor] = [&*a, d].map(|x| funnel_left(x[len - 2], x[len - 1], shift));
    // Below the square of the divisor, the top word gives the quotient or one more.
    let guess = (divisor >> 32 != 0).then(|| divide(top, 0, divisor).0)?;
    let over = cpu.sub_mul(a, d, guess) != 0;
    if over {
        cpu.add(a, d);
    }
    Some(guess - u64::from(over))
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
        a[0] = limb::div_rem(quotient, divisor);
    } else if let ([low, high], &[d_low, d_high]) = (&mut *a, d) {
        let (dividend, divisor) = (double(*low, *high), double(d_low, d_high));
        quotient[0] = (dividend / divisor) as u64;
        [*low, *high] = halves(dividend - divisor * u128::from(quotient[0]));
    } else {
        by_limbs(cpu, quotient, a, d);
    }
}

fn by_limbs(cpu: Cpu, quotient: &mut [u64], a: &mut [u64], d: &[u64]) {
    let len = d.len();
    if let [out] = quotient
        && let Some(short) = short_quotient(cpu, a, d)
    {
        *out = short;
        return;
    }
    let shift = d[len - 1].leading_zeros();
    let third = |x: &[u64]| if len > 2 { x[len - 3] } else { 0 };
    let divisor = Divisor::new(
        funnel_left(third(d), d[len - 2], shift),
        funnel_left(d[len - 2], d[len - 1], shift),
    );
    let mut top = 0;
    for (at, out) in quotient.iter_mut().enumerate().rev() {
        // With `top` above it, the window is less than B·d.
        let window = &mut a[at..at + len];
        let (high, low) = (window[len - 1], window[len - 2]);
        let upper = double(funnel_left(low, high, shift), funnel_left(high, top, shift));
        *out = divisor.estimate(funnel_left(third(window), low, shift), upper);
        // The estimate is right, or rarely one too large.
        if *out != 0 && cpu.sub_mul(window, d, *out) != top {
            cpu.add(window, d);
            *out -= 1;
        }
        if at > 0 {
            top = core::mem::take(&mut window[len - 1]);
        }
    }
}
