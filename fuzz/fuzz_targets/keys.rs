//! The readers of key files: any bytes are read to their end, within the limits; and a key that is
//! written in each form reads back.
#![no_main]

#[path = "../../src/bin/limbgcd/failure.rs"]
#[allow(dead_code, reason = "nothing is printed here")]
mod failure;
#[path = "../../src/bin/limbgcd/input/mod.rs"]
#[allow(dead_code, unused_imports, reason = "files and arguments are not read here")]
mod input;
#[path = "../../src/bin/limbgcd/keys/mod.rs"]
mod keys;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use input::{Purpose, Syntax};
use keys::{Key, Rules};
use limbgcd::Int;

fn moduli(bytes: &[u8]) -> Vec<Int> {
    let syntax = Syntax {
        purpose: Purpose::Moduli,
        max_bits: 8000,
        radix: 10,
        separator: None,
        join_lines: false,
    };
    let mut found = Vec::new();
    let rules = Rules { syntax, column: None, is_named: true };
    let outcome = keys::read(bytes, rules, &mut |entry| {
        assert!(entry.line > 0 && entry.label.chars().count() <= 300);
        match entry.key.limited(syntax.max_bits, u64::MAX) {
            Key::Rsa(modulus) | Key::Listed(modulus) => found.push(modulus),
            Key::Unreadable(cause) | Key::BadLine(cause) => {
                assert!(cause.len() < 600 && !cause.contains(char::is_control))
            }
            Key::Refused(cause) => assert!(found.is_empty() && !cause.is_empty()),
            Key::Other | Key::Note(_) | Key::Nothing => {}
        }
        Ok(())
    });
    assert!(outcome.is_ok(), "only the sink fails");
    assert!(found.iter().all(|modulus| (1..=8000).contains(&modulus.bits())));
    found
}

fn der(tag: u8, content: &[u8]) -> Vec<u8> {
    [&[tag, 0x82], &(content.len() as u16).to_be_bytes()[..], content].concat()
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, data)) = data.split_first() else { return };
    let data = &data[..data.len().min(800)];
    // It is odd, and its start is no text.
    let bytes = [&[0x7f, 0x01].repeat(50), data, &[1]].concat();
    let modulus = Int::from_bytes_be(false, &bytes);
    // With a small exponent, a modulus that happens to be prime would count as a Diffie–Hellman group.
    let pair = der(0x30, &[der(2, &bytes), der(2, &[1, 0, 1])].concat());
    let wire = |string: &[u8]| [&(string.len() as u32).to_be_bytes(), string].concat();
    let ssh =
        |blob: &[u8]| format!("ssh-rsa {}\n", STANDARD.encode([&wire(b"ssh-rsa"), blob].concat()));
    let form = |number: u8| match number {
        0 => format!(
            "-----BEGIN RSA PUBLIC KEY-----\n{}\n-----END RSA PUBLIC KEY-----\n",
            STANDARD.encode(&pair)
        ),
        1 => ssh(&[wire(&[3]), wire(&bytes)].concat()),
        2 => format!("{}\n", STANDARD.encode(&pair)),
        3 => {
            let dump = Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02x}")));
            format!("Modulus:\n {}\nExponent: 3\n", dump.join(":"))
        }
        4 => format!("Modulus={modulus:X}\nModulus=Wrong Algorithm type\n"),
        5 => format!("{{\"kty\":\"RSA\",\"n\":\"{}\"}}\n", STANDARD.encode(&bytes)),
        _ => format!("x,{modulus:x}\n"),
    };
    let read_back = |form: &[u8]| {
        assert_eq!(moduli(form), std::slice::from_ref(&modulus));
        // A good start chooses the reader, which then meets the bytes.
        moduli(&[form, data].concat());
    };
    match choice % 12 {
        number @ 0..7 => read_back(form(number).as_bytes()),
        7 => read_back(&pair),
        8 => {
            // No bytes hide an SSH key on the next line.
            let late = [(form(0) + &form(4)).as_bytes(), data, b"\n", form(1).as_bytes()].concat();
            assert!(moduli(&late)[1..].contains(&modulus));
        }
        9 => _ = moduli(ssh(data).as_bytes()),
        10 => _ = moduli(&der(0x30, &der(0x30, &[&der(2, &[1]), data].concat()))),
        _ => _ = moduli(data),
    }
});
