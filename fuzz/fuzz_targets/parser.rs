//! The number parser against GMP's, and the command line's reader against the parser.
#![no_main]

#[path = "../../src/bin/limbgcd/input/mod.rs"]
#[allow(dead_code, unused_imports, reason = "files and arguments are not read here")]
mod input;

use input::{Content, Layout, Purpose, Rows, Separator, Syntax};
use limbgcd::Int;
use limbgcd_fuzz::{on_pair, oracle};

fn rows(data: &[u8], syntax: Syntax, layout: Layout) -> Vec<Vec<Int>> {
    let values = |content| match content {
        Content::Numbers(numbers) => Some(numbers.values).filter(|it| !it.is_empty()),
        Content::Header(_) | Content::Bad(_) => None,
    };
    Rows::new(data, syntax, layout).filter_map(|row| values(row.content)).collect()
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    on_pair(data, |a, _| oracle::text(a));
    let text = String::from_utf8_lossy(data);
    oracle::parsing(&text);

    // Any bytes are read to their end or to an error, and one plain token reads as the parser has it.
    let syntax = Syntax {
        purpose: Purpose::Operands,
        max_bits: 1 << 20,
        radix: 10,
        separator: None,
        join_lines: false,
    };
    let unsigned = data.strip_prefix(b"-").unwrap_or(data);
    if unsigned.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'_') {
        let parsed = Vec::from_iter(text.parse::<Int>().map(|value| vec![value]));
        assert_eq!(rows(data, syntax, Layout::Cases), parsed);
    }
    let Some((&choice, data)) = data.split_first() else { return };
    let pick = |shift: u8, count: u8| usize::from((choice >> shift) % count);
    let syntax = Syntax {
        purpose: [Purpose::Operands, Purpose::Coefficients, Purpose::Ratio, Purpose::Moduli]
            [pick(0, 4)],
        max_bits: 300,
        radix: [10, 16][pick(2, 2)],
        join_lines: pick(3, 2) == 1,
        separator: [
            Separator::Comma,
            Separator::Semicolon,
            Separator::Tab,
            Separator::Space,
            Separator::Line,
        ]
        .get(pick(4, 8))
        .copied(),
    };
    let rows = rows(data, syntax, [Layout::Cases, Layout::List][pick(7, 2)]);
    assert!(rows.iter().flatten().all(|value| value.bits() <= 300));
});
