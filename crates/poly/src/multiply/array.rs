//! The chunked array, for factors that are compact in their last variables.

use super::Factors;
use super::slices::in_slices;
use crate::engine::{Accumulator, Chunks, Grid, Split, merge};
use crate::int::Batch;
use crate::{Poly, Result};

pub(super) fn multiply<A: Accumulator>(factors: &Factors<'_>, inner: usize) -> Result<Poly> {
    let layout = &factors.long.layout;
    let split = Split::new(layout, factors.degrees, inner);
    let rows = Chunks::<A>::new(factors.short, &split);
    let columns = Chunks::<A>::new(factors.long, &split);
    let cost = factors.product_cost();
    let monomials = (&*rows.monomials, &*columns.monomials);
    in_slices(layout, monomials, factors.products() * (1.0 + cost), |slice| {
        let mut products = merge(layout.words(), monomials.0, monomials.1, slice.ceiling);
        let (mut monomial, mut pairs) = (vec![0; layout.words()], Vec::new());
        let mut grid = Grid::<A>::new(&split, cost);
        let (mut product, mut batch) = (Poly::empty(layout.clone()), Batch::default());
        while products.pop(slice.floor, &mut monomial, &mut pairs) {
            grid.add_products(
                pairs.iter().map(|&(row, column)| (rows.get(row), columns.get(column))),
            )?;
            while let Some((cell, sum)) = grid.pop() {
                split.move_to(cell, &mut monomial);
                product.make_room(8)?;
                product.push(&monomial, sum.take_in(&mut batch));
            }
        }
        Ok(product)
    })
}
