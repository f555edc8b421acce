//! What `Int` does besides arithmetic.

use limbgcd::{Error, Int, ParseIntError};

use crate::support::int;

#[test]
fn accepted_texts() {
    for (text, want) in [
        ("-0", 0),
        ("+5", 5),
        ("007", 7),
        ("0_1", 1),
        ("1_000", 1000),
        ("-0XfF", -255),
        ("0b1_01", 5),
        ("0o17", 15),
    ] {
        assert_eq!(text.parse(), Ok(int(want)), "{text}");
    }
}

#[test]
fn refused_texts() {
    for text in ["", "-", "0x", "+0b"] {
        assert_eq!(text.parse::<Int>(), Err(ParseIntError::NoDigits), "{text}");
    }
    for text in ["_1", "1_", "1__0", "0x_1"] {
        assert_eq!(text.parse::<Int>(), Err(ParseIntError::MisplacedUnderscore), "{text}");
    }
    for (text, want) in [
        ("--1", ('-', 1)),
        ("-0b12", ('2', 4)),
        (" 1", (' ', 0)),
        ("1٣", ('٣', 1)),
        ("0x-1", ('-', 2)),
    ] {
        let error = text.parse::<Int>();
        assert!(
            matches!(error, Err(ParseIntError::InvalidDigit { found, offset, .. }) if (found, offset) == want),
            "{text}"
        );
    }
}

#[test]
fn formatting_follows_the_flags() {
    assert_eq!(
        format!("{:>5}|{:+}|{:#06x}|{:?}|{:x}", int(-12), int(0), int(-255), int(3), int(0)),
        "  -12|+0|-0x0ff|3|0"
    );
}

#[test]
fn conversions_check_the_range() {
    assert_eq!(
        [-129, -128, 127, 128].map(|value| i8::try_from(int(value)).ok()),
        [None, Some(-128), Some(127), None]
    );
    assert_eq!(u8::try_from(int(-1)), Err(Error::OutOfRange));
    assert_eq!(i128::try_from(int(i128::MIN)), Ok(i128::MIN));
    assert_eq!(u128::try_from(Int::from(u128::MAX) + int(1)), Err(Error::OutOfRange));
    assert_eq!(int(1).div_rem_floor(&Int::ZERO), Err(Error::ZeroDenominator));
}

#[test]
fn fractions_take_the_flags_of_a_number() {
    let [down, up] = [-3, 3].map(|numerator| limbgcd::Fraction { numerator, denominator: 14 });
    assert_eq!(
        format!("{down:8}|{up:<6}|{up:*^8}|{up:+}|{down:07}|{down:2}|{up:.1}"),
        "   -3/14|3/14  |**3/14**|+3/14|-003/14|-3/14|3/14"
    );
    let terms = limbgcd::theory::continued_fraction(&7, &3).expect("a denominator");
    assert_eq!(format!("{terms:>8}|{terms:.2}"), "  [2; 3]|[2; 3]");
}

#[test]
fn a_generator_takes_impossible_sizes() {
    use limbgcd::testing::{Generator, Shape};
    let mut generator = Generator::new(1);
    for (&shape, bits) in Shape::ALL.iter().zip([u64::MAX, 1 << 63, 1 << 40].into_iter().cycle()) {
        assert!(generator.pair(shape, bits).0.bits() < 1 << 21);
    }
    assert_eq!(generator.natural(u64::MAX).bits(), 1 << 20);
    assert!(generator.any_pair(u64::MAX).0.bits() < 1 << 21);
}
