//! A statistical timing test: fixed operands against random ones, in random order, by Welch's t;
//! and the same test on each bit of random operands.
//! `scripts/check timing` drives it. The variable-time inverse is a control that must be caught. The constant-time
//! inverses of blst and s2n-bignum are controls too: a small difference that they also show belongs to the CPU.

use std::hint::black_box;
use std::process::ExitCode;
use std::sync::atomic::{Ordering, fence};
use std::time::Instant;

use limbgcd::testing::Generator;
use limbgcd::{Workspace, ct};

type Job<'a, const N: usize> = &'a mut dyn FnMut(&[u64; N], &[u64; N]);

const SAMPLES: usize = 400_000;

/// The most sets of samples that a peer gets, to show a difference that we show.
const PEER_ROUNDS: u64 = 60;

/// No greater difference is put down to the CPU.
const CPU_SECONDS: f64 = 1e-9;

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

/// By how many seconds one class of samples is the slower.
#[derive(Clone, Copy)]
struct Difference {
    mean: f64,
    variance: f64,
}

impl Difference {
    /// Between the samples whose index is in a class, and the others.
    fn new(samples: &[(f64, usize)], is_in_class: impl Fn(usize) -> bool) -> Self {
        let mut sums = [[0.0; 3]; 2];
        for &(time, index) in samples {
            let [count, sum, squares] = &mut sums[usize::from(is_in_class(index))];
            (*count, *sum, *squares) = (*count + 1.0, *sum + time, *squares + time * time);
        }
        let [outside, inside] = sums.map(|[count, sum, squares]| {
            (sum / count, (squares - sum * sum / count) / (count * (count - 1.0)))
        });
        Self { mean: inside.0 - outside.0, variance: outside.1 + inside.1 }
    }

    /// Welch's |t|.
    fn t(self) -> f64 {
        self.mean.abs() / self.variance.sqrt()
    }

    /// Whether a peer's difference is real, and this one has its sign and is not clearly above [`CPU_SECONDS`].
    fn is_like(self, peer: Self) -> bool {
        let excess = (self.mean.abs() - CPU_SECONDS).max(0.0);
        peer.t() > THRESHOLD
            && self.mean * peer.mean > 0.0
            && Self { mean: excess, ..self }.t() <= THRESHOLD
    }

    /// What two measurements give together. The less noisy one weighs the more.
    fn pooled(self, other: Self) -> Self {
        let variance = 1.0 / (1.0 / self.variance + 1.0 / other.variance);
        Self {
            mean: (self.mean / self.variance + other.mean / other.variance) * variance,
            variance,
        }
    }
}

fn clearest(differences: impl IntoIterator<Item = Difference>) -> Difference {
    differences.into_iter().max_by(|a, b| a.t().total_cmp(&b.t())).expect("there are some")
}

fn random_pair<const N: usize>(generator: &mut Generator<'_>) -> [[u64; N]; 2] {
    [(); 2].map(|()| [(); N].map(|()| generator.word()))
}

/// How much slower the fixed pair is than random ones, under several cuts of the tails, which are mostly interrupts.
fn fixed_against_random<const N: usize>(
    fixed: [[u64; N]; 2],
    seed: u64,
    job: Job<'_, N>,
) -> [Difference; 3] {
    let mut generator = Generator::new(seed);
    let mut case = || {
        let is_fixed = generator.below(2) == 0;
        (is_fixed, if is_fixed { fixed } else { random_pair(&mut generator) })
    };
    let (classes, operands): (Vec<bool>, Vec<[[u64; N]; 2]>) = (0..SAMPLES).map(|_| case()).unzip();
    let samples = sorted_times(&operands, job);
    [50, 90, 99]
        .map(|percent| Difference::new(&samples[..SAMPLES * percent / 100], |at| classes[at]))
}

/// The bit of random operands that the time follows most closely, and its place. The bits of
/// the second operand come after those of the first.
fn most_telling_bit<const N: usize>(job: Job<'_, N>) -> (Difference, usize) {
    let mut generator = Generator::new(3);
    let operands = Vec::from_iter((0..SAMPLES).map(|_| random_pair::<N>(&mut generator)));
    let samples = &sorted_times(&operands, job)[..SAMPLES / 10 * 9];
    let in_order = Vec::from_iter(samples.iter().map(|&(_, index)| operands[index]));
    let samples = Vec::from_iter(samples.iter().map(|sample| sample.0).zip(0..));
    let by_bit = |bit: usize| {
        let is_set = |index: usize| in_order[index].as_flattened()[bit / 64] >> (bit % 64) & 1 == 1;
        (Difference::new(&samples, is_set), bit)
    };
    (0..128 * N).map(by_bit).max_by(|a, b| a.0.t().total_cmp(&b.0.t())).expect("there are bits")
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

/// The difference that s2n-bignum shows on a fixed pair. Its times scatter more than ours, so the same difference
/// takes more samples to show.
fn peer_at_length<const N: usize>(fixed: [[u64; N]; 2]) -> Difference {
    let round =
        |seed| fixed_against_random(fixed, seed, &mut |a, m| _ = black_box(s2n_inverse(a, m)));
    let mut cuts = round(1);
    for seed in 2..=PEER_ROUNDS {
        if clearest(cuts).t() > THRESHOLD {
            break;
        }
        let more = round(seed);
        cuts = std::array::from_fn(|cut| cuts[cut].pooled(more[cut]));
    }
    clearest(cuts)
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
    // For each fixed pair, the difference that a peer shows.
    let (mut passed, mut of_peers) = (true, [None; 4]);
    let print = |name: &str, label: &str, found: Difference, verdict: &str| {
        let (nanoseconds, t) = (1e9 * found.mean, found.t());
        println!("{N} limbs  {name:22} {label:20} {nanoseconds:8.2} ns  |t| = {t:7.2}  {verdict}");
    };
    let mut test = |name: &str, role: Role, job: Job<'_, N>| {
        if !is_chosen(N, Some(name).filter(|_| role != Role::Peer)) {
            return;
        }
        let mut report = |label: &str, found: Difference, differs: bool, is_excused: bool| {
            let verdict = match role {
                _ if !differs => "no leak found",
                Role::Peer => "differs",
                _ if is_excused => "differs, as a peer does",
                _ => "leaks",
            };
            passed &= (verdict == "leaks") == (role == Role::Leaky);
            print(name, label, found, verdict);
        };
        for ((label, operands), of_peer) in fixed.into_iter().zip(&mut of_peers) {
            let found = clearest(fixed_against_random(operands, 1, job));
            let differs = found.t() > THRESHOLD;
            if differs && of_peer.is_none() && role != Role::Leaky {
                *of_peer = Some(if role == Role::Peer { found } else { peer_at_length(operands) });
                if let (Role::Ours, Some(peer)) = (role, *of_peer) {
                    print("s2n-bignum (peer)", label, peer, "with more samples");
                }
            }
            report(label, found, differs, of_peer.is_some_and(|peer| found.is_like(peer)));
        }
        let (found, bit) = most_telling_bit(job);
        report(&format!("bit {bit}"), found, found.t() > BIT_THRESHOLD, false);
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
