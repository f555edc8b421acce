//! *Runs*: stretches of base64, hexadecimal or decimal digits, joined across the breaks by which programs wrap them.
//!
//! A run is made of *words*, and between two of them stands only *glue*: blanks and punctuation.

use std::ops::Range;

use base64::Engine;
use base64::alphabet::STANDARD;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};

use super::entry::{HASH_BITS, Key, MOST_BITS, MOST_BYTES};
use super::pem;
use crate::input::span;

/// A word of so many hexadecimal or decimal digits is no hash, and no line of a wrapped number.
pub const LONG_DIGITS: usize = 129;

/// Narrower words join only if they have one width.
pub const NARROWEST: usize = 16;

const MOST_GLUE: usize = 200;

/// A run may be cut anywhere.
const BASE64: GeneralPurpose =
    GeneralPurpose::new(&STANDARD, NO_PAD.with_decode_allow_trailing_bits(true));

pub fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() | (byte == b'+') | (byte == b'/') | (byte == b'_') | (byte == b'-')
}

/// The word that starts here, without the marker of a block that may follow it.
pub fn word(text: &str, start: usize) -> &str {
    let word = &text[start..start + span(&text.as_bytes()[start..], is_in_word)];
    let dashed = word.strip_suffix("BEGIN").or(word.strip_suffix("END")).unwrap_or(word);
    let bare = dashed.trim_end_matches('-');
    if bare.len() < dashed.len() && pem::marker(text, start + bare.len()).is_some() {
        bare
    } else {
        word
    }
}

/// All the words of a line.
pub fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| !c.is_ascii() || !is_in_word(c as u8))
}

/// Where the next word starts, if only glue comes before it. Marks such as `//` and `+` are glue on their own.
fn next_word(text: &str, end: usize) -> Option<usize> {
    let bytes = &text.as_bytes()[end..text.len().min(end + MOST_GLUE)];
    let solid =
        bytes.iter().position(|byte| byte.is_ascii_alphanumeric() || b"<{}".contains(byte))?;
    let start = end + bytes[..solid].iter().rposition(|&byte| !is_in_word(byte))? + 1;
    let is_markup = bytes[0] == b'>' || text[end..end + solid].contains("----");
    (bytes[solid].is_ascii_alphanumeric() && !is_markup).then_some(start)
}

/// The rest of the line after a place, as far as it can matter.
pub fn after(text: &str, at: usize) -> &str {
    let near =
        (0..4).find_map(|less| text.get(at..text.len().min(at + 1000 - less))).unwrap_or_default();
    near.split('\n').next().unwrap_or_default()
}

/// The line after that.
pub fn next_line(text: &str, at: usize) -> &str {
    after(text, text.len().min(at + after(text, at).len() + 1))
}

/// What stands before a place on its line.
pub fn before(text: &str, at: usize) -> &str {
    let near =
        (0..4).find_map(|less| text.get(at.saturating_sub(1000 - less)..at)).unwrap_or_default();
    near.rsplit('\n').next().unwrap_or_default()
}

fn is_hex(text: &str) -> bool {
    !text.is_empty() && span(text.as_bytes(), |byte| byte.is_ascii_hexdigit()) == text.len()
}

/// The digits of a word that is hexadecimal, and whether a prefix or dashes say so.
fn hex_digits(word: &str) -> Option<(String, bool)> {
    match ["0x", "0X", "x"].iter().find_map(|prefix| word.strip_prefix(prefix)) {
        Some(digits) if is_hex(digits) => Some((format!("{digits:0>2}"), true)),
        _ if is_hex(word) => Some((word.into(), false)),
        _ => {
            let mut bytes = word.trim_end_matches(['-', '_']).split(['-', '_']);
            let are_bytes = word.len() > 2 && bytes.all(|it| it.len() == 2 && is_hex(it));
            are_bytes.then(|| (word.replace(['-', '_'], ""), true))
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    Decimal,
    Hex,
    Sixty4,
}

#[derive(Default)]
pub struct Run {
    /// Where each word stands, with its padding; and the count of digits up to its end.
    pub words: Vec<(Range<usize>, usize)>,
    pub digits: String,
    pub is_base64: bool,
    /// Whether a prefix or separators say that it is hexadecimal.
    pub is_marked: bool,
}

impl Run {
    /// The one word that starts here.
    pub fn new(text: &str, start: usize) -> Option<Self> {
        let mut run = Self::default();
        run.push(text, start).or_else(|| {
            run.is_base64 = true;
            run.push(text, start)
        })?;
        Some(run)
    }

    /// Adds a word, if it has the run's digits.
    fn push(&mut self, text: &str, start: usize) -> Option<()> {
        let word = Some(word(text, start)).filter(|word| !word.is_empty())?;
        let mut end = start + word.len();
        if self.is_base64 {
            self.digits += word;
            let padding = text[end..].bytes().take(2).take_while(|&byte| byte == b'=').count();
            // Where no padding is due, the sign belongs to the text round it.
            end += padding.min(self.digits.len().next_multiple_of(4) - self.digits.len());
        } else {
            let (digits, is_marked) = hex_digits(word)?;
            self.is_marked |= is_marked || digits.len() == 2 && !self.words.is_empty();
            self.digits += &digits;
        }
        self.words.push((start..end, self.digits.len()));
        Some(())
    }

    fn following(&self, text: &str) -> Option<usize> {
        next_word(text, self.end())
            .filter(|_| !text[..self.end()].ends_with('=') && self.digits.len() <= MOST_BYTES)
    }

    /// Takes in words of any width until it has so many bytes, for content that tells its own length.
    pub fn grow(&mut self, text: &str, bytes: usize) {
        while self.len() < bytes {
            // Any word is base64, so there a narrow one among wider ones is the last.
            let has_ended =
                matches!(&self.words[..], [.., (a, _), (b, _)] if b.len() < a.len().min(NARROWEST));
            if self.is_base64 && has_ended
                || self.following(text).and_then(|start| self.push(text, start)).is_none()
            {
                break;
            }
        }
    }

    /// Gives back the words that so many bytes do not reach.
    pub fn shrink(&mut self, bytes: usize) {
        let count = 1 + self.words.iter().take_while(|word| self.bytes_in(word.1) < bytes).count();
        self.words.truncate(count);
        self.digits.truncate(self.words[self.words.len() - 1].1);
    }

    /// The words from here that are laid out as one: all of one width, but for the first and the last; or bytes.
    /// It ends before a word for which `stops` is true.
    pub fn wrapped(text: &str, start: usize, stops: impl Fn(usize) -> bool) -> Option<Self> {
        let mut run = Self::new(text, start)?;
        while let Some(start) = run.following(text) {
            let (last, next) = (run.words[run.words.len() - 1].0.len(), word(text, start).len());
            let (glue, is_second) = (&text[run.end()..start], run.words.len() == 1);
            let mut lines = glue.split_inclusive('\n').skip(1);
            let is_blank = lines.any(|line| line.ends_with('\n') && line.trim().is_empty());
            let is_wide = last >= NARROWEST && (glue.contains('\n') || !is_second);
            let is_tail = is_wide && next < last && ends_a_value(after(text, start + next));
            let are_bytes = !run.is_base64 && last.max(next) <= if run.is_marked { 4 } else { 3 };
            let joins = next == last && last > 1
                || is_tail
                || is_wide && is_second && next > last
                || are_bytes;
            let ends = !joins || is_blank || last.max(next) >= LONG_DIGITS || stops(start);
            if ends || run.push(text, start).is_none() || is_tail {
                break;
            }
        }
        Some(run)
    }

    pub fn start(&self) -> usize {
        self.words[0].0.start
    }

    pub fn end(&self) -> usize {
        self.words[self.words.len() - 1].0.end
    }

    /// The bytes that so many digits spell.
    pub fn bytes_in(&self, digits: usize) -> usize {
        if self.is_base64 { digits * 3 / 4 } else { digits / 2 }
    }

    pub fn len(&self) -> usize {
        self.bytes_in(self.digits.len())
    }

    /// Its first bytes, or all. Base64 may have either alphabet.
    pub fn bytes(&self, most: usize) -> Vec<u8> {
        let count = most.min(self.len());
        if !self.is_base64 {
            let byte = |at: usize| u8::from_str_radix(&self.digits[2 * at..][..2], 16).ok();
            return (0..count).map_while(byte).collect();
        }
        let digits = &self.digits[..(4 * count).div_ceil(3)];
        let for_urls = |_| BASE64.decode(digits.replace('-', "+").replace('_', "/"));
        BASE64.decode(digits).or_else(for_urls).unwrap_or_default()
    }

    /// The least that has all its digits, unless it is marked.
    pub fn base(&self) -> Base {
        match self.is_base64 {
            true => Base::Sixty4,
            false if self.is_marked || self.digits.bytes().any(|byte| byte > b'9') => Base::Hex,
            false => Base::Decimal,
        }
    }

    /// Roughly.
    pub fn bits(&self) -> u64 {
        self.digits.len() as u64 * [10, 12, 18][self.base() as usize] / 3
    }

    /// Whether it is longer than a hash.
    pub fn is_long(&self) -> bool {
        if self.is_base64 { self.bits() > HASH_BITS } else { self.digits.len() >= LONG_DIGITS }
    }

    /// As a modulus, in a base that has all its digits.
    pub fn key(&self, base: Base) -> Key {
        let key = match base {
            _ if self.digits.len() as u64 > MOST_BITS => {
                return Key::bad("the modulus is far too long");
            }
            Base::Decimal => self.digits.parse().ok().map(Key::Rsa),
            Base::Hex => ["0x", &self.digits].concat().parse().ok().map(Key::Rsa),
            Base::Sixty4 => (self.digits.len() % 4 != 1).then(|| Key::rsa(&self.bytes(usize::MAX))),
        };
        key.unwrap_or_else(|| Key::bad("the base64 is damaged"))
    }
}

/// Whether a word with this rest of its line is the end of a value, and not a name or the start of a sentence.
fn ends_a_value(rest: &str) -> bool {
    let rest = rest.strip_prefix("==").or(rest.strip_prefix('=')).unwrap_or(rest);
    let glue = &rest[..rest.find(char::is_alphanumeric).unwrap_or(rest.len())];
    !glue.contains([':', '=', '>', '@', '.'])
        && (glue.len() == rest.len() || !glue.trim().is_empty())
}
