//! Many pairs at once against the single calls. The fuzz target shares this.

use limbgcd::testing::Generator;
use limbgcd::{Error, FromLimbs, Int, fixed, gcd, gcd_many, kronecker, kronecker_many, word};

/// Up to 150 pairs, most of about so many bits. Enough are ordinary that the others get into the lanes with them.
pub fn drawn(generator: &mut Generator<'_>, bits: u64) -> [Vec<Int>; 2] {
    // A fuzzer's bytes would run out, and leave zeros.
    let mut filler = Generator::new(generator.word());
    let (count, rarity) = (generator.below(151), 2 + generator.below(12));
    let pair = |_| {
        let (a, b) = match filler.below(rarity) {
            0 => generator.any_pair(bits),
            1 if rarity > 6 => {
                let shared = generator.below(bits + 1);
                let common =
                    generator.natural(shared) << (generator.below(3) * generator.below(32));
                (filler.natural(bits - shared) * &common, filler.natural(bits - shared) * common)
            }
            _ => (filler.natural(bits), filler.natural(bits)),
        };
        [a, b].map(|it| if filler.below(2) == 0 { -it } else { it }).into()
    };
    let (a, b) = (0..count).map::<(Int, Int), _>(pair).unzip();
    [a, b]
}

fn each<T, R>([a, b]: [&[T]; 2], single: impl Fn(&T, &T) -> R) -> Vec<R> {
    a.iter().zip(b).map(|(a, b)| single(a, b)).collect()
}

/// On the lowest `N` limbs.
fn on_arrays<const N: usize>(sides: [&[Int]; 2]) {
    let array = |value: &Int| std::array::from_fn(|at| *value.limbs().get(at).unwrap_or(&0));
    let [a, b] = sides.map(|side| Vec::<[u64; N]>::from_iter(side.iter().map(array)));
    let (mut gcds, mut symbols) = (vec![[7; N]; a.len()], vec![Some(7); a.len()]);
    assert_eq!(fixed::gcd_many(&a, &b, &mut gcds), Ok(()));
    assert_eq!(gcds, each([&a, &b], fixed::gcd));
    assert_eq!(fixed::jacobi_many(&a, &b, &mut symbols), Ok(()));
    assert_eq!(symbols, each([&a, &b], fixed::jacobi));
}

/// On the lowest bits, in two's complement.
fn on_words<T: word::Lane + limbgcd::Operand + FromLimbs + PartialEq + std::fmt::Debug>(
    sides: [&[Int]; 2],
) {
    let cut = |value: &Int| T::from_limbs(value.is_negative(), value.limbs());
    let [a, b] = sides.map(|side| Vec::from_iter(side.iter().map(cut)));
    let (want, mut out) = (each([&a, &b], |a, b| gcd(&Int::of(a), &Int::of(b))), a.clone());
    let fits = want.iter().all(|gcd| Int::of(&cut(gcd)) == *gcd);
    assert_eq!(
        word::gcd_many(&a, &b, &mut out),
        if fits { Ok(()) } else { Err(Error::OutOfRange) }
    );
    assert_eq!(out, Vec::from_iter(want.iter().map(cut)));
    assert_eq!(kronecker_many(&a, &b), Ok(each([&a, &b], kronecker)));
}

pub fn check(sides @ [a, b]: [&[Int]; 2]) {
    assert_eq!(gcd_many(a, b), Ok(each(sides, gcd)));
    assert_eq!(kronecker_many(a, b), Ok(each(sides, kronecker)));
    match a.len() % 4 {
        0 => (on_arrays::<1>(sides), on_words::<i8>(sides), on_words::<u64>(sides)),
        1 => (on_arrays::<4>(sides), on_words::<u32>(sides), on_words::<i128>(sides)),
        2 => (on_arrays::<9>(sides), on_words::<i64>(sides), on_words::<u16>(sides)),
        _ => (on_arrays::<0>(sides), on_words::<i32>(sides), on_words::<u128>(sides)),
    };
}
