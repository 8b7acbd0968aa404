//! The coefficients and the values of polynomials under `on rounded`.

use marden_poly::{Decimal, Int, Poly, RationalFunction, Var, limit};
use rug::{Float, Integer, Rational};

use super::{MAX_SCALE, bits};
use crate::algebra::Algebra;
use crate::error::Result;
use crate::value::{Notation, Value};

impl Algebra {
    /// [`Self::bounded`] for a quotient over a positive denominator, perhaps not in lowest terms.
    fn bounded_quotient(&self, above: &Integer, below: &Integer) -> Result<Rational> {
        // The twos that cannot cancel mostly show that it is long, and then it needs no gcd.
        let twos = |integer: &Integer| integer.find_one(0).unwrap_or(u32::MAX);
        let left = twos(below).saturating_sub(twos(above));
        if left > self.working_bits()
            && bits(above).abs_diff(bits(below)) < MAX_SCALE
            && let Some(decimal) = Decimal::of_quotient(above, below, self.working_digits())
            && let rounded = decimal.to_rational()
            && twos(rounded.denom()) != left
        {
            self.rounding.note_loss();
            return Ok(rounded);
        }
        self.bounded((above, below).into())
    }

    pub(crate) fn round_coefficients(
        &self,
        fraction: RationalFunction,
        notation: Notation,
    ) -> Result<(RationalFunction, Notation)> {
        let scale = fraction.denominator().leading_coefficient();
        if scale.is_one() {
            return Ok((fraction, notation));
        }
        // Cutting the coefficients of a true quotient would hide its common factors.
        if scale.bits() <= self.working_bits() || fraction.denominator().as_constant().is_none() {
            return Ok((fraction, Notation::Rounded));
        }
        let (above, scale) = (fraction.numerator(), scale.to_integer());
        let mut numbers = Vec::new();
        let mut common = Integer::from(1);
        for term in above.terms() {
            limit::poll()?;
            let number =
                term.coefficient().with_integer(|own| self.bounded_quotient(own, &scale))?;
            if !common.is_divisible(number.denom()) {
                common.lcm_mut(number.denom());
            }
            numbers.push(number);
        }
        limit::reserve(numbers.len() as f64 * f64::from(bits(&common)) / 8.0)?;
        let mut numerators = numbers.into_iter().map(|number| {
            Int::from(Integer::from(common.div_exact_ref(number.denom())) * number.numer())
        });
        let above = above.map_coefficients(|_| numerators.next().unwrap_or_default());
        Ok((RationalFunction::new(above, Poly::constant(common))?, Notation::Rounded))
    }

    /// The value of a polynomial in `x` alone at a number, where the exact one would be very long
    /// and floats are proved to give every digit.
    pub(crate) fn rounded_value_at(
        &self,
        fraction: &RationalFunction,
        x: Var,
        point: &Rational,
    ) -> Result<Option<Value>> {
        /// Until the exact value is this many times as long as a rounded one, it is as quick.
        const LONG: u64 = 32;
        /// Floats carry these beyond the precision. Cancellation may use up half.
        const SPARE_BITS: u32 = 112;
        let (above, degree) = (fraction.numerator(), fraction.numerator().degree(x));
        let length = u64::from(degree) * u64::from(bits(point.denom()) - 1);
        let suits = length > LONG * u64::from(self.working_bits())
            && degree as usize / 4 < above.len()
            && above.variables() == [x];
        let Some(below) = fraction.denominator().as_constant().filter(|_| suits) else {
            return Ok(None);
        };
        let precision = self.working_bits() + SPARE_BITS;
        let (point, mut sum) = (Float::with_val(precision, point), Float::new(precision));
        // No term passes 2 to the power `largest`.
        let (slope, mut largest, mut reached) = (point.to_f64_exp(), f64::MIN, degree);
        let slope = slope.0.abs().log2() + f64::from(slope.1);
        for term in above.terms() {
            limit::poll()?;
            let higher = std::mem::replace(&mut reached, term.degree(x));
            (reached..higher).for_each(|_| sum *= &point);
            term.coefficient().with_integer(|coefficient| sum += coefficient);
            largest =
                largest.max(f64::from(term.coefficient().bits()) + slope * f64::from(reached));
        }
        (0..reached).for_each(|_| sum *= &point);
        // Each of the terms has met at most three roundings for each degree.
        let error = largest + 2.0 * f64::from(degree + 1).log2() + 3.0 - f64::from(precision);
        let spare = f64::from(self.working_bits() + SPARE_BITS / 2);
        let is_in_range =
            largest.abs().max((slope * f64::from(degree)).abs()) < f64::from(MAX_SCALE);
        if !(is_in_range && sum.get_exp().is_some_and(|size| f64::from(size) - spare > error)) {
            return Ok(None);
        }
        let number = self.rational_of(&below.with_integer(|below| sum / below))?;
        self.inexact(Value::number(number, Notation::Rounded)).map(Some)
    }
}
