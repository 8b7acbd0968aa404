//! Modular composition, by Brent and Kung, "Fast algorithms for manipulating formal power series".

use crate::Result;
use crate::dense::{Dense, Quotient, empty_rows};
use crate::limit::{self, Pacer};
use crate::ring::ResidueRing;

/// Substitutes one fixed polynomial into others, modulo a third.
pub(super) struct Composer<'a, R: ResidueRing> {
    ring: &'a Quotient<'a, R>,
    /// For each power of `x`, its coefficient in each of the first `block` powers of the inner
    /// polynomial.
    table: Vec<R::Element>,
    block: usize,
    /// The next power.
    stride: Dense<R>,
}

impl<'a, R: ResidueRing> Composer<'a, R> {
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
        // Each row of the table serves all the chunks while it is in the cache.
        let mut parts = empty_rows(outer.len().div_ceil(self.block), self.ring.modulus.len());
        let mut pacer = Pacer::default();
        for row in self.table.chunks_exact(self.block) {
            pacer.advance(outer.len() * polynomials.0.work())?;
            for (part, chunk) in parts.iter_mut().zip(outer.chunks(self.block)) {
                part.push(polynomials.0.dot(row.iter().zip(chunk)));
            }
        }
        parts.iter().rev().try_fold(Vec::new(), |higher, part| {
            Ok(polynomials.add(&self.ring.mul(&higher, &self.stride)?, part))
        })
    }
}
