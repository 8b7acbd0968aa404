//! Root counts and stability as parameters vary.

use std::cmp::Ordering;

use marden_poly::Var;
use marden_roots::parameters::stability_conditions;

use super::region::Named;
use super::table::{Shown, table};
use super::{coefficients, located, region};
use crate::algebra::{AbsoluteValues, Normalizing, Reals};
use crate::builtins::{Builtin, signature};
use crate::error::Result;
use crate::eval::Evaluator;
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(root_count_table(p: System, x, y)[region]),
        summary: "The counts of `root_count` for every real value of the parameter y, as rows {from, to, inside, on, outside}. Open intervals alternate with points, where from = to. The counts are `undefined` where p is zero or has a pole.",
        example: "root_count_table(x^3 - x^2 + y, x, y);",
        run: |evaluator, arguments| table(evaluator, arguments, Shown::Counts),
    },
    Builtin {
        signature: signature!(stable_range(p: System, x, y)[region]),
        summary: "The rows of `root_count_table` in which every root is inside, as {from, to}.",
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
    let charted = region::charted(evaluator, &arguments[0], variable, &region)?;
    let polynomial = located::with_variable(evaluator, &charted, variable)?.into_parts().0;
    let parameters = || polynomial.variables().into_iter().filter(|&kernel| kernel != variable);
    if parameters().all(|kernel| evaluator.is_constant_kernel(kernel)) {
        let is_stable = located::count(evaluator, &arguments[0], variable, &region)?.is_stable();
        return Ok(Value::list((!is_stable).then_some(Value::Int(-1))));
    }
    let (mut is_real, mut sometimes_real) = (true, Vec::new());
    for kernel in parameters() {
        if !evaluator.is_real_kernel(kernel, Reals::Names)? {
            is_real &= evaluator.is_real_kernel(kernel, Reals::WhereDefined)?;
            sometimes_real.push(kernel);
        }
    }
    // Conditions that show `sqrt(k)` are not real for a negative `k`, and so claim nothing there.
    if is_real {
        let found = conditions_with(evaluator, &charted, variable, &region, Reals::WhereDefined)?;
        let shown = evaluator.kernels.within(&found)?;
        if sometimes_real.iter().all(|kernel| shown.contains(kernel)) {
            return Ok(found);
        }
    }
    conditions_with(evaluator, &charted, variable, &region, Reals::Names)
}

fn conditions_with(
    evaluator: &mut Evaluator,
    polynomial: &Value,
    variable: Var,
    region: &Named,
    reals: Reals,
) -> Result<Value> {
    let numerator = coefficients::polynomial_of(evaluator, polynomial, variable)?.into_parts().0;
    let p = coefficients::real_expansion(evaluator, &numerator.into(), variable, reals)?;
    let mut conditions = Vec::new();
    for condition in stability_conditions(&p.coefficients, &region.region)? {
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
            Some(_) => return Ok(Value::list([Value::Int(-1)])),
            None if conditions.contains(&condition) => {}
            None => conditions.push(condition),
        }
    }
    Ok(Value::list(conditions))
}
