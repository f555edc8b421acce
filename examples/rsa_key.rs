//! An RSA private key from p, q and e, on crypto-bigint. No step's time depends on a secret, and only
//! whether there is a key at all is revealed.
//!
//! `cargo run --example rsa_key --features crypto-bigint`

use crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};
use crypto_bigint::{Odd, U1024, U2048, Uint};
use limbgcd::ct;
use zeroize::Zeroizing;

/// Made for this example. Being published, they protect nothing.
const P: U1024 = U1024::from_be_hex(concat!(
    "d75eaff403219db729d2e05f52fa4f4ce540db9e06c041eca0c81efd072cdc6f",
    "8e30c758e462af14deaf31c8901cc538c7cb836ca49f1b7bafc48dd7638c919a",
    "f736074e9579d98a5c6a96be4c358af7dc59b032df706bb0a2c4ddf399f3c6aa",
    "cfc2cdddcee9b9435394c1c14183da2cb08dbcabafea21192113eb341381477b",
));
const Q: U1024 = U1024::from_be_hex(concat!(
    "c273e61cc860a1a1a353b8f1e66e8d7bd751116e980c2e8776f7c7ba95ec7f99",
    "3e26f303bda4d64ccd238b1416b6e569cee57968364ba4ab287ade03df8e9354",
    "4bb39ecc6936bbeda78c5f0304f46095a74ba153fb21326af0599a8fe021e5e6",
    "56426e7d4c1dc5d789fc9cd31911341da85c126e4829b27e1dae95a3be624567",
));

struct PrivateKey {
    n: U2048,
    d: Zeroizing<U2048>,
    /// d modulo p − 1 and q − 1, and q⁻¹ modulo p.
    crt: Zeroizing<[U1024; 3]>,
}

fn private_key(p: &U1024, q: &U1024, e: u32) -> Option<PrivateKey> {
    let orders = Zeroizing::new([p, q].map(|prime| prime.wrapping_sub(&U1024::ONE)));
    // At twice the width, the lcm always fits.
    let wide = Zeroizing::new(orders.map(|order| order.resize()));
    let lambda = Zeroizing::new(ct::lcm::<U2048>(&wide[0], &wide[1]).unwrap_or(U2048::ZERO));
    let d = ct::inverse(&U2048::from_u32(e), &lambda);
    let [dp, dq] = orders.each_ref().map(|order| ct::inverse(&U1024::from_u32(e), order));
    let q_inverse = ct::inverse_odd(q, p);

    let found = d.is_some() & q_inverse.is_some();
    let key = PrivateKey {
        n: p.concatenating_mul(q),
        d: Zeroizing::new(d.to_inner_unchecked()),
        crt: Zeroizing::new([dp, dq, q_inverse].map(|part| part.to_inner_unchecked())),
    };
    found.to_bool().then_some(key)
}

fn power<const N: usize>(base: &Uint<N>, exponent: &Uint<N>, modulus: Uint<N>) -> Uint<N> {
    let parameters = FixedMontyParams::new(Odd::new(modulus).expect("an odd modulus"));
    FixedMontyForm::new(base, &parameters).pow(exponent).retrieve()
}

fn main() {
    const E: u32 = 65_537;
    let key = private_key(&P, &Q, E).expect("e is coprime to λ");
    let message = U2048::from_u64(0x6c69_6d62_6763_6421);
    assert_eq!(power(&power(&message, &key.d, key.n), &U2048::from_u32(E), key.n), message);
    for (prime, exponent) in [P, Q].into_iter().zip(&*key.crt) {
        let signed = power(&message.resize(), exponent, prime);
        assert_eq!(
            power(&signed, &U1024::from_u32(E), prime),
            message.resize::<{ U1024::LIMBS }>()
        );
    }
    assert_eq!(key.crt[2].mul_mod(&Q, &P.to_nz().expect("a prime")), U1024::ONE);
    assert!(private_key(&P, &Q, 2).is_none());
    println!("a key of {} bits, whose signatures verify", key.n.bit_width());
}
