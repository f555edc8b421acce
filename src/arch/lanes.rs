//! The layout of the constant-time gcd's four numbers, on which every back end agrees.

pub(crate) const LANE_BITS: u32 = 30;
pub(crate) const LANE_MASK: i64 = (1 << LANE_BITS) - 1;

/// For each of four lanes, the factors of its own number, of its neighbour's, and of the modulus.
/// The sizes of the first two sum to at most 2^60, and so does that of the third.
pub(crate) type LaneFactors = [[i64; 4]; 3];

/// An update that is under way.
pub(crate) struct LaneUpdate {
    pub(super) factors: LaneFactors,
    /// The digits that it has read.
    pub(super) done: usize,
    /// What those carry into the next column.
    pub(super) sums: [i64; 4],
}

impl LaneUpdate {
    #[inline(always)]
    pub(crate) fn new(factors: LaneFactors) -> Self {
        Self { factors, done: 0, sums: [0; 4] }
    }

    /// If it has read all the rows, writes the last two.
    #[inline(always)]
    pub(super) fn write_top(&self, rows: &mut [[u64; 4]]) {
        if self.done == rows.len()
            && let [.., below, top] = rows
        {
            *below = self.sums.map(|sum| (sum & LANE_MASK).cast_unsigned());
            *top = self.sums.map(|sum| (sum >> LANE_BITS).cast_unsigned());
        }
    }
}
