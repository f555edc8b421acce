//! The cells of a line, as CSV has them.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder, Terminator};

pub struct Cell {
    /// Without its quotes, and the blanks round it.
    pub text: String,
    /// How it was written, with the delimiter after it.
    pub written: std::ops::Range<usize>,
}

/// A reader for each delimiter so far, since one takes far longer to build than a line to read.
#[derive(Default)]
pub struct Cells(Vec<(u8, Reader)>);

impl Cells {
    /// A line end is like any other character here.
    pub fn of(&mut self, line: &str, delimiter: u8) -> Vec<Cell> {
        let at = self.0.iter().position(|it| it.0 == delimiter).unwrap_or(self.0.len());
        if at == self.0.len() {
            // UTF-8 has no such byte.
            let never = Terminator::Any(0xff);
            let reader = ReaderBuilder::new().delimiter(delimiter).terminator(never).build();
            self.0.push((delimiter, reader));
        }
        let (reader, mut buffer, mut cells) =
            (&mut self.0[at].1, vec![0; line.len() + 1], Vec::new());
        let (mut written, mut len) = (0..0, 0);
        reader.reset();
        loop {
            let (outcome, read, put) =
                reader.read_field(&line.as_bytes()[written.end..], &mut buffer[len..]);
            (written.end, len) = (written.end + read, len + put);
            match outcome {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::Field { .. } => {
                    let text = str::from_utf8(&buffer[..len]).unwrap_or_default().trim().to_owned();
                    cells.push(Cell { text, written: written.clone() });
                    (written.start, len) = (written.end, 0);
                }
                ReadFieldResult::OutputFull | ReadFieldResult::End => return cells,
            }
        }
    }
}
