//! The functions on arrays, and public moduli, against the general functions.

use limbgcd::internals::steps_taken;
use limbgcd::testing::{Generator, Shape};
use limbgcd::{Int, fixed};

use crate::built;
use crate::plain::in_arrays;
use crate::support::{int, property};

fn check<const N: usize>(cases: u32) {
    let width = 64 * N as u64;
    property(cases, width, |generator, bits| {
        let bits = [bits, width, width - bits % 70 % width.max(1)][generator.below(3) as usize];
        let (a, m) = match generator.below(4) {
            0 => built::misleading(generator, bits),
            1 => (generator.natural(width), generator.natural(bits)),
            _ => generator.any_pair(bits),
        };
        let length = generator.below(bits + 1);
        let bounds = [
            generator.natural(length),
            generator.natural(bits / 2),
            limbgcd::gcd(&a, &m),
            Int::ZERO,
        ];
        let odd = m.abs() >> 1 << 1;
        in_arrays::<N>([&a, &m, &bounds[generator.below(4) as usize]]);
        in_arrays::<N>([&a, &(odd + int(1)), &bounds[0]]);
    });
}

#[test]
fn every_width_up_to_the_first_with_kernels_and_two_beyond() {
    [check::<1>, check::<2>, check::<3>, check::<4>, check::<5>, check::<6>, check::<9>]
        .iter()
        .for_each(|check| check(500));
    check::<17>(150);
    check::<32>(60);
    assert_eq!(
        (fixed::gcd(&[], &[]), fixed::inverse(&[], &[]), fixed::jacobi(&[], &[])),
        ([], None, None)
    );
    assert!(!fixed::xgcd(&[], &[]).negated);
    assert!(fixed::partial_xgcd(&[], &[], &[]).current.negated);
}

#[test]
fn every_small_triple() {
    for code in 0..20 * 20 * 4 {
        in_arrays::<1>([code % 20, code / 20 % 20, code / 400].map(int).each_ref());
    }
}

#[test]
fn pairs_that_put_a_batch_in_doubt() {
    let (mut generator, mut doubts) = (Generator::new(1), 0);
    for _ in 0..300 {
        let (a, m) = built::misleading(&mut generator, 400);
        doubts += steps_taken(|| in_arrays::<16>([&a, &m, &int(9)])).doubts;
    }
    assert!(doubts > 10, "{doubts}");
}

#[test]
fn a_partial_gcd_gets_to_its_bound_by_lehmers_steps() {
    let (a, b) = Generator::new(1).pair(Shape::Random, 512);
    let [a, b] = [a, b].map(|value| value.limbs().try_into().expect("eight limbs"));
    let lehmer = steps_taken(|| _ = fixed::partial_xgcd::<8>(&a, &b, &[0; 8])).lehmer;
    assert!((8..14).contains(&lehmer), "{lehmer} steps");
}
