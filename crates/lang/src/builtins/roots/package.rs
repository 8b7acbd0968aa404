//! Roots under the names of REDUCE's package roots.

use std::cmp::Ordering;

use marden_poly::Var;
use marden_roots::{RealAlgebraic, Ring};
use rug::Rational;

use super::finding::{self, decimal_value};
use super::located::{self, Located, X};
use crate::algebra::{Arithmetic, Comparison, ConstantValues, Operators};
use crate::builtins::{Builtin, signature, solve, system};
use crate::error::{Error, Result};
use crate::eval::Evaluator;
use crate::value::Value;

pub(in crate::builtins) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(realroots(p: System)[from][to]),
        summary: "The real roots in ascending order, repeated by multiplicity. They may be confined by `positive`, by `negative`, or by two ends, which are included unless written `exclude end`.",
        example: "realroots(x^3 - 2*x, exclude 0, infinity);",
        run: |evaluator, arguments| {
            if let [system @ Value::List(_)] = arguments {
                let solutions = solve::in_decimals(evaluator, system, digits(evaluator))?;
                let is_real = |solution: &&Value| {
                    evaluator
                        .kernels
                        .within(solution)
                        .is_ok_and(|kernels| !kernels.contains(&crate::kernel::I))
                };
                return Ok(Value::list(solutions.elements().into_iter().filter(is_real).cloned()));
            }
            let (roots, variable) = within(evaluator, arguments)?;
            let repeated = roots
                .into_iter()
                .flat_map(|root| std::iter::repeat_n(root.decimal, root.multiplicity));
            Ok(Value::list(
                repeated.map(|root| Value::equation(evaluator.kernel_value(variable), root)),
            ))
        },
    },
    Builtin {
        signature: signature!(rlrootno(p: System)[from][to]),
        summary: "The number of distinct real roots, confined as for `realroots`.",
        example: "rlrootno(x^3 - x, positive);",
        run: count_real,
    },
    Builtin {
        signature: signature!(isolater(p: System)[from][to]),
        summary: "For each distinct real root, confined as for `realroots`, an interval {from, to} that holds it and no other.",
        example: "isolater(x^2 - 2);",
        run: isolater,
    },
    Builtin {
        signature: signature!(exclude(end: Exact)),
        summary: "An end of an interval of `realroots` that is not in it.",
        example: "rlrootno(x^2 - 1, exclude(-1), 1);",
        run: |evaluator, arguments| evaluator.inert("exclude", arguments),
    },
    Builtin {
        signature: signature!(nearestroot(p: System, point)),
        summary: "A list of the one root that is nearest to the point, as far as the digits of `rootacc` tell.",
        example: "nearestroot(x^3 - 8, i);",
        run: |evaluator, arguments| nearest(evaluator, &arguments[0], &arguments[1]),
    },
    Builtin {
        signature: signature!(firstroot(p: System)),
        summary: "`nearestroot(p, 0)`.",
        example: "firstroot(x^2 - 3*x + 2);",
        run: |evaluator, arguments| nearest(evaluator, &arguments[0], &Value::Int(0)),
    },
    Builtin {
        signature: signature!(rootacc(digits: Integer)),
        summary: "Sets the digits of the roots where a call does not give them. 0 only asks.",
        example: "rootacc 20$ realroots(x^2 - 2, positive);",
        run: |evaluator, arguments| {
            evaluator.settings.root_digits =
                system::digits(evaluator, &arguments[0])?.or(evaluator.settings.root_digits);
            Ok(digits(evaluator).into())
        },
    },
    Builtin {
        signature: signature!(multroot(digits: Integer, equations)),
        summary: "The solutions of a polynomial system, as `solve` gives them under `on rounded`. `roots` and `realroots` take such a list too.",
        example: "multroot(6, {x^2 = 2, y = x + 1});",
        run: |evaluator, arguments| {
            let digits = system::digits(evaluator, &arguments[0])?.unwrap_or(digits(evaluator));
            solve::in_decimals(evaluator, &arguments[1], digits)
        },
    },
    Builtin {
        signature: signature!(getroot(n: Integer, roots: Held)),
        summary: "The value of the n-th root of a list.",
        example: "getroot(2, realroots(x^2 - 4));",
        run: |evaluator, arguments| {
            evaluator.part(&arguments[1], &[arguments[0].clone(), Value::Int(2)])
        },
    },
    Builtin {
        signature: signature!(mkpoly(roots: Exact)),
        summary: "The polynomial with whole coefficients that has these roots.",
        example: "mkpoly {x = 1/2, x = -3};",
        run: |evaluator, arguments| {
            let product = solve::zeros(evaluator, &arguments[0])?
                .into_iter()
                .try_fold(Value::Int(1), |product, zero| {
                    evaluator.multiply(&product, &zero.into())
                })?;
            Ok(evaluator.scalar(&product)?.numerator().clone().into())
        },
    },
];

pub(super) fn digits(evaluator: &Evaluator) -> u32 {
    evaluator.settings.root_digits.unwrap_or(finding::DEFAULT_DIGITS)
}

struct RealRoot {
    decimal: Value,
    multiplicity: usize,
    /// Among all the distinct real roots, from 0.
    rank: usize,
}

fn all_real(evaluator: &Evaluator, polynomial: &Located) -> Result<Vec<RealRoot>> {
    let roots = match polynomial {
        Located::Rational(polynomial) => marden_roots::real_roots(polynomial, digits(evaluator))?,
        Located::WithConstants(poly) => {
            evaluator.defined_constants().real_roots(poly, X, digits(evaluator))?
        }
    };
    let root = |(rank, root): (usize, marden_roots::Root)| {
        Ok(RealRoot {
            decimal: decimal_value(evaluator, &root.value)?,
            multiplicity: root.multiplicity,
            rank,
        })
    };
    roots.into_iter().enumerate().map(root).collect()
}

/// The distinct real roots that the arguments `p[, from[, to]]` ask for, and the variable.
fn within(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<(Vec<RealRoot>, Var)> {
    let (polynomial, variable) = located::located_arguments(evaluator, &arguments[..1])?;
    let (mut roots, infinity) = (all_real(evaluator, &polynomial)?, evaluator.name("infinity"));
    let read = |end: &Value| match evaluator.as_call(end) {
        Some(("exclude", inner)) => (inner[0].clone(), false),
        _ => (end.clone(), true),
    };
    let mut ends =
        match (&arguments[1..], arguments.last().and_then(|last| evaluator.as_name(last))) {
            ([], _) => return Ok((roots, variable)),
            ([from @ .., _], Some("positive")) => [
                (from.first().map_or(Value::Int(0), |from| read(from).0), false),
                (infinity, false),
            ],
            ([to @ .., _], Some("negative")) => [
                ((-&*evaluator.scalar(&infinity)?).into(), false),
                (to.first().map_or(Value::Int(0), |to| read(to).0), false),
            ],
            ([from, to], _) => [read(from), read(to)],
            ([other, ..], _) => {
                return Err(Error::mismatch(other, "`positive`, `negative` or two ends"));
            }
        };
    if evaluator.compare(&ends[0].0, &ends[1].0)?.is_gt() {
        ends.reverse();
    }
    // The decimals cannot settle a root that is near an end, so each bound is searched for exactly.
    let expression = super::system::polynomial(
        evaluator,
        &arguments[0],
        variable,
        &marden_roots::Region::unit_disk().into(),
    )?;
    let real = match &polynomial {
        Located::Rational(numbers) if !numbers.is_real() => {
            numbers.parts().re.gcd(&numbers.parts().im)?.to_poly(variable)?.into()
        }
        _ => expression,
    };
    let mut bounds = [0; 2];
    for (bound, ((end, is_included), is_upper)) in
        bounds.iter_mut().zip(ends.into_iter().zip([false, true]))
    {
        let mut beyond = roots.len();
        while *bound < beyond {
            let middle = bound.midpoint(beyond);
            let exact = if evaluator.infinite_sign(&end) == 0 {
                evaluator.real_root(&real, variable, middle)?
            } else {
                Value::Int(0)
            };
            match evaluator.compare(&exact, &end)? {
                Ordering::Less => *bound = middle + 1,
                Ordering::Equal if is_included == is_upper => *bound = middle + 1,
                _ => beyond = middle,
            }
        }
    }
    roots.retain(|root| (bounds[0]..bounds[1]).contains(&root.rank));
    Ok((roots, variable))
}

fn count_real(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    // Without ends, no root needs its digits.
    if arguments.len() == 1
        && let (Located::Rational(numbers), _) = located::located_arguments(evaluator, arguments)?
        && numbers.is_real()
    {
        return Ok(RealAlgebraic::roots_of(&numbers.parts().re)?.len().into());
    }
    Ok(within(evaluator, arguments)?.0.len().into())
}

fn isolater(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let (wanted, variable) = within(evaluator, arguments)?;
    let Located::Rational(polynomial) = located::located(evaluator, &arguments[0], variable)?
    else {
        return Err(Error::mismatch(&arguments[0], "a polynomial with rational coefficients"));
    };
    let exact = marden_roots::RealAlgebraic::roots_of_factors(
        &polynomial.parts().re.gcd(&polynomial.parts().im)?,
    )?;
    let interval = |root: RealRoot| {
        let (from, to) = exact[root.rank].bounds();
        Value::list([from.clone().into(), to.clone().into()])
    };
    Ok(Value::list(wanted.into_iter().map(interval)))
}

fn nearest(evaluator: &mut Evaluator, polynomial: &Value, point: &Value) -> Result<Value> {
    let (polynomial, variable) =
        located::located_arguments(evaluator, std::slice::from_ref(polynomial))?;
    if !evaluator.is_constant(point) {
        return Err(Error::mismatch(point, "a number"));
    }
    let (point, mut best) =
        (evaluator.approximate(point, 4 * digits(evaluator) + 64)?, None::<(Rational, Value)>);
    for root in located::roots(evaluator, &polynomial, digits(evaluator))? {
        let mut offset = root.value.map(marden_roots::Decimal::to_rational);
        offset.decrease(&point)?;
        let distance = offset.norm()?;
        if best.as_ref().is_none_or(|best| distance <= best.0) {
            best = Some((distance, decimal_value(evaluator, &root.value)?));
        }
    }
    Ok(Value::list(best.map(|best| Value::equation(evaluator.kernel_value(variable), best.1))))
}
