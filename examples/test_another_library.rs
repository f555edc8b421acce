//! Tests num-bigint's extended gcd on structured operands. Needs the `testing` and `num-bigint` features.

use limbgcd::FromLimbs;
use limbgcd::testing::{Generator, check_bezout, check_least_cofactors};
use num_bigint::BigInt;
use num_integer::Integer;

const CASES: usize = 2000;

fn main() -> Result<(), String> {
    // In a fuzz target, use `Generator::from_bytes(data)`.
    let (mut generator, mut like_gmp) = (Generator::new(1), 0);
    for _ in 0..CASES {
        let pair: [limbgcd::Int; 2] = generator.any_pair(1000).into();
        let [a, b] = pair.map(|value| BigInt::from_limbs(value.is_negative(), value.limbs()));
        let found = a.extended_gcd(&b);
        check_bezout(&a, &b, &found.gcd, &found.x, &found.y)
            .map_err(|flaw| format!("{a}, {b}: {flaw}"))?;
        like_gmp +=
            usize::from(check_least_cofactors(&a, &b, &found.gcd, &found.x, &found.y).is_ok());
    }
    println!("{CASES} answers are right; {like_gmp} of them have GMP's cofactors");
    Ok(())
}
