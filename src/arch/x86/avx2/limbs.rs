//! Limb loops in assembly, since the compiler cannot keep a carry in a flag across iterations.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::arch::asm;

/// The step for the limb at a byte offset: `out[i] ± B·carry′ = x[i] ± (y[i] + carry)`, where B is 2^64. The
/// carry stays in its flag.
macro_rules! ripple_limb {
    ($instruction:literal, $out:literal, $at:literal) => {
        concat!(
            concat!("mov {t}, [{x} + ", $at, "]\n"),
            concat!($instruction, " {t}, [{y} + ", $at, "]\n"),
            concat!("mov [", $out, " + ", $at, "], {t}\n"),
        )
    };
}

/// Runs that on `$len` limbs from two pointers, and gives the carry. Single limbs come first, and then
/// blocks of four; `dec` leaves the carry alone. `$single` and `$block` advance `$out`, unless that is `x`.
macro_rules! ripple {
    ($instruction:literal, $x:expr, $y:expr, $len:expr, $out:literal, $single:literal, $block:literal, $($operand:tt)*) => {{
        let carry: u8;
        asm!(
            "test {singles}, {singles}\n jz 5f\n2:",
            ripple_limb!($instruction, $out, "0"),
            $single,
            "lea {x}, [{x} + 8]\n lea {y}, [{y} + 8]\n dec {singles}\n jnz 2b",
            "jmp 5f\n.p2align 4\n4:",
            ripple_limb!($instruction, $out, "0"),
            ripple_limb!($instruction, $out, "8"),
            ripple_limb!($instruction, $out, "16"),
            ripple_limb!($instruction, $out, "24"),
            $block,
            "lea {x}, [{x} + 32]\n lea {y}, [{y} + 32]\n5:\n dec {blocks}\n jns 4b",
            "setc {carry}",
            $($operand)*
            x = inout(reg) $x => _,
            y = inout(reg) $y => _,
            singles = inout(reg) $len % 4 => _,
            blocks = inout(reg) $len / 4 => _,
            t = out(reg) _,
            carry = out(reg_byte) carry,
            options(nostack),
        );
        carry != 0
    }};
}

macro_rules! ripples {
    ($in_place:ident, $appending:ident, $instruction:literal) => {
        #[inline]
        pub(in crate::arch) fn $in_place(x: &mut [u64], y: &[u64]) -> bool {
            let len = x.len().min(y.len());
            // SAFETY: the loops touch `len` limbs of each slice, and use baseline instructions.
            unsafe { ripple!($instruction, x.as_mut_ptr(), y.as_ptr(), len, "{x}", "", "",) }
        }

        #[cfg(feature = "alloc")]
        #[inline(always)]
        pub(in crate::arch) fn $appending(out: &mut Vec<u64>, x: &[u64], y: &[u64]) -> bool {
            let len = x.len().min(y.len());
            let end = out.spare_capacity_mut()[..len].as_mut_ptr();
            // SAFETY: the loops read `len` limbs of each slice, and write as many into the spare room that
            // `end` points to, which may then count as filled.
            unsafe {
                let carry = ripple!(
                    $instruction, x.as_ptr(), y.as_ptr(), len,
                    "{out}", "lea {out}, [{out} + 8]", "lea {out}, [{out} + 32]", out = inout(reg) end => _,
                );
                out.set_len(out.len() + len);
                carry
            }
        }
    };
}

ripples!(add, append_sum, "adc");
ripples!(sub, append_difference, "sbb");

/// Each loop of a product takes the step `x′[i] ± B·carry′ = x[i] ± (y[i]·m + carry)`, with `m` in `rdx`.
///
/// This start takes one limb and then two, if the lowest bits of the length in `rcx` ask for them. It leaves in `rcx`
/// the count of blocks of four. The product is summed in registers, and then goes into `x` by `$first` and
/// `$next`. The carry out of that joins `{carry}`, the limb that is owed to the next place.
macro_rules! product_start {
    ($first:literal, $next:literal) => {
        concat!(
            "xor {carry:e}, {carry:e}\n test cl, 1\n jz 2f\n mulx {carry}, {a}, [{y}]\n",
            concat!($first, " [{x}], {a}\n adc {carry}, 0\n add {x}, 8\n add {y}, 8\n"),
            "2:\n test cl, 2\n jz 3f\n",
            "mulx {c}, {a}, [{y}]\n add {a}, {carry}\n mulx {carry}, {b}, [{y} + 8]\n adc {b}, {c}\n adc {carry}, 0\n",
            concat!($first, " [{x}], {a}\n", $next, " [{x} + 8], {b}\n"),
            "adc {carry}, 0\n add {x}, 16\n add {y}, 16\n3:\n shr rcx, 2\n jz 6f\n",
        )
    };
}

/// The blocks in the same way, for CPUs that are slow with two chains of carries.
macro_rules! one_chain {
    ($first:literal, $next:literal) => {
        concat!(
            "clc\n.p2align 4\n4:\n",
            "mulx {c}, {a}, [{y}]\n adc {a}, {carry}\n mulx {d}, {b}, [{y} + 8]\n adc {b}, {c}\n",
            "mulx {high}, {c}, [{y} + 16]\n adc {c}, {d}\n mulx {carry}, {d}, [{y} + 24]\n adc {d}, {high}\n",
            concat!("adc {carry}, 0\n", $first, " [{x}], {a}\n", $next, " [{x} + 8], {b}\n"),
            concat!($next, " [{x} + 16], {c}\n", $next, " [{x} + 24], {d}\n"),
            "lea {x}, [{x} + 32]\n lea {y}, [{y} + 32]\n dec rcx\n jnz 4b\n adc {carry}, 0\n6:\n",
        )
    };
}

/// One limb on two chains: the product's own carries ride in the flag of `$own`, and those of the sum in
/// that of `$sum`. It takes the owed limb in `$from`, and passes one on in `$to`.
macro_rules! product_limb {
    ([$own:literal, $flip:literal, $sum:literal], $at:literal, $from:literal, $to:literal) => {
        concat!(
            concat!("mulx ", $to, ", {a}, [{y} + ", $at, "]\n", $own, " {a}, ", $from, "\n", $flip),
            concat!($sum, " {a}, [{x} + ", $at, "]\n mov [{x} + ", $at, "], {a}\n"),
        )
    };
}

/// The blocks on two chains, two to a round; an odd count starts in the middle of one. A difference is
/// x + !(y·m) + 1, so `$flip_carry` turns its carry flag over before and after.
macro_rules! two_chains {
    ($limb:tt, $flip_carry:literal) => {
        concat!(
            "shr rcx, 1\n jnc 7f\n inc rcx\n sub {x}, 32\n sub {y}, 32\n",
            concat!("xor {a:e}, {a:e}\n", $flip_carry, "jmp 8f\n"),
            concat!("7:\n xor {a:e}, {a:e}\n", $flip_carry, ".p2align 4\n4:\n"),
            product_limb!($limb, "0", "{carry}", "{b}"),
            product_limb!($limb, "8", "{b}", "{carry}"),
            product_limb!($limb, "16", "{carry}", "{b}"),
            product_limb!($limb, "24", "{b}", "{carry}"),
            "8:\n",
            product_limb!($limb, "32", "{carry}", "{b}"),
            product_limb!($limb, "40", "{b}", "{carry}"),
            product_limb!($limb, "48", "{carry}", "{b}"),
            product_limb!($limb, "56", "{b}", "{carry}"),
            "lea {x}, [{x} + 64]\n lea {y}, [{y} + 64]\n lea rcx, [rcx - 1]\n jrcxz 5f\n jmp 4b\n",
            concat!("5:\n adox {carry}, rcx\n", $flip_carry, "adcx {carry}, rcx\n6:\n"),
        )
    };
}

macro_rules! ripple_product {
    ($name:ident, $first:literal, $next:literal, $limb:tt, $flip_carry:literal) => {
        /// # Safety
        /// The CPU must have BMI2 and ADX.
        #[inline(always)]
        pub(in crate::arch) unsafe fn $name(chains: usize, x: &mut [u64], y: &[u64], m: u64) -> u64 {
            let (len, x, y) = (x.len().min(y.len()), x.as_mut_ptr(), y.as_ptr());
            let carry: u64;
            // SAFETY: the code touches `len` limbs of each slice; the caller vouches for the CPU.
            unsafe {
                if chains == 1 {
                    asm!(
                        product_start!($first, $next), one_chain!($first, $next),
                        x = inout(reg) x => _, y = inout(reg) y => _, carry = out(reg) carry,
                        a = out(reg) _, b = out(reg) _, c = out(reg) _, d = out(reg) _, high = out(reg) _,
                        inout("rcx") len => _, in("rdx") m, options(nostack),
                    );
                } else {
                    asm!(
                        product_start!($first, $next), two_chains!($limb, $flip_carry),
                        x = inout(reg) x => _, y = inout(reg) y => _, carry = out(reg) carry,
                        a = out(reg) _, b = out(reg) _, c = out(reg) _,
                        inout("rcx") len => _, in("rdx") m, options(nostack),
                    );
                }
            }
            carry
        }
    };
}

ripple_product!(add_mul, "add", "adc", ["adcx", "", "adox"], "");
ripple_product!(sub_mul, "sub", "sbb", ["adox", "not {a}\n", "adcx"], "cmc\n");

/// Each round sets `x′[i] + B·first′ = m₀·x[i] + m₁·y[i] + first` and `y′[i] + B·second′ = m₂·x[i] + m₃·y[i] + second`.
/// With `COMPLEMENT`, `m[1]` and `m[2]` multiply the complements of their limbs.
///
/// # Safety
/// The CPU must have BMI2.
#[inline(always)]
pub(in crate::arch) unsafe fn mix<const COMPLEMENT: bool>(
    x: &mut [u64],
    y: &mut [u64],
    m: &[u64; 4],
    [mut first, mut second]: [u64; 2],
) -> [u64; 2] {
    let len = x.len().min(y.len());
    if len == 0 {
        return [first, second];
    }
    // SAFETY: the index runs from −len to −1 against pointers `len` limbs into each slice. The
    // caller vouches for the CPU.
    unsafe {
        asm!(
            ".p2align 4",
            "2:",
            "mov rdx, [{x} + 8*{i}]",
            "mulx {high0}, {low}, {m0}",
            ".if {complement}", "not rdx", ".endif",
            "add {low}, {first}",
            "mulx {high1}, {first}, {m2}",
            "adc {high0}, 0",
            "add {first}, {second}",
            "adc {high1}, 0",
            "mov rdx, [{y} + 8*{i}]",
            "mulx {second}, rdx, {m3}",
            "add {first}, rdx",
            "mov rdx, [{y} + 8*{i}]",
            ".if {complement}", "not rdx", ".endif",
            "adc {second}, {high1}",
            "mov [{y} + 8*{i}], {first}",
            "mulx {first}, rdx, {m1}",
            "add {low}, rdx",
            "adc {first}, {high0}",
            "mov [{x} + 8*{i}], {low}",
            "inc {i}",
            "jnz 2b",
            complement = const COMPLEMENT as u8,
            x = in(reg) x.as_mut_ptr().add(len),
            y = in(reg) y.as_mut_ptr().add(len),
            m0 = in(reg) m[0],
            m1 = in(reg) m[1],
            m2 = in(reg) m[2],
            m3 = in(reg) m[3],
            i = inout(reg) len.wrapping_neg() => _,
            first = inout(reg) first,
            second = inout(reg) second,
            high0 = out(reg) _,
            high1 = out(reg) _,
            low = out(reg) _,
            out("rdx") _,
            options(nostack),
        );
    }
    [first, second]
}

/// The portable loop, which the compiler makes into wider vectors.
#[target_feature(enable = "avx2")]
pub(in crate::arch) fn funnel(out: &mut [u64], x: &[u64], count: u32) {
    crate::arch::portable::limbs::funnel(out, x, count);
}

/// It needs only baseline instructions.
#[inline(always)]
pub(in crate::arch) fn divide(low: u64, high: u64, y: u64) -> (u64, u64) {
    assert!(high < y);
    let (quotient, rest);
    // SAFETY: the high half of the dividend is below the divisor, so `div` cannot fault.
    unsafe {
        asm!(
            "div {y}",
            y = in(reg) y,
            inout("rax") low => quotient,
            inout("rdx") high => rest,
            options(pure, nomem, nostack),
        );
    }
    (quotient, rest)
}
