//! Pairs that have been read, and whose gcds are found together. They wait only until the next read of standard
//! input, so a line from a terminal is answered at once.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use limbgcd::{Algorithm, Int};

use crate::operation::Operation;
use crate::options::Options;
use crate::progress::Progress;

/// Longer pairs gain nothing from lanes, and may need a display of progress.
const MOST_BITS: u64 = 2048;

pub struct Waiting<'a> {
    /// `None` if the operation is not one whose pairs wait.
    options: Option<&'a Options>,
    sides: [Vec<Int>; 2],
    /// The time that the gcds have taken.
    pub spent: Duration,
}

impl<'a> Waiting<'a> {
    pub fn new(operation: &Operation, options: &'a Options) -> Self {
        let is_usual = options.algorithm.is_none_or(|it| Algorithm::from(it) == Algorithm::Auto);
        let options = Some(options).filter(|_| is_usual && matches!(operation, Operation::Gcd(_)));
        Self { options, sides: Default::default(), spent: Duration::ZERO }
    }

    /// Keeps a case that can wait, and gives any other back.
    pub fn offer(&mut self, values: Vec<Int>) -> Option<Vec<Int>> {
        let is_short = |value: &Int| value.bits() <= MOST_BITS;
        if self.options.is_none() || values.len() != 2 || !values.iter().all(is_short) {
            return Some(values);
        }
        self.sides.iter_mut().zip(values).for_each(|(side, value)| side.push(value));
        None
    }

    /// Answers all the pairs that wait.
    pub fn write(&mut self, progress: &Progress, out: &mut dyn Write) -> io::Result<()> {
        let ([a, b], Some(options)) = (&mut self.sides, self.options) else { return Ok(()) };
        if a.is_empty() {
            return Ok(());
        }
        let start = Instant::now();
        let gcds = limbgcd::gcd_many(a, b).map_err(io::Error::other)?;
        self.spent += start.elapsed();
        a.clear();
        b.clear();
        let mut out = progress.until_output(out);
        gcds.iter().try_for_each(|gcd| writeln!(out, "{}", options.show(gcd)))
    }
}
