//! The single steps of the thesis, unscaled and for any coefficients.

use marden_poly::{Poly, RationalFunction, limit};
use marden_roots::methods::circular;
use marden_roots::{Complex, Ring, schur};
use rug::Rational;

use super::coefficients::{Expansion, Symbolic};
use super::located::Located;
use super::{coefficients, located};
use crate::algebra::{Formulas, Powers, Reals};
use crate::builtins::{Builtin, signature};
use crate::error::{Result, bail};
use crate::eval::Evaluator;
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(recip(p, k: Integer)[x]),
        summary: "The reciprocal of p at the amplitude k: x^k times the conjugate of p at 1/x. Names are real, and the variable is x unless it is given.",
        example: "recip(3*x^2 + i*x + 1, 3);",
        run: |evaluator, arguments| {
            let p = at_amplitude(evaluator, arguments)?;
            coefficients::assemble(
                evaluator,
                &schur::reciprocal(&p.numerators()),
                p.variable,
                &p.denominator,
            )
        },
    },
    Builtin {
        signature: signature!(schur(p, k: Integer)[x]),
        summary: "The Schur transform of p at the amplitude k: conj(p(0))*p - conj(q(0))*q, where q is recip(p, k).",
        example: "schur(p0 + p1*x + p2*x^2, 2);",
        run: |evaluator, arguments| {
            let p = at_amplitude(evaluator, arguments)?;
            transform(evaluator, &p)
        },
    },
    Builtin {
        signature: signature!(gamk(p)[x]),
        summary: "The constant term of p. That of the k-th Schur iterate is the k-th Schur constant.",
        example: "gamk(schur(p0 + p1*x + p2*x^2, 2));",
        run: |evaluator, arguments| {
            let variable = coefficients::variable_or_x(evaluator, arguments.get(1))?;
            constant_term(evaluator, &arguments[0], variable)
        },
    },
    Builtin {
        signature: signature!(schur_iterates(p, x)),
        summary: "The list of the Schur iterates of p, unscaled. Their coefficients double in length at each step.",
        example: "schur_iterates(x^3 - x^2 + x + 2, x);",
        run: |evaluator, arguments| Ok(Value::list(iterates(evaluator, arguments)?)),
    },
    Builtin {
        signature: signature!(schur_constants(p, x)),
        summary: "The list of the Schur constants of p, unscaled. `schur_factors` reaches far higher degrees.",
        example: "schur_constants(x^4 + 2, x);",
        run: |evaluator, arguments| {
            let (iterates, variable) =
                (iterates(evaluator, arguments)?, coefficients::unknown(evaluator, &arguments[1])?);
            Ok(Value::list(
                iterates
                    .iter()
                    .map(|iterate| constant_term(evaluator, iterate, variable))
                    .collect::<Result<Vec<_>>>()?,
            ))
        },
    },
    Builtin {
        signature: signature!(marden_transform(p: System, x)),
        summary: "Marden's transform of a polynomial whose first Schur constant is zero, but not its first iterate. It has as many roots inside and on the unit circle, and a first constant that is not zero.",
        example: "marden_transform(x^3 - 9*x + 1, x);",
        run: marden_transform,
    },
    Builtin {
        signature: signature!(cohn_transform(p, x)),
        summary: "The reciprocal of the derivative. For a self-reciprocal p it has as many roots inside the unit circle.",
        example: "cohn_transform(x^4 + 4*x^3 + 7*x^2 + 4*x + 1, x);",
        run: |evaluator, arguments| {
            let p = coefficients::real_arguments(evaluator, arguments)?;
            coefficients::assemble(
                evaluator,
                &schur::cohn_transform(&p.numerators())?,
                p.variable,
                &p.denominator,
            )
        },
    },
    Builtin {
        signature: signature!(circular_bounds(p: System, x)),
        summary: "The numbers c0(k) of the circular transformation: the k-th Schur constant of p(c*x) is not zero for 0 < |c - 1| <= c0(k).",
        example: "circular_bounds(x^3 - 9*x + 1, x);",
        run: |evaluator, arguments| {
            let polynomial = located::located_arguments(evaluator, arguments)?.0;
            let bounds = circular::bounds(&located::rational_only(
                polynomial,
                "the circular transformation",
            )?)?;
            Ok(Value::list(bounds.into_iter().map(|bound| bound.bound.into())))
        },
    },
];

/// The polynomial of the arguments `p, k[, x]`, with `k + 1` coefficients.
fn at_amplitude(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Expansion> {
    let (amplitude, variable) = (
        evaluator.natural(&arguments[1])?,
        coefficients::variable_or_x(evaluator, arguments.get(2))?,
    );
    let mut p =
        coefficients::real_expansion(evaluator, &arguments[0], variable, Reals::WhereDefined)?;
    if amplitude < p.degree() {
        bail!(
            Argument,
            "the amplitude {amplitude} is below the polynomial's degree, {}",
            p.degree()
        );
    }
    limit::reserve(4.0 * amplitude as f64 * size_of::<Symbolic>() as f64)?;
    p.coefficients.resize(amplitude + 1, Complex::default());
    Ok(p)
}

fn transform(evaluator: &mut Evaluator, p: &Expansion) -> Result<Value> {
    let image: Vec<Symbolic> =
        schur::transform(&p.coefficients)?.into_iter().map(|c| Complex::new(c.re, c.im)).collect();
    coefficients::assemble(evaluator, &image, p.variable, &p.denominator.pow(2)?)
}

fn constant_term(
    evaluator: &mut Evaluator,
    value: &Value,
    variable: marden_poly::Var,
) -> Result<Value> {
    let mut p = coefficients::expansion(evaluator, value, variable)?;
    let constant = p.coefficients.swap_remove(0);
    coefficients::assemble_one(evaluator, &Complex::new(constant.re, constant.im), &p.denominator)
}

/// Each iterate goes through the language's simplification, which keeps radicals short.
fn iterates(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Vec<Value>> {
    let variable = coefficients::unknown(evaluator, &arguments[1])?;
    let mut p =
        coefficients::real_expansion(evaluator, &arguments[0], variable, Reals::WhereDefined)?;
    let mut iterates = Vec::new();
    for amplitude in (1..=p.degree()).rev() {
        p.coefficients.resize(amplitude + 1, Complex::default());
        let iterate = transform(evaluator, &p)?;
        p = coefficients::expansion(evaluator, &iterate, variable)?;
        iterates.push(iterate);
    }
    Ok(iterates)
}

fn marden_transform(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let p = coefficients::real_arguments(evaluator, arguments)?;
    let Located::Rational(polynomial) = located::located(evaluator, &arguments[0], p.variable)?
    else {
        return marden_transform_with_constants(evaluator, &p);
    };
    let gap = schur::marden_gap(polynomial.coefficients())?;
    let direction = gap.direction.map(|part| Rational::from(part));
    // 2b/|b|, from the direction with its larger part made 1, whose norm has the shortest radical.
    let larger = direction.re.clone().abs().max(direction.im.clone().abs());
    let direction = direction.map(|part| Rational::from(part / &larger));
    let length = evaluator
        .rational_power(&(direction.norm()?.recip() * 4u32).into(), &Rational::from((1, 2)))?;
    let multiplier = coefficients::symbolic(evaluator, &length)?
        .times(&direction.map(|part| RationalFunction::from(part.clone())))?;
    let image = schur::marden_transform(&p.numerators(), gap.index, &multiplier)?;
    coefficients::assemble(evaluator, &image, p.variable, &Poly::pow(&p.denominator, 2)?)
}

/// The gap is found from the Schur transform's true degree, which its constants may hide.
fn marden_transform_with_constants(evaluator: &mut Evaluator, p: &Expansion) -> Result<Value> {
    if p.degree() == 0 {
        return Err(marden_roots::Error::ConstantPolynomial.into());
    }
    let image = transform(evaluator, p)?;
    let constant = constant_term(evaluator, &image, p.variable)?;
    match (evaluator.vanishes(&constant)?, evaluator.vanishes(&image)?) {
        (false, _) => return Err(marden_roots::Error::NotSingular.into()),
        (_, true) => return Err(marden_roots::Error::SelfReciprocal.into()),
        _ => {}
    }
    let image = coefficients::expansion(evaluator, &image, p.variable)?;
    let (first, last) = (&p.coefficients[0], &p.coefficients[p.degree()]);
    let direction = image.coefficients[image.degree()].times(first)?.times(&last.conjugate())?;
    let direction = coefficients::assemble_one(
        evaluator,
        &Complex::new(direction.re, direction.im),
        &image.denominator,
    )?;
    let multiplier = evaluator.formula("2*b/abs(b)", &[("b", &direction)])?;
    let result = schur::marden_transform(
        &p.numerators(),
        p.degree() - image.degree(),
        &coefficients::symbolic(evaluator, &multiplier)?,
    )?;
    coefficients::assemble(evaluator, &result, p.variable, &p.denominator.pow(2)?)
}
