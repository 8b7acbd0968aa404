//! Whether a polynomial has a zero on a box, by subdivision.
//!
//! With `v = (from + to*t)/(1 + t)` for each variable, the numerator's coefficients are those of
//! Bernstein's basis times positive numbers. The polynomial's values are among their weighted means,
//! and those at the corners are its values there.

use marden_poly::{Poly, RationalFunction, limit};
use rug::Rational;

use super::Range;
use crate::Result;

/// The work is given up after this many coefficients, which take about a second.
const MOST_COEFFICIENTS: f64 = 1e6;

/// Each box costs at least as much as this many.
const BOX_COST: f64 = 500.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Zeros {
    None,
    Some,
    Unknown,
}

pub(super) fn zeros(poly: &Poly, ranges: &[Range]) -> Result<Zeros> {
    if poly.is_zero() {
        return Ok(Zeros::Some);
    }
    let mut all = Zeros::None;
    for (factor, _) in poly.factor()?.factors {
        let own: Vec<Range> =
            ranges.iter().filter(|range| factor.contains(range.0)).cloned().collect();
        match if own.len() == factor.variables().len() {
            of_factor(&factor, own)?
        } else {
            Zeros::Unknown
        } {
            Zeros::Some => return Ok(Zeros::Some),
            Zeros::Unknown => all = Zeros::Unknown,
            Zeros::None => {}
        }
    }
    Ok(all)
}

fn of_factor(poly: &Poly, ranges: Vec<Range>) -> Result<Zeros> {
    let size: f64 = ranges.iter().map(|range| f64::from(poly.degree(range.0) + 1)).product();
    let mut pending = std::collections::VecDeque::from([(ranges, 0)]);
    for _ in 0..(MOST_COEFFICIENTS / size.max(BOX_COST)) as usize {
        limit::poll()?;
        let Some((ranges, depth)) = pending.pop_front() else { return Ok(Zeros::None) };
        let image = on_orthant(poly, &ranges)?;
        let corners = image.filter_terms(|term| {
            term.powers()
                .all(|(variable, exponent)| exponent == 0 || exponent == poly.degree(variable))
        });
        if corners.len() < 1 << ranges.len() || !has_one_sign(&corners) {
            return Ok(Zeros::Some);
        }
        if !has_one_sign(&image) {
            let axis = depth % ranges.len();
            let middle = Rational::from(&ranges[axis].1[0] + &ranges[axis].1[1]) / 2u32;
            for end in 0..2 {
                let mut half = ranges.clone();
                half[axis].1[end].clone_from(&middle);
                pending.push_back((half, depth + 1));
            }
        }
    }
    Ok(Zeros::Unknown)
}

fn on_orthant(poly: &Poly, ranges: &[Range]) -> Result<Poly> {
    let mut image = poly.clone();
    for (variable, [from, to]) in ranges {
        let t = RationalFunction::from(Poly::variable(*variable));
        let value = t
            .mul(&to.clone().into())?
            .add(&from.clone().into())?
            .div(&t.add(&RationalFunction::one())?)?;
        image = RationalFunction::from(image).substitute(&[(*variable, value)])?.into_parts().0;
    }
    Ok(image)
}

fn has_one_sign(poly: &Poly) -> bool {
    poly.terms()
        .all(|term| term.coefficient().is_negative() == poly.leading_coefficient().is_negative())
}
