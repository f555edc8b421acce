//! A statistical timing test: fixed operands against random ones, in random order, by Welch's t.
//! `scripts/timing` drives it. The variable-time inverse is the control, which must be caught.

use std::hint::black_box;
use std::process::ExitCode;
use std::sync::atomic::{Ordering, fence};
use std::time::Instant;

use limbgcd::testing::Generator;
use limbgcd::{Workspace, ct};

type Job<'a, const N: usize> = &'a mut dyn FnMut(&[u64; N], &[u64; N]);

const SAMPLES: usize = 400_000;

/// Over the few hundred comparisons made here, chance alone stays well below this.
const THRESHOLD: f64 = 4.5;

/// The largest |t| over several cuts of the slow tail, which is mostly interrupts.
fn statistic<const N: usize>(fixed: [[u64; N]; 2], job: Job<'_, N>) -> f64 {
    let mut generator = Generator::new(1);
    let mut case = || {
        let random = generator.below(2) == 1;
        (random, if random { [(); 2].map(|()| [(); N].map(|()| generator.word())) } else { fixed })
    };
    let (classes, operands): (Vec<bool>, Vec<[[u64; N]; 2]>) = (0..SAMPLES).map(|_| case()).unzip();
    let time = |pair: &[[u64; N]; 2]| {
        // The operands come out of main memory before the clock starts, so that only the function is timed.
        let [a, m] = &black_box(*pair);
        fence(Ordering::SeqCst);
        let start = Instant::now();
        job(black_box(a), black_box(m));
        start.elapsed().as_secs_f64()
    };
    let mut samples: Vec<(f64, bool)> = operands.iter().map(time).zip(classes).collect();
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    let t = |percent: usize| {
        let [fixed, random] = [false, true].map(|class| {
            let times = || {
                samples[..SAMPLES * percent / 100]
                    .iter()
                    .filter(move |sample| sample.1 == class)
                    .map(|sample| sample.0)
            };
            let count = times().count() as f64;
            let mean = times().sum::<f64>() / count;
            (mean, times().map(|time| (time - mean).powi(2)).sum::<f64>() / (count * (count - 1.0)))
        });
        (fixed.0 - random.0).abs() / (fixed.1 + random.1).sqrt()
    };
    [50, 90, 99].map(t).into_iter().fold(0.0, f64::max)
}

/// Whether each function passes at this width, and the control is caught.
fn passes<const N: usize>() -> bool {
    let (mut one, mut power, mut odd) = ([0; N], [0; N], [u64::MAX; N]);
    (one[0], power[N - 1], odd[0]) = (1, 1 << 63, !18);
    let mut generator = Generator::new(2);
    let fixed = [
        // If only the others differ, the CPU favours words that are mostly zeros, and no secret as such.
        ("random-looking", [(); 2].map(|()| [(); N].map(|()| generator.word() | 1))),
        ("1 mod an odd number", [one, odd]),
        ("0 mod 0", [[0; N]; 2]),
        ("2^k mod 2^k", [power; 2]),
    ];
    let mut workspace = Workspace::new();
    let mut passed = true;
    let mut test = |name: &str, leaks: bool, job: Job<'_, N>| {
        for (label, operands) in fixed {
            let t = statistic(operands, job);
            passed &= (t > THRESHOLD) == leaks;
            println!(
                "{N} limbs  {name:22} {label:20} |t| = {t:8.2}  {}",
                if t > THRESHOLD { "leaks" } else { "no leak found" }
            );
        }
    };
    test("ct::inverse_odd", false, &mut |a, m| _ = black_box(ct::inverse_odd(a, m)));
    test("ct::inverse", false, &mut |a, m| _ = black_box(ct::inverse(a, m)));
    test("ct::gcd", false, &mut |a, m| _ = black_box(ct::gcd(a, m)));
    test("ct::lcm", false, &mut |a, m| _ = black_box(ct::lcm(a, m)));
    test("ct::jacobi", false, &mut |a, m| _ = black_box(ct::jacobi(a, m)));
    test("Modulus::divide", false, &mut |a, m| _ = black_box(ct::Modulus::new(m).divide(a, a)));
    test("bytes", false, &mut |a, _| {
        let mut bytes = [0; 31];
        black_box((ct::to_be_bytes(a, &mut bytes), ct::from_le_bytes::<[u64; 3]>(&bytes)));
    });
    test("mod_inverse (control)", true, &mut |a, m| _ = black_box(workspace.mod_inverse(a, m)));
    passed
}

fn main() -> ExitCode {
    // Four and six limbs have code of their own, and all other widths share theirs.
    ExitCode::from(u8::from([passes::<4>(), passes::<6>(), passes::<5>()].contains(&false)))
}
