//! num-bigint's numbers as limbgcd's operands and results. num-bigint does not lend its limbs, so they are copied.

use alloc::vec::Vec;
use core::marker::PhantomData;

use limbgcd::{FromLimbs, Operand};

use super::foreign::{Big, from_limbs};

/// An operand whose results have the type `B`.
#[derive(Clone)]
pub(super) struct Lent<'a, B> {
    pub(super) negative: bool,
    limbs: &'a [u64],
    results: PhantomData<B>,
}

impl<'a, B> Lent<'a, B> {
    #[inline(always)]
    pub(super) fn new(negative: bool, limbs: &'a [u64]) -> Self {
        Self { negative, limbs, results: PhantomData }
    }
}

impl<B: Big> Operand for Lent<'_, B> {
    type Unsigned = Found<B>;
    type Signed = Found<B>;
    type Product = Found<B>;
    type Unbounded = Found<B>;

    #[inline(always)]
    fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
        read(self.negative, self.limbs)
    }
}

/// A result, if the type holds it.
pub(super) struct Found<B>(pub(super) Option<B>);

impl<B: Big> FromLimbs for Found<B> {
    #[inline(always)]
    fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        Self(match *limbs {
            [] => B::join(false, 0u64.into()),
            [limb] => B::join(negative, limb.into()),
            _ => B::join(negative, from_limbs(limbs)),
        })
    }
}

/// The sign and the size of a number that fits a word. One that is missing is 1.
#[inline(always)]
pub(super) fn word<B: Big>(number: Option<&B>) -> Option<(bool, [u64; 1])> {
    let Some((negative, size)) = number.map(B::split) else { return Some((false, [1])) };
    let mut digits = size.iter_u64_digits();
    (digits.len() <= 1).then(|| (negative, [digits.next().unwrap_or(0)]))
}

#[inline(always)]
pub(super) fn len<B: Big>(number: Option<&B>) -> usize {
    number.map_or(0, |it| it.split().1.iter_u64_digits().len())
}

#[cfg(feature = "std")]
std::thread_local! {
    /// Room for the copies, which a thread keeps between calls.
    static KEPT: core::cell::Cell<Vec<u64>> = const { core::cell::Cell::new(Vec::new()) };
}

/// Copies a number to the start of the room, which then starts after it.
#[inline(always)]
fn copy<'a, B: Big>(number: Option<&B>, room: &mut &'a mut [u64]) -> Lent<'a, B> {
    let Some((negative, size)) = number.map(B::split) else { return Lent::new(false, &[1]) };
    let digits = size.iter_u64_digits();
    let limbs = room.split_off_mut(..digits.len()).expect("there is room for all");
    limbs.iter_mut().zip(digits).for_each(|(limb, digit)| *limb = digit);
    Lent::new(negative, limbs)
}

/// Calls `job` with the limbs of these numbers. One that is missing is 1.
#[inline(always)]
pub(super) fn lend<B: Big, R>(
    [a, b, c, d]: [Option<&B>; 4],
    job: impl FnOnce([Lent<'_, B>; 4]) -> R,
) -> R {
    /// Gives the room back, unless it has over 1 MiB, which is as much as limbgcd keeps.
    struct Taken(Vec<u64>);

    impl Drop for Taken {
        #[inline(always)]
        fn drop(&mut self) {
            #[cfg(feature = "std")]
            if (1..=1 << 17).contains(&self.0.len()) {
                _ = KEPT.try_with(|kept| kept.set(core::mem::take(&mut self.0)));
            }
        }
    }

    let (all, mut few, mut many) = (len(a) + len(b) + len(c) + len(d), [0; 16], Taken(Vec::new()));
    let room = &mut if all <= few.len() {
        &mut few[..]
    } else {
        #[cfg(feature = "std")]
        KEPT.try_with(|kept| many.0 = kept.take()).unwrap_or(());
        many.0.resize(all.max(many.0.len()), 0);
        &mut many.0[..]
    };
    job([copy(a, room), copy(b, room), copy(c, room), copy(d, room)])
}
