//! The choice of a main variable, which may be a product of powers of the given ones.
//!
//! Give each variable a weight, and so each term the sum of its exponents times the weights. If one variable has
//! the weight ±1, the term's weight can take the place of that exponent. This change of variables keeps gcds, up
//! to monomials. If one term of a side is heavier than all its others, the gcd has a monomial for its leading
//! coefficient, and no content. The idea is Huang and Monagan's.

use alloc::vec;
use alloc::vec::Vec;

use super::images::MOST_DEGREE;
use super::random::Random;
use crate::rings::multivariate::order::places_by_key;
use crate::rings::multivariate::table::{Table, degree, lower};

/// So many random weights are tried. Where none serves, a leading coefficient has several terms.
const RANDOM_TRIES: u64 = 8;

/// This try takes distinct weights, which are then hardly larger than its random ones would be.
const DISTINCT_ROUND: u64 = 3;

#[derive(Clone)]
pub(super) struct Weights {
    /// Modulo 2^64.
    all: Vec<u64>,
    /// A variable with the weight ±1.
    pivot: usize,
}

impl Weights {
    fn of_one(variables: usize, pivot: usize, sign: i64) -> Self {
        let mut all = vec![0; variables];
        all[pivot] = sign.cast_unsigned();
        Self { all, pivot }
    }

    /// Changes the variables of both sides, which have no monomial factor, and makes the first the main one.
    /// `None` if no variable that they share has a degree that an image can hold.
    pub(super) fn choose(
        tables: &mut [Table<'_>; 2],
        [a, b]: &[Vec<u64>; 2],
        is_dense: bool,
    ) -> Option<Self> {
        let (count, longer) = (a.len(), |at: usize| a[at].max(b[at]));
        // A gcd in one variable is cheaper than as many points on an axis, and dearer than a few more images.
        let mut single =
            places_by_key(count, &|at| if is_dense { !longer(at) } else { longer(at) });
        single.retain(|&at| (1..=MOST_DEGREE).contains(&a[at].min(b[at])));
        let (pivot, terms) = (*single.first()?, (tables[0].len() + tables[1].len()) as u64);
        let suits = |at: &&usize| !is_dense || 2 * longer(**at) >= longer(pivot);
        let of_one = single
            .iter()
            .filter(suits)
            .flat_map(|&at| [1, -1].map(|sign| Self::of_one(count, at, sign)));

        let is_low =
            |at: usize| longer(at) <= (4 * longer(pivot) + 64).min(MOST_DEGREE / 16 / count as u64);
        let mut random = Random::default();
        let mixed = (0..if is_low(pivot) { RANDOM_TRIES } else { 0 }).map(|round| {
            let mut draw = |at: usize| match (round, ((at + count - pivot) % count % 16) as u64) {
                // A constant term is the heaviest, so that Γ is a number.
                (0, _) => u64::MAX,
                // With −1, 1, −2, 2 and so on, no two terms tie in a factor such as x − y.
                (DISTINCT_ROUND, place) => {
                    (place / 2 + 1).wrapping_mul([u64::MAX, 1][place as usize % 2])
                }
                _ => (random.word() % (2 * round + 1)).wrapping_sub(round),
            };
            let mut all =
                Vec::from_iter((0..count).map(|at| if is_low(at) { draw(at) } else { 0 }));
            all[pivot] = u64::MAX;
            Self { all, pivot }
        });
        // Mixed weights spread the terms over more powers, which saves images and makes each dearer.
        let spreads =
            !is_dense && longer(pivot).saturating_pow(2).saturating_mul(count as u64) < 2 * terms;
        let (early, late) = if spreads { (0, usize::MAX) } else { (usize::MAX, 0) };
        let mut candidates = of_one.clone().take(early).chain(mixed).chain(of_one.take(late));
        let chosen = candidates.find(|it| tables.iter().any(|table| it.has_one_heaviest(table)));
        let chosen = chosen.unwrap_or_else(|| Self::of_one(count, pivot, 1));
        for table in tables {
            table.columns[chosen.pivot] = table.weighted(chosen.all.iter().copied());
            lower(&mut table.columns[chosen.pivot]);
            table.columns[..=chosen.pivot].rotate_right(1);
        }
        Some(chosen)
    }

    fn has_one_heaviest(&self, table: &Table<'_>) -> bool {
        let mut sums = table.weighted(self.all.iter().copied());
        lower(&mut sums);
        let most = degree(&sums);
        sums.iter().filter(|&&sum| sum == most).count() == 1
    }

    /// Goes back to the given variables, and leaves out any monomial factor.
    pub(super) fn undo(&self, table: &mut Table<'_>) {
        table.columns[..=self.pivot].rotate_left(1);
        let sign = self.all[self.pivot];
        let factor = |(at, weight): (usize, &u64)| {
            if at == self.pivot { sign } else { weight.wrapping_mul(sign).wrapping_neg() }
        };
        table.columns[self.pivot] = table.weighted(self.all.iter().enumerate().map(factor));
        table.columns.iter_mut().for_each(|column| _ = lower(column));
    }
}
