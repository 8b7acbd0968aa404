//! Evaluation at a geometric sequence of points, where a step costs one product for each term.

use crate::limit::{self, Pacer};
use crate::ring::Field;
use crate::ring::simd::{FloatField, to_integer, vectorised};
use crate::{Result, parallel};

/// Terms that stay in the first cache through many steps. Their sum is below 2^61.
const BLOCK: usize = 1024;

/// Some terms of one sum: their current values, and what each step multiplies them by.
struct Block {
    sum: usize,
    values: Vec<f64>,
    ratios: Vec<f64>,
}

/// Several sums of terms.
pub(crate) struct Geometric {
    field: Field,
    sums: usize,
    terms: usize,
    blocks: Vec<Block>,
}

impl Geometric {
    pub(crate) fn new(field: Field) -> Self {
        Self { field, sums: 0, terms: 0, blocks: Vec::new() }
    }

    /// Adds terms, if any, to the sum with this number, by their values at the first point and their ratios.
    pub(crate) fn extend(&mut self, sum: usize, values: &[u64], ratios: &[u64]) {
        let floats =
            |residues: &[u64]| residues.iter().map(|&residue| residue as i64 as f64).collect();
        self.sums = self.sums.max(sum + 1);
        self.terms += values.len();
        for (values, ratios) in values.chunks(BLOCK).zip(ratios.chunks(BLOCK)) {
            self.blocks.push(Block { sum, values: floats(values), ratios: floats(ratios) });
        }
    }

    /// The sums at each of the next `steps` points.
    pub(crate) fn advance(&mut self, steps: usize) -> Result<Vec<Vec<u64>>> {
        const NANOSECONDS_PER_TERM: f64 = 0.5;
        let field = self.field;
        limit::reserve(8.0 * steps as f64 * (self.sums + self.blocks.len()) as f64)?;
        let work = NANOSECONDS_PER_TERM * self.terms as f64 * steps as f64;
        let totals =
            parallel::map_if_long(work, &mut self.blocks, |block| block.advance(field, steps))?;
        let mut sums = vec![vec![0; self.sums]; steps];
        for (block, totals) in self.blocks.iter().zip(totals) {
            for (sums, total) in sums.iter_mut().zip(totals) {
                sums[block.sum] = field.sum(sums[block.sum], total);
            }
        }
        Ok(sums)
    }
}

impl Block {
    fn advance(&mut self, field: Field, steps: usize) -> Result<Vec<u64>> {
        let (floats, mut pacer) = (FloatField::new(field), Pacer::default());
        let positive_offset = field.prime() as i64 * BLOCK as i64;
        let mut totals = Vec::with_capacity(steps);
        limit::poll()?;
        vectorised(
            #[inline(always)]
            || {
                for _ in 0..steps {
                    pacer.advance(self.values.len())?;
                    let mut total = positive_offset;
                    for (value, &ratio) in self.values.iter_mut().zip(&self.ratios) {
                        total = total.wrapping_add(to_integer(*value));
                        *value = floats.product(*value, ratio);
                    }
                    totals.push(field.reduce(total as u128));
                }
                Ok(())
            },
        )?;
        Ok(totals)
    }
}
