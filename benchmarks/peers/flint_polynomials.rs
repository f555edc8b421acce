//! FLINT's polynomials. Each has the layout of its namesake, and with no room and no length it is zero.

use std::ffi::{CString, c_char, c_int, c_long};
use std::sync::LazyLock;

use limbgcd::Int;
use limbgcd::rings::{Multivariate, Polynomial, RationalPolynomial};

use crate::flint::{Fmpz, call};

/// Declares the type, how it is freed, and its functions of two operands, which give one result or three.
macro_rules! polynomial {
    ($type:ident { $($field:ident: $field_type:ty),* } $clear:ident; $($method:ident $function:ident),*; $($xgcd:ident)?) => {
        #[repr(C)]
        pub struct $type {
            $($field: $field_type),*
        }

        impl Drop for $type {
            fn drop(&mut self) {
                // SAFETY: only FLINT has written to it, and it is not used again.
                unsafe { call!($clear(self => *mut $type)) };
            }
        }

        impl $type {
            $(pub fn $method(&self, other: &Self) -> Self {
                let mut out = self.zero();
                // SAFETY: all three are valid.
                unsafe { call!($function(&mut out => *mut $type, self => *const $type, other => *const $type)) };
                out
            })*

            $(pub fn xgcd(&self, other: &Self) -> [Self; 3] {
                let [mut gcd, mut x, mut y] = [(); 3].map(|()| self.zero());
                // SAFETY: all five are valid and distinct.
                unsafe {
                    call!($xgcd(&mut gcd => *mut $type, &mut x => *mut $type, &mut y => *mut $type, self => *const $type, other => *const $type));
                }
                [gcd, x, y]
            })?
        }
    };
}

polynomial!(FmpzPoly { coefficients: *mut Fmpz, room: c_long, len: c_long } fmpz_poly_clear; gcd fmpz_poly_gcd, product fmpz_poly_mul;);
polynomial!(FmpqPoly { coefficients: *mut Fmpz, room: c_long, len: c_long, denominator: c_long } fmpq_poly_clear;; fmpq_poly_xgcd);
// The modulus is the prime, its reciprocal and its leading zeros.
polynomial!(NmodPoly { coefficients: *mut u64, room: c_long, len: c_long, modulus: [u64; 3] } nmod_poly_clear; gcd nmod_poly_gcd, product nmod_poly_mul; nmod_poly_xgcd);

impl FmpzPoly {
    const ZERO: Self = Self { coefficients: std::ptr::null_mut(), room: 0, len: 0 };

    fn zero(&self) -> Self {
        Self::ZERO
    }

    fn set(&mut self, power: c_long, coefficient: &Fmpz) {
        // SAFETY: both are valid, and no caller has a negative power.
        unsafe {
            call!(fmpz_poly_set_coeff_fmpz(self => *mut FmpzPoly, power => c_long, coefficient => *const Fmpz))
        };
    }

    pub fn new(polynomial: &Polynomial<Int>) -> Self {
        let mut out = Self::ZERO;
        (0..).zip(polynomial.coefficients()).for_each(|(power, it)| out.set(power, &Fmpz::new(it)));
        out
    }

    /// As a constant polynomial.
    pub fn resultant(&self, other: &Self) -> Self {
        let (mut number, mut out) = (Fmpz::default(), Self::ZERO);
        // SAFETY: all three are valid.
        unsafe {
            call!(fmpz_poly_resultant(&mut number => *mut Fmpz, self => *const FmpzPoly, other => *const FmpzPoly))
        };
        out.set(0, &number);
        out
    }
}

impl PartialEq for FmpzPoly {
    fn eq(&self, other: &Self) -> bool {
        // SAFETY: both are valid.
        unsafe {
            call!(fmpz_poly_equal(self => *const FmpzPoly, other => *const FmpzPoly) -> c_int) != 0
        }
    }
}

impl FmpqPoly {
    const ZERO: Self = Self { coefficients: std::ptr::null_mut(), room: 0, len: 0, denominator: 1 };

    fn zero(&self) -> Self {
        Self::ZERO
    }

    pub fn new(polynomial: &RationalPolynomial) -> Self {
        let (mut out, above, below) = (
            Self::ZERO,
            FmpzPoly::new(polynomial.numerator()),
            Fmpz::new(polynomial.denominator()),
        );
        // SAFETY: all are valid, the denominator is not zero, and a result may alias an operand.
        unsafe {
            call!(fmpq_poly_set_fmpz_poly(&mut out => *mut FmpqPoly, &above => *const FmpzPoly));
            call!(fmpq_poly_scalar_div_fmpz(&raw mut out => *mut FmpqPoly, &raw const out => *const FmpqPoly, &below => *const Fmpz));
        }
        out
    }
}

impl PartialEq for FmpqPoly {
    fn eq(&self, other: &Self) -> bool {
        // SAFETY: both are valid.
        unsafe {
            call!(fmpq_poly_equal(self => *const FmpqPoly, other => *const FmpqPoly) -> c_int) != 0
        }
    }
}

impl NmodPoly {
    pub fn new(polynomial: &Polynomial<u64>, prime: u64) -> Self {
        let mut out = Self { coefficients: std::ptr::null_mut(), room: 0, len: 0, modulus: [0; 3] };
        // SAFETY: it is initialised first, and no power is negative.
        unsafe {
            call!(nmod_poly_init(&mut out => *mut NmodPoly, prime => u64));
            for (power, &coefficient) in (0..).zip(polynomial.coefficients()) {
                call!(nmod_poly_set_coeff_ui(&mut out => *mut NmodPoly, power => c_long, coefficient => u64));
            }
        }
        out
    }

    pub fn coefficients(&self) -> &[u64] {
        if self.len == 0 {
            return &[];
        }
        // SAFETY: FLINT keeps so many words there.
        unsafe { std::slice::from_raw_parts(self.coefficients, self.len as usize) }
    }

    fn zero(&self) -> Self {
        Self { coefficients: std::ptr::null_mut(), room: 0, len: 0, modulus: self.modulus }
    }
}

/// More than the room of an `fmpz_mpoly_ctx`, which holds no pointer.
type Context = [u64; 256];

/// For each number of variables, in lexicographic order.
static CONTEXTS: LazyLock<[Context; 37]> = LazyLock::new(|| {
    std::array::from_fn(|variables| {
        let mut context = [0; 256];
        // SAFETY: there is room for it, and 0 is `ORD_LEX`.
        unsafe {
            call!(fmpz_mpoly_ctx_init(&mut context => *mut Context, variables as c_long => c_long, 0 => c_int))
        };
        context
    })
});

/// An `fmpz_mpoly`, and after it its context.
#[repr(C)]
pub struct Mpoly([u64; 5], &'static Context);

impl Mpoly {
    fn zero(context: &'static Context) -> Self {
        let mut out = Self([0; 5], context);
        // SAFETY: there is room for it, and the context is valid.
        unsafe { call!(fmpz_mpoly_init(&mut out => *mut Mpoly, context => *const Context)) };
        out
    }

    /// For at most 36 names, in order.
    pub fn new(polynomial: &Multivariate, names: &[String]) -> Self {
        let mut out = Self::zero(&CONTEXTS[names.len()]);
        for (exponents, coefficient) in polynomial.terms(names).expect("these are its variables") {
            // SAFETY: all are valid, and there is an exponent for each variable. The terms come in FLINT's order.
            unsafe {
                call!(fmpz_mpoly_push_term_fmpz_ui(&raw mut out => *mut Mpoly, &Fmpz::new(&coefficient) => *const Fmpz, exponents.as_ptr() => *const u64, out.1 => *const Context));
            }
        }
        out
    }

    pub fn parse(text: &str, names: &[String]) -> Self {
        let string = |text: &str| CString::new(text).expect("no NUL");
        let (mut out, text) = (Self::zero(&CONTEXTS[names.len()]), string(text));
        let names = Vec::from_iter(names.iter().map(|name| string(name)));
        let names = Vec::from_iter(names.iter().map(|name| name.as_ptr()));
        // SAFETY: all are valid, and there is a name for each variable.
        let failure = unsafe {
            call!(fmpz_mpoly_set_str_pretty(&raw mut out => *mut Mpoly, text.as_ptr() => *const c_char, names.as_ptr() => *const *const c_char, out.1 => *const Context) -> c_int)
        };
        assert!(failure == 0, "FLINT cannot read it");
        out
    }

    /// A zero in the context of both.
    fn zero_beside(&self, other: &Self) -> Self {
        assert!(std::ptr::eq(self.1, other.1));
        Self::zero(self.1)
    }

    /// Their gcd, and each over it.
    pub fn cofactors(&self, other: &Self) -> [Self; 3] {
        let [mut gcd, mut a, mut b] = [(); 3].map(|()| self.zero_beside(other));
        // SAFETY: all five are valid, in one context.
        let found = unsafe {
            call!(fmpz_mpoly_gcd_cofactors(&mut gcd => *mut Mpoly, &mut a => *mut Mpoly, &mut b => *mut Mpoly, self => *const Mpoly, other => *const Mpoly, self.1 => *const Context) -> c_int)
        };
        assert!(found != 0, "FLINT gave up");
        [gcd, a, b]
    }
}

/// Functions of two polynomials. Those that have a result type give 0 when they fail.
macro_rules! binary {
    ($($method:ident $function:ident $(-> $result:ty)?;)*) => {
        impl Mpoly {$(
            pub fn $method(&self, other: &Self) -> Self {
                let mut out = self.zero_beside(other);
                // SAFETY: all three are valid, in one context.
                let _found = unsafe {
                    call!($function(&mut out => *mut Mpoly, self => *const Mpoly, other => *const Mpoly, self.1 => *const Context) $(-> $result)?)
                };
                $(assert!(_found != <$result>::default(), "FLINT gave up");)?
                out
            }
        )*}
    };
}

binary! {
    gcd fmpz_mpoly_gcd -> c_int;
    quotient fmpz_mpoly_divides -> c_int;
    product fmpz_mpoly_mul;
    difference fmpz_mpoly_sub;
}

impl Clone for Mpoly {
    fn clone(&self) -> Self {
        let mut out = Self::zero(self.1);
        // SAFETY: both are valid, in one context.
        unsafe {
            call!(fmpz_mpoly_set(&mut out => *mut Mpoly, self => *const Mpoly, self.1 => *const Context))
        };
        out
    }
}

impl PartialEq for Mpoly {
    fn eq(&self, other: &Self) -> bool {
        // SAFETY: both are valid, in one context.
        std::ptr::eq(self.1, other.1)
            && unsafe {
                call!(fmpz_mpoly_equal(self => *const Mpoly, other => *const Mpoly, self.1 => *const Context) -> c_int)
                    != 0
            }
    }
}

impl Drop for Mpoly {
    fn drop(&mut self) {
        let context = self.1;
        // SAFETY: only FLINT has written to it, and it is not used again.
        unsafe { call!(fmpz_mpoly_clear(self => *mut Mpoly, context => *const Context)) };
    }
}
