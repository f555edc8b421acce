//! Digits in groups: telling `1,071` and `1 071` from two operands.

use super::cells::{Cell, Parting};
use super::number::{SHOWN, Word};
use super::syntax::{Doubt, DoubtKind, Fault, Purpose, Syntax};
use super::text::printable;
use super::token::{Gap, Token, spell};

/// Whether the words are one decimal number in thousands; or, as in India, in hundreds above the
/// first thousand.
fn are_thousands(words: &[&Word]) -> bool {
    let [first, middle @ .., last] = words else { return false };
    let middle_is = |width| middle.iter().all(|word| word.width() == width);
    words.iter().all(|word| word.is_plain() && word.head().bytes().all(|c| c.is_ascii_digit()))
        && !first.head().starts_with('0')
        && last.width() == 3
        && ((first.width() <= 3 && middle_is(3)) || (first.width() <= 2 && middle_is(2)))
}

/// Whether the words are a prefixed number in bytes or words, of which the first may be shorter.
fn are_bytes(words: &[&Word]) -> bool {
    let [first, rest @ ..] = words else { return false };
    let is_group = |word: &&Word| {
        word.width() == rest[0].width() && word.head().chars().all(|c| c.is_digit(first.radix()))
    };
    first.is_prefixed()
        && rest.first().is_some_and(|second| {
            [2, 4, 8, 16].contains(&second.width()) && first.width() <= 2 + second.width()
        })
        && rest.iter().all(is_group)
}

/// The words of cells that could be one number.
fn words(run: &[Cell]) -> Option<Vec<&Word>> {
    let (first, rest) = run.split_first()?;
    let first = first.literal().filter(|_| !first.quoted);
    [first].into_iter().chain(rest.iter().map(Cell::group)).collect()
}

/// Whether a later word starts with a zero that the first one's style does not explain.
fn has_inner_zero(words: &[&Word]) -> bool {
    !words[0].is_padded() && words[1..].iter().any(|word| word.is_padded())
}

fn shown(run: &[Cell], gap: char) -> String {
    let chars = run.iter().flat_map(|cell| [gap].into_iter().chain(spell(&cell.tokens)));
    printable(chars.skip(1), SHOWN)
}

/// Makes one word of the groups within a cell, where quotes or `--separator` have kept them together.
pub fn join_within(cell: &mut Cell, syntax: Syntax) {
    let start = usize::from(cell.tokens[0].is_one_of("+-"));
    let pairs = cell.tokens.get(start + 1..).unwrap_or_default().chunks_exact(2);
    let groups = pairs.map_while(|pair| Some((pair[0].gap()?, pair[1].word()?)));
    let (gaps, rest): (Vec<Gap>, Vec<&Word>) = groups.unzip();
    let (Some(first), [_, ..]) = (cell.tokens.get(start).and_then(Token::word), &rest[..]) else {
        return;
    };
    let (all, declared) = ([&[first], &rest[..]].concat(), syntax.separator.is_some());
    let joins = if gaps.iter().all(|&gap| gap == Gap::Comma) {
        // To `cf`, one comma might as well be a decimal mark.
        are_thousands(&all) && (syntax.purpose != Purpose::Ratio || rest.len() > 1)
    } else {
        gaps.iter().all(|gap| gap.is_space())
            && rest.iter().all(|word| word.width() <= SHOWN && !word.is_prefixed())
            && (declared || are_thousands(&all) || are_bytes(&all))
    };
    if joins {
        let groups: Vec<Token> = cell.tokens.drain(start + 1..=start + 2 * gaps.len()).collect();
        append(&mut cell.tokens[start], &groups, syntax);
    }
}

fn append(number: &mut Token, groups: &[Token], syntax: Syntax) {
    if let Token::Word(word) = number {
        groups.iter().filter_map(Token::word).for_each(|group| word.push_group(group, syntax));
    }
}

/// Joins thousands that no-break spaces part. If `alone`, the line has to hold two operands.
pub fn join_unbroken(cells: &mut Vec<Cell>, alone: bool, syntax: Syntax) {
    let count = cells.len();
    for run in cells.chunk_by_mut(|_, next| next.parting == Parting::Bare(Gap::NoBreakSpace)) {
        let needed = alone && run.len() == count;
        if run.len() > 1
            && words(run)
                .is_some_and(|all| are_thousands(&all) && (!needed || has_inner_zero(&all)))
            && let [first, rest @ ..] = run
            && let Some(number) = first.tokens.last_mut()
        {
            for cell in rest {
                append(number, &std::mem::take(&mut cell.tokens), syntax);
            }
        }
    }
    cells.retain(|cell| !cell.tokens.is_empty());
}

/// Refuses commas that could stand within a number. They are `known` to part operands in brackets, and
/// after a line that had as many. Returns whether this line shows that they do.
pub fn check_commas(cells: &[Cell], known: bool, syntax: Syntax) -> Result<bool, Fault> {
    let runs = || cells.chunk_by(|_, next| next.parting == Parting::Bare(Gap::Comma));
    let whole = runs().nth(1).is_none();
    for run in runs().filter(|run| run.len() > 1) {
        let Some(all) = words(run).filter(|all| all.iter().all(|word| word.stray().is_none()))
        else {
            continue;
        };
        let decimal = all[0].radix() == 10;
        let fraction = decimal && run.len() == 2 && (!whole || syntax.purpose == Purpose::Ratio);
        let could_be_one = fraction || are_thousands(&all);
        if (decimal && has_inner_zero(&all)) || (could_be_one && !(whole && known)) {
            return Err(format!(
                "the comma in `{}` may be a thousands separator or a decimal mark, or may part two \
                 operands; put a space after it, or say with --separator what parts operands",
                shown(run, ',')
            )
            .into());
        }
    }
    Ok(whole && cells.len() > 1)
}

/// Looks for operands that may be the groups of one. As `arguments`, only plain signs of that count.
pub fn doubt_spaces(cells: &[Cell], arguments: bool, syntax: Syntax) -> Option<Doubt> {
    let spaced = |cell: &Cell| {
        matches!(cell.parting, Parting::Bare(Gap::Space | Gap::NoBreakSpace))
            && cell.group().is_some()
    };
    // A run is a number, and the groups of one width that follow it.
    let (mut runs, mut at) = (Vec::new(), 0);
    while let [first, rest @ ..] = &cells[at..] {
        let width = rest.first().and_then(Cell::group).map_or(0, Word::width);
        let same =
            |cell: &&Cell| spaced(cell) && cell.group().is_some_and(|word| word.width() == width);
        let fits = first
            .literal()
            .is_some_and(|word| word.width() <= width + 2 * usize::from(word.is_prefixed()));
        let len = if fits { 1 + rest.iter().take_while(same).count() } else { 1 };
        if len > 1 {
            runs.extend(words(&cells[at..at + len]).map(|all| (&cells[at..at + len], all)));
        }
        at += len;
    }
    let others = cells[1..]
        .iter()
        .any(|cell| !matches!(cell.parting, Parting::Bare(Gap::Space | Gap::NoBreakSpace)));
    let plain =
        runs.iter().find(|(_, all)| has_inner_zero(all) || (are_bytes(all) && all[1].width() > 2));
    let possible = runs.iter().filter(|(_, all)| {
        are_thousands(all)
            || are_bytes(all)
            || (all.len() > 3 && [4, 5, 10].contains(&all[1].width()))
    });
    let merged: usize = possible.clone().map(|(run, _)| run.len() - 1).sum();
    let likely = possible.clone().find(|(run, all)| {
        let stands_out =
            run.len() == cells.len() || all[0].width() < all[1].width() || merged >= run.len();
        !arguments && (others || (syntax.purpose != Purpose::Coefficients && stands_out))
    });
    let (run, _) = plain.or(likely)?;
    let advice = if arguments { "" } else { ", or say with --separator what parts operands" };
    Some(Doubt {
        kind: DoubtKind::Groups,
        cause: format!(
            "`{}` was read as {} numbers; if it is one with its digits grouped by spaces, write _ \
             for the spaces{advice}",
            shown(run, ' '),
            run.len()
        ),
        merged: if plain.is_some() { 0 } else { merged },
    })
}
