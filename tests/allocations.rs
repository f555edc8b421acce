//! What a call allocates, under a counting allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use limbgcd::internals::Setup;
use limbgcd::rings::{Multivariate, Polynomial};
use limbgcd::testing::{Generator, Shape};
use limbgcd::{Algorithm, Int, Workspace, ct, theory};

thread_local! {
    static CALLS: Cell<usize> = const { Cell::new(0) };
    static REQUESTED: Cell<usize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
    static HELD: Cell<isize> = const { Cell::new(0) };
    /// While it is some: the blocks that were freed with anything but zeros in them.
    static UNWIPED: Cell<Option<usize>> = const { Cell::new(None) };
}

struct Counting;

// SAFETY: every request goes unchanged to the system allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        CALLS.set(CALLS.get() + 1);
        REQUESTED.set(REQUESTED.get() + layout.size());
        HELD.set(HELD.get() + layout.size().cast_signed());
        PEAK.set(PEAK.get().max(HELD.get()));
        // SAFETY: the caller has met the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size().cast_signed());
        if let Some(count) = UNWIPED.get() {
            // SAFETY: the block is still allocated, and `unwiped` is only given jobs that fill theirs.
            let bytes = unsafe { std::slice::from_raw_parts(pointer, layout.size()) };
            UNWIPED.set(Some(count + usize::from(bytes.iter().any(|&byte| byte != 0))));
        }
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
fn up_to_4096_bits_only_the_results_are_allocated_after_a_threads_first_call() {
    let mut generator = Generator::new(1);
    let (a, b) = generator.pair(Shape::Random, 4096);
    assert!(counted(|| limbgcd::is_coprime(&(a * Int::from(2) + Int::from(1)), &b)).1 > 0);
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
        Setup::tuned().for_each(|setup| setup.run(check));
    }
}

#[test]
fn many_arrays_or_words_need_no_heap() {
    let mut generator = Generator::new(1);
    let [a, b] = [(); 2].map(|()| [(); 100].map(|()| [(); 3].map(|()| generator.word())));
    let (mut gcds, mut symbols, mut words) = ([[0; 3]; 100], [None; 100], [0; 300]);
    let all = || {
        limbgcd::fixed::gcd_many(&a, &b, &mut gcds)?;
        limbgcd::fixed::jacobi_many(&a, &b, &mut symbols)?;
        limbgcd::word::gcd_many(a.as_flattened(), b.as_flattened(), &mut words)
    };
    // The first call of the process reads an environment variable.
    _ = limbgcd::Backend::current();
    assert_eq!(counted(all), (Ok(()), 0));
}

#[test]
fn assigning_operators_keep_their_storage() {
    let mut generator = Generator::new(1);
    let [factor, modulus] = [500, 512].map(|bits| generator.natural(bits));
    let mut value = &factor * &modulus + 1;
    let round = |value: &mut Int| {
        *value %= &modulus;
        *value *= &factor;
        *value /= 3;
        *value += &modulus;
        *value -= &factor;
        *value *= 3;
    };
    (0..20).for_each(|_| round(&mut value));
    assert_eq!(counted(|| (0..100).for_each(|_| round(&mut value))).1, 0);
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
                    workspace.partial_xgcd(a, b, &a[..a.len() / 2]).current.x.negative,
                )
            };
            assert_eq!(setup.run(|| counted(all)).1, 0, "{shape:?} at {bits} bits under {setup:?}");
        }
    }
}

#[test]
fn a_huge_call_leaves_at_most_a_mebibyte_behind() {
    // This thread's count would miss the blocks that another one frees.
    let (before, setup) = (HELD.get(), Setup::tuned().last().expect("a back end").alone());
    for bits in [100_000, 200_000, 900_000] {
        let (a, b) = Generator::new(3).pair(Shape::Random, bits);
        setup.run(|| assert_eq!(limbgcd::xgcd(&a, &b).gcd, limbgcd::gcd(&a, &b)));
    }
    assert!(HELD.get() - before <= 1 << 20);
}

/// The most bytes that a job holds at once, with its result.
fn peak<R>(job: impl FnOnce() -> R) -> isize {
    let before = HELD.get();
    PEAK.set(before);
    Setup::tuned().last().expect("a back end").alone().run(job);
    PEAK.get() - before
}

#[test]
fn the_memory_of_polynomials_follows_their_terms() {
    let mut generator = Generator::new(5);
    let mut dense = |len, bits| Polynomial::<Int>::new((0..len).map(|_| generator.natural(bits)));
    let (uneven, even) = (dense(10_001, 64) + dense(1, 100_000), dense(10_001, 64));
    // The product has 125 MB.
    assert!(peak(|| &uneven * &even) < 400 << 20);
    let [shared, a, b] =
        ["x^900*y^7 + y^901*z^2 + z^899*x + 1", "x^500 + y^700*z + 2", "x*y^800 + z^999 + 3"]
            .map(|text| text.parse::<Multivariate>().expect("a polynomial"));
    let (a, b) = (a * &shared, b * &shared);
    assert!(peak(|| assert_eq!(a.gcd(&b), shared)) < 2 << 20);
}

/// A pair of about `limbs` limbs whose quotients alternate between these.
fn alternating(limbs: usize, quotients: [u64; 2]) -> (Int, Int) {
    let (mut a, mut b) = (Int::from(1), Int::ZERO);
    for &quotient in quotients.iter().cycle() {
        let next = &a * Int::from(quotient) + &b;
        if next.limbs().len() > limbs {
            break;
        }
        (a, b) = (next, a);
    }
    (a, b)
}

#[test]
fn a_workspace_never_allocates_for_a_call_that_it_has_served() {
    let chains = [[(1 << 29) + 1, 2], [1 << 31, 1], [u64::MAX, 1], [1 << 33, 1 << 16]];
    let pairs: Vec<_> = chains
        .iter()
        .flat_map(|&chain| [30, 300, 650].map(|limbs| alternating(limbs, chain)))
        .collect();
    for setup in Setup::tuned().flat_map(|setup| [setup, setup.with("half_gcd", 1_000_000)]) {
        let mut workspace = Workspace::new();
        let mut call = |(a, b): &(Int, Int)| {
            setup.run(|| counted(|| workspace.xgcd(a.limbs(), b.limbs()).gcd.len()).1)
        };
        for pair in &pairs {
            call(pair);
            assert_eq!(call(pair), 0, "{} limbs under {setup:?}", pair.0.limbs().len());
        }
        assert_eq!(pairs.iter().map(call).sum::<usize>(), 0);
    }
}

#[test]
fn a_first_call_makes_the_roots_for_all_later_ones() {
    let mut generator = Generator::new(4);
    let setup = Setup::tuned().last().expect("a back end").alone();
    for limbs in [8000, 11_000] {
        let (a, b) = generator.pair(Shape::Random, 64 * limbs);
        let (a, b, mut workspace) = (a.limbs(), b.limbs(), Workspace::new());
        setup.run(|| {
            workspace.gcd(a, a);
            let all = || {
                workspace.lcm(a, b);
                workspace.xgcd(a, b);
                workspace.xgcd(a, &b[..b.len() / 3]);
                workspace.kronecker(a, b)
            };
            assert_eq!(counted(all).1, 0, "{limbs} limbs");
        });
    }
}

#[test]
fn beside_a_short_operand_no_function_requests_over_eight_times_the_long_one() {
    type Job = fn(&Int, &Int);
    macro_rules! jobs {
        (|$a:ident, $b:ident| $($call:expr),* $(,)?) => {
            [$((stringify!($call), (|$a, $b| _ = $call) as Job)),*]
        };
    }
    // These are held to that in all their requests together,
    let in_all = jobs! { |a, b|
        limbgcd::gcd(a, b),
        limbgcd::gcd_with(Algorithm::Stein, a, b),
        limbgcd::gcd_with(Algorithm::Lehmer, a, b),
        limbgcd::gcd_with(Algorithm::HalfGcd, a, b),
        limbgcd::gcd_all([a, b]),
        limbgcd::gcd_cofactors(a, b),
        limbgcd::lcm(a, b),
        limbgcd::xgcd(a, b),
        limbgcd::mod_inverse(a, b),
        limbgcd::kronecker(a, b),
        limbgcd::reduce_fraction(a, b),
        Workspace::new().gcd(a.limbs(), b.limbs()),
        Workspace::new().lcm(a.limbs(), b.limbs()),
        Workspace::new().xgcd(a.limbs(), b.limbs()),
        Workspace::new().mod_inverse(a.limbs(), b.limbs()),
        Workspace::new().kronecker(a.limbs(), b.limbs()),
        a * b,
        a.div_rem_floor(b),
        theory::partial_xgcd(a, b, &Int::from(1000)),
    };
    // and these, which make temporary integers, in what they hold at once.
    let at_once = jobs! { |a, b|
        limbgcd::lcm_all([a, b]),
        theory::continued_fraction(a, b),
        theory::terms(a, b).map(Iterator::count),
        theory::best_approximation(a, b, &Int::from(1000)),
        theory::rational_reconstruction(a, b),
        theory::rational_reconstruction_within(a, b, &Int::from(1000), &Int::from(1000)),
        theory::solve_congruence(a, &Int::from(1), b),
        theory::crt([(&Int::from(1), a), (&Int::from(2), b)]),
        theory::xgcd_all([a, b]),
        theory::solve_linear([a, b], &Int::from(1)).map(|all| all.particular()),
        theory::mod_inverse_all(std::slice::from_ref(a), b),
    };
    let (mut generator, mut faults) = (Generator::new(5), std::collections::BTreeMap::new());
    // The first is within what a thread keeps, and the second is not.
    for (long, short) in
        [5000, 40_000].into_iter().flat_map(|long| [0, 1, 2, 3, 40].map(|short| (long, short)))
    {
        let (a, b) = (generator.natural(64 * long), generator.natural(64 * short));
        let common = limbgcd::gcd(&a, &b);
        let coprime = [&a, &b].map(|value| value.div_rem_floor(&common).expect("not zero").0);
        let multiple = [&a * &b + &b, b.clone()];
        for [a, b] in [coprime, multiple].iter().flat_map(|[a, b]| {
            [[a.clone(), b.clone()], [b.clone(), a.clone()], [-a, b.clone()], [-b, a.clone()]]
        }) {
            let jobs = in_all.iter().map(|job| (job, true));
            for (&(name, job), total) in
                jobs.chain(at_once.iter().map(|job| (job, false)).filter(|_| long > 30_000))
            {
                let requested = |setup: Setup| {
                    let measure = || {
                        setup.run(|| job(&a, &b));
                        if total { REQUESTED.get() } else { PEAK.get().cast_unsigned() }
                    };
                    std::thread::scope(|scope| scope.spawn(measure).join()).expect("no panic")
                };
                let bytes = Setup::tuned().map(requested).max().expect("a back end");
                let times = bytes as f64 / (8 * long) as f64;
                if times > 8.0 {
                    let worst = faults.entry((name, long)).or_insert(times);
                    *worst = times.max(*worst);
                }
            }
        }
    }
    assert!(faults.is_empty(), "{faults:.1?}");
}

#[test]
fn variables_on_one_side_only_cost_little_memory() {
    let sum = Vec::from_iter((1..1000).map(|at| format!("y{at}"))).join(" + ");
    let cubes = "(x^1000 - 1)*(y^1000 - 1)*(z^1000 - 1)";
    for texts in [
        [&format!("(x + 1)*({sum}) + 1"), "x^2 - 1", "1"],
        [&format!("(x + 1)*({sum})"), "x^2 - 1", "x + 1"],
        ["(x^100000000 - 1)*y + x - 1", "x^2 + x + 2", "1"],
        [&format!("{cubes}*w + (x - 1)*(y - 1)*(z - 1)"), "(x + y + z + 2)^2", "1"],
        // The shortest two share a factor, whose proof would not end.
        ["(x^100000000 - 1)*y + x - 1", "x^100000001 + x + 2", "1"],
        [
            "(x^100000000 - 1)*(x + 2)*y + (x - 1)*(x + 2)",
            "(x + 2)*(x^100000001 + x^5 + 2)",
            "x + 2",
        ],
    ] {
        let [a, b, gcd] = texts.map(|text| text.parse::<Multivariate>().expect("a polynomial"));
        PEAK.set(HELD.get());
        assert_eq!([a.gcd(&b), b.gcd(&a)], [gcd.clone(), gcd]);
        assert!(PEAK.get() - HELD.get() < 50 << 20, "{}", texts[1]);
    }
}

#[test]
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
fn little_is_taken_from_every_threads_stack() {
    // The size of the ELF segment of thread-locals, which each thread's stack must hold.
    let program = std::fs::read(std::env::current_exe().expect("a path")).expect("this program");
    let field = |at: usize, len: usize| {
        program[at..at + len].iter().rfold(0, |value, &byte| value << 8 | usize::from(byte))
    };
    let mut segments = (0..field(56, 2)).map(|index| field(32, 8) + index * field(54, 2));
    let locals = segments.find(|&at| field(at, 4) == 7).expect("there are thread-locals");
    assert!(field(locals + 40, 8) < 1024);
}

fn unwiped<R>(job: impl FnOnce() -> R) -> usize {
    UNWIPED.set(Some(0));
    let _result = job();
    UNWIPED.take().expect("the count")
}

#[test]
fn blocks_that_held_secrets_are_wiped() {
    let (a, m) = (vec![5, 6, 7], vec![9, 8, 7]);
    // The first call reads the environment.
    _ = ct::gcd(&a, &m);
    assert_eq!(unwiped(|| drop(std::hint::black_box(a.clone()))), 1);
    assert_eq!(unwiped(|| (ct::gcd(&a, &m), ct::lcm(&a, &m), ct::jacobi(&a, &m))), 0);
    assert_eq!(unwiped(|| (ct::inverse(&a, &m), ct::Modulus::new(&m).divide(&a, &a))), 0);
    assert_eq!(
        unwiped(|| (ct::from_le_bytes::<Vec<u64>>(&[1; 9]), ct::to_le_bytes(&a, &mut [0; 24]))),
        0
    );
}
