//! Shares a product between threads by cutting its range of monomials into slices.

use crate::random::Random;
use crate::sparse::Layout;
use crate::{Poly, Result, limit, parallel};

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

    let parts =
        parallel::map(slices, work)?.into_iter().map(|part| (part.monomials, part.coefficients));
    let (monomials, coefficients) = parts.unzip();
    let (monomials, coefficients) = parallel::join(|| joined(monomials), || joined(coefficients));
    Ok(Poly { layout: layout.clone(), monomials: monomials?, coefficients: coefficients? })
}

/// Each part is freed as soon as it is copied, so the memory in use hardly grows.
fn joined<T>(parts: Vec<Vec<T>>) -> Result<Vec<T>> {
    let length: usize = parts.iter().map(Vec::len).sum();
    limit::reserve((length * size_of::<T>()) as f64)?;
    let mut whole = Vec::with_capacity(length);
    for mut part in parts {
        limit::poll()?;
        whole.append(&mut part);
    }
    Ok(whole)
}
