//! Polynomials in several variables as plain maps, with a proof that two are coprime; and the checks against them.

use std::collections::BTreeMap;

use limbgcd::internals::{Method, multivariate_gcd};
use limbgcd::rings::Multivariate;
use limbgcd::testing::Generator;
use limbgcd::{Int, gcd, gcd_all};

const NAMES: [&str; 4] = ["w", "x", "y", "z"];

#[derive(Clone, Default, PartialEq, Debug)]
pub struct Plain(BTreeMap<[u64; 4], Int>);

impl Plain {
    pub fn of(value: &Multivariate) -> Self {
        let terms = value.terms(&NAMES).expect("four variables").into_iter();
        Self(terms.map(|(exponents, it)| (exponents.try_into().expect("four"), it)).collect())
    }

    fn sum(terms: impl IntoIterator<Item = ([u64; 4], Int)>) -> Self {
        let mut sums = BTreeMap::<_, Int>::new();
        terms.into_iter().for_each(|(exponents, it)| *sums.entry(exponents).or_default() += it);
        sums.retain(|_, sum| !sum.is_zero());
        Self(sums)
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self::sum(self.0.clone().into_iter().chain(other.0.iter().map(|(at, it)| (*at, -it))))
    }

    pub fn times(&self, other: &Self) -> Self {
        let pairs = self.0.iter().flat_map(|a| other.0.iter().map(move |b| (a, b)));
        Self::sum(pairs.map(|(a, b)| (std::array::from_fn(|at| a.0[at] + b.0[at]), a.1 * b.1)))
    }

    pub fn over(&self, divisor: &Self) -> Option<Self> {
        let ((lead, factor), mut rest, mut quotient) =
            (divisor.0.last_key_value()?, self.clone(), Self::default());
        while let Some((top, own)) = rest.0.last_key_value() {
            let divides = (own % factor).is_zero() && top.iter().zip(lead).all(|(a, b)| a >= b);
            let term =
                divides.then(|| (std::array::from_fn(|at| top[at] - lead[at]), own / factor))?;
            rest = rest.minus(&Self::sum([term.clone()]).times(divisor));
            quotient.0.insert(term.0, term.1);
        }
        Some(quotient)
    }

    fn degree(&self, variable: usize) -> Option<u64> {
        self.0.keys().map(|exponents| exponents[variable]).max()
    }

    /// The coefficient of a power of a variable, times another power.
    fn part(&self, variable: usize, power: u64, raised: u64) -> Self {
        let terms = self.0.iter().filter(|term| term.0[variable] == power);
        Self::sum(terms.map(|(old, it)| {
            (std::array::from_fn(|at| if at == variable { raised } else { old[at] }), it.clone())
        }))
    }

    fn content(&self) -> Int {
        gcd_all(self.0.values())
    }

    /// With each variable but one replaced by its value at a point.
    fn image(&self, variable: usize, point: &[Int; 4]) -> Self {
        Self::sum(self.0.iter().map(|(old, it)| {
            let others = (0..4).filter(|&at| at != variable);
            let value: Int = others.map(|at| point[at].pow(old[at] as u32)).product();
            (std::array::from_fn(|at| if at == variable { old[at] } else { 0 }), it * value)
        }))
    }

    /// The degree of the gcd of polynomials in this variable alone, by Euclid's algorithm.
    fn common_degree([mut a, mut b]: [Self; 2], variable: usize) -> Option<u64> {
        while let Some(degree) = b.degree(variable) {
            while let Some(top) = a.degree(variable).filter(|&top| top >= degree) {
                let scaled = a.times(&b.part(variable, degree, 0));
                a = scaled.minus(&b.times(&a.part(variable, top, top - degree)));
            }
            (a, b) = (b, a.over(&Self::sum([([0; 4], a.content())])).unwrap_or_default());
        }
        a.degree(variable)
    }

    /// A proof that only 1 and −1 divide both.
    ///
    /// If the image of a polynomial keeps its degree, so does that of each factor. If the images are then coprime, no
    /// common factor has that variable. Few points fail for a coprime pair, and each new one is from a wider range.
    pub fn is_coprime_to(&self, other: &Self) -> bool {
        let (pair, mut generator) = ([self, other], Generator::new(1));
        let mut rules_out = |variable: usize, bits: u64| {
            let point = [(); 4].map(|()| generator.natural(bits));
            let images = pair.map(|side| side.image(variable, &point));
            let keeps_degree = |side: usize| {
                images[side]
                    .degree(variable)
                    .is_some_and(|it| Some(it) == pair[side].degree(variable))
            };
            (keeps_degree(0) || keeps_degree(1)) && Self::common_degree(images, variable) == Some(0)
        };
        gcd(&self.content(), &other.content()) == Int::ONE
            && (0..4).all(|variable| (1..=8).any(|round| rules_out(variable, 5 * round)))
    }
}

/// Up to so many terms, in some of the variables.
pub fn polynomial(
    generator: &mut Generator<'_>,
    terms: u64,
    degree: u64,
    bits: u64,
) -> Multivariate {
    let degrees = [(); 4].map(|()| generator.below(degree + 1) * generator.below(4).min(1));
    let term = |_| {
        let (exponents, size) =
            (degrees.map(|most| generator.below(most + 1)), generator.below(bits + 1));
        (exponents, (generator.natural(size) + 1) * [1, -1][generator.below(2) as usize])
    };
    Multivariate::from_terms(&NAMES, Vec::from_iter((0..terms).map(term))).expect("four exponents")
}

/// Products of a few short factors, some of them shared or repeated.
pub fn pair(
    generator: &mut Generator<'_>,
    terms: u64,
    degree: u64,
    bits: u64,
) -> [Multivariate; 2] {
    let mut pair = [Int::ONE; 2].map(Multivariate::from);
    for _ in 0..=generator.below(3) {
        let count = 1 + generator.below(terms);
        let (factor, powers) = (
            polynomial(generator, count, degree, bits),
            [[1, 1], [1, 0], [0, 1], [2, 1], [1, 0], [0, 1]][generator.below(6) as usize],
        );
        pair.iter_mut().zip(powers).for_each(|(side, power)| *side *= factor.pow(power));
    }
    pair
}

/// Checks the public functions, and each of these methods that gives an answer. Only the first may fail to.
pub fn check_gcd([a, b]: &[Multivariate; 2], want: &Multivariate, methods: &[Method]) {
    let found = a.gcd_cofactors(b);
    assert_eq!([&found.gcd, &b.gcd(a)], [want; 2], "of {a} and {b}");
    assert_eq!([&(want * found.a), &(want * found.b)], [a, b]);
    for &method in methods {
        let found = multivariate_gcd(a, b, method);
        assert_eq!(
            found.as_ref().or((method == Method::Kronecker).then_some(want)),
            Some(want),
            "{method:?} of {a} and {b}"
        );
    }
}

/// The arithmetic and every method, on a pair that is short enough for the plain arithmetic.
pub fn check(pair: &[Multivariate; 2]) {
    let ([a, b], [x, y]) = (pair, pair.each_ref().map(Plain::of));
    assert_eq!(
        [Plain::of(&(a - b)), Plain::of(&(a + -b)), Plain::of(&(a * b))],
        [x.minus(&y), x.minus(&y), x.times(&y)]
    );
    assert_eq!(a.exact_quotient(b).as_ref().map(Plain::of), x.over(&y));
    assert_eq!(a.to_string().parse().as_ref(), Ok(a));
    let positive = |value: Multivariate| if value.content().is_negative() { -value } else { value };
    let want = positive(a.gcd(b));
    let is_greatest = match [&x, &y].map(|side| side.over(&Plain::of(&want))) {
        [Some(x), Some(y)] => x.is_coprime_to(&y),
        _ => want.is_zero() && a.is_zero() && b.is_zero(),
    };
    assert!(is_greatest, "{want} is not the gcd of {a} and {b}");
    check_gcd(pair, &want, &[Method::Kronecker, Method::Dense, Method::Sparse, Method::Remainders]);
    assert_eq!(a.lcm(b) * want, positive(a * b));
}
