//! Multiplication and division by powers of two.

#[cfg(feature = "alloc")]
use super::{Buffer, Scratch, assign};
use crate::arch::Cpu;

/// Sets `out`, of the length of `x`, to `x << count` for `count < 64`. Returns the bits pushed out.
#[inline]
pub(crate) fn shift_left(cpu: Cpu, out: &mut [u64], x: &[u64], count: u32) -> u64 {
    let (Some(&top), 1..) = (x.last(), count) else {
        out.copy_from_slice(x);
        return 0;
    };
    out[0] = x[0] << count;
    cpu.funnel(&mut out[1..], x, 64 - count);
    top >> (64 - count)
}

/// Sets `out`, of the length of `x`, to `x >> count` for `count < 64`.
#[inline(always)]
pub(crate) fn shift_right(cpu: Cpu, out: &mut [u64], x: &[u64], count: u32) {
    let Some(&top) = x.last() else { return };
    if count == 0 && x.len() > 8 {
        return out.copy_from_slice(x);
    }
    // For short operands the loop is cheaper than a branch on the count, which is often zero.
    cpu.funnel(out, x, count);
    out[x.len() - 1] = top >> count;
}

/// `x >>= count`. The limbs that fall free become zero.
pub(crate) fn shift_right_in_place(x: &mut [u64], count: u64) {
    let (skip, count) = split(count.min(64 * x.len() as u64));
    let len = x.len() - skip;
    x.copy_within(skip.., 0);
    x[len..].fill(0);
    if count != 0 {
        let x = &mut x[..len];
        for i in 1..len {
            x[i - 1] = x[i - 1] >> count | x[i] << (64 - count);
        }
        x[len - 1] >>= count;
    }
}

/// A bit count as whole limbs and the rest.
#[inline]
pub(crate) fn split(count: u64) -> (usize, u32) {
    ((count / 64) as usize, (count % 64) as u32)
}

/// `x << count`, trimmed.
#[inline]
#[cfg(feature = "alloc")]
pub(crate) fn shifted_left<'a>(x: &[u64], count: u64, s: &mut Scratch<'a>) -> Buffer<'a> {
    let (skip, count) = split(count);
    let mut buffer = s.take(skip + x.len() + 1);
    let (zeros, out) = buffer.split_at_mut(skip);
    assign(zeros, &[]);
    out[x.len()] = shift_left(s.cpu(), &mut out[..x.len()], x, count);
    buffer.trimmed()
}

/// `x >> count`, trimmed.
#[inline]
#[cfg(feature = "alloc")]
pub(crate) fn shifted_right<'a>(x: &[u64], count: u64, s: &mut Scratch<'a>) -> Buffer<'a> {
    let (skip, count) = split(count);
    let x = x.get(skip..).unwrap_or_default();
    let mut buffer = s.take(x.len());
    shift_right(s.cpu(), &mut buffer, x, count);
    buffer.trimmed()
}

/// The 64 bits of `x` from bit `start` up.
#[inline]
pub(crate) fn word_at(x: &[u64], start: u64) -> u64 {
    let (at, count) = split(start);
    let limb = |at: usize| x.get(at).copied().unwrap_or(0);
    (super::double(limb(at), limb(at + 1)) >> count) as u64
}

/// The high limb of `(high·B + low) << count`, for `count < 64`. On AMD's CPUs, a shift of both words at
/// once is slower than these.
#[inline(always)]
pub(crate) fn funnel_left(low: u64, high: u64, count: u32) -> u64 {
    high << (count % 64) | low >> 1 >> (!count % 64)
}

/// The low limb of `(high·B + low) >> count`, for `count < 64`.
#[inline(always)]
pub(crate) fn funnel_right(low: u64, high: u64, count: u32) -> u64 {
    low >> (count % 64) | high << 1 << (!count % 64)
}

/// Shifts an array with `top` above it down by `count ≤ 64` bits, in a loop that the compiler unrolls.
#[inline(always)]
pub(crate) fn shift_array<const N: usize>(x: &mut [u64; N], top: u64, count: u32) {
    for at in 0..N {
        x[at] = (super::double(x[at], x.get(at + 1).copied().unwrap_or(top)) >> count) as u64;
    }
}
