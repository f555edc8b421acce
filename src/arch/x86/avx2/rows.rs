//! The quadratic product, up to eight rows in one pass.

use core::arch::asm;

/// Row `$at` of a column, if there are so many. `$below` has the high limb of the row before it, and `$own`
/// this row's limb of the old window. The last row takes up both carries.
macro_rules! row {
    ($at:literal, $below:literal, $own:literal) => {
        concat!(
            concat!(".if {rows} > ", $at, "\n adox ", $below, ", ", $own, "\n"),
            concat!(
                "mulx ",
                $own,
                ", rax, [rsi + 8*",
                $at,
                "]\n adcx ",
                $below,
                ", rax\n .endif\n"
            ),
            concat!(".if {rows} == ", $at, " + 1\n mov eax, 0\n"),
            concat!("adox ", $own, ", rax\n adcx ", $own, ", rax\n .endif\n"),
        )
    };
}

/// Sets `len + ROWS` limbs at `out` to `long·m`, plus the first `len` of them if `ADDS`.
///
/// The registers from `r8` up hold a window `w`, and column i does `out[i] + B·w ← out[i] + w + long[i]·m`. The
/// low limbs of the products ride on the carry flag, and the old window on the overflow flag. The new window
/// fits, so no carry is left in either; and `cmp` starts both anew, without waiting for them.
///
/// That takes all thirteen registers that Rust lets assembly name. Borrowing `rbx` or `rbp` would hide the caller
/// from a profiler. So one pointer serves both `out` and `long`, and their distance and the end wait in vectors.
///
/// # Safety
/// The CPU must have BMI2 and ADX. `long` is not empty, `m` points to `ROWS` limbs, and `out` to as many as are set,
/// of which those that are added are initialised.
#[inline(always)]
unsafe fn pass<const ROWS: usize, const ADDS: bool>(out: *mut u64, long: &[u64], m: *const u64) {
    let distance = long.as_ptr().expose_provenance().wrapping_sub(out.addr());
    // SAFETY: the pointer runs over `len` limbs of `out`, and with the distance over those of `long`. Then `ROWS`
    // more limbs are written. The caller vouches for the rest.
    unsafe {
        asm!(
            ".irp at, 8, 9, 10, 11, 12, 13, 14, 15",
            r".if \at - 8 < {rows}", r"xor r\at, r\at", ".endif",
            ".endr",
            ".p2align 4\n2:\n movq rdx, {distance}\n mov rdx, [rdi + rdx]\n mov rcx, r8",
            ".if {adds}\n adox rcx, [rdi]\n .endif",
            "mulx r8, rax, [rsi]\n adcx rcx, rax\n mov [rdi], rcx",
            ".if {rows} == 1\n adc r8, 0\n .endif",
            row!(1, "r8", "r9"), row!(2, "r9", "r10"), row!(3, "r10", "r11"), row!(4, "r11", "r12"),
            row!(5, "r12", "r13"), row!(6, "r13", "r14"), row!(7, "r14", "r15"),
            "lea rdi, [rdi + 8]\n movq rax, {end}\n cmp rax, rdi\n jne 2b",
            ".irp at, 8, 9, 10, 11, 12, 13, 14, 15",
            r".if \at - 8 < {rows}", r"mov [rdi + 8*(\at - 8)], r\at", ".endif",
            ".endr",
            rows = const ROWS,
            adds = const { assert!(ROWS > 1 || !ADDS); ADDS as u8 },
            distance = in(xmm_reg) distance,
            end = in(xmm_reg) out.add(long.len()).addr(),
            inout("rdi") out => _,
            in("rsi") m,
            out("rcx") _, out("rdx") _,
            out("rax") _, out("r8") _, out("r9") _, out("r10") _, out("r11") _,
            out("r12") _, out("r13") _, out("r14") _, out("r15") _,
            options(nostack),
        );
    }
}

/// Sets as many limbs at `out` as both factors have to their product.
///
/// # Safety
/// The CPU must have BMI2 and ADX, and `out` must have room for them.
#[inline(never)]
pub(in crate::arch) unsafe fn product(out: *mut u64, long: &[u64], short: &[u64]) {
    assert!(!long.is_empty() && !short.is_empty());
    let (first, m) = ((short.len() - 1) % 8 + 1, short.as_ptr());
    // SAFETY: each pass takes the next limbs of `short`, and adds to limbs that the one before it has set. The
    // last one ends with the product. The caller vouches for the rest.
    unsafe {
        match first {
            1 => pass::<1, false>(out, long, m),
            2 => pass::<2, false>(out, long, m),
            3 => pass::<3, false>(out, long, m),
            4 => pass::<4, false>(out, long, m),
            5 => pass::<5, false>(out, long, m),
            6 => pass::<6, false>(out, long, m),
            7 => pass::<7, false>(out, long, m),
            _ => pass::<8, false>(out, long, m),
        }
        let mut done = first;
        while done < short.len() {
            pass::<8, true>(out.add(done), long, m.add(done));
            done += 8;
        }
    }
}
