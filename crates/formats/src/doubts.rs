//! Reasons to think that what reads as one polynomial is something else.

use marden_roots::system::Number;

use crate::meaning::{is_one, is_sections, shape_of};
use crate::{Kind, Piece};

const TRANSFER: &str = "the numbers are read as one polynomial, but may be a numerator and then a denominator; say `--as transfer` or `--as polynomial`";
const SECTIONS: &str = "the numbers are read as one polynomial, but may be second-order sections; say `--as sections` or `--as polynomial`";
const MATRIX: &str = "the numbers are read as one polynomial, but may be a matrix; say `--as matrix` or `--as polynomial`";
const WEIGHTS: &str = "the numbers are read as a polynomial, but may be autoregressive weights; say `--as autoregressive` or `--as polynomial`";
const NUMERATOR: &str = "the numbers are named as a numerator, whose roots are zeros and say nothing of stability; `--as polynomial` says that they are meant";

/// A doubt that the numbers alone raise.
pub(crate) fn about_list(numbers: &[Number]) -> Option<&'static str> {
    // Among integers a 1 is no sign of anything.
    if numbers.iter().all(|number| number.re.is_integer()) {
        return None;
    }
    let count = numbers.len();
    if count.is_multiple_of(6) && numbers.chunks(6).all(|section| is_sections(&[section.to_vec()]))
    {
        return Some(SECTIONS);
    }
    (count >= 4 && count.is_multiple_of(2) && is_one(&numbers[count / 2]) && !is_one(&numbers[0]))
        .then_some(TRANSFER)
}

/// The numbers in groups, with a new one where the line number grows by more than `gap`.
pub(crate) fn grouped(cells: &[Piece<'_>], numbers: &[Number], gap: usize) -> Vec<Vec<Number>> {
    let mut numbers = numbers.iter().cloned();
    cells
        .chunk_by(|a, b| b.line <= a.line + gap)
        .map(|group| numbers.by_ref().take(group.len()).collect())
        .collect()
}

/// A doubt that their places in a text raise.
pub(crate) fn about_layout(cells: &[Piece<'_>], numbers: &[Number]) -> Option<&'static str> {
    let lines = grouped(cells, numbers, 0);
    match shape_of(&lines).filter(|_| lines.len() < numbers.len()) {
        Some(Kind::Sections) => return Some(SECTIONS),
        Some(Kind::Matrix) => return Some(MATRIX),
        Some(_) => return Some(TRANSFER),
        None => {}
    }
    let blocks = grouped(cells, numbers, 1);
    let restarts = blocks.iter().skip(1).any(|block| block.len() > 1 && is_one(&block[0]));
    (restarts || blocks.len() == 2 && numbers.len() > 2).then_some(TRANSFER)
}

/// A doubt that the words above them raise.
pub(crate) fn about_name(name: &str, first: &Number) -> Option<&'static str> {
    let words = crate::names::words(name);
    let has = |known: &[&str]| {
        words
            .iter()
            .any(|word| known.contains(&word.trim_end_matches(|c: char| c.is_ascii_digit())))
    };
    let is_b = words.iter().filter(|word| word.chars().all(char::is_alphabetic)).eq(["b"]);
    if is_b || has(&["num", "numerator"]) && !has(&["den", "denominator"]) {
        return Some(NUMERATOR);
    }
    (has(&["ar", "arima", "arma", "autoregressive", "phi", "lag"]) && !is_one(first))
        .then_some(WEIGHTS)
}
