//! The gcd of a sequence. It soon settles, and then a value need only be shown to be its multiple.

use alloc::vec::Vec;

use super::dispatch::Algorithm;
use super::plain::gcd_then;
use crate::arch::inverse_mod_word;
use crate::limbs::config::Config;
use crate::limbs::div::residue;
use crate::limbs::shift::shift_right_in_place;
use crate::limbs::{as_double, equal, trailing_zeros, trim};

/// Up to here a division from the low end is the fastest test. Longer gcds take the general division.
const TESTED_LIMBS: usize = 48;

/// A gcd that a value has left as it was, made ready to test the next ones.
#[derive(Clone, Copy)]
struct Settled {
    /// Of its odd part, modulo B.
    inverse: u64,
    twos: u64,
    /// If it is a word, the largest quotient of a word by it; and else zero.
    most: u64,
}

/// The gcd so far, which starts as zero.
#[derive(Default)]
pub(crate) struct Common {
    gcd: Vec<u64>,
    settled: Option<Settled>,
    /// Its odd part, once it has settled.
    odd: Vec<u64>,
    spare: Vec<u64>,
}

impl Common {
    pub(crate) fn limbs(&self) -> &[u64] {
        &self.gcd
    }

    /// Takes in a trimmed value. Returns whether the gcd is now 1.
    #[inline(always)]
    pub(crate) fn meets(&mut self, value: &[u64]) -> bool {
        let is_multiple = match (self.settled, value) {
            // For a multiple this is the quotient. No two words give the same, so all others give more.
            (Some(Settled { inverse, twos, most }), &[word]) => {
                word.wrapping_mul(inverse).rotate_right(twos as u32) <= most
            }
            (Some(settled), [_, ..]) => self.divides(settled, value),
            _ => value.is_empty(),
        };
        !is_multiple && self.shrinks_to_one(value)
    }

    #[inline(never)]
    fn shrinks_to_one(&mut self, value: &[u64]) -> bool {
        self.spare.clear();
        gcd_then(Algorithm::Auto, &self.gcd, value, |gcd| self.spare.extend_from_slice(gcd));
        core::mem::swap(&mut self.gcd, &mut self.spare);
        self.settled =
            (equal(&self.gcd, &self.spare) && self.gcd.len() <= TESTED_LIMBS).then(|| {
                let twos = trailing_zeros(&self.gcd);
                self.odd.clone_from(&self.gcd);
                shift_right_in_place(&mut self.odd, twos);
                self.odd.truncate(trim(&self.odd).len());
                let most = if let [word] = self.gcd[..] { u64::MAX / word } else { 0 };
                Settled { inverse: inverse_mod_word(self.odd[0]), twos, most }
            });
        matches!(self.gcd[..], [1])
    }

    /// For a trimmed value that is not zero.
    #[inline(always)]
    fn divides(&mut self, Settled { inverse, twos, .. }: Settled, value: &[u64]) -> bool {
        trailing_zeros(value) >= twos
            && match self.odd[..] {
                [odd] => {
                    odd == 1
                        || [0, odd].contains(&residue::by_known_limb(
                            Config::cpu(),
                            value,
                            odd,
                            inverse,
                        ))
                }
                _ => value.len() >= self.odd.len() && self.long_divides(inverse, value),
            }
    }

    #[inline(never)]
    fn long_divides(&mut self, inverse: u64, value: &[u64]) -> bool {
        let cpu = Config::cpu();
        if let Some(odd) = as_double(&self.odd) {
            return [0, odd].contains(&residue::by_double(cpu, value, odd));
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
