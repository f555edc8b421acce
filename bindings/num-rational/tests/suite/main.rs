//! The package against the original, on random cases and at the corners; and what it allocates.

mod allocations;
mod differential;

use limbgcd::testing::Generator;
use num_bigint::{BigInt, BigUint};

#[test]
fn random_cases() {
    let mut generator = Generator::new(1);
    for bits in [8, 70, 130, 400, 1200].into_iter().cycle().take(2000) {
        differential::any_case(&mut generator, bits);
    }
}

/// Each choice of four values. The flags for raw fractions take turns.
fn each_four<T: Clone>(values: &[T], check: impl Fn(&[T; 4], [bool; 2])) {
    for code in 0..values.len().pow(4) {
        let parts =
            [0, 1, 2, 3].map(|at| values[code / values.len().pow(at) % values.len()].clone());
        check(&parts, [true; 2]);
        check(&parts, [code % 3 == 0, code % 3 == 1]);
    }
}

#[test]
fn overflows_of_machine_integers() {
    each_four(&[i8::MIN, -6, -1, 0, 1, 4, i8::MAX], differential::bytes);
    each_four(&[0, 1, 6, 128, u8::MAX], differential::natural_bytes);
}

#[test]
fn zeros_and_signs_of_big_integers() {
    each_four(&[-6, -1, 0, 1, 4].map(BigInt::from), differential::big_signed);
    each_four(&[0u8, 1, 4, 6].map(Into::into), differential::big_natural);
}

#[test]
fn floats_at_their_limits() {
    let limits = [
        0.0,
        5e-324,
        1e-20,
        0.1,
        126.5,
        127.0,
        127.5,
        255.0,
        2e9,
        2f64.powi(31),
        2f64.powi(63),
        f64::MAX,
        f64::INFINITY,
        f64::NAN,
    ];
    limits.into_iter().flat_map(|it| [it, -it]).for_each(|it| differential::floats(it, it as i128));
    // Ties and their neighbours, where doubles lose bits and where they end.
    for (units, exponent) in (1..16)
        .chain((1 << 54) - 4..(1 << 54) + 8)
        .flat_map(|units: i64| [-1077, -1076, -1075, 0, 969, 970].map(|it| (units, it)))
    {
        let [up, down] = [exponent.max(0), -exponent.min(0)].map(|it: i32| BigInt::from(1) << it);
        differential::big_signed(&[up * units, down, 1.into(), 1.into()], [true; 2]);
    }
}

#[test]
fn texts() {
    for text in [
        "", "/", "1/", "/1", "1/0", "x/0", "3", "+6/-4", "1/2/3", " 1/2", "a/1_0", "-128/-1",
        "128/2",
    ] {
        differential::text(text);
    }
}

#[test]
fn long_sums_and_products() {
    let mut generator = Generator::new(2);
    let mut items =
        Vec::from_iter((0..70).map(|_| [(); 2].map(|()| generator.natural(120).into())));
    differential::folds(&items);
    // After a zero factor, a zero denominator gives another panic.
    for (at, item) in [(65, [1, 0]), (55, [0, 1])] {
        items[at] = item.map(BigInt::from);
        differential::folds(&items);
    }
}

#[test]
fn constants() {
    const HALF: num_rational::Rational64 = num_rational::Ratio::new_raw(2, 4);
    const PARTS: [i64; 3] =
        [*HALF.numer(), *HALF.denom(), *num_rational::Ratio::<i64>::ONE.numer()];
    assert_eq!(PARTS, [2, 4, 1]);
}
