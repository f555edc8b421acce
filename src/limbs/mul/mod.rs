//! Multiplication: the choice of algorithm by size.

pub(crate) mod ahead;
mod basecase;
mod factor;
mod karatsuba;
pub(crate) mod matrix;
pub(crate) mod ntt;
mod transformed;

use alloc::vec::Vec;

pub(crate) use basecase::scale;
pub(crate) use factor::Factor;

use self::ntt::{MOST_STRETCH, Plan};
use self::transformed::Transformed;
use super::add::{add, add_row, negate, sub, sub_limb};
use super::config::Config;
use super::{Buffer, Scratch, assign, past_zero_limbs, with_scratch};

/// Sets `out`, as long as both factors together, to `a·b`.
#[inline]
pub(crate) fn mul(out: &mut [u64], a: &[u64], b: &[u64], s: &mut Scratch<'_>) {
    debug_assert_eq!(out.len(), a.len() + b.len());
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    match *short {
        [limb] => basecase::by_limb(s.cpu(), out, long, limb),
        _ => by_size(out, long, short, s),
    }
}

/// The product of factors that are not empty, in an empty vector that has room for it. Short ones take no
/// scratch, and long ones the caller's if there is any.
#[inline(always)]
pub(crate) fn into_vec(
    out: Vec<u64>,
    [a, b]: [&[u64]; 2],
    s: Option<&mut Scratch<'_>>,
) -> Vec<u64> {
    /// No other method is worth looking up for rows this short.
    const FEW: usize = 8;
    #[inline(never)]
    fn in_general(
        mut out: Vec<u64>,
        long: &[u64],
        short: &[u64],
        s: Option<&mut Scratch<'_>>,
    ) -> Vec<u64> {
        out.resize(long.len() + short.len(), 0);
        match (short, s) {
            (&[limb], _) => out[long.len()] = Config::cpu().add_mul(&mut out, long, limb),
            (_, Some(s)) => by_size(&mut out, long, short, s),
            (_, None) => {
                with_scratch(long.len(), short.len(), |s| by_size(&mut out, long, short, s))
            }
        }
        out
    }
    let (cpu, (long, short)) = (Config::cpu(), if a.len() < b.len() { (b, a) } else { (a, b) });
    let thresholds = || Config::current().thresholds;
    let takes_rows = long.len() <= FEW
        || (2..thresholds().karatsuba.min(thresholds().transform)).contains(&short.len())
            && !basecase::suits_vectors(short.len(), long.len(), cpu)
            && !has_low_zeros(long, short);
    if takes_rows { cpu.product_in(out, long, short) } else { in_general(out, long, short, s) }
}

/// Whether a factor ends in zero limbs, as fixed-point numbers and the parts of a float do.
#[inline(always)]
fn has_low_zeros(a: &[u64], b: &[u64]) -> bool {
    matches!((a, b), ([0, 0, ..], _) | (_, [0, 0, ..]))
}

fn by_size(out: &mut [u64], long: &[u64], short: &[u64], s: &mut Scratch<'_>) {
    if has_low_zeros(long, short) {
        let [a, b] = [long, short].map(past_zero_limbs);
        let (zeros, rest) = out.split_at_mut(out.len() - a.len() - b.len());
        zeros.fill(0);
        mul(rest, a, b, s);
    } else if short.len() >= s.thresholds().transform
        && let Some(plan) = cheapest_plan(short.len(), long.len(), 1, 2, s)
    {
        let mut s = s.frame();
        match nearly_enough(plan, short.len(), long.len(), &s) {
            Some(plan) => unwrapped(out, long, short, plan, &mut s),
            None => Transformed::new(short, plan, &mut s).mul(out, long, &mut s),
        }
    } else if short.len() < s.thresholds().karatsuba {
        basecase::mul(out, long, short, s);
    } else if short.len() > long.len().div_ceil(2) {
        karatsuba::mul(out, [long, short], mul, s);
    } else {
        in_pieces(out, long, short, short.len(), s);
    }
}

/// `a·b`, trimmed.
#[inline]
pub(crate) fn product<'a>(a: &[u64], b: &[u64], s: &mut Scratch<'a>) -> Buffer<'a> {
    let mut out = s.take(a.len() + b.len());
    mul(&mut out, a, b, s);
    out.trimmed()
}

/// `x += a·b` modulo B to the length of `x`.
pub(crate) fn add_product(x: &mut [u64], a: &[u64], b: &[u64], s: &mut Scratch<'_>) {
    match (a, b) {
        ([], _) | (_, []) => {}
        (&[limb], other) | (other, &[limb]) => add_row(s.cpu(), x, other, limb),
        _ => _ = add(s.cpu(), x, &product(a, b, &mut s.frame())),
    }
}

/// Sets `out` to `cut·whole`, taking `size` limbs of `cut` at a time.
fn in_pieces(out: &mut [u64], cut: &[u64], whole: &[u64], size: usize, s: &mut Scratch<'_>) {
    out.fill(0);
    for (index, piece) in cut.chunks(size).enumerate() {
        add_product(&mut out[index * size..], piece, whole, s);
    }
}

/// The cheapest plan for `short` limbs times `long` limbs taken in pieces, given how many transforms
/// are needed `once` and how many for `each` piece. A coefficient sums `each / 2` such products.
fn cheapest_plan(short: usize, long: usize, once: u64, each: u64, s: &Scratch<'_>) -> Option<Plan> {
    let mut plan = s.plan(short + 1, each as usize / 2 * short)?;
    let mut best = (u64::MAX, plan);
    loop {
        let pieces = long.div_ceil(plan.piece(short)).max(1) as u64;
        // Packing and recombining cost about as much as eight layers, and a call as 64 limbs.
        let layers = u64::from(plan.len().next_power_of_two().ilog2()) + 8;
        let cost = (once + each * pieces).saturating_mul((plan.len() as u64 + 64) * layers);
        best = if cost < best.0 { (cost, plan) } else { best };
        match plan.longer() {
            Some(longer) if pieces > 1 && longer.len() / MOST_STRETCH <= short => plan = longer,
            // Near the longest transform, pieces are so short that Karatsuba's split is cheaper.
            _ => return Some(best.1).filter(|_| pieces == 1 || plan.piece(short) >= short / 2),
        }
    }
}

/// A plan whose period falls short of the product only by what narrow digits lose, if `cheapest`
/// has those and is no shorter.
fn nearly_enough(cheapest: Plan, short: usize, long: usize, s: &Scratch<'_>) -> Option<Plan> {
    let all = short + long;
    if cheapest.period() == cheapest.len() {
        return None;
    }
    s.plan(long.max(all - all / 16), short)
        .filter(|plan| plan.period() < all && plan.len() <= cheapest.len())
}

/// Sets `out` to `a·b` from its residues modulo B^period − 1 and modulo B to the limbs beyond.
fn unwrapped(out: &mut [u64], a: &[u64], b: &[u64], plan: Plan, s: &mut Scratch<'_>) {
    let (cpu, (wrapped, high)) = (s.cpu(), out.split_at_mut(plan.period()));
    {
        let mut s = s.frame();
        Transformed::new(b, plan, &mut s).mul_cyclic(wrapped, a, &mut s);
    }
    // The product is `wrapped + k·(B^period − 1)`, so k ≡ wrapped − product in the low limbs. It is
    // not negative, as only a product of zero could be less than its residue, and that leaves zero.
    let low = product(&a[..high.len().min(a.len())], &b[..high.len().min(b.len())], s);
    assign(high, &low[..low.len().min(high.len())]);
    negate(high);
    add(cpu, high, wrapped);
    let borrow = sub(cpu, wrapped, high);
    sub_limb(high, u64::from(borrow));
}
