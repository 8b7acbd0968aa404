//! The subresultant sequence, by Ducos, "Optimizations of the subresultant algorithm".

use crate::engine::Width;
use crate::{Poly, Result, Var};

/// The resultant of `a` and `b`, whose degree is positive and not higher. `None` as soon as the
/// estimated nanoseconds would pass the `budget`.
pub(crate) fn resultant(
    a: &Poly,
    b: &Poly,
    variable: Var,
    mut budget: f64,
) -> Result<Option<Poly>> {
    let mut affords = |a: &Poly, b: &Poly| {
        budget -= step_cost(a, b, variable);
        budget >= 0.0
    };
    if !affords(a, b) {
        return Ok(None);
    }
    let mut scale =
        b.leading_coefficient_in(variable).pow(a.degree(variable) - b.degree(variable))?;
    let (mut previous, mut current) = (b.clone(), a.pseudo_remainder(&-b, variable)?);
    while !current.is_zero() {
        // After a gap in the degrees, the regular subresultant is a multiple of the defective one.
        let (lead, mut regular) = (current.leading_coefficient_in(variable), current.clone());
        for _ in current.degree(variable) + 1..previous.degree(variable) {
            regular = regular.mul(&lead)?.cofactor(&scale)?;
        }
        if !regular.contains(variable) {
            return Ok(Some(regular));
        }
        if !affords(&previous, &current) {
            return Ok(None);
        }
        current = next(&previous, &current, &regular, &scale, variable)?;
        scale = regular.leading_coefficient_in(variable);
        previous = regular;
    }
    Ok(Some(current))
}

/// Some six products of a coefficient with a whole polynomial, for each degree that is removed.
fn step_cost(a: &Poly, b: &Poly, variable: Var) -> f64 {
    let (a_degree, b_degree) = (f64::from(a.degree(variable)), f64::from(b.degree(variable)));
    let product =
        5.0 + Width::for_products(a.height(), b.height(), 1).product_cost(a.height(), b.height());
    let products = a.len().max(b.len()) as f64 * b.len() as f64 / (b_degree + 1.0);
    (a_degree - b_degree + 1.0) * (2000.0 + 3.0 * products * product)
}

/// The subresultant after `current`, without the full swell of a pseudo-remainder.
fn next(
    previous: &Poly,
    current: &Poly,
    regular: &Poly,
    scale: &Poly,
    variable: Var,
) -> Result<Poly> {
    let (high, low) = (previous.degree(variable), current.degree(variable));
    let (lead, regular_lead) =
        (current.leading_coefficient_in(variable), regular.leading_coefficient_in(variable));
    let below = |poly: &Poly| poly.filter_terms(|term| term.degree(variable) < low);
    let x = Poly::variable(variable);

    // `reduced` is `regular_lead * x^power` modulo `current`.
    let mut reduced = -below(regular);
    let mut sum = below(previous).mul(&regular_lead)?;
    for power in low..high {
        if power > low {
            let shifted = reduced.mul(&x)?;
            let multiple = shifted.coefficient_in(variable, low).mul(current)?.cofactor(&lead)?;
            reduced = shifted - multiple;
        }
        sum = sum + previous.coefficient_in(variable, power).mul(&reduced)?;
    }
    let (shifted, sum) =
        (reduced.mul(&x)?, sum.cofactor(&previous.leading_coefficient_in(variable))?);
    let multiple = shifted.coefficient_in(variable, low).mul(&below(current))?;
    let next = ((below(&shifted) + sum).mul(&lead)? - multiple).cofactor(scale)?;
    Ok(if (high - low) % 2 == 0 { -next } else { next })
}
