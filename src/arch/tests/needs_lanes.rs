//! The gcds in lanes, against plain ones.

use std::vec;
use std::vec::Vec;

use num_bigint::BigInt;
use num_integer::Integer;

use super::{limbs, value};
use crate::arch::{Cpu, LANES, Set, WORD_LANES, rows_for};
use crate::testing::Generator;

fn cpus() -> impl Iterator<Item = Cpu> {
    assert!(Cpu::all().any(Cpu::has_lanes), "this CPU has no lanes; pass `--skip needs_lanes`");
    Cpu::all().filter(|cpu| cpu.has_lanes())
}

#[test]
fn words_of_every_kind() {
    for (cpu, round) in cpus().flat_map(|cpu| (0..260).map(move |round| (cpu, round))) {
        let (mut generator, count) = (Generator::new(round), round as usize % (WORD_LANES + 1));
        // The common factors reach both halves of a word, in all the lanes or in a few.
        let common =
            Vec::from_iter((0..WORD_LANES).map(|_| match generator.below(1 + round % 40) {
                0 => (generator.word() >> generator.below(64)).max(1),
                _ => 1,
            }));
        let pairs = [(); 2].map(|()| {
            core::array::from_fn(|lane| {
                let word =
                    limbs(&mut generator, 1)[0] >> (generator.below(2) * generator.below(64));
                word / common[lane] * common[lane]
            })
        });
        let (mut whole, halves) = (pairs, pairs.map(|side| side.map(|word| word as u32)));
        let mut narrow = halves;
        cpu.gcds_in_lanes(&mut whole, count);
        cpu.narrow_gcds_in_lanes(&mut narrow, count);
        for lane in 0..count {
            assert_eq!(whole[1][lane], pairs[0][lane].gcd(&pairs[1][lane]));
            assert_eq!(narrow[1][lane], halves[0][lane].gcd(&halves[1][lane]));
        }
    }
}

/// `(a | m)` for coprime numbers, by reciprocity.
fn is_negative(mut a: BigInt, mut m: BigInt) -> bool {
    let mut negative = false;
    while let rest = &a % &m
        && let Some(twos) = rest.trailing_zeros()
    {
        a = rest >> twos;
        negative ^= (twos % 2 == 1 && m.bit(1) != m.bit(2)) != (a.bit(1) && m.bit(1));
        (a, m) = (m, a);
    }
    negative
}

#[test]
fn divsteps_end_at_the_gcd_and_follow_the_symbol() {
    let lengths = (1..=4).cycle().take(40).chain([5, 7, 8, 14, 32]);
    for (cpu, (round, len)) in
        cpus().flat_map(|cpu| lengths.clone().enumerate().map(move |it| (cpu, it)))
    {
        let mut generator = Generator::new(round as u64);
        let pairs = Vec::from_iter((0..LANES * (1 + round / 4 % 3)).map(|index| {
            let [mut f, g] = [(); 2].map(|()| {
                let own =
                    if round % 3 == 0 { 1 + generator.below(len as u64) as usize } else { len };
                // One set may end long before the other.
                let own = if round % 5 == index / LANES { 1 } else { own };
                [limbs(&mut generator, own), vec![0; len - own]].concat()
            });
            f[0] |= 1;
            [f, g]
        }));
        for symbol in [false, true] {
            let mut rows = vec![vec![[7; LANES]; rows_for(len)]; pairs.len() / LANES];
            for (rows, pairs) in rows.iter_mut().zip(pairs.chunks(LANES)) {
                for (at, row) in rows[..4 * len].iter_mut().enumerate() {
                    *row = core::array::from_fn(|lane| {
                        (pairs[lane][at % 2][at / 4] >> ((at & 2) * 16)) as u32
                    });
                }
            }
            let mut sets = Vec::from_iter(rows.iter_mut().map(|rows| Set(rows)));
            cpu.divsteps_in_lanes(&mut sets, len, symbol);
            for (index, [f, g]) in pairs.iter().enumerate() {
                let (ended, lane) = (&sets[index / LANES], index % LANES);
                let (want, mut gcd) = (value(f).gcd(&value(g)), vec![7; len + 1]);
                let limbs = ended.gcd(lane, &mut gcd);
                assert_eq!(value(&gcd[..limbs]), want);
                assert!(ended.short_gcd(lane).is_none_or(|gcd| BigInt::from(gcd) == want));
                if symbol && want == BigInt::from(1) {
                    assert_eq!(
                        ended.is_negative(lane),
                        is_negative(value(g), value(f)),
                        "{g:x?} {f:x?}"
                    );
                }
            }
        }
    }
}
