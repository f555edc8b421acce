//! Euclid's algorithm modulo 2 and 3, on 64 coefficients at a time.

use alloc::vec::Vec;

use super::field::Field;
use crate::arch::Cpu;
use crate::limbs::shift::funnel_left;

/// Each item has 64 coefficients: a word with a bit for each that is 1, and modulo 3 a word for each that is 2.
/// The last item is not zero.
struct Planes<const P: usize>(Vec<[u64; P]>);

impl<const P: usize> Planes<P> {
    /// Modulo 2 and 3, Montgomery's form of a residue is the residue itself.
    fn new(residues: &[u64]) -> Self {
        let plane = |chunk: &[u64], at: usize| {
            chunk.iter().rfold(0, |word, residue| word << 1 | residue >> at & 1)
        };
        Self(residues.chunks(64).map(|chunk| core::array::from_fn(|at| plane(chunk, at))).collect())
    }

    fn residues(&self) -> Vec<u64> {
        let residue = |power: usize| {
            self.0[power / 64].iter().rfold(0, |all, word| all << 1 | word >> (power % 64) & 1)
        };
        self.top().map_or(Vec::new(), |(degree, _)| (0..=degree).map(residue).collect())
    }

    /// The degree, and whether the leading coefficient is 1.
    #[inline(always)]
    fn top(&self) -> Option<(usize, bool)> {
        let last = self.0.last()?;
        let bit = (last[0] | last[P - 1]).ilog2();
        Some((64 * (self.0.len() - 1) + bit as usize, last[0] >> bit == 1))
    }

    /// Adds `other` times a power of x, or subtracts it.
    #[inline(always)]
    fn add(&mut self, other: &Self, power: usize, subtract: bool) {
        let (Some(first), Some(last)) = (other.0.first(), other.0.last()) else { return };
        let (start, count, turn) =
            (power / 64, (power % 64) as u32, 0u64.wrapping_sub(subtract.into()));
        self.0.resize(self.0.len().max(start + other.0.len() + 1), [0; P]);
        let add = |own: &mut [u64; P], below: &[u64; P], item: &[u64; P]| {
            let plane = |at: usize| funnel_left(below[at], item[at], count);
            let (ones, twos) = (plane(0), plane(P - 1));
            if P == 1 {
                return own[0] ^= ones;
            }
            // Negation exchanges the planes. The sum is Kawahara, Aoki and Takagi's formula.
            let change = (ones ^ twos) & turn;
            let (ones, twos) = (ones ^ change, twos ^ change);
            let differ = (own[0] | twos) ^ (own[P - 1] | ones);
            (own[0], own[P - 1]) = ((own[P - 1] | twos) ^ differ, (own[0] | ones) ^ differ);
        };
        let own = &mut self.0[start..=start + other.0.len()];
        add(&mut own[0], &[0; P], first);
        own[1..]
            .iter_mut()
            .zip(other.0.iter().zip(&other.0[1..]))
            .for_each(|(own, (below, item))| add(own, below, item));
        add(&mut own[other.0.len()], last, &[0; P]);
        while self.0.pop_if(|last| *last == [0; P]).is_some() {}
    }
}

fn reduce<const P: usize>(pair: &[Vec<u64>; 2], row: &mut [Vec<u64>], cpu: Cpu) {
    let unit = |present: bool| Planes::<P>::new(&[1][..usize::from(present && row.len() > 1)]);
    let mut first = [Planes::new(&pair[0]), unit(true), unit(false)];
    let mut second = [Planes::new(&pair[1]), unit(false), unit(true)];
    let (mut a, mut b) = (&mut first[..row.len()], &mut second[..row.len()]);
    cpu.specialised(
        #[inline(always)]
        |_| {
            while let Some((degree, is_one)) = b[0].top() {
                while let Some((own, same)) = a[0].top().filter(|top| top.0 >= degree) {
                    for (a, b) in a.iter_mut().zip(&*b) {
                        a.add(b, own - degree, same == is_one);
                    }
                }
                core::mem::swap(&mut a, &mut b);
            }
        },
    );
    row.iter_mut().zip(&*a).for_each(|(out, planes)| *out = planes.residues());
}

/// A gcd, and with three columns its cofactors. `None` for another prime, or if the
/// polynomials are so long that the half-gcd is faster.
pub(super) fn last_row<const N: usize>(
    f: Field,
    pair: &[Vec<u64>; 2],
    cpu: Cpu,
) -> Option<[Vec<u64>; N]> {
    let reduce = match (f.prime(), pair[0].len().min(pair[1].len()) >> 17) {
        (2, 0..8) => reduce::<1>,
        (3, 0..2) => reduce::<2>,
        _ => return None,
    };
    let mut row = [const { Vec::new() }; N];
    reduce(pair, &mut row, cpu);
    Some(row)
}
