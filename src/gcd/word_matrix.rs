//! A 2 × 2 matrix of words.

use crate::limbs::wide_mul;

/// `[m₀₀, m₀₁, m₁₀, m₁₁]`. The entries are sizes: where a matrix subtracts, the signs of `m₀₁` and `m₁₀` are
/// understood. `Cpu::mix` takes them in this order, if each row sums to less than 2^63.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WordMatrix(pub(crate) [u64; 4]);

impl WordMatrix {
    pub(crate) const IDENTITY: Self = Self([1, 0, 0, 1]);

    /// The matrix that undoes a step, in which `side` lost `quotient` times the other number.
    #[inline(always)]
    pub(crate) fn step(side: usize, quotient: u64) -> Self {
        Self(if side == 0 { [1, quotient, 0, 1] } else { [1, 0, quotient, 1] })
    }

    /// This times [`WordMatrix::step`]. The result must fit.
    #[inline(always)]
    pub(crate) fn then_step(self, side: usize, quotient: u64) -> Self {
        let [a, b, c, d] = self.0;
        Self(match side {
            0 => [a, b + quotient * a, c, d + quotient * c],
            _ => [a + quotient * b, b, c + quotient * d, d],
        })
    }

    /// The product. It must fit.
    #[inline(always)]
    pub(crate) fn times(self, Self([e, f, g, h]): Self) -> Self {
        let [a, b, c, d] = self.0;
        Self([a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h])
    }

    /// The inverse times the determinant. It subtracts where this matrix adds, and the reverse.
    #[inline(always)]
    pub(crate) fn inverse(self) -> Self {
        let [a, b, c, d] = self.0;
        Self([d, b, c, a])
    }

    /// It acts on a column as this matrix does on a row.
    #[inline(always)]
    pub(crate) fn transposed(self) -> Self {
        let [a, b, c, d] = self.0;
        Self([a, c, b, d])
    }

    #[inline(always)]
    pub(crate) fn column(self, at: usize) -> [u64; 2] {
        [self.0[at], self.0[2 + at]]
    }

    /// This matrix, as one that subtracts, times a column; modulo 2^64.
    #[inline(always)]
    pub(crate) fn reduce(self, [x, y]: [u64; 2]) -> [u64; 2] {
        let [a, b, c, d] = self.0;
        [
            a.wrapping_mul(x).wrapping_sub(b.wrapping_mul(y)),
            d.wrapping_mul(y).wrapping_sub(c.wrapping_mul(x)),
        ]
    }

    #[inline(always)]
    pub(crate) fn is_diagonal(self) -> bool {
        self.0[1] | self.0[2] == 0
    }

    /// A number with as many bits as the largest entry.
    #[inline(always)]
    pub(crate) fn spread(self) -> u64 {
        self.0[0] | self.0[1] | self.0[2] | self.0[3]
    }

    /// Whether the determinant is `unit`, and each row sums to at most `most`.
    pub(crate) fn is_within(self, unit: u64, most: u128) -> bool {
        let ([a, b, c, d], sum) = (self.0, |x, y| u128::from(x) + u128::from(y));
        wide_mul(a, d) == wide_mul(b, c) + u128::from(unit) && sum(a, b).max(sum(c, d)) <= most
    }

    /// Whether this can be a batch of Stein's that shifts `k` bits out of numbers with these low words.
    pub(crate) fn is_batch(self, k: u32, low: [u64; 2]) -> bool {
        self.is_within(1 << k, 1 << k)
            && self.reduce(low).iter().all(|word| word.trailing_zeros() >= k)
    }
}
