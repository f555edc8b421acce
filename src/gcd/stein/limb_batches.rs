//! Batches of Stein steps on 64-bit limbs.
//!
//! A batch's matrix is scaled so that the results are too large by exactly one limb. Dropping it
//! takes the place of a shift.

use core::array::from_fn;

use super::batch::{Batch, most_bits, spread};
use super::follower::Follower;
use crate::arch::{Cpu, SteinWords};
use crate::gcd::tally::{self, Step};
use crate::limbs::add::{is_negative, negate};
use crate::limbs::double;
use crate::limbs::shift::funnel_left;

/// The high words start within 1 of the truth, and each of at most 62 steps adds less than 1.
const ERROR: u64 = 63;

/// Why a run of batches ended.
pub(super) enum Stop {
    /// The numbers came down to the follower's last limbs.
    Short([u128; 2]),
    /// The numbers are between these limbs, and long enough for digits. There is a free limb below.
    Long { start: usize, end: usize },
    /// The numbers, times one power of two, are between these limbs.
    Irregular { start: usize, end: usize, cause: Break },
}

/// Why a batch broke off a run. The numbers fill their whole slices, times one power of two.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Break {
    /// No step could be decided: their low words agree, or an exact follower's batch was in doubt.
    Stalled,
    /// One is much the shorter.
    Uneven,
    /// The batch was taken, but one number hardly changed.
    Unscaled,
}

/// Runs batches on two odd numbers of `len` limbs, whose window slides up the buffers. While they
/// have `long` limbs or more, it runs only one: that ends many a short chain.
pub(super) fn run(
    cpu: Cpu,
    [x, y]: [&mut [u64]; 2],
    len: usize,
    long: usize,
    follower: &mut impl Follower,
) -> Stop {
    cpu.specialised(
        #[inline(always)]
        || batches(cpu, [x, y], len, long, follower),
    )
}

#[inline(always)]
fn batches<F: Follower>(
    cpu: Cpu,
    [x, y]: [&mut [u64]; 2],
    mut len: usize,
    long: usize,
    follower: &mut F,
) -> Stop {
    let (capacity, mut start) = (x.len().min(y.len()), 0);
    while len > 4 {
        if start + len == capacity {
            x.copy_within(start..capacity, 0);
            y.copy_within(start..capacity, 0);
            start = 0;
        }
        let (x, y) = (&mut x[start..=start + len], &mut y[start..=start + len]);
        if let Err(cause) = batch(cpu, cpu, x, y, follower) {
            return Stop::Irregular { start, end: start + len + 1, cause };
        }
        start += 1;
        len -= usize::from(x[len] | y[len] == 0);
        if len >= long && x[1] != y[1] {
            return Stop::Long { start, end: start + len };
        }
    }

    // The last limbs stay in registers, under kernels that the compiler unrolls.
    let limbs = |side: &[u64]| from_fn(|i| if i < len { side[start + i] } else { 0 });
    let mut pair = [limbs(x), limbs(y)];
    match last_batches(cpu, &mut pair, follower) {
        Ok(()) => Stop::Short([double(pair[0][0], pair[0][1]), double(pair[1][0], pair[1][1])]),
        Err(cause) => {
            x[..5].copy_from_slice(&pair[0]);
            y[..5].copy_from_slice(&pair[1]);
            Stop::Irregular { start: 0, end: 5, cause }
        }
    }
}

#[inline(always)]
fn last_batches<F: Follower>(
    cpu: Cpu,
    pair: &mut [[u64; 5]; 2],
    follower: &mut F,
) -> Result<(), Break> {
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
        let mut words = SteinWords::new([x, y], [x, y], most_bits::<F>());
        words.high[1] = -y.cast_signed();
        let batch = Batch::new::<F>(cpu, words);
        follower.limb_batch(batch.m, batch.k);
        let [own, other] = batch.words.high;
        (x, y) = (own.max(other).cast_unsigned(), own.min(other).unsigned_abs());
    }
    x
}

/// Runs batches until both numbers have fewer than `LEN` limbs, or if that is one, than 64 bits.
#[inline(always)]
fn fixed<const LEN: usize, F: Follower>(
    cpu: Cpu,
    [x, y]: &mut [[u64; 5]; 2],
    follower: &mut F,
) -> Result<(), Break> {
    while LEN > F::LAST_LIMBS && (x[LEN - 1] | y[LEN - 1]) >> if LEN == 1 { 63 } else { 0 } != 0 {
        batch(cpu, Cpu::PORTABLE, &mut x[..=LEN], &mut y[..=LEN], follower)?;
        for side in [&mut *x, &mut *y] {
            *side = from_fn(|i| if i < LEN { side[i + 1] } else { 0 });
        }
    }
    Ok(())
}

/// One batch on two odd numbers in all but the last limb of the slices. Unless it breaks off, it
/// leaves them in all but the first.
#[inline(always)]
fn batch<F: Follower>(
    cpu: Cpu,
    mixer: Cpu,
    x: &mut [u64],
    y: &mut [u64],
    follower: &mut F,
) -> Result<(), Break> {
    let len = x.len() - 1;
    let shift = (x[len - 1] | y[len - 1]).leading_zeros();
    let leading =
        |side: &[u64]| funnel_left(if len > 1 { side[len - 2] } else { 0 }, side[len - 1], shift);
    let (high, room) = ([leading(x), leading(y)], most_bits::<F>());
    (x[len], y[len]) = (0, 0);
    if x[0].wrapping_sub(y[0]) << (63 - room) == 0 {
        return Err(Break::Stalled);
    }
    if high[0].min(high[1]) == 0 {
        return Err(Break::Uneven);
    }

    let words = SteinWords::new([x[0], y[0]], [high[0] >> 1, high[1] >> 1], room);
    let batch = Batch::new::<F>(cpu, words);
    if F::EXACT && !batch.words.is_certain(ERROR) {
        tally::count(Step::Doubt);
        return Err(Break::Stalled);
    }
    let Batch { m, k, .. } = batch;
    follower.limb_batch(m, k);
    follower.flip(batch.flips());

    // The entries are near 2^44, unless one number hardly changed.
    let scales = spread(m) < 1 << k >> 2;
    let scale = if scales { 64 - k } else { 0 };
    let scaled = [m[0] << scale, m[1] << scale, m[2] << scale, m[3] << scale];
    [x[len], y[len]] = mixer.mix::<true>(&mut x[..len], &mut y[..len], scaled);
    // The top words can misjudge which of two close numbers is the larger.
    for side in [x, y] {
        debug_assert!(!(F::EXACT && is_negative(side)));
        if !F::EXACT && is_negative(side) {
            tally::count(Step::Doubt);
            negate(side);
        }
    }
    if scales { Ok(()) } else { Err(Break::Unscaled) }
}
