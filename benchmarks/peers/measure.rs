//! Racing the contenders, and printing the outcome as rows of a table.

use std::time::Duration;

use limbgcd::Int;
use limbgcd::testing::Shape;

use crate::rivals::{Entry, Operation};
use crate::support::{pairs, race};

pub const BUDGET: Duration = Duration::from_millis(700);

pub fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("a thread pool")
}

pub fn row(cells: impl IntoIterator<Item = String>) {
    println!("| {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}

pub fn header<'a>(names: impl IntoIterator<Item = &'a str>) {
    let names: Vec<String> = names.into_iter().map(str::to_owned).collect();
    row(names.clone());
    println!("{}|", "|---".repeat(names.len()));
}

pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    let value = seconds / scale;
    format!("{value:.*} {unit}", 2 - value.log10().clamp(0.0, 2.0) as usize)
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// Prints our time for one of `calls` calls, and each other entry's ratio. The first row of a table
/// comes with its header.
pub fn compare(first: bool, (title, size): (&str, u64), calls: usize, entries: Vec<Entry>) {
    if first {
        header([title].into_iter().chain(entries.iter().map(|entry| entry.0)));
    }
    let present: Vec<bool> = entries.iter().map(|entry| entry.1.is_some()).collect();
    let rounds = race(BUDGET, entries.into_iter().filter_map(|entry| entry.1).collect());
    let mut cells =
        vec![size.to_string(), duration(rounds.median(|seconds| seconds[0]) / calls as f64)];
    let mut column = 0;
    for &present in &present[1..] {
        column += usize::from(present);
        cells.push(if present {
            format!("{:.2}", rounds.median(|seconds| seconds[column] / seconds[0]))
        } else {
            "–".to_owned()
        });
    }
    row(cells);
}

/// The speed-up over GMP alone.
pub fn over_gmp(operation: Operation, shape: Shape, bits: u64) -> f64 {
    on_pairs_over_gmp(operation, &pairs(shape, bits))
}

pub fn on_pairs_over_gmp(operation: Operation, pairs: &[(Int, Int)]) -> f64 {
    let passes = operation(pairs).into_iter().take(2).filter_map(|entry| entry.1);
    race(BUDGET / 3, passes.collect()).median(|seconds| seconds[1] / seconds[0])
}
