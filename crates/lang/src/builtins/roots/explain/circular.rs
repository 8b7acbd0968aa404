//! The table of the thesis's part A, chapter 2.

use marden_poly::{Poly, RationalFunction, Univariate};
use marden_roots::Polynomial;
use marden_roots::methods::circular::{Transformation, trace};

use super::Page;
use crate::error::Result;

/// A polynomial in `c` of higher degree is only described. The thesis prints one of degree 24.
const HIGHEST_SHOWN_DEGREE: usize = 64;

pub(super) fn write(page: &mut Page<'_>, polynomial: &Polynomial) -> Result<()> {
    let trace = trace(polynomial)?;
    page.normalized(&trace.normalized)?;
    let mut name = "pu";
    if let Some(part) = &trace.self_reciprocal {
        page.say("The gcd of pu and its reciprocal, and the reciprocal of that gcd's derivative:");
        page.polynomial("ru", part.factor.coefficients())?;
        page.polynomial("rdru", part.cohn_transform.coefficients())?;
        if let Some(transformation) = &part.transformation {
            transformed(page, "rdru", transformation)?;
        }
        page.say("The quotient of pu by ru:");
        name = "qu";
        page.polynomial(name, trace.regular.factor.coefficients())?;
    }
    let constants = &trace.regular.constants;
    if !constants.is_empty() {
        page.scaling(trace.regular.scaling);
        page.say(format!("The Schur constants of {name}:"));
        constants
            .iter()
            .zip(1..)
            .for_each(|(constant, k)| page.equals(format!("gamma({k})"), constant));
    }
    if let Some(transformation) = &trace.regular.transformation {
        if constants.len() > 1 {
            page.say(format!(
                "The last is zero, so the count goes on from iterate {}:",
                constants.len() - 1
            ));
            name = "po";
            page.polynomial(name, transformation.of.coefficients())?;
        }
        transformed(page, name, transformation)?;
    }
    page.counts(trace.counts, Some(trace.normalized.rational_counts));
    Ok(())
}

fn transformed(page: &mut Page<'_>, name: &str, transformation: &Transformation) -> Result<()> {
    let x = page.evaluator.linear(&page.evaluator.kernel_value(page.variable))?;
    let c = if x == "c" { "t" } else { "c" };
    page.say(format!(
        "The Schur constants of {name}({c}*{x}), with {name} made monic; each without its roots at 1\nand moved from 1 to 0; and Cauchy's lower bound on the roots of that:"
    ));
    for (bound, k) in transformation.bounds.iter().zip(1..) {
        in_c(page, &format!("gamma({k})({c})"), &bound.constant, &bound.denominator, c)?;
        in_c(page, &format!("zeta({k})({c})"), &bound.shifted, &bound.denominator, c)?;
        page.equals(format!("c0({k})"), &bound.bound);
    }
    page.say(format!("The least bound, and {name} with (1 - c0)*{x} in place of {x}:"));
    page.equals("c0", &transformation.margin);
    page.polynomial(format!("{name}_c"), &transformation.transform)?;
    page.scaling(transformation.scaling);
    page.say(format!(
        "The Schur constants of {name}_c, which show {} of its roots inside:",
        transformation.inside
    ));
    transformation
        .constants
        .iter()
        .zip(1..)
        .for_each(|(constant, k)| page.equals(format!("gamma({k})"), constant));
    Ok(())
}

fn in_c(
    page: &mut Page<'_>,
    name: &str,
    numerator: &Univariate,
    denominator: &rug::Integer,
    c: &str,
) -> Result<()> {
    if let Some(degree) = numerator.degree().filter(|&degree| degree > HIGHEST_SHOWN_DEGREE) {
        page.equals(name, format!("a polynomial of degree {degree}, too long to show"));
        return Ok(());
    }
    let c = page.evaluator.name(c);
    let fraction = RationalFunction::new(
        numerator.to_poly(page.evaluator.variable(&c)?)?,
        Poly::constant(denominator),
    )?;
    page.formula(name, &fraction.into())
}
