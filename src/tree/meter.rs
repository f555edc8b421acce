//! Shares of the work on a tree, reported as they are done.

use super::span::Span;
use crate::limbs::wide_mul;

/// Narrower subtrees report all their work at once.
const METERED_WIDTH: usize = 1 << 9;

/// A share of a computation, and whom to tell when it is done. Shares are whole numbers, since floats
/// would depend on the caller's floating-point state.
#[derive(Clone, Copy)]
pub(crate) struct Meter<'a> {
    report: Option<&'a (dyn Fn(u64) + Sync)>,
    share: u64,
}

impl<'a> Meter<'a> {
    pub(crate) const SILENT: Self = Self { report: None, share: 0 };

    /// The share of all the work. A double holds any part of it exactly.
    #[cfg(any(feature = "std", feature = "__bindings"))]
    pub(crate) const WHOLE: u64 = 1 << 53;

    /// The shares that `report` gets add up to [`Self::WHOLE`], but for rounding down.
    #[cfg(any(feature = "std", feature = "__bindings"))]
    pub(crate) fn new(report: &'a (dyn Fn(u64) + Sync)) -> Self {
        Self { report: Some(report), share: Self::WHOLE }
    }

    /// Parts in these proportions.
    pub(super) fn split<const N: usize>(self, weights: [u64; N]) -> [Self; N] {
        let total = u128::from(weights.iter().sum::<u64>());
        weights.map(|weight| Self { share: (wide_mul(self.share, weight) / total) as u64, ..self })
    }

    /// The parts of a node and of its two children. All levels take about the same time.
    pub(super) fn node(self, [left, right]: [Span<'_>; 2]) -> [Self; 3] {
        let width = left.width + right.width;
        if width < METERED_WIDTH {
            return [self, Self::SILENT, Self::SILENT];
        }
        let below =
            |child: Span<'_>| u64::from(child.moduli.len().ilog2() + 1) * child.width as u64;
        self.split([width as u64, below(left), below(right)])
    }

    pub(super) fn done(self) {
        self.report.inspect(|report| report(self.share));
    }
}
