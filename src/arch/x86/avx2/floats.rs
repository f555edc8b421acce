//! A word matrix times two long numbers in signed 52-bit digits, held as doubles. FMA splits each
//! product exactly, and no carry has to travel.

use core::arch::x86_64::*;
use core::hint::black_box;
use core::mem::transmute;

const RADIX: f64 = (1u64 << 52) as f64;

/// Adding this to a value below 2^51 in size rounds it to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// `m·x + n·y` in each lane, as a whole number and a rest of at most 1 in size.
#[derive(Clone, Copy)]
struct Split {
    whole: __m256d,
    rest: __m256d,
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn split([m, n]: [__m256d; 2], x: __m256d, y: __m256d) -> Split {
    let rounder = _mm256_set1_pd(ROUNDER);
    let first = _mm256_fmadd_pd(m, x, rounder);
    let second = _mm256_fmadd_pd(n, y, first);
    let rest = _mm256_add_pd(
        _mm256_fmadd_pd(m, x, _mm256_sub_pd(rounder, first)),
        _mm256_fmadd_pd(n, y, _mm256_sub_pd(first, second)),
    );
    Split { whole: _mm256_sub_pd(second, rounder), rest }
}

/// The lanes of one vector of digits, from the splits of two neighbouring ones. With `DIVIDE` it
/// takes the place of the lower, else of the upper.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn digits<const DIVIDE: bool>(lower: Split, upper: Split) -> [u64; 4] {
    let (whole, rest) = if DIVIDE {
        let middle = _mm256_permute2f128_pd::<0x21>(lower.rest, upper.rest);
        (lower.whole, _mm256_shuffle_pd::<5>(lower.rest, middle))
    } else {
        let middle = _mm256_permute2f128_pd::<0x21>(lower.whole, upper.whole);
        (_mm256_shuffle_pd::<5>(middle, upper.whole), upper.rest)
    };
    // SAFETY: any vector is four words.
    unsafe { transmute(_mm256_fmadd_pd(rest, _mm256_set1_pd(RADIX), whole)) }
}

/// A pass that is under way: from the top down with `DIVIDE`, and else from the bottom up.
#[derive(Clone, Copy)]
pub(in crate::arch) struct Pass<const DIVIDE: bool> {
    rows: [[__m256d; 2]; 2],
    /// The splits of the vectors before the next.
    last: [Split; 2],
}

impl<const DIVIDE: bool> Pass<DIVIDE> {
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub(in crate::arch) fn new(m: [u64; 4]) -> Self {
        // Below 2^52, an entry is the fraction of a double in [1, 2): that converts and scales it.
        // From memory, it takes one load to fill a vector.
        let (one, lifted) = (_mm256_set1_pd(1.0), black_box(m.map(|entry| entry | 1f64.to_bits())));
        let lift = |at: usize| _mm256_set1_pd(f64::from_bits(lifted[at]));
        let own = |at| _mm256_sub_pd(lift(at), one);
        let other = |at| if DIVIDE { _mm256_sub_pd(one, lift(at)) } else { own(at) };
        let last = [Split { whole: _mm256_setzero_pd(), rest: _mm256_setzero_pd() }; 2];
        Self { rows: [[own(0), other(1)], [other(2), own(3)]], last }
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn step(&mut self, x: &mut [u64; 4], y: &mut [u64; 4]) {
        // SAFETY: any four words are a vector.
        let [a, b] = unsafe { transmute::<[[u64; 4]; 2], [__m256d; 2]>([*x, *y]) };
        let here = [split(self.rows[0], a, b), split(self.rows[1], a, b)];
        let (lower, upper) = if DIVIDE { (here, self.last) } else { (self.last, here) };
        (*x, *y) = (digits::<DIVIDE>(lower[0], upper[0]), digits::<DIVIDE>(lower[1], upper[1]));
        self.last = here;
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub(in crate::arch) fn run(&mut self, x: &mut [[u64; 4]], y: &mut [[u64; 4]]) {
        // Two at a time, so that what passes between them is not copied.
        let ((x_pairs, x_odd), (y_pairs, y_odd)) = (x.as_chunks_mut(), y.as_chunks_mut());
        let pairs = x_pairs.iter_mut().zip(y_pairs);
        if DIVIDE {
            if let ([x], [y]) = (x_odd, y_odd) {
                self.step(x, y);
            }
            for ([x0, x1], [y0, y1]) in pairs.rev() {
                self.step(x1, y1);
                self.step(x0, y0);
            }
        } else {
            for ([x0, x1], [y0, y1]) in pairs {
                self.step(x0, y0);
                self.step(x1, y1);
            }
            if let ([x], [y]) = (x_odd, y_odd) {
                self.step(x, y);
            }
        }
    }
}

impl Pass<true> {
    /// Adds what the last vector owes to the digits below it.
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub(in crate::arch) fn settle(&self, below: [&mut u64; 2]) {
        for (digit, last) in below.into_iter().zip(self.last) {
            *digit = (f64::from_bits(*digit) + _mm256_cvtsd_f64(last.rest) * RADIX).to_bits();
        }
    }
}
