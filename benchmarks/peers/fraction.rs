//! Fractions by Henrici's formulas, which write down each gcd that they ask for.

use std::cell::RefCell;

use limbgcd::Int;
use rug::{Complete, Integer};

use crate::computations::Exact;

thread_local! {
    static CALLS: RefCell<Vec<(Int, Int)>> = const { RefCell::new(Vec::new()) };
}

/// The operands of the gcds that `computation` takes, in order.
pub fn record(computation: fn() -> Fraction) -> Vec<(Int, Int)> {
    computation();
    CALLS.take()
}

fn gcd(a: &Integer, b: &Integer) -> Integer {
    CALLS.with_borrow_mut(|calls| calls.push((Int::of(a), Int::of(b))));
    a.gcd_ref(b).complete()
}

/// In lowest terms, with a positive denominator.
pub struct Fraction {
    above: Integer,
    below: Integer,
}

impl Fraction {
    /// For a positive `below`.
    fn reduced(above: impl Into<Integer>, below: impl Into<Integer>) -> Self {
        let (above, below) = (above.into(), below.into());
        let common = gcd(&above, &below);
        Self { above: above.div_exact(&common), below: below.div_exact(&common) }
    }
}

impl Exact for Fraction {
    fn new(above: i64, below: u64) -> Self {
        if above == 1 || below == 1 {
            Self { above: above.into(), below: below.into() }
        } else {
            Self::reduced(above, below)
        }
    }

    fn one_over(below: &Int) -> Self {
        Self { above: 1.into(), below: below.into() }
    }

    fn plus(&self, other: &Self) -> Self {
        let common = gcd(&self.below, &other.below);
        let [mine, theirs] = [self, other].map(|term| term.below.div_exact_ref(&common).complete());
        let above = &self.above * theirs + &other.above * &mine;
        let second = if common == 1 { common } else { gcd(&above, &common) };
        Self {
            above: above.div_exact(&second),
            below: mine * other.below.div_exact_ref(&second).complete(),
        }
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&Self { above: (-&other.above).complete(), below: other.below.clone() })
    }

    fn times(&self, other: &Self) -> Self {
        let first = Self::reduced(&self.above, &other.below);
        let second = Self::reduced(&other.above, &self.below);
        Self { above: first.above * second.above, below: first.below * second.below }
    }

    fn over(&self, other: &Self) -> Self {
        assert!(other.above != 0, "a division by zero");
        let sign = other.above.signum_ref().complete();
        self.times(&Self { above: &other.below * sign, below: other.above.abs_ref().complete() })
    }
}
