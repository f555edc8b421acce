//! Jobs on num-rational, which know nothing of the patch. With no arguments it lists them, each after its table.
//! `jobs INDEX SEED` runs one, and prints its seconds and a hash of its result.

#[path = "../peers/computations.rs"]
mod computations;
mod crates;
mod operations;

use std::fmt::Debug;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::hint::black_box;
use std::time::Instant;

use limbgcd::Int;
use limbgcd::testing::Generator;
use num_rational::BigRational;

use crate::computations::Exact;

/// It draws its input, and calls [`timed`].
type Job = Box<dyn Fn(&mut Generator<'_>)>;

/// Prints the least time of the runs that fit a fiftieth of a second.
fn timed<R: Debug>(work: impl Fn() -> R) {
    let (begin, mut least) = (Instant::now(), f64::INFINITY);
    let result = loop {
        let (start, result) = (Instant::now(), black_box(work()));
        least = least.min(start.elapsed().as_secs_f64());
        if begin.elapsed().as_millis() >= 20 {
            break format!("{result:?}");
        }
    };
    println!("{least} {}", BuildHasherDefault::<DefaultHasher>::new().hash_one(result));
}

impl Exact for BigRational {
    fn new(above: i64, below: u64) -> Self {
        Self::new(above.into(), below.into())
    }
    fn one_over(below: &Int) -> Self {
        Self::new_raw(1.into(), below.into())
    }
    fn plus(&self, other: &Self) -> Self {
        self + other
    }
    fn minus(&self, other: &Self) -> Self {
        self - other
    }
    fn times(&self, other: &Self) -> Self {
        self * other
    }
    fn over(&self, other: &Self) -> Self {
        self / other
    }
}

fn main() {
    let mut jobs: Vec<(&str, &str, Job)> = Vec::new();
    jobs.extend(crates::ALL.map(|(name, job)| ("crates", name, Box::new(job) as Job)));
    for (name, work) in computations::NAMES.into_iter().zip(computations::all::<BigRational>()) {
        jobs.push(("rationals", name, Box::new(move |_| timed(work))));
    }
    jobs.extend(operations::all());
    let number = |text: String| text.parse::<u32>().expect("an index and a seed");
    match Vec::from_iter(std::env::args().skip(1).map(number))[..] {
        [index, seed] => jobs[index as usize].2(&mut Generator::new(seed.into())),
        _ => jobs.iter().for_each(|(table, name, _)| println!("{table}\t{name}")),
    }
}
