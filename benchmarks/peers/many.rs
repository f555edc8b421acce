//! The tables `many`, `mixtures` and `row`: many pairs at once, against loops of single calls.

use std::hint::black_box;
use std::time::Duration;

use limbgcd::testing::{Generator, Shape};
use limbgcd::{Int, Rational, fixed, word};
use rug::{Complete, Integer};

use crate::families::FAMILIES;
use crate::measure::{BUDGET, duration, header, row};
use crate::structured;
use crate::support::{Pass, convert, pairs, race};

/// A pass that gives `job` both sides of all the pairs, made into its own type beforehand.
fn whole<T: 'static, R>(
    pairs: &[(Int, Int)],
    make: impl Fn(&Int) -> T,
    mut job: impl FnMut(&[T], &[T]) -> R + 'static,
) -> Pass<'static> {
    let (a, b): (Vec<T>, Vec<T>) = pairs.iter().map(|(a, b)| (make(a), make(b))).unzip();
    Box::new(move || _ = black_box(job(black_box(&a), black_box(&b))))
}

/// A pass that collects the answers of single calls.
fn looped<T: 'static, R>(
    pairs: &[(Int, Int)],
    make: impl Fn(&Int) -> T,
    single: impl Fn(&T, &T) -> R + 'static,
) -> Pass<'static> {
    whole(pairs, make, move |a, b| Vec::from_iter(a.iter().zip(b).map(|(a, b)| single(a, b))))
}

/// Our time for each pair, and the other's time over ours.
fn ratio(budget: Duration, count: usize, passes: [Pass<'static>; 2]) -> (f64, f64) {
    let rounds = race(budget, passes.into());
    (
        rounds.median(|seconds| seconds[0]) / count as f64,
        rounds.median(|seconds| seconds[1] / seconds[0]),
    )
}

fn gcds(pairs: &[(Int, Int)]) -> [Pass<'static>; 2] {
    [whole(pairs, Int::clone, limbgcd::gcd_many), looped(pairs, Int::clone, limbgcd::gcd)]
}

fn symbols(pairs: &[(Int, Int)]) -> [Pass<'static>; 2] {
    [
        whole(pairs, Int::clone, limbgcd::kronecker_many),
        looped(pairs, Int::clone, limbgcd::kronecker),
    ]
}

fn gcds_and_gmp(pairs: &[(Int, Int)]) -> [Pass<'static>; 2] {
    let gmp = |a: &Integer, b: &Integer| a.gcd_ref(b).complete();
    [whole(pairs, convert, limbgcd::gcd_many::<Integer>), looped(pairs, convert, gmp)]
}

/// For the plot.
pub fn over_gmp(bits: u64) -> f64 {
    ratio(BUDGET / 3, 1, gcds_and_gmp(&pairs(Shape::Random, bits))).1
}

fn words<T: word::Lane + limbgcd::FromLimbs + 'static>(
    pairs: &[(Int, Int)],
    single: impl Fn(T, T) -> T + 'static,
) -> [Pass<'static>; 2] {
    let mut out = vec![convert(&Int::ZERO); pairs.len()];
    let many = whole(pairs, convert, move |a, b| word::gcd_many::<T>(a, b, black_box(&mut out)));
    [many, looped(pairs, convert, move |&a, &b| single(a, b))]
}

fn arrays<const N: usize>(pairs: &[(Int, Int)]) -> [Pass<'static>; 2] {
    let array = |value: &Int| std::array::from_fn(|at| *value.limbs().get(at).unwrap_or(&0));
    let mut out = vec![[0; N]; pairs.len()];
    let many = whole(pairs, array, move |a, b| fixed::gcd_many(a, b, black_box(&mut out)));
    [many, looped(pairs, array, fixed::gcd::<N>)]
}

pub fn table(sizes: &[u64]) {
    header([
        "bits",
        "words or arrays",
        "our loop",
        "`gcd_many`",
        "our loop",
        "GMP",
        "`kronecker_many`",
        "our loop",
        "GMP",
    ]);
    for &bits in sizes {
        let pairs = pairs(Shape::Random, bits);
        let odd = Vec::from_iter(pairs.iter().map(|(a, b)| (a.clone(), (b >> 1 << 1) + 1)));
        let plain = match bits {
            ..=32 => words(&pairs, word::gcd_u32),
            33..=64 => words(&pairs, word::gcd_u64),
            65..=128 => arrays::<2>(&pairs),
            129..=256 => arrays::<4>(&pairs),
            257..=512 => arrays::<8>(&pairs),
            _ => arrays::<32>(&pairs),
        };
        let rug_symbols = [
            whole(&odd, convert, limbgcd::kronecker_many::<Integer>),
            looped(&odd, convert, Integer::kronecker),
        ];
        let races = [plain, gcds(&pairs), gcds_and_gmp(&pairs), symbols(&odd), rug_symbols];
        let cells = races.into_iter().enumerate().map(|(at, passes)| {
            let (time, ratio) = ratio(BUDGET / 2, pairs.len(), passes);
            if at == 2 || at == 4 {
                format!("{ratio:.2}")
            } else {
                format!("{} | {ratio:.2}", duration(time))
            }
        });
        row([bits.to_string()].into_iter().chain(cells));
    }
}

/// The table `row`: an elimination with `Rational::sub_multiple`, against a loop.
pub fn rows(orders: &[u64]) {
    type Step = fn(&mut [Rational], &Rational, &[Rational]);
    header(["elimination on 30-bit entries, by its order", "`sub_multiple`", "our loop"]);
    for &order in orders {
        let mut generator = Generator::new(order);
        let mut entry = |_| Rational::from(generator.word().cast_signed() >> 33);
        let matrix = Vec::from_iter((0..order).map(|_| Vec::from_iter((0..order).map(&mut entry))));
        let pass = |step: Step| -> Pass<'static> {
            let matrix = matrix.clone();
            Box::new(move || {
                let mut rows = matrix.clone();
                for at in 0..rows.len() {
                    let (above, below) = rows.split_at_mut(at + 1);
                    for row in below {
                        let factor = &row[at] / &above[at][at];
                        step(&mut row[at + 1..], &factor, &above[at][at + 1..]);
                    }
                }
                black_box(rows);
            })
        };
        let together = pass(|row, factor, other| {
            Rational::sub_multiple(row, factor, other).expect("rows of one length")
        });
        let in_turn = pass(|row, factor, other| {
            row.iter_mut().zip(other).for_each(|(own, other)| *own -= factor * other)
        });
        let (time, ratio) = ratio(2 * BUDGET, 1, [together, in_turn]);
        row([order.to_string(), duration(time), format!("{ratio:.2}")]);
    }
}

/// The least ratio to our own loop, for the gcd and the symbol, over some inputs with their names.
fn worst(inputs: impl Iterator<Item = (String, Vec<(Int, Int)>)>) -> String {
    let mut least = [(); 2].map(|()| (f64::INFINITY, String::new()));
    for (name, pairs) in inputs {
        for (least, passes) in least.iter_mut().zip([gcds(&pairs), symbols(&pairs)]) {
            let (_, ratio) = ratio(Duration::from_millis(20), 1, passes);
            if ratio < least.0 {
                *least = (ratio, name.clone());
            }
        }
    }
    least.map(|(ratio, name)| format!("{ratio:.2} ({name})")).join(" | ")
}

pub fn mixtures(sizes: &[u64]) {
    let mut generator = Generator::new(structured::seed());
    header([
        "bits",
        "the worst family: gcd",
        "symbol",
        "n + 1 and n among random pairs: gcd",
        "symbol",
    ]);
    for &bits in sizes {
        let bits = bits.max(128);
        let family = |at: usize| {
            let pairs = (0..1000).map(|_| (FAMILIES[at].pair)(&mut generator, bits));
            (FAMILIES[at].name.to_owned(), pairs.collect())
        };
        let families = worst((0..FAMILIES.len()).map(family));
        let mixture = |share: u64| {
            let pair = |_| {
                let n = generator.natural(bits);
                (if generator.below(100) < share { &n + 1 } else { generator.natural(bits) }, n)
            };
            (format!("{share}%"), (0..2000).map(pair).collect())
        };
        row([bits.to_string(), families, worst([10, 25, 50, 75, 90].into_iter().map(mixture))]);
    }
}
