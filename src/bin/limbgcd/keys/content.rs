//! What the bytes of a run hold: DER, an SSH key, or text. That decides before any name does.

use limbgcd::Int;

use super::entry::{Key, MOST_BYTES};
use super::run::{NARROWEST, Run, word};
use super::{der, ssh};
use crate::input::span;

/// So many bytes show what a run holds.
const HEAD: usize = 12;

/// A key, and its subject.
type Named = (Key, String);

pub struct Content {
    /// There are none in DER of a kind that has no key.
    pub keys: Vec<Named>,
    pub is_ssh: bool,
    pub end: usize,
}

/// The run that starts here, with enough words for its head, if that could be a key's.
fn head(text: &str, start: usize) -> Option<(Run, Vec<u8>)> {
    let starts = ["M", "AAAA", "3", "00", "0x3", "0X3", "0x0", "0X0", "x3", "x0"];
    starts.iter().find(|it| text[start..].starts_with(*it))?;
    let mut run = Run::new(text, start)?;
    run.grow(text, HEAD);
    let head = run.bytes(HEAD);
    (head.len() == HEAD).then_some((run, head))
}

fn is_sure(head: &[u8]) -> bool {
    der::surely_starts(head) || ssh::starts(head)
}

/// Whether a key starts here, beyond chance.
pub fn starts(text: &str, start: usize) -> bool {
    head(text, start).is_some_and(|(_, head)| is_sure(&head))
}

/// Where one starts within this word, because other text was put before it.
pub fn inside(text: &str, start: usize) -> Option<usize> {
    let word = word(text, start);
    let is_head =
        |it: &str| it.starts_with("MI") || it.starts_with("AAAA") && !it.starts_with("AAAAA");
    let mut heads =
        (1..word.len().saturating_sub(NARROWEST)).map(|at| (at, &word[at..][..NARROWEST]));
    heads.find(|it| is_head(it.1) && starts(it.1, 0)).map(|it| start + it.0)
}

/// The object that starts after so many bytes of a run, and its length. The run grows to hold it.
fn object(text: &str, run: &mut Run, used: usize, is_rsa: bool) -> Option<(Option<Named>, usize)> {
    run.grow(text, used + HEAD);
    let mut bytes = run.bytes(usize::MAX);
    if ssh::starts(&bytes[used..]) {
        loop {
            if let Some((key, len)) = ssh::key(&bytes[used..]) {
                return Some((Some((key, String::new())), len.unwrap_or(bytes.len() - used)));
            }
            run.grow(text, 2 * bytes.len());
            bytes = (run.len() > bytes.len()).then(|| run.bytes(usize::MAX))?;
        }
    }
    let len = der::len(&bytes[used..]).filter(|_| der::starts(&bytes[used..]))?;
    run.grow(text, used + len);
    bytes = run.bytes(used + len);
    // An object that does not tell its length takes all that there is.
    let len = if len == MOST_BYTES { bytes.len() - used } else { len };
    // What openssl puts after a trusted certificate is short.
    let key = der::key(bytes.get(used..used + len)?, is_rsa)
        .filter(|it| used == 0 || len > 128 || it.0.is_read());
    Some((key, len))
}

/// Whether a later word starts a key that goes on beyond these bytes. Then the first one was cut short.
fn is_overrun(text: &str, run: &Run, used: usize) -> bool {
    run.words.windows(2).any(|pair| {
        let Some((next, head)) = head(text, pair[1].0.start).filter(|it| is_sure(&it.1)) else {
            return false;
        };
        let is_inside = der::len(&head).is_some_and(|len| run.bytes_in(pair[0].1) + len <= used);
        ssh::starts(&head) || next.is_base64 != run.is_base64 || !is_inside
    })
}

/// The keys that start here. `is_rsa` if the title of a block says so.
pub fn at(text: &str, start: usize, is_rsa: bool) -> Option<Content> {
    let (mut run, head) = head(text, start)?;
    // A decimal number may start with any digits, but no key goes on for long without a letter.
    if !run.is_base64 {
        run.grow(text, 4 * HEAD);
        if span(run.digits.as_bytes(), |it| it.is_ascii_digit()) >= 8 * HEAD {
            return None;
        }
    }
    let (is_ssh, mut keys, mut used) = (ssh::starts(&head), Vec::new(), 0);
    while let Some((key, len)) = object(text, &mut run, used, is_rsa) {
        let is_sound = key.as_ref().is_none_or(|it| it.0 != Key::bad(der::DAMAGED));
        used += len;
        keys.extend(key);
        run.shrink(used);
        if is_overrun(text, &run, used) {
            break;
        } else if run.len() < used + 3 && (is_sure(&head) || len > 2 * HEAD && is_sound) {
            return Some(Content { keys, is_ssh, end: run.end() });
        }
    }
    run.shrink(used);
    if used > 0 && run.words.len() == 1 && is_sure(&head) {
        // Other text was put after it.
        let left = run.digits.len() - if run.is_base64 { (4 * used).div_ceil(3) } else { 2 * used };
        return Some(Content { keys, is_ssh, end: start + word(text, start).len() - left });
    }
    let cause = Some(if is_ssh { "the SSH key is cut short" } else { der::DAMAGED })
        .filter(|_| is_sure(&head))?;
    let stops = |next| word(text, next).len() >= NARROWEST && starts(text, next);
    let end = Run::wrapped(text, start, stops)?.end();
    Some(Content { keys: vec![(Key::bad(cause), String::new())], is_ssh: false, end })
}

/// The bytes of a run, if they are a text.
pub fn text_in(run: &Run) -> Option<Vec<u8>> {
    let is_text = |bytes: &[u8]| {
        let is_wide =
            matches!(bytes, [0xff, 0xfe, _, 0, _, 0, _, 0, ..] | [0xfe, 0xff, 0, _, 0, _, 0, ..]);
        is_wide || bytes.iter().all(|byte| *byte >= b' ' || byte.is_ascii_whitespace())
    };
    let is_mostly_ascii =
        |bytes: &[u8]| 10 * bytes.iter().filter(|byte| !byte.is_ascii()).count() < bytes.len();
    let bytes = (run.is_long() && is_text(&run.bytes(2 * HEAD))).then(|| run.bytes(usize::MAX))?;
    (is_text(&bytes) && is_mostly_ascii(&bytes)).then_some(bytes)
}

/// Whether a run holds a key or a text, and so is no modulus. Only its start counts, since whoever makes a key can
/// choose its other digits.
pub fn is_in(text: &str, run: &Run) -> bool {
    at(text, run.start(), false).is_some_and(|it| !it.keys.is_empty() || it.end >= run.end())
        || text_in(run).is_some()
}

/// Whether the bytes of a long number start as those of a key, a text or gzip data do.
pub fn is_spelt_by(number: &Int) -> bool {
    let [_, _, _, _, _, .., a, b, c, d] = *number.limbs() else { return false };
    let top = [d, c, b, a].map(u64::to_be_bytes);
    let head = &top.as_flattened()[d.leading_zeros() as usize / 8..];
    der::surely_starts(head)
        || ssh::starts(&[&[0; 3], head].concat())
        || head.starts_with(b"\x1f\x8b\x08\0")
        || head.iter().all(|byte| (b' '..=b'~').contains(byte) || *byte == b'\n')
            && head.contains(&b' ')
}
