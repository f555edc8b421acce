//! Residues as signed integers in doubles, for any vectors with a fused multiply-add. That recovers the
//! low half of a product exactly.

use super::contract::{Field, FieldTask, Prime};

/// Adding this to a value below 2^51 in size rounds it to an integer, which the low bits then hold.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Vectors of doubles. A value of the type proves that their instructions exist.
pub(in crate::arch) trait Doubles: Copy {
    const LANES: usize;
    type Vector: Copy;

    /// See [`Field::load_repeated`].
    fn load_repeated(self, words: &[u64], count: usize) -> Self::Vector;
    fn store(self, words: &mut [u64], value: Self::Vector);
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `c + a·b`, rounded once.
    fn add_product(self, c: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `c − a·b`, rounded once.
    fn sub_product(self, c: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `a` where `sign` is below zero, and zero elsewhere.
    fn if_negative(self, sign: Self::Vector, a: Self::Vector) -> Self::Vector;
    /// The exclusive or of the bits.
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// With the bits as words: the lowest 50, plus those above times `weight < 2^32`.
    fn fold(self, words: Self::Vector, weight: Self::Vector) -> Self::Vector;
    /// See [`Field::zip`]. It is its own inverse.
    fn zip(self, a: Self::Vector, b: Self::Vector, count: usize) -> (Self::Vector, Self::Vector);

    #[inline(always)]
    fn splat(self, value: f64) -> Self::Vector {
        self.load_repeated(&[value.to_bits()], 1)
    }
}

#[derive(Clone, Copy)]
pub(in crate::arch) struct FloatField<D: Doubles> {
    d: D,
    p: D::Vector,
    reciprocal: D::Vector,
    /// 2^50 mod p, as words.
    excess: D::Vector,
}

impl<D: Doubles> FloatField<D> {
    #[inline(always)]
    fn new(d: D, Prime { p, .. }: Prime) -> Self {
        let (excess, p) = (d.load_repeated(&[(1 << 50) - p], 1), p as i64 as f64);
        Self { d, p: d.splat(p), reciprocal: d.splat(1.0 / p), excess }
    }

    #[inline(always)]
    pub(in crate::arch) fn run(d: D, task: impl FieldTask) {
        let field = Self::new(d, task.prime());
        task.run(field);
    }

    /// `c`, less p times the integer nearest to `a·b`.
    #[inline(always)]
    fn reduce(self, c: D::Vector, a: D::Vector, b: D::Vector) -> D::Vector {
        let (d, rounder) = (self.d, self.d.splat(ROUNDER));
        d.sub_product(c, d.sub(d.add_product(rounder, a, b), rounder), self.p)
    }
}

impl<D: Doubles> Field for FloatField<D> {
    const LANES: usize = D::LANES;
    const RADIX_BITS: u32 = 0;
    const TIGHT: bool = false;
    type Vector = D::Vector;

    #[inline(always)]
    fn with_prime(self, prime: Prime) -> Self {
        Self::new(self.d, prime)
    }
    #[inline(always)]
    fn load_repeated(self, words: &[u64], count: usize) -> D::Vector {
        self.d.load_repeated(words, count)
    }
    #[inline(always)]
    fn store(self, words: &mut [u64], value: D::Vector) {
        self.d.store(words, value);
    }
    #[inline(always)]
    fn import(self, limbs: D::Vector) -> D::Vector {
        let (d, rounder) = (self.d, self.d.splat(ROUNDER));
        self.narrow(d.sub(d.xor(d.fold(limbs, self.excess), rounder), rounder))
    }
    #[inline(always)]
    fn export(self, value: D::Vector) -> D::Vector {
        let (d, rounder) = (self.d, self.d.splat(ROUNDER));
        d.xor(d.add(value, rounder), rounder)
    }
    #[inline(always)]
    fn add(self, a: D::Vector, b: D::Vector) -> D::Vector {
        self.d.add(a, b)
    }
    #[inline(always)]
    fn sub(self, a: D::Vector, b: D::Vector) -> D::Vector {
        self.d.sub(a, b)
    }
    #[inline(always)]
    fn narrow(self, wide: D::Vector) -> D::Vector {
        self.reduce(wide, wide, self.reciprocal)
    }
    #[inline(always)]
    fn canonical(self, narrow: D::Vector) -> D::Vector {
        self.d.add(narrow, self.d.if_negative(narrow, self.p))
    }
    #[inline(always)]
    fn root(self, narrow: D::Vector) -> D::Vector {
        self.narrow(narrow)
    }
    #[inline(always)]
    fn factor(self, w: D::Vector) -> [D::Vector; 2] {
        [w, self.d.mul(w, self.reciprocal)]
    }
    #[inline(always)]
    fn mul(self, a: D::Vector, [w, quotient]: [D::Vector; 2]) -> D::Vector {
        let high = self.d.mul(a, w);
        self.d.sub(self.reduce(high, a, quotient), self.d.sub_product(high, a, w))
    }
    #[inline(always)]
    fn zip(self, a: D::Vector, b: D::Vector, count: usize) -> (D::Vector, D::Vector) {
        self.d.zip(a, b, count)
    }
    #[inline(always)]
    fn unzip(self, a: D::Vector, b: D::Vector, count: usize) -> (D::Vector, D::Vector) {
        self.d.zip(a, b, count)
    }
}
