//! Order, equality and hashes, which all go by the value. They use its continued fraction, which cannot overflow.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use num_integer::Integer;

use crate::big;
use crate::ratio::Ratio;

/// That of a/b and c/d.
#[inline]
fn order<T: Integer>(a: &T, b: &T, c: &T, d: &T) -> Ordering {
    let turned = |order: Ordering, turn: bool| if turn { order.reverse() } else { order };
    if b == d {
        turned(a.cmp(c), *b < T::zero())
    } else if a != c {
        big::order([a, b, c, d]).unwrap_or_else(|| by_quotients(a, b, c, d))
    } else if a.is_zero() {
        Ordering::Equal
    } else {
        turned(b.cmp(d), *a > T::zero())
    }
}

#[inline]
fn by_quotients<T: Integer>(a: &T, b: &T, c: &T, d: &T) -> Ordering {
    let ((p, r), (q, s)) = (a.div_mod_floor(b), c.div_mod_floor(d));
    p.cmp(&q).then_with(|| match [r.is_zero(), s.is_zero()] {
        // The greater remainder has the smaller reciprocal.
        [false, false] => order(b, &r, d, &s).reverse(),
        [first, second] => second.cmp(&first),
    })
}

impl<T: Clone + Integer> Ord for Ratio<T> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        order(&self.numer, &self.denom, &other.numer, &other.denom)
    }
}

impl<T: Clone + Integer> PartialOrd for Ratio<T> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Clone + Integer> PartialEq for Ratio<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match big::is_lowest(&self.parts()) && big::is_lowest(&other.parts()) {
            true => self.numer == other.numer && self.denom == other.denom,
            false => self.cmp(other).is_eq(),
        }
    }
}

impl<T: Clone + Integer> Eq for Ratio<T> {}

/// It takes in the terms of the continued fraction, and then a zero.
impl<T: Clone + Integer + Hash> Hash for Ratio<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let mut step = |above: &T, below: &T| {
            let (term, rest) = above.div_mod_floor(below);
            term.hash(state);
            rest
        };
        if self.denom.is_zero() {
            return self.denom.hash(state);
        }
        let mut x = step(&self.numer, &self.denom);
        if x.is_zero() {
            return x.hash(state);
        }
        let mut y = step(&self.denom, &x);
        // The two remainders take turns, so that neither is moved.
        while !y.is_zero() {
            x = step(&x, &y);
            if x.is_zero() {
                return x.hash(state);
            }
            y = step(&y, &x);
        }
        y.hash(state);
    }
}
