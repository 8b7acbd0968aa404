//! The constructions of Paszkowski, Schwarz, Keizur and Stalley.

use marden_poly::{Poly, RationalFunction, Var};
use marden_roots::keizur::{self, Solution};
use marden_roots::{Complex, Homography, Ring, horner};
use rug::Integer;

use super::coefficients::{Expansion, Symbolic};
use super::located::Located;
use super::{coefficients, finding, located};
use crate::algebra::{Arithmetic, Comparison, Normalizing, at_gaussian_point};
use crate::builtins::{Builtin, signature};
use crate::error::{Error, Result, bail};
use crate::eval::Evaluator;
use crate::kernel::I;
use crate::value::{Matrix, Notation, Value};

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(homographic(p, x)[a1, a0, b1, b0]),
        summary: "The sum of p[k]*(a0 - b0*x)^k*(b1*x - a1)^(n - k), whose zeros are the images (a1*z + a0)/(b1*z + b0) of those of p. Without the four numbers the map is Paszkowski's (z + 1)/(z - 1).",
        example: "homographic(x^2 + a*x + b, x);",
        run: homographic,
    },
    Builtin {
        signature: signature!(horner(p, x, a)),
        summary: "The value of p at a by Horner's scheme, in its double-row form for a real p and a complex a.",
        example: "horner(x^3 - 2*x + 5, x, 1 + 2*i);",
        run: value_at,
    },
    Builtin {
        signature: signature!(horner_table(p, x, a)),
        summary: "The Taylor coefficients of p at a, from the value up, by the complete Horner scheme.",
        example: "horner_table(x^3 - 2*x + 5, x, a);",
        run: |evaluator, arguments| {
            let (p, shifted) = shifted(evaluator, arguments)?;
            Ok(Value::list(
                shifted
                    .iter()
                    .map(|c| coefficients::assemble_one(evaluator, c, &p.denominator))
                    .collect::<Result<Vec<_>>>()?,
            ))
        },
    },
    Builtin {
        signature: signature!(taylor_shift(p, x, a)),
        summary: "p with x + a in place of x.",
        example: "taylor_shift(x^3 - 2*x + 5, x, 2);",
        run: |evaluator, arguments| {
            let (p, shifted) = shifted(evaluator, arguments)?;
            coefficients::assemble(evaluator, &shifted, p.variable, &p.denominator)
        },
    },
    Builtin {
        signature: signature!(quadratic_divide(f, x, p, q)),
        summary: "{quotient, remainder} of f by x^2 + p*x + q, by the double-row Horner scheme.",
        example: "quadratic_divide(x^4 + 1, x, p, q);",
        run: |evaluator, arguments| {
            let f = expansion(evaluator, arguments)?;
            let [p, q] = [2, 3].map(|k| free_of(evaluator, &arguments[k], f.variable));
            let (quotient, remainder) = horner::divide_by_quadratic(&f.numerators(), &p?, &q?)?;
            pair(evaluator, [&quotient, &remainder], f.variable, &f.denominator)
        },
    },
    Builtin {
        signature: signature!(sylvester(f, g, x)),
        summary: "The Sylvester matrix of f and g, with the rows of f first. Its determinant is their resultant.",
        example: "sylvester(a*x^2 + b*x + c, 2*a*x + b, x);",
        run: sylvester,
    },
    Builtin {
        signature: signature!(keizur_split(f, y, h, q)),
        summary: "{P, R}, where P*(y - h) + R is the remainder of f by (y - h)^2 + q.",
        example: "keizur_split(y^4 + y + 1, y, h, q);",
        run: |evaluator, arguments| {
            let f = expansion(evaluator, arguments)?;
            let (h, q) = (
                free_of(evaluator, &arguments[2], f.variable)?,
                free_of(evaluator, &arguments[3], f.variable)?,
            );
            let mut parts = Vec::new();
            for part in keizur::split(&f.numerators(), &h)? {
                parts.push(coefficients::assemble_one(
                    evaluator,
                    &horner::simple(&part, &q)?,
                    &f.denominator,
                )?);
            }
            Ok(Value::list(parts))
        },
    },
    Builtin {
        signature: signature!(keizur_eliminant(f, y, h)),
        summary: "The resultant in q of the R and P of `keizur_split`. Its roots in h are the means of the pairs of roots of f.",
        example: "keizur_eliminant(y^4 + y + 1, y, h);",
        run: eliminant,
    },
    Builtin {
        signature: signature!(comroot(f: System, y)[digits: Integer]),
        summary: "One complex root of f by Keizur's construction. It is exact if f has a Gaussian-rational root, and otherwise a decimal as from `roots`.",
        example: "comroot(y^4 + y + 1, y);",
        run: |evaluator, arguments| {
            let (f, digits) = (
                located::located_arguments(evaluator, arguments)?.0,
                finding::digits(arguments.get(2))?,
            );
            let solution = match &f {
                Located::Rational(f) => keizur::complex_root(f, digits)?,
                other => {
                    let root = located::roots(evaluator, other, digits)?.pop();
                    Solution::Approximate(
                        root.ok_or(marden_roots::Error::ConstantPolynomial)?.value,
                    )
                }
            };
            match solution {
                Solution::Exact(root) => {
                    evaluator.complex_number(&root.re, &root.im, Notation::Exact)
                }
                Solution::Approximate(root) => finding::decimal_value(evaluator, &root),
            }
        },
    },
    Builtin {
        signature: signature!(stalley_reduce(p, y, parameters, v, u)),
        summary: "{q, {u1 = ..., ...}, v = ...}: an equation q in v and the fewest new parameters, such that p/q is free of y. The new parameters and v/y are products of powers of the old parameters.",
        example: "stalley_reduce(a*y^2 + b*y + c, y, {a, b, c}, v, u);",
        run: super::stalley::power_type,
    },
    Builtin {
        signature: signature!(stalley_exponential(terms, parameters, y, v, u)),
        summary: "The same for a sum of terms {coefficient, {base1, ..., basem}, exponent of y}, in which each base is raised to its parameter. The bases must meet Stalley's condition (13).",
        example: "stalley_exponential({{1, {5, 1}, 0}, {2, {60, 2}, 1}, {-1, {2205, 7}, 2}}, {w, z}, y, v, u);",
        run: super::stalley::exponential_type,
    },
];

/// The polynomial of the arguments `p, x`.
fn expansion(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Expansion> {
    coefficients::expansion(
        evaluator,
        &arguments[0],
        coefficients::unknown(evaluator, &arguments[1])?,
    )
}

fn free_of(evaluator: &Evaluator, value: &Value, variable: Var) -> Result<Symbolic> {
    if evaluator.kernels.within(value)?.contains(&variable) {
        return Err(Error::mismatch(
            value,
            &format!(
                "an expression free of {}",
                evaluator.quoted(&evaluator.kernel_value(variable))
            ),
        ));
    }
    coefficients::symbolic(evaluator, value)
}

fn pair(
    evaluator: &mut Evaluator,
    parts: [&[Symbolic]; 2],
    variable: Var,
    denominator: &Poly,
) -> Result<Value> {
    Ok(Value::list([
        coefficients::assemble(evaluator, parts[0], variable, denominator)?,
        coefficients::assemble(evaluator, parts[1], variable, denominator)?,
    ]))
}

fn value_at(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let x = coefficients::unknown(evaluator, &arguments[1])?;
    let p = coefficients::polynomial_of(evaluator, &arguments[0], x)?;
    if let Some(point) = arguments[2].as_fraction()
        && p.denominator().as_constant().is_some()
        && let Some(value) = at_gaussian_point(p.numerator(), x, &point)?
    {
        return evaluator.normal(value.div(&p.into_parts().1.into())?);
    }
    let p = coefficients::expanded(evaluator, &p, x)?;
    let (coefficients, point) = (p.numerators(), coefficients::symbolic(evaluator, &arguments[2])?);
    let value = if !point.is_real() && coefficients.iter().all(Complex::is_real) {
        horner::double_row(&coefficients.into_iter().map(|c| c.re).collect::<Vec<_>>(), &point)?
    } else {
        horner::simple(&coefficients, &point)?
    };
    coefficients::assemble_one(evaluator, &value, &p.denominator)
}

/// The coefficients and the point, if all are Gaussian integers, which take far less time.
fn gaussian_integers(
    p: &Expansion,
    point: &Symbolic,
) -> Option<(Vec<Complex<Integer>>, Complex<Integer>)> {
    let whole = |re: &Poly, im: &Poly| {
        Some(Complex { re: re.as_constant()?.to_integer(), im: im.as_constant()?.to_integer() })
    };
    let is_whole = point.re.denominator().is_one() && point.im.denominator().is_one();
    let point = whole(point.re.numerator(), point.im.numerator()).filter(|_| is_whole)?;
    Some((p.coefficients.iter().map(|c| whole(&c.re, &c.im)).collect::<Option<_>>()?, point))
}

fn symbolic(number: &Complex<Integer>) -> Symbolic {
    number.map(|part| Poly::constant(part).into())
}

fn shifted(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<(Expansion, Vec<Symbolic>)> {
    let p = expansion(evaluator, arguments)?;
    let point = coefficients::symbolic(evaluator, &arguments[2])?;
    let shifted = match gaussian_integers(&p, &point) {
        Some((whole, point)) => horner::complete(&whole, &point)?.iter().map(symbolic).collect(),
        None => horner::complete(&p.numerators(), &point)?,
    };
    Ok((p, shifted))
}

fn homographic(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let p = expansion(evaluator, arguments)?;
    let map = match &arguments[2..] {
        [a1, a0, b1, b0] => {
            // Only the language knows that sqrt(2)^2 is 2.
            let products = [evaluator.multiply(a1, b0)?, evaluator.multiply(a0, b1)?];
            if evaluator.equal(&products[0], &products[1])? {
                return Err(marden_roots::Error::SingularHomography.into());
            }
            let [a1, a0, b1, b0] =
                [a1, a0, b1, b0].map(|value| free_of(evaluator, value, p.variable));
            Homography::new(a1?, a0?, b1?, b0?)?
        }
        _ => Homography::paszkowski(),
    };
    coefficients::assemble(evaluator, &map.transform(&p.numerators())?, p.variable, &p.denominator)
}

fn sylvester(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let variable = coefficients::unknown(evaluator, &arguments[2])?;
    let mut coefficients = |value: &Value| {
        let p = coefficients::expansion(evaluator, value, variable)?;
        if p.coefficients[p.degree()].vanishes() {
            bail!(Undefined, "the zero polynomial has no Sylvester matrix");
        }
        let entry = |c: &Complex<Poly>| {
            evaluator.normal(RationalFunction::new(c.join(I)?, p.denominator.clone())?)
        };
        p.coefficients.iter().rev().map(entry).collect::<Result<Vec<_>>>()
    };
    let (f, g) = (coefficients(&arguments[0])?, coefficients(&arguments[1])?);
    let size = f.len() + g.len() - 2;
    if size == 0 {
        bail!(Undefined, "two constants have no Sylvester matrix");
    }
    let entry = |row: usize, column: usize| {
        let (own, offset) = row.checked_sub(g.len() - 1).map_or((&f, row), |offset| (&g, offset));
        let place = column.checked_sub(offset);
        Ok(place.and_then(|place| own.get(place)).cloned().unwrap_or(Value::Int(0)))
    };
    Ok(Matrix::build(size, size, entry)?.into())
}

fn eliminant(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let f = expansion(evaluator, arguments)?;
    let h = coefficients::unknown(evaluator, &arguments[2])?;
    coefficients::distinct(evaluator, &[f.variable, h])?;
    if f.degree() == 0 {
        return Err(marden_roots::Error::ConstantPolynomial.into());
    }
    let coefficients =
        f.coefficients.iter().map(|c| c.join(I)).collect::<marden_roots::Result<Vec<_>>>()?;
    // The coefficients are free of y, which can therefore stand for q.
    let eliminant = keizur::eliminant(&coefficients, h, f.variable)?;
    evaluator.normal(RationalFunction::new(eliminant, f.denominator.pow(f.degree() as u32 - 1)?)?)
}
