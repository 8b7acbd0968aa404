//! Reads a number exactly as it is written.

use marden_poly::limit;
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::Value;
use crate::error::{Result, fault};

/// Up to this length, Horner's rule on words is quicker than GMP's conversion.
const SHORT_DIGITS: usize = 4000;

/// `text` is digits, perhaps with a sign, a point and an exponent after `e`.
pub(crate) fn read_number(text: &str) -> Result<Value> {
    if let Ok(word) = text.parse() {
        return Ok(Value::Int(word));
    }
    // Without an early exit, the test runs on vectors.
    if text.len() <= SHORT_DIGITS
        && text.bytes().fold(true, |all, byte| all & byte.is_ascii_digit())
    {
        return Ok(by_words(text.as_bytes()).into());
    }
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let unreadable = |_| fault!(Syntax, "`{text}` is not a number");
    let digits: Integer = format!("{whole}{decimals}").parse().map_err(unreadable)?;
    let scale = exponent.parse::<Integer>().map_err(unreadable)? - decimals.len();
    limit::reserve_integer(scale.to_f64().abs() * std::f64::consts::LOG2_10)?;
    let scale = scale.to_i32().ok_or(marden_poly::Error::IntegerLimit)?;
    Ok((Rational::from(10).pow(scale) * digits).into())
}

fn by_words(digits: &[u8]) -> Integer {
    let (head, words) = digits.as_rchunks::<16>();
    let mut number = Integer::with_capacity(digits.len() * 10 / 3 + 64);
    number += head.iter().fold(0_u64, |high, digit| 10 * high + u64::from(digit - b'0'));
    for word in words {
        let eights = word.as_chunks().0;
        number *= 10_u64.pow(16);
        number += eight_digits(eights[0]) * 10_u64.pow(8) + eight_digits(eights[1]);
    }
    number
}

/// Joins neighbours three times: digits to pairs, to fours, and to the whole.
fn eight_digits(digits: [u8; 8]) -> u64 {
    let singles = u64::from_be_bytes(digits) & 0x0f0f_0f0f_0f0f_0f0f;
    let joined = |parts: u64, width: u32, mask: u64, base: u64| {
        (parts >> width & mask) * base + (parts & mask)
    };
    let pairs = joined(singles, 8, 0x00ff_00ff_00ff_00ff, 10);
    joined(joined(pairs, 16, 0x0000_ffff_0000_ffff, 100), 32, 0xffff_ffff, 10_000)
}
