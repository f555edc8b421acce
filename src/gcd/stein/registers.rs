//! A pair of numbers in buffers that they can slide through.

use super::follower::Follower;
use crate::gcd::pair::{Order, Pair};
use crate::limbs::shift::{funnel_right, shift_right_in_place};
#[cfg(feature = "alloc")]
use crate::limbs::{Room, Scratch, in_scratch};
use crate::limbs::{assign, trailing_zeros, trim};

/// The length of a buffer in which two numbers of this many limbs seldom need to be slid back.
#[inline]
pub(crate) const fn capacity(limbs: usize) -> usize {
    2 * (limbs + if limbs < 32 { limbs } else { 32 } + 3).next_multiple_of(8)
}

/// Runs `job` on trimmed numbers, in the caller's scratch if there is any.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn in_registers<R>(
    s: Option<&mut Scratch<'_>>,
    [x, y]: [&[u64]; 2],
    job: impl FnOnce(&mut Registers<'_>, &mut Room<'_>) -> R,
) -> R {
    in_scratch(s, [x, y], |s| {
        let mut buffer = s.take(capacity(x.len().max(y.len())));
        job(&mut Registers::new(&mut buffer, [x, y]), &mut s.room())
    })
}

/// The numbers `x` and `y`, in `len` limbs from `start`. Each buffer has five limbs or more, and one
/// more than the numbers. Outside Stein's batches, the larger number has all `len` limbs.
pub(crate) struct Registers<'a> {
    pub(super) buffers: [&'a mut [u64]; 2],
    pub(super) start: usize,
    pub(super) len: usize,
}

impl<'a> Registers<'a> {
    /// For trimmed numbers, each in one half of the buffer.
    #[inline(always)]
    pub(crate) fn new(buffer: &'a mut [u64], [x, y]: [&[u64]; 2]) -> Self {
        let (len, (first, second)) = (x.len().max(y.len()), buffer.split_at_mut(buffer.len() / 2));
        for (buffer, limbs) in [(&mut *first, x), (&mut *second, y)] {
            // One limb of padding is as likely as none, so it takes no branch; more are rare.
            buffer[limbs.len()] = 0;
            assign(&mut buffer[..if limbs.len() + 1 < len { len } else { limbs.len() }], limbs);
        }
        Self { buffers: [first, second], start: 0, len }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn sides(&mut self) -> [&mut [u64]; 2] {
        let [x, y] = &mut self.buffers;
        [&mut x[self.start..][..self.len], &mut y[self.start..][..self.len]]
    }

    /// Both numbers, trimmed.
    #[inline(always)]
    pub(crate) fn values(&self) -> [&[u64]; 2] {
        let [x, y] = &self.buffers;
        [trim(&x[self.start..][..self.len]), trim(&y[self.start..][..self.len])]
    }

    /// Puts a number that is not zero in the place of both, and returns it trimmed.
    #[inline(always)]
    pub(crate) fn hold(&mut self, limbs: [u64; 2]) -> &[u64] {
        self.buffers[0][..2].copy_from_slice(&limbs);
        &self.buffers[0][..1 + usize::from(limbs[1] != 0)]
    }

    #[inline(always)]
    pub(crate) fn pair(&mut self) -> Pair<'_> {
        debug_assert!(self.values().iter().any(|value| value.len() == self.len));
        Pair { sides: self.sides() }
    }

    /// Drops the limbs that are zero in both numbers.
    #[inline(always)]
    pub(super) fn shrink(&mut self) {
        self.len = Pair::new(self.sides()).len();
    }

    /// The larger number and the other, trimmed.
    #[inline(always)]
    pub(crate) fn ordered(&self, (side, len): Order) -> [&[u64]; 2] {
        [
            &self.buffers[side][self.start..][..self.len],
            &self.buffers[1 - side][self.start..][..len],
        ]
    }

    /// Lets `job` take Euclidean steps on the numbers.
    #[inline(always)]
    pub(crate) fn with_pair<R>(&mut self, job: impl FnOnce(&mut Pair<'_>) -> R) -> R {
        let mut pair = self.pair();
        let outcome = job(&mut pair);
        self.len = pair.len();
        outcome
    }

    /// Takes all twos out of both numbers. An exact follower hears of those that they do not share, and
    /// first has the number with those put in the place of `x`.
    /// Returns false, and does nothing, if one is zero.
    #[inline(always)]
    pub(crate) fn make_odd<F: Follower>(&mut self, follower: &mut F) -> bool {
        let [x, y] = self.sides();
        let zeros = if x[0] != 0 && y[0] != 0 {
            let [x_zeros, y_zeros] = [x[0].trailing_zeros(), y[0].trailing_zeros()];
            let (mut x_above, mut y_above) = (0, 0);
            for (x, y) in x.iter_mut().zip(y).rev() {
                (*x, x_above) = (funnel_right(*x, x_above, x_zeros), *x);
                (*y, y_above) = (funnel_right(*y, y_above, y_zeros), *y);
            }
            [x_zeros.into(), y_zeros.into()]
        } else if let Some(zeros) = shift_out_limbs([x, y]) {
            zeros
        } else {
            self.shrink();
            return false;
        };
        self.shrink();
        if F::EXACT {
            let exchanged = zeros[1] > zeros[0];
            self.buffers.swap(0, exchanged.into());
            follower.exchange(exchanged);
            follower.twos(zeros[0].abs_diff(zeros[1]), self.buffers[1][self.start]);
        }
        true
    }
}

/// Shifts out all twos and returns their counts, unless a number is zero.
#[cold]
fn shift_out_limbs(sides: [&mut [u64]; 2]) -> Option<[u64; 2]> {
    sides.iter().all(|side| !trim(side).is_empty()).then(|| {
        sides.map(|side| {
            let zeros = trailing_zeros(side);
            shift_right_in_place(side, zeros);
            zeros
        })
    })
}
