//! The operands on which num-bigint and num-rational have short cuts of their own.

use limbgcd::testing::Generator;
use limbgcd::{Int, Rational};
use num_bigint::BigInt;
use num_rational::BigRational;

use crate::measure::{BUDGET, header, row};
use crate::support::{Pass, race};

type Draw = fn(&mut Generator<'_>, u64) -> [Int; 2];

fn pass<T: 'static, R>(
    inputs: &[[Int; 2]],
    prepare: impl Fn(&[Int; 2]) -> T,
    job: impl Fn(&T) -> R + 'static,
) -> Pass<'static> {
    let inputs = Vec::from_iter(inputs.iter().map(prepare));
    Box::new(move || inputs.iter().for_each(|input| _ = std::hint::black_box(job(input))))
}

macro_rules! operator {
    ($operator:tt) => {
        |inputs| [
            pass(inputs, |it| it.clone(), |[a, b]| a $operator b),
            pass(inputs, |it| it.each_ref().map(BigInt::from), |[a, b]| a $operator b),
        ]
    };
}

/// a/b, and a fraction that agrees with it in about so many bits.
fn near([a, b]: &[Int; 2], bits: u32) -> [Rational; 2] {
    [[a.clone(), b.clone()], [a + (a >> bits) + 1, b + 2]]
        .map(|[n, d]| Rational::new(n, d).expect("a denominator"))
}

fn comparing<const BITS: u32>(inputs: &[[Int; 2]]) -> [Pass<'static>; 2] {
    let theirs = |it: &[Int; 2]| near(it, BITS).map(BigRational::from);
    [pass(inputs, |it| near(it, BITS), |[x, y]| x < y), pass(inputs, theirs, |[x, y]| x < y)]
}

fn parsing(inputs: &[[Int; 2]]) -> [Pass<'static>; 2] {
    let text = |it: &[Int; 2]| it[0].to_string();
    [pass(inputs, text, |it| it.parse::<Int>()), pass(inputs, text, |it| it.parse::<BigInt>())]
}

pub fn table(sizes: &[u64]) {
    let random: Draw = |it, bits| [it.natural(bits), it.natural(bits)];
    let shifted: Draw = |it, bits| [it.natural(bits), it.natural(53) << bits.saturating_sub(53)];
    let scaled: Draw = |it, bits| [it.natural(2 * bits), it.natural(53) << bits.saturating_sub(53)];
    let power: Draw = |it, bits| [it.natural(2 * bits), Int::ONE << (bits - it.below(2))];
    let halved: Draw = |it, bits| [it.natural(bits), it.natural(bits.div_ceil(2))];
    type Sides = fn(&[[Int; 2]]) -> [Pass<'static>; 2];
    let rows: [(&str, Draw, Sides); 8] = [
        ("a product with 53 bits times a power of two", shifted, operator!(*)),
        ("a quotient by such a number", scaled, operator!(/)),
        ("a quotient by a power of two", power, operator!(/)),
        ("a quotient by half the length", halved, operator!(/)),
        ("a remainder by half the length", halved, operator!(%)),
        ("comparing fractions that agree in 2 bits", random, comparing::<2>),
        ("the same in 100 bits", random, comparing::<100>),
        ("parsing a decimal", random, parsing),
    ];
    let names = Vec::from_iter(sizes.iter().map(u64::to_string));
    header(["over num, by bits"].into_iter().chain(names.iter().map(String::as_str)));
    for (name, draw, sides) in rows {
        let ratio = |&bits: &u64| {
            let mut generator = Generator::new(bits);
            let inputs = Vec::from_iter(
                (0..(200_000 / bits).clamp(4, 500)).map(|_| draw(&mut generator, bits)),
            );
            format!("{:.2}", race(BUDGET / 4, sides(&inputs).into()).median(|it| it[1] / it[0]))
        };
        row([name.to_owned()].into_iter().chain(sizes.iter().map(ratio)));
    }
}
