//! A statistical timing test: fixed operands against random ones, in random order, by Welch's t;
//! and the same test on each bit of random operands.
//! `scripts/check timing` drives it. The variable-time inverse is a control that must be caught. The constant-time
//! inverses of blst and s2n-bignum are controls too: a difference that they also show belongs to the CPU.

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

/// The search among bits makes a few ten thousand.
const BIT_THRESHOLD: f64 = 5.5;

/// The seconds that each pair took beyond the mean of the pairs before and after it, with its index, from
/// the least in size. That difference is free of the machine's drift.
fn sorted_times<const N: usize>(operands: &[[[u64; N]; 2]], job: Job<'_, N>) -> Vec<(f64, usize)> {
    let time = |pair: &[[u64; N]; 2]| {
        // The operands come out of main memory before the clock starts, so that only the function is timed.
        let [a, m] = &black_box(*pair);
        fence(Ordering::SeqCst);
        let start = Instant::now();
        job(black_box(a), black_box(m));
        start.elapsed().as_secs_f64()
    };
    let times = Vec::from_iter(operands.iter().map(time));
    let excess = times.windows(3).map(|three| three[1] - (three[0] + three[2]) / 2.0);
    let mut samples: Vec<(f64, usize)> = excess.zip(1..).collect();
    samples.sort_by(|a, b| a.0.abs().total_cmp(&b.0.abs()));
    samples
}

/// Welch's |t| between the samples whose index is in a class, and the others.
fn welch(samples: &[(f64, usize)], is_in_class: impl Fn(usize) -> bool) -> f64 {
    let mut sums = [[0.0; 3]; 2];
    for &(time, index) in samples {
        let [count, sum, squares] = &mut sums[usize::from(is_in_class(index))];
        (*count, *sum, *squares) = (*count + 1.0, *sum + time, *squares + time * time);
    }
    let [outside, inside] = sums.map(|[count, sum, squares]| {
        (sum / count, (squares - sum * sum / count) / (count * (count - 1.0)))
    });
    (outside.0 - inside.0).abs() / (outside.1 + inside.1).sqrt()
}

fn random_pair<const N: usize>(generator: &mut Generator<'_>) -> [[u64; N]; 2] {
    [(); 2].map(|()| [(); N].map(|()| generator.word()))
}

/// The largest |t| over several cuts of the tails, which are mostly interrupts.
fn statistic<const N: usize>(fixed: [[u64; N]; 2], job: Job<'_, N>) -> f64 {
    let mut generator = Generator::new(1);
    let mut case = || {
        let random = generator.below(2) == 1;
        (random, if random { random_pair(&mut generator) } else { fixed })
    };
    let (classes, operands): (Vec<bool>, Vec<[[u64; N]; 2]>) = (0..SAMPLES).map(|_| case()).unzip();
    let samples = sorted_times(&operands, job);
    let t = |percent: usize| welch(&samples[..SAMPLES * percent / 100], |index| classes[index]);
    [50, 90, 99].map(t).into_iter().fold(0.0, f64::max)
}

/// The bit of random operands that the time follows most closely: its |t|, and its place. The bits of
/// the second operand come after those of the first.
fn most_telling_bit<const N: usize>(job: Job<'_, N>) -> (f64, usize) {
    let mut generator = Generator::new(3);
    let operands = Vec::from_iter((0..SAMPLES).map(|_| random_pair::<N>(&mut generator)));
    let samples = &sorted_times(&operands, job)[..SAMPLES / 10 * 9];
    let in_order = Vec::from_iter(samples.iter().map(|&(_, index)| operands[index]));
    let samples = Vec::from_iter(samples.iter().map(|sample| sample.0).zip(0..));
    let t = |bit: usize| {
        welch(&samples, |index| in_order[index].as_flattened()[bit / 64] >> (bit % 64) & 1 == 1)
    };
    (0..128 * N).map(|bit| (t(bit), bit)).fold((0.0, 0), |a, b| if b.0 > a.0 { b } else { a })
}

/// Each argument is a width in limbs, or a part of a function's name. With none, all is tested. The peers
/// give no name, and so always run.
fn is_chosen(limbs: usize, name: Option<&str>) -> bool {
    std::env::args().skip(1).all(|it| {
        it.parse().map_or(name.is_none_or(|name| name.contains(&it)), |width: usize| width == limbs)
    })
}

// SAFETY: s2n-bignum's header declares it so.
unsafe extern "C" {
    fn bignum_modinv(limbs: u64, out: *mut u64, a: *const u64, m: *const u64, work: *mut u64);
}

fn s2n_inverse<const N: usize>(a: &[u64; N], m: &[u64; N]) -> [u64; N] {
    let (mut out, mut work) = ([0; N], [[0u64; N]; 3]);
    // SAFETY: each has the limbs that it asks for. The values decide only whether the result means anything.
    unsafe {
        bignum_modinv(N as u64, out.as_mut_ptr(), a.as_ptr(), m.as_ptr(), work.as_mut_ptr().cast())
    };
    out
}

/// In the field of BLS12-381 that has so many limbs, four or six.
fn blst_inverse(a: &[u64]) {
    // SAFETY: each pointer is to an element of the function's field.
    unsafe {
        if let Ok(l) = a.try_into() {
            blst::blst_fr_eucl_inverse(&mut blst::blst_fr::default(), &blst::blst_fr { l });
        } else if let Ok(l) = a.try_into() {
            blst::blst_fp_eucl_inverse(&mut blst::blst_fp::default(), &blst::blst_fp { l });
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// Another library's constant-time code.
    Peer,
    Ours,
    Leaky,
}

/// Whether each function passes at this width wherever the peers do, and the leaky control is caught.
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
    let (mut passed, mut peers_differ) = (true, [false; 5]);
    let mut test = |name: &str, role: Role, job: Job<'_, N>| {
        if !is_chosen(N, Some(name).filter(|_| role != Role::Peer)) {
            return;
        }
        let mut report = |row: usize, label: &str, t: f64, threshold: f64| {
            let verdict = match role {
                _ if t <= threshold => "no leak found",
                Role::Peer => "differs",
                Role::Ours if peers_differ[row] => "differs, as a peer does",
                _ => "leaks",
            };
            peers_differ[row] |= verdict == "differs";
            passed &= (verdict == "leaks") == (role == Role::Leaky);
            println!("{N} limbs  {name:22} {label:20} |t| = {t:8.2}  {verdict}");
        };
        for (row, (label, operands)) in fixed.into_iter().enumerate() {
            report(row, label, statistic(operands, job), THRESHOLD);
        }
        let (t, bit) = most_telling_bit(job);
        report(fixed.len(), &format!("bit {bit}"), t, BIT_THRESHOLD);
    };
    test("s2n-bignum (peer)", Role::Peer, &mut |a, m| _ = black_box(s2n_inverse(a, m)));
    if N == 4 || N == 6 {
        test("blst (peer)", Role::Peer, &mut |a, _| blst_inverse(a));
    }
    test("ct::inverse_odd", Role::Ours, &mut |a, m| _ = black_box(ct::inverse_odd(a, m)));
    test("ct::inverse", Role::Ours, &mut |a, m| _ = black_box(ct::inverse(a, m)));
    test("ct::gcd", Role::Ours, &mut |a, m| _ = black_box(ct::gcd(a, m)));
    test("ct::lcm", Role::Ours, &mut |a, m| _ = black_box(ct::lcm(a, m)));
    test("ct::jacobi", Role::Ours, &mut |a, m| _ = black_box(ct::jacobi(a, m)));
    test("Modulus::divide", Role::Ours, &mut |a, m| {
        _ = black_box(ct::Modulus::new(m).divide(a, a))
    });
    test("bytes", Role::Ours, &mut |a, _| {
        let mut bytes = [0; 31];
        black_box((ct::to_be_bytes(a, &mut bytes), ct::from_le_bytes::<[u64; 3]>(&bytes)));
    });
    test("mod_inverse (control)", Role::Leaky, &mut |a, m| {
        _ = black_box(workspace.mod_inverse(a, m))
    });
    passed
}

fn main() -> ExitCode {
    // Four and six limbs have code of their own. From sixteen, the steps are woven into the update.
    let passed = [passes::<4>(), passes::<6>(), passes::<5>(), passes::<16>()];
    ExitCode::from(u8::from(passed.contains(&false)))
}
