//! Shares a product between threads by cutting its range of monomials into slices.

use crate::random::Random;
use crate::sparse::Layout;
use crate::{Poly, Result, parallel};

/// Enough for the threads to finish together, although the slices are only roughly equal.
const SLICES_PER_THREAD: usize = 20;

const SAMPLES_PER_SLICE: usize = 16;

/// The monomials from `floor` up to, but not including, `ceiling`.
#[derive(Clone, Copy)]
pub(super) struct Slice<'a> {
    pub(super) ceiling: Option<&'a [u64]>,
    pub(super) floor: &'a [u64],
}

pub(super) fn random_product(
    rows: &[u64],
    columns: &[u64],
    words: usize,
    random: &mut Random,
) -> Vec<u64> {
    let mut start = |list: &[u64]| words * random.below((list.len() / words) as u64) as usize;
    let (row, column) = (&rows[start(rows)..][..words], &columns[start(columns)..]);
    row.iter().zip(column).map(|(a, b)| a + b).collect()
}

/// Joins the terms that `work` finds in each slice of the products of `rows` and `columns`.
/// There is one slice unless the estimated `nanoseconds` are worth sharing.
pub(super) fn in_slices(
    layout: &Layout,
    (rows, columns): (&[u64], &[u64]),
    nanoseconds: f64,
    work: impl Fn(Slice<'_>) -> Result<Poly> + Sync,
) -> Result<Poly> {
    let bottom = vec![0; layout.words()];
    if !parallel::worth_sharing(nanoseconds) {
        return work(Slice { ceiling: None, floor: &bottom });
    }
    let count =
        (SLICES_PER_THREAD * parallel::threads()).min(nanoseconds as usize / 100_000).max(2);
    let mut random = Random::default();
    let mut samples: Vec<Vec<u64>> = (0..count * SAMPLES_PER_SLICE)
        .map(|_| random_product(rows, columns, layout.words(), &mut random))
        .collect();
    samples.sort_unstable_by(|a, b| b.cmp(a));
    let cuts = samples.iter().step_by(SAMPLES_PER_SLICE).skip(1);
    let mut floors: Vec<&[u64]> = cuts.chain([&bottom]).map(Vec::as_slice).collect();
    floors.dedup();
    let ceilings = [None].into_iter().chain(floors.iter().copied().map(Some));
    let slices = ceilings.zip(&floors).map(|(ceiling, floor)| Slice { ceiling, floor });

    // Slices are taken in order and joined as they end, so a few parts' memory serves them all.
    let mut product = Poly::empty(layout.clone());
    parallel::map_in_order(slices.collect(), work, |mut part| {
        product.make_room(part.len())?;
        product.monomials.append(&mut part.monomials);
        product.coefficients.append(&mut part.coefficients);
        Ok(())
    })?;
    product.monomials.shrink_to_fit();
    product.coefficients.shrink_to_fit();
    Ok(product)
}
