//! The table `curves`: constant-time inverses in the fields of two NIST curves, against s2n-bignum. That has
//! assembly for each of these primes.

use aws_lc_sys as _;
use limbgcd::Int;
use limbgcd::ct::{self, Modulus};
use limbgcd::testing::Generator;

use crate::fields::each;
use crate::measure::{BUDGET, duration, header, row};
use crate::support::race;

// SAFETY: s2n-bignum's header declares them so.
unsafe extern "C" {
    #[link_name = "aws_lc_0_48_0_bignum_montinv_p256"]
    safe fn montinv_p256(out: &mut [u64; 4], x: &[u64; 4]);
    #[link_name = "aws_lc_0_48_0_bignum_montinv_p384"]
    safe fn montinv_p384(out: &mut [u64; 6], x: &[u64; 6]);
}

const COUNT: usize = 4000;

fn field<const N: usize>(name: &str, p: Int, s2n: extern "C" fn(&mut [u64; N], &[u64; N])) {
    let array = |value: &Int| std::array::from_fn(|at| *value.limbs().get(at).unwrap_or(&0));
    let (m, square) = (array(&p), array(&((Int::ONE << (128 * N)) % &p)));
    let (modulus, mut generator) = (Modulus::new(&m), Generator::new(1));
    let values =
        Vec::from_iter((0..COUNT).map(|_| array(&(generator.natural(64 * N as u64) % &p))));
    let theirs = |a: &[u64; N]| {
        let mut out = [0; N];
        s2n(&mut out, a);
        out
    };
    for a in &values {
        assert_eq!(modulus.divide(&square, a).into_option(), Some(theirs(a)));
    }
    let passes = vec![
        each(&values, |a| ct::inverse_odd(a, &m)),
        each(&values, |a| modulus.divide(&square, a)),
        each(&values, theirs),
    ];
    let rounds = race(3 * BUDGET, passes);
    let cells = [0, 1].map(|at| {
        let time = duration(rounds.median(|seconds| seconds[at]) / COUNT as f64);
        format!("{time} | {:.2}", rounds.median(|seconds| seconds[2] / seconds[at]))
    });
    row([name.to_owned(), cells.join(" | ")]);
}

pub fn table() {
    let two = |exponent: u32| Int::ONE << exponent;
    header(["field", "`ct::inverse_odd`", "s2n-bignum", "`Modulus::divide`", "s2n-bignum"]);
    field("P-256", two(256) - two(224) + two(192) + two(96) - 1, montinv_p256);
    field("P-384", two(384) - two(128) - two(96) + two(32) - 1, montinv_p384);
}
