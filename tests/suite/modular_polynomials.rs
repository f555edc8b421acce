//! Polynomials modulo a prime, against plain Euclid on plain arithmetic.

use limbgcd::internals::{Setup, digits_transformed};
use limbgcd::rings::{EuclideanDomain, Polynomial, PolynomialsModPrime, gcd, xgcd};
use limbgcd::testing::Generator;

use crate::support::property;

type P = Polynomial<u64>;

/// Around each bound on the width of a prime, and one of the transform's own.
const PRIMES: [u64; 9] = [
    2,
    3,
    7,
    65_537,
    0x3_ffff_e400_0001,
    (1 << 62) - 57,
    0x5555_5555_5555_554f,
    (1 << 63) - 25,
    u64::MAX - 58,
];

/// The same ring as a user would write it.
struct Plain(u64);

impl Plain {
    fn mul_add(&self, a: u64, b: u64, c: u64) -> u64 {
        ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(self.0)) as u64
    }

    fn reduced(&self, a: &P) -> P {
        P::new(a.coefficients().iter().map(|word| word % self.0))
    }
}

impl EuclideanDomain for Plain {
    type Element = P;

    fn zero(&self) -> P {
        P::default()
    }
    fn one(&self) -> P {
        P::new([1u64])
    }
    fn sub(&self, a: &P, b: &P) -> P {
        let at = |side: &P, power: usize| side.coefficients().get(power).copied().unwrap_or(0);
        let len = a.coefficients().len().max(b.coefficients().len());
        P::new((0..len).map(|power| self.mul_add(self.0 - 1, at(b, power), at(a, power))))
    }
    fn mul(&self, a: &P, b: &P) -> P {
        let mut sums = vec![0; a.coefficients().len() + b.coefficients().len()];
        for (i, &a) in a.coefficients().iter().enumerate() {
            sums[i..]
                .iter_mut()
                .zip(b.coefficients())
                .for_each(|(sum, &b)| *sum = self.mul_add(a, b, *sum));
        }
        P::new(sums)
    }
    fn div_rem(&self, a: &P, b: &P) -> Option<(P, P)> {
        let (mut terms, b) = (self.reduced(a).coefficients().to_vec(), self.reduced(b));
        let (degree, inverse) = (b.degree()?, self.normalising_unit(&b).coefficients()[0]);
        for top in (degree..terms.len()).rev() {
            let term = self.mul_add(terms[top], inverse, 0);
            for (rest, &b) in terms[top - degree..top].iter_mut().zip(b.coefficients()) {
                *rest = self.mul_add(self.0 - term, b, *rest);
            }
            terms[top] = term;
        }
        Some((P::new(terms.split_off(degree.min(terms.len()))), P::new(terms)))
    }
    fn normalising_unit(&self, a: &P) -> P {
        P::new([self
            .reduced(a)
            .coefficients()
            .last()
            .and_then(|top| limbgcd::mod_inverse(top, &self.0))
            .unwrap_or(1)])
    }
}

/// Unreduced and dense, sparse, or with the largest residues.
fn polynomial(generator: &mut Generator<'_>, prime: u64, len: u64) -> P {
    let kind = generator.below(4);
    P::new((0..len).map(|power| match kind {
        0 => prime - 1 - generator.below(2),
        1 if power + 1 < len && generator.below(8) != 0 => 0,
        _ => generator.word(),
    }))
}

/// Of any two lengths, or built backwards from quotients of which a few are long.
fn pair(generator: &mut Generator<'_>, ring: &Plain, degree: u64) -> [P; 2] {
    let (built, mut draw) =
        (generator.below(2) == 0, |most: &dyn Fn(&mut Generator<'_>) -> u64| {
            let len = most(generator);
            polynomial(generator, ring.0, len)
        });
    if !built {
        let shared = draw(&|generator| 1 + generator.below(2) * generator.below(degree / 2 + 1));
        let len = |generator: &mut Generator<'_>| {
            degree - generator.below(2) * generator.below(degree + 1)
        };
        return [(); 2].map(|()| ring.mul(&draw(&len), &shared));
    }
    let mut pair = [draw(&|generator| 1 + generator.below(4)), P::default()];
    for _ in 0..degree {
        let quotient = draw(&|generator| {
            let most = [degree / 3, 3, 0, 0, 0, 0][generator.below(6) as usize];
            2 + generator.below(1 + most)
        });
        pair = [ring.sub(&pair[1], &ring.mul(&quotient, &pair[0])), pair[0].clone()];
        if pair[0].degree() > Some(degree as usize) {
            break;
        }
    }
    pair
}

#[test]
fn every_operation_agrees_with_plain_euclid() {
    for (cases, max_degree) in [(500, 12), (250, 90), (25, 700)] {
        property(cases, max_degree, |generator, degree| {
            let prime = PRIMES[generator.below(9) as usize];
            let (ring, plain) = (PolynomialsModPrime::new(prime).expect("a prime"), Plain(prime));
            let [a, b] = pair(generator, &plain, degree);
            let (raw, other) =
                (polynomial(generator, prime, degree), polynomial(generator, prime, degree / 3));
            let bezout = xgcd(&plain, &a, &b);
            let want = (
                plain.mul(&raw, &b),
                plain.div_rem(&raw, &other),
                plain.sub(&other, &raw),
                plain.normalising_unit(&raw),
            );
            let varied = Setup::tuned().map(|setup| setup.tiny(generator.word()));
            for setup in Setup::all().chain(varied) {
                setup.run(|| {
                    let found = (
                        ring.mul(&raw, &b),
                        ring.div_rem(&raw, &other),
                        ring.sub(&other, &raw),
                        ring.normalising_unit(&raw),
                    );
                    assert_eq!((&found, &xgcd(&ring, &a, &b)), (&want, &bezout), "modulo {prime}");
                    assert_eq!(gcd(&ring, &b, &a), bezout.gcd, "modulo {prime}");
                });
            }
        });
    }
}

#[test]
fn zeros_and_associates_have_the_cofactors_of_plain_euclid() {
    let ring = PolynomialsModPrime::new(7).expect("a prime");
    let cases = [&[][..], &[7, 14], &[3], &[1, 2], &[3, 6, 7], &[1, 2, 3]]
        .map(|words: &[u64]| P::new(words.to_vec()));
    for (a, b) in cases.iter().flat_map(|a| cases.iter().map(move |b| (a, b))) {
        Setup::all().for_each(|setup| {
            assert_eq!(setup.run(|| xgcd(&ring, a, b)), xgcd(&Plain(7), a, b), "{a}, {b}")
        });
    }
}

#[test]
fn long_pairs_meet_bezouts_identity_with_work_that_is_nearly_linear() {
    let (prime, mut generator) = (u64::MAX - 58, Generator::new(1));
    let ring = PolynomialsModPrime::new(prime).expect("a prime");
    let [short, long] = [2500, 10_000].map(|len| {
        let [a, b] = [(); 2].map(|()| P::new((0..len).map(|_| generator.word())));
        digits_transformed(|| {
            let found = xgcd(&ring, &a, &b);
            assert_eq!(ring.sub(&ring.one(), &ring.mul(&found.x, &a)), ring.mul(&found.y, &b));
        })
    });
    assert!(short > 0 && long < 8 * short, "{short}, {long}");
}
