//! The values of monomials at a point.

use crate::Result;
use crate::limit::Pacer;
use crate::random::Random;
use crate::ring::Field;
use crate::sparse::{self, Layout};

/// One variable's value, with the powers that are worth a table.
struct Coordinate {
    place: sparse::Slot,
    value: u64,
    powers: Vec<u64>,
}

/// A value for each variable of a layout.
pub(crate) struct Point {
    field: Field,
    /// Those whose value is not 1.
    coordinates: Vec<Coordinate>,
}

impl Point {
    /// Powers are tabulated up to the `degrees`.
    pub(crate) fn new(field: Field, layout: &Layout, values: &[u64], degrees: &[u32]) -> Self {
        /// Higher degrees come from sparse input, which would use little of the table.
        const MAX_TABLE: u32 = 1 << 12;
        let coordinates = (layout.slots().zip(values).zip(degrees))
            .filter(|&((_, &value), _)| value != 1)
            .map(|((place, &value), &degree)| Coordinate {
                place,
                value,
                powers: field.powers(value, degree.min(MAX_TABLE) as usize + 1),
            });
        Self { field, coordinates: coordinates.collect() }
    }

    /// Multiplies each of the `values` by its monomial's.
    pub(crate) fn scale(&self, monomials: &[u64], values: &mut [u64]) -> Result<()> {
        /// A variable at a time keeps the products independent; a block at a time, in the cache.
        const BLOCK: usize = 1024;
        let (field, mut pacer) = (self.field, Pacer::default());
        let Some(words) = monomials.len().checked_div(values.len()) else { return Ok(()) };
        for (monomials, values) in monomials.chunks(BLOCK * words).zip(values.chunks_mut(BLOCK)) {
            for Coordinate { place, value: base, powers } in &self.coordinates {
                pacer.advance(values.len())?;
                for (monomial, value) in monomials.chunks_exact(words).zip(values.iter_mut()) {
                    let exponent = place.get(monomial);
                    let power = (powers.get(exponent as usize).copied())
                        .unwrap_or_else(|| field.power(*base, exponent.into()));
                    *value = field.product(*value, power);
                }
            }
        }
        Ok(())
    }

    /// The values of `count` monomials.
    pub(crate) fn monomials(&self, monomials: &[u64], count: usize) -> Result<Vec<u64>> {
        let mut values = vec![1; count];
        self.scale(monomials, &mut values)?;
        Ok(values)
    }

    /// The value of each term of a polynomial in the point's layout.
    pub(crate) fn terms(&self, poly: &crate::Poly) -> Result<Vec<u64>> {
        let mut values: Vec<u64> =
            poly.coefficients.iter().map(|c| self.field.residue(c)).collect();
        self.scale(&poly.monomials, &mut values)?;
        Ok(values)
    }
}

/// Random values for the variables whose degree is not 0, and 1 for the rest.
pub(crate) fn random_values(field: Field, degrees: &[u32], random: &mut Random) -> Vec<u64> {
    degrees.iter().map(|&degree| if degree > 0 { field.random_unit(random) } else { 1 }).collect()
}
