//! Six methods as one iterator: each step makes a new number of two, and keeps two of the three.

use core::cmp::Ordering;
use core::iter::FusedIterator;
use core::mem;

use crate::api::Bezout;
use crate::error::Error;
use crate::int::Int;
use crate::operand::Operand;

/// The base in which Daykin's method counts digits.
///
/// ```
/// use limbgcd::classic::Base;
///
/// assert_eq!(Base::new(10), Ok(Base::DECIMAL));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Base(u64);

impl Base {
    /// Ten.
    ///
    /// ```
    /// use limbgcd::classic::{Base, Method, steps};
    ///
    /// assert_eq!(steps(Method::Daykin(Base::DECIMAL), &272526, &32574).count(), 38);
    /// ```
    pub const DECIMAL: Self = Self(10);

    /// Any base from 2 up.
    ///
    /// # Errors
    /// [`Error::BaseTooSmall`].
    ///
    /// ```
    /// assert!(limbgcd::classic::Base::new(1).is_err());
    /// ```
    pub const fn new(base: u64) -> Result<Self, Error> {
        if base < 2 { Err(Error::BaseTooSmall) } else { Ok(Self(base)) }
    }

    /// The least power of the base above `value`.
    fn power_above(self, value: &Int) -> Int {
        let (base, mut power) = (Int::from(self.0), Int::ONE);
        while power <= *value {
            // The base is below 2^bits, so these factors cannot overshoot.
            power *= base.power(((value.bits() - power.bits()) / base.bits()).max(1));
        }
        power
    }
}

/// A way to find the gcd.
///
/// ```
/// use limbgcd::classic::{Method, steps};
///
/// assert_eq!(steps(Method::Stein, &40902, &24140).gcd(), limbgcd::Int::from(34));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Take the smaller from the larger, until both are equal.
    Subtraction,
    /// Replace `(a, b)` by `(b, a mod b)`, until `b` is zero. If `a < b`, the first step only swaps.
    Division,
    /// Division, but after `r = a mod b` take `b − r` if `2r > b`.
    LeastRemainder,
    /// Take the smaller odd part from the larger and strip the twos, until both are equal.
    Stein,
    /// Division on odd parts: take `b − r` if `r` is odd, then strip the twos.
    Harris,
    /// Addition only. With `a ≥ b` and `k` digits in `a`, start from `s = Bᵏ − a` and `t = b`, and
    /// let `r = s + t`. If `r < Bᵏ` then `s = r`; if `r > Bᵏ` then `t = r − Bᵏ`; else the gcd is `t`.
    Daykin(Base),
}

/// One step of a [`Method`].
///
/// | method | the step |
/// |---|---|
/// | subtraction, Stein | `left − right = result` |
/// | the three that divide | `left = quotient·right + result`, where `result` is negative if `b − r` was taken |
/// | Daykin | `left + right = result` |
///
/// ```
/// use limbgcd::{Int, classic::{Method, steps}};
///
/// let step = steps(Method::LeastRemainder, &8, &5).next().expect("5 is not 0");
/// assert_eq!((step.quotient, step.result), (Some(Int::from(2)), Int::from(-2)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Step {
    /// The minuend, the dividend, or `s`.
    pub left: Int,
    /// The subtrahend, the divisor, or `t`.
    pub right: Int,
    /// The quotient, if the method divides.
    pub quotient: Option<Int>,
    /// The difference, the remainder, or the sum.
    pub result: Int,
    /// The factors of 2 that are then stripped from the result.
    pub twos: u64,
}

/// A number, and, if they are followed, the cofactors that give it.
#[derive(Clone, Debug, Default)]
struct Row {
    value: Int,
    cofactors: Option<[Int; 2]>,
}

impl Row {
    /// `self − times·other`.
    fn less(&self, times: &Int, other: &Self) -> Self {
        let cofactors = self.cofactors.as_ref().zip(other.cofactors.as_ref());
        Self {
            value: &self.value - times * &other.value,
            cofactors: cofactors.map(|([x, y], [u, v])| [x - times * u, y - times * v]),
        }
    }

    fn negated(self) -> Self {
        Self {
            value: -self.value,
            cofactors: self.cofactors.map(|both| both.map(|cofactor| -cofactor)),
        }
    }

    /// Divides out the twos. The cofactors are those of `a` and `b`, which are not both even.
    fn strip(&mut self, [a, b]: &[Int; 2]) -> u64 {
        let twos = self.value.twos();
        self.value = self.value.shifted_right(twos);
        for _ in 0..twos {
            let Some([x, y]) = &mut self.cofactors else { break };
            if x.is_odd() || y.is_odd() {
                // This changes nothing in a·x + b·y, and makes both even.
                (*x, *y) = (&*x + b, &*y - a);
            }
            (*x, *y) = (x.shifted_right(1), y.shifted_right(1));
        }
        twos
    }
}

/// The steps of a method on two numbers. See [`steps`].
///
/// ```
/// use limbgcd::classic::{Method, steps};
///
/// assert_eq!(steps(Method::Subtraction, &24, &9).count(), 4);
/// ```
#[derive(Clone, Debug)]
pub struct Steps {
    method: Method,
    /// The method has ended when the second is zero. Daykin's first is `s − Bᵏ`.
    rows: [Row; 2],
    /// What the cofactors refer to: the operands without their common twos.
    operands: [Int; 2],
    common_twos: u64,
    /// Daykin's Bᵏ.
    power: Int,
}

impl Steps {
    fn new(method: Method, mut operands: [Int; 2], extended: bool) -> Self {
        let binary =
            matches!(method, Method::Stein | Method::Harris) && !operands.contains(&Int::ZERO);
        let common_twos = if binary { operands[0].twos().min(operands[1].twos()) } else { 0 };
        operands = operands.map(|operand| operand.shifted_right(common_twos));
        let mut rows = [0, 1].map(|side| Row {
            value: operands[side].clone(),
            cofactors: extended.then(|| [Int::from(1 - side), Int::from(side)]),
        });
        let (mut power, divides) =
            (Int::ZERO, matches!(method, Method::Division | Method::LeastRemainder));
        if binary {
            rows.iter_mut().for_each(|row| _ = row.strip(&operands));
        } else if !divides && rows[0].value < rows[1].value {
            rows.swap(0, 1);
        }
        if let (Method::Daykin(base), false) = (method, rows[1].value.is_zero()) {
            power = base.power_above(&rows[0].value);
            rows[0] = mem::take(&mut rows[0]).negated();
        }
        Self { method, rows, operands, common_twos, power }
    }

    /// Runs the steps that are left, and returns the gcd.
    ///
    /// ```
    /// use limbgcd::classic::{Method, steps};
    ///
    /// let mut all = steps(Method::Harris, &32340, &18200);
    /// assert_eq!((all.by_ref().count(), all.gcd()), (3, limbgcd::Int::from(140)));
    /// ```
    #[must_use]
    pub fn gcd(mut self) -> Int {
        self.by_ref().for_each(drop);
        self.rows[0].value.shifted_left(self.common_twos)
    }

    fn subtract(&mut self) -> Option<Step> {
        match self.rows[0].value.cmp(&self.rows[1].value) {
            Ordering::Equal => return None,
            Ordering::Less => self.rows.swap(0, 1),
            Ordering::Greater => {}
        }
        let mut new = self.rows[0].less(&Int::ONE, &self.rows[1]);
        let result = new.value.clone();
        let twos = if self.method == Method::Stein { new.strip(&self.operands) } else { 0 };
        let left = mem::replace(&mut self.rows[0], new).value;
        Some(Step { left, right: self.rows[1].value.clone(), quotient: None, result, twos })
    }

    fn divide(&mut self) -> Step {
        let [left, right] = &self.rows;
        let (mut quotient, rest) = left.value.div_mod(&right.value);
        let round_up = match self.method {
            Method::LeastRemainder => &rest + &rest > right.value,
            Method::Harris => rest.is_odd(),
            _ => false,
        };
        quotient += Int::from(u8::from(round_up));
        let new = left.less(&quotient, right);
        let (result, mut new) = (new.value.clone(), if round_up { new.negated() } else { new });
        let twos = if self.method == Method::Harris { new.strip(&self.operands) } else { 0 };
        self.rows.swap(0, 1);
        let left = mem::replace(&mut self.rows[1], new).value;
        Step { left, right: self.rows[0].value.clone(), quotient: Some(quotient), result, twos }
    }

    fn add(&mut self) -> Step {
        let (left, right) = (&self.rows[0].value + &self.power, self.rows[1].value.clone());
        let (result, new) = (&left + &right, self.rows[0].less(&Int::from(-1), &self.rows[1]));
        match result.cmp(&self.power) {
            Ordering::Less => self.rows[0] = new,
            Ordering::Greater => self.rows[1] = new,
            Ordering::Equal => self.rows[0] = mem::take(&mut self.rows[1]),
        }
        Step { left, right, quotient: None, result, twos: 0 }
    }
}

impl Iterator for Steps {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        match self.method {
            _ if self.rows[1].value.is_zero() => None,
            Method::Subtraction | Method::Stein => self.subtract(),
            Method::Division | Method::LeastRemainder | Method::Harris => Some(self.divide()),
            Method::Daykin(_) => Some(self.add()),
        }
    }
}

impl FusedIterator for Steps {}

/// The steps of a method on |a| and |b|, one at a time.
///
/// Subtraction and Daykin's method take as many steps as the quotients add up to, which may be
/// exponential in the length; `take` bounds that. With a zero operand, only the plain and the
/// least-remainder division can have a step.
///
/// ```
/// use limbgcd::{Int, classic::{Method, steps}};
///
/// let quotients = steps(Method::Division, &1071, &1029).flat_map(|step| step.quotient);
/// assert!(quotients.eq([1, 24, 2].map(Int::from)));
/// ```
#[must_use]
pub fn steps<T: Operand>(method: Method, a: &T, b: &T) -> Steps {
    Steps::new(method, [Int::of(a).abs(), Int::of(b).abs()], false)
}

/// The gcd with the cofactors that a method's own steps lead to. Those of division are the ones of
/// [`xgcd`](crate::xgcd); the others need not be the least.
///
/// ```
/// use limbgcd::{Int, classic::{Method, xgcd}};
///
/// let found = xgcd(Method::Stein, &232, &184);
/// assert_eq!(found.x * Int::from(232) + found.y * Int::from(184), Int::from(8));
/// ```
#[must_use]
pub fn xgcd<T: Operand>(method: Method, a: &T, b: &T) -> Bezout<Int> {
    let operands = [Int::of(a), Int::of(b)];
    let mut steps = Steps::new(method, operands.each_ref().map(Int::abs), true);
    steps.by_ref().for_each(drop);
    let [x, y] = steps.rows[0].cofactors.take().unwrap_or_default();
    let signed = |cofactor: Int, operand: &Int| cofactor * Int::from(operand.cmp(&Int::ZERO) as i8);
    Bezout { gcd: steps.gcd(), x: signed(x, &operands[0]), y: signed(y, &operands[1]) }
}
