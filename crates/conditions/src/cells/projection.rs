//! Lazard's projection: leading and trailing coefficients, discriminants and resultants.

use std::cmp::Ordering;

use marden_poly::{Poly, Var, parallel};

use crate::Result;
use crate::condition::is_plainly_positive;

/// The level of an irreducible polynomial, and its index there.
pub(super) type Place = (usize, usize);

/// A polynomial, as the sign of its content and the places and exponents of its factors.
#[derive(Clone, Debug)]
pub(super) struct Product {
    pub(super) sign: Ordering,
    pub(super) factors: Vec<(Place, u32)>,
}

/// Distinct irreducible polynomials, each at the level of its last variable.
pub(super) struct Projection {
    pub(super) variables: Vec<Var>,
    pub(super) levels: Vec<Vec<Poly>>,
}

impl Projection {
    pub(super) fn new(variables: Vec<Var>) -> Self {
        Self { levels: vec![Vec::new(); variables.len()], variables }
    }

    /// Files the factors of a polynomial.
    pub(super) fn add(&mut self, poly: &Poly) -> Result<Product> {
        if poly.is_zero() {
            return Ok(Product { sign: Ordering::Equal, factors: Vec::new() });
        }
        let factorization = poly.factor()?;
        let sign =
            if factorization.content.is_negative() { Ordering::Less } else { Ordering::Greater };
        let factors =
            factorization.factors.into_iter().filter(|(factor, _)| !is_plainly_positive(factor));
        Ok(Product {
            sign,
            factors: factors.map(|(factor, exponent)| (self.file(factor), exponent)).collect(),
        })
    }

    fn file(&mut self, factor: Poly) -> Place {
        let level = self
            .variables
            .iter()
            .rposition(|&variable| factor.contains(variable))
            .expect("every variable has a level");
        let known = &mut self.levels[level];
        let index = known.iter().position(|other| *other == factor).unwrap_or_else(|| {
            known.push(factor);
            known.len() - 1
        });
        (level, index)
    }

    /// Projects each level onto those below it. The first `fixed` variables have one value each, so
    /// their space needs no cutting.
    pub(super) fn complete(&mut self, fixed: usize) -> Result<()> {
        for level in (fixed + 1..self.levels.len()).rev() {
            let (y, polys) = (self.variables[level], self.levels[level].clone());
            let pairs = (0..polys.len()).flat_map(|a| (0..=a).map(move |b| (a, b)));
            let projected = parallel::map(pairs, |(a, b)| {
                let poly = &polys[a];
                let own = match poly.degree(y) {
                    _ if a != b => vec![poly.resultant(&polys[b], y)?],
                    1 => coefficients(poly, y),
                    _ => [coefficients(poly, y), vec![poly.discriminant(y)?]].concat(),
                };
                own.iter()
                    .filter(|poly| !poly.is_zero())
                    .map(|poly| Ok(poly.factor()?.factors))
                    .collect::<Result<Vec<_>>>()
            })?;
            for (factor, _) in projected
                .into_iter()
                .flatten()
                .flatten()
                .filter(|(factor, _)| !is_plainly_positive(factor))
            {
                self.file(factor);
            }
        }
        Ok(())
    }
}

/// The leading coefficient, and the trailing one unless no point can make the polynomial vanish.
fn coefficients(poly: &Poly, y: Var) -> Vec<Poly> {
    let may_vanish =
        poly.coefficients_in(y).iter().all(|(_, coefficient)| coefficient.as_constant().is_none());
    [poly.leading_coefficient_in(y)]
        .into_iter()
        .chain(may_vanish.then(|| poly.coefficient_in(y, 0)))
        .collect()
}
