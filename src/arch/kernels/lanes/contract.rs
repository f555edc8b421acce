//! All that the gcds in lanes need of a back end's vectors. A value of either trait proves that its instructions exist.

/// The pairs of a *set*, which take divsteps together.
pub(crate) const LANES: usize = 32;

/// Thirty-two bits of each of those pairs.
pub(crate) type Row = [u32; LANES];

/// The pairs of words that a call takes. All back ends fill whole vectors with them.
pub(crate) const WORD_LANES: usize = 64;

/// The first numbers of those pairs, and the second ones.
pub(crate) type Block<W> = [[W; WORD_LANES]; 2];

/// Vectors of whole words, for Stein's algorithm.
pub(in crate::arch) trait Words<W>: Copy {
    const WIDTH: usize;
    type Vector: Copy;

    fn load(self, words: &[W]) -> Self::Vector;
    fn store(self, words: &mut [W], value: Self::Vector);
    /// The smaller of each two words, and the larger.
    fn order(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The zeros in which each word ends. For zero it is arbitrary.
    fn twos(self, a: Self::Vector) -> Self::Vector;
    /// Each word shifted down by its own count. Zero stays zero, whatever the count.
    fn without_twos(self, a: Self::Vector, twos: Self::Vector) -> Self::Vector;
    /// The same, shifted up.
    fn with_twos(self, a: Self::Vector, twos: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn is_zero(self, a: Self::Vector) -> bool;

    /// Whether the words have 64 bits, of which they use only 32.
    #[inline(always)]
    fn is_narrowed(self, _: Self::Vector) -> bool {
        false
    }
}

/// The same vectors of 32-bit words, each of which is also two signed *shorts* of 16 bits. Sums and products wrap.
pub(in crate::arch) trait Shorts: Words<u32> {
    /// What a divstep does in each lane of shorts.
    type Step: Copy;

    fn splat(self, word: u32) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The bits of `a` that `b` lacks.
    fn without(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn add_shorts(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub_shorts(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_shorts(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn shorts_up(self, a: Self::Vector, count: u32) -> Self::Vector;
    fn halve_shorts(self, a: Self::Vector) -> Self::Vector;

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// A count of 32 gives zero.
    fn up(self, a: Self::Vector, count: u32) -> Self::Vector;
    fn down(self, a: Self::Vector, count: u32) -> Self::Vector;
    fn down_signed(self, a: Self::Vector, count: u32) -> Self::Vector;
    /// In each word, the product of the low shorts plus that of the high ones.
    fn dot(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each word, the low short of `a` with that of `b` above it.
    fn join(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The divstep for this `zeta` and `g`, and the next `zeta`. `kernels/divsteps.rs` has the rules. Here `zeta` is
    /// held times four, plus one or two, so that it is never zero: the next is `zeta − 4`, or `!zeta − 4` after an exchange.
    fn decide(self, zeta: Self::Vector, g: Self::Vector) -> (Self::Step, Self::Vector);
    /// `[g, g − f]`, `[f, g + f]` or `[f, g]`, as the step says.
    fn take(self, step: Self::Step, f: Self::Vector, g: Self::Vector) -> [Self::Vector; 2];
}
