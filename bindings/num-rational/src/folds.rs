//! Sums and products of iterators.

use core::borrow::Borrow;
use core::iter::{Product, Sum};

use num_integer::Integer;
use num_traits::{One, Zero};

use crate::big;
use crate::ratio::Ratio;

/// Up to so many limbs, a result takes in the next item whatever its size.
const SHORT: usize = 64;

fn len<T>(value: &Ratio<T>) -> usize {
    big::len(&value.numer) + big::len(&value.denom)
}

/// Joins the next items: all of them, or until the result has a goal of so many limbs. Short items are first joined to
/// each other, until they are half as long as the result so far. That makes the whole subquadratic.
///
/// With a goal, it stops before a zero denominator, whose panic depends on all the items before it.
fn fold<T: Clone + Integer, I: Iterator<Item: Borrow<Ratio<T>>>>(
    items: &mut core::iter::Peekable<I>,
    goal: Option<usize>,
    start: fn() -> Ratio<T>,
    join: &impl Fn(&Ratio<T>, &Ratio<T>) -> Ratio<T>,
) -> Ratio<T> {
    let mut total = start();
    while goal.is_none_or(|goal| len(&total) < goal) {
        let Some(next) = items.peek().map(Borrow::borrow) else { break };
        let is_sound = !next.denom.is_zero();
        total = if is_sound && len(&total) > SHORT.max(2 * len(next)) {
            join(&total, &fold(items, Some(len(&total) / 2), start, join))
        } else if is_sound || goal.is_none() {
            (join(&total, next), items.next()).0
        } else {
            break;
        };
    }
    total
}

macro_rules! folds {
    ($($fold:ident $method:ident: $start:ident $operator:tt;)*) => {$(
        folds!(@each $fold $method $start $operator [] Ratio<T>);
        folds!(@each $fold $method $start $operator ['a,] &'a Ratio<T>);
    )*};
    (@each $fold:ident $method:ident $start:ident $operator:tt [$($lifetime:tt)*] $item:ty) => {
        impl<$($lifetime)* T: Clone + Integer> $fold<$item> for Ratio<T> {
            fn $method<I: Iterator<Item = $item>>(items: I) -> Self {
                match big::is::<T>() {
                    true => fold(&mut items.fuse().peekable(), None, Self::$start, &|x, y| x $operator y),
                    false => items.fold(Self::$start(), |total, item| total $operator item),
                }
            }
        }
    };
}

folds! {
    Sum sum: zero +;
    Product product: one *;
}
