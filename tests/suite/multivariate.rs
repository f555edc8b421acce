//! Polynomials in several variables.

use limbgcd::internals::{Method, multivariate_gcd, polynomial_primes, steps_taken};
use limbgcd::rings::{Multivariate, PolynomialsModPrime};
use limbgcd::testing::Generator;
use limbgcd::{Error, Int};

use crate::plain_multivariate::{Plain, check, check_gcd, pair, polynomial};
use crate::support::{int, property};

const INTERPOLATIONS: [Method; 2] = [Method::Dense, Method::Sparse];

pub fn parse(text: &str) -> Multivariate {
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
fn long_products_and_quotients_by_the_heap_by_the_array_and_by_substitution() {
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
fn a_short_cofactor_stands_in_for_a_long_gcd() {
    let (p, q) = ("(2 + a^2 + b + c^4 + d^3)", "(1 + a^6 + b^5 + c + d^2)");
    let dense = "(1 + x + 2*y - z)^12 + x*y";
    let lead = "y^9000000*(y - 1) + y + 3";
    for (texts, methods) in [
        ([&*format!("{p}^4*{q}^3"), p, &format!("{q}^3")], &[Method::Sparse][..]),
        ([&format!("{p}^4*{q}^3"), &format!("{p}^4"), &format!("-7*{q}")], &[Method::Sparse]),
        ([dense, "x + y + 1", "(x - z)^3 + y"], &INTERPOLATIONS),
        ([&format!("10^60*({dense}) + 3^99"), "5^70*x + y + 1", "x - z + 7^50"], &INTERPOLATIONS),
        // Both cofactors vanish where y and z do, so the images overstate the gcd's total degree.
        ([dense, "y*x + z", "z*x - y"], &INTERPOLATIONS),
        (["(x^5 + y + z + 1)^8 + 2", "y^2 + z^2 + x*z^2", "y^2 - 3*z^2 + x*y*z"], &INTERPOLATIONS),
        // No weights serve, so there are contents.
        (
            [
                &format!("(y + 2)*(({lead})*x + 1)*(x + y + z)^9"),
                "(y + 5)*(x*y + x + z^9000000)",
                "(y - 1)*x + 1",
            ],
            &[Method::Sparse],
        ),
    ] {
        planted(texts, methods);
    }
    // The gcd has over a hundred terms for one power, and each would take two images.
    let [a, b] = [p, q].map(|own| parse(&format!("{p}^5*{q}^5*{own}")));
    assert!(steps_taken(|| _ = a.gcd(&b)).images < 30);
    let [a, b] = ["x + y + z + 1", "x - y + 2*z"].map(|own| parse(dense) * parse(own));
    assert!(steps_taken(|| _ = multivariate_gcd(&a, &b, Method::Dense)).images < 10);
}

#[test]
fn differences_of_variables_get_distinct_weights() {
    let product = |is_taken: &dyn Fn(usize) -> bool, sign: &str| {
        let places =
            (0..6).flat_map(|j| (0..j).map(move |i| (i, j))).filter(|(i, j)| is_taken(i + j));
        places.fold(parse("1"), |all, (i, j)| all * parse(&format!("x{i} {sign} x{j}")))
    };
    let gcd = product(&|sum| sum % 2 == 1, "-");
    let pair = ["-", "+"].map(|sign| &gcd * product(&|sum| sum % 2 == 0, sign));
    check_gcd(&pair, &gcd, &[Method::Sparse]);
    assert!(steps_taken(|| _ = pair[0].gcd(&pair[1])).images < 50);
}

#[test]
fn binomials_of_any_degree_take_no_image() {
    for [a, b, gcd] in [
        ["x^1000000000 - 1", "x^500000001 - 1", "x - 1"],
        ["x^1000000000 - 1", "x - 1", "x - 1"],
        ["x^2971215073 - 1", "x^1836311903 - 1", "x - 1"],
        ["x^300003 + 1", "x^700007 + 1", "x^100001 + 1"],
        ["x^999999 - y^999999", "x^600000 - y^600000", "x^3 - y^3"],
    ] {
        assert_eq!(steps_taken(|| assert_eq!(parse(a).gcd(&parse(b)), parse(gcd))).images, 0);
    }
    // These remainders grow, so the other methods take over.
    planted(["x^2 + x + 1", "x^5000 + x^7 + 1", "x^3091 - x + 2"], &[]);
    planted(["x - 2", "x^5000 + 3", "5*x^3091 - 1"], &[]);
}

#[test]
fn sums_in_the_array_at_each_width() {
    // The coefficients have one sign, so the sums pass a word and two words just where their bounds do.
    for bits in [1, 27, 28, 29, 30, 31, 32, 59, 60, 61, 62, 63, 64, 65, 128, 129, 1100] {
        for (x, y, last) in [(1, 1, 0), (-1, 1, 0), (-1, -1, 70)] {
            let filled = |sign: i32, degree: u64| {
                let monomials = (0..degree.pow(3))
                    .map(|at| [at % degree, at / degree % degree, at / degree / degree]);
                let terms = monomials.filter(|it| it.iter().sum::<u64>() < degree).enumerate();
                let size = |at: usize| (int(1) << (bits + last * usize::from(at == 5))) - 1;
                Multivariate::from_terms(
                    &["x", "y", "z"],
                    terms.map(|(at, it)| (it, size(at) * sign)),
                )
                .expect("three")
            };
            let (a, b) = (filled(x, 7), filled(y, 6));
            let product = &a * &b;
            assert_eq!(Plain::of(&product), Plain::of(&a).times(&Plain::of(&b)), "{bits} bits");
            assert_eq!(product.exact_quotient(&b).as_ref(), Some(&a));
            assert_eq!(Plain::of(&(&a - &b)), Plain::of(&a).minus(&Plain::of(&b)));
            for error in ["1", "z^10", "x^3*y*z", "x*z^5 - x*y^5"] {
                assert_eq!((&product + parse(error)).exact_quotient(&b), None);
            }
        }
    }
}

#[test]
fn like_terms_add_as_their_coefficients_do_at_each_carry() {
    const LIMBS: [u64; 6] = [0, 1, 2, 1 << 63, u64::MAX - 1, u64::MAX];
    property(300, 14, |generator, len| {
        let mut coefficient = |_| {
            let limbs = Vec::from_iter((0..len).map(|_| LIMBS[generator.below(6) as usize]));
            Int::from_limbs(generator.below(2) == 1, &limbs)
        };
        let [a, b] = [(); 2].map(|()| Vec::from_iter((0..40).map(&mut coefficient)));
        let whole = |all: &mut dyn Iterator<Item = Int>| {
            Multivariate::from_terms(&["x"], (0u64..).map(|at| [at]).zip(all)).expect("one")
        };
        let [x, y] = [&a, &b].map(|side| whole(&mut side.iter().cloned()));
        assert_eq!(&x + &y, whole(&mut a.iter().zip(&b).map(|(a, b)| a + b)));
        assert_eq!(&x - &y, whole(&mut a.iter().zip(&b).map(|(a, b)| a - b)));
    });
}

#[test]
fn monomials_of_one_word_to_many() {
    property(60, 70, |generator, bits| {
        // The same polynomials, with each of their first two variables spread over several.
        let [a, b] = [(); 2].map(|()| polynomial(generator, 90, 4, bits));
        let copies = 1 + generator.below(40) as usize;
        let names = Vec::from_iter((0..2 * copies + 2).map(|at| format!("v{at:02}")));
        let spread = |value: &Multivariate| {
            let terms = value.terms(&["w", "x", "y", "z"]).expect("four variables").into_iter();
            let terms = terms.map(|(at, it)| {
                ([vec![at[0]; copies], vec![at[1]; copies], at[2..].into()].concat(), it)
            });
            Multivariate::from_terms(&names, terms).expect("as many exponents")
        };
        let product = &a * &b;
        assert_eq!(Plain::of(&product), Plain::of(&a).times(&Plain::of(&b)));
        assert_eq!(spread(&a) * spread(&b), spread(&product));
        assert_eq!(spread(&a) - spread(&b), spread(&(&a - &b)));
        assert_eq!(
            spread(&product).exact_quotient(&spread(&b)),
            Some(spread(&a)).filter(|_| !b.is_zero())
        );
    });
}

#[test]
fn numbers_degrees_derivatives_and_sums() {
    let p = parse("3*x^2*y - 5*y^4 + 1");
    assert_eq!(
        [&p * 2, 2 * &p, p.clone() * &int(2), int(2) * p.clone()],
        [(); 4].map(|()| &p + &p)
    );
    assert_eq!(
        [&p * Int::ZERO, Multivariate::from(0u8)],
        [(); 2].map(|()| Multivariate::default())
    );
    assert_eq!((p.term_count(), p.leading()), (3, Some(&int(3))));
    assert_eq!(
        [p.degree("y"), p.degree("t"), parse("0").degree("x")],
        [Some(int(4)), Some(int(0)), None]
    );
    assert_eq!(
        ["x", "y", "t"].map(|name| p.derivative(name)),
        ["6*x*y", "3*x^2 - 20*y^3", "0"].map(parse)
    );
    let huge = (0..70).fold(parse("x"), |power, _| &power * &power);
    assert_eq!(huge.degree("x"), Some(int(1) << 70));
    assert_eq!(huge.derivative("x") * parse("x"), huge * (int(1) << 70));
    property(100, 80, |generator, bits| {
        let [a, b] = [(); 2].map(|()| polynomial(generator, 8, 9, bits));
        let parts = [a.derivative("x") * &b, &a * b.derivative("x")];
        assert_eq!((a * b).derivative("x"), parts.iter().sum());
    });
}
