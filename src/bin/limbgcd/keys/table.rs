//! CSV with the moduli in one column: its header, and its rows.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::blob;
use super::column::{Claim, Column, HASH_BITS, LONG_BITS, Row, number};
use super::entry::{Entry, Fault, Key};
use super::number::{Base, KEY_BITS, Number, TELLING, listed};
use crate::input::{MOST_HEADER_LINES, Separator, Syntax, printable};

/// The column and its base are told from so many rows.
const SAMPLE_ROWS: usize = 500;

const MOST_COLUMNS: usize = 1000;

/// What the user has said of a source.
#[derive(Clone, Copy)]
pub struct Rules<'a> {
    pub syntax: Syntax,
    /// A name in the header, or a number from 1.
    pub column: Option<&'a str>,
    /// Whether it was named, and not merely met in a folder. Only then may it hold small numbers.
    pub is_named: bool,
}

#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub number: u64,
    pub text: &'a str,
    /// Whether the scanner finds a key in it, or a part of one.
    pub has_key: bool,
}

fn cells(reader: &mut Reader, line: &str) -> Vec<String> {
    // A number with a comment is a line of a list; in any other line, `#` may be a part of a label.
    let line = if listed(line).is_some() { line.split('#').next().unwrap_or(line) } else { line };
    let (mut rest, mut buffer) = (line.as_bytes(), vec![0; line.len() + 1]);
    let (mut cells, mut len) = (Vec::new(), 0);
    reader.reset();
    while cells.len() < MOST_COLUMNS {
        let (outcome, used, written) = reader.read_field(rest, &mut buffer[len..]);
        (rest, len) = (&rest[used..], len + written);
        match outcome {
            ReadFieldResult::InputEmpty => {}
            ReadFieldResult::Field { .. } => {
                let cell = String::from_utf8_lossy(&buffer[..std::mem::take(&mut len)]);
                cells.push(cell.trim().trim_matches('"').to_owned());
            }
            ReadFieldResult::OutputFull | ReadFieldResult::End => break,
        }
    }
    cells
}

fn filled(row: &Row) -> usize {
    row.cells.iter().filter(|cell| !cell.is_empty()).count()
}

fn claim(row: &Row) -> Option<Claim> {
    row.cells.iter().map(|cell| Claim::of(cell)).max()
}

/// A line with a long word is a damaged row.
fn is_title(row: &Row) -> bool {
    let is_short = row.cells.iter().flat_map(|cell| cell.split(' ')).all(|word| word.len() < 32);
    let has_names =
        row.cells.iter().all(|cell| number(cell).is_none()) || claim(row) == Some(Claim::Named);
    !row.has_key && is_short && has_names
}

pub struct Table {
    reader: Reader,
    column: Column,
    name: String,
    /// The line of the first row.
    first: u64,
    is_hex: bool,
}

impl Table {
    /// From the first lines of a text. `None` if they are no table of moduli.
    pub fn of(lines: &[Line<'_>], rules: Rules<'_>) -> Result<Option<Self>, Fault> {
        let delimiters: &[u8] = match rules.syntax.separator {
            _ if rules.syntax.join_lines => b"",
            None => b"\t;,|",
            Some(Separator::Comma) => b",",
            Some(Separator::Semicolon) => b";",
            Some(Separator::Tab) => b"\t",
            Some(Separator::Space) => b"",
        };
        delimiters
            .iter()
            .find_map(|&delimiter| Self::parted_by(delimiter, lines, rules).transpose())
            .transpose()
    }

    fn parted_by(
        delimiter: u8,
        lines: &[Line<'_>],
        rules: Rules<'_>,
    ) -> Result<Option<Self>, Fault> {
        let mut reader = ReaderBuilder::new().delimiter(delimiter).build();
        let rows = lines.iter().filter(|line| !line.text.starts_with('#')).map(|line| {
            (line, Row { cells: cells(&mut reader, line.text), has_key: line.has_key })
        });
        let rows = Vec::from_iter(
            rows.filter(|(_, row)| filled(row) > usize::from(row.has_key)).take(SAMPLE_ROWS),
        );
        let (header, rows) =
            rows.split_at(rows.iter().take_while(|(_, row)| is_title(row)).count());
        // A table of one column is only that which a list could not hold.
        let is_listed = |text| {
            listed(text).is_some_and(|it| {
                it.is_marked || it.base == Base::Decimal || rules.syntax.radix == 16
            })
        };
        let has_keys = lines.iter().any(|line| line.has_key);
        let is_single =
            !has_keys && rows.iter().all(|(line, row)| filled(row) == 1 && !is_listed(line.text));
        let counts = |row: &&Row| is_single || filled(row) > 1;
        let sample = Vec::from_iter(rows.iter().map(|it| &it.1).filter(counts));
        if header.len() > MOST_HEADER_LINES || 2 * sample.len() < rows.len() {
            return Ok(None);
        }
        let names = header.iter().map(|it| &it.1).filter(counts).max_by_key(|row| claim(row));
        let name = |at: usize| names.and_then(|row| row.cells.get(at)).map_or("", String::as_str);
        let column = |at: usize| {
            let is_asked =
                |own: &str| own.eq_ignore_ascii_case(name(at)) || own.parse() == Ok(at + 1);
            let claim =
                if rules.column.is_some_and(is_asked) { Claim::Asked } else { Claim::of(name(at)) };
            Column::of(at, claim, &sample)
        };
        let is_word =
            |cell: &String| cell.starts_with(char::is_alphabetic) && number(cell).is_none();
        let unnamed = match sample.iter().filter(|row| row.cells.iter().any(is_word)).count() {
            _ if is_single => u64::MAX,
            // Beside keys of other forms, a shorter number is a hash or an id.
            _ if has_keys => HASH_BITS,
            // Short numbers alone are a list whose digits are in groups.
            0 | 1 => LONG_BITS,
            _ => 0,
        };
        let least = if is_single || !rules.is_named { KEY_BITS } else { 0 };
        let width = sample.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let Some(column) = Column::best((0..width).map(column), [least, unnamed])? else {
            return Ok(None);
        };
        if rules.column.is_some() && !column.is_asked() {
            return Err(Fault::NoSuchColumn);
        }
        let (first, is_hex) = (rows[0].0.number, rules.syntax.radix == 16);
        Ok(Some(Self { reader, column, name: name(column.at).into(), first, is_hex }))
    }

    fn base(&self) -> Base {
        if self.is_hex && self.column.base == Base::Decimal { Base::Hex } else { self.column.base }
    }

    /// Says which column is read, and how.
    pub fn note(&self) -> Entry {
        let name = if self.name.is_empty() {
            String::new()
        } else {
            format!(" (`{}`)", printable(self.name.chars(), 32))
        };
        Entry::new(
            self.first,
            Key::Note(format!("column {}{name} is read as {}", self.column.at + 1, self.base())),
            "",
        )
    }

    /// The key and the label of a line, unless the scanner has found all that is in it.
    pub fn row(&mut self, Line { number: line, text, has_key }: Line<'_>) -> Option<(Key, String)> {
        let (mut row, base) = (cells(&mut self.reader, text), self.base());
        let cell =
            if self.column.at < row.len() { row.remove(self.column.at) } else { String::new() };
        let fits = |it: &Number<'_>| match (it.base, base) {
            _ if it.is_marked || it.base == Base::Decimal && self.is_hex => true,
            (Base::Decimal, Base::Decimal) => true,
            // Among long numbers, `EC` is a word.
            _ if self.column.bits > LONG_BITS && it.bits() <= LONG_BITS => false,
            (Base::Decimal, Base::Hex) => it.digits.len() < TELLING,
            (own, _) => own == base,
        };
        // A line of a wrapped key is no row. A row that was made a comment still has its key.
        let is_row = |it: &Number<'_>| {
            (!has_key || !row.is_empty()) && (!text.starts_with('#') || it.bits() > KEY_BITS)
        };
        let key = match Number::parse(&cell)
            .filter(|it| fits(it) && is_row(it) && !blob::is_key(&it.digits))
        {
            _ if line < self.first && !has_key && !text.starts_with('#') => Key::Note(format!(
                "`{}` was skipped as a title or header",
                printable(text.chars(), 32)
            )),
            Some(it) => it.key(if it.is_marked { it.base } else { base }),
            None if has_key
                || text.starts_with('#')
                || cell.is_empty() && row.iter().all(String::is_empty) =>
            {
                return None;
            }
            None => Key::Unreadable(Fault::Row(self.column.at)),
        };
        // A signature makes a poor label.
        row.retain(|cell| !cell.is_empty() && (cell.len() < 128 || cell.contains(' ')));
        Some((key, row.join(" ")))
    }
}
