//! Inverts elements of an arkworks field as it stores them, in Montgomery's form.
//!
//! `cargo run --example arkworks_inverse`

use ark_bls12_381::Fr;
use ark_ff::{AdditiveGroup, BigInt, Field, PrimeField};
use limbgcd::ct::Modulus;
use limbgcd::fixed;

static MODULUS: Modulus<[u64; 4]> = Modulus::public(Fr::MODULUS.0);

/// For a secret. It is stored as x·R, and R² over that is x⁻¹·R.
fn inverse(x: &Fr) -> Option<Fr> {
    MODULUS.divide(&Fr::R2.0, &x.0.0).into_option().map(|limbs| Fr::new_unchecked(BigInt(limbs)))
}

/// For a public value, faster. `Fr::new` takes a plain number to Montgomery's form.
fn inverse_vartime(x: &Fr) -> Option<Fr> {
    fixed::inverse(&x.into_bigint().0, &Fr::MODULUS.0).map(|limbs| Fr::new(BigInt(limbs)))
}

fn main() {
    let values = std::iter::successors(Some(Fr::ZERO), |x| Some(x.square() + Fr::ONE)).take(1000);
    for x in values {
        assert_eq!([inverse(&x), inverse_vartime(&x)], [x.inverse(); 2]);
    }
    println!("1/3 = {}", inverse(&Fr::from(3)).expect("3 is not zero"));
}
