//! What `Int` does besides the ring operators.

use limbgcd::{Error, Int, ParseIntError};
use num_bigint::{BigInt, ToBigInt};

use crate::support::{for_pairs, int, property};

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
    assert_eq!(format!("{terms:>8}|{terms:.2}|{terms:7.2}"), "  [2; 3]|[2; 3]|[2; 3] ");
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

#[test]
fn division_shifts_powers_and_bytes_agree_with_num_bigint() {
    property(1500, 700, |generator, bits| {
        let ((a, b), count) = (generator.any_pair(bits), generator.below(200) as u32);
        let (x, y) = (BigInt::from(&a), BigInt::from(&b));
        assert_eq!(a.checked_div(&b).map(BigInt::from), x.checked_div(&y));
        assert_eq!(a.checked_rem(&b).map(BigInt::from), (!b.is_zero()).then(|| &x % &y));
        let ours = [
            &a << count,
            &a >> count,
            a.pow(count % 7),
            [&a, &b].into_iter().sum(),
            [&a, &b, &a].into_iter().product(),
        ];
        assert_eq!(
            ours.map(BigInt::from),
            [&x << count, &x >> count, x.pow(count % 7), &x + &y, &x * &y * &x]
        );
        assert_eq!(format!("{a:o} {a:#012o}"), format!("{x:o} {x:#012o}"));

        let (negative, mut bytes) = a.to_bytes_le();
        assert_eq!(bytes, if a.is_zero() { Vec::new() } else { x.to_bytes_le().1 });
        assert_eq!(a.to_bytes_be(), (negative, bytes.iter().rev().copied().collect()));
        bytes.resize(bytes.len() + count as usize % 11, 0);
        assert_eq!(Int::from_bytes_le(negative, &bytes), a);
        bytes.reverse();
        assert_eq!(Int::from_bytes_be(negative, &bytes), a);
    });
}

#[test]
fn roots_bits_and_natural_remainders_agree_with_num_bigint() {
    property(1500, 3000, |generator, bits| {
        let (a, b) = generator.any_pair(bits);
        let (x, y) = (BigInt::from(&a), BigInt::from(&b));
        let rest = || Int::of(&num_traits::Euclid::rem_euclid(&x, &y));
        assert_eq!(
            a.rem_euclid(&b),
            if b.is_zero() { Err(Error::ZeroModulus) } else { Ok(rest()) }
        );
        let lowest = x.trailing_zeros().unwrap_or(0);
        for index in [0, lowest, lowest + 1, generator.below(bits + 130), u64::MAX] {
            assert_eq!(a.bit(index), x.bit(index), "bit {index} of {a:#x}");
        }
        // Beside a square, the estimate is too large or just right.
        for value in [a.clone(), &b * &b, &b * &b - 1, &b * &b + 2 * b.abs()] {
            let root = || Int::of(&BigInt::from(&value).sqrt());
            assert_eq!(
                value.sqrt(),
                if value.is_negative() { Err(Error::Negative) } else { Ok(root()) }
            );
        }
    });
}

#[test]
fn machine_integers_stand_on_either_side_of_an_operator() {
    macro_rules! check {
        ($($value:expr),*) => {$(
            for x in [int(-7), int(i128::MAX).pow(2)] {
                let (word, same) = ($value, Int::from($value));
                let want = [&x + &same, &x - &same, &x * &same, &x / &same, &x % &same];
                assert_eq!([&x + word, &x - word, &x * word, &x / word, &x % word], want);
                let own = || x.clone();
                assert_eq!([own() + word, own() - word, own() * word, own() / word, own() % word], want);
                let mut all = [(); 5].map(|()| own());
                all[0] += word;
                all[1] -= word;
                all[2] *= word;
                all[3] /= word;
                all[4] %= word;
                assert_eq!(all, want);
                let want = [&same + &x, &same - &x, &same * &x, &same / &x, &same % &x];
                assert_eq!([word + &x, word - &x, word * &x, word / &x, word % &x], want);
                assert_eq!([word + own(), word - own(), word * own(), word / own(), word % own()], want);
            }
        )*};
    }
    check!(3u8, i8::MIN, -1i32, u64::MAX, i64::MIN, usize::MAX, u128::MAX, i128::MIN);
    assert_eq!((Int::ONE + 254).bits(), 8);
}

/// A new operand of an operator could make these ambiguous.
#[test]
#[allow(clippy::op_ref, reason = "the references are what is tested")]
fn types_are_inferred_as_they_were_released() {
    let mut workspace = limbgcd::Workspace::new();
    assert_eq!(std::panic::catch_unwind(move || workspace.gcd(&[6], &[4])[0]).ok(), Some(2));
    let x = int(5);
    assert!(&x + 1 == 6.into() && (&x << 1).bits() == 4);
    assert_eq!(limbgcd::gcd::<Int>(&x, &10.into()), x);
    assert_eq!(limbgcd::ct::gcd(&[12], &[18]), [6]);
}

#[test]
fn dividing_by_zero_panics_as_on_machine_integers() {
    let jobs: [fn() -> Int; 4] =
        [|| Int::ONE / Int::ZERO, || Int::ONE % &Int::ZERO, || &Int::ONE % 0, || 1 / Int::ZERO];
    for job in jobs {
        let cause = std::panic::catch_unwind(job).expect_err("a panic");
        assert_eq!(
            cause.downcast_ref::<String>().map(String::as_str),
            Some("attempt to divide by zero")
        );
    }
}

/// Each form has its own code, and reuses storage or not by the lengths and by what the left side held before.
#[test]
fn every_form_of_a_sum_and_a_product_agrees_with_num_bigint() {
    property(3000, 12, |generator, limbs| {
        let mut number = || {
            let corners = [0, 1, !0, !0, generator.word()];
            let len = generator.below(limbs + 2);
            let limbs = Vec::from_iter((0..len).map(|_| corners[generator.below(5) as usize]));
            Int::from_limbs(generator.below(2) == 1, &limbs)
        };
        let (a, b, held) = (number(), number(), number() << 500);
        let roomy = || held.clone() + &a - &held;
        for b in [&b, &a, &-&a] {
            let (x, y) = (BigInt::from(&a), BigInt::from(b));
            let want = [&x + &y, &x - &y, &x * &y].map(|value| Int::of(&value));
            assert_eq!([&a + b, &a - b, &a * b], want, "{a:#x} and {b:#x}");
            assert_eq!([a.clone() + b, a.clone() - b, a.clone() * b], want, "{a:#x} and {b:#x}");
            assert_eq!([roomy() + b, roomy() - b, roomy() * b], want, "{a:#x} and {b:#x}");
            if !b.is_zero() {
                let want = [&x / &y, &x % &y].map(|value| Int::of(&value));
                assert_eq!([roomy() / b, roomy() % b], want, "{a:#x} and {b:#x}");
            }
        }
    });
}

/// With one running sum, each term would borrow or carry along the whole of the first: 10^12 steps.
#[test]
fn a_sum_is_linear_beside_one_long_term() {
    let long = int(1) << (1 << 26);
    let terms = [int(-1), int(1)].into_iter().cycle().take(1_000_001);
    assert!(std::iter::once(long.clone()).chain(terms).sum::<Int>() == long - int(1));
}

#[test]
fn a_shift_takes_any_count() {
    let x = int(-40);
    assert_eq!([&x >> x.bits(), &x << -2, &x >> -2i8, &x << 1usize], [-1, -10, -160, -80].map(int));
    assert_eq!(
        [&x >> u128::MAX, -&x >> (1u64 << 38), &x << i128::MIN, Int::ZERO << u64::MAX],
        [-1, 0, -1, 0].map(int)
    );
}

#[test]
fn the_names_from_num_bigint_agree_with_it() {
    property(600, 1500, |generator, bits| {
        let (a, radix) = (generator.any_pair(bits).0, 2 + generator.below(35) as u32);
        // A power of the base, and its neighbour, have the most zeros and carries.
        let power = Int::from(radix).pow(bits as u32 / 4);
        for a in [a, &power - 1, -power] {
            let x = a.to_bigint().expect("it fits");
            assert_eq!(
                (a.to_str_radix(radix), a.trailing_zeros()),
                (x.to_str_radix(radix), x.trailing_zeros())
            );
            assert_eq!([Int::from(x.magnitude()), Int::from(x)], [a.abs(), a]);
        }
    });
    assert_eq!([0, 1, 37].map(|radix| int(5).to_str_radix(radix)), [""; 3]);
}

#[test]
fn decimals_of_every_short_length() {
    for len in 1..100 {
        for digits in ["9", "0", "1234567", "0009"].map(|it| it.repeat(len)[..len].to_owned()) {
            let want = digits.parse::<BigInt>().map(|it| Int::from(-it));
            assert_eq!(format!("-{digits}").parse().ok(), want.clone().ok());
            assert_eq!(format!("-0_{digits}").parse().ok(), want.ok());
            assert!(
                ["/", ":", "\u{b0}"]
                    .iter()
                    .all(|it| format!("{digits}{it}1").parse::<Int>().is_err())
            );
        }
    }
}

#[test]
fn factors_and_divisors_that_end_in_zero_limbs() {
    for_pairs(150, 3000, |a, b| {
        for [up, other] in [[0, 64], [0, 130], [700, 0], [2000, 640], [9000, 6400]] {
            let (a, b) = ((a << up) + i32::from(up == 2000), b << other);
            let (x, y) = (BigInt::from(&a), BigInt::from(&b));
            assert_eq!(BigInt::from(&a * &b), &x * &y);
            if !b.is_zero() {
                assert_eq!([&a / &b, &a % &b].map(BigInt::from), [&x / &y, &x % &y]);
            }
        }
    });
    let (long, power) = (int(3).pow(100_000), int(5) << 200_000);
    let work = || _ = (&long * &power, (&long << 200_000) / &power);
    assert_eq!(limbgcd::internals::digits_transformed(work), 0);
}
