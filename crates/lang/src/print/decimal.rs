//! Rationals that are not negative, written as decimals.

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::algebra::scientific;

/// A rounded number with more digits before the point is written with an exponent.
const MAX_WHOLE_DIGITS: i64 = 6;
/// So is one with this many zeros after the point.
const MAX_LEADING_ZEROS: i64 = 11;

/// Every digit, if the decimal ends.
pub(super) fn in_full(number: &Rational) -> Option<String> {
    let twos = number.denom().find_one(0)?;
    let (rest, fives) = Integer::from(number.denom() >> twos).remove_factor(&5.into());
    let places = twos.max(fives);
    let digits = (Integer::from(10).pow(places) * number.numer() / number.denom()).to_string();
    (rest == 1).then(|| {
        if places == 0 {
            digits
        } else {
            with_point(&digits, digits.len() as i64 - i64::from(places))
        }
    })
}

/// At most `digits` significant digits, and always a point.
pub(super) fn rounded(number: &Rational, digits: u32) -> String {
    if number.is_zero() {
        return "0".to_owned();
    }
    let (mantissa, exponent) = scientific(number, digits);
    let mantissa = mantissa.to_string();
    let significant = mantissa.trim_end_matches('0');
    if (-MAX_LEADING_ZEROS..MAX_WHOLE_DIGITS).contains(&exponent) {
        with_point(significant, exponent + 1)
    } else {
        format!("{}e{exponent:+}", with_point(significant, 1))
    }
}

/// Puts the point after `whole` digits, adding zeros as needed.
fn with_point(digits: &str, whole: i64) -> String {
    match usize::try_from(whole) {
        Ok(whole) if whole >= digits.len() => {
            format!("{digits}{}.0", "0".repeat(whole - digits.len()))
        }
        Ok(whole @ 1..) => format!("{}.{}", &digits[..whole], &digits[whole..]),
        _ => format!("0.{}{digits}", "0".repeat(whole.unsigned_abs() as usize)),
    }
}
