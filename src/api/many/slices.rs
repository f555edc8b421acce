//! Slices of operands as the pairs of a call, and a vector for its answers.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use crate::gcd::many::{Answers, Kind, Operands, Pairs, answer_all};
use crate::operand::{FromLimbs, Operand, read_both};

/// A function of two operands. See [`Pairs`].
pub(crate) trait Function {
    const KIND: Kind;
    type Answer: FromLimbs;
    /// The same function, with answers that can pass between threads.
    #[cfg(feature = "parallel")]
    type Sendable: Function<Answer: Operand + Send>;

    fn alone(operands: Operands<'_>) -> Self::Answer;
    fn answer(gcd: &[u64], negative: bool) -> Self::Answer;
}

struct Slices<'a, T, F>([&'a [T]; 2], PhantomData<F>);

#[inline(always)]
fn read_pair<T: Operand, R>(a: &T, b: &T, job: impl FnOnce(Operands<'_>) -> R) -> R {
    read_both(
        a,
        b,
        #[inline(always)]
        |a, b| {
            job(Operands { sizes: [a.magnitude, b.magnitude], negative: [a.negative, b.negative] })
        },
    )
}

impl<T: Operand, F: Function> Pairs for Slices<'_, T, F> {
    const KIND: Kind = F::KIND;
    type Answer = F::Answer;

    #[inline(always)]
    fn read<R>(&self, at: usize, job: impl FnOnce(Operands<'_>) -> R) -> R {
        read_pair(&self.0[0][at], &self.0[1][at], job)
    }

    /// A test of the bounds for each pair would slow the cheapest by a tenth.
    #[inline(always)]
    fn each(&self, places: Range<usize>) -> impl Iterator<Item = F::Answer> {
        self.0[0][places.clone()].iter().zip(&self.0[1][places]).map(
            #[inline(always)]
            |(a, b)| {
                // `F::alone` itself would be called through a shim, which is not inlined.
                read_pair(
                    a,
                    b,
                    #[inline(always)]
                    |operands| F::alone(operands),
                )
            },
        )
    }

    #[inline(always)]
    fn alone(operands: Operands<'_>) -> F::Answer {
        F::alone(operands)
    }

    #[inline(always)]
    fn answer(gcd: &[u64], negative: bool) -> F::Answer {
        F::answer(gcd, negative)
    }
}

/// The answer for each pair, for slices of one length.
#[inline(always)]
pub(super) fn answers<F: Function, T: Operand>([a, b]: [&[T]; 2]) -> Vec<F::Answer> {
    let (pairs, mut out) =
        (Slices::<T, F>([a, b], PhantomData), Growing(Vec::with_capacity(a.len())));
    if size_of::<F::Answer>() <= size_of::<u64>() {
        // Such zeros cost less than the test for each answer.
        out.hold_places(a.len());
        answer_all(&pairs, a.len(), &mut &mut out.0[..]);
    } else {
        answer_all(&pairs, a.len(), &mut out);
    }
    out.0
}

/// Zeros hold the places of the answers that are still to come.
struct Growing<R>(Vec<R>);

impl<R: FromLimbs> Growing<R> {
    #[inline]
    fn hold_places(&mut self, len: usize) {
        self.0.resize_with(len, || R::from_limbs(false, &[]));
    }
}

impl<R: FromLimbs> Answers<R> for Growing<R> {
    #[inline(always)]
    fn put(&mut self, at: usize, answer: R) {
        if at > self.0.len() {
            self.hold_places(at);
        }
        match self.0.get_mut(at) {
            Some(place) => *place = answer,
            None => self.0.push(answer),
        }
    }

    #[inline(always)]
    fn put_run(&mut self, start: usize, answers: impl Iterator<Item = R>) {
        if start > self.0.len() {
            self.hold_places(start);
        }
        self.0.extend(answers);
    }
}
