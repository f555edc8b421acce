//! The entries that a text has given so far. One key in several forms counts once.

use std::collections::VecDeque;

use super::entry::{self, Entry, Key};

/// So many entries wait, since a later one may be the same key in another form.
const HELD: usize = 16;

/// What a dump says of a key that openssl does not know. The block after it may still be read.
pub const UNLOADED: &str = "openssl could not load this key";

fn is_unloaded(key: &Key) -> bool {
    matches!(key, Key::Unreadable(cause) if cause == UNLOADED)
}

/// openssl may print one key in each of the first four forms, in any order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Dump = 1,
    Modulus = 2,
    PublicKey = 4,
    Certificate = 8,
    Alone = 15,
}

#[derive(Default)]
pub struct Found {
    /// Each with the sum of its forms.
    held: VecDeque<(Entry, u8)>,
    released: u64,
    /// For the next key.
    subject: String,
    /// Whether a subject stands after its modulus; the first one tells.
    subjects_follow: Option<bool>,
}

impl Found {
    /// The entries so far.
    pub fn count(&self) -> u64 {
        self.released + self.held.len() as u64
    }

    /// The entries that can no longer change; at the end of the text, `all`.
    pub fn release(&mut self, all: bool) -> impl Iterator<Item = Entry> {
        let count = self.held.len().saturating_sub(if all { 0 } else { HELD });
        self.released += count as u64;
        self.held.drain(..count).map(|held| held.0)
    }

    pub fn put(&mut self, line: u64, form: Form, key: Key, label: &str) {
        let subject = std::mem::take(&mut self.subject);
        let entry = Entry::new(line, key, if label.trim().is_empty() { &subject } else { label });
        let last =
            self.held.iter_mut().rfind(|held| held.0.key.is_read() || is_unloaded(&held.0.key));
        match last.filter(|held| held.1 & form as u8 == 0) {
            Some((held, forms))
                if held.key == entry.key || is_unloaded(&held.key) && form == Form::Certificate =>
            {
                (held.key, *forms) = (entry.key, *forms | form as u8);
                if held.label.is_empty() {
                    held.label = entry.label;
                }
            }
            _ => self.held.push_back((entry, form as u8)),
        }
    }

    /// Adds the key of a row or an object. It takes the place of the same key, if a certificate in there had that.
    pub fn put_whole(&mut self, (line, count): (u64, u64), key: Key, label: &str) {
        let mut inside = self.held.iter_mut().skip(count.saturating_sub(self.released) as usize);
        match inside.find(|held| held.0.key == key && held.1 != Form::Alone as u8) {
            Some(held) => *held = (Entry::new(line, key, label), Form::Alone as u8),
            None => self.put(line, Form::Alone, key, label),
        }
    }

    pub fn subject(&mut self, subject: &str) {
        let waiting = self
            .held
            .back_mut()
            .filter(|(held, forms)| *forms == Form::Modulus as u8 && held.label.is_empty());
        match (*self.subjects_follow.get_or_insert(waiting.is_some()), waiting) {
            (true, Some((held, _))) => held.label = entry::label(subject),
            _ => self.subject = entry::label(subject),
        }
    }
}
