//! Certificates, requests and public keys in DER.
//!
//! A key is found by the shape of what holds it, and nothing else is checked. So a bad serial number,
//! date or extension, or a length in BER's looser forms, does no harm.

use std::io::{BufRead, Read};

use asn1_rs::{Any, FromBer, Header};
use limbgcd::Int;

use super::entry::{Entry, Key, MOST_BYTES, Sink};
use crate::failure::Result;

pub const DAMAGED: &str = "the DER data is damaged or cut short";

const INTEGER: u32 = 2;
const BITS: u32 = 3;
const OCTETS: u32 = 4;
const OID: u32 = 6;
const SEQUENCE: u32 = 16;
const TIMES: [u32; 2] = [23, 24];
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
        && let [(INTEGER, modulus), (INTEGER, _), ..] = values(numbers)[..]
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

/// Whether two numbers are an RSA key. A signature has the same shape, and so have Diffie–Hellman parameters.
fn is_key(modulus: &[u8], exponent: &[u8]) -> bool {
    /// No group has a longer prime, and the test takes long there.
    const MOST_PRIME_BITS: u64 = 8192;
    let [n, e] = [modulus, exponent].map(|bytes| Int::from_bytes_be(false, bytes));
    let is_prime = || {
        let power = (0..n.bits())
            .rfold(Int::ONE, |power, bit| ((&power * &power) << u32::from(n.bit(bit))) % &n);
        power == 2.into()
    };
    let is_signature = n.bits() < 530 && e.bits() > 64;
    e == 65_537.into()
        || e.bit(0) && !is_signature && (n.is_zero() || n.bits() > MOST_PRIME_BITS || !is_prime())
}

/// The key in one object, and its subject; or nothing, if it is of a kind that has no key.
/// `is_rsa` if something else has said so.
pub fn key(bytes: &[u8], is_rsa: bool) -> Option<(Key, String)> {
    let [(SEQUENCE, content), ..] = values(bytes)[..] else {
        return Some((Key::bad(DAMAGED), String::new()));
    };
    let key = match values(content)[..] {
        [(INTEGER, modulus), (INTEGER, exponent)] => {
            (is_rsa || is_key(modulus, exponent)).then(|| Key::rsa(modulus))?
        }
        [(INTEGER, [3]), (SEQUENCE, _), ..] => Key::unread("a PKCS#12 file"),
        [(INTEGER, [0 | 1]), ..] | [(SEQUENCE, _), (OCTETS, _)] => Key::unread("a private key"),
        [(INTEGER, _), (INTEGER, _), (INTEGER, _), ..] => return None,
        [(OID, _), ..] => Key::unread("a PKCS#7 bundle"),
        [(SEQUENCE, signed), ..] => {
            // In a certificate as in a request, the key follows the subject.
            let fields = values(signed);
            for pair in fields.windows(2) {
                if let Some(key) = public_key(pair[1].1).filter(|_| pair[1].0 == SEQUENCE) {
                    return Some((key, name(pair[0].1)));
                }
            }
            // Only a list of revoked certificates has a time there.
            let is_list = fields.iter().any(|field| TIMES.contains(&field.0));
            public_key(content)
                .or((!is_list).then(|| Key::bad("no public key is found in the DER data")))?
        }
        _ => Key::bad("the DER data is no certificate, request or public key"),
    };
    Some((key, String::new()))
}

/// The length of the object that starts here, if it says.
pub fn len(bytes: &[u8]) -> Option<usize> {
    let (rest, header) = Header::from_ber(bytes).ok()?;
    let own = bytes.len() - rest.len();
    Some(header.length().definite().map_or(MOST_BYTES, |len| len.min(MOST_BYTES) + own))
}

/// Whether bytes start like an object with a key.
pub fn starts(head: &[u8]) -> bool {
    let [0x30, size @ ..=0x84, rest @ ..] = head else { return false };
    rest.get(usize::from(size.saturating_sub(0x80))).is_some_and(|tag| [2, 6, 0x30].contains(tag))
}

/// Whether they do so beyond chance: with the two headers of a certificate, or of an RSA key.
pub fn surely_starts(head: &[u8]) -> bool {
    let ([0x30, 0x82, ..0x40, _, inner @ ..] | [0x30, 0x81, _, inner @ ..]) = head else {
        return false;
    };
    matches!(
        inner,
        [0x30 | 2, 0x82, ..0x40, ..] | [0x30 | 2, 0x81, 0x80..=0xff, ..] | [0x30, 0x0d, 6, 9, ..]
    )
}

/// Reads objects that follow each other.
pub fn read(mut source: impl BufRead, put: Sink<'_>) -> Result {
    let mut bytes = Vec::new();
    for number in 1.. {
        let mut fill = |bytes: &mut Vec<u8>, len: usize| {
            let more = len.saturating_sub(bytes.len()) as u64;
            source.by_ref().take(more).read_to_end(bytes).map_err(|error| Key::broken(&error))
        };
        let filled =
            fill(&mut bytes, 16).and_then(|_| match len(&bytes).filter(|_| bytes[0] == 0x30) {
                _ if bytes.len() < 16 && bytes.trim_ascii().is_empty() => Ok(false),
                None => Err(Key::bad("what follows the last entry is not DER")),
                Some(len) if len > MOST_BYTES => Err(Key::too_long()),
                Some(len) => fill(&mut bytes, len).map(|_| true),
            });
        match filled {
            Ok(true) => key(&bytes, false)
                .map_or(Ok(()), |(key, subject)| put(Entry::new(number, key, &subject)))?,
            Ok(false) => break,
            Err(fault) => return put(Entry::new(number, fault, "")),
        }
        let Ok((rest, _)) = Any::from_ber(&bytes) else { break };
        bytes.drain(..bytes.len() - rest.len());
    }
    Ok(())
}
