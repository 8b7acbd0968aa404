//! The products of two chunks whose cells are nearly all in use, so that none needs a mark.

use super::grid::Entry;
use super::{Accumulator, Width};
use crate::Result;
use crate::limit::Pacer;

/// A cell with its coefficient and that of the cell below, either of which may be zero.
pub(super) type Window<A> = (usize, [<A as Accumulator>::Factor; 2]);

/// Adds the products to the `cells`. `windows` is room to work in.
///
/// Reading and writing a cell costs more than a product of words. So where terms stand in runs,
/// two neighbours go through the other chunk together, and each visit to a cell adds two products.
pub(super) fn add_products<A: Accumulator>(
    cells: &mut [A],
    (short, long): (&[Entry<A>], &[Entry<A>]),
    windows: &mut Vec<Window<A>>,
    (pacer, product_work): (&mut Pacer, usize),
) -> Result<()> {
    /// Each run has one window more than terms, which cancels the gain on runs shorter than this.
    const MEAN_RUN: usize = 4;
    let are_neighbours = |a: &Entry<A>, b: &Entry<A>| a.0 == b.0 + 1;
    if A::WIDTH == Width::Unbounded
        || short.len() < 2 * MEAN_RUN
        || MEAN_RUN * short.chunk_by(are_neighbours).count() > short.len()
    {
        for entry in short {
            pacer.advance(long.len() * product_work)?;
            add_multiple(cells, entry, long);
        }
        return Ok(());
    }

    windows.clear();
    for run in short.chunk_by(are_neighbours) {
        let mut own = A::Factor::default();
        for (cell, below) in run {
            windows.push((cell + 1, [std::mem::replace(&mut own, below.clone()), below.clone()]));
        }
        windows.push((run[run.len() - 1].0, [own, A::Factor::default()]));
    }
    for neighbours in long.chunk_by(are_neighbours).flat_map(|run| run.chunks(2)) {
        pacer.advance(2 * short.len() * product_work)?;
        let [(_, upper), (offset, lower)] = neighbours else {
            add_multiple(cells, &neighbours[0], short);
            continue;
        };
        let cells = &mut cells[*offset..];
        for (cell, [own, below]) in &*windows {
            let sum = &mut cells[*cell];
            sum.add_product(lower, own);
            sum.add_product(upper, below);
        }
    }
    Ok(())
}

#[inline]
fn add_multiple<A: Accumulator>(cells: &mut [A], (offset, factor): &Entry<A>, chunk: &[Entry<A>]) {
    let cells = &mut cells[*offset..];
    chunk.iter().for_each(|(cell, other)| cells[*cell].add_product(factor, other));
}
