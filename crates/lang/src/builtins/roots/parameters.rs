//! Root counts and stability as parameters vary.

use std::cmp::Ordering;

use marden_poly::Var;
use marden_roots::parameters::stability_conditions;

use super::region::Named;
use super::table::{Shown, table};
use super::{coefficients, located, region, system};
use crate::algebra::{AbsoluteValues, Normalizing, Reals};
use crate::builtins::{Builtin, signature};
use crate::error::Result;
use crate::eval::Evaluator;
use crate::value::Value;
use marden_roots::Region;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(root_count_table(p: System, x, y)[region]),
        summary: "The counts of `root_count` for every real value of the parameter y, as rows {from, to, inside, on, outside}. Open intervals alternate with points, where from = to. The counts are `undefined` where p is zero or has a pole.",
        example: "root_count_table(x^3 - x^2 + y, x, y);",
        run: |evaluator, arguments| table(evaluator, arguments, Shown::Counts),
    },
    Builtin {
        signature: signature!(stable_range(p: System, x, y)[region]),
        summary: "The rows of `root_count_table` in which every root is inside, as {from, to}. For `sector`, `rectangle`, `all_of`, `closed` and `marginal` they are the longest open intervals, and {c, c} for each point left over. If p has exp(-y*x), they are the stable delays above 0.",
        example: "stable_range(s^3 + 6*s^2 + 11*s + 6 + k, s, k, left_half_plane);",
        run: |evaluator, arguments| table(evaluator, arguments, Shown::StableRange),
    },
    Builtin {
        signature: signature!(stability_conditions(p: System, x)[region]),
        summary: "Polynomials in the parameters that are all positive exactly when every root is inside the region, wherever the leading coefficient is not zero. {} means always, and {-1} never.",
        example: "stability_conditions(x^2 + a*x + b, x);",
        run: conditions,
    },
    Builtin {
        signature: signature!(schur_factors(p, x)),
        summary: "For each Schur constant of p, what `factorize` would give, found without expanding the constant. A zero constant is {{0, 1}}.",
        example: "schur_factors(p0 + p1*x + p2*x^2, x);",
        run: super::factors::schur_factors,
    },
];

fn conditions(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let variable = coefficients::unknown(evaluator, &arguments[1])?;
    let region = region::region_for(evaluator, variable, arguments.get(2))?;
    conditions_in(evaluator, &arguments[0], variable, &region).map(Value::list)
}

pub(super) fn conditions_in(
    evaluator: &mut Evaluator,
    system: &Value,
    variable: Var,
    region: &Named,
) -> Result<Vec<Value>> {
    let expression = system::polynomial(evaluator, system, variable, &region.area)?;
    let polynomial = located::with_variable(evaluator, &expression, variable)?.into_parts().0;
    let is_free = |kernel: Var| kernel != variable && !evaluator.is_constant_kernel(kernel);
    let has_parameters = match system {
        // An entry may decide a marginal case, and not show in the polynomial.
        Value::Matrix(_) if !region.area.is_open() => {
            evaluator.kernels.within(system)?.into_iter().any(is_free)
        }
        _ => polynomial.variables().into_iter().any(is_free),
    };
    if !has_parameters {
        let judged = if region.area.is_open() { polynomial.into() } else { system.clone() };
        let is_stable = system::verdict(evaluator, &judged, variable, &region.area)?.is_stable;
        return Ok(Vec::from_iter((!is_stable).then_some(Value::Int(-1))));
    }
    if !region.area.is_open() {
        return Err(marden_roots::Error::NotOpen.into());
    }
    let mut all = Vec::new();
    for face in region.area.faces() {
        let charted = region::charted(evaluator, &expression, variable, face)?;
        for condition in conditions_in_face(evaluator, &charted, variable, &face.region)? {
            match condition {
                Value::Int(-1) => return Ok(vec![condition]),
                _ if all.contains(&condition) => {}
                _ => all.push(condition),
            }
        }
    }
    Ok(all)
}

fn conditions_in_face(
    evaluator: &mut Evaluator,
    charted: &Value,
    variable: Var,
    region: &Region,
) -> Result<Vec<Value>> {
    let polynomial = coefficients::polynomial_of(evaluator, charted, variable)?.into_parts().0;
    let (mut is_real, mut sometimes_real) = (true, Vec::new());
    for kernel in polynomial.variables().into_iter().filter(|&kernel| kernel != variable) {
        if !evaluator.is_real_kernel(kernel, Reals::Names)? {
            is_real &= evaluator.is_real_kernel(kernel, Reals::WhereDefined)?;
            sometimes_real.push(kernel);
        }
    }
    // Conditions that show `sqrt(k)` are not real for a negative `k`, and so claim nothing there.
    if is_real {
        let found = conditions_with(evaluator, charted, variable, region, Reals::WhereDefined)?;
        let shown = evaluator.kernels.within(&Value::list(found.iter().cloned()))?;
        if sometimes_real.iter().all(|kernel| shown.contains(kernel)) {
            return Ok(found);
        }
    }
    conditions_with(evaluator, charted, variable, region, Reals::Names)
}

fn conditions_with(
    evaluator: &mut Evaluator,
    polynomial: &Value,
    variable: Var,
    region: &Region,
    reals: Reals,
) -> Result<Vec<Value>> {
    let numerator = coefficients::polynomial_of(evaluator, polynomial, variable)?.into_parts().0;
    let p = coefficients::real_expansion(evaluator, &numerator.into(), variable, reals)?;
    let mut conditions = Vec::new();
    for condition in stability_conditions(&p.coefficients, region)? {
        // Constants were taken as parameters, so a condition may turn out to be a number.
        let condition = evaluator
            .normal(condition)
            .and_then(|condition| evaluator.with_unit_circles(&condition))?;
        let sign = if evaluator.vanishes(&condition)? {
            Some(Ordering::Equal)
        } else {
            evaluator.sign(&condition)?
        };
        match sign {
            Some(Ordering::Greater) => {}
            Some(_) => return Ok(vec![Value::Int(-1)]),
            None if conditions.contains(&condition) => {}
            None => conditions.push(condition),
        }
    }
    Ok(conditions)
}
