//! Many gcds or symbols at once, and the gcd of a sequence.

use limbgcd::internals::{Setup, steps_taken};
use limbgcd::testing::Generator;
use limbgcd::{
    Backend, Error, Int, Operand, Rational, fixed, gcd, gcd_all, gcd_many, kronecker_many, word,
};

use crate::families::{Chain, FAMILIES};
use crate::many_oracle::{check, drawn};
use crate::support::property;

/// The sets of long pairs that took the lanes, for the gcd and for the symbol.
fn sets(setup: Setup, [a, b]: &[Vec<Int>; 2]) -> [u64; 2] {
    let gcds = steps_taken(|| _ = setup.run(|| gcd_many(a, b)));
    [gcds.sets, steps_taken(|| _ = setup.run(|| kronecker_many(a, b))).sets]
}

#[test]
fn any_mixture_gives_what_single_calls_do() {
    for (cases, most_bits) in [(300, 140), (200, 600), (30, 2200)] {
        property(cases, most_bits, |generator, bits| {
            let [a, b] = drawn(generator, bits);
            Setup::tuned().for_each(|setup| setup.run(|| check([&a, &b])));
        });
    }
}

#[test]
fn lengths_and_families_in_turn() {
    let mut generator = Generator::new(1);
    let pair = |at: usize| {
        let bits = [60, 128, 190, 256, 600, 700][at % 6];
        match FAMILIES.get(at / 7).filter(|_| at.is_multiple_of(7)) {
            Some(family) => (family.pair)(&mut generator, bits.max(128)),
            None => (generator.natural(bits), generator.natural(bits)),
        }
    };
    let (a, b): (Vec<Int>, Vec<Int>) = (0..500).map(pair).unzip();
    Setup::tuned().for_each(|setup| setup.run(|| check([&a, &b])));
}

#[test]
fn ordinary_pairs_take_the_lanes_and_short_chains_do_not() {
    let mut generator = Generator::new(2);
    for setup in Setup::tuned() {
        let lanes = u64::from(setup.backend() != Backend::Portable);
        for (bits, count, want) in [
            (128, 96, 3),
            (256, 70, 2),
            (256, 40, 1),
            (256, 50, 2),
            (2048, 32, 1),
            (2049, 32, 0),
            (256, 9, 0),
        ] {
            let mut odd =
                || Vec::from_iter((0..count).map(|_| generator.natural(bits - 1) * 2 + 1));
            assert_eq!(sets(setup, &[odd(), odd()]), [lanes * want; 2], "{count} of {bits} bits");
        }
        for family in FAMILIES.iter().filter(|family| family.chain == Chain::Short) {
            let (a, b) = (0..64).map(|_| (family.pair)(&mut generator, 1000)).unzip();
            assert_eq!(sets(setup, &[a, b]), [0; 2], "{}", family.name);
        }
        let words = Vec::from_iter((0..64).map(|_| generator.natural(61) * 2 + 1));
        assert_eq!(sets(setup, &[words.iter().map(|it| it + 2).collect(), words]), [0; 2]);
    }
}

#[test]
fn slices_of_unlike_lengths_are_refused() {
    let refused = Some(Error::LengthMismatch);
    assert_eq!([gcd_many(&[1], &[]).err(), kronecker_many(&[], &[1]).err()], [refused; 2]);
    assert_eq!(fixed::gcd_many(&[[1]], &[[1]], &mut []).err(), refused);
    assert_eq!(fixed::jacobi_many(&[[1]], &[], &mut [None]).err(), refused);
}

#[test]
fn a_gcd_that_does_not_fit_leaves_the_others() {
    let mut out = [0; 3];
    assert_eq!(
        word::gcd_many(&[-12, i64::MIN, i64::MIN], &[18, 0, 6], &mut out),
        Err(Error::OutOfRange)
    );
    assert_eq!(out, [6, i64::MIN, 2]);
}

#[cfg(feature = "parallel")]
#[test]
fn threads_share_a_long_slice() {
    let mut generator = Generator::new(3);
    let [a, b] = [(); 2].map(|()| Vec::from_iter((0..35_000).map(|_| generator.natural(250) * 6)));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().expect("a thread pool");
    assert_eq!(
        pool.install(|| gcd_many(&a, &b)),
        Ok(Vec::from_iter(a.iter().zip(&b).map(|(a, b)| gcd(a, b))))
    );
    let odd = Vec::from_iter(b[..3000].iter().map(|value| value + 1));
    pool.install(|| check([&a[..3000], &odd]));
}

/// Limbs that reach the library with their high zeros.
struct Padded(Vec<u64>);

impl Operand for Padded {
    type Unsigned = Int;
    type Signed = Int;
    type Product = Int;
    type Unbounded = Int;

    fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
        read(false, &self.0)
    }
}

/// The gcd settles on multiples, and then values come that miss being one by a little.
#[test]
fn the_gcd_of_a_sequence_is_that_of_its_pairs() {
    for (cases, most_bits) in [(400, 70), (400, 300), (400, 3500), (100, 9000)] {
        property(cases, most_bits, |generator, bits| {
            let (own, rare) =
                (generator.natural(bits) << generator.below(3).pow(6), generator.natural(9));
            let value = |_| {
                let most = [0, 66, bits + 40, 2 * bits + 80, 7000][generator.below(5) as usize];
                let length = generator.below(most + 1);
                let multiple = &own * generator.natural(length);
                match generator.below(24) {
                    0 => multiple,
                    1 => (multiple * &rare) >> 1,
                    2 => {
                        multiple * &rare
                            + (Int::ONE << (64 * generator.below(2 + (bits + length) / 64)))
                    }
                    _ => multiple * &rare,
                }
            };
            let values = Vec::from_iter((0..12).map(value));
            let want = values.iter().fold(Int::ZERO, |all, next| gcd(&all, next));
            assert_eq!(gcd_all(&values), want);
            let padded =
                |value: &Int| [value.limbs(), &[0; 7][..generator.below(8) as usize]].concat();
            assert_eq!(gcd_all(values.iter().map(padded).map(Padded)), want);
        });
    }
}

#[test]
fn a_row_operation_is_that_of_a_loop() {
    property(60, 400, |generator, bits| {
        let (len, shared) = (generator.below(150), generator.natural(bits / 3) + 1);
        let below = generator.natural(bits) + 1;
        let mut entry = |_| {
            let (own, other) = (generator.natural(bits), generator.natural(bits) + 1);
            let (above, below) = match generator.below(12) {
                0 => (Int::ZERO, other),
                1 => (own, Int::ONE),
                2 => (own, below.clone()),
                3 => (-own * &shared, other),
                4 => (own, other * &shared),
                _ => (own, other),
            };
            Rational::new(above, below).expect("a positive denominator")
        };
        let [mut row, other] = [(); 2].map(|()| Vec::from_iter((0..len).map(&mut entry)));
        for factor in
            [entry(0), Rational::new(-&shared, below.clone()).expect("a positive denominator")]
        {
            let want =
                Vec::from_iter(row.iter().zip(&other).map(|(own, other)| own - &factor * other));
            assert_eq!(Rational::sub_multiple(&mut row, &factor, &other), Ok(()));
            assert_eq!(row, want);
        }
    });
    assert_eq!(
        Rational::sub_multiple(&mut [], &Rational::ONE, &[Rational::ONE]),
        Err(Error::LengthMismatch)
    );
}

/// The denominators of a column are one number over small ones. Some rows repeat, so that whole entries cancel.
#[test]
fn an_elimination_by_row_operations_is_that_of_a_loop() {
    property(30, 120, |generator, bits| {
        let width = 9 + generator.below(40) as usize;
        let mut rows: Vec<Vec<Rational>> = Vec::new();
        for at in 0..6 {
            let entry = |column: usize| match generator.below(20) {
                _ if at == 4 && column < width - 2 => rows[3][column].clone(),
                0 => Rational::ZERO,
                1 if column > width / 2 => {
                    Rational::new(generator.natural(bits), generator.natural(bits) + 1)
                        .expect("not zero")
                }
                _ => (generator.natural(bits + 30) - generator.natural(bits + 30)).into(),
            };
            let row = (0..width).map(entry).collect();
            rows.push(row);
        }
        while let Some(pivot) = (!rows.is_empty()).then(|| rows.remove(0)) {
            let Some(at) = pivot.iter().position(|it| !it.is_zero()) else { continue };
            for row in &mut rows {
                let factor = &row[at] / &pivot[at];
                let want = Vec::from_iter(row.iter().zip(&pivot).map(|(x, y)| x - &factor * y));
                assert_eq!(Rational::sub_multiple(row, &factor, &pivot), Ok(()));
                assert_eq!(*row, want);
            }
        }
    });
}
