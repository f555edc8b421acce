//! A line of progress on standard error, if that is a terminal, once work has lasted a second.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

const QUIET: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

#[derive(Clone, Copy)]
struct Phase {
    name: &'static str,
    /// The units of work that the library has reported, and how many there will be; 0 if unknown.
    done: u64,
    total: u64,
    /// For a search: when it began, and how far it is.
    search: Option<(Instant, limbgcd::batch::Progress)>,
}

struct State {
    phase: Option<Phase>,
    /// When the program last waited for input.
    start: Instant,
    /// The length of the line on the terminal.
    shown: usize,
}

fn rounded(time: Duration) -> String {
    match time.as_secs() + 1 {
        seconds @ ..120 => format!("{seconds} s"),
        seconds @ ..7200 => format!("{} min", (seconds + 30) / 60),
        seconds => format!("{} h", (seconds + 1800) / 3600),
    }
}

impl State {
    fn draw(&mut self) {
        let line =
            self.phase.filter(|_| self.start.elapsed() > QUIET).map_or_else(String::new, |phase| {
                let share = (100 * phase.done).checked_div(phase.total);
                let share =
                    phase.search.map_or(share, |(_, far)| Some((100.0 * far.done()) as u64));
                let left = phase.search.and_then(|(start, far)| far.time_left(start.elapsed()));
                format!(
                    "{}{} ({} s{})",
                    phase.name,
                    share.map(|share| format!(" {}%", share.min(99))).unwrap_or_default(),
                    self.start.elapsed().as_secs(),
                    left.map(|left| format!(", about {} left", rounded(left))).unwrap_or_default()
                )
            });
        if self.shown + line.len() > 0 {
            _ = write!(io::stderr(), "\r{line:0$}\r", self.shown);
            self.shown = line.len();
        }
    }
}

pub struct Progress(Option<Arc<Mutex<State>>>);

impl Progress {
    pub fn new() -> Self {
        let state = io::stderr()
            .is_terminal()
            .then(|| Arc::new(Mutex::new(State { phase: None, start: Instant::now(), shown: 0 })));
        if let Some(watched) = state.as_ref().map(Arc::downgrade) {
            // Without the thread there is only no display.
            _ = thread::Builder::new().spawn(move || {
                while let Some(state) = watched.upgrade() {
                    Self(Some(state)).with(State::draw);
                    thread::sleep(TICK);
                }
            });
        }
        Self(state)
    }

    fn with<R>(&self, change: impl FnOnce(&mut State) -> R) -> Option<R> {
        self.0
            .as_ref()
            .map(|state| change(&mut state.lock().unwrap_or_else(PoisonError::into_inner)))
    }

    fn begin(&self, name: &'static str, total: u64) {
        self.with(|state| state.phase = Some(Phase { name, done: 0, total, search: None }));
    }

    /// Clears the line, and returns the phase that it showed.
    fn end(&self) -> Option<Phase> {
        self.with(|state| (state.phase.take(), state.draw()).0).flatten()
    }

    /// Runs `job` as a phase in which the library reports `total` units of work.
    pub fn during<R>(&self, name: &'static str, total: u64, job: impl FnOnce() -> R) -> R {
        self.begin(name, total);
        let watcher = self.0.clone().map(|state| {
            let own = Self(Some(state));
            Arc::new(move |units| {
                own.with(|state| state.phase.as_mut().map(|phase| phase.done += units));
            }) as _
        });
        (limbgcd::__with_progress(watcher, job), self.end()).0
    }

    /// Runs `job` as a phase that reports the share of its work that is done.
    pub fn estimating<R>(
        &self,
        name: &'static str,
        job: impl FnOnce(&(dyn Fn(f64) + Sync)) -> R,
    ) -> R {
        self.begin(name, 0);
        let start = Instant::now();
        let report = |done| {
            let search = Some((start, limbgcd::batch::Progress::new(done)));
            self.with(|state| state.phase.as_mut().map(|phase| phase.search = search));
        };
        (job(&report), self.end()).0
    }

    /// Writes a message in place of the line, which comes back.
    pub fn warn(&self, message: &str) {
        let phase = self.end();
        crate::failure::note(format_args!("limbgcd: {message}"));
        self.with(|state| state.phase = phase);
    }

    /// Runs a `job` that may wait for a person, which is not work.
    pub fn waiting<R>(&self, job: impl FnOnce() -> R) -> R {
        let (phase, result) = (self.end(), job());
        self.with(|state| (state.phase, state.start) = (phase, Instant::now()));
        result
    }

    /// Shows that an answer is being converted, until the first of it is written to `out`.
    pub fn until_output<'a>(&'a self, out: &'a mut dyn Write) -> impl Write {
        struct Clearing<'a>(&'a Progress, &'a mut dyn Write);
        impl Write for Clearing<'_> {
            fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
                self.0.end();
                self.1.write(bytes)
            }
            fn flush(&mut self) -> io::Result<()> {
                self.1.flush()
            }
        }
        self.begin("printing", 0);
        Clearing(self, out)
    }
}
