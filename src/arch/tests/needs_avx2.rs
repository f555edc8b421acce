//! The kernels that only `avx2` and `ifma` run.

use std::vec;
use std::vec::Vec;

use num_bigint::BigInt;

use super::{cpus_from, each_case_from, limbs, signed, value};
use crate::arch::{Backend, Cpu, FLOAT_ENTRY_BITS, VECTOR_PRODUCT_LIMBS, piece_bits};
use crate::testing::Generator;

#[test]
fn vector_products_of_every_small_shape_and_the_largest() {
    let mut generator = Generator::new(2);
    let shapes = (1..30).flat_map(|short| (1..45).map(move |long| (short, long)));
    for cpu in cpus_from(Backend::Avx2) {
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
    each_case_from(Backend::Avx2, |cpu, generator, len| {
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
    each_case_from(Backend::Avx2, |cpu, generator, len| {
        let more = generator.below(100) as usize;
        check::<3, 1>(cpu, generator, len);
        check::<11, 5>(cpu, generator, len + more);
    });
}
