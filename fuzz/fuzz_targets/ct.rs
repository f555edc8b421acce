//! The constant-time functions, against a variable-time inverse that is itself checked against GMP.
#![no_main]

use limbgcd::testing::Generator;
use limbgcd_fuzz::{oracle, pair, plain};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (a, m) = pair(&mut Generator::from_bytes(data), 1100);
    oracle::inverse(&a.abs(), &m.abs());
    plain::constant_time(a.limbs(), m.limbs());
});
