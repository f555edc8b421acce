//! The runs that are no key and no modulus: what explains one, and when the rest add up to more than a hash.

use super::entry::HASH_BITS;
use super::run::{NARROWEST, Run, after, before};

/// Pieces that are further apart do not belong together.
const MOST_GAP: usize = 250;

/// What a name for a hash has in it.
pub const HASH_NAMES: [&str; 6] = ["sha", "md5", "hash", "print", "serial", "digest"];

/// The names of the other numbers in a dump: an extension, Diffie–Hellman parameters, a key of another kind.
const DUMP_NAMES: [&str; 12] =
    ["x509v3", "keyid", "hexdump", "prime", "generator", "p", "q", "g", "pub", "public", "x", "y"];

pub fn is_signature(name: &str) -> bool {
    let name = name.to_lowercase();
    let is_telling = |word: &&str| !["", "value", "hex", "base64", "bytes"].contains(word);
    let last = name.rsplit(|c: char| !c.is_alphanumeric()).find(is_telling).unwrap_or_default();
    last == "sig" || last.trim_end_matches("value").ends_with("signature")
}

/// The name before a run, on its line or the one above, if a colon or the like follows it.
fn name_of(text: &str, start: usize) -> String {
    let is_glue = |byte: &u8| byte.is_ascii() && !byte.is_ascii_alphanumeric();
    let glue = text[..start].bytes().rev().take(MOST_GAP).take_while(is_glue).count();
    let name = before(text, start - glue).rsplit([',', '{', '<', ';']).next().unwrap_or_default();
    let is_joined = name.contains(':') || text[start - glue..start].contains([':', '=', '>']);
    if is_joined && !name.starts_with('/') {
        name.trim_start_matches(|c: char| !c.is_alphanumeric()).to_lowercase()
    } else {
        String::new()
    }
}

fn is_dumped(text: &str, run: &Run) -> bool {
    run.words[0].0.len() == 2 && text[run.words[0].0.end..].starts_with(':')
}

/// Whether its name says that a run is something else than a modulus.
pub fn is_explained(text: &str, run: &Run) -> bool {
    let name = name_of(text, run.start());
    let first = name.split([' ', ':', '-']).next().unwrap_or_default();
    // An extension that openssl does not know is named by its number.
    let is_identifier =
        first.matches('.').count() > 2 && first.bytes().all(|c| c == b'.' || c.is_ascii_digit());
    is_signature(&name)
        || (is_dumped(text, run) || first == "hexdump")
            && (first == "signature" || is_identifier || DUMP_NAMES.contains(&first))
}

/// Whether digits look drawn at random, as those of a key do, and not like a word or a path.
pub fn is_piece(digits: &str) -> bool {
    let kind =
        |byte: &u8| [byte.is_ascii_digit(), byte.is_ascii_lowercase(), byte.is_ascii_uppercase()];
    let pairs =
        digits.as_bytes().windows(2).filter(|pair| pair.iter().all(u8::is_ascii_alphanumeric));
    let changes = || pairs.filter(|pair| kind(&pair[0]) != kind(&pair[1])).count();
    // A short word can have a few capitals, and no word is very long.
    digits.len() >= NARROWEST
        && (digits.bytes().all(|c| c.is_ascii_hexdigit())
            || digits.split(['/', '-', '_']).any(|part| part.len() >= 48)
            || changes() >= digits.len() / 5 + 4)
}

/// Whether a run that is not long could be a line of a key, which other text parts from the next.
pub fn is_fragment(text: &str, run: &Run) -> bool {
    let (count, has) =
        (run.digits.len(), |test: fn(&u8) -> bool| run.digits.bytes().any(|c| test(&c)));
    if !is_piece(&run.digits) {
        false
    } else if run.is_base64 {
        let is_hash = [22, 27, 38, 43, 86].contains(&count) || text[..run.end()].ends_with('=');
        // An id in one case has dashes.
        !is_hash
            && (has(u8::is_ascii_lowercase) && has(u8::is_ascii_uppercase)
                || !run.digits.contains(['-', '_', '/']))
    } else if run.words.len() > 1 {
        has(u8::is_ascii_alphabetic) && !(is_dumped(text, run) && [32, 40, 64].contains(&count))
    } else {
        // A hash or a serial number has a name, or stands in a table, or has its file's name after it.
        let line = before(text, run.start()).to_lowercase();
        let is_placed = line.ends_with([',', ';', '\t', '='])
            || HASH_NAMES.iter().any(|name| line.contains(name));
        let rest = after(text, run.end()).split('<').next().unwrap_or_default();
        let is_last = !rest.contains(char::is_alphanumeric);
        count >= 32 && (!is_placed && is_last || count > 40 && ![56, 64, 96, 128].contains(&count))
    }
}

/// Whether a stretch with no blanks is in an encoding with more symbols than base64, such as base85.
pub fn is_dense(stretch: &[u8]) -> bool {
    let count = |symbols: &[u8]| symbols.iter().filter(|it| stretch.contains(it)).count();
    // These are rare in URLs, JSON and paths.
    stretch.len() >= 24
        && count(b"!$()*;<>@^`|~\\") >= 3
        && count(b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ") >= 8
}

/// Fragments that stand near each other.
#[derive(Default)]
pub struct Fragments {
    line: u64,
    pub end: usize,
    bits: u64,
}

impl Fragments {
    /// Those after a key have nothing to do with those before it. Those just after a fault are a part of it.
    pub fn restart(&mut self, end: usize, after_fault: bool) {
        (self.end, self.bits) = (end, if after_fault { u64::MAX } else { 0 });
    }

    /// Takes in one. Returns the line of the first, when they have just become longer than a hash.
    pub fn add(&mut self, line: u64, place: std::ops::Range<usize>, bits: u64) -> Option<u64> {
        if self.bits == 0 || place.start > self.end + MOST_GAP {
            (self.line, self.bits) = (line, 0);
        }
        let before = self.bits;
        (self.end, self.bits) = (place.end, before.saturating_add(bits));
        (before <= HASH_BITS && self.bits > HASH_BITS).then_some(self.line)
    }
}
