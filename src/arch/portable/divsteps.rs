//! Runs of divsteps. Each number's low bits share a word with its row of the matrix.

pub(crate) const RUN_STEPS: u32 = 20;

/// `[u, v, q, r]`, which maps `(f, g)` to `(u·f + v·g, q·f + r·g)` over 2 to the number of steps.
/// The sizes in a row sum to at most that power.
pub(crate) type Matrix = [i64; 4];

/// What a run does to the Jacobi symbol; docs/constant-time.md has the rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Trace {
    /// The lowest bit is the parity of the steps that start from f ≡ ±3 (mod 8), and of those that
    /// take f from 1 to 3 (mod 4).
    pub(crate) flips: u64,
    /// The whole half-turns that the row `(u, v)` has made, modulo 4.
    pub(crate) turns: u64,
}

/// A run with its trace, by masks.
#[cfg_attr(any(x86_kernels, neon_kernels), allow(dead_code, reason = "it is their reference"))]
#[inline(always)]
pub(crate) fn masked_run(zeta: &mut i64, f: i64, g: i64) -> (Matrix, Trace) {
    packed(zeta, f, g, with_masks)
}

/// A word has three fields of 21 bits and more: the number, and above it the negated row. An entry
/// lies in (−2^20, 2^20], so its negative fits.
#[inline(always)]
pub(in crate::arch) fn packed(
    zeta: &mut i64,
    f: i64,
    g: i64,
    steps: impl FnOnce([i64; 3]) -> [i64; 5],
) -> (Matrix, Trace) {
    let [next, f, g, before, either] = steps([
        *zeta,
        (f << 43 >> 43).wrapping_sub(1 << 41),
        (g << 43 >> 43).wrapping_sub(1 << 62),
    ]);
    *zeta = next;
    let row = |word: i64| {
        let entries = word.wrapping_add(1 << 20) >> 21;
        let second = entries.wrapping_add(1 << 20) >> 21;
        ((second << 21).wrapping_sub(entries), second.wrapping_neg())
    };
    let ((u, v), (q, r)) = (row(f), row(g));
    // The sign bit of `f` is set while its row points into the upper half-plane.
    let [rises, before, last] = [before ^ either, before, f].map(i64::cast_unsigned);
    let trace = Trace {
        flips: (rises ^ before ^ before >> 1) >> 1 & 1,
        turns: rises >> 63 << 1 | !last >> 63,
    };
    ([u, v, q, r], trace)
}

/// `[zeta, f, g]` after the steps; then the exclusive or, over the steps, of `f` before each, and of
/// the bits that it has before or after. Sums of `f` and `g` must not overflow.
#[inline(always)]
fn with_masks([mut zeta, mut f, mut g]: [i64; 3]) -> [i64; 5] {
    let (mut before, mut either) = (0, 0);
    for _ in 0..RUN_STEPS {
        // The compiler must not learn that these are masks, or it may branch on them.
        let (positive, odd) = core::hint::black_box((zeta >> 63, -(g & 1)));
        let swap = positive & odd;
        let sum = g.wrapping_add((f ^ positive).wrapping_sub(positive) & odd);
        (before, either) = (before ^ f, either ^ (f | g & swap));
        (zeta, f, g) = ((zeta ^ swap).wrapping_sub(1), f ^ ((f ^ g) & swap), sum >> 1);
    }
    [zeta, f, g, before, either]
}
