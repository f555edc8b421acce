//! The table `hunt`: builds pairs from a small grammar, and climbs towards those on which we are slowest.

use std::fmt;
use std::time::Duration;

use limbgcd::Int;
use limbgcd::testing::Generator;

use crate::against_gmp::{self, FUNCTIONS, Function};
use crate::families::{factorial, factorial_index, fibonacci, int, power};
use crate::measure::{header, row};
use crate::structured::seed;

/// The most bits in the numbers of a recipe, together.
const MOST_BITS: u64 = 100_000;
const MOST_MOVES: usize = 6;
/// The changes that a climb tries.
const TRIES: usize = 400;

#[derive(Clone, Copy, Debug)]
enum Number {
    Random,
    Power(u64),
    Factorial,
    Ones,
    Fibonacci,
}

/// What a move does to the pair `(a, b)`, with a number n.
#[derive(Clone, Copy, Debug)]
enum Action {
    /// `(n·a, n·b)`
    Common,
    /// `(n·a, b)`
    Times,
    /// `(a + n, b)`
    Plus,
    /// `(a − n, b)`
    Minus,
    /// `(n·a + b, a)`: one more quotient before the chain.
    Quotient,
    /// A stretch of ordinary quotients before the chain, as long as n.
    Stretch,
    /// `(b, a)`
    Swap,
}

#[derive(Clone, Copy)]
struct Move {
    action: Action,
    number: Number,
    bits: u64,
}

/// Moves from the pair `(1, 1)`.
#[derive(Clone)]
struct Recipe(Vec<Move>);

fn pick<T: Copy>(generator: &mut Generator<'_>, choices: &[T]) -> T {
    choices[generator.below(choices.len() as u64) as usize]
}

impl Move {
    fn any(generator: &mut Generator<'_>) -> Self {
        use {Action::*, Number::*};
        let scale = 1 << generator.below(15);
        Self {
            action: pick(generator, &[Common, Times, Plus, Minus, Quotient, Stretch, Swap]),
            number: pick(
                generator,
                &[Random, Random, Power(2), Power(3), Power(10), Factorial, Ones, Fibonacci],
            ),
            bits: scale + generator.below(scale),
        }
    }

    fn apply(self, (a, b): (Int, Int), generator: &mut Generator<'_>) -> (Int, Int) {
        // Sizes vary a little, so that pairs differ even if nothing in them is random.
        let bits = self.bits + generator.below(1 + self.bits / 16);
        let n = match self.number {
            Number::Random => generator.natural(bits),
            Number::Power(base) => power(base, bits),
            Number::Factorial => factorial(factorial_index(bits)),
            Number::Ones => power(2, bits) - int(1),
            Number::Fibonacci => fibonacci(2 + bits * 10 / 7),
        };
        match self.action {
            Action::Common => (a * &n, b * n),
            Action::Times => (a * n, b),
            Action::Plus => (a + n, b),
            Action::Minus => (a - n, b),
            Action::Quotient => (n * &a + b, a),
            Action::Stretch => {
                let other = generator.natural(bits);
                let found = limbgcd::xgcd(&n, &other);
                let [p, q] = [n, other].map(|side| side / &found.gcd);
                (p * &a + found.y.abs() * &b, q * a + found.x.abs() * b)
            }
            Action::Swap => (b, a),
        }
    }
}

impl Recipe {
    fn any(generator: &mut Generator<'_>) -> Self {
        Self((0..3).map(|_| Move::any(generator)).collect())
    }

    fn bits(&self) -> u64 {
        self.0.iter().map(|step| step.bits).sum()
    }

    fn changed(&self, generator: &mut Generator<'_>) -> Self {
        let (mut moves, other) = (self.0.clone(), Move::any(generator));
        let (at, sixteenths) =
            (generator.below(moves.len() as u64) as usize, 8 + generator.below(25));
        let scale = |step: &mut Move| step.bits = (step.bits * sixteenths).div_ceil(16);
        match generator.below(9) {
            0 if moves.len() < MOST_MOVES => moves.insert(at, other),
            1 if moves.len() < MOST_MOVES => moves.push(other),
            2 if moves.len() > 1 => _ = moves.remove(at),
            3 => moves[at].action = other.action,
            4 => moves[at].number = other.number,
            5 => moves.iter_mut().for_each(scale),
            _ => scale(&mut moves[at]),
        }
        Some(Self(moves)).filter(|new| new.bits() <= MOST_BITS).unwrap_or_else(|| self.clone())
    }

    /// Distinct pairs, with about so many bits in all.
    fn pairs(&self, bits: u64, generator: &mut Generator<'_>) -> Vec<(Int, Int)> {
        let pair =
            |_| self.0.iter().fold((int(1), int(1)), |pair, step| step.apply(pair, generator));
        (0..(bits / self.bits()).clamp(2, bits / 400)).map(pair).collect()
    }

    /// A quick figure, for climbing.
    fn rough_ratio(&self, function: &Function, generator: &mut Generator<'_>) -> f64 {
        let pairs = self.pairs(50_000, generator);
        against_gmp::assert_same_answers(function, &pairs[..1]);
        against_gmp::ratio(function, &pairs, Duration::from_millis(1))
    }
}

impl fmt::Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |Move { action, number, bits }: &Move| match action {
            Action::Swap => format!("{action:?}"),
            _ => format!("{action:?} {number:?} {bits}"),
        };
        f.write_str(&Vec::from_iter(self.0.iter().map(shown)).join(", "))
    }
}

fn climb(function: &Function, generator: &mut Generator<'_>) -> Recipe {
    let mut recipe = Recipe::any(generator);
    let mut least = f64::INFINITY;
    for tried in 0..TRIES {
        // The first tries only look for a place to start.
        let next =
            if tried < TRIES / 10 { Recipe::any(generator) } else { recipe.changed(generator) };
        if next.rough_ratio(function, generator) < least {
            // A second figure, so that the climb does not rest on one that was low by chance.
            let ratio = next.rough_ratio(function, generator);
            if ratio < least {
                (recipe, least) = (next, ratio);
            }
        }
    }
    recipe
}

/// The end of so many climbs for each function, measured anew, the slowest first.
pub fn table(climbs: &[u64]) {
    let mut generator = Generator::new(seed());
    header(["function", "over GMP", "bits", "moves from (1, 1), with their bits"]);
    for function in &FUNCTIONS {
        let mut found = Vec::from_iter((0..climbs.iter().sum()).map(|_: u64| {
            let recipe = climb(function, &mut generator);
            let pairs = recipe.pairs(400_000, &mut generator);
            against_gmp::assert_same_answers(function, &pairs);
            let bits = format!("{} and {}", pairs[0].0.bits(), pairs[0].1.bits());
            (against_gmp::ratio(function, &pairs, Duration::from_millis(100)), bits, recipe)
        }));
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (ratio, bits, recipe) in found {
            row([function.name.to_owned(), format!("{ratio:.2}"), bits, recipe.to_string()]);
        }
    }
}
