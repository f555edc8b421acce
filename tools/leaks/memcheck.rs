//! Runs every constant-time function with its operands marked undefined, so that valgrind's memcheck
//! reports any branch or address that depends on them. `scripts/check constant-time` drives it.
//!
//! The arguments `leaky-branch` and `leaky-address` run controls that memcheck must report.

use std::hint::black_box;

use crypto_bigint::{BoxedUint, U256};
use limbgcd::ct::{self, Modulus, Secret};
use limbgcd::testing::Generator;
use zeroize::Zeroizing;

/// Memcheck's `MAKE_MEM_UNDEFINED` client request. Outside valgrind it does nothing.
#[cfg(target_arch = "x86_64")]
fn mark_secret<W>(words: &mut [W]) {
    let request =
        [0x4d43_0001, words.as_mut_ptr().expose_provenance(), size_of_val(words), 0, 0, 0];
    // SAFETY: the rotations add up to 128 bits and the exchange is of a register with itself, so on
    // a real CPU only the flags change.
    unsafe {
        std::arch::asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") request.as_ptr(),
            inout("rdx") 0 => _,
        );
    }
}

#[cfg(not(target_arch = "x86_64"))]
fn mark_secret<W>(_: &mut [W]) {
    unimplemented!("the client request is written for x86-64");
}

#[inline(never)]
fn probe<T: Secret + ?Sized>(a: &T, m: &T) {
    black_box((
        ct::inverse_odd(a, m),
        ct::inverse(a, m),
        ct::gcd(a, m),
        ct::lcm(a, m),
        ct::jacobi(a, m),
    ));
    probe_modulus(&black_box(Modulus::new(m)).clone(), a, m);
    let mut bytes = [0; 45];
    black_box((ct::to_le_bytes(a, &mut bytes), ct::to_be_bytes(m, &mut bytes[..19])));
    black_box((ct::from_le_bytes::<U256>(&bytes), ct::from_be_bytes::<Vec<u64>>(&bytes)));
}

#[inline(never)]
fn probe_modulus<T: Secret + ?Sized>(modulus: &Modulus<T>, a: &T, numerator: &T) {
    black_box((
        modulus.inverse_odd(a),
        modulus.inverse(a),
        modulus.divide(numerator, a),
        modulus.jacobi(a),
    ));
}

/// A control for the search for divisions: this is an instruction.
#[inline(never)]
fn leaky_division(a: u64, m: u64) -> Option<u64> {
    a.checked_rem(m)
}

/// Another: this is a call.
#[inline(never)]
fn leaky_wide_division(a: u128, m: u128) -> Option<u128> {
    a.checked_div(m)
}

fn secret<const N: usize>(generator: &mut Generator<'_>) -> [u64; N] {
    let mut limbs = std::array::from_fn(|_| generator.word());
    mark_secret(&mut limbs);
    limbs
}

fn width<const N: usize>(generator: &mut Generator<'_>) {
    let (a, m) = (secret::<N>(generator), secret::<N>(generator));
    probe(&a, &m);
    probe(&Zeroizing::new(a), &Zeroizing::new(m));
    probe_modulus(&Modulus::public(std::array::from_fn(|_| 511)), &a, &m);
    probe(&a[..], &m[..]);
    probe(&a[1..], &m[..]);
    probe(&a.to_vec(), &m[1..].to_vec());
}

fn main() {
    let generator = &mut Generator::new(1);
    let [a, m] = [(); 2].map(|()| black_box(generator.word()));
    black_box((
        leaky_division(a, m),
        leaky_wide_division(black_box(a.into()), black_box(m.into())),
    ));
    match std::env::args().nth(1).as_deref() {
        Some("leaky-branch") => {
            _ = black_box(
                limbgcd::Workspace::new()
                    .mod_inverse(&secret::<4>(generator), &secret::<4>(generator)),
            )
        }
        Some("leaky-address") => {
            _ = black_box(black_box(&[0u8; 256])[secret::<1>(generator)[0] as usize % 256])
        }
        _ => {
            [
                width::<1>,
                width::<2>,
                width::<3>,
                width::<4>,
                width::<5>,
                width::<6>,
                width::<9>,
                width::<32>,
                width::<64>,
            ]
            .iter()
            .for_each(|run| run(generator));
            let [mut a, mut m] = [3, 7].map(U256::from_u8);
            [&mut a, &mut m].into_iter().for_each(|value| mark_secret(value.as_mut_words()));
            probe(&a, &m);
            probe(&BoxedUint::from(a), &BoxedUint::from(m));
            let vectors = limbgcd::internals::ct_uses_vectors();
            println!("ran the {} code", if vectors { "avx2" } else { "portable" });
        }
    }
}
