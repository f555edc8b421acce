//! The order of two fractions, from as few of their leading limbs as decide it.

use core::cmp::Ordering;

use super::henrici::Parts;
use crate::limbs::add::sub;
use crate::limbs::mul::product;
use crate::limbs::shift::funnel_left;
use crate::limbs::{Scratch, bits, compare, equal, trim, wide_mul, with_scratch};

/// They need not be in lowest terms.
#[inline]
pub(super) fn order(x: Parts<&[u64]>, y: Parts<&[u64]>) -> Ordering {
    let sign =
        |it: Parts<&[u64]>| i8::from(!it.above.is_empty()) * if it.negative { -1 } else { 1 };
    let sizes = match [x.above, x.below, y.above, y.below] {
        _ if sign(x) != sign(y) || sign(x) == 0 => return sign(x).cmp(&sign(y)),
        [&[a], &[b], &[c], &[d]] => wide_mul(a, d).cmp(&wide_mul(c, b)),
        parts => of_sizes(parts),
    };
    if x.negative { sizes.reverse() } else { sizes }
}

/// That of a/b and c/d, where none is zero. It is the order of a·d and c·b.
fn of_sizes(parts @ [a, b, c, d]: [&[u64]; 4]) -> Ordering {
    // A product has the bits of its factors, or one less.
    let (left, right) = (bits(a) + bits(d), bits(c) + bits(b));
    if left.abs_diff(right) > 1 {
        return left.cmp(&right);
    }
    // In units of the longer one, each of these falls short of its product by at most 2^65.
    let first = wide_mul(leading(a), leading(d)) >> u32::from(left < right);
    let second = wide_mul(leading(c), leading(b)) >> u32::from(right < left);
    if first.abs_diff(second) > 1 << 65 {
        first.cmp(&second)
    } else if equal(b, d) {
        compare(a, c)
    } else {
        with_scratch(a.len() + b.len(), c.len() + d.len(), |s| by_leading_limbs(parts, s))
    }
}

/// The top 64 bits of a number that is not zero.
#[inline(always)]
fn leading(x: &[u64]) -> u64 {
    let (top, next) = (x[x.len() - 1], x.len().checked_sub(2).map_or(0, |at| x[at]));
    funnel_left(next, top, top.leading_zeros())
}

/// Each round keeps four times as many limbs as the last, so all but the last cost little.
fn by_leading_limbs(whole: [&[u64]; 4], s: &mut Scratch<'_>) -> Ordering {
    let mut kept = 4;
    loop {
        let mut parts = whole;
        // Each pair has one factor of either product, so both lose the same power of B.
        for pair in [[0, 1], [2, 3], [0, 2], [1, 3]] {
            let shorter = parts[pair[0]].len().min(parts[pair[1]].len());
            let dropped = if shorter / 3 >= kept { shorter - kept } else { 0 };
            pair.into_iter().for_each(|at| parts[at] = &parts[at][dropped..]);
        }
        let ([a, b, c, d], mut s) = (parts, s.frame());
        let (left, right) = (product(a, d, &mut s), product(c, b, &mut s));
        let order = compare(&left, &right);
        let (mut gap, less) = if order.is_lt() { (right, left) } else { (left, right) };
        sub(s.cpu(), &mut gap, &less);
        // What was dropped adds less than a + d + 1 to a·d, and so less than B to the longest length plus one.
        let lengths = parts.map(<[u64]>::len);
        if lengths == whole.map(<[u64]>::len)
            || lengths.iter().all(|len| trim(&gap).len() > len + 1)
        {
            return order;
        }
        kept *= 4;
    }
}
