//! Root counts and stability as parameters vary.

use std::cmp::Ordering;

use marden_poly::Var;
use marden_roots::parameters::stability_conditions;

use super::region::Named;
use super::table::{Shown, table};
use crate::Session;
use crate::algebra::Reals;
use crate::builtins::{Builtin, signature};
use crate::error::Result;
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(root_count_table(p: System, x, y)[region]),
        summary: "The counts of `root_count` for every real value of the parameter y, as rows {from, to, inside, on, outside}. Open intervals alternate with points, where from = to. The counts are `undefined` where p is zero or has a pole.",
        example: "root_count_table(x^3 - x^2 + y, x, y);",
        run: |session, arguments| table(session, arguments, Shown::Counts),
    },
    Builtin {
        signature: signature!(stable_range(p: System, x, y)[region]),
        summary: "The rows of `root_count_table` in which every root is inside, as {from, to}.",
        example: "stable_range(s^3 + 6*s^2 + 11*s + 6 + k, s, k, left_half_plane);",
        run: |session, arguments| table(session, arguments, Shown::StableRange),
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

fn conditions(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let variable = session.unknown(&arguments[1])?;
    let region = session.region_for(variable, arguments.get(2))?;
    let charted = session.charted(&arguments[0], variable, &region)?;
    let polynomial = session.with_variable(&charted, variable)?.into_parts().0;
    let parameters = || polynomial.variables().into_iter().filter(|&kernel| kernel != variable);
    if parameters().all(|kernel| session.is_constant_kernel(kernel)) {
        let is_stable = session.count(&arguments[0], variable, &region)?.is_stable();
        return Ok(Value::list((!is_stable).then_some(Value::Int(-1))));
    }
    let (mut is_real, mut sometimes_real) = (true, Vec::new());
    for kernel in parameters() {
        if !session.is_real_kernel(kernel, Reals::Names)? {
            is_real &= session.is_real_kernel(kernel, Reals::WhereDefined)?;
            sometimes_real.push(kernel);
        }
    }
    // Conditions that show `sqrt(k)` are not real for a negative `k`, and so claim nothing there.
    if is_real {
        let found = conditions_with(session, &charted, variable, &region, Reals::WhereDefined)?;
        let shown = session.kernels.within(&found)?;
        if sometimes_real.iter().all(|kernel| shown.contains(kernel)) {
            return Ok(found);
        }
    }
    conditions_with(session, &charted, variable, &region, Reals::Names)
}

fn conditions_with(
    session: &mut Session,
    polynomial: &Value,
    variable: Var,
    region: &Named,
    reals: Reals,
) -> Result<Value> {
    let numerator = session.polynomial_of(polynomial, variable)?.into_parts().0;
    let p = session.real_expansion(&numerator.into(), variable, reals)?;
    let mut conditions = Vec::new();
    for condition in stability_conditions(&p.coefficients, &region.region)? {
        // Constants were taken as parameters, so a condition may turn out to be a number.
        let condition = session
            .normal(condition)
            .and_then(|condition| session.with_unit_circles(&condition))?;
        let sign = if session.vanishes(&condition)? {
            Some(Ordering::Equal)
        } else {
            session.sign(&condition)?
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
