//! `Int`, `Rational` and `Limbs` in other crates' code: conversions, num-traits and serde.

use limbgcd::{Error, Int, Limbs, ParseIntError, Rational, gcd, mod_inverse, xgcd};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{FromPrimitive, Num, One, Signed, ToPrimitive, Zero};

use crate::support::{int, property};

#[test]
fn conversions_are_checked_at_each_end_of_a_type() {
    fn check<T: for<'a> TryFrom<&'a Int, Error = Error> + limbgcd::Operand>(bits: Option<u32>) {
        let there_and_back = |value: &Int| T::try_from(value).map(|converted| Int::of(&converted));
        let limit = int(1) << bits.unwrap_or(1000);
        for value in [Int::ZERO, &limit - int(1)] {
            assert_eq!(there_and_back(&value), Ok(value));
        }
        assert_eq!(there_and_back(&int(-1)), Err(Error::OutOfRange));
        assert_eq!(there_and_back(&limit).is_err(), bits.is_some());
    }
    check::<ruint::aliases::U256>(Some(256));
    check::<ruint::Uint<65, 2>>(Some(65));
    check::<crypto_bigint::U256>(Some(256));
    check::<crypto_bigint::BoxedUint>(None);
    check::<BigUint>(None);
    check::<num_bigint_04::BigUint>(None);
    check::<dashu_int::UBig>(None);
    assert_eq!(dashu_int::IBig::from(int(-7)), (-7).into());
}

#[test]
fn borrowed_limbs_are_operands() {
    property(200, 400, |generator, bits| {
        let (a, b) = generator.any_pair(bits);
        let padded = [a.limbs(), &[0, 0]].concat();
        let (x, y) = (Limbs::signed(a.is_negative(), &padded), Limbs::from(&b));
        assert_eq!((gcd(&x, &y), xgcd(&x, &y)), (gcd(&a, &b), xgcd(&a, &b)));
        assert_eq!(mod_inverse(&x, &y), mod_inverse(&a, &b).as_ref().map(Limbs::of));
    });
}

fn generic<T: Integer + Signed + ToPrimitive + Clone + ToString>(a: &T, b: &T) -> Vec<String> {
    let mut found = vec![a.gcd(b), a.lcm(b), a.abs_sub(b), a.signum(), a.abs() + T::one()];
    if !b.is_zero() {
        let ratio = Ratio::new(a.clone(), b.clone()) + Ratio::new(T::one(), b.clone() * b.clone());
        found.extend([
            a.div_floor(b),
            a.mod_floor(b),
            a.div_ceil(b),
            a.div_rem(b).0,
            a.div_rem(b).1,
        ]);
        found.extend([ratio.numer().clone(), ratio.denom().clone(), ratio.round().to_integer()]);
    }
    let rest = format!(
        "{:?}",
        (a.is_multiple_of(b), a.is_even(), a.is_positive(), a.to_i64(), a.to_u128())
    );
    found.iter().map(T::to_string).chain([rest]).collect()
}

#[test]
fn generic_code_agrees_with_num_bigint() {
    property(500, 300, |generator, bits| {
        let ((a, b), radix) = (generator.any_pair(bits), 2 + generator.below(35) as u32);
        let (x, y) = (BigInt::from(&a), BigInt::from(&b));
        assert_eq!(generic(&a, &b), generic(&x, &y));
        assert_eq!(Int::from_str_radix(&x.to_str_radix(radix), radix).as_ref(), Ok(&a));
        assert_eq!(a.to_f64(), a.to_string().parse().ok());
        let found = a.extended_gcd(&b);
        assert_eq!(found.x * &a + found.y * &b, gcd(&a, &b));
    });
    assert_eq!(Int::from_str_radix("1", 37), Err(ParseIntError::InvalidRadix));
    assert_eq!([-2.9, f64::NAN].map(Int::from_f64), [Some(int(-2)), None]);
    assert_eq!((Int::zero(), Int::one()), (int(0), int(1)));
}

#[test]
fn rationals_are_numbers() {
    let value = Rational::from_str_radix("-z/6", 36).expect("a fraction");
    assert_eq!((value.to_i64(), value.signum()), (Some(-5), -Rational::one()));
    assert_eq!((value % Rational::from_f64(1.5).expect("finite")).to_string(), "-4/3");
}

/// These are stored by users, so they are never edited.
#[test]
fn the_serialised_form() {
    let values =
        (-(int(1) << 64), Rational::new(int(-3), int(4)).expect("a fraction"), Rational::from(7));
    let (json, binary) =
        (r#"["-18446744073709551616","-3/4","7"]"#, b"\x15-18446744073709551616\x04-3/4\x017");
    assert_eq!(serde_json::to_string(&values).expect("JSON"), json);
    assert_eq!(postcard::to_allocvec(&values).expect("bytes"), binary);
    assert_eq!(serde_json::from_str(json).ok().as_ref(), Some(&values));
    assert_eq!(postcard::from_bytes(binary), Ok(values));
}

#[test]
fn what_is_read_is_reduced_or_refused() {
    let read = |json| {
        serde_json::from_str::<Rational>(json)
            .map_or_else(|error| error.to_string(), |value| value.to_string())
    };
    assert_eq!(read(r#""6/-4""#), "-3/2");
    for (json, cause) in [
        (r#""1/0""#, "denominator is zero"),
        (r#""1e999999""#, "'e' is not"),
        ("1.5", "in a string"),
    ] {
        assert!(read(json).contains(cause), "{}", read(json));
    }
}
