//! Partial gcds and continued fractions against the plain Euclidean sequence on GMP.
#![no_main]

use limbgcd_fuzz::{on_every_backend, oracle};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let stop = data.last().copied().unwrap_or(0);
    on_every_backend(data, |a, b| oracle::quotients(a, b, stop));
});
