//! How each library is asked for each operation. Every pass allocates its results.

use crypto_bigint::{Odd, Uint};
use dashu_base::{ExtendedGcd as _, Gcd as _};
use dashu_int::UBig;
use limbgcd::Int;
use malachite_base::num::arithmetic::traits as malachite;
use malachite_nz::natural::Natural;
use num_bigint::BigUint;
use rug::{Complete, Integer};

use crate::flint::{self, Fmpz};
use crate::support::{Pass, convert, pass};

/// A library's pass, or `None` where it lacks the operation or would take minutes.
pub type Entry = (&'static str, Option<Pass<'static>>);

/// The entries for one operation: ours, GMP's, then the others.
pub type Operation = fn(&[(Int, Int)]) -> Vec<Entry>;

pub fn dashu(value: &Int) -> UBig {
    UBig::from_words(value.limbs())
}

pub fn natural(value: &Int) -> Natural {
    Natural::from_limbs_asc(value.limbs())
}

fn ours_and_gmp<R, S>(
    pairs: &[(Int, Int)],
    ours: impl Fn(&Integer, &Integer) -> R + 'static,
    gmp: impl Fn(&Integer, &Integer) -> S + 'static,
) -> Vec<Entry> {
    vec![("limbgcd", Some(pass(pairs, convert, ours))), ("GMP", Some(pass(pairs, convert, gmp)))]
}

/// Above these sizes a library would add minutes.
const MALACHITE_BITS: u64 = 1 << 24;
const DASHU_BITS: u64 = 1 << 20;
const NUM_BIGINT_BITS: u64 = 1 << 16;

pub fn gcd(pairs: &[(Int, Int)]) -> Vec<Entry> {
    let bits = pairs[0].0.bits();
    let mut entries = ours_and_gmp(pairs, limbgcd::gcd, |a, b| a.gcd_ref(b).complete());
    entries.extend([
        ("dashu", (bits <= DASHU_BITS).then(|| pass(pairs, dashu, |a, b| a.gcd(b)))),
        (
            "malachite",
            (bits <= MALACHITE_BITS)
                .then(|| pass(pairs, natural, |a, b| malachite::Gcd::gcd(a, b))),
        ),
        (
            "num-bigint",
            (bits <= NUM_BIGINT_BITS)
                .then(|| pass(pairs, convert::<BigUint>, num_integer::Integer::gcd)),
        ),
    ]);
    entries
}

pub fn xgcd(pairs: &[(Int, Int)]) -> Vec<Entry> {
    let mut entries = ours_and_gmp(pairs, limbgcd::xgcd, |a, b| {
        <(Integer, Integer, Integer)>::from(a.extended_gcd_ref(b))
    });
    entries.extend([
        (
            "dashu",
            (pairs[0].0.bits() <= DASHU_BITS).then(|| pass(pairs, dashu, |a, b| a.gcd_ext(b))),
        ),
        (
            "malachite",
            Some(pass(pairs, natural, |a, b| malachite::ExtendedGcd::extended_gcd(a, b))),
        ),
    ]);
    entries
}

pub fn inverse(pairs: &[(Int, Int)]) -> Vec<Entry> {
    // Only pairs that have an inverse count: the others end early.
    let coprime = |(a, m): &(Int, Int)| {
        let mut a = a.clone();
        while !limbgcd::is_coprime(&a, m) {
            a += Int::from(1);
        }
        (a, m.clone())
    };
    any_inverse(&pairs.iter().map(coprime).collect::<Vec<_>>())
}

pub fn any_inverse(pairs: &[(Int, Int)]) -> Vec<Entry> {
    ours_and_gmp(pairs, limbgcd::mod_inverse, |a, m| a.invert_ref(m).map(Integer::from))
}

pub fn product(pairs: &[(Int, Int)]) -> Vec<Entry> {
    vec![
        ("limbgcd", Some(pass(pairs, Int::clone, |a, b| a * b))),
        ("GMP", Some(pass(pairs, convert::<Integer>, |a, b| (a * b).complete()))),
    ]
}

pub fn sum(pairs: &[(Int, Int)]) -> Vec<Entry> {
    vec![
        ("limbgcd", Some(pass(pairs, Int::clone, |a, b| a + b))),
        ("GMP", Some(pass(pairs, convert::<Integer>, |a, b| (a + b).complete()))),
    ]
}

/// Of a number of twice the length.
pub fn remainder(pairs: &[(Int, Int)]) -> Vec<Entry> {
    let pairs = Vec::from_iter(pairs.iter().map(|(a, b)| (a * a, b.clone())));
    vec![
        ("limbgcd", Some(pass(&pairs, Int::clone, |a, b| a % b))),
        ("GMP", Some(pass(&pairs, convert::<Integer>, |a, b| (a % b).complete()))),
    ]
}

pub fn exact_quotient(pairs: &[(Int, Int)]) -> Vec<Entry> {
    let pairs = Vec::from_iter(pairs.iter().map(|(a, b)| (a * b, b.clone())));
    vec![
        ("limbgcd", Some(pass(&pairs, Int::clone, Int::div_exact_unchecked))),
        ("GMP", Some(pass(&pairs, convert::<Integer>, |a, b| a.div_exact_ref(b).complete()))),
    ]
}

pub fn jacobi(pairs: &[(Int, Int)]) -> Vec<Entry> {
    let odd = |(a, n): &(Int, Int)| (a.clone(), n + Int::from(!n.limbs()[0] & 1));
    kronecker(&pairs.iter().map(odd).collect::<Vec<_>>())
}

pub fn kronecker(pairs: &[(Int, Int)]) -> Vec<Entry> {
    ours_and_gmp(pairs, limbgcd::kronecker, Integer::kronecker)
}

pub fn reconstruction(pairs: &[(Int, Int)]) -> Vec<Entry> {
    let ordered = |(a, b): &(Int, Int)| (a.min(b).clone(), a.max(b) + Int::from(2));
    let pairs: Vec<(Int, Int)> = pairs.iter().map(ordered).collect();
    let flint = || pass(&pairs, Fmpz::new, flint::rational_reconstruction);
    vec![
        ("limbgcd", Some(pass(&pairs, Int::clone, limbgcd::theory::rational_reconstruction))),
        ("FLINT", flint::is_at_hand().then(flint)),
    ]
}

pub fn constant_time(pairs: &[(Int, Int)]) -> Vec<Entry> {
    fn entries<const N: usize>(pairs: &[(Int, Int)]) -> Vec<Entry> {
        let odd = |(a, m): &(Int, Int)| (a.clone(), m + Int::from(!m.limbs()[0] & 1));
        let pairs: Vec<(Int, Int)> = pairs.iter().map(odd).collect();
        let array = |value: &Int| <[u64; N]>::try_from(value.limbs()).expect("N limbs");
        let theirs =
            |a: &Uint<N>, m: &Uint<N>| a.invert_odd_mod(&Odd::new(*m).expect("an odd modulus"));
        let gmp = inverse(&pairs).swap_remove(1).1;
        vec![
            ("limbgcd", Some(pass(&pairs, array, limbgcd::ct::inverse_odd))),
            ("crypto-bigint", Some(pass(&pairs, convert, theirs))),
            ("GMP, variable-time", gmp),
        ]
    }
    match pairs[0].0.limbs().len() {
        4 => entries::<4>(pairs),
        6 => entries::<6>(pairs),
        32 => entries::<32>(pairs),
        64 => entries::<64>(pairs),
        _ => panic!("this table has the sizes 256, 384, 2048 and 4096"),
    }
}

/// The usual batch gcd: a product tree, and remainders modulo the squares on the way down.
pub fn batch_gcd_on_gmp(moduli: &[Integer]) -> Vec<Integer> {
    let mut levels = vec![moduli.to_vec()];
    while let Some(level @ [_, _, ..]) = levels.last().map(Vec::as_slice) {
        let product =
            |pair: &[Integer]| if let [a, b] = pair { (a * b).complete() } else { pair[0].clone() };
        levels.push(level.chunks(2).map(product).collect());
    }
    let mut residues = levels.pop().unwrap_or_default();
    while let Some(level) = levels.pop() {
        residues = level
            .into_iter()
            .enumerate()
            .map(|(at, node)| &residues[at / 2] % node.square())
            .collect();
    }
    residues
        .into_iter()
        .zip(moduli)
        .map(|(residue, modulus)| residue.div_exact(modulus).gcd(modulus))
        .collect()
}
