//! The reader of the tuning file, shared by the build script and its tests.

use std::ops::RangeInclusive;

/// The back ends, by the discriminants of the library's `Backend`.
pub const BACKENDS: [&str; 4] = ["portable", "avx2", "ifma", "neon"];

const LARGEST: usize = 1_000_000;

/// Each threshold with the values for which its algorithm is defined.
pub const KEYS: [(&str, RangeInclusive<usize>); 14] = [
    ("stein", 2..=LARGEST),
    ("half_gcd", 3..=LARGEST),
    ("half_gcd_leaf", 1..=LARGEST),
    ("karatsuba", 2..=400),
    ("transform", 1..=LARGEST),
    ("matrix_transform", 1..=LARGEST),
    ("newton", 3..=LARGEST),
    ("radix", 2..=LARGEST),
    ("stein_cofactors", 1..=LARGEST),
    ("stein_digits", 4..=LARGEST),
    ("polynomial_transform", 2..=LARGEST),
    ("polynomial_leaf", 1..=LARGEST),
    ("polynomial_half_gcd", 1..=LARGEST),
    ("recursive_division", 3..=LARGEST),
];

/// One row for each back end, one column for each key.
pub type Table = [[Option<usize>; KEYS.len()]; BACKENDS.len()];

/// Writes the values that `text` sets into `table`, and leaves the others.
pub fn overlay(table: &mut Table, text: &str) -> Result<(), String> {
    let mut versioned = false;
    for (index, line) in text.trim_start_matches('\u{feff}').lines().enumerate() {
        let line = line.split('#').next().unwrap_or_default().trim();
        if line.is_empty() {
            continue;
        }
        let sides = line.split_once('=');
        match sides.map(|(name, value)| (name.trim(), value.trim())) {
            Some(("format", "1")) => {
                versioned = true;
                Ok(())
            }
            Some(("format", other)) => Err(format!("format {other} is not known; 1 is")),
            Some((name, value)) if versioned => set(table, name, value),
            Some(_) => Err("expected `format = 1` first".to_owned()),
            None => Err("expected `BACKEND.KEY = LIMBS`".to_owned()),
        }
        .map_err(|cause| format!("line {}: {cause}", index + 1))?;
    }
    if versioned { Ok(()) } else { Err("the line `format = 1` is missing".to_owned()) }
}

fn set(table: &mut Table, name: &str, value: &str) -> Result<(), String> {
    let (row, column) = name
        .split_once('.')
        .and_then(|(backend, key)| {
            let row = BACKENDS.iter().position(|known| *known == backend)?;
            Some((row, KEYS.iter().position(|(known, _)| *known == key)?))
        })
        .ok_or(format!("`{name}` is not a threshold"))?;
    let range = &KEYS[column].1;
    let limbs = value.parse().ok().filter(|limbs| range.contains(limbs));
    let (least, most) = (range.start(), range.end());
    table[row][column] =
        Some(limbs.ok_or(format!("`{name}` must be {least} to {most}, not `{value}`"))?);
    Ok(())
}
