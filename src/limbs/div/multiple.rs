//! The test for a multiple by one limb, which copies nothing.

use crate::arch::divide;
use crate::limbs::shift::funnel_left;
use crate::limbs::{equal, halves, past_zero_limbs, wide_mul};

/// Which of two trimmed numbers is the other over one limb; of equal numbers, the second. Among numbers of
/// two limbs or fewer, only equality is found.
#[inline(always)]
pub(crate) fn dividing_side(pair: [&[u64]; 2]) -> Option<usize> {
    side_and_quotient(pair).map(|(side, _)| side)
}

/// The same, and that limb.
#[inline(always)]
pub(crate) fn side_and_quotient([a, b]: [&[u64]; 2]) -> Option<(usize, u64)> {
    if a.len().max(b.len()) < 3 {
        return equal(a, b).then_some((1, 1));
    }
    let second = (a.len(), a.last()) >= (b.len(), b.last());
    let (long, short) = if second { (a, b) } else { (b, a) };
    let (&[.., d_next, d_top], &[.., x, y, z]) = (short, long) else { return None };
    let [low, middle, high] = match long.len() - short.len() {
        0 => [y, z, 0],
        1 if z <= d_top => [x, y, z],
        _ => return None,
    };
    let shift = d_top.leading_zeros();
    let (high, divisor) = (funnel_left(middle, high, shift), funnel_left(d_next, d_top, shift));
    // For a multiple, this is the quotient or one more. The lowest limbs refuse nearly all other pairs.
    let guess =
        (high < divisor).then(|| divide(funnel_left(low, middle, shift), high, divisor).0)?;
    let excess = guess.wrapping_mul(short[0]).wrapping_sub(long[0]);
    if excess != 0 && excess != short[0] {
        return None;
    }
    quotient_near(long, short, guess).map(|quotient| (second.into(), quotient))
}

/// The guess, or one less, if `long` is `short` times that.
#[inline(never)]
fn quotient_near(long: &[u64], short: &[u64], guess: u64) -> Option<u64> {
    if guess <= 1 {
        return (long == short).then_some(1);
    }
    let (zeros, long) = long.split_at(short.len() - past_zero_limbs(short).len());
    let short = &short[zeros.len()..];
    let quotient = guess - u64::from(guess.wrapping_mul(short[0]) != long[0]);
    (is_product(long, short, quotient) && past_zero_limbs(zeros).is_empty()).then_some(quotient)
}

/// Whether `long`, which has the limbs of `short` or one more, is that times a word.
#[inline(always)]
pub(crate) fn is_product(long: &[u64], short: &[u64], quotient: u64) -> bool {
    debug_assert!(long.len() - short.len() <= 1);
    let mut carry = 0;
    let agrees = |(&want, &limb): (&u64, &u64)| {
        let low;
        [low, carry] = halves(wide_mul(limb, quotient) + u128::from(carry));
        low == want
    };
    long.iter().zip(short).all(agrees) && carry == long.get(short.len()).copied().unwrap_or(0)
}

#[cfg(all(test, feature = "testing"))]
mod tests {
    use super::side_and_quotient;
    use crate::testing::Generator;

    #[test]
    fn every_multiple_by_one_limb_is_found() {
        let mut generator = Generator::new(1);
        // Only with all 64 bits can the guess of the quotient be too large.
        for bits in (2..64).chain([64; 40]).cycle().take(2000) {
            let divisor = generator.natural(300) << generator.below(70) as u32;
            let quotient = generator.natural(bits);
            let (multiple, limb) = (&divisor * &quotient, quotient.limbs()[0]);
            let [long, short] = [multiple.limbs(), divisor.limbs()];
            let sides = [[long, short], [short, long]].map(side_and_quotient);
            assert_eq!(
                sides,
                [Some((1, limb)), Some((0, limb))],
                "{multiple:#x} over {divisor:#x}"
            );
        }
    }
}
