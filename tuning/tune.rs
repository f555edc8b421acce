//! Measures the thresholds of every back end that this CPU runs, and writes a tuning file.
//!
//! `cargo run --release --example tune -- FILE`, then build with `LIMBGCD_TUNING` set to the file's
//! absolute path. Without `FILE` it prints the file.

#[allow(dead_code, reason = "the peers benchmark uses the rest")]
mod support;

use std::fmt::Write as _;
use std::process::ExitCode;
use std::sync::LazyLock;
use std::time::Duration;

use limbgcd::internals::Setup;
use limbgcd::rings::{self, EuclideanDomain, Polynomial, PolynomialsModPrime};
use limbgcd::testing::{Generator, Shape};
use limbgcd::{Backend, Int};
use support::{Pass, pass, race};

type Job = fn(&Int, &Int);

/// About 30,000 limbs of operands, the first `stretch` times as long as the second.
fn operands(limbs: usize, stretch: u64) -> Vec<(Int, Int)> {
    let (mut generator, bits) = (Generator::new(1), 64 * limbs as u64);
    (0..(15_000 / limbs).clamp(1, 2500))
        .map(|_| (generator.natural(stretch * bits), generator.pair(Shape::Random, bits).0))
        .collect()
}

fn under(setup: Setup, pairs: &[(Int, Int)], job: Job) -> Pass<'static> {
    let mut all = pass(pairs, Int::clone, job);
    Box::new(move || setup.run(&mut all))
}

fn ladder(from: usize, to: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(from), |size| Some(size + size.div_ceil(4)))
        .take_while(move |&size| size <= to)
}

/// The size from which one level of the next algorithm gains most, summed over all larger sizes.
fn crossover(setup: Setup, key: &str, (from, to): (usize, usize), stretch: u64, job: Job) -> usize {
    let gain = |size: usize| {
        let pairs = operands(size, stretch);
        let passes =
            [size + 1, size * 4 / 5].map(|limit| under(setup.with(key, limit), &pairs, job));
        (
            size,
            race(Duration::from_millis(150), passes.into())
                .median(|seconds| (seconds[0] / seconds[1]).ln()),
        )
    };
    let gains: Vec<(usize, f64)> = ladder(from, to).map(gain).collect();
    let (mut best, mut total) = ((to, 0.0), 0.0);
    for &(size, gain) in gains.iter().rev() {
        total += gain;
        if total > best.1 {
            best = (size * 9 / 10, total);
        }
    }
    best.0
}

/// The value under which `job` is fastest at two large sizes.
fn fastest(setup: Setup, key: &str, (from, to): (usize, usize), job: Job) -> usize {
    let pairs = [operands(1500, 1)[0].clone(), operands(5000, 1)[0].clone()];
    let values: Vec<usize> = ladder(from, to).collect();
    let passes = values.iter().map(|&value| under(setup.with(key, value), &pairs, job));
    let rounds = race(Duration::from_secs(5), passes.collect());
    let share =
        |index: usize| rounds.median(|seconds| seconds[index] / seconds.iter().sum::<f64>());
    (0..values.len())
        .min_by(|&i, &j| share(i).total_cmp(&share(j)))
        .map_or(from, |index| values[index])
}

const NEVER: usize = 1_000_000;

const PRODUCT: Job = |a, b| drop(a * b);
const DIVISION: Job = |a, b| drop(a.div_rem_floor(b));
const GCD: Job = |a, b| drop(limbgcd::gcd(a, b));
const XGCD: Job = |a, b| drop(limbgcd::xgcd(a, b));
const POLYNOMIAL_GCD: Job = |a, b| on_polynomials(a, b, rings::gcd);

type Residues = Polynomial<u64>;

/// Runs `job` with the limbs as coefficients.
fn on_polynomials(
    a: &Int,
    b: &Int,
    job: fn(&PolynomialsModPrime, &Residues, &Residues) -> Residues,
) {
    static RING: LazyLock<PolynomialsModPrime> =
        LazyLock::new(|| PolynomialsModPrime::new((1 << 62) - 57).expect("a prime"));
    job(&RING, &Residues::new(a.limbs().to_vec()), &Residues::new(b.limbs().to_vec()));
}

/// Tunes from the bottom up, so that each threshold is measured over tuned ones.
fn tune(mut setup: Setup) -> Setup {
    type Search = fn(Setup, &str) -> usize;
    let searches: [(&str, Search); _] = [
        ("karatsuba", |setup, key| {
            crossover(setup.with("transform", NEVER), key, (8, 399), 1, PRODUCT)
        }),
        ("transform", |setup, key| crossover(setup, key, (40, 4000), 1, PRODUCT)),
        ("recursive_division", |setup, key| {
            crossover(setup.with("newton", NEVER), key, (12, 400), 2, DIVISION)
        }),
        ("newton", |setup, key| crossover(setup, key, (16, 2000), 8, DIVISION)),
        ("radix", |setup, key| {
            crossover(setup, key, (8, 200), 1, |a, _| drop(a.to_string().parse::<Int>()))
        }),
        ("matrix_transform", |setup, key| fastest(setup, key, (14, 500), XGCD)),
        ("half_gcd_leaf", |setup, key| fastest(setup, key, (6, 90), XGCD)),
        ("half_gcd", |setup, key| crossover(setup, key, (32, 2000), 1, XGCD)),
        // Euclid's lead is off for these two keys. It would take the very limbs on which the settings
        // differ, and leave only noise to compare.
        ("stein_digits", |setup, key| match setup.backend() {
            // These have no digits, so any value does.
            Backend::Portable | Backend::Neon => 9,
            _ => crossover(setup.with("stein", NEVER).leading(false), key, (6, 500), 1, GCD),
        }),
        ("stein", |setup, key| crossover(setup.leading(false), key, (16, 3000), 1, GCD)),
        ("stein_cofactors", |setup, key| {
            crossover(setup, key, (4, 500), 1, |a, b| drop(limbgcd::mod_inverse(a, b)))
        }),
        ("polynomial_transform", |setup, key| {
            crossover(setup, key, (16, 1000), 1, |a, b| {
                on_polynomials(a, b, PolynomialsModPrime::mul)
            })
        }),
        ("polynomial_leaf", |setup, key| {
            fastest(setup.with("polynomial_half_gcd", 300), key, (31, 300), POLYNOMIAL_GCD)
        }),
        ("polynomial_half_gcd", |setup, key| crossover(setup, key, (130, 4000), 1, POLYNOMIAL_GCD)),
    ];
    for (key, search) in searches {
        let limbs = search(setup, key);
        eprintln!("{}.{key} = {limbs}", setup.backend());
        setup = setup.with(key, limbs);
    }
    setup
}

fn main() -> ExitCode {
    let mut text =
        String::from("# limbgcd thresholds, in 64-bit limbs. See docs/tuning.md.\nformat = 1\n");
    for mut setup in Setup::tuned().map(tune) {
        let backend = setup.backend();
        text.push('\n');
        for (key, limbs) in setup.thresholds() {
            writeln!(text, "{backend}.{key} = {limbs}").expect("a String takes any text");
        }
    }
    let Some(path) = std::env::args_os().nth(1) else {
        print!("{text}");
        return ExitCode::SUCCESS;
    };
    std::fs::write(&path, &text).map_or_else(
        |error| {
            // The measurement took minutes, so it is not thrown away.
            eprintln!("cannot write {}: {error}", path.display());
            print!("{text}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
