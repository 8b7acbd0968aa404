//! Arithmetic under `on rounded`.
//!
//! A rounded number is a rational. It stays exact while it is short, so that `0.1 + 0.2` is `0.3`,
//! and is cut to the precision and some guard digits when it grows. MPFR supplies the functions.

mod gamma;
mod inverse;
mod polynomial;

use std::cell::Cell;

use marden_poly::limit::abandonable;
use marden_poly::{Decimal, Poly, RationalFunction, Var, limit};
use rug::ops::Pow;
use rug::{Float, Integer, Rational};

use super::{Algebra, Context, Total};
use crate::error::{Error, ErrorKind, Result, fault};
use crate::kernel::I;
use crate::switches::Switch;
use crate::value::{Notation, Value};

/// Digits carried beyond those that are printed.
const GUARD_DIGITS: u32 = 6;
/// A sum that has cancelled all but this many of the guard digits is noise.
const NOISE_DIGITS: u32 = 2;
/// The largest binary exponent: a rational must hold the number in full.
const MAX_SCALE: u32 = 1 << 22;

/// With these more, a root is seldom rounded to a whole number that it is not.
const ROOT_BITS: u32 = 128;

/// At this precision a function of MPFR takes a noticeable time.
const SLOW_BITS: u32 = 1 << 16;

fn out_of_range() -> Error {
    fault!(
        Limit,
        "the result is infinite, or outside the limits of 2^-{MAX_SCALE} and 2^{MAX_SCALE} on a rounded number"
    )
}

fn round_to_digits(number: &Rational, digits: u32) -> Rational {
    Decimal::rounded(number, digits).to_rational()
}

/// The length of an integer, without GMP's general routine.
#[inline]
pub(super) fn bits(integer: &Integer) -> u32 {
    let limbs = integer.as_limbs();
    limbs.last().map_or(0, |top| (size_of_val(limbs) * 8) as u32 - top.leading_zeros())
}

/// Whether a short number is seen to be exactly this power.
fn is_power(value: &Rational, base: &Rational, exponent: &Rational) -> bool {
    let parts = exponent.numer().to_i8().zip(exponent.denom().to_u8());
    let is_short = |number: &Rational| {
        number.numer().significant_bits().max(number.denom().significant_bits()) < SLOW_BITS
    };
    let length = |number: &Rational| bits(number.numer()) + bits(number.denom());
    parts.filter(|_| is_short(value) && is_short(base)).is_some_and(|(times, order)| {
        length(value).saturating_sub(2) * u32::from(order)
            <= length(base) * u32::from(times.unsigned_abs())
            && Rational::from(value.pow(u32::from(order)))
                == Rational::from(base.pow(i32::from(times)))
    })
}

/// Keeps track of where rounding has changed a number.
#[derive(Default)]
pub(crate) struct Rounding {
    /// Until it has, no value has lost a digit, and none needs a look.
    pub has_been_on: bool,
    losses: Cell<u64>,
}

impl Rounding {
    /// How often it has changed one.
    pub fn losses(&self) -> u64 {
        self.losses.get()
    }

    fn note_loss(&self) {
        self.losses.set(self.losses.get() + 1);
    }
}

impl Algebra {
    /// Marks what rounding has just made.
    pub(crate) fn inexact(&self, value: Value) -> Result<Value> {
        self.rounding.note_loss();
        value.with_lost_digits()
    }

    fn working_digits(&self) -> u32 {
        self.settings.precision + GUARD_DIGITS
    }

    pub(crate) fn working_bits(&self) -> u32 {
        (f64::from(self.working_digits()) * std::f64::consts::LOG2_10) as u32 + 16
    }

    pub(super) fn bounded(&self, number: Rational) -> Result<Rational> {
        let (above, below) = (bits(number.numer()), bits(number.denom()));
        if above.abs_diff(below) > MAX_SCALE {
            return Err(out_of_range());
        }
        let length = above.max(below);
        if length <= self.working_bits() {
            return Ok(number);
        }
        let rounded = round_to_digits(&number, self.working_digits());
        if rounded != number {
            self.rounding.note_loss();
        }
        Ok(rounded)
    }

    /// A rounded number without its noise, so that 2.999... to the last guard digit counts as 3.
    pub(crate) fn without_guard_digits(&self, number: Rational, notation: Notation) -> Rational {
        if notation == Notation::Rounded && self.settings[Switch::Rounded] {
            round_to_digits(&number, self.working_digits() - NOISE_DIGITS)
        } else {
            number
        }
    }

    /// Zero, if a sum is no more than the rounding error of its `term`.
    pub(crate) fn without_noise(&self, sum: Rational, term: &Rational) -> Rational {
        let scale =
            |number: &Rational| i64::from(bits(number.numer())) - i64::from(bits(number.denom()));
        // Three bits are less than a digit, so most sums are seen to be far from noise.
        if scale(term) - scale(&sum) + 2 <= 3 * i64::from(self.working_digits() - NOISE_DIGITS) {
            return sum;
        }
        let magnified = Rational::from(10).pow(self.working_digits() - NOISE_DIGITS) * &sum;
        if sum.is_zero() || magnified.cmp_abs(term).is_ge() {
            return sum;
        }
        self.rounding.note_loss();
        Rational::new()
    }

    /// A float with enough bits for a function of it, even where that is periodic.
    fn float(&self, number: &Rational) -> Float {
        let whole_bits =
            number.numer().significant_bits().saturating_sub(number.denom().significant_bits());
        Float::with_val(2 * self.working_bits() + whole_bits.min(MAX_SCALE), number)
    }

    pub(crate) fn on_float(
        &self,
        number: &Rational,
        function: fn(Float) -> Float,
    ) -> Result<Float> {
        let float = self.float(number);
        Ok(abandonable(float.prec() > SLOW_BITS, &float, move |float| function(float.clone()))?)
    }

    /// The gamma function of a number that is no integer.
    pub(crate) fn rounded_gamma(&self, number: &Rational) -> Result<Float> {
        let bits = self.working_bits();
        if gamma::suits(number, bits) {
            let is_slow = bits > SLOW_BITS / 8;
            return Ok(abandonable(is_slow, number, move |number| {
                gamma::of_fraction(number, bits)
            })?);
        }
        // Only the argument needs the doubled precision, and the cost is cubic in the result's.
        self.on_float(number, |x| Float::with_val(x.prec() / 2, x.gamma_ref()))
    }

    fn rational_of(&self, float: &Float) -> Result<Rational> {
        limit::poll()?;
        match (
            float.get_exp().is_none_or(|scale| scale.unsigned_abs() <= MAX_SCALE),
            float.is_finite(),
        ) {
            (true, true) => {
                Ok(round_to_digits(&float.to_rational().unwrap_or_default(), self.working_digits()))
            }
            _ => Err(out_of_range()),
        }
    }

    /// A float that stands for a number other than zero, as a value. A whole number that is short
    /// enough to be right in full is an integer.
    pub(crate) fn rounded(&self, float: &Float) -> Result<Value> {
        if float.is_zero() {
            return Err(out_of_range());
        }
        let number = self.rational_of(float)?;
        let is_whole = float.is_integer() && number == *float;
        Ok(Value::number(number, if is_whole { Notation::Exact } else { Notation::Rounded }))
    }

    pub(crate) fn rounded_logarithm(&self, real: &Rational, imaginary: &Rational) -> Result<Value> {
        let (real, imaginary) = (self.float(real), self.float(imaginary));
        self.rounded_complex(&real.clone().hypot(&imaginary).ln(), &imaginary.atan2(&real))
    }

    fn rounded_complex(&self, real: &Float, imaginary: &Float) -> Result<Value> {
        let (real, imaginary) = (self.rational_of(real)?, self.rational_of(imaginary)?);
        let cleaned =
            (self.without_noise(real.clone(), &imaginary), self.without_noise(imaginary, &real));
        self.inexact(self.complex_number(&cleaned.0, &cleaned.1, Notation::Rounded)?)
    }

    /// The decimal for a kernel that is a real constant, such as `pi` or `sqrt(2)`.
    pub(crate) fn rounded_kernel(&self, kernel: Var) -> Result<Option<Value>> {
        let value = self.kernel_value(kernel);
        self.is_real_constant(&value)?.then(|| self.rounded_constant(&value)).transpose()
    }

    /// The decimal for a real constant, right to every digit however its terms cancel.
    pub(crate) fn rounded_constant(&self, value: &Value) -> Result<Value> {
        let number = self.bounded(self.approximate(value, self.working_bits())?.re)?;
        self.inexact(Value::number(
            round_to_digits(&number, self.working_digits()),
            Notation::Rounded,
        ))
    }

    /// The fraction with a decimal for each coefficient that is a sum in these `constants`, if it has
    /// any. Rounded one by one, they could cancel in every digit, as in `(sqrt(2) - 1)^40`.
    pub(crate) fn with_sums_rounded(
        &self,
        fraction: &RationalFunction,
        constants: &[Var],
    ) -> Result<Option<Value>> {
        let (mut parts, mut has_sum) = (Vec::new(), false);
        for poly in [fraction.numerator(), fraction.denominator()] {
            let mut total = Total::default();
            for (powers, exact) in poly.collect(|own| own != I && !constants.contains(&own))? {
                let decimal = self.rounded_sum(&exact)?;
                has_sum |= decimal.is_some();
                let coefficient = decimal.unwrap_or_else(|| exact.into());
                total.push(coefficient.mul(&Poly::monomial(1, powers)?.into())?)?;
            }
            parts.push(total.merged()?);
        }
        let quotient =
            || self.inexact(Value::fraction(parts[0].div(&parts[1])?, Notation::Rounded));
        has_sum.then(quotient).transpose()
    }

    /// `None` for one term or a Gaussian integer, and for what may be zero though nothing proves it.
    fn rounded_sum(&self, sum: &Poly) -> Result<Option<RationalFunction>> {
        if sum.len() == 1 || sum.variables() == [I] {
            return Ok(None);
        }
        let near = match self.approximate(&sum.clone().into(), self.working_bits()) {
            Err(Error::Fault(fault)) if fault.kind == ErrorKind::Undecided => return Ok(None),
            near => near?,
        };
        let decimal = self.rounded_complex(&self.float(&near.re), &self.float(&near.im))?;
        Ok(Some(self.scalar(&decimal)?.into_owned()))
    }

    /// A power of numbers; `None` where exact arithmetic serves.
    pub(super) fn rounded_power(
        &mut self,
        base: &Value,
        exponent: &Value,
    ) -> Result<Option<Value>> {
        let is_whole = exponent.as_integer().is_some();
        if base.is_zero()
            || is_whole && self.notation_after(&[base]) == Notation::Exact
            || is_whole && !base.is_number()
        {
            return Ok(None);
        }
        let (Some(base), Some(exponent)) = (self.as_gaussian(base)?, self.as_gaussian(exponent)?)
        else {
            return Ok(None);
        };
        let [real, imaginary, power, turn] =
            [&base.0, &base.1, &exponent.0, &exponent.1].map(|part| self.float(part));
        if imaginary.is_zero() && turn.is_zero() && (real > 0 || exponent.0.denom().is_odd()) {
            let order = exponent.0.denom().to_u8().filter(|_| *exponent.0.numer() == 1);
            // A root is no more sensitive than its argument, so it needs no doubled precision.
            let enough = real.prec() - self.working_bits() + self.working_bits().min(ROOT_BITS);
            let size = abandonable(real.prec() > SLOW_BITS, &real, move |real| match order {
                Some(2) => Float::with_val(enough, real.as_abs().sqrt_ref()),
                Some(order) => Float::with_val(enough, real.as_abs().root_ref(order.into())),
                None => real.clone().abs().pow(power),
            })?;
            let result = if real < 0 && exponent.0.numer().is_odd() { -size } else { size };
            let value = self.rounded(&result)?;
            let is_exact =
                value.as_rational().is_some_and(|value| is_power(&value, &base.0, &exponent.0));
            return if is_exact { Ok(Some(value)) } else { self.inexact(value).map(Some) };
        }
        let (logarithm, angle) = (real.clone().hypot(&imaginary).ln(), imaginary.atan2(&real));
        let size = (power.clone() * &logarithm - turn.clone() * &angle).exp();
        if size.is_zero() {
            return Err(out_of_range());
        }
        let direction = power * angle + turn * logarithm;
        self.rounded_complex(&(direction.clone().cos() * &size), &(direction.sin() * size))
            .map(Some)
    }
}

/// Work whose rounding is watched, or made finer.
pub(crate) trait RoundedWork: Context {
    /// The result of an operation, marked if it or one of the operands has lost digits.
    #[inline]
    fn tracking(
        &mut self,
        operands: &[&Value],
        operation: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value> {
        if !self.rounding.has_been_on {
            return operation(self);
        }
        let (losses, result) = (self.rounding.losses(), operation(self)?);
        if self.rounding.losses() != losses
            || operands.iter().any(|operand| operand.has_lost_digits())
        {
            return result.with_lost_digits();
        }
        Ok(result)
    }

    /// Evaluates a formula with enough more digits for its terms to cancel, as they do where a part
    /// of the argument is very large or very small.
    fn with_more_digits(
        &mut self,
        real: &Rational,
        imaginary: &Rational,
        formula: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value> {
        let scale = |part: &Rational| {
            part.numer().significant_bits().abs_diff(part.denom().significant_bits()).min(MAX_SCALE)
        };
        let precision = self.settings.precision;
        self.settings.precision += GUARD_DIGITS + scale(real) + scale(imaginary);
        let value = formula(self);
        self.settings.precision = precision;
        let value = value?;
        match self.as_gaussian(&value)? {
            Some((real, imaginary)) => {
                self.rounded_complex(&self.float(&real), &self.float(&imaginary))
            }
            None => Ok(value),
        }
    }
}

impl<C: Context> RoundedWork for C {}
