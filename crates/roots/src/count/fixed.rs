//! Conversions to fixed point.

use rug::{Float, Integer};

/// `value * 2^shift`, rounded down.
pub(super) fn rescale(value: &Integer, shift: i64) -> Integer {
    let distance = shift.unsigned_abs() as usize;
    if shift >= 0 { (value << distance).into() } else { (value >> distance).into() }
}

/// The integer nearest to a finite number.
pub(super) fn round(value: Float) -> Integer {
    value.to_integer().expect("the number is finite")
}
