//! Integrals, series, limits, closed sums and trigonometric simplification.

use std::cmp::Ordering;

use super::lists::flattened;
use super::{Builtin, signature};
use crate::algebra::{
    Arithmetic, Directives, Family, Functions, Integrals, Limit, Limits, Operators, Shape,
    Substitution, Summation, Taylor, Trigonometry, Truncation,
};
use crate::error::{Error, Result, bail};
use crate::eval::Evaluator;
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(int(f: Formula, x)[from, to]),
        summary: "An antiderivative, or the integral between two ends, which may be infinite. What cannot be integrated stays as it is, and takes your rules. A pole in the interval is an error.",
        example: "int(x*e^(2*x), x); int(1/(1 + x^2), x, 0, infinity);",
        run: |evaluator, arguments| {
            let (x, ends) = (unknown(evaluator, &arguments[1])?, ends(evaluator, arguments)?);
            evaluator.on_scalars(&arguments[0], &mut |evaluator, f| match ends {
                Some(ends) => evaluator.definite_integral(f, x, ends),
                None => evaluator.integral(f, x),
            })
        },
    },
    Builtin {
        signature: signature!(taylor(f: Formula, x, point, order: Integer, ...)),
        summary: "The series at the point, which may be `infinity`, through the given order. More triples may follow, and a list of variables bounds their total degree. It may have negative and fractional powers.",
        example: "taylor(sin x/x, x, 0, 4);",
        run: |evaluator, arguments| {
            let (triples, []) = arguments[1..].as_chunks() else {
                bail!(Argument, "each variable of a series needs a point and an order")
            };
            let truncations = triples
                .iter()
                .map(|triple| Truncation::read(evaluator, triple))
                .collect::<Result<Vec<_>>>()?;
            evaluator.rules.has_series = true;
            evaluator.on_scalars(&arguments[0], &mut |evaluator, f| {
                evaluator.final_taylor(f, &truncations)
            })
        },
    },
    Builtin {
        signature: signature!(taylortostandard(f)),
        summary: "f with each series as the plain sum of its terms.",
        example: "taylortostandard taylor(log x, x, 1, 2);",
        run: |evaluator, arguments| evaluator.standard_form(&arguments[0]),
    },
    Builtin {
        signature: signature!(taylorcombine(f: Formula)),
        summary: "One series for an expression in series, as far as they determine it.",
        example: "taylorcombine(1/taylor(e^x, x, 0, 2));",
        run: |evaluator, arguments| {
            evaluator.on_scalars(&arguments[0], &mut |evaluator, f| match &evaluator
                .held_truncations(f)?[..]
            {
                [] => Ok(f.clone()),
                truncations => evaluator.taylor(f, truncations),
            })
        },
    },
    Builtin {
        signature: signature!(taylorseriesp(f: Held)),
        summary: "Whether f is a series.",
        example: "taylorseriesp taylor(e^x, x, 0, 2);",
        run: |evaluator, arguments| {
            Ok(arguments[0]
                .as_kernel()
                .and_then(|kernel| Truncation::all_of(evaluator, kernel))
                .is_some()
                .into())
        },
    },
    Builtin {
        signature: signature!(limit(f: Formula, x, point)),
        summary: "The limit at the point, which may be infinite. It stays as it is if series do not find it, and it is an error if the two sides differ.",
        example: "limit((1 + 1/n)^n, n, infinity);",
        run: |evaluator, arguments| limit(evaluator, "limit", arguments, Ordering::Equal),
    },
    Builtin {
        signature: signature!(limit(f: Formula, x, point)).named("limit+"),
        summary: "The limit from above, typed `limit!+`.",
        example: "limit!+(x*log x, x, 0);",
        run: |evaluator, arguments| limit(evaluator, "limit+", arguments, Ordering::Greater),
    },
    Builtin {
        signature: signature!(limit(f: Formula, x, point)).named("limit-"),
        summary: "The limit from below, typed `limit!-`.",
        example: "limit!-(1/x, x, 0);",
        run: |evaluator, arguments| limit(evaluator, "limit-", arguments, Ordering::Less),
    },
    Builtin {
        signature: signature!(sum(f: Formula, k)[from, to]),
        summary: "The sum over k, in closed form for a polynomial times exponentials. Without ends it runs up to k.",
        example: "sum(k^2, k, 1, n); sum(k/2^k, k, 0, infinity);",
        run: |evaluator, arguments| {
            let (k, ends) = (unknown(evaluator, &arguments[1])?, ends(evaluator, arguments)?);
            evaluator.on_scalars(&arguments[0], &mut |evaluator, f| evaluator.sum_over(f, k, ends))
        },
    },
    Builtin {
        signature: signature!(prod(f: Formula, k, from, to)),
        summary: "The product over k, in factorials where its factors are k plus an integer.",
        example: "prod(2*k, k, 1, n);",
        run: |evaluator, arguments| {
            let k = unknown(evaluator, &arguments[1])?;
            evaluator.product_over(&arguments[0], k, [&arguments[2], &arguments[3]])
        },
    },
    Builtin {
        signature: signature!(trigsimp(f: Formula)[directive, ...]),
        summary: "Rewrites trigonometric and hyperbolic functions. The directives are `expand` (the default), `combine` or `compact`; `sin` or `cos`, and `sinh` or `cosh`, for the powers that stay; `trig`, `hyp` or `expon` for the kind of function; `tan` or `keepalltrig` for tangents; and an angle such as `x/2` to write the others in.",
        example: "trigsimp(cos(2*x), cos); trigsimp(sin x*cos y, combine);",
        run: trigsimp,
    },
];

fn unknown(evaluator: &Evaluator, value: &Value) -> Result<marden_poly::Var> {
    let variable = super::roots::coefficients::unknown(evaluator, value)?;
    if evaluator.is_constant_kernel(variable) {
        Err(Error::mismatch(value, "a variable"))
    } else {
        Ok(variable)
    }
}

fn ends<'a>(evaluator: &Evaluator, arguments: &'a [Value]) -> Result<Option<[&'a Value; 2]>> {
    let [_, _, from, to] = arguments else { return Ok(None) };
    evaluator.scalar(from).and(evaluator.scalar(to)).map(|_| Some([from, to]))
}

fn limit(
    evaluator: &mut Evaluator,
    name: &str,
    arguments: &[Value],
    side: Ordering,
) -> Result<Value> {
    let (x, point) = (unknown(evaluator, &arguments[1])?, &arguments[2]);
    evaluator.on_scalars(&arguments[0], &mut |evaluator, f| match if side.is_eq() {
        evaluator.two_sided_limit(f, x, point)?
    } else {
        evaluator.one_sided_limit(f, x, point, side)?
    } {
        Some(Limit::Finite(value)) => Ok(value),
        Some(Limit::Infinite(sign)) if !sign.is_zero() => {
            let infinity = evaluator.name("infinity");
            evaluator.multiply(&sign, &infinity)
        }
        _ => evaluator.inert(name, &[f.clone(), arguments[1].clone(), point.clone()]),
    })
}

fn trigsimp(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let (mut directives, mut units) = (Directives::default(), Vec::new());
    for directive in flattened(&arguments[1..])? {
        match evaluator.as_name(directive).unwrap_or_default() {
            "expand" => directives.shape = Shape::Expanded,
            "combine" => directives.shape = Shape::Combined,
            "compact" => directives.shape = Shape::Compact,
            name @ ("sin" | "cos") => {
                directives.keeps_cosines[Family::Circular as usize] = name == "cos"
            }
            name @ ("sinh" | "cosh") => {
                directives.keeps_cosines[Family::Hyperbolic as usize] = name == "cosh"
            }
            "trig" => directives.functions = Some(Functions::Of(Family::Circular)),
            "hyp" => directives.functions = Some(Functions::Of(Family::Hyperbolic)),
            "expon" => directives.functions = Some(Functions::Exponentials),
            "tan" | "tanh" | "keepalltrig" => directives.has_tangents = true,
            "" if directive.is_scalar() && !evaluator.is_constant(directive) => {
                units.push(directive.clone())
            }
            _ => {
                return Err(Error::mismatch(directive, "a directive")
                    .with_help("`help trigsimp` lists them"));
            }
        }
    }
    directives.units = &units;
    evaluator
        .on_scalars(&arguments[0], &mut |evaluator, f| evaluator.trigonometric_form(f, directives))
}
