//! `Rational` against GMP's fractions, and its parser on any text.
#![no_main]

use limbgcd::internals::Setup;
use limbgcd::testing::Generator;
use limbgcd_fuzz::rational_oracle;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut generator = Generator::from_bytes(data);
    let (seed, bits) = (generator.word(), 3000 >> generator.below(7));
    let fractions = rational_oracle::fractions(&mut generator, bits);
    for setup in Setup::tuned().flat_map(|setup| [setup, setup.tiny(seed)]) {
        setup.run(|| rational_oracle::arithmetic(&fractions));
    }
    if let Ok(text) = str::from_utf8(data) {
        rational_oracle::text(text);
    }
});
