//! The inverse and the gcd on limbs: one piece of machine code for every width and storage.
//!
//! The operands of one call have one length, which is not zero, and the result replaces the first.
//! `work` has [`WORK`] times their limbs.

use ctutils::Choice;

use super::divsteps::{batch, batches};
use super::masked::{
    add_if, add_mul, ends_in_zeros, equals, is_less, is_odd, mask, shift_if, swap_if,
};
use super::state::{D, E, F, G, State};
use super::wide;
use crate::arch::words::inverse_mod_word;

/// The state, and two more numbers.
pub(super) const WORK: usize = State::WORK + 2;

/// Makes `g ≤ f` for an odd `f`, which stays odd, as the step count needs. Returns whether that
/// exchanged them; `g` may first lose `f`.
fn order(f: &mut [u64], g: &mut [u64]) -> Choice {
    add_if::<true>(g, f, is_less(f, g) & !is_odd(g));
    let exchanged = is_less(f, g);
    swap_if(f, g, exchanged);
    exchanged
}

/// Runs divsteps from `g ≤ f` until `g` is zero, and writes the gcd. It leaves `d` over 2^60, with
/// the sign that goes with a positive `f`.
fn run(state: &mut State<'_>, gcd: &mut [u64]) {
    let (mut zeta, mut low) = (-1, [state.low(F), state.low(G)]);
    state.lanes.with_lanes(
        #[inline(always)]
        || {
            for left in (0..=batches(gcd.len())).rev() {
                let factors = if left > 0 {
                    let matrix = batch(&mut zeta, low[0], low[1]);
                    if wide::NATIVE {
                        low = state.foresee(matrix);
                    }
                    state.step(matrix)
                } else {
                    state.last_step()
                };
                state.update(&factors);
                if !wide::NATIVE {
                    low = [state.low(F), state.low(G)];
                }
            }
        },
    );
    state.read(F, gcd);
}

/// `inverse` is that of `m[0] | 1` modulo 2^64.
pub(super) fn inverse_odd(a: &mut [u64], m: &[u64], inverse: u64, work: &mut [u64]) -> Choice {
    let (f, work) = work.split_at_mut(a.len());
    f.copy_from_slice(m);
    f[0] |= 1;
    let (exchanged, trivial) = (order(f, a), equals(m, 1));

    // Modulo m, f·2^60 ≡ d·a and g·2^60 ≡ e·a. Each batch adds less than m to the size of d and e,
    // which so stay below 2^60·m. For an even m all this is thrown away.
    let mut state = State::new(f, a, m, inverse, work);
    state.start(D, mask(exchanged & !trivial) & 1);
    state.start(E, mask(!exchanged & !trivial) & 1);
    run(&mut state, f);
    state.read(D, a);
    let mut above = state.bits_above(D, a.len());
    for _ in 0..2 {
        above = above.wrapping_add(add_if::<false>(a, m, Choice::from_u64_lsb(above >> 1)));
    }
    equals(f, 1) & is_odd(m)
}

/// For an even `m`, this finds `y = m⁻¹ mod a`; then `m − (m·y − 1)/a` is the inverse. Both ways are
/// computed, whatever `m` is. It spoils `m`.
pub(super) fn inverse(a: &mut [u64], m: &mut [u64], work: &mut [u64]) -> Choice {
    let (even, zero) = (!is_odd(m), equals(m, 0));
    swap_if(a, m, even);
    let ((y, work), other, odd) = (work.split_at_mut(a.len()), a, m);
    let inverse = inverse_mod_word(odd[0] | 1);
    y.copy_from_slice(other);
    let found = inverse_odd(y, odd, inverse, work) & !zero;

    // The negative of the quotient, modulo B to the width, by division from the low end.
    let t = &mut work[..y.len()];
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

/// It spoils `b`.
pub(super) fn gcd(a: &mut [u64], b: &mut [u64], work: &mut [u64]) {
    // The common twos come out in binary: bit i of `twos` tells of a shift by 2^i bits.
    let (stages, mut twos) = (0..6 + a.len().next_power_of_two().ilog2(), 0u64);
    for stage in stages.clone().rev() {
        let common = ends_in_zeros(a, stage) & ends_in_zeros(b, stage);
        shift_if::<false>(a, stage, common);
        shift_if::<false>(b, stage, common);
        twos = twos << 1 | mask(common) & 1;
    }
    swap_if(a, b, !is_odd(a));
    order(a, b);
    run(&mut State::new(a, b, &[], 0, work), a);
    stages.for_each(|stage| shift_if::<true>(a, stage, Choice::from_u64_lsb(twos >> stage)));
}
