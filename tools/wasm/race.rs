//! Races dashu and crypto-bigint, and requires their answers. The arguments are sizes in bits.

#[path = "../../tuning/support.rs"]
mod support;

use std::time::Duration;

use crypto_bigint::{Odd, Uint};
use dashu_base::{ExtendedGcd, Gcd};
use dashu_int::UBig;
use limbgcd::testing::{Shape, check_least_cofactors};
use limbgcd::{Int, ct, fixed};
use support::{Pass, convert, pairs, pass, race};

/// The time of one of our calls, and the speed-up over the second pass.
fn cells(calls: usize, mut passes: [Pass<'_>; 2]) -> String {
    // The engine optimises a function only after it has run for a while.
    passes.iter_mut().for_each(|pass| pass());
    let rounds = race(Duration::from_millis(1500), passes.into());
    let micros = rounds.median(|seconds| seconds[0]) * 1e6 / calls as f64;
    format!("{micros:.2} µs | {:.2}", rounds.median(|seconds| seconds[1] / seconds[0]))
}

fn against_dashu(bits: u64) {
    for &shape in Shape::ALL {
        let (a, b) = limbgcd::testing::Generator::new(bits).pair(shape, bits);
        let found = limbgcd::xgcd(&a, &b);
        assert_eq!(check_least_cofactors(&a, &b, &found.gcd, &found.x, &found.y), Ok(()));
        assert_eq!(limbgcd::gcd(&a, &b), found.gcd, "{shape:?} at {bits} bits");
    }
    let mut pairs = pairs(Shape::Random, bits);
    pairs.truncate(((1 << 19) / bits).max(1) as usize);
    for (a, b) in &pairs {
        let [a, b]: [UBig; 2] = [a, b].map(convert);
        assert_eq!(limbgcd::gcd(&a, &b), (&a).gcd(&b));
    }
    let gcd = [
        pass(&pairs, convert::<UBig>, limbgcd::gcd),
        pass(&pairs, convert::<UBig>, |a, b| a.gcd(b)),
    ];
    let xgcd = [
        pass(&pairs, convert::<UBig>, limbgcd::xgcd),
        pass(&pairs, convert::<UBig>, |a, b| a.gcd_ext(b)),
    ];
    println!("| {bits} | {} | {} |", cells(pairs.len(), gcd), cells(pairs.len(), xgcd));
}

/// crypto-bigint's words have 32 bits here, so it has `WORDS` of them.
fn against_crypto_bigint<const LIMBS: usize, const WORDS: usize>() {
    let odd = |(a, m): &(Int, Int)| (a.clone(), m + Int::from(!m.limbs()[0] & 1));
    let pairs =
        Vec::from_iter(pairs(Shape::Random, 64 * LIMBS as u64).iter().take(2000 / LIMBS).map(odd));
    let array = |value: &Int| <[u64; LIMBS]>::try_from(value.limbs()).expect("whole limbs");
    let modulus = |m: &Uint<WORDS>| Odd::new(*m).expect("an odd modulus");
    for (a, m) in &pairs {
        let want = convert::<Uint<WORDS>>(a).invert_odd_mod(&modulus(&convert(m))).into_option();
        let (a, m) = (array(a), array(m));
        for found in [ct::inverse_odd(&a, &m).into_option(), fixed::inverse(&a, &m)] {
            assert_eq!(found.map(|limbs| limbgcd::FromLimbs::from_limbs(false, &limbs)), want);
        }
    }
    let constant = [
        pass(&pairs, array, ct::inverse_odd),
        pass(&pairs, convert::<Uint<WORDS>>, |a, m| a.invert_odd_mod(&modulus(m))),
    ];
    let variable = [
        pass(&pairs, array, fixed::inverse),
        pass(&pairs, convert::<Uint<WORDS>>, |a, m| a.invert_odd_mod_vartime(&modulus(m))),
    ];
    println!(
        "| {} | {} | {} |",
        64 * LIMBS,
        cells(pairs.len(), constant),
        cells(pairs.len(), variable)
    );
}

fn main() {
    let sizes: Vec<u64> =
        std::env::args().skip(1).map(|bits| bits.parse().expect("a size in bits")).collect();
    println!("| bits | gcd | dashu | xgcd | dashu |\n|---|---|---|---|---|");
    if !sizes.is_empty() {
        return sizes.into_iter().for_each(against_dashu);
    }
    (8..=18).for_each(|log| against_dashu(1 << log));
    println!(
        "\n| bits | `ct::inverse_odd` | crypto-bigint | `fixed::inverse` | its variable-time one |\n|---|---|---|---|---|"
    );
    against_crypto_bigint::<4, { 256 / usize::BITS as usize }>();
    against_crypto_bigint::<6, { 384 / usize::BITS as usize }>();
    against_crypto_bigint::<32, { 2048 / usize::BITS as usize }>();
}
