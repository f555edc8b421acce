//! `Rational` against GMP's fractions. The fuzz target runs these too.

use limbgcd::testing::Generator;
use limbgcd::{Int, Rational};
use rug::ops::Pow;
use rug::{Complete, Integer};

/// Two fractions as they come, with factors planted wherever Henrici's formulas look for one.
pub fn fractions(generator: &mut Generator<'_>, bits: u64) -> [[Int; 2]; 2] {
    let mut draw = || {
        let bits = [bits, bits / 4, 64, 32, 3][generator.below(5) as usize];
        let (a, b) = generator.any_pair(bits);
        [a, b]
            .map(|value| if value.is_zero() && generator.below(4) != 0 { 1.into() } else { value })
    };
    let ([a, b], [c, d], [shared, other]) = (draw(), draw(), draw());
    match generator.below(8) {
        0 => [[a, &b * &shared], [c, d * shared]],
        1 => [[a * &shared, b * &other], [c * other, d * shared]],
        2 => [[a, b.clone()], [c, b]],
        3 => [[a.clone(), b.clone()], [if other.is_negative() { -a } else { a }, b]],
        // Their sum is c/d, so most of it cancels.
        4 => [[&c * &b - &a * &d, d * &b], [a, b]],
        _ => [[a, b], [c, d]],
    }
}

fn assert_same(ours: &Rational, gmp: &rug::Rational, what: &str) {
    let parts = [ours.numerator(), ours.denominator()].map(Integer::from);
    assert_eq!((&parts[0], &parts[1]), (gmp.numer(), gmp.denom()), "{what}");
}

pub fn arithmetic(fractions: &[[Int; 2]; 2]) {
    let both = |[above, below]: &[Int; 2]| {
        let ours = Rational::new(above.clone(), below.clone());
        assert_eq!(ours.is_err(), below.is_zero());
        Some((ours.ok()?, rug::Rational::from((Integer::from(above), Integer::from(below)))))
    };
    let [Some((x, p)), Some((y, q))] = fractions.each_ref().map(both) else { return };
    macro_rules! each_form {
        ($($operator:tt $assign:tt),*) => {$(
            let (want, mut target) = ((&p $operator &q).complete(), x.clone());
            target $assign &y;
            for found in [&x $operator &y, target] {
                assert_same(&found, &want, stringify!($operator));
            }
        )*};
    }
    each_form!(+ +=, - -=, * *=);
    assert_eq!(x.checked_div(&y).is_none(), q == 0);
    if q != 0 {
        each_form!(/ /=);
    }
    assert_eq!((x.cmp(&y), x == y), (p.cmp(&q), p == q));
    one_value(&x, &p);
}

fn one_value(x: &Rational, p: &rug::Rational) {
    assert_same(&-x, &(-p).complete(), "negation");
    assert_same(&x.abs(), &p.abs_ref().complete(), "abs");
    let want = [p.clone().floor(), p.clone().ceil(), p.clone().round()];
    assert_eq!(
        [x.floor(), x.ceil(), x.round()].map(|whole| rug::Rational::from(Integer::from(whole))),
        want
    );
    for exponent in [-3, -1, 0, 2] {
        match x.pow(exponent) {
            Ok(power) => assert_same(&power, &p.pow(exponent).complete(), "pow"),
            Err(_) => assert!(exponent < 0 && *p == 0),
        }
    }
    assert_eq!(x.to_string(), p.to_string());
    assert_eq!(x.to_string().parse().as_ref(), Ok(x));
    nearest_double(x.to_f64(), p);
}

/// No neighbour of `found` is nearer to the value, and one that is as near is odd.
fn nearest_double(found: f64, value: &rug::Rational) {
    let error = |double: f64| {
        let beyond = || rug::Rational::from(double.signum() as i32) << 1024u32;
        (rug::Rational::from_f64(double).unwrap_or_else(beyond) - value).abs()
    };
    assert_eq!(found.is_sign_negative(), *value < 0);
    for neighbour in [found.next_up(), found.next_down()].into_iter().filter(|&next| next != found)
    {
        assert!((error(found), found.to_bits() % 2) < (error(neighbour), 1), "{value} as {found}");
    }
}

/// What parses prints a text with the same value, and a decimal rounds as the language's own do.
pub fn text(text: &str) {
    let Ok(value) = text.parse::<Rational>() else {
        let plain = text.parse::<f64>().is_ok() && !text.contains(['e', 'E', 'n', 'N']);
        return assert!(!plain, "{text:?} is a decimal");
    };
    // A long exponent would leave no time for other texts.
    if value.numerator().bits() + value.denominator().bits() < 10_000 {
        assert_eq!(value.to_string().parse().as_ref(), Ok(&value));
    }
    if let Ok(double) = text.parse::<f64>() {
        assert_eq!(value.to_f64(), double, "{text:?}");
    }
}
