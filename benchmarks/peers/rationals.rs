//! Whole computations on each library's fractions.

use std::hint::black_box;

use dashu_ratio::RBig;
use limbgcd::{Int, Rational};
use num_rational::BigRational;

use crate::computations::{self, Exact, NAMES};
use crate::measure::{BUDGET, duration, geometric_mean, header, row};
use crate::rivals::{dashu, natural};
use crate::support::{Pass, race};

macro_rules! exact {
    ($($type:ty: $new:expr, $one_over:expr;)*) => {$(
        #[allow(clippy::useless_conversion, reason = "rug's operators leave their work to it")]
        impl Exact for $type {
            fn new(above: i64, below: u64) -> Self {
                $new(above, below)
            }
            fn one_over(below: &Int) -> Self {
                $one_over(below)
            }
            fn plus(&self, other: &Self) -> Self {
                (self + other).into()
            }
            fn minus(&self, other: &Self) -> Self {
                (self - other).into()
            }
            fn times(&self, other: &Self) -> Self {
                (self * other).into()
            }
            fn over(&self, other: &Self) -> Self {
                (self / other).into()
            }
        }
    )*};
}

fn ours(above: impl Into<Int>, below: impl Into<Int>) -> Rational {
    Rational::new(above.into(), below.into()).expect("a denominator that is not zero")
}

exact! {
    Rational: ours, |below: &Int| ours(1, below.clone());
    rug::Rational: |above, below| Self::from((above, below)), |below| Self::from(rug::Integer::from(below)).recip();
    malachite_q::Rational: |above, below: u64| Self::from_signeds(above, below.cast_signed()),
        |below| Self::from_naturals(1u8.into(), natural(below));
    RBig: |above: i64, below: u64| Self::from_parts(above.into(), below.into()), |below| Self::from_parts(1.into(), dashu(below));
    BigRational: |above: i64, below: u64| Self::new(above.into(), below.into()), |below: &Int| Self::new_raw(1.into(), below.into());
}

/// The pass of one computation, whose result must be ours.
fn checked<Q: Exact + ToString + 'static>(index: usize) -> Pass<'static> {
    let computation = computations::all::<Q>()[index];
    assert_eq!(computation().to_string(), computations::all::<Rational>()[index]().to_string());
    Box::new(move || _ = black_box(computation()))
}

pub fn table() {
    header(["computation", "limbgcd", "GMP", "malachite", "dashu", "num-rational"]);
    let mut columns = [(); 4].map(|()| Vec::new());
    for (index, name) in NAMES.into_iter().enumerate() {
        let near = [
            checked::<Rational>,
            checked::<rug::Rational>,
            checked::<malachite_q::Rational>,
            checked::<RBig>,
        ];
        // The slowest has a race of its own, so that the others get many rounds.
        let far = race(BUDGET, vec![checked::<Rational>(index), checked::<BigRational>(index)]);
        let near = race(2 * BUDGET, near.map(|pass| pass(index)).into());
        let mut cells = vec![name.to_owned(), duration(near.median(|seconds| seconds[0]))];
        for (column, (rounds, at)) in
            columns.iter_mut().zip([(&near, 1), (&near, 2), (&near, 3), (&far, 1)])
        {
            let ratio = rounds.median(|seconds| seconds[at] / seconds[0]);
            column.push(ratio);
            cells.push(format!("{ratio:.2}"));
        }
        row(cells);
    }
    let means = columns.map(|column| format!("{:.2}", geometric_mean(&column)));
    row(["geometric mean", ""].map(str::to_owned).into_iter().chain(means));
}
