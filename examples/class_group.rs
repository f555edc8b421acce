//! Squares a binary quadratic form again and again, as a verifiable delay function does. The discriminant is
//! minus a prime of 1,024 bits, and each square is found by Shanks's NUDUPL, whose numbers stay at half that length.

use limbgcd::theory::{PartialXgcd, partial_xgcd};
use limbgcd::{Error, Int, mod_inverse};

/// `a·X² + b·X·Y + c·Y²`, with a negative discriminant `b² − 4ac` and a positive `a`.
pub struct Form {
    pub a: Int,
    pub b: Int,
    pub c: Int,
}

impl Form {
    /// The form `(2, 1, c)` of the discriminant `−(2^1023 + OFFSET)`, and the bound for its squares.
    pub fn start() -> Result<(Self, Int), Error> {
        let size = (Int::ONE << 1023) + OFFSET;
        let bound = (&size / 4).sqrt()?.sqrt()?;
        Ok((Self { a: 2.into(), b: Int::ONE, c: (size + 1) / 8 }, bound))
    }

    /// The one equivalent form with `−a < b ≤ a ≤ c`, where `b ≥ 0` if `a = c`.
    fn reduced(self) -> Result<Self, Error> {
        let Self { mut a, mut b, mut c } = self;
        loop {
            if b.bits() >= a.bits() {
                // X becomes X + shift·Y.
                let (shift, _) = (&a - &b).div_rem_floor(&(&a + &a))?;
                let step = &a * &shift;
                b += &step;
                c += shift * &b;
                b += step;
            }
            if a < c || (a == c && !b.is_negative()) {
                return Ok(Self { a, b, c });
            }
            (a, b, c) = (c, -b, a);
        }
    }

    /// The reduced square. The bound is the fourth root of a quarter of the discriminant's size.
    pub fn square(&self, bound: &Int) -> Result<Self, Error> {
        let Self { a, b, c } = self;
        let inverse = mod_inverse(b, a).expect("a prime discriminant leaves a and b coprime");
        let root = (-inverse * c).rem_euclid(a)?;
        // With R = a·X + root·Y and M = (b·R + c·Y) / a, the square is R² + Y·M. Half of Euclid's
        // algorithm gives a basis in which both R and Y are small.
        let PartialXgcd { previous: first, current: second } = partial_xgcd(a, &root, bound)?;
        let first_m = (b * &first.value + c * &first.y).div_exact_unchecked(a);
        let second_m = (b * &second.value + c * &second.y).div_exact_unchecked(a);
        let middle = &first.value * &second.value * 2 + &first.y * &second_m + &second.y * &first_m;
        Self {
            a: &first.value * &first.value + first.y * first_m,
            // The determinant of the basis has the sign of its second Y.
            b: if second.y.is_negative() { -middle } else { middle },
            c: &second.value * &second.value + second.y * second_m,
        }
        .reduced()
    }
}

/// The least that makes `2^1023 + OFFSET` a prime of the form 8k + 7.
const OFFSET: u32 = 1583;

/// The first two coefficients after 1,000 squarings, by `qfbpow` of PARI/GP.
const KNOWN: [&str; 2] = [
    "3079734441031361645316612463927719312295829030320529518206403117134924918130947983536421719532912687627998911784318053396636278712684909933720707735978474",
    "555938660014079817456751652148140269434602233003640121656204371695826217672167614129020841785941684998812903571529339751708806846978132234286725143597083",
];

fn main() -> Result<(), Error> {
    let (mut form, bound) = Form::start()?;
    for _ in 0..1000 {
        form = form.square(&bound)?;
    }
    println!("({}, {}, {})", form.a, form.b, form.c);
    assert_eq!([form.a.to_string(), form.b.to_string()], KNOWN);
    Ok(())
}
