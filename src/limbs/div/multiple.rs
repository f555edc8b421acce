//! The test for a multiple by one limb, which copies nothing.

use crate::arch::words::inverse_mod_word;
use crate::limbs::shift::funnel_right;
use crate::limbs::{double, equal, halves, past_zero_limbs, wide_mul};

/// Which of two trimmed numbers is the other over one limb; of equal numbers, the second. Beside two limbs
/// or fewer, only equality is found.
#[inline(always)]
pub(crate) fn dividing_side([a, b]: [&[u64]; 2]) -> Option<usize> {
    if a.len().min(b.len()) < a.len().max(b.len()).max(4) - 1 {
        return equal(a, b).then_some(1);
    }
    let key = |x: &[u64]| (x.len(), x[x.len() - 1]);
    let (side, long, short) = if key(a) >= key(b) { (1, a, b) } else { (0, b, a) };
    is_multiple(long, short).then_some(side)
}

/// The quotient would follow from the low ends, and most pairs are then refused by their top limbs.
#[inline(always)]
fn is_multiple(long: &[u64], short: &[u64]) -> bool {
    let (zeros, long) = long.split_at(short.len() - past_zero_limbs(short).len());
    let short = &short[zeros.len()..];
    let twos = short[0].trailing_zeros();
    let word = |x: &[u64]| funnel_right(x[0], x.get(1).copied().unwrap_or(0), twos);
    let quotient = word(long).wrapping_mul(inverse_mod_word(word(short)));
    let top = long.get(short.len()).copied().unwrap_or(0);
    let least = wide_mul(short[short.len() - 1], quotient);
    double(long[short.len() - 1], top).wrapping_sub(least) < u128::from(quotient)
        && is_product(zeros, long, short, quotient)
}

#[inline(never)]
fn is_product(zeros: &[u64], long: &[u64], short: &[u64], quotient: u64) -> bool {
    let mut carry = 0;
    let agrees = |(&want, &limb): (&u64, &u64)| {
        let low;
        [low, carry] = halves(wide_mul(limb, quotient) + u128::from(carry));
        low == want
    };
    past_zero_limbs(zeros).is_empty()
        && if quotient == 1 {
            long == short
        } else {
            long.iter().zip(short).all(agrees)
                && carry == long.get(short.len()).copied().unwrap_or(0)
        }
}
