//! Starts a benchmark of the package in benchmarks/, so that the tests never build its rivals.

use std::process::{Command, ExitCode};

pub fn launch(name: &str) -> ExitCode {
    // `cargo test --benches` runs this too, without the flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let status = Command::new(env!("CARGO"))
        .args(["bench", "--manifest-path", "benchmarks/Cargo.toml", "--bench", name, "--"])
        .args(std::env::args_os().skip(1).filter(|argument| argument != "--bench"))
        .status();
    if status.is_ok_and(|status| status.success()) {
        return ExitCode::SUCCESS;
    }
    eprintln!(
        "if GMP did not build: it needs m4, make and a C compiler, which scripts/prerequisites installs"
    );
    ExitCode::FAILURE
}
