//! Multiplication: the choice of algorithm by size.

mod basecase;
mod factor;
mod karatsuba;
pub(crate) mod matrix;
pub(crate) mod ntt;

pub(crate) use factor::Factor;

use super::add::{add, add_limb};
use super::{Buffer, Scratch};

/// Sets `out`, as long as both factors together, to `a·b`.
pub(crate) fn mul(out: &mut [u64], a: &[u64], b: &[u64], s: &mut Scratch<'_>) {
    debug_assert_eq!(out.len(), a.len() + b.len());
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.len() >= s.thresholds().transform {
        if short.len() > s.max_terms() {
            // Beyond what the primes can hold exactly.
            return in_pieces(out, short, long, short.len().div_ceil(2), s);
        }
        let mut s = s.frame();
        let len = ntt_length(short.len(), long.len(), 1, 2);
        Factor::transformed(short, len, &mut s).mul(out, long, &mut s);
    } else if short.len() < s.thresholds().karatsuba {
        basecase::mul(out, long, short, s);
    } else if short.len() > long.len().div_ceil(2) {
        karatsuba::mul(out, long, short, s);
    } else {
        in_pieces(out, long, short, short.len(), s);
    }
}

/// `a·b`, trimmed.
pub(crate) fn product<'a>(a: &[u64], b: &[u64], s: &mut Scratch<'a>) -> Buffer<'a> {
    let mut out = s.take(a.len() + b.len());
    mul(&mut out, a, b, s);
    out.trimmed()
}

/// `x += a·b` modulo B to the length of `x`.
pub(crate) fn add_product(x: &mut [u64], a: &[u64], b: &[u64], s: &mut Scratch<'_>) {
    match (a, b) {
        ([], _) | (_, []) => return,
        (&[limb], other) | (other, &[limb]) => {
            let carry = s.cpu().add_mul(x, other, limb);
            add_limb(x.get_mut(other.len()..).unwrap_or_default(), carry);
            return;
        }
        _ => {}
    }
    let mut s = s.frame();
    let term = product(a, b, &mut s);
    add(s.cpu(), x, &term);
}

/// Sets `out` to `cut·whole`, taking `size` limbs of `cut` at a time.
fn in_pieces(out: &mut [u64], cut: &[u64], whole: &[u64], size: usize, s: &mut Scratch<'_>) {
    out.fill(0);
    for (index, piece) in cut.chunks(size).enumerate() {
        add_product(&mut out[index * size..], piece, whole, s);
    }
}

/// The cheapest transform length for `short` limbs times `long` limbs taken in pieces, given how
/// many transforms are needed `once` and how many for `each` piece.
fn ntt_length(short: usize, long: usize, once: u64, each: u64) -> usize {
    let mut best = (u64::MAX, 0);
    let mut len = ntt::length_for(short + 1);
    loop {
        let pieces = long.div_ceil(len - short + 1).max(1) as u64;
        // Packing and recombining cost about as much as eight layers, and a call as 64 limbs.
        let layers = u64::from(len.next_power_of_two().ilog2()) + 8;
        best = best.min(((once + each * pieces) * (len as u64 + 64) * layers, len));
        if pieces == 1 || len == ntt::MAX_LEN {
            return best.1;
        }
        len = ntt::length_for(len + 1);
    }
}
