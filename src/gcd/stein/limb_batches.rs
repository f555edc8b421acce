//! Batches of Stein steps on 64-bit limbs.
//!
//! A batch's matrix is scaled so that the results are too large by exactly one limb. Dropping it
//! takes the place of a shift.

use super::batch::{Batch, most_bits};
use super::follower::{BatchMatrix, Follower};
use super::registers::Registers;
use crate::arch::{Cpu, SteinWords};
use crate::gcd::pair::Order;
use crate::gcd::tally;
use crate::gcd::word_matrix::WordMatrix;
use crate::limbs::add::{is_negative, negate};
use crate::limbs::shift::{funnel_left, funnel_right};
use crate::limbs::{double, exchange_if, highest_difference, padded};

/// The high words start within 1 of the truth, and each of at most 62 steps adds less than 1.
const ERROR: u64 = 63;

/// Where Stein's batches left a pair.
#[derive(Clone, Copy)]
pub(crate) enum Stop {
    /// At the follower's last limbs; or, if those are none, at one and the same limb.
    Short([u128; 2]),
    /// The registers hold the same odd number.
    Equal,
    /// The registers hold numbers that batches do not suit: one is zero or much the shorter, or a batch
    /// was in doubt.
    Irregular,
    /// Euclid's lead has brought the smaller number in the registers down to its last limbs.
    Beside(Order),
}

impl Stop {
    #[inline(always)]
    pub(crate) fn order(self) -> Option<Order> {
        if let Self::Beside(order) = self { Some(order) } else { None }
    }
}

/// A batch that was not applied. It is here if it may be, though not by dropping a limb.
struct Irregular(Option<Batch>);

/// Runs batches on the odd parts of the numbers, whose window slides up the buffers. If they have `long`
/// limbs or more, it returns nothing after one batch: that ends many a short chain.
#[inline(always)]
pub(super) fn run<F: Follower>(
    cpu: Cpu,
    registers: &mut Registers<'_>,
    long: usize,
    follower: &mut F,
) -> Option<Stop> {
    if !registers.make_odd(follower) {
        return Some(Stop::Irregular);
    }
    let Registers { buffers: [ref mut x, ref mut y], mut start, mut len } = *registers;
    let (y, x) = (&mut y[..x.len()], &mut **x);
    while len > 4 {
        if start + len == x.len() {
            x.copy_within(start.., 0);
            y.copy_within(start.., 0);
            start = 0;
        }
        let (x, y) = (&mut x[start..start + len + 1], &mut y[start..start + len + 1]);
        let top = match batch(cpu, cpu, x, y, follower) {
            Ok(top) => top,
            Err(irregular) => {
                (registers.start, registers.len) = (start, len + 1);
                return Some(broken_off(cpu, registers, irregular, follower));
            }
        };
        start += 1;
        len -= usize::from(top == 0);
        if len >= long && x[1] != y[1] {
            (registers.start, registers.len) = (start, len);
            return None;
        }
    }

    let limbs = |side: &[u64]| padded(&side[start..start + len]);
    let mut pair = [limbs(x), limbs(y)];
    let Err(irregular) = last_batches(cpu, &mut pair, follower) else {
        return Some(Stop::Short([double(pair[0][0], pair[0][1]), double(pair[1][0], pair[1][1])]));
    };
    x[..5].copy_from_slice(&pair[0]);
    y[..5].copy_from_slice(&pair[1]);
    (registers.start, registers.len) = (0, 5);
    Some(broken_off(cpu, registers, irregular, follower))
}

/// Applies a batch that could not be scaled, to the numbers in all but the last limb of the registers. One whole step
/// then makes sure of progress. If the low words agreed, it is a long one.
#[inline(never)]
fn broken_off<F: Follower>(
    cpu: Cpu,
    registers: &mut Registers<'_>,
    Irregular(batch): Irregular,
    follower: &mut F,
) -> Stop {
    let [x, y] = registers.sides();
    (x[x.len() - 1], y[y.len() - 1]) = (0, 0);
    if let Some(batch) = batch {
        follower.limb_batch(batch.matrix(), batch.k);
        follower.flip(batch.flips());
        apply::<F>(cpu, x, y, batch.matrix());
        make_odd(registers, follower);
    }
    registers.shrink();
    let [x, y] = registers.sides();
    let Some(at) = highest_difference(x, y) else { return Stop::Equal };
    let exchanged = x[at] < y[at];
    // If `y` becomes even, reciprocity puts it on top.
    follower.flip(if exchanged { x[0] & y[0] & 2 } else { 0 });
    let (large, small) = if exchanged { (y, x) } else { (x, y) };
    cpu.sub(large, small);
    follower.limb_batch(WordMatrix::step(exchanged.into(), 1), 0);
    make_odd(registers, follower);
    Stop::Irregular
}

#[inline(never)]
fn make_odd(registers: &mut Registers<'_>, follower: &mut impl Follower) {
    registers.make_odd(follower);
}

/// Runs batches on the odd parts of numbers of up to four limbs, whose lowest are not zero, down to the
/// follower's last limbs. Returns false if one is irregular; both numbers are then odd.
#[inline(always)]
pub(crate) fn run_short<F: Follower>(cpu: Cpu, pair: &mut [[u64; 5]; 2], follower: &mut F) -> bool {
    let zeros = [pair[0][0].trailing_zeros(), pair[1][0].trailing_zeros()];
    for (side, zeros) in pair.iter_mut().zip(zeros) {
        for at in 0..4 {
            side[at] = funnel_right(side[at], side[at + 1], zeros);
        }
    }
    if F::EXACT {
        let exchanged = zeros[1] > zeros[0];
        let [x, y] = pair;
        exchange_if(exchanged, x, y);
        follower.exchange(exchanged);
        follower.twos(zeros[0].abs_diff(zeros[1]).into(), pair[1][0]);
    }
    last_batches(cpu, pair, follower).is_ok()
}

/// The batches on up to four limbs. Those stay in registers, under kernels that the compiler unrolls.
#[inline(always)]
fn last_batches<F: Follower>(
    cpu: Cpu,
    pair: &mut [[u64; 5]; 2],
    follower: &mut F,
) -> Result<(), Irregular> {
    fixed::<4, F>(cpu, pair, follower)?;
    fixed::<3, F>(cpu, pair, follower)?;
    fixed::<2, F>(cpu, pair, follower)?;
    fixed::<1, F>(cpu, pair, follower)?;
    if F::LAST_LIMBS == 0 {
        let gcd = exact_batches(cpu, [pair[0][0], pair[1][0]], follower);
        (pair[0][0], pair[1][0]) = (gcd, gcd);
    }
    Ok(())
}

/// Runs batches on two numbers below 2^63 until they are equal. They are their own high words.
#[inline(always)]
fn exact_batches<F: Follower>(cpu: Cpu, [mut x, mut y]: [u64; 2], follower: &mut F) -> u64 {
    while x != y {
        debug_assert!((x | y) >> 63 == 0);
        let mut words = SteinWords::new([x, y], [x, y], most_bits::<F>());
        words.high[1] = -y.cast_signed();
        let batch = Batch::new::<F>(cpu, words);
        follower.limb_batch(batch.matrix(), batch.k);
        let [own, other] = batch.words.high;
        (x, y) = (own.max(other).cast_unsigned(), own.min(other).unsigned_abs());
    }
    x
}

/// Runs batches until both numbers have fewer than `LEN` limbs, or if that is one, than 64 bits.
#[inline(always)]
fn fixed<const LEN: usize, F: Follower>(
    cpu: Cpu,
    pair: &mut [[u64; 5]; 2],
    follower: &mut F,
) -> Result<(), Irregular> {
    if const { LEN <= F::LAST_LIMBS } {
        return Ok(());
    }
    let ([mut x, mut y], mut outcome) = (*pair, Ok(()));
    while (x[LEN - 1] | y[LEN - 1]) >> if LEN == 1 { 63 } else { 0 } != 0 {
        if let Err(irregular) = batch(cpu, Cpu::PORTABLE, &mut x[..=LEN], &mut y[..=LEN], follower)
        {
            outcome = Err(irregular);
            break;
        }
        (x, y) = ([x[1], x[2], x[3], x[4], 0], [y[1], y[2], y[3], y[4], 0]);
    }
    *pair = [x, y];
    outcome
}

/// One batch on two odd numbers in all but the last limb of the slices. It leaves them in all but the
/// first, and returns the bits of both top limbs. Or it leaves them as they are.
#[inline(always)]
fn batch<F: Follower>(
    cpu: Cpu,
    mixer: Cpu,
    x: &mut [u64],
    y: &mut [u64],
    follower: &mut F,
) -> Result<u64, Irregular> {
    tally::count(|steps| &mut steps.batches);
    let len = x.len() - 1;
    let shift = (x[len - 1] | y[len - 1]).leading_zeros();
    let leading =
        |side: &[u64]| funnel_left(if len > 1 { side[len - 2] } else { 0 }, side[len - 1], shift);
    let high = [leading(x) >> 1, leading(y) >> 1];
    let batch = Batch::new::<F>(cpu, SteinWords::new([x[0], y[0]], high, most_bits::<F>()));
    let is_usable = !F::EXACT || batch.words.is_certain(ERROR);
    let Some(m) = batch.scaled_matrix().filter(|_| is_usable) else {
        cold();
        if !is_usable {
            tally::count(|steps| &mut steps.doubts);
        }
        return Err(Irregular((is_usable && batch.k > 0).then_some(batch)));
    };
    let (WordMatrix([a, b, c, d]), scale) = (m, 64 - batch.k);
    let unscaled = WordMatrix([a >> scale, b >> scale, c >> scale, d >> scale]);
    debug_assert_eq!(unscaled, batch.matrix());
    follower.flip(batch.flips());
    // The next batch waits for the numbers, and not for the follower.
    let top = apply::<F>(mixer, x, y, m);
    follower.limb_batch(unscaled, batch.k);
    debug_assert!(x[0] | y[0] == 0 && x[1] & y[1] & 1 == 1);
    Ok(top)
}

#[cold]
fn cold() {}

/// Sets the slices to the matrix times all but their last limbs. Returns the bits of those.
#[inline(always)]
fn apply<F: Follower>(cpu: Cpu, x: &mut [u64], y: &mut [u64], m: BatchMatrix) -> u64 {
    let len = x.len() - 1;
    [x[len], y[len]] = cpu.mix::<true>(&mut x[..len], &mut y[..len], m.0);
    debug_assert!(!F::EXACT || (x[len] | y[len]) >> 63 == 0);
    // The top words can misjudge which of two close numbers is the larger.
    if !F::EXACT && (x[len] | y[len]) >> 63 != 0 {
        cold();
        tally::count(|steps| &mut steps.doubts);
        for side in [&mut *x, &mut *y] {
            if is_negative(side) {
                negate(side);
            }
        }
    }
    x[len] | y[len]
}
