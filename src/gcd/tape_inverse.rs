//! The inverse on a tape, through Euclid's steps and Stein's batches.
//!
//! A batch has a power of two for its determinant. So the tape yields `X·a − Y·m = ±2^shift`, and that power has to
//! be taken out at the end.

use core::hint::select_unpredictable as select;

use super::dispatch::{FINISHED_LIMBS, Handover};
use super::euclid::{self, unit};
use super::followers::erased;
use super::pair::Pair;
use super::stein::{self, BatchMatrix, Follower, Registers, Stop};
use super::tape::Tape;
use super::word_matrix::WordMatrix;
use crate::arch::inverse_mod_word;
use crate::limbs::add::{add, add_limb};
use crate::limbs::shift::{shifted_right, split};
use crate::limbs::{Buffer, Scratch};

struct Recorder<'a> {
    tape: Tape<'a>,
    /// All the bits that were shifted out.
    shift: u64,
    /// Whether `x` has come to stand on side 1.
    crossed: bool,
}

impl Recorder<'_> {
    /// The matrix that undoes a batch, but for its shift.
    #[inline(always)]
    fn undoing(&self, m: BatchMatrix) -> WordMatrix {
        let (crossed, straight) = (m.transposed().0, m.inverse().0);
        let pick = |at: usize| select(self.crossed, crossed[at], straight[at]);
        WordMatrix([pick(0), pick(1), pick(2), pick(3)])
    }
}

impl Follower for Recorder<'_> {
    const LAST_LIMBS: usize = 0;

    #[inline(always)]
    fn limb_batch(&mut self, m: BatchMatrix, k: u32) {
        self.tape.push_word_matrix(self.undoing(m));
        self.shift += u64::from(k);
    }

    #[inline(always)]
    fn narrow_batch(&mut self, m: BatchMatrix, k: u32) {
        self.tape.push_narrow_matrix(self.undoing(m));
        self.shift += u64::from(k);
    }

    #[inline(always)]
    fn exchange(&mut self, exchanged: bool) {
        self.crossed ^= exchanged;
    }
}

/// The size of an inverse of `a` modulo `m`, and whether it is negative. The operands are trimmed, not zero, and not
/// both even. Where the batches stop short, Euclid's algorithm goes on along the same tape.
#[inline(always)]
pub(super) fn inverse<'s>(
    [a, m]: [&[u64]; 2],
    handover: Handover,
    s: &mut Scratch<'s>,
) -> Option<(Buffer<'s>, bool)> {
    let len = a.len().max(m.len());
    let (mut tape, mut buffer) =
        (Tape::new(len, len <= handover.1, s), s.take(stein::capacity(len)));
    let mut registers = Registers::new(&mut buffer, [a, m]);
    let order = tape.lead(&mut registers, handover, s);
    let mut recorder = Recorder { tape, shift: 0, crossed: false };
    let stop = match order {
        Some(order) => Stop::Beside(order),
        None if registers.len() <= FINISHED_LIMBS => Stop::Irregular,
        None => s.cpu().specialised(
            #[inline(always)]
            |cpu| stein::run(cpu, &mut registers, &mut recorder, &mut s.room()),
        ),
    };
    let Recorder { mut tape, shift, crossed } = recorder;
    let (is_unit, (side, column)) = match stop {
        Stop::Short([gcd, _]) => (gcd == 1, (0, unit(0))),
        Stop::Equal => (registers.values()[0] == [1], (0, unit(0))),
        Stop::Irregular | Stop::Beside(_) => {
            let mut sides = registers.sides();
            sides.swap(0, usize::from(crossed));
            let mut pair = Pair::new(sides);
            let end = euclid::to_end(&mut pair, order, erased(&mut tape), &mut s.room());
            (pair.get(end.0) == [1], end)
        }
    };
    let x = is_unit.then(|| {
        let [y, x] = tape.times(column, shift != 0 && m[0] % 2 == 0, s);
        if shift == 0 { x } else { unscaled([&y, &x], [a, m], shift, s) }
    });
    tape.end(s);
    x.map(|x| (x, side == 1))
}

/// Adding one multiple `t` of `(a, m)` to the column `(Y, X)` makes both entries divisible by 2^shift, as in
/// Montgomery's reduction. Returns the second quotient, which does not exceed `m`. The odd operand and its entry
/// tell `t`, so `Y` is read only if `m` is even.
#[inline(never)]
fn unscaled<'s>(
    column: [&[u64]; 2],
    operands: [&[u64]; 2],
    shift: u64,
    s: &mut Scratch<'s>,
) -> Buffer<'s> {
    let side = (operands[1][0] % 2) as usize;
    let (cpu, odd, (whole, rest)) = (s.cpu(), operands[side], split(shift));
    let (mut t, mut sum) = (s.take(whole + 1), s.padded(column[side], whole + 1 + odd.len()));
    // If this sum is only for `t`, the limbs above that are not needed.
    let needed = if side == 1 { sum.len() } else { whole + 1 };
    let inverse = inverse_mod_word(odd[0]).wrapping_neg();
    let (t, sum) = (&mut *t, &mut *sum);
    for (at, limb) in t.iter_mut().enumerate() {
        *limb = sum[at].wrapping_mul(inverse) & if at == whole { (1 << rest) - 1 } else { !0 };
        sum[at + odd.len()] = cpu.add_mul(&mut sum[at..needed], odd, *limb);
    }
    if side == 1 {
        shifted_right(sum, shift, s)
    } else {
        high_part(column[1], t, operands[1], shift, s)
    }
}

/// `(entry + t·operand) / 2^shift`, which is whole; `t` has the limbs of that power.
fn high_part<'s>(
    entry: &[u64],
    t: &[u64],
    operand: &[u64],
    shift: u64,
    s: &mut Scratch<'s>,
) -> Buffer<'s> {
    // The columns below `skip` sum to less than the B^(skip + 2) that is added in their place, and
    // that is too little to change the quotient.
    let (cpu, skip) = (s.cpu(), t.len().saturating_sub(4));
    let mut sum = s.padded(&[], t.len() + operand.len() + 1 - skip);
    let sum = &mut *sum;
    for (at, &limb) in t.iter().enumerate().skip((skip + 1).saturating_sub(operand.len())) {
        let (row, start) = (&operand[skip.saturating_sub(at)..], at.saturating_sub(skip));
        sum[start + row.len()] = cpu.add_mul(&mut sum[start..], row, limb);
    }
    add(cpu, sum, entry.get(skip..).unwrap_or_default());
    if skip > 0 {
        add_limb(&mut sum[2..], 1);
    }
    shifted_right(sum, shift - 64 * skip as u64, s)
}
