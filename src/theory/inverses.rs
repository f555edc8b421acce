//! Many inverses under one modulus, from one inversion.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::arch::Cpu;
use crate::error::Error;
use crate::gcd::dispatch::Algorithm;
use crate::gcd::inverse::inverse;
use crate::gcd::plain::gcd;
use crate::int::Int;
use crate::limbs::add::distance;
use crate::limbs::config::Config;
use crate::limbs::div::{div_rem, remainder};
use crate::limbs::montgomery::OddModulus;
use crate::limbs::mul::mul;
use crate::limbs::{Scratch, assign, compare, trim, with_scratch};
use crate::operand::{FromLimbs, Operand, SignedLimbs, natural, read};

/// Beyond this, a division by a reciprocal is faster than Montgomery's reduction.
const MONTGOMERY_LIMBS: usize = 64;

/// Residues in a binary heap: node `i` is the product of the nodes `2i` and `2i + 1`, and the
/// values are the last `count` nodes. Node 0 is spare.
struct Heap<'a> {
    modulus: &'a [u64],
    /// With this, each product is also divided by a power of B. On the way down those cancel, so no
    /// value is converted.
    montgomery: Option<OddModulus<'a>>,
    limbs: Vec<u64>,
    count: usize,
}

impl Heap<'_> {
    #[inline]
    fn get(&self, node: usize) -> &[u64] {
        trim(&self.limbs[node * self.modulus.len()..][..self.modulus.len()])
    }

    #[inline]
    fn set(&mut self, node: usize, value: &[u64]) {
        assign(&mut self.limbs[node * self.modulus.len()..][..self.modulus.len()], trim(value));
    }

    /// Sets a node to the residue of `value` or of its negative, and returns whether it is the latter.
    /// One that is next to the modulus is negated, so that it is short.
    #[inline]
    fn load(&mut self, node: usize, value: SignedLimbs<'_>) -> bool {
        match compare(value.magnitude, self.modulus) {
            Ordering::Less => self.set(node, value.magnitude),
            _ => with_scratch(
                value.magnitude.len(),
                self.modulus.len().min(value.magnitude.len() + 1 - self.modulus.len()),
                |s| self.set(node, &remainder(value.magnitude, self.modulus, s)),
            ),
        }
        let top = self.modulus.len() - 1;
        let near = top > 0 && self.modulus[top] - self.limbs[node * (top + 1) + top] <= 1;
        if near {
            self.negate(node);
        }
        near != value.negative
    }

    fn negate(&mut self, node: usize) {
        if !self.get(node).is_empty() {
            distance(
                Config::cpu(),
                &mut self.limbs[node * self.modulus.len()..][..self.modulus.len()],
                self.modulus,
            );
        }
    }

    /// Sets the node `target` to the product of two others.
    fn multiply(&mut self, target: usize, [left, right]: [usize; 2], s: &mut Scratch<'_>) {
        if let Some(modulus) = self.montgomery {
            let len = self.modulus.len();
            let (below, rest) = self.limbs.split_at_mut(target * len);
            let (out, above) = rest.split_at_mut(len);
            let factor = |node: usize| match node.checked_sub(target + 1) {
                Some(beyond) => &above[beyond * len..][..len],
                None => &below[node * len..][..len],
            };
            return modulus.product(out, [factor(left), factor(right)], s);
        }
        let (left, right, mut s) = (self.get(left), self.get(right), s.frame());
        let mut product = s.take(left.len() + right.len());
        mul(&mut product, left, right, &mut s);
        div_rem(&mut product, self.modulus, &mut s);
        self.set(target, &product);
    }

    /// Replaces by 1 each value under `node` that shares a factor with `common`, and notes it.
    fn weed(&mut self, node: usize, common: &[u64], invertible: &mut [bool], s: &mut Scratch<'_>) {
        let mut s = s.frame();
        let common = gcd(Algorithm::Auto, self.get(node), common, &mut s);
        if *common == [1] {
            return;
        }
        if node >= self.count {
            invertible[node - self.count] = false;
            self.set(node, &[1]);
        } else {
            self.weed(2 * node, &common, invertible, &mut s);
            self.weed(2 * node + 1, &common, invertible, &mut s);
            self.multiply(node, [2 * node, 2 * node + 1], &mut s);
        }
    }

    /// Replaces every value by its inverse, and clears `invertible` for those that have none.
    fn invert(&mut self, invertible: &mut [bool], s: &mut Scratch<'_>) {
        self.sweep(Direction::Up, s);
        let mut root = Vec::new();
        while inverse(self.get(1), self.modulus, &mut root, s).is_none() {
            self.weed(1, self.modulus, invertible, s);
        }
        self.set(1, &root);
        self.sweep(Direction::Down, s);
    }

    fn sweep(&mut self, direction: Direction, s: &mut Scratch<'_>) {
        let (cpu, len) = (s.cpu(), self.modulus.len());
        match (self.montgomery, len, direction) {
            (Some(modulus), 1, _) => short_sweep::<1>(cpu, modulus, &mut self.limbs, direction),
            (Some(modulus), 2, _) => short_sweep::<2>(cpu, modulus, &mut self.limbs, direction),
            (Some(modulus), 3, _) => short_sweep::<3>(cpu, modulus, &mut self.limbs, direction),
            (Some(modulus), 4, _) => short_sweep::<4>(cpu, modulus, &mut self.limbs, direction),
            (Some(modulus), 5, _) => short_sweep::<5>(cpu, modulus, &mut self.limbs, direction),
            (Some(modulus), 6, _) => short_sweep::<6>(cpu, modulus, &mut self.limbs, direction),
            (.., Direction::Up) => (1..self.count)
                .rev()
                .for_each(|node| self.multiply(node, [2 * node, 2 * node + 1], s)),
            (.., Direction::Down) => {
                for node in 1..self.count {
                    self.multiply(0, [node, 2 * node + 1], s);
                    self.multiply(2 * node + 1, [node, 2 * node], s);
                    self.limbs.copy_within(..len, 2 * node * len);
                }
            }
        }
    }
}

#[derive(Clone, Copy)]
enum Direction {
    /// Each parent becomes the product of its children.
    Up,
    /// Each child becomes its inverse: its parent's times its sibling.
    Down,
}

/// [`Heap::sweep`] for a modulus of `LEN` limbs.
#[inline(never)]
fn short_sweep<const LEN: usize>(
    cpu: Cpu,
    modulus: OddModulus<'_>,
    limbs: &mut [u64],
    direction: Direction,
) {
    let nodes = limbs.as_chunks_mut::<LEN>().0;
    let parents = 1..nodes.len() / 2;
    match direction {
        Direction::Up => {
            for node in parents.rev() {
                nodes[node] = modulus.short_product(cpu, &nodes[2 * node], &nodes[2 * node + 1]);
            }
        }
        Direction::Down => {
            for node in parents {
                let (parent, [left, right]) = (nodes[node], [nodes[2 * node], nodes[2 * node + 1]]);
                for (child, sibling) in nodes[2 * node..].iter_mut().zip(&[right, left]) {
                    *child = modulus.short_product(cpu, &parent, sibling);
                }
            }
        }
    }
}

/// [`mod_inverse`](crate::mod_inverse) of each value, for one inversion and three modular products
/// a value. A value that has no inverse gets `None`; finding it costs O(log count) gcds.
///
/// # Errors
/// [`Error::ZeroModulus`].
///
/// ```
/// assert_eq!(limbgcd::theory::mod_inverse_all(&[3, 4, -1], &10), Ok(vec![Some(7), None, Some(9)]));
/// ```
pub fn mod_inverse_all<T: Operand + FromLimbs>(
    values: &[T],
    modulus: &T,
) -> Result<Vec<Option<T>>, Error> {
    let (modulus, count) = (Int::modulus(modulus)?, values.len());
    let (modulus, len) = (modulus.limbs(), modulus.limbs().len());
    let mut heap = Heap { modulus, montgomery: None, limbs: vec![0; 2 * count * len], count };
    let load = |(node, value)| read(value, |value| heap.load(node, value));
    let negated: Vec<bool> = (count..).zip(values).map(load).collect();
    // Montgomery's products are quadratic, and never short; but unrolled ones always pay.
    let all = match len {
        ..=6 => count * len,
        _ => (count..2 * count).map(|node| heap.get(node).len()).sum(),
    };
    if modulus[0] % 2 == 1 && len <= MONTGOMERY_LIMBS && 2 * all >= count * len {
        heap.montgomery = Some(OddModulus::new(modulus));
    }
    let mut invertible = vec![true; count];
    if count > 0 {
        with_scratch(len + all.min(len), all.min(len), |s| heap.invert(&mut invertible, s));
    }
    let mut inverse = |index: usize| {
        if negated[index] {
            heap.negate(count + index);
        }
        natural(heap.get(count + index))
    };
    Ok((0..count).map(|index| invertible[index].then(|| inverse(index))).collect())
}
