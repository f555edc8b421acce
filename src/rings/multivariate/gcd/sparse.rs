//! Sparse interpolation, after Ben-Or and Tiwari, as Hu and Monagan apply it to the gcd.
//!
//! At the points `shift·ratioᵏ`, each coefficient of an image is a sum of geometric sequences, one for each of
//! its terms. For the first prime the ratios are roots of unity, so that the logarithm of each sequence's ratio
//! spells out its monomial. For later primes the monomials are known, and half as many images do.

use alloc::vec;
use alloc::vec::Vec;

use super::images::evaluate;
use super::logarithms::Group;
use super::problem::{Interpolation, Problem, Values};
use super::random::Random;
use super::recurrence::{Recurrence, weights};
use crate::limbs::Scratch;
use crate::rings::integral::Reducer;
use crate::rings::modular::Field;

/// Modulo an unlucky prime the images need not be those of any polynomial, and may obey no short recurrence. So
/// after this many, another prime checks their degree. That costs about as much as a few more of them.
const TRUSTED_IMAGES: u64 = 64;

/// The images of H along one geometric sequence of points.
struct Walk<'a> {
    problem: &'a Problem<'a>,
    f: Field,
    values: Values,
    ratios: &'a Values,
}

impl Walk<'_> {
    fn next(&mut self, s: &mut Scratch<'_>) -> Option<Vec<u64>> {
        let gcd = self.problem.gcd_in(self.f, 0, &self.values, s)?;
        let image = self.problem.scaled(self.f, gcd, &self.values[2]);
        self.advance();
        image
    }

    fn advance(&mut self) {
        let f = self.f;
        for (values, ratios) in self.values.iter_mut().zip(self.ratios) {
            values.iter_mut().zip(ratios).for_each(|(value, &ratio)| *value = f.mul(*value, ratio));
        }
    }
}

/// The value of each monomial of the problem at a point.
fn monomials(problem: &Problem<'_>, f: Field, point: &[u64]) -> Values {
    problem.evaluate(f, point, problem.tables.map(|table| vec![f.one; table.len()]))
}

/// Variables whose exponents are the digits of one logarithm: the place value of each variable, or zero.
type Digits = Vec<u64>;

/// As few sets of digits, of at most so many bits, as hold all but the main variable; and the bits of the largest.
/// `None` if one variable alone is too large.
fn digit_sets(problem: &Problem<'_>, most_bits: u32) -> Option<(Vec<Digits>, u32)> {
    let fresh = || vec![0; problem.variables() - 1];
    let (mut sets, mut current, mut place) = (Vec::new(), fresh(), 1u64);
    for at in 0..current.len() {
        let radix = Some(problem.bound(at + 1) + 1).filter(|&radix| radix <= 1 << most_bits)?;
        if place.saturating_mul(radix) > 1 << most_bits {
            sets.push(core::mem::replace(&mut current, fresh()));
            place = 1;
        }
        (current[at], place) = (place, place * radix);
    }
    let bits = if sets.is_empty() { place.next_power_of_two().ilog2() } else { most_bits };
    sets.push(current);
    Some((sets, bits))
}

/// The monomials of H. Those with one power of the main variable stand together.
pub(super) struct Sparse<'a> {
    problem: &'a Problem<'a>,
    columns: Vec<Vec<u64>>,
}

impl<'a> Sparse<'a> {
    /// Finds the monomials and their coefficients modulo a smooth prime, from the values of the terms at `shift`.
    pub(super) fn new(
        problem: &'a Problem<'a>,
        f: Field,
        (shift, values): (&[u64], Values),
        random: &mut Random,
        s: &mut Scratch<'_>,
    ) -> Option<(Self, Vec<u64>)> {
        let (sets, bits) = digit_sets(problem, Group::most_bits(f))?;
        let (group, (first, others)) = (Group::new(f, bits), sets.split_first()?);
        let point = |places: &[u64]| Vec::from_iter(places.iter().map(|&place| group.power(place)));
        // The variables of the other sets get random places, so that all monomials have their own ratio.
        let places = Vec::from_iter(
            first.iter().map(|&place| if place == 0 { random.word() } else { place }),
        );
        let ratios = &monomials(problem, f, &point(&places));
        let start = if others.is_empty() { Values::default() } else { values.clone() };

        let mut walk = Walk { problem, f, values, ratios };
        let mut image = walk.next(s)?;
        let powers = (0..problem.len).filter(|&power| image[power] != 0);
        let mut sequences = Vec::from_iter(powers.map(|power| (power, Recurrence::new(f), false)));
        // Two images for each term fix a recurrence, and the next one confirms it.
        let most_terms = (1..problem.variables()).map(|at| problem.bound(at) + 1);
        let most_images = most_terms.fold(2, u64::saturating_mul).saturating_add(1);
        for count in 1.. {
            for (power, sequence, is_done) in sequences.iter_mut().filter(|it| !it.2) {
                *is_done = sequence.push(f, image[*power]);
            }
            if sequences.iter().all(|it| it.2) {
                break;
            } else if count == most_images
                || count == TRUSTED_IMAGES && problem.is_refuted(random, s)
            {
                return None;
            }
            image = walk.next(s)?;
        }

        let mut sparse = Self { problem, columns: vec![Vec::new(); problem.variables()] };
        let (mut keys, mut roots, mut fractions) = (Vec::new(), Vec::new(), Vec::new());
        for (power, sequence, _) in sequences {
            keys.extend(group.logarithms(sequence.polynomial(), s)?);
            let known = roots.len();
            roots.extend(keys[known..].iter().map(|&key| group.power(key)));
            fractions.extend(weights(f, &roots[known..], &sequence.values)?);
            sparse.columns[0].resize(keys.len(), power as u64);
        }
        // A walk that starts a set's powers of ω further on has each term that much larger.
        for set in others {
            let values = problem.evaluate(f, &point(set), start.clone());
            let moved = sparse.solve(Walk { problem, f, values, ratios }, &roots, s)?;
            let logarithms =
                moved.iter().zip(&fractions).map(|(moved, own)| group.logarithm(moved[0], own[0]));
            sparse.spell(set, &logarithms.collect::<Option<Vec<_>>>()?);
        }
        for (column, place) in sparse.columns[1..].iter().zip(&places) {
            keys.iter_mut().zip(column).for_each(|(key, it)| {
                *key = key.wrapping_sub(it.wrapping_mul(*place)) % (1 << group.bits)
            });
        }
        sparse.spell(first, &keys);
        let residues = sparse.unshifted(f, shift, &fractions);
        Some((sparse, residues))
    }

    /// Reads the exponents of a set of variables from the logarithm of each term.
    fn spell(&mut self, set: &Digits, logarithms: &[u64]) {
        for (at, &place) in set.iter().enumerate().filter(|digit| *digit.1 != 0) {
            let radix = self.problem.bound(at + 1) + 1;
            self.columns[at + 1] = logarithms.iter().map(|it| it / place % radix).collect();
        }
    }

    /// The value of each term at the start of a walk, as a fraction, given its ratio.
    fn solve(
        &self,
        mut walk: Walk<'_>,
        roots: &[u64],
        s: &mut Scratch<'_>,
    ) -> Option<Vec<[u64; 2]>> {
        let runs = || self.columns[0].chunk_by(|a, b| a == b);
        // One image more than the terms need shows whether any is missing.
        let count = runs().map(<[u64]>::len).max()? + 1;
        let images = (0..count).map(|_| walk.next(s)).collect::<Option<Vec<_>>>()?;
        let mut fractions = Vec::with_capacity(roots.len());
        for run in runs() {
            let values = Vec::from_iter(images.iter().map(|image| image[run[0] as usize]));
            fractions.extend(weights(walk.f, &roots[fractions.len()..][..run.len()], &values)?);
        }
        (images[0].iter().filter(|&&it| it != 0).count() <= runs().count()).then_some(fractions)
    }

    /// The coefficients, from the values of the terms at a point.
    fn unshifted(&self, f: Field, point: &[u64], fractions: &[[u64; 2]]) -> Vec<u64> {
        let mut below = Vec::from_iter(fractions.iter().map(|fraction| fraction[1]));
        evaluate(f, &self.columns[1..], point, &mut below);
        fractions
            .iter()
            .zip(below)
            .map(|(fraction, below)| f.mul(fraction[0], f.invert(below)))
            .collect()
    }
}

impl Interpolation for Sparse<'_> {
    fn columns(&self) -> &[Vec<u64>] {
        &self.columns
    }

    fn residues(
        &self,
        reducer: &Reducer,
        random: &mut Random,
        s: &mut Scratch<'_>,
    ) -> Option<Vec<u64>> {
        let (f, problem) = (reducer.f, self.problem);
        // The point is its own ratio.
        let point = random.point(problem.variables() - 1);
        let mut walk = Walk {
            problem,
            f,
            values: problem.residues(reducer),
            ratios: &monomials(problem, f, &point),
        };
        walk.advance();
        let mut roots = vec![f.one; self.columns[0].len()];
        evaluate(f, &self.columns[1..], &point, &mut roots);
        Some(self.unshifted(f, &point, &self.solve(walk, &roots, s)?))
    }
}
