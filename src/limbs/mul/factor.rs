//! A factor for several products. If it is long, it is transformed once for all of them.

use super::transformed::Transformed;
use crate::limbs::add::{add_cyclic, add_limb, sub_limb};
use crate::limbs::{Buffer, Scratch, assign};

pub(crate) struct Factor<'a> {
    limbs: &'a [u64],
    /// Cyclic products are modulo B^period − 1.
    period: usize,
    transformed: Option<Transformed<'a>>,
}

impl<'a> Factor<'a> {
    /// Readies `limbs` for products with numbers of `other` limbs, with a period of at least
    /// `period`, which no factor may exceed.
    pub(crate) fn new<'s: 'a>(
        limbs: &'a [u64],
        other: usize,
        period: usize,
        s: &mut Scratch<'s>,
    ) -> Self {
        let short = limbs.len().min(other);
        // With one of its three transforms shared, a product reaches its break-even sooner.
        if 3 * short >= 2 * s.thresholds().transform
            && let Some(plan) = s.plan(period, short)
        {
            Self {
                limbs,
                period: plan.period(),
                transformed: Some(Transformed::new(limbs, plan, s)),
            }
        } else {
            Self { limbs, period, transformed: None }
        }
    }

    pub(crate) fn period(&self) -> usize {
        self.period
    }

    /// Sets `out`, as long as both factors together, to the whole product.
    pub(crate) fn mul(&self, out: &mut [u64], other: &[u64], s: &mut Scratch<'_>) {
        match &self.transformed {
            Some(transformed) if !self.limbs.is_empty() => transformed.mul(out, other, s),
            _ => super::mul(out, self.limbs, other, s),
        }
    }

    /// Sets `out`, one period long, to the product modulo B^period − 1. Zero may be all ones.
    pub(crate) fn mul_cyclic(&self, out: &mut [u64], other: &[u64], s: &mut Scratch<'_>) {
        if let Some(transformed) = &self.transformed {
            return transformed.mul_cyclic(out, other, s);
        }
        let (cpu, mut s) = (s.cpu(), s.frame());
        let whole = super::product(self.limbs, other, &mut s);
        let (first, rest) = whole.split_at(whole.len().min(out.len()));
        assign(out, first);
        add_cyclic(cpu, out, rest);
    }

    /// `target − self·other` in two's complement over one limb more than the period, provided its
    /// size is below 2^62·B^period. The high parts cancel, so only a cyclic product is needed.
    pub(crate) fn residual<'s>(
        &self,
        target: &[u64],
        other: &[u64],
        s: &mut Scratch<'s>,
    ) -> Buffer<'s> {
        let mut buffer = s.take(self.period + 1);
        let folded = &mut buffer[..self.period];
        self.mul_cyclic(folded, other, s);
        folded.iter_mut().for_each(|limb| *limb = !*limb);
        add_cyclic(s.cpu(), folded, target);

        // The residual is `folded + wraps·(B^period − 1)`, and its lowest limb tells `wraps`.
        let lowest = target[0].wrapping_sub(self.limbs[0].wrapping_mul(other[0]));
        let wraps = folded[0].wrapping_sub(lowest);
        buffer[self.period] = wraps;
        if wraps.cast_signed() < 0 {
            add_limb(&mut buffer, wraps.wrapping_neg());
        } else {
            sub_limb(&mut buffer, wraps);
        }
        buffer
    }
}
