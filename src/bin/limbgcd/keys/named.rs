//! Numbers that have a name: `Modulus=` and its like, openssl's dumps, and the members of a JSON Web Key.

use super::content;
use super::entry::{self, KEY_BITS, Key};
use super::leftover::is_piece;
use super::run::{Base, Run, after, before, next_line, words};

const QUOTES: [char; 2] = ['"', '\''];

/// Where the value of a name starts, and the quote before it, if a colon or the like follows the name.
fn value_start<'a>(text: &'a str, name_end: usize) -> Option<(usize, Option<char>)> {
    let rest = &text[name_end..];
    // GnuTLS gives the size there.
    let after_size = |it: &'a str| Some(&it[it.bytes().take(20).position(|c| c == b')')? + 1..]);
    let rest = rest.strip_prefix(" (").and_then(after_size).unwrap_or(rest);
    let rest = rest.trim_start_matches(QUOTES).trim_start().strip_prefix([':', '=', '>'])?;
    // The two marks start YAML's long strings.
    let rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '|' || c == '>');
    let quote = rest.chars().next().filter(|c| QUOTES.contains(c));
    Some((text.len() - rest.trim_start_matches(QUOTES).len(), quote))
}

/// The modulus that a run is, given that it has that name. If it could be only a part of one, it is unreadable.
fn whole(text: &str, run: &Run, quote: Option<char>) -> Key {
    let rest =
        text[run.end()..].trim_start_matches(|c: char| c.is_whitespace() || c == '>' || c == '#');
    let is_closed = quote.map_or(rest.starts_with('<'), |quote| rest.starts_with(quote));
    let is_wrapped = text[run.start()..run.end()].contains('\n');
    let is_attached = |c: char| !c.is_whitespace() && !",;|#&)]}\"'".contains(c);
    let is_whole = match &run.words[..] {
        _ if quote.is_some() || is_closed => is_closed,
        // In a dump, only the exponent shows that no digits are missing.
        [first, ..] if is_wrapped && first.0.len() <= 4 && rest.starts_with("public") => {
            return Key::unread("the dump of a private key");
        }
        [first, ..] if is_wrapped && first.0.len() <= 4 => rest.starts_with("Exponent"),
        [.., full, last] if is_wrapped && last.0.len() < full.0.len() => true,
        _ if after(text, run.end()).starts_with(is_attached) => false,
        // Unless it is long, the next line must not hold more of it.
        _ if run.is_long() && !is_wrapped => true,
        _ => {
            let is_more = |it: &str| it.len() >= 2 * run.words[0].0.len() / 3 && is_piece(it);
            let next = next_line(text, run.end());
            next.to_lowercase().contains("modulus") || !words(next).any(is_more)
        }
    };
    if is_whole && run.bits() > KEY_BITS {
        run.key(run.base())
    } else {
        Key::bad("this modulus is damaged or cut short")
    }
}

/// The value of a name that ends in `modulus`, and where that ends; unless it is no number, or holds a whole key.
pub fn modulus(text: &str, name: &str, name_end: usize) -> Option<(Key, usize)> {
    let (start, quote) = value_start(text, name_end)?;
    let is_openssls = name.ends_with("Modulus") && text[name_end..].starts_with('=');
    let others = ["No modulus for this public key type", "Wrong Algorithm type"];
    if let Some(other) = others.iter().find(|it| is_openssls && text[start..].starts_with(*it)) {
        return Some((Key::Other, start + other.len()));
    }
    let mut run = Run::wrapped(text, start, |_| false).filter(|run| !content::is_in(text, run))?;
    run.is_marked |= is_openssls && !run.is_base64;
    // A dump has short moduli in two bases.
    let is_short_dump = after(text, run.end()).starts_with(" (0x") && run.base() == Base::Decimal;
    let key = match run.bits() {
        ..=KEY_BITS if is_openssls && run.is_base64 => Key::bad("the modulus is not hexadecimal"),
        ..=KEY_BITS if (is_openssls || is_short_dump) && run.words.len() == 1 => {
            run.key(run.base())
        }
        _ if !is_piece(&run.digits) => return None,
        _ => whole(text, &run, quote),
    };
    Some((key, run.end()))
}

/// The members of a key that matter here.
const MEMBERS: [&str; 5] = ["kty", "n", "e", "d", "kid"];

pub struct Member {
    index: usize,
    /// Its start, if it is long.
    value: String,
    /// For `n`; and whether that has a key's size.
    modulus: Option<(Key, bool)>,
    /// Where the search goes on.
    pub end: usize,
}

impl Member {
    /// So short a name must be in quotes, or start a line.
    pub fn at(text: &str, start: usize, name: &str) -> Option<Self> {
        let index = MEMBERS.iter().position(|it| *it == name)?;
        let stands_out = text[..start].ends_with(QUOTES)
            || before(text, start).trim_end_matches([' ', '-']).is_empty();
        let (start, quote) = value_start(text, start + name.len()).filter(|_| stands_out)?;
        let ends = |c| quote.map_or(",} ".contains(c), |quote| c == quote);
        let value = after(text, start).split(ends).next()?;
        let mut member = Self { index, value: entry::label(value), modulus: None, end: start };
        if quote.is_none() && value == "null" {
            return None;
        } else if name == "n" {
            let run = Run::wrapped(text, start, |_| false).filter(|run| !content::is_in(text, run));
            member.end = run.as_ref().map_or(start, Run::end);
            let is_closed = quote
                .map_or(member.end == start + value.len(), |it| text[member.end..].starts_with(it));
            member.modulus = Some(match run {
                Some(run) if run.bits() > KEY_BITS => (whole(text, &run, quote), true),
                Some(run) if is_closed => (Run { is_base64: true, ..run }.key(Base::Sixty4), false),
                _ => (Key::bad("the base64 of `n` is damaged"), false),
            });
        } else if name == "kid" && quote.is_some() && value.len() < 64 {
            // It may hold braces.
            member.end += value.len();
        }
        Some(member)
    }

    pub fn is_key(&self) -> bool {
        self.index == 0 || matches!(self.modulus, Some((_, true)))
    }
}

/// What has been seen between two braces, or outside all.
pub struct Object {
    /// Where it starts, and the count of entries before it.
    pub start: (u64, u64),
    members: [Option<Member>; 5],
}

impl Object {
    pub fn new(start: (u64, u64)) -> Self {
        Self { start, members: Default::default() }
    }

    pub fn has(&self, member: &Member) -> bool {
        self.members[member.index].is_some()
    }

    pub fn set(&mut self, member: Member) {
        let index = member.index;
        self.members[index] = Some(member);
    }

    /// Its key and its label, if it is one.
    pub fn finish(self) -> Option<(Key, String)> {
        let [kind, modulus, exponent, private, id] = self.members;
        let missing = || (Key::bad("the RSA key has no `n`"), false);
        let (modulus, is_long) = modulus.and_then(|it| it.modulus).unwrap_or_else(missing);
        let key = match kind {
            None if !is_long => return None,
            _ if private.is_some_and(|it| !it.value.is_empty()) => Key::unread("a private key"),
            None if exponent.is_none() => Key::bad("this `n` has no `e` or `kty` beside it"),
            Some(kind) if !kind.value.starts_with("RSA") && !is_long => Key::Other,
            _ => modulus,
        };
        Some((key, id.map(|it| it.value).unwrap_or_default()))
    }
}
