//! A short set of answers that reaches every kernel, for builds that the whole suite would take too
//! long on, or cannot make.

#[path = "../../tests/suite/float_state.rs"]
mod float_state;
#[path = "../../tests/suite/symbol.rs"]
mod symbol;

/// The answers say nothing about a back end unless it ran.
#[test]
fn the_back_end_is_the_one_that_was_asked_for() {
    let current = limbgcd::Backend::current().to_string();
    assert_eq!(std::env::var("EXPECTED_BACKEND").as_ref().unwrap_or(&current), &current);
}

/// The allocator runs inside a call on slices, and so can see the bit.
#[cfg(target_arch = "aarch64")]
mod data_independent_timing {
    use std::alloc::{GlobalAlloc, Layout, System};
    use std::arch::asm;
    use std::cell::Cell;

    thread_local! {
        /// While it is some: how many allocations saw the bit clear, and how many saw it set.
        static SEEN: Cell<Option<[u32; 2]>> = const { Cell::new(None) };
    }

    fn bit() -> usize {
        let register: usize;
        // SAFETY: the test has made sure that the CPU has this register.
        unsafe { asm!("mrs {}, s3_3_c4_c2_5", out(reg) register) };
        register >> 24 & 1
    }

    /// qemu before version 8 has the register, and leaves it out of the capabilities that a program asks for.
    #[unsafe(no_mangle)]
    extern "C" fn getauxval(kind: u64) -> u64 {
        unsafe extern "C" {
            safe fn __getauxval(kind: u64) -> u64;
        }
        const AT_HWCAP: u64 = 16;
        let features: u64;
        // SAFETY: Linux and qemu let any program read this register.
        unsafe { asm!("mrs {}, id_aa64pfr0_el1", out(reg) features) };
        __getauxval(kind) | u64::from(kind == AT_HWCAP && features >> 48 & 15 > 0) << 24
    }

    struct Watching;

    #[global_allocator]
    static ALLOCATOR: Watching = Watching;

    // SAFETY: every request goes unchanged to the system allocator.
    unsafe impl GlobalAlloc for Watching {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            if let Some(mut seen) = SEEN.get() {
                seen[bit()] += 1;
                SEEN.set(Some(seen));
            }
            // SAFETY: the caller has met the same contract.
            unsafe { System.alloc(layout) }
        }

        unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
            // SAFETY: the block came from `System.alloc` with this layout.
            unsafe { System.dealloc(block, layout) }
        }
    }

    #[test]
    fn it_is_set_during_each_call_and_then_as_it_was() {
        use limbgcd::ct;
        assert!(std::arch::is_aarch64_feature_detected!("dit"));
        let (a, m) = (&[5, 6][..], &[9, 8][..]);
        for before in [1, 0] {
            // SAFETY: the CPU has this register, whose one bit changes no result.
            unsafe { asm!("msr s3_3_c4_c2_5, {}", in(reg) before << 24) };
            SEEN.set(Some([0; 2]));
            _ = (
                ct::gcd(a, m),
                ct::lcm(a, m),
                ct::inverse(a, m),
                ct::inverse_odd(a, m),
                ct::jacobi(a, m),
            );
            let modulus = ct::Modulus::new(m);
            _ = (
                modulus.inverse(a),
                modulus.inverse_odd(a),
                modulus.divide(a, a),
                modulus.jacobi(a),
            );
            _ = (ct::from_be_bytes::<Vec<u64>>(&[1]), ct::to_le_bytes(a, &mut [0; 16]));
            assert!(matches!(SEEN.take(), Some([0, 1..=u32::MAX])) && bit() == before);
        }
    }
}

#[path = "../../tests/suite/many_oracle.rs"]
mod many_oracle;

#[test]
fn many_pairs_at_once() {
    let mut generator = limbgcd::testing::Generator::new(1);
    for bits in [20, 32, 50, 64, 100, 128, 250, 570].into_iter().cycle().take(32).chain([2040; 2]) {
        let [a, b] = many_oracle::drawn(&mut generator, bits);
        many_oracle::check([&a, &b]);
    }
}
