//! Reading numbers, by one set of rules for arguments, files and standard input.
//!
//! `text` turns bytes into characters, `lines` those into tokens, and `number` a token into a value.
//! Nothing is held but the digits of the numbers on one line.

mod lines;
mod number;
mod text;

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use limbgcd::Int;
pub use lines::{BadLine, Lines};
pub use number::Syntax;

pub const STANDARD_INPUT: &str = "standard input";

pub fn open(path: &Path, syntax: Syntax) -> Result<Lines<File>, String> {
    let name = number::printable(path.to_string_lossy().chars(), 200);
    let file = File::open(path).map_err(|error| format!("cannot open {name}: {error}"))?;
    Ok(Lines::new(file, &name, syntax))
}

/// All the numbers in a source, on however many lines.
fn drain(lines: &mut Lines<impl Read>, values: &mut Vec<Int>) -> Result<(), BadLine> {
    let before = values.len();
    while let Some((_, line)) = lines.next_line()? {
        values.extend(line);
    }
    if values.len() > before {
        Ok(())
    } else {
        Err(BadLine { line: 1, cause: "there is no number".to_owned(), fatal: true })
    }
}

/// The operands that arguments stand for.
pub fn from_arguments(arguments: &[OsString], syntax: Syntax) -> Result<Vec<Int>, String> {
    let mut values = Vec::new();
    for (argument, position) in arguments.iter().zip(1u64..) {
        let text =
            argument.to_str().ok_or_else(|| format!("operand {position} is not valid text"))?;
        if let Some(path) = text.strip_prefix('@') {
            let mut lines = open(path.as_ref(), syntax)?;
            drain(&mut lines, &mut values).map_err(|bad| lines.describe(&bad))?;
        } else {
            let (mut lines, before) = (Lines::new(text.as_bytes(), "", syntax), values.len());
            drain(&mut lines, &mut values)
                .map_err(|bad| format!("operand {position}: {}", bad.cause))?;
            if values.len() > before + 1 {
                return Err(format!(
                    "operand {position}: expected one number, found {}",
                    values.len() - before
                ));
            }
        }
    }
    Ok(values)
}
