//! Tells the source which Python it is built for, and compiles its two functions in C.

fn main() {
    pyo3_build_config::use_pyo3_cfgs();
    println!("cargo::rerun-if-changed=src/exit.c");
    cc::Build::new().file("src/exit.c").compile("exit");
}
