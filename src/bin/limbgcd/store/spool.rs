//! Records that are written once, and read from anywhere.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use crate::failure::{Failure, Result};

/// Once on disk, it is written in pieces of this size.
const BUFFER: usize = 1 << 16;

/// The temporary folder cannot be written or read.
fn cannot(action: &str, error: io::Error) -> Failure {
    let (folder, advice) = (std::env::temp_dir(), "set TMPDIR to a folder with more room");
    format!(
        "cannot {action} in the temporary folder {folder:?}: {error}; {advice}, or raise --memory"
    )
    .into()
}

pub struct Spool {
    /// It has no name, so it is gone however the program ends.
    file: Option<File>,
    written: u64,
    /// What comes after the file.
    tail: Vec<u8>,
    /// The most bytes in memory.
    pub limit: usize,
}

impl Spool {
    pub fn new(limit: usize) -> Self {
        Self { file: None, written: 0, tail: Vec::new(), limit }
    }

    /// The offset of the next record.
    pub fn end(&self) -> u64 {
        self.written + self.tail.len() as u64
    }

    /// Adds a record made of these parts. It takes 8 bytes more than they do.
    pub fn push(&mut self, parts: &[&[u8]]) -> Result {
        let len: usize = parts.iter().map(|part| part.len()).sum();
        self.tail.extend((len as u64).to_be_bytes());
        parts.iter().for_each(|part| self.tail.extend(*part));
        if self.tail.len() > if self.file.is_some() { BUFFER } else { self.limit } {
            self.spill().map_err(|error| cannot("write", error))?;
        }
        Ok(())
    }

    fn spill(&mut self) -> io::Result<()> {
        let file = match &mut self.file {
            Some(file) => file,
            none => none.insert(tempfile::tempfile()?),
        };
        file.seek(SeekFrom::Start(self.written))?;
        file.write_all(&self.tail)?;
        self.written += self.tail.len() as u64;
        self.tail.clear();
        self.tail.shrink_to(2 * BUFFER);
        Ok(())
    }

    /// The records between two offsets, read through a buffer of this size.
    pub fn records(
        &self,
        range: Range<u64>,
        buffer: usize,
    ) -> impl Iterator<Item = Result<Vec<u8>>> {
        let cursor = Cursor { spool: self, at: range.start };
        let mut bytes = BufReader::with_capacity(buffer, cursor).take(range.end - range.start);
        std::iter::from_fn(move || (bytes.limit() > 0).then(|| record(&mut bytes)))
    }

    pub fn get(&self, at: u64) -> Result<Vec<u8>> {
        record(&mut BufReader::with_capacity(256, Cursor { spool: self, at }))
    }
}

fn record(bytes: &mut impl Read) -> Result<Vec<u8>> {
    let mut fill = |place: &mut [u8]| bytes.read_exact(place).map_err(|it| cannot("read", it));
    let mut len = [0; 8];
    fill(&mut len)?;
    let mut record = vec![0; u64::from_be_bytes(len) as usize];
    fill(&mut record).map(|()| record)
}

struct Cursor<'a> {
    spool: &'a Spool,
    at: u64,
}

impl Read for Cursor<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Spool { file, written, tail, .. } = self.spool;
        let len = match file.as_ref().filter(|_| self.at < *written) {
            Some(mut file) => {
                file.seek(SeekFrom::Start(self.at))?;
                file.take(written - self.at).read(buffer)?
            }
            None => (&tail[(self.at - written) as usize..]).read(buffer)?,
        };
        self.at += len as u64;
        Ok(len)
    }
}

/// The word that a record starts with, and the rest. Words are big-endian, so that they sort.
pub fn word(record: &[u8]) -> (u64, &[u8]) {
    let (word, rest) = record.split_first_chunk().expect("the record was written with a word");
    (u64::from_be_bytes(*word), rest)
}
