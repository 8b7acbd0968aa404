//! The products of chunks whose cells are nearly all in use, so that none needs a mark.
//!
//! Where terms stand in runs and coefficients are short, the sums are taken in vectors of doubles,
//! exactly. A sum is `high + low`. `high` starts at a bias that fixes its last place at `2^shift`, so
//! adding a product rounds by an integer of at most `2^(shift - 1)`. A second fused operation finds
//! that integer, and it goes to `low`.

use std::ops::RangeInclusive;

use super::Accumulator;
use super::grid::Entry;
use crate::limit::Pacer;
use crate::ring::simd::vectorised;
use crate::{Int, Result};

const LANES: usize = 4;

/// Consecutive cells of a chunk.
struct Block {
    first: usize,
    /// Their coefficients, and those of the cells one lower.
    coefficients: [[f64; LANES]; 2],
}

/// Room to work in.
#[derive(Default)]
pub(super) struct Doubles {
    high: Vec<f64>,
    low: Vec<f64>,
    blocks: Vec<Block>,
}

type Pair<'a, A> = (&'a [Entry<A>], &'a [Entry<A>]);

impl Doubles {
    /// Adds the products of `pairs`, each a short and a long chunk, to the `cells`. They fall within `reach`.
    pub(super) fn add_products<'a, A: Accumulator + 'a>(
        &mut self,
        cells: &mut [A],
        pairs: impl Iterator<Item = Pair<'a, A>> + Clone,
        reach: RangeInclusive<usize>,
        (pacer, product_work): (&mut Pacer, usize),
    ) -> Result<()> {
        let in_runs = |&(short, _): &Pair<'a, A>| stands_in_runs::<A>(short);
        let shift = shift_for::<A>(pairs.clone().filter(in_runs), reach.clone().count());
        for (short, long) in pairs.clone().filter(|pair| shift.is_none() || !in_runs(pair)) {
            for (offset, factor) in short {
                pacer.advance(long.len() * product_work)?;
                let cells = &mut cells[*offset..];
                long.iter().for_each(|(cell, other)| cells[*cell].add_product(factor, other));
            }
        }
        let Some(shift) = shift else { return Ok(()) };
        let unit = (1u64 << shift) as f64;
        let bias = (3u64 << 51) as f64 * unit;
        for (sums, start) in [(&mut self.high, bias), (&mut self.low, 0.0)] {
            sums.resize(cells.len() + LANES + 1, 0.0);
            sums[reach.clone()].fill(start);
        }
        for (short, long) in pairs.filter(in_runs) {
            self.cut_into_blocks::<A>(short);
            self.add_multiples::<A>(long, pacer)?;
        }
        let factor = |whole: f64| A::factor(&Int::from(whole as i64));
        let (one, place) = (factor(1.0), factor(unit));
        for cell in reach {
            cells[cell].add_product(&factor((self.high[cell] - bias) / unit), &place);
            cells[cell].add_product(&factor(self.low[cell]), &one);
        }
        Ok(())
    }

    fn cut_into_blocks<A: Accumulator>(&mut self, chunk: &[Entry<A>]) {
        self.blocks.clear();
        for entry in chunk.iter().rev() {
            for (row, cell) in [entry.0, entry.0 + 1].into_iter().enumerate() {
                if self.blocks.last().is_none_or(|block| cell >= block.first + LANES) {
                    self.blocks.push(Block { first: cell, coefficients: Default::default() });
                }
                if let Some(block) = self.blocks.last_mut() {
                    block.coefficients[row][cell - block.first] = double::<A>(entry);
                }
            }
        }
    }

    /// Adds the blocks times each term of a chunk. Neighbours go together, which halves the visits to a cell.
    fn add_multiples<A: Accumulator>(
        &mut self,
        chunk: &[Entry<A>],
        pacer: &mut Pacer,
    ) -> Result<()> {
        let Self { high, low, blocks } = self;
        vectorised(
            #[inline(always)]
            || {
                for neighbours in chunk.chunk_by(are_neighbours::<A>).flat_map(|run| run.chunks(2))
                {
                    pacer.advance(LANES * blocks.len())?;
                    let (upper, lower) = neighbours.split_at(neighbours.len() - 1);
                    let factors = [double::<A>(&lower[0]), upper.first().map_or(0.0, double::<A>)];
                    let cells = lower[0].0..high.len();
                    let (high, low) = (&mut high[cells.clone()], &mut low[cells]);
                    for Block { first, coefficients } in &*blocks {
                        let (high, low) =
                            (&mut high[*first..][..LANES], &mut low[*first..][..LANES]);
                        let mut sums: [_; LANES] = std::array::from_fn(|lane| high[lane]);
                        let mut errors: [_; LANES] = std::array::from_fn(|lane| low[lane]);
                        for (factor, coefficients) in factors.into_iter().zip(coefficients) {
                            for lane in 0..LANES {
                                let rounded = factor.mul_add(coefficients[lane], sums[lane]);
                                errors[lane] +=
                                    factor.mul_add(coefficients[lane], sums[lane] - rounded);
                                sums[lane] = rounded;
                            }
                        }
                        high.copy_from_slice(&sums);
                        low.copy_from_slice(&errors);
                    }
                }
                Ok(())
            },
        )
    }
}

#[inline(always)]
fn double<A: Accumulator>(entry: &Entry<A>) -> f64 {
    A::word(&entry.1).unwrap_or_default() as f64
}

#[inline(always)]
fn are_neighbours<A: Accumulator>(a: &Entry<A>, b: &Entry<A>) -> bool {
    a.0 == b.0 + 1
}

/// Whether enough of each block would be filled.
fn stands_in_runs<A: Accumulator>(chunk: &[Entry<A>]) -> bool {
    const MEAN_RUN: usize = 3;
    chunk.len() >= 2 * LANES
        && MEAN_RUN * chunk.chunk_by(are_neighbours::<A>).count() <= chunk.len()
}

/// The last place of `high`, if two doubles hold these sums exactly and are worth reading back
/// from so many `cells`.
fn shift_for<'a, A: Accumulator + 'a>(
    pairs: impl Iterator<Item = Pair<'a, A>>,
    cells: usize,
) -> Option<u32> {
    const PRODUCTS_PER_CELL: usize = 8;
    let bits = |chunk: &[Entry<A>]| {
        let all =
            chunk.iter().try_fold(0, |all, entry| Some(all | A::word(&entry.1)?.unsigned_abs()));
        all.map(|all| u64::BITS - all.leading_zeros()).filter(|&bits| bits <= f64::MANTISSA_DIGITS)
    };
    let (mut product_bits, mut addends, mut products) = (0, 0, 0);
    for (short, long) in pairs {
        product_bits = product_bits.max(bits(short)? + bits(long)?);
        (addends, products) = (addends + short.len(), products + short.len() * long.len());
    }
    // A sum is below `2^(shift + 50)`. With its errors, that keeps `high` between the same powers of two.
    let count_bits = usize::BITS - addends.leading_zeros();
    let shift = (product_bits + count_bits).saturating_sub(50);
    (products >= PRODUCTS_PER_CELL * cells && shift + count_bits <= f64::MANTISSA_DIGITS)
        .then_some(shift)
}
