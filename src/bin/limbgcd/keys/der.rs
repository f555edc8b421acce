//! Certificates, requests and public keys in DER.
//!
//! A key is found by the shape of what holds it, and nothing else is checked. So a bad serial number,
//! date or extension, or a length in BER's looser forms, does no harm.

use std::io::{BufRead, Read};

use asn1_rs::{Any, FromBer, Header, Length};

use super::entry::{self, Key, MOST_BYTES, Sink, TOO_LONG};

const INTEGER: u32 = 2;
const BITS: u32 = 3;
const OCTETS: u32 = 4;
const OID: u32 = 6;
const SEQUENCE: u32 = 16;
const UTF16: u32 = 30;

/// The start of the identifiers of PKCS #1: plain RSA, PSS, OAEP, and signatures put there by mistake.
const PKCS1: &[u8] = b"\x2a\x86\x48\x86\xf7\x0d\x01\x01";
const X500_RSA: &[u8] = b"\x55\x08\x01\x01";

const ATTRIBUTES: [(&[u8], &str); 7] = [
    (b"\x55\x04\x03", "CN"),
    (b"\x55\x04\x06", "C"),
    (b"\x55\x04\x07", "L"),
    (b"\x55\x04\x08", "ST"),
    (b"\x55\x04\x0a", "O"),
    (b"\x55\x04\x0b", "OU"),
    (b"\x2a\x86\x48\x86\xf7\x0d\x01\x09\x01", "emailAddress"),
];

/// The tags and contents of the first values in `bytes`, up to one that is damaged. A tag that is not
/// universal is 0.
fn values(mut bytes: &[u8]) -> Vec<(u32, &[u8])> {
    let next = || {
        let (rest, value) = Any::from_ber(bytes).ok()?;
        bytes = rest;
        Some((if value.header.is_universal() { value.tag().0 } else { 0 }, value.data))
    };
    std::iter::from_fn(next).take(32).collect()
}

/// The key in the content of a SubjectPublicKeyInfo, if that is one.
fn public_key(info: &[u8]) -> Option<Key> {
    let [(SEQUENCE, algorithm), (BITS, bits)] = values(info)[..] else { return None };
    let [(OID, algorithm), ..] = values(algorithm)[..] else { return None };
    if !algorithm.starts_with(PKCS1) && algorithm != X500_RSA {
        return Some(Key::Other);
    }
    if let [(SEQUENCE, numbers), ..] = values(bits.get(1..).unwrap_or_default())[..]
        && let [(INTEGER, modulus), ..] = values(numbers)[..]
    {
        return Some(Key::rsa(modulus));
    }
    Some(Key::bad("the RSA key in this entry is damaged"))
}

/// Such as `O=Example, CN=host`.
fn name(content: &[u8]) -> String {
    let attribute = |(_, pair): (u32, &[u8])| {
        let [(OID, kind), (tag, value)] = values(pair)[..] else { return None };
        let (_, kind) = ATTRIBUTES.iter().find(|(known, _)| *known == kind)?;
        let text = match (tag, str::from_utf8(value)) {
            (UTF16, _) => String::from_utf16_lossy(&Vec::from_iter(
                value.as_chunks().0.iter().map(|&pair| u16::from_be_bytes(pair)),
            )),
            (_, Ok(text)) => text.to_owned(),
            // Teletex strings are in practice Latin-1.
            (_, Err(_)) => value.iter().copied().map(char::from).collect(),
        };
        Some(format!("{kind}={text}"))
    };
    let sets = values(content).into_iter().flat_map(|(_, set)| values(set));
    Vec::from_iter(sets.filter_map(attribute)).join(", ")
}

/// The key in one object, and its subject.
pub fn key(bytes: &[u8]) -> (Key, String) {
    let [(SEQUENCE, content), ..] = values(bytes)[..] else {
        return (Key::bad("the DER data is damaged or cut short"), String::new());
    };
    let key = match values(content)[..] {
        [(INTEGER, modulus), (INTEGER, _)] => Key::rsa(modulus),
        [(INTEGER, [3]), (SEQUENCE, _), ..] => Key::unread("a PKCS#12 file"),
        [(INTEGER, [0 | 1]), ..] | [(SEQUENCE, _), (OCTETS, _)] => Key::unread("a private key"),
        [(OID, _), ..] => Key::unread("a PKCS#7 bundle"),
        [(SEQUENCE, signed), ..] => {
            // In a certificate as in a request, the key follows the subject.
            for pair in values(signed).windows(2) {
                if let Some(key) = public_key(pair[1].1).filter(|_| pair[1].0 == SEQUENCE) {
                    return (key, name(pair[0].1));
                }
            }
            public_key(content)
                .unwrap_or_else(|| Key::bad("no public key is found in the DER data"))
        }
        _ => Key::bad("the DER data is no certificate, request or public key"),
    };
    (key, String::new())
}

/// The field of a line that looks like a whole object in base64.
pub fn in_base64(line: &str) -> Option<&str> {
    let fits = |field: &&str| {
        field.len() >= 100
            && field.starts_with("MI")
            && field
                .bytes()
                .take(100)
                .all(|byte| byte.is_ascii_alphanumeric() || b"+/".contains(&byte))
    };
    line.split([',', ';', '\t', ' ', '"', '|']).find(fits)
}

/// [`key`] on base64.
pub fn decoded(text: &str) -> (Key, String) {
    entry::base64(text)
        .map_or_else(|| (Key::bad("the base64 is damaged"), String::new()), |bytes| key(&bytes))
}

/// Whether a source starts with an object. Text has no such control characters.
pub fn starts(head: &[u8]) -> bool {
    matches!(head, [0x30, 0x80..=0x84, rest @ ..] | [0x30, ..0x80, rest @ ..]
        if rest.iter().take(12).any(|byte| [2, 6].contains(byte)))
}

/// Reads objects that follow each other.
pub fn read(mut source: impl BufRead, sink: &mut Sink<'_>) -> Result<(), String> {
    let mut bytes = Vec::new();
    for number in 1.. {
        let mut fill = |bytes: &mut Vec<u8>, len: usize| {
            source.by_ref().take(len.saturating_sub(bytes.len()) as u64).read_to_end(bytes)
        };
        if let Err(error) = fill(&mut bytes, 16) {
            return sink.broken(number, &error);
        }
        if bytes.iter().all(|byte| byte.is_ascii_whitespace()) && bytes.len() < 16 {
            break;
        }
        let len = match Header::from_ber(&bytes).map(|(rest, header)| (rest.len(), header.length()))
        {
            Ok((rest, Length::Definite(len))) if bytes[0] == 0x30 => {
                len.saturating_add(bytes.len() - rest)
            }
            Ok((_, Length::Indefinite)) if bytes[0] == 0x30 => MOST_BYTES,
            _ => return sink.put(number, Key::bad("what follows the last entry is not DER"), ""),
        };
        if len > MOST_BYTES {
            return sink.put(number, Key::bad(TOO_LONG), "");
        }
        if let Err(error) = fill(&mut bytes, len) {
            return sink.broken(number, &error);
        }
        let (key, subject) = key(&bytes);
        sink.put(number, key, &subject)?;
        let Ok((rest, _)) = Any::from_ber(&bytes) else { break };
        bytes.drain(..bytes.len() - rest.len());
    }
    Ok(())
}
