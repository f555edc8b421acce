//! Running an operation: once on its arguments, or on each line of standard input.

use std::cell::RefCell;
use std::io::{self, Read, Write};
use std::time::{Duration, Instant};

use limbgcd::Int;

use crate::failure::Result;
use crate::input::{self, Cases, Layout};
use crate::operation::Operation;
use crate::options::Options;
use crate::progress::Progress;
use crate::waiting::Waiting;

/// An answer that took this long is written at once, even while more input is waiting.
const SLOW: Duration = Duration::from_millis(20);

/// Returns the exit status.
pub fn run(operation: &Operation, options: &Options, out: &mut dyn Write) -> Result<u8> {
    let (progress, out, mut spent) = (Progress::new(), RefCell::new(out), Duration::ZERO);
    let waiting = RefCell::new(Waiting::new(operation, options));
    let syntax = options.syntax(operation.purpose());
    // Returns whether there was an answer.
    let mut solve = |values: &[Int], line: Option<u64>| -> Result<bool> {
        let start = Instant::now();
        let bits = if let [a, b] = values { a.bits().min(b.bits()) } else { 0 };
        let answer = progress.during("computing", bits, || operation.answer(values, options));
        let took = start.elapsed();
        spent += took;
        let placed = |cause| match line {
            Some(line) => format!("{}, line {line}: {cause}", input::STANDARD_INPUT),
            None => format!("{cause}"),
        };
        let (answer, out) = (answer.map_err(placed)?, &mut **out.borrow_mut());
        match &answer {
            Some(answer) => answer.write(options, &mut progress.until_output(out))?,
            None => writeln!(out, "none")?,
        }
        if took > SLOW {
            out.flush()?;
        }
        Ok(answer.is_some())
    };

    let (arguments, mut answered) = (&operation.operands().list, true);
    let note = |message: &str| progress.warn(message);
    let standard_input = |layout| {
        let source = FlushFirst { out: &out, waiting: &waiting, progress: &progress };
        Cases::new(source, input::STANDARD_INPUT, syntax, layout, &note)
    };
    if arguments.is_empty() && !options.join_lines {
        let mut cases = standard_input(Layout::Cases);
        loop {
            // Whatever comes next, the answers before it are written first.
            let case = match progress.during("reading", 0, || cases.next_case()) {
                Ok(Some((line, values))) => match waiting.borrow_mut().offer(values) {
                    Some(values) => Ok(Some((line, values))),
                    None => continue,
                },
                other => other,
            };
            waiting.borrow_mut().write(&progress, &mut **out.borrow_mut())?;
            let Some((line, values)) = case? else { break };
            solve(&values, Some(line))?;
        }
    } else {
        let values = progress.during("reading", 0, || match arguments[..] {
            [] => input::from_source(standard_input(Layout::List)),
            _ => input::from_arguments(arguments, syntax, &note),
        })?;
        answered = solve(&values, None)? || arguments.is_empty();
    }
    options.report_time(spent + waiting.borrow().spent);
    Ok(u8::from(!answered))
}

/// Standard input, which writes out the answers so far before it waits for more.
struct FlushFirst<'a, 'w, 'o> {
    out: &'a RefCell<&'w mut dyn Write>,
    waiting: &'a RefCell<Waiting<'o>>,
    progress: &'a Progress,
}

impl Read for FlushFirst<'_, '_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let out = &mut **self.out.borrow_mut();
        if self.waiting.borrow_mut().write(self.progress, out).and_then(|()| out.flush()).is_err() {
            // The answers stay in the buffer, so the last flush meets this error again and reports it.
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        self.progress.waiting(|| io::stdin().read(buffer))
    }
}
