//! Starts the benchmark of this name in benchmarks/.

mod launch;

fn main() -> std::process::ExitCode {
    launch::launch("peers", "s2n")
}
