//! Takes a value as the kind of thing that a function needs, or says why it is not.

use std::borrow::Cow;

use marden_poly::{Poly, RationalFunction, Var};
use rug::{Integer, Rational};

use super::Algebra;
use crate::error::{Error, Result, Words, bail, fault};
use crate::switches::Switch;
use crate::value::{List, Matrix, Value};

impl Algebra {
    /// A number or an expression.
    pub(crate) fn scalar<'a>(&self, value: &'a Value) -> Result<Cow<'a, RationalFunction>> {
        value.as_fraction().ok_or_else(|| Error::mismatch(value, "a number or an expression"))
    }

    /// A polynomial with rational coefficients: its denominator is an integer.
    pub(crate) fn polynomial<'a>(&self, value: &'a Value) -> Result<Cow<'a, RationalFunction>> {
        let polynomial =
            value.as_fraction().filter(|fraction| fraction.denominator().as_constant().is_some());
        let polynomial = polynomial.ok_or_else(|| Error::mismatch(value, "a polynomial"))?;
        if !self.may_hide_zero(polynomial.numerator()) {
            return Ok(polynomial);
        }
        let numerator = self.without_hidden_zeros(polynomial.numerator())?;
        Ok(Cow::Owned(RationalFunction::new(numerator, polynomial.denominator().clone())?))
    }

    /// A polynomial in `variable`: its denominator may hold any other kernel.
    pub(crate) fn polynomial_in<'a>(
        &self,
        value: &'a Value,
        variable: Var,
    ) -> Result<Cow<'a, RationalFunction>> {
        let polynomial = value.as_fraction().filter(|fraction| {
            self.settings[Switch::Ratarg] || !fraction.denominator().contains(variable)
        });
        let polynomial = polynomial.ok_or_else(|| {
            fault!(
                Argument,
                [
                    "expected a polynomial in ",
                    &self.kernel_value(variable),
                    ", but found ",
                    Words::Described(value.clone())
                ]
            )
        })?;
        if !self.hides_leading_zero(polynomial.numerator(), variable)? {
            return Ok(polynomial);
        }
        let numerator = self.trimmed(polynomial.numerator(), variable)?;
        Ok(Cow::Owned(RationalFunction::new(numerator, polynomial.denominator().clone())?))
    }

    /// A name or another kernel.
    pub(crate) fn variable(&self, value: &Value) -> Result<Var> {
        value.as_kernel().ok_or_else(|| {
            Error::mismatch(value, "a variable")
                .with_help("a name that has a value is not a variable until `clear` frees it")
        })
    }

    pub(crate) fn rational<'a>(&self, value: &'a Value) -> Result<Cow<'a, Rational>> {
        value.as_rational().ok_or_else(|| Error::mismatch(value, "a rational number"))
    }

    pub(crate) fn integer(&self, value: &Value) -> Result<Integer> {
        value.as_integer().ok_or_else(|| Error::mismatch(value, "an integer"))
    }

    /// A count: an integer from 0 that fits an exponent.
    pub(crate) fn natural(&self, value: &Value) -> Result<usize> {
        match value.as_integer().filter(|integer| *integer >= 0).map(|integer| integer.to_i32()) {
            Some(Some(count)) => Ok(count as usize),
            Some(None) => {
                bail!(Limit, [value, format!(" passes the limit of {} for a count", i32::MAX)])
            }
            None => Err(Error::mismatch(value, "an integer that is not negative")),
        }
    }

    pub(crate) fn list<'a>(&self, value: &'a Value) -> Result<&'a List> {
        if let Value::List(list) = value { Ok(list) } else { Err(Error::mismatch(value, "a list")) }
    }

    pub(crate) fn matrix<'a>(&self, value: &'a Value) -> Result<&'a Matrix> {
        if let Value::Matrix(matrix) = value {
            Ok(matrix)
        } else {
            Err(Error::mismatch(value, "a matrix"))
        }
    }

    pub(crate) fn text<'a>(&self, value: &'a Value) -> Result<&'a str> {
        if let Value::Text(text) = value {
            Ok(text)
        } else {
            Err(Error::mismatch(value, "a string"))
        }
    }

    /// The numerator and denominator, with no sign in front of the denominator as it is written.
    pub(crate) fn written_parts(&self, fraction: &RationalFunction) -> Result<(Poly, Poly)> {
        let (numerator, denominator) = (fraction.numerator(), fraction.denominator());
        Ok(if self.leads_negative(denominator)? {
            (-numerator, -denominator)
        } else {
            (numerator.clone(), denominator.clone())
        })
    }

    /// An index from `first`, as a count from 0.
    pub(crate) fn index(&self, index: &Value, first: usize, length: usize) -> Result<usize> {
        let Some(word) = index.as_word() else {
            return Err(Error::mismatch(index, "an integer as the index"));
        };
        match usize::try_from(word).ok().and_then(|word| word.checked_sub(first)) {
            Some(offset) if offset < length => Ok(offset),
            _ => bail!(
                Argument,
                "the index {word} is outside the range {first} to {}",
                first + length - 1
            ),
        }
    }
}
