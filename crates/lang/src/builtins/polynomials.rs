//! Substitution, derivatives, and the parts of a polynomial.

use std::borrow::Cow;

use marden_poly::{Int, Poly, RationalFunction, Var, integer, modular};

use super::{Builtin, signature};
use crate::algebra::{
    Arithmetic, Derivatives, LinearAlgebra, Normalizing, Powers, Substitution, Taylor,
};
use crate::error::{Error, Result, bail};
use crate::eval::Evaluator;
use crate::switches::Switch;
use crate::value::{List, Matrix, Notation, Value};

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(sub(equation, ...)),
        summary: "The last argument, with the replacements that the equations or lists of equations before it give, all made at once.",
        example: "sub(x = y, y = 2, x^2 + y);",
        run: sub,
    },
    Builtin {
        signature: signature!(df(f, x)[n: Integer, ...]),
        summary: "The derivative of f. A number after a variable is its order, and more variables may follow.",
        example: "df(x^3*y^2, x, 2, y);",
        run: df,
    },
    Builtin {
        signature: signature!(deg(p, x)),
        summary: "The degree of p in x; 0 if x does not occur.",
        example: "deg(a*x^3 + x, x);",
        run: |evaluator, arguments| {
            let variable = evaluator.variable(&arguments[1])?;
            Ok(evaluator
                .polynomial_in(&arguments[0], variable)?
                .numerator()
                .degree(variable)
                .into())
        },
    },
    Builtin {
        signature: signature!(totaldeg(p, variables)),
        summary: "The total degree of p in one variable or a list of them.",
        example: "totaldeg(a*x^2 + b*x + c, {a, x});",
        run: total_degree,
    },
    Builtin {
        signature: signature!(lcof(p, x)),
        summary: "The coefficient of the highest power of x.",
        example: "lcof((a + 1)*x^3 + x, x);",
        run: |evaluator, arguments| {
            part(evaluator, arguments, |poly, variable| Ok(poly.leading_coefficient_in(variable)))
        },
    },
    Builtin {
        signature: signature!(lterm(p, x)),
        summary: "The terms with the highest power of x.",
        example: "lterm((a + 1)*x^3 + x, x);",
        run: |evaluator, arguments| {
            part(evaluator, arguments, |poly, variable| Ok(leading_terms(poly, variable, true)))
        },
    },
    Builtin {
        signature: signature!(lpower(p, x)),
        summary: "The highest power of x in p.",
        example: "lpower((a + 1)*x^3 + x, x);",
        run: |evaluator, arguments| {
            let variable = evaluator.variable(&arguments[1])?;
            let degree =
                evaluator.polynomial_in(&arguments[0], variable)?.numerator().degree(variable);
            Ok(Poly::monomial(1, [(variable, degree)])?.into())
        },
    },
    Builtin {
        signature: signature!(reduct(p, x)),
        summary: "p without the terms that have the highest power of x.",
        example: "reduct((a + 1)*x^3 + x, x);",
        run: |evaluator, arguments| {
            part(evaluator, arguments, |poly, variable| Ok(leading_terms(poly, variable, false)))
        },
    },
    Builtin {
        signature: signature!(coeff(p, x)[array]),
        summary: "The coefficients from the constant term up. With an array, stores them there and gives the degree. Sets `high_pow` and `low_pow`.",
        example: "coeff((x + y)^3, x);",
        run: coeff,
    },
    Builtin {
        signature: signature!(coeffn(p, x, n: Integer)),
        summary: "The coefficient of x^n.",
        example: "coeffn((1 + x)^10, x, 4);",
        run: |evaluator, arguments| {
            let exponent = evaluator.natural(&arguments[2])? as u32;
            part(evaluator, arguments, |poly, variable| Ok(poly.coefficient_in(variable, exponent)))
        },
    },
    Builtin {
        signature: signature!(mainvar(p)),
        summary: "The first of p's kernels in the internal order; 0 for a number.",
        example: "mainvar(y*b + x);",
        run: |evaluator, arguments| {
            let main = evaluator.main_kernel(evaluator.scalar(&arguments[0])?.numerator())?;
            Ok(main.map_or(Value::Int(0), |kernel| evaluator.kernel_value(kernel)))
        },
    },
    Builtin {
        signature: signature!(num(f)),
        summary: "The numerator.",
        example: "num(x/2 + 1/y);",
        run: |evaluator, arguments| {
            evaluator
                .on_scalars(&arguments[0], &mut |evaluator, value| side(evaluator, value, true))
        },
    },
    Builtin {
        signature: signature!(den(f)),
        summary: "The denominator.",
        example: "den(x/2 + 1/y);",
        run: |evaluator, arguments| {
            evaluator
                .on_scalars(&arguments[0], &mut |evaluator, value| side(evaluator, value, false))
        },
    },
    Builtin {
        signature: signature!(interpol(values, x, points)),
        summary: "The polynomial in x of least degree that takes the values at the points.",
        example: "interpol({1, 4, 9}, x, {1, 2, 3});",
        run: interpolate,
    },
    Builtin {
        signature: signature!(decompose(p)),
        summary: "p as a composition: the outermost polynomial, then an equation for each new variable.",
        example: "decompose(x^6 + 6*x^4 + x^3 + 9*x^2 + 3*x - 5);",
        run: super::decompose::decompose,
    },
];

fn sub(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let Some((target, equations)) = arguments.split_last() else { return Ok(Value::Nothing) };
    let mut replacements = Vec::new();
    for next in super::lists::flattened(equations)? {
        match next {
            Value::Equation(equation) => {
                replacements.push((evaluator.variable(&equation.left)?, equation.right.clone()))
            }

            _ => return Err(Error::mismatch(next, "an equation or a list of equations")),
        }
    }
    evaluator.substitute(target, &replacements)
}

fn df(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let orders = evaluator.derivative_orders(&arguments[1..])?;
    evaluator.on_scalars(&arguments[0], &mut |evaluator, value| {
        let mut value = value.clone();
        for variable in
            orders.iter().flat_map(|&(variable, order)| std::iter::repeat_n(variable, order))
        {
            evaluator.guard.tick()?;
            if value.is_zero() {
                break;
            }
            value = evaluator.derivative(&value, variable)?;
        }
        Ok(value)
    })
}

fn total_degree(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let named = if let Value::List(_) = &arguments[1] {
        arguments[1].elements()
    } else {
        vec![&arguments[1]]
    };
    let variables =
        named.into_iter().map(|name| evaluator.variable(name)).collect::<Result<Vec<_>>>()?;
    let degree = |term: marden_poly::Term| {
        term.powers()
            .filter(|power| variables.contains(&power.0))
            .map(|power| power.1 as usize)
            .sum::<usize>()
    };
    Ok(evaluator.scalar(&arguments[0])?.numerator().terms().map(degree).max().unwrap_or(0).into())
}

fn leading_terms(poly: &Poly, variable: Var, kept: bool) -> Poly {
    let degree = poly.degree(variable);
    poly.filter_terms(|term| (term.degree(variable) == degree) == kept)
}

/// A piece of the numerator, over the denominator.
fn over(numerator: Poly, whole: &RationalFunction, notation: Notation) -> Result<Value> {
    Ok(Value::fraction(RationalFunction::new(numerator, whole.denominator().clone())?, notation))
}

/// The arguments `p, x`. A series counts as the sum of its terms.
fn in_variable<'a>(
    evaluator: &mut Evaluator,
    arguments: &'a [Value],
) -> Result<(Cow<'a, RationalFunction>, Var)> {
    let variable = evaluator.variable(&arguments[1])?;
    if !evaluator.rules.has_series {
        return Ok((evaluator.polynomial_in(&arguments[0], variable)?, variable));
    }
    let terms = evaluator.standard_form(&arguments[0])?;
    Ok((Cow::Owned(evaluator.polynomial_in(&terms, variable)?.into_owned()), variable))
}

fn part(
    evaluator: &mut Evaluator,
    arguments: &[Value],
    select: impl Fn(&Poly, Var) -> Result<Poly>,
) -> Result<Value> {
    let (whole, variable) = in_variable(evaluator, arguments)?;
    over(select(whole.numerator(), variable)?, &whole, arguments[0].notation())
}

fn coeff(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let (whole, variable) = in_variable(evaluator, arguments)?;
    let (above, notation) = (whole.numerator(), arguments[0].notation());
    let sparse: Vec<(u32, Value)> = match whole.denominator().as_constant() {
        Some(below) if above.variables() == [variable] => {
            let number = |number: &Int| match notation {
                Notation::Exact if below.is_one() => number.into(),
                _ => Value::number((number.to_integer(), below.to_integer()).into(), notation),
            };
            above.terms().map(|term| (term.degree(variable), number(term.coefficient()))).collect()
        }
        _ => (above.coefficients_in(variable).into_iter())
            .map(|(exponent, part)| Ok((exponent, over(part, &whole, notation)?)))
            .collect::<Result<_>>()?,
    };
    let [highest, lowest] =
        [sparse.first(), sparse.last()].map(|term| term.map_or(0, |term| term.0));
    List::reserve(highest as usize)?;
    let mut coefficients = vec![Value::Int(0); highest as usize + 1];
    for (exponent, coefficient) in sparse {
        coefficients[exponent as usize] = coefficient;
    }
    for (name, exponent) in
        [("high_pow", highest), ("hipow*", highest), ("low_pow", lowest), ("lowpow*", lowest)]
    {
        evaluator.set_global(name, exponent.into());
    }
    match arguments.get(2) {
        Some(array) => evaluator.fill_array(array, coefficients).map(|()| highest.into()),
        None => Ok(Value::list(coefficients)),
    }
}

/// Where fractions are coefficients, the denominator is monic.
fn side(evaluator: &mut Evaluator, value: &Value, is_numerator: bool) -> Result<Value> {
    let fraction = evaluator.scalar(value)?;
    if fraction.denominator().is_one() {
        return Ok(if is_numerator { value.clone() } else { Value::Int(1) });
    }
    let leading = evaluator.leading_number(fraction.denominator())?;
    let is_field = evaluator.settings[Switch::Rational] || evaluator.settings[Switch::Rounded];
    let unit = if is_field {
        Poly::constant(leading)
    } else {
        Poly::constant(if leading.is_negative() { -1 } else { 1 })
    };
    let side = if is_numerator { fraction.numerator() } else { fraction.denominator() };
    Ok(Value::fraction(
        RationalFunction::new(side.clone(), unit)?,
        evaluator.notation_after(&[value]),
    ))
}

/// The interpolating polynomial, under a prime modulus and for distinct whole numbers.
fn through_residues(
    evaluator: &Evaluator,
    points: &[&Value],
    values: &[Value],
    x: &Value,
) -> Result<Option<Poly>> {
    let Some((prime, x)) = evaluator.modulus.as_ref().zip(x.as_kernel()) else { return Ok(None) };
    let pairs =
        points.iter().zip(values).map(|(point, value)| point.as_integer().zip(value.as_integer()));
    match pairs.collect::<Option<Vec<_>>>() {
        Some(pairs) if integer::is_prime(prime)? => Ok(modular::interpolate(&pairs, x, prime)?),
        _ => Ok(None),
    }
}

/// Newton's divided differences.
/// At points such as Chebyshev's, by the inverse of Vandermonde's matrix, unless two are equal.
fn through_angles(
    evaluator: &mut Evaluator,
    points: &[&Value],
    values: &[Value],
    x: &Value,
) -> Result<Option<Value>> {
    /// Divided differences are short up to here.
    const FEW_POINTS: usize = 5;
    let (count, points) = (points.len(), Vec::from_iter(points.iter().copied().cloned()));
    if count <= FEW_POINTS || !evaluator.has_many_angles(&points)? {
        return Ok(None);
    }
    let powers = Matrix::build(count, count, |row, column| match column {
        0 => Ok(Value::Int(1)),
        _ => evaluator.power(&points[row], &column.into()),
    })?;
    let determinant = evaluator.determinant(&powers)?;
    if evaluator.vanishes(&determinant)? {
        return Ok(None);
    }
    let column = Matrix::build(count, 1, |row, _| Ok(values[row].clone()))?;
    let coefficients = if evaluator.has_many_angles(&[&points, values].concat())? {
        evaluator.solve(&powers, &column)?
    } else {
        evaluator
            .inverse(&powers)
            .and_then(|inverse| evaluator.matrix_product(&inverse, &column))?
    };
    let mut descending = coefficients.entries().iter().rev();
    let poly = descending.try_fold(Value::Int(0), |higher, coefficient| {
        evaluator.multiply(&higher, x).and_then(|product| evaluator.add(&product, coefficient))
    });
    poly.map(Some)
}

fn interpolate(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let mut differences: Vec<_> = evaluator.list(&arguments[0])?.iter().cloned().collect();
    let points: Vec<_> = evaluator.list(&arguments[2])?.iter().collect();
    if differences.len() != points.len() || points.is_empty() {
        bail!(
            Argument,
            "expected as many values as points, and at least one, but found {} and {}",
            differences.len(),
            points.len()
        );
    }
    if let Some(poly) = through_residues(evaluator, &points, &differences, &arguments[1])? {
        return evaluator.normal(poly);
    }
    if let Some(poly) = through_angles(evaluator, &points, &differences, &arguments[1])? {
        return Ok(poly);
    }
    for gap in 1..points.len() {
        for index in (gap..points.len()).rev() {
            evaluator.guard.tick()?;
            let run = evaluator.subtract(points[index], points[index - gap])?;
            if evaluator.vanishes(&run)? {
                bail!(Argument, "the point {} is given twice", evaluator.quoted(points[index]));
            }
            let rise = evaluator.subtract(&differences[index], &differences[index - 1])?;
            differences[index] = evaluator.divide(&rise, &run)?;
        }
    }
    differences.iter().zip(points).try_rfold(Value::Int(0), |inner, (difference, point)| {
        let factor = evaluator.subtract(&arguments[1], point)?;
        let product = evaluator.multiply(&inner, &factor)?;
        evaluator.add(&product, difference)
    })
}
