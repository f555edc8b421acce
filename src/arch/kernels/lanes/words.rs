//! Stein's algorithm on one pair of words in each lane.

use super::contract::{Block, WORD_LANES, Words};

/// Vectors in flight. A step's latency is about four times its cost.
const VECTORS: usize = 4;

/// See `Cpu::narrow_gcds_in_lanes`.
#[inline(always)]
pub(in crate::arch) fn narrow_gcds<L: Words<u32>>(l: L, pairs: &mut Block<u32>, count: usize) {
    for start in (0..count).step_by(VECTORS * L::WIDTH) {
        let twos = steps(l, pairs, start);
        restore(l, &mut pairs[1][start..], twos);
    }
}

/// See `Cpu::gcds_in_lanes`. Once the pairs fit 32 bits, they go on in twice the lanes.
#[inline(always)]
pub(in crate::arch) fn gcds<L: Words<u64> + Words<u32>>(
    l: L,
    pairs: &mut Block<u64>,
    count: usize,
) {
    let width = VECTORS * <L as Words<u64>>::WIDTH;
    // No back end has fewer than two words in a vector.
    let mut twos = [[l.load(&pairs[0]); VECTORS]; WORD_LANES / VECTORS / 2];
    for (start, twos) in (0..count).step_by(width).zip(&mut twos) {
        *twos = steps(l, pairs, start);
    }
    let mut narrow = [[0; WORD_LANES]; 2];
    for (narrow, &word) in narrow.as_flattened_mut().iter_mut().zip(pairs.as_flattened()) {
        *narrow = word as u32;
    }
    narrow_gcds(l, &mut narrow, count);
    // A pair that has a high half has ended, and its low half has stayed as it was.
    for (gcd, &low) in pairs[1].iter_mut().zip(&narrow[1]) {
        *gcd = *gcd >> 32 << 32 | u64::from(low);
    }
    for (start, &twos) in (0..count).step_by(width).zip(&twos) {
        restore(l, &mut pairs[1][start..], twos);
    }
}

/// Takes steps on the odd parts of some pairs, from `start` on, until each is 0 and its odd gcd, or all are
/// words of 64 bits that fit 32. Returns the twos that each pair shared.
#[inline(always)]
fn steps<W, L: Words<W>>(l: L, [xs, ys]: &mut Block<W>, start: usize) -> [L::Vector; VECTORS] {
    let [xs, ys] = [&mut xs[start..][..VECTORS * L::WIDTH], &mut ys[start..][..VECTORS * L::WIDTH]];
    let (mut pairs, mut twos) = ([[l.load(xs); 2]; VECTORS], [l.load(xs); VECTORS]);
    for (at, (pair, twos)) in pairs.iter_mut().zip(&mut twos).enumerate() {
        let (x, y) = (l.load(&xs[at * L::WIDTH..]), l.load(&ys[at * L::WIDTH..]));
        (*pair, *twos) = (l.order(odd_part(l, x), odd_part(l, y)), l.twos(l.or(x, y)));
    }
    loop {
        let [mut smalls, mut larges] = pairs[0];
        for &[small, large] in &pairs[1..] {
            (smalls, larges) = (l.or(smalls, small), l.or(larges, large));
        }
        if l.is_zero(smalls) || l.is_narrowed(larges) {
            break;
        }
        // Equal numbers give 0 and their gcd, and further steps keep that.
        for _ in 0..3 {
            for pair in &mut pairs {
                *pair = l.order(pair[0], odd_part(l, l.sub(pair[1], pair[0])));
            }
        }
    }
    for (at, [small, large]) in pairs.into_iter().enumerate() {
        l.store(&mut xs[at * L::WIDTH..], small);
        l.store(&mut ys[at * L::WIDTH..], large);
    }
    twos
}

#[inline(always)]
fn odd_part<W, L: Words<W>>(l: L, x: L::Vector) -> L::Vector {
    l.without_twos(x, l.twos(x))
}

#[inline(always)]
fn restore<W, L: Words<W>>(l: L, gcds: &mut [W], twos: [L::Vector; VECTORS]) {
    for (gcds, twos) in gcds.chunks_exact_mut(L::WIDTH).zip(twos) {
        l.store(gcds, l.with_twos(l.load(gcds), twos));
    }
}
