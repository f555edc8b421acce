//! Paired timing, shared by the peers benchmark and the tuner.

use std::hint::black_box;
use std::time::{Duration, Instant};

use limbgcd::testing::{Generator, Shape};
use limbgcd::{FromLimbs, Int};

/// One contender's pass over all of its inputs.
pub type Pass<'a> = Box<dyn FnMut() + 'a>;

/// The seconds of each contender's pass, for each round.
pub struct Rounds(Vec<Vec<f64>>);

/// Times the passes in turn, round after round: at least three, and more while `budget` lasts.
pub fn race(budget: Duration, mut passes: Vec<Pass<'_>>) -> Rounds {
    let (start, mut rounds) = (Instant::now(), Vec::new());
    while rounds.len() < 3
        || (start.elapsed() < budget && rounds.len() < 101)
        || rounds.len() % 2 == 0
    {
        let timed = passes.iter_mut().map(|pass| {
            let start = Instant::now();
            pass();
            start.elapsed().as_secs_f64()
        });
        rounds.push(timed.collect());
    }
    Rounds(rounds)
}

impl Rounds {
    /// The median over the rounds of a figure made from each contender's seconds.
    pub fn median(&self, figure: impl Fn(&[f64]) -> f64) -> f64 {
        let mut figures: Vec<f64> = self.0.iter().map(|round| figure(round)).collect();
        figures.sort_by(f64::total_cmp);
        figures[figures.len() / 2]
    }
}

/// Distinct pairs with two million bits a side in all, far more than a branch predictor can learn.
pub fn pairs(shape: Shape, bits: u64) -> Vec<(Int, Int)> {
    let mut generator = Generator::new(bits);
    (0..((1 << 21) / bits).clamp(1, 20_000)).map(|_| generator.pair(shape, bits)).collect()
}

pub fn convert<T: FromLimbs>(value: &Int) -> T {
    T::from_limbs(value.is_negative(), value.limbs())
}

/// A pass that runs `job` on each pair, made into the contender's own type beforehand.
pub fn pass<'a, T: 'a, R>(
    pairs: &[(Int, Int)],
    make: impl Fn(&Int) -> T,
    mut job: impl FnMut(&T, &T) -> R + 'a,
) -> Pass<'a> {
    let pairs: Vec<(T, T)> = pairs.iter().map(|(a, b)| (make(a), make(b))).collect();
    Box::new(move || {
        for (a, b) in &pairs {
            black_box(job(black_box(a), black_box(b)));
        }
    })
}
