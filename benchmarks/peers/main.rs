//! Speed-up over other libraries, as Markdown tables of paired ratios.
//!
//! `cargo bench --bench peers -- [TABLE...] [BITS...]` runs the named tables, or all of them, at
//! the given sizes or at each table's own. The table `plot` draws docs/speedup.svg.

mod measure;
mod plot;
mod rivals;
#[path = "../../tuning/support.rs"]
mod support;
mod tables;

use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let sizes: Vec<u64> = arguments
        .iter()
        .filter_map(|argument| argument.parse().ok())
        .filter(|&bits| bits > 0)
        .collect();
    let names: Vec<&String> =
        arguments.iter().filter(|argument| argument.parse::<u64>().is_err()).collect();
    if let Some(unknown) =
        names.iter().find(|name| tables::ALL.iter().all(|table| table.name != name.as_str()))
    {
        let known: Vec<&str> = tables::ALL.iter().map(|table| table.name).collect();
        eprintln!("there is no table `{unknown}`; there are: {}", known.join(", "));
        return ExitCode::from(2);
    }
    println!(
        "Back end: {}. Each ratio is the other's time over ours.",
        limbgcd::Backend::current()
    );
    for table in tables::ALL {
        if names.iter().any(|name| *name == table.name)
            || (names.is_empty() && table.name != "plot")
        {
            println!("\n## {}\n", table.name);
            let run = || (table.run)(if sizes.is_empty() { table.sizes } else { &sizes });
            measure::pool(1).install(run);
        }
    }
    ExitCode::SUCCESS
}
