//! Limb loops in assembly, since the compiler cannot keep a carry in a flag across iterations.
//! Their contracts are in `kernels`.

use core::arch::asm;

use crate::arch::generation::Generation;

/// A loop over `rcx` single limbs and then `{blocks}` blocks of four, which leaves the flags to
/// `$limb`: that macro gives the code for the limb at a byte offset from `{x}` and `{y}`. It may take
/// a limb in from one register and pass one on in another; `$restore` moves that back to the first.
macro_rules! limb_loop {
    ($limb:ident, $with:literal, $restore:literal) => {
        concat!(
            "jrcxz 3f\n2:\n",
            $limb!($with, "0", "{carry}", "{high}"),
            $restore,
            "lea {x}, [{x} + 8]\n lea {y}, [{y} + 8]\n lea rcx, [rcx - 1]\n",
            "jrcxz 3f\n jmp 2b\n",
            "3:\n mov rcx, {blocks}\n jmp 5f\n.p2align 4\n4:\n",
            $limb!($with, "0", "{carry}", "{high}"),
            $limb!($with, "8", "{high}", "{carry}"),
            $limb!($with, "16", "{carry}", "{high}"),
            $limb!($with, "24", "{high}", "{carry}"),
            "lea {x}, [{x} + 32]\n lea {y}, [{y} + 32]\n lea rcx, [rcx - 1]\n",
            "5:\n jrcxz 6f\n jmp 4b\n6:\n",
        )
    };
}

macro_rules! ripple_limb {
    ($instruction:literal, $at:literal, $from:literal, $to:literal) => {
        concat!(
            concat!("mov {t}, [{x} + ", $at, "]\n"),
            concat!($instruction, " {t}, [{y} + ", $at, "]\n"),
            concat!("mov [{x} + ", $at, "], {t}\n"),
        )
    };
}

macro_rules! ripple {
    ($name:ident, $instruction:literal) => {
        #[inline]
        pub(in crate::arch) fn $name(x: &mut [u64], y: &[u64]) -> bool {
            let len = x.len().min(y.len());
            let carry: u8;
            // SAFETY: the loop touches `len` limbs of each slice, and uses baseline instructions.
            unsafe {
                asm!(
                    "xor {t:e}, {t:e}",
                    limb_loop!(ripple_limb, $instruction, ""),
                    "setc {carry}",
                    x = inout(reg) x.as_mut_ptr() => _,
                    y = inout(reg) y.as_ptr() => _,
                    blocks = in(reg) len / 4,
                    t = out(reg) _,
                    carry = out(reg_byte) carry,
                    inout("rcx") len % 4 => _,
                    options(nostack),
                );
            }
            carry != 0
        }
    };
}

ripple!(add, "adc");
ripple!(sub, "sbb");

// The product's own carries ride in OF and those of the sum in CF. A difference is x + !(y·m) + 1,
// so its CF is set for no borrow.
macro_rules! product_limb {
    ($flip:literal, $at:literal, $from:literal, $to:literal) => {
        concat!(
            concat!("mulx ", $to, ", {low}, [{y} + ", $at, "]\n"),
            concat!("adox {low}, ", $from, "\n"),
            $flip,
            concat!("adcx {low}, [{x} + ", $at, "]\n"),
            concat!("mov [{x} + ", $at, "], {low}\n"),
        )
    };
}

/// The same on one chain of carries. One, two or four limbs of the product are summed in registers, and
/// then go into `x` by `$first` and `$next`. The carry out of that joins the next sum.
macro_rules! product_blocks {
    ($first:literal, $next:literal) => {
        concat!(
            "test {len:l}, 1\n jz 2f\n mulx {carry}, {a}, [{y}]\n",
            concat!($first, " [{x}], {a}\n adc {carry}, 0\n add {x}, 8\n add {y}, 8\n"),
            "2:\n test {len:l}, 2\n jz 3f\n",
            "mulx {c}, {a}, [{y}]\n add {a}, {carry}\n mulx {carry}, {b}, [{y} + 8]\n adc {b}, {c}\n adc {carry}, 0\n",
            concat!($first, " [{x}], {a}\n", $next, " [{x} + 8], {b}\n"),
            "adc {carry}, 0\n add {x}, 16\n add {y}, 16\n",
            "3:\n shr {len}, 2\n jz 5f\n clc\n.p2align 4\n4:\n",
            "mulx {c}, {a}, [{y}]\n adc {a}, {carry}\n mulx {d}, {b}, [{y} + 8]\n adc {b}, {c}\n",
            "mulx {high}, {c}, [{y} + 16]\n adc {c}, {d}\n mulx {carry}, {d}, [{y} + 24]\n adc {d}, {high}\n",
            concat!("adc {carry}, 0\n", $first, " [{x}], {a}\n", $next, " [{x} + 8], {b}\n"),
            concat!($next, " [{x} + 16], {c}\n", $next, " [{x} + 24], {d}\n"),
            "lea {x}, [{x} + 32]\n lea {y}, [{y} + 32]\n dec {len}\n jnz 4b\n adc {carry}, 0\n5:\n",
        )
    };
}

macro_rules! ripple_product {
    ($name:ident, $flip:literal, $flip_carry:literal, $first:literal, $next:literal) => {
        /// # Safety
        /// The CPU must have BMI2 and ADX.
        #[inline(always)]
        pub(in crate::arch) unsafe fn $name(generation: Generation, x: &mut [u64], y: &[u64], m: u64) -> u64 {
            let len = x.len().min(y.len());
            let carry: u64;
            if generation == Generation::OldAmd {
                // SAFETY: the code touches `len` limbs of each slice; the caller vouches for the CPU.
                unsafe {
                    asm!(
                        product_blocks!($first, $next),
                        x = inout(reg) x.as_mut_ptr() => _,
                        y = inout(reg) y.as_ptr() => _,
                        len = inout(reg) len => _,
                        carry = inout(reg) 0u64 => carry,
                        a = out(reg) _, b = out(reg) _, c = out(reg) _, d = out(reg) _, high = out(reg) _,
                        in("rdx") m,
                        options(nostack),
                    );
                }
                return carry;
            }
            // SAFETY: the loop touches `len` limbs of each slice; the caller vouches for the CPU.
            unsafe {
                asm!(
                    "xor {carry:e}, {carry:e}",
                    $flip_carry,
                    limb_loop!(product_limb, $flip, "mov {carry}, {high}\n"),
                    "adox {carry}, rcx",
                    $flip_carry,
                    "adcx {carry}, rcx",
                    x = inout(reg) x.as_mut_ptr() => _,
                    y = inout(reg) y.as_ptr() => _,
                    blocks = in(reg) len / 4,
                    carry = out(reg) carry,
                    high = out(reg) _,
                    low = out(reg) _,
                    inout("rcx") len % 4 => _,
                    in("rdx") m,
                    options(nostack),
                );
            }
            carry
        }
    };
}

ripple_product!(add_mul, "", "", "add", "adc");
ripple_product!(sub_mul, "not {low}\n", "cmc", "sub", "sbb");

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
    crate::arch::portable::funnel(out, x, count);
}
