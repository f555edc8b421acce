//! Inverses and symbols in the fields of cryptography, and partial gcds on arrays.

use std::array::from_fn;
use std::hint::black_box;

use ark_bls12_381::{Fq, Fr};
use ark_ff::{BigInt, Field, Fp, MontBackend, MontConfig};
use limbgcd::ct::Modulus;
use limbgcd::testing::{Generator, Shape};
use limbgcd::{Int, Workspace, fixed, theory};

use crate::flint::{self, Fmpz};
use crate::measure::{BUDGET, compare, duration, header, row};
use crate::rivals::Entry;
use crate::support::{Pass, pairs, pass, race};

const COUNT: usize = 4000;

fn residues<const N: usize>(m: &[u64; N]) -> Vec<[u64; N]> {
    let mut generator = Generator::new(N as u64);
    (0..COUNT)
        .map(|_| from_fn(|at| if at == N - 1 { generator.below(m[at]) } else { generator.word() }))
        .collect()
}

pub fn each<'a, T, R>(values: &'a [T], mut job: impl FnMut(&T) -> R + 'a) -> Pass<'a> {
    Box::new(move || values.iter().for_each(|value| _ = black_box(job(black_box(value)))))
}

const OURS: [&str; 6] = [
    "ct::inverse_odd",
    "Modulus::divide",
    "ct::jacobi",
    "fixed::inverse",
    "Workspace::mod_inverse",
    "fixed::jacobi",
];

/// For each of [`OURS`]: its time, and the times of blst's and arkworks' inverses over that.
fn column<P: MontConfig<N>, const N: usize>(
    _: Fp<MontBackend<P, N>, N>,
    blst: impl Fn([u64; N]) -> [u64; N],
) -> [String; 6] {
    let (m, square) = (black_box(P::MODULUS.0), P::R2.0);
    let (values, modulus, mut workspace) = (residues(&m), Modulus::new(&m), Workspace::new());
    let arkworks = |a: &[u64; N]| {
        Fp::<MontBackend<P, N>, N>::new_unchecked(BigInt(*a)).inverse().map(|x| x.0.0)
    };
    for a in &values {
        assert_eq!([modulus.divide(&square, a).into_option(), arkworks(a)], [Some(blst(*a)); 2]);
    }
    let passes = vec![
        each(&values, |a| limbgcd::ct::inverse_odd(a, &m)),
        each(&values, |a| modulus.divide(&square, a)),
        each(&values, |a| limbgcd::ct::jacobi(a, &m)),
        each(&values, |a| fixed::inverse(a, &m)),
        each(&values, |a| workspace.mod_inverse(a, &m).map(|x| x[0])),
        each(&values, |a| fixed::jacobi(a, &m)),
        each(&values, |a| blst(*a)),
        each(&values, arkworks),
    ];
    let rounds = race(6 * BUDGET, passes);
    from_fn(|at| {
        let [blst, arkworks] =
            [6, 7].map(|rival| rounds.median(|seconds| seconds[rival] / seconds[at]));
        format!(
            "{} | {blst:.2} | {arkworks:.2}",
            duration(rounds.median(|seconds| seconds[at]) / COUNT as f64)
        )
    })
}

pub fn bls12_381() {
    macro_rules! blst {
        ($type:ident, $function:ident) => {
            |l| {
                let mut out = blst::$type::default();
                // SAFETY: both point to elements of that field.
                unsafe { blst::$function(&raw mut out, &blst::$type { l }) };
                out.l
            }
        };
    }
    let columns = [
        column(Fr::ONE, blst!(blst_fr, blst_fr_eucl_inverse)),
        column(Fq::ONE, blst!(blst_fp, blst_fp_eucl_inverse)),
    ];
    header(["function", "255 bits", "blst", "arkworks", "381 bits", "blst", "arkworks"]);
    for (at, name) in OURS.into_iter().enumerate() {
        row([format!("`{name}`"), columns[0][at].clone(), columns[1][at].clone()]);
    }
}

fn partial_at<const N: usize>(first: bool, bits: u64) {
    let ordered = |(a, b): &(Int, Int)| (a.max(b).clone(), a.min(b).clone());
    let pairs = Vec::from_iter(pairs(Shape::Random, bits).iter().map(ordered));
    let array =
        |value: &Int| -> [u64; N] { from_fn(|at| value.limbs().get(at).copied().unwrap_or(0)) };
    let bound = Int::from(1) << (bits / 2) as u32;
    let (ours, theirs, mut out) = (array(&bound), Fmpz::new(&bound), Default::default());
    let entries: Vec<Entry> = vec![
        ("fixed", Some(pass(&pairs, array, move |a, b| fixed::partial_xgcd(a, b, &ours)))),
        (
            "FLINT",
            flint::is_at_hand().then(|| {
                pass(&pairs, Fmpz::new, move |a, b| flint::partial_xgcd(&mut out, a, b, &theirs))
            }),
        ),
        ("theory", Some(pass(&pairs, Int::clone, move |a, b| theory::partial_xgcd(a, b, &bound)))),
    ];
    compare(first, ("bits", bits), pairs.len(), entries);
}

pub fn partial() {
    partial_at::<4>(true, 253);
    partial_at::<8>(false, 512);
    partial_at::<16>(false, 1024);
    partial_at::<32>(false, 2048);
}
