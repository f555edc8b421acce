//! An operator allocates only its result.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use limbgcd::testing::Generator;
use num_rational::BigRational;

thread_local!(static COUNT: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: it passes each call on as it is.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        COUNT.set(COUNT.get() + 1);
        // SAFETY: the caller has met the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: it came from `alloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static COUNTING: Counting = Counting;

/// Those of its second run, since a thread keeps the scratch of the first.
fn allocations<R>(job: impl Fn() -> R) -> usize {
    job();
    COUNT.set(0);
    job();
    COUNT.get()
}

#[test]
#[cfg_attr(not(feature = "std"), ignore = "only with `std` is scratch kept")]
fn only_the_result_is_allocated() {
    let mut generator = Generator::new(1);
    for bits in [100, 200, 1000, 4096, 20_000] {
        let [x, y] = [(); 2].map(|()| {
            BigRational::new(generator.natural(bits).into(), generator.natural(bits).into())
        });
        let counts = [
            allocations(|| &x + &y),
            allocations(|| &x / &y),
            allocations(|| &x * y.numer()),
            allocations(|| x < y),
        ];
        assert_eq!(counts, [2, 2, 2, 0], "{bits} bits");
    }
}
