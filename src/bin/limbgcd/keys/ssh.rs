//! OpenSSH's public keys and certificates: in `.pub` files, authorized_keys and known_hosts.

use ssh_encoding::Decode;

use super::entry::{self, Key};

/// How an option without a value starts.
const FLAGS: [&str; 9] = [
    "no-agent-forwarding",
    "no-port-forwarding",
    "no-pty",
    "no-touch-required",
    "no-user-rc",
    "no-x11-forwarding",
    "restrict",
    "cert-authority",
    "verify-required",
];

/// A line that holds a key.
pub struct Line<'a> {
    /// Options, or hosts.
    before: &'a str,
    blob: &'a str,
    comment: &'a str,
}

/// The first field, in which quotes protect blanks, and the rest.
fn field(text: &str) -> (&str, &str) {
    let (mut quoted, mut escaped) = (false, false);
    let ends = |c: char| {
        quoted ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        c.is_ascii_whitespace() && !quoted
    };
    text.trim_start().split_once(ends).unwrap_or((text.trim_start(), ""))
}

impl<'a> Line<'a> {
    pub fn parse(line: &'a str) -> Option<Self> {
        let (mut before, mut rest) = ("", line);
        // A marker and the hosts may come first.
        for _ in 0..3 {
            let (kind, after) = field(rest);
            let (blob, comment) = field(after);
            let known =
                ["ssh-", "ecdsa-", "sk-", "rsa-"].iter().any(|start| kind.starts_with(start));
            if known && blob.starts_with("AAAA") {
                return Some(Self { before, blob, comment: comment.trim() });
            }
            (before, rest) = (kind, after);
        }
        None
    }

    pub fn key(&self) -> Key {
        decoded(self.blob)
    }

    /// The hosts, if any, and the comment.
    pub fn label(&self) -> String {
        let first = self.before.split(',').next().unwrap_or_default().to_ascii_lowercase();
        let is_options = self.before.contains('"') || FLAGS.contains(&&*first);
        format!("{} {}", if is_options { "" } else { self.before }, self.comment)
    }
}

/// The key in the wire format, in base64.
pub fn decoded(text: &str) -> Key {
    let Some(blob) = entry::base64(text) else { return Key::bad("the base64 is damaged") };
    let mut rest = &blob[..];
    let mut next = || Vec::<u8>::decode(&mut rest).ok();
    // The exponent comes before the modulus, and in a certificate a nonce before that.
    let skipped = match next().as_deref() {
        Some(b"ssh-rsa" | b"rsa-sha2-256" | b"rsa-sha2-512") => 1,
        Some(b"ssh-rsa-cert-v01@openssh.com") => 2,
        Some(kind) if !kind.is_empty() && kind.iter().all(u8::is_ascii_graphic) => {
            return Key::Other;
        }
        _ => return Key::bad("the SSH key is damaged"),
    };
    let modulus = std::iter::from_fn(next).nth(skipped);
    modulus.map_or_else(|| Key::bad("the SSH key is cut short"), |modulus| Key::rsa(&modulus))
}
