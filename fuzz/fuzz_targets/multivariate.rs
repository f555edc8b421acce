//! Every method for the gcd in several variables against a plain proof, and the parser on any text.
#![no_main]

use limbgcd::rings::{Multivariate, RationalPolynomial};
use limbgcd::testing::Generator;
use limbgcd_fuzz::plain_multivariate::{Plain, check, pair, polynomial};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut generator = Generator::from_bytes(data);
    check(&pair(&mut generator, 3, 2, 70));
    // These are long enough for an array of sums.
    let [a, b] = [(); 2].map(|()| polynomial(&mut generator, 16, 4, 70));
    let product = &a * &b;
    assert_eq!(Plain::of(&product), Plain::of(&a).times(&Plain::of(&b)));
    assert_eq!(product.exact_quotient(&b), Some(a).filter(|_| !b.is_zero()));
    // Within the limits a text may still take minutes, unless its exponents are few and short.
    let text = String::from_utf8_lossy(data);
    let powers = Vec::from_iter(text.split('^').flat_map(|part| part.split("**")).skip(1));
    let digits = |power: &&str| power.trim_start().bytes().take_while(u8::is_ascii_digit).count();
    let is_raised = |c| "⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c);
    // An exponent that is itself a power, or goes on in the next line, is longer than it looks.
    let is_plain = |power: &&str| {
        let rest = power.trim_start()[digits(power)..].trim_start();
        digits(power) > 0
            && !rest.starts_with(|c| c == '\\' || is_raised(c))
            && (!rest.is_empty() || powers.len() == 1)
    };
    if powers.iter().all(is_plain)
        && powers.iter().map(digits).sum::<usize>() + text.matches(is_raised).count() <= 2
    {
        match Multivariate::parse_rational(&text) {
            Ok((value, _)) => assert_eq!(value.to_string().parse(), Ok(value)),
            Err(error) => assert!(error.position() <= text.chars().count()),
        }
        if let Ok(value) = text.parse::<RationalPolynomial>() {
            assert_eq!(value.to_string().parse(), Ok(value));
        }
    }
});
