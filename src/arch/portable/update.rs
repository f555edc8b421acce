//! The update of the constant-time gcd's four numbers, and their layout.

pub(crate) const LANE_BITS: u32 = 30;
pub(crate) const LANE_MASK: i64 = (1 << LANE_BITS) - 1;

/// For each of four lanes, the factors of its own number, of its neighbour's, and of the modulus.
/// The sizes of the first two sum to at most 2^60, and so does that of the third.
pub(crate) type LaneFactors = [[i64; 4]; 3];

/// An update that is under way.
pub(crate) struct LaneUpdate {
    pub(in crate::arch) factors: LaneFactors,
    /// The digits that it has read.
    pub(in crate::arch) done: usize,
    /// What those carry into the next column.
    pub(in crate::arch) sums: [i64; 4],
}

impl LaneUpdate {
    #[inline(always)]
    pub(crate) fn new(factors: LaneFactors) -> Self {
        Self { factors, done: 0, sums: [0; 4] }
    }

    /// If it has read all the rows, writes the last two.
    #[inline(always)]
    pub(in crate::arch) fn write_top(&self, rows: &mut [[u64; 4]]) {
        if self.done == rows.len()
            && let [.., below, top] = rows
        {
            *below = self.sums.map(|sum| (sum & LANE_MASK).cast_unsigned());
            *top = self.sums.map(|sum| (sum >> LANE_BITS).cast_unsigned());
        }
    }
}

/// A column sums six products of digits, and stays within 5·2^60.
pub(in crate::arch) fn update_lanes(
    rows: &mut [[u64; 4]],
    modulus: &[u64],
    update: &mut LaneUpdate,
    end: usize,
) {
    let (factors, mut sums) = (&update.factors, update.sums);
    let product =
        |factor: i64, digit: u64| i64::from(factor as i32).wrapping_mul((digit as i32).into());
    for at in core::mem::replace(&mut update.done, end)..end {
        let (row, mut out) = (rows[at], [0; 4]);
        for (lane, sum) in sums.iter_mut().enumerate() {
            let terms = |part: fn(i64) -> i64| {
                let digits = [row[lane], row[lane ^ 1], modulus[at]];
                factors.iter().zip(digits).fold(0i64, |all, (factor, digit)| {
                    all.wrapping_add(product(part(factor[lane]), digit))
                })
            };
            let column = sum.wrapping_add(terms(|factor| factor & LANE_MASK));
            out[lane] = (column & LANE_MASK).cast_unsigned();
            *sum = (column >> LANE_BITS).wrapping_add(terms(|factor| factor >> LANE_BITS));
        }
        if at >= 2 {
            rows[at - 2] = out;
        }
    }
    update.sums = sums;
    update.write_top(rows);
}
