//! Shares of the work on a tree, reported as they are done.

use super::span::Span;

/// Narrower subtrees report all their work at once.
const METERED_WIDTH: usize = 1 << 9;

/// A share of a computation, and whom to tell when it is done.
#[derive(Clone, Copy)]
pub(crate) struct Meter<'a> {
    report: Option<&'a (dyn Fn(f64) + Sync)>,
    share: f64,
}

impl<'a> Meter<'a> {
    pub(crate) const SILENT: Self = Self { report: None, share: 0.0 };

    /// The shares that `report` gets add up to 1.
    #[cfg(feature = "std")]
    pub(crate) fn new(report: &'a (dyn Fn(f64) + Sync)) -> Self {
        Self { report: Some(report), share: 1.0 }
    }

    /// Parts in these proportions.
    pub(super) fn split<const N: usize>(self, weights: [f64; N]) -> [Self; N] {
        let unit = self.share / weights.iter().sum::<f64>();
        weights.map(|weight| Self { share: unit * weight, ..self })
    }

    /// The parts of a node and of its two children. All levels take about the same time.
    pub(super) fn node(self, [left, right]: [Span<'_>; 2]) -> [Self; 3] {
        let width = left.width + right.width;
        if width < METERED_WIDTH {
            return [self, Self::SILENT, Self::SILENT];
        }
        let below =
            |child: Span<'_>| f64::from(child.moduli.len().ilog2() + 1) * child.width as f64;
        self.split([width as f64, below(left), below(right)])
    }

    pub(super) fn done(self) {
        self.report.inspect(|report| report(self.share));
    }
}
