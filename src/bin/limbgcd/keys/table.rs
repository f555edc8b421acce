//! CSV with the moduli in one column: its header, and its rows. The other cells go to the scanner.

use std::collections::BTreeSet;

use super::column::{Claim, Column, LONG_BITS, Row, TELLING, number};
use super::entry::{HASH_BITS, KEY_BITS, Key, MOST_BYTES, Rules};
use super::found::Form;
use super::leftover::is_signature;
use super::run::{Base, LONG_DIGITS, Run};
use super::scanner::Scanner;
use crate::input::{Cells, MOST_HEADER_LINES, Piece, Separator, is_header, printable, skipped};

/// The column and its base are told from so many rows.
const SAMPLE_ROWS: usize = 500;

/// Joins the lines of a row, between which a quoted cell goes on.
#[derive(Default)]
struct Records {
    delimiter: u8,
    cells: Cells,
    open: Option<Piece>,
}

impl Records {
    /// Returns the row that ends with this line.
    fn push(&mut self, piece: Piece) -> Option<Piece> {
        let has_quote = piece.text.contains('"');
        let (was_open, mut row) = (self.open.is_some(), piece);
        if let Some(open) = self.open.take() {
            row = Piece { line: open.line, text: open.text + "\n" + &row.text, ..row };
        }
        let mut ends_in_quotes = || {
            let last = &row.text[self.cells.of(&row.text, self.delimiter).pop()?.written];
            Some(last.starts_with('"') && last.matches('"').count() % 2 == 1)
        };
        let is_open = if has_quote { ends_in_quotes() == Some(true) } else { was_open };
        if is_open && row.is_last && row.text.len() < MOST_BYTES / 16 {
            self.open = Some(row);
            return None;
        }
        Some(row)
    }

    fn cells(&mut self, text: &str) -> Vec<String> {
        self.cells.of(text, self.delimiter).into_iter().map(|cell| cell.text).collect()
    }
}

fn filled(row: &Row) -> usize {
    row.cells.iter().filter(|cell| !cell.is_empty()).count()
}

fn claim(row: &Row) -> Option<Claim> {
    row.cells.iter().map(|cell| Claim::of(cell)).max()
}

/// Whether a cell says that its row has a key with no modulus.
fn names_another_kind(cell: &str) -> bool {
    let first = cell.split([' ', '-', '_']).find(|word| *word != "ssh").unwrap_or_default();
    ["ec", "ecc", "ecdsa", "eddsa", "ed25519", "ed448", "dsa"].contains(&&*first.to_lowercase())
}

/// The first lines of a text, and those of them on which the scanner reads a key.
pub struct Head {
    pub lines: Vec<Piece>,
    pub keys: BTreeSet<u64>,
}

pub struct Table {
    records: Records,
    /// There is none in a table of whole keys.
    column: Option<Column>,
    names: Vec<String>,
    /// The line of the first row.
    first: u64,
    /// The line that came in pieces, and so is no row.
    long_line: u64,
}

impl Table {
    /// `None` if this text is no table.
    pub fn of(head: &Head, rules: Rules<'_>) -> Result<Option<Self>, String> {
        let delimiters = match rules.syntax.separator {
            _ if rules.syntax.join_lines => return Ok(None),
            Some(Separator::Space | Separator::Line) => return Ok(None),
            Some(named) => &[named as u8][..],
            None => b"\t;,|",
        };
        let is_used = |it: &u8| head.lines.iter().any(|line| line.text.contains(char::from(*it)));
        // One that has no delimiter is a table of one column.
        let mut tried = delimiters.iter().copied().filter(is_used).chain([b'\n']);
        tried.find_map(|it| Self::parted_by(it, head, rules).transpose()).transpose()
    }

    fn parted_by(delimiter: u8, head: &Head, rules: Rules<'_>) -> Result<Option<Self>, String> {
        let (Head { lines, keys }, is_hex) = (head, rules.syntax.radix == 16);
        let (mut records, is_single) =
            (Records { delimiter, ..Records::default() }, delimiter == b'\n');
        let row = |line: &Piece| {
            let Piece { line, text, .. } =
                records.push(line.clone()).filter(|it| !it.text.starts_with('#'))?;
            // A number with a comment is a line of a list.
            let listed = text.split_once('#').map(|it| it.0.trim_end_matches([' ', '\t', ';']));
            let cells = records.cells(listed.filter(|it| number(it).is_some()).unwrap_or(&text));
            let row = Row { cells, has_key: keys.contains(&line) };
            let is_named = claim(&row) >= Some(Claim::Likely)
                && row.cells.iter().all(|cell| cell.len() < TELLING && !cell.contains([':', '=']));
            let is_title = !row.has_key
                && (is_named && number(&row.cells[0]).is_none() || is_header(&text, rules.syntax));
            (filled(&row) > 0).then_some((line, row, is_title))
        };
        let rows = Vec::from_iter(lines.iter().filter_map(row).take(SAMPLE_ROWS));
        let (header, rows) = rows.split_at(rows.iter().take_while(|it| it.2).count());
        let is_wide = |row: &&Row| is_single || filled(row) > 1;
        let named = header.iter().filter(|it| is_wide(&&it.1)).max_by_key(|it| claim(&it.1));
        let names = named.map_or(Vec::new(), |it| it.1.cells.clone());
        // Under a header, a row counts even if its modulus is missing. What is left of it is no line of a list.
        let is_unclaimed =
            |(cell, name): (&String, &String)| cell.is_empty() || Claim::of(name) < Claim::Likely;
        let has_hole = |row: &&Row| {
            filled(row) == 1
                && names.len() > 1
                && row.cells.len() == names.len()
                && row.cells.iter().zip(&names).all(is_unclaimed)
        };
        let counts = |row: &&Row| is_wide(row) || has_hole(row);
        let sample = Vec::from_iter(rows.iter().map(|it| &it.1).filter(counts));
        let is_outnumbered = 2 * sample.len() < rows.len() && (names.is_empty() || keys.is_empty());
        let is_text = header.len() > MOST_HEADER_LINES || is_single && !keys.is_empty();
        if is_text || sample.is_empty() || is_outnumbered {
            return Ok(None);
        }
        let name = |at: usize| names.get(at).map_or("", String::as_str);
        let column = |at: usize| {
            let is_asked =
                |own: &str| own.eq_ignore_ascii_case(name(at)) || own.parse() == Ok(at + 1);
            let asked = rules.column.is_some_and(is_asked).then_some(Claim::Asked);
            Column::of(at, asked.unwrap_or_else(|| Claim::of(name(at))), &sample, is_hex)
        };
        let is_word =
            |cell: &String| cell.starts_with(char::is_alphabetic) && number(cell).is_none();
        let unnamed = match sample.iter().filter(|row| row.cells.iter().any(is_word)).count() {
            _ if is_single => u64::MAX,
            // Beside keys of other forms, a shorter number is a hash or an id.
            _ if !keys.is_empty() => HASH_BITS,
            // Short numbers alone are a list whose digits are in groups.
            0 | 1 => LONG_BITS,
            _ => 0,
        };
        let least = if rules.is_named { 0 } else { KEY_BITS };
        // A line of a wrapped number is no cell.
        let least = if is_single { 500 } else { least };
        let width = sample.iter().map(|row| row.cells.len()).max().unwrap_or(0).max(names.len());
        let column = Column::best((0..width).map(column), [least, unnamed])?;
        // A table of one column is only that which a list could not hold.
        let is_listed =
            |it: Run| it.base() == Base::Decimal || it.words.len() == 1 && it.is_marked || is_hex;
        let is_list =
            is_single && sample.iter().all(|row| number(&row.cells[0]).is_none_or(is_listed));
        let has_signatures = names.len() > 1 && names.iter().any(|name| is_signature(name));
        if is_list || column.is_none() && !sample.iter().all(has_hole) && !has_signatures {
            return Ok(None);
        } else if rules.column.is_some() && column.is_some_and(|it| it.claim != Claim::Asked) {
            return Err("this table has no numbers in the column that --column names".into());
        }
        // Under a name that speaks for the column, a row of words is one that lacks its modulus.
        let above =
            named.filter(|it| claim(&it.1) >= Some(Claim::Likely)).map_or(u64::MAX, |it| it.0);
        let first = header.iter().find(|it| it.0 > above).unwrap_or(&rows[0]).0;
        let records = Records { open: None, ..records };
        Ok(Some(Self { records, column, names, first, long_line: 0 }))
    }

    /// Takes in a line, or a piece of one.
    pub fn feed(&mut self, piece: Piece, scanner: &mut Scanner) {
        if !piece.is_last || piece.line == self.long_line {
            self.long_line = piece.line;
            self.end_row(scanner);
            scanner.feed(&piece, None);
        } else if let Some(row) = self.records.push(piece) {
            self.row(row, scanner);
        }
    }

    /// Takes in a row whose quote was not closed.
    pub fn end_row(&mut self, scanner: &mut Scanner) {
        self.records.open.take().into_iter().for_each(|row| self.row(row, scanner));
    }

    /// Whether a long number in another column is a signature, or was passed over by `--column`.
    fn explains(&self, at: usize, cell: &str) -> bool {
        let is_asked = self.column.is_some_and(|it| it.claim == Claim::Asked);
        cell.len() >= LONG_DIGITS / 2
            && (is_asked || self.names.get(at).is_some_and(|name| is_signature(name)))
            && number(cell).is_some_and(|it| it.is_long())
    }

    fn row(&mut self, piece: Piece, scanner: &mut Scanner) {
        let (line, mut cells) = (piece.line, self.records.cells(&piece.text));
        let is_comment = piece.text.starts_with('#');
        let is_data = !is_comment && !cells.iter().all(String::is_empty);
        let mut note = |text: String| scanner.found().put(line, Form::Alone, Key::Note(text), "");
        if let Some(Column { at, base, .. }) = self.column.filter(|_| line == self.first) {
            let name = self.names.get(at).map(|name| format!(" (`{}`)", printable(name, 32)));
            let base = ["decimal", "hexadecimal", "base64"][base as usize];
            note(format!("column {}{} is read as {base}", at + 1, name.unwrap_or_default()));
        } else if line < self.first && is_data {
            note(skipped(&piece.text));
            return scanner.feed(&piece, None);
        }
        // A line of a wrapped key is no row.
        let is_row = cells.len() > 1 || self.records.delimiter == b'\n';
        let own = self.column.and_then(|it| Some((it, cells.get(it.at)?)));
        let key = own.filter(|_| is_row).and_then(|(it, cell)| it.modulus(cell, is_comment));
        let fault = self.column.filter(|_| key.is_none() && is_data).map(|column| match own {
            Some((_, cell)) if names_another_kind(cell) => Key::Other,
            _ => Key::Unreadable(format!("column {} holds no modulus", column.at + 1)),
        });
        for (at, cell) in cells.iter_mut().enumerate().filter(|_| is_row) {
            let is_own = self.column.is_some_and(|it| it.at == at);
            if is_own && key.is_some() || !is_own && self.explains(at, cell) {
                cell.clear();
            }
        }
        cells.retain(|cell| !cell.is_empty());
        let Some(key) = key else {
            let text = if is_row { cells.join(",") } else { piece.text };
            return scanner.feed(&Piece { text, ..piece }, fault);
        };
        scanner.flush();
        let start = (line, scanner.found().count());
        // Short cells hold no key. Each of the others is searched by itself.
        for cell in cells.iter().filter(|cell| cell.len() >= LONG_DIGITS / 3) {
            scanner.feed(&Piece { line, text: [",", cell, ","].concat(), is_last: true }, None);
            scanner.flush();
        }
        cells.retain(|cell| cell.len() < LONG_DIGITS - 1 || cell.contains(' '));
        scanner.found().put_whole(start, key, &cells.join(" "));
    }
}
