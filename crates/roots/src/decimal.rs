//! Exact decimal numbers.

use std::fmt;

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::{Error, Result};

/// `mantissa * 10^exponent`, exactly.
///
/// It prints without an exponent unless that would take a long run of zeros.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Not a multiple of ten, unless it is zero.
    mantissa: Integer,
    exponent: i64,
}

/// The longest run of padding zeros that is written out.
const MOST_ZEROS: i64 = 20;

fn power_of_ten(exponent: i64) -> Rational {
    let power = Rational::from(Integer::from(10).pow(exponent.unsigned_abs() as u32));
    if exponent < 0 { power.recip() } else { power }
}

/// The exponent of the leading digit of a non-zero number.
fn magnitude(value: &Rational) -> i64 {
    let bits =
        i64::from(value.numer().significant_bits()) - i64::from(value.denom().significant_bits());
    let estimate = (bits as f64 * std::f64::consts::LOG10_2).floor() as i64;
    let reaches = |exponent: &i64| value.cmp_abs(&power_of_ten(*exponent)).is_ge();
    (estimate - 1..=estimate + 1).rev().find(reaches).unwrap_or(estimate - 2)
}

/// A number of bits `b` with `2^-b <= 10^-digits / 8`.
pub(crate) fn bits_for(digits: u32) -> Result<u32> {
    if digits > 80_000_000 { Err(Error::TooManyDigits) } else { Ok(digits * 10 / 3 + 4) }
}

impl Decimal {
    /// Rounds `value` to the decimal place that is `digits` below the leading digit of `size`. The
    /// error is at most half of `|size| * 10^-digits`.
    pub(crate) fn rounded(value: &Rational, size: &Rational, digits: u32) -> Self {
        if size.is_zero() {
            return Self::default();
        }
        let exponent = magnitude(size) - i64::from(digits);
        let (mantissa, _) = (value / power_of_ten(exponent)).round().into_numer_denom();
        if mantissa.is_zero() {
            return Self::default();
        }
        let (mantissa, zeros) = mantissa.remove_factor(&10.into());
        Self { mantissa, exponent: exponent + i64::from(zeros) }
    }

    /// The digits, with the sign and without trailing zeros.
    pub fn mantissa(&self) -> &Integer {
        &self.mantissa
    }

    /// The power of ten that the mantissa is multiplied by.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The same number as a fraction.
    pub fn to_rational(&self) -> Rational {
        power_of_ten(self.exponent) * &self.mantissa
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.mantissa < 0 { "-" } else { "" };
        let digits = self.mantissa.as_abs().to_string();
        let whole = digits.len() as i64 + self.exponent;
        let zeros = |count: i64| "0".repeat(count as usize);
        out.pad(&if self.exponent > MOST_ZEROS || whole < -MOST_ZEROS {
            let fraction = if digits.len() > 1 { &digits[1..] } else { "0" };
            format!("{sign}{}.{fraction}e{}", &digits[..1], whole - 1)
        } else if self.exponent >= 0 {
            format!("{sign}{digits}{}", zeros(self.exponent))
        } else if whole > 0 {
            format!("{sign}{}.{}", &digits[..whole as usize], &digits[whole as usize..])
        } else {
            format!("{sign}0.{}{digits}", zeros(-whole))
        })
    }
}
