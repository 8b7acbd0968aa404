//! The picture of a condition on two names.

use std::path::Path;

use marden_conditions::Condition;
use marden_plot::Slice;
use marden_poly::{RationalFunction, Var};
use marden_roots::constants::Constants;
use rug::Rational;

use super::translate::translated;
use super::worded;
use crate::builtins::roots::coefficients;
use crate::builtins::roots::plot::{DRAWN_DIGITS, TITLE_LENGTH, check_name, range};
use crate::error::Result;
use crate::eval::Evaluator;
use crate::host::Picture;
use crate::value::Value;

pub(super) fn plot_condition(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let ((a, across), (b, up)) =
        (range(evaluator, &arguments[1])?, range(evaluator, &arguments[2])?);
    let path = Path::new(evaluator.text(&arguments[3])?);
    check_name(path)?;
    coefficients::distinct(evaluator, &[a, b])?;
    let condition = translated(evaluator, &arguments[0])?;
    let found = slices(&condition, [a, b], &up.rows(), &mut evaluator.defined_constants().clone());
    let (rows, special) = found.map_err(|error| worded(evaluator, error))?;
    let text = Some(evaluator.linear(&arguments[0])?).filter(|text| text.len() <= TITLE_LENGTH);
    let svg = marden_plot::set(
        &[across, up],
        &rows,
        &special,
        &format!("Where {}", text.as_deref().unwrap_or("the condition holds")),
    );
    evaluator.draw(&Picture { path, svg: &svg })?;
    Ok(Value::Nothing)
}

/// The slices at the given values of `b`, and at those where the set changes its form.
type Slices = (Vec<Slice>, Vec<(Rational, Slice)>);

fn slices(
    condition: &Condition,
    [a, b]: [Var; 2],
    values: &[Rational],
    constants: &mut Constants,
) -> marden_conditions::Result<Slices> {
    let near = |value: &RationalFunction, constants: &mut Constants| {
        constants.to_decimal(value, DRAWN_DIGITS).map(|near| near.to_rational())
    };
    let slice =
        |value: &RationalFunction, constants: &mut Constants| -> marden_conditions::Result<Slice> {
            let cells = condition.at(b, value, constants)?.ranges(a, constants)?;
            Ok(Slice {
                points: cells
                    .points
                    .iter()
                    .map(|point| near(point, constants))
                    .collect::<marden_roots::Result<_>>()?,
                holds: cells.values,
            })
        };
    let rows = marden_poly::parallel::map(values, |value| {
        slice(&value.clone().into(), &mut constants.clone())
    })?;
    let mut special = Vec::new();
    for value in condition.critical_values([b, a], constants)? {
        let height = near(&value, constants)?;
        if values.iter().any(|row| *row <= height) && values.iter().any(|row| *row >= height) {
            special.push((height, slice(&value, constants)?));
        }
    }
    Ok((rows, special))
}
