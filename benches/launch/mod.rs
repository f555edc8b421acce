//! Starts a benchmark of the package in benchmarks/, so that the tests never build its rivals.

use std::process::{Command, ExitCode, Stdio};

pub fn launch(name: &str, features: &str) -> ExitCode {
    // `cargo test --benches` runs this too, without the flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let Some(gmp) = configured_gmp() else {
        eprintln!("error: benchmarks/gmp failed; it needs bash, m4, make and a C compiler");
        return ExitCode::FAILURE;
    };
    let status = Command::new(env!("CARGO"))
        .args(["bench", "--manifest-path", "benchmarks/Cargo.toml", "--features", "configured-gmp"])
        .args(["--features", features, "--bench", name, "--"])
        .args(std::env::args_os().skip(1).filter(|argument| argument != "--bench"))
        .env("GMP_PREFIX", &gmp)
        // These are for the probe that gmp-mpfr-sys compiles.
        .env("C_INCLUDE_PATH", format!("{gmp}/include"))
        .env("LIBRARY_PATH", format!("{gmp}/lib"))
        .status();
    if status.is_ok_and(|status| status.success()) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// The prefix of a GMP built for this CPU.
fn configured_gmp() -> Option<String> {
    let output = Command::new("benchmarks/gmp").stderr(Stdio::inherit()).output().ok()?;
    let prefix = String::from_utf8(output.stdout).ok()?;
    output.status.success().then(|| prefix.trim_end().to_owned())
}
