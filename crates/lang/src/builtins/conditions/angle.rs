//! A bound name that occurs only in sines, cosines and `exp(i*...)` of its rational multiples.

use marden_poly::{Poly, RationalFunction, Var};
use marden_roots::constants::Function;
use marden_syntax::Operator;
use rug::{Integer, Rational};

use super::private_name;
use crate::algebra::{Arithmetic, Comparison, Formulas, Powers, Substitution};
use crate::error::{Result, bail};
use crate::eval::Evaluator;
use crate::kernel::{E, I};
use crate::value::{Connective, Value};

/// The highest multiple of the common angle.
const HIGHEST_MULTIPLE: u32 = 1000;

/// A kernel, as a formula in the cosine `c` and the sine `s` of a multiple of the angle, and in the
/// rest `r` of its argument.
struct Wave {
    kernel: Var,
    multiple: Rational,
    rest: Value,
    formula: &'static str,
}

fn wave(evaluator: &Evaluator, kernel: Var, angle: Var) -> Result<Option<Wave>> {
    let (base, exponent) = evaluator.base_and_exponent(kernel, Rational::ONE)?;
    let (argument, unit, formula) = match evaluator.as_function(kernel) {
        Some((Function::Sin, argument)) => {
            (evaluator.scalar(argument)?.into_owned(), None, "s*cos(r) + c*sin(r)")
        }
        Some((Function::Cos, argument)) => {
            (evaluator.scalar(argument)?.into_owned(), None, "c*cos(r) - s*sin(r)")
        }
        Some((Function::Tan, argument)) => (
            evaluator.scalar(argument)?.into_owned(),
            None,
            "(s*cos(r) + c*sin(r))/(c*cos(r) - s*sin(r))",
        ),
        _ if base.as_kernel() == Some(E) => (exponent, Some(I), "(c + i*s)*exp(r)"),
        _ => return Ok(None),
    };
    let slope = argument.derivative(angle)?;
    let rest = Value::from(argument.sub(&slope.mul(&Poly::variable(angle).into())?)?);
    let multiple = slope
        .div(&unit.map_or_else(RationalFunction::one, |i| Poly::variable(i).into()))?
        .to_rational();
    let is_linear = !evaluator.kernels.within(&rest)?.contains(&angle);
    Ok(multiple.filter(|_| is_linear).map(|multiple| Wave { kernel, multiple, rest, formula }))
}

/// If the name is an angle in the body: new names for its cosine and its sine, and the body in those.
pub(super) fn on_circle(
    evaluator: &mut Evaluator,
    name: Var,
    ends: Option<[&Value; 2]>,
    body: &Value,
) -> Result<Option<([Var; 2], Value)>> {
    let (mut waves, kernels) = (Vec::new(), evaluator.kernels.within(body)?);
    for &kernel in kernels.iter().filter(|&&kernel| kernel != name) {
        if evaluator.kernels.within(&evaluator.kernel_value(kernel))?.contains(&name) {
            waves.extend(wave(evaluator, kernel, name)?);
        }
    }
    if waves.is_empty() {
        return Ok(None);
    }
    let parts = waves.iter().fold(Integer::from(1), |parts, wave| parts.lcm(wave.multiple.denom()));
    let circle = [private_name(evaluator, name)?, private_name(evaluator, name)?];
    let [cosine, sine] = circle.map(|name| evaluator.kernel_value(name));
    let (turn, mut replacements) =
        (evaluator.formula("c + i*s", &[("c", &cosine), ("s", &sine)])?, Vec::new());
    for Wave { kernel, multiple, rest, formula } in waves {
        let steps = (multiple * &parts).into_numer_denom().0;
        if *steps.as_abs() > HIGHEST_MULTIPLE {
            bail!(
                Limit,
                "a multiple of an angle is past the limit of {HIGHEST_MULTIPLE} times the least one"
            );
        }
        let power = evaluator.power(&turn, &steps.clone().abs().into())?;
        let [c, s] = ["repart(p)", if steps < 0 { "-impart(p)" } else { "impart(p)" }]
            .map(|part| evaluator.formula(part, &[("p", &power)]));
        replacements
            .push((kernel, evaluator.formula(formula, &[("c", &c?), ("s", &s?), ("r", &rest)])?));
    }
    let mut on_circle = evaluator.substitute(body, &replacements)?;
    if evaluator.kernels.within(&on_circle)?.contains(&name) {
        bail!(
            Unsupported,
            "{} is an angle, so it may occur only in `sin`, `cos` and `exp(i*...)` of its rational multiples",
            evaluator.quoted(&evaluator.kernel_value(name))
        );
    }
    if let Some([from, to]) = ends {
        on_circle = Value::condition(
            Connective::And,
            [on_arc(evaluator, [from, to], &parts.into(), [&cosine, &sine])?, on_circle],
        );
    }
    Ok(Some((circle, on_circle)))
}

/// That the point is within half the arc's length of its middle. The angle is `parts` times the point's.
fn on_arc(
    evaluator: &mut Evaluator,
    [from, to]: [&Value; 2],
    parts: &Value,
    [cosine, sine]: [&Value; 2],
) -> Result<Value> {
    if evaluator.compare(from, to)?.is_gt() {
        return Ok(false.into());
    }
    if !evaluator.is_constant(from) || !evaluator.is_constant(to) {
        return Ok(true.into());
    }
    let names = [("a", from), ("b", to), ("n", parts), ("c", cosine), ("s", sine)];
    let (length, period) = (evaluator.subtract(to, from)?, evaluator.formula("2*pi*n", &names)?);
    if evaluator.compare(&length, &period)?.is_ge() {
        return Ok(true.into());
    }
    let sides = ["c*cos((a + b)/(2*n)) + s*sin((a + b)/(2*n))", "cos((b - a)/(2*n))"]
        .map(|side| evaluator.formula(side, &names));
    Ok(Value::condition(
        Connective::Compare(Operator::AtLeast),
        sides.into_iter().collect::<Result<Vec<_>>>()?,
    ))
}
