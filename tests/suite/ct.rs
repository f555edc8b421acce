//! The answers of the constant-time functions. `scripts/check constant-time` checks their timing.

use crypto_bigint::{BoxedUint, NonZero, Odd, U256};
use limbgcd::testing::{Generator, Shape};
use limbgcd::{Int, ct};
use zeroize::Zeroizing;

use crate::plain::{constant_time, in_arrays};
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
fn long_slices_under_a_modulus_of_any_size() {
    property(300, 30, |generator, more| {
        let len = 15 + more;
        let [a, m] = [(); 2].map(|()| {
            let bits = [1, 2, generator.below(64 * len), 64 * len - 1][generator.below(4) as usize];
            let low = generator.natural(bits) * 2 + 1;
            let value = if generator.below(4) == 0 { power(2, 64 * len) - low } else { low };
            Vec::from_iter(value.limbs().iter().copied().chain([0; 45]).take(len as usize))
        });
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

#[test]
fn symbols_of_operands_whose_top_and_bottom_words_agree() {
    property(1500, 700, |generator, bits| {
        let m = (generator.natural(bits + 192) << 1) + int(1);
        let length = generator.below(bits + 1);
        let middle =
            generator.natural(length + 1) << (64 + generator.below(bits - length + 1) as u32);
        for a in [&m + &middle, &m - middle] {
            assert_eq!(
                ct::jacobi(a.limbs(), m.limbs()).into_option(),
                Some(limbgcd::kronecker(&a, &m)),
                "{a:#x}, {m:#x}"
            );
        }
    });
}

#[test]
fn a_public_length_leaves_enough_steps_for_the_slowest_operands() {
    for (k, c) in [255, 461, 515, 516, 517, 521, 575]
        .into_iter()
        .flat_map(|k| (1..40).step_by(2).map(move |c| (k, c)))
    {
        // The inverse first divides by 2^60, which takes the last of these to 2^(k − 1).
        let m = power(2, k) - int(c);
        for a in [power(2, 576) - int(1), power(2, k - 1), power(2, k + 59) % &m] {
            in_arrays::<9>([&a, &m, &a]);
        }
    }
}

#[test]
fn wrappers_clones_and_constants() {
    const SEVEN: ct::Modulus<U256> = ct::Modulus::public_uint(&U256::from_u8(7));
    let [three, five, seven] = [3, 5, 7].map(U256::from_u8);
    let (odd, wiped) = (Odd::new(seven).expect("odd"), [three, seven].map(Zeroizing::new));
    let [a, m] = [three, seven].map(|value| NonZero::new(value).expect("not zero"));
    let found = [
        ct::inverse_odd(&three, &odd),
        ct::inverse(&a, &m),
        ct::inverse(&wiped[0], &wiped[1]),
        ct::inverse(&*wiped[0], &m),
        ct::Modulus::<U256>::new(&odd).clone().inverse_odd(&wiped[0]),
        SEVEN.inverse(&a),
    ];
    assert_eq!(found.map(ct::CtOption::into_option), [Some(five); 6]);
    assert_eq!(ct::gcd(&odd, &odd), seven);
    // An array still goes where a slice is wanted.
    assert_eq!(ct::gcd(&[12][..], &[18, 0]), [6, 0]);
}

#[test]
fn bytes_in_both_orders() {
    property(300, 40, |generator, len| {
        let filled = generator.below(len + 1);
        let little =
            Vec::from_iter((0..len).map(|at| if at < filled { generator.word() as u8 } else { 0 }));
        let (big, value) =
            (Vec::from_iter(little.iter().rev().copied()), Int::from_bytes_le(false, &little));
        let limbs: Vec<u64> = ct::from_le_bytes(&little).expect("a width that fits");
        assert_eq!(
            (Int::from_limbs(false, &limbs), limbs.len() as u64),
            (value.clone(), len.div_ceil(8))
        );
        assert_eq!(ct::from_be_bytes::<U256>(&big).into_option(), U256::try_from(&value).ok());
        assert_eq!(
            Int::of(&ct::from_be_bytes::<BoxedUint>(&big).expect("a width that fits")),
            value
        );

        let mut out = [(); 2].map(|()| vec![0xff; 20]);
        let fits = [ct::to_le_bytes(&limbs, &mut out[0]), ct::to_be_bytes(&limbs, &mut out[1])];
        assert_eq!(fits.map(ct::Choice::to_bool), [value.bits() <= 160; 2]);
        let want = if value.bits() <= 160 { value } else { Int::ZERO };
        assert_eq!(
            [&Int::from_bytes_le(false, &out[0]), &Int::from_bytes_be(false, &out[1])],
            [&want; 2]
        );
    });
}

#[test]
fn equal_limbs_beyond_the_bytes_do_not_cancel() {
    assert!(!ct::to_le_bytes(&[7, 1, 1], &mut [0; 8]).to_bool());
    assert!(ct::from_le_bytes::<[u64; 1]>(&[1; 24]).is_none().to_bool());
}
