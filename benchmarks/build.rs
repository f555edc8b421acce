//! Links the GMP under `GMP_PREFIX` in place of any that the system has.

fn main() {
    println!("cargo::rerun-if-env-changed=GMP_PREFIX");
    if std::env::var_os("CARGO_FEATURE_CONFIGURED_GMP").is_some() {
        let prefix = std::env::var("GMP_PREFIX").expect("GMP_PREFIX is what benchmarks/gmp prints");
        println!("cargo::rustc-link-search=native={prefix}/lib");
        let cpu = prefix.rsplit('/').next().unwrap_or_default();
        println!("cargo::rustc-env=RIVAL=GMP configured for {cpu}");
    } else {
        println!("cargo::rustc-env=RIVAL=rug's generic GMP, which is not the fastest");
    }
}
