//! Johnson's heap, which gives the products of two descending lists of monomials in order.
//!
//! Each monomial of the first list is a *row*, which moves along the *columns* of the second. A row enters the heap only
//! when the row above has passed its column, so the heap is no larger than the shorter list. As Monagan and Pearce
//! advise, rows that are at the same product share a node.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::key::Key;
use crate::progress;

/// The end of a chain of rows.
const END: usize = usize::MAX;

/// The mark of a row that is not in the heap.
const IDLE: usize = usize::MAX - 1;

struct Row<K> {
    key: K,
    column: usize,
    /// Another row in the same node.
    next: usize,
}

pub(super) struct Heap<K> {
    /// A product, and the first row that is at it.
    nodes: Vec<(K, usize)>,
    /// The node that took the last row, which is likely to take the next too.
    recent: usize,
    /// The first never enters the heap. Its column is the count of columns.
    rows: Vec<Row<K>>,
    skipped: usize,
    columns: Vec<K>,
    taken: Vec<[usize; 2]>,
}

impl<K: Key> Heap<K> {
    /// The first `skipped` rows, none or one, take no part. A division accounts for its first row by itself.
    pub(super) fn new(rows: &[u64], words: usize, skipped: usize) -> Self {
        let keys = rows.chunks_exact(words).take(1 - skipped).chain(rows.chunks_exact(words));
        let rows = keys.map(|key| Row { key: K::read(key), column: 0, next: IDLE }).collect();
        Self { nodes: Vec::new(), recent: 0, rows, skipped, columns: Vec::new(), taken: Vec::new() }
    }

    pub(super) fn top(&self) -> Option<&K> {
        self.nodes.first().map(|node| &node.0)
    }

    #[inline(never)]
    pub(super) fn add_column(&mut self, key: K) {
        self.columns.push(key);
        self.rows[0].column += 1;
        self.wake(1);
    }

    /// Puts a row into the heap, if it is idle and may move.
    #[inline(always)]
    fn wake(&mut self, index: usize) {
        let Some([above, row]) = self.rows.get_mut(index - 1..index + 1) else { return };
        if row.next != IDLE || row.column >= above.column {
            return;
        }
        let (key, mut place) = (row.key.plus(&self.columns[row.column]), self.nodes.len());
        if let Some(node) = self.nodes.get_mut(self.recent).filter(|node| node.0 == key) {
            return row.next = core::mem::replace(&mut node.1, index);
        }
        while let Some(parent) = place.checked_sub(1).map(|before| before / 2) {
            match key.cmp(&self.nodes[parent].0) {
                Ordering::Less => break,
                Ordering::Greater => place = parent,
                Ordering::Equal => {
                    self.recent = parent;
                    return row.next = core::mem::replace(&mut self.nodes[parent].1, index);
                }
            }
        }
        let mut at = self.nodes.len();
        (row.next, self.recent) = (END, place);
        self.nodes.push((key, index));
        while at > place {
            self.nodes.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
    }

    /// Takes off the top node, and returns its first row.
    #[inline(always)]
    fn pop(&mut self) -> usize {
        let ((_, first), nodes) = (self.nodes.swap_remove(0), &mut self.nodes[..]);
        // The last node nearly always belongs near the bottom. So it sinks unseen, and then rises.
        let mut at = 0;
        while let Some([left, right]) = nodes.get(2 * at + 1..2 * at + 3) {
            let child = 2 * at + 1 + usize::from(right.0 > left.0);
            nodes.swap(at, child);
            at = child;
        }
        if 2 * at + 2 == nodes.len() {
            nodes.swap(at, 2 * at + 1);
            at = 2 * at + 1;
        }
        while at > 0 && nodes[at].0 > nodes[(at - 1) / 2].0 {
            nodes.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
        first
    }

    /// The row and the column of each product at this monomial, which none exceeds. Those rows move on.
    #[inline(never)]
    pub(super) fn take(&mut self, key: &K) -> &[[usize; 2]] {
        self.taken.clear();
        while self.top() == Some(key) {
            let mut index = self.pop();
            while let Some(row) = self.rows.get_mut(index) {
                self.taken.push([index - 1 + self.skipped, row.column]);
                row.column += 1;
                index = core::mem::replace(&mut row.next, IDLE);
            }
        }
        progress::pause(self.taken.len());
        for at in (0..self.taken.len()).rev() {
            let index = self.taken[at][0] + 1 - self.skipped;
            self.wake(index + 1);
            self.wake(index);
        }
        &self.taken
    }
}
