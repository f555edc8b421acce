//! Checks that the constant-time functions leave no secret on the stack: below the caller's frame, it must come out
//! the same for all operands. `scripts/check constant-time` drives it. The variable-time inverse is the control.

use std::hint::black_box;
use std::process::ExitCode;

use limbgcd::ct::{self, Modulus, Secret};
use limbgcd::testing::Generator;

const WORDS: usize = 1 << 13;

/// Calls `function` on zeroed stack, and copies that to `left`. The result stays in this frame.
#[cfg(target_arch = "x86_64")]
#[inline(never)]
fn call<A: ?Sized, B: ?Sized, R>(function: fn(&A, &B) -> R, a: &A, b: &B, left: &mut [u64; WORDS]) {
    use std::arch::asm;
    let function = black_box(function);
    // SAFETY: without the option `nostack`, assembly may use the stack below its pointer. A main thread's has room.
    unsafe {
        asm!("lea rdi, [rsp - 8*{}]", "rep stosq", const WORDS, out("rdi") _, inout("rcx") WORDS => _, in("rax") 0);
    }
    let result = function(a, b);
    // SAFETY: as above, and `left` has so many words.
    unsafe {
        asm!("lea rsi, [rsp - 8*{}]", "rep movsq", const WORDS, out("rsi") _, inout("rcx") WORDS => _, inout("rdi") left.as_mut_ptr() => _);
    }
    black_box(&result);
}

#[cfg(not(target_arch = "x86_64"))]
fn call<A: ?Sized, B: ?Sized, R>(_: fn(&A, &B) -> R, _: &A, _: &B, _: &mut [u64; WORDS]) {
    unimplemented!("the stack is read by assembly for x86-64");
}

/// The words of the stack that depend on the operands. `run` gets those at the same addresses each time.
fn telling<const N: usize>(run: impl Fn(&[u64; N], &[u64; N], &mut [u64; WORDS])) -> usize {
    const ROUNDS: usize = 12;
    let (mut operands, mut left) = (Box::new([[0; N]; 2]), Box::new([0; WORDS]));
    let mut generator = Generator::new(1);
    let cases =
        Vec::from_iter((0..ROUNDS).map(|_| [(); 2].map(|()| [(); N].map(|()| generator.word()))));
    let (cases, mut all) = (black_box(cases.repeat(3)), Vec::with_capacity(3 * ROUNDS));
    for case in &cases {
        *operands = *case;
        run(&operands[0], &operands[1], &mut left);
        all.push(left.to_vec());
    }
    // The first calls choose the back end and settle the heap. A function may save a register of its caller, which can
    // count the rounds. But that, unlike a secret, does not repeat with the operands.
    let all = &all[ROUNDS..];
    let (first, again) = all.split_at(ROUNDS);
    let repeats = |&at: &usize| first.iter().zip(again).all(|(a, b)| a[at] == b[at]);
    (0..WORDS).filter(|&at| all.iter().any(|it| it[at] != all[0][at])).filter(repeats).count()
}

fn count<const N: usize, T: Secret + ?Sized>(view: fn(&[u64; N]) -> &T) -> usize {
    macro_rules! of {
        ($($function:expr),*) => { 0 $(+ telling(|a, m, left| call($function, view(a), view(m), left)))* };
    }
    macro_rules! under_modulus {
        ($($function:expr),*) => { 0 $(+ telling(|a, m, left| call($function, &Modulus::new(view(m)), view(a), left)))* };
    }
    of!(ct::gcd, ct::lcm, ct::inverse, ct::inverse_odd, ct::jacobi, |a, _| Modulus::new(a))
        + under_modulus!(Modulus::inverse, Modulus::inverse_odd, Modulus::jacobi)
        + under_modulus!(|modulus, a| modulus.divide(a, a), |modulus, _| modulus.clone())
        + of!(|a, _| {
            let mut bytes = zeroize::Zeroizing::new([0; 512]);
            ct::to_be_bytes(a, &mut *bytes)
        })
}

fn width<const N: usize>() -> usize {
    let from_bytes = telling::<N>(|a, _, left| {
        let bytes = Vec::from_iter(a.iter().flat_map(|limb| limb.to_le_bytes()));
        call(|bytes, ()| ct::from_le_bytes::<[u64; N]>(bytes), &bytes[..], &(), left);
    });
    from_bytes + count::<N, [u64; N]>(|it| it) + count::<N, [u64]>(|it| it)
}

fn main() -> ExitCode {
    let found =
        [width::<1>(), width::<4>(), width::<5>(), width::<6>(), width::<16>(), width::<64>()];
    let control = telling::<4>(|a, m, left| call(limbgcd::fixed::inverse, a, m, left));
    println!("stack: words of secrets left at six widths: {found:?}; by the control: {control}");
    ExitCode::from(u8::from(found != [0; 6] || control == 0))
}
