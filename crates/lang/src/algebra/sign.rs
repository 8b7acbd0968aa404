//! Equality and order. Between constants they are proved, and free names compare by their form.

use std::cmp::Ordering;

use marden_poly::{Poly, RationalFunction, Var, limit};
use marden_syntax::Operator;
use rug::Rational;

use super::{Algebra, Arithmetic, Context};
use crate::error::{Error, Result};
use crate::value::{Notation, Value, kernels_of};

impl Algebra {
    fn has_several_forms(&self, value: &Value) -> bool {
        let has_laws = |fraction: &RationalFunction| {
            self.kernels.may_be_related(fraction)
                || self.may_hide_zero(fraction.numerator())
                || self.may_hide_zero(fraction.denominator())
        };
        matches!(value, Value::Fraction(fraction) if has_laws(&fraction.value))
            || self.modulus.is_some()
            || value.notation() == Notation::Rounded
    }

    /// Whether a scalar is zero, even if its constants hide it.
    #[inline]
    pub(crate) fn vanishes(&self, value: &Value) -> Result<bool> {
        match value {
            Value::Fraction(fraction) => self.poly_vanishes(fraction.value.numerator()),
            _ => Ok(value.is_zero()),
        }
    }

    /// For a polynomial that the relations have reduced.
    pub(crate) fn poly_vanishes(&self, poly: &Poly) -> Result<bool> {
        if !self.may_hide_zero(poly) {
            return Ok(poly.is_zero());
        }
        let verdict = self.constants(poly.variables())?.is_zero(poly);
        verdict.map_err(|error| self.about(error, "the sign of", &poly.clone().into()))
    }

    /// Fails if a divisor is zero.
    #[inline]
    pub(crate) fn require_divisor(&self, divisor: &Value) -> Result<()> {
        if self.vanishes(divisor)? {
            Err(marden_poly::Error::DivisionByZero.into())
        } else {
            Ok(())
        }
    }

    /// The polynomial without those of its highest terms in `variable` whose coefficients are zero.
    pub(crate) fn trimmed(&self, poly: &Poly, variable: Var) -> Result<Poly> {
        let mut poly = poly.clone();
        while self.hides_leading_zero(&poly, variable)? {
            let degree = poly.degree(variable);
            poly = poly.filter_terms(|term| term.degree(variable) < degree);
        }
        Ok(poly)
    }

    pub(crate) fn hides_leading_zero(&self, poly: &Poly, variable: Var) -> Result<bool> {
        Ok(self.may_hide_zero(poly)
            && !poly.is_zero()
            && self.poly_vanishes(&poly.leading_coefficient_in(variable))?)
    }

    /// The polynomial without the terms in its free kernels whose coefficients are zero.
    pub(crate) fn without_hidden_zeros(&self, poly: &Poly) -> Result<Poly> {
        if !self.may_hide_zero(poly) {
            return Ok(poly.clone());
        }
        let Some(free) =
            poly.variables().into_iter().find(|&kernel| !self.is_constant_kernel(kernel))
        else {
            return Ok(if self.poly_vanishes(poly)? { Poly::zero() } else { poly.clone() });
        };
        let cleaned =
            |(exponent, part): (u32, Poly)| Ok((exponent, self.without_hidden_zeros(&part)?));
        let parts =
            poly.coefficients_in(free).into_iter().map(cleaned).collect::<Result<Vec<_>>>()?;
        Ok(Poly::from_coefficients_in(free, parts)?)
    }

    /// The sign of a real constant, or `None` for any other value.
    pub(crate) fn sign(&self, value: &Value) -> Result<Option<Ordering>> {
        let Value::Fraction(fraction) = value else {
            return Ok(value.as_rational().map(|number| number.cmp0()));
        };
        if !self.is_constant(value) {
            return Ok(None);
        }
        let sign = self.constants(kernels_of(&fraction.value))?.sign(&fraction.value);
        sign.map_err(|error| self.about(error, "the sign of", value))
    }

    /// 1 for `infinity`, -1 for its negative, and otherwise 0.
    pub(crate) fn infinite_sign(&self, value: &Value) -> i8 {
        let Value::Fraction(fraction) = value else { return 0 };
        let is_infinity = |kernel: Option<Var>| {
            kernel
                .is_some_and(|kernel| self.as_name(&self.kernel_value(kernel)) == Some("infinity"))
        };
        let is_single =
            fraction.value.numerator().len() == 1 && fraction.value.denominator().is_one();
        if is_infinity(value.as_kernel()) {
            1
        } else {
            -i8::from(is_single && is_infinity((-fraction.value.numerator()).as_variable()))
        }
    }

    pub(crate) fn is_real_constant(&self, value: &Value) -> Result<bool> {
        let (Value::Fraction(fraction), true) = (value, self.is_constant(value)) else {
            return Ok(value.is_number());
        };
        let verdict = self.constants(kernels_of(&fraction.value))?.is_real(&fraction.value);
        verdict.map_err(|error| self.about(error, "the imaginary part of", value))
    }

    /// A constant, to a relative accuracy of `2^-bits`.
    pub(crate) fn approximate(
        &self,
        value: &Value,
        bits: u32,
    ) -> Result<marden_roots::Complex<Rational>> {
        let fraction = self.scalar(value)?;
        let near = self.constants(kernels_of(&fraction))?.approximate(&fraction, bits);
        near.map_err(|error| self.about(error, "the value of", value))
    }
}

/// Equality, order and truth.
pub(crate) trait Comparison: Context {
    /// The language's `=`. Constants that are equal in value are equal, whatever their form.
    fn equal(&mut self, a: &Value, b: &Value) -> Result<bool> {
        match (a, b) {
            (Value::Int(a), Value::Int(b)) if self.modulus.is_none() => Ok(a == b),
            (Value::True, other) | (other, Value::True) => {
                Ok(*other == Value::True || self.as_name(other) == Some("t"))
            }
            (Value::List(a), Value::List(b)) if a.len() != b.len() || a.is_same(b) => {
                Ok(a.len() == b.len())
            }
            (Value::Matrix(a), Value::Matrix(b)) if a.shape() != b.shape() => Ok(false),
            (Value::List(_), Value::List(_))
            | (Value::Matrix(_), Value::Matrix(_))
            | (Value::Equation(_), Value::Equation(_)) => {
                limit::poll()?;
                for (a, b) in a.elements().into_iter().zip(b.elements()) {
                    if !self.equal(a, b)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            _ if a == b => Ok(true),
            _ if a.is_scalar()
                && b.is_scalar()
                && (self.has_several_forms(a) || self.has_several_forms(b)) =>
            {
                let difference = self.subtract(a, b)?;
                self.vanishes(&difference)
            }
            _ => Ok(false),
        }
    }

    /// The order of two real constants.
    #[inline]
    fn compare(&mut self, a: &Value, b: &Value) -> Result<Ordering> {
        match (a, b) {
            (Value::Int(a), Value::Int(b)) => Ok(a.cmp(b)),
            _ => compare_in_general(self, a, b),
        }
    }

    /// The truth of a value. An equation is true if its sides are equal.
    #[inline]
    fn holds(&mut self, value: &Value) -> Result<bool> {
        match value {
            Value::Equation(equation) => self.equal(&equation.left, &equation.right),
            Value::Fraction(_) => Ok(!self.vanishes(value)?),
            Value::Condition(_) => self.decide(value),
            _ => Ok(value.is_true()),
        }
    }

    #[inline]
    fn related(&mut self, relation: Operator, left: &Value, right: &Value) -> Result<bool> {
        Ok(match relation {
            Operator::Less => self.compare(left, right)?.is_lt(),
            Operator::AtMost => self.compare(left, right)?.is_le(),
            Operator::Greater => self.compare(left, right)?.is_gt(),
            Operator::AtLeast => self.compare(left, right)?.is_ge(),
            _ => self.equal(left, right)? == (relation == Operator::Equal),
        })
    }
}

impl<C: Context> Comparison for C {}

fn compare_in_general<C: Context>(context: &mut C, a: &Value, b: &Value) -> Result<Ordering> {
    if let Some(order) = a.cmp_numbers(b) {
        return Ok(order);
    }
    let (a_end, b_end) = (context.infinite_sign(a), context.infinite_sign(b));
    let is_extended_real =
        |context: &mut C, value, end| Ok::<_, Error>(end != 0 || context.sign(value)?.is_some());
    if a_end != 0 || b_end != 0 {
        if is_extended_real(context, a, a_end)? && is_extended_real(context, b, b_end)? {
            return Ok(a_end.cmp(&b_end));
        }
    } else if a.is_scalar() && b.is_scalar() {
        let difference = context.subtract(a, b)?;
        if let Some(sign) = context.sign(&difference)? {
            return Ok(sign);
        }
    }
    let odd = if is_extended_real(context, a, a_end)? { b } else { a };
    Err(Error::mismatch(odd, "a real number to compare"))
}
