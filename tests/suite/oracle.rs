//! Each operation against GMP, for one pair of operands. The fuzz targets run these too.

use limbgcd::{Algorithm, FromLimbs, Int, Workspace, theory};
use rug::ops::{DivRounding, RemRounding};
use rug::{Complete, Integer};

pub fn gmp(value: &Int) -> Integer {
    FromLimbs::from_limbs(value.is_negative(), value.limbs())
}

pub fn gcd(a: &Int, b: &Int) {
    let (x, y) = (gmp(a), gmp(b));
    let want = x.gcd_ref(&y).complete();
    // `Auto` runs three more times below; for long pairs that is enough.
    let auto = (a.bits() < 2000).then_some(Algorithm::Auto);
    for algorithm in
        auto.into_iter().chain([Algorithm::Stein, Algorithm::Lehmer, Algorithm::HalfGcd])
    {
        assert_eq!(limbgcd::gcd_with(algorithm, &x, &y), want, "{algorithm:?} of {a:#x}, {b:#x}");
    }
    assert_eq!(
        Workspace::new().gcd(a.limbs(), b.limbs()),
        want.to_digits::<u64>(rug::integer::Order::Lsf)
    );
    assert_eq!(limbgcd::is_coprime(a, b), want == 1);
    assert_eq!(limbgcd::lcm(&x, &y), x.lcm_ref(&y).complete(), "lcm of {a:#x}, {b:#x}");
}

pub fn xgcd(a: &Int, b: &Int) {
    let (x, y) = (gmp(a), gmp(b));
    let found = limbgcd::xgcd(&x, &y);
    assert_eq!(
        (found.gcd, found.x, found.y),
        x.extended_gcd_ref(&y).complete(),
        "xgcd of {a:#x}, {b:#x}"
    );
}

pub fn inverse(a: &Int, m: &Int) {
    let (x, y) = (gmp(a), gmp(m));
    assert_eq!(
        limbgcd::mod_inverse(&x, &y),
        x.invert_ref(&y).map(Integer::from),
        "inverse of {a:#x} mod {m:#x}"
    );
}

pub fn product_and_quotient(a: &Int, b: &Int) {
    let (x, y) = (gmp(a), gmp(b));
    let product = a * b;
    assert_eq!(gmp(&product), (&x * &y).complete(), "{a:#x} * {b:#x}");
    let cyclic = limbgcd::internals::mul_cyclic(a.limbs(), b.limbs());
    let modulus = (Integer::from(1) << (64 * cyclic.len() as u32)) - 1;
    assert!(gmp(&Int::from_limbs(false, &cyclic)).is_congruent(&gmp(&product).abs(), &modulus));
    if b.is_zero() {
        return;
    }
    assert_eq!(limbgcd::internals::div_exact(&product, b), *a, "{a:#x} * {b:#x} / the same");
    // Remainders next to 0 and to the divisor are where an estimated quotient goes wrong.
    for dividend in [a.clone(), &product - Int::from(1), &product + Int::from(1), product] {
        let (quotient, rest) = dividend.div_rem_floor(b).expect("b is not zero");
        let want = (gmp(&dividend).div_floor(&y), gmp(&dividend).rem_floor(&y));
        assert_eq!((gmp(&quotient), gmp(&rest)), want, "{dividend:#x} / {b:#x}");
    }
}

pub fn text(a: &Int) {
    let x = gmp(a);
    assert_eq!(a.to_string(), x.to_string());
    assert_eq!(format!("{a:#x} {a:X} {a:#b}"), format!("{x:#x} {x:X} {x:#b}"));
    for text in [format!("{x}"), format!("{x:+#X}"), format!("{x:#o}"), format!("{x:#b}")] {
        assert_eq!(text.parse().as_ref(), Ok(a), "{text}");
    }
}

pub fn kronecker(a: &Int, n: &Int) {
    // Most pairs share a factor, and so have the symbol 0; their cofactors do not.
    let (x, y) = (gmp(a), gmp(n));
    let common = x.gcd_ref(&y).complete().max(Integer::from(1));
    let reduced = (common != 1).then(|| ((&x / &common).complete(), (&y / &common).complete()));
    for (x, y) in reduced.into_iter().chain([(x, y)]) {
        assert_eq!(i32::from(limbgcd::kronecker(&x, &y)), x.kronecker(&y), "({x:#x} | {y:#x})");
    }
}

/// The continued fraction, and the partial gcd down to `stop / 256` of the way, on the remainder
/// there or just beside it.
pub fn quotients(a: &Int, b: &Int, stop: u8) {
    let (a, b) = (gmp(a).abs(), gmp(b).abs());
    let (mut rows, mut terms) =
        (vec![(a.clone(), Integer::from(1)), (b.clone(), Integer::new())], Vec::new());
    while let [.., (above, x), (here, u)] = &rows[..]
        && *here != 0
    {
        let (quotient, rest) = above.div_rem_ref(here).complete();
        rows.push((rest, x - (&quotient * u).complete()));
        terms.push(quotient);
    }
    let found = theory::continued_fraction(&a, &b).map(|all| all.iter().collect());
    assert_eq!(found.unwrap_or(Vec::new()), terms, "{a:#x} / {b:#x}");
    assert!(theory::terms(&a, &b).into_iter().flatten().eq(terms));

    let bound = (rows[rows.len() * usize::from(stop) / 256].0.clone() + stop % 3 - 1u8).abs();
    let at = (1..rows.len()).find(|&at| rows[at].0 <= bound).expect("the last remainder is zero");
    let found = theory::partial_xgcd(&a, &b, &bound).expect("a natural bound");
    for (found, want) in [(found.previous, &rows[at - 1]), (found.current, &rows[at])] {
        assert_eq!(
            (&found.value, &found.x),
            (&want.0, &want.1),
            "{a:#x}, {b:#x} down to {bound:#x}"
        );
        assert_eq!(found.x * &a + found.y * &b, found.value);
    }
}

/// Any text is refused, or read as GMP reads its digits.
pub fn parsing(text: &str) {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text).to_ascii_lowercase();
    let prefixed = [("0x", 16), ("0o", 8), ("0b", 2)]
        .into_iter()
        .find_map(|(prefix, radix)| Some((unsigned.strip_prefix(prefix)?, radix)));
    let (digits, radix) = prefixed.unwrap_or((&unsigned, 10));
    let valid = digits
        .split('_')
        .all(|group| !group.is_empty() && group.chars().all(|c| c.is_digit(radix)));
    let size = valid.then(|| Integer::from_str_radix(digits, radix as i32).expect("valid digits"));
    assert_eq!(
        text.parse().ok().as_ref().map(gmp),
        size.map(|size| if text.starts_with('-') { -size } else { size }),
        "{text:?}"
    );
}
