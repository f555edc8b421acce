//! Cyclic convolution of limbs by a number-theoretic transform modulo three primes.
//!
//! A coefficient is a limb, or a slightly narrower digit where limbs would overflow the primes. A
//! *spectrum* of length L is 3L words: one row for each prime.

mod butterflies;
mod digits;
mod plan;
mod primes;
mod tasks;

use alloc::vec::Vec;

pub(crate) use self::digits::Coefficients;
#[cfg(feature = "rings")]
pub(crate) use self::digits::{RADICES, TOP_OFFSET};
pub(crate) use self::plan::{MAX_TERMS, MOST_STRETCH, Plan};
use crate::arch::Cpu;
use crate::limbs::buffer::Buffer;
use crate::{parallel, progress};

#[cfg(feature = "internals")]
std::thread_local! {
    /// The residues that went through a forward transform on this thread: a measure of work for tests.
    pub(crate) static TRANSFORMED: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}

/// For each prime, roots of unity in bit-reversed order, in the form of one back end.
#[derive(Default)]
pub(crate) struct Roots([Vec<u64>; 3]);

impl Roots {
    /// Makes the tables serve every transform of up to `len` digits.
    pub(crate) fn extend(&mut self, cpu: Cpu, len: usize) {
        let needed = 1 << (len.ilog2().min(primes::MAX_LOG as u32) - 1);
        for (prime, table) in self.0.iter_mut().enumerate() {
            let known = table.len();
            if known < needed {
                table.reserve_exact(needed - known);
                table.resize(needed, 0);
                cpu.with_field(tasks::ExtendRoots { prime, table, known });
            }
        }
    }

    /// From a length of `shared_len` on, the work of the transform is shared with other threads.
    pub(crate) fn transform(&mut self, cpu: Cpu, plan: Plan, shared_len: usize) -> Transform<'_> {
        self.extend(cpu, 1 << plan.len.trailing_zeros());
        let roots = self.0.each_ref().map(|table| &table[..plan.roots()]);
        Transform { cpu, roots, len: plan.len, width: plan.width, shared_len }
    }

    /// The words that the tables hold.
    #[cfg(feature = "std")]
    pub(crate) fn words(&self) -> usize {
        3 * self.0[0].len()
    }
}

/// The operations on spectra of one length.
#[derive(Clone, Copy)]
pub(crate) struct Transform<'a> {
    cpu: Cpu,
    roots: [&'a [u64]; 3],
    len: usize,
    width: u32,
    shared_len: usize,
}

/// A transform that does not borrow its roots.
pub(crate) struct OwnTransform<'a> {
    bare: Transform<'static>,
    roots: Buffer<'a>,
}

impl OwnTransform<'_> {
    pub(crate) fn get(&self) -> Transform<'_> {
        let len = self.roots.len() / 3;
        Transform { roots: [0, 1, 2].map(|prime| &self.roots[prime * len..][..len]), ..self.bare }
    }
}

impl Transform<'_> {
    /// Copies the roots of the three primes to a buffer that just holds them.
    pub(crate) fn own(self, mut roots: Buffer<'_>) -> OwnTransform<'_> {
        for (copy, table) in roots.chunks_mut(self.roots[0].len()).zip(self.roots) {
            copy.copy_from_slice(table);
        }
        let Self { cpu, len, width, shared_len, .. } = self;
        OwnTransform { bare: Transform { cpu, roots: [&[]; 3], len, width, shared_len }, roots }
    }

    /// Runs two jobs on spectra of this length, side by side where that pays.
    pub(crate) fn join<A, B: Send>(
        self,
        a: impl FnOnce() -> A,
        b: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        parallel::join_if(self.len >= self.shared_len, a, b)
    }

    fn each_prime<T: Send>(self, [a, b, c]: [T; 3], job: impl Fn(usize, T) + Sync) {
        let shared = self.len / 4 >= self.shared_len;
        parallel::join_if(
            shared,
            || parallel::join_if(shared, || job(0, a), || job(1, b)),
            || job(2, c),
        );
    }

    fn rows(self, spectrum: &mut [u64]) -> [&mut [u64]; 3] {
        let (first, rest) = spectrum.split_at_mut(self.len);
        let (second, rest) = rest.split_at_mut(self.len);
        [first, second, &mut rest[..self.len]]
    }

    fn row(self, spectrum: &[u64], prime: usize) -> &[u64] {
        &spectrum[prime * self.len..][..self.len]
    }

    fn forward_row(self, prime: usize, data: &mut [u64], limbs: &[u64]) {
        #[cfg(feature = "internals")]
        TRANSFORMED.set(TRANSFORMED.get() + data.len() as u64);
        progress::pause(data.len());
        let (roots, width) = (self.roots[prime], self.width);
        self.cpu.with_field(tasks::Forward { prime, roots, data, limbs, width });
    }

    fn backward_row(self, prime: usize, data: &mut [u64]) {
        progress::pause(data.len());
        self.cpu.with_field(tasks::Backward { prime, roots: self.roots[prime], data });
    }

    /// Sets `spectrum` to that of `limbs`, which are no more than the period.
    pub(crate) fn forward(self, spectrum: &mut [u64], limbs: &[u64]) {
        self.each_prime(self.rows(spectrum), |prime, row| self.forward_row(prime, row, limbs));
    }

    /// Sets `out` to the low limbs of the convolution of `limbs` with the factor of `spectrum`, and
    /// returns the carry beyond them. `work` has the size of a spectrum.
    pub(crate) fn convolve(
        self,
        out: &mut [u64],
        limbs: &[u64],
        spectrum: &[u64],
        work: &mut [u64],
    ) -> i128 {
        self.each_prime(self.rows(work), |prime, x| {
            self.forward_row(prime, x, limbs);
            self.cpu.with_field(tasks::Scale { prime, x, y: self.row(spectrum, prime) });
            self.backward_row(prime, x);
        });
        digits::join(out, self.recombine(work), self.width)
    }

    /// `x ← x·y` on spectra, which then goes to [`Transform::coefficients`].
    #[cfg(feature = "rings")]
    pub(crate) fn scale(self, x: &mut [u64], y: &[u64]) {
        for (prime, x) in self.rows(x).into_iter().enumerate() {
            self.cpu.with_field(tasks::Scale { prime, x, y: self.row(y, prime) });
        }
    }

    /// `(x, y) ← (m₀x ± m₁y, m₃y ± m₂x)` on spectra, which then go to [`Transform::backward`].
    pub(crate) fn mix(self, [x, y]: [&mut [u64]; 2], m: [&[u64]; 4], subtract: bool) {
        let half = |x: [&mut [u64]; 3], y: [&mut [u64]; 3], start: usize| {
            for (prime, (x, y)) in x.into_iter().zip(y).enumerate() {
                let m = m.map(|entry| &self.row(entry, prime)[start..]);
                self.cpu.with_field(tasks::Mix { prime, x, y, m, subtract });
            }
        };
        let ((x_low, x_high), (y_low, y_high)) = (self.halves(x), self.halves(y));
        let (low, high) = (|| half(x_low, y_low, 0), || half(x_high, y_high, self.len / 2));
        parallel::join_if(self.len / 4 >= self.shared_len, low, high);
    }

    /// `out ← m₀x ± m₁y` on spectra, which then goes to [`Transform::backward`].
    pub(crate) fn dot(self, out: &mut [u64], xy: [&[u64]; 2], m: [&[u64]; 2], subtract: bool) {
        self.each_prime(self.rows(out), |prime, out| {
            let [xy, m] = [xy, m].map(|both| both.map(|spectrum| self.row(spectrum, prime)));
            self.cpu.with_field(tasks::Dot { prime, out, xy, m, subtract });
        });
    }

    fn halves(self, spectrum: &mut [u64]) -> ([&mut [u64]; 3], [&mut [u64]; 3]) {
        let [a, b, c] = self.rows(spectrum).map(|row| row.split_at_mut(self.len / 2));
        ([a.0, b.0, c.0], [a.1, b.1, c.1])
    }

    /// Sets `out` to the value of a spectrum from [`Transform::mix`], in two's complement.
    pub(crate) fn backward(self, out: &mut [u64], spectrum: &mut [u64]) {
        digits::join(out, self.coefficients(spectrum), self.width);
    }

    /// The coefficients of a spectrum from [`Transform::mix`] or [`Transform::scale`].
    pub(crate) fn coefficients(self, spectrum: &mut [u64]) -> Coefficients<'_> {
        self.each_prime(self.rows(spectrum), |prime, row| self.backward_row(prime, row));
        self.recombine(spectrum)
    }

    fn recombine(self, residues: &mut [u64]) -> Coefficients<'_> {
        self.cpu.with_field(tasks::Garner { rows: self.rows(residues), len: self.len });
        Coefficients(self.rows(residues).map(|row| &*row))
    }
}
