//! Each other crate's types give what `Int` gives.

use limbgcd::{FromLimbs, Int, Operand};

use crate::support::{convert, int, power, property};

fn agrees<T: Operand + FromLimbs + std::fmt::LowerHex>(a: &Int, b: &Int)
where
    T::Unsigned: Operand,
    T::Signed: Operand,
{
    let (x, y): (T, T) = (convert(a), convert(b));
    // The type's own printing shows that the limbs went in the right way round.
    assert_eq!(
        format!("{x:x}").replace('-', "").trim_start_matches('0'),
        format!("{:x}", a.abs()).trim_start_matches('0')
    );
    let (found, want) = (limbgcd::xgcd(&x, &y), limbgcd::xgcd(a, b));
    assert_eq!(
        [Int::of(&found.gcd), Int::of(&found.x), Int::of(&found.y)],
        [want.gcd, want.x, want.y]
    );
    assert_eq!(
        limbgcd::mod_inverse(&x, &y).map(|inverse| Int::of(&inverse)),
        limbgcd::mod_inverse(a, b)
    );
}

#[test]
fn types_without_a_bound() {
    property(300, 20_000, |generator, bits| {
        let size = bits >> generator.below(8);
        let (a, b) = generator.any_pair(size);
        agrees::<num_bigint::BigInt>(&a, &b);
        agrees::<num_bigint_04::BigInt>(&a, &b);
        agrees::<dashu_int::IBig>(&a, &b);
        agrees::<dashu_int::UBig>(&a.abs(), &b.abs());
        agrees::<crypto_bigint::BoxedUint>(&a.abs(), &b.abs());
    });
}

#[test]
fn types_of_a_fixed_width() {
    type Odd = ruint::Uint<250, 4>;
    property(300, 180, |generator, bits| {
        let (a, b) = generator.any_pair(bits);
        agrees::<crypto_bigint::U512>(&a.abs(), &b.abs());
        agrees::<ruint::aliases::U512>(&a.abs(), &b.abs());
    });
    let lcm = |factor| {
        limbgcd::lcm::<Odd>(&convert(&power(2, 248)), &convert(&int(factor)))
            .map(|lcm| Int::of(&lcm))
    };
    assert_eq!([lcm(3), lcm(5)], [Some(power(2, 248) * int(3)), None]);
    let lcm = |factor| {
        limbgcd::lcm::<crypto_bigint::U256>(&convert(&power(2, 254)), &convert(&int(factor)))
            .map(|lcm| Int::of(&lcm))
    };
    assert_eq!([lcm(3), lcm(5)], [Some(power(2, 254) * int(3)), None]);
}
