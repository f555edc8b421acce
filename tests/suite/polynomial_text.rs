//! Reading polynomials.

use limbgcd::Int;
use limbgcd::rings::{Multivariate, Polynomial, RationalPolynomial};
use limbgcd::testing::Generator;

use crate::multivariate::parse;
use crate::support::{int, property};

#[test]
fn texts() {
    for (text, want) in [
        ("3*x^2*y - (z + 1)^3", "3*x^2*y - z^3 - 3*z^2 - 3*z - 1"),
        (" - -x ** 2 *-α_1\n+ 007 − 0^0", "-x^2*α_1 + 6"),
        ("-2^2 + (-x)^3 + x^0", "-x^3 - 3"),
        ("x - x", "0"),
    ] {
        assert_eq!(parse(text).to_string(), want);
    }
    assert_eq!(format!("{:>7}", parse("x + 1")), "  x + 1");
    assert_eq!("(t + 1)^2".parse(), Ok(Polynomial::<Int>::new([1, 2, 1])));
    assert_eq!(
        "(x/2 - 1/3)^2 / -(1/5)".parse::<RationalPolynomial>().map(|it| it.to_string()),
        Ok("-5/4*x^2 + 5/3*x - 5/9".into())
    );
}

#[test]
fn texts_that_are_malformed_or_too_large() {
    let many = |joint: &str, count| {
        Vec::from_iter((0..count).map(|at| format!("x{at}^4000000000"))).join(joint)
    };
    for (text, want) in [
        ("", "expected a number, a variable or '(', but the text ends at character 1"),
        ("α + * 2", "expected a number, a variable or '(', but found '*' at character 5"),
        ("(x + 1", "expected an operator or ')', but the text ends at character 7"),
        ("x^-1", "an exponent must be a natural number at character 2"),
        ("x^y", "an exponent must be a natural number at character 2"),
        ("1.5*x", "expected an operator, but found '.' at character 2"),
        ("x / 2", "a polynomial over the integers has no fractions at character 3"),
        ("x^99999999999999999999", "an exponent could pass the limit of 4294967295 at character 2"),
        ("(x^70000)^70000", "the degree could pass the limit of 4294967295 at character 10"),
        (
            "(a+b+c+d+e+f+g)^50",
            "the number of terms could pass the limit of 4194304 at character 16",
        ),
        (
            "x + 9^9999999",
            "the bits of a coefficient could pass the limit of 16777216 at character 6",
        ),
        ("(x + 1)^100000", "the bits of all the terms could pass the limit of 2147483648"),
        (
            &format!("(1+a)^400*(1+b)^400 + {}", many("*", 900)),
            "the bits of all the terms could pass",
        ),
        (&many("+", 1001), "the number of variables could pass the limit of 1000"),
        (
            &"(".repeat(100_000),
            "the depth of brackets could pass the limit of 100 at character 101",
        ),
    ] {
        let error = text.parse::<Multivariate>().expect_err(want).to_string();
        assert!(error.starts_with(want), "{error}");
    }
    for (text, want) in [
        ("x*y", "variables could pass the limit of 1 "),
        ("x^5000000", "degree"),
        ("1/x", "a divisor must"),
        ("x/0", "a divisor must"),
    ] {
        assert!(
            text.parse::<RationalPolynomial>().is_err_and(|error| error.to_string().contains(want)),
            "{text}"
        );
    }
}

#[test]
fn texts_as_other_systems_print_them() {
    for (text, want) in [
        ("4u^2 - 6 p q + 2(u + 1)(u - 1)", "-6*p*q + 6*u^2 - 2"),
        ("x (1 + y)^2 z^2y", "x*y^3*z^2 + 2*x*y^2*z^2 + x*y*z^2"),
        ("3x²y¹⁰ − (x + 1)²", "3*x^2*y^10 - x^2 - 2*x - 1"),
        ("k₀x + k₁₂^2 + k₁ˏ₂", "k₀*x + k₁ˏ₂ + k₁₂^2"),
        ("w[1]*w[2, 3] + 2w[2,3] + 3w[1][0]", "w[1]*w[2,3] + 3*w[1][0] + 2*w[2,3]"),
        ("u^(2) + u**(1 + 2) + 2^3^2 + --5;\n", "u^3 + u^2 + 517"),
        ("12\\\n34*al\\\r\npha \\\n beta", "1234*alpha*beta"),
        ("(4*x + 2)/2 + 6//3*y + x^(4/2)", "x^2 + 2*x + 2*y + 1"),
        ("2e + 3x_min", "2*e + 3*x_min"),
    ] {
        assert_eq!(parse(text).to_string(), want);
        assert_eq!(parse(want), parse(text));
    }
    for (text, above, below) in [
        ("2/3*u", "2*u", 3),
        ("p**2/4 + 1//2", "p^2 + 2", 4),
        ("1/2 x - 2/3y + (x/5 + 1)*(y/-2)", "-3*x*y + 15*x - 35*y", 30),
        ("(2*x)/-4", "-x", 2),
        ("0/7", "0", 1),
    ] {
        assert_eq!(Multivariate::parse_rational(text), Ok((parse(above), int(below))), "{text}");
    }
}

#[test]
fn texts_with_two_readings_are_refused() {
    for (text, want, position) in [
        ("1 + f(x)", "could be a product or a name", 4),
        ("1 + sin x", "a function or a factor", 4),
        ("sqrt (x + 1)", "a function or a factor", 0),
        ("x^2 + 2xy", "one name or a product", 7),
        ("2x_1y_2", "one name or a product", 1),
        ("xy + 2x", "one name or a product", 0),
        ("x² - xy", "one name or a product", 5),
        ("x + 1e5", "floating-point", 4),
        ("2E-3*x", "floating-point", 0),
        ("0x1F", "decimal", 0),
        ("1_000", "one number or a product", 0),
        ("x/2y", "part of the divisor", 3),
        ("6/2(x + 1)", "part of the divisor", 3),
        ("x + 1\ny + 2", "another polynomial", 6),
        ("1 071*x", "expected an operator", 2),
        ("x; y", "expected an operator", 3),
        ("Sin[x]", "expected an operator", 3),
        ("α\\\nβ + \\\n?", "but found '?'", 9),
    ] {
        let error = Multivariate::parse_rational(text).expect_err(text);
        assert!(
            error.to_string().contains(want) && error.position() == position,
            "{text}: {error}"
        );
    }
}

/// A text, and its value as a polynomial over a number.
fn tree(generator: &mut Generator<'_>, depth: u32) -> (String, Multivariate, Int) {
    let kind = if depth == 0 { generator.below(2) } else { generator.below(8) };
    let small = generator.below(4);
    if kind == 0 {
        let number = generator.natural(30 * small);
        return (number.to_string(), number.into(), int(1));
    } else if kind == 1 {
        let name = ["x", "y", "k₀", "w[1]"][small as usize];
        return (
            name.into(),
            Multivariate::from_terms(&[name], [([1], 1)]).expect("a name"),
            int(1),
        );
    }
    let ((text, a, below), (other, b, under)) =
        (tree(generator, depth - 1), tree(generator, depth - 1));
    match kind {
        2 => (format!("({text} + {other})"), a * &under + b * &below, below * under),
        3 => (format!("({text}-{other})"), a * &under - b * &below, below * under),
        4 => (format!("{text}*{other}"), a * b, below * under),
        5 => (format!("({text}) ({other})"), a * b, below * under),
        6 => (format!("-({text})^{small}"), -a.pow(small as u32), below.pow(small as u32)),
        _ => (format!("({text}/-{})", small + 1), -a, below * (small + 1)),
    }
}

#[test]
fn a_random_text_has_the_value_that_the_operators_give() {
    property(600, 1, |generator, _| {
        let (text, above, below) = tree(generator, 4);
        let (found, under) = Multivariate::parse_rational(&text).expect(&text);
        assert!(under > int(0) && limbgcd::gcd(&found.content(), &under) == int(1), "{text}");
        assert_eq!(found * below, above * under, "{text}");
    });
}
