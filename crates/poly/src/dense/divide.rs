//! Division with remainder, and arithmetic modulo a polynomial.

use rug::Integer;

use super::{Dense, Polynomials, trimmed};
use crate::Result;
use crate::limit::{self, Pacer};
use crate::ring::ResidueRing;

/// Newton's iteration takes several products, so it pays later than one product does.
const NEWTON_FACTOR: usize = 4;

fn reversed<E: Clone>(coefficients: &[E], count: usize) -> Vec<E> {
    coefficients.iter().rev().take(count).cloned().collect()
}

impl<R: ResidueRing> Polynomials<R> {
    /// `a / b` modulo `x^length`, with any zeros at the end. `b(0)` must be a unit.
    pub(crate) fn series_quotient(
        &self,
        a: &[R::Element],
        b: &[R::Element],
        length: usize,
    ) -> Result<Dense<R>> {
        let (ring, zero) = (&self.0, R::Element::default());
        if b.len().min(length) >= NEWTON_FACTOR * R::SCHOOLBOOK_LENGTH {
            let mut quotient = self.mul_low(a, &self.series_inverse(b, length)?, length)?;
            quotient.resize(length, zero);
            return Ok(quotient);
        }
        let inverse = (b[0] != ring.one()).then(|| ring.inverse(&b[0]));
        let (mut quotient, mut pacer) = (Vec::with_capacity(length), Pacer::default());
        for power in 0..length {
            pacer.advance(b.len() * ring.work())?;
            let known = self.product_coefficient(&quotient, b, power);
            let rest = ring.sub(a.get(power).unwrap_or(&zero), &known);
            quotient.push(inverse.as_ref().map(|inverse| ring.mul(&rest, inverse)).unwrap_or(rest));
        }
        Ok(quotient)
    }

    /// `1 / b` modulo `x^length`.
    pub(crate) fn series_inverse(&self, b: &[R::Element], length: usize) -> Result<Dense<R>> {
        if b.len().min(length) < NEWTON_FACTOR * R::SCHOOLBOOK_LENGTH {
            return self.series_quotient(&self.one(), b, length);
        }
        let half = length.div_ceil(2);
        let mut inverse = self.series_inverse(b, half)?;
        let error = self.mul_low(b, &inverse, length)?;
        let correction = self.mul_low(&inverse, error.get(half..).unwrap_or(&[]), length - half)?;
        inverse.extend(correction.iter().map(|coefficient| self.0.neg(coefficient)));
        inverse.resize(length, R::Element::default());
        Ok(inverse)
    }

    /// The quotient by a polynomial whose leading coefficient is a unit.
    pub(crate) fn quotient(&self, a: &[R::Element], b: &[R::Element]) -> Result<Dense<R>> {
        let Some(length @ 1..) = (a.len() + 1).checked_sub(b.len()) else { return Ok(Vec::new()) };
        let mut quotient =
            self.series_quotient(&reversed(a, length), &reversed(b, length), length)?;
        quotient.reverse();
        Ok(quotient)
    }

    fn remainder_after(
        &self,
        a: &[R::Element],
        b: &[R::Element],
        quotient: &[R::Element],
    ) -> Result<Dense<R>> {
        let length = a.len().min(b.len() - 1);
        Ok(self.sub(&a[..length], &self.mul_low(quotient, b, length)?))
    }

    pub(crate) fn div_rem(
        &self,
        a: &[R::Element],
        b: &[R::Element],
    ) -> Result<(Dense<R>, Dense<R>)> {
        let quotient = self.quotient(a, b)?;
        let remainder = self.remainder_after(a, b, &quotient)?;
        Ok((quotient, remainder))
    }

    pub(crate) fn rem(&self, a: &[R::Element], b: &[R::Element]) -> Result<Dense<R>> {
        Ok(self.div_rem(a, b)?.1)
    }
}

/// The polynomials modulo a monic one.
pub(crate) struct Quotient<'a, R: ResidueRing> {
    pub(crate) polynomials: &'a Polynomials<R>,
    pub(crate) modulus: &'a [R::Element],
    /// Of the reversed modulus, as a series: it turns a division into two products.
    inverse: Dense<R>,
}

impl<'a, R: ResidueRing> Quotient<'a, R> {
    pub(crate) fn new(polynomials: &'a Polynomials<R>, modulus: &'a [R::Element]) -> Result<Self> {
        let inverse =
            polynomials.series_inverse(&reversed(modulus, modulus.len()), modulus.len())?;
        Ok(Self { polynomials, modulus, inverse })
    }

    pub(crate) fn reduce(&self, a: &[R::Element]) -> Result<Dense<R>> {
        let length = (a.len() + 1).saturating_sub(self.modulus.len());
        if length > self.inverse.len() {
            return self.polynomials.rem(a, self.modulus);
        }
        let mut quotient = self.polynomials.mul_low(&reversed(a, length), &self.inverse, length)?;
        quotient.resize(length, R::Element::default());
        quotient.reverse();
        self.polynomials.remainder_after(a, self.modulus, &trimmed(quotient))
    }

    pub(crate) fn mul(&self, a: &[R::Element], b: &[R::Element]) -> Result<Dense<R>> {
        self.reduce(&self.polynomials.mul(a, b)?)
    }

    pub(crate) fn pow(&self, base: &[R::Element], exponent: &Integer) -> Result<Dense<R>> {
        (0..exponent.significant_bits()).rev().try_fold(self.polynomials.one(), |power, bit| {
            limit::poll()?;
            let square = self.mul(&power, &power)?;
            if exponent.get_bit(bit) { self.mul(&square, base) } else { Ok(square) }
        })
    }
}
