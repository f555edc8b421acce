//! Finding keys by their own encoding, wherever they stand in a text.

use std::ops::Range;

use super::blob::{self, Blob, is_in_word};
use super::entry::{self, Key, MOST_BYTES};
use super::found::{Form, Found, UNLOADED};
use super::lines::unescaped;
use super::named::{self, Dump, Named, Object};
use super::pem::{self, Block};
use super::ssh;

/// Braces are followed to this depth.
const MOST_DEPTH: usize = 64;

#[derive(Default)]
pub struct Scanner {
    pub found: Found,
    line: u64,
    /// Whether the line has had a key, or a part of one.
    is_touched: bool,
    block: Option<Block>,
    dump: Option<Dump>,
    /// DER in base64 that is wrapped with no BEGIN line: its line, its text so far, and its whole length.
    begun: Option<(u64, String, usize)>,
    /// Those whose braces are open.
    objects: Vec<Object>,
}

impl Scanner {
    /// Returns whether the line has a key, or a part of one.
    pub fn scan(&mut self, number: u64, line: &str) -> bool {
        (self.line, self.is_touched) = (number, false);
        unescaped(line)
            .split('\n')
            .map(str::trim)
            .filter(|part| !part.is_empty())
            .for_each(|part| self.part(part));
        self.is_touched
    }

    pub fn finish(&mut self) {
        self.part("");
        self.end_block(false);
        while !self.objects.is_empty() {
            self.close(0);
        }
    }

    fn end_block(&mut self, ended: bool) {
        if let Some(block) = self.block.take() {
            let form = if block.is_certificate { Form::Certificate } else { Form::PublicKey };
            self.found.put_all(block.line, form, block.finish(ended), "");
        }
    }

    fn close(&mut self, depth: usize) {
        let object = self.objects.remove(depth);
        let start = object.start;
        if let Some((key, label)) = object.finish() {
            self.found.put_whole(start, key, &label);
        }
    }

    /// Goes on with what earlier lines began. Returns what is left of this one.
    fn resume<'a>(&mut self, text: &'a str) -> &'a str {
        if self.dump.as_mut().is_some_and(|dump| dump.push(text)) {
            return "";
        } else if let Some((line, Some(key))) =
            self.dump.take().map(|dump| (dump.line, dump.finish(text)))
        {
            self.found.put(line, Form::Dump, key, "");
        }
        let Some((line, mut all, len)) = self.begun.take() else { return text };
        let (word, rest) = text.split_at(text.find(|c| !is_in_word(c)).unwrap_or(text.len()));
        let is_last = all.len() + word.len() == len;
        let belongs = is_last
            || rest.is_empty()
                && !word.is_empty()
                && all.len() + word.len() < len.min(MOST_BYTES)
                && !blob::is_key(word);
        all.push_str(if belongs { word } else { "" });
        if belongs && !is_last {
            self.begun = Some((line, all, len));
        } else {
            self.found.put_all(line, Form::Certificate, blob::keys(&all, false), "");
        }
        if belongs { rest } else { text }
    }

    fn part(&mut self, text: &str) {
        let mut rest = self.resume(text);
        self.is_touched |= rest.len() < text.len();
        loop {
            let marker = pem::marker(rest);
            let before = marker.as_ref().map_or(rest, |marker| marker.before);
            let is_taken = self.block.as_mut().is_some_and(|block| block.push(before));
            self.is_touched |=
                self.block.as_ref().is_some_and(|block| !block.is_damaged) || marker.is_some();
            if !is_taken {
                self.free_text(before);
            }
            let Some(marker) = marker else { return };
            if self.block.is_none() && !marker.begins {
                self.found.put(
                    self.line,
                    Form::Alone,
                    Key::bad("this END line has no BEGIN line"),
                    "",
                );
            }
            self.end_block(!marker.begins);
            (self.block, rest) =
                (marker.begins.then(|| Block::new(self.line, marker.title)), marker.after);
        }
    }

    /// Text outside all blocks.
    fn free_text(&mut self, text: &str) {
        if let Some(subject) = text.strip_prefix("Subject:").or(text.strip_prefix("subject=")) {
            self.found.subject(subject);
        }
        let (finds, beside) = finds(text);
        self.is_touched |= finds.iter().any(|find| {
            !matches!(find.1, Find::Brace(_) | Find::Named(Named::Member(..) | Named::Dump))
        });
        match text {
            "pub:" => self.found.put(self.line, Form::Dump, Key::Other, ""),
            "Unable to load Public Key" => self.found.put(self.line, Form::Dump, UNLOADED, ""),
            _ if finds.is_empty() && ssh::is_announced(text) => {
                self.found.put(self.line, Form::Alone, Key::bad("this line holds no SSH key"), "")
            }
            _ => {}
        }
        // An SSH key's comment ends where the next key starts.
        let starts = finds
            .iter()
            .filter(|find| matches!(find.1, Find::Blob(Blob::Ssh(_))))
            .map(|find| find.0.start);
        let (mut ends, mut done) = (Vec::from_iter(starts.skip(1)).into_iter(), 0);
        for (range, find) in finds {
            match find {
                Find::Brace(opens) => self.brace(opens),
                Find::Named(Named::Member(member, value)) => self.member(member, value),
                Find::Named(Named::Modulus(key)) => {
                    self.found.put(self.line, Form::Modulus, key, &beside)
                }
                Find::Named(Named::Dump) => self.dump = Some(Dump::new(self.line)),
                Find::Blob(Blob::Der(keys)) => {
                    self.found.put_all(self.line, Form::Certificate, keys, &beside)
                }
                Find::Blob(Blob::Text(inner)) => {
                    inner.lines().for_each(|part| self.part(part.trim()))
                }
                Find::Blob(Blob::Begun(len)) if range.end == text.len() => {
                    self.begun = Some((self.line, text[range].into(), len))
                }
                Find::Blob(Blob::Begun(_)) => self.found.put(
                    self.line,
                    Form::Alone,
                    Key::bad("the DER data is damaged or cut short"),
                    "",
                ),
                Find::Blob(Blob::Ssh(key)) => {
                    let after = ends
                        .next()
                        .map_or(&text[range.end..], |end| ssh::before_kind(&text[range.end..end]));
                    // What stands between two keys is the first one's comment.
                    let quote = usize::from(after.ends_with(['"', '\'']));
                    let before = &text[std::mem::replace(&mut done, range.end + after.len() - quote)
                        ..range.start];
                    self.found.put(self.line, Form::Alone, key, &ssh::label(before, after));
                }
            }
        }
    }

    fn brace(&mut self, opens: bool) {
        if let Some(last) =
            self.objects.len().checked_sub(1).filter(|&last| !opens || last == MOST_DEPTH)
        {
            self.close(if opens { 0 } else { last });
        }
        self.objects.extend(opens.then(|| Object::new((self.line, self.found.count()))));
    }

    /// Where there are no braces, a member that comes again starts the next object.
    fn member(&mut self, member: usize, value: Option<&str>) {
        if self.objects.last().is_some_and(|object| object.has(member)) {
            self.brace(false);
            self.brace(true);
        } else if self.objects.is_empty() {
            self.brace(true);
        }
        if let Some(object) = self.objects.last_mut() {
            object.set(member, value);
            self.is_touched |= object.is_key();
        }
    }
}

enum Find<'a> {
    /// Whether it opens.
    Brace(bool),
    Named(Named<'a>),
    Blob(Blob),
}

/// All that matters in a text, in order, and what stands beside the keys.
fn finds(text: &str) -> (Vec<(Range<usize>, Find<'_>)>, String) {
    let (mut finds, mut beside, mut at, mut copied) = (Vec::new(), String::new(), 0, 0);
    while let Some(start) =
        text[at..].find(|c| is_in_word(c) || c == '{' || c == '}').map(|skipped| at + skipped)
    {
        let len = text[start..].find(|c| !is_in_word(c)).unwrap_or(text.len() - start);
        let (word, after) = text[start..].split_at(len);
        let find = match len {
            0 => Some((start..start + 1, Find::Brace(after.starts_with('{')))),
            _ => blob::find(word)
                .map(|(skipped, blob)| (start + skipped..start + len, Find::Blob(blob)))
                .or_else(|| {
                    let (named, rest) = named::parse(&text[..start], word, after)?;
                    Some((start..text.len() - rest.len(), Find::Named(named)))
                }),
        };
        at = find.as_ref().map_or(start + len, |find| find.0.end);
        if let Some((range, Find::Blob(_) | Find::Named(Named::Modulus(_)))) = &find {
            beside.push_str(
                text[std::mem::replace(&mut copied, at)..range.start].trim_start_matches('='),
            );
        }
        finds.extend(find);
    }
    if copied > 0 {
        beside.push_str(
            text[copied..].split(" #").next().unwrap_or_default().trim_start_matches('='),
        );
    }
    if beside.contains("\":") {
        beside.retain(|c| !"\"{}[],".contains(c));
    }
    (finds, entry::label(beside.trim_matches([',', ';', '\t', ' ', '"', '|', ':'])))
}
