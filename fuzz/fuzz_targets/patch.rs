//! The patch for num-rational against the original.
#![no_main]

#[path = "../../bindings/num-rational/tests/suite/differential.rs"]
#[allow(dead_code, reason = "long sums are too slow here")]
mod differential;

use limbgcd::testing::Generator;
use limbgcd_fuzz::affordable;
use num_bigint_04::{BigInt, BigUint};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut generator = Generator::from_bytes(data);
    let bits = affordable(data, 2000 >> generator.below(8));
    differential::any_case(&mut generator, bits);
    differential::text(&String::from_utf8_lossy(data));
});
