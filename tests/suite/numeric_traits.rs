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

/// What the traits work out from the methods that the crate defines.
#[test]
fn inherited_methods_agree_with_num_bigint() {
    fn narrowed(value: &impl ToPrimitive) -> String {
        let signed = (value.to_i8(), value.to_i16(), value.to_i32(), value.to_isize());
        format!("{:?}", (signed, value.to_u8(), value.to_u16(), value.to_u32(), value.to_usize()))
    }
    fn widened<T: FromPrimitive + ToString>(word: u64) -> [Option<String>; 8] {
        macro_rules! each {
            ($($from:ident)*) => { [$(T::$from(word as _).as_ref().map(T::to_string)),*] };
        }
        each!(from_i8 from_i16 from_i32 from_isize from_u8 from_u16 from_u32 from_usize)
    }
    fn stepped<T: Integer + Signed + Clone + ToString>(a: &T, b: &T) -> Vec<String> {
        let [mut up, mut down, mut zero, mut one] = [a; 4].map(T::clone);
        let _ = (up.inc(), down.dec(), zero.set_zero(), one.set_one());
        let ((gcd, lcm), (bezout, same)) = (a.gcd_lcm(b), a.extended_gcd_lcm(b));
        let mut found = vec![up, down, zero, one, gcd, lcm, same];
        found.push(bezout.x * a.clone() + bezout.y * b.clone());
        if !b.is_zero() {
            found.extend([a.next_multiple_of(b), a.prev_multiple_of(b)]);
        }
        found.iter().map(T::to_string).chain([a.is_one().to_string()]).collect()
    }
    property(2000, 130, |generator, bits| {
        let ((a, b), word) = (generator.any_pair(bits), generator.word());
        let (x, y) = (BigInt::from(&a), BigInt::from(&b));
        assert_eq!((narrowed(&a), stepped(&a, &b)), (narrowed(&x), stepped(&x, &y)));
        assert_eq!(
            [widened::<Int>(word), widened::<Rational>(word)],
            [widened::<BigInt>(word), widened::<BigInt>(word)]
        );
        assert_eq!(a.to_f32(), a.to_string().parse().ok());
        if let Ok(value) = Rational::new(a, b) {
            assert_eq!(narrowed(&value), narrowed(&(x / y)));
        }
    });
}

/// The double nearest to each of these lies half-way between two singles.
#[test]
fn a_single_is_rounded_once() {
    let two = |power| Rational::from(2).pow(power).expect("not zero");
    for (value, bits) in [
        (two(60) + two(36) + two(0), 0x5d80_0001),
        (two(128) - two(103) - two(0), f32::MAX.to_bits()),
        (two(-150) + two(-220), 1),
        // These lie half-way themselves, and go to the even one.
        (two(60) + two(36), 0x5d80_0000),
        (two(128) - two(103), f32::INFINITY.to_bits()),
        (two(-150), 0),
    ] {
        let both = [&value, &-&value].map(|value| value.to_f32().map(f32::to_bits));
        assert_eq!(both, [Some(bits), Some(bits | 1 << 31)], "{value}");
        assert!(!value.is_integer() || value.numerator().to_f32() == value.to_f32());
    }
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

/// Commit 201982d wrote these. They are stored by users, so they are never edited.
#[test]
fn the_strings_of_the_first_release_with_serde_are_read() {
    let integers = [int(0), int(-1), int(1) << 128, -int(10).pow(45) - int(7)];
    let json = r#"["0","-1","340282366920938463463374607431768211456","-1000000000000000000000000000000000000000000007"]"#;
    assert_eq!(serde_json::from_str(json).ok(), Some(integers));
    let fractions =
        [(int(0), int(5)), (int(-14), int(7)), (int(1), int(1) << 70), (int(3).pow(50), int(-10))];
    let json = r#"["0","-2","1/1180591620717411303424","-717897987691852588770249/10"]"#;
    assert_eq!(
        serde_json::from_str(json).ok(),
        Some(fractions.map(|(n, d)| Rational::new(n, d).expect("a fraction")))
    );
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
