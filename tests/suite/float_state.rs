//! The same answers in any floating-point state, which is left as it was.
//!
//! The operands reach every kernel, and num-bigint checks the answers. So `tools/answers` runs this
//! file alone where the whole suite would take too long.

use std::hint::black_box;

use limbgcd::rings::{self, EuclideanDomain, Polynomial, PolynomialsModPrime};
use limbgcd::testing::{Generator, Shape};
use limbgcd::{Bezout, Int, Rational, batch, fixed};
use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use crate::symbol::kronecker;

#[cfg(target_arch = "x86_64")]
mod register {
    use std::arch::asm;

    /// Values of MXCSR: the standard one; the three directed roundings; the inexact trap; flush-to-zero
    /// with denormals-are-zero; and those with all traps, rounding upwards.
    pub const STATES: [u64; 7] = [0x1f80, 0x3f80, 0x5f80, 0x7f80, 0x0f80, 0x9fc0, 0xc040];

    /// Returns the old state, but for its inexact flag.
    pub fn replace(state: u64) -> u64 {
        let mut old = 0u32;
        // SAFETY: both words are valid, no reserved bit is set, and the caller restores the state.
        unsafe { asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &mut old, in(reg) &(state as u32)) };
        u64::from(old & !0x20)
    }
}

#[cfg(target_arch = "aarch64")]
mod register {
    use std::arch::asm;

    /// Values of FPCR, in the order of those for x86-64. Most cores ignore the bits of the traps.
    pub const STATES: [u64; 7] = [0, 2 << 22, 1 << 22, 3 << 22, 1 << 12, 1 << 24, 5 << 22 | 0x9f00];

    /// Returns the old state.
    pub fn replace(state: u64) -> u64 {
        let old;
        // SAFETY: no reserved bit is set, and the caller restores the state.
        unsafe { asm!("mrs {}, fpcr", "msr fpcr, {}", out(reg) old, in(reg) state) };
        old
    }
}

/// Here no kernel works on floats.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod register {
    pub const STATES: [u64; 1] = [0];

    pub fn replace(state: u64) -> u64 {
        state
    }
}

/// The result of `job` in that state. On x86-64 it must also raise no flag but the inexact one.
fn under<R>(state: u64, job: impl FnOnce() -> R) -> R {
    let outer = register::replace(state);
    let accepted = register::replace(state);
    let result = black_box(black_box(job)());
    assert_eq!(register::replace(outer), accepted, "the state {state:#x} has changed");
    result
}

/// Requires `want` of `job` in each state.
fn in_each_state<R: PartialEq>(label: &str, want: &R, job: impl Fn() -> R) {
    for state in register::STATES {
        assert!(under(state, &job) == *want, "{label} is wrong in the state {state:#x}");
    }
}

/// The same on each back end, with tiny thresholds too if `deep`.
#[cfg(feature = "internals")]
fn everywhere<R: PartialEq>(label: &str, deep: bool, want: &R, job: impl Fn() -> R) {
    use limbgcd::internals::Setup;
    let setups: Vec<_> = if deep { Setup::all().collect() } else { Setup::tuned().collect() };
    for setup in setups {
        setup.run(|| in_each_state(&format!("{label} under {setup:?}"), want, &job));
    }
}

#[cfg(not(feature = "internals"))]
fn everywhere<R: PartialEq>(label: &str, _: bool, want: &R, job: impl Fn() -> R) {
    in_each_state(label, want, job);
}

#[derive(PartialEq)]
struct Answers {
    gcd: Int,
    bezout: Bezout<Int>,
    inverse: Option<Int>,
    symbol: i8,
    lcm: Int,
    product: Int,
    quotient: Int,
    text: String,
}

impl Answers {
    /// For positive operands.
    fn of(a: &Int, b: &Int) -> Self {
        let product = a * b;
        Self {
            gcd: limbgcd::gcd(a, b),
            bezout: limbgcd::xgcd(a, b),
            inverse: limbgcd::mod_inverse(a, b),
            symbol: limbgcd::kronecker(a, b),
            lcm: limbgcd::lcm(a, b),
            quotient: (&product + a) / b,
            product,
            text: a.to_string(),
        }
    }

    /// The same, each proved by num-bigint.
    fn proved(a: &Int, b: &Int) -> Self {
        let found = Self::of(a, b);
        let Bezout { gcd, x, y } = &found.bezout;
        assert_eq!(*gcd, found.gcd);
        let [a, b, gcd, x, y] = [a, b, gcd, x, y].map(BigInt::from);
        assert!((&a % &gcd).is_zero() && (&b % &gcd).is_zero() && &a * &x + &b * y == gcd);
        assert!(x.abs() * 2 * &gcd <= b);
        let inverse = (gcd == 1.into()).then(|| (x + &b) % &b);
        assert_eq!(found.inverse.as_ref().map(BigInt::from), inverse);
        assert_eq!(
            [&found.lcm, &found.product, &found.quotient].map(BigInt::from),
            [&a / gcd * &b, &a * &b, &a + &a / &b]
        );
        assert_eq!((&found.text, found.symbol), (&a.to_string(), kronecker(a, b)));
        found
    }
}

#[test]
fn the_gcd_family_at_the_sizes_of_every_kernel() {
    let mut generator = Generator::new(1);
    for bits in [40, 64, 128, 256, 500, 1700, 3000, 9000, 28_000, 70_000] {
        let shapes = [Shape::Random, Shape::CommonFactor, Shape::QuotientChain, Shape::OneWord];
        for &shape in &shapes[..if bits > 10_000 { 1 } else { shapes.len() }] {
            let (a, b) = generator.pair(shape, bits);
            let b = (b >> 1 << 1) + Int::from(1);
            let label = format!("{shape:?} at {bits} bits");
            everywhere(&label, bits < 5000, &Answers::proved(&a, &b), || Answers::of(&a, &b));
        }
    }
}

#[test]
fn a_common_factor_of_two_long_powers() {
    let common = Int::from(i128::MAX);
    let [a, b] =
        [(3, 17_600), (5, 12_000)].map(|(base, power)| Int::from(base).pow(power) * &common);
    everywhere("the gcd", false, &common, || limbgcd::gcd(&a, &b));
}

/// A float that estimates these quotients rounds to 2^63, which no signed word holds.
#[test]
fn the_largest_quotients_of_words() {
    for a in [(1 << 63) - 1, (1 << 63) - (1 << 39), (1 << 63) - (1 << 39) - 1, u64::MAX] {
        everywhere("a word", false, &Bezout { gcd: 1, x: 0, y: 1 }, || limbgcd::xgcd(&a, &1));
    }
}

#[test]
fn arrays() {
    let (a, m) = ([3, 1, 4, 1], [u64::MAX - 18, u64::MAX, u64::MAX, u64::MAX >> 1]);
    let job = || (fixed::inverse(&a, &m), fixed::partial_xgcd(&m, &a, &[0, 1, 0, 0]));
    everywhere("an array", false, &job(), job);
}

#[test]
fn many_pairs() {
    let mut generator = Generator::new(1);
    for bits in [32, 64, 200] {
        let [a, b] = [(); 2].map(|()| Vec::from_iter((0..70).map(|_| generator.natural(bits))));
        let want = Vec::from_iter(a.iter().zip(&b).map(|(a, b)| limbgcd::gcd(a, b)));
        everywhere("many pairs", false, &Ok(want), || limbgcd::gcd_many(&a, &b));
    }
}

#[test]
fn polynomials() {
    let mut generator = Generator::new(2);
    let mut random = |len| Polynomial::<Int>::new((0..len).map(|_| generator.natural(60)));
    let [common, a, b] = [100, 150, 151].map(&mut random);
    let job = || (&common * &a).gcd(&(&common * &b));
    everywhere("a gcd over the integers", false, &common.primitive_part(), job);

    let field = PolynomialsModPrime::new((1 << 61) - 1).expect("a prime");
    let mut monic = |len| Polynomial::new((0..len).map(|_| generator.word() >> 4).chain([1]));
    let [common, a, b] = [300, 600, 601].map(&mut monic);
    let job = || rings::gcd(&field, &field.mul(&common, &a), &field.mul(&common, &b));
    everywhere("a gcd modulo a prime", false, &common, job);
}

#[test]
fn floats_go_there_and_back() {
    let least = Rational::from(2).pow(-1074).expect("not zero");
    let third = Rational::from(-3).recip().expect("not zero");
    let bits = || [&least, &third].map(|value| value.to_f64().to_bits());
    in_each_state("a double", &[1, 0xbfd5_5555_5555_5555], bits);
    let back = || Rational::try_from(f64::from_bits(black_box(1 << 63 | 1)));
    in_each_state("the least double", &Ok(-&least), back);

    let least = Rational::from(2).pow(-149).expect("not zero");
    let bits = || [&least, &third].map(|value| value.to_f32().map(f32::to_bits));
    in_each_state("a single", &[Some(1), Some(0xbeaa_aaab)], bits);
    let back = || Rational::from_f32(f32::from_bits(black_box(1 << 31 | 1)));
    in_each_state("the least single", &Some(-least), back);
    let signalling = || Int::from_f64(f64::from_bits(black_box(0x7ff << 52 | 1)));
    in_each_state("not a number", &None, signalling);
}

/// Enough for a tree whose nodes report their progress. Some share small factors.
fn moduli() -> Vec<Int> {
    let mut generator = Generator::new(3);
    (0..40).map(|_| generator.natural(2000)).collect()
}

#[test]
fn a_batch() {
    let moduli = moduli();
    let job = || batch::shared_factors(&moduli);
    everywhere("a batch", false, &job(), job);
}

#[cfg(feature = "internals")]
#[test]
fn progress() {
    let (moduli, hour) = (moduli(), std::time::Duration::from_secs(3600));
    let job = || {
        let mut last = batch::Progress::new(f64::NAN);
        batch::shared_factors_with_progress(&moduli, |progress| last = progress).expect("positive");
        (last.done().to_bits(), batch::Progress::new(black_box(0.3)).time_left(hour))
    };
    assert_eq!(job().1.map(|left| left.as_secs()), Some(8400));
    in_each_state("the progress", &job(), job);
}

/// A pool's threads have states of their own.
#[cfg(feature = "parallel")]
#[test]
fn helper_threads() {
    let (a, b) = Generator::new(4).pair(Shape::CommonFactor, 100_000);
    let want = limbgcd::xgcd(&a, &b);
    let setup = limbgcd::internals::Setup::tuned().last().expect("a back end").sharing();
    for state in register::STATES {
        let builder = rayon::ThreadPoolBuilder::new().num_threads(2);
        let pool = builder.start_handler(move |_| _ = register::replace(state)).build();
        let found = pool.expect("a thread pool").install(|| setup.run(|| limbgcd::xgcd(&a, &b)));
        assert!(found == want, "wrong in the state {state:#x}");
    }
}
