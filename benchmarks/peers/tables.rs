//! The cases that are measured, and their tables.

use std::hint::black_box;
use std::process::Command;
use std::time::Duration;

use limbgcd::testing::{Generator, Shape};
use limbgcd::{Backend, Int, Workspace, theory};
use num_bigint::BigUint;
use rayon::ThreadPool;
use rug::Integer;

use crate::measure::{BUDGET, compare, duration, header, on_pairs_over_gmp, over_gmp, pool, row};
use crate::rivals::{self, Operation};
use crate::support::{Pass, convert, pairs, pass, race};

pub struct Table {
    pub name: &'static str,
    pub sizes: &'static [u64],
    pub run: fn(&[u64]),
}

const SIZES: &[u64] = &[
    64,
    128,
    192,
    256,
    512,
    1024,
    2048,
    4096,
    8192,
    16_384,
    32_768,
    65_536,
    1 << 18,
    700_000,
    1 << 20,
    3_000_000,
    1 << 22,
    1 << 24,
];

pub const ALL: &[Table] = &[
    Table { name: "recorded", sizes: &[], run: |_| crate::replay::recorded() },
    Table { name: "structured", sizes: &[], run: crate::structured::table },
    Table { name: "hunt", sizes: &[10], run: crate::hunter::table },
    Table { name: "lopsided", sizes: &[256, 1024, 4096, 16_384, 65_536, 1 << 20], run: lopsided },
    Table { name: "gcd", sizes: SIZES, run: |sizes| against_all(rivals::gcd, sizes) },
    Table { name: "xgcd", sizes: SIZES, run: |sizes| against_all(rivals::xgcd, sizes) },
    Table { name: "inverse", sizes: SIZES, run: |sizes| against_all(rivals::inverse, sizes) },
    Table {
        name: "product",
        sizes: &[256, 2048, 16_384, 1 << 17, 1 << 20, 1 << 24],
        run: |sizes| against_all(rivals::product, sizes),
    },
    Table {
        name: "remainder",
        sizes: &[128, 256, 512, 1024, 2048, 4096, 8192, 16_384, 40_000, 1 << 18, 1 << 20],
        run: |sizes| against_all(rivals::remainder, sizes),
    },
    Table {
        name: "sum",
        sizes: &[128, 256, 512, 1024, 2048, 4096, 8192, 16_384, 40_000, 1 << 20],
        run: |sizes| against_all(rivals::sum, sizes),
    },
    Table {
        name: "exact",
        sizes: &[128, 256, 512, 1024, 2048, 4096, 8192, 16_384, 40_000, 1 << 18, 1 << 20],
        run: |sizes| against_all(rivals::exact_quotient, sizes),
    },
    Table { name: "shapes", sizes: &[64, 128, 256, 1024, 4096, 16_384, 65_536], run: shapes },
    Table { name: "biguint", sizes: &[256, 1024, 4096, 65_536], run: biguint },
    Table { name: "many", sizes: &[32, 64, 128, 256, 512, 1024, 2048], run: crate::many::table },
    Table { name: "row", sizes: &[12, 36, 64], run: crate::many::rows },
    Table { name: "mixtures", sizes: &[128, 256, 1024], run: crate::many::mixtures },
    Table {
        name: "backends",
        sizes: &[256, 4096, 65_536, 1 << 18, 700_000, 1 << 20, 3_000_000, 1 << 22, 1 << 24],
        run: backends,
    },
    Table { name: "threads", sizes: &[1 << 20, 1 << 22, 1 << 23, 1 << 24, 1 << 26], run: threads },
    Table {
        name: "growth",
        sizes: &[1 << 20, 1 << 23, 1 << 24, 1 << 25, 1 << 26, 1 << 27],
        run: growth,
    },
    Table {
        name: "jacobi",
        sizes: &[64, 128, 192, 256, 1024, 4096, 16_384, 65_536, 1 << 20],
        run: |sizes| against_all(rivals::jacobi, sizes),
    },
    Table { name: "fractions", sizes: &[1024, 1 << 16, 1 << 22], run: fractions },
    Table {
        name: "reconstruction",
        sizes: &[64, 128, 256, 512, 1024, 4096, 65_536],
        run: |sizes| against_all(rivals::reconstruction, sizes),
    },
    Table { name: "rationals", sizes: &[], run: |_| crate::rationals::table() },
    Table {
        name: "num",
        sizes: &[64, 128, 256, 1024, 4096, 32_768],
        run: crate::against_num::table,
    },
    Table {
        name: "polynomials",
        sizes: &[10, 30, 50, 100, 300, 1000],
        run: crate::polynomials::over_the_integers,
    },
    Table {
        name: "modular",
        sizes: &[30, 300, 3000, 20_000],
        run: crate::polynomials::modulo_a_prime,
    },
    Table { name: "corners", sizes: &[], run: crate::corners::tables },
    Table { name: "multivariate", sizes: &[], run: crate::multivariate::table },
    Table { name: "algebra", sizes: &[1, 2, 3, 4], run: crate::algebra::tables },
    Table { name: "crt", sizes: &[1000, 100_000], run: crt },
    Table { name: "inverses", sizes: &[256, 2048], run: inverses },
    Table {
        name: "ct",
        sizes: &[256, 384, 2048, 4096],
        run: |sizes| against_all(rivals::constant_time, sizes),
    },
    Table { name: "fields", sizes: &[], run: |_| crate::fields::bls12_381() },
    #[cfg(feature = "s2n")]
    Table { name: "curves", sizes: &[], run: |_| crate::curves::table() },
    Table { name: "partial", sizes: &[], run: |_| crate::fields::partial() },
    Table { name: "forms", sizes: &[], run: |_| crate::forms::table() },
    Table { name: "batch", sizes: &[10_000, 100_000], run: batch },
    Table { name: "plot", sizes: &[], run: |_| crate::plot::draw() },
];

fn against_all(operation: Operation, sizes: &[u64]) {
    for (index, &bits) in sizes.iter().enumerate() {
        let pairs = pairs(Shape::Random, bits);
        compare(index == 0, ("bits", bits), pairs.len(), operation(&pairs));
    }
}

fn shapes(sizes: &[u64]) {
    let names: Vec<String> = sizes.iter().map(u64::to_string).collect();
    header(["gcd / xgcd over GMP"].into_iter().chain(names.iter().map(String::as_str)));
    for &shape in Shape::ALL.iter().filter(|&&shape| shape != Shape::CornerLimbs) {
        let cell = |&bits: &u64| {
            format!(
                "{:.2} / {:.2}",
                over_gmp(rivals::gcd, shape, bits),
                over_gmp(rivals::xgcd, shape, bits)
            )
        };
        row([format!("{shape:?}")].into_iter().chain(sizes.iter().map(cell)));
    }
}

/// The gcd of a long operand and a short one, for each length of the short one.
fn lopsided(sizes: &[u64]) {
    let names: Vec<String> = sizes.iter().map(u64::to_string).collect();
    header(["gcd over GMP"].into_iter().chain(names.iter().map(String::as_str)));
    for short in [12, 32, 60, 64, 100, 128] {
        let cell = |&bits: &u64| {
            let (mut generator, mut pairs) = (Generator::new(short), pairs(Shape::Random, bits));
            pairs.iter_mut().for_each(|pair| pair.1 = generator.natural(short));
            format!("{:.2}", on_pairs_over_gmp(rivals::gcd, &pairs))
        };
        row([short.to_string()].into_iter().chain(sizes.iter().map(cell)));
    }
}

/// A process has one back end, so each cell is a run of this program.
fn backends(sizes: &[u64]) {
    let vectors = if cfg!(target_arch = "aarch64") { Backend::Neon } else { Backend::Avx2 };
    let all = [Backend::Portable, vectors, Backend::Ifma];
    let names: Vec<String> = all
        .iter()
        .filter(|&&backend| backend <= Backend::current())
        .map(Backend::to_string)
        .collect();
    header(["gcd over GMP"].into_iter().chain(names.iter().map(String::as_str)));
    for bits in sizes.iter().map(u64::to_string) {
        let cell = |name: &String| {
            let mut run = Command::new(std::env::current_exe().expect("this program's path"));
            let output = run.env("LIMBGCD_BACKEND", name).args(["--cell", &bits]).output();
            String::from_utf8_lossy(&output.expect("this program runs").stdout).into_owned()
        };
        row([bits.clone()].into_iter().chain(names.iter().map(cell)));
    }
}

/// One cell of `backends`.
pub fn cell(bits: u64) {
    print!("{:.2}", over_gmp(rivals::gcd, Shape::Random, bits));
}

fn threads(sizes: &[u64]) {
    header(["bits", "two threads", "one thread"]);
    let pools = [2, 1].map(pool);
    for &bits in sizes {
        let pairs = pairs(Shape::Random, bits);
        let on = |pool: &'_ ThreadPool, a: &Int, b: &Int| pool.install(|| limbgcd::gcd(a, b));
        let passes =
            pools.each_ref().map(|pool| pass(&pairs, Int::clone, move |a, b| on(pool, a, b)));
        // The difference is small beside the noise, so this takes more rounds than other tables.
        let rounds = race(Duration::from_secs(10 + (bits >> 19)), passes.into());
        let ours = duration(rounds.median(|seconds| seconds[0]) / pairs.len() as f64);
        let ratio = rounds.median(|seconds| seconds[1] / seconds[0]);
        row([bits.to_string(), ours, format!("{ratio:.2}")]);
    }
}

/// What eight times the bits cost. Only products, if the gcd would take many minutes.
fn growth(sizes: &[u64]) {
    header(["bits", "product", "times 8", "gcd", "times 8"]);
    for &bits in sizes {
        let cells = |job: fn(&Int, &Int) -> Int| {
            let passes = [bits, 8 * bits]
                .map(|bits| pass(&pairs(Shape::Random, bits)[..1], Int::clone, job));
            let rounds = race(BUDGET, passes.into());
            let ratio = rounds.median(|seconds| seconds[1] / seconds[0]);
            [duration(rounds.median(|seconds| seconds[0])), format!("{ratio:.1}")]
        };
        let gcd =
            if bits <= 1 << 23 { cells(limbgcd::gcd) } else { ["–", "–"].map(str::to_owned) };
        row([bits.to_string()].into_iter().chain(cells(|a, b| a * b)).chain(gcd));
    }
}

fn biguint(sizes: &[u64]) {
    for (index, &bits) in sizes.iter().enumerate() {
        let (pairs, mut workspace) = (pairs(Shape::Random, bits), Workspace::new());
        let entries = vec![
            (
                "limb slices",
                Some(pass(&pairs, Int::clone, move |a, b| {
                    workspace.gcd(a.limbs(), b.limbs()).len()
                })),
            ),
            ("BigUint", Some(pass(&pairs, convert::<BigUint>, limbgcd::gcd))),
        ];
        compare(index == 0, ("bits", bits), pairs.len(), entries);
    }
}

fn once<R>(mut job: impl FnMut() -> R + 'static) -> Option<Pass<'static>> {
    Some(Box::new(move || _ = black_box(job())))
}

fn fractions(sizes: &[u64]) {
    for (index, &bits) in sizes.iter().enumerate() {
        let pairs = pairs(Shape::Random, bits);
        let collected = |a: &Int, b: &Int| theory::terms(a, b).map(Vec::from_iter);
        let entries = vec![
            ("xgcd", Some(pass(&pairs, Int::clone, limbgcd::xgcd))),
            ("continued_fraction", Some(pass(&pairs, Int::clone, theory::continued_fraction))),
            ("terms, each an Int", Some(pass(&pairs, Int::clone, collected))),
            (
                "rational_reconstruction",
                Some(pass(&pairs, Int::clone, theory::rational_reconstruction)),
            ),
        ];
        compare(index == 0, ("bits", bits), pairs.len(), entries);
    }
}

fn crt(counts: &[u64]) {
    for (index, &count) in counts.iter().enumerate() {
        let mut generator = Generator::new(count);
        let words: Vec<u64> = (0..count).map(|_| generator.word() | 1 << 63).collect();
        let primes: Vec<u64> =
            words.iter().map(|&word| Integer::from(word).prev_prime().to_u64_wrapping()).collect();
        // The residues are those of one number as long as all the moduli, so the system is consistent.
        let solve = |moduli: Vec<u64>| {
            let residue = |m: u64| {
                Integer::from(3)
                    .pow_mod(&(40 * count).into(), &m.into())
                    .map_or(0, |power| power.to_u64_wrapping())
            };
            let system: Vec<(u64, u64)> = moduli.into_iter().map(|m| (residue(m), m)).collect();
            once(move || {
                theory::crt(system.iter().copied()).expect("no zero modulus").expect("a solution")
            })
        };
        let entries = vec![("64-bit primes", solve(primes)), ("random words", solve(words))];
        compare(index == 0, ("moduli", count), 1, entries);
    }
}

fn inverses(sizes: &[u64]) {
    for (index, &bits) in sizes.iter().enumerate() {
        let values: Vec<Integer> =
            pairs(Shape::Random, bits).iter().map(|pair| convert(&pair.0)).collect();
        let (count, modulus) = (values.len(), (Integer::from(1) << bits as u32).prev_prime());
        let (others, same) = (values.clone(), modulus.clone());
        let entries = vec![
            ("mod_inverse_all", once(move || theory::mod_inverse_all(&values, &modulus))),
            (
                "a loop of mod_inverse",
                once(move || {
                    others
                        .iter()
                        .map(|value| limbgcd::mod_inverse(value, &same))
                        .collect::<Vec<_>>()
                }),
            ),
        ];
        compare(index == 0, ("bits", bits), count, entries);
    }
}

/// Each modulus is 32 primes of 64 bits: like RSA moduli, and unlike random numbers, they are coprime.
fn batch(counts: &[u64]) {
    for (index, &count) in counts.iter().enumerate() {
        let mut generator = Generator::new(count);
        let mut words =
            std::iter::repeat_with(|| Integer::from(generator.word() | 0xff << 56).prev_prime());
        let moduli: Vec<Integer> = (0..count).map(|_| words.by_ref().take(32).product()).collect();
        let same = moduli.clone();
        let entries = vec![
            ("limbgcd", once(move || limbgcd::batch::shared_factors(&moduli))),
            ("trees on GMP", once(move || rivals::batch_gcd_on_gmp(&same))),
        ];
        compare(index == 0, ("moduli", count), 1, entries);
    }
}
