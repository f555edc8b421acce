//! Limb loops in assembly, since the compiler cannot keep a carry in the flags from limb to limb.

use core::arch::asm;

/// `{singles}` times the code for one limb, then `{blocks}` times that for a block. Counting leaves
/// the flags alone.
macro_rules! limb_loop {
    ($single:expr, $block:expr) => {
        concat!(
            "cbz {singles}, 3f\n2:\n",
            $single,
            "sub {singles}, {singles}, #1\n cbnz {singles}, 2b\n3:\n cbz {blocks}, 5f\n4:\n",
            $block,
            "sub {blocks}, {blocks}, #1\n cbnz {blocks}, 4b\n5:\n",
        )
    };
}

macro_rules! load_four {
    () => {
        "ldp {x0}, {x1}, [{x}]\n ldp {x2}, {x3}, [{x}, #16]
         ldp {y0}, {y1}, [{y}]\n ldp {y2}, {y3}, [{y}, #16]\n add {y}, {y}, #32\n"
    };
}

macro_rules! store_four {
    () => {
        "stp {x0}, {x1}, [{x}]\n stp {x2}, {x3}, [{x}, #16]\n add {x}, {x}, #32\n"
    };
}

/// One chain of carries through four limbs of `x`.
macro_rules! chain {
    ($first:literal, $next:literal, $a:literal, $b:literal, $c:literal, $d:literal) => {
        concat!(
            concat!($first, " {x0}, {x0}, ", $a, "\n", $next, " {x1}, {x1}, ", $b, "\n"),
            concat!($next, " {x2}, {x2}, ", $c, "\n", $next, " {x3}, {x3}, ", $d, "\n"),
        )
    };
}

/// Runs a loop in blocks of four over the common length of `$x` and `$y`.
macro_rules! in_fours {
    ($x:ident, $y:ident, $code:expr, $($operands:tt)*) => {{
        let len = $x.len().min($y.len());
        // SAFETY: the loop touches `len` limbs of each slice, by baseline instructions.
        unsafe {
            asm!(
                $code,
                $($operands)*
                x = inout(reg) $x.as_mut_ptr() => _,
                y = inout(reg) $y.as_ptr() => _,
                singles = inout(reg) len % 4 => _,
                blocks = inout(reg) len / 4 => _,
                x0 = out(reg) _, x1 = out(reg) _, x2 = out(reg) _, x3 = out(reg) _,
                y0 = out(reg) _, y1 = out(reg) _, y2 = out(reg) _, y3 = out(reg) _,
                options(nostack),
            );
        }
    }};
}

/// Defines a sum or a difference, and the same with a product. A limb's step is
/// `x′[i] ± B·carry′ = x[i] ± (y[i]·m + carry)`, where B is 2^64, and m is 1 in the former.
///
/// `$first` starts a chain of carries,
/// `$next` goes on with it, and `$over` is the condition that it ends in a carry.
macro_rules! ripples {
    ($plain:ident, $product:ident, $first:literal, $next:literal, $over:literal) => {
        #[inline]
        pub(in crate::arch) fn $plain(x: &mut [u64], y: &[u64]) -> bool {
            let carry: u64;
            in_fours!(
                x,
                y,
                concat!(
                    concat!($first, " xzr, xzr, xzr\n"),
                    limb_loop!(
                        concat!(
                            "ldr {x0}, [{x}]\n ldr {y0}, [{y}], #8\n",
                            concat!($next, " {x0}, {x0}, {y0}\n str {x0}, [{x}], #8\n"),
                        ),
                        concat!(
                            load_four!(),
                            chain!($next, $next, "{y0}", "{y1}", "{y2}", "{y3}"),
                            store_four!(),
                        )
                    ),
                    concat!("cset {carry}, ", $over),
                ),
                carry = out(reg) carry,
            );
            carry != 0
        }

        #[inline]
        pub(in crate::arch) fn $product(x: &mut [u64], y: &[u64], m: u64) -> u64 {
            let mut carry = 0;
            // The low halves go first, so that only the second chain waits for the block before.
            in_fours!(
                x,
                y,
                limb_loop!(
                    concat!(
                        "ldr {x0}, [{x}]\n ldr {y0}, [{y}], #8\n",
                        "mul {l0}, {y0}, {m}\n umulh {y0}, {y0}, {m}\n",
                        concat!($first, " {x0}, {x0}, {l0}\n cinc {y0}, {y0}, ", $over, "\n"),
                        concat!($first, " {x0}, {x0}, {carry}\n cinc {carry}, {y0}, ", $over, "\n"),
                        "str {x0}, [{x}], #8\n",
                    ),
                    concat!(
                        load_four!(),
                        "mul {l0}, {y0}, {m}\n mul {l1}, {y1}, {m}\n",
                        "mul {l2}, {y2}, {m}\n mul {l3}, {y3}, {m}\n",
                        "umulh {y3}, {y3}, {m}\n umulh {y0}, {y0}, {m}\n",
                        "umulh {y1}, {y1}, {m}\n umulh {y2}, {y2}, {m}\n",
                        chain!($first, $next, "{l0}", "{l1}", "{l2}", "{l3}"),
                        concat!("cinc {y3}, {y3}, ", $over, "\n"),
                        chain!($first, $next, "{carry}", "{y0}", "{y1}", "{y2}"),
                        concat!("cinc {carry}, {y3}, ", $over, "\n"),
                        store_four!(),
                    )
                ),
                m = in(reg) m,
                carry = inout(reg) carry,
                l0 = out(reg) _, l1 = out(reg) _, l2 = out(reg) _, l3 = out(reg) _,
            );
            carry
        }
    };
}

ripples!(add, add_mul, "adds", "adcs", "hs");
ripples!(sub, sub_mul, "subs", "sbcs", "lo");

/// Sets `$low` and `$high` to `$m` times `$own`, plus `$n` times `$other` or its complement. That is
/// below 2^127.
macro_rules! two_products {
    ($low:literal, $high:literal, $m:literal, $own:literal, $n:literal, $other:literal) => {
        concat!(
            concat!("mul ", $low, ", ", $m, ", ", $own, "\n"),
            concat!("umulh ", $high, ", ", $m, ", ", $own, "\n"),
            concat!(".if {complement}\n mvn {u}, ", $other, "\n"),
            concat!("mul {t}, ", $n, ", {u}\n umulh {u}, ", $n, ", {u}\n .else\n"),
            concat!("mul {t}, ", $n, ", ", $other, "\n"),
            concat!("umulh {u}, ", $n, ", ", $other, "\n .endif\n"),
            concat!("adds ", $low, ", ", $low, ", {t}\n adc ", $high, ", ", $high, ", {u}\n"),
        )
    };
}

/// One limb of a result of `mix`, or two, to the pointer `$to`.
macro_rules! mix_row {
    ($to:literal, $carry:literal, $m:literal, $n:literal, [$own:literal, $other:literal]) => {
        concat!(
            two_products!("{l0}", "{h0}", $m, $own, $n, $other),
            concat!("adds {l0}, {l0}, ", $carry, "\n adc ", $carry, ", {h0}, xzr\n"),
            concat!("str {l0}, [", $to, "], #8\n"),
        )
    };
    (
        $to:literal, $carry:literal, $m:literal, $n:literal,
        [$own:literal, $other:literal], [$next_own:literal, $next_other:literal]
    ) => {
        concat!(
            two_products!("{l0}", "{h0}", $m, $own, $n, $other),
            two_products!("{l1}", "{h1}", $m, $next_own, $n, $next_other),
            concat!("adds {l0}, {l0}, ", $carry, "\n adcs {l1}, {l1}, {h0}\n"),
            concat!("adc ", $carry, ", {h1}, xzr\n stp {l0}, {l1}, [", $to, "], #16\n"),
        )
    };
}

/// Each limb's step is `x′[i] + B·first′ = m₀·x[i] + m₁·y[i] + first` and `y′[i] + B·second′ = m₂·x[i] + m₃·y[i] + second`.
/// With `COMPLEMENT`, `m[1]` and `m[2]` multiply the complements of their limbs.
#[inline(always)]
pub(in crate::arch) fn mix<const COMPLEMENT: bool>(
    x: &mut [u64],
    y: &mut [u64],
    m: &[u64; 4],
    [mut first, mut second]: [u64; 2],
) -> [u64; 2] {
    let len = x.len().min(y.len());
    // SAFETY: the loop touches `len` limbs of each slice, by baseline instructions.
    unsafe {
        asm!(
            limb_loop!(
                concat!(
                    "ldr {x0}, [{x}]\n ldr {y0}, [{y}]\n",
                    mix_row!("{x}", "{first}", "{m0}", "{m1}", ["{x0}", "{y0}"]),
                    mix_row!("{y}", "{second}", "{m3}", "{m2}", ["{y0}", "{x0}"]),
                ),
                concat!(
                    "ldp {x0}, {x1}, [{x}]\n ldp {y0}, {y1}, [{y}]\n",
                    mix_row!("{x}", "{first}", "{m0}", "{m1}", ["{x0}", "{y0}"], ["{x1}", "{y1}"]),
                    mix_row!("{y}", "{second}", "{m3}", "{m2}", ["{y0}", "{x0}"], ["{y1}", "{x1}"]),
                )
            ),
            complement = const COMPLEMENT as u8,
            x = inout(reg) x.as_mut_ptr() => _,
            y = inout(reg) y.as_mut_ptr() => _,
            singles = inout(reg) len % 2 => _,
            blocks = inout(reg) len / 2 => _,
            m0 = in(reg) m[0], m1 = in(reg) m[1], m2 = in(reg) m[2], m3 = in(reg) m[3],
            first = inout(reg) first,
            second = inout(reg) second,
            x0 = out(reg) _, x1 = out(reg) _, y0 = out(reg) _, y1 = out(reg) _,
            l0 = out(reg) _, l1 = out(reg) _, h0 = out(reg) _, h1 = out(reg) _,
            t = out(reg) _, u = out(reg) _,
            options(nostack),
        );
    }
    [first, second]
}
