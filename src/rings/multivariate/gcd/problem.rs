//! What both interpolations work on.
//!
//! The first variable is the main one. The gcd G of the two sides is known from an image only up to a factor. So
//! each image is scaled to have the leading coefficient Γ, the gcd of the sides' leading coefficients. These are
//! the images of one polynomial, H = G·Γ/lc(G). In no variable is its degree above that of either side.
//!
//! A side's image over the monic gcd is the image of its cofactor times lc(G). Where G is long, that may have far fewer
//! terms than H. So there are three *targets*, and the interpolations find the cheapest.

use alloc::vec::Vec;

use super::images::{self, Image, evaluate};
use super::random::Random;
use crate::gcd::tally;
use crate::limbs::Scratch;
use crate::rings::integral::Reducer;
use crate::rings::modular::{self, Field};
use crate::rings::multivariate::table::Table;

/// A residue for each term of the two sides, and of Γ.
pub(super) type Values = [Vec<u64>; 3];

/// The target H. The cofactors have the numbers of their sides.
pub(super) const GCD: usize = 2;

/// With a degree of more bits, a cofactor is no target. Every prime has roots of unity that can spell so many.
const COFACTOR_BITS: u32 = 32;

pub(super) struct Problem<'a> {
    /// The two sides, and Γ.
    pub(super) tables: [&'a Table<'a>; 3],
    /// Of the two sides, in each variable.
    pub(super) degrees: [Vec<u64>; 2],
    /// The bits of the largest coefficient in the tables.
    pub(super) height: u64,
    /// The coefficients that an image of H is taken to have.
    pub(super) len: usize,
}

impl Problem<'_> {
    pub(super) fn variables(&self) -> usize {
        self.degrees[0].len()
    }

    /// H, and each cofactor whose images are not far longer than its side.
    pub(super) fn targets(&self) -> impl Iterator<Item = usize> + Clone {
        let suits = |&side: &usize| {
            let degree = (self.degrees[side][0] + 1).checked_sub(self.len as u64);
            degree.is_some_and(|degree| degree < self.tables[side].len() as u64)
                && self.degrees[side].iter().all(|degree| degree >> COFACTOR_BITS == 0)
        };
        [GCD].into_iter().chain((0..2).filter(suits))
    }

    /// How many times as many primes a target is taken to need as H. The factor lc(G) may double a cofactor's bits.
    pub(super) fn handicap(&self, target: usize) -> usize {
        1 + usize::from(
            target != GCD && self.height > 56 && 4 * self.tables[2].height() > self.height,
        )
    }

    /// The coefficients in an image of a target.
    pub(super) fn len_of(&self, target: usize) -> usize {
        self.degrees.get(target).map_or(self.len, |own| own[0] as usize + 2 - self.len)
    }

    /// A bound on the degree of a target.
    pub(super) fn bound(&self, target: usize, variable: usize) -> u64 {
        let [a, b] = self.degrees.each_ref().map(|degrees| degrees[variable]);
        [a, b, a.min(b)][target]
    }

    /// Whether an image modulo a fresh prime has a lower degree than was taken for H.
    pub(super) fn is_refuted(&self, random: &mut Random, s: &mut Scratch<'_>) -> bool {
        let reducer = Reducer::new(random.prime(1), self.height);
        let point = random.point(self.variables() - 1);
        let values = self.evaluate(reducer.f, &point, self.residues(&reducer));
        images::gcd(reducer.f, self.sides(0, &values), s).is_some_and(|gcd| gcd.len() < self.len)
    }

    pub(super) fn residues(&self, reducer: &Reducer) -> Values {
        self.tables.map(|table| table.coefficients.iter().map(|it| reducer.residue(it)).collect())
    }

    /// Multiplies each value by its monomial at a point for all but the main variable.
    pub(super) fn evaluate(&self, f: Field, point: &[u64], mut values: Values) -> Values {
        for (table, values) in self.tables.iter().zip(&mut values) {
            evaluate(f, &table.columns[1..], point, values);
        }
        values
    }

    /// The sides as polynomials in one variable, given the values of their terms.
    pub(super) fn sides<'v>(&'v self, variable: usize, values: &'v Values) -> [Image<'v>; 2] {
        [0, 1].map(|side| Image {
            exponents: &self.tables[side].columns[variable],
            values: &values[side],
            degree: self.degrees[side][variable],
        })
    }

    /// The image of each target that is wanted, from those of the sides and the values of the terms of Γ. `None` if
    /// their gcd has another degree than was taken for H.
    pub(super) fn images(
        &self,
        f: Field,
        (sides, leading): ([Image<'_>; 2], &[u64]),
        is_wanted: [bool; 3],
        s: &mut Scratch<'_>,
    ) -> Option<[Vec<u64>; 3]> {
        tally::count(|steps| &mut steps.images);
        let pair = images::written_out(f, sides, [is_wanted[0], is_wanted[1]], s)?;
        let mut found: [Vec<u64>; 3] = Default::default();
        for side in (0..2).filter(|&side| is_wanted[side]) {
            found[side] = pair[side].get(self.len - 1..)?.to_vec();
            found[side].resize(self.len_of(side), 0);
        }
        let mut gcd = modular::gcd(f, pair, s);
        let mut scale = f.invert(*gcd.last().filter(|_| gcd.len() == self.len)?);
        if is_wanted[0] || is_wanted[1] {
            f.scale(&mut gcd, core::mem::replace(&mut scale, f.one));
            for top in found.iter_mut().filter(|top| !top.is_empty()) {
                modular::monic_quotient(f, top, &gcd, s);
            }
        }
        if is_wanted[GCD] {
            f.scale(
                &mut gcd,
                f.mul(scale, leading.iter().fold(0, |sum, &value| f.add(sum, value))),
            );
            found[GCD] = gcd;
        }
        Some(found)
    }
}

/// What is wanted for one target alone.
pub(super) fn only(target: usize) -> [bool; 3] {
    core::array::from_fn(|at| at == target)
}

/// A way to find a target modulo one prime after another.
pub(super) trait Interpolation {
    fn target(&self) -> usize;
    /// The exponents of the terms that it finds, by variable.
    fn columns(&self) -> &[Vec<u64>];
    /// Their coefficients. `None` if the images contradict what was assumed.
    fn residues(
        &self,
        reducer: &Reducer,
        random: &mut Random,
        s: &mut Scratch<'_>,
    ) -> Option<Vec<u64>>;
}
