//! The kernels in vectors that every back end has.

use std::vec::Vec;

use num_bigint::BigInt;

use super::{each_case, limbs};
use crate::arch::{LaneUpdate, Lanes, Montgomery, divsteps, inverse_mod_word};

#[test]
fn sums_of_three_products_modulo_a_word() {
    each_case(|cpu, generator, len| {
        let p = [u64::MAX / 3, (limbs(generator, 1)[0] / 3) >> generator.below(60) | 1]
            [generator.below(2) as usize];
        let modulus = Montgomery { p, inverse: inverse_mod_word(p) };
        let mut residues =
            |len| Vec::from_iter(limbs(generator, len).iter().map(|limb| p - 1 - limb % p));
        let (factors, a, b) = (residues(3), residues(len), residues(len + 1));
        let mut found = a.clone();
        cpu.combine(modulus, [factors[0], factors[1], factors[2]], &mut found, &b);
        for (at, &found) in found.iter().enumerate() {
            let sum: u128 = [a[at], b[at + 1], b[at]]
                .iter()
                .zip(&factors)
                .map(|(&x, &c)| u128::from(x) * u128::from(c))
                .sum();
            assert!(found < p && (u128::from(found) << 64) % u128::from(p) == sum % u128::from(p));
        }
    });
}

#[test]
fn the_update_of_four_lanes() {
    each_case(|cpu, generator, len| {
        let mut digits = |top: i64| {
            let low = limbs(generator, len + 2).into_iter().map(|limb| limb >> 34);
            low.chain([(generator.word().cast_signed() % top).cast_unsigned()])
                .collect::<Vec<u64>>()
        };
        let (numbers, modulus): ([Vec<u64>; 4], _) =
            (core::array::from_fn(|_| digits(1 << 29)), digits(1));
        let mut factor = |bits: u32| {
            [1 << bits, -1 << bits, (1 << bits) - 1, generator.word().cast_signed() >> (63 - bits)]
                [generator.below(4) as usize]
        };
        let mut factors = [59, 59, 60].map(|bits| [(); 4].map(|()| factor(bits)));
        if generator.below(2) == 0 {
            factors[2] = [0; 4];
        }
        let mut rows: Vec<[u64; 4]> =
            (0..len + 3).map(|at| numbers.each_ref().map(|number| number[at])).collect();
        let mut update = LaneUpdate::new(factors);
        for end in [generator.below(len as u64 + 3) as usize, len + 3] {
            let [f, g] = [generator.word() | 1, generator.word()].map(u64::cast_signed);
            let ([mut zeta, mut plain], way) = ([len as i64 - 20; 2], generator.below(3));
            let (want, update) = (divsteps::masked_run(&mut plain, f, g), &mut update);
            Lanes::of(cpu).with_lanes(|lanes| {
                let (words, digits) = ((&mut zeta, [f, g]), (&mut rows[..], &modulus[..]));
                match way {
                    0 => return lanes.update_lanes(digits.0, digits.1, update, end),
                    1 if factors[2] == [0; 4] => {
                        assert_eq!(
                            lanes.run_woven::<false, false>(words, digits, update, end).0,
                            want.0
                        );
                    }
                    _ => {
                        assert_eq!(lanes.run_woven::<true, true>(words, digits, update, end), want)
                    }
                }
                assert_eq!(zeta, plain);
            });
        }
        let value = |digits: &[u64]| {
            digits.iter().rfold(BigInt::ZERO, |sum, digit| (sum << 30) + digit.cast_signed())
        };
        for lane in 0..4 {
            let want = value(&numbers[lane]) * factors[0][lane]
                + value(&numbers[lane ^ 1]) * factors[1][lane]
                + value(&modulus) * factors[2][lane];
            assert_eq!(value(&rows.iter().map(|row| row[lane]).collect::<Vec<_>>()), want >> 60);
        }
    });
}
