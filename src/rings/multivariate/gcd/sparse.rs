//! Sparse interpolation, after Ben-Or and Tiwari, as Hu and Monagan apply it to the gcd.
//!
//! At the points `shift·ratioᵏ`, each coefficient of an image is a sum of geometric sequences, one for each of
//! its terms. For the first prime the ratios are roots of unity, so that the logarithm of each sequence's ratio
//! spells out its monomial. For later primes the monomials are known, and half as many images do.

use alloc::vec;
use alloc::vec::Vec;

use super::images::evaluate;
use super::logarithms::Group;
use super::problem::{GCD, Interpolation, Problem, Values, only};
use super::random::Random;
use super::recurrence::{Recurrence, weights};
use crate::limbs::Scratch;
use crate::rings::integral::Reducer;
use crate::rings::modular::Field;

/// Modulo an unlucky prime the images need not be those of any polynomial, and may obey no short recurrence. So
/// after this many, another prime checks their degree. That costs about as much as a few more of them.
const TRUSTED_IMAGES: usize = 64;

/// The images that pass before a target joins the race. A short gcd has settled by then, and pays nothing for the cofactors.
fn head_start(target: usize) -> usize {
    if target == GCD { 0 } else { 12 }
}

/// The images along one geometric sequence of points.
struct Walk<'a> {
    problem: &'a Problem<'a>,
    f: Field,
    values: Values,
    ratios: &'a Values,
}

impl Walk<'_> {
    fn next(&mut self, is_wanted: [bool; 3], s: &mut Scratch<'_>) -> Option<[Vec<u64>; 3]> {
        let (sides, leading) = (self.problem.sides(0, &self.values), &self.values[2]);
        let images = self.problem.images(self.f, (sides, leading), is_wanted, s);
        self.advance();
        images
    }

    fn advance(&mut self) {
        let f = self.f;
        for (values, ratios) in self.values.iter_mut().zip(self.ratios) {
            values.iter_mut().zip(ratios).for_each(|(value, &ratio)| *value = f.mul(*value, ratio));
        }
    }
}

/// A target in the race to settle first. Its sequences are solved one after another, so that a target that loses
/// costs little more than its images.
struct Runner {
    target: usize,
    handicap: usize,
    /// Those that the first image has. The middle ones come first, since they mostly have the most terms.
    powers: Vec<usize>,
    /// Their coefficients, image after image.
    values: Vec<u64>,
    settled: Vec<Recurrence>,
    current: Recurrence,
}

impl Runner {
    fn new(problem: &Problem<'_>, f: Field, target: usize, image: &[u64]) -> Self {
        let mut powers = Vec::from_iter((0..image.len()).filter(|&power| image[power] != 0));
        let (half, handicap) = (powers.len() / 2, problem.handicap(target));
        powers.rotate_left(half);
        Self {
            target,
            handicap,
            powers,
            values: Vec::new(),
            settled: Vec::new(),
            current: Recurrence::new(f),
        }
    }

    /// Takes in an image. Returns whether all its sequences have settled.
    fn run(&mut self, f: Field, image: &[u64]) -> bool {
        self.values.extend(self.powers.iter().map(|&power| image[power]));
        while self.settled.len() < self.powers.len() {
            let count = self.values.len() / self.powers.len();
            let value = |at: usize| self.values[at * self.powers.len() + self.settled.len()];
            if !(self.current.values.len()..count / self.handicap)
                .any(|at| self.current.push(f, value(at)))
            {
                return false;
            }
            self.settled.push(core::mem::replace(&mut self.current, Recurrence::new(f)));
        }
        true
    }
}

/// The value of each monomial of the problem at a point.
fn monomials(problem: &Problem<'_>, f: Field, point: &[u64]) -> Values {
    problem.evaluate(f, point, problem.tables.map(|table| vec![f.one; table.len()]))
}

/// Variables whose exponents are the digits of one logarithm: the place value of each variable, or zero.
type Digits = Vec<u64>;

/// For each but the main variable, the base of a digit that holds its exponent in any target.
fn radices(problem: &Problem<'_>) -> Vec<u64> {
    let mut radices = vec![0; problem.variables() - 1];
    for target in problem.targets() {
        (1..).zip(&mut radices).for_each(|(at, it)| *it = (problem.bound(target, at) + 1).max(*it));
    }
    radices
}

/// As few sets of digits, of at most so many bits, as hold all but the main variable; and the bits of the largest.
/// `None` if one variable alone is too large.
fn digit_sets(radices: &[u64], most_bits: u32) -> Option<(Vec<Digits>, u32)> {
    let fresh = || vec![0; radices.len()];
    let (mut sets, mut current, mut place) = (Vec::new(), fresh(), 1u64);
    for at in 0..current.len() {
        let radix = Some(radices[at]).filter(|&radix| radix <= 1 << most_bits)?;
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

/// The monomials of a target. Those with one power of the main variable stand together.
pub(super) struct Sparse<'a> {
    problem: &'a Problem<'a>,
    target: usize,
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
        let radices = radices(problem);
        let (sets, bits) = digit_sets(&radices, Group::most_bits(f))?;
        let (group, (first, others)) = (Group::new(f, bits), sets.split_first()?);
        let point = |places: &[u64]| Vec::from_iter(places.iter().map(|&place| group.power(place)));
        // The variables of the other sets get random places, so that all monomials have their own ratio.
        let places = Vec::from_iter(
            first.iter().map(|&place| if place == 0 { random.word() } else { place }),
        );
        let ratios = &monomials(problem, f, &point(&places));
        let start = if others.is_empty() { Values::default() } else { values.clone() };

        let mut walk = Walk { problem, f, values, ratios };
        // Two images for each term fix a recurrence, and the next one confirms it.
        let most_terms = (1..problem.variables()).map(|at| problem.bound(GCD, at) + 1);
        let most_images = most_terms.fold(2, u64::saturating_mul).saturating_add(1);
        let (mut runners, mut is_wanted, mut count) = (Vec::<Runner>::new(), [false; 3], 0);
        let Runner { target, powers, settled, .. } = loop {
            let joining = problem.targets().filter(|&target| count == head_start(target));
            joining.clone().for_each(|target| is_wanted[target] = true);
            let images = walk.next(is_wanted, s)?;
            runners.extend(joining.map(|target| Runner::new(problem, f, target, &images[target])));
            count += 1;
            if let Some(at) = runners.iter_mut().position(|it| it.run(f, &images[it.target])) {
                break runners.swap_remove(at);
            } else if count as u64 == most_images
                || count == TRUSTED_IMAGES && problem.is_refuted(random, s)
            {
                return None;
            }
        };

        let mut sparse = Self { problem, target, columns: vec![Vec::new(); problem.variables()] };
        let (mut keys, mut roots, mut fractions) = (Vec::new(), Vec::new(), Vec::new());
        for (power, sequence) in powers.into_iter().zip(settled) {
            keys.extend(group.logarithms(sequence.polynomial(), s)?);
            let known = roots.len();
            roots.extend(keys[known..].iter().map(|&key| group.power(key)));
            fractions.extend(weights(f, &roots[known..], &sequence.values)?);
            sparse.columns[0].resize(keys.len(), power as u64);
        }
        for (fraction, &root) in fractions.iter_mut().zip(&roots).filter(|_| target != GCD) {
            fraction[1] = f.mul(fraction[1], f.power(root, head_start(target) as u64));
        }
        // A walk that starts a set's powers of ω further on has each term that much larger.
        for set in others {
            let values = problem.evaluate(f, &point(set), start.clone());
            let moved = sparse.solve(Walk { problem, f, values, ratios }, &roots, s)?;
            let logarithms =
                moved.iter().zip(&fractions).map(|(moved, own)| group.logarithm(moved[0], own[0]));
            sparse.spell(set, &radices, &logarithms.collect::<Option<Vec<_>>>()?);
        }
        for (column, place) in sparse.columns[1..].iter().zip(&places) {
            keys.iter_mut().zip(column).for_each(|(key, it)| {
                *key = key.wrapping_sub(it.wrapping_mul(*place)) % (1 << group.bits)
            });
        }
        sparse.spell(first, &radices, &keys);
        let residues = sparse.unshifted(f, shift, &fractions);
        Some((sparse, residues))
    }

    /// Reads the exponents of a set of variables from the logarithm of each term.
    fn spell(&mut self, set: &Digits, radices: &[u64], logarithms: &[u64]) {
        for (at, &place) in set.iter().enumerate().filter(|digit| *digit.1 != 0) {
            self.columns[at + 1] = logarithms.iter().map(|it| it / place % radices[at]).collect();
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
        let images = (0..count)
            .map(|_| Some(core::mem::take(&mut walk.next(only(self.target), s)?[self.target])))
            .collect::<Option<Vec<_>>>()?;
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
    fn target(&self) -> usize {
        self.target
    }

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
