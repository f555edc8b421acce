//! Keys in base64 or in hexadecimal, which are known by how they start.

use super::entry::Key;
use super::number::{BAD_BASE64, TELLING, base64, is_hex};
use super::{der, ssh};

/// Whether a character can be in a word.
pub fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || "+/_".contains(c)
}

pub enum Blob {
    Ssh(Key),
    /// Keys with their subjects.
    Der(Vec<(Key, String)>),
    /// DER that goes on after the word, to so many characters in all.
    Begun(usize),
    /// A PEM file that was encoded once more.
    Text(String),
}

/// As much as can be decoded: other text may have been joined to the word.
fn decoded(word: &str) -> Vec<u8> {
    base64(&word[..word.len() - usize::from(word.len() % 4 == 1)]).unwrap_or_default()
}

fn starting(word: &str, is_whole: bool) -> Option<Blob> {
    let head = decoded(word.get(..TELLING)?);
    if ssh::starts(&head) {
        return Some(Blob::Ssh(ssh::key(&decoded(word))));
    } else if head.starts_with(b"-----BEGIN ") {
        return Some(Blob::Text(String::from_utf8_lossy(&decoded(word)).into()));
    }
    let (bytes, is_base64) = match head[..] {
        // Inside a word, chance must not pass for a key.
        [0x30, 0x82, _, _, 0x30, 0x0d | 0x81 | 0x82, ..] => (decoded(word), true),
        _ if is_whole && der::starts(&head) => (decoded(word), true),
        _ if is_whole && word.starts_with("308") && is_hex(word) => {
            let byte = |at: usize| u8::from_str_radix(word.get(at..at + 2)?, 16).ok();
            ((0..word.len()).step_by(2).map_while(byte).collect(), false)
        }
        _ => return None,
    };
    // A number in hexadecimal, or a signature, may start like DER by chance.
    let (keys, is_sure) = (
        der::keys(&bytes, false),
        is_base64
            && matches!(head[1..], [0x81, _, 0x30 | 2, ..] | [0x82, ..16, _, 0x30 | 2 | 6, ..]),
    );
    match der::len(&bytes) {
        Some(len) if is_sure && len > bytes.len() => Some(Blob::Begun((4 * len).div_ceil(3))),
        _ => (is_sure || keys.iter().all(|found| found.0.is_read())).then_some(Blob::Der(keys)),
    }
}

/// Whether a word is a key from its first character on. Only that counts in a word that is said to be a number,
/// since its other digits may spell anything.
pub fn is_key(word: &str) -> bool {
    starting(word, true).is_some()
}

/// The first key in a word, and where it starts.
pub fn find(word: &str) -> Option<(usize, Blob)> {
    if word.len() < TELLING {
        return None;
    }
    let inner = word.match_indices(['A', 'M']).map(|found| found.0);
    let inner = inner
        .filter(|&at| at > 0 && ["AAAA", "MII"].iter().any(|start| word[at..].starts_with(start)));
    [0].into_iter().chain(inner).find_map(|at| Some((at, starting(&word[at..], at == 0)?)))
}

/// The keys in base64 that is known to hold DER.
pub fn keys(text: &str, is_rsa: bool) -> Vec<(Key, String)> {
    base64(text).map_or(vec![(BAD_BASE64, String::new())], |bytes| der::keys(&bytes, is_rsa))
}
