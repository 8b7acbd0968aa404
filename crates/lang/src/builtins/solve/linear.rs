//! Linear systems.

use std::collections::HashMap;

use marden_poly::{Poly, RationalFunction, Var};

use crate::algebra::{Arithmetic, LinearAlgebra, Operators, Substitution};
use crate::error::Result;
use crate::eval::Evaluator;
use crate::switches::Switch;
use crate::value::Value;

/// The total degree of a term in the unknowns.
pub(super) fn degree(term: marden_poly::Term, unknowns: &[Var]) -> u64 {
    term.powers().filter(|power| unknowns.contains(&power.0)).map(|power| u64::from(power.1)).sum()
}

/// The coefficients and the right side in one pass, if they are all numbers.
fn row_of_numbers(poly: &Poly, columns: &HashMap<Var, usize>) -> Option<Vec<Value>> {
    let mut row = vec![Value::Int(0); columns.len() + 1];
    for term in poly.terms() {
        let mut powers = term.powers();
        match (powers.next(), powers.next()) {
            (None, _) => row[columns.len()] = Value::from(&-term.coefficient()),
            (Some((unknown, _)), None) => row[*columns.get(&unknown)?] = term.coefficient().into(),
            _ => return None,
        }
    }
    Some(row)
}

/// An equation for each unknown, or `None` if there is no solution.
pub(super) fn linear_system(
    evaluator: &mut Evaluator,
    zeros: &[RationalFunction],
    unknowns: &[Var],
) -> Result<Option<Vec<Value>>> {
    let columns: HashMap<Var, usize> = unknowns.iter().copied().zip(0..).collect();
    let row = |zero: &RationalFunction| {
        let poly = zero.numerator();
        row_of_numbers(poly, &columns).filter(|_| columns.len() == unknowns.len()).unwrap_or_else(
            || {
                let coefficients = unknowns.iter().map(|&unknown| poly.coefficient_in(unknown, 1));
                let constant = poly.filter_terms(|term| degree(term, unknowns) == 0);
                coefficients.chain([-constant]).map(Value::from).collect()
            },
        )
    };
    let rows = zeros.iter().map(row).collect();
    let (count, echelon) = (unknowns.len(), evaluator.echelon(rows)?);
    if echelon.pivots.contains(&count)
        || echelon.pivots.len() < count && !evaluator.settings[Switch::Solvesingular]
    {
        return Ok(None);
    }
    let mut values = vec![Value::Int(0); count];
    for (row, &pivot) in echelon.rows.iter().zip(&echelon.pivots) {
        values[pivot] = row[count].clone();
    }
    let basis = echelon.null_space(evaluator, count)?;
    add_arbitrary_multiples(evaluator, &mut values, &basis)?;
    let solution: Vec<_> = unknowns.iter().copied().zip(values).collect();
    for zero in zeros.iter().filter(|zero| zero.denominator().as_constant().is_none()) {
        let below = evaluator.substitute(&zero.denominator().clone().into(), &solution)?;
        if evaluator.vanishes(&below)? {
            return Ok(None);
        }
    }
    Ok(Some(
        solution
            .into_iter()
            .map(|(unknown, value)| Value::equation(evaluator.kernel_value(unknown), value))
            .collect(),
    ))
}

/// Adds each vector of `basis` to `vector`, times a new `arbcomplex`.
pub(in crate::builtins) fn add_arbitrary_multiples(
    evaluator: &mut Evaluator,
    vector: &mut [Value],
    basis: &[Vec<Value>],
) -> Result<()> {
    for direction in basis {
        let number = evaluator.state.next_arbitrary();
        let parameter = evaluator.inert("arbcomplex", &[number.into()])?;
        for (entry, step) in vector.iter_mut().zip(direction) {
            let product = evaluator.multiply(step, &parameter)?;
            *entry = evaluator.add(entry, &product)?;
        }
    }
    Ok(())
}
