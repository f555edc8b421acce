//! Splitting the moduli that divide the product of all the others.
//!
//! Such a modulus either has a proper gcd with the product of one half of the suspects, or divides
//! that product too, and is followed into that half. All that are in one half at once share their
//! remainder trees.

use alloc::vec::Vec;
use core::ops::Range;

use crate::api::gcd;
use crate::int::Int;
use crate::tree;

/// Replaces each part that is all of its suspect by a proper factor, where any gcd yields one. The
/// suspects are distinct.
pub(super) fn refine(suspects: &[Int], parts: &mut [Int]) {
    let whole: Vec<usize> = (0..suspects.len()).filter(|&at| parts[at] == suspects[at]).collect();
    search(suspects, 0..suspects.len(), &whole, parts);
}

/// Each target divides the product of the suspects in `range`, itself apart.
fn search(suspects: &[Int], range: Range<usize>, targets: &[usize], parts: &mut [Int]) {
    if range.len() < 2 {
        // What is left of a multiple may still hold a part of the target.
        for &at in targets {
            let common = gcd(&suspects[range.start].div_exact(&suspects[at]), &suspects[at]);
            if !common.is_one() {
                parts[at] = common;
            }
        }
        return;
    }
    let middle = range.start + range.len() / 2;
    for half in [range.start..middle, middle..range.end] {
        let open = targets.iter().copied().filter(|&at| parts[at] == suspects[at]);
        let (inside, outside): (Vec<usize>, Vec<usize>) = open.partition(|at| half.contains(at));
        let (factors, mut residues) = (&suspects[half.clone()], Vec::new());
        if !inside.is_empty() {
            let mut all = tree::product_of_others(factors, &|_, residue| residue);
            residues.extend(inside.iter().map(|at| core::mem::take(&mut all[at - half.start])));
        }
        if !outside.is_empty() {
            let moduli: Vec<Int> = outside.iter().map(|&at| suspects[at].clone()).collect();
            residues.extend(tree::product_modulo_each(factors, &moduli, &|_, residue| residue));
        }
        let mut dividing = Vec::new();
        for (at, residue) in inside.into_iter().chain(outside).zip(residues) {
            match gcd(&residue, &suspects[at]) {
                common if common == suspects[at] => dividing.push(at),
                common if !common.is_one() => parts[at] = common,
                _ => {}
            }
        }
        if !dividing.is_empty() {
            search(suspects, half, &dividing, parts);
        }
    }
}
