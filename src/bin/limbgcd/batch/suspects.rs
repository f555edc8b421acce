//! The moduli that share a factor, however many: splitting them, and finding with which each shares.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use limbgcd::Int;
use limbgcd::batch::{__Suspect as Suspect, __Suspects, __refine, shard};

use super::budget::Budget;
use super::shards::{POSITIVE, is_one};
use crate::failure::{Failure, Result};
use crate::store::{List, Piece};

/// The most partners that are named. All the keys from one faulty generator may share one prime.
pub const MOST_PARTNERS: usize = 100;

/// The position of a suspect, and its id.
type Holder = (usize, u64);

pub struct Suspects {
    budget: Budget,
    /// In ascending order.
    moduli: List,
    parts: List,
}

/// What is known of a suspect in the end.
pub struct Solved<'a> {
    pub id: u64,
    pub modulus: &'a Int,
    /// All of the modulus, if no gcd splits it.
    pub factor: &'a Int,
    /// The ids of those with which it shares, if wanted: all, or more than [`MOST_PARTNERS`].
    pub partners: Vec<u64>,
}

impl Suspects {
    pub fn new(budget: Budget) -> Self {
        Self { budget, moduli: List::new(budget.store()), parts: List::new(budget.store()) }
    }

    pub fn push(&mut self, id: u64, modulus: &Int, part: &Int) -> Result {
        self.moduli.push(id, modulus)?;
        self.parts.push(id, part)
    }

    /// Half a shard: targets and factors are in memory together.
    fn cost(&self, modulus: &Int) -> f64 {
        2.0 * self.budget.cost(modulus)
    }

    /// Visits the suspects whose ids are below `end`.
    pub fn solve(
        &self,
        end: u64,
        with_partners: bool,
        mut visit: impl FnMut(Solved<'_>) -> Result,
    ) -> Result {
        // A list of partners takes about what three of the shortest moduli do, and a target has up to two.
        let listing = if with_partners { self.budget.cost(&Int::from(1)) } else { 0.0 };
        let cost = |modulus: &Int| self.cost(modulus) + 8.0 * listing;
        self.moduli.pieces(0..self.count(), cost, |Piece { start, mut ids, values }| {
            let wanted = (start..).zip(values).zip(&ids).filter(|(_, id)| **id < end);
            let target =
                |((at, modulus), _)| Ok(Suspect { at, modulus, part: self.parts.get(at)?.1 });
            let mut targets = wanted.map(target).collect::<Result<Vec<_>>>()?;
            ids.retain(|&id| id < end);

            let shared =
                Vec::from_iter(targets.iter().filter(|_| with_partners).map(|it| it.part.clone()));
            __refine(self, &mut targets)?;
            // Keys from a small pool of primes have few pieces among them, so partners are found by those.
            let pieces =
                shared.into_iter().zip(&targets).map(|(all, it)| [all / &it.part, it.part.clone()]);
            let pieces = Vec::from_iter(pieces);
            let sharing = self.sharing(&pieces, &ids)?;
            ids.into_iter().zip(&targets).enumerate().try_for_each(|(at, (id, target))| {
                let lists =
                    pieces.get(at).into_iter().flatten().filter_map(|piece| sharing.get(piece));
                let all = BTreeSet::from_iter(lists.flatten().copied());
                let first = all.into_iter().take(MOST_PARTNERS + 2).map(|(_, id)| id);
                let mut partners = Vec::from_iter(first.filter(|&other| other != id));
                partners.sort_unstable();
                visit(Solved { id, modulus: &target.modulus, factor: &target.part, partners })
            })
        })
    }

    /// For each piece of the targets with these ids, the first suspects that share with it.
    fn sharing(&self, pieces: &[[Int; 2]], ids: &[u64]) -> Result<BTreeMap<Int, Vec<Holder>>> {
        let mut holders = BTreeMap::<Int, Vec<Holder>>::new();
        for (holder, pair) in ids.iter().copied().enumerate().zip(pieces) {
            for piece in pair.iter().filter(|piece| !is_one(piece)) {
                let list = holders.entry(piece.clone()).or_default();
                let is_wanted = list.len() <= MOST_PARTNERS + 1 && list.last() != Some(&holder);
                list.extend(is_wanted.then_some(holder));
            }
        }
        let (parts, mut sharing): (Vec<Int>, Vec<_>) = holders.into_iter().unzip();
        let mut open = Vec::from_iter(0..parts.len());
        // If the targets are all the suspects, a piece that is coprime to the other pieces is only where it was seen.
        if pieces.len() == self.count() {
            let commons = shard::shared_parts(&parts, &Int::ONE, |_| ()).expect(POSITIVE);
            open.retain(|&at| !is_one(&commons[at]));
        }
        open.iter().for_each(|&at| sharing[at].clear());
        self.find_sharing(0..self.count(), &parts, open, &mut sharing)?;
        Ok(parts.into_iter().zip(sharing).collect())
    }

    /// For each chosen part, adds the suspects in a range that share with it, until there are enough.
    fn find_sharing(
        &self,
        range: Range<usize>,
        parts: &[Int],
        mut chosen: Vec<usize>,
        sharing: &mut [Vec<Holder>],
    ) -> Result {
        // One of them is the suspect itself.
        chosen.retain(|&at| sharing[at].len() <= MOST_PARTNERS + 1);
        if chosen.is_empty() {
            return Ok(());
        }
        if range.len() < self.count() {
            let values = Vec::from_iter(chosen.iter().map(|&at| parts[at].clone()));
            let [residue] =
                self.residues(range.clone(), &[], [&shard::product(&values).expect(POSITIVE)])?;
            let mut commons = shard::common_parts(&values, &residue).expect(POSITIVE).into_iter();
            chosen.retain(|_| commons.next().is_some_and(|common| !is_one(&common)));
        }
        if range.len() == 1 {
            let id = self.moduli.get(range.start)?.0;
            chosen.into_iter().for_each(|at| sharing[at].push((range.start, id)));
            return Ok(());
        }
        let middle = range.start + range.len() / 2;
        self.find_sharing(range.start..middle, parts, chosen.clone(), sharing)?;
        self.find_sharing(middle..range.end, parts, chosen, sharing)
    }

    /// The product of a range without the `skipped`, modulo each of some numbers.
    fn residues<const N: usize>(
        &self,
        range: Range<usize>,
        skipped: &[&Suspect],
        moduli: [&Int; N],
    ) -> Result<[Int; N]> {
        let mut residues = moduli.map(|_| Int::from(1));
        let cost = |modulus: &Int| self.cost(modulus);
        let is_kept = |at| skipped.binary_search_by_key(&at, |it| it.at).is_err();
        self.moduli.pieces(range, cost, |Piece { start, mut values, .. }| {
            let mut positions = start..;
            values.retain(|_| positions.next().is_some_and(is_kept));
            let product = shard::product(&values).expect(POSITIVE);
            for (residue, modulus) in residues.iter_mut().zip(moduli) {
                *residue = shard::residue(modulus, [&*residue, &product]).expect(POSITIVE);
            }
            Ok(())
        })?;
        Ok(residues)
    }
}

impl __Suspects for Suspects {
    type Error = Failure;

    fn count(&self) -> usize {
        self.moduli.len()
    }

    fn modulus(&self, at: usize) -> Result<Int> {
        Ok(self.moduli.get(at)?.1)
    }

    fn commons(
        &self,
        range: Range<usize>,
        inside: &[&Suspect],
        outside: &[&Suspect],
    ) -> Result<Vec<Int>> {
        if inside.is_empty() && outside.is_empty() {
            return Ok(Vec::new());
        }
        let [within, beyond] =
            [inside, outside].map(|list| Vec::from_iter(list.iter().map(|it| it.modulus.clone())));
        let [near, far] = [&within, &beyond].map(|moduli| shard::product(moduli).expect(POSITIVE));
        let [rest, most] = self.residues(range, inside, [&near, &far])?;
        let mut commons = shard::shared_parts(&within, &rest, |_| ()).expect(POSITIVE);
        let all = shard::residue(&far, [most, near]).expect(POSITIVE);
        commons.extend(shard::common_parts(&beyond, &all).expect(POSITIVE));
        Ok(commons)
    }
}
