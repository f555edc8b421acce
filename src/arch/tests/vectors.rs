//! The kernels in vectors.

use std::vec;
use std::vec::Vec;

use num_bigint::BigInt;

use super::{each_case, limbs, signed, value};
use crate::arch::{
    Cpu, FLOAT_ENTRY_BITS, LaneUpdate, Lanes, Montgomery, VECTOR_PRODUCT_LIMBS, divsteps,
    inverse_mod_word, piece_bits,
};
use crate::testing::Generator;

#[test]
fn vector_products_of_every_small_shape_and_the_largest() {
    let mut generator = Generator::new(2);
    let shapes = (1..30).flat_map(|short| (1..45).map(move |long| (short, long)));
    for cpu in Cpu::all().filter(|cpu| cpu.has_floats()) {
        for (short, long) in shapes.clone().chain([(VECTOR_PRODUCT_LIMBS, 500); 40]) {
            let m: [Vec<u64>; 4] = core::array::from_fn(|_| limbs(&mut generator, short));
            let (x, y) = (limbs(&mut generator, long), limbs(&mut generator, long));
            let (mut u, mut v) = (vec![7; short + long + 1], vec![7; short + long + 1]);
            let mut work = vec![7; cpu.vector_product_work::<1>(short, long)];
            cpu.vector_products([&mut u], [[&m[0]]], [&x], false, &mut work);
            assert_eq!(value(&u), value(&m[0]) * value(&x));
            work.resize(cpu.vector_product_work::<2>(short, long), 7);
            for sign in [1, -1] {
                cpu.vector_products(
                    [&mut u, &mut v],
                    [[&m[0], &m[1]], [&m[2], &m[3]]],
                    [&x, &y],
                    sign < 0,
                    &mut work,
                );
                assert_eq!(signed(&u), value(&m[0]) * value(&x) + value(&m[1]) * value(&y) * sign);
                assert_eq!(signed(&v), value(&m[3]) * value(&y) + value(&m[2]) * value(&x) * sign);
            }
        }
    }
}

/// The largest float digit.
const MOST: i64 = (7 << 52) / 5;

fn float_value(digits: &[u64]) -> BigInt {
    digits.iter().rfold(BigInt::ZERO, |sum, &digit| {
        let digit = f64::from_bits(digit);
        assert!(digit.fract() == 0.0 && digit.abs() <= MOST as f64, "{digit} is no digit");
        (sum << 52) + digit as i64
    })
}

#[test]
fn float_digits_stay_exact_and_in_range() {
    each_case(|cpu, generator, len| {
        if !cpu.has_floats() {
            return;
        }
        let [x, y] = [(); 2].map(|()| {
            let mut digit = || match generator.below(6) {
                0 => MOST,
                1 => -MOST,
                2 => 1 << 51,
                _ => generator.word().cast_signed() % MOST,
            };
            let mut digits: Vec<u64> = (0..len).map(|_| (digit() as f64).to_bits()).collect();
            digits.resize((len + 1).next_multiple_of(4), 0);
            digits
        });
        let m = [(); 4].map(|()| limbs(generator, 1)[0] >> (64 - FLOAT_ENTRY_BITS));
        let (mut u, mut v, a, b) = (x.clone(), y.clone(), float_value(&x), float_value(&y));
        cpu.mix_floats(&mut u, &mut v, len + 1, m);
        assert_eq!(
            [float_value(&u), float_value(&v)],
            [&a * m[0] + &b * m[1], &a * m[2] + &b * m[3]]
        );

        if len < 13 {
            return;
        }
        let (mut u, mut v) = (x, y);
        (u[0], v[0]) = (0, 0);
        let (a, b) = (float_value(&u) >> 52, float_value(&v) >> 52);
        let ends = |side: &[u64]| [&side[..7], &side[len - 5..len]].concat();
        let early = cpu.reduce_floats([&mut u, &mut v], len, m, |[u, v]| [ends(u), ends(v)]);
        assert_eq!(early, [ends(&u), ends(&v)]);
        assert_eq!(
            [float_value(&u), float_value(&v)],
            [&a * m[0] - &b * m[1], &b * m[3] - &a * m[2]]
        );
    });
}

#[test]
fn folds_in_lanes_follow_the_plain_form() {
    fn check<const VECTORS: usize, const PIECES: usize>(
        cpu: Cpu,
        generator: &mut Generator<'_>,
        len: usize,
    ) {
        let bits = (PIECES as u32 * piece_bits(VECTORS, PIECES)).min(128);
        let mut weights = || {
            let words = limbs(generator, 4);
            [0, 2]
                .map(|at| (u128::from(words[at]) << 64 | u128::from(words[at + 1])) >> (128 - bits))
        };
        let (vectors, pieces) =
            ([(); VECTORS].map(|()| weights()), [(); PIECES].map(|()| weights()));
        let number = limbs(generator, len);
        let want = Cpu::PORTABLE.fold_lanes(&number, &vectors, &pieces);
        assert_eq!(cpu.fold_lanes(&number, &vectors, &pieces), want);
    }
    each_case(|cpu, generator, len| {
        let more = generator.below(100) as usize;
        check::<3, 1>(cpu, generator, len);
        check::<11, 5>(cpu, generator, len + more);
    });
}

#[test]
fn the_fold_on_digits() {
    each_case(|cpu, generator, len| {
        let (more, weights) = (generator.below(130) as usize, limbs(generator, 11));
        let (groups, pieces) = (weights.first_chunk().unwrap(), weights.last_chunk().unwrap());
        let number = limbs(generator, len + more);
        let want = Cpu::PORTABLE.fold_digits(&number, groups, pieces);
        assert_eq!(cpu.fold_digits(&number, groups, pieces), want);
    });
}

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
