//! `Rational` beyond its arithmetic: floats, text, conversions, and long sums.

use std::collections::HashSet;

use limbgcd::internals::digits_transformed;
use limbgcd::{Error, Fraction, Int, ParseIntError, ParseRationalError, Rational};
use num_bigint::BigInt;
use num_rational::{BigRational, Ratio};

use crate::support::{int, property};

fn ratio(above: impl Into<Int>, below: impl Into<Int>) -> Rational {
    Rational::new(above.into(), below.into()).expect("a denominator")
}

#[test]
fn zero_denominators_are_errors() {
    let zero = Rational::default();
    let found = [
        Rational::new(int(1), int(0)),
        Rational::new(int(0), int(0)),
        zero.recip(),
        zero.pow(i32::MIN),
        Fraction { numerator: 1, denominator: 0 }.try_into(),
        Ratio::new_raw(1, 0).try_into(),
    ];
    assert_eq!(found, [const { Err(Error::ZeroDenominator) }; 6]);
    assert_eq!((zero.checked_div(&zero), zero.pow(0)), (None, Ok(1.into())));
    assert_eq!(Rational::from(-1).pow(i32::MIN), Ok(1.into()));
}

#[test]
#[should_panic(expected = "attempt to divide by zero")]
fn the_operator_panics_on_zero() {
    _ = Rational::from(1) / Rational::from(0);
}

#[test]
fn an_integer_stands_on_either_side_of_an_operator() {
    let q = || ratio(-7, 6);
    macro_rules! on_the_right {
        ($($n:expr),*) => {$(
            let want = [ratio(17, 6), ratio(-31, 6), ratio(-14, 3), ratio(-7, 24), q()];
            assert_eq!([q() + $n, q() - $n, q() * $n, q() / $n, q() % $n], want);
            assert_eq!([&q() + $n, &q() - $n, &q() * $n, &q() / $n, &q() % $n], want);
            let mut all = [(); 5].map(|()| q());
            all[0] += $n;
            all[1] -= $n;
            all[2] *= $n;
            all[3] /= $n;
            all[4] %= $n;
            assert_eq!(all, want);
        )*};
    }
    macro_rules! on_the_left {
        ($($n:expr),*) => {$(
            let want = [ratio(17, 6), ratio(31, 6), ratio(-14, 3), ratio(-24, 7), ratio(1, 2)];
            assert_eq!([$n + q(), $n - q(), $n * q(), $n / q(), $n % q()], want);
            assert_eq!([$n + &q(), $n - &q(), $n * &q(), $n / &q(), $n % &q()], want);
        )*};
    }
    on_the_right!(int(4), &int(4), 4, 4u128, &4usize);
    on_the_left!(int(4), &int(4), 4, 4u128);
}

#[test]
fn the_names_from_num_rational_agree_with_it() {
    use num_traits::{Inv, Pow, ToPrimitive};

    property(500, 200, |generator, bits| {
        let (above, below) = generator.any_pair(bits);
        let Ok(x) = Rational::new(above, below) else { return };
        let p = BigRational::from(&x);
        assert_eq!(
            [x.trunc(), x.fract(), Pow::pow(&x, 3u8)].map(BigRational::from),
            [p.trunc(), p.fract(), Pow::pow(&p, 3u8)]
        );
        assert_eq!(Ratio::new_raw(x.numer().clone(), x.denom().clone()).to_f64(), Some(x.to_f64()));
        if !x.is_zero() {
            assert_eq!(
                [Inv::inv(&x), Pow::pow(x, -2)].map(BigRational::from),
                [p.recip(), Pow::pow(p, -2)]
            );
        }
    });
    let powers = [u128::MAX, u128::MAX - 1].map(|exponent| Pow::pow(-Rational::ONE, exponent));
    assert_eq!(powers, [-1, 1].map(|it| Rational::from_integer(int(it))));
}

/// The values agree in any number of leading limbs, and the parts have any lengths.
#[test]
fn close_fractions_are_ordered() {
    property(3000, 9000, |generator, bits| {
        let (a, b) = generator.any_pair(bits);
        let lengths = [(); 2].map(|()| generator.below(bits + 1) >> generator.below(4));
        let [factor, nudge] = lengths.map(|bits| generator.any_pair(bits).0);
        let (c, d) = (&a * &factor + nudge, &b * factor + generator.below(3));
        let want =
            (BigInt::from(&a) * BigInt::from(&d)).cmp(&(BigInt::from(&c) * BigInt::from(&b)));
        let want = if b.is_negative() == d.is_negative() { want } else { want.reverse() };
        let is_sound = !b.is_zero() && !d.is_zero();
        let [x, y] =
            [(a, b), (c, d)].map(|(numerator, denominator)| Fraction { numerator, denominator });
        assert_eq!(
            [x.compare(&y).ok(), y.compare(&x).ok()],
            [want, want.reverse()].map(|it| is_sound.then_some(it))
        );
    });
    let (a, b) = (int(3).pow(200_000), int(5).pow(140_000));
    let [x, y] =
        [0, 1].map(|more| Fraction { numerator: &a + (&a >> 500) * more, denominator: &b + more });
    assert_eq!(digits_transformed(|| assert!(x.compare(&y).is_ok_and(|it| it.is_lt()))), 0);
}

#[test]
fn fractions_of_other_types_are_added_and_multiplied() {
    property(2000, 400, |generator, bits| {
        let ((a, b), (c, d)) = (generator.any_pair(bits), generator.any_pair(bits));
        let [x, y] =
            [(a, b), (c, d)].map(|(numerator, denominator)| Fraction { numerator, denominator });
        let found = [x.plus(&y), x.times(&y)];
        let (Ok(p), Ok(q)) = (Rational::try_from(&x), Rational::try_from(&y)) else {
            return assert_eq!(found, [const { Err(Error::ZeroDenominator) }; 2]);
        };
        let want = [&p + &q, &p * &q];
        assert_eq!(found.map(|it| it.and_then(Rational::try_from)), want.clone().map(Ok));
        let [x, y] = [p, q].map(Fraction::from);
        assert_eq!([x.plus(&y), x.times(&y)], want.map(|it| Ok(it.into())));
    });
}

#[test]
fn words_at_their_limits() {
    // The first sum overflows two words on its way.
    let (x, y) = (ratio(u64::MAX, u64::MAX - 1), ratio(u64::MAX - 1, u64::MAX));
    let [p, q] = [&x, &y].map(BigRational::from);
    assert_eq!(
        [&x + &y, &x - &y, &x * &y, &x / &y].map(BigRational::from),
        [&p + &q, &p - &q, &p * &q, &p / &q]
    );
    assert_eq!([x.clone() - &y, &x - y.clone()], [x.clone() - y.clone(), -(y - x)]);
}

#[test]
fn doubles_go_there_and_back_and_ties_go_to_even() {
    let corners = [
        0.0,
        5e-324,
        f64::MIN_POSITIVE.next_down(),
        f64::MIN_POSITIVE,
        2f64.next_down(),
        f64::MAX.next_down(),
    ];
    let check = |double: f64| {
        let [low, high] =
            [double, double.next_up()].map(|end| Rational::try_from(end).expect("finite"));
        assert_eq!(Some(BigRational::from(&low)), BigRational::from_float(double));
        let (middle, nudge) =
            ((&low + &high) / Rational::from(2), (&high - &low) / Rational::from(int(3) << 200));
        let even = if double.to_bits().is_multiple_of(2) { double } else { double.next_up() };
        let found =
            [low, &middle - &nudge, middle.clone(), middle + nudge].map(|value| value.to_f64());
        assert_eq!(found, [double, double, even, double.next_up()]);
    };
    corners.into_iter().flat_map(|corner| [corner, -corner]).for_each(check);
    property(1500, 0, |generator, _| {
        check(Some(f64::from_bits(generator.word())).filter(|x| x.is_finite()).unwrap_or(1.0))
    });

    let overflow = Rational::from((int(1) << 1024) - (int(1) << 970));
    assert_eq!(
        [&overflow - ratio(1, 3), -overflow].map(|value| value.to_f64()),
        [f64::MAX, f64::NEG_INFINITY]
    );
    assert_eq!(ratio(-1, int(1) << 5000).to_f64().to_bits(), (-0.0f64).to_bits());
    assert_eq!(
        [f64::NAN, f64::INFINITY].map(Rational::try_from),
        [const { Err(Error::NotFinite) }; 2]
    );
}

#[test]
fn texts_that_parse() {
    for (text, above, below) in [
        ("6/-4", -3, 2),
        ("-0x10/0b110", -8, 3),
        ("0x1e", 30, 1),
        ("-1.25", -5, 4),
        ("-.5", -1, 2),
        ("+2.", 2, 1),
        ("1_0.2_5E-1", 41, 40),
        ("1.5e+3", 1500, 1),
        ("-0.0", 0, 1),
        ("355 / 113", 355, 113),
        ("\t-1/ -0x2\n", 1, 2),
        (" 0x1e ", 30, 1),
        ("\u{a0}1.5e1\r\n", 15, 1),
    ] {
        assert_eq!(text.parse(), Ok(ratio(above, below)), "{text}");
    }
    assert_eq!(format!("{0:>+6}|{0:?}|{1:03}", ratio(2, 6), ratio(6, 2)), "  +1/3|1/3|003");
}

#[test]
fn rounded_decimals() {
    for (above, below, places, want) in [
        (17, 42, 2, "0.40"),
        (-1, 8, 2, "-0.13"),
        (5, 2, 0, "3"),
        (-1, 3, 0, "0"),
        (-1, 300, 2, "0.00"),
        (-1, 200, 4, "-0.0050"),
        (19_999, 200, 2, "100.00"),
    ] {
        assert_eq!(ratio(above, below).to_decimal(places), want);
    }
    assert_eq!(ratio(1, 1).to_decimal(70_000), format!("1.{}", "0".repeat(70_000)));
    assert_eq!(format!("{:.2}", ratio(17, 42)), "17/42");
}

#[test]
fn malformed_texts_name_their_cause() {
    use ParseRationalError::*;
    let error = |text: &str| text.parse::<Int>().expect_err("no integer");
    let digit = |found: char, offset| error(&format!("{}{found}", "1".repeat(offset)));
    for (text, want) in [
        ("", Numerator(error(""))),
        (".", Numerator(error(""))),
        ("1/", Denominator(error(""))),
        ("1/2/3", Denominator(digit('/', 3))),
        ("1.5/2", Numerator(digit('.', 1))),
        ("1.2.3", Numerator(digit('.', 3))),
        (".-5", Numerator(digit('-', 1))),
        ("1_.5", Numerator(ParseIntError::MisplacedUnderscore)),
        ("½", Numerator(digit('½', 0))),
        (" ", Numerator(error(""))),
        ("- 1", Numerator(digit(' ', 1))),
        ("  1 2", Numerator(digit(' ', 3))),
        (" 1 2/3", Numerator(digit(' ', 2))),
        (" 1 /  2x", Denominator(digit('x', 7))),
        (" 1e 2", Exponent(digit(' ', 3))),
        ("1e", Exponent(error(""))),
        ("1e2.5", Exponent(digit('.', 3))),
        ("1e-1000001", ExponentTooLarge),
        ("1e99999999999999999999", ExponentTooLarge),
        ("3/-0", ZeroDenominator),
    ] {
        assert_eq!(text.parse::<Rational>(), Err(want), "{text}");
    }
}

#[test]
fn conversions_reduce_and_equal_values_hash_alike() {
    let value = ratio(-2, 3);
    let same = [
        Fraction { numerator: 4i8, denominator: -6 }.try_into(),
        Ratio::new_raw(-20, 30).try_into(),
        BigRational::from(&value).try_into(),
        Fraction::from(value.clone()).try_into(),
    ];
    assert_eq!(HashSet::from_iter(same.map(Result::unwrap)), HashSet::<Rational>::from([value]));
}

#[test]
fn sums_and_products_are_balanced() {
    let none = || std::iter::empty::<Rational>();
    assert_eq!([none().sum::<Rational>(), none().product()], [0.into(), 1.into()]);
    let terms = Vec::from_iter((1..300).map(|k| ratio(k % 7 - 8, k)));
    assert_eq!(
        terms.iter().sum::<Rational>(),
        terms.iter().fold(0.into(), |sum: Rational, term| sum + term)
    );
    assert_eq!(
        terms.iter().product::<Rational>(),
        terms.iter().fold(1.into(), |all: Rational, term| all * term)
    );
    // One at a time, each product would have a factor of one word, and none would take a transform.
    let words = || (0..3000).map(|k| ratio(1, u64::MAX - k));
    assert!(digits_transformed(|| _ = words().sum::<Rational>()) > 0);
    assert!(digits_transformed(|| _ = words().product::<Rational>()) > 0);
}
