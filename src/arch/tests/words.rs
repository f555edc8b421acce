//! The loops on single words.

use std::vec::Vec;

use super::{each_case, limbs};
use crate::arch::{Cpu, SteinWords, divsteps};

#[test]
fn stein_steps_follow_the_plain_loop() {
    each_case(|cpu, generator, round| {
        let low = [limbs(generator, 1)[0] | 1, generator.word() << generator.below(64) | 1];
        let high = [limbs(generator, 1)[0] >> 1, limbs(generator, 1)[0] >> 1];
        let mut x = (low[0], high[0].cast_signed(), 1);
        let mut y = (low[1].wrapping_neg(), -1 - high[1].cast_signed(), 0);
        let (mut room, mut flipped, symbol) = (61, false, round % 2 == 0);
        while x.0.wrapping_add(y.0).trailing_zeros() <= room {
            let sum = (x.0.wrapping_add(y.0), x.1 + y.1, x.2 + y.2);
            if (sum.1 < 0) == (y.1 < 0) {
                flipped ^= x.0 % 4 == 3 && y.0 % 4 == 3;
                y = x;
            }
            x = sum;
            while x.0 % 2 == 0 {
                flipped ^= matches!(y.0 % 8, 3 | 5);
                (x.0, x.1, y.2, room) = (x.0 / 2, x.1 >> 1, y.2 * 2, room - 1);
            }
        }
        let (words, ratio) = cpu.stein_steps(SteinWords::new(low, high, 61), symbol);
        assert_eq!(
            (words.low, words.high, words.factors, words.room, ratio.wrapping_mul(low[1])),
            ([x.0, y.0], [x.1, y.1], [x.2, y.2], room, low[0])
        );
        assert_eq!(matches!(words.flips, 2 | 4), symbol && flipped);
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
        let y = if y < least { [x, y] } else { [y, (x % y).min(y - x % y)] };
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

/// A CPU does not run all forms of the division by itself.
#[cfg(x86_kernels)]
#[test]
fn guessed_quotients_are_the_true_ones() {
    use crate::arch::{Backend, portable::euclid as portable, x86::avx2::euclid::euclid};

    each_case(|cpu, generator, _| {
        if cpu.backend() < Backend::Avx2 {
            return;
        }
        // A guess goes wrong on a huge quotient, and next to a multiple.
        let x = generator.word() >> (generator.below(3) + 30 * generator.below(2));
        let quotient = (generator.word() >> generator.below(64)).max(1);
        let y = (x / quotient).saturating_add_signed(generator.below(3) as i64 - 1).min(x);
        let (packed, rows) = ([[1, 1 << 32]], [[1, 0], [0, 1]]);
        // SAFETY: a `Cpu` at `Avx2` has AVX.
        let found = unsafe {
            [32, 64]
                .map(|form| (euclid(form, [x, y], packed, 1 << 33), euclid(form, [x, y], rows, 1)))
        };
        let want = (
            portable::euclid_steps([x, y], packed, 1 << 33, |_, _| ()),
            portable::euclid_steps([x, y], rows, 1, |_, _| ()),
        );
        assert_eq!(found, [want; 2], "{x} / {y}");
        // SAFETY: a `Cpu` at `Avx2` has AVX. Even against its contract it must not divide by zero.
        assert_eq!(unsafe { euclid(64, [x, 0], rows, 0) }, (rows, [x, 0]));
    });
}

#[test]
fn gcds_in_and_around_the_table() {
    let odd = || (1..300).step_by(2);
    for (cpu, x) in Cpu::all().flat_map(|cpu| odd().map(move |x| (cpu, x))) {
        odd().for_each(|y| assert_eq!(cpu.gcd_odd(x, y), num_integer::gcd(x, y)));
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
fn all_forms_of_the_packed_divsteps_agree() {
    each_case(|_, generator, round| {
        let (f, g) =
            (limbs(generator, 1)[0].cast_signed() | 1, limbs(generator, 1)[0].cast_signed());
        let [mut plain, mut traced, mut fast] = [round as i64 - 20; 3];
        let want = divsteps::masked_run(&mut plain, f, g);
        assert_eq!((divsteps::traced_run(&mut traced, f, g), traced), (want, plain));
        assert_eq!((divsteps::run(&mut fast, f, g), fast), (want.0, plain));
    });
}
