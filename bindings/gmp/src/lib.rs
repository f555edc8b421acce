//! GMP's gcd family, under GMP's symbols, on limbgcd. `docs/gmp.md` is the manual.
//!
//! Every function takes what GMP's manual says of its namesake, and that is its safety condition.
//! Arguments may alias, so each reads its operands, computes, and only then writes. A panic cannot
//! leave an `extern "C"` function: it aborts.
//!
//! A host may leave a call by `longjmp`, from a signal handler or from its allocator. So nothing is kept
//! between calls, and all heap memory comes from GMP's functions, in which such a host blocks its signals.
#![deny(unsafe_op_in_unsafe_fn, clippy::undocumented_unsafe_blocks)]

use std::alloc::{GlobalAlloc, Layout};
use std::ffi::{CStr, c_int, c_long, c_ulong, c_void};
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering};
use std::{mem, ptr, slice};

use limbgcd::{Bezout, Int, Limbs, Operand};

/// An operand of a gcd that is known to fit a limb. Most gcds of fractions do, and take so little time
/// that an [`Int`] for the result would show.
struct BesideLimb<'a>(&'a [u64]);

impl Operand for BesideLimb<'_> {
    type Unsigned = u64;
    type Signed = Int;
    type Product = Int;
    type Unbounded = Int;

    #[inline(always)]
    fn with_limbs<R>(&self, read: impl FnOnce(bool, &[u64]) -> R) -> R {
        read(false, self.0)
    }
}

/// For a `limb` that is not zero.
#[inline(always)]
fn gcd_with_limb(a: &[u64], limb: u64) -> u64 {
    limbgcd::gcd(&BesideLimb(a), &BesideLimb(&[limb]))
}

/// An `mpz_t`, as in "Integer Internals" of GMP's manual.
#[repr(C)]
struct Mpz {
    /// Zero if `limbs` is not allocated.
    capacity: c_int,
    /// The limbs in use, negated for a negative number.
    size: c_int,
    limbs: *mut u64,
}

/// # Safety
/// `len` limbs are readable, and stay unchanged while the result lives.
#[inline(always)]
unsafe fn natural<'a>(limbs: *const u64, len: c_long) -> &'a [u64] {
    // SAFETY: the caller's promise. With no limbs, the pointer may be anything, and is not used.
    if len > 0 { unsafe { slice::from_raw_parts(limbs, len as usize) } } else { &[] }
}

/// # Safety
/// `z` is initialised, and stays unchanged while the result lives.
#[inline(always)]
unsafe fn magnitude<'a>(z: *const Mpz) -> &'a [u64] {
    // SAFETY: an initialised `mpz_t` has as many limbs as its size says.
    unsafe { natural((*z).limbs, (*z).size.unsigned_abs().into()) }
}

/// # Safety
/// As for [`magnitude`].
#[inline(always)]
unsafe fn integer<'a>(z: *const Mpz) -> Limbs<'a> {
    // SAFETY: the caller's promise.
    unsafe { Limbs::signed((*z).size < 0, magnitude(z)) }
}

/// Writes the limbs of `value`, and returns their number with its sign.
///
/// # Safety
/// `out` has room for them.
#[inline(always)]
unsafe fn write(out: *mut u64, value: Limbs<'_>) -> c_long {
    let limbs = value.limbs();
    // SAFETY: the caller's promise; and a result is in memory of our own, so it does not overlap.
    unsafe {
        match *limbs {
            [] => {}
            [limb] => *out = limb,
            _ => ptr::copy_nonoverlapping(limbs.as_ptr(), out, limbs.len()),
        }
    }
    if value.is_negative() { -(limbs.len() as c_long) } else { limbs.len() as c_long }
}

/// Sets `z`, unless that is null.
///
/// # Safety
/// `z` is null, or initialised and writable; and no operand is still borrowed.
#[inline(always)]
unsafe fn store(z: *mut Mpz, value: Limbs<'_>) {
    // SAFETY: the caller's promise.
    let Some(z) = (unsafe { z.as_mut() }) else { return };
    if value.limbs().len() > z.capacity as usize {
        // SAFETY: `z` is initialised.
        unsafe { grow(z, value.limbs().len()) };
    }
    // SAFETY: `z` now has room. The count is at most its capacity, so it fits.
    z.size = unsafe { write(z.limbs, value) } as c_int;
}

/// `mpz_gcd`.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpz_gcd(gcd: *mut Mpz, a: *const Mpz, b: *const Mpz) {
    // SAFETY: all three are initialised, and the operands are let go before the store.
    unsafe {
        match (magnitude(a), magnitude(b)) {
            (other, &[limb @ 1..=u64::MAX]) | (&[limb @ 1..=u64::MAX], other) => {
                store(gcd, Limbs::new(&[gcd_with_limb(other, limb)]));
            }
            _ => long_gcd(gcd, a, b),
        }
    }
}

/// # Safety
/// As for `mpz_gcd`.
#[inline(never)]
unsafe fn long_gcd(gcd: *mut Mpz, a: *const Mpz, b: *const Mpz) {
    // SAFETY: all three are initialised, and the operands are let go before the store.
    unsafe {
        let found = limbgcd::gcd(&integer(a), &integer(b));
        store(gcd, (&found).into());
    }
}

/// `mpz_gcd_ui`.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpz_gcd_ui(gcd: *mut Mpz, a: *const Mpz, b: c_ulong) -> c_ulong {
    // SAFETY: `a` is initialised, and let go before the store; `gcd` is null or initialised.
    unsafe {
        if b != 0 {
            let found = gcd_with_limb(magnitude(a), b);
            store(gcd, Limbs::new(&[found]));
            return found;
        }
        let found = Int::of(&Limbs::new(magnitude(a)));
        store(gcd, (&found).into());
        if let [limb] = *found.limbs() { limb } else { 0 }
    }
}

/// `mpz_gcdext`.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpz_gcdext(
    gcd: *mut Mpz,
    s: *mut Mpz,
    t: *mut Mpz,
    a: *const Mpz,
    b: *const Mpz,
) {
    // SAFETY: the outputs are null or initialised, and the operands are let go before the stores.
    unsafe {
        let found = limbgcd::xgcd(&integer(a), &integer(b));
        store(t, (&found.y).into());
        store(s, (&found.x).into());
        store(gcd, (&found.gcd).into());
    }
}

/// `mpz_invert`. Where there is no inverse, as modulo zero, the output keeps its value.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpz_invert(inverse: *mut Mpz, a: *const Mpz, m: *const Mpz) -> c_int {
    // SAFETY: all three are initialised. An inverse owns its limbs, so the operands are let go.
    unsafe {
        let found = limbgcd::mod_inverse(&integer(a), &integer(m));
        found.map(|found| store(inverse, found)).is_some().into()
    }
}

/// `mpz_lcm`.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpz_lcm(lcm: *mut Mpz, a: *const Mpz, b: *const Mpz) {
    // SAFETY: all three are initialised, and the operands are let go before the store.
    unsafe {
        let found = limbgcd::lcm(&integer(a), &integer(b));
        store(lcm, (&found).into());
    }
}

/// `mpz_jacobi`, which gmp.h also calls `mpz_kronecker` and `mpz_legendre`.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpz_jacobi(a: *const Mpz, b: *const Mpz) -> c_int {
    // SAFETY: both are initialised.
    unsafe { limbgcd::kronecker(&integer(a), &integer(b)).into() }
}

/// `mpz_legendre`, for programs that were built when it had a symbol of its own.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpz_legendre(a: *const Mpz, p: *const Mpz) -> c_int {
    // SAFETY: it has the same conditions.
    unsafe { __gmpz_jacobi(a, p) }
}

/// `mpn_gcd`.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_gcd(
    gcd: *mut u64,
    x: *const u64,
    x_len: c_long,
    y: *const u64,
    y_len: c_long,
) -> c_long {
    // SAFETY: the operands have those lengths. `y` is not zero, so the gcd fits `y_len` limbs.
    unsafe {
        let found = limbgcd::gcd(&Limbs::new(natural(x, x_len)), &Limbs::new(natural(y, y_len)));
        write(gcd, (&found).into())
    }
}

/// `mpn_gcd_1`.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_gcd_1(x: *const u64, x_len: c_long, y: u64) -> u64 {
    // SAFETY: `x` has that length.
    gcd_with_limb(unsafe { natural(x, x_len) }, y)
}

/// `mpn_gcdext`.
#[unsafe(no_mangle)]
unsafe extern "C" fn __gmpn_gcdext(
    gcd: *mut u64,
    s: *mut u64,
    s_len: *mut c_long,
    u: *const u64,
    u_len: c_long,
    v: *const u64,
    v_len: c_long,
) -> c_long {
    // SAFETY: the operands have those lengths. `v` is not zero, so neither the gcd nor the cofactor
    // of `u` exceeds it, and both fit `v_len` limbs.
    unsafe {
        let Bezout { gcd: found, x, .. } =
            limbgcd::xgcd(&Limbs::new(natural(u, u_len)), &Limbs::new(natural(v, v_len)));
        *s_len = write(s, (&x).into());
        write(gcd, (&found).into())
    }
}

type Allocate = unsafe extern "C" fn(bytes: usize) -> *mut c_void;
type Reallocate = unsafe extern "C" fn(block: *mut c_void, old: usize, new: usize) -> *mut c_void;
type Free = unsafe extern "C" fn(block: *mut c_void, bytes: usize);

/// What `mp_set_memory_functions` has set, unless no GMP is known.
#[inline(always)]
fn functions() -> Option<(Allocate, Reallocate, Free)> {
    let [allocate, reallocate, free] =
        limbgcd_gmp_variables.each_ref().map(|it| it.load(Ordering::Acquire));
    let is_known = !(allocate.is_null() || reallocate.is_null() || free.is_null());
    // SAFETY: GMP defines its three variables with these types, and stays loaded.
    is_known.then(|| unsafe { (*allocate.cast(), *reallocate.cast(), *free.cast()) })
}

/// Gives `z` room for `len` limbs.
///
/// # Safety
/// `z` is initialised.
#[cold]
unsafe fn grow(z: &mut Mpz, len: usize) {
    let Ok(capacity) = c_int::try_from(len) else { stop("a result is too long for an mpz_t") };
    let Some((allocate, reallocate, _)) = functions().or_else(search) else {
        stop("no GMP is loaded whose allocation functions could store a result")
    };
    // SAFETY: the block of `z` came from those functions, with the size of its capacity; and they return
    // only on success.
    let block = unsafe {
        match z.capacity as usize {
            0 => allocate(8 * len),
            old => reallocate(z.limbs.cast(), 8 * old, 8 * len),
        }
    };
    (z.limbs, z.capacity) = (block.cast(), capacity);
}

/// Rust's heap, on GMP's functions.
struct Temporary;

#[global_allocator]
static TEMPORARY: Temporary = Temporary;

/// What stands before each block: where it really starts, and how to free it. Another thread may find GMP meanwhile.
type Origin = (*mut c_void, Free);

impl Temporary {
    /// GMP's functions promise no more alignment than a limb's.
    fn bytes(layout: Layout) -> usize {
        size_of::<Origin>() + layout.align().saturating_sub(8) + layout.size()
    }

    /// A program that calls only the `mpn` functions may have no GMP at all, and must not search at each call.
    #[cold]
    fn unknown_functions() -> (Allocate, Free) {
        unsafe extern "C" fn free(block: *mut c_void, _: usize) {
            // SAFETY: the block came from `malloc`.
            unsafe { libc::free(block) }
        }
        static SEARCHED: AtomicBool = AtomicBool::new(false);
        let found = if SEARCHED.load(Ordering::Acquire) { functions() } else { search() };
        SEARCHED.store(true, Ordering::Release);
        found.map_or((libc::malloc, free), |(allocate, _, free)| (allocate, free))
    }
}

// SAFETY: a block has room for its origin, its padding and its layout, and is freed by the partner of the function
// that gave it, with the same size.
unsafe impl GlobalAlloc for Temporary {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let (allocate, free) = functions().map_or_else(Self::unknown_functions, |it| (it.0, it.2));
        // SAFETY: all that is touched lies within so many bytes of a start that is aligned for a limb.
        unsafe {
            let start = allocate(Self::bytes(layout));
            if start.is_null() {
                return ptr::null_mut();
            }
            let block = start.cast::<Origin>().add(1).cast::<u8>();
            let block = block.add(block.addr().wrapping_neg() & (layout.align() - 1));
            block.cast::<Origin>().sub(1).write((start, free));
            block
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: `alloc` wrote the origin there.
        unsafe {
            let (start, free) = block.cast::<Origin>().sub(1).read();
            free(start, Self::bytes(layout));
        }
    }
}

const VARIABLES: [&CStr; 3] =
    [c"__gmp_allocate_func", c"__gmp_reallocate_func", c"__gmp_free_func"];

// The addresses of those variables. Weak references stay null where there is no GMP, so any process
// can load this library. Unlike `mpz_realloc`, the variables are in every program that is linked
// statically and ever frees a number.
//
// The last word names a symbol that only `seal` and the link of the shared library define. So an archive
// that was not sealed cannot be linked, and the linker's message says why.
std::arch::global_asm!(
    ".weak __gmp_allocate_func, __gmp_reallocate_func, __gmp_free_func",
    ".pushsection .data.limbgcd_gmp_variables, \"aw\"",
    ".globl limbgcd_gmp_variables",
    ".hidden limbgcd_gmp_variables",
    ".balign 8",
    "limbgcd_gmp_variables: .8byte __gmp_allocate_func, __gmp_reallocate_func, __gmp_free_func",
    ".8byte run_bindings_gmp_seal_on_this_archive",
    ".popsection",
);

// SAFETY: the assembly above defines it as three aligned pointers, in writable memory.
unsafe extern "C" {
    safe static limbgcd_gmp_variables: [AtomicPtr<c_void>; 3];
}

/// Finds a GMP that was loaded after this library, perhaps privately, as Python loads its extensions.
///
/// It takes only locks that the C library resets in a forked child; that of `dl_iterate_phdr` is not one. Signals
/// wait, so that no handler leaves with a lock held. It cannot use Rust's heap, which calls it.
#[cold]
fn search() -> Option<(Allocate, Reallocate, Free)> {
    // SAFETY: zeros are a valid set, and the calls write only those two.
    unsafe {
        let (mut all, mut before) = (mem::zeroed(), mem::zeroed());
        libc::sigfillset(&raw mut all);
        libc::pthread_sigmask(libc::SIG_BLOCK, &raw const all, &raw mut before);
        // The usual name needs no `/proc`.
        if !adopt(c"libgmp.so.10") {
            find_mapped_code(adopt);
        }
        libc::pthread_sigmask(libc::SIG_SETMASK, &raw const before, ptr::null_mut());
    }
    functions()
}

/// Takes the variables of a library, if it is loaded and has them. It is then kept loaded.
fn adopt(library: &CStr) -> bool {
    // SAFETY: the strings end in zero. `RTLD_NOLOAD` loads nothing and so runs nothing, and only a
    // handle of our own is closed.
    let addresses = unsafe {
        let handle = libc::dlopen(library.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD);
        if handle.is_null() {
            return false;
        }
        let addresses = VARIABLES.map(|name| libc::dlsym(handle, name.as_ptr()));
        if addresses.contains(&ptr::null_mut()) {
            libc::dlclose(handle);
            return false;
        }
        addresses
    };
    limbgcd_gmp_variables
        .iter()
        .zip(addresses)
        .for_each(|(own, it)| own.store(it, Ordering::Release));
    true
}

/// Offers a name of each file whose code the kernel has mapped, until one is taken.
fn find_mapped_code(takes: fn(&CStr) -> bool) {
    let (mut line, mut room) = (ptr::null_mut(), 0);
    // SAFETY: the strings end in zero, and the file is used only while it is open. `getline` gives so many bytes, in a
    // block from `malloc` that it reuses.
    unsafe {
        let maps = libc::fopen(c"/proc/self/maps".as_ptr(), c"re".as_ptr());
        if maps.is_null() {
            return;
        }
        while let Ok(len) = libc::getline(&raw mut line, &raw mut room, maps).try_into()
            && !loaded_name(slice::from_raw_parts_mut(line.cast(), len)).is_some_and(takes)
        {
        }
        libc::free(line.cast());
        libc::fclose(maps);
    }
}

/// The name by which the loader knows the file in a line of `/proc/self/maps`, if the line is one of code.
fn loaded_name(line: &mut [u8]) -> Option<&CStr> {
    let (numbers, path) = line.split_at_mut(line.iter().position(|&byte| byte == b'/')?);
    // A deleted file has no path. But a copy of GMP in a wheel has its file's name as its soname.
    let (start, end) = match path.strip_suffix(b" (deleted)\n") {
        Some(path) => (path.iter().rposition(|&byte| byte == b'/')? + 1, path.len()),
        None => (0, path.len() - 1),
    };
    path[end] = 0;
    // Before the path, only the permission to execute is written with that letter.
    CStr::from_bytes_until_nul(&path[start..]).ok().filter(|_| numbers.contains(&b'x'))
}

/// As GMP does on such faults.
fn stop(cause: &str) -> ! {
    eprintln!("limbgcd-gmp: {cause}");
    std::process::abort()
}
