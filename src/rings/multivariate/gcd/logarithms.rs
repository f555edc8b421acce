//! Roots of unity whose order is a power of two, and the logarithms of a polynomial's roots among them.

use alloc::vec;
use alloc::vec::Vec;

use crate::limbs::Scratch;
use crate::progress;
use crate::rings::modular::{self, Field, trimmed};

/// The most bits in the order of a root of unity.
pub(super) const ORDER_BITS: u32 = 48;

/// The powers of a root of unity ω of order 2^bits. The bits are a multiple of four.
pub(super) struct Group {
    f: Field,
    pub(super) bits: u32,
    /// At i, the first sixteen powers of ω^(16^i).
    windows: Vec<[u64; 16]>,
}

impl Group {
    /// The most bits that a group has in this field.
    pub(super) fn most_bits(f: Field) -> u32 {
        (f.prime() - 1).trailing_zeros().min(ORDER_BITS) / 4 * 4
    }

    pub(super) fn new(f: Field, bits: u32) -> Self {
        debug_assert!(bits <= Self::most_bits(f));
        let (bits, half) = (bits.max(1).next_multiple_of(4), f.prime() / 2);
        let non_square = (3..).map(|word| f.import(word)).find(|&it| f.power(it, half) != f.one);
        let mut base =
            f.power(non_square.expect("half of the residues are not squares"), (2 * half) >> bits);
        let window = |_| {
            let mut powers = [f.one; 16];
            (1..16).for_each(|at| powers[at] = f.mul(powers[at - 1], base));
            base = f.mul(powers[15], base);
            powers
        };
        Self { f, bits, windows: (0..bits / 4).map(window).collect() }
    }

    pub(super) fn power(&self, exponent: u64) -> u64 {
        let factors = self
            .windows
            .iter()
            .enumerate()
            .map(|(at, powers)| powers[(exponent >> (4 * at)) as usize % 16]);
        factors
            .skip(exponent.trailing_zeros() as usize / 4)
            .fold(self.f.one, |all, it| self.f.mul(all, it))
    }

    /// The exponent of each root. `None` unless the roots are distinct powers of ω.
    ///
    /// Graeffe's step squares all the roots, so `bits` steps take them to 1. On the way back, each root is one of
    /// the two square roots of a known one, and that gives one more bit of its exponent.
    pub(super) fn logarithms(&self, polynomial: Vec<u64>, s: &mut Scratch<'_>) -> Option<Vec<u64>> {
        let (f, count) = (self.f, polynomial.len() - 1);
        if let [constant, leading] = polynomial[..] {
            return self.logarithm(f.neg(constant), leading).map(|exponent| vec![exponent]);
        }
        let (mut levels, mut current) = (Vec::new(), polynomial);
        for _ in 0..self.bits {
            let parts =
                [0, 1].map(|at| trimmed(current.iter().skip(at).step_by(2).copied().collect()));
            let [even, odd] = parts.each_ref().map(|part| modular::product(f, part, part, s));
            current = even;
            current.resize(count + 1, 0);
            current[1..].iter_mut().zip(odd).for_each(|(own, it)| *own = f.sub(*own, it));
            levels.push(parts);
        }
        let (mut known, mut powers) = (vec![(0, f.one)], Vec::new());
        for (steps, parts) in levels.iter().enumerate().rev() {
            let mut next = Vec::with_capacity(count);
            for (exponent, square) in known {
                progress::pause(count);
                f.fill_powers(&mut powers, square, count / 2 + 1);
                let [even, odd] = parts
                    .each_ref()
                    .map(|part| f.plain_dot(part.iter().copied().zip(powers.iter().copied())));
                let root = self.power(exponent << steps);
                let (odd, bit) = (f.mul(odd, root), 1 << (self.bits as usize - 1 - steps));
                next.extend((even == f.neg(odd)).then_some((exponent, root)));
                next.extend((even == odd).then_some((exponent | bit, f.neg(root))));
            }
            known = next;
        }
        (known.len() == count).then(|| known.into_iter().map(|root| root.0).collect())
    }

    /// The exponent of a quotient, by Pohlig and Hellman's method, four bits at a time.
    pub(super) fn logarithm(&self, above: u64, below: u64) -> Option<u64> {
        let (f, mut exponent) = (self.f, 0u64);
        let squares =
            core::iter::successors(Some(f.mul(above, f.invert(below))), |&it| Some(f.mul(it, it)));
        let squares = Vec::from_iter(squares.take(self.bits as usize));
        for (done, square) in squares.iter().rev().skip(3).step_by(4).enumerate() {
            let (done, steps) = (4 * done as u32, self.bits - 4 * done as u32 - 4);
            let rest = f.mul(*square, self.power((exponent << steps).wrapping_neg()));
            exponent |=
                (self.windows.last()?.iter().position(|&root| root == rest)? as u64) << done;
        }
        Some(exponent)
    }
}
