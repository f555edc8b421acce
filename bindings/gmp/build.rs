//! Refuses the targets on which GMP's symbols cannot be taken over safely.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let target = |key: &str| std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if target("POINTER_WIDTH") != "64" {
        println!("cargo::error=limbgcd-gmp needs a 64-bit target, where GMP's limb has 64 bits");
    } else if target("OS") != "linux" {
        println!("cargo::error=limbgcd-gmp needs Linux, on whose linker and loader it relies");
    } else {
        // Programs record this name, not the path that they were linked with.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,liblimbgcd_gmp.so");
    }
}
