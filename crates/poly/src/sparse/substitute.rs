//! Replacing variables by polynomials or by quotients of them.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::{Poly, Var};
use crate::{Result, limit};

/// The powers of a polynomial, each computed once.
struct Powers<'a> {
    base: &'a Poly,
    known: HashMap<u32, Poly>,
}

impl Powers<'_> {
    fn times(&mut self, factor: Poly, exponent: u32) -> Result<Poly> {
        if exponent == 0 || self.base.is_one() || factor.is_zero() {
            return Ok(factor);
        }
        factor.mul(match self.known.entry(exponent) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(unknown) => unknown.insert(self.base.pow(exponent)?),
        })
    }
}

/// `variable := numerator / denominator`, after which the whole is multiplied by
/// `denominator^degree` to make it a polynomial again.
pub(crate) struct Replacement<'a> {
    variable: Var,
    degree: u32,
    numerator: Powers<'a>,
    denominator: Powers<'a>,
}

impl<'a> Replacement<'a> {
    /// `degree` is at least that of any polynomial to which this is applied.
    pub(crate) fn new(
        variable: Var,
        degree: u32,
        numerator: &'a Poly,
        denominator: &'a Poly,
    ) -> Self {
        let powers = |base| Powers { base, known: HashMap::new() };
        Self { variable, degree, numerator: powers(numerator), denominator: powers(denominator) }
    }

    /// The sum of `c * numerator^(e - lowest) * denominator^(highest - e)` over descending
    /// `(e, c)`. Halving keeps the products balanced, where Horner's rule would be quadratic.
    fn combine(&mut self, parts: &mut [(u32, Poly)]) -> Result<Poly> {
        if let [(_, only)] = parts {
            return Ok(std::mem::take(only));
        }
        let (high, low) = parts.split_at_mut(parts.len() / 2);
        let (rise, fall) = (high[high.len() - 1].0 - low[low.len() - 1].0, high[0].0 - low[0].0);
        let (high, low) = (self.combine(high)?, self.combine(low)?);
        Ok(self.numerator.times(high, rise)? + self.denominator.times(low, fall)?)
    }
}

impl Poly {
    /// Replaces variables by polynomials, all at once. If a variable is listed twice, the first
    /// entry counts.
    pub fn substitute(&self, values: &[(Var, Self)]) -> Result<Self> {
        let one = Self::one();
        let mut replacements: Vec<_> = (values.iter())
            .filter(|(variable, _)| self.contains(*variable))
            .map(|(variable, value)| {
                Replacement::new(*variable, self.degree(*variable), value, &one)
            })
            .collect();
        self.replace(&mut replacements)
    }

    pub(crate) fn replace(&self, replacements: &mut [Replacement<'_>]) -> Result<Self> {
        let Some((first, rest)) = replacements.split_first_mut().filter(|_| !self.is_zero()) else {
            return Ok(self.clone());
        };
        limit::poll()?;
        let mut parts = if first.numerator.base.is_zero() {
            vec![(0, self.coefficient_in(first.variable, 0))]
        } else {
            self.coefficients_in(first.variable)
        };
        if !rest.is_empty() {
            for (_, part) in &mut parts {
                *part = part.replace(rest)?;
            }
        }
        let (highest, lowest) = (parts[0].0, parts[parts.len() - 1].0);
        let combined = first.combine(&mut parts)?;
        let combined = first.numerator.times(combined, lowest)?;
        first.denominator.times(combined, first.degree - highest)
    }
}
