//! Fractions by Henrici's formulas, which write down each gcd that they ask for.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Sub};

use limbgcd::Int;
use rug::{Complete, Integer};

thread_local! {
    static CALLS: RefCell<Vec<(Int, Int)>> = const { RefCell::new(Vec::new()) };
}

/// The operands of the gcds that `computation` takes, in order.
pub fn record(computation: fn()) -> Vec<(Int, Int)> {
    computation();
    CALLS.take()
}

fn gcd(a: &Integer, b: &Integer) -> Integer {
    CALLS.with_borrow_mut(|calls| calls.push((Int::of(a), Int::of(b))));
    a.gcd_ref(b).complete()
}

/// In lowest terms, with a positive denominator.
#[derive(Clone, PartialEq, Debug)]
pub struct Fraction {
    above: Integer,
    below: Integer,
}

impl Fraction {
    /// For a positive `below`.
    pub fn new(above: impl Into<Integer>, below: impl Into<Integer>) -> Self {
        let (above, below) = (above.into(), below.into());
        let common = gcd(&above, &below);
        Self { above: above.div_exact(&common), below: below.div_exact(&common) }
    }

    pub fn whole(value: impl Into<Integer>) -> Self {
        Self { above: value.into(), below: 1.into() }
    }

    /// For a positive `below`.
    pub fn one_over(below: impl Into<Integer>) -> Self {
        Self { above: 1.into(), below: below.into() }
    }
}

impl Add for &Fraction {
    type Output = Fraction;

    fn add(self, other: Self) -> Fraction {
        let common = gcd(&self.below, &other.below);
        let [mine, theirs] = [self, other].map(|term| term.below.div_exact_ref(&common).complete());
        let above = &self.above * theirs + &other.above * &mine;
        let second = if common == 1 { common } else { gcd(&above, &common) };
        Fraction {
            above: above.div_exact(&second),
            below: mine * other.below.div_exact_ref(&second).complete(),
        }
    }
}

impl Mul for &Fraction {
    type Output = Fraction;

    fn mul(self, other: Self) -> Fraction {
        let first = Fraction::new(&self.above, &other.below);
        let second = Fraction::new(&other.above, &self.below);
        Fraction { above: first.above * second.above, below: first.below * second.below }
    }
}

impl Neg for &Fraction {
    type Output = Fraction;

    fn neg(self) -> Fraction {
        Fraction { above: (-&self.above).complete(), below: self.below.clone() }
    }
}

impl Sub for &Fraction {
    type Output = Fraction;

    fn sub(self, other: Self) -> Fraction {
        self + &-other
    }
}

impl Div for &Fraction {
    type Output = Fraction;

    fn div(self, other: Self) -> Fraction {
        assert!(other.above != 0, "a division by zero");
        let sign = other.above.signum_ref().complete();
        self * &Fraction { above: &other.below * sign, below: other.above.abs_ref().complete() }
    }
}
