//! Refuses the targets on which GMP's symbols cannot be taken over safely, and sets up the linking.

use std::env::var;

fn main() {
    for file in ["build.rs", "seal", "seal.specs"] {
        println!("cargo::rerun-if-changed={file}");
    }
    let target = |key: &str| var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if target("POINTER_WIDTH") != "64" {
        println!("cargo::error=limbgcd-gmp needs a 64-bit target, where GMP's limb has 64 bits");
    } else if target("OS") != "linux" {
        println!("cargo::error=limbgcd-gmp needs Linux, on whose linker and loader it relies");
    } else {
        // Programs record this name, not the path that they were linked with.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,liblimbgcd_gmp.so");
        // Only an archive needs sealing; see src/lib.rs.
        println!("cargo::rustc-link-arg=-Wl,--defsym=run_bindings_gmp_seal_on_this_archive=0");
        // Cargo has no step after a build, but GCC has one after a link. The archive is written before
        // the shared library is linked, so that step can run `seal` on it.
        let folder = var("CARGO_MANIFEST_DIR").unwrap_or_default();
        println!("cargo::rustc-cdylib-link-arg=-specs={folder}/seal.specs");
    }
}
