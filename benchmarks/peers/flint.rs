//! FLINT, loaded from the library that `benchmarks/flint` fetches.

use std::ffi::{c_int, c_long};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

use libloading::Library;
use limbgcd::Int;

/// An `fmpz`: a small value, or a tagged pointer. Zero bits are the number zero.
#[repr(transparent)]
#[derive(Default)]
pub struct Fmpz(c_long);

struct Functions {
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
    /// The size of `value`.
    pub fn new(value: &Int) -> Self {
        let (mut number, limbs) = (Self::default(), value.limbs());
        if let (Some(flint), 1..) = (functions(), limbs.len()) {
            // SAFETY: `number` is a valid zero, and the count is that of the limbs, at least one.
            unsafe { (flint.set)(&raw mut number, limbs.as_ptr(), limbs.len() as c_long) };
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
