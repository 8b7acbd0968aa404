//! Reads a number exactly as it is written.

use marden_poly::limit;
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::Value;
use crate::error::{Result, fault};

/// `text` is digits, perhaps with a sign, a point and an exponent after `e`.
pub(crate) fn read_number(text: &str) -> Result<Value> {
    if let Ok(word) = text.parse() {
        return Ok(Value::Int(word));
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
