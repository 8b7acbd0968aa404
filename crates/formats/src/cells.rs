//! Splits lines into cells.

use super::number::{is_digits, is_number, may_have_thousands_commas};
use super::{Piece, Result};

/// What stands between the cells of a line.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Mark(char),
    Space,
}

/// The positions of `mark` outside double quotes.
fn unquoted(text: &str, mark: char) -> impl Iterator<Item = usize> {
    let mut is_quoted = false;
    text.match_indices([mark, '"']).filter_map(move |(at, found)| {
        is_quoted ^= found == "\"";
        (found != "\"" && !is_quoted).then_some(at)
    })
}

impl Separator {
    /// In brackets a comma is always a separator.
    pub(super) fn in_brackets(pieces: &[Piece<'_>]) -> Self {
        if pieces.iter().any(|piece| piece.text.contains(',')) {
            Self::Mark(',')
        } else {
            Self::Space
        }
    }

    /// The separator of bare lines.
    pub(super) fn of(lines: &[Piece<'_>], header: Option<Piece<'_>>) -> Result<Self> {
        let has = |mark: char| lines.iter().any(|line| unquoted(line.text, mark).next().is_some());
        let is_between_digits = |text: &str, at: usize| {
            text[..at].ends_with(|c: char| c.is_ascii_digit())
                && text[at + 1..].starts_with(|c: char| c.is_ascii_digit())
        };
        let has_plain_comma = lines
            .iter()
            .any(|line| unquoted(line.text, ',').any(|at| !is_between_digits(line.text, at)));
        let is_inner = |mark: char| {
            lines.iter().any(|line| unquoted(line.text.trim_matches(mark), mark).next().is_some())
        };
        if is_inner(';') {
            return Ok(Self::Mark(';'));
        }
        if has_plain_comma {
            return Self::checked_comma(lines);
        }
        if is_inner('\t') {
            return Ok(Self::Mark('\t'));
        }
        if !has(',') || lines.iter().any(|line| spaced(*line).is_ok_and(|cells| cells.len() > 1)) {
            return Ok(Self::Space);
        }
        let is_column = lines.len() > 1
            && lines.iter().all(|line| is_number(line.text.trim_matches([';', '\t', '"'])));
        let header_has_columns = header.is_some_and(|header| {
            unquoted(header.text, ',').count() == 1 && !header.text.contains(", ")
        });
        if !is_column || header_has_columns {
            return Self::checked_comma(lines);
        }
        let is_plainly_one_number = |line: &Piece<'_>| {
            line.text
                .split_once(',')
                .is_none_or(|(whole, fraction)| whole == "-0" || has_padding_zero(fraction))
                || line.text.matches(',').count() > 1 && may_have_thousands_commas(line.text)
        };
        if has(';')
            || lines.iter().any(is_plainly_one_number)
            || header.is_some_and(|header| !header.text.contains([',', ' ']))
        {
            return Ok(Self::Space);
        }
        Err(lines[0].is("is ambiguous: it may be one number with a decimal comma, or two columns; write decimal points"))
    }

    /// The comma, unless the cells look like the halves of numbers with decimal commas.
    fn checked_comma(lines: &[Piece<'_>]) -> Result<Self> {
        let has_points = lines.iter().any(|line| line.text.contains('.'));
        for line in lines {
            let parts: Vec<&str> = line.text.split(',').collect();
            // With `1,5, 2,25` the spaces show which commas were meant to separate.
            let is_spaced = line.text.contains(", ") && !has_points && !line.text.contains('"');
            for pair in
                parts.windows(2).filter(|pair| is_digits(pair[0].trim().trim_start_matches('-')))
            {
                let is_doubtful = is_digits(pair[1])
                    && (is_spaced || pair[0].trim() == "-0" && !has_points)
                    || has_padding_zero(pair[1]);
                if is_doubtful && !line.text.contains('"') {
                    let text = pair.join(",");
                    return Err(line.with(&text).is(
                        "is ambiguous: its comma may be part of a number or may separate two; write decimal points, or separate with semicolons",
                    ));
                }
            }
        }
        Ok(Self::Mark(','))
    }

    /// What stands in each column of a line, empty or not. Spaces make no columns.
    pub(super) fn columns(self, line: Piece<'_>) -> Vec<Piece<'_>> {
        let Self::Mark(mark) = self else { return Vec::new() };
        let text = if mark == ';' { line.text } else { line.text.trim_end_matches(';') };
        let mut start = 0;
        let cell = |end: usize| line.with(&text[std::mem::replace(&mut start, end + 1)..end]);
        unquoted(text, mark).chain([text.len()]).map(cell).collect()
    }

    /// The cells of a line without their quotes, the empty ones too.
    pub(super) fn all_cells(self, line: Piece<'_>) -> Result<Vec<Piece<'_>>> {
        if self == Self::Space {
            self.split(line)
        } else {
            Ok(self.columns(line).into_iter().map(bare).collect())
        }
    }

    /// The cells of a line, without their quotes. Empty ones at either end are dropped.
    pub(super) fn split(self, line: Piece<'_>) -> Result<Vec<Piece<'_>>> {
        if self == Self::Space {
            return spaced(line.with(line.text.trim_matches(';')));
        }
        let mut cells = self.columns(line);
        let first = cells.iter().take_while(|cell| cell.text.is_empty()).count();
        while cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        Ok(cells.into_iter().skip(first).map(bare).collect())
    }
}

/// Whether digits start with a zero that no program would write before a number.
fn has_padding_zero(text: &str) -> bool {
    text.strip_prefix('0').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

/// A cell without its quotes, or the `np.float64(...)` that NumPy puts around a number in a list.
pub(super) fn bare(cell: Piece<'_>) -> Piece<'_> {
    let within = |open: char, close: char| cell.text.strip_prefix(open)?.strip_suffix(close);
    let in_call = || {
        cell.text
            .strip_prefix("np.")?
            .strip_suffix(')')?
            .split_once('(')
            .filter(|(name, _)| name.ends_with(|c: char| c.is_ascii_digit()))
            .map(|(_, value)| value)
    };
    within('"', '"')
        .or_else(|| within('\'', '\''))
        .or_else(in_call)
        .map_or(cell, |text| cell.with(text))
}

/// Splits at white space, keeping together the parts of `1 + 2i` and of NumPy's `1. +2.j`.
fn spaced(line: Piece<'_>) -> Result<Vec<Piece<'_>>> {
    if !line.text.contains(char::is_whitespace) {
        return Ok(vec![bare(line)]);
    }
    let offset = |word: &str| word.as_ptr().addr() - line.text.as_ptr().addr();
    let span =
        |first: &str, last: &str| line.with(&line.text[offset(first)..offset(last) + last.len()]);
    let is_imaginary =
        |word: &str| word.trim_end_matches([')', '"']).ends_with(['i', 'j', 'm', 'I']);
    let has_real_part = |word: &str| {
        word.match_indices(['+', '-']).any(|(at, _)| at > 0 && !word[..at].ends_with(['e', 'E']))
    };
    let words: Vec<&str> = line.text.split_whitespace().collect();
    let (mut rest, mut cells) = (&words[..], Vec::new());
    let (mut joined, mut has_plain_real) = (None, false);
    while let [first, after @ ..] = rest {
        let (cell, remaining) = match after {
            ["+" | "-", last, remaining @ ..] if is_imaginary(last) => {
                (span(first, last), remaining)
            }
            [last, remaining @ ..] if first.ends_with(['+', '-']) && is_imaginary(last) => {
                (span(first, last), remaining)
            }
            [last, remaining @ ..]
                if !is_imaginary(first)
                    && last.starts_with(['+', '-'])
                    && is_imaginary(last)
                    && !has_real_part(last) =>
            {
                joined = Some(span(first, last));
                has_plain_real |= !first.contains('.');
                (span(first, last), remaining)
            }
            _ => (line.with(first), after),
        };
        has_plain_real |= !is_imaginary(cell.text);
        cells.push(bare(cell));
        rest = remaining;
    }
    // NumPy writes every number of a complex array with both parts, and with a decimal point.
    match joined {
        Some(cell) if has_plain_real => Err(cell.is("is ambiguous: it may be one complex number or two coefficients; separate coefficients with commas")),
        _ => Ok(cells),
    }
}
