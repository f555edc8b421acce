//! Speed-up over other libraries, as Markdown tables of paired ratios.
//!
//! `cargo bench --bench peers -- [TABLE...] [BITS...]` runs the named tables, or all of them, at
//! the given sizes or at each table's own. Two run only by name: `plot` draws docs/speedup.svg, and
//! `hunt` takes a count of climbs for a size. The variable `SEED` varies `structured` and `hunt`.
//! `file PATH` times the pairs in a file instead, one a line.

mod against_gmp;
mod against_num;
mod algebra;
#[allow(dead_code, reason = "it has a `main` of its own")]
#[path = "../../examples/class_group.rs"]
mod class_group;
mod computations;
mod corners;
#[cfg(feature = "s2n")]
mod curves;
#[path = "../../tests/suite/families.rs"]
mod families;
mod fields;
mod flint;
mod flint_polynomials;
mod forms;
mod fraction;
mod hunter;
mod many;
mod measure;
mod multivariate;
mod plot;
mod polynomials;
mod rationals;
mod replay;
mod rivals;
mod structured;
#[path = "../../tuning/support.rs"]
mod support;
mod tables;

use std::ffi::OsString;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<OsString> =
        std::env::args_os().skip(1).filter(|argument| argument != "--bench").collect();
    let outcome = measure::pool(1).install(|| match &arguments[..] {
        [word, path] if word == "file" => replay::read(path.as_ref()).map(|pairs| {
            println!("{}\n\nPairs: {}.\n", heading(), pairs.len());
            replay::given(&pairs);
        }),
        [word, bits] if word == "--cell" => {
            bits.to_string_lossy().parse().map(tables::cell).map_err(|cause| cause.to_string())
        }
        _ if arguments.iter().any(|word| word == "file") => {
            Err("expected `file PATH`, and nothing else".to_owned())
        }
        _ => run_tables(&arguments),
    });
    outcome.map_or_else(
        |cause| {
            eprintln!("error: {cause}");
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}

fn heading() -> String {
    let (backend, rival) = (limbgcd::Backend::current(), env!("RIVAL"));
    format!("Back end: {backend}. Rival: {rival}. Each ratio is the other's time over ours.")
}

fn run_tables(arguments: &[OsString]) -> Result<(), String> {
    let known: Vec<&str> = tables::ALL.iter().map(|table| table.name).collect();
    let (mut names, mut sizes) = (Vec::new(), Vec::new());
    for argument in arguments.iter().map(|argument| argument.to_string_lossy()) {
        match argument.parse::<u64>() {
            Ok(0) => return Err("a size must be at least 1".to_owned()),
            Ok(size) => sizes.push(size),
            Err(_) if known.contains(&&*argument) => names.push(argument),
            Err(_) => {
                let known = known.join(", ");
                return Err(format!(
                    "there is no table `{argument}`; there are: {known}, file PATH"
                ));
            }
        }
    }
    println!("{}", heading());
    for table in tables::ALL {
        if names.iter().any(|name| name == table.name)
            || (names.is_empty() && !["plot", "hunt"].contains(&table.name))
        {
            println!("\n## {}\n", table.name);
            (table.run)(if sizes.is_empty() { table.sizes } else { &sizes });
        }
    }
    Ok(())
}
