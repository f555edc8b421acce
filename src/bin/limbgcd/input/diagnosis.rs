//! Why an operand is not a number, in words that name the likely cause.

use super::lines::printable;
use super::syntax::{Purpose, Syntax, words};

/// Whether this is what programs write for a value that is missing, or that is no number.
pub fn is_missing(text: &str) -> bool {
    let markers = ["na", "n/a", "nan", "null", "none", "nil", "inf", "infinity", "true", "false"];
    markers.iter().any(|marker| marker.eq_ignore_ascii_case(text))
}

pub fn diagnose(text: &str, syntax: Syntax) -> String {
    let body = text.trim_start_matches(['+', '-']);
    let has = |marks: &str| text.contains(|c| marks.contains(c));
    let stray = words(text).find_map(|word| Some((syntax.stray(word)?, word)));
    let ratio = syntax.purpose == Purpose::Ratio;
    match stray {
        _ if has("\0") => "a NUL byte: this is binary data, or UTF-16 without a byte-order mark",
        _ if text.contains(|c: char| c.is_control() && c != '\t' || c == char::REPLACEMENT_CHARACTER) => {
            "this is binary data, or text that is neither UTF-8 nor UTF-16"
        }
        _ if is_missing(body) => "it stands for a value that is missing, or is no number",
        _ if syntax.radix == 10 && is_scientific(body) => {
            "scientific notation may have lost digits; write all of them, or a power such as 10^3"
        }
        Some(('\\', _)) => "a backslash must end its line, and the number go on at the start of the next",
        Some(('_', _)) => "`_` must stand between two digits",
        Some(('@', _)) => "@FILE works only as an argument",
        Some((_, word)) if !syntax.is_prefixed(word) && body.chars().all(|c| c.is_ascii_hexdigit()) => {
            "if it is hexadecimal, write 0x before it or pass --hex-input"
        }
        Some((_, word)) if !syntax.is_prefixed(word) && body.starts_with(char::is_alphabetic) => {
            "text is skipped only as a header above the data; to make it a comment, put # before it"
        }
        Some((stray, word)) => {
            let shown = printable(&stray.to_string(), 1);
            return format!("`{shown}` is not a digit in base {}", syntax.digits(word).0);
        }
        None if has("\"") => "quotes must enclose a whole operand, on one line",
        None if has(".") && !ratio => {
            "a point is a decimal mark or a thousands separator; write all the digits, with no point"
        }
        None if has("/") && !ratio => "only `cf` takes a fraction",
        None if has("[]{}") || text.matches('(').count() != text.matches(')').count() => {
            "a bracket is not closed here; brackets may enclose a whole line, and only one list"
        }
        None if has(",") => "a comma within an operand must part thousands; for a decimal mark, write a point",
        None if has(";\t") => "it holds a separator that --separator does not name",
        None if !text.ends_with(|c: char| c.is_ascii_hexdigit() || c == ')') || body.eq_ignore_ascii_case("0b") => {
            "it must end in a digit"
        }
        None if has(".") => "a decimal has one point, between decimal digits",
        None if !has("+-*^/()") => "the spaces in it do not part regular groups of digits",
        None => "an operator, an operand or a bracket is missing",
    }
    .to_owned()
}

/// Such as 1e3 or 1.07E+3.
fn is_scientific(text: &str) -> bool {
    text.split_once(['e', 'E']).is_some_and(|(mantissa, exponent)| {
        let exponent = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
        mantissa.contains(|c: char| c.is_ascii_digit())
            && mantissa.chars().all(|c| c.is_ascii_digit() || c == '.' || c == ',')
            && (1..=4).contains(&exponent.len())
            && exponent.chars().all(|c| c.is_ascii_digit())
    })
}
