//! Products of limbs from their 32-bit halves.
//!
//! WebAssembly has no product of 128 bits, and the compiler makes each a library call. It has no carry flag
//! either, so every sum here stays within 64 bits. Only [`mix`] branches on the data.

/// Whether the portable kernels take these forms.
pub(crate) const IN_HALVES: bool = cfg!(in_halves);

const HALF: u64 = u32::MAX as u64;

/// `a·b + c + carry`, as a limb and the limb carried.
#[inline(always)]
pub(crate) const fn mul_add(a: u64, b: u64, c: u64, carry: u64) -> (u64, u64) {
    /// A product of two halves and two more halves just fit a limb.
    #[inline(always)]
    const fn step(x: u64, y: u64, u: u64, v: u64) -> u64 {
        x.wrapping_mul(y).wrapping_add(u).wrapping_add(v)
    }
    let first = step(a & HALF, b & HALF, c & HALF, carry & HALF);
    let second = step(a >> 32, b & HALF, c >> 32, first >> 32);
    let third = step(a & HALF, b >> 32, second & HALF, carry >> 32);
    (first & HALF | third << 32, step(a >> 32, b >> 32, second >> 32, third >> 32))
}

#[inline(always)]
pub(in crate::arch) const fn product(a: u64, b: u64) -> u128 {
    (mul_add(a, b, 0, 0).1 as u128) << 64 | a.wrapping_mul(b) as u128
}

#[inline(always)]
pub(in crate::arch) fn signed_product(a: i64, b: i64) -> i128 {
    let ([a0, b0], [a1, b1]) = ([a, b].map(|x| x & HALF as i64), [a >> 32, b >> 32]);
    let second = a1 * b0 + ((a0 as u64 * b0 as u64) >> 32) as i64;
    let third = a0 * b1 + (second & HALF as i64);
    i128::from(a1 * b1 + (second >> 32) + (third >> 32)) << 64
        | i128::from(a.wrapping_mul(b) as u64)
}

/// `x += y·m`, or `x −= y·m` if `SUBTRACT`. Returns the limb carried or borrowed.
#[inline(always)]
pub(in crate::arch) fn add_mul<const SUBTRACT: bool>(x: &mut [u64], y: &[u64], m: u64) -> u64 {
    // A difference is the complement of a sum: x − p = !(!x + p).
    let flip = |limb: u64| if SUBTRACT { !limb } else { limb };
    x.iter_mut().zip(y).fold(0, |carry, (x, &y)| {
        let (low, high) = mul_add(y, m, flip(*x), carry);
        *x = flip(low);
        high
    })
}

/// One row `u·x + v·y` of [`mix`], with the factors in signed halves.
#[derive(Clone, Copy)]
struct Row {
    low: [u64; 2],
    high: [u64; 2],
    /// The sum of the negative halves' magnitudes. With 2^32 times this added, no sum is negative.
    offset: u64,
    carry: u64,
}

impl Row {
    /// `None` unless the four halves' magnitudes add up to less than 2^32, so that every sum fits a limb.
    #[inline(always)]
    fn new(factors: [i64; 2]) -> Option<Self> {
        let low = factors.map(|factor| i64::from(factor as i32));
        let high = factors.map(|factor| (factor >> 32) + (factor >> 31 & 1));
        let all = [low[0], low[1], high[0], high[1]];
        let offset = all.iter().map(|&half| half.min(0).unsigned_abs()).sum();
        let [low, high] = [low, high].map(|halves| halves.map(|half| half as u64));
        (all.iter().map(|half| half.unsigned_abs()).sum::<u64>() <= HALF).then_some(Self {
            low,
            high,
            offset,
            carry: offset << 32,
        })
    }

    /// Takes half a limb of each number, and gives half a limb of the result.
    #[inline(always)]
    fn step(&mut self, x: u32, y: u32) -> u32 {
        let dot =
            |[u, v]: [u64; 2]| u.wrapping_mul(x.into()).wrapping_add(v.wrapping_mul(y.into()));
        let sum = dot(self.low).wrapping_add(self.carry);
        self.carry = dot(self.high).wrapping_add(self.offset * HALF).wrapping_add(sum >> 32);
        sum as u32
    }
}

/// `Cpu::mix`, with one carry for four products. It declines the few matrices whose sums might not fit.
#[inline(always)]
pub(in crate::arch) fn mix<const SUBTRACT: bool>(
    x: &mut [u64],
    y: &mut [u64],
    m: &[u64; 4],
) -> Option<[u64; 2]> {
    let other = |entry: u64| if SUBTRACT { -(entry as i64) } else { entry as i64 };
    let (mut top, mut bottom) =
        (Row::new([m[0] as i64, other(m[1])])?, Row::new([other(m[2]), m[3] as i64])?);
    for (x, y) in split(x).iter_mut().zip(split(y)) {
        for half in if cfg!(target_endian = "little") { [0, 1] } else { [1, 0] } {
            (x[half], y[half]) = (top.step(x[half], y[half]), bottom.step(x[half], y[half]));
        }
    }
    Some([top, bottom].map(|row| row.carry.wrapping_sub(row.offset << 32)))
}

/// The halves of each limb, as they lie in memory.
#[inline(always)]
fn split(limbs: &mut [u64]) -> &mut [[u32; 2]] {
    // SAFETY: two `u32` have the size of a `u64` and no stricter alignment, and both take any bits.
    unsafe { core::slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), limbs.len()) }
}
