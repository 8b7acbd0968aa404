//! Conditions on several parameters: the language's face of `marden-conditions`.

mod angle;
mod answer;
mod plot;
pub(super) mod redlog;
mod translate;

use marden_poly::Var;

use self::translate::translated;
use super::roots::{coefficients, region, system, table};
use super::{Builtin, signature};
use crate::algebra::Substitution;
use crate::error::{Error, Result, fault};
use crate::eval::Evaluator;
use crate::value::{Connective, Value};

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(stable(p: System, x)[region]),
        summary: "The condition that every root of the system p is inside the region. Where the degree drops it speaks of the lower degree, and where p vanishes it is false.",
        example: "if stable(z^2 + 1/4, z) then yes else no;",
        run: stable,
    },
    Builtin {
        signature: signature!(every(binder: Condition, c: Condition, ...)),
        summary: "The condition that the last argument holds for all real values of the others. Each of those is a name, or {name, from, to} for a closed interval. A name that occurs only in sines, cosines and exp(i*...) is an angle.",
        example: "every({k, 1, 5}, stable(s^3 + 3*s^2 + 2*s + k, s, left_half_plane));",
        run: |evaluator, arguments| quantified(evaluator, Connective::Every, arguments),
    },
    Builtin {
        signature: signature!(some(binder: Condition, c: Condition, ...)),
        summary: "The condition that the last argument holds for some real values of the others, which are as for `every`.",
        example: "some(x, y, x^2 + y^2 = 1 and x*y >= 1/2);",
        run: |evaluator, arguments| quantified(evaluator, Connective::Some, arguments),
    },
    Builtin {
        signature: signature!(eliminate(c: Condition)),
        summary: "An equivalent condition in plain inequalities, which reads back as input.",
        example: "eliminate some(x, x^2 + p*x + q = 0);",
        run: answer::eliminate,
    },
    Builtin {
        signature: signature!(ranges(c: Condition, y)),
        summary: "Where a condition on one name holds: the longest open intervals {from, to}, and {c, c} for each point that is left over.",
        example: "ranges(every(x, x^2 + b*x + 1 >= 0), b);",
        run: |evaluator, arguments| {
            let y = coefficients::unknown(evaluator, &arguments[1])?;
            let condition = translated(evaluator, &arguments[0])?;
            let cells = condition.ranges(y, &mut evaluator.defined_constants());
            let cells = cells.map_err(|error| worded(evaluator, error))?;
            table::ranges(evaluator, &cells, y)
        },
    },
    Builtin {
        signature: signature!(witness(c: Condition)),
        summary: "Values {a = ..., b = ...} of the free names for which the condition holds, or {} if there are none. `witness(not c)` is a counter-example.",
        example: "witness stable(s^3 + v*s^2 + (w - 5*v - 13)*s + w, s, left_half_plane);",
        run: answer::witness,
    },
    Builtin {
        signature: signature!(plot_condition(c: Condition, "{a, from, to}", "{b, from, to}", file)),
        summary: "Draws the set where a condition on a and b holds in an SVG file, with its isolated points and curves.",
        example: "plot_condition(stable(z^2 + a*z + b, z, closed unit_disk), {a, -3, 3}, {b, -2, 2}, \"set.svg\");",
        run: plot::plot_condition,
    },
];

/// A new real name that prints as the given kernel does, and that nothing else can refer to.
fn private_name(evaluator: &mut Evaluator, like: Var) -> Result<Var> {
    let name = evaluator.linear(&evaluator.kernel_value(like))?;
    let symbol = evaluator.symbols.unlisted(&name);
    evaluator.symbols[symbol].real = true;
    Ok(evaluator.name_kernel(symbol))
}

/// A condition whose `names` are bound, so that no later assignment or `sub` reaches them. It is
/// decided at once if no name is left free.
fn binding(
    evaluator: &mut Evaluator,
    connective: Connective,
    operands: &[Value],
    names: &[Var],
) -> Result<Value> {
    let mut replacements = Vec::new();
    for &name in names {
        let private = private_name(evaluator, name)?;
        replacements.push((name, evaluator.kernel_value(private)));
    }
    let value = evaluator
        .substitute(&Value::condition(connective, operands.iter().cloned()), &replacements)?;
    if translate::free_names(evaluator, &value)?.is_empty() {
        decide(evaluator, &value).map(Value::from)
    } else {
        Ok(value)
    }
}

fn stable(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let variable = coefficients::unknown(evaluator, &arguments[1])?;
    let region = region::region_for(evaluator, variable, arguments.get(2))?;
    if let Value::Matrix(matrix) = &arguments[0]
        && let Some(verdict) = system::enclosed_verdict(evaluator, matrix, variable, &region.area)?
    {
        return Ok(verdict.is_stable.into());
    }
    // A slip is reported here, and not where the condition is used.
    system::symbolic(evaluator, &arguments[0], variable, &region.area)?;
    binding(evaluator, Connective::Stable, arguments, &[variable])
}

/// The name of a binder, and its ends if it has them.
fn binder<'a>(evaluator: &Evaluator, binder: &'a Value) -> Result<(Var, Option<[&'a Value; 2]>)> {
    let (name, ends) = match (binder, &binder.elements()[..]) {
        (Value::List(_), &[name, from, to]) => (name, Some([from, to])),
        (Value::List(_), _) => return Err(Error::mismatch(binder, "a name or {name, from, to}")),
        _ => (binder, None),
    };
    Ok((coefficients::unknown(evaluator, name)?, ends))
}

fn quantified(
    evaluator: &mut Evaluator,
    connective: Connective,
    arguments: &[Value],
) -> Result<Value> {
    let names = arguments[..arguments.len() - 1]
        .iter()
        .map(|value| Ok(binder(evaluator, value)?.0))
        .collect::<Result<Vec<_>>>()?;
    coefficients::distinct(evaluator, &names)?;
    translate::require_condition(&arguments[arguments.len() - 1])?;
    binding(evaluator, connective, arguments, &names)
}

/// The truth of a stability or a quantifier.
pub(super) fn decide(evaluator: &mut Evaluator, value: &Value) -> Result<bool> {
    let condition = translated(evaluator, value)?;
    let truth = condition.holds(&mut evaluator.defined_constants());
    truth.map_err(|error| worded(evaluator, error))
}

fn worded(evaluator: &Evaluator, error: marden_conditions::Error) -> Error {
    match error {
        marden_conditions::Error::Roots(error) => error.into(),
        marden_conditions::Error::FreeVariable(kernel) => {
            fault!(Argument, "the condition depends on {}, which has no value", evaluator.quoted(&evaluator.kernel_value(kernel)))
                .with_help("`every` or `some` binds a name, `sub` gives it a value, and `eliminate` takes any number of them")
        }
        other => fault!(Unsupported, "{other}"),
    }
}
