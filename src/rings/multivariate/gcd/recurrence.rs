//! Sequences `vₖ = Σ cⱼ·rⱼᵏ` modulo a prime. Each obeys the recurrence whose polynomial has the roots `rⱼ`.

use alloc::vec;
use alloc::vec::Vec;

use crate::progress;
use crate::rings::modular::Field;

/// A sequence, and the shortest recurrence that it obeys so far, by Berlekamp and Massey's method.
pub(super) struct Recurrence {
    pub(super) values: Vec<u64>,
    /// Its coefficients, of the newest value first.
    current: Vec<u64>,
    /// The recurrence before the last growth, by how much that one failed, and how long ago.
    previous: (Vec<u64>, u64, usize),
}

impl Recurrence {
    pub(super) fn new(f: Field) -> Self {
        Self { values: Vec::new(), current: vec![f.one], previous: (vec![f.one], f.one, 0) }
    }

    /// Takes in a value. Returns whether the recurrence has now foretold a value that did not determine it.
    pub(super) fn push(&mut self, f: Field, value: u64) -> bool {
        self.values.push(value);
        self.previous.2 += 1;
        let error =
            f.plain_dot(self.current.iter().copied().zip(self.values.iter().rev().copied()));
        if error != 0 {
            let (earlier, scale, shift) = &self.previous;
            let len = shift + earlier.len();
            let replaced = (len > self.current.len()).then(|| self.current.clone());
            f.scale(&mut self.current, *scale);
            self.current.resize(self.current.len().max(len), 0);
            self.current[*shift..]
                .iter_mut()
                .zip(earlier)
                .for_each(|(own, &it)| *own = f.sub(*own, f.mul(error, it)));
            if let Some(replaced) = replaced {
                self.previous = (replaced, error, 0);
            }
        }
        self.values.len() >= 2 * self.current.len() - 1
    }

    /// From the constant up.
    pub(super) fn polynomial(&self) -> Vec<u64> {
        self.current.iter().rev().copied().collect()
    }
}

/// Each `cⱼ` as a numerator and a denominator, from the roots and at least as many values. `None` if one more
/// value is given, and does not fit them.
pub(super) fn weights(f: Field, roots: &[u64], values: &[u64]) -> Option<Vec<[u64; 2]>> {
    let mut all = vec![f.one];
    for &root in roots {
        progress::pause(all.len());
        all.insert(0, 0);
        (1..all.len()).for_each(|at| all[at - 1] = f.sub(all[at - 1], f.mul(root, all[at])));
    }
    let dot = |from: usize| {
        progress::pause(all.len());
        f.plain_dot(all[from..].iter().copied().zip(values.iter().copied()))
    };
    if values.len() > roots.len() && dot(0) != 0 {
        return None;
    }
    // The polynomial over x − rⱼ, taken as a recurrence, removes all terms but one.
    let numerator = Vec::from_iter((1..all.len()).map(dot));
    let weight = |&root: &u64| {
        let step = |[above, quotient, below]: [u64; 3], (&own, &it): (&u64, &u64)| {
            let quotient = f.add(f.mul(quotient, root), it);
            [f.add(f.mul(above, root), own), quotient, f.add(f.mul(below, root), quotient)]
        };
        progress::pause(all.len());
        let [above, _, below] = numerator.iter().zip(&all[1..]).rfold([0; 3], step);
        [above, below]
    };
    Some(roots.iter().map(weight).collect())
}
