//! Where each modulus came from. Its id is the offset of that record, so ids follow the order of reading.

use crate::failure::Result;
use crate::store::{Spool, word};

pub struct Place {
    pub file: String,
    pub line: u64,
    pub label: String,
}

pub struct Places(pub Spool);

impl Places {
    /// Returns the id.
    pub fn push(&mut self, Place { file, line, label }: &Place) -> Result<u64> {
        let id = self.0.end();
        // No path holds a zero.
        self.0.push(&[&line.to_be_bytes(), file.as_bytes(), b"\0", label.as_bytes()]).map(|()| id)
    }

    pub fn get(&self, id: u64) -> Result<Place> {
        let record = self.0.get(id)?;
        let (line, text) = word(&record);
        let text = String::from_utf8_lossy(text);
        let (file, label) = text.split_once('\0').unwrap_or_default();
        Ok(Place { file: file.into(), line, label: label.into() })
    }
}
