//! The messages about one source.

use super::syntax::{Doubt, DoubtKind};

/// Of each kind of doubt, a source reports this many.
const MOST_DOUBTS: usize = 10;

pub struct Report {
    name: String,
    /// Whether its lines are worth naming, as those of an argument are not.
    numbered: bool,
    doubts: Vec<(u64, Doubt)>,
    /// How many of each kind are reported, or sure to be.
    counts: [usize; DoubtKind::COUNT],
}

impl Report {
    pub fn new(name: &str, numbered: bool) -> Self {
        Self { name: name.to_owned(), numbered, doubts: Vec::new(), counts: Default::default() }
    }

    pub fn describe(&self, line: u64, cause: &str) -> String {
        if self.numbered {
            format!("{}, line {line}: {cause}", self.name)
        } else {
            format!("{}: {cause}", self.name)
        }
    }

    pub fn add(&mut self, line: u64, mut doubt: Doubt) {
        let count = &mut self.counts[doubt.kind as usize];
        if *count < MOST_DOUBTS {
            *count += 1;
            doubt.cause +=
                if *count == MOST_DOUBTS { " (no more like this are shown)" } else { "" };
            self.doubts.push((line, doubt));
        }
    }

    /// The warnings and notes since the last call, given how many operands the case has.
    pub fn take_warnings(&mut self, operands: usize) -> Vec<String> {
        self.doubts.sort_by_key(|(line, _)| *line);
        let mut warnings = Vec::new();
        for (line, Doubt { kind, cause, merged }) in std::mem::take(&mut self.doubts) {
            if merged > 0 && operands < merged + 2 {
                self.counts[kind as usize] -= 1;
                continue;
            }
            let label = if matches!(kind, DoubtKind::Header) { "note" } else { "warning" };
            warnings.push(format!("{label}: {}", self.describe(line, &cause)));
        }
        warnings
    }
}
