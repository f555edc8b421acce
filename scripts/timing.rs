//! A statistical timing test: fixed operands against random ones, in random order, by Welch's t.
//! `scripts/timing` drives it. The variable-time inverse is the control, which must be caught.

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use limbgcd::testing::Generator;
use limbgcd::{Workspace, ct};

type Limbs = [u64; 4];

const SAMPLES: usize = 400_000;

/// Over the few dozen comparisons made here, chance alone stays well below this.
const THRESHOLD: f64 = 4.5;

/// The largest |t| over several cuts of the slow tail, which is mostly interrupts.
fn statistic(fixed: [Limbs; 2], job: &mut dyn FnMut(&Limbs, &Limbs)) -> f64 {
    let mut generator = Generator::new(1);
    let mut case = || {
        let random = generator.below(2) == 1;
        (random, if random { [(); 2].map(|()| [(); 4].map(|()| generator.word())) } else { fixed })
    };
    let (classes, operands): (Vec<bool>, Vec<[Limbs; 2]>) = (0..SAMPLES).map(|_| case()).unzip();
    let time = |[a, m]: &[Limbs; 2]| {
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

fn main() -> ExitCode {
    let (one, prime) = ([1, 0, 0, 0], [u64::MAX - 18, u64::MAX, u64::MAX, u64::MAX >> 1]);
    let fixed = [
        ("1 mod a prime", [one, prime]),
        ("0 mod 0", [[0; 4]; 2]),
        ("2^255 mod 2^255", [[0, 0, 0, 1 << 63]; 2]),
    ];
    let mut workspace = Workspace::new();
    let mut passed = true;
    let mut test = |name: &str, leaks: bool, job: &mut dyn FnMut(&Limbs, &Limbs)| {
        for (label, operands) in fixed {
            let t = statistic(operands, job);
            passed &= (t > THRESHOLD) == leaks;
            println!(
                "{name:22} {label:16} |t| = {t:8.2}  {}",
                if t > THRESHOLD { "leaks" } else { "no leak found" }
            );
        }
    };
    test("ct::inverse_odd", false, &mut |a, m| _ = black_box(ct::inverse_odd(a, m)));
    test("ct::inverse", false, &mut |a, m| _ = black_box(ct::inverse(a, m)));
    test("ct::gcd", false, &mut |a, m| _ = black_box(ct::gcd(a, m)));
    test("mod_inverse (control)", true, &mut |a, m| _ = black_box(workspace.mod_inverse(a, m)));
    ExitCode::from(u8::from(!passed))
}
