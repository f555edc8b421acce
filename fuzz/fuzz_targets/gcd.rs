//! The gcd under every algorithm, and the lcm, against GMP.
#![no_main]

use limbgcd_fuzz::{on_every_backend, oracle};

libfuzzer_sys::fuzz_target!(|data: &[u8]| on_every_backend(data, oracle::gcd));
