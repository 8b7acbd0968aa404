//! Exact values of numbers as other programs write them.

use marden_roots::Complex;
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::{Piece, Result};

/// The largest exponent of ten. Quadruple precision needs 4932.
const MOST_EXPONENT: u32 = 100_000;

/// What programs write where a number is missing or infinite.
const NOT_FINITE: [&str; 21] = [
    "nan", "na", "n/a", "n.a.", "inf", "infinity", "∞", "null", "none", "nil", "missing", "true",
    "false", "error", "na_real_", "nan(ind)", "pi", "e", "?", "-", "",
];

/// Whether `text` stands where a number should be, without being one.
pub(super) fn is_placeholder(text: &str) -> bool {
    let word = text.strip_prefix(['+', '-']).unwrap_or(text);
    !text.is_empty()
        && (word.starts_with('#')
            || word.starts_with("Err:")
            || NOT_FINITE.iter().any(|name| word.eq_ignore_ascii_case(name)))
}

/// Whether `text` is a number in some notation.
pub(super) fn is_number(text: &str) -> bool {
    [Notation::POINT, Notation::COMMA]
        .iter()
        .any(|notation| notation.complex(Piece { line: 0, text }).is_ok())
}

/// The value of plain digits with an optional sign.
pub(super) fn integer(text: &str) -> Option<Integer> {
    if let Ok(small) = text.parse::<i64>() {
        return Some(small.into());
    }
    is_digits(text.strip_prefix(['+', '-']).unwrap_or(text)).then(|| text.parse().ok())?
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `text` has the form of an integer whose thousands are set off by `mark`.
fn is_grouped(text: &str, mark: char) -> bool {
    let Some((first, rest)) = text.trim_start_matches(['+', '-']).split_once(mark) else {
        return false;
    };
    is_digits(first)
        && first.len() <= 3
        && !first.starts_with('0')
        && rest.split(mark).all(|group| group.len() == 3 && is_digits(group))
}

/// Whether the commas of `text` can be thousands separators.
pub(super) fn may_have_thousands_commas(text: &str) -> bool {
    is_grouped(text.split('.').next().unwrap_or(text), ',')
}

/// The marks in a file's numbers.
#[derive(Clone, Copy)]
pub(super) struct Notation {
    decimal: char,
    thousands: char,
}

impl Notation {
    pub(super) const POINT: Self = Self { decimal: '.', thousands: ',' };
    const COMMA: Self = Self { decimal: ',', thousands: '.' };

    /// The one notation in which all the cells can be read.
    pub(super) fn of(cells: &[Piece<'_>]) -> Result<Self> {
        let Some(&first_comma) = cells.iter().find(|cell| cell.text.contains(',')) else {
            return Ok(Self::POINT);
        };
        let only_in = |notation: Self, other: Self| {
            cells
                .iter()
                .find(|&&cell| notation.complex(cell).is_ok() && other.complex(cell).is_err())
        };
        match (only_in(Self::POINT, Self::COMMA), only_in(Self::COMMA, Self::POINT)) {
            (Some(point), Some(comma)) => Err(comma.is(&format!(
                "has a decimal comma, but line {} has a decimal point, so the file is ambiguous; use one of the two",
                point.line
            ))),
            (None, Some(_)) => Ok(Self::COMMA),
            // A lone comma before three digits stays doubtful among numbers with decimal points.
            (Some(_), None) if cells.iter().any(|cell| cell.text.contains(',') && Self::COMMA.complex(*cell).is_err()) => Ok(Self::POINT),
            _ if !is_number(first_comma.text) => Ok(Self::POINT),
            _ => Err(first_comma.is(
                "is ambiguous: its comma may be a decimal comma or a thousands separator; write a decimal point and no separator",
            )),
        }
    }

    /// The number in a cell, which must not be empty.
    pub(super) fn cell(self, cell: Piece<'_>) -> Result<Complex<Rational>> {
        if cell.text.is_empty() {
            return Err(cell.fault("a cell is empty; write 0 for a coefficient that is zero"));
        }
        self.complex(cell)
    }

    pub(super) fn real(self, cell: Piece<'_>) -> Result<Rational> {
        let value = self.complex(cell)?;
        if value.is_real() { Ok(value.re) } else { Err(cell.is("is not a real number")) }
    }

    /// Reads `1.5`, `3/4`, `2j`, `1 - 2i` or `(1+2j)`.
    pub(super) fn complex(self, cell: Piece<'_>) -> Result<Complex<Rational>> {
        super::poll()?;
        let bracketed = cell.text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let text = bracketed.unwrap_or(cell.text).trim();
        let value = match ["im", "i", "j", "I", "J"]
            .iter()
            .find_map(|unit| text.strip_suffix(unit))
            .filter(|_| text != "im")
        {
            Some(parts) => self.with_imaginary_part(parts.strip_suffix('*').unwrap_or(parts)),
            None if bracketed.is_some() && self.fraction(text).is_ok() => Err(Flaw::Bracketed),
            None => self.fraction(text).map(Complex::real),
        };
        value.map_err(|flaw| {
            cell.is(&match flaw {
                Flaw::Bracketed => {
                    "is ambiguous: brackets may mean a negative number; write its sign".into()
                }
                Flaw::Exponent => format!("has an exponent past the limit of {MOST_EXPONENT}"),
                Flaw::ZeroDenominator => "has a zero denominator".into(),
                Flaw::Form if cell.text.contains("...") => {
                    "shows that coefficients were left out when the list was printed".into()
                }
                Flaw::Form if is_placeholder(cell.text) => {
                    "is not a finite number written in digits".into()
                }
                Flaw::Form => "is not a number".into(),
            })
        })
    }

    /// `parts` is a complex number without its final `i`.
    fn with_imaginary_part(self, parts: &str) -> Reading<Complex<Rational>> {
        let in_exponent = |at: usize| parts[..at].ends_with(['e', 'E', 'd', 'D']);
        let start = parts
            .rmatch_indices(['+', '-'])
            .map(|(at, _)| at)
            .find(|&at| !in_exponent(at))
            .unwrap_or(0);
        let (re, im) = parts.split_at(start);
        let (is_negative, size) =
            (im.starts_with('-'), im.strip_prefix(['+', '-']).unwrap_or(im).trim_start());
        let im = if size.is_empty() { Rational::from(1) } else { self.fraction(size)? };
        // NumPy has written 1+-2j.
        let re = if is_negative { re.strip_suffix('+').unwrap_or(re) } else { re }.trim_end();
        let re = if re.is_empty() { Rational::new() } else { self.fraction(re)? };
        Ok(Complex { re, im: if is_negative { -im } else { im } })
    }

    fn fraction(self, text: &str) -> Reading<Rational> {
        let Some((above, below)) = text.split_once('/') else { return self.decimal(text) };
        let (above, below) = (self.decimal(above)?, self.decimal(below)?);
        if below.is_zero() { Err(Flaw::ZeroDenominator) } else { Ok(above / below) }
    }

    fn decimal(self, text: &str) -> Reading<Rational> {
        // R marks an integer with L, C a float with f, and Fortran writes D for E.
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let unsigned =
            unsigned.strip_suffix('L').filter(|digits| is_digits(digits)).unwrap_or(unsigned);
        let unsigned = unsigned
            .strip_suffix(['f', 'F'])
            .filter(|digits| digits.contains(['.', 'e', 'E']))
            .unwrap_or(unsigned);
        let (mantissa, exponent) =
            unsigned.split_once(['e', 'E', 'd', 'D']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once(self.decimal).unwrap_or((mantissa, ""));
        // Spaces set off thousands only before a decimal comma, where they cannot separate two numbers.
        let mark = if self.decimal == ',' && !fraction.is_empty() && whole.contains(' ') {
            ' '
        } else {
            self.thousands
        };
        let grouped = mantissa.len() == unsigned.len() && is_grouped(whole, mark);
        let digits = if grouped { whole.replace(mark, "") } else { whole.to_owned() } + fraction;
        let digits = is_digits(&digits).then(|| integer(&digits)).flatten().ok_or(Flaw::Form)?;
        let exponent = integer(exponent).ok_or(Flaw::Form)?;
        let exponent = exponent
            .to_i32()
            .filter(|e| e.unsigned_abs() <= MOST_EXPONENT)
            .ok_or(Flaw::Exponent)?;
        let places = i32::try_from(fraction.len())
            .ok()
            .and_then(|places| exponent.checked_sub(places))
            .ok_or(Flaw::Exponent)?;
        let (digits, power) = (
            if text.starts_with('-') { -digits } else { digits },
            Integer::from(10).pow(places.unsigned_abs()),
        );
        Ok(if places < 0 {
            Rational::from((digits, power))
        } else {
            Rational::from(digits * power)
        })
    }
}

type Reading<T> = std::result::Result<T, Flaw>;

enum Flaw {
    Form,
    Exponent,
    ZeroDenominator,
    Bracketed,
}
