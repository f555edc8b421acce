//! How a list of moduli is cut into the nodes of a tree.

use crate::int::Int;

/// A large tree keeps about this many levels, and makes the others again on the way down. That more
/// than halves its memory, and repeats only the cheaper levels.
const KEPT_LEVELS: u32 = 3;

/// A tree up to this wide (1 MiB a level) is kept whole.
const WHOLE_WIDTH: usize = 1 << 17;

/// Neighbouring moduli.
#[derive(Clone, Copy)]
pub(super) struct Span<'a> {
    pub(super) moduli: &'a [Int],
    /// The index of the first.
    pub(super) start: usize,
    /// Their limbs in all, which bound those of their product.
    pub(super) width: usize,
}

impl<'a> Span<'a> {
    pub(super) fn new(moduli: &'a [Int], start: usize) -> Self {
        Self { moduli, start, width: moduli.iter().map(|modulus| modulus.limbs().len()).sum() }
    }

    /// Two or more moduli, cut where the first part would exceed `width`.
    pub(super) fn cut(self, width: usize) -> [Self; 2] {
        let mut seen = 0;
        let fitting = self.moduli.iter().take_while(|modulus| {
            seen += modulus.limbs().len();
            seen <= width
        });
        let (left, right) = self.moduli.split_at(fitting.count().clamp(1, self.moduli.len() - 1));
        [Self::new(left, self.start), Self::new(right, self.start + left.len())]
    }

    /// The width above which the nodes of a tree on this span keep their children.
    pub(super) fn kept(self) -> usize {
        if self.width <= WHOLE_WIDTH { 0 } else { self.width >> KEPT_LEVELS }
    }

    /// The left child stays just under a power of two, so that all below it fill their transforms.
    pub(super) fn children(self) -> [Self; 2] {
        let filling =
            if self.width < 256 { 0 } else { (self.width + 1).next_power_of_two() / 32 * 15 };
        self.cut(filling.max(self.width / 2))
    }
}
