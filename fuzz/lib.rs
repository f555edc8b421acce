//! What the fuzz targets share: the test suite's checks, and the decoding of bytes into a case.

#[path = "../tests/suite/built.rs"]
mod built;
#[path = "../tests/suite/many_oracle.rs"]
pub mod many_oracle;
#[path = "../tests/suite/oracle.rs"]
pub mod oracle;
#[path = "../tests/suite/plain.rs"]
pub mod plain;
#[path = "../tests/suite/plain_multivariate.rs"]
pub mod plain_multivariate;
#[path = "../tests/suite/rational_oracle.rs"]
pub mod rational_oracle;

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use limbgcd::Int;
use limbgcd::internals::Setup;
use limbgcd::testing::Generator;

/// Decodes a setup and a pair, and runs `check` on them. Under tuned thresholds the pair may be long.
///
/// An input takes one back end, not all. That triples the runs, and the fuzzer keeps apart the inputs that
/// reach something new on each.
pub fn on_pair(data: &[u8], check: impl Fn(&Int, &Int)) {
    let mut generator = Generator::from_bytes(data);
    let tuned = generator.below(8) == 7;
    let setup = setup(&mut generator, tuned);
    let (a, b) = pair(&mut generator, data, if tuned { 70_000 } else { 3000 });
    setup.run(|| check(&a, &b));
}

/// Up to `max_bits`: 500 bits, and twice as many for each zero that ends a hash of the input.
///
/// Long operands reach more counts of every loop, so the fuzzer would give them nearly all of its time.
/// It cannot steer a hash.
pub fn affordable(data: &[u8], max_bits: u64) -> u64 {
    let zeros = BuildHasherDefault::<DefaultHasher>::new().hash_one(data).trailing_zeros();
    max_bits.min(500 << zeros.min(8))
}

/// A back end, as tuned or with tiny thresholds; one time in four with Stein's algorithm at every length.
pub fn setup(generator: &mut Generator<'_>, tuned: bool) -> Setup {
    let all = Vec::from_iter(Setup::tuned());
    let (setup, seed) = (all[generator.below(all.len() as u64) as usize], generator.word());
    let setup = if tuned { setup } else { setup.tiny(seed) };
    if seed >> 58 & 3 == 3 { setup.all_stein() } else { setup }
}

/// A structured pair, from a generator that reads `data`.
pub fn pair(generator: &mut Generator<'_>, data: &[u8], max_bits: u64) -> (Int, Int) {
    let bits = affordable(data, max_bits >> generator.below(7));
    match generator.below(8) {
        4 => built::beside_fraction(generator, bits),
        5 => built::short_divisor(generator, bits),
        6 | 7 => built::misleading(generator, bits),
        _ => generator.any_pair(bits),
    }
}
