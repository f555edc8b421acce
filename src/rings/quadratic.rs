//! The Gaussian and the Eisenstein integers.

use core::ops::{Add, Mul, Neg, Sub};

use super::domain::{EuclideanDomain, euclid, nearest};
use crate::api::{self, gcd_all};
use crate::int::Int;
use crate::rings::operators::ring_operators;
use crate::theory::partial_xgcd;

/// Two short elements that generate the same ideal as `a` and `b`, which are not both zero. An element is its two
/// parts, and `θ² = −1 − trace·θ`. `None` if the parts are so short that Euclid's algorithm is as fast.
///
/// Without the gcd of all the parts, the ideal is a lattice with the basis `n` and `r + θ`, where `n` is the norm
/// of the gcd. Half of Euclid's algorithm on `n` and `r` nearly reduces that basis.
fn short_generators(a: [&Int; 2], b: [&Int; 2], trace: u8) -> Option<[[Int; 2]; 2]> {
    let parts =
        Some([a[0], a[1], b[0], b[1]]).filter(|parts| parts.iter().any(|it| it.bits() > 16))?;
    let content = gcd_all(parts);
    let [a0, a1, b0, b1] = parts.map(|part| part.over(&content));
    // These are a, θ·a, b and θ·b. The index of the lattice is the gcd of their determinants.
    let vectors = [
        [a0.clone(), a1.clone()],
        [-&a1, a0 - a1 * trace],
        [b0.clone(), b1.clone()],
        [-&b1, b0 - b1 * trace],
    ];
    let determinant =
        |(i, j): (usize, usize)| &vectors[i][0] * &vectors[j][1] - &vectors[i][1] * &vectors[j][0];
    let norm = gcd_all([(0, 1), (2, 3), (0, 2), (0, 3)].into_iter().map(determinant));
    let mut last = [Int::ZERO, norm.clone()];
    for vector in &vectors {
        if !last[1].is_one() {
            let [first, second] = vector.each_ref().map(|part| part.modulo(&norm));
            let found = api::xgcd(&last[1], &second);
            last = [(found.x * &last[0] + found.y * first).modulo(&norm), found.gcd];
        }
    }
    let rows = partial_xgcd(&norm, &last[0], &Int::ONE.shifted_left(norm.bits() / 2)).ok()?;
    Some([rows.previous, rows.current].map(|row| [row.value * &content, row.y * &content]))
}

/// The ring of `a + b·θ`, where `θ² = −1 − trace·θ`. `$turn` generates its units.
macro_rules! quadratic_ring {
    (
        $(#[$element_doc:meta])* $element:ident { $(#[$a_doc:meta])* $a:ident, $(#[$b_doc:meta])* $b:ident }
        $(#[$ring_doc:meta])* $ring:ident { trace: $trace:literal, turn: $turn:expr, norm_of_2_3: $norm:literal }
    ) => {
        $(#[$element_doc])*
        #[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $element {
            $(#[$a_doc])*
            pub $a: Int,
            $(#[$b_doc])*
            pub $b: Int,
        }

        impl $element {
            /// The element with these two parts.
            ///
            /// ```
            #[doc = concat!("assert_eq!(limbgcd::rings::", stringify!($element), "::new(0, 0), Default::default());")]
            /// ```
            pub fn new($a: impl Into<Int>, $b: impl Into<Int>) -> Self {
                Self { $a: $a.into(), $b: $b.into() }
            }

            /// The square of the absolute value.
            ///
            /// ```
            #[doc = concat!("assert_eq!(limbgcd::rings::", stringify!($element), "::new(2, 3).norm(), ", $norm, ".into());")]
            /// ```
            #[must_use]
            pub fn norm(&self) -> Int {
                (self * self.conjugate()).$a
            }

            /// The complex conjugate.
            ///
            /// ```
            #[doc = concat!("use limbgcd::rings::", stringify!($element), ";")]
            ///
            #[doc = concat!("let z = ", stringify!($element), "::new(2, 3);")]
            #[doc = concat!("assert_eq!(&z * z.conjugate(), ", stringify!($element), "::new(", $norm, ", 0));")]
            /// ```
            #[must_use]
            pub fn conjugate(&self) -> Self {
                Self::new(&self.$a - Int::from($trace) * &self.$b, -&self.$b)
            }
        }

        impl Add for &$element {
            type Output = $element;

            fn add(self, other: Self) -> $element {
                $element::new(&self.$a + &other.$a, &self.$b + &other.$b)
            }
        }

        impl Sub for &$element {
            type Output = $element;

            fn sub(self, other: Self) -> $element {
                $element::new(&self.$a - &other.$a, &self.$b - &other.$b)
            }
        }

        impl Mul for &$element {
            type Output = $element;

            fn mul(self, other: Self) -> $element {
                let (mixed, square) = (&self.$a * &other.$b + &self.$b * &other.$a, &self.$b * &other.$b);
                $element::new(&self.$a * &other.$a - &square, mixed - Int::from($trace) * square)
            }
        }

        impl Neg for &$element {
            type Output = $element;

            fn neg(self) -> $element {
                $element::new(-&self.$a, -&self.$b)
            }
        }

        ring_operators!($element);

        $(#[$ring_doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub struct $ring;

        impl EuclideanDomain for $ring {
            type Element = $element;

            fn zero(&self) -> $element {
                $element::new(0, 0)
            }
            fn one(&self) -> $element {
                $element::new(1, 0)
            }
            fn sub(&self, x: &$element, y: &$element) -> $element {
                x - y
            }
            fn mul(&self, x: &$element, y: &$element) -> $element {
                x * y
            }
            fn div_rem(&self, x: &$element, y: &$element) -> Option<($element, $element)> {
                // Rounding both parts leaves at most 3/4 of the divisor's norm.
                let norm = Some(y.norm()).filter(|norm| !norm.is_zero())?;
                let scaled = x * y.conjugate();
                let quotient = $element::new(nearest(&scaled.$a, &norm), nearest(&scaled.$b, &norm));
                let rest = x - &quotient * y;
                Some((quotient, rest))
            }
            fn normalising_unit(&self, x: &$element) -> $element {
                let turn = $element::new($turn.0, $turn.1);
                let units = core::iter::successors(Some(self.one()), |unit| Some(unit * &turn));
                let in_first_sector = |unit: &$element| {
                    let y = unit * x;
                    !y.$b.is_negative() && y.$a > Int::from($trace) * y.$b
                };
                units.take(6).find(in_first_sector).unwrap_or_else(|| self.one())
            }
            fn __gcd(&self, x: &$element, y: &$element) -> Option<$element> {
                let [x, y] = short_generators([&x.$a, &x.$b], [&y.$a, &y.$b], $trace)?.map(|[a, b]| $element::new(a, b));
                let [gcd] = euclid(self, [x], [y]);
                Some(gcd)
            }
        }
    };
}

quadratic_ring! {
    /// The Gaussian integer `re + im·i`. It has `+ - *` and negation, by value and by reference.
    ///
    /// ```
    /// assert_eq!(limbgcd::rings::Gaussian::new(3, -4).im, (-4).into());
    /// ```
    Gaussian {
        /// The real part.
        re,
        /// The imaginary part.
        im
    }
    /// The Gaussian integers. The canonical associate has `re > 0` and `im ≥ 0`.
    ///
    /// ```
    /// use limbgcd::rings::{Gaussian, GaussianIntegers, gcd};
    ///
    /// assert_eq!(gcd(&GaussianIntegers, &Gaussian::new(2, 0), &Gaussian::new(1, -3)), Gaussian::new(1, 1));
    /// ```
    GaussianIntegers { trace: 0, turn: (0, 1), norm_of_2_3: 13 }
}

quadratic_ring! {
    /// The Eisenstein integer `a + b·ω`, where `ω² + ω + 1 = 0`. It has `+ - *` and negation, by value
    /// and by reference.
    ///
    /// ```
    /// assert_eq!(limbgcd::rings::Eisenstein::new(1, -1).norm(), 3.into());
    /// ```
    Eisenstein {
        /// The coefficient of 1.
        a,
        /// The coefficient of ω.
        b
    }
    /// The Eisenstein integers. The canonical associate has `a > b ≥ 0`.
    ///
    /// ```
    /// use limbgcd::rings::{Eisenstein, EisensteinIntegers, gcd};
    ///
    /// assert_eq!(gcd(&EisensteinIntegers, &Eisenstein::new(3, 0), &Eisenstein::new(1, -1)), Eisenstein::new(2, 1));
    /// ```
    EisensteinIntegers { trace: 1, turn: (1, 1), norm_of_2_3: 7 }
}
