//! Tables of given calls: those recorded from computations, and those in a user's file.

use std::path::Path;

use limbgcd::Int;
use rug::Complete;

use crate::measure::{BUDGET, duration, geometric_mean, header, row};
use crate::rivals::{self, Operation};
use crate::support::{convert, race};
use crate::{computations, fraction};

/// Our time for each call, and GMP's time over ours.
fn replay(operation: Operation, pairs: &[(Int, Int)]) -> (String, f64) {
    let passes = operation(pairs).into_iter().take(2).filter_map(|entry| entry.1);
    let rounds = race(BUDGET, passes.collect());
    let each = rounds.median(|seconds| seconds[0]) / pairs.len() as f64;
    (duration(each), rounds.median(|seconds| seconds[1] / seconds[0]))
}

fn assert_same_gcds(pairs: &[(Int, Int)]) {
    for (a, b) in pairs {
        let gmp = convert::<rug::Integer>(a).gcd_ref(&convert(b)).complete();
        assert_eq!(limbgcd::gcd(a, b), Int::of(&gmp), "the gcd of {a} and {b}");
    }
}

pub fn recorded() {
    header(["computation", "calls", "with a one-word operand", "limbgcd", "GMP"]);
    let ratios =
        computations::NAMES.into_iter().zip(computations::all()).map(|(name, computation)| {
            let calls = fraction::record(computation);
            assert_same_gcds(&calls);
            let lopsided = calls.iter().filter(|(a, b)| a.bits().min(b.bits()) <= 64).count();
            let share = format!("{:.0}%", 100.0 * lopsided as f64 / calls.len() as f64);
            let (time, ratio) = replay(rivals::gcd, &calls);
            row([name.to_owned(), calls.len().to_string(), share, time, format!("{ratio:.2}")]);
            ratio
        });
    let mean = geometric_mean(&Vec::from_iter(ratios));
    row(["geometric mean", "", "", "", &format!("{mean:.2}")].map(str::to_owned));
}

/// The two integers of a line, or none if it is blank or a comment.
fn parse(line: &str) -> Result<Option<(Int, Int)>, String> {
    let data = line.split('#').next().unwrap_or_default();
    let words: Vec<&str> = data
        .split(|c: char| c == ',' || c.is_whitespace())
        .filter(|word| !word.is_empty())
        .collect();
    let number = |which: &str, word: &str| {
        word.parse::<Int>().map_err(|cause| format!("the {which} number: {cause}"))
    };
    match words[..] {
        [] => Ok(None),
        [a, b] => Ok(Some((number("first", a)?, number("second", b)?))),
        _ => Err(format!("expected two integers, found {}", words.len())),
    }
}

/// Reads one pair from each line. A relative path starts at the repository's root.
pub fn read(path: &Path) -> Result<Vec<(Int, Int)>, String> {
    let (whole, name) =
        (Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path), path.display());
    let text =
        std::fs::read_to_string(whole).map_err(|cause| format!("cannot read {name}: {cause}"))?;
    let mut pairs = Vec::new();
    for (index, line) in text.trim_start_matches('\u{feff}').lines().enumerate() {
        pairs.extend(parse(line).map_err(|cause| format!("{name}, line {}: {cause}", index + 1))?);
    }
    if pairs.is_empty() { Err(format!("{name} has no pair of integers")) } else { Ok(pairs) }
}

/// Times each operation on the pairs as they are.
pub fn given(pairs: &[(Int, Int)]) {
    assert_same_gcds(pairs);
    let limbs: usize = pairs.iter().map(|(a, b)| 1 + a.limbs().len() + b.limbs().len()).sum();
    // A pass has to outlast the reading of the clock.
    let copies = 3000usize.div_ceil(limbs);
    if copies > 1 {
        println!("So few pairs are repeated, and the CPU learns their branches.\n");
    }
    let repeated: Vec<(Int, Int)> = (0..copies).flat_map(|_| pairs.iter().cloned()).collect();
    header(["operation", "limbgcd", "GMP"]);
    let operations: [(&str, Operation); 4] = [
        ("gcd", rivals::gcd),
        ("xgcd", rivals::xgcd),
        ("mod_inverse", rivals::any_inverse),
        ("kronecker", rivals::kronecker),
    ];
    for (name, operation) in operations {
        let (time, ratio) = replay(operation, &repeated);
        row([name.to_owned(), time, format!("{ratio:.2}")]);
    }
}
