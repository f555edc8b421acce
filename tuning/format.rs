//! The readers of the table of thresholds and of a user's tuning file, for the build script and its tests.

use std::ops::RangeInclusive;

/// The back ends, by the discriminants of the library's `Backend`.
pub const BACKENDS: [&str; 4] = ["portable", "neon", "avx2", "ifma"];

/// Keys that a stored file may have, and that choose nothing any more.
const RETIRED: [&str; 1] = ["two_cofactors"];

/// A row of thresholds.txt.
pub struct Key {
    pub name: &'static str,
    /// The values for which its algorithm is defined. A private key has none.
    pub range: Option<RangeInclusive<usize>>,
    /// Each column's name with its cell.
    cells: Vec<(&'static str, &'static str)>,
}

impl Key {
    /// The cell in the column of a kind of CPU, or else in that of its back end.
    pub fn default(&self, backend: &str, kind: &str) -> &'static str {
        let cell = |column: &str| self.cells.iter().find(|it| it.0 == column && it.1 != "-");
        cell(kind).or(cell(backend)).expect("each key has a value for each back end").1
    }
}

pub fn keys() -> Vec<Key> {
    let lines = include_str!("thresholds.txt").lines();
    let mut rows = lines
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .map(|line| Vec::from_iter(line.split_whitespace()));
    let header = rows.next().expect("a header");
    let key = |row: Vec<&'static str>| {
        assert_eq!(row.len(), header.len(), "the cells of {row:?}");
        let bound = |text: &str| text.parse().expect("a bound of a range");
        let range = row[1].split_once("..").map(|(least, most)| bound(least)..=bound(most));
        Key { name: row[0], range, cells: header.iter().copied().zip(row).skip(2).collect() }
    };
    rows.map(key).collect()
}

/// What a tuning file sets, by back end and key.
pub type Table = std::collections::BTreeMap<(&'static str, &'static str), usize>;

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
    if name
        .split_once('.')
        .is_some_and(|(on, key)| BACKENDS.contains(&on) && RETIRED.contains(&key))
    {
        return Ok(());
    }
    let (place, range) = name
        .split_once('.')
        .and_then(|(backend, key)| {
            let key = keys().into_iter().find(|known| known.name == key)?;
            Some(((BACKENDS.into_iter().find(|known| *known == backend)?, key.name), key.range?))
        })
        .ok_or(format!("`{name}` is not a threshold"))?;
    let limbs = value.parse().ok().filter(|limbs| range.contains(limbs));
    let (least, most) = (range.start(), range.end());
    table.insert(place, limbs.ok_or(format!("`{name}` must be {least} to {most}, not `{value}`"))?);
    Ok(())
}
