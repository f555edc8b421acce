//! Temporary limbs, handed out like a stack.
//!
//! No caller budgets its needs: a request that the arena cannot meet goes to the heap.

use core::mem;

use super::buffer::{Buffer, LINE};
use super::config::{Config, Thresholds};
use super::mul::ntt::{self, Plan, Roots, Transform};
use crate::arch::Cpu;
use crate::progress;

/// Any long computation on limbs takes buffers of this length again and again.
const PAUSE_LIMBS: usize = 256;

/// What all the frames of one computation share.
pub(super) struct Context {
    pub(super) config: Config,
    pub(super) roots: Roots,
    /// The limbs of the longer operand.
    pub(super) long: usize,
    /// The most limbs that were out at once, and that the arena did not have.
    pub(super) shortfall: usize,
    /// The heap block of a buffer that had to grow, for the next such buffer to start with.
    pub(super) grown: Buffer<'static>,
}

/// Its buffer borrows nothing, and after a panic holds only stale limbs.
impl core::panic::UnwindSafe for Context {}

impl Context {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            config: Config::current(),
            roots: Roots::default(),
            long: 0,
            shortfall: 0,
            grown: Buffer::default(),
        }
    }
}

/// Memory that may not be needed. Clearing it would cost more than a gcd that ends after a few steps.
pub(super) struct Reserve {
    len: usize,
    block: Option<Buffer<'static>>,
}

impl Reserve {
    pub(super) fn new(len: usize) -> Self {
        Self { len, block: None }
    }
}

/// The free part of an arena, with the configuration to compute under.
pub(crate) struct Scratch<'a> {
    free: &'a mut [u64],
    /// A second block, which is only made if `free` runs out.
    reserve: Option<&'a mut Reserve>,
    /// The limbs that this frame and those round it took from elsewhere.
    spilled: usize,
    context: &'a mut Context,
}

impl<'a> Scratch<'a> {
    #[inline(always)]
    pub(super) fn new(
        free: &'a mut [u64],
        reserve: Option<&'a mut Reserve>,
        context: &'a mut Context,
    ) -> Self {
        Self { free, reserve, spilled: 0, context }
    }

    /// A scratch whose buffers return to this one when it ends.
    #[inline]
    pub(crate) fn frame(&mut self) -> Scratch<'_> {
        Scratch {
            free: self.free,
            reserve: self.reserve.as_deref_mut(),
            spilled: self.spilled,
            context: self.context,
        }
    }

    #[inline(always)]
    pub(crate) fn take(&mut self, len: usize) -> Buffer<'a> {
        let rounded = len.next_multiple_of(LINE);
        if len >= PAUSE_LIMBS {
            progress::pause(len);
        }
        let mut buffer = if rounded <= self.free.len() {
            let (taken, rest) = mem::take(&mut self.free).split_at_mut(rounded);
            self.free = rest;
            Buffer::Borrowed(&mut taken[..len])
        } else {
            self.overflow(len)
        };
        if cfg!(debug_assertions) {
            // Code that counts on fresh zeros must fail in tests.
            buffer.fill(0xdead_beef_dead_beef);
        }
        buffer
    }

    /// Goes on in the reserve for the rest of this frame, if that can meet the request.
    #[cold]
    fn overflow(&mut self, len: usize) -> Buffer<'a> {
        let rounded = len.next_multiple_of(LINE);
        self.spilled += rounded;
        self.context.shortfall = self.context.shortfall.max(self.spilled);
        let Some(reserve) = self.reserve.take_if(|reserve| rounded <= reserve.len) else {
            return Buffer::on_heap(len);
        };
        let taken;
        (taken, self.free) =
            reserve.block.get_or_insert_with(|| Buffer::on_heap(reserve.len)).split_at_mut(rounded);
        Buffer::Borrowed(&mut taken[..len])
    }

    /// A buffer that will grow if it must: `len` limbs, if those are at hand. It goes to [`Scratch::keep`].
    #[inline(always)]
    pub(crate) fn take_growing(&mut self, len: usize) -> Buffer<'a> {
        let len = if len <= self.free.len() { len } else { 0 };
        if self.context.grown.len() > len {
            mem::take(&mut self.context.grown)
        } else {
            self.take(len)
        }
    }

    /// Keeps what a buffer grew to, so that the same computation need not allocate again.
    #[inline(always)]
    pub(crate) fn keep(&mut self, buffer: Buffer<'_>) {
        if let Buffer::Owned(block) = buffer {
            self.context.grown = Buffer::Owned(block);
        }
    }

    /// A buffer of `len` limbs that holds the value of `limbs`.
    #[inline(always)]
    pub(crate) fn padded(&mut self, limbs: &[u64], len: usize) -> Buffer<'a> {
        let mut buffer = self.take(len);
        super::assign(&mut buffer, limbs);
        buffer
    }

    #[inline(always)]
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

    /// See [`Plan::new`].
    pub(crate) fn plan(&self, period: usize, terms: usize) -> Option<Plan> {
        Plan::new(period, terms, self.context.config.term_cap.min(ntt::MAX_TERMS))
    }

    pub(crate) fn transform(&mut self, plan: Plan) -> Transform<'_> {
        let config = &self.context.config;
        self.context.roots.transform(config.cpu, plan, config.shared_len)
    }

    /// Whether to offer another thread a job on a matrix, whose transforms have this length in all.
    ///
    /// Such jobs follow each other closely, so the thread is mostly still awake, and far shorter ones pay. Up to
    /// 2^18 bits in the operands there are too few of them to gain, and a `Workspace` promises not to allocate.
    pub(crate) fn shares_matrix_job(&self, len: usize) -> bool {
        let shared_len = self.context.config.shared_len;
        len >= shared_len / 16 && self.context.long > shared_len.min(1 << 12)
    }
}
