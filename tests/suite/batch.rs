//! Batch gcd against all pairs.

use limbgcd::batch::{Finding, Progress, shard, shared_factors, shared_factors_with_progress};
use limbgcd::internals::Setup;
use limbgcd::testing::Generator;
use limbgcd::{Error, Int, gcd};

use crate::support::{int, power, property};

fn check(moduli: &[Int], findings: Vec<Finding<Int>>) {
    let mut findings = findings.into_iter().peekable();
    for (index, modulus) in moduli.iter().enumerate() {
        let found = findings.next_if(|finding| finding.index() == index);
        if let Some(first) = moduli[..index].iter().position(|other| other == modulus) {
            assert_eq!(found, Some(Finding::Duplicate { index, first }));
            continue;
        }
        let shared =
            moduli.iter().filter(|&other| other != modulus).map(|other| gcd(modulus, other));
        let shared: Vec<Int> = shared.filter(|common| *common != int(1)).collect();
        match found {
            Some(Finding::Split { factor, cofactor, .. }) => {
                assert!(
                    !shared.is_empty()
                        && factor > int(1)
                        && cofactor > int(1)
                        && &factor * cofactor == *modulus
                );
            }
            Some(Finding::Divides { .. }) => {
                assert!(!shared.is_empty() && shared.iter().all(|common| common == modulus))
            }
            other => assert!(other.is_none() && shared.is_empty(), "{modulus} at {index}"),
        }
    }
    assert_eq!(findings.next(), None);
}

/// Pairwise coprime numbers of about `bits` bits: 1 + k·c, where every prime up to `count` divides c.
fn coprimes(generator: &mut Generator<'_>, count: u64, bits: u64) -> Vec<Int> {
    let step = limbgcd::lcm_all((1..=count).map(Int::from)) * generator.natural(bits + 1);
    (1..=count).map(|k| &step * Int::from(k) + int(1)).collect()
}

#[test]
fn small_numbers_with_every_kind_of_overlap() {
    property(500, 40, |generator, count| {
        let limit = 1 << generator.below(14);
        let moduli: Vec<Int> = (0..count).map(|_| Int::from(1 + generator.below(limit))).collect();
        check(&moduli, shared_factors(&moduli).expect("positive moduli"));
    });
}

#[test]
fn products_of_two_from_a_pool_under_every_setup() {
    property(12, 900, |generator, bits| {
        let size = 2 + generator.below(150);
        let pool = coprimes(generator, size, bits);
        let moduli: Vec<Int> = (0..70)
            .map(|_| &pool[generator.below(size) as usize] * &pool[generator.below(size) as usize])
            .collect();
        let findings = shared_factors(&moduli).expect("positive moduli");
        Setup::all().for_each(|setup| {
            assert_eq!(setup.run(|| shared_factors(&moduli)).as_ref(), Ok(&findings))
        });
        check(&moduli, findings);
    });
}

#[test]
fn a_ring_in_which_every_factor_is_shared_is_split_whole() {
    // Wide enough for parts of the tree to be dropped and made again.
    let pool = coprimes(&mut Generator::new(1), 700, 5200);
    let moduli: Vec<Int> = (0..700).map(|at| &pool[at] * &pool[(at + 1) % 700]).collect();
    let findings = shared_factors(&moduli).expect("positive moduli");
    assert_eq!(findings.len(), 700);
    for (at, finding) in findings.into_iter().enumerate() {
        assert!(
            matches!(finding, Finding::Split { factor, .. } if factor == pool[at] || factor == pool[(at + 1) % 700])
        );
    }
}

#[test]
fn very_unequal_and_extreme_moduli() {
    let moduli = [
        power(2, 90_000) - int(1),
        int(1),
        int(35),
        power(2, 640),
        power(2, 64) - int(1),
        power(11, 3000),
        int(1),
        int(2),
    ];
    check(&moduli, shared_factors(&moduli).expect("positive moduli"));
    assert_eq!(
        shared_factors(&[6, 12]).map(|findings| findings[0].clone()),
        Ok(Finding::Split { index: 0, factor: 2u32, cofactor: 3 })
    );
}

#[test]
fn bad_moduli_are_named() {
    assert_eq!(
        [shared_factors(&[3, 0, -1]), shared_factors(&[-3])],
        [1, 0].map(|index| Err(Error::NotPositive { index }))
    );
    assert_eq!(shared_factors::<u8>(&[]), Ok(Vec::new()));
}

#[test]
fn the_shard_steps_are_their_definitions_under_every_setup() {
    property(60, 700, |generator, bits| {
        let mut numbers = |most: u64| {
            let count = generator.below(most);
            Vec::from_iter((0..count).map(|_| {
                let length = generator.below(3 * bits + 1);
                generator.natural(length) + int(1)
            }))
        };
        let (moduli, mut others) = (numbers(12), numbers(9));
        // Factors that are as long as the product, a multiple of it, or zero.
        let own: Int = moduli.iter().product();
        let special = [&own - int(1), &own * &own * &own + int(1), own.clone(), int(0), int(-7)];
        others.extend(special.get(generator.below(9) as usize).cloned());
        let outside = others.iter().product::<Int>().abs();
        for setup in Setup::all() {
            setup.run(|| {
                assert_eq!(shard::product(&moduli).as_ref(), Ok(&own));
                assert_eq!(shard::residue(&own, &others), Ok(&outside % &own));
                let shared = moduli.iter().map(|m| gcd(m, &(&own / m * &outside)));
                assert_eq!(shard::shared_parts(&moduli, &outside, |_| ()), Ok(shared.collect()));
                let common = moduli.iter().map(|m| gcd(m, &outside));
                assert_eq!(shard::common_parts(&moduli, &-&outside), Ok(common.collect()));
            });
        }
    });
    let (bad, error) = ([int(3), int(0)], Error::NotPositive { index: 1 });
    assert_eq!(shard::product(&bad), Err(error));
    assert_eq!(
        [shard::shared_parts(&bad, &int(1), |_| ()), shard::common_parts(&bad, &int(1))],
        [Err(error), Err(error)]
    );
    assert_eq!(shard::residue(&int(-1), &bad), Err(Error::NotPositive { index: 0 }));
}

#[test]
fn progress_climbs_to_the_end_in_small_steps() {
    // The second is wide enough for parts of the tree to be made again.
    for (count, bits) in [(2, 10), (700, 12_000)] {
        let (moduli, mut seen) = (coprimes(&mut Generator::new(2), count, bits), vec![0.0]);
        let findings = shared_factors_with_progress(&moduli, |progress| seen.push(progress.done()));
        assert_eq!(findings, Ok(Vec::new()));
        assert!(seen.windows(2).all(|pair| (0.0..0.2).contains(&(pair[1] - pair[0]))));
        assert!(seen[seen.len() - 2] < 1.0 && seen[seen.len() - 1] > 0.999);
    }
    assert_eq!(Progress::new(f64::NAN).time_left(std::time::Duration::MAX), None);
    assert_eq!(Progress::new(0.02).time_left(std::time::Duration::MAX), None);
}
