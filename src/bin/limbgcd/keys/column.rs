//! Which column of a table holds the moduli, and in what base.

use super::content;
use super::entry::{HASH_BITS, KEY_BITS, Key};
use super::leftover::{HASH_NAMES, is_signature};
use super::run::{Base, Run};
use crate::input::OPENSSL_LABEL;

/// A number of more bits is no row number or date.
pub const LONG_BITS: u64 = 100;

/// So many digits show their base beyond doubt.
pub const TELLING: usize = 40;

pub struct Row {
    pub cells: Vec<String>,
    /// Whether the scanner reads a key in it.
    pub has_key: bool,
}

/// A cell as a number, unless it holds a key or a text, or is a word that happens to be made of digits.
pub fn number(cell: &str) -> Option<Run> {
    let digits = cell.strip_prefix(OPENSSL_LABEL).unwrap_or(cell);
    let mut run = Run::wrapped(digits, usize::from(digits.starts_with('\\')), |_| false)?;
    run.is_marked |= digits.len() < cell.len();
    let is_word = run.base() == Base::Sixty4 || !cell.contains(|c: char| c.is_ascii_digit());
    let is_number = run.end() == digits.len() && (!is_word || run.bits() > KEY_BITS);
    Some(run).filter(|run| is_number && !content::is_in(digits, run))
}

/// What says that a column holds the moduli, from the weakest claim up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    /// Its name is that of something else.
    Denied,
    Nothing,
    /// Its name is `n`, or has `modulus` in it.
    Likely,
    Named,
    /// By `--column`.
    Asked,
}

impl Claim {
    pub fn of(name: &str) -> Self {
        let name = name.to_lowercase();
        let words = name.split(|c: char| !c.is_alphanumeric());
        let words = Vec::from_iter(words.filter(|it| !["", "rsa"].contains(it)));
        match words[..] {
            ["modulus" | "moduli"] => Self::Named,
            _ if is_signature(&name) || HASH_NAMES.iter().any(|it| name.contains(it)) => {
                Self::Denied
            }
            _ if words.len() <= 3 && (name.contains("modul") || words.contains(&"n")) => {
                Self::Likely
            }
            _ => Self::Nothing,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Column {
    pub at: usize,
    pub base: Base,
    /// Of its longest number.
    bits: u64,
    /// Whether the user has said that numbers are hexadecimal.
    is_hex: bool,
    pub claim: Claim,
    /// Whether most of the rows that have no other key have a number here.
    is_filled: bool,
}

impl Column {
    pub fn of(at: usize, claim: Claim, rows: &[&Row], is_hex: bool) -> Self {
        let cell = |row: &&&Row| row.cells.get(at).is_some_and(|cell| number(cell).is_some());
        let all = Vec::from_iter(rows.iter().filter_map(|row| number(row.cells.get(at)?)));
        let digits = |base| -> usize {
            all.iter().filter(|it| it.base() == base).map(|it| it.digits.len()).sum()
        };
        let [decimal, hex, other] = [Base::Decimal, Base::Hex, Base::Sixty4].map(digits);
        let bits = all.iter().map(Run::bits).max().unwrap_or(0);
        // Short numbers in hexadecimal often have no letter.
        let base = match is_hex || hex * if bits > LONG_BITS { 1 } else { 3 } >= decimal {
            _ if other > decimal + hex => Base::Sixty4,
            true => Base::Hex,
            false => Base::Decimal,
        };
        let plain = rows.iter().filter(|row| !row.has_key);
        // Beside a key of another form, a number counts only under a name that speaks for it.
        let numbers =
            if claim > Claim::Nothing { all.len() } else { plain.clone().filter(cell).count() };
        let is_filled = 2 * numbers >= plain.count().max(1);
        Self { at, base, bits, is_hex, claim, is_filled }
    }

    /// The one with the best claim. If that is only likely, or nothing, long numbers count for more.
    ///
    /// Only `--column` may choose numbers of up to `least` bits; one that no name speaks for needs more than `unnamed`.
    pub fn best(
        all: impl Iterator<Item = Self>,
        [least, unnamed]: [u64; 2],
    ) -> Result<Option<Self>, String> {
        let qualifies = |it: &Self| match it.claim {
            Claim::Asked => it.bits > 0,
            Claim::Named => it.bits > least || it.bits == 0,
            Claim::Likely => it.bits > least && it.is_filled,
            Claim::Nothing => {
                it.bits > least.max(unnamed) && it.is_filled && it.base != Base::Sixty4
            }
            Claim::Denied => false,
        };
        let rank = |it: &Self| {
            (it.claim >= Claim::Named || it.bits > LONG_BITS, it.claim, it.bits > HASH_BITS)
        };
        let mut all = Vec::from_iter(all.filter(qualifies));
        all.sort_by_key(|it| std::cmp::Reverse(rank(it)));
        match all[..] {
            [a, b, ..] if rank(&a) == rank(&b) => Err(format!(
                "columns {} and {} could both hold the modulus; choose one with --column",
                a.at + 1,
                b.at + 1
            )),
            _ => Ok(all.first().copied()),
        }
    }

    /// The modulus in one of its cells.
    pub fn modulus(&self, cell: &str, is_comment: bool) -> Option<Key> {
        let run = number(cell)?;
        let fits = match (run.base(), self.base) {
            // A row that was made a comment still has its key.
            _ if is_comment && run.bits() <= KEY_BITS => false,
            _ if run.is_marked => true,
            (Base::Decimal, Base::Decimal) => true,
            // Among long numbers, `EC` is a word.
            _ if self.bits > LONG_BITS && run.bits() <= LONG_BITS => false,
            (Base::Decimal, Base::Hex) => self.is_hex || run.digits.len() < TELLING,
            (own, base) => own == base,
        };
        fits.then(|| run.key(if run.is_marked { Base::Hex } else { self.base }))
    }
}
