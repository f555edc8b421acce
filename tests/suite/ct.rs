//! The answers of the constant-time functions. `scripts/constant-time` checks their timing.

use crypto_bigint::{BoxedUint, U256};
use limbgcd::testing::{Generator, Shape};
use limbgcd::{Int, ct};

use crate::plain::constant_time;
use crate::support::{convert, int, power, property};

#[test]
fn every_small_pair() {
    for (a, m) in (0..70).flat_map(|a| (0..70).map(move |m| (a, m))) {
        constant_time(&[a], &[m]);
        constant_time(&[!a], &[!m]);
        constant_time(&[a, 0], &[!m, u64::MAX]);
        constant_time(&[!a, u64::MAX], &[m]);
    }
    constant_time(&[], &[]);
    constant_time(&[], &[1]);
    constant_time(&[1], &[]);
}

#[test]
fn slices_of_any_shape_and_length() {
    property(4000, 1200, |generator, bits| {
        let (a, m) = generator.any_pair(bits);
        let [a, m] =
            [a, m].map(|value| [value.limbs(), &[0][..generator.below(2) as usize]].concat());
        constant_time(&a, &m);
    });
}

#[test]
fn a_power_of_two_under_a_modulus_just_below_the_next() {
    for (k, c) in [64, 128, 256, 384, 1024].into_iter().flat_map(|k| (1..120).map(move |c| (k, c)))
    {
        constant_time(power(2, k - 1).limbs(), (power(2, k) - int(c)).limbs());
    }
}

#[test]
fn a_hundred_thousand_bits() {
    let (a, m) = Generator::new(1).pair(Shape::Fibonacci, 100_000);
    let inverse =
        ct::inverse(a.limbs(), m.limbs()).into_option().map(|limbs| Int::from_limbs(false, &limbs));
    assert!(inverse.is_some() && inverse == limbgcd::mod_inverse(&a, &m));
}

#[test]
fn arrays_and_crypto_bigint_agree_with_slices() {
    property(300, 256, |generator, bits| {
        let (a, m) = generator.any_pair(bits);
        let [a, m]: [[u64; 4]; 2] = [a, m]
            .map(|value| std::array::from_fn(|at| value.limbs().get(at).copied().unwrap_or(0)));
        let value = |limbs: &[u64]| Int::from_limbs(false, limbs);
        let want = (
            ct::inverse(&a[..], &m[..]).into_option().map(|x| value(&x)),
            value(&ct::gcd(&a.to_vec(), &m.to_vec())),
        );
        let prepared = ct::Modulus::new(&m);
        assert_eq!(
            (prepared.inverse(&a).into_option().map(|x| value(&x)), value(&ct::gcd(&a, &m))),
            want
        );
        assert_eq!(
            prepared.inverse_odd(&a).into_option().map(|x| value(&x)),
            want.0.clone().filter(|_| m[0] % 2 == 1)
        );

        let [a, m]: [U256; 2] = [a, m].map(|limbs| convert(&value(&limbs)));
        assert_eq!(
            (ct::inverse(&a, &m).into_option().map(|x| Int::of(&x)), Int::of(&ct::gcd(&a, &m))),
            want
        );
        let (a, m) = (BoxedUint::from(a), BoxedUint::from(m));
        assert_eq!(
            (ct::inverse(&a, &m).into_option().map(|x| Int::of(&x)), Int::of(&ct::gcd(&a, &m))),
            want
        );
        assert_eq!(ct::gcd(&a, &m).bits_precision(), 256);
    });
    assert_eq!(format!("{:?}", ct::Modulus::new(&[12345])), "Modulus { .. }");
    assert!(ct::inverse_odd(&[0u64; 0], &[]).is_none().to_bool());
}
