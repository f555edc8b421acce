//! Products through the transform. It gives each coefficient as an exact integer, which is then reduced.

use core::array::from_fn;

use super::field::Field;
use crate::limbs::mul::ntt::{Plan, RADICES, TOP_OFFSET};
use crate::limbs::{Buffer, Scratch, wide_mul};

/// A square matrix of one or four polynomials, transformed once for several products.
pub(super) struct Spectra<'s, const N: usize> {
    plan: Plan,
    /// The highest degree of an entry.
    degree: usize,
    entries: [[Buffer<'s>; N]; N],
}

impl<'s, const N: usize> Spectra<'s, N> {
    /// With a transform of at least `len`. `None` if no transform on whole words is exact.
    pub(super) fn new(entries: [[&[u64]; N]; N], len: usize, s: &mut Scratch<'s>) -> Option<Self> {
        let longest = entries.as_flattened().iter().fold(1, |most, entry| entry.len().max(most));
        let plan =
            s.plan(len.max(longest), N * longest).filter(|plan| plan.period() == plan.len())?;
        let entries = entries.map(|row| {
            row.map(|entry| {
                let mut spectrum = s.take(plan.words());
                s.transform(plan).forward(&mut spectrum, entry);
                spectrum
            })
        });
        Some(Self { plan, degree: longest - 1, entries })
    }

    /// Adds to `out` the coefficients from `start` on of the matrix, or its transpose, times `column`.
    /// They come in pieces, each from the part of a cyclic product that nothing has wrapped into.
    pub(super) fn add_product(
        &self,
        f: Field,
        (mut out, start): ([&mut [u64]; N], usize),
        column: [&[u64]; N],
        transposed: bool,
        s: &mut Scratch<'_>,
    ) {
        let (len, end, mut s) = (self.plan.len(), start + out[0].len(), s.frame());
        let longest = column.iter().fold(0, |most, entry| entry.len().max(most)).min(end);
        let mut work: [Buffer<'_>; N] = from_fn(|_| s.take(self.plan.words()));
        let (cpu, transform, residue) = (s.cpu(), s.transform(self.plan), recombiner(f));
        let mut at = start;
        while at < end {
            let lowest = at.saturating_sub(self.degree);
            let next = end.min(if longest + self.degree <= len + at {
                lowest + len
            } else {
                at + len - self.degree
            });
            for (work, entry) in work.iter_mut().zip(column) {
                transform.forward(work, &entry[lowest.min(entry.len())..next.min(entry.len())]);
            }
            match (&mut work[..], self.entries.as_flattened()) {
                ([x, y], [a, b, c, d]) if transposed => transform.mix([x, y], [a, c, b, d], false),
                ([x, y], [a, b, c, d]) => transform.mix([x, y], [a, b, c, d], false),
                (work, entries) => transform.scale(&mut work[0], &entries[0]),
            }
            for (work, out) in work.iter_mut().zip(&mut out) {
                let (coefficients, out) =
                    (transform.coefficients(work), &mut out[at - start..next - start]);
                cpu.specialised(
                    #[inline(always)]
                    |_| {
                        coefficients.zip_from(at - lowest, out, |sum, digits| {
                            *sum = f.add(*sum, residue(digits))
                        })
                    },
                );
            }
            at = next;
        }
    }
}

/// From the digits of a sum of products to its residue.
fn recombiner(f: Field) -> impl Fn([u64; 3]) -> u64 {
    let first = f.import(RADICES[0]);
    let (first, second) = (f.export(first), f.mul(first, RADICES[1]));
    let offset = f.neg(f.mul(f.import(second), TOP_OFFSET));
    #[inline(always)]
    move |[v0, v1, v2]| {
        f.modulus.reduce(
            wide_mul(v1, first) + wide_mul(v2, second) + u128::from(v0) + u128::from(offset),
        )
    }
}
