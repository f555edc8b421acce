//! Inverses, symbols, gcds and lcms of secrets, in constant time.
//!
//! ```
//! let inverse: Option<[u64; 2]> = limbgcd::ct::inverse_odd(&[3, 0], &[7, 0]).into();
//! assert_eq!(inverse, Some([5, 0]));
//! ```
//!
//! # Operands
//!
//! They are the types of [`Secret`]: `[u64; N]` with the lowest limb first, which needs no heap; `[u64]`
//! and `Vec<u64>`; crypto-bigint's `Uint` and `BoxedUint`; and those inside `Zeroizing`, `Odd` or
//! `NonZero`. [`from_be_bytes`] and its siblings convert bytes. On arrays of N limbs a call takes up
//! to 1,900 + 280·N bytes of stack, or 1,000 more with NEON, and wipes nearly as much.
//!
//! # What is promised
//!
//! - No branch, memory address or division depends on the value of an operand. That includes the
//!   modulus, its parity, and whether there is a result.
//! - Widths are public: the length of a slice, not that of its value. So is the length of a
//!   [`Modulus::public`].
//! - A call wipes its buffers and the stack that it used, and a [`Modulus`] is wiped when dropped.
//!   Registers are not. The result is yours to wipe.
//! - On aarch64, `PSTATE.DIT` is set during a call, where the CPU has that bit.
//! - Turning a [`CtOption`] into an `Option` reveals whether it is some.
//!
//! A compiler can undo that, so it is promised only where it is checked: branches and addresses in
//! optimised builds for x86-64, aarch64, riscv32imac, thumbv6m and thumbv7em, and divisions for
//! x86-64. Debug builds and other targets are not checked. Multipliers whose time depends on their
//! operands are not covered, nor power, frequency or speculative side channels.
//!
//! `docs/constant-time.md` has the method, its bounds and the checks.

mod bytes;
mod divsteps;
mod functions;
mod masked;
mod modulus;
mod operations;
mod shield;
mod state;
pub(crate) mod storage;
mod wide;
mod workspace;

pub use bytes::{from_be_bytes, from_le_bytes, to_be_bytes, to_le_bytes};
pub use ctutils::{Choice, CtOption};
pub use functions::{gcd, inverse, inverse_odd, jacobi, lcm};
pub use modulus::Modulus;
pub use storage::Secret;
