//! The results of `eliminate` and `witness`, as values.

use marden_conditions::{Plain, Relation};
use marden_poly::{Poly, Var};
use marden_syntax::Operator;

use super::translate::{free_names, translated};
use super::worded;
use crate::algebra::{AbsoluteValues, ConstantValues};
use crate::error::Result;
use crate::eval::Evaluator;
use crate::value::{Connective, Value};

pub(super) fn eliminate(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let condition = translated(evaluator, &arguments[0])?;
    let free = condition.free_variables(&evaluator.defined_constants());
    let plain = condition.eliminate(&mut evaluator.defined_constants());
    let plain = plain.map_err(|error| worded(evaluator, error))?;
    written(evaluator, &plain, &free[..free.len().min(1)])
}

/// `unknown` names the variable of any `real_root`.
fn written(evaluator: &mut Evaluator, plain: &Plain, unknown: &[Var]) -> Result<Value> {
    let (connective, parts) = match plain {
        Plain::Compare(poly, relation) => return comparison(evaluator, poly, *relation, unknown),
        Plain::All(parts) => (Connective::And, parts),
        Plain::Any(parts) => (Connective::Or, parts),
    };
    if parts.is_empty() {
        return Ok((connective == Connective::And).into());
    }
    Ok(Value::condition(
        connective,
        parts.iter().map(|part| written(evaluator, part, unknown)).collect::<Result<Vec<_>>>()?,
    ))
}

/// With no minus sign on either side, and a lone number on the right.
fn comparison(
    evaluator: &mut Evaluator,
    poly: &Poly,
    relation: Relation,
    unknown: &[Var],
) -> Result<Value> {
    let side =
        |evaluator: &mut Evaluator, poly: Poly| evaluator.value_of_constants(&poly.into(), unknown);
    let mut left = side(evaluator, poly.filter_terms(|term| !term.coefficient().is_negative()))?;
    let mut right = side(evaluator, -poly.filter_terms(|term| term.coefficient().is_negative()))?;
    // A bound on one name reads best with the name alone: `x > -1`.
    if let ([name], true) = (&poly.variables()[..], poly.len() == 2 && right.is_zero()) {
        let constant = poly.coefficient_in(*name, 0);
        (left, right) = (side(evaluator, poly - &constant)?, side(evaluator, -constant)?);
    }
    let is_greater = matches!(relation, Relation::Greater | Relation::AtLeast);
    let is_swapped = evaluator.is_constant(&left) || is_greater && !evaluator.is_constant(&right);
    let operator = match (relation, is_swapped) {
        (Relation::Equal, _) => Operator::Equal,
        (Relation::Unequal, _) => Operator::Unequal,
        (Relation::Less, false) | (Relation::Greater, true) => Operator::Less,
        (Relation::AtMost, false) | (Relation::AtLeast, true) => Operator::AtMost,
        (Relation::AtLeast, false) | (Relation::AtMost, true) => Operator::AtLeast,
        (Relation::Greater, false) | (Relation::Less, true) => Operator::Greater,
    };
    Ok(Value::condition(
        Connective::Compare(operator),
        if is_swapped { [right, left] } else { [left, right] },
    ))
}

pub(super) fn witness(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let (names, condition) =
        (free_names(evaluator, &arguments[0])?, translated(evaluator, &arguments[0])?);
    let free = condition.free_variables(&evaluator.defined_constants());
    if let Some(&other) = free.iter().find(|kernel| !names.contains(kernel)) {
        return Err(worded(evaluator, marden_conditions::Error::FreeVariable(other)));
    }
    let found = condition.witness(&mut evaluator.defined_constants());
    let Some(found) = found.map_err(|error| worded(evaluator, error))? else {
        return Ok(Value::list([]));
    };
    let mut equations = Vec::new();
    for name in evaluator.in_order(names)?.kernels.clone() {
        // A name that has dropped out may be anything.
        let value = found
            .iter()
            .find(|pair| pair.0 == name)
            .map_or(Ok(Value::Int(0)), |pair| evaluator.value_of_constants(&pair.1, &[name]))?;
        equations
            .push(Value::equation(evaluator.kernel_value(name), evaluator.shortest_form(value)?));
    }
    Ok(Value::list(equations))
}
