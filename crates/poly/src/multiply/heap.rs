//! Johnson's method, for sparse factors: every pair of terms goes through the heap.

use super::Factors;
use super::slices::in_slices;
use crate::engine::{Accumulator, merge};
use crate::int::Batch;
use crate::limit::Pacer;
use crate::{Poly, Result};

pub(super) fn multiply<A: Accumulator>(factors: &Factors<'_>) -> Result<Poly> {
    let Factors { short, long, .. } = *factors;
    let layout = &long.layout;
    let rows: Vec<A::Factor> = short.coefficients.iter().map(A::factor).collect();
    let columns: Vec<A::Factor> = long.coefficients.iter().map(A::factor).collect();
    let pair_cost = 25.0 + factors.product_cost();
    let monomials = (&*short.monomials, &*long.monomials);
    in_slices(layout, monomials, factors.products() * pair_cost, |slice| {
        let mut products = merge(layout.words(), monomials.0, monomials.1, slice.ceiling);
        let (mut monomial, mut pairs) = (vec![0; layout.words()], Vec::new());
        let (mut sum, mut pacer) = (A::default(), Pacer::default());
        let (mut product, mut batch) = (Poly::empty(layout.clone()), Batch::default());
        while products.pop(slice.floor, &mut monomial, &mut pairs) {
            for &(row, column) in &pairs {
                pacer.advance(pair_cost as usize)?;
                sum.add_product(&rows[row as usize], &columns[column as usize]);
            }
            product.make_room(8)?;
            product.push(&monomial, sum.take_in(&mut batch));
        }
        Ok(product)
    })
}
