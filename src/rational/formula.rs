//! The choice between Henrici's formulas on words and on limbs.

use super::henrici::{self, Finish, Parts};
use super::words;
use crate::limbs::with_scratch;

#[derive(Clone, Copy)]
pub(super) enum Formula {
    Sum,
    Product,
}

impl Formula {
    /// `None` if a part is longer than a word, or the numerator overflows on the way.
    #[inline(always)]
    pub(super) fn on_words(self, x: Parts<&[u64]>, y: Parts<&[u64]>) -> Option<Parts<u128>> {
        let (x, y) = (x.as_words()?, y.as_words()?);
        match self {
            Self::Sum => words::sum(x, y),
            Self::Product => Some(words::times(x, y)),
        }
    }

    #[inline(always)]
    pub(super) fn on_limbs(self, x: Parts<&[u64]>, y: Parts<&[u64]>, finish: Finish<'_>) {
        // A fraction of words takes no room for its work, so two limbs of the shorter do not count.
        let [a, b] = [x, y].map(|it| it.above.len() + it.below.len());
        with_scratch(a.max(b), a.min(b).saturating_sub(2), |s| match self {
            Self::Sum => henrici::sum(x, y, s, finish),
            Self::Product => henrici::times(x, y, s, finish),
        });
    }
}
