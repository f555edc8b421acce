//! The moduli that take part in the search: the user's own, and those of the `--against` collection that
//! share a factor with them.

use limbgcd::Int;
use limbgcd::batch::shard;

use super::budget::Budget;
use super::places::{Place, Places};
use super::shards::{self, POSITIVE};
use crate::failure::Result;
use crate::store::{List, Piece, Sorter, Spool, word};

/// The collection is sifted in pieces of at least this many limbs, or as many as the own moduli have.
const LEAST_PIECE_LIMBS: u64 = 1 << 12;

pub struct Pool {
    pub budget: Budget,
    pub places: Places,
    /// By length and then bytes, which is by value; then by id.
    sorter: Sorter,
}

impl Pool {
    pub fn new(budget: Budget) -> Self {
        let places = Places(Spool::new(budget.store()));
        Self { budget, places, sorter: Sorter::new(2 * budget.store()) }
    }

    pub fn push(&mut self, modulus: &Int, place: &Place) -> Result {
        let (id, (_, bytes)) = (self.places.push(place)?, modulus.to_bytes_be());
        self.sorter.push(&[&(bytes.len() as u64).to_be_bytes(), &bytes, &id.to_be_bytes()])
    }

    /// The distinct moduli in ascending order, each with its first id. `repeated` gets the places, that
    /// id, a later one, and their modulus.
    pub fn distinct(
        self,
        mut repeated: impl FnMut(&Places, u64, u64, &Int) -> Result,
    ) -> Result<(Places, List)> {
        let (mut list, mut last) = (List::new(self.budget.store()), (0, Int::ZERO));
        self.sorter.drain(|record| {
            let (bytes, id) = word(&record).1.split_at(record.len() - 16);
            let (id, modulus) = (word(id).0, Int::from_bytes_be(false, bytes));
            if modulus == last.1 {
                return repeated(&self.places, last.0, id, &modulus);
            }
            last = (id, modulus);
            list.push(id, &last.1)
        })?;
        Ok((self.places, list))
    }
}

/// Lets into the pool only those moduli that share a factor with the own ones.
pub struct Sieve<'a> {
    pool: &'a mut Pool,
    /// Those of the own moduli, in shards.
    products: List,
    piece_limbs: u64,
    waiting: Vec<Int>,
    places: Vec<Place>,
    limbs: u64,
    cost: f64,
}

impl<'a> Sieve<'a> {
    /// From here on the pool takes no more memory than the own moduli need.
    pub fn new(pool: &'a mut Pool, own: List) -> Result<Self> {
        let budget = pool.budget;
        let mut products = List::new(budget.store());
        let halved = |modulus: &Int| 2.0 * budget.cost(modulus);
        own.pieces(0..own.len(), halved, |Piece { values, .. }| {
            products.push(0, &shard::product(&values).expect(POSITIVE))
        })?;
        pool.budget = budget.shrunk(2.0 * budget.cost_of_all(own.len(), own.limbs()));
        (pool.places.0.limit, pool.sorter.limit) = (pool.budget.store(), 2 * pool.budget.store());
        let (waiting, places) = Default::default();
        let piece_limbs = own.limbs().max(LEAST_PIECE_LIMBS);
        Ok(Self { pool, products, piece_limbs, waiting, places, limbs: 0, cost: 0.0 })
    }

    pub fn push(&mut self, modulus: Int, place: Place) -> Result {
        self.limbs += modulus.limbs().len() as u64;
        self.cost += 2.0 * self.pool.budget.cost(&modulus);
        self.waiting.push(modulus);
        self.places.push(place);
        if self.limbs >= self.piece_limbs || self.cost >= 1.0 { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Result {
        let own = match self.products.len() {
            1 => self.products.get(0)?.1,
            _ => {
                let product = shard::product(&self.waiting).expect(POSITIVE);
                shards::residue(&self.products, None, &product, || ())?
            }
        };
        let parts = shard::common_parts(&self.waiting, &own).expect(POSITIVE);
        (self.limbs, self.cost) = (0, 0.0);
        let all = self.waiting.drain(..).zip(self.places.drain(..)).zip(parts);
        let mut sharing = all.filter(|(_, part)| !shards::is_one(part));
        sharing.try_for_each(|((modulus, place), _)| self.pool.push(&modulus, &place))
    }
}
