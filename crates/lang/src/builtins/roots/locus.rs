//! The root locus.

use std::path::Path;

use marden_plot::{Crossing, Locus};
use marden_poly::RationalFunction;
use marden_roots::Root;
use marden_roots::constants::Constants;
use marden_roots::system::Family;

use super::located::{X, Y};
use super::plot::{self, DRAWN_DIGITS};
use super::{coefficients, region, system};
use crate::algebra::{AbsoluteValues, ConstantValues};
use crate::error::{Result, bail};
use crate::eval::Evaluator;
use crate::host::Picture;
use crate::value::Value;

/// The roots are found some thousand times.
const HIGHEST_DEGREE: u32 = 200;

/// A path needs few digits, and a label fewer.
const PATH_DIGITS: u32 = 6;
const LABEL_DIGITS: u32 = 4;

/// An exact value that is longer gets a decimal for its label.
const LONGEST_LABEL: usize = 9;

/// There are none where the system is zero or has a pole.
fn roots_at(
    family: &Family,
    value: &RationalFunction,
    digits: u32,
    constants: &mut Constants,
) -> Result<Vec<Root>> {
    let found = family
        .characteristic()
        .substitute(&[(Y, value.clone())])
        .map_err(Into::into)
        .and_then(|at| constants.roots(at.numerator(), X, digits));
    match found {
        Err(
            marden_roots::Error::ZeroPolynomial
            | marden_roots::Error::Arithmetic(marden_poly::Error::DivisionByZero),
        ) => Ok(Vec::new()),
        found => Ok(found?),
    }
}

pub(super) fn plot_locus(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let variable = coefficients::unknown(evaluator, &arguments[1])?;
    let ((parameter, range), path) =
        (plot::range(evaluator, &arguments[2])?, Path::new(evaluator.text(&arguments[3])?));
    plot::check_name(path)?;
    let (unknowns, region) =
        ([variable, parameter], region::region_for(evaluator, variable, arguments.get(4))?);
    coefficients::distinct(evaluator, &unknowns)?;
    let family = system::family(evaluator, &arguments[0], &unknowns, &region.area)?;
    let degree = family.characteristic().numerator().degree(X);
    if degree > HIGHEST_DEGREE {
        bail!(Limit, "the degree {degree} is past the limit of {HIGHEST_DEGREE} for a root locus");
    }
    let table = family.table(Y, &region.area, &mut evaluator.defined_constants())?;
    let cell_of = |end: &rug::Rational| {
        table.cell_of(&end.clone().into(), &mut evaluator.defined_constants())
    };
    let (first, last) = (cell_of(&range.from)? / 2, cell_of(&range.to)?.div_ceil(2));
    let mut crossings = Vec::new();
    for k in first..last {
        let point = &table.points[k];
        let exact = evaluator
            .value_of_constants(point, &unknowns)
            .and_then(|value| evaluator.shortest_form(value))?;
        let exact = evaluator.linear(&exact)?;
        let constants = &mut evaluator.defined_constants();
        let label = if exact.len() <= LONGEST_LABEL {
            format!("= {exact}")
        } else {
            format!("\u{2248} {}", constants.to_decimal(point, LABEL_DIGITS)?)
        };
        let value = point.to_rational().map_or_else(
            || constants.to_decimal(point, DRAWN_DIGITS).map(|near| near.to_rational()),
            Ok,
        )?;
        let counts = table.values[2 * k + 1].map(|verdict| verdict.counts);
        let roots =
            counts.map_or(Ok(Vec::new()), |_| roots_at(&family, point, DRAWN_DIGITS, constants))?;
        crossings.push(Crossing { value, label, exact, roots, counts: counts.unwrap_or_default() });
    }
    let is_stable = (first..=last)
        .map(|k| table.values[2 * k].is_some_and(|verdict| verdict.is_stable))
        .collect();
    let title =
        format!("Root locus of {}", plot::title(evaluator, &arguments[0], degree as usize)?);
    let shapes = region::drawn_shapes(evaluator, &region)?;
    let roots_at = &mut |value: &rug::Rational| {
        roots_at(&family, &value.clone().into(), PATH_DIGITS, &mut evaluator.defined_constants())
    };
    let svg =
        Locus { range, crossings, is_stable }.draw(roots_at, &shapes, &title, &region.name)?;
    evaluator.draw(&Picture { path, svg: &svg })?;
    Ok(Value::Nothing)
}
