//! Sums and products of [`Int`].

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::{Int, Sign};
use crate::arch::Cpu;
use crate::fold::balanced_fold;
use crate::limbs::add::{add, add_limb, distance, sub_limb};
use crate::limbs::config::Config;
use crate::limbs::{
    Scratch, as_double, halves, highest_difference, mul, push_within, trim, wide_mul,
};
use crate::operators::by_value;

impl Int {
    /// Adds `other` times a word, or subtracts it.
    #[cfg(feature = "rings")]
    pub(crate) fn add_multiple(&mut self, other: &Self, word: u64, subtract: bool) {
        let (cpu, negative, len) =
            (Config::cpu(), other.is_negative() != subtract, other.magnitude.len());
        let mut magnitude = core::mem::take(&mut self.magnitude);
        magnitude.resize(magnitude.len().max(len + 1) + 1, 0);
        let mut turned = false;
        if self.is_negative() == negative {
            let carry = cpu.add_mul(&mut magnitude, &other.magnitude, word);
            add_limb(&mut magnitude[len..], carry);
        } else {
            let borrow = cpu.sub_mul(&mut magnitude, &other.magnitude, word);
            turned = sub_limb(&mut magnitude[len..], borrow);
            if turned {
                crate::limbs::add::negate(&mut magnitude);
            }
        }
        *self = Self::from_vec(self.is_negative() != turned, magnitude);
    }

    /// Adds a product of factors that are not zero. A short one takes no allocation of its own.
    #[cfg(feature = "rings")]
    #[inline]
    pub(crate) fn add_product(&mut self, [a, b]: [&Self; 2]) {
        const SHORT: usize = 16;
        let (long, short) = if a.limbs().len() < b.limbs().len() { (b, a) } else { (a, b) };
        let negative = a.is_negative() != b.is_negative();
        match (long.limbs(), short.limbs()) {
            (long @ ([_] | [_, _]), short) => {
                self.add_signed(negative, trim(&double_product([long, short])));
            }
            (_, &[word]) => self.add_multiple(long, word, short.is_negative()),
            (long, short) if long.len() <= SHORT => {
                let product = &mut [0; 2 * SHORT][..long.len() + short.len()];
                Config::cpu().product(product, long, short);
                self.add_signed(negative, trim(product));
            }
            _ => *self += a * b,
        }
    }

    /// Adds the number with this sign and trimmed magnitude, in place.
    pub(super) fn add_signed(&mut self, negative: bool, other: &[u64]) {
        if self.magnitude.capacity() < other.len() {
            *self = self.plus(negative, other);
            return;
        } else if self.magnitude.len() < other.len() {
            self.magnitude.resize(other.len(), 0);
        }
        let (cpu, limbs) = (Config::cpu(), &mut *self.magnitude);
        if self.sign != Sign::of(negative) {
            let (turned, len) = (distance(cpu, limbs, other), trim(limbs).len());
            self.sign = Sign::of(self.is_negative() != turned && len != 0);
            self.magnitude.truncate(len);
        } else if add(cpu, limbs, other) {
            self.magnitude.push(1);
        }
    }

    /// The same as a new number.
    #[inline(always)]
    fn plus(&self, negative: bool, other: &[u64]) -> Self {
        let (own, subtract) = (self.limbs(), self.is_negative() != negative);
        // By way of `compare`, a difference of a few limbs takes up to a third longer.
        let is_longer = match own.len().cmp(&other.len()) {
            Ordering::Equal if subtract => {
                highest_difference(own, other).is_some_and(|at| own[at] > other[at])
            }
            order => order.is_gt(),
        };
        let (negative, long, short) =
            if is_longer { (self.is_negative(), own, other) } else { (negative, other, own) };
        if long.len() <= 2 {
            return Self::short_sum(negative, [long, short], subtract);
        }
        let (cpu, mut sum) = (Config::cpu(), Vec::with_capacity(long.len() + 1));
        let mut carry = cpu.append_sum(&mut sum, long, short, subtract);
        if long.len() > short.len() {
            (sum, carry) = carried(sum, &long[short.len()..], carry, subtract);
        }
        if subtract {
            sum.truncate(trim(&sum).len());
        } else {
            // Without a branch, since a carry is as likely as not.
            push_within(&mut sum, 1);
            sum.truncate(long.len() + usize::from(carry));
        }
        Self::from_trimmed(negative, sum)
    }

    /// The sum, or the difference, where the signs are as good as random. If both have the same few limbs, no branch
    /// depends on the signs, or on which is the larger.
    #[cfg(feature = "rings")]
    #[inline(never)]
    pub(crate) fn plus_of_any_signs(&self, term: &Self, subtract: bool) -> Self {
        use core::hint::select_unpredictable;
        /// On more limbs, the assembly repays a branch that was guessed wrong.
        const MOST: usize = 12;
        let (own, negative, other) = (self.limbs(), term.is_negative() != subtract, term.limbs());
        if own.len() != other.len()
            || !(3..=MOST).contains(&own.len())
            || own.last() == other.last()
        {
            return self.plus(negative, other);
        }
        let (is_longer, subtract) = (own.last() > other.last(), self.is_negative() != negative);
        let [long, short] = [is_longer, !is_longer].map(|it| select_unpredictable(it, own, other));
        // A difference is long + !short + 1, less the carry out of the top.
        let (mask, mut carry) = (u64::from(subtract).wrapping_neg(), u64::from(subtract));
        let mut sum = Vec::with_capacity(own.len() + 1);
        sum.extend(long.iter().zip(short).map(|(&a, &b)| {
            let [low, high] = halves(u128::from(a) + u128::from(b ^ mask) + u128::from(carry));
            carry = high;
            low
        }));
        debug_assert!(carry == 1 || !subtract);
        push_within(&mut sum, 1);
        sum.truncate(trim(&sum[..own.len() + (carry & !mask) as usize]).len());
        Self::from_trimmed(negative != (is_longer & subtract), sum)
    }

    /// The sum or the difference of two numbers of up to two limbs, of which the first is the larger.
    #[inline]
    fn short_sum(negative: bool, operands: [&[u64]; 2], subtract: bool) -> Self {
        let [long, short] = operands.map(|limbs| as_double(limbs).expect("two limbs at most"));
        let (sum, carry) =
            if subtract { (long - short, false) } else { long.overflowing_add(short) };
        let [low, high] = halves(sum);
        match carry {
            true => Self::from_trimmed(negative, [low, high, 1].to_vec()),
            false => Self::from_limbs(negative, &[low, high]),
        }
    }

    /// The product of trimmed magnitudes. Long ones take the caller's scratch, if there is any.
    #[inline(always)]
    pub(crate) fn product(
        negative: bool,
        factors: [&[u64]; 2],
        s: Option<&mut Scratch<'_>>,
    ) -> Self {
        match factors {
            [[], _] | [_, []] => Self::ZERO,
            [&[a], &[b]] => Self::from_limbs(negative, &halves(wide_mul(a, b))),
            [[_] | [_, _], [_] | [_, _]] => match double_product(factors) {
                [low, high, 0, 0] => Self::from_limbs(negative, &[low, high]),
                limbs => Self::from_product(negative, Vec::from(limbs)),
            },
            // Allocators round up to two limbs, and a sum that follows can use the spare one.
            [a, b] => Self::from_product(
                negative,
                mul::into_vec(Vec::with_capacity((a.len() + b.len()) | 1), factors, s),
            ),
        }
    }

    /// For limbs of which only the last may be zero.
    #[inline(always)]
    fn from_product(negative: bool, mut product: Vec<u64>) -> Self {
        product.truncate(product.len() - usize::from(product.last() == Some(&0)));
        Self::from_trimmed(negative, product)
    }
}

/// For factors of up to two limbs.
#[inline(always)]
fn double_product(factors: [&[u64]; 2]) -> [u64; 4] {
    let [a, b] = factors.map(|limbs| halves(as_double(limbs).expect("two limbs at most")));
    let mut limbs = [0; 4];
    limbs[2] = Cpu::PORTABLE.add_mul(&mut limbs, &a, b[0]);
    limbs[3] = Cpu::PORTABLE.add_mul(&mut limbs[1..], &a, b[1]);
    limbs
}

/// Appends `rest` plus a carry, or less a borrow. Returns what comes out of that.
#[inline(never)]
fn carried(mut sum: Vec<u64>, rest: &[u64], carry: bool, subtract: bool) -> (Vec<u64>, bool) {
    let start = sum.len();
    sum.extend_from_slice(rest);
    let carry = if subtract { sub_limb } else { add_limb }(&mut sum[start..], carry.into());
    (sum, carry)
}

impl AddAssign<&Int> for Int {
    #[inline]
    fn add_assign(&mut self, other: &Int) {
        self.add_signed(other.is_negative(), &other.magnitude);
    }
}

impl SubAssign<&Int> for Int {
    #[inline]
    fn sub_assign(&mut self, other: &Int) {
        self.add_signed(!other.is_negative(), &other.magnitude);
    }
}

impl MulAssign<&Int> for Int {
    fn mul_assign(&mut self, other: &Int) {
        /// Beyond this, an allocation is nothing beside the product.
        const COPIED: usize = 16;
        let (len, negative) = (self.magnitude.len(), self.is_negative() != other.is_negative());
        match *other.limbs() {
            [limb] if len > 2 => {
                let carry = mul::scale(&mut self.magnitude, limb);
                self.magnitude.extend((carry != 0).then_some(carry));
                self.sign = Sign::of(negative);
            }
            [] => self.set(false, &[]),
            ref limbs
                if (3..=COPIED).contains(&len)
                    && len + limbs.len() <= self.magnitude.capacity() =>
            {
                let mut own = [0; COPIED];
                own[..len].copy_from_slice(&self.magnitude);
                let mut product = core::mem::take(&mut self.magnitude).into_vec();
                product.clear();
                *self = Self::from_product(
                    negative,
                    mul::into_vec(product, [&own[..len], limbs], None),
                );
            }
            _ => *self = &*self * other,
        }
    }
}

impl Add<&Int> for &Int {
    type Output = Int;

    fn add(self, other: &Int) -> Int {
        self.plus(other.is_negative(), other.limbs())
    }
}

impl Sub<&Int> for &Int {
    type Output = Int;

    fn sub(self, other: &Int) -> Int {
        self.plus(!other.is_negative(), other.limbs())
    }
}

impl Mul<&Int> for &Int {
    type Output = Int;

    fn mul(self, other: &Int) -> Int {
        Int::product(self.is_negative() != other.is_negative(), [self.limbs(), other.limbs()], None)
    }
}

impl Neg for Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        Self { sign: Sign::of(!self.is_negative() && !self.is_zero()), ..self }
    }
}

impl Neg for &Int {
    type Output = Int;

    fn neg(self) -> Int {
        -self.clone()
    }
}

by_value! { Int:
    Add add AddAssign add_assign;
    Sub sub SubAssign sub_assign;
    Mul mul MulAssign mul_assign;
}

/// The terms of each sign have a sum of their own. Otherwise short terms could borrow from a long one and
/// carry into it in turn, each time along its whole length.
fn sum(terms: impl Iterator<Item = impl Borrow<Int>>) -> Int {
    let mut sums = [Int::ZERO; 2];
    for term in terms {
        sums[usize::from(term.borrow().is_negative())] += term.borrow();
    }
    let [positive, negative] = sums;
    positive + negative
}

impl Sum for Int {
    fn sum<I: Iterator<Item = Int>>(terms: I) -> Int {
        sum(terms)
    }
}

impl<'a> Sum<&'a Int> for Int {
    fn sum<I: Iterator<Item = &'a Int>>(terms: I) -> Int {
        sum(terms)
    }
}

impl Product for Int {
    fn product<I: Iterator<Item = Int>>(factors: I) -> Int {
        balanced_fold(factors, |factor| factor.limbs().len(), Mul::mul).unwrap_or(Int::ONE)
    }
}

impl<'a> Product<&'a Int> for Int {
    fn product<I: Iterator<Item = &'a Int>>(factors: I) -> Int {
        factors.cloned().product()
    }
}
