//! The kernels that only `ifma` runs. `scripts/test` includes these tests on a CPU that has it, and
//! `scripts/check ifma kernels` on any other.

use std::vec;
use std::vec::Vec;

use num_bigint::BigInt;
use num_integer::Integer;

use super::{each_case_from, limbs, value};
use crate::arch::{Backend, Cpu, DIGIT_BITS};
use crate::testing::Generator;

const MASK: u64 = (1 << DIGIT_BITS) - 1;

fn power(digits: usize) -> BigInt {
    BigInt::from(1) << (digits * DIGIT_BITS as usize)
}

/// The lowest `len` digits, with zeros up to the end of a vector.
fn plain_cut(number: &BigInt, len: usize) -> Vec<u64> {
    let digit = |at| number.div_floor(&power(at)).mod_floor(&power(1)).try_into().expect("a digit");
    let mut digits: Vec<u64> = (0..len).map(digit).collect();
    digits.resize(len.next_multiple_of(8), 0);
    digits
}

/// Digits may lie outside their range, on either side.
fn plain_join(digits: &[u64]) -> BigInt {
    digits.iter().rfold(BigInt::ZERO, |sum, digit| (sum << DIGIT_BITS) + digit.cast_signed())
}

#[test]
#[cfg_attr(not(emulated_ifma), ignore = "it needs ifma")]
fn limbs_go_to_digits_and_back() {
    each_case_from(Backend::Ifma, |cpu, generator, len| {
        let numbers = [limbs(generator, len), limbs(generator, len / 2)];
        let count = (64 * len).div_ceil(DIGIT_BITS as usize).next_multiple_of(8);
        let (mut x, mut y) = (vec![7; count], vec![7; count]);
        cpu.cut_digits([&mut x, &mut y], [&numbers[0], &numbers[1]]);
        assert_eq!([&x, &y], numbers.each_ref().map(|it| plain_cut(&value(it), count)).each_ref());
        let (mut u, mut v) = (vec![7; len], vec![7; len / 2]);
        cpu.join_digits([&mut u, &mut v], [&x, &y]);
        assert_eq!([u, v], numbers);
    });
}

/// A matrix of 52 halvings, each after a difference of the rows or without one. Its determinant is 2^52.
fn batch(generator: &mut Generator<'_>) -> [u64; 4] {
    let (mut m, one_sided) = ([1, 0, 0, 1], generator.below(8) == 0);
    for step in 0..DIGIT_BITS {
        let (subtracts, first) = (step > 0 && generator.below(2) == 0, generator.below(2) == 0);
        let (own, other) = if first || one_sided { (0, 2) } else { (2, 0) };
        for column in 0..2 {
            m[own + column] += u64::from(subtracts) * m[other + column];
            m[other + column] *= 2;
        }
    }
    m
}

#[test]
#[cfg_attr(not(emulated_ifma), ignore = "it needs ifma")]
fn mixed_digits_have_the_right_value_and_say_if_they_are_in_range() {
    let mut outcomes = [0; 2];
    each_case_from(Backend::Ifma, |cpu, generator, round| {
        // The results come first, and the operands from them, so that the division is exact.
        let (m, len) = (batch(generator), round + 3);
        let most = power(len - 1) >> (2 + DIGIT_BITS * generator.below(2) as u32);
        let [mut u, v] = [(); 2].map(|()| value(&limbs(generator, len)) % &most);
        if generator.below(4) == 0 {
            u = -(u % (&v * m[1] / m[3] + 1u8));
        }
        let operands = [&u * m[3] + &v * m[1], &u * m[2] + &v * m[0]];
        if operands.iter().any(|operand| *operand < BigInt::ZERO) {
            return;
        }
        let [mut x, mut y] = operands.map(|operand| plain_cut(&operand, len));
        let in_range = cpu.mix_digits(&mut x, &mut y, len, m);
        let mut is_plain = true;
        for (digits, want) in [(x, u), (y, v)] {
            assert!((plain_join(&digits) - want).is_multiple_of(&power(len)));
            assert!(digits[len..].iter().all(|&digit| digit == 0));
            assert!(digits[..len - 1].iter().all(|digit| digit.wrapping_add(2) <= MASK + 4));
            is_plain &= digits[..len - 1].iter().all(|&digit| digit <= MASK);
            is_plain &= digits[len - 1] >> (DIGIT_BITS - 1) & 1 == 0;
        }
        assert_eq!(in_range, is_plain);
        outcomes[usize::from(in_range)] += 1;
    });
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}

#[test]
#[cfg_attr(not(emulated_ifma), ignore = "it needs ifma")]
fn the_fold_on_digits() {
    each_case_from(Backend::Ifma, |cpu, generator, len| {
        let (more, weights) = (generator.below(130) as usize, limbs(generator, 11));
        let (groups, pieces) = (weights.first_chunk().unwrap(), weights.last_chunk().unwrap());
        let number = limbs(generator, len + more);
        let want = Cpu::PORTABLE.fold_digits(&number, groups, pieces);
        assert_eq!(cpu.fold_digits(&number, groups, pieces), want);
    });
}
