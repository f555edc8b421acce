//! Lines to rows of numbers: comments, the two ways to wrap a number, and headers.

use std::io::Read;

use limbgcd::Int;

use super::expression::{evaluate, too_large};
use super::header::{MOST_HEADER_LINES, is_header};
use super::lines::{Lines, PIECE_BYTES, printable};
use super::operands::{Operands, Splitter};
use super::syntax::{Doubt, GAPS, Layout, MARKS, NO_BREAK_SPACE, SHOWN, Syntax};
use super::wrapping::{self, Wrapping};

pub const ONE_FRACTION: &str = "a fraction or a decimal must be the only operand";

#[derive(Default)]
pub struct Numbers {
    pub values: Vec<Int>,
    /// Whether the values were written as one fraction.
    pub is_fraction: bool,
    pub doubt: Option<Doubt>,
}

pub enum Content {
    /// There may be none.
    Numbers(Numbers),
    /// A title or a header, and why it is no row of numbers.
    Header(String),
    Bad(String),
}

pub struct Row {
    /// Where it starts.
    pub line: u64,
    pub text: String,
    pub comment: String,
    pub content: Content,
}

/// The look-alikes of digits, signs and spaces become the plain ones.
fn plain(c: char) -> char {
    match c {
        // The full-width forms of ASCII.
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
        // The spaces that typesetters put between thousands.
        '\u{2007}' | '\u{2009}' | '\u{202f}' => NO_BREAK_SPACE,
        // A byte-order mark may stand wherever files were joined.
        '\x0c' | '\u{2000}'..='\u{200a}' | '\u{3000}' | '\u{feff}' => ' ',
        '\u{2212}' => '-',
        '×' => '*',
        '、' => ',',
        '“' | '”' => '"',
        _ => c,
    }
}

/// Takes the comment off a line. Spreadsheets also start their errors with `#`, and those are refused.
fn take_comment(text: &mut String) -> Result<String, String> {
    let starts = |&(at, _): &(usize, &str)| {
        text[..at].chars().next_back().is_none_or(|c| GAPS.contains(&c) || MARKS.contains(c))
    };
    let Some((at, _)) = text.match_indices('#').find(starts) else { return Ok(String::new()) };
    let comment = text.split_off(at);
    let end = comment.find(|c| GAPS.contains(&c) || "\")]".contains(c));
    let (word, rest) = comment.split_at(end.unwrap_or(comment.len()));
    let is_shouted = word.contains(char::is_uppercase) && !word.contains(char::is_lowercase);
    let is_error =
        is_shouted && (word.ends_with(['!', '?']) || word.contains(['/', '_']) || word.len() == 3);
    let in_cell = text.ends_with(['\t', ';', ','])
        || rest.starts_with(['\t', ';', ',']) && rest.contains(char::is_numeric);
    let is_alone = !rest.trim_start().starts_with(char::is_alphabetic);
    if is_alone && (is_error || in_cell && word.len() > 2 && word.bytes().all(|c| c == b'#')) {
        let shown = printable(word, SHOWN);
        return Err(format!(
            "`{shown}` is a spreadsheet's error value; if it is a comment, put a space after the #"
        ));
    } else if text == "\"" {
        // A spreadsheet quotes a comment that holds its separator.
        text.clear();
    } else if text.ends_with(|c| c == ',' || MARKS.contains(c)) {
        return Err("a `#` starts a comment only after a space".into());
    }
    Ok(comment)
}

pub struct Rows<R> {
    lines: Lines<R>,
    syntax: Syntax,
    layout: Layout,
    splitter: Splitter,
    wrapping: Wrapping,
    /// How many more lines may be a header; none once the data has begun.
    headers: usize,
    /// The line that was refused before its end.
    skipped: u64,
}

impl<R: Read> Rows<R> {
    pub fn new(source: R, syntax: Syntax, layout: Layout) -> Self {
        Self {
            lines: Lines::new(source),
            syntax,
            layout,
            splitter: Splitter::new(syntax, layout),
            wrapping: Wrapping::default(),
            headers: if layout == Layout::Argument { 0 } else { MOST_HEADER_LINES },
            skipped: 0,
        }
    }

    /// Reads a row's text and comment, on however many lines. Returns whether there was a line.
    fn gather(&mut self, row: &mut Row) -> Result<bool, String> {
        // Where the last word starts, and whether a backslash or the size of a piece has cut the line.
        let (mut word, mut after_backslash, mut is_cut) = (0, false, false);
        let mut has_line = false;
        for piece in self.lines.by_ref() {
            let piece = piece.map_err(|error| format!("cannot read: {error}"))?;
            if piece.line == self.skipped {
                continue;
            } else if !std::mem::replace(&mut has_line, true) {
                row.line = piece.line;
            }
            let is_plain = piece.text.is_ascii() && !piece.text.contains('\x0c');
            let mut text =
                if is_plain { piece.text } else { piece.text.chars().map(plain).collect() };
            self.skipped = piece.line;
            row.comment = take_comment(&mut text)?;
            if after_backslash && text.chars().next().is_none_or(|c| c != ',' && GAPS.contains(&c))
            {
                break;
            }
            let mut text = &text[..];
            if self.syntax.join_lines {
                text = if is_cut { text } else { text.trim_start() };
                text = if piece.is_last { text.trim_end() } else { text };
            }
            let before = row.text.len();
            row.text += text.strip_suffix('\\').filter(|_| piece.is_last).unwrap_or(text);
            (after_backslash, is_cut) = (row.text.len() < before + text.len(), !piece.is_last);
            let joins = self.syntax.join_lines
                && !text.is_empty()
                && (before > 0 || !is_header(text, self.syntax));
            if !(is_cut || after_backslash || joins && row.comment.is_empty()) {
                return Ok(true);
            }
            // What cannot be used is refused before it fills the memory.
            let ends_word = |c: char| !c.is_ascii_alphanumeric() && c != '_';
            word = row.text[before..].rfind(ends_word).map_or(word, |at| before + at);
            let last = row.text[word..].trim_start_matches(ends_word);
            let most = self.syntax.max_bits / if self.syntax.digits(last).0 == 2 { 1 } else { 3 };
            let is_junk = |c: char| {
                c.is_control() && c != '\t'
                    || c.is_alphabetic() && !"abcdefxo".contains(c.to_ascii_lowercase())
            };
            if is_cut && (!row.comment.is_empty() || text.contains(is_junk)) {
                return Err(
                    "this is not a line of numbers, and is longer than the limit of 1 MiB".into()
                );
            } else if last.len().saturating_sub(PIECE_BYTES) as u64 > most {
                return Err(too_large(last, self.syntax));
            }
            self.skipped = 0;
        }
        if after_backslash {
            return Err(
                "after a backslash, the number must go on at the start of the next line".into()
            );
        }
        Ok(has_line)
    }

    fn numbers(&mut self, line: u64, text: &str) -> Result<Numbers, String> {
        let (syntax, Operands { texts, doubt }) = (self.syntax, self.splitter.split(text)?);
        let is_letter = |text: &String| text.len() == 1 && text.starts_with(char::is_alphabetic);
        if syntax.radix == 16 && self.headers > 0 && texts.len() > 1 && texts.iter().all(is_letter)
        {
            return Err("these letters may be a header, or hexadecimal; put # before the line, or 0x before each".into());
        }
        let may_wrap = self.layout == Layout::List
            && !syntax.join_lines
            && syntax.separator.is_none()
            && texts.len() == 1;
        let mut numbers = Numbers { doubt, ..Numbers::default() };
        for text in &texts {
            let value = evaluate(text, syntax).map_err(|cause| {
                match may_wrap && self.wrapping.could_continue(line, text) {
                    true => format!("{cause}; if it goes on the line above, {}", wrapping::ADVICE),
                    false => cause,
                }
            })?;
            if may_wrap {
                numbers.doubt = self.wrapping.see(line, text, !value.numerator.bit(0), syntax);
            }
            numbers.is_fraction |= value.denominator.is_some();
            numbers.values.extend([value.numerator].into_iter().chain(value.denominator));
        }
        if numbers.is_fraction && texts.len() > 1 { Err(ONE_FRACTION.into()) } else { Ok(numbers) }
    }
}

impl<R: Read> Iterator for Rows<R> {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        let (text, comment, content) = (String::new(), String::new(), Content::Bad(String::new()));
        let mut row = Row { line: self.lines.line, text, comment, content };
        let numbers = match self.gather(&mut row) {
            Ok(false) => return None,
            Ok(true) if row.text.is_empty() => Ok(Numbers::default()),
            Ok(true) => self.numbers(row.line, &row.text),
            Err(cause) => return Some(Row { content: Content::Bad(cause), ..row }),
        };
        row.content = match numbers {
            Ok(numbers) if numbers.values.is_empty() => Content::Numbers(numbers),
            Err(cause) if self.headers > 0 && is_header(&row.text, self.syntax) => {
                self.headers -= 1;
                self.splitter.see_header(&row.text);
                Content::Header(cause)
            }
            numbers => {
                self.headers = 0;
                numbers.map_or_else(Content::Bad, Content::Numbers)
            }
        };
        Some(row)
    }
}
