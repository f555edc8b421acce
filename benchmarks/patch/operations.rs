//! Single operations: on short big integers, on machine integers, and those that the patch does not speed up.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use limbgcd::testing::Generator;
use num_rational::{BigRational, Rational64};
use num_traits::{CheckedAdd, FromPrimitive, Signed, ToPrimitive};

use crate::{Job, timed};

fn words(generator: &mut Generator<'_>) -> Rational64 {
    Rational64::new(generator.below(1999) as i64 - 999, generator.below(999) as i64 + 1)
}

fn short(generator: &mut Generator<'_>) -> BigRational {
    let (above, below) = words(generator).into_raw();
    BigRational::new(above.into(), below.into())
}

fn long(generator: &mut Generator<'_>) -> BigRational {
    BigRational::new((-generator.natural(600)).into(), generator.natural(500).into())
}

/// The work on each two neighbours among a thousand values.
fn each<T: 'static, R: std::fmt::Debug>(
    draw: fn(&mut Generator<'_>) -> T,
    work: impl Fn(&T, &T) -> R + 'static,
) -> Job {
    Box::new(move |generator| {
        let values = Vec::from_iter((0..1000).map(|_| draw(generator)));
        timed(|| Vec::from_iter(values.windows(2).map(|pair| work(&pair[0], &pair[1]))));
    })
}

/// The operations that each type has.
macro_rules! operations {
    ($table:literal, $draw:ident) => {
        [
            ($table, "x + y", each($draw, |x, y| x + y)),
            ($table, "x * y", each($draw, |x, y| x * y)),
            ($table, "x % y", each($draw, |x, y| x % y.denom())),
            ($table, "checked_add", each($draw, |x, y| x.checked_add(y))),
            ($table, "x < y", each($draw, |x, y| x < y)),
            ($table, "x == y", each($draw, |x, y| x == y)),
            ($table, "clone", each($draw, |x, _| x.to_owned())),
            ($table, "abs", each($draw, |x, _| x.abs())),
            ($table, "pow", each($draw, |x, _| x.pow(3))),
            ($table, "floor", each($draw, |x, _| x.floor())),
            ($table, "round", each($draw, |x, _| x.round())),
            ($table, "to_f64", each($draw, |x, _| x.to_f64())),
            (
                $table,
                "hash",
                each($draw, |x, _| BuildHasherDefault::<DefaultHasher>::new().hash_one(x)),
            ),
            ($table, "to_string", each($draw, |x, _| x.to_string())),
        ]
    };
}

pub fn all() -> Vec<(&'static str, &'static str, Job)> {
    let double = |generator: &mut Generator<'_>| generator.below(1 << 40) as f64 / 1e9;
    let text = |generator: &mut Generator<'_>| words(generator).to_string();
    let mut all = vec![
        (
            "digits",
            "(x + y)·x − y/3, of three digits",
            each(short, |x, y| (x + y) * x - y / BigRational::from_integer(3.into())),
        ),
        ("i64", "(x + y)·x − y/3", each(words, |x, y| (x + y) * x - y / 3)),
        ("i64", "from_f64", each(double, |x, _| Rational64::from_f64(*x))),
        ("i64", "parse", each(text, |x, _| x.parse::<Rational64>())),
    ];
    all.extend(operations!("i64", words));
    all.push(("short", "from_f64", each(double, |x, _| BigRational::from_f64(*x))));
    all.push(("short", "parse", each(text, |x, _| x.parse::<BigRational>())));
    all.extend(operations!("short", short));
    all.extend(operations!("long", long));
    all
}
