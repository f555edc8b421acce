//! The package against the original: each function must give the same parts, or panic with the same message.
//! The fuzz target runs this too.

use std::any::Any;
use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use limbgcd::Int;
use limbgcd::testing::Generator;
use num_traits::{
    CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, FromPrimitive, Inv, Num, One, Pow, Signed,
    ToPrimitive, Zero,
};

use crate::{BigInt, BigUint};

thread_local!(static IS_EXPECTED: Cell<bool> = const { Cell::new(false) });

/// The text that a job gives, or its panic.
fn outcome(job: &dyn Fn() -> String) -> Result<String, String> {
    static QUIET: Once = Once::new();
    QUIET.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| _ = (!IS_EXPECTED.get()).then(|| usual(info))));
    });
    let message = |cause: Box<dyn Any + Send>| match cause.downcast_ref::<&str>() {
        Some(&text) => text.to_owned(),
        None => *cause.downcast().expect("a message"),
    };
    IS_EXPECTED.set(true);
    (panic::catch_unwind(AssertUnwindSafe(job)).map_err(message), IS_EXPECTED.set(false)).0
}

/// All that a value writes to a hasher.
fn hashed(value: impl Hash) -> Vec<u8> {
    struct Recorder(Vec<u8>);
    impl Hasher for Recorder {
        fn write(&mut self, bytes: &[u8]) {
            self.0.extend(bytes);
        }
        fn finish(&self) -> u64 {
            0
        }
    }
    let mut recorder = Recorder(Vec::new());
    value.hash(&mut recorder);
    recorder.0
}

/// Evaluates each expression on both sides, after the same statements. `Ratio` is the side's type.
macro_rules! same {
    ($case:expr, $setup:tt $($expression:expr;)*) => {$(
        assert_eq!(
            same!(@side num_rational, $setup $expression),
            same!(@side original, $setup $expression),
            "{} for {:?}", stringify!($expression), $case
        );
    )*};
    (@side $package:ident, {$($setup:tt)*} $expression:expr) => {
        outcome(&|| {
            use $package::Ratio;
            $($setup)*
            format!("{:?}", $expression)
        })
    };
}

/// Defines the check on a/b and c/d. Each is reduced unless its flag says that it is raw.
macro_rules! check {
    ($name:ident: $type:ty, |$x:ident, $y:ident| $($more:expr;)*) => {
        #[allow(unused_variables, unused_mut, clippy::clone_on_copy, clippy::op_ref, reason = "the text serves every type and form")]
        pub fn $name([a, b, c, d]: &[$type; 4], raw: [bool; 2]) {
            same! { (a, b, c, d, raw), {
                    let make = |n: &$type, d: &$type, raw| if raw { Ratio::new_raw(n.clone(), d.clone()) } else { Ratio::new(n.clone(), d.clone()) };
                    let (mut $x, $y) = (make(a, b, raw[0]), make(c, d, raw[1]));
                }
                &$x + &$y; $x - &$y; &$x * $y; $x / $y; &$x % &$y;
                $x + c.clone(); &$x - c; $x * c; &$x / c.clone(); $x % c;
                { $x += $y; $x }; { $x -= &$y; $x }; { $x *= $y; $x }; { $x /= &$y; $x }; { $x %= $y; $x };
                { $x += c; $x }; { $x -= c.clone(); $x }; { $x *= c; $x }; { $x /= c.clone(); $x }; { $x %= c; $x };
                $x.checked_add(&$y); $x.checked_sub(&$y); $x.checked_mul(&$y); $x.checked_div(&$y);
                ($x.cmp(&$y), $x == $y); hashed($x);
                // What these give goes into an operator, which shows if it is wrongly taken for lowest terms.
                ($x.recip(), $x.inv() * $y); ($x.fract(), $x.fract() * $y); (Ratio::<$type>::pow(&$x, 2), Pow::pow($x, -2i8) * $y);
                ($x.reduced(), $x.reduced() == $y); Pow::pow(&$x, &0u16); Pow::pow($x, 0isize);
                { $x.set_zero(); ($x.clone(), $x + $y) }; { $x.set_one(); ($x.clone(), $x * $y) };
                $x.floor(); $x.ceil(); $x.round(); ($x.trunc(), $x.to_integer());
                ($x.is_integer(), $x.is_zero(), $x.is_one());
                ($x.to_f64(), $x.to_f32()); ($x.to_i64(), $x.to_u8(), $x.to_i128(), $x.to_u128());
                [&$x].into_iter().sum::<Ratio<$type>>(); [&$x, &$y, &$x].into_iter().product::<Ratio<$type>>();
                [$x, $y].into_iter().sum::<Ratio<$type>>();
                format!("{0} {0:+9} {0:^#12x} {0:#08X} {0:b} {0:+#o} {0:.1} {0:#?}", $x);
                ($x.to_string().parse::<Ratio<$type>>(), Ratio::<$type>::from_str_radix(&format!("{:x}", $x), 16));
                serde_json::to_string(&$x).map(|text| (serde_json::from_str::<Ratio<$type>>(&text).map(|it| (it.clone(), it * $y)), text));
                $($more;)*
            }
        }
    };
}

check!(big_signed: BigInt, |x, y|
    (-&x, -x * y); (x.abs(), x.signum(), x.is_positive(), x.is_negative()); x.abs_sub(&y);
    (Pow::pow(&x, BigInt::from(-1)), Pow::pow(x, &BigUint::from(2u8)));
);
check!(big_natural: BigUint, |x, y|);
check!(bytes: i8, |x, y| -x; x.abs(); (x.signum(), x.is_positive(), x.is_negative()); x.abs_sub(&y););
check!(natural_bytes: u8, |x, y|);
check!(words: i64, |x, y| format!("{x:e} {x:+#E}"););

#[allow(unused_variables, reason = "not each line takes the single")]
pub fn floats(double: f64, whole: i128) {
    same! { (double, whole), { let single = double as f32; }
        (Ratio::from_float(double), Ratio::from_float(single), Ratio::<BigInt>::from_f64(double));
        Ratio::from_float(double).map(|it| it * Ratio::from(BigInt::from(whole)));
        (Ratio::<i8>::from_f64(double), Ratio::<u8>::from_f32(single), Ratio::<i16>::approximate_float(single));
        (Ratio::<i32>::from_f32(single), Ratio::<i32>::from_f64(double), Ratio::<u32>::approximate_float_unsigned(double));
        (Ratio::<i64>::from_f64(double), Ratio::<u64>::from_f32(single), Ratio::<i128>::from_f64(double));
        (Ratio::<i8>::from_i128(whole), Ratio::<u64>::from_i128(whole), Ratio::<BigInt>::from_u128(whole as u128));
    }
}

pub fn text(text: &str) {
    same! { text, {}
        text.parse::<Ratio<i8>>().map_err(|error| (error, format!("{error:>30.9}")));
        (text.parse::<Ratio<BigInt>>(), Ratio::<BigUint>::from_str_radix(text, 11));
    }
}

/// A sum and a product that are long enough to be taken out of order.
pub fn folds(items: &[[BigInt; 2]]) {
    same! { items, { let all = items.iter().map(|[n, d]| Ratio::new_raw(n.clone(), d.clone())); }
        all.sum::<Ratio<BigInt>>(); all.product::<Ratio<BigInt>>();
    }
}

/// Draws a case of any kind.
pub fn any_case(generator: &mut Generator<'_>, bits: u64) {
    let raw = [(); 2].map(|()| generator.below(3) == 0);
    let mut draw = || {
        let bits = [bits, bits / 4, 64, 32, 3][generator.below(5) as usize];
        generator.any_pair(bits)
    };
    let ((a, b), (c, d), (shared, other)) = (draw(), draw(), draw());
    // Factors are planted wherever Henrici's formulas look for one.
    let parts = match generator.below(8) {
        0 => [a, &b * &shared, c, d * shared],
        1 => [a * &shared, b * &other, c * other, d * shared],
        2 => [a, b.clone(), c, b],
        3 => [a.clone(), b, a, d],
        4 => [&c * &b - &a * &d, d * &b, a, b],
        5 => [&a * &shared + 1, &b * shared, a, b],
        // Their quotients reach both ends of the doubles.
        6 => [a << 1000, b, c, d << 1050],
        _ => [a, b, c, d],
    };
    let word = |it: &Int| {
        it.limbs().first().map_or(0, |&low| if it.is_negative() { low.wrapping_neg() } else { low })
    };
    match generator.below(8) {
        0..3 => big_signed(&parts.each_ref().map(BigInt::from), raw),
        3 => big_natural(&parts.map(|it| BigInt::from(it).into_parts().1), raw),
        4 => bytes(&parts.map(|it| word(&it) as i8), raw),
        5 => natural_bytes(&parts.map(|it| word(&it) as u8), raw),
        6 => words(&parts.map(|it| word(&it) as i64), raw),
        _ => {
            let [a, b, c, d] = parts.map(|it| word(&it));
            let whole = i128::from(c as i64) << (d % 70);
            floats(f64::from_bits(a), whole);
            floats(a as i64 as f64 / b as f64, whole);
            floats((a % 1000) as f64 / (b % 1000) as f64, whole);
        }
    }
}
