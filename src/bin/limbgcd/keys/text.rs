//! Reading a text: the scanner sees every line, and numbers are taken from the rows of a table, or from lines
//! that hold nothing else.

use std::io::BufRead;

use super::entry::{Entry, Key};
use super::found::Form;
use super::lines::Lines;
use super::number::{Base, is_hex, listed};
use super::scanner::Scanner;
use super::table::{Line, Rules, Table};
use crate::input::OPENSSL_LABEL;

/// A number of this many digits is no hash or serial number.
const LONG_DIGITS: usize = 129;

/// Whether a line has such a number, with no name before it that says what it is.
fn has_nameless_number(line: &str) -> bool {
    let fields = line.split([',', ';', '|']).filter(|field| !field.contains([':', '=', '>']));
    fields
        .flat_map(|field| field.split([' ', '\t', '"', 'x']))
        .any(|word| word.len() >= LONG_DIGITS && is_hex(word))
}

/// Returns the count of entries, and whether a text that `may_be_list` was one to its end.
pub fn read<E>(
    source: impl BufRead,
    mut table: Option<Box<Table>>,
    mut may_be_list: bool,
    rules: Rules<'_>,
    mut put: impl FnMut(Entry) -> Result<(), E>,
) -> Result<(u64, bool), E> {
    let mut scanner = Scanner::default();
    table.as_ref().map_or(Ok(()), |table| put(table.note()))?;
    for (number, line) in Lines::new(source) {
        match line {
            Err(fault) => scanner.found.put(number, Form::Alone, fault, ""),
            Ok(line) => {
                let (start, alone) = ((number, scanner.found.count()), listed(line.trim()));
                let has_key = scanner.scan(number, &line);
                let found = match (&mut table, &alone) {
                    (Some(table), _) => table.row(Line { number, text: &line, has_key }),
                    _ if has_key || line.starts_with(OPENSSL_LABEL) => None,
                    (_, Some(it)) if may_be_list || it.digits.len() >= LONG_DIGITS => {
                        Some((it.key(if rules.syntax.radix == 16 { Base::Hex } else { it.base }), String::new()))
                    }
                    _ => has_nameless_number(&line).then(|| (Key::bad("this number has a key's size, but nothing says that it is a modulus"), String::new())),
                };
                found
                    .into_iter()
                    .for_each(|(key, label)| scanner.found.put_whole(start, key, &label));
                may_be_list &= alone.is_some() || line.starts_with('#');
            }
        }
        scanner.found.release(false).try_for_each(&mut put)?;
    }
    scanner.finish();
    scanner.found.release(true).try_for_each(put)?;
    Ok((scanner.found.count(), may_be_list))
}
