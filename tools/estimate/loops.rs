//! Each inner loop of the aarch64 kernels, as `portable_NAME` and `neon_NAME`, for `rank.py` to find in
//! the compiler's output.
#![no_std]
#![allow(dead_code, unused_imports, unexpected_cfgs, reason = "only parts of the library are here")]

#[path = "../../src/arch/mod.rs"]
mod arch;
#[path = "../../src/limbs/mul/ntt/butterflies.rs"]
mod butterflies;

use arch::LaneUpdate;
use arch::field::{Field, FieldTask, Prime};
use arch::{Backend, Cpu, SteinWords};

macro_rules! loops {
    ($($name:ident($cpu:ident $(, $argument:ident: $type:ty)*) -> $result:ty $body:block)*) => {$(
        loops!(@one "portable_", Cpu::PORTABLE, $name($cpu $(, $argument: $type)*) -> $result $body);
        loops!(@one "neon_", Cpu::capped(Backend::Neon), $name($cpu $(, $argument: $type)*) -> $result $body);
    )*};
    (@one $prefix:literal, $choice:expr, $name:ident($cpu:ident $(, $argument:ident: $type:ty)*) -> $result:ty $body:block) => {
        const _: () = {
            // SAFETY: each name is used once, and this library is never linked.
            #[unsafe(export_name = concat!($prefix, stringify!($name)))]
            fn probe($($argument: $type),*) -> $result {
                let $cpu = $choice;
                $body
            }
        };
    };
}

loops! {
    stein(cpu, words: SteinWords) -> (SteinWords, u64) {
        cpu.stein_steps(words, false)
    }
    symbol(cpu, words: SteinWords) -> (SteinWords, u64) {
        cpu.stein_steps(words, true)
    }
    word(cpu, x: u64, y: u64) -> u64 {
        cpu.gcd_odd(x, y)
    }
    double(cpu, x: u128, y: u128) -> u128 {
        cpu.gcd_odd_double(x, y)
    }
    jacobi(cpu, x: u64, y: u64) -> (u64, u64) {
        cpu.jacobi_odd(x, y)
    }
    euclid(cpu, words: [u64; 2], row: [u64; 2], least: u64) -> ([[u64; 2]; 1], [u64; 2]) {
        cpu.euclid_steps(words, [row], least, None::<fn(u64, bool)>)
    }
    rows(cpu, words: [u64; 2], rows: [[u64; 2]; 2]) -> ([[u64; 2]; 2], [u64; 2]) {
        cpu.euclid_steps(words, rows, 1, None::<fn(u64, bool)>)
    }
    add(cpu, x: &mut [u64], y: &[u64]) -> bool {
        cpu.add(x, y)
    }
    sub(cpu, x: &mut [u64], y: &[u64]) -> bool {
        cpu.sub(x, y)
    }
    add_mul(cpu, x: &mut [u64], y: &[u64], m: u64) -> u64 {
        cpu.add_mul(x, y, m)
    }
    sub_mul(cpu, x: &mut [u64], y: &[u64], m: u64) -> u64 {
        cpu.sub_mul(x, y, m)
    }
    mix(cpu, x: &mut [u64], y: &mut [u64], m: [u64; 4]) -> [u64; 2] {
        cpu.mix::<true>(x, y, m)
    }
    fold(cpu, blocks: &[[u64; 15]], weights: &[u64; 15]) -> [u64; 3] {
        blocks.iter().fold([0; 3], |before, block| {
            let term = |sum, at: usize| cpu.add_term::<true>(sum, before[at], weights[at]);
            term(term(term(cpu.dot::<15, true>(block, weights), 0), 1), 2)
        })
    }
    divsteps(cpu, state: [i64; 3], count: usize) -> [i64; 3] {
        (0..count).fold(state, |[mut zeta, f, g], _| {
            let [u, v, q, r] = match cpu.backend() {
                Backend::Portable => arch::divsteps::masked_run(&mut zeta, f, g).0,
                _ => arch::divsteps::run(&mut zeta, f, g),
            };
            [zeta, u ^ v, q ^ r]
        })
    }
    lanes(cpu, rows: &mut [[u64; 4]], modulus: &[u64], update: &mut LaneUpdate) -> () {
        arch::Lanes::of(cpu).update_lanes(rows, modulus, update, rows.len())
    }
    butterflies(cpu, block: &mut [u64], roots: &[u64], prime: Prime) -> () {
        cpu.with_field(Layers { block, roots, prime })
    }
}

/// Two forward layers of the transform.
struct Layers<'a> {
    block: &'a mut [u64],
    roots: &'a [u64],
    prime: Prime,
}

impl FieldTask for Layers<'_> {
    fn prime(&self) -> Prime {
        self.prime
    }

    #[inline(always)]
    fn run<F: Field>(self, f: F) {
        butterflies::radix4_pass::<F, true>(f, self.block, self.roots, 1);
    }
}
