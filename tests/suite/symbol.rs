//! The Kronecker symbol by the textbook, on num-bigint.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;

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
