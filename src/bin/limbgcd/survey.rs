//! `limbgcd survey`: the classical methods' step counts over a range of operands.

use std::f64::consts::{LN_2, PI};
use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;
use std::time::Instant;

use clap::{Args, ValueEnum};
use limbgcd::Int;
use limbgcd::classic::{self, Base};
use limbgcd::testing::Generator;
use rayon::prelude::*;

use crate::failure::{Result, fail};
use crate::input::{self, Purpose};
use crate::options::Options;
use crate::plot;
use crate::progress::Progress;
use crate::steps::{MethodName, count_from_quotients};

/// Up to this N every pair is run.
const EXHAUSTIVE: u64 = 400;

/// The methods take quadratic time, and a survey is to take seconds.
const MOST_BITS: u64 = 1 << 14;

#[derive(Args)]
pub struct Survey {
    /// The largest operand
    #[arg(value_name = "N")]
    limit: OsString,
    /// Also draw one method's step counts over (a, b) as a heat map, in SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// The method to draw
    #[arg(long, default_value = "division", requires = "plot")]
    method: MethodName,
}

fn count(name: MethodName, a: &Int, b: &Int) -> Int {
    let method = name.method(Base::DECIMAL);
    count_from_quotients(method, a, b)
        .unwrap_or_else(|| classic::steps(method, a, b).count().into())
}

/// The natural logarithm of a value that is not negative.
fn ln(value: &Int) -> f64 {
    input::log2(value) * LN_2
}

/// A number from `low` to `high`, both included.
fn between(generator: &mut Generator<'_>, low: &Int, high: &Int) -> Int {
    let choices = high - low + Int::from(1);
    generator.natural(choices.bits() + 64) % choices + low
}

pub fn run(survey: &Survey, options: &Options, out: &mut dyn Write) -> Result {
    let (limit, progress) = (std::slice::from_ref(&survey.limit), Progress::new());
    let note = |note: &str| progress.warn(note);
    let values = input::from_arguments(limit, options.syntax(Purpose::Operands), &note)?;
    let (one, start) = (Int::from(1), Instant::now());
    let limit = match &values[..] {
        [limit] if *limit >= one && limit.bits() <= MOST_BITS => limit,
        _ => return fail(format!("N must be one positive number of at most {MOST_BITS} bits")),
    };
    survey.plot.as_deref().map(plot::check_name).transpose()?;
    let (mut generator, samples) = (Generator::new(1), (1_000_000 / limit.bits()).min(50_000));
    let (pairs, kind): (Vec<[Int; 2]>, _) = match u64::try_from(limit) {
        Ok(n @ ..=EXHAUSTIVE) => {
            ((0..n * n).map(|at| [at / n + 1, at % n + 1].map(Int::from)).collect(), "all")
        }
        _ => (
            (0..samples).map(|_| [(); 2].map(|()| between(&mut generator, &one, limit))).collect(),
            "a random sample of",
        ),
    };
    writeln!(out, "steps for 1 <= a, b <= {limit}: {kind} {} pairs", pairs.len())?;
    writeln!(out, "{:16} {:>9} {:>12}", "method", "maximum", "mean")?;
    for &name in MethodName::value_variants().iter().filter(|name| !name.is_table()) {
        let counts = || pairs.par_iter().map(|[a, b]| count(name, a, b)).collect();
        let counts: Vec<Int> = progress.during("counting", 0, counts);
        let mean = ln(&counts.iter().sum()).exp() / counts.len() as f64;
        let most = counts.into_iter().max().unwrap_or_default();
        writeln!(out, "{:16} {most:>9} {mean:>12.3}", name.label())?;
    }
    let expected = 12.0 * LN_2 / (PI * PI) * ln(limit);
    writeln!(out, "division in theory, (12 ln 2 / pi^2) ln N: {expected:.3}")?;

    if let Some(path) = &survey.plot {
        // Where there are more pairs than cells, a cell shows one of its own, drawn at random.
        let side =
            u64::try_from(limit).unwrap_or(u64::MAX).min(samples.isqrt()).min(plot::MOST_CELLS);
        let edge = |at: u64| limit * Int::from(at) / Int::from(side);
        let mut within = |at: u64| between(&mut generator, &(edge(at) + &one), &edge(at + 1));
        let cells = (0..side * side).map(|at| {
            ln(&count(survey.method, &within(at % side), &within(at / side))).exp().round()
        });
        let cells: Vec<f64> = progress.during("drawing", 0, || cells.collect());
        plot::heat_map(path, &survey.method.label(), limit, &cells)
            .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    }
    options.report_time(start.elapsed());
    Ok(())
}
