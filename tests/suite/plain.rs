//! Slow, obvious references on num-bigint, and checks against them. The fuzz targets run these too.

use limbgcd::internals::Setup;
use limbgcd::theory::{self, PartialXgcd, Remainder};
use limbgcd::{Error, FromLimbs, Int, ct};
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;

fn big(value: &Int) -> BigInt {
    FromLimbs::from_limbs(value.is_negative(), value.limbs())
}

pub fn kronecker(mut a: BigInt, n: BigInt) -> i8 {
    let modulo =
        |value: &BigInt, m: u8| u8::try_from(value.mod_floor(&m.into())).expect("a residue");
    if n == BigInt::ZERO {
        return i8::from(*a.magnitude() == 1u8.into());
    }
    let mut symbol = if a.sign() == Sign::Minus && n.sign() == Sign::Minus { -1 } else { 1 };
    let mut n = BigInt::from(n.magnitude().clone());
    let twos = |even: &mut BigInt, other: &BigInt| {
        let count = even.trailing_zeros().unwrap_or(0);
        *even >>= count;
        [0i8, 1, 0, -1, 0, -1, 0, 1][usize::from(modulo(other, 8))].pow(count as u32)
    };
    symbol *= twos(&mut n, &a);
    a = a.mod_floor(&n);
    while a != BigInt::ZERO {
        symbol *= twos(&mut a, &n) * if modulo(&a, 4) == 3 && modulo(&n, 4) == 3 { -1 } else { 1 };
        (a, n) = (n % &a, a);
    }
    if n == 1.into() { symbol } else { 0 }
}

/// Checks a partial gcd under every setup.
pub fn partial_xgcd(a: &Int, b: &Int, bound: &Int) {
    let (a, b, bound) = (big(a), big(b), big(bound));
    let sign = |value: &BigInt| BigInt::from(if value.sign() == Sign::Minus { -1 } else { 1 });
    let mut previous = Remainder { value: &a * sign(&a), x: sign(&a), y: BigInt::ZERO };
    let mut current = Remainder { value: &b * sign(&b), x: BigInt::ZERO, y: sign(&b) };
    while current.value > bound {
        let (quotient, value) = previous.value.div_rem(&current.value);
        let next = Remainder {
            value,
            x: previous.x - &quotient * &current.x,
            y: previous.y - quotient * &current.y,
        };
        (previous, current) = (current, next);
    }
    let want = Ok(PartialXgcd { previous, current });
    for setup in Setup::all() {
        assert_eq!(
            setup.run(|| theory::partial_xgcd(&a, &b, &bound)),
            want,
            "{a}, {b} down to {bound}"
        );
    }
}

/// Checks the terms, lazily and in bulk, under every setup.
pub fn continued_fraction(a: &Int, b: &Int) {
    let (a, b) = (big(a), big(b));
    let (mut x, mut y, mut terms) = (a.clone(), b.clone(), Vec::new());
    while y != BigInt::ZERO {
        let (quotient, rest) = x.div_mod_floor(&y);
        terms.push(quotient);
        (x, y) = (y, rest);
    }
    let want = if terms.is_empty() { Err(Error::ZeroDenominator) } else { Ok(terms) };
    for setup in Setup::all() {
        setup.run(|| {
            assert_eq!(
                theory::continued_fraction(&a, &b).map(|all| all.iter().collect()),
                want,
                "{a}/{b}"
            );
            assert_eq!(theory::terms(&a, &b).map(Vec::from_iter), want, "{a}/{b}");
        });
    }
}

/// Checks the constant-time functions on slices of any two lengths.
pub fn constant_time(a: &[u64], m: &[u64]) {
    let value = |limbs: &[u64]| <BigUint as FromLimbs>::from_limbs(false, limbs);
    let (x, y) = (value(a), value(m));
    let gcd = ct::gcd(a, m);
    assert_eq!(
        (gcd.len(), value(&gcd)),
        (a.len().max(m.len()), x.gcd(&y)),
        "gcd of {x:#x}, {y:#x}"
    );
    let want = limbgcd::mod_inverse(&x, &y);
    for (found, want) in
        [(ct::inverse(a, m), want.clone()), (ct::inverse_odd(a, m), want.filter(|_| y.is_odd()))]
    {
        let inside = found.as_inner_unchecked();
        let found = (found.is_some().to_bool(), inside.len(), value(inside));
        assert_eq!(
            found,
            (want.is_some(), m.len(), want.unwrap_or_default()),
            "inverse of {x:#x} mod {y:#x}"
        );
    }
}

/// Up to its sign, by Euclid's algorithm on the rows.
pub fn determinant(mut rows: Vec<Vec<BigInt>>) -> BigInt {
    for i in 0..rows.len() {
        for j in i + 1..rows.len() {
            while rows[j][i] != BigInt::ZERO {
                let quotient = &rows[i][i] / &rows[j][i];
                rows[i] = rows[i]
                    .iter()
                    .zip(&rows[j])
                    .map(|(own, other)| own - &quotient * other)
                    .collect();
                rows.swap(i, j);
            }
        }
    }
    rows.iter().enumerate().map(|(i, row)| &row[i]).product()
}
