//! Reduces num-rational's big rationals, which hold num-bigint 0.4. Needs the `num-bigint-04` feature.

use num_rational::BigRational;

fn main() -> Result<(), limbgcd::Error> {
    // `new_raw` does not reduce, so the sum of 1/k² piles up common factors.
    let sum = (1..=500u32).fold(BigRational::default(), |sum, k| {
        BigRational::new_raw(sum.numer() * (k * k) + sum.denom(), sum.denom() * (k * k))
    });
    let reduced = limbgcd::reduce_fraction(sum.numer(), sum.denom())?;
    println!(
        "the denominator went from {} to {} bits",
        sum.denom().bits(),
        reduced.denominator.bits()
    );
    assert_eq!((reduced.numerator, reduced.denominator), sum.reduced().into_raw());
    Ok(())
}
