//! MPSolve's `.pol` files, in the present format and in that of its version 2.

use marden_poly::limit;
use marden_roots::{Complex, Polynomial};
use rug::Rational;

use super::number::Notation;
use super::{Piece, Reading, Result};
use marden_roots::system::System;

#[derive(Default)]
struct Format {
    degree: Option<usize>,
    is_real: bool,
    is_sparse: bool,
    /// Version 2 declares how many terms a sparse polynomial has.
    terms: Option<usize>,
    /// Version 2 writes a fraction as two integers.
    has_split_fractions: bool,
    /// Files of version 2 often go on past their degree. In a later one, that shows another basis.
    allows_surplus: bool,
}

/// The polynomial, if `text` starts as a `.pol` file does.
pub(super) fn read(text: &str) -> Option<Result<Reading>> {
    let lines = text
        .lines()
        .zip(1..)
        .map(|(text, line)| Piece { line, text: text.split('!').next().unwrap_or("").trim() });
    let mut lines =
        lines.filter(|line| !line.text.is_empty() && !line.text.starts_with("```")).peekable();
    let first = *lines.peek()?;
    if let [density @ (b'd' | b's' | b'u'), field @ (b'r' | b'c'), kind @ (b'i' | b'q' | b'f')] =
        *first.text.split_whitespace().next()?.as_bytes()
    {
        if density == b'u' {
            return Some(Err(first.is("says that a program gives the polynomial's values, so the file has no coefficients")));
        }
        let format = Format {
            degree: None,
            terms: None,
            is_real: field == b'r',
            is_sparse: density == b's',
            has_split_fractions: kind == b'q',
            allows_surplus: true,
        };
        return Some(version_2(format, first, words(lines).skip(1)));
    }
    let mut options = Vec::new();
    while let Some(line) =
        lines.next_if(|line| line.text.starts_with(char::is_alphabetic) && line.text.ends_with(';'))
    {
        options.extend(line.text.split_terminator(';').map(|option| line.with(option)));
    }
    let is_known = |option: &Piece<'_>| {
        ["degree=", "monomial"].iter().any(|key| squeezed(*option).starts_with(key))
    };
    options.iter().any(is_known).then(|| coefficients(&format_of(&options)?, first, words(lines)))
}

fn words<'a>(lines: impl Iterator<Item = Piece<'a>>) -> impl Iterator<Item = Piece<'a>> {
    lines.flat_map(|line| line.text.split_whitespace().map(move |word| line.with(word)))
}

fn squeezed(option: Piece<'_>) -> String {
    option.text.to_lowercase().replace([' ', '\t'], "")
}

fn format_of(options: &[Piece<'_>]) -> Result<Format> {
    let mut format = Format::default();
    for &option in options {
        let text = squeezed(option);
        match text.split_once('=').unwrap_or((&text, "")) {
            ("degree", degree) => format.degree = Some(whole_number(option.with(degree))?),
            ("real" | "complex", "") => format.is_real = text == "real",
            ("sparse" | "dense", "") => format.is_sparse = text == "sparse",
            ("monomial" | "integer" | "rational" | "floatingpoint", "") | ("precision", _) => {}
            _ => {
                return Err(option.is("is not an option of a polynomial in powers of the variable"));
            }
        }
    }
    Ok(format)
}

fn whole_number(word: Piece<'_>) -> Result<usize> {
    word.text.parse().map_err(|_| word.is("is not a degree or a number of terms"))
}

/// After the three letters come the precision, the degree and, if it is sparse, the number of terms.
fn version_2<'a>(
    mut format: Format,
    start: Piece<'a>,
    mut words: impl Iterator<Item = Piece<'a>>,
) -> Result<Reading> {
    let mut next =
        || whole_number(words.next().ok_or_else(|| start.fault("the header is cut short"))?);
    next()?;
    format.degree = Some(next()?);
    if format.is_sparse {
        format.terms = Some(next()?);
    }
    coefficients(&format, start, words)
}

fn coefficients<'a>(
    format: &Format,
    start: Piece<'a>,
    words: impl Iterator<Item = Piece<'a>>,
) -> Result<Reading> {
    let degree = format.degree.ok_or_else(|| start.fault("the options do not give the degree"))?;
    let mut words: Vec<Piece<'a>> = words.collect();
    let part_length = if format.has_split_fractions { 2 } else { 1 };
    let term_length =
        usize::from(format.is_sparse) + part_length * if format.is_real { 1 } else { 2 };
    let terms = if format.is_sparse {
        format.terms.unwrap_or(words.len().div_ceil(term_length))
    } else {
        degree.saturating_add(1)
    };
    let needed = terms.saturating_mul(term_length);
    if words.len() < needed || words.len() > needed && !format.allows_surplus {
        let kind = if format.is_real { "real" } else { "complex" };
        let expected =
            format!("its {terms} {kind} terms of degree up to {degree} take {term_length} each");
        return Err(words
            .last()
            .unwrap_or(&start)
            .fault(format!("the file has {} numbers, but {expected}", words.len())));
    }
    let surplus = words.drain(needed..).next().map(|first| format!("the numbers from line {} on are more than the header declares; they are left out, as MPSolve does", first.line));
    limit::reserve(degree as f64 * 128.0).map_err(marden_roots::Error::from)?;
    let part = |words: &[Piece<'_>]| match words {
        [above, below] => match Notation::POINT.real(*below)? {
            zero if zero == 0 => Err(below.is("is a zero denominator")),
            below => Ok(Notation::POINT.real(*above)? / below),
        },
        _ => words.first().map_or(Ok(Rational::new()), |&word| Notation::POINT.real(word)),
    };
    let mut values = vec![None; degree.saturating_add(1)];
    for (position, term) in words.chunks(term_length).enumerate() {
        let power = if format.is_sparse { whole_number(term[0])? } else { position };
        let slot = values
            .get_mut(power)
            .filter(|slot| slot.is_none())
            .ok_or_else(|| term[0].is("is a power that is repeated or above the degree"))?;
        let (re, im) = term[usize::from(format.is_sparse)..].split_at(part_length);
        *slot = Some(Complex { re: part(re)?, im: part(im)? });
    }
    if values.last().is_some_and(Option::is_none) {
        return Err(words.last().unwrap_or(&start).fault(format!(
            "the file has no term of its degree {degree}, so it may be cut short"
        )));
    }
    let polynomial =
        Polynomial::from_rationals(values.into_iter().map(Option::unwrap_or_default).collect())?;
    Ok(Reading::from(System::from(polynomial)).with_warning(surplus.as_deref()))
}
