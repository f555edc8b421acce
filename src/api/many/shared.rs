//! Sharing many pairs among threads. An operand's type need not be one that threads can share, so they work on a copy of
//! its limbs.

use alloc::vec::Vec;

use super::slices::{self, Function};
use crate::gcd::many::is_ordinary;
use crate::int::Limbs;
use crate::limbs::config::Config;
use crate::operand::{Operand, read, read_both};
use crate::parallel::{has_threads, join_if};

/// The limbs of one operand, over all its pairs, that repay waking a thread.
const SHARE_LIMBS: usize = 1 << 12;

/// Shorter pairs take hardly longer than their copies.
const LEAST_LIMBS: usize = 4;

/// The copies take about so many limbs at a time.
const COPIED_LIMBS: usize = 1 << 18;

/// Whether a few pairs suggest that the work is long, beside that of copying them.
#[inline(always)]
pub(super) fn repays<T: Operand>([a, b]: [&[T]; 2]) -> bool {
    let is_costly = |quarter: usize| {
        let at = a.len() / 4 * quarter;
        read_both(&a[at], &b[at], |own, other| {
            let limbs = own.magnitude.len().min(other.magnitude.len());
            limbs >= LEAST_LIMBS
                && limbs.saturating_mul(a.len()) >= 2 * SHARE_LIMBS
                && has_threads()
                && is_ordinary(Config::cpu(), [own.magnitude, other.magnitude])
        })
    };
    a.len() > 1 && (1..4).all(is_costly)
}

pub(super) fn answers<F: Function, T: Operand>([a, b]: [&[T]; 2]) -> Vec<F::Answer> {
    let (mut all, mut limbs, mut places) = (Vec::with_capacity(a.len()), Vec::new(), Vec::new());
    while all.len() < a.len() {
        limbs.clear();
        places.clear();
        for (own, other) in a[all.len()..].iter().zip(&b[all.len()..]) {
            places.push([own, other].map(|operand| {
                read(operand, |it| {
                    limbs.extend_from_slice(it.magnitude);
                    (it.negative, limbs.len() - it.magnitude.len()..limbs.len())
                })
            }));
            if limbs.len() >= COPIED_LIMBS && places.len() >= rayon::current_num_threads() {
                break;
            }
        }
        let [x, y] = [0, 1].map(|side| {
            Vec::from_iter(
                places.iter().map(|it| Limbs::signed(it[side].0, &limbs[it[side].1.clone()])),
            )
        });
        let parts = in_halves::<F::Sendable>([&x, &y], limbs.len() / 2);
        all.extend(
            parts.iter().flatten().map(|answer| read(answer, |it| it.convert::<F::Answer>())),
        );
    }
    all
}

/// The answers, in parts. The first operands have about so many limbs in all.
fn in_halves<F: Function<Answer: Send>>(
    [a, b]: [&[Limbs<'_>]; 2],
    limbs: usize,
) -> Vec<Vec<F::Answer>> {
    if limbs < 2 * SHARE_LIMBS || a.len() < 2 {
        return alloc::vec![slices::answers::<F, _>([a, b])];
    }
    let (half, limbs) = (a.len() / 2, limbs / 2);
    let (mut first, second) = join_if(
        true,
        || in_halves::<F>([&a[..half], &b[..half]], limbs),
        || in_halves::<F>([&a[half..], &b[half..]], limbs),
    );
    first.extend(second);
    first
}
