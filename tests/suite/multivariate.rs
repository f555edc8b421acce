//! Polynomials in several variables.

use limbgcd::internals::{Method, polynomial_primes};
use limbgcd::rings::{Multivariate, Polynomial, PolynomialsModPrime, RationalPolynomial};
use limbgcd::testing::Generator;
use limbgcd::{Error, Int};

use crate::plain_multivariate::{Plain, check, check_gcd, pair, polynomial};
use crate::support::{int, property};

const INTERPOLATIONS: [Method; 2] = [Method::Dense, Method::Sparse];

fn parse(text: &str) -> Multivariate {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// For a gcd that leads with a positive term, and coprime cofactors.
fn planted([gcd, a, b]: [&str; 3], methods: &[Method]) {
    let gcd = parse(gcd);
    check_gcd(&[a, b].map(|cofactor| &gcd * parse(cofactor)), &gcd, methods);
}

#[test]
fn the_plain_proof_sees_each_kind_of_common_factor() {
    let are_coprime =
        |a: &Multivariate, b: &Multivariate| Plain::of(a).is_coprime_to(&Plain::of(b));
    let [a, b] = ["w*x + y*z + 1", "w^2 - 3*x*y*z"].map(parse);
    assert!(are_coprime(&a, &b) && are_coprime(&parse("0"), &parse("-1")));
    assert!(!are_coprime(&parse("0"), &a) && !are_coprime(&parse("0"), &parse("0")));
    for factor in ["2", "w", "x + 1", "y^2 - 2", "3*z + 1", "w*x*y*z + 1"].map(parse) {
        assert!(!are_coprime(&(&a * &factor), &(&b * &factor)), "{factor}");
    }
    // At the first points, this factor's images are 1.
    let vanishing = |name| String::from_iter((0..32).map(|root| format!("({name} - {root})*")));
    let factor = parse(&format!("{}{}1 + 1", vanishing("x"), vanishing("y")));
    assert!(!are_coprime(&(&factor * parse("x + 2")), &(factor * parse("x - y + 40"))));
}

#[test]
fn all_methods_agree_with_the_plain_proof() {
    property(1500, 130, |generator, bits| check(&pair(generator, 3, 2, bits)));
    for [a, b] in [["0", "0"], ["0", "-2*x"], ["6", "-4"], ["x", "y"], ["-x - 1", "-x - 1"]] {
        check(&[a, b].map(parse));
    }
}

#[test]
fn long_products_and_quotients_by_the_heap_and_by_substitution() {
    property(150, 200, |generator, bits| {
        let degree = [3, 12, 1 << 13, 1 << 27, 1 << 50][generator.below(5) as usize];
        let [a, b] = [(); 2].map(|()| polynomial(generator, 60, degree, bits));
        let product = &a * &b;
        assert_eq!(Plain::of(&product), Plain::of(&a).times(&Plain::of(&b)));
        assert_eq!(product.exact_quotient(&b), Some(a.clone()).filter(|_| !b.is_zero()));
        let wrong = product + polynomial(generator, 1, degree, 1);
        assert!(wrong.exact_quotient(&b).is_none_or(|it| it * &b == wrong));
    });
    // The images in one variable divide, since x stands for y^61.
    let (a, b) = (parse("(y + 1)^30 * (x + 2)^20 * (x + y + 1)^30"), parse("(x + y + 1)^30"));
    let terms = (a * parse("y^3")).terms(&["x", "y"]).expect("two variables").into_iter();
    let wrapped = Multivariate::from_terms(
        &["x", "y"],
        terms.map(|(at, it)| ([at[0] + at[1] / 61, at[1] % 61], it)),
    );
    assert_eq!(wrapped.expect("two exponents").exact_quotient(&b), None);
}

/// A factor with a term in a variable of its own is irreducible, so two different ones are coprime.
fn irreducible(
    generator: &mut Generator<'_>,
    variables: usize,
    [terms, degree, bits]: [u64; 3],
) -> Multivariate {
    let names = Vec::from_iter((0..variables).map(|at| format!("x{at}")));
    let mut term = |_| {
        (
            Vec::from_iter((0..variables).map(|_| generator.below(degree + 1))),
            generator.natural(bits) + 1,
        )
    };
    Multivariate::from_terms(&names, (0..terms).map(&mut term)).expect("names") + parse("a")
}

#[test]
fn sparse_factors_in_many_variables_and_of_high_degree() {
    property(120, 300, |generator, bits| {
        let (variables, degree) =
            [(3, 8), (10, 6), (40, 5), (4, 1 << 20), (3, 1 << 44)][generator.below(5) as usize];
        let size = [1 + generator.below(25), degree, bits];
        let [gcd, a, b] = [(); 3].map(|()| irreducible(generator, variables, size));
        if a != b {
            check_gcd(&[&gcd * a, &gcd * b], &gcd, &[Method::Sparse]);
        }
    });
}

#[test]
fn dense_factors_with_a_total_degree_or_one_for_each_variable() {
    for texts in [
        ["(1 + 3*x + 5*y)^30 + 2", "(2 - x + 7*y)^20 + x", "(x + y - 5)^25 - y"],
        [
            "(1 + a + 2*b + 3*c + 4*d + 5*e)^4 - 1",
            "(1 - a + b - c + d - e)^3 + 3",
            "(7 + a + b + c + d + e)^3 + a",
        ],
        [
            "((x + 3)*(y - 2)*(z + 5))^4 + 7",
            "((x - 1)*(y + 2)*(z + 1))^3 + x",
            "((x + 9)*(y + 1)*(z - 4))^3 - 1",
        ],
        ["(x + 2*y + 3*z)^9 + z^9", "(x - y + z)^7 + y^7", "(2*x + y - z)^8 + 5*x^8"],
        ["(10^40*x + 3^99*y + 1)^5 + y", "(x - 7^70*y + 2)^4 + 1", "(x + y)^5 + 3"],
    ] {
        planted(texts, &INTERPOLATIONS);
    }
}

#[test]
fn contents_repeated_factors_and_leading_coefficients_that_no_weight_makes_a_monomial() {
    for texts in [
        ["(y^2 + 1)*(x*y + z)", "(y + 1)*(x + 2)", "(z - 1)*(x + 3)"],
        ["(x + y + z)^5*(x - z)^2", "(x + y + z)^2", "(x - z)*(y + 1)"],
        ["6*x^3*y*(x^2*z^4 + 1)", "5*y^2*(x^4 + 1)", "7*z*(z^2 + y^6)"],
        ["(x - 1)*(y - 1)*(z - 1)", "x*y + z + 1", "x + y*z"],
    ] {
        planted(texts, &INTERPOLATIONS);
    }
    // Only x has a degree that an image can hold, and its leading coefficient vanishes at all small points.
    let lead = "y^9000000*(y - 1)*(y + 1)*(y - 2) + y*(y - 1)*(y + 1)*(y - 2)";
    planted(
        [&format!("({lead})*x^2 + y^7000000*x + 3"), "(y + 5)*x + 1", "(y + 5)*x + y"],
        &[Method::Sparse],
    );
    planted(["(y^9000000 + y + 1)*(x*y + 2)", "x + y", "(y + 1)*x + 3"], &[Method::Sparse]);
}

/// All the primes from 2^60 to 2^62 that are 1 modulo 2^48, from the greatest down. The first is always tried first.
fn smooth_primes() -> impl Iterator<Item = u64> {
    (1 << 12..1 << 14)
        .rev()
        .map(|factor| (factor << 48) + 1)
        .filter(|&it| PolynomialsModPrime::new(it).is_ok())
}

#[test]
fn unlucky_primes() {
    let mut primes =
        Vec::from_iter(smooth_primes().take(3).chain(polynomial_primes().take(3)).map(Int::from));
    primes.extend([primes[..3].iter().product::<Int>(), primes.iter().product()]);
    // No list of primes is enough, however long.
    primes.push(smooth_primes().chain(polynomial_primes().take(140)).map(Int::from).product());
    for p in primes {
        for texts in [
            // The images share too much; lose a term; lose their leading terms; look as if x were a factor.
            ["x + y + 1".into(), format!("x + 2*y + {p}"), "x + 2*y".into()],
            [format!("x^2 + {p}*x*y + y^3 + 3^200"), "x + y".into(), "x - y + 1".into()],
            [format!("{p}*x^2*y + x + y + 1"), "x + y".into(), "x - y + 1".into()],
            [format!("(x + {p})*(x + y + 1)"), "x + y".into(), "x - y + 1".into()],
            [format!("({p}*x + 1)*(x + y + 1)"), "x + y".into(), "x - y + 1".into()],
        ] {
            planted(texts.each_ref().map(String::as_str), &INTERPOLATIONS);
        }
    }
}

#[test]
fn an_unlucky_prime_whose_images_are_those_of_no_polynomial() {
    for p in [1, 5, 1000].map(|count| smooth_primes().take(count).map(Int::from).product::<Int>()) {
        for degree in [3, 1000, 1 << 30] {
            let rest = format!("x*(y^{degree} + z^{degree} + 1) + y + z");
            for gcd in ["1", "x*y + z + 3"] {
                planted([gcd, &format!("{p}*x^2 + {rest}"), &rest], &[Method::Sparse]);
            }
        }
    }
}

#[test]
fn a_gcd_with_the_first_primes_among_its_coefficients() {
    let monomials = ["w^9*x^2*y", "x^7*z^5", "w*y^8*z^3", "w^4*x^3*z^9", "x*y^6"];
    let terms = smooth_primes().zip(monomials).map(|(p, monomial)| format!("{p}*{monomial} + "));
    planted(
        [
            &(String::from_iter(terms) + "w^2*y^2 + 1"),
            "w^8*y + 2*x^9*z^2 + 3*y^7*z^4 + 4*w^3*x^5 + 5*z^8 + 6*w*x*y^3 + 7",
            "w^7*z^3 - 2*x^6*y^5 + 3*y^9 - 4*w^5*x*z^6 + 5*x^8 - 6*w^2*y^4*z + 8",
        ],
        &[Method::Sparse],
    );
}

/// Modulo each of the primes that are tried first, x + 2 divides the long side. The quotient would never end.
#[test]
fn known_primes_do_not_make_a_long_division_likely() {
    let degree = 4_000_000_000u64;
    let primes = smooth_primes().take(1).chain(polynomial_primes().take(8));
    let modulus: Int = primes.map(Int::from).product();
    let power =
        (0..32).rfold(int(1), |it, bit| ((&it * &it) << (degree >> bit & 1) as u32) % &modulus);
    planted(["1", &format!("x^{degree} - {power}"), "(x + 2)*(x + 3)"], &[]);
}

#[test]
fn huge_sparse_exponents() {
    for texts in [
        ["x^2000000000*y + z", "x + y + z", "x^7 + y*z + 1"],
        ["x + 2", "x^4000000000 + x + 1", "x + 3"],
        ["x^1000000000 + x + 1", "x + 2", "x + 3"],
        ["x^1000000000*y^999999999 + 1", "x + y", "x - y"],
        ["x^1000000000 - y^2000000000", "x^1000000000 + 1", "y^1000000000 + 1"],
        ["1", "x^4000000000 + x + 1", "x^3 + 2"],
    ] {
        planted(texts, &[]);
    }
    planted(["2*x*y + 3", "x^300*y^200 + x + y", "3*x + y"], &[Method::Remainders]);
    check_gcd(&["x^30000 - 1", "(x^3 - 1)*(x + 2)"].map(parse), &parse("x^3 - 1"), &[]);
    assert_eq!(parse("x^4000000000 + 1").exact_quotient(&parse("x + 2")), None);
    assert_eq!(
        parse("x^5000 - 1").exact_quotient(&parse("1 - x")).map(|it| it.evaluate([("x", 1)])),
        Some(Ok(int(-5000).into()))
    );
}

#[test]
fn exponents_grow_past_any_word() {
    let huge = (0..100).fold(parse("x*y"), |power, _| &power * &power);
    assert_eq!(huge.to_string(), format!("x^{0}*y^{0}", int(1) << 100));
    assert_eq!(
        [huge.terms(&["x", "y"]).err(), huge.evaluate([("x", 2)]).err()],
        [Some(Error::OutOfRange); 2]
    );
    assert_eq!(huge.evaluate([("x", -1), ("y", 1)]), Ok(parse("1")));
    let gcd = &huge + parse("z");
    check_gcd(&["x + z", "y*z - 1"].map(|cofactor| &gcd * parse(cofactor)), &gcd, &[]);
    let long = &huge - parse("1");
    assert_eq!(long.gcd(&parse("x^2*y^2 - 1")), parse("x^2*y^2 - 1"));
    assert_eq!(long.gcd(&parse("x^3*y^3 - 1")), parse("x*y - 1"));
    let edge =
        Multivariate::from_terms(&["x", "y"], [([u64::MAX, 1 << 63], 2)]).expect("two exponents");
    assert_eq!(edge.terms(&["y", "x"]), Ok(vec![(vec![1 << 63, u64::MAX], int(2))]));
}

#[test]
fn terms_and_values() {
    let p = Multivariate::from_terms(
        &["y", "unused", "x"],
        [([1, 0, 0], 2), ([0, 0, 3], 1), ([1, 0, 0], -5), ([0, 4, 0], 0)],
    );
    assert_eq!(p, Ok(parse("x^3 - 3*y")));
    for names in [["x", "x"], ["x", ""], ["x", "2y"], ["x", "a b"]] {
        assert_eq!(Multivariate::from_terms(&names, [([1, 1], 1)]), Err(Error::BadVariable));
    }
    assert_eq!(Multivariate::from_terms(&["x"], [([1, 1], 1)]), Err(Error::LengthMismatch));
    assert_eq!(parse("x + y").terms(&["x"]), Err(Error::BadVariable));
    property(200, 80, |generator, bits| {
        let [a, b] = [(); 2].map(|()| polynomial(generator, 6, 5, bits));
        let point = ["z", "x", "w", "y"].map(|name| (name, generator.below(7) as i64 - 3));
        let value = |it: &Multivariate| {
            it.evaluate(point[..1].to_vec())
                .and_then(|it| it.evaluate(point))
                .expect("a value")
                .as_constant()
                .expect("a number")
        };
        assert_eq!(value(&(a.pow(5) - &a * &b)), value(&a).pow(5) - value(&a) * value(&b));
    });
}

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
        ("x^-1", "expected a natural number as the exponent, but found '-' at character 3"),
        ("x^2^3", "expected an operator, but found '^' at character 4"),
        ("1.5*x", "expected an operator, but found '.' at character 2"),
        ("x / 2", "a polynomial over the integers has no division at character 3"),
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
