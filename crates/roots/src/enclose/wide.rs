//! Complex doubles with an exponent that does not overflow.

use std::ops::{Add, Div, Mul, Neg, Sub};

use rug::{Float, Integer};

use crate::Complex;

/// `2^exponent`, or zero below the normal range. The exponent must be below 1024.
pub(crate) fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023).max(0) as u64) << 52)
}

/// `(re + i*im) * 2^exponent`, where the larger part is zero or within `2^±RANGE`.
///
/// The exponent changes only when that range is left, so most numbers have the exponent 0 and are
/// added as plain doubles. The relative errors, in modulus, are those of complex doubles.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wide {
    re: f64,
    im: f64,
    exponent: i64,
}

const RANGE: i64 = 200;

impl Wide {
    /// Its exponent is below every other, so that a sum takes the other term's.
    pub(super) const ZERO: Self = Self { re: 0.0, im: 0.0, exponent: i64::MIN / 4 };
    pub(super) const ONE: Self = Self { re: 1.0, im: 0.0, exponent: 0 };

    #[inline(always)]
    pub(super) fn new(re: f64, im: f64, exponent: i64) -> Self {
        let size = re.abs().max(im.abs());
        let number = Self { re, im, exponent };
        if size >= power_of_two(-RANGE) && size <= power_of_two(RANGE) {
            number
        } else {
            number.normalized()
        }
    }

    #[cold]
    fn normalized(self) -> Self {
        let size = self.re.abs().max(self.im.abs());
        if size < f64::MIN_POSITIVE {
            return Self::ZERO;
        }
        let magnitude = (size.to_bits() >> 52) as i64 - 1023;
        let exponent =
            if (self.exponent + magnitude).abs() < RANGE { 0 } else { self.exponent + magnitude };
        let (to_one, to_target) =
            (power_of_two(-magnitude), power_of_two(self.exponent + magnitude - exponent));
        Self { re: self.re * to_one * to_target, im: self.im * to_one * to_target, exponent }
    }

    pub(super) fn real(value: f64) -> Self {
        Self::new(value, 0.0, 0)
    }

    pub(super) fn polar(log2_modulus: f64, angle: f64) -> Self {
        let (whole, modulus) = (log2_modulus.floor(), (log2_modulus - log2_modulus.floor()).exp2());
        Self::new(modulus * angle.cos(), modulus * angle.sin(), 0).scaled(whole as i64)
    }

    /// Each part is truncated, with a relative error below two roundoffs.
    pub(super) fn from_integers(z: &Complex<Integer>) -> Self {
        let [(re, re_exponent), (im, im_exponent)] = z.parts().map(Integer::to_f64_exp);
        Self::new(re, 0.0, 0).scaled(re_exponent.into())
            + Self::new(0.0, im, 0).scaled(im_exponent.into())
    }

    /// The parts must be finite.
    pub(super) fn from_floats(z: &Complex<Float>) -> Self {
        let [(re, re_exponent), (im, im_exponent)] = z.parts().map(Float::to_f64_exp);
        Self::new(re, 0.0, 0).scaled(re_exponent.into())
            + Self::new(0.0, im, 0).scaled(im_exponent.into())
    }

    /// The parts and the exponent that they share.
    pub(super) fn into_parts(self) -> (Complex<f64>, i64) {
        (Complex { re: self.re, im: self.im }, if self.is_zero() { 0 } else { self.exponent })
    }

    /// The number in plain doubles, if its exponent is in their middle range.
    pub(super) fn to_doubles(self) -> Option<Complex<f64>> {
        let (parts, exponent) = self.normalized().into_parts();
        (exponent == 0).then_some(parts)
    }

    /// Times `2^exponent`, exactly.
    pub(super) fn scaled(self, exponent: i64) -> Self {
        Self { exponent: self.exponent + exponent, ..self }.normalized()
    }

    pub(super) fn is_zero(self) -> bool {
        self.re == 0.0 && self.im == 0.0
    }

    /// The modulus, within three roundoffs.
    #[inline(always)]
    pub(super) fn modulus(self) -> Self {
        Self {
            re: (self.re * self.re + self.im * self.im).sqrt(),
            im: 0.0,
            exponent: self.exponent,
        }
    }

    /// The larger modulus of the two parts.
    #[inline(always)]
    pub(super) fn size(self) -> Self {
        Self { re: self.re.abs().max(self.im.abs()), im: 0.0, exponent: self.exponent }
    }

    pub(super) fn log2(self) -> f64 {
        self.modulus().re.log2() + self.exponent as f64
    }

    /// Compares two real numbers.
    #[inline(always)]
    pub(super) fn at_most(self, other: Self) -> bool {
        if self.exponent == other.exponent { self.re <= other.re } else { (self - other).re <= 0.0 }
    }

    /// The smaller of two real numbers.
    #[inline(always)]
    pub(super) fn min(self, other: Self) -> Self {
        if self.at_most(other) { self } else { other }
    }

    /// Zero is given the reciprocal zero, which drops its term from a sum.
    #[inline(always)]
    pub(super) fn reciprocal(self) -> Self {
        if self.is_zero() {
            return self;
        }
        let scale = 1.0 / (self.re * self.re + self.im * self.im);
        Self::new(self.re * scale, -self.im * scale, -self.exponent)
    }
}

impl Add for Wide {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        if self.exponent == other.exponent {
            return Self::new(self.re + other.re, self.im + other.im, self.exponent);
        }
        let (high, low) =
            if self.exponent > other.exponent { (self, other) } else { (other, self) };
        let scale = power_of_two(low.exponent - high.exponent);
        Self::new(high.re + low.re * scale, high.im + low.im * scale, high.exponent)
    }
}

impl Neg for Wide {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im, exponent: self.exponent }
    }
}

impl Sub for Wide {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let (re, im) =
            (self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re);
        Self::new(re, im, self.exponent + other.exponent)
    }
}

impl Mul<f64> for Wide {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.re * factor, self.im * factor, self.exponent)
    }
}

impl Div for Wide {
    type Output = Self;
    #[inline(always)]
    #[expect(
        clippy::suspicious_arithmetic_impl,
        reason = "a quotient is a product with the reciprocal"
    )]
    fn div(self, divisor: Self) -> Self {
        self * divisor.reciprocal()
    }
}
