//! Long division, one quotient limb at a time.
//!
//! Only the few limbs that decide a quotient limb are normalised, so a short quotient costs no pass
//! over the operands but the subtraction itself.

use super::limb::{self, reciprocal};
use crate::arch::{Cpu, divide};
use crate::limbs::shift::funnel_left;
use crate::limbs::{double, halves, wide_mul};
#[cfg(feature = "alloc")]
use crate::limbs::{equal, past_zero_limbs};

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
        if limb < high { u64::MAX } else { limb }
    }

    /// [`by_limbs`], for the `d` of this reciprocal.
    #[inline(always)]
    fn rows(&self, cpu: Cpu, quotient: &mut [u64], mut a: &mut [u64], mut top: u64, d: &[u64]) {
        for out in quotient.iter_mut().rev() {
            // With `top` above it, the window is less than B·d.
            let start = a.len() - d.len();
            let window = &mut a[start..];
            let [.., second, first] = *window else { return };
            *out = self.estimate([second, first, top]);
            if *out != 0 && cpu.sub_mul(window, d, *out) != top {
                cpu.add(window, d);
                *out -= 1;
            }
            let (1.., [rest @ .., last]) = (start, a) else { return };
            (top, a) = (core::mem::take(last), rest);
        }
    }
}

/// The division of `a` by a `d` of the same length, if their top words decide it with no reciprocal.
/// Their top limbs are not both zero.
#[inline(always)]
pub(crate) fn short_quotient(cpu: Cpu, a: &mut [u64], d: &[u64]) -> Option<u64> {
    if let ([limb], &[divisor @ 1..=u64::MAX]) = (&mut *a, d) {
        let quotient;
        (quotient, *limb) = divide(*limb, 0, divisor);
        return Some(quotient);
    }
    let (&mut [.., a_next, a_top], &[.., d_next, d_top]) = (&mut *a, d) else { return None };
    let shift = (a_top | d_top).leading_zeros();
    let (top, divisor) = (funnel_left(a_next, a_top, shift), funnel_left(d_next, d_top, shift));
    // Below the square of the divisor, the top word gives the quotient or one more.
    let guess = (divisor >> 32 != 0).then(|| divide(top, 0, divisor).0)?;
    let over = match guess {
        0 => false,
        1 => cpu.sub(a, d),
        _ => cpu.sub_mul(a, d, guess) != 0,
    };
    if over {
        cpu.add(a, d);
    }
    Some(guess - u64::from(over))
}

/// Which of two trimmed numbers divides the other, if the top words can tell the quotient: up to 2^31 they
/// do. Of equal numbers it is the second. Nothing is copied, and most pairs are refused by their lowest limbs.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn dividing_side([a, b]: [&[u64]; 2]) -> Option<usize> {
    #[inline(never)]
    fn is_product(long: &[u64], short: &[u64], quotient: u64) -> bool {
        let mut carry = 0;
        let agrees = |(&want, &limb): (&u64, &u64)| {
            let low;
            [low, carry] = halves(wide_mul(limb, quotient) + u128::from(carry));
            low == want
        };
        if quotient == 1 {
            return long == short;
        }
        let skip = short.len() - past_zero_limbs(short).len();
        long[skip..].iter().zip(&short[skip..]).all(agrees)
            && carry == long.get(short.len()).copied().unwrap_or(0)
            && past_zero_limbs(&long[..skip]).is_empty()
    }

    let len = a.len().max(b.len());
    if a.len().min(b.len()) < len.max(4) - 1 {
        return equal(a, b).then_some(1);
    }
    let highest = |x: &[u64]| x.get(len - 1).copied().unwrap_or(0);
    let shift = (highest(a) | highest(b)).leading_zeros();
    let [a_top, b_top] = [a, b].map(|x| funnel_left(x[len - 2], highest(x), shift));
    let (side, least) = (usize::from(a_top >= b_top), a_top.min(b_top));
    let quotient = (least >> 32 != 0).then(|| divide(a_top.max(b_top), 0, least).0)?;
    let (long, short) = ([b, a][side], [a, b][side]);
    (short[0].wrapping_mul(quotient) == long[0] && is_product(long, short, quotient))
        .then_some(side)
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

/// The same for a `d` of two limbs or more, and a dividend with one more limb `top` above `a`. The
/// quotient must fit.
pub(super) fn by_limbs(cpu: Cpu, quotient: &mut [u64], a: &mut [u64], top: u64, d: &[u64]) {
    cpu.specialised(
        #[inline(always)]
        move |cpu| {
            if let ([out], 0) = (&mut *quotient, top)
                && let Some(short) = short_quotient(cpu, a, d)
            {
                *out = short;
                return;
            }
            // The shortest rows are unrolled.
            let (divisor, plain) = (Reciprocal::new(d), Cpu::PORTABLE);
            match *d {
                [d0, d1] => divisor.rows(plain, quotient, a, top, &[d0, d1]),
                [d0, d1, d2] => divisor.rows(plain, quotient, a, top, &[d0, d1, d2]),
                _ => divisor.rows(cpu, quotient, a, top, d),
            }
        },
    );
}
