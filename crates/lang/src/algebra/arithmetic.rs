//! The four operations on any values. Word-sized integers never leave the inlined fast paths.

use marden_poly::limit::abandonable;
use marden_poly::{RationalFunction, limit, modular};
use rug::Rational;

use super::{Algebra, Context, LONG_BITS, LinearAlgebra, Normalizing, RoundedWork};
use crate::error::{Error, Result, Words, fault};
use crate::switches::Switch;
use crate::value::{Notation, Value, kernels_of};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Algebra {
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
}

impl Algebra {
    /// The result, if it is a word and so is any modulus.
    fn on_words(&self, operation: Operation, a: i64, b: i64) -> Option<i64> {
        let modulus =
            self.modulus.as_ref().map_or(Some(None), |modulus| modulus.to_i64().map(Some))?;
        let (a, b) = (i128::from(a), i128::from(b));
        let exact = match operation {
            Operation::Add => a + b,
            Operation::Subtract => a - b,
            Operation::Multiply => a * b,
            Operation::Divide => a * i128::from(word_inverse(b as i64, modulus?)?),
        };
        let Some(modulus) = modulus else { return exact.try_into().ok() };
        let residue = exact.rem_euclid(modulus.into()) as i64;
        let is_high = self.settings[Switch::BalancedMod] && residue > modulus / 2;
        Some(if is_high { residue - modulus } else { residue })
    }
}

/// By Euclid's algorithm.
pub(super) fn word_inverse(number: i64, modulus: i64) -> Option<i64> {
    let (mut older, mut newer) = ((modulus, 0), (number.rem_euclid(modulus), 1));
    while newer.0 > 1 {
        let quotient = older.0 / newer.0;
        (older, newer) = (newer, (older.0 % newer.0, older.1 - quotient * newer.1));
    }
    (newer.0 == 1).then_some(newer.1)
}

/// The four operations.
pub(crate) trait Arithmetic: Context {
    #[inline]
    fn add(&mut self, a: &Value, b: &Value) -> Result<Value> {
        operate(self, Operation::Add, a, b, i64::checked_add)
    }

    #[inline]
    fn subtract(&mut self, a: &Value, b: &Value) -> Result<Value> {
        operate(self, Operation::Subtract, a, b, i64::checked_sub)
    }

    #[inline]
    fn multiply(&mut self, a: &Value, b: &Value) -> Result<Value> {
        operate(self, Operation::Multiply, a, b, i64::checked_mul)
    }

    #[inline]
    fn divide(&mut self, a: &Value, b: &Value) -> Result<Value> {
        operate(self, Operation::Divide, a, b, |a, b| {
            a.checked_div(b).filter(|quotient| quotient * b == a)
        })
    }

    fn negate(&mut self, value: &Value) -> Result<Value> {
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
}

impl<C: Context> Arithmetic for C {}

#[inline]
fn operate(
    context: &mut impl Context,
    operation: Operation,
    a: &Value,
    b: &Value,
    on_words: impl Fn(i64, i64) -> Option<i64>,
) -> Result<Value> {
    if let (Value::Int(a), Value::Int(b), None) = (a, b, &context.modulus)
        && let Some(result) = on_words(*a, *b)
    {
        return Ok(Value::Int(result));
    }
    operate_in_general(context, operation, a, b)
}

#[inline(never)]
fn operate_in_general(
    context: &mut impl Context,
    operation: Operation,
    a: &Value,
    b: &Value,
) -> Result<Value> {
    if let (Value::Int(a), Value::Int(b)) = (a, b)
        && let Some(result) = context.on_words(operation, *a, *b)
    {
        return Ok(Value::Int(result));
    }
    context.tracking(&[a, b], |context| operate_on_any(context, operation, a, b))
}

fn operate_on_any(
    context: &mut impl Context,
    operation: Operation,
    a: &Value,
    b: &Value,
) -> Result<Value> {
    if operation == Operation::Divide
        && (context.vanishes(b)?
            || context.modulus.is_some() && context.coefficient(b.clone())?.is_zero())
    {
        return Err(marden_poly::Error::DivisionByZero.into());
    }
    if operation == Operation::Multiply
        && (a.is_zero() || b.is_zero())
        && a.is_scalar()
        && b.is_scalar()
        && context.modulus.is_none()
    {
        return Ok(Value::Int(0));
    }
    let notation = context.notation_after(&[a, b]);
    if let (Some(a), Some(b)) = (a.as_rational(), b.as_rational()) {
        let mut result = on_rationals(operation, &a, &b)?;
        if notation == Notation::Rounded
            && matches!(operation, Operation::Add | Operation::Subtract)
        {
            result = context.without_noise(result, &a);
        }
        return context.normal_number(result, notation);
    }
    let (Some(a), Some(b)) = (a.as_fraction(), b.as_fraction()) else {
        return operate_on_structures(context, operation, a, b);
    };
    limit::poll()?;
    if let Some(result) = on_residue_quotients(context, operation, &a, &b)? {
        return context.apply_term_rules(Value::fraction(result, notation));
    }
    let result = match operation {
        Operation::Add => a.add(&b),
        Operation::Subtract => a.sub(&b),
        Operation::Multiply => a.mul(&b),
        Operation::Divide => context.exact_residue_quotient(&a, &b)?.map_or_else(|| a.div(&b), Ok),
    };
    context.normal_as(result?, notation)
}

/// Modulo a prime, a result that has a denominator, in one kernel.
fn on_residue_quotients(
    algebra: &Algebra,
    operation: Operation,
    a: &RationalFunction,
    b: &RationalFunction,
) -> Result<Option<RationalFunction>> {
    let (p, q, r, s) = (a.numerator(), a.denominator(), b.numerator(), b.denominator());
    // A long polynomial over a shorter one is often exact, which one division shows.
    let is_polynomial =
        q.is_one() && s.is_one() && (operation != Operation::Divide || p.len() >= r.len());
    if algebra.modulus.is_none() || is_polynomial {
        return Ok(None);
    }
    let Some(prime) = algebra.prime_of_plain_quotients([a, b])? else { return Ok(None) };
    let (above, below) = match operation {
        Operation::Multiply => (p.mul(r)?, q.mul(s)?),
        Operation::Divide => (p.mul(s)?, q.mul(r)?),
        _ => {
            // The denominators over their gcd.
            let (own, others) = modular::fraction(q, s, prime)?.into_parts();
            let (left, right) = (p.mul(&others)?, r.mul(&own)?);
            (if operation == Operation::Add { left + right } else { left - right }, q.mul(&others)?)
        }
    };
    Ok(Some(modular::fraction(&above, &below, prime)?))
}

fn operate_on_structures<C: Context>(
    context: &mut C,
    operation: Operation,
    a: &Value,
    b: &Value,
) -> Result<Value> {
    use Operation::{Add, Divide, Multiply, Subtract};
    let each = |context: &mut C, a: &Value, b: &Value| operate_in_general(context, operation, a, b);
    Ok(match (operation, a, b) {
        (_, Value::Equation(a), Value::Equation(b)) => {
            Value::equation(each(context, &a.left, &b.left)?, each(context, &a.right, &b.right)?)
        }
        (_, Value::Equation(a), _) => {
            Value::equation(each(context, &a.left, b)?, each(context, &a.right, b)?)
        }
        (_, _, Value::Equation(b)) => {
            Value::equation(each(context, a, &b.left)?, each(context, a, &b.right)?)
        }
        (Add | Subtract, Value::Matrix(a), Value::Matrix(b)) => {
            context.entrywise(a, b, each)?.into()
        }
        (Multiply, Value::Matrix(a), Value::Matrix(b)) => context.matrix_product(a, b)?.into(),
        (Divide, _, Value::Matrix(b)) => {
            let inverse = context.inverse(b)?.into();
            context.multiply(a, &inverse)?
        }
        (Multiply | Divide, Value::Matrix(a), _) if b.is_scalar() => {
            a.map(|entry| each(context, entry, b))?.into()
        }
        (Multiply, _, Value::Matrix(b)) if a.is_scalar() => {
            b.map(|entry| each(context, a, entry))?.into()
        }
        (Add | Subtract, Value::Matrix(_), _) if b.is_zero() => a.clone(),
        (Add | Subtract, _, Value::Matrix(b)) if a.is_zero() => {
            b.map(|entry| each(context, a, entry))?.into()
        }
        (Add | Subtract, Value::Matrix(a), _) if a.shape() == (1, 1) && b.is_scalar() => {
            a.map(|entry| each(context, entry, b))?.into()
        }
        (Add | Subtract, _, Value::Matrix(b)) if b.shape() == (1, 1) && a.is_scalar() => {
            b.map(|entry| each(context, a, entry))?.into()
        }
        (Add | Subtract, Value::Matrix(_), other) | (Add | Subtract, other, Value::Matrix(_)) => {
            return Err(Error::mismatch(other, "a matrix, to go with the other term"));
        }
        _ => {
            let odd = if a.is_scalar() || matches!(a, Value::Matrix(_)) { b } else { a };
            let error =
                fault!(Argument, [Words::Described(odd.clone()), " cannot be used in arithmetic"]);
            return Err(if matches!(odd, Value::List(_)) {
                error.with_help("`map` works on each element")
            } else {
                error
            });
        }
    })
}

fn on_rationals(operation: Operation, a: &Rational, b: &Rational) -> Result<Rational> {
    let bits = |rational: &Rational| {
        f64::from(super::rounded::bits(rational.numer()))
            + f64::from(super::rounded::bits(rational.denom()))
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
    Ok(abandonable(true, &(a.clone(), b.clone()), move |(a, b)| exactly(operation, a, b))?)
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
    pub fn add(&mut self, context: &mut impl Context, addend: Value) -> Result<()> {
        self.has_lost_digits |= context.rounding.has_been_on && addend.has_lost_digits();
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
                self.direct = context.add(&self.direct.clone().or_zero(), &addend)?;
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

    pub fn finish(mut self, context: &mut impl Context) -> Result<Value> {
        if self.partial.is_empty() {
            return Ok(self.direct.or_zero());
        }
        let notation =
            if context.settings[Switch::Rounded] { self.notation } else { Notation::Exact };
        let merged =
            context.tracking(&[], |context| context.normal_as(self.merged()?, notation))?;
        let merged = if self.has_lost_digits { merged.with_lost_digits()? } else { merged };
        if self.direct.is_zero() { Ok(merged) } else { context.add(&merged, &self.direct) }
    }
}

fn sum_of_two(a: RationalFunction, b: RationalFunction) -> Result<RationalFunction> {
    limit::poll()?;
    if a.denominator().is_one() && b.denominator().is_one() {
        return Ok((a.into_parts().0 + b.into_parts().0).into());
    }
    Ok(a.add(&b)?)
}

/// A running product. Numbers and polynomials in one kernel are multiplied pairwise, so that the
/// long products are few. With more kernels, one short factor at a time is quicker.
#[derive(Default)]
pub(crate) struct Product {
    /// In order, each with the number of factors in it.
    partial: Vec<(Value, usize)>,
}

impl Product {
    pub fn multiply(&mut self, context: &mut impl Context, mut factor: Value) -> Result<()> {
        let is_plain = |value: &Value| match value {
            Value::Fraction(fraction) => {
                kernels_of(&fraction.value).len() == 1
                    && !context.kernels.may_be_related(&fraction.value)
            }
            _ => value.is_number(),
        };
        let can_wait =
            !context.has_term_rules() && !context.settings[Switch::Rounded] && is_plain(&factor);
        if self.partial.is_empty() || !can_wait {
            let so_far = std::mem::take(self).finish(context)?;
            self.partial.push((context.multiply(&so_far, &factor)?, usize::MAX));
            return Ok(());
        }
        let mut count = 1;
        while let Some((earlier, more)) = self.partial.pop_if(|earlier| earlier.1 <= count) {
            (factor, count) = (context.multiply(&earlier, &factor)?, count + more);
        }
        self.partial.push((factor, count));
        Ok(())
    }

    pub fn finish(mut self, context: &mut impl Context) -> Result<Value> {
        let last = self.partial.pop().map_or(Value::Int(1), |last| last.0);
        self.partial.iter().try_rfold(last, |later, earlier| context.multiply(&earlier.0, &later))
    }
}
