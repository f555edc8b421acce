//! Whole jobs of five crates from the registry.

use std::fmt::Write;

use fraction::BigFraction;
use la_stack::{Matrix, Vector};
use limbgcd::testing::Generator;
use num_bigint::BigInt;
use num_rational::BigRational;
use simplex_trace::{Method, Options, Problem, Relation};
use stv_rs::cli::Parallel;
use stv_rs::types::{Ballot, Candidate, Election};

use crate::timed;

type Named = (&'static str, fn(&mut Generator<'_>));

pub const ALL: [Named; 5] = [
    ("simplex-trace, a dense program of 40 × 40", simplex),
    ("la-stack, exact 5 × 5 solves", solves),
    ("rz3, 30 inequalities in 15 reals", inequalities),
    ("stv-rs, an exact Meek count of 300 ballots", election),
    ("fraction, a loan of 240 instalments", loan),
];

fn simplex(generator: &mut Generator<'_>) {
    let mut row = || Vec::from_iter((0..40).map(|_| generator.below(99) as i64 + 1));
    let problem = (0..40).fold(Problem::maximize(row()), |problem, _| {
        problem.subject_to(row(), Relation::Le, row().into_iter().sum::<i64>())
    });
    timed(|| {
        simplex_trace::solve(&problem, Method::Simplex, &Options::default()).map(|it| it.status)
    });
}

fn solves(generator: &mut Generator<'_>) {
    let mut row = || [(); 5].map(|()| generator.word().cast_signed() as f64 / 2f64.powi(63));
    let system = |_| (Matrix::from_rows([(); 5].map(|()| row())), Vector::new(row()));
    let systems = Vec::from_iter((0..100).map(system));
    timed(|| Vec::from_iter(systems.iter().map(|(matrix, side)| matrix.solve_exact(*side))));
}

fn inequalities(generator: &mut Generator<'_>) {
    let mut number = || match generator.below(199) as i64 - 99 {
        negative @ ..0 => format!("(- {})", -negative),
        natural => natural.to_string(),
    };
    let mut script = || {
        let mut text = String::from_iter((0..15).map(|at| format!("(declare-const x{at} Real)")));
        for _ in 0..30 {
            let terms = String::from_iter((0..15).map(|at| format!(" (* {} x{at})", number())));
            _ = write!(text, "(assert (<= (+{terms}) {}))", number());
        }
        format!("(set-logic QF_LRA){text}(check-sat)")
    };
    let scripts = [(); 3].map(|()| script());
    timed(|| {
        scripts.each_ref().map(|it| rz3::driver::check_script(it).expect("it is well formed"))
    });
}

fn election(generator: &mut Generator<'_>) {
    let ballot = |_| {
        let mut order = Vec::from_iter(0..6);
        // The first candidates are the favourites.
        order.sort_by_cached_key(|&at| generator.below(100 + 40 * at as u64));
        Ballot::new(1, order[..4].iter().map(|&at| [at]))
    };
    let ballots = Vec::from_iter((0..300).map(ballot));
    let candidates = ["a", "b", "c", "d", "e", "f"].map(|name| Candidate::new(name, false));
    let election =
        Election::builder().title("").num_seats(2).candidates(candidates).ballots(ballots).build();
    timed(|| {
        let mut report = Vec::new();
        let count = stv_rs::meek::stv_droop::<BigInt, BigRational>;
        count(&mut report, &election, "", 2, Parallel::No, None, false, false, false)
            .expect("it is written");
        report
    });
}

fn loan(generator: &mut Generator<'_>) {
    let rates =
        Vec::from_iter((0..240).map(|_| BigFraction::new(300 + generator.below(200), 120_000u64)));
    let month =
        |owed: BigFraction, rate: &BigFraction| &owed * rate + owed - BigFraction::from(1500);
    timed(|| rates.iter().fold(BigFraction::from(250_000), month));
}
