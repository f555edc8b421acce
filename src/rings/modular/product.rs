//! Products, and windows of them: the choice of algorithm by size.

use alloc::vec;
use alloc::vec::Vec;

use super::field::Field;
use super::spectra::Spectra;
use crate::limbs::Scratch;
use crate::limbs::mul::ntt::MOST_STRETCH;

pub(in crate::rings) fn product(f: Field, a: &[u64], b: &[u64], s: &mut Scratch<'_>) -> Vec<u64> {
    let mut out = vec![0; if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }];
    add_product(f, (&mut out, 0), a, b, s);
    out
}

/// Adds to `out` the coefficients of `a·b` from `start` on.
pub(super) fn add_product(
    f: Field,
    (out, start): (&mut [u64], usize),
    a: &[u64],
    b: &[u64],
    s: &mut Scratch<'_>,
) {
    let end = start + out.len();
    let (a, b) = (&a[..a.len().min(end)], &b[..b.len().min(end)]);
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let Some(degree) = short.len().checked_sub(1) else { return };
    let reach = out.len().min((long.len() + degree).saturating_sub(start));
    let out = &mut out[..reach];
    if short.len().min(reach) < s.thresholds().polynomial_transform {
        return schoolbook(f, (out, start), long, short, s);
    }
    // This length gives the window in one piece.
    let whole = (reach + degree.min(start)).max(long.len() + degree - start);
    let mut s = s.frame();
    if let Some(spectra) = Spectra::new([[short]], whole.min(MOST_STRETCH * short.len()), &mut s) {
        return spectra.add_product(f, ([out], start), [long], false, &mut s);
    }
    let (low, high) = short.split_at(short.len() / 2);
    add_product(f, (out, start), long, low, &mut s);
    let above = out.get_mut(low.len().saturating_sub(start)..).unwrap_or_default();
    add_product(f, (above, start.saturating_sub(low.len())), long, high, &mut s);
}

/// For a window within the product. Each coefficient is reduced once.
fn schoolbook(f: Field, (out, start): (&mut [u64], usize), a: &[u64], b: &[u64], s: &Scratch<'_>) {
    let cpu = s.cpu();
    cpu.specialised(
        #[inline(always)]
        |cpu| {
            for (power, sum) in (start..).zip(out) {
                let highest = power.min(b.len() - 1);
                let pairs = a[power - highest..].iter().zip(b[..=highest].iter().rev());
                *sum = f.add(*sum, f.dot(cpu, pairs));
            }
        },
    );
}
