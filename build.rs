//! Declares which kernels the target has, and turns the table of thresholds and a tuning file into code.

use std::path::{Path, PathBuf};
use std::{env, fs, process};

#[path = "tuning/format.rs"]
mod format;

use format::{BACKENDS, Key, Table};

/// The column of the table for each `Generation` of CPU, in its order. Only `avx2` tells them apart.
const GENERATIONS: [(&str, &str); 3] =
    [("Recent", "avx2"), ("OldIntel", "old_intel"), ("OldAmd", "old_amd")];

fn main() {
    declare_backends();
    if let Err(message) = write_thresholds() {
        eprintln!("error: {message}");
        process::exit(1);
    }
}

/// Whether one of Cargo's lists has this item.
fn has(key: &str, value: &str) -> bool {
    env::var(key).is_ok_and(|list| list.split(',').any(|item| item == value))
}

/// Whether the target has no wide product, so that the portable kernels work in 32-bit halves.
fn in_halves() -> bool {
    has("CARGO_CFG_TARGET_FAMILY", "wasm") && !has("CARGO_CFG_TARGET_FEATURE", "wide-arithmetic")
}

/// Sets `x86_kernels` where the `avx2` and `ifma` back ends can be compiled, and `neon_kernels` for
/// `neon`. Each needs 64-bit pointers, and vector registers, which soft-float kernel targets lack. Miri
/// runs no assembly.
fn declare_backends() {
    println!("cargo::rustc-check-cfg=cfg(in_halves, emulated_ifma)");
    if in_halves() {
        println!("cargo::rustc-cfg=in_halves");
    }
    for (kernels, architecture, vectors) in
        [("x86_kernels", "x86_64", "sse2"), ("neon_kernels", "aarch64", "neon")]
    {
        println!("cargo::rustc-check-cfg=cfg({kernels})");
        if has("CARGO_CFG_TARGET_ARCH", architecture)
            && has("CARGO_CFG_TARGET_POINTER_WIDTH", "64")
            && has("CARGO_CFG_TARGET_ENDIAN", "little")
            && has("CARGO_CFG_TARGET_FEATURE", vectors)
            && env::var_os("CARGO_CFG_MIRI").is_none()
        {
            println!("cargo::rustc-cfg={kernels}");
        }
    }
}

fn users_table() -> Result<Table, String> {
    println!("cargo::rerun-if-env-changed=LIMBGCD_TUNING");
    let mut table = Table::new();
    if let Some(path) = env::var_os("LIMBGCD_TUNING").filter(|path| !path.is_empty()) {
        let path = Path::new(&path);
        println!("cargo::rerun-if-changed={}", path.display());
        fs::read_to_string(path)
            .map_err(|error| error.to_string())
            .and_then(|text| format::overlay(&mut table, &text))
            .map_err(|cause| format!("tuning file {}: {cause}", path.display()))?;
    }
    Ok(table)
}

fn write_thresholds() -> Result<(), String> {
    let (public, private): (Vec<Key>, Vec<Key>) =
        format::keys().into_iter().partition(|key| key.range.is_some());
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    let choices = format!("impl Cpu {{\n{}}}", String::from_iter(private.iter().map(method)));
    fs::write(folder.join("thresholds.rs"), thresholds(&public, &users_table()?))
        .and_then(|()| fs::write(folder.join("choices.rs"), choices))
        .map_err(|error| error.to_string())
}

/// A key's default as source, for a back end on a generation's column.
fn default(key: &Key, backend: &str, generation: &str) -> &'static str {
    let kind = match backend {
        "avx2" => generation,
        "portable" if in_halves() => "wasm",
        _ => backend,
    };
    match key.default(backend, kind) {
        "never" => "usize::MAX",
        value => value,
    }
}

/// The call of the macro in `limbs/config.rs`: each key with its least value, and its value for each generation
/// and back end.
fn thresholds(keys: &[Key], own: &Table) -> String {
    let least =
        |key: &Key| format!("{} >= {}, ", key.name, key.range.as_ref().map_or(&0, |it| it.start()));
    let tuned = GENERATIONS.map(|(_, generation)| {
        let rows = BACKENDS.map(|backend| {
            let field = |key: &Key| {
                let value = own.get(&(backend, key.name)).map(usize::to_string);
                format!(
                    "{}: {}, ",
                    key.name,
                    value.as_deref().unwrap_or(default(key, backend, generation))
                )
            };
            format!("Thresholds {{ {}}}", String::from_iter(keys.iter().map(field)))
        });
        format!("[{}]", rows.join(",\n"))
    });
    format!(
        "thresholds! {{ {}[{}] }}",
        String::from_iter(keys.iter().map(least)),
        tuned.join(",\n")
    )
}

/// A private key as a method of `Cpu`. As a `match`, it folds away where the back end is known.
fn method(key: &Key) -> String {
    let usual = default(key, "avx2", "avx2");
    let by_generation = GENERATIONS
        .map(|(name, column)| (format!("_, Generation::{name}"), default(key, "avx2", column)));
    let by_backend = BACKENDS.map(|name| {
        (
            format!("Backend::{}{}, _", name[..1].to_uppercase(), &name[1..]),
            default(key, name, "avx2"),
        )
    });
    let arms = by_generation.into_iter().chain(by_backend).filter(|arm| arm.1 != usual);
    format!(
        "#[inline(always)] pub(crate) fn {}(self) -> usize {{ match (self.backend(), self.generation()) {{ {}_ => {usual} }} }}\n",
        key.name,
        String::from_iter(arms.map(|(pattern, value)| format!("({pattern}) => {value}, "))),
    )
}
