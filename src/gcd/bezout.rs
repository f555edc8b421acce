//! What an extended gcd is asked for, and what it finds.

/// Which cofactors a caller needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// The least ones, which are GMP's.
    Least,
    /// Any that are no larger than the operands, and only if the gcd is 1.
    Coprime,
    /// The same, and only `x`.
    CoprimeX,
}

/// `gcd = x·a − y·b`, or its negative if `x_negative`.
pub(crate) struct Cofactors<T> {
    pub(crate) gcd: T,
    pub(crate) x: T,
    pub(crate) y: T,
    pub(crate) x_negative: bool,
}

impl<T> Cofactors<T> {
    #[inline(always)]
    pub(crate) fn map<'a, U>(&'a self, view: impl Fn(&'a T) -> U) -> Cofactors<U> {
        Cofactors {
            gcd: view(&self.gcd),
            x: view(&self.x),
            y: view(&self.y),
            x_negative: self.x_negative,
        }
    }
}
