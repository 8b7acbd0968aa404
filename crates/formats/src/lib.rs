//! Reads a polynomial from a file of coefficients, as described in `docs/coefficient-files.md`.
//!
//! The rule throughout is that a file which can mean two polynomials is refused.

mod brackets;
mod cells;
mod lines;
mod number;
mod pol;
mod table;
#[cfg(test)]
mod tests;
mod text;

use marden_roots::{Complex, Polynomial};
use rug::Integer;

use self::number::Notation;
pub use self::text::{NotText, decode};

/// Why a file gives no polynomial.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{cause}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
#[non_exhaustive]
pub struct Fault {
    /// From 1; none when the file as a whole is at fault.
    pub line: Option<usize>,
    /// What is wrong there.
    pub cause: String,
}

type Result<T> = std::result::Result<T, Fault>;

impl From<marden_roots::Error> for Fault {
    fn from(error: marden_roots::Error) -> Self {
        Self { line: None, cause: error.to_string() }
    }
}

/// A piece of a line.
#[derive(Clone, Copy, Debug)]
struct Piece<'a> {
    line: usize,
    text: &'a str,
}

/// The most characters of a file's text that a message repeats.
const LONGEST_QUOTE: usize = 40;

impl<'a> Piece<'a> {
    /// Another piece of the same line, trimmed.
    fn with(self, text: &'a str) -> Self {
        Self { line: self.line, text: text.trim() }
    }

    fn fault(self, cause: impl Into<String>) -> Fault {
        Fault { line: Some(self.line), cause: cause.into() }
    }

    /// A fault whose message starts with the text itself.
    fn is(self, what: &str) -> Fault {
        let shown: String = self
            .text
            .chars()
            .take(LONGEST_QUOTE)
            .map(|c| if c.is_control() { ' ' } else { c })
            .collect();
        let more = if self.text.chars().nth(LONGEST_QUOTE).is_some() { "..." } else { "" };
        self.fault(format!("`{shown}{more}` {what}"))
    }
}

/// The polynomial whose coefficients `text` lists, from the highest power unless `ascending`.
/// A file that states its own order is read in that order.
pub fn read(text: &str, ascending: bool) -> Result<Polynomial> {
    let text = lines::without_invisibles(text);
    if let Some(polynomial) = pol::read(&text) {
        return polynomial;
    }
    let body = lines::Body::find(&text)?;
    let mut list = table::coefficients(&body)?;
    if !list.ascending.unwrap_or(ascending) {
        list.values.reverse();
        list.imaginary_parts.reverse();
    }
    if list.imaginary_parts.is_empty()
        && let Some(integers) = list
            .values
            .iter()
            .map(|cell| number::integer(cell.text))
            .collect::<Option<Vec<Integer>>>()
    {
        return Ok(Polynomial::from_integers(integers)?);
    }
    let notation = Notation::of(&[&list.values[..], &list.imaginary_parts].concat())?;
    let mut values =
        list.values.iter().map(|&cell| notation.complex(cell)).collect::<Result<Vec<_>>>()?;
    for ((value, &re), &im) in values.iter_mut().zip(&list.values).zip(&list.imaginary_parts) {
        *value = Complex { re: notation.real(re)?, im: notation.real(im)? };
    }
    Ok(Polynomial::from_rationals(values)?)
}
