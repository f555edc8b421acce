//! Every method for the gcd in several variables against a plain proof, and the parser on any text.
#![no_main]

use limbgcd::rings::{Multivariate, RationalPolynomial};
use limbgcd::testing::Generator;
use limbgcd_fuzz::plain_multivariate::{check, pair};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    check(&pair(&mut Generator::from_bytes(data), 3, 2, 70));
    // Within the limits a text may still take minutes, unless its exponents are few and short.
    let text = String::from_utf8_lossy(data);
    let powers = Vec::from_iter(text.split('^').flat_map(|part| part.split("**")).skip(1));
    let digits = |power: &&str| power.trim_start().bytes().take_while(u8::is_ascii_digit).count();
    if powers.iter().map(digits).sum::<usize>() <= 2 {
        match text.parse::<Multivariate>() {
            Ok(value) => assert_eq!(value.to_string().parse(), Ok(value)),
            Err(error) => assert!(error.position() <= text.chars().count()),
        }
        if let Ok(value) = text.parse::<RationalPolynomial>() {
            assert_eq!(value.to_string().parse(), Ok(value));
        }
    }
});
