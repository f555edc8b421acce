//! The fields of the transform.

use std::vec::Vec;

use super::{each_case, limbs};
use crate::arch::field::{Field, FieldTask, Prime};
use crate::arch::inverse_mod_word;

/// As far from 2^50 as a prime may be, and very near. No inverse is taken, so any odd number serves.
const MODULI: [u64; 2] = [(1 << 50) - (1 << 32) + 1, (1 << 50) - 27];

/// Checks the operations on the lanes of three vectors of limbs.
struct Operations(u64, [Vec<u64>; 3]);

fn check<F: Field>(f: F, p: u64, [a, b, c]: &[Vec<u64>; 3]) {
    let [x, y, z] = [a, b, c].map(|limbs| f.import(f.load(limbs)));
    let (low, high) = f.zip(x, y, 2);
    let (x, y) = f.unzip(low, high, 2);
    let w = f.factor(f.root(z));
    let results = [
        x,
        f.curb(f.add(x, y)),
        f.narrow(f.sub(x, y)),
        f.mul(f.add(x, y), w),
        f.mul(f.sub(x, y), w),
        f.mul_two([(f.add(x, y), w), (z, f.factor(f.root(x)))], false),
        f.mul_two([(f.sub(x, y), w), (z, f.factor(f.root(x)))], true),
    ]
    .map(|value| {
        let mut words = [0; 8];
        f.store(&mut words, f.export(f.canonical(f.narrow(value))));
        words.map(u128::from)
    });
    let p = u128::from(p);
    for lane in 0..F::LANES {
        let [x, y, z] = [a, b, c].map(|limbs| u128::from(limbs[lane]) % p);
        let [same, sum, difference, products @ ..] = results.map(|words| words[lane]);
        assert_eq!([same, sum, difference], [x, (x + y) % p, (x + p - y) % p]);
        assert!(products.iter().all(|&product| product < p));
        assert_eq!(
            products.map(|product| (product << F::RADIX_BITS) % p),
            [sum, difference, sum + x, difference + p - x].map(|factor| factor * z % p)
        );
    }
}

impl FieldTask for Operations {
    fn prime(&self) -> Prime {
        Prime { p: self.0, inverse: inverse_mod_word(self.0) }
    }

    fn run<F: Field>(self, f: F) {
        check(f, self.0, &self.1);
        check(f.brief(), self.0, &self.1);
    }
}

#[test]
fn sums_and_products_of_residues() {
    each_case(|cpu, generator, round| {
        let p = MODULI[round % 2];
        let mut operand = || match generator.below(2) {
            0 => limbs(generator, 8),
            // Next to a multiple of the prime, or half way.
            _ => (0..8)
                .map(|_| (1 + generator.below(1 << 14)) * p / 2 + generator.below(3) - 1)
                .collect(),
        };
        cpu.with_field(Operations(p, [operand(), operand(), operand()]));
    });
}
