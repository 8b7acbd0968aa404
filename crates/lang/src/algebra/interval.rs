//! Intervals with outward rounding: the true value always lies between the ends.

use std::cmp::Ordering;

use rug::float::Round::{self, Down, Up};
use rug::ops::AssignRound;
use rug::{Float, Rational};

#[derive(Clone)]
pub(super) struct Interval {
    pub low: Float,
    pub high: Float,
}

fn rounded<T>(bits: u32, value: T, direction: Round) -> Float
where
    Float: AssignRound<T, Round = Round, Ordering = Ordering>,
{
    Float::with_val_round(bits, value, direction).0
}

impl Interval {
    /// From two values that MPFR rounds correctly.
    pub fn between<T>(bits: u32, low: T, high: T) -> Interval
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        Interval { low: rounded(bits, low, Down), high: rounded(bits, high, Up) }
    }

    pub fn exactly(bits: u32, value: &Rational) -> Interval {
        Interval::between(bits, value, value)
    }

    fn bits(&self) -> u32 {
        self.low.prec()
    }

    /// `None` if zero lies in it, or an end has overflowed.
    pub fn sign(&self) -> Option<Ordering> {
        let sign = self.low.cmp0().filter(|sign| sign.is_ne() && self.is_finite());
        sign.filter(|_| sign == self.high.cmp0())
    }

    pub fn is_finite(&self) -> bool {
        self.low.is_finite() && self.high.is_finite()
    }

    pub fn add(&self, other: &Interval) -> Interval {
        Interval::between(self.bits(), &self.low + &other.low, &self.high + &other.high)
    }

    pub fn mul(&self, other: &Interval) -> Interval {
        let bits = self.bits();
        if !(self.is_finite() && other.is_finite()) {
            return Interval::between(bits, f64::NEG_INFINITY, f64::INFINITY);
        }
        let corners =
            [(&self.low, &other.high), (&self.high, &other.low), (&self.high, &other.high)];
        let first = Interval::between(bits, &self.low * &other.low, &self.low * &other.low);
        corners.into_iter().fold(first, |hull, (a, b)| Interval {
            low: hull.low.min(&rounded(bits, a * b, Down)),
            high: hull.high.max(&rounded(bits, a * b, Up)),
        })
    }

    pub fn reciprocal(&self) -> Interval {
        match self.sign() {
            Some(_) => Interval::between(self.bits(), self.high.recip_ref(), self.low.recip_ref()),
            None => Interval::between(self.bits(), f64::NEG_INFINITY, f64::INFINITY),
        }
    }

    pub fn pow(&self, exponent: u32) -> Interval {
        (0..exponent.ilog2()).rev().fold(self.clone(), |power, bit| {
            let square = power.mul(&power);
            if exponent >> bit & 1 == 1 { square.mul(self) } else { square }
        })
    }

    /// The real root. For an even order the true value must not be negative.
    pub fn root(&self, order: u32) -> Interval {
        let low = if order.is_multiple_of(2) {
            self.low.clone().max(&Float::new(self.bits()))
        } else {
            self.low.clone()
        };
        Interval::between(self.bits(), low.root_ref(order), self.high.root_ref(order))
    }

    pub fn exp(&self) -> Interval {
        Interval::between(self.bits(), self.low.exp_ref(), self.high.exp_ref())
    }

    /// The true value must be positive.
    pub fn ln(&self) -> Interval {
        Interval::between(self.bits(), self.low.ln_ref(), self.high.ln_ref())
    }
}
