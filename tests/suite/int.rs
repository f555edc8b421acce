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
