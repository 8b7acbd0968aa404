//! The four operations on any values. Word-sized integers never leave the inlined fast paths.

use marden_poly::{RationalFunction, limit};
use rug::Rational;

use super::{LONG_BITS, abandonable};
use crate::Session;
use crate::error::{Error, Result};
use crate::switches::Switch;
use crate::value::{Notation, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Session {
    #[inline]
    pub(crate) fn add(&mut self, a: &Value, b: &Value) -> Result<Value> {
        self.operate(Operation::Add, a, b, i64::checked_add)
    }

    #[inline]
    pub(crate) fn subtract(&mut self, a: &Value, b: &Value) -> Result<Value> {
        self.operate(Operation::Subtract, a, b, i64::checked_sub)
    }

    #[inline]
    pub(crate) fn multiply(&mut self, a: &Value, b: &Value) -> Result<Value> {
        self.operate(Operation::Multiply, a, b, i64::checked_mul)
    }

    #[inline]
    pub(crate) fn divide(&mut self, a: &Value, b: &Value) -> Result<Value> {
        self.operate(Operation::Divide, a, b, |a, b| {
            a.checked_div(b).filter(|quotient| quotient * b == a)
        })
    }

    pub(crate) fn negate(&mut self, value: &Value) -> Result<Value> {
        match value {
            _ if value.has_lost_digits() => self.multiply(&Value::Int(-1), value),
            Value::Fraction(fraction) if self.modulus.is_none() => {
                Ok(Value::fraction(-&fraction.value, fraction.notation))
            }
            Value::Number(number) if self.modulus.is_none() => {
                Ok(Value::number((-&number.value).into(), number.notation))
            }
            _ => self.multiply(&Value::Int(-1), value),
        }
    }

    #[inline]
    fn operate(
        &mut self,
        operation: Operation,
        a: &Value,
        b: &Value,
        on_words: impl Fn(i64, i64) -> Option<i64>,
    ) -> Result<Value> {
        if let (Value::Int(a), Value::Int(b), None) = (a, b, &self.modulus)
            && let Some(result) = on_words(*a, *b)
        {
            return Ok(Value::Int(result));
        }
        self.operate_in_general(operation, a, b)
    }

    #[inline(never)]
    fn operate_in_general(&mut self, operation: Operation, a: &Value, b: &Value) -> Result<Value> {
        self.tracking(&[a, b], |session| session.operate_on_any(operation, a, b))
    }

    fn operate_on_any(&mut self, operation: Operation, a: &Value, b: &Value) -> Result<Value> {
        if operation == Operation::Divide
            && (self.vanishes(b)?
                || self.modulus.is_some() && self.coefficient(b.clone())?.is_zero())
        {
            return Err(marden_poly::Error::DivisionByZero.into());
        }
        let notation = self.notation_after(&[a, b]);
        if let (Some(a), Some(b)) = (a.as_rational(), b.as_rational()) {
            let mut result = on_rationals(operation, &a, &b)?;
            if notation == Notation::Rounded
                && matches!(operation, Operation::Add | Operation::Subtract)
            {
                result = self.without_noise(result, &a);
            }
            return self.normal_number(result, notation);
        }
        let (Some(a), Some(b)) = (a.as_fraction(), b.as_fraction()) else {
            return self.operate_on_structures(operation, a, b);
        };
        limit::poll()?;
        let result = match operation {
            Operation::Add => a.add(&b),
            Operation::Subtract => a.sub(&b),
            Operation::Multiply => a.mul(&b),
            Operation::Divide => a.div(&b),
        };
        self.normal_as(result?, notation)
    }

    /// The notation of a result: under `on rounded`, anything but whole numbers makes it inexact.
    pub(crate) fn notation_after(&self, operands: &[&Value]) -> Notation {
        let inexact = |operand: &&Value| {
            matches!(operand, Value::Number(number) if !number.value.is_integer())
                || operand.notation() == Notation::Rounded
        };
        if self.settings[Switch::Rounded] && operands.iter().any(inexact) {
            Notation::Rounded
        } else {
            Notation::Exact
        }
    }

    fn operate_on_structures(
        &mut self,
        operation: Operation,
        a: &Value,
        b: &Value,
    ) -> Result<Value> {
        use Operation::{Add, Divide, Multiply, Subtract};
        let each = |session: &mut Session, a: &Value, b: &Value| {
            session.operate_in_general(operation, a, b)
        };
        Ok(match (operation, a, b) {
            (_, Value::Equation(a), Value::Equation(b)) => {
                Value::equation(each(self, &a.left, &b.left)?, each(self, &a.right, &b.right)?)
            }
            (_, Value::Equation(a), _) => {
                Value::equation(each(self, &a.left, b)?, each(self, &a.right, b)?)
            }
            (_, _, Value::Equation(b)) => {
                Value::equation(each(self, a, &b.left)?, each(self, a, &b.right)?)
            }
            (Add | Subtract, Value::Matrix(a), Value::Matrix(b)) => {
                self.entrywise(a, b, each)?.into()
            }
            (Multiply, Value::Matrix(a), Value::Matrix(b)) => self.matrix_product(a, b)?.into(),
            (Divide, _, Value::Matrix(b)) => {
                let inverse = self.inverse(b)?.into();
                self.multiply(a, &inverse)?
            }
            (Multiply | Divide, Value::Matrix(a), _) if b.is_scalar() => {
                a.map(|entry| each(self, entry, b))?.into()
            }
            (Multiply, _, Value::Matrix(b)) if a.is_scalar() => {
                b.map(|entry| each(self, a, entry))?.into()
            }
            (Add | Subtract, Value::Matrix(_), _) if b.is_zero() => a.clone(),
            (Add | Subtract, _, Value::Matrix(b)) if a.is_zero() => {
                b.map(|entry| each(self, a, entry))?.into()
            }
            (Add | Subtract, Value::Matrix(_), other)
            | (Add | Subtract, other, Value::Matrix(_)) => {
                return Err(self.mismatch(other, "a matrix, to go with the other term"));
            }
            _ => {
                let odd = if a.is_scalar() || matches!(a, Value::Matrix(_)) { b } else { a };
                let error =
                    Error::new(format!("{} cannot be used in arithmetic", self.described(odd)));
                return Err(if matches!(odd, Value::List(_)) {
                    error.with_help("`map` works on each element")
                } else {
                    error
                });
            }
        })
    }
}

fn on_rationals(operation: Operation, a: &Rational, b: &Rational) -> Result<Rational> {
    let bits = |rational: &Rational| {
        f64::from(rational.numer().significant_bits())
            + f64::from(rational.denom().significant_bits())
    };
    let integers = a.is_integer() && b.is_integer();
    let is_sum = matches!(operation, Operation::Add | Operation::Subtract);
    limit::reserve_integer(if is_sum && integers {
        bits(a).max(bits(b))
    } else {
        bits(a) + bits(b)
    })?;
    if bits(a).min(bits(b)) < LONG_BITS / 8.0 || is_sum && integers {
        return Ok(exactly(operation, a, b));
    }
    abandonable(true, &(a.clone(), b.clone()), move |(a, b)| exactly(operation, a, b))
}

fn exactly(operation: Operation, a: &Rational, b: &Rational) -> Rational {
    let integers = a.is_integer() && b.is_integer();
    match operation {
        Operation::Add if integers => rug::Integer::from(a.numer() + b.numer()).into(),
        Operation::Subtract if integers => rug::Integer::from(a.numer() - b.numer()).into(),
        Operation::Multiply if integers => rug::Integer::from(a.numer() * b.numer()).into(),
        Operation::Add => (a + b).into(),
        Operation::Subtract => (a - b).into(),
        Operation::Multiply => (a * b).into(),
        Operation::Divide => (a / b).into(),
    }
}

/// A running sum. Expressions are merged pairwise, so that a long sum is not quadratic.
#[derive(Default)]
pub(crate) struct Total {
    /// Numbers, and whatever else is added at once.
    direct: Value,
    /// Partial sums, each at least twice as long as the next.
    partial: Vec<RationalFunction>,
    notation: Notation,
    has_lost_digits: bool,
}

impl Total {
    #[inline]
    pub fn add(&mut self, session: &mut Session, addend: Value) -> Result<()> {
        self.has_lost_digits |= session.rounding.has_been_on && addend.has_lost_digits();
        match addend {
            Value::Fraction(fraction) => {
                if fraction.notation == Notation::Rounded {
                    self.notation = Notation::Rounded;
                }
                self.push(
                    std::rc::Rc::try_unwrap(fraction)
                        .map_or_else(|shared| shared.value.clone(), |own| own.value),
                )
            }
            _ => {
                self.direct = session.add(&self.direct.clone().or_zero(), &addend)?;
                Ok(())
            }
        }
    }

    pub fn push(&mut self, mut addend: RationalFunction) -> Result<()> {
        let length =
            |fraction: &RationalFunction| fraction.numerator().len() + fraction.denominator().len();
        while let Some(last) = self.partial.pop_if(|last| length(last) < 2 * length(&addend)) {
            addend = sum_of_two(last, addend)?;
        }
        self.partial.push(addend);
        Ok(())
    }

    /// The sum of what was pushed, as it stands.
    pub fn merged(&mut self) -> Result<RationalFunction> {
        let smallest = self.partial.pop().unwrap_or_else(|| marden_poly::Poly::zero().into());
        self.partial.drain(..).try_rfold(smallest, |sum, next| sum_of_two(next, sum))
    }

    pub fn finish(mut self, session: &mut Session) -> Result<Value> {
        if self.partial.is_empty() {
            return Ok(self.direct.or_zero());
        }
        let notation =
            if session.settings[Switch::Rounded] { self.notation } else { Notation::Exact };
        let merged =
            session.tracking(&[], |session| session.normal_as(self.merged()?, notation))?;
        let merged = if self.has_lost_digits { merged.with_lost_digits()? } else { merged };
        if self.direct.is_zero() { Ok(merged) } else { session.add(&merged, &self.direct) }
    }
}

fn sum_of_two(a: RationalFunction, b: RationalFunction) -> Result<RationalFunction> {
    limit::poll()?;
    if a.denominator().is_one() && b.denominator().is_one() {
        return Ok((a.into_parts().0 + b.into_parts().0).into());
    }
    Ok(a.add(&b)?)
}
