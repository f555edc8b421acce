//! What the code for any integer type hands to that for big integers.

/// An operand of an operator.
#[cfg_attr(not(feature = "num-bigint"), allow(dead_code, reason = "only big integers read them"))]
pub(crate) struct Parts<'a, T> {
    pub(crate) numer: &'a T,
    /// An integer has none.
    pub(crate) denom: Option<&'a T>,
    pub(crate) terms: Terms,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Sub,
    Mul,
    Div,
}

/// Whether a fraction is known to be in lowest terms, with a positive denominator. Henrici's formulas need that, and
/// `new_raw` cannot see to it, since it is `const`. Only big integers ask, so without them this takes no room.
#[derive(Clone, Copy)]
pub(crate) struct Terms {
    #[cfg(feature = "num-bigint")]
    pub(crate) are_lowest: bool,
}

impl Terms {
    pub(crate) const LOWEST: Self = Self {
        #[cfg(feature = "num-bigint")]
        are_lowest: true,
    };
    pub(crate) const UNKNOWN: Self = Self {
        #[cfg(feature = "num-bigint")]
        are_lowest: false,
    };
}
