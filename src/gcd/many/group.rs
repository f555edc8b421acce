//! Long pairs of like lengths, which take divsteps together.

use super::pairs::{Answers, Kind, Operands, Pairs};
use super::probe::{MOST_LIMBS, is_ordinary};
use crate::arch::{Cpu, LANES, Row, Set, rows_for, stack};
use crate::gcd::relay::with_twos;
use crate::gcd::symbol::twos_bit;
use crate::gcd::tally;
use crate::limbs::shift::funnel_right;
use crate::progress;

/// Each length up to 8 limbs is a class, and above that each two or four lengths.
const CLASSES: usize = 16;

/// The pairs of a full group. They fill two sets of lanes, which some back ends run side by side.
const FULL: usize = 2 * LANES;

/// Pairs of one class that wait for lanes.
struct Group {
    places: [usize; FULL],
    len: usize,
    /// The most limbs in those pairs.
    limbs: usize,
    /// Whether the last group of this class took the lanes.
    trusted: bool,
}

/// A group is made when its first pair comes.
pub(super) struct Groups {
    cpu: Cpu,
    classes: [Option<Group>; CLASSES],
    full: Option<usize>,
    /// The pairs of the whole call.
    count: usize,
}

impl Groups {
    #[inline(always)]
    pub(super) fn new(cpu: Cpu, count: usize) -> Self {
        Self { cpu, classes: core::array::from_fn(|_| None), full: None, count }
    }

    /// Lets a pair of trimmed operands wait, if it may suit a lane. [`Groups::run_full`] must follow.
    #[inline(always)]
    pub(super) fn takes(&mut self, at: usize, kind: Kind, [a, b]: [&[u64]; 2]) -> bool {
        let ([a_low @ 1..=u64::MAX, ..], [b_low @ 1..=u64::MAX, ..]) = (a, b) else { return false };
        let (limbs, least) = (a.len().max(b.len()), a.len().min(b.len()));
        let is_refused = match kind {
            Kind::Gcd => limbs == 1,
            Kind::Jacobi => b_low % 2 == 0,
            Kind::Kronecker => (a_low | b_low) % 2 == 0,
        };
        let class = match limbs {
            // A lane takes as long as the longer number says, and a single gcd as long as the shorter.
            _ if is_refused || least + (limbs + 1) / 4 < limbs => return false,
            ..=8 => limbs - 1,
            9..=16 => limbs.div_ceil(2) + 3,
            17..=MOST_LIMBS => limbs.div_ceil(4) + 7,
            _ => return false,
        };
        let waiting = self.classes[class].as_ref().map_or(0, |group| group.len);
        if waiting % LANES + (self.count - at) < fewest(limbs) {
            return false;
        }
        let empty = || Group { places: [0; FULL], len: 0, limbs: 0, trusted: false };
        let group = self.classes[class].get_or_insert_with(empty);
        group.places[group.len] = at;
        (group.len, group.limbs) = (group.len + 1, group.limbs.max(limbs));
        self.full = (group.len == FULL).then_some(class);
        true
    }

    /// Answers for the group that the last pair filled, if any, and returns whether that took the lanes.
    #[inline(always)]
    pub(super) fn run_full<P: Pairs>(
        &mut self,
        pairs: &P,
        out: &mut impl Answers<P::Answer>,
    ) -> Option<bool> {
        Some(self.classes[self.full.take()?].as_mut()?.finish(self.cpu, pairs, out))
    }

    /// Answers for all the pairs that wait.
    #[inline(always)]
    pub(super) fn finish<P: Pairs>(&mut self, pairs: &P, out: &mut impl Answers<P::Answer>) {
        for group in self.classes.iter_mut().flatten() {
            group.finish(self.cpu, pairs, out);
        }
    }
}

impl Group {
    /// Returns whether the pairs took the lanes.
    #[inline(never)]
    fn finish<P: Pairs>(&mut self, cpu: Cpu, pairs: &P, out: &mut impl Answers<P::Answer>) -> bool {
        let (len, limbs) = (core::mem::take(&mut self.len), core::mem::take(&mut self.limbs));
        let places = &self.places[..len];
        // A probe of every pair would cost half as much as the lanes. If most pairs have short chains, a few probes
        // nearly always meet one. The last pair picks them, so that no pattern in the input keeps clear of them.
        let is_passed = |probe: usize| {
            let drawn =
                pairs.read(places[len - 1], |it| it.sizes[0].first().map_or(0, |low| low >> 1));
            let place = places[(usize::from(drawn as u8) + probe * len / 3) % len];
            pairs.read(place, |it| is_ordinary(cpu, it.sizes))
        };
        // The longer the pairs, the less lanes gain, and the more of them must be ordinary.
        let is_worthwhile = || match is_passed(0) {
            true => {
                self.trusted
                    || if limbs <= 8 {
                        is_passed(1) || is_passed(2)
                    } else {
                        is_passed(1) && is_passed(2)
                    }
            }
            false => limbs <= 8 && is_passed(1) && is_passed(2),
        };
        self.trusted = len >= fewest(limbs) && is_worthwhile();
        let last_few = if len % LANES < fewest(limbs) { len % LANES } else { 0 };
        let (together, alone) = places.split_at(if self.trusted { len - last_few } else { 0 });
        if self.trusted {
            stack::with_rows::<{ 2 * rows_for(MOST_LIMBS) }>(|rows| {
                run(cpu, rows, limbs, together, pairs, out)
            });
        }
        alone.iter().for_each(|&at| out.put(at, pairs.at(at)));
        progress::pause(len * limbs * limbs);
        self.trusted
    }
}

/// The pairs that repay a set of lanes and their probes. The longest and the shortest gain least.
#[inline(always)]
fn fewest(limbs: usize) -> usize {
    match limbs {
        1 => 22,
        2 => 17,
        _ => 13 + limbs / 4,
    }
}

#[inline(always)]
fn run<P: Pairs>(
    cpu: Cpu,
    rows: &mut [Row],
    limbs: usize,
    places: &[usize],
    pairs: &P,
    out: &mut impl Answers<P::Answer>,
) {
    let (first, second) = rows.split_at_mut(rows_for(limbs));
    let (mut sets, mut notes) = ([Set(first), Set(second)], [[0; LANES]; 2]);
    let sets = &mut sets[..places.len().div_ceil(LANES)];
    for ((set, places), notes) in sets.iter_mut().zip(places.chunks(LANES)).zip(&mut notes) {
        tally::count(|steps| &mut steps.sets);
        let words = &mut set.0[..4 * limbs];
        words.fill([0; LANES]);
        for (lane, (&at, note)) in places.iter().zip(notes).enumerate() {
            *note = pairs.read(
                at,
                #[inline(always)]
                |operands| enter(words, lane, P::KIND, operands),
            );
        }
        // The spare lanes have ended from the start. All others end too, even if a pair was not the same when read again.
        words[0].iter_mut().for_each(|low| *low |= 1);
    }
    cpu.divsteps_in_lanes(sets, limbs, P::KIND != Kind::Gcd);
    let mut long = None;
    for ((set, places), notes) in sets.iter().zip(places.chunks(LANES)).zip(&notes) {
        for (lane, (&at, &note)) in places.iter().zip(notes).enumerate() {
            let twos = if P::KIND == Kind::Gcd { note } else { 0 };
            let negative = P::KIND != Kind::Gcd && set.is_negative(lane) != (note & 2 != 0);
            let answer = match set.short_gcd(lane) {
                Some(odd) if twos < 32 => P::answer(&[odd << twos], negative),
                _ => {
                    let [odd, whole] = long.get_or_insert([[0; MOST_LIMBS + 2]; 2]);
                    let len = set.gcd(lane, odd);
                    let len = with_twos(whole, &odd[..len], twos);
                    P::answer(&whole[..len], negative)
                }
            };
            out.put(at, answer);
        }
    }
}

/// Puts the odd part of the second operand in a lane as `f`, and the first as `g`. For a gcd it returns the twos that
/// they share. For a symbol it returns a word whose bit 1 tells what the signs and the twos of the modulus bring.
#[inline(always)]
fn enter(
    words: &mut [Row],
    lane: usize,
    kind: Kind,
    Operands { sizes: [a, b], negative }: Operands<'_>,
) -> u64 {
    let (&[a_low, ..], &[b_low, ..]) = (a, b) else { return 0 };
    let (rows, lane, twos) =
        (words.as_chunks_mut::<4>().0, lane % LANES, (b_low | 1 << 63).trailing_zeros());
    for ([_, low, _, high], &limb) in rows.iter_mut().zip(a) {
        (low[lane], high[lane]) = (limb as u32, (limb >> 32) as u32);
    }
    let (mut odd, mut above) = (0, 0);
    for ([low, _, high, _], &limb) in rows.iter_mut().zip(b).rev() {
        (odd, above) = (funnel_right(limb, above, twos), limb);
        (low[lane], high[lane]) = (odd as u32, (odd >> 32) as u32);
    }
    match kind {
        Kind::Gcd => (a_low | 1 << twos).trailing_zeros().into(),
        _ if negative[0] => twos_bit(a_low, twos.into()) ^ odd ^ u64::from(negative[1]) << 1,
        _ => twos_bit(a_low, twos.into()),
    }
}
