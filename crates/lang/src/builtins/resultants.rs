//! Resultants and discriminants.

use marden_poly::{Poly, RationalFunction, Var, gaussian, modular};

use super::{Builtin, signature};
use crate::algebra::{Arithmetic, LinearAlgebra, Normalizing};
use crate::error::{Result, bail};
use crate::eval::Evaluator;
use crate::kernel::I;
use crate::value::{Matrix, Value};

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(resultant(p, q, x)),
        summary: "The determinant of Sylvester's matrix, which is zero when p and q share a root.",
        example: "resultant(x^2 + a, x^3 + b, x);",
        run: resultant,
    },
    Builtin {
        signature: signature!(discriminant(p, x)),
        summary: "The discriminant, which is zero when p has a multiple root.",
        example: "discriminant(a*x^2 + b*x + c, x);",
        run: discriminant,
    },
];

/// Sylvester's matrix, if the coefficients have laws that only a determinant would use.
fn sylvester_with_angles(
    evaluator: &mut Evaluator,
    pair: [&Poly; 2],
    x: Var,
) -> Result<Option<Matrix>> {
    /// Below these orders nothing swells, and above them the matrix is too large.
    const ORDERS: std::ops::Range<usize> = 8..400;
    let [m, n] = pair.map(|poly| poly.degree(x) as usize);
    if m.min(n) < 2
        || !ORDERS.contains(&(m + n))
        || !pair.iter().any(|poly| evaluator.may_hide_zero(poly))
    {
        return Ok(None);
    }
    let descending = |poly: &Poly| -> Result<Vec<Value>> {
        Ok(poly.dense_coefficients_in(x)?.into_iter().rev().map(Value::from).collect())
    };
    let (a, b) = (descending(pair[0])?, descending(pair[1])?);
    let entry = |row: usize, column: usize| {
        let (coefficients, shift) = if row < n { (&a, row) } else { (&b, row - n) };
        Ok(coefficients.get(column.wrapping_sub(shift)).cloned().unwrap_or(Value::Int(0)))
    };
    evaluator
        .has_many_angles(&[&a[..], &b].concat())?
        .then(|| Matrix::build(m + n, m + n, entry))
        .transpose()
}

fn resultant(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let variable = evaluator.variable(&arguments[2])?;
    let (p, q) = (
        evaluator.polynomial_in(&arguments[0], variable)?,
        evaluator.polynomial_in(&arguments[1], variable)?,
    );
    evaluator.warn_of_hidden_variable(&arguments[..2], variable)?;
    let (a, b) = (p.numerator(), q.numerator());
    let scale =
        p.denominator().pow(b.degree(variable))?.mul(&q.denominator().pow(a.degree(variable))?)?;
    if let Some(matrix) = sylvester_with_angles(evaluator, [a, b], variable)? {
        let determinant = evaluator.determinant(&matrix)?;
        return evaluator.divide(&determinant, &scale.into());
    }
    let resultant = match evaluator.prime_keeping_degrees(&[a, b], variable)? {
        Some(prime) => Poly::constant(modular::resultant(a, b, variable, prime)?),
        None if variable == I => a.resultant(b, variable)?,
        None => gaussian::resultant(a, b, variable, I)?,
    };
    evaluator.normal(RationalFunction::new(resultant, scale)?)
}

fn discriminant(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let variable = evaluator.variable(&arguments[1])?;
    let p = evaluator.polynomial_in(&arguments[0], variable)?;
    evaluator.warn_of_hidden_variable(&arguments[..1], variable)?;
    let Some(excess) = p.numerator().degree(variable).checked_sub(1) else {
        bail!(
            Argument,
            "a discriminant needs degree 1 or more in {}",
            evaluator.quoted(&arguments[1])
        );
    };
    let pair = [p.numerator(), &p.numerator().derivative(variable)];
    if let Some(mut matrix) = sylvester_with_angles(evaluator, pair, variable)? {
        // The leading coefficient divides the first column.
        let sign = if (excess + 1) % 4 >= 2 { -1 } else { 1 };
        matrix.set(0, 0, Value::Int(sign))?;
        matrix.set(excess as usize, 0, Value::Int(sign * i64::from(excess + 1)))?;
        let determinant = evaluator.determinant(&matrix)?;
        return evaluator.divide(&determinant, &p.denominator().pow(2 * excess)?.into());
    }
    let discriminant = match evaluator.prime_keeping_degrees(&[p.numerator()], variable)? {
        Some(prime) => Poly::constant(modular::discriminant(p.numerator(), variable, prime)?),
        None if variable == I => p.numerator().discriminant(variable)?,
        None => gaussian::discriminant(p.numerator(), variable, I)?,
    };
    evaluator.normal(RationalFunction::new(discriminant, p.denominator().pow(2 * excess)?)?)
}
