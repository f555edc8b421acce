//! Products and exact quotients by Johnson's method: a heap merges the rows of products of terms, so that the
//! terms of the result come in order, and nothing else is stored. As Monagan and Pearce advise, rows that are at
//! the same monomial share a node.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::terms::Terms;
use crate::int::Int;
use crate::limbs::{double, halves};
use crate::progress;
use crate::rings::integral::{Factor, Sum, shortfall};

/// A packed monomial.
trait Key: Clone + Ord {
    fn read(words: &[u64]) -> Self;
    fn append(&self, out: &mut Vec<u64>, words: usize);
    fn plus(&self, other: &Self) -> Self;
    /// The difference, unless that is negative or has a guard set.
    fn minus(&self, other: &Self, guards: &Self) -> Option<Self>;
}

macro_rules! machine_key {
    ($type:ty, $read:expr) => {
        impl Key for $type {
            fn read(words: &[u64]) -> Self {
                $read(words)
            }
            fn append(&self, out: &mut Vec<u64>, _: usize) {
                out.extend_from_slice(&halves((*self).into())[..size_of::<Self>() / 8]);
            }
            fn plus(&self, other: &Self) -> Self {
                self + other
            }
            fn minus(&self, other: &Self, guards: &Self) -> Option<Self> {
                self.checked_sub(*other).filter(|rest| rest & guards == 0)
            }
        }
    };
}

machine_key!(u64, |words: &[u64]| words[0]);
machine_key!(u128, |words: &[u64]| double(words[0], words[1]));

impl Key for Int {
    fn read(words: &[u64]) -> Self {
        Self::from_limbs(false, words)
    }
    fn append(&self, out: &mut Vec<u64>, words: usize) {
        out.extend(self.limbs().iter().copied().chain(core::iter::repeat(0)).take(words));
    }
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn minus(&self, other: &Self, guards: &Self) -> Option<Self> {
        let is_clear =
            |rest: &Self| rest.limbs().iter().zip(guards.limbs()).all(|(a, b)| a & b == 0);
        Some(self - other).filter(|rest| !rest.is_negative() && is_clear(rest))
    }
}

/// The end of a chain of rows.
const END: usize = usize::MAX;

/// One term of the left factor, on its way along the right one.
struct Row<K> {
    key: K,
    factor: Factor,
    /// The next term of the right factor.
    column: usize,
    /// Another row in the same node.
    next: usize,
}

struct Heap<'a, K> {
    /// A monomial, and the first row that is at it.
    nodes: Vec<(K, usize)>,
    /// The node that took the last row, which is likely to take the next too.
    recent: usize,
    rows: Vec<Row<K>>,
    right: Vec<(K, Factor)>,
    right_coefficients: &'a [Int],
    taken: Vec<usize>,
}

impl<'a, K: Key> Heap<'a, K> {
    fn new(monomials: &[u64], words: usize, right_coefficients: &'a [Int]) -> Self {
        let keys = monomials.chunks_exact(words).map(K::read);
        let right = keys.zip(right_coefficients.iter().map(Factor::of)).collect();
        Self {
            nodes: Vec::new(),
            recent: 0,
            rows: Vec::new(),
            right,
            right_coefficients,
            taken: Vec::new(),
        }
    }

    fn top(&self) -> Option<&K> {
        self.nodes.first().map(|node| &node.0)
    }

    fn add_row(&mut self, key: K, coefficient: &Int, column: usize) {
        self.rows.push(Row { key, factor: Factor::of(coefficient), column, next: END });
        self.insert(self.rows.len() - 1);
    }

    /// Puts a row into the heap, unless it has ended.
    #[inline(always)]
    fn insert(&mut self, index: usize) {
        let row = &mut self.rows[index];
        let Some((right, _)) = self.right.get(row.column) else { return };
        let (key, mut place) = (row.key.plus(right), self.nodes.len());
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

    /// Sets a zero to the sum of the products at this monomial, which none exceeds. Their rows move on.
    #[inline(always)]
    fn take(&mut self, key: &K, left: &[Int], out: &mut Int) {
        let mut sum = Sum::into(out);
        while self.top() == Some(key) {
            let mut index = self.pop();
            while let Some(row) = self.rows.get_mut(index) {
                let column = row.column;
                sum.add_product([row.factor, self.right[column].1], || {
                    [&left[index], &self.right_coefficients[column]]
                });
                self.taken.push(index);
                (row.column, index) = (column + 1, row.next);
            }
        }
        progress::pause(self.taken.len());
        while let Some(index) = self.taken.pop() {
            self.insert(index);
        }
        sum.finish();
    }
}

/// Calls a function with the key that holds so many words.
macro_rules! by_words {
    ($words:expr, $function:ident($($argument:expr),*)) => {
        match $words {
            1 => $function::<u64>($($argument),*),
            2 => $function::<u128>($($argument),*),
            _ => $function::<Int>($($argument),*),
        }
    };
}

pub(super) fn product(a: &Terms, b: &Terms) -> Terms {
    let (left, right) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let layout = a.layout.union(&b.layout);
    let (words, packed) = (layout.words(), [left, right].map(|side| side.monomials_in(&layout)));
    let (monomials, coefficients) =
        by_words!(words, multiply([left, right], [&packed[0], &packed[1]], words));
    Terms::new(&layout, monomials, coefficients)
}

fn multiply<K: Key>(
    [left, right]: [&Terms; 2],
    packed: [&[u64]; 2],
    words: usize,
) -> (Vec<u64>, Vec<Int>) {
    let mut heap = Heap::new(packed[1], words, &right.coefficients);
    let mut waiting = packed[0].chunks_exact(words).map(K::read).zip(&left.coefficients);
    let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
    loop {
        // A row starts below the start of the one before, so it can wait until that has moved.
        if heap.rows.last().is_none_or(|row| row.column > 0)
            && let Some((key, coefficient)) = waiting.next()
        {
            heap.add_row(key, coefficient, 0);
        }
        let Some(key) = heap.top().cloned() else { return (monomials, coefficients) };
        let mut sum = Int::ZERO;
        heap.take(&key, &left.coefficients, &mut sum);
        if !sum.is_zero() {
            key.append(&mut monomials, words);
            coefficients.push(sum);
        }
    }
}

/// Why a division gave no quotient.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stop {
    Inexact,
    TooLong,
}

/// `a / divisor`, for two polynomials that are not zero, if its coefficients have at most `most` limbs in all.
pub(super) fn quotient(a: &Terms, divisor: &Terms, most: usize) -> Result<Terms, Stop> {
    if a.layout.union(&divisor.layout) != a.layout {
        return Err(Stop::Inexact);
    }
    by_words!(a.layout.words(), divide(a, divisor, most))
}

/// From so many terms, a quotient that needs more memory first finds out how much.
const LONG_QUOTIENT: usize = 1 << 12;

/// A lower bound on the terms by which an exact quotient crosses a gap in the dividend, given the first and the last
/// monomial of the divisor. Two of them that were further apart than those two would leave a term in the gap.
fn fewest_terms<K: Key>(gap: [&K; 2], divisor: [&K; 2], words: usize) -> usize {
    /// No memory holds as many, and yet their bytes can be counted.
    const MOST: usize = isize::MAX as usize / 2 / size_of::<Int>();
    let [gap, span] = [gap, divisor].map(|ends| {
        let mut both = Vec::new();
        ends.iter().for_each(|key| key.append(&mut both, words));
        Int::read(&both[..words]) - Int::read(&both[words..])
    });
    gap.checked_div(&span)
        .map_or(0, |terms| usize::try_from(&terms).map_or(MOST, |it| it.min(MOST)))
}

fn divide<K: Key>(a: &Terms, divisor: &Terms, mut room: usize) -> Result<Terms, Stop> {
    let (words, guards) = (a.layout.words(), K::read(&a.layout.guards()));
    let mut heap = Heap::<K>::new(&divisor.monomials_in(&a.layout), words, &divisor.coefficients);
    // The last term of the dividend is the product of the last terms.
    let last = K::read(&a.monomials[a.monomials.len() - words..]);
    let least = last.minus(&heap.right[divisor.len() - 1].0, &guards).ok_or(Stop::Inexact)?;
    let mut dividend = a.each_monomial().map(K::read).zip(&a.coefficients).peekable();
    let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
    while let Some(key) = heap.top().max(dividend.peek().map(|term| &term.0)).cloned() {
        let own = dividend.next_if(|term| term.0 == key).map(|term| term.1);
        let mut sum = Int::ZERO;
        heap.take(&key, &coefficients, &mut sum);
        let Some(rest) = shortfall(&sum, own) else { continue };
        if let (LONG_QUOTIENT.., Some((next, _))) = (coefficients.len(), dividend.peek())
            && coefficients.len() == coefficients.capacity()
        {
            // A quotient that cannot fit thus fails now, and not when it has filled the machine.
            let ends = [&heap.right[0].0, &heap.right[divisor.len() - 1].0];
            coefficients.reserve(fewest_terms([&key, next], ends, words).min(room));
        }
        let key = key
            .minus(&heap.right[0].0, &guards)
            .filter(|key| *key >= least)
            .ok_or(Stop::Inexact)?;
        let coefficient = rest.div_exact(&divisor.coefficients[0]).or(Err(Stop::Inexact))?;
        room = room.checked_sub(coefficient.limbs().len()).ok_or(Stop::TooLong)?;
        key.append(&mut monomials, words);
        heap.add_row(key, &coefficient, 1);
        coefficients.push(coefficient);
    }
    Ok(Terms::new(&a.layout, monomials, coefficients))
}
