//! The constant-time functions and those on arrays, against the general ones, which are themselves checked against GMP.
#![no_main]

use limbgcd::testing::Generator;
use limbgcd_fuzz::{oracle, pair, plain};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (a, m) = pair(&mut Generator::from_bytes(data), 1100);
    oracle::inverse(&a.abs(), &m.abs());
    plain::constant_time(a.limbs(), m.limbs());
    let bound = a.abs() >> (data.len() as u32);
    plain::in_arrays::<4>([&a, &m, &bound]);
    plain::in_arrays::<9>([&a, &m, &bound]);
});
