//! The number parser against GMP's, and the command line's reader against the parser.
#![no_main]

#[path = "../../src/bin/limbgcd/input/mod.rs"]
#[allow(dead_code, reason = "files and arguments are not read here")]
mod input;

use input::{Lines, Syntax};
use limbgcd::Int;
use limbgcd_fuzz::{on_every_backend, oracle};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    on_every_backend(data, |a, _| oracle::text(a));
    let text = String::from_utf8_lossy(data);
    oracle::parsing(&text);

    // Any bytes are read to their end or to an error, and one plain token reads as the parser has it.
    let plain = data.iter().all(|byte| byte.is_ascii_alphanumeric() || b"+-_".contains(byte));
    let first = Lines::new(data, "", Syntax::operands(1 << 20)).next_line();
    if plain {
        assert_eq!(first.ok().flatten(), text.parse::<Int>().ok().map(|value| (1, vec![value])));
    }
    let mut lines = Lines::new(data, "", Syntax::moduli(300, data.len() % 2 == 0));
    while match lines.next_line() {
        Ok(line) => line
            .inspect(|(_, values)| assert!(values.iter().all(|value| value.bits() <= 300)))
            .is_some(),
        Err(bad) => !bad.fatal && lines.skip_line().is_ok(),
    } {}
});
