//! What both interpolations work on.
//!
//! The first variable is the main one. The gcd G of the two sides is known from an image only up to a factor. So
//! each image is scaled to have the leading coefficient Γ, the gcd of the sides' leading coefficients. These are
//! the images of one polynomial, H = G·Γ/lc(G). In no variable is its degree above that of either side.

use alloc::vec::Vec;

use super::images::{self, Image, evaluate};
use super::random::Random;
use crate::limbs::Scratch;
use crate::rings::integral::Reducer;
use crate::rings::modular::Field;
use crate::rings::multivariate::table::Table;

/// A residue for each term of the two sides, and of Γ.
pub(super) type Values = [Vec<u64>; 3];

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

    /// A bound on the degree of H.
    pub(super) fn bound(&self, variable: usize) -> u64 {
        self.degrees[0][variable].min(self.degrees[1][variable])
    }

    /// Whether an image modulo a fresh prime has a lower degree than was taken for H.
    pub(super) fn is_refuted(&self, random: &mut Random, s: &mut Scratch<'_>) -> bool {
        let reducer = Reducer::new(random.prime(1), self.height);
        let point = random.point(self.variables() - 1);
        let values = self.evaluate(reducer.f, &point, self.residues(&reducer));
        self.gcd_in(reducer.f, 0, &values, s).is_some_and(|gcd| gcd.len() < self.len)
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

    /// A gcd of the sides as polynomials in one variable, given the values of their terms.
    pub(super) fn gcd_in(
        &self,
        f: Field,
        variable: usize,
        values: &Values,
        s: &mut Scratch<'_>,
    ) -> Option<Vec<u64>> {
        let image = |side: usize| Image {
            exponents: &self.tables[side].columns[variable],
            values: &values[side],
            degree: self.degrees[side][variable],
        };
        images::gcd(f, [image(0), image(1)], s)
    }

    /// The image of H from a gcd and the values of the terms of Γ, unless the gcd has another degree.
    pub(super) fn scaled(&self, f: Field, mut gcd: Vec<u64>, leading: &[u64]) -> Option<Vec<u64>> {
        let top = *gcd.last().filter(|_| gcd.len() == self.len)?;
        let leading = leading.iter().fold(0, |sum, &value| f.add(sum, value));
        f.scale(&mut gcd, f.mul(leading, f.invert(top)));
        Some(gcd)
    }
}

/// A way to find H modulo one prime after another.
pub(super) trait Interpolation {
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
