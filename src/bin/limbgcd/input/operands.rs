//! A line to its operands: brackets, separators, and telling `1,071` and `1 071` from two numbers.

use super::cells::Cells;
use super::lines::printable;
use super::syntax::{
    Doubt, GAPS, Layout, NO_BREAK_SPACE, Purpose, SHOWN, Separator, Syntax, is_padded,
};

const SPACES: [char; 2] = [' ', NO_BREAK_SPACE];

fn unsigned(word: &str) -> &str {
    word.strip_prefix(['+', '-']).unwrap_or(word)
}

/// Whether the words are one decimal number in thousands; or, as in India, in hundreds above the
/// first thousand.
fn are_thousands(words: &[&str]) -> bool {
    let [first, middle @ .., last] = words else { return false };
    let (first, middle_is) =
        (unsigned(first), |width| middle.iter().all(|word| word.len() == width));
    last.len() == 3
        && first.starts_with(|c| c != '0')
        && ((first.len() <= 3 && middle_is(3)) || (first.len() <= 2 && middle_is(2)))
        && [first].iter().chain(&words[1..]).all(|word| word.bytes().all(|c| c.is_ascii_digit()))
}

/// Whether a later word starts with a zero that the first one's style does not explain.
fn has_inner_zero(words: &[&str]) -> bool {
    !is_padded(unsigned(words[0])) && words[1..].iter().any(|word| is_padded(word))
}

/// How many of the words could be the groups of one number: the first, and those of one width after it.
fn groups(words: &[&str], syntax: Syntax) -> usize {
    let [first, second, ..] = words else { return 1 };
    let (radix, digits) = syntax.digits(unsigned(first));
    let is_digits = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_digit(radix));
    if second.len() > 16 || digits.len() > second.len() || !is_digits(digits) {
        return 1;
    }
    1 + words[1..].iter().take_while(|word| word.len() == second.len() && is_digits(word)).count()
}

fn nesting(c: char) -> i64 {
    i64::from(c == '(') - i64::from(c == ')')
}

/// What is inside brackets that enclose the whole line.
fn unwrapped(line: &str) -> Option<&str> {
    let line = line.trim_matches(GAPS);
    let inside = |open, close| line.strip_prefix(open)?.strip_suffix(close);
    // Parentheses may also belong to an expression.
    let encloses = |inside: &&str| {
        let depth =
            inside.chars().try_fold(0, |depth, c| Some(depth + nesting(c)).filter(|&it| it >= 0));
        inside.contains(GAPS) && depth.is_some()
    };
    inside('[', ']').or(inside('{', '}')).or(inside('(', ')').filter(encloses))
}

/// The words between single spaces, except those within an expression: `5 - 1` is one, and `5 -1` is two.
/// Wider gaps leave empty words.
fn spaced(text: &str) -> Vec<&str> {
    let (mut words, mut start, mut depth, mut counted) = (Vec::new(), 0, 0, 0);
    for (at, _) in text.match_indices(' ') {
        depth += text[std::mem::replace(&mut counted, at)..at].chars().map(nesting).sum::<i64>();
        let (before, after) = (&text[start..at], &text[at + 1..]);
        let is_operator = before.len() > 1 && before.ends_with(['+', '-', '*', '^', '/'])
            || after.starts_with(['*', '^', '/'])
            || after.starts_with("+ ")
            || after.starts_with("- ");
        if depth <= 0 && (!is_operator || before.is_empty() || after.starts_with(' ')) {
            words.push(before);
            start = at + 1;
        }
    }
    words.push(&text[start..]);
    words
}

#[derive(Default)]
pub struct Operands {
    pub texts: Vec<String>,
    pub doubt: Option<Doubt>,
}

pub struct Splitter {
    syntax: Syntax,
    layout: Layout,
    cells: Cells,
    /// The cells of a line that showed that commas part them.
    comma_columns: Option<usize>,
}

impl Splitter {
    pub fn new(syntax: Syntax, layout: Layout) -> Self {
        Self { syntax, layout, cells: Cells::default(), comma_columns: None }
    }

    /// Learns from a header that commas alone part, as a spreadsheet writes it.
    pub fn see_header(&mut self, line: &str) {
        let is_bare = !line.contains([';', '\t']) && !line.contains(", ");
        self.comma_columns = is_bare.then(|| self.cells.of(line, b',').len());
    }

    pub fn split(&mut self, line: &str) -> Result<Operands, String> {
        let (inside, named) = (unwrapped(line), self.syntax.separator);
        let mut line = inside.unwrap_or(line).trim_matches(SPACES).to_owned();
        let has_quotes = line.contains('"');
        if has_quotes {
            line = line.replace(", \"", ",\"").replace("; \"", ";\"");
        }
        if named == Some(Separator::Space) {
            line = line.replace('\t', " ");
        }
        let bare = line.split('"').step_by(2);
        let is_used = |it: &u8| bare.clone().any(|part| part.contains(char::from(*it)));
        let found = || b";\t,".iter().copied().find(is_used);
        let delimiter = named.map(|it| it as u8).or_else(found).unwrap_or(b' ');
        if named.is_none() && delimiter != b' ' && !(has_quotes && delimiter == b',') {
            self.check_commas(&Vec::from_iter(bare).join(" "), inside.is_some())?;
        }
        let mut operands = Operands::default();
        if delimiter == b' ' && !has_quotes {
            self.split_at_spaces(&line, None, &mut operands);
            return Ok(operands);
        }

        let mut cells = self.cells.of(&line, delimiter);
        while cells.pop_if(|last| last.text.is_empty()).is_some() {}
        let is_tabbed = named.is_none() && delimiter == b'\t';
        if delimiter == b' '
            || is_tabbed && cells.iter().filter(|it| !it.text.is_empty()).count() == 1
        {
            cells.retain(|cell| !cell.text.is_empty());
        }
        let delimiter_of_several = Some(delimiter).filter(|_| cells.len() > 1);
        for cell in cells {
            let written = line[cell.written].trim_end_matches(GAPS);
            if cell.text.is_empty() {
                let advice =
                    if is_tabbed { "; if the tabs only align, pass --separator space" } else { "" };
                return Err(format!("a field is empty{advice}"));
            } else if written.contains('"') {
                let is_enclosed =
                    written.len() > 1 && written.starts_with('"') && written.ends_with('"');
                let text = if is_enclosed { self.joined(&cell.text) } else { written.into() };
                operands.texts.push(text);
            } else if named.is_some() {
                operands.texts.push(self.joined(&cell.text));
            } else {
                for part in cell.text.trim_end_matches(',').split([',', '\t']) {
                    if part.trim().is_empty() {
                        return Err("a field is empty".into());
                    }
                    self.split_at_spaces(part.trim(), delimiter_of_several, &mut operands);
                }
            }
        }
        Ok(operands)
    }

    /// One operand without the marks that group its digits, where quotes or `--separator` have kept them together.
    fn joined(&self, text: &str) -> String {
        let (by_commas, by_spaces) =
            (Vec::from_iter(text.split(',')), Vec::from_iter(text.split(SPACES)));
        // To `cf`, one comma might as well be a decimal mark.
        if are_thousands(&by_commas)
            && (self.syntax.purpose != Purpose::Ratio || by_commas.len() > 2)
        {
            return by_commas.concat();
        }
        let is_digits = |word: &&str| word.bytes().all(|c| c.is_ascii_hexdigit());
        let are_bytes = self.syntax.is_prefixed(unsigned(text))
            && groups(&by_spaces, self.syntax) == by_spaces.len();
        let is_declared = self.syntax.separator.is_some() && by_spaces[1..].iter().all(is_digits);
        if is_declared || are_bytes || are_thousands(&by_spaces) {
            by_spaces.concat()
        } else {
            text.into()
        }
    }

    /// Adds the operands of a whole line, or of one of several cells that a delimiter parts.
    fn split_at_spaces(&self, text: &str, delimiter: Option<u8>, operands: &mut Operands) {
        let in_thousands = |word: &str| {
            let parts = Vec::from_iter(word.trim_matches(NO_BREAK_SPACE).split(NO_BREAK_SPACE));
            // A case needs two operands.
            let is_needed = self.layout == Layout::Cases && delimiter.is_none() && word == text;
            let is_one = are_thousands(&parts) && (!is_needed || has_inner_zero(&parts));
            parts.join(if is_one { "" } else { " " })
        };
        let plain =
            (!text.is_ascii()).then(|| Vec::from_iter(text.split(' ').map(in_thousands)).join(" "));
        let words = spaced(plain.as_deref().unwrap_or(text));
        let filled = words.iter().filter(|word| !word.is_empty());
        if self.syntax.separator.is_some() {
            operands.texts.extend(filled.map(|word| self.joined(word)));
        } else if matches!(delimiter, Some(b';' | b'\t')) && are_thousands(&words) {
            operands.texts.push(words.concat());
        } else {
            operands.doubt =
                operands.doubt.take().or(doubt_spaces(&words, delimiter.is_some(), self.syntax));
            operands.texts.extend(filled.map(|&word| word.to_owned()));
        }
    }

    /// Refuses commas that could stand within a number. They are known to part operands in brackets, and
    /// after a line that had as many.
    fn check_commas(&mut self, line: &str, is_bracketed: bool) -> Result<(), String> {
        let chunks =
            line.split([' ', NO_BREAK_SPACE, '\t', ';']).map(|chunk| chunk.trim_matches(','));
        let chunks = chunks.filter(|chunk| !chunk.is_empty());
        let is_whole = chunks.clone().count() == 1;
        for chunk in chunks.filter(|chunk| chunk.contains(',')) {
            let words = Vec::from_iter(chunk.split(','));
            let is_digits =
                |word: &&str| !word.is_empty() && word.bytes().all(|c| c.is_ascii_digit());
            let are_digits = is_digits(&unsigned(words[0])) && words[1..].iter().all(is_digits);
            let decimal = are_digits && self.syntax.radix == 10;
            let fraction =
                decimal && words.len() == 2 && (!is_whole || self.syntax.purpose == Purpose::Ratio);
            let is_known = is_whole && (is_bracketed || self.comma_columns == Some(words.len()));
            if decimal && has_inner_zero(&words) || (fraction || are_thousands(&words)) && !is_known
            {
                return Err(format!(
                    "the comma in `{}` may be a thousands separator or a decimal mark, or may part two \
                     operands; put a space after it, or say with --separator what parts operands",
                    printable(chunk, SHOWN)
                ));
            }
            self.comma_columns = Some(words.len()).filter(|_| is_whole).or(self.comma_columns);
        }
        Ok(())
    }
}

/// Looks for words that may be the groups of one number. That is the likelier reading if they fill a cell.
pub fn doubt_spaces(words: &[&str], in_cell: bool, syntax: Syntax) -> Option<Doubt> {
    let (mut rest, mut first, mut merged) = (words, None, 0);
    let doubt = |run: &[&str], merged| {
        let (shown, count) = (printable(&run.join(" "), SHOWN), run.len());
        let cause = format!(
            "`{shown}` may be {count} numbers, or one with its digits grouped by spaces; \
             pass --separator space for the first, or another --separator for the second"
        );
        Doubt { cause, merged }
    };
    while let Some((run, later)) = rest.split_at_checked(groups(rest, syntax)) {
        rest = later;
        let [head, second, ..] = *run else { continue };
        let (is_prefixed, is_shorter) =
            (syntax.is_prefixed(unsigned(head)), unsigned(head).len() < second.len());
        let is_regular = are_thousands(run)
            || is_prefixed && second.len() > 1
            || run.len() > 3 && second.len() > 3;
        if has_inner_zero(run) && (is_regular || is_shorter) || is_regular && in_cell {
            return Some(doubt(run, 0));
        } else if is_regular && syntax.purpose != Purpose::Coefficients {
            // Like numbers side by side are usual, so one such run among others is no sign.
            let stands_out = is_shorter || is_prefixed || merged > 0 || run.len() == words.len();
            (first, merged) = (first.or(stands_out.then_some(run)), merged + run.len() - 1);
        }
    }
    first.map(|run| doubt(run, merged))
}
