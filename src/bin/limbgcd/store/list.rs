//! Numbers, each with an id, that are read by their position or in pieces.

use std::ops::Range;

use limbgcd::Int;

use super::spool::{Spool, word};
use crate::failure::Result;

/// What a word takes as a record.
const OFFSET_BYTES: u64 = 16;

pub struct List {
    records: Spool,
    offsets: Spool,
    limbs: u64,
}

/// Neighbouring numbers of a list.
#[derive(Default)]
pub struct Piece {
    /// The position of the first.
    pub start: usize,
    pub ids: Vec<u64>,
    pub values: Vec<Int>,
}

fn parse(record: &[u8]) -> (u64, Int) {
    let (id, bytes) = word(record);
    (id, Int::from_bytes_le(false, bytes))
}

impl List {
    /// With the most bytes in memory.
    pub fn new(limit: usize) -> Self {
        Self { records: Spool::new(limit / 4 * 3), offsets: Spool::new(limit / 4), limbs: 0 }
    }

    pub fn len(&self) -> usize {
        (self.offsets.end() / OFFSET_BYTES) as usize
    }

    /// Those of all its numbers.
    pub fn limbs(&self) -> u64 {
        self.limbs
    }

    pub fn push(&mut self, id: u64, value: &Int) -> Result {
        self.limbs += value.limbs().len() as u64;
        self.offsets.push(&[&self.records.end().to_be_bytes()])?;
        self.records.push(&[&id.to_be_bytes(), &value.to_bytes_le().1])
    }

    fn offset(&self, at: usize) -> Result<u64> {
        if at == self.len() {
            return Ok(self.records.end());
        }
        Ok(word(&self.offsets.get(at as u64 * OFFSET_BYTES)?).0)
    }

    pub fn get(&self, at: usize) -> Result<(u64, Int)> {
        Ok(parse(&self.records.get(self.offset(at)?)?))
    }

    /// Visits a range in pieces, each of one number or with costs that add up to at most 1.
    pub fn pieces(
        &self,
        range: Range<usize>,
        cost: impl Fn(&Int) -> f64,
        mut visit: impl FnMut(Piece) -> Result,
    ) -> Result {
        let (mut piece, mut total) = (Piece { start: range.start, ..Piece::default() }, 0.0);
        let offsets = self.offset(range.start)?..self.offset(range.end)?;
        for record in self.records.records(offsets, 1 << 13) {
            let (id, value) = parse(&record?);
            total += cost(&value);
            if total > 1.0 && !piece.ids.is_empty() {
                let next = Piece { start: piece.start + piece.ids.len(), ..Piece::default() };
                visit(std::mem::replace(&mut piece, next))?;
                total = cost(&value);
            }
            piece.ids.push(id);
            piece.values.push(value);
        }
        if piece.ids.is_empty() { Ok(()) } else { visit(piece) }
    }
}
