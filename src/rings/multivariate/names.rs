//! The names of variables.

use crate::expression::starts_name;

/// The length of the name at the start of a text: letters, digits and `_`, and then subscripts and indices.
#[inline]
pub(super) fn name_len(text: &str) -> usize {
    if !text.starts_with(starts_name) {
        return 0;
    }
    let mut rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || starts_name(c));
    // The last two are how Julia's Symbolics parts and negates subscripts.
    let is_subscript = |c| ('₀'..='₉').contains(&c);
    if rest.starts_with(is_subscript) {
        rest = rest.trim_start_matches(|c| is_subscript(c) || c == 'ˏ' || c == '₋');
    }
    while let Some(after) = after_index(rest) {
        rest = after;
    }
    text.len() - rest.len()
}

/// What follows an index such as `[1]` or `[2, 3]`.
fn after_index(text: &str) -> Option<&str> {
    let (inside, after) = text.strip_prefix('[')?.split_once(']')?;
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|c| c.is_ascii_digit());
    inside.split(',').map(|part| part.trim_matches(' ')).all(is_number).then_some(after)
}

/// Whether a text is a name as it prints, with no space in an index.
pub(super) fn is_name(text: &str) -> bool {
    !text.is_empty() && name_len(text) == text.len() && !text.contains(' ')
}

/// Whether print would write a product of variables in the same way, as it does `xy` and `x_1y_2`.
pub(super) fn could_be_product(name: &str) -> bool {
    let stem = name.split(['_', 'ˏ']).next().unwrap_or_default();
    let goes_on = |(digit, letter): (u8, char)| digit.is_ascii_digit() && letter.is_alphabetic();
    stem.chars().filter(|c| c.is_alphabetic()).count() > 1
        || name.char_indices().skip(1).map(|(at, c)| (name.as_bytes()[at - 1], c)).any(goes_on)
}
