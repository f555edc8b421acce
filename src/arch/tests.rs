//! Every kernel, on every back end that this CPU runs, against num-bigint or a plain loop.

use std::vec;
use std::vec::Vec;

use num_bigint::BigInt;

use super::{Cpu, SteinWords, VECTOR_PRODUCT_LIMBS};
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

fn each_case(mut check: impl FnMut(Cpu, &mut Generator<'_>, usize)) {
    for cpu in Cpu::all() {
        let mut generator = Generator::new(1);
        (0..2000).for_each(|round| check(cpu, &mut generator, round % 40));
    }
}

#[test]
fn sums_and_products_by_a_limb() {
    each_case(|cpu, generator, len| {
        let (x, y, m) = (limbs(generator, len), limbs(generator, len), limbs(generator, 1)[0]);
        let outcome = |sign: i32, kernel: &dyn Fn(&mut [u64]) -> u64| {
            let mut x = x.clone();
            let carry = kernel(&mut x);
            value(&x) + ((BigInt::from(carry) * sign) << (64 * len))
        };
        assert_eq!(outcome(1, &|x| cpu.add(x, &y).into()), value(&x) + value(&y));
        assert_eq!(outcome(-1, &|x| cpu.sub(x, &y).into()), value(&x) - value(&y));
        assert_eq!(outcome(1, &|x| cpu.add_mul(x, &y, m)), value(&x) + value(&y) * m);
        assert_eq!(outcome(-1, &|x| cpu.sub_mul(x, &y, m)), value(&x) - value(&y) * m);
    });
}

#[test]
fn kernels_keep_to_the_common_length() {
    for cpu in Cpu::all() {
        let mut x = [1; 7];
        assert!(!cpu.add(&mut x, &[1; 5]) && !cpu.sub(&mut x[..2], &[1; 9]));
        assert_eq!(cpu.add_mul(&mut x, &[1; 3], 10) + cpu.sub_mul(&mut x[..1], &[1; 9], 4), 0);
        assert_eq!(cpu.mix::<false>(&mut x, &mut [5], [1, 1, 0, 1]), [0, 0]);
        assert_eq!(x, [12, 11, 12, 2, 2, 1, 1]);
    }
}

#[test]
fn word_matrix_update() {
    each_case(|cpu, generator, len| {
        let (x, y) = (limbs(generator, len), limbs(generator, len));
        let m: [u64; 4] = core::array::from_fn(|_| limbs(generator, 1)[0] >> 2);
        for sign in [1, -1] {
            let (mut u, mut v) = (x.clone(), y.clone());
            let over = if sign < 0 {
                cpu.mix::<true>(&mut u, &mut v, m)
            } else {
                cpu.mix::<false>(&mut u, &mut v, m)
            };
            u.push(over[0]);
            v.push(over[1]);
            assert_eq!(signed(&u), value(&x) * m[0] + value(&y) * m[1] * sign);
            assert_eq!(signed(&v), value(&y) * m[3] + value(&x) * m[2] * sign);
        }
    });
}

#[test]
fn stein_steps_follow_the_plain_loop() {
    each_case(|cpu, generator, _| {
        let low = [limbs(generator, 1)[0] | 1, generator.word() << generator.below(64) | 1];
        let high = [limbs(generator, 1)[0], limbs(generator, 1)[0]];
        let (mut x, mut y, mut shift) = ((low[0], high[0], 1), (low[1], high[1], 0), 0);
        while shift + (x.0 ^ y.0).trailing_zeros() <= 62 {
            if x.1 < y.1 {
                (x, y) = (y, x);
            }
            x = (x.0.wrapping_sub(y.0), x.1 - y.1, x.2 + y.2);
            while x.0 % 2 == 0 {
                (x.0, x.1, y.2, shift) = (x.0 / 2, x.1 / 2, y.2 * 2, shift + 1);
            }
        }
        let factors = if x.1 < y.1 { [y.2, x.2] } else { [x.2, y.2] };
        let steps = cpu.stein_steps(SteinWords { low, high }, 62);
        assert_eq!(
            (steps.factors, steps.room, steps.ratio.wrapping_mul(low[1])),
            (factors, 62 - shift, low[0])
        );
    });
}

#[test]
fn euclid_steps_follow_the_plain_loop() {
    each_case(|cpu, generator, _| {
        let mut words = [generator.word(), limbs(generator, 1)[0] >> generator.below(40)];
        words.sort_by_key(|word| !word);
        let least = 1 << (33 + generator.below(31));
        let ([mut x, mut y], mut columns, mut seen) = (words, [1, 1 << 32], Vec::new());
        while y >= least && x % y >= least && y - x % y >= least {
            let count = if x % y > y / 2 { 2 } else { 1 };
            seen.push((x / y, count == 2));
            for _ in 0..count {
                (columns, x, y) = ([columns[1] + x / y * columns[0], columns[0]], y, x % y);
            }
        }
        let unwatched = None::<fn(u64, bool)>;
        assert_eq!(cpu.euclid_steps(words, [[1, 1 << 32]], least, unwatched), ([columns], y));
        let rows = [columns.map(|column| column % (1 << 32)), columns.map(|column| column >> 32)];
        assert_eq!(cpu.euclid_steps(words, [[1, 0], [0, 1]], least, unwatched), (rows, y));
        let mut steps = Vec::new();
        let record = Some(|quotient, twice| steps.push((quotient, twice)));
        assert_eq!(
            (cpu.euclid_steps(words, [[1, 1 << 32]], least, record), steps),
            (([columns], y), seen)
        );
    });
}

#[test]
fn vector_products_of_every_small_shape_and_the_largest() {
    let mut generator = Generator::new(2);
    let shapes = (1..30).flat_map(|short| (1..45).map(move |long| (short, long)));
    for cpu in Cpu::all().filter(|cpu| cpu.has_vector_products()) {
        for (short, long) in shapes.clone().chain([(VECTOR_PRODUCT_LIMBS, 500); 40]) {
            let m: [Vec<u64>; 4] = core::array::from_fn(|_| limbs(&mut generator, short));
            let (x, y) = (limbs(&mut generator, long), limbs(&mut generator, long));
            let (mut u, mut v) = (vec![7; short + long + 1], vec![7; short + long + 1]);
            let mut work = vec![7; Cpu::vector_product_work::<1>(short, long)];
            cpu.vector_products([&mut u], [[&m[0]]], [&x], false, &mut work);
            assert_eq!(value(&u), value(&m[0]) * value(&x));
            work.resize(Cpu::vector_product_work::<2>(short, long), 7);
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

#[test]
fn word_loops_follow_euclid() {
    each_case(|cpu, generator, _| {
        let [x, y] = [(); 2].map(|()| limbs(generator, 2)).map(|limbs| {
            (u128::from(limbs[1]) << 64 | u128::from(limbs[0])) >> generator.below(128) | 1
        });
        assert_eq!(cpu.gcd_odd_double(x, y), num_integer::gcd(x, y));
        let (mut a, mut b, mut flips) = (x as u64, y as u64, 0);
        let found = (cpu.gcd_odd(a, b), cpu.jacobi_odd(a, b));
        while a != 0 {
            if a % 2 == 0 {
                (a, flips) = (a / 2, flips + u64::from(matches!(b % 8, 3 | 5)));
            } else {
                (a, b, flips) = (b % a, a, flips + u64::from(a % 4 == 3 && b % 4 == 3));
            }
        }
        assert_eq!((found.0, found.1.0), (b, b));
        assert!(b != 1 || found.1.1 >> 1 & 1 == flips % 2);
    });
}

#[test]
fn both_forms_of_the_packed_divsteps_agree() {
    each_case(|_, generator, round| {
        let state = [
            round as i64 - 20,
            generator.word().cast_signed() >> 2 | 1,
            generator.word().cast_signed() >> 2,
        ];
        assert_eq!(super::divsteps::divsteps(state), super::divsteps::with_masks(state));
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
        let factors = [59, 59, 60].map(|bits| [(); 4].map(|()| factor(bits)));
        let mut rows: Vec<[u64; 4]> =
            (0..len + 3).map(|at| numbers.each_ref().map(|number| number[at])).collect();
        super::Lanes::of(cpu).update_lanes(&mut rows, &modulus, &factors);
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
