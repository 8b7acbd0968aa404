//! Eigenvectors: the solutions of `(x - m) v = 0` modulo each factor of the determinant.
//!
//! With `i` or radicals in the matrix, a factor that looks irreducible may not be. It is split
//! when an entry turns out to share a root with it, as in Della Dora, Dicrescenzo and Duval's
//! dynamic evaluation.

use std::cmp::Reverse;
use std::ops::ControlFlow::{Break, Continue};

use marden_poly::{Cofactors, Poly, RationalFunction, Var};
use rug::Integer;

use super::matrices::column;
use super::solve;
use crate::algebra::{Arithmetic, Context, LinearAlgebra, Normalizing};
use crate::error::{Result, bail};
use crate::eval::Evaluator;
use crate::value::{Matrix, Value};

/// From this order, elimination modulo a factor swells.
const LONG_ORDER: usize = 6;

/// A factor of the determinant, its multiplicity, and a basis of the eigenvectors at its roots.
type Space = (Poly, Integer, Vec<Vec<Value>>);

pub(super) fn eigenvectors(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let size = evaluator.matrix(&arguments[0])?.size()?;
    let mut listed = Vec::new();
    // A rounded determinant has other roots, at which the only solution is zero.
    for (factor, multiplicity, basis) in
        evaluator.exactly(|evaluator| spaces(evaluator, arguments))?
    {
        let mut vector = vec![Value::Int(0); size];
        solve::add_arbitrary_multiples(evaluator, &mut vector, &basis)?;
        listed.push(Value::list([factor.into(), multiplicity.into(), column(&vector)?]));
    }
    Ok(Value::list(listed))
}

fn spaces(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Vec<Space>> {
    let (matrix, variable) = (evaluator.matrix(&arguments[0])?, evaluator.variable(&arguments[1])?);
    let kernels = evaluator.kernels.within(&arguments[0])?;
    if kernels.contains(&variable) {
        bail!(
            Argument,
            "{} stands for the eigenvalue, so it must not occur in the matrix",
            evaluator.quoted(&arguments[1])
        );
    }
    let may_split = kernels.iter().any(|&kernel| {
        evaluator.kernels[kernel].relation.is_some() || evaluator.is_constant_kernel(kernel)
    });
    let size = matrix.size()?;
    let shifted = evaluator.shifted(matrix, &arguments[1])?;
    let determinant = evaluator.determinant(&shifted)?;
    let mut factors =
        evaluator.factors(&evaluator.scalar(&determinant)?.numerator().clone().into())?.factors;
    factors.retain(|(factor, _)| factor.contains(variable));
    if may_split {
        factors = coprime_and_square_free(evaluator, factors, variable)?;
    }
    // They are taken from the end: high multiplicities first, then low degrees.
    factors.sort_by_key(|(factor, multiplicity)| {
        (multiplicity.clone(), Reverse(factor.degree(variable)))
    });
    let has_laws = may_split || evaluator.has_term_rules();
    // Division modulo a factor is then a linear system, which is quick where elimination swells.
    // At a repeated factor the adjugate is mostly zero, and no help.
    let is_algebraic = may_split
        && size >= LONG_ORDER
        && factors.iter().any(|(_, multiplicity)| *multiplicity == 1)
        && evaluator.modulus.is_none()
        && !evaluator.has_term_rules()
        && kernels.iter().all(|&kernel| evaluator.is_constant_kernel(kernel));
    let adjugate = if has_laws && !is_algebraic {
        Vec::new()
    } else {
        adjugate_column(evaluator, matrix, &determinant, variable)?
    };
    let mut spaces = Vec::new();
    while let Some((factor, multiplicity)) = factors.pop() {
        let is_negative = evaluator.leads_negative(&factor.leading_coefficient_in(variable))?;
        let factor = if is_negative { -factor } else { factor };
        let reduce = |evaluator: &mut Evaluator, entry: Value| {
            let residue = evaluator.scalar(&entry)?.modulo(&factor, variable)?;
            let (above, below) = residue.ok_or(marden_poly::Error::DivisionByZero)?.into_parts();
            let residue = evaluator
                .normal(RationalFunction::new(evaluator.without_hidden_zeros(&above)?, below)?)?;
            if may_split
                && !residue.is_zero()
                && let Some(common) = evaluator.common_divisor(
                    &factor,
                    evaluator.scalar(&residue)?.numerator(),
                    variable,
                )?
            {
                return Ok(Break(common));
            }
            // Radicals in a denominator would hide common factors, and the entries would swell.
            let rationalized = evaluator.rationalize(evaluator.scalar(&residue)?.into_owned())?;
            evaluator.normal(rationalized).map(Continue)
        };
        let scaled = if is_algebraic { from_algebraic_adjugate } else { from_adjugate };
        let basis = match scaled(evaluator, &adjugate, &factor, variable)? {
            Some(vector) => vec![vector],
            None => match evaluator
                .eliminate(shifted.rows().map(<[Value]>::to_vec).collect(), reduce)?
            {
                Continue(echelon) => echelon.null_space(evaluator, size)?,
                Break(Cofactors { gcd, left, .. }) => {
                    factors.extend([(left, multiplicity.clone()), (gcd, multiplicity)]);
                    continue;
                }
            },
        };
        spaces.push((factor, multiplicity, basis));
    }
    Ok(spaces)
}

/// The adjugate of `x - matrix` times a fixed vector, by Horner's scheme on the characteristic polynomial.
fn adjugate_column(
    evaluator: &mut Evaluator,
    matrix: &Matrix,
    characteristic: &Value,
    x: Var,
) -> Result<Vec<Value>> {
    let (size, characteristic) = (matrix.size()?, evaluator.scalar(characteristic)?.into_owned());
    let start: Value = Matrix::build(size, 1, |row, _| Ok((row * row + 1).into()))?.into();
    let (matrix, x_value) = (Value::from(matrix.clone()), evaluator.kernel_value(x));
    let (mut vector, mut sum) = (start.clone(), start.clone());
    for power in (1..size as u32).rev() {
        let coefficient = characteristic.numerator().coefficient_in(x, power);
        let coefficient = RationalFunction::new(coefficient, characteristic.denominator().clone())?;
        let (moved, own) = (
            evaluator.multiply(&matrix, &vector)?,
            evaluator.multiply(&coefficient.into(), &start)?,
        );
        vector = evaluator.add(&moved, &own)?;
        let raised = evaluator.multiply(&sum, &x_value)?;
        sum = evaluator.add(&raised, &vector)?;
    }
    Ok(sum.elements().into_iter().cloned().collect())
}

/// Unless it vanishes at the roots of the factor, such a column spans their eigenvectors. It is
/// scaled as elimination would leave it.
fn from_adjugate(
    evaluator: &mut Evaluator,
    column: &[Value],
    factor: &Poly,
    x: Var,
) -> Result<Option<Vec<Value>>> {
    let mut residue = |entry: RationalFunction| {
        evaluator.normal(entry.modulo(factor, x)?.ok_or(marden_poly::Error::DivisionByZero)?)
    };
    let fraction = |value: &Value| value.as_fraction().unwrap_or_default().into_owned();
    let column = column.iter().map(|entry| residue(fraction(entry))).collect::<Result<Vec<_>>>()?;
    let Some(last) = column.iter().rfind(|entry| !entry.is_zero()) else { return Ok(None) };
    let scale = fraction(&residue(fraction(last).pow(-1)?)?);
    column
        .iter()
        .map(|entry| residue(fraction(entry).mul(&scale)?))
        .collect::<Result<_>>()
        .map(Some)
}

/// [`from_adjugate`], where the entries are constants and the factor may split.
fn from_algebraic_adjugate(
    evaluator: &mut Evaluator,
    column: &[Value],
    factor: &Poly,
    x: Var,
) -> Result<Option<Vec<Value>>> {
    let degree = factor.degree(x) as usize;
    let residue = |evaluator: &mut Evaluator, entry: &Value| {
        let residue = evaluator.scalar(entry)?.modulo(factor, x)?;
        evaluator.normal(residue.ok_or(marden_poly::Error::DivisionByZero)?)
    };
    let coordinates = |evaluator: &mut Evaluator, entries: &[Value]| {
        Matrix::build(degree, entries.len(), |power, at| {
            let (above, below) = evaluator.scalar(&entries[at])?.into_owned().into_parts();
            evaluator.normal(RationalFunction::new(above.coefficient_in(x, power as u32), below)?)
        })
    };
    let column =
        column.iter().map(|entry| residue(evaluator, entry)).collect::<Result<Vec<_>>>()?;
    let mut multiples = Vec::new();
    for entry in column.iter().rev() {
        if multiples.is_empty() && !evaluator.vanishes(entry)? {
            multiples.push(entry.clone());
        }
    }
    let x_value = evaluator.kernel_value(x);
    while let Some(last) = multiples.last().filter(|_| multiples.len() < degree) {
        let raised = evaluator.multiply(last, &x_value)?;
        multiples.push(residue(evaluator, &raised)?);
    }
    if multiples.is_empty() {
        return Ok(None);
    }
    let times_last = coordinates(evaluator, &multiples)?;
    let determinant = evaluator.determinant(&times_last)?;
    if evaluator.vanishes(&determinant)? {
        return Ok(None);
    }
    let sides = coordinates(evaluator, &column)?;
    let quotients = evaluator.solve(&times_last, &sides)?;
    let entry = |at: usize| {
        (0..degree).try_rfold(Value::Int(0), |higher, power| {
            let raised = evaluator.multiply(&higher, &x_value)?;
            evaluator.add(&raised, quotients.at(power, at))
        })
    };
    (0..column.len()).map(entry).collect::<Result<_>>().map(Some)
}

/// The same product, in factors that have no root twice and none in common.
fn coprime_and_square_free(
    evaluator: &Evaluator,
    mut pending: Vec<(Poly, Integer)>,
    variable: Var,
) -> Result<Vec<(Poly, Integer)>> {
    let mut done: Vec<(Poly, Integer)> = Vec::new();
    'pending: while let Some((factor, multiplicity)) = pending.pop() {
        if !factor.contains(variable) {
            continue;
        }
        if let Some(Cofactors { gcd, left, .. }) =
            evaluator.common_divisor(&factor, &factor.derivative(variable), variable)?
        {
            pending.extend([(left, multiplicity.clone()), (gcd, multiplicity)]);
            continue;
        }
        for index in 0..done.len() {
            if let Some(Cofactors { gcd, left, right }) =
                evaluator.common_divisor(&factor, &done[index].0, variable)?
            {
                let others = done.remove(index).1;
                pending.extend([
                    (left, multiplicity.clone()),
                    (right, others.clone()),
                    (gcd, multiplicity + others),
                ]);
                continue 'pending;
            }
        }
        done.insert(0, (factor, multiplicity));
    }
    Ok(done)
}
