//! A width, a fill and an alignment for values that print as a text.

use alloc::string::String;
use core::fmt::{self, Alignment, Write};

/// Prints what `write` gives, padded as a string is. A precision, which would cut a string short, is
/// ignored.
pub(crate) fn padded(
    f: &mut fmt::Formatter<'_>,
    write: &dyn Fn(&mut dyn Write) -> fmt::Result,
) -> fmt::Result {
    let Some(width) = f.width() else { return write(f) };
    let mut text = String::new();
    write(&mut text)?;
    let spare = width.saturating_sub(text.chars().count());
    let before = match f.align() {
        Some(Alignment::Right) => spare,
        Some(Alignment::Center) => spare / 2,
        Some(Alignment::Left) | None => 0,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    f.write_str(&text)?;
    (before..spare).try_for_each(|_| f.write_char(fill))
}
