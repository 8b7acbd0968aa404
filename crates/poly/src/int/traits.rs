//! [`Int`] as a number of the crate num-traits.

use std::str::FromStr;

use num_traits::{FromPrimitive, Num, One, Signed, ToPrimitive, Zero};
use rug::Integer;
use rug::integer::ParseIntegerError;

use super::Int;

impl Zero for Int {
    fn zero() -> Self {
        Self::ZERO
    }

    fn is_zero(&self) -> bool {
        Int::is_zero(self)
    }
}

impl One for Int {
    fn one() -> Self {
        Self::ONE
    }
}

impl Num for Int {
    type FromStrRadixErr = ParseIntegerError;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseIntegerError> {
        Integer::from_str_radix(text, radix as i32).map(Self::from)
    }
}

impl FromStr for Int {
    type Err = ParseIntegerError;

    fn from_str(text: &str) -> Result<Self, ParseIntegerError> {
        Self::from_str_radix(text, 10)
    }
}

impl Signed for Int {
    fn abs(&self) -> Self {
        Int::abs(self)
    }

    fn abs_sub(&self, other: &Self) -> Self {
        (self - other).max(Self::ZERO)
    }

    fn signum(&self) -> Self {
        (self.cmp(&Self::ZERO) as i32).into()
    }

    fn is_positive(&self) -> bool {
        *self > Self::ZERO
    }

    fn is_negative(&self) -> bool {
        Int::is_negative(self)
    }
}

impl ToPrimitive for Int {
    fn to_i64(&self) -> Option<i64> {
        Int::to_i64(self)
    }

    fn to_u64(&self) -> Option<u64> {
        self.with_integer(Integer::to_u64)
    }

    fn to_i128(&self) -> Option<i128> {
        Int::to_i128(self)
    }

    fn to_u128(&self) -> Option<u128> {
        self.with_integer(Integer::to_u128)
    }

    fn to_f64(&self) -> Option<f64> {
        Some(self.with_integer(Integer::to_f64))
    }
}

impl FromPrimitive for Int {
    fn from_i64(value: i64) -> Option<Self> {
        Some(value.into())
    }

    fn from_u64(value: u64) -> Option<Self> {
        Self::from_u128(value.into())
    }

    fn from_i128(value: i128) -> Option<Self> {
        Some(value.into())
    }

    fn from_u128(value: u128) -> Option<Self> {
        Some(Integer::from(value).into())
    }

    fn from_f64(value: f64) -> Option<Self> {
        Integer::from_f64(value).map(Self::from)
    }
}
