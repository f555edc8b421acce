//! A line of progress on standard error, if that is a terminal, once work has lasted a second.

use std::io::{self, Write};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use indicatif::{HumanDuration, ProgressBar, ProgressState, ProgressStyle};

const QUIET: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// The units of a phase that reports its share.
const WHOLE: u64 = 1 << 20;

/// The name of the work in hand, if there is any.
type Phase = Option<&'static str>;

pub struct Progress {
    /// Its time runs from when the program last waited for input.
    bar: Option<ProgressBar>,
    phase: Arc<Mutex<Phase>>,
}

fn line(name: &str, state: &ProgressState) -> String {
    let seconds = state.elapsed().as_secs();
    let share = (100.0 * state.fraction()).min(99.0) as u8;
    match state.len() {
        None | Some(0) => format!("{name} ({seconds} s)"),
        Some(WHOLE) if share > 0 => {
            let far = limbgcd::batch::Progress::new(state.fraction().into());
            let left = far.time_left(state.elapsed()).unwrap_or_default();
            format!("{name} {share}% ({seconds} s, about {} left)", HumanDuration(left))
        }
        _ => format!("{name} {share}% ({seconds} s)"),
    }
}

impl Progress {
    pub fn new() -> Self {
        let (bar, phase) = (ProgressBar::no_length(), Arc::new(Mutex::new(None)));
        let shown = Arc::clone(&phase);
        let write = move |state: &ProgressState, out: &mut dyn std::fmt::Write| {
            let phase: Phase = shown.lock().map_or(None, |phase| *phase);
            if let Some(name) = phase.filter(|_| state.elapsed() > QUIET) {
                _ = out.write_str(&line(name, state));
            }
        };
        let style = ProgressStyle::with_template("{line}").expect("a key");
        let bar = Some(bar.with_style(style.with_key("line", write))).filter(|it| !it.is_hidden());
        Self { bar: bar.inspect(|it| it.enable_steady_tick(TICK)), phase }
    }

    /// Shows another phase, or clears the line. Returns the phase that it showed.
    fn show(&self, phase: Phase) -> Phase {
        let bar = self.bar.as_ref()?;
        let before = std::mem::replace(&mut *self.phase.lock().ok()?, phase);
        if phase.is_none() && before.is_some() && bar.elapsed() > QUIET {
            bar.force_draw();
        }
        before
    }

    fn begin(&self, name: &'static str, total: u64) {
        self.bar
            .iter()
            .for_each(|bar| bar.update(|state| (state.set_len(total), state.set_pos(0)).0));
        self.show(Some(name));
    }

    /// Runs `job` as a phase in which the library reports `total` units of work.
    pub fn during<R>(&self, name: &'static str, total: u64, job: impl FnOnce() -> R) -> R {
        self.begin(name, total);
        let watcher = self.bar.clone().map(|bar| Arc::new(move |units| bar.inc(units)) as _);
        (limbgcd::__with_progress(watcher, job), self.show(None)).0
    }

    /// Runs `job` as a phase that reports the share of its work that is done.
    pub fn estimating<R>(
        &self,
        name: &'static str,
        job: impl FnOnce(&(dyn Fn(f64) + Sync)) -> R,
    ) -> R {
        self.bar.iter().for_each(ProgressBar::reset_elapsed);
        self.begin(name, WHOLE);
        let report = |done: f64| {
            self.bar.iter().for_each(|bar| bar.set_position((done * WHOLE as f64) as u64))
        };
        (job(&report), self.show(None)).0
    }

    /// Writes a message in place of the line, which comes back.
    pub fn warn(&self, message: &str) {
        let phase = self.show(None);
        crate::failure::note(format!("limbgcd: {message}"));
        self.show(phase);
    }

    /// Runs a `job` that may wait for a person, which is not work.
    pub fn waiting<R>(&self, job: impl FnOnce() -> R) -> R {
        let (phase, result) = (self.show(None), job());
        self.bar.iter().for_each(ProgressBar::reset_elapsed);
        self.show(phase);
        result
    }

    /// Shows that an answer is being converted, until the first of it is written to `out`.
    pub fn until_output<'a>(&'a self, out: &'a mut dyn Write) -> impl Write {
        struct Clearing<'a>(&'a Progress, &'a mut dyn Write);
        impl Write for Clearing<'_> {
            fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
                self.0.show(None);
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
