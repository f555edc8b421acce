//! The C library's heap, on which a job can be abandoned.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::{Cell, UnsafeCell};
use std::ffi::c_void;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::ptr;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};

/// What stands before each block of the heap. While a job runs, the blocks that it has made form a ring. All others
/// have null links.
#[repr(C)]
struct Links {
    previous: Cell<*const Links>,
    next: Cell<*const Links>,
}

/// `malloc` aligns to two pointers, and so a block is aligned as much.
const LINKS: usize = size_of::<Links>();

impl Links {
    const fn none() -> Self {
        Self { previous: Cell::new(ptr::null()), next: Cell::new(ptr::null()) }
    }
}

/// A job that can be abandoned.
struct Job {
    ring: Links,
    exit: Cell<*mut c_void>,
    /// The words that it may work on before `goes_on` is asked.
    allowance: Cell<usize>,
    goes_on: *const dyn Fn() -> bool,
    /// The bytes of the blocks in its ring.
    held: Cell<usize>,
}

/// Whether a job may hold so many bytes. A Unix grants more memory than it has, and kills the process that uses it.
/// So a job gets at most three quarters of the machine's.
#[inline(always)]
fn may_hold(bytes: usize) -> bool {
    #[cfg(unix)]
    if bytes >> 26 > 0 {
        // SAFETY: `sysconf` takes any name. Its answer for an unknown one is −1, which sets no limit here.
        let [pages, size] = [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE]
            .map(|it| unsafe { libc::sysconf(it) } as usize);
        return bytes / size <= pages / 4 * 3;
    }
    _ = bytes;
    true
}

/// Some tens of microseconds of work, beside which the question costs nothing.
const ALLOWANCE: usize = 1 << 14;

thread_local! {
    static JOB: Cell<*const Job> = const { Cell::new(ptr::null()) };
}

/// The jobs of all threads. It is far cheaper to read than a thread's own variable, and most calls are no jobs.
static JOBS: AtomicUsize = AtomicUsize::new(0);

// SAFETY: exit.c defines them so.
unsafe extern "C" {
    fn limbgcd_enter(
        job: unsafe extern "C" fn(*mut c_void),
        data: *mut c_void,
        exit: *mut *mut c_void,
    );
    fn limbgcd_leave(exit: *mut c_void) -> !;
}

/// Runs a computation of the crate. It is abandoned, and gives `None`, if an allocation fails or `goes_on` says no.
/// That is asked now and then. All that the computation had allocated is then freed, but no destructor runs.
///
/// So `work` must only compute: it may take no lock, and pass nothing out but its result. It is `Copy`, and so owns
/// nothing and changes nothing. With the feature `__bindings`, the crate keeps no memory, and its destructors only free it.
pub fn abandonable<R>(work: impl Copy + FnOnce() -> R, goes_on: &dyn Fn() -> bool) -> Option<R> {
    let mut outcome = None;
    run_job(&mut || outcome = Some(catch_unwind(AssertUnwindSafe(work))), goes_on);
    Some(outcome?.unwrap_or_else(|panic| resume_unwind(panic)))
}

/// For `work` that does not unwind.
fn run_job(work: &mut dyn FnMut(), goes_on: &dyn Fn() -> bool) {
    unsafe extern "C" fn call(data: *mut c_void) {
        // SAFETY: it is given the pair below.
        let (work, is_done) = unsafe { &mut *data.cast::<(&mut dyn FnMut(), bool)>() };
        work();
        *is_done = true;
    }

    // SAFETY: only the lifetime changes, and the job is forgotten before that ends.
    let goes_on =
        unsafe { std::mem::transmute::<&dyn Fn() -> bool, *const dyn Fn() -> bool>(goes_on) };
    let (exit, allowance) = (Cell::new(ptr::null_mut()), Cell::new(ALLOWANCE));
    let (job, mut data) =
        (Job { ring: Links::none(), exit, allowance, goes_on, held: Cell::new(0) }, (work, false));
    job.ring.previous.set(&job.ring);
    job.ring.next.set(&job.ring);
    let outer = JOB.replace(&job);
    JOBS.fetch_add(1, Ordering::Relaxed);
    // SAFETY: `call` takes that pair. The frames that a jump skips are those of `work`: see `abandonable`.
    unsafe { limbgcd_enter(call, (&raw mut data).cast(), job.exit.as_ptr()) };
    JOB.set(outer);
    JOBS.fetch_sub(1, Ordering::Relaxed);
    let mut links = job.ring.next.get();
    while !ptr::eq(links, &job.ring) {
        // SAFETY: the ring holds only blocks from `malloc` that are not freed. If the job is not done, only its
        // frames knew them.
        unsafe {
            let next = (*links).next.replace(ptr::null());
            if !data.1 {
                libc::free(links.cast_mut().cast());
            }
            links = next;
        }
    }
}

/// The job that this thread is in, for use before the caller returns.
#[inline(always)]
fn current_job<'a>() -> Option<&'a Job> {
    if JOBS.load(Ordering::Relaxed) == 0 {
        return None;
    }
    // SAFETY: `run_job` sets it only for as long as its job lives, in a frame below the caller's.
    unsafe { JOB.get().as_ref() }
}

impl Job {
    fn abandon(&self) -> ! {
        // SAFETY: this is the thread's job, so its `limbgcd_enter` has not returned.
        unsafe { limbgcd_leave(self.exit.get()) }
    }

    #[inline(always)]
    fn spend(&self, words: usize) {
        match self.allowance.get().checked_sub(words) {
            Some(left) => self.allowance.set(left),
            None => self.ask(),
        }
    }

    /// It may be called by the allocator, which must not unwind; and `extern "C"` sees to that.
    #[cold]
    extern "C" fn ask(&self) {
        // What the question allocates is not the job's.
        let own = JOB.replace(ptr::null());
        // SAFETY: `run_job` still borrows it.
        let goes_on = unsafe { (*self.goes_on)() };
        JOB.set(own);
        self.allowance.set(ALLOWANCE);
        if !goes_on {
            self.abandon();
        }
    }
}

/// Counts the work of a loop that does not allocate.
pub fn pause(words: usize) {
    if let Some(job) = current_job() {
        job.spend(words + 1);
    }
}

/// Memory for the short allocations outside a job, when `malloc` has none. Rust would end the process.
#[repr(C, align(16))]
struct Spare {
    bytes: UnsafeCell<[u8; SPARE_BYTES]>,
    /// The bytes that are given out, and above bit 32 the count of blocks. When the last is back, all is free again.
    state: AtomicU64,
}

/// A call that is no job needs under a quarter of this. Until it is used, it takes only addresses.
const SPARE_BYTES: usize = 1 << 21;

// SAFETY: `state` gives each stretch of the bytes to one owner at a time.
unsafe impl Sync for Spare {}

static SPARE: Spare = Spare { bytes: UnsafeCell::new([0; SPARE_BYTES]), state: AtomicU64::new(0) };

impl Spare {
    #[cold]
    fn take(&self, size: usize) -> *mut u8 {
        let (size, start) = (size.next_multiple_of(LINKS), |state: u64| state as u32 as usize);
        let longer =
            |state| (size <= SPARE_BYTES - start(state)).then(|| state + size as u64 + (1 << 32));
        let taken = self.state.fetch_update(Ordering::AcqRel, Ordering::Acquire, longer);
        taken.map_or(ptr::null_mut(), |state| {
            self.bytes.get().cast::<u8>().wrapping_add(start(state))
        })
    }

    #[cold]
    fn give_back(&self) {
        let fewer = |state: u64| Some(if state >> 32 == 1 { 0 } else { state - (1 << 32) });
        _ = self.state.fetch_update(Ordering::AcqRel, Ordering::Acquire, fewer);
    }
}

/// Whether this lies in the spare memory, and so must be given back before the call returns.
#[inline(always)]
pub fn is_spare<T>(block: *const T) -> bool {
    block.addr().wrapping_sub(SPARE.bytes.get().addr()) < SPARE_BYTES
}

struct Heap;

#[global_allocator]
static HEAP: Heap = Heap;

/// A block of this size from a function like `malloc`, which joins the ring of the job.
#[inline(always)]
fn obtain(size: usize, allocate: impl FnOnce(usize) -> *mut c_void) -> *mut u8 {
    let job = current_job().inspect(|job| job.spend(size / 8 + 16));
    let is_allowed = job.is_none_or(|job| may_hold(job.held.get().saturating_add(size)));
    let links = if is_allowed { allocate(LINKS + size).cast::<Links>() } else { ptr::null_mut() };
    if links.is_null() {
        job.inspect(|job| job.abandon());
        return ptr::null_mut();
    }
    // SAFETY: the new block starts with room for its links, and the ring holds only live ones.
    unsafe {
        links.write(Links::none());
        if let Some(job) = job {
            job.held.set(job.held.get() + size);
            let next = job.ring.next.replace(links);
            (*links).previous.set((*next).previous.replace(links));
            (*links).next.set(next);
        }
        links.add(1).cast()
    }
}

/// Where a block from `obtain` starts, and its links as they stand.
///
/// # Safety
/// It is not freed.
#[inline(always)]
unsafe fn origin(block: *mut u8) -> (*mut c_void, [*const Links; 2]) {
    // SAFETY: its links stand before it.
    unsafe {
        let links = block.cast::<Links>().sub(1);
        (links.cast(), [(*links).previous.get(), (*links).next.get()])
    }
}

/// Closes the ring over a block that had these links and this size, if it was in one.
///
/// # Safety
/// The ring has not changed since. Only the thread of its job can know a block in a ring.
#[inline(always)]
unsafe fn unlink([previous, next]: [*const Links; 2], size: usize) {
    if !next.is_null() {
        current_job().inspect(|job| job.held.set(job.held.get() - size));
        // SAFETY: they are live members of the ring.
        unsafe {
            (*previous).next.set(next);
            (*next).previous.set(previous);
        }
    }
}

// SAFETY: each block goes back to where it came from, which its alignment and its address tell. It is aligned for
// `LINKS`, or else by `System`. Nothing unwinds.
unsafe impl GlobalAlloc for Heap {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.align() > LINKS {
            // SAFETY: the caller has met the same contract.
            return unsafe { System.alloc(layout) };
        }
        // SAFETY: `malloc` takes any size.
        let block = obtain(layout.size(), |size| unsafe { libc::malloc(size) });
        if block.is_null() { SPARE.take(layout.size()) } else { block }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: `calloc` takes any size. The caller has met the contract of `alloc`, whose block has that size.
        unsafe {
            if layout.align() <= LINKS && current_job().is_some() {
                // Long scratch is then not touched until it is used.
                return obtain(layout.size(), |size| libc::calloc(size, 1));
            }
            let block = self.alloc(layout);
            if !block.is_null() {
                block.write_bytes(0, layout.size());
            }
            block
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: it came from `alloc`, with this layout.
        unsafe {
            if layout.align() > LINKS {
                System.dealloc(block, layout);
            } else if is_spare(block) {
                SPARE.give_back();
            } else {
                let (start, links) = origin(block);
                unlink(links, layout.size());
                libc::free(start);
            }
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: it came from `alloc`, with this layout. If `realloc` fails, the old block stays in its ring.
        unsafe {
            if layout.align() <= LINKS && !is_spare(block) {
                let moved = obtain(size, |size| {
                    let (start, links) = origin(block);
                    let moved = libc::realloc(start, size);
                    if !moved.is_null() {
                        unlink(links, layout.size());
                    }
                    moved
                });
                if !moved.is_null() {
                    return moved;
                }
            }
            let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !moved.is_null() {
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}
