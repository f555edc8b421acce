//! Numbers that have a name: `Modulus=` and its like, openssl's dumps, and the members of a JSON Web Key.

use super::blob;
use super::entry::{self, Fault, Key, MOST_BYTES};
use super::number::{Base, KEY_BITS, Number, TELLING, base64, is_hex};

const CUT_SHORT: Key = Key::bad("this modulus is damaged or cut short");

/// The members of a key that matter here.
const MEMBERS: [&str; 5] = ["kty", "n", "e", "d", "kid"];

pub enum Named<'a> {
    Modulus(Key),
    /// The digits are on the lines that follow.
    Dump,
    /// Its index in [`MEMBERS`], and its value unless that is cut short.
    Member(usize, Option<&'a str>),
}

/// What a word names, given the text on either side; and the text after its value.
pub fn parse<'a>(before: &str, word: &str, after: &'a str) -> Option<(Named<'a>, &'a str)> {
    let is_quote = |c| c == '"' || c == '\'';
    if let Some(text) = after.strip_prefix('=').filter(|_| word.ends_with("Modulus")) {
        let text = text.trim_start_matches([' ', '"']);
        let others = ["No modulus for this public key type", "Wrong Algorithm type"];
        let (digits, rest) =
            text.split_at(text.find([' ', '\t', '"', ',', ';', '|', '#']).unwrap_or(text.len()));
        return Some(match others.iter().find_map(|it| text.strip_prefix(it)) {
            Some(rest) => (Named::Modulus(Key::Other), rest),
            None if is_hex(digits) => (Named::Modulus(Number::parse(digits)?.key(Base::Hex)), rest),
            None => (Named::Modulus(Key::bad("the modulus is not hexadecimal")), text),
        });
    }
    // So short a name must be in quotes, or start a line.
    let stands_out = before.ends_with(is_quote) || before.trim_end_matches([' ', '-']).is_empty();
    let member = MEMBERS.iter().position(|name| *name == word).filter(|_| stands_out);
    if member.is_none()
        && (!word.to_ascii_lowercase().ends_with("modulus") || word.starts_with('/'))
    {
        return None;
    }
    let size =
        after.strip_prefix(" (").and_then(|rest| rest.split_once(')')).filter(|it| it.0.len() < 20);
    let joint = size.map_or(after, |it| it.1).trim_start_matches(|c| c == ' ' || is_quote(c));
    let text = joint.strip_prefix([':', '=', '>'])?.trim_start();
    let end =
        text.chars().next().filter(|&c| is_quote(c)).or(joint.starts_with('>').then_some('<'));
    let text = text.trim_start_matches(is_quote);
    let len = match end {
        Some(end) => text.find(end),
        None => Some(text.find([',', '}', ';', ' ', '\t']).unwrap_or(text.len())),
    };
    let (value, rest) = text.split_at(len.unwrap_or(text.len()));
    // A value that holds a whole key is left to be found as that.
    let number = Number::parse(value);
    let holds_key = if number.is_some() && member.is_none_or(|at| MEMBERS[at] == "n") {
        blob::is_key(value)
    } else {
        value.split(|c| !blob::is_in_word(c)).any(|word| blob::find(word).is_some())
    };
    // A dump has short moduli in two bases.
    let short = rest.strip_prefix(" (").and_then(|rest| Number::parse(rest.strip_suffix(')')?));
    let named = match (member, number, short.filter(|it| it.is_marked)) {
        _ if holds_key => return None,
        (Some(member), ..) => Named::Member(member, len.map(|_| value)),
        _ if ["", "|", ">"].contains(&value) && rest.is_empty() => Named::Dump,
        (_, _, Some(number)) => Named::Modulus(number.key(number.base)),
        (_, Some(number), _) if len.is_some() && number.bits() > KEY_BITS => {
            Named::Modulus(number.key(number.base))
        }
        _ if value.len() > TELLING && !value.contains(' ') => Named::Modulus(CUT_SHORT),
        _ => return None,
    };
    Some((named, rest))
}

/// What has been seen between two braces, or outside all.
#[derive(Default)]
pub struct Object {
    /// Where it starts, and the count of entries before it.
    pub start: (u64, u64),
    members: [Option<String>; 5],
    modulus: Option<Key>,
    is_long: bool,
}

impl Object {
    pub fn new(start: (u64, u64)) -> Self {
        Self { start, ..Self::default() }
    }

    pub fn has(&self, member: usize) -> bool {
        self.members[member].is_some()
    }

    pub fn is_key(&self) -> bool {
        self.has(0) || self.is_long
    }

    pub fn set(&mut self, member: usize, value: Option<&str>) {
        self.members[member] = Some(entry::label(value.unwrap_or_default()));
        if MEMBERS[member] == "n" {
            let number =
                value.and_then(Number::parse).filter(|number| number.digits.len() >= TELLING);
            self.is_long = number
                .as_ref()
                .map_or(value.is_none_or(|it| it.len() > 2 * TELLING && !it.contains(' ')), |it| {
                    it.bits() > KEY_BITS
                });
            let key = number
                .map(|it| it.key(it.base))
                .or_else(|| Some(Key::rsa(&base64(value.filter(|it| it.len() < TELLING)?)?)));
            self.modulus = Some(key.unwrap_or(Key::bad("the base64 of `n` is damaged")));
        }
    }

    /// Its key and its label, if it is one.
    pub fn finish(self) -> Option<(Key, String)> {
        let (is_key, [kind, _, exponent, private, id]) = (self.is_key(), self.members);
        let key = match kind.as_deref() {
            _ if !is_key => return None,
            _ if private.is_some() => Key::unread("a private key"),
            None if exponent.is_none() => Key::bad("this `n` has no `e` or `kty` beside it"),
            Some(kind) if !kind.starts_with("RSA") && !self.is_long => Key::Other,
            _ => self.modulus.unwrap_or(Key::bad("the RSA key has no `n`")),
        };
        Some((key, id.unwrap_or_default()))
    }
}

/// The modulus of a dump, as far as it has come.
pub struct Dump {
    pub line: u64,
    digits: String,
}

impl Dump {
    pub fn new(line: u64) -> Self {
        Self { line, digits: String::new() }
    }

    /// Returns whether the line belongs to it.
    pub fn push(&mut self, line: &str) -> bool {
        let bytes = line.strip_suffix(':').unwrap_or(line).split(':');
        let belongs = bytes.clone().all(|byte| byte.len() == 2 && is_hex(byte))
            && (line.len() > 2 || !self.digits.is_empty());
        if belongs && self.digits.len() <= MOST_BYTES {
            self.digits.extend(bytes);
        }
        belongs
    }

    /// Given the line after it. Only the exponent shows that no digits are missing.
    pub fn finish(self, next: &str) -> Option<Key> {
        Some(match Number::parse(&self.digits) {
            None if !next.split(|c| !blob::is_in_word(c)).any(|word| word.len() > TELLING) => {
                return None;
            }
            _ if self.digits.len() > MOST_BYTES => Key::Unreadable(Fault::TooLong),
            Some(number) if next.starts_with("Exponent") => number.key(Base::Hex),
            Some(_) if next.starts_with("public") => Key::unread("the dump of a private key"),
            _ => Key::bad("the dump of this modulus is damaged or cut short"),
        })
    }
}
