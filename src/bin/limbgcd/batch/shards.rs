//! Finding the moduli that share anything, a shard at a time.

use limbgcd::Int;
use limbgcd::batch::shard;

use super::budget::Budget;
use crate::failure::Result;
use crate::store::{List, Piece};

pub const POSITIVE: &str = "only positive moduli are read";

/// The measured times of a shard's product, and of taking in another's, over that of its search.
const PRODUCT_TIME: f64 = 0.17;
const ABSORB_TIME: f64 = 0.11;

pub fn is_one(value: &Int) -> bool {
    value.limbs() == [1]
}

/// The product of a list but for one position, modulo `own`. `step` is called at each factor.
pub fn residue(
    products: &List,
    skipped: Option<usize>,
    own: &Int,
    mut step: impl FnMut(),
) -> Result<Int> {
    let mut outcome = Ok(());
    let others = (0..products.len()).filter(|&at| Some(at) != skipped).map_while(|at| {
        step();
        products.get(at).map_err(|error| outcome = Err(error)).ok().map(|(_, product)| product)
    });
    let residue = shard::residue(own, others).expect(POSITIVE);
    outcome.map(|()| residue)
}

/// Visits each of the distinct moduli that shares a factor, in order: its id, itself, and its gcd with the
/// product of the others. `report` gets the share of the work that is done.
pub fn search(
    moduli: &List,
    budget: Budget,
    report: &(dyn Fn(f64) + Sync),
    mut visit: impl FnMut(u64, &Int, &Int) -> Result,
) -> Result {
    let (all, total) = (0..moduli.len(), budget.cost_of_all(moduli.len(), moduli.limbs()));
    let (work, stretch) = if total <= 1.0 {
        (1.0, 1.0)
    } else {
        // Shards of one size, with a little to spare for where they are cut.
        let count = (1.01 * total).ceil();
        (count * (1.0 + PRODUCT_TIME + ABSORB_TIME * (count - 1.0)), count / (1.01 * total))
    };
    let cost = |modulus: &Int| stretch * budget.cost(modulus);

    let (mut products, mut done) = (List::new(budget.store()), 0.0);
    let mut advance = |time: f64| {
        done += time / work;
        (report(done), done).1
    };
    moduli.pieces(all.clone(), cost, |Piece { values, .. }| {
        if values.len() < moduli.len() {
            products.push(0, &shard::product(&values).expect(POSITIVE))?;
            advance(PRODUCT_TIME);
        }
        Ok(())
    })?;
    let mut at = 0;
    moduli.pieces(all, cost, |Piece { ids, values, .. }| {
        let outside = match products.len() {
            0 => Int::from(1),
            _ => residue(&products, Some(at), &products.get(at)?.1, || _ = advance(ABSORB_TIME))?,
        };
        let before = advance(0.0);
        let parts =
            shard::shared_parts(&values, &outside, |own| report(before + own.done() / work));
        advance(1.0);
        at += 1;
        let mut found = ids.into_iter().zip(&values).zip(parts.expect(POSITIVE));
        found.try_for_each(
            |((id, modulus), part)| if is_one(&part) { Ok(()) } else { visit(id, modulus, &part) },
        )
    })
}
