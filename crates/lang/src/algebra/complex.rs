//! Real and imaginary parts, and absolute values.

use std::cmp::Ordering;

use marden_poly::{Poly, RationalFunction, Var};
use rug::Rational;

use crate::Session;
use crate::error::Result;
use crate::kernel::{I, Kernel};
use crate::switches::Switch;
use crate::value::{Notation, Value, contains};

impl Session {
    /// The same value with no `i` in its denominator.
    pub(crate) fn with_real_denominator(
        &self,
        fraction: &RationalFunction,
    ) -> Result<RationalFunction> {
        let denominator = fraction.denominator();
        if !denominator.contains(I) {
            return Ok(fraction.clone());
        }
        let conjugate = denominator.substitute(&[(I, -Poly::variable(I))])?;
        let times_conjugate = |poly: &Poly| self.reduce_by_relations(poly.mul(&conjugate)?.into());
        self.reduce_by_relations(
            times_conjugate(fraction.numerator())?.div(&times_conjugate(denominator)?)?,
        )
    }

    /// The real and imaginary parts, with every kernel but `i` taken as real.
    pub(crate) fn parts_in_i(
        &self,
        fraction: &RationalFunction,
    ) -> Result<(RationalFunction, RationalFunction)> {
        let (numerator, denominator) = self.with_real_denominator(fraction)?.into_parts();
        let part = |exponent| {
            RationalFunction::new(numerator.coefficient_in(I, exponent), denominator.clone())
        };
        Ok((part(0)?, part(1)?))
    }

    /// The real and imaginary parts of a Gaussian rational.
    pub(crate) fn as_gaussian(&self, value: &Value) -> Result<Option<(Rational, Rational)>> {
        let Some(fraction) = value.as_fraction().filter(|fraction| {
            crate::value::kernels_of(fraction).iter().all(|&kernel| kernel == I)
        }) else {
            return Ok(None);
        };
        let (real, imaginary) = self.parts_in_i(&fraction)?;
        let number = |part| Value::from(part).as_rational().map(std::borrow::Cow::into_owned);
        Ok(number(real).zip(number(imaginary)))
    }

    /// `real + imaginary * i`, written in the given notation.
    pub(crate) fn complex_number(
        &self,
        real: &Rational,
        imaginary: &Rational,
        notation: Notation,
    ) -> Result<Value> {
        let imaginary = RationalFunction::from(imaginary.clone()).mul(&Poly::variable(I).into())?;
        Ok(Value::fraction(imaginary.add(&real.clone().into())?, notation))
    }

    /// The leading coefficient of a polynomial over the Gaussian integers.
    pub(crate) fn leading_gaussian(&self, poly: &Poly) -> Result<Poly> {
        let kernels = self.in_order(poly.variables())?.kernels;
        Ok(kernels
            .into_iter()
            .filter(|&kernel| kernel != I)
            .fold(poly.clone(), |part, kernel| part.leading_coefficient_in(kernel)))
    }

    fn is_real_kernel(&mut self, kernel: Var) -> Result<bool> {
        let value = self.kernel_value(kernel);
        Ok(match self.kernels[kernel].kernel.clone() {
            Kernel::Name(symbol) | Kernel::Call(symbol, _) if self.symbols[symbol].real => true,
            Kernel::Call(symbol, arguments) => match &*self.symbols[symbol].name {
                "abs" | "repart" | "impart" => true,
                "sin" | "cos" | "tan" | "atan" | "sinh" | "cosh" | "tanh" => {
                    self.complex_parts(&arguments[0])?.1.is_zero()
                }
                _ => self.is_real_constant(&value)?,
            },
            Kernel::Exponential(base, exponent) => {
                self.sign(&base)? == Some(Ordering::Greater)
                    && self.complex_parts(&exponent)?.1.is_zero()
            }
            _ => self.is_real_constant(&value)?,
        })
    }

    /// The real and imaginary parts. A kernel `z` that may be complex has `repart(z)` and `impart(z)`.
    pub(crate) fn complex_parts(&mut self, value: &Value) -> Result<(Value, Value)> {
        let split = self.replace_kernels(value, &mut |session, kernel| {
            if kernel == I || session.is_real_kernel(kernel)? {
                return Ok(None);
            }
            let argument = [session.kernel_value(kernel)];
            let (real, imaginary) =
                (session.inert("repart", &argument)?, session.inert("impart", &argument)?);
            let imaginary = session.multiply(&imaginary, &session.kernel_value(I))?;
            session.add(&real, &imaginary).map(Some)
        })?;
        let (real, imaginary) = self.parts_in_i(&*self.scalar(split.as_ref().unwrap_or(value))?)?;
        Ok((Value::fraction(real, value.notation()), Value::fraction(imaginary, value.notation())))
    }

    /// As in REDUCE, the square of `abs(x)` is `x^2` unless `x` may be complex.
    fn standing_absolute(&mut self, value: &Value) -> Result<Value> {
        let absolute = self.inert("abs", std::slice::from_ref(value))?;
        let is_standing =
            matches!(self.as_call(&absolute), Some(("abs", inner)) if inner[0] == *value);
        if let Some(kernel) =
            absolute.as_kernel().filter(|_| is_standing && !self.settings[Switch::Complex])
            && self
                .kernels
                .within(value)?
                .iter()
                .all(|&inner| self.kernels[inner].relation.is_none())
        {
            let square = self.scalar(value)?.pow(2)?;
            self.kernels.relate(kernel, 2, square);
        }
        Ok(absolute)
    }

    pub(crate) fn absolute(&mut self, value: &Value) -> Result<Value> {
        if let Some(sign) = self.sign(value)? {
            return if sign.is_lt() { self.negate(value) } else { Ok(value.clone()) };
        }
        let fraction = self.scalar(value)?;
        if contains(&fraction, I) {
            let (real, imaginary) = self.parts_in_i(&fraction)?;
            let norm = self.normal(real.mul(&real)?.add(&imaginary.mul(&imaginary)?)?)?;
            if self.is_real_constant(&real.into())? && self.is_real_constant(&imaginary.into())? {
                return self.power(&norm, &Rational::from((1, 2)).into());
            }
        }
        let mut part = |poly: &Poly| {
            let (size, rest) = (
                Value::from(&poly.content().abs()),
                Value::from(self.positive(poly.primitive_part())?),
            );
            let is_absolute = rest.is_number() || matches!(self.as_call(&rest), Some(("abs", _)));
            let absolute = if is_absolute { rest } else { self.standing_absolute(&rest)? };
            self.multiply(&size, &absolute)
        };
        let (numerator, denominator) = (part(fraction.numerator())?, part(fraction.denominator())?);
        self.divide(&numerator, &denominator)
    }
}
