//! The Jacobi symbol beside one and two words, and along both drivers.
//!
//! Stein's batches follow it by reciprocity. The matrix of Euclidean steps is a word in two letters, one
//! for a subtraction on each side. By Rademacher's formula the excess of one letter over the other gives
//! the Dedekind sum, and modulo 8 that gives the symbol; see docs/algorithms.md.

use core::hint::select_unpredictable as select;

use super::dispatch::{DIVIDED_LIMBS, Handover};
use super::euclid;
use super::followers::{Ledger, Observer};
use super::relay;
use super::stein::{Follower, Registers, Stop};
use super::word_matrix::WordMatrix;
use crate::arch::Cpu;
use crate::limbs::div::{residue, schoolbook};
use crate::limbs::{Room, as_double, double, halves, odd_double, past_zero_limbs, trim};

/// −1 if bit 1 of `bits` is set, else 1.
#[inline(always)]
pub(crate) fn sign_of(bits: u64) -> i8 {
    1 - (bits & 2) as i8
}

/// Bit 1 is set if `(2 | odd)` to the power `twos` is −1.
#[inline(always)]
pub(crate) fn twos_bit(odd: u64, twos: u64) -> u64 {
    (odd ^ odd >> 1) & twos << 1
}

/// `(a | b)` for an odd word `b`.
#[inline(always)]
pub(crate) fn of_word(cpu: Cpu, a: &[u64], b: u64) -> i8 {
    let (a, flip) = match *a {
        _ if b == 1 => return 1,
        [] => (0, 0),
        [a] => (if a >> 14 > b { a % b } else { a }, 0),
        // What remains is −a over a power of B, which is a square.
        _ => (residue::by_limb(cpu, a, b), b),
    };
    if a == 0 {
        return 0;
    }
    let zeros = a.trailing_zeros();
    let (mut a, mut b, mut flip) = (a >> zeros, b, flip ^ twos_bit(b, zeros.into()));
    if b >> 14 > a || a == 1 {
        // Reciprocity puts the much shorter below, and a division then saves many steps.
        let rest = if a == 1 { 0 } else { b % a };
        if rest == 0 {
            return i8::from(a == 1) * sign_of(flip);
        }
        let zeros = rest.trailing_zeros();
        (flip, a, b) = (flip ^ a & b ^ twos_bit(a, zeros.into()), rest >> zeros, a);
    }
    let (gcd, steps) = cpu.jacobi_odd(a, b);
    if gcd == 1 { sign_of(flip ^ steps) } else { 0 }
}

/// `(a | b)` for odd double limbs, by Stein steps until both fit a word.
fn of_doubles(cpu: Cpu, a: u128, b: u128) -> i8 {
    cpu.specialised(
        #[inline(always)]
        move |cpu| double_steps(cpu, a, b),
    )
}

#[inline(always)]
fn double_steps(cpu: Cpu, mut a: u128, mut b: u128) -> i8 {
    let mut flips = 0;
    // Beside a much shorter number, a division saves many steps.
    while (a | b) >> 64 != 0 && b >> 48 != 0 {
        if a == b {
            return 0;
        }
        let (difference, exchanged) = a.overflowing_sub(b);
        flips ^= select(exchanged, (a & b) as u64, 0);
        (a, b) =
            (select(exchanged, difference.wrapping_neg(), difference), select(exchanged, a, b));
        if a as u64 == 0 {
            // An even count of twos changes nothing.
            a >>= 64;
        }
        let zeros = (a as u64).trailing_zeros() % 64;
        a >>= zeros;
        flips ^= twos_bit(b as u64, zeros.into());
    }
    sign_of(flips) * of_word(cpu, trim(&halves(a)), b as u64)
}

/// `(a | b)` for an odd `b` of up to two limbs.
#[inline]
fn of_double(cpu: Cpu, a: &[u64], b: u128) -> i8 {
    let (rest, flip) = match (as_double(a), u64::try_from(b)) {
        (_, Ok(word)) => return of_word(cpu, a, word),
        (Some(a), _) => (a, 0),
        // Euclid's division is the slower, but only it finds a remainder that is small.
        _ if a.len() <= DIVIDED_LIMBS => {
            let rest = |_: &[u64], rest: &[u64]| double(rest[0], rest[1]);
            (schoolbook::in_arrays::<DIVIDED_LIMBS, _>(cpu, a, &halves(b), rest), 0)
        }
        // What remains is −a over a power of B, which is a square.
        _ => (residue::by_double(cpu, a, b), b as u64),
    };
    if rest == 0 {
        return 0;
    }
    let zeros = rest.trailing_zeros();
    sign_of(flip ^ twos_bit(b as u64, zeros.into()))
        * match u64::try_from(rest >> zeros) {
            Ok(word) => sign_of(word & b as u64) * of_word(cpu, &halves(b), word),
            Err(_) => of_doubles(cpu, rest >> zeros, b),
        }
}

/// `(a | b)` for trimmed operands, of which `b` is odd, if that or the odd part of `a` fits two words.
pub(super) fn beside_words(cpu: Cpu, a: &[u64], b: &[u64]) -> Option<i8> {
    if let Some(short) = as_double(b).filter(|_| a.len() != 1) {
        return Some(of_double(cpu, a, short));
    }
    let a = past_zero_limbs(a);
    let Some(twos) = a.first().map(|low| low.trailing_zeros()) else { return Some(0) };
    let odd = odd_double(a)?;
    // Reciprocity puts the shorter below.
    Some(sign_of(twos_bit(b[0], twos.into()) ^ odd as u64 & b[0]) * of_double(cpu, b, odd))
}

/// The symbol of a pair is `(x | y)` if `y` is odd, and else `(y | x)`. Bits 1 and 2 differ if it is now
/// the negative of what it was.
#[derive(Default)]
pub(super) struct Flips(u64);

impl Follower for Flips {
    const SYMBOL: bool = true;
    const LAST_LIMBS: usize = 1;

    #[inline(always)]
    fn flip(&mut self, flips: u64) {
        self.0 ^= flips;
    }

    #[inline(always)]
    fn twos(&mut self, count: u64, y_low: u64) {
        self.0 ^= twos_bit(y_low, count) & 2;
    }
}

impl Flips {
    /// The symbol at the start, over that of the pair now.
    #[inline(always)]
    pub(super) fn sign(&self) -> i8 {
        sign_of(self.0 ^ self.0 >> 1)
    }

    /// Follows Euclidean steps, given the lowest limbs before and after them. `b` is odd.
    #[inline(always)]
    pub(super) fn euclid(
        &mut self,
        [[a, b], [x, y]]: [[u64; 2]; 2],
        row: &BottomRow,
        excess: &Excess,
    ) {
        // An even `y` is taken as it was one subtraction earlier, and reciprocity then turns the symbol.
        let (even, [left, right]) = (!y & 1, row.0);
        let (y, left) = (y.wrapping_add(x * even), left.wrapping_sub(right * even));
        // If the symbol of the rest is 1, its steps add this much to the excess.
        let excess = excess.0.wrapping_add(even).wrapping_add(y.wrapping_mul(x.wrapping_sub(3)));
        let twice = b
            .wrapping_mul(excess)
            .wrapping_add(5)
            .wrapping_sub(a)
            .wrapping_add(left.wrapping_mul(y));
        debug_assert_eq!(twice % 4, 2);
        self.0 ^= twice & 4 ^ x & y & even << 1;
    }
}

/// The subtractions on side 0 less those on side 1, modulo 2^64.
#[derive(Default)]
pub(super) struct Excess(u64);

impl Observer for Excess {
    #[inline(always)]
    fn step(&mut self, side: usize, quotient: u64) {
        let mask = (side as u64).wrapping_neg();
        self.0 = self.0.wrapping_add((quotient ^ mask).wrapping_sub(mask));
    }

    fn long_step(&mut self, side: usize, quotient: &[u64]) {
        self.step(side, quotient[0]);
    }
}

/// The bottom row of the matrix, modulo 2^64.
pub(super) struct BottomRow([u64; 2]);

impl BottomRow {
    pub(super) const IDENTITY: Self = Self([0, 1]);

    #[inline(always)]
    fn times(&mut self, m: WordMatrix) {
        let [x, y] = self.0;
        let entry =
            |[top, bottom]: [u64; 2]| x.wrapping_mul(top).wrapping_add(y.wrapping_mul(bottom));
        self.0 = [entry(m.column(0)), entry(m.column(1))];
    }
}

impl Ledger for BottomRow {
    #[inline(always)]
    fn word_matrix(&mut self, m: WordMatrix, _: Cpu) {
        self.times(m);
    }

    #[inline(always)]
    fn quotient(&mut self, side: usize, quotient: &[u64], _: &mut Room<'_>) {
        self.times(WordMatrix::step(side, quotient[0]));
    }

    fn matrix(&mut self, m: [&[u64]; 4]) {
        self.times(WordMatrix(m.map(|entry| entry[0])));
    }
}

/// `(x | y)` for an odd `y`.
#[inline(never)]
pub(super) fn of_registers(
    registers: &mut Registers<'_>,
    handover: Handover,
    room: &mut Room<'_>,
) -> i8 {
    let (cpu, mut flips) = (room.cpu(), Flips(0));
    let stop = cpu.specialised(
        #[inline(always)]
        |cpu| {
            relay::run(
                cpu,
                registers,
                handover,
                &mut flips,
                room,
                #[inline(always)]
                |pair, flips, room| {
                    let (mut row, mut excess, start) =
                        (BottomRow::IDENTITY, Excess(0), pair.lowest());
                    let order = euclid::lead::<2>(cpu, pair, handover, &mut row, &mut excess, room);
                    flips.euclid([start, pair.lowest()], &row, &excess);
                    order
                },
            )
        },
    );
    let rest = match stop {
        Stop::Short([x, y]) => of_word(cpu, &[x as u64], y as u64),
        Stop::Irregular => unreachable!("the relay goes on after an irregular stop"),
        Stop::Equal => i8::from(registers.values()[0] == [1]),
        Stop::Beside(order @ (_, 0)) => i8::from(matches!(registers.ordered(order), [[1], _])),
        Stop::Beside(order) => {
            let [long, short] = registers.ordered(order);
            let is_short_below = if order.0 == 0 { short[0] % 2 == 1 } else { long[0] % 2 == 0 };
            let (above, below) = if is_short_below { (long, short) } else { (short, long) };
            beside_words(cpu, above, below).expect("the lead ends beside a short number")
        }
    };
    flips.sign() * rest
}
