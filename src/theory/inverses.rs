//! Many inverses under one modulus, from one inversion.

use alloc::vec;
use alloc::vec::Vec;

use crate::error::Error;
use crate::gcd::cofactors::inverse;
use crate::gcd::dispatch::{Algorithm, gcd};
use crate::int::Int;
use crate::limbs::add::sub;
use crate::limbs::div::div_rem;
use crate::limbs::mul::mul;
use crate::limbs::{Scratch, assign, trim, with_scratch};
use crate::operand::{FromLimbs, Operand, natural};

/// Residues in a binary heap: node `i` is the product of the nodes `2i` and `2i + 1`, and the
/// values are the last `count` nodes.
struct Heap<'a> {
    modulus: &'a [u64],
    limbs: Vec<u64>,
    count: usize,
}

impl Heap<'_> {
    fn get(&self, node: usize) -> &[u64] {
        trim(&self.limbs[node * self.modulus.len()..][..self.modulus.len()])
    }

    fn set(&mut self, node: usize, value: &[u64]) {
        assign(&mut self.limbs[node * self.modulus.len()..][..self.modulus.len()], trim(value));
    }

    /// Sets the node `target` to the product of two nodes.
    fn multiply(&mut self, target: usize, [left, right]: [usize; 2], s: &mut Scratch<'_>) {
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
        (1..self.count).rev().for_each(|node| self.multiply(node, [2 * node, 2 * node + 1], s));
        let root = loop {
            match inverse(self.get(1), false, self.modulus, s) {
                Some(root) => break root,
                None => self.weed(1, self.modulus, invertible, s),
            }
        };
        self.set(1, &root);
        // A child's inverse is its parent's times its sibling. Node 0 is spare.
        for node in 1..self.count {
            self.multiply(0, [node, 2 * node + 1], s);
            self.multiply(2 * node + 1, [node, 2 * node], s);
            self.limbs.copy_within(..self.modulus.len(), 2 * node * self.modulus.len());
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
    let mut heap =
        Heap { modulus: modulus.limbs(), limbs: vec![0; 2 * count * modulus.limbs().len()], count };
    // The sizes of the nearest residues are inverted, so that a short value stays short.
    let (len, mut all, mut negative) = (modulus.limbs().len(), 0, Vec::with_capacity(count));
    for (index, value) in values.iter().enumerate() {
        let residue = Int::of(value).nearest_residue(&modulus);
        heap.set(count + index, residue.limbs());
        negative.push(residue.is_negative());
        all = len.min(all + residue.limbs().len());
    }
    let mut invertible = vec![true; count];
    if count > 0 {
        with_scratch(len + all, all, |s| heap.invert(&mut invertible, s));
    }
    let inverse = |index: usize| match heap.get(count + index) {
        size if negative[index] => with_scratch(len, 0, |s| {
            let mut complement = s.copy(modulus.limbs());
            sub(s.cpu(), &mut complement, size);
            natural(&complement)
        }),
        size => natural(size),
    };
    Ok((0..count).map(|index| invertible[index].then(|| inverse(index))).collect())
}
