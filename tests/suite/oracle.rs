//! Each operation against GMP, for one pair of operands. The fuzz targets run these too.

use limbgcd::{Algorithm, FromLimbs, Int, Workspace};
use rug::ops::{DivRounding, RemRounding};
use rug::{Complete, Integer};

pub fn gmp(value: &Int) -> Integer {
    FromLimbs::from_limbs(value.is_negative(), value.limbs())
}

pub fn gcd(a: &Int, b: &Int) {
    let (x, y) = (gmp(a), gmp(b));
    let want = x.gcd_ref(&y).complete();
    for algorithm in [Algorithm::Auto, Algorithm::Stein, Algorithm::Lehmer, Algorithm::HalfGcd] {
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
