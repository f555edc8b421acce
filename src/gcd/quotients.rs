//! The quotient sequence of a pair, a stretch at a time.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use super::euclid::{self, Goal};
use super::followers::{Observer, erased};
use super::pair::Pair;
use crate::limbs::add::add;
use crate::limbs::config::Config;
use crate::limbs::{assign, trim, with_scratch};

/// Positive numbers in order. Nearly all fit a word, and take no more than that.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Queue {
    /// A zero stands for the next of `long`.
    words: VecDeque<u64>,
    long: VecDeque<Vec<u64>>,
}

impl Queue {
    pub(crate) fn len(&self) -> usize {
        self.words.len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[u64]> {
        let mut long = self.long.iter();
        self.words.iter().map(move |word| match word {
            0 => long.next().map_or(&[][..], Vec::as_slice),
            _ => core::slice::from_ref(word),
        })
    }

    /// `value` is trimmed and not zero.
    pub(crate) fn push(&mut self, value: &[u64]) {
        if let [word] = *value {
            self.words.push_back(word);
        } else {
            self.words.push_back(0);
            self.long.push_back(value.to_vec());
        }
    }

    /// Adds to the last number.
    #[cold]
    fn add_to_last(&mut self, value: &[u64]) {
        let mut sum = match self.words.pop_back() {
            Some(0) => self.long.pop_back().unwrap_or_default(),
            word => word.into_iter().collect(),
        };
        sum.resize(sum.len().max(value.len()) + 1, 0);
        add(Config::cpu(), &mut sum, value);
        self.push(trim(&sum));
    }

    fn pop<R>(&mut self, read: impl FnOnce(&[u64]) -> R) -> Option<R> {
        match self.words.pop_front()? {
            0 => Some(read(&self.long.pop_front()?)),
            word => Some(read(&[word])),
        }
    }
}

/// Joins the steps on one side into a quotient. The last in the queue may still grow.
#[derive(Clone, Debug)]
struct Collector {
    queue: Queue,
    side: usize,
}

impl Observer for Collector {
    #[inline(always)]
    fn step(&mut self, side: usize, quotient: u64) {
        // Whether a quotient of 1 followed is anyone's guess, so a zero is pushed and taken back.
        let (words, real) = (&mut self.queue.words, quotient != 0);
        if side == self.side {
            return self.queue.add_to_last(&[quotient]);
        }
        words.push_back(quotient);
        words.truncate(words.len() - usize::from(!real));
        self.side ^= usize::from(real);
    }

    fn long_step(&mut self, side: usize, quotient: &[u64]) {
        if core::mem::replace(&mut self.side, side) == side {
            self.queue.add_to_last(quotient);
        } else {
            self.queue.push(quotient);
        }
    }
}

/// The quotients of Euclid's algorithm on `a > b`, found only as they are asked for.
#[derive(Clone, Debug)]
pub(crate) struct Quotients {
    sides: [Vec<u64>; 2],
    found: Collector,
    /// The bits that the next stretch removes. It doubles, which keeps the total subquadratic.
    stride: u64,
    ended: bool,
}

impl Quotients {
    /// For trimmed operands.
    pub(crate) fn new(a: &[u64], b: &[u64]) -> Self {
        let mut second = vec![0; a.len()];
        assign(&mut second, b);
        let found = Collector { queue: Queue::default(), side: 1 };
        Self { sides: [a.to_vec(), second], found, stride: 128, ended: b.is_empty() }
    }

    fn advance(&mut self) {
        let ([x, y], found) = (&mut self.sides, &mut self.found);
        let mut pair = Pair::new([x, y]);
        let floor = pair.bits().saturating_sub(self.stride);
        // A stretch works on a top part of the pair, of twice the bits that it removes.
        let top = (self.stride / 32).try_into().unwrap_or(usize::MAX);
        with_scratch(pair.len(), pair.get(0).len().min(pair.get(1).len()).min(top), |s| {
            euclid::reduce(&mut pair, Goal::Floor(floor), erased(&mut ()), found, &mut s.room());
            pair.divide(None, erased(&mut ()), found, &mut s.room());
        });
        self.stride = self.stride.saturating_mul(2);
        self.ended = pair.get(0).is_empty() || pair.get(1).is_empty();
        // Between equal numbers the driver may change sides, and so split a 1 off the last quotient.
        if self.ended && found.queue.words.back() == Some(&1) {
            found.queue.words.pop_back();
            found.queue.add_to_last(&[1]);
        }
    }

    /// Calls `read` with the next quotient.
    pub(crate) fn next<R>(&mut self, read: impl FnOnce(&[u64]) -> R) -> Option<R> {
        while !self.ended && self.found.queue.len() < 2 {
            self.advance();
        }
        self.found.queue.pop(read)
    }

    /// All the quotients that are left.
    pub(crate) fn rest(mut self) -> Queue {
        // A long pair starts with a short stretch: that may leave one side short, and so save scratch.
        if self.sides[0].len() > 64 && !self.ended {
            self.advance();
        }
        self.stride = u64::MAX;
        while !self.ended {
            self.advance();
        }
        self.found.queue
    }
}
