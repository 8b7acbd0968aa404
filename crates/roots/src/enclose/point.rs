//! Exact approximations to roots.

use rug::{Float, Integer, Rational};

use super::wide::Wide;
use crate::Complex;

/// `mantissa * 2^exponent`, with its leading bits and the next ones at hand as doubles.
#[derive(Clone, Debug)]
pub(super) struct Point {
    mantissa: Complex<Integer>,
    exponent: i64,
    high: Wide,
    low: Wide,
}

/// Two doubles give a difference to full accuracy unless it is smaller than this, relatively.
pub(super) const CLOSE: f64 = 1.0 / (1u64 << 44) as f64;

impl Point {
    fn new(mantissa: Complex<Integer>, exponent: i64) -> Self {
        let surplus = mantissa.bits().saturating_sub(f64::MANTISSA_DIGITS.into()) as usize;
        let leading = mantissa.map(|part| Integer::from(part >> surplus) << surplus);
        let rest = Complex::new(&mantissa.re - &leading.re, &mantissa.im - &leading.im);
        let [high, low] = [leading, rest].map(|part| Wide::from_integers(&part).scaled(exponent));
        Self { mantissa, exponent, high, low }
    }

    /// Rounds to a multiple of `2^exponent`.
    pub(super) fn from_floats(z: &Complex<Float>, exponent: i64) -> Self {
        let mantissa =
            z.map(|part| (part.clone() >> exponent as isize).to_integer().unwrap_or_default());
        Self::new(mantissa, exponent)
    }

    /// Keeps a little more than a double's precision of the larger part.
    pub(super) fn from_wide(z: Wide) -> Self {
        if z.is_zero() {
            return Self::new(Complex::default(), 0);
        }
        let ((parts, shared), exponent) = (z.into_parts(), z.log2().floor() as i64 - 55);
        let mantissa = parts.map(|part| {
            Integer::from_f64(part * super::power_of_two(shared - exponent)).unwrap_or_default()
        });
        Self::new(mantissa, exponent)
    }

    /// The point nearest to this one plus `step` with no more bits than the step gives meaning to.
    pub(super) fn moved(&self, step: Wide) -> Self {
        if step.is_zero() {
            return self.clone();
        }
        let step = Self::from_wide(step);
        let (sum, exponent) = self.combined(&step, 1);
        let surplus = (step.exponent - exponent) as usize;
        Self::new(sum.map(|part| Integer::from(part >> surplus)), step.exponent)
    }

    /// `self + sign * other`, exactly, as a mantissa and an exponent.
    fn combined(&self, other: &Self, sign: i32) -> (Complex<Integer>, i64) {
        let exponent = self.exponent.min(other.exponent);
        let [a, b] = [self, other].map(|z| {
            z.mantissa.map(|part| Integer::from(part << (z.exponent - exponent) as usize))
        });
        (Complex { re: a.re + b.re * sign, im: a.im + b.im * sign }, exponent)
    }

    /// `self - other`, with a relative error of at most four roundoffs.
    #[inline(always)]
    pub(super) fn minus(&self, other: &Self) -> Wide {
        let leading = self.high - other.high;
        if leading.size().at_most(self.high.size() * CLOSE) {
            return self.minus_exactly(other);
        }
        leading + (self.low - other.low)
    }

    #[cold]
    fn minus_exactly(&self, other: &Self) -> Wide {
        let (difference, exponent) = self.combined(other, -1);
        Wide::from_integers(&difference).scaled(exponent)
    }

    /// The leading bits and the next ones.
    pub(super) fn doubles(&self) -> [Wide; 2] {
        [self.high, self.low]
    }

    /// The point within two roundoffs.
    pub(super) fn approximation(&self) -> Wide {
        self.high + self.low
    }

    /// The point moved by a few units in its last place.
    pub(super) fn nudged(&self, angle: f64) -> Self {
        self.moved(Wide::polar(self.exponent as f64 + 4.0, angle))
    }

    pub(super) fn to_floats(&self) -> Complex<Float> {
        self.mantissa.map(|part| {
            Float::with_val(part.significant_bits().max(1), part) << self.exponent as isize
        })
    }

    /// The square of the modulus, exactly.
    pub(super) fn norm(&self) -> Float {
        let norm = Integer::from(self.mantissa.re.square_ref()) + self.mantissa.im.square_ref();
        Float::with_val(norm.significant_bits().max(1), norm) << (2 * self.exponent as isize)
    }

    pub(super) fn to_rational(&self) -> Complex<Rational> {
        self.mantissa.map(|part| Rational::from(part) << self.exponent as isize)
    }
}

/// The exact value.
pub(super) fn wide_to_rational(z: Wide) -> Complex<Rational> {
    let (parts, exponent) = z.into_parts();
    parts.map(|&part| Rational::from_f64(part).unwrap_or_default() << exponent as isize)
}
