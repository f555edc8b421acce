//! The gcd from its images modulo primes: the choice of an interpolation, the lift to the integers, and the proof.
//!
//! No image has a lower degree than the gcd. So a candidate of that degree, which has the gcd's content and
//! divides both sides, is the gcd.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::contents::{Gcd, Split, content, divide};
use super::dense::Dense;
use super::images;
use super::logarithms::ORDER_BITS;
use super::problem::{GCD, Interpolation, Problem};
use super::random::Random;
use super::sparse::Sparse;
use super::weights::Weights;
use crate::int::Int;
use crate::limbs::{Scratch, with_scratch};
use crate::rings::integral::{Lift, Reducer};
use crate::rings::modular::primes;
use crate::rings::multivariate::table::Table;
use crate::rings::multivariate::terms::Terms;

/// A grid may have so many coefficients in the images of both sides, for each of their terms.
const GRID_SHARE: usize = 6;

/// Coefficients that all stay this many bits below the modulus are worth a division; and one with a long quotient.
const MARGINS: [u64; 2] = [6, 130];

/// The largest prime below 2^62 that is 1 modulo 2^48. The first try takes this one, and then those of a table, since
/// finding a prime takes longer than a short gcd. Every later try draws its own.
const FIRST_PRIME: u64 = (16348 << ORDER_BITS) + 1;

/// For each try, the power of two that divides its first prime less one. One coefficient can be a multiple of all the
/// primes that have the highest. So the power slowly falls, and at each fall there are sixteen times as many primes.
fn order_bits(attempt: u32) -> u32 {
    ORDER_BITS - 4 * (attempt / 8).min(4)
}

/// The coefficient of the highest power of the main variable.
fn leading(table: &Table<'_>, top: u64) -> Terms {
    let rows = Vec::from_iter((0..table.len()).filter(|&row| table.columns[0][row] == top));
    let mut part = table.select(&rows);
    part.columns[0].fill(0);
    part.into_terms()
}

/// The way from a candidate for a target back to the gcd.
struct Proof<'a> {
    pair: [&'a Terms; 2],
    /// The same in the variables of the candidates.
    tables: &'a [Table<'a>; 2],
    weights: Weights,
    /// The gcd's content in the main variable, unless Γ is a monomial. A content divides Γ, so then there is none.
    content: Option<Terms>,
    gcd: Gcd,
}

impl Proof<'_> {
    fn check(&self, mut candidate: Table<'_>, mut target: usize, is_likely: bool) -> Option<Split> {
        if !candidate.columns[0].contains(&0) {
            // Modulo an unlucky prime, x + p looks like x. Without that factor the candidate would be too short.
            return None;
        } else if let Some(common) = &self.content {
            let primitive = |it: Terms| it.over(&content(it.by_powers(0), self.gcd));
            let mut found = primitive(candidate.into_terms());
            if let Some(side) = self.tables.get(core::mem::replace(&mut target, GCD)) {
                found = primitive(divide(&side.to_terms(), &found, is_likely)?);
            }
            let whole = found.times(common);
            candidate = Table {
                columns: Table::of(&whole)?.columns,
                coefficients: Cow::Owned(whole.coefficients),
            };
        }
        self.weights.undo(&mut candidate);
        let candidate = candidate.into_terms().primitive();
        match target {
            GCD => Split::by_division(self.pair, candidate, is_likely),
            side => Split::by_cofactor(self.pair, side, candidate, is_likely),
        }
    }

    /// Adds primes to the first, until a candidate passes: the known ones while they last, and then drawn ones.
    fn lift(
        &self,
        (problem, method): (&Problem<'_>, &dyn Interpolation),
        (mut reducer, mut residues): (Reducer, Vec<u64>),
        mut known: impl Iterator<Item = u64>,
        random: &mut Random,
        s: &mut Scratch<'_>,
    ) -> Option<Split> {
        // So many bits hold any coefficient of the target with the margin, by Gelfond's bound on the factors of a polynomial.
        let bounds = (0..problem.variables()).map(|at| problem.bound(method.target(), at));
        let most_bits = bounds.fold(problem.height + 64 + MARGINS[1], u64::saturating_add);
        let mut lift = Lift::new(residues.len());
        while lift.modulus.bits() <= most_bits {
            lift.join(&reducer, &residues, [reducer.f.one; 2]);
            let is_candidate = lift.has_margin(MARGINS[0]);
            if is_candidate {
                let rows = Vec::from_iter(
                    (0..residues.len()).filter(|&row| !lift.coefficients[row].is_zero()),
                );
                let all = Table {
                    columns: method.columns().to_vec(),
                    coefficients: Cow::Borrowed(&lift.coefficients),
                };
                let is_likely = lift.has_margin(MARGINS[1]);
                let found = self.check(all.select(&rows), method.target(), is_likely);
                if found.is_some() || is_likely {
                    return found;
                }
            }
            // Operands can be built to mislead known primes, so only drawn ones make a candidate likely.
            let prime = if is_candidate { None } else { known.next() };
            let prime = prime.unwrap_or_else(|| random.prime(1));
            reducer = Reducer::new(prime, problem.height.max(lift.modulus.bits()));
            residues = method.residues(&reducer, random, s)?;
        }
        None
    }
}

/// The gcd of two polynomials that have no monomial factor and no content. `None` if their degrees are out of
/// reach. Once an image shows a common factor, `instead` may find it.
pub(super) fn gcd(
    pair: [&Terms; 2],
    (mut tables, degrees): ([Table<'_>; 2], &[Vec<u64>; 2]),
    is_dense: bool,
    gcd: Gcd,
    instead: impl FnOnce() -> Option<Split>,
) -> Option<Split> {
    let weights = Weights::choose(&mut tables, degrees, is_dense)?;
    let (degrees, [a, b]) = (tables.each_ref().map(Table::degrees), &tables);
    let scale = gcd(&leading(a, degrees[0][0]), &leading(b, degrees[1][0]));
    let parts = tables.iter().flat_map(|table| table.to_terms().by_powers(0));
    let content =
        (scale.len() > 1).then(|| content([scale.clone()].into_iter().chain(parts).collect(), gcd));
    let most_points = GRID_SHARE * (a.len() + b.len()) / (degrees[0][0] + degrees[1][0]) as usize;
    let (proof, scale) =
        (Proof { pair, tables: &tables, weights, content, gcd }, &Table::of(&scale)?);
    let height = a.height().max(b.height()).max(scale.height());
    let mut problem = Problem { tables: [a, b, scale], degrees, height, len: 0 };
    let highest = (1..problem.variables()).map(|at| problem.bound(GCD, at)).max().unwrap_or(0);

    let (mut random, mut instead) = (Random::of(pair), Some(instead));
    let attempt = |attempt: u32| {
        let prime = if attempt == 0 { FIRST_PRIME } else { random.prime(order_bits(attempt)) };
        let (reducer, shift) = (Reducer::new(prime, height), random.point(problem.variables() - 1));
        let (f, values) =
            (reducer.f, problem.evaluate(reducer.f, &shift, problem.residues(&reducer)));
        problem.len = with_scratch(0, 0, |s| images::gcd(f, problem.sides(0, &values), s))?.len();
        if problem.len == 1 {
            let one = Terms::constant(problem.variables(), Int::ONE);
            return if proof.content.is_some() {
                proof.check(Table::of(&one)?, GCD, true)
            } else {
                Some(Split::of(one))
            };
        }
        // A gcd with the degree of a side is mostly that side, which would be the dearest to interpolate.
        let mut whole = (0..2).filter(|&side| problem.degrees[side][0] + 1 == problem.len as u64);
        if let Some(found) = whole
            .find_map(|side| Split::by_division(pair, pair[side].clone().positive(), false))
            .or_else(|| instead.take()?())
        {
            return Some(found);
        }
        let (known, random) = (primes().take_while(|_| attempt == 0), &mut random);
        with_scratch(0, 0, |s| {
            if is_dense
                && let Some(dense) = Dense::new(&problem, f, values.clone(), most_points, random, s)
            {
                let residues = dense.residues(&reducer, random, s)?;
                return proof.lift((&problem, &dense), (reducer, residues), known, random, s);
            }
            let (sparse, residues) = Sparse::new(&problem, f, (&shift, values), random, s)?;
            proof.lift((&problem, &sparse), (reducer, residues), known, random, s)
        })
    };
    // Only finitely many primes are unlucky, so the tries go on for as long as their roots of unity can spell an
    // exponent. The first ones need no roots to prove a pair coprime.
    let is_in_reach = |bits: u32| bits == ORDER_BITS || highest >> bits == 0;
    (0..).take_while(|&attempt| is_in_reach(order_bits(attempt))).find_map(attempt)
}
