//! Polynomials in several variables as computer algebra meets them, against FLINT. Each answer is first compared with
//! FLINT's.

use std::hint::black_box;
use std::process::{Command, Stdio};

use limbgcd::Int;
use limbgcd::rings::Multivariate;
use limbgcd::testing::Generator;

use crate::flint::is_at_hand;
use crate::flint_polynomials::Mpoly;
use crate::measure::{BUDGET, duration, header, row};
use crate::multivariate::Form;
use crate::polynomials::{figures, signed};
use crate::support::race;

type Pair = [Multivariate; 2];

fn parse(text: &str) -> Multivariate {
    text.parse().expect("a polynomial")
}

fn names<'a>(all: impl IntoIterator<Item = &'a Multivariate>) -> Vec<String> {
    let names =
        std::collections::BTreeSet::from_iter(all.into_iter().flat_map(|it| it.variables()));
    names.into_iter().cloned().collect()
}

/// Our time for a pair, and FLINT's over that.
fn cell(
    pairs: &[Pair],
    ours: impl Fn(&Multivariate, &Multivariate) -> Multivariate,
    theirs: impl Fn(&Mpoly, &Mpoly) -> Mpoly,
) -> String {
    let names = names(pairs.as_flattened());
    let copies =
        Vec::from_iter(pairs.iter().map(|pair| pair.each_ref().map(|it| Mpoly::new(it, &names))));
    for ([a, b], [x, y]) in pairs.iter().zip(&copies) {
        assert!(Mpoly::new(&ours(a, b), &names) == theirs(x, y), "the answers differ");
    }
    let (each, ratio) = figures((pairs, ours), (&copies, theirs));
    format!("{each} | {ratio:.2}")
}

fn powers(p: &str, q: &str, exponents: [[u32; 2]; 2]) -> Vec<Pair> {
    vec![exponents.map(|[own, other]| parse(p).pow(own) * parse(q).pow(other))]
}

fn shared(gcd: &Multivariate, cofactors: [&str; 2]) -> Pair {
    cofactors.map(|cofactor| gcd * parse(cofactor))
}

/// A sum of one dense polynomial in each variable, times the cofactors.
fn separate(variables: &[&str], degree: u64, cofactors: [&str; 2]) -> Vec<Pair> {
    let mut generator = Generator::new(degree);
    let mut dense = |name: &&str| {
        let terms = (0..=degree).map(|power| ([power], signed(&mut generator, 12)));
        Multivariate::from_terms(&[name], terms).expect("one exponent")
    };
    Vec::from_iter((0..3).map(|_| shared(&variables.iter().map(&mut dense).sum(), cofactors)))
}

/// The product of all xᵢ − xⱼ, and the same with + where i + j is a multiple of `step`.
fn vandermonde(variables: usize, step: usize) -> Vec<Pair> {
    let product = |other: char| {
        let places = (0..variables).flat_map(|j| (0..j).map(move |i| (i, j)));
        let sign = |sum: usize| if sum.is_multiple_of(step) { other } else { '-' };
        places.fold(1.into(), |all: Multivariate, (i, j)| {
            all * parse(&format!("x{i} {} x{j}", sign(i + j)))
        })
    };
    vec![['-', '+'].map(product)]
}

/// Factors of so many terms, with coefficients near a power of five.
fn long(variables: usize, terms: u64, exponent: u32) -> Vec<Pair> {
    let (mut generator, base) = (Generator::new(terms), Int::from(5).pow(exponent));
    let [gcd, a, b] = [(); 3].map(|()| {
        let short = Form::Sparse(terms, 6).draw(&mut generator, variables, 30);
        let terms = short.terms(short.variables()).expect("its own variables").into_iter();
        Multivariate::from_terms(short.variables(), terms.map(|(at, it)| (at, it + &base)))
            .expect("its own")
    });
    vec![[&gcd * a, gcd * b]]
}

fn polybench(kind: &str, distribution: &str) -> Vec<Pair> {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/polybench");
    let output = Command::new(script).args([kind, distribution]).stderr(Stdio::inherit()).output();
    let text =
        output.map(|it| String::from_utf8_lossy(&it.stdout).into_owned()).unwrap_or_default();
    text.lines().filter_map(|line| line.split_once(' ')).map(|(a, b)| [a, b].map(parse)).collect()
}

const P: &str = "2 + a^2 + b + c^4 + d^3 + e^6";
const Q: &str = "1 + a^6 + b^5 + c + d^2 + e^3";

type Family = (&'static str, fn() -> Vec<Pair>);

const GCDS: [Family; 18] = [
    ("p⁷q⁵ and p⁴q⁸, sparse in 5 variables", || powers(P, Q, [[7, 5], [4, 8]])),
    ("p⁶q³ and p⁴q⁷, the same", || powers(P, Q, [[6, 3], [4, 7]])),
    ("p⁹q⁷ and p⁷q⁹, linear in 4 variables", || {
        powers("1 + a + 2*b - c + d", "3 - a + b + c + 2*d", [[9, 7], [7, 9]])
    }),
    ("p⁸q² and p²q⁸, sparse in 4 variables", || {
        powers("a^3 + b*c - d^2 + 1", "a*d + b^4 + 3*c^2 - 2", [[8, 2], [2, 8]])
    }),
    ("f(x) + g(y) of degree 3,000, linear cofactors", || {
        separate(&["x", "y"], 3000, ["x + y + 1", "x - y + 2"])
    }),
    ("f(x) + g(y) + h(z) of degree 300, cubic cofactors", || {
        separate(&["x", "y", "z"], 300, ["x*y*z + y + 1", "x^3 - y*z + 2"])
    }),
    ("Vandermonde products, 7 variables", || vandermonde(7, 2)),
    ("the same, 6 variables, with a third of the signs changed", || vandermonde(6, 3)),
    ("factors of 8 terms, 116,000 bits", || long(3, 8, 50_000)),
    ("factors of 4 terms, 232,000 bits", || long(2, 4, 100_000)),
    ("factors of 20 terms, 11,600 bits", || long(4, 20, 5000)),
    ("x^N − 1 and x^(N/2+1) − 1, N = 1,000", || vec![["x^1000 - 1", "x^501 - 1"].map(parse)]),
    ("the same, N = 10^6", || vec![["x^1000000 - 1", "x^500001 - 1"].map(parse)]),
    ("trinomials of degree 100,000", || {
        vec![shared(&parse("x^2 + x + 1"), ["x^100000 + x^7 + 1", "x^61803 - x + 2"])]
    }),
    ("polybench: nontrivial, uniform", || polybench("nontrivial-gcd", "uniform")),
    ("polybench: nontrivial, sharp", || polybench("nontrivial-gcd", "sharp")),
    ("polybench: trivial, uniform", || polybench("trivial-gcd", "uniform")),
    ("polybench: trivial, sharp", || polybench("trivial-gcd", "sharp")),
];

/// The variables, the form and the bits of each operand.
const OPERANDS: [(usize, Form, u64); 13] = [
    (2, Form::Total(13), 16),
    (2, Form::Total(100), 16),
    (3, Form::Total(16), 16),
    (4, Form::Total(10), 16),
    (4, Form::Total(19), 30),
    (7, Form::Total(5), 16),
    (4, Form::Total(8), 100),
    (3, Form::Total(10), 500),
    (3, Form::Sparse(1000, 30), 16),
    (5, Form::Sparse(100, 10), 16),
    (5, Form::Sparse(1000, 5), 16),
    (10, Form::Sparse(300, 20), 16),
    (36, Form::Sparse(200, 1), 4),
];

/// What an elimination needs of a polynomial.
trait Ring: Clone {
    fn times(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn over(&self, divisor: &Self) -> Self;
    /// Their gcd, and each over it.
    fn reduced(&self, other: &Self) -> [Self; 3];
}

impl Ring for Multivariate {
    fn times(&self, other: &Self) -> Self {
        self * other
    }
    fn minus(&self, other: &Self) -> Self {
        self - other
    }
    fn over(&self, divisor: &Self) -> Self {
        self.exact_quotient(divisor).expect("it divides")
    }
    fn reduced(&self, other: &Self) -> [Self; 3] {
        let found = self.gcd_cofactors(other);
        [found.gcd, found.a, found.b]
    }
}

impl Ring for Mpoly {
    fn times(&self, other: &Self) -> Self {
        self.product(other)
    }
    fn minus(&self, other: &Self) -> Self {
        self.difference(other)
    }
    fn over(&self, divisor: &Self) -> Self {
        self.quotient(divisor)
    }
    fn reduced(&self, other: &Self) -> [Self; 3] {
        self.cofactors(other)
    }
}

/// Gauss and Jordan's elimination. `step` gives a new entry from the entry, the pivot, the two other corners and the
/// last pivot.
fn eliminate<T: Clone>(mut rows: Vec<Vec<T>>, one: &T, step: impl Fn([&T; 5]) -> T) -> Vec<T> {
    let mut last = one.clone();
    for at in 0..rows.len() {
        let own = std::mem::take(&mut rows[at]);
        for row in rows.iter_mut().filter(|row| !row.is_empty()) {
            for column in at + 1..own.len() {
                row[column] = step([&row[column], &own[at], &row[at], &own[column], &last]);
            }
        }
        (last, rows[at]) = (own[at].clone(), own);
    }
    rows.into_iter().flat_map(|row| row.into_iter().skip(ORDER)).collect()
}

const ORDER: usize = 6;

/// The adjugate, by Bareiss's exact quotients.
fn without_fractions<T: Ring>(rows: &[Vec<T>], one: &T) -> Vec<T> {
    eliminate(rows.to_vec(), one, |[own, pivot, a, b, last]| {
        own.times(pivot).minus(&a.times(b)).over(last)
    })
}

/// The rows of the inverse, each up to a factor, as fractions in lowest terms by Henrici's formulas.
fn with_fractions<T: Ring>(rows: &[Vec<T>], one: &T) -> Vec<T> {
    let times = |x: [&T; 2], y: [&T; 2]| {
        let ([_, a, d], [_, c, b]) = (x[0].reduced(y[1]), y[0].reduced(x[1]));
        [a.times(&c), b.times(&d)]
    };
    let rows = rows.iter().map(|row| row.iter().map(|it| [it.clone(), one.clone()]).collect());
    let found = eliminate(rows.collect(), &[one.clone(), one.clone()], |[own, pivot, a, b, _]| {
        let [above, below] =
            times(times(a.each_ref(), [&pivot[1], &pivot[0]]).each_ref(), b.each_ref());
        let [gcd, first, second] = own[1].reduced(&below);
        let [_, above, rest] = own[0].times(&second).minus(&above.times(&first)).reduced(&gcd);
        [above, first.times(&second).times(&rest)]
    });
    found.into_flattened()
}

fn inverses() {
    header(["the inverse of a 6 × 6 matrix", "with fractions", "FLINT", "without", "FLINT"]);
    let mut generator = Generator::new(6);
    let mut linear = |variables| Form::Total(1).draw(&mut generator, variables, 3);
    let each = |entry: &mut dyn FnMut(usize, usize) -> Multivariate| {
        Vec::from_iter((0..ORDER).map(|i| {
            let unit = |j: usize| Multivariate::from(u8::from(i + ORDER == j));
            Vec::from_iter((0..2 * ORDER).map(|j| if j < ORDER { entry(i, j) } else { unit(j) }))
        }))
    };
    let matrices = [
        ("36 symbols", each(&mut |i, j| parse(&format!("a{i}{j}")))),
        ("symmetric, 21 symbols", each(&mut |i, j| parse(&format!("a{}{}", i.min(j), i.max(j))))),
        ("Toeplitz, 11 symbols", each(&mut |i, j| parse(&format!("a{}", ORDER + i - j)))),
        ("linear forms in 5 variables", each(&mut |_, _| linear(5))),
        ("linear forms in 3 variables", each(&mut |_, _| linear(3))),
    ];
    for (name, ours) in matrices {
        let (names, one) = (names(ours.iter().flatten()), Multivariate::from(1));
        let copy =
            |all: &Vec<Multivariate>| Vec::from_iter(all.iter().map(|it| Mpoly::new(it, &names)));
        let (theirs, their_one) = (Vec::from_iter(ours.iter().map(copy)), Mpoly::new(&one, &names));
        type Job<T> = fn(&[Vec<T>], &T) -> Vec<T>;
        let cell = |our_job: Job<Multivariate>, their_job: Job<Mpoly>| {
            assert!(
                copy(&our_job(&ours, &one)) == their_job(&theirs, &their_one),
                "the answers differ"
            );
            timed(|| our_job(&ours, &one), || their_job(&theirs, &their_one))
        };
        row([
            name.into(),
            cell(with_fractions, with_fractions),
            cell(without_fractions, without_fractions),
        ]);
    }
}

fn timed<T, U>(ours: impl Fn() -> T, theirs: impl Fn() -> U) -> String {
    let rounds = race(
        BUDGET,
        vec![Box::new(|| _ = black_box(ours())), Box::new(|| _ = black_box(theirs()))],
    );
    let (time, ratio) = (rounds.median(|seconds| seconds[0]), rounds.median(|it| it[1] / it[0]));
    format!("{} | {ratio:.2}", duration(time))
}

fn gcds() {
    header(["gcd", "limbgcd", "FLINT"]);
    for (name, pairs) in GCDS {
        let pairs = pairs();
        let cell = if pairs.is_empty() {
            "– | –".into()
        } else {
            cell(&pairs, Multivariate::gcd, Mpoly::gcd)
        };
        row([name.into(), cell]);
    }
}

fn arithmetic() {
    header([
        "variables",
        "each operand",
        "bits",
        "product",
        "FLINT",
        "difference",
        "FLINT",
        "quotient",
        "FLINT",
    ]);
    for (variables, form, bits) in OPERANDS {
        let (mut generator, mut pairs, mut work) = (Generator::new(2), Vec::new(), 0);
        while work < 1_000_000 {
            let pair = [(); 2].map(|()| form.draw(&mut generator, variables, bits));
            work += pair[0].term_count() * pair[1].term_count();
            pairs.push(pair);
        }
        let multiples = Vec::from_iter(pairs.iter().map(|[a, b]| [a * b, b.clone()]));
        // More of them, so that no branch predictor learns their order.
        let mut more = Vec::new();
        while more.len() * pairs[0][0].term_count() < 30_000 {
            more.push([(); 2].map(|()| form.draw(&mut generator, variables, bits)));
        }
        row([
            variables.to_string(),
            format!("{} ({})", form.describe(), pairs[0][0].term_count()),
            bits.to_string(),
            cell(&pairs, Ring::times, Ring::times),
            cell(&more, Ring::minus, Ring::minus),
            cell(&multiples, Ring::over, Ring::over),
        ]);
    }
}

fn texts() {
    header(["reading", "megabytes", "limbgcd", "FLINT"]);
    for (variables, form, bits) in
        [(5, Form::Total(22), 16), (10, Form::Sparse(50_000, 20), 60), (3, Form::Total(40), 1000)]
    {
        let value = form.draw(&mut Generator::new(3), variables, bits);
        let (text, names) = (value.to_string(), names([&value]));
        assert!(parse(&text) == value && Mpoly::parse(&text, &names) == Mpoly::new(&value, &names));
        row([
            format!("{variables} variables, {}, {bits} bits", form.describe()),
            format!("{:.1}", text.len() as f64 / 1e6),
            timed(|| parse(&text), || Mpoly::parse(&text, &names)),
        ]);
    }
}

/// The parts with these numbers, from 1.
pub fn tables(parts: &[u64]) {
    if !is_at_hand() {
        return println!("These tables need FLINT, which could not be fetched.");
    }
    for (number, table) in (1..).zip([gcds, arithmetic, inverses, texts]) {
        if parts.contains(&number) {
            table();
            println!();
        }
    }
}
