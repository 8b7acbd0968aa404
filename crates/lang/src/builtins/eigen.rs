//! Eigenvectors: the solutions of `(x - m) v = 0` modulo each factor of the determinant.
//!
//! With `i` or radicals in the matrix, a factor that looks irreducible may not be. It is split
//! when an entry turns out to share a root with it, as in Della Dora, Dicrescenzo and Duval's
//! dynamic evaluation.

use std::cell::Cell;
use std::cmp::Reverse;

use marden_poly::{Poly, RationalFunction, Var};
use rug::Integer;

use super::matrices::column;
use crate::Session;
use crate::algebra::residue_modulo;
use crate::error::{Error, Result, bail};
use crate::value::{Matrix, Value};

pub(super) fn eigenvectors(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let (matrix, variable) = (session.matrix(&arguments[0])?, session.variable(&arguments[1])?);
    let kernels = session.kernels.within(&arguments[0])?;
    if kernels.contains(&variable) {
        bail!(
            "{} stands for the eigenvalue, so it must not occur in the matrix",
            session.quoted(&arguments[1])
        );
    }
    let may_split = kernels.iter().any(|&kernel| {
        session.kernels[kernel].relation.is_some() || session.is_constant_kernel(kernel)
    });
    let size = matrix.size()?;
    let entry = |row, column| {
        session.subtract(
            if row == column { &arguments[1] } else { &Value::Nothing },
            matrix.at(row, column),
        )
    };
    let shifted = Matrix::build(size, size, entry)?;
    let determinant = session.determinant(&shifted)?;
    let mut factors =
        session.factors(&session.scalar(&determinant)?.numerator().clone().into())?.factors;
    factors.retain(|(factor, _)| factor.contains(variable));
    if may_split {
        factors = coprime_and_square_free(session, factors, variable)?;
    }
    // They are taken from the end: high multiplicities first, then low degrees.
    factors.sort_by_key(|(factor, multiplicity)| {
        (multiplicity.clone(), Reverse(factor.degree(variable)))
    });
    let mut spaces = Vec::new();
    while let Some((factor, multiplicity)) = factors.pop() {
        let is_negative = session.leads_negative(&factor.leading_coefficient_in(variable))?;
        let factor = if is_negative { -factor } else { factor };
        let shared = Cell::new(None);
        let reduce = |session: &mut Session, entry: Value| {
            let residue = residue_modulo(&*session.scalar(&entry)?, &factor, variable)?;
            let (above, below) = residue.ok_or(marden_poly::Error::DivisionByZero)?.into_parts();
            let residue = session
                .normal(RationalFunction::new(session.without_hidden_zeros(&above)?, below)?)?;
            if may_split
                && !residue.is_zero()
                && let Some(common) = session.common_divisor(
                    &factor,
                    session.scalar(&residue)?.numerator(),
                    variable,
                )?
            {
                shared.set(Some(common));
                return Err(Error::new("the factor splits"));
            }
            Ok(residue)
        };
        let echelon = session.eliminate(shifted.rows().map(<[Value]>::to_vec).collect(), &reduce);
        if let Some(common) = shared.take() {
            let cofactor = session.cofactor(&factor, &common, variable)?;
            factors.extend([(cofactor, multiplicity.clone()), (common, multiplicity)]);
            continue;
        }
        let (basis, mut vector) = (echelon?.null_space(session, size)?, vec![Value::Int(0); size]);
        session.add_arbitrary_multiples(&mut vector, &basis)?;
        spaces.push(Value::list([factor.into(), multiplicity.into(), column(&vector)?]));
    }
    Ok(Value::list(spaces))
}

/// The same product, in factors that have no root twice and none in common.
fn coprime_and_square_free(
    session: &Session,
    mut pending: Vec<(Poly, Integer)>,
    variable: Var,
) -> Result<Vec<(Poly, Integer)>> {
    let mut done: Vec<(Poly, Integer)> = Vec::new();
    'pending: while let Some((factor, multiplicity)) = pending.pop() {
        if !factor.contains(variable) {
            continue;
        }
        if let Some(common) =
            session.common_divisor(&factor, &factor.derivative(variable), variable)?
        {
            pending.extend([
                (session.cofactor(&factor, &common, variable)?, multiplicity.clone()),
                (common, multiplicity),
            ]);
            continue;
        }
        for index in 0..done.len() {
            if let Some(common) = session.common_divisor(&factor, &done[index].0, variable)? {
                let (other, others) = done.remove(index);
                pending.push((session.cofactor(&factor, &common, variable)?, multiplicity.clone()));
                pending.push((session.cofactor(&other, &common, variable)?, others.clone()));
                pending.push((common, multiplicity + others));
                continue 'pending;
            }
        }
        done.insert(0, (factor, multiplicity));
    }
    Ok(done)
}
