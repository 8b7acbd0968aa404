//! Integers that stay in a machine word until they overflow into rug.

mod ops;
mod slab;
mod traits;
mod word;

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use rug::Integer;
use rug::integer::MiniInteger;
use rug::ops::{Pow, RemRounding};

pub use word::Int;
pub(crate) use word::{Batch, View, coprime_fraction};

use crate::{Result, limit, transform};
use View::{Big, Small, Wide};

impl Int {
    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.view(), Small(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.view(), Small(1))
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match self.view() {
            Small(small) => small < 0,
            Wide(wide) => wide < 0,
            Big(big) => big.is_negative(),
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.view() {
            Small(small) => Some(small),
            Wide(wide) => wide.try_into().ok(),
            Big(_) => None,
        }
    }

    #[inline]
    pub(crate) fn to_i128(&self) -> Option<i128> {
        match self.view() {
            Small(small) => Some(small.into()),
            Wide(wide) => Some(wide),
            Big(_) => None,
        }
    }

    /// A copy as rug's integer.
    pub fn to_integer(&self) -> Integer {
        self.with_integer(Integer::clone)
    }

    /// Lends the value as rug's integer, without allocating.
    #[inline]
    pub fn with_integer<T>(&self, borrower: impl FnOnce(&Integer) -> T) -> T {
        match self.view() {
            Small(small) => borrower(&MiniInteger::from(small).borrow()),
            Wide(wide) => borrower(&MiniInteger::from(wide).borrow()),
            Big(big) => borrower(big),
        }
    }

    /// The number of bits in the absolute value.
    #[inline]
    pub fn bits(&self) -> u32 {
        match self.view() {
            Small(small) => 64 - small.unsigned_abs().leading_zeros(),
            Wide(wide) => 128 - wide.unsigned_abs().leading_zeros(),
            Big(big) => big.significant_bits(),
        }
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The greatest common divisor, which is never negative.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        match (self.view(), other.view()) {
            (Small(a), Small(b)) => (word_gcd(a.unsigned_abs(), b.unsigned_abs()) as i64).into(),
            _ => self.through_rug(other, |a, b| a.gcd_ref(b).into()),
        }
    }

    /// The quotient, if `divisor` is not zero and leaves no remainder.
    #[inline]
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        match (self.view(), divisor.view()) {
            (_, Small(0)) => None,
            (Small(a), Small(b)) => (a % b == 0).then(|| (a / b).into()),
            _ => self.with_integer(|a| {
                let (quotient, remainder): (Integer, Integer) =
                    divisor.with_integer(|b| a.div_rem_ref(b).into());
                remainder.is_zero().then(|| quotient.into())
            }),
        }
    }

    /// The remainder in `0..modulus`, for a positive modulus.
    #[must_use]
    #[inline]
    pub fn residue(&self, modulus: &Self) -> Self {
        match (self.view(), modulus.view()) {
            (Small(a), Small(m)) => a.rem_euclid(m).into(),
            (Wide(a), Small(m)) => a.rem_euclid(m.into()).into(),
            _ => self.through_rug(modulus, |a, m| a.rem_euc(m).into()),
        }
    }

    /// The quotient by a number known to divide this one.
    pub(crate) fn over(&self, divisor: &Self) -> Self {
        match (self.view(), divisor.view()) {
            (Small(a), Small(b)) => (a / b).into(),
            _ => self.through_rug(divisor, |a, b| a.div_exact_ref(b).into()),
        }
    }

    /// Adds `a * b`, in place where it can.
    pub(crate) fn add_product(&mut self, a: &Self, b: i64) {
        let wide = |a: i128| a.checked_mul(b.into())?.checked_add(self.to_i128()?);
        *self = match a.to_i128().and_then(wide) {
            Some(sum) => sum.into(),
            None => a.with_integer(|a| Integer::from(std::mem::take(self)) + a * b).into(),
        };
    }

    /// A power, unless it would pass the limits.
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        if let Some(small) = self.to_i64().and_then(|base| base.checked_pow(exponent)) {
            return Ok(small.into());
        }
        /// GMP finishes a power of this length in a few milliseconds.
        const QUICK_BITS: f64 = 1e6;
        let bits = self.log2() * f64::from(exponent);
        limit::reserve_integer(bits)?;
        self.with_integer(|base| {
            if bits < QUICK_BITS || exponent == 1 || base.as_abs().is_power_of_two() {
                return Ok(Integer::from(base.pow(exponent)).into());
            }
            let half = Integer::from(self.pow(exponent / 2)?);
            let square = transform::multiply(&half, &half)?;
            Ok(if exponent % 2 == 1 { transform::multiply(&square, base)? } else { square }.into())
        })
    }

    /// The logarithm of the absolute value, for estimates of size.
    pub(crate) fn log2(&self) -> f64 {
        let (mantissa, exponent) = self.with_integer(Integer::to_f64_exp);
        mantissa.abs().log2() + f64::from(exponent)
    }

    #[inline(never)]
    fn through_rug(&self, other: &Self, operation: fn(&Integer, &Integer) -> Integer) -> Self {
        self.with_integer(|a| other.with_integer(|b| operation(a, b))).into()
    }
}

pub(crate) fn word_gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The length in bits of the longest of some integers.
pub(crate) fn height(values: &[Int]) -> u32 {
    values.iter().map(Int::bits).max().unwrap_or(0)
}

impl From<i32> for Int {
    fn from(value: i32) -> Self {
        i64::from(value).into()
    }
}

impl From<u32> for Int {
    fn from(value: u32) -> Self {
        i64::from(value).into()
    }
}

impl From<&Integer> for Int {
    fn from(value: &Integer) -> Self {
        value.to_i128().map_or_else(|| value.clone().into(), Self::from)
    }
}

impl PartialEq for Int {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Int {}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.view(), other.view()) {
            (Small(a), Small(b)) => a.cmp(&b),
            _ => self.with_integer(|a| other.with_integer(|b| a.cmp(b))),
        }
    }
}

impl Hash for Int {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.view() {
            Small(small) => small.hash(state),
            Wide(wide) => wide.hash(state),
            Big(big) => big.hash(state),
        }
    }
}

impl fmt::Display for Int {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.view() {
            Small(small) => small.fmt(formatter),
            Wide(wide) => wide.fmt(formatter),
            Big(big) => big.fmt(formatter),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
