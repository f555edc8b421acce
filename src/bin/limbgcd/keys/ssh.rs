//! OpenSSH's public keys and certificates, and what stands beside them in a line.

use ssh_encoding::Decode;

use super::entry::Key;

/// How the name of a kind of key starts.
const KINDS: [&str; 4] = ["sk-", "ssh-", "ecdsa-", "rsa-"];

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

/// Whether bytes start like a key in the wire format.
pub fn starts(head: &[u8]) -> bool {
    matches!(head, [0, 0, 0, 7..64, name @ ..] if KINDS.iter().any(|it| name.starts_with(it.as_bytes())))
}

/// The key in the wire format, and the bytes that it takes, unless it is cut short. Of a certificate, and of a kind
/// that is not known, that count is `None`.
pub fn key(bytes: &[u8]) -> Option<(Key, Option<usize>)> {
    let mut rest = bytes;
    let mut strings = std::iter::from_fn(|| Vec::<u8>::decode(&mut rest).ok());
    let kind = String::from_utf8(strings.next()?).ok()?;
    let fields = [("rsa", 2), ("dss", 4), ("ecdsa", 2), ("ed", 1)]
        .into_iter()
        .find(|it| kind.contains(it.0));
    // A certificate starts with a nonce, and a security key ends with its application.
    let is_certificate = kind.contains("-cert-");
    let count =
        fields.map_or(1, |it| it.1) + usize::from(is_certificate || kind.starts_with("sk-"));
    let last = strings.nth(count - 1)?;
    let key = if kind.contains("rsa") { Key::rsa(&last) } else { Key::Other };
    Some((key, fields.filter(|_| !is_certificate).map(|_| bytes.len() - rest.len())))
}

/// The text before a key, without the name of its kind.
fn before_kind(text: &str) -> &str {
    let word = text.trim_end().rsplit(char::is_whitespace).next().unwrap_or_default();
    let start = KINDS.iter().find_map(|kind| word.find(kind)).unwrap_or(word.len());
    &text[..text.trim_end().len() - word.len() + start]
}

/// The hosts, if any, and the comment, from the text on either side of a key; and the length of the comment, which
/// ends where the next key starts.
pub fn label(before: &str, after: &str) -> (String, usize) {
    let (before, after) =
        (before_kind(before), after.split_once(" AAAA").map_or(after, |it| before_kind(it.0)));
    let quote = before.chars().next_back().filter(|c| "\"'".contains(*c));
    let comment = quote.and_then(|quote| after.split(quote).next()).unwrap_or(after);
    let hosts = before.split_whitespace().next_back().unwrap_or_default();
    let first = hosts.split(',').next().unwrap_or_default().to_ascii_lowercase();
    let is_other = before.contains(['"', '\'']) || FLAGS.contains(&&*first) || hosts == "-";
    (format!("{} {}", if is_other { "" } else { hosts }, comment.trim()), comment.len())
}
