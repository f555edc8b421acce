//! Every kernel, on every back end that this CPU runs, against num-bigint or a plain loop.

mod backends;
mod fields;
mod halves;
mod limb_loops;
#[cfg(x86_kernels)]
mod needs_avx2;
#[cfg(x86_kernels)]
mod needs_ifma;
#[cfg(any(x86_kernels, neon_kernels))]
mod needs_lanes;
mod vectors;
mod words;

use std::vec::Vec;

use num_bigint::BigInt;

use super::{Backend, Cpu};
use crate::operand::FromLimbs;
use crate::testing::Generator;

fn value(limbs: &[u64]) -> BigInt {
    FromLimbs::from_limbs(false, limbs)
}

fn signed(limbs: &[u64]) -> BigInt {
    value(limbs) - (BigInt::from(limbs[limbs.len() - 1] >> 63) << (64 * limbs.len()))
}

/// Random limbs, corner limbs, or all ones.
fn limbs(generator: &mut Generator<'_>, len: usize) -> Vec<u64> {
    let style = generator.below(3);
    let mut limb = || match style {
        0 => generator.word(),
        1 => [0, 1, 1 << 63, u64::MAX][generator.below(4) as usize],
        _ => u64::MAX,
    };
    (0..len).map(|_| limb()).collect()
}

fn each_case(check: impl FnMut(Cpu, &mut Generator<'_>, usize)) {
    each_case_from(Backend::Portable, check);
}

fn each_case_from(least: Backend, mut check: impl FnMut(Cpu, &mut Generator<'_>, usize)) {
    for cpu in cpus_from(least).flat_map(Cpu::generations) {
        let mut generator = Generator::new(1);
        (0..2000).for_each(|round| check(cpu, &mut generator, round % 40));
    }
}

/// The back ends that include this one. A test that has none would check nothing, and so it fails.
fn cpus_from(least: Backend) -> impl Iterator<Item = Cpu> {
    let cpus = move || Cpu::all().filter(move |cpu| cpu.backend().includes(least));
    assert!(cpus().count() > 0, "this CPU lacks {least}; pass `--skip needs_{least}`");
    cpus()
}
