//! Vectors of residues modulo a prime just below 2^50: all that the transform needs of a back end.
//!
//! Residues are kept unreduced. A *narrow* one is what `mul` and `narrow` return, and a *wide* one
//! is a sum or difference of two narrow ones. docs/algorithms.md derives the ranges.

/// A prime `p` with 2^50 − 2^32 < p < 2^50.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prime {
    pub(crate) p: u64,
    /// p⁻¹ mod 2^64.
    pub(crate) inverse: u64,
}

/// Work that is written once for all fields. Everything that `run` calls must be
/// `#[inline(always)]`, so that it is compiled with the field's instructions.
pub(crate) trait FieldTask {
    /// The prime that the field starts with.
    fn prime(&self) -> Prime;
    fn run<F: Field>(self, field: F);
}

/// Arithmetic modulo one prime. A value of the type proves that its instructions exist.
pub(crate) trait Field: Copy {
    const LANES: usize;
    /// `mul` divides its product by 2 to this power.
    const RADIX_BITS: u32;
    /// Whether a wide residue fills its lane, and so must be narrowed before every sum.
    const TIGHT: bool;
    /// Whether a lane holds the sum of thousands of residues, so that `narrow` does nothing.
    const ROOMY: bool = false;
    type Vector: Copy;

    /// The same instructions on another prime.
    fn with_prime(self, prime: Prime) -> Self;
    /// The first `count` words, each in the lanes where `zip` puts that block; `count` is a power of two.
    fn load_repeated(self, words: &[u64], count: usize) -> Self::Vector;
    fn store(self, words: &mut [u64], value: Self::Vector);
    /// Limbs of any value, as narrow residues.
    fn import(self, limbs: Self::Vector) -> Self::Vector;
    /// Residues from `canonical`, as limbs.
    fn export(self, value: Self::Vector) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn narrow(self, wide: Self::Vector) -> Self::Vector;
    /// The residue in `[0, p)` of a value that `narrow` or `mul` returned.
    fn canonical(self, narrow: Self::Vector) -> Self::Vector;
    /// A narrow residue, in the form that may be passed to `factor` against wide ones.
    fn root(self, narrow: Self::Vector) -> Self::Vector;
    /// Readies a multiplier for several products.
    fn factor(self, w: Self::Vector) -> [Self::Vector; 2];
    /// A wide residue times a `root`.
    fn mul(self, a: Self::Vector, factor: [Self::Vector; 2]) -> Self::Vector;
    /// Two vectors hold `count` blocks, as this function left them for half that count. Moves the
    /// lower half of each block into the first vector, facing its upper half in the second.
    fn zip(self, a: Self::Vector, b: Self::Vector, count: usize) -> (Self::Vector, Self::Vector);
    /// The inverse of `zip`.
    fn unzip(self, a: Self::Vector, b: Self::Vector, count: usize) -> (Self::Vector, Self::Vector);

    #[inline(always)]
    fn load(self, words: &[u64]) -> Self::Vector {
        self.load_repeated(words, Self::LANES)
    }

    /// The wide sum of two products as by `mul`, or their difference.
    #[inline(always)]
    fn mul_two(
        self,
        terms: [(Self::Vector, [Self::Vector; 2]); 2],
        subtract: bool,
    ) -> Self::Vector {
        let [(a, u), (b, v)] = terms;
        let (first, second) = (self.mul(a, u), self.mul(b, v));
        if subtract { self.sub(first, second) } else { self.add(first, second) }
    }

    /// `narrow` for a sum that would otherwise double with each layer.
    #[inline(always)]
    fn curb(self, wide: Self::Vector) -> Self::Vector {
        self.narrow(wide)
    }

    /// The same field, for multipliers that serve only a product or two, or that go to `mul_two`.
    #[inline(always)]
    fn brief(self) -> impl Field<Vector = Self::Vector> {
        self
    }

    #[inline(always)]
    fn narrow_if_tight(self, wide: Self::Vector) -> Self::Vector {
        if Self::TIGHT { self.narrow(wide) } else { wide }
    }
}
