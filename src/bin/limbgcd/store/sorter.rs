//! Sorting records by their bytes: in memory, or in runs that are merged.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::spool::Spool;
use crate::failure::Result;

type Run<'a> = Box<dyn Iterator<Item = Result<Vec<u8>>> + 'a>;

pub struct Sorter {
    /// The records that are in no run yet, and where each lies.
    bytes: Vec<u8>,
    spans: Vec<Range<usize>>,
    spool: Spool,
    runs: Vec<Range<u64>>,
    /// The most bytes in memory, for those records; and again for the buffers of a merge.
    pub limit: usize,
}

impl Sorter {
    pub fn new(limit: usize) -> Self {
        let (bytes, spans, runs) = Default::default();
        Self { bytes, spans, spool: Spool::new(0), runs, limit }
    }

    fn sort(&mut self) {
        self.spans.sort_unstable_by_key(|span| &self.bytes[span.clone()]);
    }

    /// Adds a record made of these parts. If that fails, all records are still there.
    pub fn push(&mut self, parts: &[&[u8]]) -> Result {
        let start = self.bytes.len();
        parts.iter().for_each(|part| self.bytes.extend(*part));
        self.spans.push(start..self.bytes.len());
        if self.bytes.len() + size_of_val(&self.spans[..]) > self.limit {
            self.sort();
            let start = self.spool.end();
            self.spans.iter().try_for_each(|span| self.spool.push(&[&self.bytes[span.clone()]]))?;
            self.runs.push(start..self.spool.end());
            self.bytes.clear();
            self.spans.clear();
        }
        Ok(())
    }

    /// Visits all the records in order.
    pub fn drain(mut self, mut visit: impl FnMut(Vec<u8>) -> Result) -> Result {
        self.sort();
        let buffer = (self.limit / self.runs.len().max(1)).clamp(1 << 9, 1 << 16);
        let stored =
            |run: &Range<u64>| Box::new(self.spool.records(run.clone(), buffer)) as Run<'_>;
        let mut runs = Vec::from_iter(self.runs.iter().map(stored));
        runs.push(Box::new(self.spans.iter().map(|span| Ok(self.bytes[span.clone()].to_vec()))));
        let mut heads = BinaryHeap::new();
        for (at, run) in runs.iter_mut().enumerate() {
            heads.extend(run.next().transpose()?.map(|record| Reverse((record, at))));
        }
        while let Some(Reverse((record, at))) = heads.pop() {
            visit(record)?;
            heads.extend(runs[at].next().transpose()?.map(|record| Reverse((record, at))));
        }
        Ok(())
    }
}
