//! The inverse and the gcd on limbs, for every width and storage. The slices of one call have one
//! length, which is not zero. The result replaces the first.

use ctutils::Choice;

use super::divsteps::{BATCH_STEPS, Signed, apply, batch, batches};
use super::masked::{
    add_if, add_mul, ends_in_zeros, equals, is_less, is_odd, negate_if, shift_if, swap_if,
};
use crate::arch::words::inverse_mod_word;

/// Makes `g ≤ f` for an odd `f`, which stays odd, as the step count needs. Returns whether that
/// exchanged them; `g` may first lose `f`.
#[inline(always)]
fn order(f: &mut [u64], g: &mut [u64]) -> Choice {
    add_if::<true>(g, f, is_less(f, g) & !is_odd(g));
    let exchanged = is_less(f, g);
    swap_if(f, g, exchanged);
    exchanged
}

/// Runs divsteps until `g` is zero and `f` the gcd, showing `each` matrix. Returns whether the
/// steps left `f` negative.
#[inline(always)]
fn run(f: &mut [u64], g: &mut [u64], mut each: impl FnMut([i64; 4])) -> Choice {
    let (mut f, mut g, mut zeta) = (Signed { limbs: f, top: 0 }, Signed { limbs: g, top: 0 }, -1);
    for _ in 0..batches(f.limbs.len()) {
        let m = batch(&mut zeta, f.limbs[0], g.limbs[0]);
        apply(m, &mut f, &mut g, None);
        each(m);
    }
    let negative = Choice::from_u64_lsb(f.top >> 63);
    negate_if(f.limbs, negative);
    negative
}

/// `inverse` is that of `m[0] | 1` modulo 2^64, and `spare` is zero.
#[inline(always)]
pub(super) fn inverse_odd(
    a: &mut [u64],
    m: &[u64],
    inverse: u64,
    [f, d, e]: [&mut [u64]; 3],
) -> Choice {
    f.copy_from_slice(m);
    f[0] |= 1;
    // Modulo m, f·2^60 ≡ d·a and g·2^60 ≡ e·a. Each batch adds less than m to the size of d and e.
    e[0] = 1 << BATCH_STEPS;
    swap_if(d, e, order(f, a));
    let (mut d, mut e) = (Signed { limbs: d, top: 0 }, Signed { limbs: e, top: 0 });
    let negative = run(
        f,
        a,
        #[inline(always)]
        |matrix| apply(matrix, &mut d, &mut e, Some((m, inverse))),
    );

    // One more division by 2^60 takes on the sign of f, and brings d into [−m, 3m).
    let sign = (negative.to_u64_mask() | 1).cast_signed();
    apply([sign, 0, 0, 0], &mut d, &mut e, Some((m, inverse)));
    let is_negative = |top: u64| Choice::from_u64_lsb(top >> 63);
    d.top = d.top.wrapping_add(add_if::<false>(d.limbs, m, is_negative(d.top)));
    for _ in 0..2 {
        let too_large = Choice::from_u64_nz(d.top) | !is_less(d.limbs, m);
        d.top = d.top.wrapping_add(add_if::<true>(d.limbs, m, too_large));
    }
    a.copy_from_slice(d.limbs);
    equals(f, 1) & is_odd(m)
}

/// For an even `m`, this finds `y = m⁻¹ mod a`; then `m − (m·y − 1)/a` is the inverse. Both ways are
/// computed, whatever `m` is.
#[inline(always)]
pub(super) fn inverse(
    a: &mut [u64],
    m: &mut [u64],
    y: &mut [u64],
    [t, d, e]: [&mut [u64]; 3],
) -> Choice {
    let (even, zero) = (!is_odd(m), equals(m, 0));
    swap_if(a, m, even);
    let (other, odd) = (a, m);
    let inverse = inverse_mod_word(odd[0] | 1);
    y.copy_from_slice(other);
    let found = inverse_odd(y, odd, inverse, [t, d, e]) & !zero;

    // The negative of the quotient, modulo B to the width, by division from the low end.
    t.fill(u64::MAX);
    y.iter().enumerate().for_each(|(at, &limb)| add_mul(&mut t[at..], other, limb));
    for at in 0..t.len() {
        let limb = t[at].wrapping_mul(inverse).wrapping_neg();
        add_mul(&mut t[at..], odd, limb);
        t[at] = limb;
    }
    add_if::<false>(t, other, Choice::TRUE);
    // For a = 1, y is 0 and this is m + 1.
    add_if::<true>(t, other, !is_less(t, other));
    swap_if(y, t, even);
    other.copy_from_slice(y);
    found
}

#[inline(always)]
pub(super) fn gcd(a: &mut [u64], b: &mut [u64]) {
    // The common twos come out in binary: bit i of `twos` tells of a shift by 2^i bits.
    let (stages, mut twos) = (0..6 + a.len().next_power_of_two().ilog2(), 0u64);
    for stage in stages.clone().rev() {
        let common = ends_in_zeros(a, stage) & ends_in_zeros(b, stage);
        shift_if::<false>(a, stage, common);
        shift_if::<false>(b, stage, common);
        twos = twos << 1 | common.to_u64_mask() & 1;
    }
    swap_if(a, b, !is_odd(a));
    order(a, b);
    run(a, b, |_| ());
    stages.for_each(|stage| shift_if::<true>(a, stage, Choice::from_u64_lsb(twos >> stage)));
}
