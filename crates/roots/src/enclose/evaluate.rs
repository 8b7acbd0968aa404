//! Values of a polynomial with a bound on their error (error analysis, section 9).

use marden_poly::limit;
use rug::{Assign, Float};

use super::point::Point;
use super::wide::Wide;
use crate::{Complex, Error, Polynomial, Result};

/// MPFR is fastest at two limbs, if all the operands have that precision.
pub(super) const LEAST_PRECISION: u32 = 128;

/// A polynomial, ready to be evaluated at any precision.
pub(super) struct Evaluator {
    /// Exact, and descending.
    coefficients: Vec<Complex<Float>>,
    moduli: Vec<Wide>,
    is_real: bool,
}

impl Evaluator {
    pub(super) fn new(polynomial: &Polynomial) -> Self {
        let descending = || polynomial.coefficients().iter().rev();
        let exact = |part: &rug::Integer| {
            Float::with_val(part.significant_bits().max(LEAST_PRECISION), part)
        };
        Self {
            coefficients: descending().map(|c| c.map(exact)).collect(),
            moduli: descending().map(|c| Wide::from_integers(c).modulus()).collect(),
            is_real: polynomial.is_real(),
        }
    }

    /// Divided by `2^precision`, this bounds the error of [`value`](Self::value) at `point`.
    pub(super) fn error_scale(&self, point: &Point) -> Wide {
        let modulus = point.approximation().modulus();
        let majorant =
            self.moduli.iter().fold(Wide::ZERO, |sum, &coefficient| sum * modulus + coefficient);
        majorant * (16.0 * (self.moduli.len() as f64).powi(2))
    }

    /// A bound on how much the value at `point` changes if each part of each coefficient does by 2.
    pub(super) fn rounding_error(&self, point: &Point) -> Wide {
        let (modulus, each) = (point.approximation().modulus(), Wide::real(3.0));
        self.moduli.iter().fold(Wide::ZERO, |sum, _| sum * modulus + each)
    }

    pub(super) fn value(&self, point: &Point, precision: u32) -> Result<Complex<Float>> {
        limit::poll()?;
        limit::reserve(f64::from(precision) * 4.0)?;
        let padded = |mut number: Float| {
            if precision == LEAST_PRECISION {
                number.set_prec(number.prec().max(precision));
            }
            number
        };
        let z = point.to_floats().map(|part| padded(part.clone()));
        let value = if self.is_real {
            self.double_row(&z, &padded(point.norm()), precision)?
        } else {
            self.horner(&z, precision)?
        };
        if value.re.is_finite() && value.im.is_finite() {
            Ok(value)
        } else {
            Err(Error::NoConvergence)
        }
    }

    /// The double-row scheme takes two real products for each coefficient, where Horner's takes four.
    fn double_row(
        &self,
        z: &Complex<Float>,
        norm: &Float,
        precision: u32,
    ) -> Result<Complex<Float>> {
        let twice_re = z.re.clone() << 1u32;
        let [mut last, mut before, mut next] = std::array::from_fn(|_| Float::new(precision));
        for (done, coefficient) in self.coefficients.iter().enumerate() {
            poll_if_slow(precision)?;
            next.assign(
                &last * if done + 1 == self.coefficients.len() { &z.re } else { &twice_re },
            );
            before *= norm;
            next -= &before;
            if !coefficient.re.is_zero() {
                next += &coefficient.re;
            }
            std::mem::swap(&mut before, &mut last);
            std::mem::swap(&mut last, &mut next);
        }
        Ok(Complex { re: last, im: before * &z.im })
    }

    fn horner(&self, z: &Complex<Float>, precision: u32) -> Result<Complex<Float>> {
        let [mut re, mut im, mut re_by_im, mut im_by_im] =
            std::array::from_fn(|_| Float::new(precision));
        for coefficient in &self.coefficients {
            poll_if_slow(precision)?;
            re_by_im.assign(&re * &z.im);
            im_by_im.assign(&im * &z.im);
            re *= &z.re;
            re -= &im_by_im;
            re += &coefficient.re;
            im *= &z.re;
            im += &re_by_im;
            im += &coefficient.im;
        }
        Ok(Complex { re, im })
    }
}

/// At ordinary precisions a whole evaluation is short enough to go without polling.
fn poll_if_slow(precision: u32) -> Result<()> {
    if precision > 1 << 13 { Ok(limit::poll()?) } else { Ok(()) }
}
