//! Intervals and rectangles with outward rounding: the true value always lies within them.

use std::cmp::Ordering;

use rug::float::Constant;
use rug::float::Round::{self, Down, Up};
use rug::ops::AssignRound;
use rug::{Float, Rational};

use crate::Complex;

#[derive(Clone)]
pub(super) struct Interval {
    pub(super) low: Float,
    pub(super) high: Float,
}

pub(super) type Rectangle = Complex<Interval>;

fn rounded<T>(bits: u32, value: T, direction: Round) -> Float
where
    Float: AssignRound<T, Round = Round, Ordering = Ordering>,
{
    Float::with_val_round(bits, value, direction).0
}

impl Interval {
    /// From two values that MPFR rounds correctly.
    pub(super) fn between<T>(bits: u32, low: T, high: T) -> Self
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        let (low, high) = (rounded(bits, low, Down), rounded(bits, high, Up));
        if low.is_nan() || high.is_nan() { Self::everything(bits) } else { Self { low, high } }
    }

    pub(super) fn exactly(bits: u32, value: &Rational) -> Self {
        Self::between(bits, value, value)
    }

    pub(super) fn zero(bits: u32) -> Self {
        Self { low: Float::new(bits), high: Float::new(bits) }
    }

    pub(super) fn pi(bits: u32) -> Self {
        Self::between(bits, Constant::Pi, Constant::Pi)
    }

    fn everything(bits: u32) -> Self {
        let end = |value: f64| Float::with_val(bits, value);
        Self { low: end(f64::NEG_INFINITY), high: end(f64::INFINITY) }
    }

    pub(super) fn bits(&self) -> u32 {
        self.low.prec()
    }

    /// `None` if zero lies in it.
    pub(super) fn sign(&self) -> Option<Ordering> {
        self.low.cmp0().filter(|sign| sign.is_ne() && Some(*sign) == self.high.cmp0())
    }

    pub(super) fn is_zero(&self) -> bool {
        self.low.is_zero() && self.high.is_zero()
    }

    pub(super) fn is_finite(&self) -> bool {
        self.low.is_finite() && self.high.is_finite()
    }

    /// An upper bound on the width.
    pub(super) fn width(&self) -> Float {
        rounded(f64::MANTISSA_DIGITS, &self.high - &self.low, Up)
    }

    /// Every value in it is below 2 to this power in size. `None` for zero or an infinite interval.
    pub(super) fn exponent(&self) -> Option<i32> {
        self.low.get_exp().max(self.high.get_exp()).filter(|_| self.is_finite())
    }

    pub(super) fn add(&self, other: &Self) -> Self {
        Self::between(self.bits(), &self.low + &other.low, &self.high + &other.high)
    }

    pub(super) fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }

    pub(super) fn mul(&self, other: &Self) -> Self {
        let bits = self.bits();
        if self.is_zero() || other.is_zero() {
            return Self::zero(bits);
        }
        if !(self.is_finite() && other.is_finite()) {
            return Self::everything(bits);
        }
        let corners =
            [(&self.low, &other.high), (&self.high, &other.low), (&self.high, &other.high)];
        let first = Self::between(bits, &self.low * &other.low, &self.low * &other.low);
        corners.into_iter().fold(first, |hull, (a, b)| Self {
            low: hull.low.min(&rounded(bits, a * b, Down)),
            high: hull.high.max(&rounded(bits, a * b, Up)),
        })
    }

    pub(super) fn scale(&self, factor: &Rational) -> Self {
        self.mul(&Self::exactly(self.bits(), factor))
    }

    pub(super) fn reciprocal(&self) -> Self {
        match self.sign() {
            Some(_) => Self::between(self.bits(), self.high.recip_ref(), self.low.recip_ref()),
            None => Self::everything(self.bits()),
        }
    }

    /// The part that is not negative, which must hold the true value.
    fn clamped(&self) -> Self {
        Self { low: self.low.clone().max(&Float::new(self.bits())), high: self.high.clone() }
    }

    /// The true value must not be negative.
    pub(super) fn root(&self, order: u32) -> Self {
        Self::between(self.bits(), self.clamped().low.root_ref(order), self.high.root_ref(order))
    }

    pub(super) fn exp(&self) -> Self {
        Self::between(self.bits(), self.low.exp_ref(), self.high.exp_ref())
    }

    /// The true value must be positive.
    pub(super) fn ln(&self) -> Self {
        Self::between(self.bits(), self.clamped().low.ln_ref(), self.high.ln_ref())
    }

    pub(super) fn atan(&self) -> Self {
        Self::between(self.bits(), self.low.atan_ref(), self.high.atan_ref())
    }

    /// The point of the unit circle at this angle. Neither part moves faster than the angle.
    pub(super) fn on_circle(&self) -> Rectangle {
        let (bits, width) = (self.bits(), self.width());
        let is_narrow = width < 1 && self.exponent().is_none_or(|size| size < bits as i32);
        if !is_narrow {
            return Complex { re: Self::between(bits, -1, 1), im: Self::between(bits, -1, 1) };
        }
        let drift = Self::between(bits, &*width.as_neg(), &width);
        Complex {
            re: Self::between(bits, self.low.cos_ref(), self.low.cos_ref()).add(&drift),
            im: Self::between(bits, self.low.sin_ref(), self.low.sin_ref()).add(&drift),
        }
    }
}

impl From<Interval> for Rectangle {
    fn from(re: Interval) -> Self {
        Self { im: Interval::zero(re.bits()), re }
    }
}

impl Rectangle {
    pub(super) fn excludes_zero(&self) -> bool {
        self.re.sign().or(self.im.sign()).is_some()
    }

    pub(super) fn add(&self, other: &Self) -> Self {
        Self { re: self.re.add(&other.re), im: self.im.add(&other.im) }
    }

    pub(super) fn mul(&self, other: &Self) -> Self {
        Self {
            re: self.re.mul(&other.re).add(&self.im.mul(&other.im).neg()),
            im: self.re.mul(&other.im).add(&self.im.mul(&other.re)),
        }
    }

    fn scale(&self, factor: &Interval) -> Self {
        self.map(|part| part.mul(factor))
    }

    fn squared_modulus(&self) -> Interval {
        self.re.mul(&self.re).add(&self.im.mul(&self.im))
    }

    pub(super) fn reciprocal(&self) -> Self {
        if self.im.is_zero() {
            return self.re.reciprocal().into();
        }
        let conjugate = Self { re: self.re.clone(), im: self.im.clone().neg() };
        conjugate.scale(&self.squared_modulus().reciprocal())
    }

    /// The exponent must be positive.
    pub(super) fn pow(&self, exponent: u32) -> Self {
        (0..exponent.ilog2()).rev().fold(self.clone(), |power, bit| {
            let square = power.mul(&power);
            if exponent >> bit & 1 == 1 { square.mul(self) } else { square }
        })
    }

    pub(super) fn exp(&self) -> Self {
        self.im.on_circle().scale(&self.re.exp())
    }

    /// The principal root.
    pub(super) fn root(&self, order: u32) -> Self {
        let bits = self.re.bits();
        let angle = match (self.re.sign(), self.im.sign()) {
            (_, Some(side)) => {
                let quarter = Interval::pi(bits).scale(&(side as i32, 2).into());
                quarter.add(&self.re.mul(&self.im.reciprocal()).atan().neg())
            }
            (Some(Ordering::Greater), None) => self.im.mul(&self.re.reciprocal()).atan(),
            _ => Interval::everything(bits),
        };
        angle
            .scale(&(1, order).into())
            .on_circle()
            .scale(&self.squared_modulus().root(2).root(order))
    }
}
