//! FLINT, loaded from the library that `benchmarks/flint` fetches.

use std::ffi::{c_int, c_long};
use std::process::{Command, Stdio};
use std::ptr::null_mut;
use std::sync::OnceLock;

use libloading::Library;
use limbgcd::Int;
use limbgcd::rings::Polynomial;

/// An `fmpz`: a small value, or a tagged pointer. Zero bits are the number zero.
#[repr(transparent)]
#[derive(Default)]
pub struct Fmpz(c_long);

/// An `fmpz_poly`. With no room and no length, it is zero.
#[repr(C)]
pub struct FmpzPoly {
    coefficients: *mut Fmpz,
    room: c_long,
    len: c_long,
}

/// An `nmod_poly`, whose modulus is the prime, its reciprocal and its leading zeros.
#[repr(C)]
pub struct NmodPoly {
    coefficients: *mut u64,
    room: c_long,
    len: c_long,
    modulus: [u64; 3],
}

type Binary<T> = unsafe extern "C" fn(*mut T, *const T, *const T);

struct Functions {
    copy: unsafe extern "C" fn(*mut Fmpz, *const Fmpz),
    partial: unsafe extern "C" fn(*mut Fmpz, *mut Fmpz, *mut Fmpz, *mut Fmpz, *const Fmpz),
    negate: unsafe extern "C" fn(*mut Fmpz, *const Fmpz),
    poly_set: unsafe extern "C" fn(*mut FmpzPoly, c_long, *const Fmpz),
    poly_clear: unsafe extern "C" fn(*mut FmpzPoly),
    poly_gcd: Binary<FmpzPoly>,
    poly_equal: unsafe extern "C" fn(*const FmpzPoly, *const FmpzPoly) -> c_int,
    nmod_init: unsafe extern "C" fn(*mut NmodPoly, u64),
    nmod_set: unsafe extern "C" fn(*mut NmodPoly, c_long, u64),
    nmod_clear: unsafe extern "C" fn(*mut NmodPoly),
    nmod_gcd: Binary<NmodPoly>,
    nmod_mul: Binary<NmodPoly>,
    nmod_xgcd: unsafe extern "C" fn(
        *mut NmodPoly,
        *mut NmodPoly,
        *mut NmodPoly,
        *const NmodPoly,
        *const NmodPoly,
    ),
    set: unsafe extern "C" fn(*mut Fmpz, *const u64, c_long),
    clear: unsafe extern "C" fn(*mut Fmpz),
    reconstruct: unsafe extern "C" fn(*mut [Fmpz; 2], *const Fmpz, *const Fmpz) -> c_int,
}

fn load() -> Option<Functions> {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/flint");
    let output = Command::new(script).stderr(Stdio::inherit()).output().ok()?;
    let path = String::from_utf8(output.stdout).ok()?;
    // SAFETY: the library is FLINT, whose manual gives these signatures. It is never unloaded.
    unsafe {
        let library: &Library = Box::leak(Box::new(Library::new(path.lines().next()?).ok()?));
        Some(Functions {
            copy: *library.get(c"fmpz_set").ok()?,
            partial: *library.get(c"fmpz_xgcd_partial").ok()?,
            negate: *library.get(c"fmpz_neg").ok()?,
            poly_set: *library.get(c"fmpz_poly_set_coeff_fmpz").ok()?,
            poly_clear: *library.get(c"fmpz_poly_clear").ok()?,
            poly_gcd: *library.get(c"fmpz_poly_gcd").ok()?,
            poly_equal: *library.get(c"fmpz_poly_equal").ok()?,
            nmod_init: *library.get(c"nmod_poly_init").ok()?,
            nmod_set: *library.get(c"nmod_poly_set_coeff_ui").ok()?,
            nmod_clear: *library.get(c"nmod_poly_clear").ok()?,
            nmod_gcd: *library.get(c"nmod_poly_gcd").ok()?,
            nmod_mul: *library.get(c"nmod_poly_mul").ok()?,
            nmod_xgcd: *library.get(c"nmod_poly_xgcd").ok()?,
            set: *library.get(c"fmpz_set_ui_array").ok()?,
            clear: *library.get(c"fmpz_clear").ok()?,
            reconstruct: *library.get(c"fmpq_reconstruct_fmpz").ok()?,
        })
    }
}

fn functions() -> Option<&'static Functions> {
    static FUNCTIONS: OnceLock<Option<Functions>> = OnceLock::new();
    FUNCTIONS.get_or_init(load).as_ref()
}

pub fn is_at_hand() -> bool {
    functions().is_some()
}

impl Fmpz {
    pub fn new(value: &Int) -> Self {
        let (mut number, limbs) = (Self::default(), value.limbs());
        if let (Some(flint), 1..) = (functions(), limbs.len()) {
            // SAFETY: `number` is a valid zero, and the count is that of the limbs, at least one.
            unsafe { (flint.set)(&raw mut number, limbs.as_ptr(), limbs.len() as c_long) };
            if value.is_negative() {
                // SAFETY: `number` is valid, and FLINT lets a result alias an operand.
                unsafe { (flint.negate)(&raw mut number, &raw const number) };
            }
        }
        number
    }
}

impl Drop for Fmpz {
    fn drop(&mut self) {
        if let Some(flint) = functions() {
            // SAFETY: only FLINT has written to it, and it is not used again.
            unsafe { (flint.clear)(self) };
        }
    }
}

/// FLINT asks for `0 ≤ residue < modulus` and `modulus > 2`.
pub fn rational_reconstruction(residue: &Fmpz, modulus: &Fmpz) -> Option<[Fmpz; 2]> {
    let mut fraction = [Fmpz(0), Fmpz(1)];
    // SAFETY: an `fmpq` is two `fmpz`, and all four are valid.
    let found = unsafe { (functions()?.reconstruct)(&raw mut fraction, residue, modulus) };
    (found != 0).then_some(fraction)
}

fn flint() -> &'static Functions {
    functions().expect("callers ask `is_at_hand` first")
}

/// Sets `out` to the cofactors of `b` and the remainders at which Euclid's algorithm on `a ≥ b` passes
/// the bound.
pub fn partial_xgcd(out: &mut [Fmpz; 4], a: &Fmpz, b: &Fmpz, bound: &Fmpz) {
    let [previous_y, current_y, previous, current] = out;
    // SAFETY: all are valid, and those that are written are distinct.
    unsafe {
        (flint().copy)(previous, a);
        (flint().copy)(current, b);
        (flint().partial)(previous_y, current_y, previous, current, bound);
    }
}

impl FmpzPoly {
    const ZERO: Self = Self { coefficients: null_mut(), room: 0, len: 0 };

    pub fn new(polynomial: &Polynomial<Int>) -> Self {
        let mut out = Self::ZERO;
        for (power, coefficient) in (0..).zip(polynomial.coefficients()) {
            // SAFETY: both are valid, and the power is not negative.
            unsafe { (flint().poly_set)(&raw mut out, power, &Fmpz::new(coefficient)) };
        }
        out
    }

    pub fn gcd(&self, other: &Self) -> Self {
        let mut out = Self::ZERO;
        // SAFETY: all three are valid.
        unsafe { (flint().poly_gcd)(&raw mut out, self, other) };
        out
    }
}

impl PartialEq for FmpzPoly {
    fn eq(&self, other: &Self) -> bool {
        // SAFETY: both are valid.
        unsafe { (flint().poly_equal)(self, other) != 0 }
    }
}

impl Drop for FmpzPoly {
    fn drop(&mut self) {
        // SAFETY: only FLINT has written to it, and it is not used again.
        unsafe { (flint().poly_clear)(self) };
    }
}

impl NmodPoly {
    pub fn new(polynomial: &Polynomial<u64>, prime: u64) -> Self {
        let mut out = Self { coefficients: null_mut(), room: 0, len: 0, modulus: [0; 3] };
        // SAFETY: it is initialised first, and no power is negative.
        unsafe {
            (flint().nmod_init)(&raw mut out, prime);
            for (power, &coefficient) in (0..).zip(polynomial.coefficients()) {
                (flint().nmod_set)(&raw mut out, power, coefficient);
            }
        }
        out
    }

    pub fn coefficients(&self) -> &[u64] {
        if self.len == 0 {
            return &[];
        }
        // SAFETY: FLINT keeps so many words there.
        unsafe { std::slice::from_raw_parts(self.coefficients, self.len as usize) }
    }

    fn zero(&self) -> Self {
        Self { coefficients: null_mut(), room: 0, len: 0, modulus: self.modulus }
    }

    fn binary(&self, other: &Self, function: Binary<Self>) -> Self {
        let mut out = self.zero();
        // SAFETY: all three are valid.
        unsafe { function(&raw mut out, self, other) };
        out
    }

    pub fn gcd(&self, other: &Self) -> Self {
        self.binary(other, flint().nmod_gcd)
    }

    pub fn product(&self, other: &Self) -> Self {
        self.binary(other, flint().nmod_mul)
    }

    pub fn xgcd(&self, other: &Self) -> [Self; 3] {
        let [mut gcd, mut x, mut y] = [(); 3].map(|()| self.zero());
        // SAFETY: all five are valid and distinct.
        unsafe { (flint().nmod_xgcd)(&raw mut gcd, &raw mut x, &raw mut y, self, other) };
        [gcd, x, y]
    }
}

impl Drop for NmodPoly {
    fn drop(&mut self) {
        // SAFETY: only FLINT has written to it, and it is not used again.
        unsafe { (flint().nmod_clear)(self) };
    }
}
