//! [`Complex`] numbers under Rust's operators and the crate num-traits.

use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_traits::{One, Zero};

use super::Complex;

impl<T: Add<Output = T>> Add for Complex<T> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }
}

impl<T: Sub<Output = T>> Sub for Complex<T> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }
}

impl<T: Neg<Output = T>> Neg for Complex<T> {
    type Output = Self;

    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im }
    }
}

impl<T: Clone + Zero + One + Sub<Output = T>> Mul for Complex<T> {
    type Output = Self;

    fn mul(self, Self { re, im }: Self) -> Self {
        Self {
            re: self.re.clone() * re.clone() - self.im.clone() * im.clone(),
            im: self.re * im + self.im * re,
        }
    }
}

/// Each part of the product with the conjugate is divided by the norm, as `T` divides.
impl<T: Clone + Zero + One + Sub<Output = T> + Div<Output = T>> Div for Complex<T> {
    type Output = Self;

    fn div(self, divisor: Self) -> Self {
        let conjugate = Self { re: divisor.re.clone(), im: T::zero() - divisor.im.clone() };
        let (Self { re, im }, norm) = (self * conjugate.clone(), (divisor * conjugate).re);
        Self { re: re / norm.clone(), im: im / norm }
    }
}

impl<T: Zero> Zero for Complex<T> {
    fn zero() -> Self {
        Self { re: T::zero(), im: T::zero() }
    }

    fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }
}

impl<T: Clone + Zero + One + Sub<Output = T>> One for Complex<T> {
    fn one() -> Self {
        Self { re: T::one(), im: T::zero() }
    }
}

/// Writes `3 - 2*i`, and leaves out a part that is zero.
impl<T: Clone + Zero + One + PartialOrd + Neg<Output = T> + fmt::Display> fmt::Display
    for Complex<T>
{
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_negative = self.im < T::zero();
        match self.re.is_zero() {
            _ if self.im.is_zero() => return self.re.fmt(out),
            true => out.write_str(if is_negative { "-" } else { "" })?,
            false => write!(out, "{} {} ", self.re, if is_negative { '-' } else { '+' })?,
        }
        let size = if is_negative { -self.im.clone() } else { self.im.clone() };
        if size.is_one() { out.write_str("i") } else { write!(out, "{size}*i") }
    }
}
