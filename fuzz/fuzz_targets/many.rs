//! Many gcds and symbols at once, against the single calls.
#![no_main]

use limbgcd::testing::Generator;
use limbgcd_fuzz::{affordable, many_oracle, setup};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut generator = Generator::from_bytes(data);
    let setup = setup(&mut generator, true);
    let bits = generator.below(affordable(data, 4400) / 2);
    let [a, b] = many_oracle::drawn(&mut generator, bits);
    setup.run(|| many_oracle::check([&a, &b]));
});
