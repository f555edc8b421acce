//! Undoing the escapes of JSON, URLs and XML. What stays escaped cuts a key into pieces, which are then reported.

use std::borrow::Cow;

/// How often escapes may have been applied.
const MOST_LAYERS: usize = 6;

/// What stands between two quotes, as a JSON string. In a short one, a backslash is more likely a part of a name.
fn string(part: &str) -> Cow<'_, str> {
    let is_escaped = part.contains('\\') && (part.len() >= 40 || part.contains("\\u"));
    let parsed = is_escaped.then(|| serde_json::from_str(&format!("\"{part}\"")).ok()).flatten();
    parsed.map_or(part.into(), Cow::Owned)
}

fn from_json(line: &str) -> Cow<'_, str> {
    if !line.contains('\\') || !line.contains(['"', '\'']) && !line.contains("----") {
        return line.into();
    }
    let mut is_escaped = false;
    let parts = line.split(|c| {
        let is_end = c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        is_end
    });
    Vec::from_iter(parts.map(string)).join("\"").into()
}

/// If the escapes spell no text, they are bytes in hexadecimal.
fn from_url(line: &str) -> Cow<'_, str> {
    let text = percent_encoding::percent_decode_str(line).decode_utf8().ok();
    text.filter(|it| !it.contains('\0')).unwrap_or(line.into())
}

/// A line without them. It may then hold line ends.
pub fn unescaped(line: &str) -> Cow<'_, str> {
    let mut text = Cow::from(line);
    for _ in 0..memchr::memchr3(b'\\', b'%', b'&', line.as_bytes()).map_or(0, |_| MOST_LAYERS) {
        let layers: [fn(&str) -> Cow<'_, str>; 3] =
            [from_json, from_url, |line| htmlize::unescape_attribute(line)];
        let Some(plain) = layers.iter().map(|undo| undo(&text)).find(|plain| *plain != text) else {
            break;
        };
        text = plain.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    text
}
