//! Modular composition, by Brent and Kung, "Fast algorithms for manipulating formal power series".

use crate::dense::{Dense, Quotient, trimmed};
use crate::ring::Ring;
use crate::{Result, limit};

/// Substitutes one fixed polynomial into others, modulo a third.
pub(super) struct Composer<'a, R: Ring> {
    ring: &'a Quotient<'a, R>,
    /// For each power of `x`, its coefficient in each of the first `block` powers of the inner
    /// polynomial.
    table: Vec<R::Element>,
    block: usize,
    /// The next power.
    stride: Dense<R>,
}

impl<'a, R: Ring> Composer<'a, R> {
    /// The table is sized for about `uses` compositions.
    pub(super) fn new(
        ring: &'a Quotient<'a, R>,
        inner: &[R::Element],
        uses: usize,
    ) -> Result<Self> {
        let degree = ring.modulus.len() - 1;
        let block = (degree * uses).isqrt().clamp(1, degree);
        limit::reserve((degree * block * size_of::<R::Element>()) as f64)?;
        let mut table = vec![R::Element::default(); degree * block];
        let mut power = ring.polynomials.one();
        for column in 0..block {
            limit::poll()?;
            power
                .iter()
                .enumerate()
                .for_each(|(row, value)| table[row * block + column] = value.clone());
            power = ring.mul(&power, inner)?;
        }
        Ok(Self { ring, table, block, stride: power })
    }

    pub(super) fn apply(&self, outer: &[R::Element]) -> Result<Dense<R>> {
        let polynomials = self.ring.polynomials;
        outer.chunks(self.block).rev().try_fold(Vec::new(), |higher, coefficients| {
            limit::poll()?;
            let rows = self.table.chunks_exact(self.block);
            let own =
                trimmed(rows.map(|row| polynomials.0.dot(row.iter().zip(coefficients))).collect());
            Ok(polynomials.add(&self.ring.mul(&higher, &self.stride)?, &own))
        })
    }
}
