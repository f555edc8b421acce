//! The gcd of a sequence. It soon settles, and then a value need only be shown to be its multiple.

use alloc::vec::Vec;

use super::dispatch::Algorithm;
use super::plain::gcd_then;
use crate::arch::{Cpu, inverse_mod_word};
use crate::limbs::config::Config;
use crate::limbs::div::{is_product, remainder, residue};
use crate::limbs::shift::{shift_right_in_place, word_at};
use crate::limbs::{as_double, bits, equal, trailing_zeros, trim, with_scratch};

/// Up to here a division from the low end is the fastest test. Longer gcds take the general division.
const TESTED_LIMBS: usize = 48;

/// From so many limbs, a value is folded before a word divides it.
const FOLDED_LIMBS: usize = 6;

/// A gcd that a value has left as it was, made ready to test the next ones.
#[derive(Clone, Copy)]
pub(crate) struct Settled {
    /// Of its odd part, modulo B.
    inverse: u64,
    twos: u64,
    /// If it is a word, its odd part and the largest quotient of a word by it; and else zeros.
    word: u64,
    most: u64,
}

/// The gcd so far, which starts as zero.
#[derive(Default)]
pub(crate) struct Common {
    gcd: Vec<u64>,
    /// Its odd part, once it has settled.
    odd: Vec<u64>,
    /// If that is a word, the powers that long values share.
    blocks: Option<residue::Blocks>,
    spare: Vec<u64>,
}

impl Common {
    pub(crate) fn limbs(&self) -> &[u64] {
        &self.gcd
    }

    /// Takes in a value. Returns whether the gcd is now 1. `settled` starts as `None`. The caller keeps it apart
    /// from the buffers, whose address escapes, so that it stays in registers.
    #[inline(always)]
    pub(crate) fn meets(&mut self, settled: &mut Option<Settled>, value: &[u64]) -> bool {
        let is_multiple = match (*settled, value) {
            // For a multiple this is the quotient. No two words give the same, so all others give more.
            (Some(Settled { inverse, twos, most, .. }), &[word]) => {
                word.wrapping_mul(inverse).rotate_right(twos as u32) <= most
            }
            (Some(Settled { inverse, twos, word: odd @ 1.., .. }), &[low, ..])
                if value.len() < FOLDED_LIMBS =>
            {
                let rest = residue::by_known_limb(Cpu::PORTABLE, value, odd, inverse);
                (rest == 0 || rest == odd) && u64::from(low.trailing_zeros()) >= twos
            }
            (Some(Settled { inverse, twos, .. }), _) => self.divides(inverse, twos, value),
            (None, _) => trim(value).is_empty(),
        };
        if is_multiple {
            return false;
        }
        *settled = self.shrink(value);
        matches!(self.gcd[..], [1])
    }

    /// Takes the gcd with a value, and settles it if that leaves it as it was.
    #[inline(never)]
    fn shrink(&mut self, value: &[u64]) -> Option<Settled> {
        self.spare.clear();
        gcd_then(Algorithm::Auto, &self.gcd, trim(value), |gcd| self.spare.extend_from_slice(gcd));
        core::mem::swap(&mut self.gcd, &mut self.spare);
        if !equal(&self.gcd, &self.spare) {
            self.blocks = None;
            return None;
        }
        let twos = trailing_zeros(&self.gcd);
        self.odd.clone_from(&self.gcd);
        shift_right_in_place(&mut self.odd, twos);
        self.odd.truncate(trim(&self.odd).len());
        let (word, most) =
            if let [word] = self.gcd[..] { (word >> twos, u64::MAX / word) } else { (0, 0) };
        Some(Settled { inverse: inverse_mod_word(self.odd[0]), twos, word, most })
    }

    /// Whether the settled gcd divides a value.
    #[inline(never)]
    fn divides(&mut self, inverse: u64, twos: u64, value: &[u64]) -> bool {
        let (cpu, value) = (Config::cpu(), trim(value));
        if value.len() < self.gcd.len() || trailing_zeros(value) < twos {
            return value.is_empty();
        } else if let [odd] = self.odd[..] {
            let blocks = || residue::Blocks::new(odd);
            return odd == 1
                || [0, odd].contains(&self.blocks.get_or_insert_with(blocks).residue(cpu, value));
        } else if let Some(odd) = as_double(&self.odd) {
            return [0, odd].contains(&residue::by_double(cpu, value, odd));
        } else if bits(value) < bits(&self.gcd) + 64 {
            return is_product(value, &self.gcd, word_at(value, twos).wrapping_mul(inverse));
        } else if self.odd.len() > TESTED_LIMBS {
            let gcd = &self.gcd;
            return with_scratch(value.len(), gcd.len(), |s| {
                trim(&remainder(value, gcd, s)).is_empty()
            });
        }
        // Each row takes away the multiple that clears the lowest limb. For a multiple, the rows sum to it.
        let (odd, rest) = (&self.odd[..], &mut self.spare);
        rest.clear();
        rest.extend_from_slice(value);
        let mut borrow = false;
        let mut at = 0;
        loop {
            let quotient = rest[at].wrapping_mul(inverse);
            let owed = cpu.sub_mul(&mut rest[at..], odd, quotient);
            let Some(above) = rest.get_mut(at + odd.len()) else {
                return owed == 0 && !borrow && trim(&rest[at..]).is_empty();
            };
            let (partial, first) = above.overflowing_sub(owed);
            let (total, second) = partial.overflowing_sub(borrow.into());
            (*above, borrow) = (total, first | second);
            at += 1;
        }
    }
}
