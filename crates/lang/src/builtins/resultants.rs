//! Resultants and discriminants.

use marden_poly::RationalFunction;

use super::{Builtin, signature};
use crate::algebra::Normalizing;
use crate::error::{Result, bail};
use crate::eval::Evaluator;
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(resultant(p, q, x)),
        summary: "The determinant of Sylvester's matrix, which is zero when p and q share a root.",
        example: "resultant(x^2 + a, x^3 + b, x);",
        run: resultant,
    },
    Builtin {
        signature: signature!(discriminant(p, x)),
        summary: "The discriminant, which is zero when p has a multiple root.",
        example: "discriminant(a*x^2 + b*x + c, x);",
        run: discriminant,
    },
];

fn resultant(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let variable = evaluator.variable(&arguments[2])?;
    let (p, q) = (
        evaluator.polynomial_in(&arguments[0], variable)?,
        evaluator.polynomial_in(&arguments[1], variable)?,
    );
    evaluator.warn_of_hidden_variable(&arguments[..2], variable)?;
    let scale = p
        .denominator()
        .pow(q.numerator().degree(variable))?
        .mul(&q.denominator().pow(p.numerator().degree(variable))?)?;
    evaluator
        .normal(RationalFunction::new(p.numerator().resultant(q.numerator(), variable)?, scale)?)
}

fn discriminant(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let variable = evaluator.variable(&arguments[1])?;
    let p = evaluator.polynomial_in(&arguments[0], variable)?;
    evaluator.warn_of_hidden_variable(&arguments[..1], variable)?;
    let Some(excess) = p.numerator().degree(variable).checked_sub(1) else {
        bail!(
            Argument,
            "a discriminant needs degree 1 or more in {}",
            evaluator.quoted(&arguments[1])
        );
    };
    evaluator.normal(RationalFunction::new(
        p.numerator().discriminant(variable)?,
        p.denominator().pow(2 * excess)?,
    )?)
}
