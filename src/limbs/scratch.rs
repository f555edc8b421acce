//! Temporary limbs, handed out like a stack.
//!
//! No caller budgets its needs: a request that the arena cannot meet goes to the heap, and an
//! [`Arena`] that is kept grows to the most that was asked of it. A size hint only saves allocations.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;
use core::ops::{Deref, DerefMut};

use super::config::{Config, Thresholds};
use super::mul::ntt::{self, Roots, Transform};
use crate::arch::Cpu;

/// Buffers start on a cache line, which is also the widest vector.
const LINE: usize = 8;

/// Limbs from the arena or from the heap. Their first contents are arbitrary.
pub(crate) enum Buffer<'a> {
    Borrowed(&'a mut [u64]),
    Owned { limbs: Vec<u64>, start: usize },
}

impl Buffer<'_> {
    #[cold]
    fn on_heap(len: usize) -> Self {
        let mut limbs = vec![0; len + LINE];
        let start = line_offset(&limbs);
        limbs.truncate(start + len);
        Self::Owned { limbs, start }
    }

    #[inline(always)]
    pub(crate) fn truncate(&mut self, len: usize) {
        match self {
            Self::Borrowed(limbs) => *limbs = &mut mem::take(limbs)[..len],
            Self::Owned { limbs, start } => limbs.truncate(*start + len),
        }
    }

    /// Drops the high zero limbs.
    #[inline(always)]
    pub(crate) fn trimmed(mut self) -> Self {
        self.truncate(super::trim(&self).len());
        self
    }

    /// Moves the contents to the start of a longer buffer.
    #[cold]
    pub(crate) fn grow(&mut self, len: usize) {
        let mut longer = Self::on_heap(len);
        longer[..self.len()].copy_from_slice(self);
        *self = longer;
    }
}

impl Deref for Buffer<'_> {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        match self {
            Self::Borrowed(limbs) => limbs,
            Self::Owned { limbs, start } => &limbs[*start..],
        }
    }
}

impl DerefMut for Buffer<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        match self {
            Self::Borrowed(limbs) => limbs,
            Self::Owned { limbs, start } => &mut limbs[*start..],
        }
    }
}

fn line_offset(limbs: &[u64]) -> usize {
    (limbs.as_ptr().addr() / size_of::<u64>()).wrapping_neg() % LINE
}

/// What all the frames of one computation share.
struct Context {
    config: Config,
    roots: Roots,
    /// The most limbs that were out at once.
    peak: usize,
}

impl Context {
    #[inline]
    fn new(config: Config) -> Self {
        Self { config, roots: Roots::default(), peak: 0 }
    }
}

/// The free part of an arena, with the configuration to compute under.
pub(crate) struct Scratch<'a> {
    free: &'a mut [u64],
    used: usize,
    context: &'a mut Context,
}

impl<'a> Scratch<'a> {
    /// A scratch whose buffers return to this one when it ends.
    #[inline]
    pub(crate) fn frame(&mut self) -> Scratch<'_> {
        Scratch { free: self.free, used: self.used, context: self.context }
    }

    #[inline(always)]
    pub(crate) fn take(&mut self, len: usize) -> Buffer<'a> {
        let rounded = len.next_multiple_of(LINE);
        self.used += rounded;
        self.context.peak = self.context.peak.max(self.used);
        let mut buffer = if rounded <= self.free.len() {
            let (taken, rest) = mem::take(&mut self.free).split_at_mut(rounded);
            self.free = rest;
            Buffer::Borrowed(&mut taken[..len])
        } else {
            Buffer::on_heap(len)
        };
        if cfg!(debug_assertions) {
            // Code that counts on fresh zeros must fail in tests.
            buffer.fill(0xdead_beef_dead_beef);
        }
        buffer
    }

    /// A buffer of `len` limbs that holds the value of `limbs`.
    #[inline(always)]
    pub(crate) fn padded(&mut self, limbs: &[u64], len: usize) -> Buffer<'a> {
        let mut buffer = self.take(len);
        super::assign(&mut buffer, limbs);
        buffer
    }

    #[inline]
    pub(crate) fn copy(&mut self, limbs: &[u64]) -> Buffer<'a> {
        self.padded(limbs, limbs.len())
    }

    #[inline]
    pub(crate) fn cpu(&self) -> Cpu {
        self.context.config.cpu
    }

    #[inline]
    pub(crate) fn thresholds(&self) -> &Thresholds {
        &self.context.config.thresholds
    }

    /// The most limb products that a transform coefficient may sum.
    pub(crate) fn max_terms(&self) -> usize {
        self.context.config.term_cap.min(ntt::MAX_TERMS)
    }

    pub(crate) fn transform(&mut self, len: usize) -> Transform<'_> {
        self.context.roots.transform(self.context.config.cpu, len, self.shared_len())
    }

    /// The shortest transform that is handed to another thread.
    pub(crate) fn shared_len(&self) -> usize {
        self.context.config.shared_len
    }

    /// Whether work on numbers of this length is worth a thread pool. Below it, too much of a
    /// half-gcd is in short transforms for the rest to repay the threads.
    pub(crate) fn is_worth_threads(&self, limbs: usize) -> bool {
        limbs >= 64 * self.shared_len()
    }
}

/// Heap memory and root tables that outlast one computation.
pub(crate) struct Arena {
    limbs: Vec<u64>,
    context: Context,
}

impl Arena {
    pub(crate) fn new() -> Self {
        Self { limbs: Vec::new(), context: Context::new(Config::current()) }
    }

    fn reserve(&mut self, limbs: usize) {
        if self.limbs.len() < limbs + LINE {
            // The old memory goes first, and the new is not touched until it is used.
            self.limbs = Vec::new();
            self.limbs = vec![0; limbs + LINE];
        }
    }

    /// Runs `job` with at least `hint` limbs ready.
    pub(crate) fn run<R>(&mut self, hint: usize, job: impl FnOnce(&mut Scratch<'_>) -> R) -> R {
        let config = Config::current();
        if config.cpu.backend() != self.context.config.cpu.backend() {
            self.context.roots = Roots::default();
        }
        self.context.config = config;
        self.reserve(hint);
        let start = line_offset(&self.limbs);
        job(&mut Scratch { free: &mut self.limbs[start..], used: 0, context: &mut self.context })
    }

    /// Makes room for the largest computation so far, and for others of its size.
    pub(crate) fn settle(&mut self) {
        let peak = self.context.peak;
        if self.limbs.len() < peak + LINE {
            self.reserve(peak + peak / 2);
        }
    }
}

/// The limbs that are had without the heap: enough for any operation up to 4,096 bits.
const LOCAL: usize = 2048;

#[repr(align(64))]
struct Lines<const N: usize>([u64; N]);

#[cfg(feature = "std")]
std::thread_local! {
    /// An array on the stack has to be cleared at each call, which can cost as much as a gcd.
    static LINES: core::cell::RefCell<Lines<LOCAL>> = const { core::cell::RefCell::new(Lines([0; LOCAL])) };
}

/// Runs `job` with about `hint` limbs ready. If that is few, nothing is allocated.
#[inline]
pub(crate) fn with_scratch<R>(hint: usize, job: impl FnOnce(&mut Scratch<'_>) -> R) -> R {
    let (mut job, mut result) = (Some(job), None);
    run_erased(hint, &mut |s| result = job.take().map(|job| job(s)));
    result.expect("the job runs once")
}

fn run_erased(hint: usize, job: &mut dyn FnMut(&mut Scratch<'_>)) {
    if hint > LOCAL {
        return on_heap(hint, job);
    }
    #[cfg(feature = "std")]
    if LINES
        .with(|lines| lines.try_borrow_mut().map(|mut lines| on_lines(&mut lines.0, job)).is_ok())
    {
        return;
    }
    if hint <= LOCAL / 8 { on_stack::<{ LOCAL / 8 }>(job) } else { on_stack::<LOCAL>(job) }
}

#[inline(always)]
fn on_lines(free: &mut [u64], job: &mut dyn FnMut(&mut Scratch<'_>)) {
    job(&mut Scratch { free, used: 0, context: &mut Context::new(Config::current()) });
}

#[inline(never)]
fn on_stack<const N: usize>(job: &mut dyn FnMut(&mut Scratch<'_>)) {
    on_lines(&mut Lines([0; N]).0, job);
}

#[inline(never)]
fn on_heap(hint: usize, job: &mut dyn FnMut(&mut Scratch<'_>)) {
    #[cfg(feature = "std")]
    {
        /// The most limbs that a thread keeps between calls (1 MiB). Below this, clearing fresh
        /// memory would cost as much as a gcd that ends after a few steps.
        const KEPT: usize = 1 << 17;
        std::thread_local! {
            static SPARE: core::cell::Cell<Option<Arena>> = const { core::cell::Cell::new(None) };
        }
        if hint < KEPT {
            let spare = SPARE.try_with(core::cell::Cell::take).ok().flatten();
            let mut arena = spare.unwrap_or_else(Arena::new);
            arena.run(hint, job);
            if arena.limbs.len() + arena.context.roots.words() <= KEPT {
                // This fails only while the thread ends, when there is nothing to keep it for.
                let _ = SPARE.try_with(|spare| spare.set(Some(arena)));
            }
            return;
        }
    }
    Arena::new().run(hint, job);
}
