//! The test for a multiple by one limb, which copies nothing.

use crate::arch::divide;
use crate::limbs::shift::funnel_left;
use crate::limbs::{equal, halves, past_zero_limbs, wide_mul};

/// Which of two trimmed numbers is the other over one limb; of equal numbers, the second. Among numbers of
/// two limbs or fewer, only equality is found.
#[inline(always)]
pub(crate) fn dividing_side([a, b]: [&[u64]; 2]) -> Option<usize> {
    if a.len().max(b.len()) < 3 {
        return equal(a, b).then_some(1);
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
    ((excess == 0 || excess == short[0]) && is_multiple(long, short, guess))
        .then_some(second.into())
}

/// Whether `long` is `short` times the guess, or times one less.
#[inline(never)]
fn is_multiple(long: &[u64], short: &[u64], guess: u64) -> bool {
    if guess <= 1 {
        return long == short;
    }
    let (zeros, long) = long.split_at(short.len() - past_zero_limbs(short).len());
    let short = &short[zeros.len()..];
    let (quotient, mut carry) = (guess - u64::from(guess.wrapping_mul(short[0]) != long[0]), 0);
    let agrees = |(&want, &limb): (&u64, &u64)| {
        let low;
        [low, carry] = halves(wide_mul(limb, quotient) + u128::from(carry));
        low == want
    };
    long.iter().zip(short).all(agrees)
        && carry == long.get(short.len()).copied().unwrap_or(0)
        && past_zero_limbs(zeros).is_empty()
}

#[cfg(all(test, feature = "testing"))]
mod tests {
    use super::dividing_side;
    use crate::testing::Generator;

    #[test]
    fn every_multiple_by_one_limb_is_found() {
        let mut generator = Generator::new(1);
        // Only with all 64 bits can the guess of the quotient be too large.
        for bits in (2..64).chain([64; 40]).cycle().take(2000) {
            let divisor = generator.natural(300) << generator.below(70) as u32;
            let multiple = &divisor * generator.natural(bits);
            let [long, short] = [multiple.limbs(), divisor.limbs()];
            let sides = [[long, short], [short, long]].map(dividing_side);
            assert_eq!(sides, [Some(1), Some(0)], "{multiple:#x} over {divisor:#x}");
        }
    }
}
