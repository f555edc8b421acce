//! Exact computations on fractions, whose gcd calls are replayed.

use limbgcd::testing::Generator;
use rug::{Complete, Integer};

use crate::fraction::Fraction;

pub const ALL: [(&str, fn()); 7] = [
    ("Gaussian elimination, 36 × 36, 30-bit entries", random_matrix),
    ("the same on a Hilbert matrix", hilbert_matrix),
    ("the harmonic sum to 6,000", harmonic_sum),
    ("Bernoulli numbers to B₂₀₀, by the Akiyama–Tanigawa triangle", bernoulli_numbers),
    ("150 terms of the reciprocal of (eˣ − 1)/x", reciprocal_series),
    ("intersections of lines through doubles, twice over", intersections),
    ("the sum of 1/k² to 20,000, split in halves", || _ = reciprocal_squares(1, 20_001)),
];

const ORDER: usize = 36;

fn eliminate(mut entry: impl FnMut(usize, usize) -> Fraction) {
    let mut rows: Vec<Vec<Fraction>> =
        (0..ORDER).map(|i| (0..ORDER).map(|j| entry(i, j)).collect()).collect();
    for at in 0..ORDER {
        let (above, below) = rows.split_at_mut(at + 1);
        for row in below {
            let factor = &row[at] / &above[at][at];
            for (entry, pivot_entry) in row.iter_mut().zip(&above[at]).skip(at + 1) {
                *entry = &*entry - &(&factor * pivot_entry);
            }
        }
    }
}

fn random_matrix() {
    let mut generator = Generator::new(1);
    eliminate(|_, _| Fraction::whole(generator.word().cast_signed() >> 33));
}

fn hilbert_matrix() {
    eliminate(|i, j| Fraction::one_over(i + j + 1));
}

fn harmonic_sum() {
    (1..=6000).fold(Fraction::whole(0), |sum, k| &sum + &Fraction::one_over(k));
}

fn bernoulli_numbers() {
    let mut row = Vec::new();
    for n in 0..=200 {
        row.push(Fraction::one_over(n + 1));
        for j in (1..=n).rev() {
            row[j - 1] = &Fraction::whole(j) * &(&row[j - 1] - &row[j]);
        }
    }
}

fn reciprocal_series() {
    let series: Vec<Fraction> =
        (1..=150).map(|k| Fraction::one_over(Integer::factorial(k).complete())).collect();
    let mut reciprocal = vec![Fraction::whole(1)];
    while reciprocal.len() < series.len() {
        let products = series[1..].iter().zip(reciprocal.iter().rev()).map(|(a, b)| a * b);
        reciprocal.push(products.fold(Fraction::whole(0), |sum, term| &sum - &term));
    }
}

type Point = [Fraction; 2];

/// Where the line through the first two points meets that through the others.
fn intersection([p, q, r, s]: &[Point; 4]) -> Point {
    let from = |start: &Point, end: &Point| [&end[0] - &start[0], &end[1] - &start[1]];
    let cross = |u: &Point, v: &Point| &(&u[0] * &v[1]) - &(&u[1] * &v[0]);
    let (first, second) = (from(p, q), from(r, s));
    let along = &cross(&from(p, r), &second) / &cross(&first, &second);
    [0, 1].map(|axis| &p[axis] + &(&along * &first[axis]))
}

fn intersections() {
    let mut generator = Generator::new(2);
    let mut double = || Fraction::new(generator.word() >> 11, 1u64 << 53);
    let points: Vec<Point> = (0..16 * 150).map(|_| [double(), double()]).collect();
    let meet = |points: Vec<Point>| points.as_chunks().0.iter().map(intersection).collect();
    meet(meet(points));
}

/// The sum of 1/k² for `from ≤ k < to`.
fn reciprocal_squares(from: u64, to: u64) -> Fraction {
    if to - from == 1 {
        return Fraction::one_over(from * from);
    }
    let middle = from.midpoint(to);
    &reciprocal_squares(from, middle) + &reciprocal_squares(middle, to)
}
