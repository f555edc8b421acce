//! Where scratch comes from, and the one rule for how much is set aside.

use alloc::vec;
use alloc::vec::Vec;

use super::buffer::{LINE, line_offset};
use super::config::Config;
use super::mul::ntt::MOST_STRETCH;
use super::scratch::{Context, Reserve, Scratch};

/// The lengths of the two operands of a computation.
#[derive(Clone, Copy)]
pub(crate) struct Sizes {
    long: usize,
    short: usize,
}

impl Sizes {
    /// The long operand is only copied, divided and multiplied: a pair, a quotient and a product.
    const COPIES: usize = 4;
    /// The rest is work on numbers like the short one. The most is an extended gcd's: its tape, a
    /// matrix, and the spectra of that and of the pair.
    const WORK: usize = 34;
    /// For the rounding of each buffer to a cache line.
    const ROUNDING: usize = 64;

    #[inline(always)]
    pub(crate) fn new(a: usize, b: usize) -> Self {
        Self { long: a.max(b), short: a.min(b) }
    }

    /// The most limbs of the long operand that go through a transform together.
    #[inline(always)]
    fn piece(self) -> usize {
        self.long.min(self.short.saturating_mul(MOST_STRETCH))
    }

    /// The limbs for all but the copies; a piece has copies of its own, as spectra.
    #[inline(always)]
    fn work(self) -> usize {
        let pieces = self.piece().saturating_mul(Self::COPIES);
        self.short.saturating_mul(Self::WORK).saturating_add(pieces).saturating_add(Self::ROUNDING)
    }

    #[inline(always)]
    fn copies(self) -> usize {
        self.long.saturating_mul(Self::COPIES)
    }

    /// The limbs to set aside. A computation that needs more gets it from the heap, so this decides
    /// only how often it allocates.
    #[inline(always)]
    fn limbs(self) -> usize {
        self.work().saturating_add(self.copies())
    }
}

/// Heap memory and root tables that outlast one computation.
pub(crate) struct Arena {
    limbs: Vec<u64>,
    context: Context,
}

impl Arena {
    pub(crate) fn new() -> Self {
        Self { limbs: Vec::new(), context: Context::new() }
    }

    #[inline(always)]
    fn holds(&self, limbs: usize) -> bool {
        self.limbs.len() >= limbs.saturating_add(LINE)
    }

    #[cold]
    fn replace(&mut self, limbs: usize) {
        // The old memory goes first, and the new is not touched until it is used.
        self.limbs = Vec::new();
        self.limbs = vec![0; limbs.saturating_add(LINE)];
    }

    /// Takes up the configuration of the moment, which only tests change.
    #[inline(always)]
    fn configure(&mut self) {
        if cfg!(feature = "internals") {
            let config = Config::current();
            if config.cpu.backend() != self.context.config.cpu.backend() {
                self.context.roots = Default::default();
            }
            self.context.config = config;
        }
    }

    #[inline(always)]
    fn scratch<'a>(&'a mut self, sizes: Sizes, reserve: Option<&'a mut Reserve>) -> Scratch<'a> {
        self.context.long = sizes.long;
        let start = line_offset(&self.limbs);
        Scratch::new(self.limbs.get_mut(start..).unwrap_or_default(), reserve, &mut self.context)
    }

    /// Runs `job`, and leaves room for it to run again, and for others of its sizes.
    #[inline]
    pub(crate) fn run<R>(&mut self, sizes: Sizes, job: impl FnOnce(&mut Scratch<'_>) -> R) -> R {
        self.configure();
        if !self.holds(sizes.limbs()) {
            self.replace(sizes.limbs());
        }
        let Config { cpu, thresholds, .. } = self.context.config;
        if 3 * sizes.short >= 2 * thresholds.transform.min(thresholds.matrix_transform) {
            // A transform is at most half as long again as its product.
            self.context.roots.extend(cpu, ((sizes.piece() + sizes.short) / 2 * 3).max(64));
        }
        let outcome = job(&mut self.scratch(sizes, None));
        if let shortfall @ 1.. = core::mem::take(&mut self.context.shortfall) {
            self.replace((self.limbs.len() + shortfall) / 2 * 3);
        }
        outcome
    }
}

/// Runs `job`, a computation on operands of these lengths, with scratch.
#[inline]
pub(crate) fn with_scratch<R>(a: usize, b: usize, job: impl FnOnce(&mut Scratch<'_>) -> R) -> R {
    let (mut job, mut result) = (Some(job), None);
    run_erased(Sizes::new(a, b), &mut |s| result = job.take().map(|job| job(s)));
    result.expect("the job runs once")
}

/// The same for two operands, in a frame of the caller's scratch if there is any. The job is compiled twice.
#[inline(always)]
pub(crate) fn in_scratch<R>(
    s: Option<&mut Scratch<'_>>,
    [a, b]: [&[u64]; 2],
    job: impl FnOnce(&mut Scratch<'_>) -> R,
) -> R {
    match s {
        Some(s) => job(&mut s.frame()),
        None => with_scratch(a.len(), b.len(), job),
    }
}

type Job<'a> = &'a mut dyn FnMut(&mut Scratch<'_>);

/// With `std`, each thread keeps an arena on the heap, made when it is first needed.
#[cfg(feature = "std")]
fn run_erased(sizes: Sizes, job: Job<'_>) {
    use alloc::boxed::Box;
    use core::cell::Cell;

    /// The first size (16 KiB), and the longest operands that it serves.
    const FIRST: usize = 1 << 11;
    const SHORT: usize = (FIRST - Sizes::ROUNDING) / (Sizes::WORK + 2 * Sizes::COPIES);
    /// The most limbs that a thread keeps (1 MiB). Below this, clearing fresh memory would cost as
    /// much as a gcd that ends after a few steps.
    const KEPT: usize = (1 << 17) - 64;
    /// The most of that for the arena itself; the rest is for its roots.
    const BLOCK: usize = KEPT / 8 * 7;
    std::thread_local! {
        static KEPT_ARENA: Cell<Option<Box<Arena>>> = const { Cell::new(None) };
    }

    #[inline(never)]
    fn sized(kept: Option<Box<Arena>>, sizes: Sizes, job: Job<'_>) -> Box<Arena> {
        let mut arena = kept.unwrap_or_else(|| Box::new(Arena::new()));
        let limbs = sizes.limbs().min(BLOCK);
        if !arena.holds(limbs) {
            // With some to spare, since operands often grow a limb at a time.
            arena.replace((limbs + limbs / 8).clamp(FIRST, BLOCK));
        }
        arena.configure();
        let mut reserve = (limbs == BLOCK).then(|| Reserve::new(sizes.work()));
        job(&mut arena.scratch(sizes, reserve.as_mut()));
        let Context { roots, grown, .. } = &mut arena.context;
        if arena.limbs.len() + roots.words() + grown.len() > KEPT {
            (*roots, *grown) = Default::default();
        }
        arena
    }

    if sizes.long > BLOCK / Sizes::COPIES {
        return once(sizes, job);
    }
    // It is away during an outer call, and gone while the thread ends.
    let arena = match KEPT_ARENA.try_with(Cell::take).ok().flatten() {
        // These need no sums, and grow nothing.
        Some(mut arena) if sizes.long <= SHORT && arena.holds(FIRST) => {
            arena.configure();
            job(&mut arena.scratch(sizes, None));
            arena
        }
        kept => sized(kept, sizes, job),
    };
    let _ = KEPT_ARENA.try_with(|kept| kept.set(Some(arena)));
}

/// Without `std`, short operands are served from the stack.
#[cfg(not(feature = "std"))]
fn run_erased(sizes: Sizes, job: Job<'_>) {
    /// 2 KiB, which serves operands of up to 256 bits.
    const SMALL: usize = 256;
    /// 32 KiB. The bindings' hosts have so much to spare, since GMP takes as much for one buffer.
    const LARGE: usize = 4096;

    #[inline(never)]
    fn on_stack<const LIMBS: usize>(sizes: Sizes, job: Job<'_>) {
        let mut reserve = Reserve::new(sizes.work());
        let mut context = Context::new();
        crate::arch::stack::with_limbs::<LIMBS>(|limbs| {
            job(&mut Scratch::new(limbs, Some(&mut reserve), &mut context));
        });
    }

    if sizes.limbs() <= SMALL {
        on_stack::<SMALL>(sizes, job);
    } else if cfg!(feature = "__bindings") && sizes.copies() <= LARGE {
        on_stack::<LARGE>(sizes, job);
    } else {
        once(sizes, job);
    }
}

#[inline(never)]
fn once(sizes: Sizes, job: Job<'_>) {
    let mut arena = Arena::new();
    // Copies that dwarf the work are left to the heap, where only those that are needed are made.
    if sizes.long <= sizes.work() {
        arena.replace(sizes.copies());
    }
    job(&mut arena.scratch(sizes, Some(&mut Reserve::new(sizes.work()))));
}
