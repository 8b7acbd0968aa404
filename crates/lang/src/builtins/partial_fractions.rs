//! Partial fractions.

use marden_poly::{Poly, RationalFunction};
use rug::Integer;

use super::{Builtin, signature};
use crate::algebra::{Factors, Normalizing, residue_modulo};
use crate::error::{Result, bail};
use crate::eval::Evaluator;
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[Builtin {
    signature: signature!(pf(f, x)),
    summary: "The list of partial fractions: the polynomial part, then a fraction for each power of each factor of the denominator.",
    example: "pf(2/((x + 1)^2*(x + 2)), x);",
    run: partial_fractions,
}];

/// For each factor `q` of the denominator, takes off `a/q^m` with `a = f*q^m` modulo `q`, for
/// falling `m`. What remains at the end is a polynomial.
fn partial_fractions(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let variable = evaluator.variable(&arguments[1])?;
    let mut rest = evaluator.scalar(&arguments[0])?.into_owned();
    if evaluator.modulus.is_some()
        || evaluator.kernels.may_be_related(&rest.denominator().clone().into())
    {
        bail!(
            Unsupported,
            "`pf` needs a denominator with rational coefficients, or ones that are free names"
        );
    }
    let found = rest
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
    let mut fractions = Vec::new();
    for (factor, multiplicity) in
        factors.into_iter().filter(|(factor, _)| factor.contains(variable))
    {
        let start = fractions.len();
        for exponent in (1..=multiplicity.to_u32().unwrap_or(1)).rev() {
            let power = RationalFunction::from(factor.pow(exponent)?);
            let Some(numerator) = residue_modulo(&rest.mul(&power)?, &factor, variable)? else {
                continue;
            };
            let fraction = numerator.div(&power)?;
            rest = rest.sub(&fraction)?;
            fractions.insert(start, fraction);
        }
    }
    let parts = std::iter::once(rest).chain(fractions).filter(|part| !part.is_zero());
    Ok(Value::List(parts.map(|part| evaluator.normal(part)).collect::<Result<_>>()?))
}
