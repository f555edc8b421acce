//! Going through a text word by word, so that each run in it is read, explained or reported.

use std::collections::VecDeque;

use super::content;
use super::entry::{self, Key, MOST_BYTES};
use super::escapes::unescaped;
use super::found::{Form, Found, UNLOADED};
use super::leftover::{self, Fragments};
use super::named::{self, Member, Object};
use super::pem::{self, Kind, Marker};
use super::run::{
    Base, LONG_DIGITS, NARROWEST, Run, after, before, is_in_word, next_line, word, words,
};
use super::ssh;
use crate::input::{Lines, Piece};

/// Braces are followed to this depth.
const MOST_BRACES: usize = 64;

/// Text in base64 or hexadecimal is searched to this depth.
const MOST_LAYERS: usize = 4;

const UNEXPLAINED: &str = "these digits are longer than a hash, but are no key that can be read, and nothing says that they are a modulus";

/// Holds a window on the text, so that the search can look a whole entry ahead.
pub struct Scanner {
    text: String,
    at: usize,
    search: Search,
}

/// Where a line starts in the window.
struct Mark {
    start: usize,
    line: u64,
    /// What is reported, unless a key is read on this line.
    fault: Option<Key>,
}

/// What stands between a BEGIN and its END.
struct Block {
    line: u64,
    kind: Kind,
    start: usize,
    /// Where it is taken to end if there is no END.
    end: usize,
    has_entry: bool,
    /// Whether any further fault in it is a part of what is known.
    excuses: bool,
}

/// All places are offsets in the window.
#[derive(Default)]
struct Search {
    found: Found,
    /// The base of a number that has a line to itself, if that makes it a modulus.
    radix: Option<u32>,
    layers: usize,
    /// From the line that the search is on.
    marks: VecDeque<Mark>,
    block: Option<Block>,
    /// Those whose braces are open.
    objects: Vec<Object>,
    fragments: Fragments,
    /// The end of the last entry, with its label; and of the last stretch with no blanks.
    covered: usize,
    stretch: usize,
    is_binary: bool,
}

impl Scanner {
    /// With a radix, a long number on a line of its own is a modulus.
    pub fn new(radix: Option<u32>) -> Self {
        Self { text: String::new(), at: 0, search: Search { radix, ..Search::default() } }
    }

    pub fn found(&mut self) -> &mut Found {
        &mut self.search.found
    }

    /// Takes in more text, with what is to be reported unless a key is read in it.
    pub fn feed(&mut self, piece: &Piece, mut fault: Option<Key>) {
        let text = unescaped(&piece.text);
        if text.contains('\0') && !std::mem::replace(&mut self.search.is_binary, true) {
            let cause = "a NUL byte: this is binary data, or UTF-16 without a byte-order mark";
            let fault = fault.take().unwrap_or(Key::bad(cause));
            self.found().put(piece.line, Form::Alone, fault, "");
        }
        if fault.is_some() || !text.is_empty() {
            self.search.marks.push_back(Mark { start: self.text.len(), line: piece.line, fault });
        }
        self.text += if piece.is_last { text.trim_end_matches('\n') } else { &text };
        self.text.extend(piece.is_last.then_some('\n'));
        // Each mark counts, so that short lines do not fill the memory.
        let ahead = self.text.len() - self.at + size_of::<Mark>() * self.search.marks.len();
        if ahead > 3 * MOST_BYTES {
            self.scan(self.at + (self.text.len() - self.at) / 2);
        }
    }

    fn scan(&mut self, until: usize) {
        let (text, search) = (&self.text[..], &mut self.search);
        while self.at < until {
            let starts = |byte| is_in_word(byte) || byte == b'{' || byte == b'}';
            let start =
                self.at + text.as_bytes()[self.at..].iter().take_while(|&&it| !starts(it)).count();
            search.pass(start);
            self.at = if start < text.len() { search.step(text, start) } else { start };
        }
        // What is kept before the search holds the name of what comes next.
        let gone =
            (0..=self.at.saturating_sub(2000)).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let Search { marks, block, covered, stretch, fragments, .. } = search;
        let of_block = block.iter_mut().flat_map(|block| [&mut block.start, &mut block.end]);
        let others = marks.iter_mut().map(|mark| &mut mark.start).chain(of_block);
        for place in [&mut self.at, covered, stretch, &mut fragments.end].into_iter().chain(others)
        {
            *place = place.saturating_sub(gone);
        }
        self.text.drain(..gone);
    }

    /// Searches all that was fed. Nothing goes on into what is fed next.
    pub fn flush(&mut self) {
        if !self.search.marks.is_empty() {
            self.scan(self.text.len());
            self.search.pass(usize::MAX);
            self.search.end_line();
            self.search.fragments.restart(0, false);
            (self.at, self.search.covered, self.search.stretch) = (0, 0, 0);
            self.text.clear();
        }
    }

    pub fn finish(mut self) -> Found {
        self.flush();
        while !self.search.objects.is_empty() {
            self.search.close(0);
        }
        self.search.found
    }
}

impl Search {
    fn line(&self) -> u64 {
        self.marks.front().map_or(0, |mark| mark.line)
    }

    /// Moves on to a place.
    fn pass(&mut self, place: usize) {
        if self.block.as_ref().is_some_and(|block| block.end <= place) {
            self.end_block("the block has no END line");
        }
        while self.marks.get(1).is_some_and(|next| next.start <= place) {
            self.end_line();
        }
    }

    fn end_line(&mut self) {
        if let Some(Mark { start, line, fault: Some(fault) }) = self.marks.pop_front()
            && self.covered <= start
            && self.block.is_none()
        {
            self.found.put(line, Form::Alone, fault, "");
        }
    }

    /// Notes an entry that starts on this line, and ends at a place.
    fn put(&mut self, form: Form, key: Key, label: &str, end: usize) {
        self.put_from(self.line(), form, key, label, end);
    }

    /// The same for one that has no label and no other form.
    fn put_bare(&mut self, key: Key, end: usize) {
        self.put(Form::Alone, key, "", end);
    }

    /// Notes that all up to a place belongs to an entry.
    fn cover(&mut self, end: usize, is_fault: bool) {
        self.fragments.restart(end, is_fault);
        self.covered = end;
    }

    fn put_from(&mut self, mut line: u64, form: Form, mut key: Key, label: &str, end: usize) {
        let is_fault = !key.is_read();
        self.cover(end, is_fault);
        if let Some(block) = &mut self.block {
            if (is_fault || matches!(block.kind, Kind::Unread(_)))
                && std::mem::replace(&mut block.excuses, true)
            {
                return;
            } else if !std::mem::replace(&mut block.has_entry, true) {
                line = block.line;
            }
        }
        if let Some(mark) = self.marks.front_mut().filter(|_| is_fault) {
            key = mark.fault.take_if(|it| !it.is_read()).unwrap_or(key);
        }
        self.found.put(line, form, key, label);
    }

    /// Takes in what starts here, and returns its end.
    fn step(&mut self, text: &str, start: usize) -> usize {
        if let Some(marker) = pem::marker(text, start) {
            self.marker(text, &marker);
            return marker.end;
        }
        let word = word(text, start);
        if word.is_empty() {
            self.brace(text[start..].starts_with('{'));
            start + 1
        } else if word.len() > MOST_BYTES {
            self.put_bare(Key::too_long(), start + word.len());
            start + word.len()
        } else {
            let end = self.content(text, start).or_else(|| self.name(text, start, word));
            end.unwrap_or_else(|| self.run(text, start))
        }
    }

    fn marker(&mut self, text: &str, marker: &Marker<'_>) {
        if marker.begins {
            self.end_block("the block has no END line");
            let next = pem::next_marker(text, marker.end);
            let has_end = next.map_or(text.len() - marker.end > MOST_BYTES, |next| !next.begins);
            // Without one, it holds the run that follows.
            let first = text.len() - text[marker.end..].trim_start().len();
            let run_end = || Run::wrapped(text, first, |_| false).map_or(first, |run| run.end());
            let end = if has_end { usize::MAX } else { run_end() };
            let (line, kind, start) = (self.line(), Kind::of(marker.title), marker.end);
            let is_aside = kind == Kind::Aside && has_end;
            self.block =
                Some(Block { line, kind, start, end, has_entry: is_aside, excuses: is_aside });
            if let Kind::Unread(name) = kind {
                self.put_bare(Key::unread(name), marker.end);
            }
        } else if self.block.is_some() {
            self.end_block("no key can be read in this block");
            self.cover(marker.end, false);
        } else {
            self.put_bare(Key::bad("this END line has no BEGIN line"), marker.end);
        }
    }

    /// The cause is reported if the block has given no entry.
    fn end_block(&mut self, cause: &str) {
        if let Some(block) = self.block.take().filter(|block| !block.has_entry) {
            self.found.put(block.line, Form::Alone, Key::bad(cause), "");
        }
    }

    /// The text before an entry on its line, back to any other entry.
    fn left<'a>(&self, text: &'a str, start: usize) -> &'a str {
        let left = before(text, start);
        &left[left.len().saturating_sub(start.saturating_sub(self.covered))..]
    }

    /// The same on both of its sides, as a label.
    fn beside(&self, text: &str, start: usize, end: usize) -> String {
        let right = after(text, end).split(" #").next().unwrap_or_default();
        let long = words(right).find(|word| word.len() >= LONG_DIGITS);
        let right = long.and_then(|word| right.split(word).next()).unwrap_or(right);
        let mut beside = [self.left(text, start), right].concat();
        if beside.contains("\":") {
            beside.retain(|c| !"\"{}[],".contains(c));
        }
        entry::label(beside.trim_matches([',', ';', '\t', ' ', '"', '|', ':', '\u{feff}']))
    }

    /// DER, or an SSH key.
    fn content(&mut self, text: &str, start: usize) -> Option<usize> {
        let block = self.block.as_ref().map(|block| (block.kind, block.start));
        let is_rsa = block.is_some_and(|it| it.0 == Kind::PublicKey { is_rsa: true });
        let content::Content { keys, is_ssh, end } = content::at(text, start, is_rsa)?;
        let (form, beside, labelled) = match block {
            Some((_, from)) if is_ssh => {
                (Form::Alone, pem::comment(&text[from.max(self.covered).min(start)..start]), 0)
            }
            Some((Kind::Certificate, _)) => (Form::Certificate, String::new(), 0),
            Some(_) => (Form::PublicKey, String::new(), 0),
            None if is_ssh => {
                let (label, len) = ssh::label(self.left(text, start), after(text, end));
                (Form::Alone, label, len)
            }
            None => (Form::Certificate, self.beside(text, start, end), 0),
        };
        self.fragments.restart(end, false);
        for (key, subject) in keys {
            self.put(form, key, &format!("{beside} {subject}"), end + labelled);
        }
        Some(end)
    }

    /// A word that says what follows it.
    fn name(&mut self, text: &str, start: usize, word: &str) -> Option<usize> {
        let end = start + word.len();
        let starts_line = || before(text, start).chars().all(|c| " \t>\u{feff}".contains(c));
        let is_modulus = word.len() >= 7 && word[word.len() - 7..].eq_ignore_ascii_case("modulus");
        match word {
            "Subject" | "subject" if starts_line() => {
                self.found.subject(after(text, end).strip_prefix([':', '='])?)
            }
            "pub" if starts_line() && after(text, end).trim_end() == ":" => {
                self.put(Form::Dump, Key::Other, "", end)
            }
            "Unable" if after(text, end).trim_end() == " to load Public Key" => {
                self.put(Form::Dump, Key::bad(UNLOADED), "", end)
            }
            "ssh-rsa" if starts_line() => {
                let rest = after(text, end).trim_start();
                if rest.is_empty() && !next_line(text, end).trim_start().starts_with("AAAA")
                    || rest.starts_with("AAAA") && !content::starts(rest, 0)
                {
                    self.put_bare(Key::bad("this line holds no SSH key"), end);
                }
            }
            _ if is_modulus && !word.starts_with('/') => {
                let (key, end) = named::modulus(text, word, end)?;
                let is_inline =
                    text[start + word.len()..].starts_with('=') || !text[start..end].contains('\n');
                match is_inline {
                    true => self.put(Form::Modulus, key, &self.beside(text, start, end), end),
                    false => self.put(Form::Dump, key, "", end),
                }
                return Some(end);
            }
            _ => return Member::at(text, start, word).map(|member| self.member(member)),
        }
        Some(end)
    }

    /// Any other word, and those that are joined to it.
    fn run(&mut self, text: &str, start: usize) -> usize {
        if start >= self.stretch {
            let bytes = &text.as_bytes()[start..text.len().min(start + 200)];
            let stretch =
                &bytes[..bytes.iter().position(u8::is_ascii_whitespace).unwrap_or(bytes.len())];
            self.stretch = start + stretch.len();
            if leftover::is_dense(stretch) {
                self.fragment(start..start, 6 * stretch.len() as u64);
            }
        }
        if let Some(inner) = content::inside(text, start) {
            self.fragment(start..inner, 6 * (inner - start) as u64);
            return inner;
        }
        let Some(run) = Run::wrapped(text, start, |next| content::starts(text, next)) else {
            return start + 1;
        };
        let end = run.end();
        if run.digits.len() < NARROWEST {
            // One of its other words may be a name.
            return run.words[0].0.end;
        } else if let Some(bytes) = content::text_in(&run).filter(|_| self.layers < MOST_LAYERS) {
            let mut inner = Scanner::new(self.radix);
            inner.search.layers = self.layers + 1;
            Lines::new(&bytes[..]).flatten().for_each(|piece| inner.feed(&piece, None));
            for entry in inner.finish().release(true) {
                self.put(Form::Alone, entry.key, &entry.label, end);
            }
        } else if !leftover::is_piece(&run.digits) {
            return run.words[0].0.end;
        } else if leftover::is_explained(text, &run) {
            self.fragments.restart(end, false);
        } else if run.is_long() {
            self.put_bare(self.alone(text, &run).unwrap_or_else(|| Key::bad(UNEXPLAINED)), end);
        } else if leftover::is_fragment(text, &run) {
            self.fragment(start..end, run.bits());
        }
        end
    }

    fn fragment(&mut self, place: std::ops::Range<usize>, bits: u64) {
        let end = place.end;
        if let Some(line) = self.fragments.add(self.line(), place, bits) {
            self.put_from(line, Form::Alone, Key::bad(UNEXPLAINED), "", end);
        }
    }

    /// The modulus that a long number is, if it has a line to itself.
    fn alone(&self, text: &str, run: &Run) -> Option<Key> {
        let (radix, rest) = (self.radix?, after(text, run.end()));
        let is_alone = before(text, run.start()).trim_matches([' ', '\t', '\u{feff}']).is_empty()
            && rest.split('#').next()?.trim_matches([' ', '\t', ',', ';']).is_empty();
        // A wrapped number may have a short last line, and half of its lines are even.
        let next = next_line(text, run.end()).trim();
        let has_tail = (NARROWEST / 2..LONG_DIGITS).contains(&next.len())
            && next.bytes().all(|c| c.is_ascii_hexdigit());
        let is_number = is_alone && !has_tail && !run.is_base64 && run.words.len() == 1;
        let key = is_number.then(|| run.key(if radix == 16 { Base::Hex } else { run.base() }));
        key.filter(|key| !matches!(key, Key::Rsa(modulus) if !modulus.bit(0) || content::is_spelt_by(modulus)))
    }

    fn close(&mut self, depth: usize) {
        let object = self.objects.remove(depth);
        let start = object.start;
        if let Some((key, label)) = object.finish() {
            self.found.put_whole(start, key, &label);
        }
    }

    fn brace(&mut self, opens: bool) {
        if let Some(last) =
            self.objects.len().checked_sub(1).filter(|&last| !opens || last == MOST_BRACES)
        {
            self.close(if opens { 0 } else { last });
        }
        self.objects.extend(opens.then_some(Object::new((self.line(), self.found.count()))));
    }

    /// Where there are no braces, a member that comes again starts the next object. Returns its end.
    fn member(&mut self, member: Member) -> usize {
        let end = member.end;
        if self.objects.last().is_some_and(|object| object.has(&member)) {
            self.brace(false);
            self.brace(true);
        } else if self.objects.is_empty() {
            self.brace(true);
        }
        if member.is_key() {
            self.cover(end, false);
        }
        if let Some(object) = self.objects.last_mut() {
            object.set(member);
        }
        end
    }
}
