//! Greatest common divisors of integers of any size, in pure Rust, with GMP's exact answers.
//!
//! ```
//! use limbgcd::{Int, gcd, mod_inverse, xgcd};
//!
//! let (a, b): (Int, Int) = ("272526".parse()?, "32574".parse()?);
//! assert_eq!(gcd(&a, &b), Int::from(6));
//! assert_eq!(xgcd(&a, &b).x, Int::from(-333));
//! assert_eq!(mod_inverse(&5u8, &253), Some(152));
//! # Ok::<(), limbgcd::ParseIntError>(())
//! ```
//!
//! **These functions leak their operands through timing.** For keys and other secrets use [`ct`],
//! and nothing else in this crate.
//!
//! # Where to look
//!
//! | for | see |
//! |---|---|
//! | two operands | [`gcd()`], [`gcd_cofactors`], [`xgcd`], [`mod_inverse`], [`lcm`], [`kronecker`], [`is_coprime`], [`reduce_fraction`] |
//! | many pairs at once | [`gcd_many`], [`kronecker_many`] |
//! | many operands | [`gcd_all`], [`lcm_all`], and [`batch`] for shared factors among RSA moduli |
//! | bare `&[u64]`, without allocating | [`Workspace`] |
//! | public values in `[u64; N]`, with no heap at all | [`fixed`] |
//! | machine integers, in `const` code or across vector lanes | [`word`] |
//! | continued fractions, rational reconstruction, Chinese remainders, linear equations | [`theory`] |
//! | integers and fractions to compute with | [`Int`], [`Rational`] |
//! | textbook methods, step by step | [`classic`] |
//! | Gaussian integers, quaternions, polynomials | [`rings`] |
//!
//! An operand is any [`Operand`]: [`Int`], a machine integer, borrowed [`Limbs`], a type of your own, or
//! one that a feature brings in. No value makes a function panic; only `/` and `%` do, on zero, and each
//! has a checked twin. A result that might not fit a machine integer is unsigned or an `Option`, so
//! the gcd of two `i32` is a `u32`.
//!
//! # Memory
//!
//! Scratch is set aside by the lengths of both operands: up to 42 times the length of one, if they are
//! alike. Beside an operand of up to 40 limbs, a function of the two holds no more than 8 times the
//! longer one, apart from what its thread keeps.
//!
//! With `std`, a thread's first call that needs scratch allocates 16 KiB or more, and the thread keeps
//! up to 1 MiB; up to 4,096 bits, later calls of that size allocate only their results. Without `std`,
//! operands of up to 256 bits get 2 KiB on the stack, and longer ones allocate at each call, which a
//! [`Workspace`] avoids.
//!
//! In a release build for x86-64, a gcd, an extended gcd or a symbol takes under 3 kB of stack up to
//! 4,096 bits, or 4.4 kB without `std`. The half-gcd takes 7 kB at 65,536 bits, and 0.7 kB more for
//! each doubling. [`ct`] and [`fixed`] state their own figures.
//!
//! If the heap cannot give what a call needs, Rust's allocation error handler runs, as it does for a
//! `Vec`; by default that aborts the process. A caller that must outlive this can first try to reserve
//! the memory, with `Vec::try_reserve`: 64 times the longer operand covers a gcd, an lcm, an extended gcd,
//! an inverse or a symbol, with its result.
//!
//! # The floating-point state
//!
//! Some kernels compute on doubles. No answer depends on the thread's rounding mode, traps or
//! flush-to-zero, and each call leaves those as they were. A call may raise the flag for an inexact result.
//!
//! # Features
//!
//! | feature | gives |
//! |---|---|
//! | `alloc` (default) | all that needs a heap, but for `rings`. [`word`], [`fixed`] and fixed-width [`ct`] need none |
//! | `rings` (default) | [`rings`]: polynomials, Gaussian integers and the other rings |
//! | `std` (default) | `LIMBGCD_BACKEND` (see [`Backend`]), and scratch that a thread keeps between calls |
//! | `num-bigint`, `num-bigint-04` | `BigUint` and `BigInt` of version 0.5, and of 0.4, as operands |
//! | `rug`, `dashu`, `ruint` | those crates' integers as operands |
//! | `crypto-bigint` | `Uint` and `BoxedUint` as operands, and as secrets |
//! | `num-traits` | the traits of num-traits for [`Int`] and [`Rational`], and num-integer's `Integer` for `Int` |
//! | `num-rational` | [`Rational`] from and to `BigRational`. It makes a cycle with the patch for num-rational; see docs/num-rational.md |
//! | `serde` | [`Int`] and [`Rational`] as strings: `"-12"`, `"3/4"` |
//! | `parallel` | huge operands and batches share their work with the idle threads of the caller's rayon pool |
//! | `testing` | operand generators and answer checks, for testing other libraries |
//! | `cli` | the `limbgcd` binary |
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(unsafe_code, missing_docs, clippy::undocumented_unsafe_blocks)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", feature = "__bindings", test))]
extern crate std;

#[cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, unused_imports, reason = "`fixed` uses a part")
)]
mod arch;
pub mod ct;
mod error;
pub mod fixed;
#[cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, unused_imports, reason = "`fixed` uses a part")
)]
mod gcd;
mod interop;
#[cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, unused_imports, reason = "`fixed` uses a part")
)]
mod limbs;
pub mod word;

pub use arch::Backend;
pub use error::Error;

#[cfg(feature = "alloc")]
mod api;
#[cfg(feature = "alloc")]
pub mod batch;
#[cfg(feature = "alloc")]
pub mod classic;
#[cfg(feature = "rings")]
mod expression;
#[cfg(feature = "alloc")]
mod fold;
#[cfg(feature = "alloc")]
mod int;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
#[cfg(feature = "alloc")]
mod operand;
#[cfg(feature = "alloc")]
mod operators;
#[cfg(feature = "alloc")]
mod padding;
#[cfg(feature = "alloc")]
mod parallel;
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "`fixed` uses a part"))]
mod progress;
#[cfg(feature = "alloc")]
mod rational;
#[cfg(feature = "rings")]
pub mod rings;
#[cfg(feature = "testing")]
pub mod testing;
#[cfg(feature = "alloc")]
pub mod theory;
#[cfg(feature = "alloc")]
mod tree;

#[cfg(feature = "__bindings")]
#[doc(hidden)]
pub use progress::at_each_pause as __at_each_pause;
#[cfg(any(feature = "cli", feature = "internals"))]
#[doc(hidden)]
pub mod __expression {
    pub use crate::expression::{Flaw, Meaning, evaluate, is_superscript};
}
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use progress::watch as __with_progress;
#[cfg(feature = "alloc")]
pub use {
    api::{
        Bezout, Fraction, GcdCofactors, Workspace, gcd, gcd_all, gcd_cofactors, gcd_many, gcd_with,
        is_coprime, lcm, lcm_all, mod_inverse, reduce_fraction, xgcd,
    },
    gcd::dispatch::Algorithm,
    int::{Int, Limbs, ParseIntError},
    limbs::config::Thresholds,
    operand::{FromLimbs, Operand, SignedLimbs},
    rational::{ParseRationalError, Rational},
    theory::kronecker::{kronecker, kronecker_many},
};
