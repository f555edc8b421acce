//! The lines BEGIN and END of PEM, and of SSH's export format. They only say what to expect between them.

/// Such as `-----BEGIN CERTIFICATE-----`.
pub struct Marker<'a> {
    pub begins: bool,
    pub title: &'a str,
    pub end: usize,
}

/// The one whose dashes start here.
pub fn marker(text: &str, start: usize) -> Option<Marker<'_>> {
    let rest = text[start..].strip_prefix("----")?;
    let rest = rest.strip_prefix(['-', ' ']).unwrap_or(rest);
    let titled = rest.strip_prefix("BEGIN ").or(rest.strip_prefix("END "))?;
    let is_in_title = |byte: &u8| byte.is_ascii_alphanumeric() || b" #.".contains(byte);
    let (title, after) = titled.split_at(titled.bytes().take(64).take_while(is_in_title).count());
    let dashes = after.bytes().take(5).take_while(|&byte| byte == b'-').count();
    Some(Marker {
        begins: rest.starts_with('B'),
        title: title.trim(),
        end: text.len() - after.len() + dashes,
    })
}

/// The first one after a place.
pub fn next_marker(text: &str, from: usize) -> Option<Marker<'_>> {
    memchr::memchr_iter(b'-', &text.as_bytes()[from..]).find_map(|at| marker(text, from + at))
}

/// What a title announces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Certificate,
    PublicKey {
        is_rsa: bool,
    },
    /// It holds no key, and often stands beside one.
    Aside,
    Unread(&'static str),
}

impl Kind {
    pub fn of(title: &str) -> Self {
        match title {
            _ if ["PARAMETERS", "CRL", "SIGNATURE"].iter().any(|it| title.ends_with(it)) => {
                Self::Aside
            }
            _ if title.starts_with("PGP") => Self::Unread("a PGP block"),
            _ if title.contains("PRIVATE KEY") => Self::Unread("a private key"),
            "PKCS7" | "CMS" => Self::Unread("a PKCS#7 bundle"),
            "PKCS12" => Self::Unread("a PKCS#12 file"),
            _ if title.contains("CERTIFICATE") => Self::Certificate,
            _ => Self::PublicKey { is_rsa: title.starts_with("RSA") },
        }
    }
}

/// The value of the header `Comment`, which a backslash continues on the next line.
pub fn comment(headers: &str) -> String {
    let headers = headers.replace("\\\n", "");
    let values = headers.lines().filter_map(|line| line.split_once(':'));
    let mut values = values.filter(|it| it.0.trim().eq_ignore_ascii_case("comment"));
    values.next().map_or("", |it| it.1.trim_matches([' ', '"'])).into()
}
