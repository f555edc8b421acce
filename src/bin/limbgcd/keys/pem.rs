//! Blocks between BEGIN and END: PEM, and SSH's export format.

use super::entry::{Key, MOST_BYTES, TOO_LONG};
use super::{der, ssh};

/// Such as `-----BEGIN CERTIFICATE-----`, with the text around it.
pub struct Marker<'a> {
    pub before: &'a str,
    pub begins: bool,
    pub title: &'a str,
    pub after: &'a str,
}

/// The first in a line.
pub fn marker(text: &str) -> Option<Marker<'_>> {
    text.match_indices('-').find_map(|(at, _)| {
        let before = text[..at].strip_suffix("---")?;
        let rest = text[at + 1..].strip_prefix(' ').unwrap_or(&text[at + 1..]);
        let titled = rest.strip_prefix("BEGIN ").or(rest.strip_prefix("END "))?;
        let (title, after) = titled.split_once("----").unwrap_or((titled, ""));
        Some(Marker {
            before: before.trim_end_matches('-'),
            begins: rest.starts_with('B'),
            title: title.trim_end_matches('-').trim(),
            after: after.strip_prefix('-').unwrap_or(after),
        })
    })
}

enum Kind {
    Der,
    Ssh,
    /// It holds no key, and often stands beside one.
    Aside,
    Unread(String),
}

pub struct Block {
    /// Where it begins.
    pub line: u64,
    kind: Kind,
    base64: String,
    comment: String,
    /// Whether a header goes on in the next line.
    continued: bool,
}

impl Block {
    pub fn new(line: u64, title: &str) -> Self {
        let kind = match title {
            _ if title.starts_with("PGP") => Kind::Unread("a PGP block".into()),
            _ if title.contains("PRIVATE KEY") => Kind::Unread("a private key".into()),
            "PKCS7" | "CMS" => Kind::Unread("a PKCS#7 bundle".into()),
            "PKCS12" => Kind::Unread("a PKCS#12 file".into()),
            "SSH2 PUBLIC KEY" => Kind::Ssh,
            _ if title.ends_with("PARAMETERS") || title.ends_with("CRL") => Kind::Aside,
            _ if title.contains("CERTIFICATE") || title.ends_with("PUBLIC KEY") => Kind::Der,
            _ => {
                Kind::Unread(format!("a block of {:?}", String::from_iter(title.chars().take(40))))
            }
        };
        Self { line, kind, base64: String::new(), comment: String::new(), continued: false }
    }

    /// Takes in a line, or a part of one. It may come from a quoted mail, or a string with `\n` in it.
    pub fn push(&mut self, text: &str) {
        if self.base64.is_empty() && (self.continued || text.contains(':')) {
            if let Some(comment) = text.strip_prefix("Comment:") {
                self.comment = comment.trim_matches([' ', '"', '\\']).to_owned();
            }
            self.continued = text.ends_with('\\');
        } else if matches!(self.kind, Kind::Der | Kind::Ssh) && self.base64.len() <= MOST_BYTES {
            for part in text.split("\\n").flat_map(|part| part.split("\\r")) {
                self.base64.extend(part.split([' ', '\t', '>', '"']));
            }
        }
    }

    /// Its key and label, if it is a block for keys.
    pub fn finish(self, ended: bool) -> Option<(Key, String)> {
        let key = match self.kind {
            Kind::Aside if ended => return None,
            Kind::Unread(name) => Key::unread(&name),
            _ if self.base64.len() > MOST_BYTES => Key::bad(TOO_LONG),
            Kind::Der if ended => return Some(der::decoded(&self.base64)),
            Kind::Ssh if ended => ssh::decoded(&self.base64),
            _ => Key::bad("the block has no END line"),
        };
        Some((key, self.comment))
    }
}
