//! Products and exact quotients that take every pair of terms. A heap orders the blocks, and an array sums their terms.

use alloc::vec::Vec;

use super::array::{Array, Blocks, Counts, Work};
use super::heap::Heap;
use super::key::{Key, by_words};
use super::kronecker::Substitution;
use super::layout::Layout;
use super::terms::Terms;
use crate::int::Int;
use crate::rings::integral::{Factor, Sum, shortfall};

/// Fewer products of terms never repay an array.
pub(super) const FEWEST_PAIRS: usize = 64;

/// A polynomial by blocks, and its coefficients.
type Side<'a> = (&'a Blocks, &'a [Int]);

/// Sets a zero to the sum of these products of terms.
#[inline(always)]
fn sum_terms(pairs: &[[usize; 2]], [rows, columns]: [Side<'_>; 2], out: &mut Int) {
    let mut sum = Sum::into(out);
    for &[row, column] in pairs {
        let factors = [rows.0.terms[row].1, columns.0.terms[column].1];
        sum.add_product(factors, || [&rows.1[row], &columns.1[column]]);
    }
    sum.finish();
}

fn sum_blocks(pairs: &[[usize; 2]], [rows, columns]: [Side<'_>; 2], array: &mut Array) {
    for &[row, column] in pairs {
        let own = rows.0.part(rows.0.places(row), rows.1);
        array.add_product(own, columns.0.part(columns.0.places(column), columns.1));
    }
}

/// Terms in the making.
#[derive(Default)]
struct Found {
    monomials: Vec<u64>,
    coefficients: Vec<Int>,
}

impl Found {
    #[inline(always)]
    fn push(&mut self, shared: &[u64], low: u64, coefficient: Int) {
        self.coefficients.push(coefficient);
        self.push_monomial(shared, low);
    }

    #[inline(always)]
    fn push_monomial(&mut self, shared: &[u64], low: u64) {
        self.monomials.push(shared[0] | low);
        shared[1..].iter().for_each(|&word| self.monomials.push(word));
    }

    #[inline(never)]
    fn drain(&mut self, array: &mut Array, shared: &[u64]) {
        array.drain_words(|terms| {
            let whole = |word: i64| Int::from_word(word < 0, word.unsigned_abs());
            self.coefficients.extend(terms.iter().map(|term| whole(term.1)));
            if let [low] = shared {
                self.monomials.extend(terms.iter().map(|term| low | term.0));
            } else {
                terms.iter().for_each(|term| self.push_monomial(shared, term.0));
            }
        });
        while let Some((cell, sum)) = array.pop() {
            self.push(shared, array.monomials[cell], sum);
        }
    }
}

/// The product of polynomials that are not zero, given its degrees unless they are huge.
pub(super) fn product(a: &Terms, b: &Terms, degrees: Option<&[u64]>) -> Terms {
    let pair = if a.len() <= b.len() { [a, b] } else { [b, a] };
    let layout = degrees.map_or_else(|| a.layout.union(&b.layout), Layout::for_degrees);
    let (words, packed) = (layout.words(), pair.map(|side| side.monomials_in(&layout)));
    let array =
        degrees.filter(|_| a.len().saturating_mul(b.len()) >= FEWEST_PAIRS).and_then(|degrees| {
            let counts = packed.each_ref().map(|side| Counts::of(side, words));
            let terms = Substitution(degrees.into())
                .len()
                .min((a.len() as u64).saturating_mul(b.len() as u64));
            Array::choose(&layout, degrees, terms, &|bits| {
                let [a, b] = counts.each_ref().map(|side| side.blocks(bits));
                Work { pairs: a.saturating_mul(b), sums: a.saturating_mul(b), rows: a.min(b) }
            })
        });
    let blocks =
        [0, 1].map(|at| Blocks::new((&packed[at], words), &pair[at].coefficients, array.as_ref()));
    let sides = [0, 1].map(|at| (&blocks[at], &pair[at].coefficients[..]));
    let found = by_words!(words, multiply(sides, array, words));
    Terms::new(&layout, found.monomials, found.coefficients)
}

fn multiply<K: Key>(sides: [Side<'_>; 2], mut array: Option<Array>, words: usize) -> Found {
    let mut heap = Heap::<K>::new(&sides[0].0.shared, words, 0);
    sides[1].0.shared.chunks_exact(words).for_each(|key| heap.add_column(K::read(key)));
    let (mut found, mut shared) = (Found::default(), Vec::new());
    while let Some(key) = heap.top().cloned() {
        let pairs = heap.take(&key);
        if let Some(array) = &mut array {
            sum_blocks(pairs, sides, array);
            shared.clear();
            key.append(&mut shared, words);
            found.drain(array, &shared);
        } else {
            let mut sum = Int::ZERO;
            sum_terms(pairs, sides, &mut sum);
            if !sum.is_zero() {
                key.append(&mut found.monomials, words);
                found.coefficients.push(sum);
            }
        }
    }
    found
}

/// Why a division gave no quotient.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stop {
    Inexact,
    TooLong,
}

/// The array of a division, and what it needs of the array's variables: their guards, the divisor's leading monomial,
/// and the monomial of the degrees that the quotient must have.
struct Cells {
    array: Array,
    guards: u64,
    leading: u64,
    highest: u64,
}

struct Division<'a> {
    dividend: Side<'a>,
    divisor: Side<'a>,
    blocks: Blocks,
    found: Found,
    /// The limbs that the quotient may still take.
    room: usize,
}

impl Division<'_> {
    /// The coefficient of the quotient that makes up for a shortfall.
    #[inline(always)]
    fn coefficient(&mut self, cell: usize, lacking: &Int) -> Result<Int, Stop> {
        let coefficient = match (Factor::of(lacking).word(), self.divisor.0.terms[0].1.word()) {
            (Some(above), Some(below)) if above % below == 0 => {
                Int::from_signed((above / below).into())
            }
            _ => lacking.div_exact(&self.divisor.1[0]).or(Err(Stop::Inexact))?,
        };
        self.room = self.room.checked_sub(coefficient.limbs().len()).ok_or(Stop::TooLong)?;
        let factor = Factor::of(&coefficient);
        self.blocks.terms.push((cell, factor));
        self.blocks.size |= factor.size();
        Ok(coefficient)
    }

    /// Divides what these products lack of a block of the dividend by the divisor's first block. `shared` is empty if
    /// the quotient can have no block here. Returns whether it has one.
    #[inline(never)]
    fn block(
        &mut self,
        Cells { array, guards, leading, highest }: &mut Cells,
        pairs: &[[usize; 2]],
        own: Option<usize>,
        shared: &[u64],
    ) -> Result<bool, Stop> {
        let ((dividend, divisor), before) =
            ((self.dividend, self.divisor), self.blocks.terms.len());
        sum_blocks(pairs, [divisor, (&self.blocks, &self.found.coefficients)], array);
        if let Some(block) = own {
            let minus_one = -Int::ONE;
            let factor = (&[(0, Factor::of(&minus_one))][..], core::slice::from_ref(&minus_one), 1);
            array.add_product(factor, dividend.0.part(dividend.0.places(block), dividend.1));
        }
        while let Some((cell, excess)) = array.pop() {
            let low = array.monomials[cell].minus(leading, guards);
            let low = low.filter(|low| !shared.is_empty() && highest.minus(low, guards).is_some());
            let (low, at) = (low.ok_or(Stop::Inexact)?, self.blocks.terms.len());
            let coefficient = self.coefficient(cell - divisor.0.terms[0].0, &-excess)?;
            self.found.push(shared, low, coefficient);
            if divisor.0.ends[0] > 1 {
                let new = self.blocks.part(at..at + 1, &self.found.coefficients);
                array.add_product(new, divisor.0.part(1..divisor.0.ends[0], divisor.1));
            }
        }
        let after = self.blocks.terms.len();
        self.blocks.ends.extend((after > before).then_some(after));
        Ok(after > before)
    }
}

/// The array for a division, if one pays. The divisor's monomials are in the layout of the dividend.
fn cells(a: &Terms, packed: &[u64], [above, below]: &[Vec<u64>; 2]) -> Option<Cells> {
    let (layout, words) = (&a.layout, a.layout.words());
    let left = above.iter().zip(below).map(|(a, b)| a - b);
    let counts = [&a.monomials[..], packed].map(|side| Counts::of(side, words));
    // The quotient is taken to be as dense as the dividend, and to have no fewer terms than it must.
    let [room, whole] = [left.clone().collect(), above.clone()].map(|it| Substitution(it).len());
    let dense = (u128::from(room) * a.len() as u128 / u128::from(whole)) as u64
        * u64::from(whole < u64::MAX);
    let terms = dense.max((a.len() * words / packed.len()) as u64);
    let array = Array::choose(layout, above, a.len() as u64, &|bits| {
        let [own, rows] = counts.each_ref().map(|side| side.blocks(bits));
        Work { pairs: terms.min(own).saturating_mul(rows), sums: own, rows }
    });
    array.map(|array| {
        let (mask, mut highest) = (!(u64::MAX << array.bits), alloc::vec![0; words]);
        layout.fields().zip(left).for_each(|(field, degree)| field.toggle(&mut highest, 0, degree));
        let [guards, leading, highest] =
            [layout.guards()[0], packed[0], highest[0]].map(|it| it & mask);
        Cells { array, guards, leading, highest }
    })
}

/// `a / divisor`, for two polynomials that are not zero, if its coefficients have at most `most` limbs in all. Only
/// if it is given their degrees, of which the divisor's are no greater, can it use an array.
pub(super) fn quotient(
    a: &Terms,
    divisor: &Terms,
    degrees: Option<&[Vec<u64>; 2]>,
    most: usize,
) -> Result<Terms, Stop> {
    if a.layout.union(&divisor.layout) != a.layout {
        return Err(Stop::Inexact);
    }
    let (words, packed) = (a.layout.words(), divisor.monomials_in(&a.layout));
    let cells = degrees.and_then(|degrees| cells(a, &packed, degrees));
    let array = cells.as_ref().map(|cells| &cells.array);
    let above = Blocks::new((&a.monomials, words), &a.coefficients, array);
    let below = Blocks::new((&packed, words), &divisor.coefficients, array);
    let mut division = Division {
        dividend: (&above, &a.coefficients),
        divisor: (&below, &divisor.coefficients),
        blocks: Blocks::default(),
        found: Found::default(),
        room: most,
    };
    by_words!(words, divide(&mut division, cells, &a.layout.guards()))?;
    Ok(Terms::new(&a.layout, division.found.monomials, division.found.coefficients))
}

/// From so many terms, a quotient finds out at each doubling how much memory it needs.
const LONG_QUOTIENT: usize = 1 << 12;

/// A lower bound on the blocks by which an exact quotient crosses a gap in the dividend, given the first and the last
/// block of the divisor. Two of them that were further apart than those two would leave a term in the gap.
fn fewest_blocks(gap: [&[u64]; 2], divisor: [&[u64]; 2]) -> usize {
    /// No memory holds as many, and yet their bytes can be counted.
    const MOST: usize = isize::MAX as usize / 2 / size_of::<Int>();
    let [gap, span] = [gap, divisor].map(|[high, low]| Int::read(high) - Int::read(low));
    gap.checked_div(&span)
        .map_or(0, |terms| usize::try_from(&terms).map_or(MOST, |it| it.min(MOST)))
}

fn divide<K: Key>(
    division: &mut Division<'_>,
    mut cells: Option<Cells>,
    guards: &[u64],
) -> Result<(), Stop> {
    let (words, guards) = (K::words(guards.len()), K::read(guards));
    let (dividend, divisor) = (division.dividend, division.divisor);
    let [above, below] = [dividend, divisor].map(|side| &side.0.shared[..]);
    let ends = [&below[..words], &below[below.len() - words..]];
    // The last block of the dividend is the product of the last blocks.
    let least = K::read(&above[above.len() - words..]).minus(&K::read(ends[1]), &guards);
    let (leading, least) = (K::read(ends[0]), least.ok_or(Stop::Inexact)?);
    let mut heap = Heap::<K>::new(below, words, 1);
    let mut waiting = above.chunks_exact(words).map(K::read).enumerate().peekable();
    let (mut shared, mut long) = (Vec::new(), LONG_QUOTIENT);
    while let Some(key) = heap.top().max(waiting.peek().map(|block| &block.1)).cloned() {
        let own = waiting.next_if(|block| block.1 == key).map(|block| block.0);
        let column = || key.minus(&leading, &guards).filter(|column| *column >= least);
        let pairs = heap.take(&key);
        if let Some(cells) = &mut cells {
            shared.clear();
            column().inspect(|column| column.append(&mut shared, words));
            if !division.block(cells, pairs, own, &shared)? {
                continue;
            }
        } else {
            let mut sum = Int::ZERO;
            sum_terms(pairs, [divisor, (&division.blocks, &division.found.coefficients)], &mut sum);
            let Some(lacking) = shortfall(&sum, own.map(|at| &dividend.1[at])) else { continue };
            column().ok_or(Stop::Inexact)?.append(&mut division.found.monomials, words);
            let coefficient = division.coefficient(0, &lacking)?;
            division.found.coefficients.push(coefficient);
        }
        heap.add_column(column().ok_or(Stop::Inexact)?);
        if let Some(&(next, _)) = waiting.peek().filter(|_| division.blocks.terms.len() >= long) {
            // A quotient that cannot fit thus fails now, and not when it has filled the machine.
            shared.clear();
            key.append(&mut shared, words);
            let blocks = fewest_blocks([&shared, &above[next * words..][..words]], ends);
            division.found.coefficients.reserve(blocks.min(division.room));
            long = division.found.coefficients.capacity().max(2 * long);
        }
    }
    Ok(())
}
