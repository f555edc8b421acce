//! The functions on limbs. Their machine code does not depend on the caller's types: there is one piece
//! for any width, and one unrolled piece for each of the two widths of the common curves.
//!
//! The operands of one call have one length, which is not zero, and the result replaces the first.
//! `work` has [`WORK`] times their limbs. The operands have just been copied, so each function starts with
//! [`wait_for_stores`], by itself or through `with_lanes`.

use ctutils::Choice;

use super::divsteps::{BATCH_STEPS, Symbol, runs};
use super::masked::{
    add_if, add_mul, equals, halve, is_less, is_odd, lower, lowest_bit, mask, move_if,
    negated_quotient, scale, shift_down, swap_if,
};
use super::state::{D, F, State};
use crate::arch::{Lanes, inverse_mod_word, wait_for_stores};

/// The state, and three more numbers.
pub(super) const WORK: usize = State::WORK + 3;

/// What is known of a modulus beforehand.
#[derive(Clone, Copy)]
pub(super) struct Prepared {
    /// Of its lowest limb, made odd, modulo 2^64.
    pub(super) inverse: u64,
    /// A public bound on its bits.
    pub(super) bits: u64,
}

impl Prepared {
    #[inline(always)]
    pub(super) const fn new(lowest: u64, bits: u64) -> Self {
        Self { inverse: inverse_mod_word(lowest | 1), bits }
    }

    /// Sets `f` to `m`, made odd, and divides `g` by 2^60 modulo that, so that it is hardly longer.
    /// Returns the runs that they need.
    #[inline(always)]
    fn start(self, f: &mut [u64], g: &mut [u64], m: &[u64]) -> u64 {
        f.copy_from_slice(m);
        f[0] |= 1;
        halve(g, BATCH_STEPS, f, self.inverse);
        let width = 64 * f.len() as u64;
        let bits = self.bits.max(width - u64::from(BATCH_STEPS)).saturating_add(1).min(width);
        debug_assert!(bits == width || (f[f.len() - 1] | g[f.len() - 1]) >> (bits % 64) == 0);
        runs(bits)
    }
}

/// Calls a function with a `Lanes` and these arguments, compiled for those lanes. Its constant
/// parameter is the length, if that has its own code, and else zero.
macro_rules! by_length {
    ($len:expr, $function:ident($($argument:expr),*)) => {{
        let lanes = Lanes::current();
        match if lanes.are_vectors() { $len } else { 0 } {
            4 => lanes.with_lanes(#[inline(always)] |lanes| $function::<4>(lanes, $($argument),*)),
            6 => lanes.with_lanes(#[inline(always)] |lanes| $function::<6>(lanes, $($argument),*)),
            _ => lanes.with_lanes(#[inline(always)] |lanes| $function::<0>(lanes, $($argument),*)),
        }
    }};
}

/// Makes `g ≤ f` for an odd `f`, which stays odd, as the step count needs. Returns whether that
/// exchanged them; `g` may first lose `f`.
#[inline(always)]
fn order(f: &mut [u64], g: &mut [u64]) -> Choice {
    add_if::<true>(g, f, is_less(f, g) & !is_odd(g));
    let exchanged = is_less(f, g);
    swap_if(f, g, exchanged);
    exchanged
}

/// `numerator / a` modulo an odd `m`; with no numerator, the inverse.
pub(super) fn divide(
    numerator: Option<&[u64]>,
    a: &mut [u64],
    m: &[u64],
    prepared: Prepared,
    work: &mut [u64],
) -> Choice {
    by_length!(a.len(), divide_at(numerator, a, m, prepared, work))
}

#[inline(always)]
fn divide_at<const LEN: usize>(
    lanes: Lanes,
    numerator: Option<&[u64]>,
    a: &mut [u64],
    m: &[u64],
    prepared: Prepared,
    work: &mut [u64],
) -> Choice {
    let len = if LEN == 0 { a.len() } else { LEN };
    let (a, m, (f, work)) = (&mut a[..len], &m[..len], work.split_at_mut(len));
    // A cofactor that starts at B^len grows downwards, and needs no modulus until it reaches the bottom.
    let is_raised = numerator.is_none() && lanes.weaves(len);
    let (start, work) = work.split_at_mut(len + usize::from(is_raised));
    if let Some(numerator) = numerator {
        // This brings the numerator down to the modulus, and keeps the ratio.
        start.copy_from_slice(&numerator[..len]);
        for _ in 0..len {
            halve(start, 64, m, prepared.inverse);
            halve(a, 64, m, prepared.inverse);
        }
    } else {
        start.fill(0);
        start[if is_raised { len } else { 0 }] = 1;
    }
    let runs = prepared.start(f, a, m);
    let exchanged = mask(order(f, a));

    // Modulo m, f and g are d and e times a / (numerator·2^60). Each batch adds less than m to the
    // size of d and e, which so stay below their start plus 2^60·m. For an even m all this is thrown away.
    let mut state =
        State::new(lanes, [f, a], (start, [exchanged, !exchanged]), (m, prepared.inverse), work);
    state.run(runs, &mut ());
    state.read(F, f);
    state.read(D, a);
    let mut above = state.bits_above(D, len);
    if is_raised {
        // This leaves a number in (−m, 2m), however small m is.
        above = lower(a, (above << 62).cast_signed() >> 62, m, prepared.inverse);
        above = above.wrapping_add(add_if::<true>(a, m, Choice::TRUE)).wrapping_sub(1);
    }
    for _ in 0..2 {
        above = above.wrapping_add(add_if::<false>(a, m, Choice::from_u64_lsb(above >> 1)));
    }
    debug_assert!(!is_odd(m).to_bool() || above.is_multiple_of(4) && is_less(a, m).to_bool());
    equals(f, 1) & is_odd(m)
}

/// The Jacobi symbol, or zero for an even `m`. It spoils `a`.
pub(super) fn jacobi(a: &mut [u64], m: &[u64], prepared: Prepared, work: &mut [u64]) -> i8 {
    by_length!(a.len(), jacobi_at(a, m, prepared, work))
}

#[inline(always)]
fn jacobi_at<const LEN: usize>(
    lanes: Lanes,
    a: &mut [u64],
    m: &[u64],
    prepared: Prepared,
    work: &mut [u64],
) -> i8 {
    let len = if LEN == 0 { a.len() } else { LEN };
    let (a, m, (f, work)) = (&mut a[..len], &m[..len], work.split_at_mut(len));
    // 2^60 is a square.
    let runs = prepared.start(f, a, m);
    let reciprocity = mask(order(f, a)) & (f[0] & a[0]) >> 1 & 1;
    let (mut symbol, mut state) =
        (Symbol::new(f[0]), State::new(lanes, [f, a], (&[], [0; 2]), (&[], 0), work));
    state.run(runs, &mut symbol);
    state.read(F, f);
    ((mask(Choice::from_u64_lsb(symbol.is_negative() ^ reciprocity)) | 1)
        & mask(equals(f, 1) & is_odd(m))) as i8
}

/// For an even `m`, this finds `y = m⁻¹ mod a`; then `m − (m·y − 1)/a` is the inverse. Both ways are
/// computed, whatever `m` is. It spoils `m`.
pub(super) fn inverse(a: &mut [u64], m: &mut [u64], work: &mut [u64]) -> Choice {
    wait_for_stores();
    let (even, zero) = (!is_odd(m), equals(m, 0));
    swap_if(a, m, even);
    let ((y, work), other, odd) = (work.split_at_mut(a.len()), a, m);
    let prepared = Prepared::new(odd[0], u64::MAX);
    y.copy_from_slice(other);
    let found = divide(None, y, odd, prepared, work) & !zero;

    let t = &mut work[..y.len()];
    t.fill(u64::MAX);
    y.iter().enumerate().for_each(|(at, &limb)| _ = add_mul(&mut t[at..], other, limb));
    negated_quotient(t, odd, prepared.inverse);
    add_if::<false>(t, other, Choice::TRUE);
    // For a = 1, y is 0 and this is m + 1.
    add_if::<true>(t, other, !is_less(t, other));
    swap_if(y, t, even);
    other.copy_from_slice(y);
    found
}

/// The stages of a move by fewer than this many limbs: stage i moves 2^i of them.
fn stages(len: usize) -> core::ops::Range<u32> {
    0..len.next_power_of_two().ilog2()
}

/// Takes out the common twos. Returns them as a count of limbs, and a power of two that is left over.
fn remove_twos(a: &mut [u64], b: &mut [u64]) -> (u64, u64) {
    let limbs = stages(a.len()).rfold(0, |limbs, stage| {
        let common = equals(&a[..1 << stage], 0) & equals(&b[..1 << stage], 0);
        move_if::<false>(a, 1 << stage, common);
        move_if::<false>(b, 1 << stage, common);
        limbs << 1 | mask(common) & 1
    });
    let power = lowest_bit(a[0] | b[0]);
    for x in [a, b] {
        // The factor is 2^63 / power.
        let top = scale(x, power.reverse_bits());
        shift_down(x, top, 63);
    }
    (limbs, power)
}

/// The gcd of two numbers that are not both even, unless both are zero. It spoils `b`.
fn odd_gcd(a: &mut [u64], b: &mut [u64], work: &mut [u64]) {
    swap_if(a, b, !is_odd(a));
    order(a, b);
    Lanes::current().with_lanes(
        #[inline(always)]
        |lanes| {
            let mut state = State::new(lanes, [a, b], (&[], [0; 2]), (&[], 0), work);
            state.run(runs(64 * a.len() as u64), &mut ());
            state.read(F, a);
        },
    );
}

/// It spoils `b`.
pub(super) fn gcd(a: &mut [u64], b: &mut [u64], work: &mut [u64]) {
    wait_for_stores();
    let (limbs, power) = remove_twos(a, b);
    odd_gcd(a, b, work);
    scale(a, power);
    stages(a.len())
        .for_each(|stage| move_if::<true>(a, 1 << stage, Choice::from_u64_lsb(limbs >> stage)));
}

/// Returns whether the lcm fits the length. It spoils `b`.
pub(super) fn lcm(a: &mut [u64], b: &mut [u64], work: &mut [u64]) -> Choice {
    wait_for_stores();
    let (whole, work) = work.split_at_mut(a.len());
    let (quotient, work) = work.split_at_mut(a.len());
    whole.copy_from_slice(a);
    remove_twos(a, b);
    quotient.fill(0);
    add_if::<true>(quotient, b, Choice::TRUE);
    odd_gcd(a, b, work);
    negated_quotient(quotient, a, inverse_mod_word(a[0] | 1));

    let product = &mut work[..2 * a.len()];
    product.fill(0);
    for (at, &limb) in quotient.iter().enumerate() {
        product[at + a.len()] = add_mul(&mut product[at..at + a.len()], whole, limb);
    }
    let (low, high) = product.split_at(a.len());
    a.copy_from_slice(low);
    equals(high, 0)
}
