//! Entry points to the constant-time functions, for `trace.py` to call under an emulator.
//!
//! Each is named `probe_FUNCTION_TYPE_A_M`, for operands of `A` and `M` limbs.
#![no_std]
#![no_main]

use core::alloc::{GlobalAlloc, Layout};
use core::cell::Cell;
use core::hint::black_box;

#[cfg(feature = "alloc")]
use crypto_bigint::BoxedUint;
use crypto_bigint::{U128, Word};
use limbgcd::ct::{self, Choice, CtOption, Secret};
use limbgcd::fixed;

const MOST_LIMBS: usize = 16;

/// What a probe reads and writes.
#[repr(C)]
struct Case {
    a: [u64; MOST_LIMBS],
    m: [u64; MOST_LIMBS],
    result: [u64; MOST_LIMBS],
    found: u64,
}

impl Case {
    fn put<W: Copy + Into<u64>>(&mut self, words: &[W]) {
        for (at, &word) in words.iter().enumerate() {
            let byte = at * size_of::<W>();
            self.result[byte / 8] |= word.into() << (8 * (byte % 8));
        }
    }
}

fn array<const N: usize>(limbs: &[u64; MOST_LIMBS]) -> [u64; N] {
    core::array::from_fn(|at| limbs[at])
}

fn uint(limbs: &[u64; MOST_LIMBS]) -> U128 {
    let word = |at: usize| {
        let byte = at * size_of::<Word>();
        (limbs[byte / 8] >> (8 * (byte % 8))) as Word
    };
    U128::from_words(core::array::from_fn(word))
}

fn gcd<T: Secret + ?Sized>(a: &T, b: &T) -> CtOption<T::Output> {
    CtOption::some(ct::gcd(a, b))
}

/// The symbol plus one.
fn jacobi<T: Secret + ?Sized>(a: &T, m: &T) -> CtOption<[u64; 1]> {
    let symbol = ct::jacobi(a, m);
    CtOption::new([symbol.as_inner_unchecked().wrapping_add(1) as u64], symbol.is_some())
}

/// `a` over itself.
fn divide<T: Secret + ?Sized>(a: &T, m: &T) -> CtOption<T::Output> {
    ct::Modulus::new(m).divide(a, a)
}

/// `a` to 21 bytes in one order, and from them to two limbs in the other.
fn bytes<T: Secret + ?Sized>(a: &T, _: &T) -> CtOption<[u64; 2]> {
    let mut bytes = [0; 21];
    let fits = ct::to_be_bytes(a, &mut bytes);
    bytes.reverse();
    ct::from_le_bytes(&bytes).filter_by(fits)
}

macro_rules! probes {
    ($($name:literal: |$case:ident| $operands:expr, $words:ident;)*) => {$(
        probes!(@one "gcd", gcd, $name, $case, $operands, $words);
        probes!(@one "inverse", ct::inverse, $name, $case, $operands, $words);
        probes!(@one "odd", ct::inverse_odd, $name, $case, $operands, $words);
        probes!(@one "lcm", ct::lcm, $name, $case, $operands, $words);
        probes!(@one "divide", divide, $name, $case, $operands, $words);
        probes!(@one "jacobi", jacobi, $name, $case, $operands, as_slice);
        probes!(@one "bytes", bytes, $name, $case, $operands, as_slice);
    )*};
    (@one $label:literal, $function:path, $name:literal, $case:ident, $operands:expr, $words:ident) => {
        const _: () = {
            // SAFETY: no other symbol starts with `probe_`, and each probe has a name of its own.
            #[unsafe(export_name = concat!("probe_", $label, "_", $name))]
            extern "C" fn probe($case: &mut Case) {
                let (a, m) = $operands;
                let result = $function(a, m);
                $case.found = result.is_some().to_u8().into();
                $case.put(result.as_inner_unchecked().$words());
            }
            #[used]
            static KEPT: extern "C" fn(&mut Case) = probe;
        };
    };
}

probes! {
    "array_1_1": |case| (&array::<1>(&case.a), &array(&case.m)), as_slice;
    "array_4_4": |case| (&array::<4>(&case.a), &array(&case.m)), as_slice;
    "array_6_6": |case| (&array::<6>(&case.a), &array(&case.m)), as_slice;
    "uint_2_2": |case| (&uint(&case.a), &uint(&case.m)), as_words;
}

#[cfg(feature = "alloc")]
probes! {
    "slice_3_2": |case| (&case.a[..3], &case.m[..2]), as_slice;
    "boxed_2_2": |case| (&BoxedUint::from(uint(&case.a)), &BoxedUint::from(uint(&case.m))), as_words;
}

/// Makes a call in a frame of its own, so that its result does not count towards the stack of other calls.
#[inline(never)]
fn alone<R>(call: impl FnOnce() -> R) {
    black_box(&call());
}

fn fixed_gcd<const N: usize>(a: &[u64; N], m: &[u64; N]) -> CtOption<[u64; N]> {
    alone(|| fixed::jacobi(a, m));
    alone(|| fixed::xgcd(a, m));
    alone(|| fixed::partial_xgcd(a, m, &[1; N]));
    CtOption::some(fixed::gcd(a, m))
}

fn fixed_inverse<const N: usize>(a: &[u64; N], m: &[u64; N]) -> CtOption<[u64; N]> {
    let inverse = fixed::inverse(a, m);
    CtOption::new(inverse.unwrap_or([0; N]), Choice::from_u8_lsb(inverse.is_some().into()))
}

// These may leak. They are here for their answers and their stack.
probes!(@one "gcd", fixed_gcd, "fixed_4_4", case, (&array::<4>(&case.a), &array(&case.m)), as_slice);
probes!(@one "gcd", fixed_gcd, "fixed_16_16", case, (&case.a, &case.m), as_slice);
probes!(@one "inverse", fixed_inverse, "fixed_4_4", case, (&array::<4>(&case.a), &array(&case.m)), as_slice);
probes!(@one "inverse", fixed_inverse, "fixed_16_16", case, (&case.a, &case.m), as_slice);

/// A control whose branches depend on its operands.
// SAFETY: no other symbol has this name.
#[unsafe(no_mangle)]
extern "C" fn leaky_branch(case: &mut Case) {
    case.result[0] = limbgcd::word::gcd_u64(case.a[0], case.m[0]);
}

/// A control whose addresses alone do.
// SAFETY: no other symbol has this name.
#[unsafe(no_mangle)]
extern "C" fn leaky_address(case: &mut Case) {
    case.result[0] = black_box(&[0u8; 256])[case.a[0] as usize % 256].into();
}

/// Nothing calls the probes and the controls, so only such a reference keeps them in the program.
#[used]
static KEPT: [extern "C" fn(&mut Case); 2] = [leaky_branch, leaky_address];

/// Hands out the memory from this address up, which the driver maps, and takes none back.
struct Bump(Cell<usize>);

// SAFETY: the emulator runs one thread.
unsafe impl Sync for Bump {}

// SAFETY: blocks are aligned and disjoint, and the emulator stops at an address that is not mapped.
unsafe impl GlobalAlloc for Bump {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let start = self.0.get().next_multiple_of(layout.align());
        self.0.set(start + layout.size());
        core::ptr::with_exposed_provenance_mut(start)
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

#[global_allocator]
static HEAP: Bump = Bump(Cell::new(0x2001_0000));

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
