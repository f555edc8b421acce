//! The table `structured`: each function on each family of operands, at sizes drawn from a seed.

use std::time::Duration;

use limbgcd::Int;
use limbgcd::testing::Generator;

use crate::against_gmp::{self, FUNCTIONS};
use crate::families::{Chain, FAMILIES, Family};
use crate::measure::{geometric_mean, header, row};

/// One size is drawn from between each two of these.
const BOUNDS: [u64; 7] = [130, 260, 520, 1500, 4500, 16_000, 66_000];

struct Cell {
    family: &'static Family,
    bits: u64,
    /// Over GMP, for each function.
    ratios: [f64; FUNCTIONS.len()],
}

/// The variable `SEED`, or 1.
pub fn seed() -> u64 {
    std::env::var("SEED").map_or(1, |text| text.parse().expect("SEED is a natural number"))
}

/// Distinct pairs of up to a sixteenth more than so many bits, all in one order.
pub fn pairs(family: &Family, bits: u64, generator: &mut Generator<'_>) -> Vec<(Int, Int)> {
    let turned = generator.below(2) == 1;
    let pair = |_| {
        let bits = bits + generator.below(bits / 16);
        let (a, b) = (family.pair)(generator, bits);
        if turned { (b, a) } else { (a, b) }
    };
    (0..(200_000 / bits).clamp(4, 500)).map(pair).collect()
}

/// Without sizes, they are drawn.
pub fn table(sizes: &[u64]) {
    let mut generator = Generator::new(seed());
    let mut cells = Vec::new();
    header(["gcd / symbol / inverse / xgcd over GMP", "by bits"]);
    for family in FAMILIES {
        let drawn = BOUNDS.windows(2).map(|ends| ends[0] + generator.below(ends[1] - ends[0]));
        let sizes: Vec<u64> = if sizes.is_empty() { drawn.collect() } else { sizes.to_vec() };
        let shown = sizes.into_iter().map(|bits| {
            let pairs = pairs(family, bits.max(128), &mut generator);
            let ratios = FUNCTIONS.each_ref().map(|function| {
                against_gmp::assert_same_answers(function, &pairs);
                against_gmp::ratio(function, &pairs, Duration::from_millis(15))
            });
            cells.push(Cell { family, bits, ratios });
            format!("{bits}: {}", ratios.map(|ratio| format!("{ratio:.2}")).join(" / "))
        });
        row([family.name.to_owned(), Vec::from_iter(shown).join("; ")]);
    }
    println!();
    header(["over GMP", "mean", "worst cells", "beside a fraction of over 55 bits"]);
    for (at, function) in FUNCTIONS.iter().enumerate() {
        cells.sort_by(|a, b| a.ratios[at].total_cmp(&b.ratios[at]));
        let worst = |deep: bool, count: usize| {
            let is_deep = |cell: &Cell| matches!(cell.family.chain, Chain::Deep | Chain::Far);
            let among = cells.iter().filter(|cell| is_deep(cell) == deep);
            let shown = |cell: &Cell| {
                format!("{:.2} ({} at {})", cell.ratios[at], cell.family.name, cell.bits)
            };
            Vec::from_iter(among.take(count).map(shown)).join("; ")
        };
        let mean = geometric_mean(&Vec::from_iter(cells.iter().map(|cell| cell.ratios[at])));
        row([function.name.to_owned(), format!("{mean:.2}"), worst(false, 3), worst(true, 1)]);
    }
}
