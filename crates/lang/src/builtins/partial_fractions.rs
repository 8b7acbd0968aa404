//! Partial fractions.

use marden_poly::{Poly, RationalFunction};
use rug::Integer;

use super::{Builtin, signature};
use crate::algebra::{Factors, Normalizing};
use crate::error::{Result, bail};
use crate::eval::Evaluator;
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[Builtin {
    signature: signature!(pf(f, x)),
    summary: "The list of partial fractions: the polynomial part, then a fraction for each power of each factor of the denominator.",
    example: "pf(2/((x + 1)^2*(x + 2)), x);",
    run: partial_fractions,
}];

fn partial_fractions(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let variable = evaluator.variable(&arguments[1])?;
    let whole = evaluator.scalar(&arguments[0])?.into_owned();
    if evaluator.modulus.is_some()
        || evaluator.kernels.may_be_related(&whole.denominator().clone().into())
    {
        bail!(
            Unsupported,
            "`pf` needs a denominator with rational coefficients, or ones that are free names"
        );
    }
    let found = whole
        .denominator()
        .factor()?
        .factors
        .into_iter()
        .map(|(factor, multiplicity)| (factor, Integer::from(multiplicity)));
    let factors = evaluator
        .arranged(Factors { unit: RationalFunction::one(), factors: found.collect() })?
        .factors;
    // Factors that look coprime and square-free may not be, where constants hide a zero.
    let radical = factors.iter().try_fold(Poly::one(), |all, next| all.mul(&next.0))?;
    if evaluator.may_hide_zero(&radical)
        && (evaluator.hides_leading_zero(&radical, variable)?
            || radical.contains(variable)
                && evaluator.poly_vanishes(&radical.discriminant(variable)?)?)
    {
        bail!(
            Unsupported,
            "`pf` cannot split this denominator, whose constants hide a repeated or missing root"
        );
    }
    let narrow = |(factor, multiplicity): (Poly, Integer)| (factor, multiplicity.to_u32_wrapping());
    let parts =
        whole.partial_fractions(&factors.into_iter().map(narrow).collect::<Vec<_>>(), variable)?;
    Ok(Value::List(parts.into_iter().map(|part| evaluator.normal(part)).collect::<Result<_>>()?))
}
