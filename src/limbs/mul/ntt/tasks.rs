//! The stages of a transform product, each as a task that any field can run.

use super::butterflies::transform;
use super::digits::{BLOCK, cut};
use super::primes::{Constants, PRIMES, multiplier};
use crate::arch::field::{Field, FieldTask, Prime};

/// A vector of a wide spectrum, made ready to multiply by.
#[inline(always)]
fn load_factor<F: Field>(f: F, spectrum: &[u64]) -> [F::Vector; 2] {
    f.factor(f.root(f.narrow(f.load(spectrum))))
}

/// Extends a table of roots whose first `known` entries are set: none, or a power of two from 8.
pub(super) struct ExtendRoots<'a> {
    pub(super) prime: usize,
    pub(super) table: &'a mut [u64],
    pub(super) known: usize,
}

impl FieldTask for ExtendRoots<'_> {
    fn prime(&self) -> Prime {
        PRIMES[self.prime]
    }

    #[inline(always)]
    fn run<F: Field>(self, f: F) {
        let constants = Constants::of::<F>(self.prime);
        for at in (0..8).step_by(F::LANES) {
            f.store(&mut self.table[at..], f.root(f.import(f.load(&constants.first_roots[at..]))));
        }
        let mut known = self.known.max(8);
        while known < self.table.len() {
            let w = multiplier(f, &constants.unity[known.ilog2() as usize + 2..], 1);
            let (old, new) = self.table.split_at_mut(known);
            for (old, new) in old.chunks_exact(F::LANES).zip(new.chunks_exact_mut(F::LANES)) {
                f.store(new, f.root(f.mul(f.load(old), w)));
            }
            known *= 2;
        }
    }
}

/// Sets `data` to the narrow residues of the digits of `limbs`, padded with zeros.
#[inline(always)]
fn import<F: Field>(f: F, data: &mut [u64], limbs: &[u64], width: u32) {
    if width == 64 {
        return import_words(f, data, limbs);
    }
    let mut blocks = data.chunks_exact_mut(BLOCK);
    for (limbs, data) in limbs.chunks(width as usize / 2).zip(&mut blocks) {
        import_words(f, data, &cut(limbs, width));
    }
    blocks.for_each(|data| data.fill(0));
}

#[inline(always)]
fn import_words<F: Field>(f: F, data: &mut [u64], limbs: &[u64]) {
    let whole = limbs.len() / F::LANES * F::LANES;
    for (data, limbs) in data.chunks_exact_mut(F::LANES).zip(limbs.chunks_exact(F::LANES)) {
        f.store(data, f.import(f.load(limbs)));
    }
    let rest = &mut data[whole..];
    // All-zero bits are the residue zero in every field.
    rest.fill(0);
    if whole < limbs.len() {
        rest[..limbs.len() - whole].copy_from_slice(&limbs[whole..]);
        f.store(rest, f.import(f.load(rest)));
    }
}

/// The layer that splits a length 3m into three cyclic transforms of length m, or its transpose.
/// Takes and leaves narrow residues.
///
/// With η a cube root of unity, `x^m − η^t` becomes `y^m − 1` under `x = ζ^t·y`, where ζ^m = η.
/// As 3 does not divide m, ζ is itself a cube root of unity, and the twist has period 3.
#[inline(always)]
fn radix3_pass<F: Field, const FORWARD: bool>(f: F, data: &mut [u64], constants: &Constants) {
    let third = data.len() / 3;
    let eta = multiplier(f, &constants.thirds[0][1..], 1);
    let mut twists = [[eta; 2]; 3];
    for (phase, twist) in twists.iter_mut().enumerate() {
        let start = phase * F::LANES % 3;
        twist[0] = multiplier(f, &constants.thirds[third % 3 - 1][start..], F::LANES);
        twist[1] = multiplier(f, &constants.thirds[2 - third % 3][start..], F::LANES);
    }
    let (a, rest) = data.split_at_mut(third);
    let (b, c) = rest.split_at_mut(third);
    let rows = b.chunks_exact_mut(F::LANES).zip(c.chunks_exact_mut(F::LANES));
    let mut phase = 0;
    for (a, (b, c)) in a.chunks_exact_mut(F::LANES).zip(rows) {
        let twist = twists[phase];
        phase = if phase == 2 { 0 } else { phase + 1 };
        let (x0, mut x1, mut x2) = (f.load(a), f.load(b), f.load(c));
        if !FORWARD {
            (x1, x2) = (f.mul(x1, twist[0]), f.mul(x2, twist[1]));
        }
        let turned = f.mul(f.sub(x1, x2), eta);
        let y1 = f.add(f.narrow_if_tight(f.sub(x0, x2)), turned);
        let y2 = f.sub(f.narrow_if_tight(f.sub(x0, x1)), turned);
        f.store(a, f.narrow(f.add(f.narrow_if_tight(f.add(x0, x1)), x2)));
        f.store(b, if FORWARD { f.mul(y1, twist[0]) } else { f.narrow(y1) });
        f.store(c, if FORWARD { f.mul(y2, twist[1]) } else { f.narrow(y2) });
    }
}

/// Sets `data` to the wide spectrum of `limbs`, whose digits are no more than `data`.
pub(super) struct Forward<'a> {
    pub(super) prime: usize,
    pub(super) roots: &'a [u64],
    pub(super) data: &'a mut [u64],
    pub(super) limbs: &'a [u64],
    pub(super) width: u32,
}

impl FieldTask for Forward<'_> {
    fn prime(&self) -> Prime {
        PRIMES[self.prime]
    }

    #[inline(always)]
    fn run<F: Field>(self, f: F) {
        let len = self.data.len();
        // If the upper half is zero, the first layer only copies the lower.
        let halved =
            len.is_power_of_two() && self.limbs.len() <= len / 64 * self.width as usize / 2;
        let size = if halved { len / 2 } else { 1 << len.trailing_zeros() };
        import(f, &mut self.data[..if halved { size } else { len }], self.limbs, self.width);
        if halved {
            self.data.copy_within(..size, size);
        } else if size < len {
            radix3_pass::<F, true>(f, self.data, Constants::of::<F>(self.prime));
        }
        for (i, block) in self.data.chunks_exact_mut(size).enumerate() {
            transform::<F, true>(f, block, self.roots, if halved { i } else { 0 });
        }
    }
}

/// Turns a narrow spectrum into scaled coefficients, in reversed order.
pub(super) struct Backward<'a> {
    pub(super) prime: usize,
    pub(super) roots: &'a [u64],
    pub(super) data: &'a mut [u64],
}

impl FieldTask for Backward<'_> {
    fn prime(&self) -> Prime {
        PRIMES[self.prime]
    }

    #[inline(always)]
    fn run<F: Field>(self, f: F) {
        let size = 1 << self.data.len().trailing_zeros();
        for block in self.data.chunks_exact_mut(size) {
            transform::<F, false>(f, block, self.roots, 0);
        }
        if size < self.data.len() {
            radix3_pass::<F, false>(f, self.data, Constants::of::<F>(self.prime));
        }
    }
}

/// `x ← x·y` pointwise, from wide spectra to a narrow one.
pub(super) struct Scale<'a> {
    pub(super) prime: usize,
    pub(super) x: &'a mut [u64],
    pub(super) y: &'a [u64],
}

impl FieldTask for Scale<'_> {
    fn prime(&self) -> Prime {
        PRIMES[self.prime]
    }

    #[inline(always)]
    fn run<F: Field>(self, f: F) {
        let f = f.brief();
        for (x, y) in self.x.chunks_exact_mut(F::LANES).zip(self.y.chunks_exact(F::LANES)) {
            let factor = load_factor(f, x);
            f.store(x, f.mul(f.load(y), factor));
        }
    }
}

/// `(x, y) ← (m₀x ± m₁y, m₃y ± m₂x)` pointwise, from wide spectra to narrow ones.
pub(super) struct Mix<'a> {
    pub(super) prime: usize,
    pub(super) x: &'a mut [u64],
    pub(super) y: &'a mut [u64],
    pub(super) m: [&'a [u64]; 4],
    pub(super) subtract: bool,
}

impl FieldTask for Mix<'_> {
    fn prime(&self) -> Prime {
        PRIMES[self.prime]
    }

    #[inline(always)]
    fn run<F: Field>(self, f: F) {
        let (f, [m0, m1, m2, m3]) = (f.brief(), self.m);
        let first = m0.chunks_exact(F::LANES).zip(m1.chunks_exact(F::LANES));
        let second = m2.chunks_exact(F::LANES).zip(m3.chunks_exact(F::LANES));
        let pairs = self.x.chunks_exact_mut(F::LANES).zip(self.y.chunks_exact_mut(F::LANES));
        for ((x, y), ((m0, m1), (m2, m3))) in pairs.zip(first.zip(second)) {
            let u = load_factor(f, x);
            let v = load_factor(f, y);
            let first = f.mul_two([(f.load(m0), u), (f.load(m1), v)], self.subtract);
            let second = f.mul_two([(f.load(m3), v), (f.load(m2), u)], self.subtract);
            f.store(x, f.narrow(first));
            f.store(y, f.narrow(second));
        }
    }
}

/// One of the two results of [`Mix`], which leaves its inputs as they are.
pub(super) struct Dot<'a> {
    pub(super) prime: usize,
    pub(super) out: &'a mut [u64],
    pub(super) xy: [&'a [u64]; 2],
    pub(super) m: [&'a [u64]; 2],
    pub(super) subtract: bool,
}

impl FieldTask for Dot<'_> {
    fn prime(&self) -> Prime {
        PRIMES[self.prime]
    }

    #[inline(always)]
    fn run<F: Field>(self, f: F) {
        let (f, [x, y], [m0, m1]) = (f.brief(), self.xy, self.m);
        let pairs = x.chunks_exact(F::LANES).zip(y.chunks_exact(F::LANES));
        let terms = pairs.zip(m0.chunks_exact(F::LANES).zip(m1.chunks_exact(F::LANES)));
        for (out, ((x, y), (m0, m1))) in self.out.chunks_exact_mut(F::LANES).zip(terms) {
            let u = load_factor(f, x);
            let v = load_factor(f, y);
            f.store(out, f.narrow(f.mul_two([(f.load(m0), u), (f.load(m1), v)], self.subtract)));
        }
    }
}

/// Turns the output of `Backward` into mixed-radix digits: a coefficient is congruent to
/// `v₀ + p₀·v₁ + p₀p₁·(v₂ − ⌊p₂/2⌋)`, with each `vᵢ` in `[0, pᵢ)`.
pub(super) struct Garner<'a> {
    pub(super) rows: [&'a mut [u64]; 3],
    /// The length of the transform, of which the rows may be a part.
    pub(super) len: usize,
}

impl FieldTask for Garner<'_> {
    fn prime(&self) -> Prime {
        PRIMES[0]
    }

    #[inline(always)]
    fn run<F: Field>(self, f0: F) {
        let (f1, f2) = (f0.with_prime(PRIMES[1]).brief(), f0.with_prime(PRIMES[2]).brief());
        let (c0, c1, c2) = (Constants::of::<F>(0), Constants::of::<F>(1), Constants::of::<F>(2));
        let (kind, log) =
            (usize::from(!self.len.is_power_of_two()), self.len.trailing_zeros() as usize);
        let s0 = multiplier(f0, &c0.scale[kind][log..], 1);
        let s1 = multiplier(f1, &c1.scale[kind][log..], 1);
        let s2 = multiplier(f2, &c2.scale[kind][log..], 1);
        let g01 = multiplier(f1, &c1.garner, 1);
        let (g02, g12) = (multiplier(f2, &c2.garner, 1), multiplier(f2, &c2.garner[1..], 1));
        let half = f2.import(f2.load_repeated(&[PRIMES[2].p / 2], 1));
        let [r0, r1, r2] = self.rows;
        let rest = r1.chunks_exact_mut(F::LANES).zip(r2.chunks_exact_mut(F::LANES));
        for (r0, (r1, r2)) in r0.chunks_exact_mut(F::LANES).zip(rest) {
            let v0 = f0.canonical(f0.mul(f0.load(r0), s0));
            let v1 = f1.canonical(f1.narrow(f1.mul_two([(f1.load(r1), s1), (v0, g01)], true)));
            let partial = f2.narrow_if_tight(f2.mul_two([(f2.load(r2), s2), (v0, g02)], true));
            let raised = f2.narrow_if_tight(f2.add(partial, half));
            let v2 = f2.canonical(f2.narrow(f2.sub(raised, f2.mul(v1, g12))));
            f0.store(r0, f0.export(v0));
            f1.store(r1, f1.export(v1));
            f2.store(r2, f2.export(v2));
        }
    }
}
