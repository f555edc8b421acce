//! Gcds in several variables against FLINT. Each answer is first compared with FLINT's.

use limbgcd::rings::Multivariate;
use limbgcd::testing::Generator;

use crate::flint::is_at_hand;
use crate::flint_polynomials::Mpoly;
use crate::measure::{geometric_mean, header, row};
use crate::polynomials::{figures, signed};

/// So many names, in order.
fn names(count: usize) -> Vec<String> {
    ('A'..='Z').chain('a'..='z').take(count).map(String::from).collect()
}

/// The form of a factor.
#[derive(Clone, Copy)]
pub enum Form {
    /// All the terms up to this total degree.
    Total(u64),
    /// All up to this degree in each variable.
    Each(u64),
    /// So many terms, with exponents up to the second number.
    Sparse(u64, u64),
    /// This power of a linear form, plus a number.
    Power(u32),
}

impl Form {
    pub fn describe(self) -> String {
        match self {
            Self::Total(degree) => format!("dense, total degree {degree}"),
            Self::Each(degree) => format!("dense, each degree {degree}"),
            Self::Sparse(terms, degree) => format!("{terms} terms, degrees to {degree}"),
            Self::Power(exponent) => format!("a linear form to the power {exponent}"),
        }
    }

    pub fn draw(self, generator: &mut Generator<'_>, variables: usize, bits: u64) -> Multivariate {
        let within = |each: u64, total: u64| {
            (0..variables).fold(vec![Vec::new()], |all, _| {
                let longer = all
                    .iter()
                    .flat_map(|start| (0..=each).map(move |last| [start, &[last][..]].concat()));
                longer.filter(|exponents| exponents.iter().sum::<u64>() <= total).collect()
            })
        };
        let monomials: Vec<Vec<u64>> = match self {
            Self::Total(degree) => within(degree, degree),
            Self::Each(degree) => within(degree, u64::MAX),
            Self::Sparse(terms, degree) => (0..terms)
                .map(|_| (0..variables).map(|_| generator.below(degree + 1)).collect())
                .collect(),
            Self::Power(exponent) => {
                return Self::Total(1).draw(generator, variables, bits).pow(exponent)
                    + Multivariate::from(generator.below(9) + 1);
            }
        };
        let terms = monomials.iter().map(|exponents| (exponents, signed(generator, bits)));
        Multivariate::from_terms(&names(variables), terms).expect("as many exponents as names")
    }
}

/// The variables, the form and the bits of each factor, and whether the pair shares one.
const FAMILIES: [(usize, Form, u64, bool); 30] = [
    (2, Form::Total(5), 16, true),
    (2, Form::Total(10), 16, true),
    (2, Form::Total(60), 16, true),
    (2, Form::Each(40), 16, true),
    (3, Form::Total(4), 16, true),
    (3, Form::Total(20), 16, true),
    (3, Form::Each(10), 16, true),
    (5, Form::Total(3), 16, true),
    (5, Form::Total(8), 16, true),
    (5, Form::Each(3), 16, true),
    (3, Form::Total(8), 64, true),
    (2, Form::Total(10), 500, true),
    (3, Form::Total(8), 500, true),
    (6, Form::Sparse(30, 10), 500, true),
    (4, Form::Sparse(6, 10), 16, true),
    (4, Form::Sparse(30, 10), 16, true),
    (4, Form::Sparse(100, 10), 16, true),
    (6, Form::Sparse(6, 10), 16, true),
    (6, Form::Sparse(30, 10), 16, true),
    (6, Form::Sparse(100, 10), 16, true),
    (10, Form::Sparse(6, 10), 16, true),
    (10, Form::Sparse(30, 3), 16, true),
    (10, Form::Sparse(100, 10), 16, true),
    (6, Form::Sparse(30, 50), 16, true),
    (7, Form::Power(7), 4, true),
    (2, Form::Total(5), 16, false),
    (3, Form::Total(10), 16, false),
    (4, Form::Sparse(6, 10), 16, false),
    (6, Form::Sparse(30, 10), 16, false),
    (10, Form::Sparse(100, 10), 16, false),
];

pub fn table(_: &[u64]) {
    if !is_at_hand() {
        return println!("This table needs FLINT, which could not be fetched.");
    }
    header(["pair", "variables", "each factor", "bits", "limbgcd", "FLINT"]);
    let mut ratios = Vec::new();
    for (variables, form, bits, is_shared) in FAMILIES {
        let (mut generator, mut ours, mut terms) = (Generator::new(1), Vec::new(), 0);
        while terms < 30_000 / bits.div_ceil(100) as usize {
            let [a, b, shared, other] =
                [(); 4].map(|()| form.draw(&mut generator, variables, bits));
            let pair = [a * &shared, b * if is_shared { shared } else { other }];
            terms += pair[0].term_count() + 100;
            ours.push(pair);
        }
        let convert = |value: &Multivariate| Mpoly::new(value, &names(variables));
        let theirs = Vec::from_iter(ours.iter().map(|pair| pair.each_ref().map(convert)));
        for ([a, b], [x, y]) in ours.iter().zip(&theirs) {
            assert!(convert(&a.gcd(b)) == x.gcd(y), "the gcd of {a} and {b}");
        }
        let (each, ratio) = figures((&ours, Multivariate::gcd), (&theirs, Mpoly::gcd));
        let kind = if is_shared { "shared" } else { "coprime" };
        row([
            kind.into(),
            variables.to_string(),
            form.describe(),
            bits.to_string(),
            each,
            format!("{ratio:.2}"),
        ]);
        ratios.push(ratio);
    }
    let mean = format!("{:.2}", geometric_mean(&ratios));
    row(["geometric mean", "", "", "", "", &mean].map(String::from));
}
