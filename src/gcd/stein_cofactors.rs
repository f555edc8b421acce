//! Cofactors through Stein's batches.
//!
//! The batches go on a tape like Euclid's steps, but each has a power of two for its determinant. So
//! the tape yields `X·a − Y·b = ±2^K·gcd`, and `unscale` takes that power out.

use core::hint::select_unpredictable as select;

use super::bezout::{Cofactors, Wanted};
use super::euclid::{self, unit};
use super::pair::Pair;
use super::stein::{self, BatchMatrix, Follower, Registers, Stop};
use super::tape::Tape;
use super::unscale;
use super::word_matrix::WordMatrix;
use crate::arch::Cpu;
use crate::limbs::add::sub;
use crate::limbs::div::div_exact;
use crate::limbs::shift::shifted_left;
use crate::limbs::{Buffer, Scratch, bits, compare, padded, trailing_zeros};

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

/// The tape has taken the operands to the numbers in the registers. Where the batches stop short,
/// Euclid's algorithm goes on along the same tape.
#[inline(always)]
pub(super) fn of_limbs<'s>(
    operands: [&[u64]; 2],
    (tape, mut registers): (Tape<'s>, Registers<'_>),
    wanted: Wanted,
    s: &mut Scratch<'s>,
) -> Cofactors<Buffer<'s>> {
    let common = trailing_zeros(operands[0]).min(trailing_zeros(operands[1]));
    let mut recorder = Recorder { tape, shift: 0, crossed: false };
    let stop = s.cpu().specialised(
        #[inline(always)]
        |cpu| stein::run(cpu, &mut registers, &mut recorder, &mut s.room()),
    );
    let Recorder { mut tape, shift, crossed } = recorder;
    let only_batches = !matches!(stop, Stop::Irregular) && tape.is_plain();
    let (end, gcd) = match stop {
        Stop::Short([word, _]) => ((0, unit(0)), shifted_left(&[word as u64], common, s)),
        Stop::Equal => ((0, unit(0)), shifted_left(registers.values()[0], common, s)),
        Stop::Irregular | Stop::Beside(_) => {
            let mut sides = registers.sides();
            sides.swap(0, usize::from(crossed));
            let mut pair = Pair::new(sides);
            let end = euclid::to_end(&mut pair, None, &mut tape, &mut s.room());
            (end, shifted_left(pair.get(end.0), common, s))
        }
    };
    let batches = Batches { tape: &tape, shift, operands, gcd: &gcd, wanted };
    let reduced_bits = bits(operands[0]).max(bits(operands[1])) + 1 - bits(&gcd);
    let ([y, x], x_negative) = match reduced_bits {
        _ if wanted != Wanted::Least && *gcd != [1] => ([s.take(0), s.take(0)], false),
        ..=64 if only_batches => batches.short::<1>(s),
        ..=128 if only_batches => batches.short::<2>(s),
        ..=256 if only_batches => batches.short::<4>(s),
        ..=384 if only_batches => batches.short::<6>(s),
        ..=512 if only_batches && wanted == Wanted::Least => batches.short::<8>(s),
        _ => batches.long(end, s),
    };
    tape.end(s);
    Cofactors { gcd, x, y, x_negative }
}

/// A whole tape with batches on it.
struct Batches<'a, 't> {
    tape: &'a Tape<'t>,
    shift: u64,
    operands: [&'a [u64]; 2],
    gcd: &'a [u64],
    wanted: Wanted,
}

impl Batches<'_, '_> {
    /// The column of cofactors, and whether `x` is negative.
    #[inline(never)]
    fn long<'s>(
        &self,
        (side, column): (usize, [u64; 2]),
        s: &mut Scratch<'s>,
    ) -> ([Buffer<'s>; 2], bool) {
        let (cpu, [a, b], negative) = (s.cpu(), self.operands, side == 1);
        // Beside an even `b`, it is `y` that tells how to take out the power of two.
        let wants_y = self.wanted != Wanted::CoprimeX;
        let [y, x] = self.tape.times(column, wants_y || b[0] % 2 == 0, s);
        let quotients =
            (self.gcd != [1]).then(|| [div_exact(a, self.gcd, s), div_exact(b, self.gcd, s)]);
        let [a, b] = quotients.as_ref().map_or([a, b], |[a, b]| [a, b]);
        let column = unscale::long([&y, &x], [a, b], self.shift, wants_y, s);
        if self.wanted == Wanted::Least {
            let mut complement = |cofactor: &[u64], whole: &[u64]| {
                let mut rest = s.copy(whole);
                sub(cpu, &mut rest, cofactor);
                rest.trimmed()
            };
            let other = complement(&column[1], b);
            if is_lesser(&other, &column[1], negative) {
                return ([complement(&column[0], a), other], !negative);
            }
        }
        (column, negative)
    }

    /// The same, if the tape has nothing but batches and the operands over their gcd fit `N` limbs.
    /// With no length that varies, few branches are mispredicted.
    #[inline(never)]
    fn short<'s, const N: usize>(&self, s: &mut Scratch<'s>) -> ([Buffer<'s>; 2], bool) {
        let (column, negative) = s.cpu().specialised(
            #[inline(always)]
            |_| {
                let (zero, one) = ([0; N], padded(&[1]));
                // The batches ended with the gcd on both sides.
                let reduced = match self.gcd {
                    [1] => [padded(self.operands[0]), padded(self.operands[1])],
                    _ => self.tape.times_short([one, one]),
                };
                let column =
                    unscale::short(self.tape.times_short([zero, one]), &reduced, self.shift);
                let mut other = reduced;
                Cpu::PORTABLE.sub(&mut other[0], &column[0]);
                Cpu::PORTABLE.sub(&mut other[1], &column[1]);
                let negative = Cpu::PORTABLE.sub(&mut { other[1] }, &column[1]);
                (select(negative, other, column), negative)
            },
        );
        ([s.copy(&column[0]).trimmed(), s.copy(&column[1]).trimmed()], negative)
    }
}

/// Whether the `other` choice of `x`, with the opposite sign, is GMP's: the smaller one, or else the
/// positive one.
fn is_lesser(other: &[u64], x: &[u64], negative: bool) -> bool {
    let order = compare(other, x);
    order.is_lt() || (order.is_eq() && negative)
}
