//! Characters to lines of tokens: comments, and the two ways to wrap a number.

use std::io::Read;

use super::number::Word;
use super::report::Report;
use super::syntax::{DoubtKind, Fault, Syntax};
use super::text::Text;
use super::token::{Gap, MARKS, Token};

/// What spreadsheets put in a cell that has no value, without the `#`. The later ones are German,
/// French, Spanish, Italian and Dutch.
const ERROR_VALUES: &str = "N/A REF! VALUE! DIV/0! NAME? NUM! NULL! SPILL! CALC! ERROR! FIELD! \
    BLOCKED! BUSY! CONNECT! UNKNOWN! GETTING_DATA NV BEZUG! WERT! ZAHL! VALEUR! NOM? NOMBRE! N/D \
    ¡REF! ¡VALOR! ¡DIV/0! ¿NOMBRE? RIF! VALORE! N/B VERW! WAARDE!";

/// A longer run of separators says nothing more, so the rest of it is not kept.
const MOST_GAPS: usize = 8;

/// After this many marks or words that are no numbers, a line is surely junk.
const MOST_JUNK: usize = 1000;

pub struct Line {
    /// Where its first token stands.
    pub number: u64,
    pub tokens: Vec<Token>,
    /// Whether reading stopped early, at what cannot be used.
    pub cut: bool,
}

pub struct Lexer<R> {
    text: Text<R>,
    syntax: Syntax,
    /// The number of the line that the last character was on.
    pub line: u64,
    /// Whether that character ended it.
    line_ended: bool,
}

impl<R: Read> Lexer<R> {
    pub fn new(source: R, syntax: Syntax) -> Self {
        Self { text: Text::new(source), syntax, line: 0, line_ended: true }
    }

    fn next_char(&mut self) -> Result<Option<char>, Fault> {
        self.line += u64::from(self.line_ended);
        let next = self.text.next_char().map_err(Fault::fatal)?;
        self.line_ended = next == Some('\n');
        if next == Some('\0') {
            let cause = "a NUL byte: this is binary data, or UTF-16 without a byte-order mark";
            return Err(Fault::fatal(cause));
        }
        Ok(next)
    }

    /// Reads to the end of the line, unless it has just ended.
    pub fn skip_line(&mut self) -> Result<(), Fault> {
        while !self.line_ended && self.next_char()?.is_some() {}
        Ok(())
    }

    /// The next line that holds more than separators.
    pub fn next_line(&mut self, report: &mut Report) -> Result<Option<Line>, Fault> {
        let mut line = Line { number: 0, tokens: Vec::new(), cut: false };
        // Whether nothing but blanks has followed a line end that was passed over.
        let mut joining = false;
        let (mut marks, mut strays) = (0, 0);
        let mut next = self.next_char()?;
        while let Some(c) = next {
            let (tokens, started) = (&mut line.tokens, line.number > 0);
            match (c, Gap::of(c)) {
                ('\n', _) if !started => tokens.clear(),
                ('\n', _) if !self.syntax.join_lines || joining || strays > 0 => break,
                ('\n', _) => {
                    while tokens.pop_if(|last| last.gap().is_some_and(is_blank)).is_some() {}
                    joining = true;
                }
                (_, Some(gap)) if joining && is_blank(gap) => {}
                (_, Some(gap)) => push_gap(tokens, gap),
                ('#', _) if joining || tokens.last().is_none_or(|last| last.word().is_none()) => {
                    self.comment(tokens, joining, report)?;
                    if tokens.iter().any(|token| token.gap().is_none()) {
                        break;
                    }
                    (line.number, marks) = (0, 0);
                    tokens.clear();
                }
                ('\\', _) => {
                    line.number = if started { line.number } else { self.line };
                    next = self.next_char()?;
                    if next == Some('\n') {
                        next = self.continuation()?;
                    } else {
                        line.cut = self.extend_word(tokens, c, &mut strays);
                    }
                    if line.cut {
                        break;
                    }
                    continue;
                }
                _ => {
                    line.number = if started { line.number } else { self.line };
                    joining = false;
                    if MARKS.contains(c) {
                        push_mark(tokens, c);
                        marks += 1;
                    } else {
                        line.cut = self.extend_word(tokens, c, &mut strays);
                        marks = 0;
                    }
                    line.cut |= marks.max(strays) > MOST_JUNK;
                    if line.cut {
                        break;
                    }
                }
            }
            next = self.next_char()?;
        }
        Ok((line.number > 0).then_some(line))
    }

    /// The character after a backslash and a line end.
    fn continuation(&mut self) -> Result<Option<char>, Fault> {
        match self.next_char()? {
            Some(c) if c != '\n' && c != '#' && Gap::of(c).is_none_or(|gap| gap == Gap::Comma) => {
                Ok(Some(c))
            }
            _ => {
                Err("after a backslash, the number must go on at the start of the next line".into())
            }
        }
    }

    /// Adds to the last word, or starts one. Returns whether that is hopeless.
    fn extend_word(&mut self, tokens: &mut Vec<Token>, c: char, strays: &mut usize) -> bool {
        if tokens.last().is_none_or(|last| last.word().is_none()) {
            tokens.push(Token::Word(Word::new(self.syntax)));
        }
        let Some(Token::Word(word)) = tokens.last_mut() else { return false };
        // openssl's label is stray until it is complete.
        *strays -= usize::from(word.stray().is_some());
        word.push(c, self.syntax);
        *strays += usize::from(word.stray().is_some());
        self.text.offer(|bytes| word.push_digits(bytes));
        word.is_hopeless(self.syntax.max_bits)
    }

    /// Reads the rest of a line from a `#`, and checks that it is a comment.
    fn comment(
        &mut self,
        tokens: &mut Vec<Token>,
        own_line: bool,
        report: &mut Report,
    ) -> Result<(), Fault> {
        let mut first = String::new();
        while first.len() < 16
            && let Some(c) = self.next_char()?
            && Gap::of(c).is_none()
            && !"\n\")]".contains(c)
        {
            first.push(c);
        }
        if ERROR_VALUES.split(' ').any(|value| value == first) {
            return Err(format!("`#{first}` is a spreadsheet's error value, not a number").into());
        }
        let in_cell = match &tokens[..] {
            _ if own_line => false,
            // A spreadsheet quotes a comment that holds its separator.
            [Token::Mark('"')] => tokens.pop().is_none(),
            [.., Token::Mark(_) | Token::Gap(Gap::Comma)] => {
                return Err("a `#` starts a comment only after a space".into());
            }
            [.., last] => matches!(last.gap(), Some(Gap::Tab | Gap::Semicolon)),
            [] => false,
        };
        let shouted = first.strip_suffix(['!', '?']).is_some_and(|name| {
            name.chars().any(char::is_uppercase) && !name.chars().any(char::is_lowercase)
        });
        if shouted || (in_cell && first.len() > 1 && first.chars().all(|c| c == '#')) {
            let cause = "this was skipped as a comment, but looks like a spreadsheet's error value";
            report.add(self.line, DoubtKind::Comment.because(cause));
        }
        self.skip_line()
    }
}

fn is_blank(gap: Gap) -> bool {
    gap.is_space() || gap == Gap::Tab
}

fn push_gap(tokens: &mut Vec<Token>, gap: Gap) {
    let run = tokens.iter().rev().take_while(|token| token.gap().is_some()).count();
    match tokens.last_mut() {
        Some(Token::Gap(last)) if last.is_space() && gap.is_space() => *last = Gap::Spaces,
        // Commas and semicolons have room of their own, however many tabs came before.
        _ if run >= MOST_GAPS * if is_blank(gap) { 1 } else { 2 } => {}
        _ => tokens.push(Token::Gap(gap)),
    }
}

fn push_mark(tokens: &mut Vec<Token>, mark: char) {
    match tokens.last_mut() {
        Some(Token::Mark(last @ '*')) if mark == '*' => *last = '^',
        _ => tokens.push(Token::Mark(mark)),
    }
}
