//! What a call allocates, under a counting allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use limbgcd::internals::Setup;
use limbgcd::testing::{Generator, Shape};
use limbgcd::{Int, Workspace};

thread_local! {
    static CALLS: Cell<usize> = const { Cell::new(0) };
    static HELD: Cell<isize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes unchanged to the system allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        CALLS.set(CALLS.get() + 1);
        HELD.set(HELD.get() + layout.size().cast_signed());
        // SAFETY: the caller has met the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size().cast_signed());
        // SAFETY: the block came from `System.alloc` with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn counted<R>(job: impl FnOnce() -> R) -> (R, usize) {
    let before = CALLS.get();
    let result = job();
    (result, CALLS.get() - before)
}

#[test]
fn up_to_4096_bits_only_the_results_are_allocated() {
    let mut generator = Generator::new(1);
    // An `Int` of up to two limbs takes no block.
    let blocks = |values: &[&Int]| values.iter().filter(|value| value.limbs().len() > 2).count();
    for round in 0..3000 {
        let (a, b) = if round % 4 == 0 {
            generator.pair(Shape::ALL[round / 4 % Shape::ALL.len()], 4096)
        } else {
            generator.any_pair(4096)
        };
        if a.bits().max(b.bits()) > 4096 {
            continue;
        }
        // A fresh thread has kept no memory that could hide an allocation.
        let check = || {
            let (gcd, calls) = counted(|| limbgcd::gcd(&a, &b));
            assert_eq!(calls, blocks(&[&gcd]), "gcd of {a:#x}, {b:#x}");
            let (lcm, calls) = counted(|| limbgcd::lcm(&a, &b));
            assert_eq!(calls, blocks(&[&lcm]), "lcm of {a:#x}, {b:#x}");
            let (found, calls) = counted(|| limbgcd::xgcd(&a, &b));
            assert_eq!(calls, blocks(&[&found.gcd, &found.x, &found.y]), "xgcd of {a:#x}, {b:#x}");
            let (inverse, calls) = counted(|| limbgcd::mod_inverse(&a, &b));
            assert_eq!(calls, blocks(&[&inverse.unwrap_or_default()]), "inverse of {a:#x}, {b:#x}");
        };
        std::thread::scope(|scope| {
            scope.spawn(|| Setup::tuned().for_each(|setup| setup.run(check)));
        });
    }
}

#[test]
fn a_warm_workspace_allocates_nothing() {
    let mut generator = Generator::new(2);
    for (setup, bits) in Setup::tuned()
        .flat_map(|setup| [64, 256, 4096, 10_000, 30_000, 65_536].map(|bits| (setup, bits)))
    {
        let mut workspace = setup.run(Workspace::new);
        let (a, b) = generator.pair(Shape::Random, bits);
        assert!(setup.run(|| counted(|| workspace.gcd(a.limbs(), b.limbs()).len())).1 > 0);
        for &shape in Shape::ALL {
            let (a, b) = generator.pair(shape, bits);
            let (a, b) = (a.limbs(), b.limbs());
            let all = || {
                (
                    workspace.gcd(a, b).len(),
                    workspace.lcm(a, b).len(),
                    workspace.xgcd(a, b).gcd.len(),
                    workspace.mod_inverse(a, b).is_some(),
                )
            };
            assert_eq!(setup.run(|| counted(all)).1, 0, "{shape:?} at {bits} bits under {setup:?}");
        }
    }
}

#[test]
fn a_huge_call_leaves_at_most_a_mebibyte_behind() {
    let before = HELD.get();
    for bits in [100_000, 200_000, 900_000] {
        let (a, b) = Generator::new(3).pair(Shape::Random, bits);
        assert_eq!(limbgcd::xgcd(&a, &b).gcd, limbgcd::gcd(&a, &b));
    }
    assert!(HELD.get() - before <= 1 << 20);
}
