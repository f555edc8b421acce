//! Cyclic convolution of limbs by a number-theoretic transform modulo three primes.
//!
//! A limb is a coefficient. A *spectrum* of length L is 3L words: one row for each prime.

mod butterflies;
mod primes;
mod tasks;

use alloc::vec::Vec;

use self::primes::{MAX_LOG, PRIMES};
use crate::arch::Cpu;
use crate::parallel;

/// The most limb products that one coefficient may sum. Each is below 2^128, and the primes tell
/// apart the integers of either sign up to half their product, which exceeds 2^128 times this.
pub(crate) const MAX_TERMS: usize = (1 << 21) - 8;

/// The longest transform.
pub(crate) const MAX_LEN: usize = 1 << MAX_LOG;

/// The shortest transform: each half, or each third of the next, is four of the widest vectors.
pub(crate) const MIN_LEN: usize = 64;

/// The shortest length, 2^k or 3·2^k, that holds `coefficients`.
pub(crate) fn length_for(coefficients: usize) -> usize {
    let power = coefficients.max(MIN_LEN).next_power_of_two();
    let between = power / 4 * 3;
    if between >= coefficients.max(MIN_LEN) { between } else { power }
}

/// For each prime, roots of unity in bit-reversed order, in the form of one back end.
#[derive(Default)]
pub(crate) struct Roots([Vec<u64>; 3]);

impl Roots {
    /// The transform of a length from [`length_for`], at most [`MAX_LEN`].
    /// From `shared_len` on, its work goes to any threads that stand by.
    pub(crate) fn transform(&mut self, cpu: Cpu, len: usize, shared_len: usize) -> Transform<'_> {
        let needed = (1 << len.trailing_zeros()) / 2;
        for (prime, table) in self.0.iter_mut().enumerate() {
            let known = table.len();
            if known < needed {
                table.reserve_exact(needed - known);
                table.resize(needed, 0);
                cpu.with_field(tasks::ExtendRoots { prime, table, known });
            }
        }
        Transform { cpu, roots: self, len, shared_len }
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
    roots: &'a Roots,
    len: usize,
    shared_len: usize,
}

impl Transform<'_> {
    /// Runs two jobs on spectra of this length, side by side where that pays.
    pub(crate) fn join<A: Send, B: Send>(
        self,
        a: impl FnOnce() -> A + Send,
        b: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        parallel::join_if(self.len >= self.shared_len, a, b)
    }

    fn each_prime<T: Send>(self, [a, b, c]: [T; 3], job: impl Fn(usize, T) + Sync) {
        let shared = self.len >= 8 * self.shared_len;
        parallel::join_if(
            shared,
            || job(0, a),
            || parallel::join_if(shared, || job(1, b), || job(2, c)),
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
        self.cpu.with_field(tasks::Forward { prime, roots: &self.roots.0[prime], data, limbs });
    }

    fn backward_row(self, prime: usize, data: &mut [u64]) {
        self.cpu.with_field(tasks::Backward { prime, roots: &self.roots.0[prime], data });
    }

    /// Sets `spectrum` to that of `limbs`, which are no more than the length.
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
        self.recombine(out, work)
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
        self.join(|| half(x_low, y_low, 0), || half(x_high, y_high, self.len / 2));
    }

    fn halves(self, spectrum: &mut [u64]) -> ([&mut [u64]; 3], [&mut [u64]; 3]) {
        let [a, b, c] = self.rows(spectrum).map(|row| row.split_at_mut(self.len / 2));
        ([a.0, b.0, c.0], [a.1, b.1, c.1])
    }

    /// Sets `out` to the value of a spectrum from [`Transform::mix`], in two's complement.
    pub(crate) fn backward(self, out: &mut [u64], spectrum: &mut [u64]) {
        self.each_prime(self.rows(spectrum), |prime, row| self.backward_row(prime, row));
        self.recombine(out, spectrum);
    }

    /// Sums the coefficients into `out`, extended by the sign, and returns the carry beyond it.
    fn recombine(self, out: &mut [u64], residues: &mut [u64]) -> i128 {
        self.cpu.with_field(tasks::Garner { rows: self.rows(residues), len: self.len });
        let [v0, v1, v2] = self.rows(residues);
        let (within, beyond) = out.split_at_mut(out.len().min(self.len));
        let mut carry = 0;
        if let Some((first, rest)) = within.split_first_mut() {
            *first = carry_coefficient([v0[0], v1[0], v2[0]], &mut carry);
            let reversed = v0.iter().zip(v1.iter()).zip(v2.iter()).rev();
            for (limb, ((&v0, &v1), &v2)) in rest.iter_mut().zip(reversed) {
                *limb = carry_coefficient([v0, v1, v2], &mut carry);
            }
        }
        for limb in beyond {
            *limb = carry as u64;
            carry >>= 64;
        }
        carry
    }
}

/// Adds the coefficient with these mixed-radix digits to `carry`, and takes off the lowest limb.
#[inline(always)]
fn carry_coefficient([v0, v1, v2]: [u64; 3], carry: &mut i128) -> u64 {
    let [p0, p1, p2] = [PRIMES[0].p as i64, PRIMES[1].p as i64, PRIMES[2].p as i64];
    let wide = |a: i64, b: i64| i128::from(a) * i128::from(b);
    // p₀p₁ = high·2^64 + low with a signed `low`, so that every product is signed.
    let low = wide(p0, p1) as i64;
    let high = ((wide(p0, p1) - i128::from(low)) >> 64) as i64;
    let top = v2 as i64 - (((p2 / 2 - v2 as i64) >> 63) & p2);
    let sum = wide(p0, v1 as i64) + wide(low, top) + i128::from(v0) + *carry;
    *carry = (sum >> 64) + wide(high, top);
    sum as u64
}
