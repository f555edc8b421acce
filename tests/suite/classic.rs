//! The classical methods: known step counts, bounds, and agreement with the fast paths.

use limbgcd::Int;
use limbgcd::classic::*;
use limbgcd::testing::check_bezout;

use crate::support::{int, property};

const FAST: [Method; 4] = [Method::Division, Method::LeastRemainder, Method::Stein, Method::Harris];
const SLOW: [Method; 2] = [Method::Subtraction, Method::Daykin(Base::DECIMAL)];

fn count(method: Method, a: u64, b: u64) -> usize {
    steps(method, &a, &b).count()
}

fn check(method: Method, a: &Int, b: &Int) {
    let found = xgcd(method, a, b);
    assert_eq!(
        check_bezout(a, b, &found.gcd, &found.x, &found.y),
        Ok(()),
        "{method:?} of {a}, {b}"
    );
    assert_eq!(steps(method, a, b).gcd(), limbgcd::gcd(a, b));
    for Step { left, right, quotient, result, .. } in steps(method, a, b) {
        let times =
            quotient.unwrap_or(int(if matches!(method, Method::Daykin(_)) { -1 } else { 1 }));
        assert_eq!(left - times * right, result);
    }
}

#[test]
fn known_step_counts() {
    assert_eq!(FAST.map(|method| count(method, 272526, 32574)), [9, 7, 9, 6]);
    assert_eq!(SLOW.map(|method| count(method, 272526, 32574)), [37, 38]);
    assert_eq!(
        [(24, 9), (27, 6), (1069, 2)].map(|(a, b)| count(Method::Subtraction, a, b)),
        [4, 5, 535]
    );
    for (b, most, mean) in
        [(5, 4, 2.6), (13, 6, 3.462), (23, 6, 4.174), (34, 8, 4.088), (40, 7, 3.75)]
    {
        let counts = || (1..=b).map(|a| count(Method::Division, a, b));
        assert_eq!(counts().max(), Some(most));
        assert!((counts().sum::<usize>() as f64 / b as f64 - mean).abs() < 5e-4);
    }
}

#[test]
fn daykin_starts_from_the_complement_in_its_base() {
    for (base, a, start) in [
        (10, 999, 1),
        (10, 1000, 9000),
        (2, 5, 3),
        (16, 256, 3840),
        (u64::MAX, 3, i128::from(u64::MAX) - 3),
    ] {
        let method = Method::Daykin(Base::new(base).expect("a base"));
        assert_eq!(steps(method, &2, &a).next().map(|step| step.left), Some(int(start)));
    }
}

#[test]
fn the_tables() {
    let rows: Vec<[Int; 3]> =
        berlekamp_table(&232, &184).map(|row| [row.r, row.p, row.q]).collect();
    assert_eq!(
        rows,
        [[232, 0, 1], [184, 1, 0], [48, 1, 1], [40, 4, 3], [8, 5, 4]].map(|row| row.map(int))
    );
    let rows: Vec<SaundersonRow> = saunderson_table(&272526, &32574).collect();
    assert!(rows.iter().flat_map(|row| row.q.clone()).eq([8, 2, 1, 2, 1, 2, 3, 3, 16].map(int)));
    assert!(rows.iter().all(|row| &row.x * int(272526) + &row.y * int(32574) == row.r));
    assert_eq!(
        rows.last().map(|row| [&row.r, &row.x, &row.y]),
        Some([6, -333, 2786].map(int).each_ref())
    );
}

#[test]
fn every_method_finds_the_gcd_and_cofactors() {
    for (a, b) in (-20..=20).flat_map(|a| (-20..=20).map(move |b| (int(a), int(b)))) {
        FAST.into_iter().chain(SLOW).for_each(|method| check(method, &a, &b));
    }
    property(300, 1500, |generator, bits| {
        let (a, b) = generator.any_pair(bits);
        FAST.into_iter().for_each(|method| check(method, &a, &b));
        assert_eq!(xgcd(Method::Division, &a, &b), limbgcd::xgcd(&a, &b));
    });
}

#[test]
fn no_division_chain_is_shorter_than_the_least_remainders() {
    // With either sign allowed, a step leaves r or b − r.
    fn shortest(a: u64, b: u64) -> usize {
        if a.is_multiple_of(b) { 1 } else { 1 + shortest(b, a % b).min(shortest(b, b - a % b)) }
    }
    for (a, b) in (1..90).flat_map(|a| (1..90).map(move |b| (a, b))) {
        assert_eq!(count(Method::LeastRemainder, a, b), shortest(a, b));
    }
}

#[test]
fn the_bounds_are_the_true_maxima() {
    let mut most = [0, 0];
    for b in 1..=250 {
        for (most, method) in most.iter_mut().zip(FAST) {
            *most = (1..=2 * b).map(|a| count(method, a, b) as u64).fold(*most, u64::max);
        }
        // If a < b, one division only swaps, and the rest belongs to a smaller b.
        assert_eq!([lame_bound(&b), dupre_bound(&b)], most, "{b}");
    }
    for n in (2..40).chain([1000]) {
        let ((a, b), (c, d)) = (fibonacci_pair(n), pell_pair(n));
        assert_eq!(
            [
                steps(Method::Division, &a, &b).count(),
                steps(Method::LeastRemainder, &c, &d).count()
            ],
            [n as usize; 2]
        );
        assert_eq!(
            [
                lame_bound(&b),
                dupre_bound(&d),
                lame_bound(&(b - int(1))) + 1,
                dupre_bound(&(d - int(1))) + 1
            ],
            [u64::from(n); 4]
        );
    }
}
