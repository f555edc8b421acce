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

/// The call of the macro in `limbs/config.rs`: each key with its least value, and then the values by generation and
/// back end.
fn thresholds(keys: &[Key], own: &Table) -> String {
    let mut code = "thresholds! {\n".to_owned();
    for key in keys {
        let least = key.range.as_ref().expect("a public key has a range").start();
        code += &format!("{} >= {least},\n", key.name);
    }
    let tuned = GENERATIONS.map(|(_, generation)| {
        let rows = BACKENDS.map(|backend| row(keys, own, backend, generation));
        format!("[{}]", rows.join(",\n"))
    });
    code + &format!("[{}] }}", tuned.join(",\n"))
}

/// One value of `Thresholds`. The user's file goes before the defaults.
fn row(keys: &[Key], own: &Table, backend: &'static str, generation: &str) -> String {
    let mut fields = String::new();
    for key in keys {
        let value = match own.get(&(backend, key.name)) {
            Some(value) => &value.to_string(),
            None => default(key, backend, generation),
        };
        fields += &format!("{}: {value}, ", key.name);
    }
    format!("Thresholds {{ {fields}}}")
}

/// A private key as a method of `Cpu`. It is a `match` with an arm for each CPU that differs from the usual value,
/// so it folds away where the back end is known.
fn method(key: &Key) -> String {
    let (usual, mut arms) = (default(key, "avx2", "avx2"), String::new());
    let mut arm = |pattern: String, value: &str| {
        if value != usual {
            arms += &format!("{pattern} => {value}, ");
        }
    };
    for (variant, column) in GENERATIONS {
        arm(format!("(_, Generation::{variant})"), default(key, "avx2", column));
    }
    for backend in BACKENDS {
        let variant = backend[..1].to_uppercase() + &backend[1..];
        arm(format!("(Backend::{variant}, _)"), default(key, backend, "avx2"));
    }
    let body = format!("match (self.backend(), self.generation()) {{ {arms}_ => {usual} }}");
    format!("#[inline(always)] pub(crate) fn {}(self) -> usize {{ {body} }}\n", key.name)
}
