//! Long division, a chunk at a time. The heap merges the products of the quotient so far with
//! the divisor's later chunks, and the divisor's first chunk is handled within the array.

use super::{Division, Outcome};
use crate::engine::{Accumulator, Chunks, Grid, Split, merge};
use crate::sparse::divides;
use crate::{Poly, Result};

pub(super) fn divide<A: Accumulator>(division: &Division<'_>, inner: usize) -> Result<Outcome> {
    let Division { dividend, divisor, .. } = *division;
    let (layout, words, guards) =
        (&dividend.layout, dividend.layout.words(), dividend.layout.guards());
    let split = Split::new(layout, division.degrees, inner);
    // Products are added to the dividend, so they are taken with the divisor's negative.
    let rows = Chunks::<A>::new(&-divisor, &split);
    let (lead, lead_cell, after_lead) = (divisor.packed(0), rows.get(0)[0].0, &rows.get(0)[1..]);
    // Keeping the quotient in its box keeps every product within the grid and the layout.
    let quotient_box = layout.pack(division.quotient_degrees.iter().copied());
    let longest_possible =
        if division.modulus.is_some() { u64::MAX } else { mignotte_bits(division) };

    let mut quotient = Poly::empty(layout.clone());
    let mut columns = Chunks::<A>::new(&quotient, &split);
    let mut products = merge(words, &rows.monomials[words..], &[], None);
    let mut grid = Grid::<A>::new(&split, division.product_cost());
    let mut spare = None;
    let (mut floor, mut chunk, mut monomial) = (vec![0; words], vec![0; words], vec![0; words]);
    let (mut pairs, mut unread, mut height) = (Vec::new(), dividend.packed_terms().peekable(), 0);
    loop {
        match unread.peek() {
            Some((next, _)) => floor.copy_from_slice(next),
            None => floor.fill(0),
        }
        split.move_to(0, &mut floor);
        if !products.pop(&floor, &mut chunk, &mut pairs) {
            if unread.peek().is_none() {
                return Ok(Outcome::Quotient(quotient));
            }
            chunk.copy_from_slice(&floor);
        }
        while let Some((term, value)) = unread.next_if(|(term, _)| split.is_in_chunk(term, &chunk))
        {
            grid.cell(split.cell(term)).add(value);
        }
        let chunks = pairs.iter().map(|&(row, column)| (rows.get(row + 1), columns.get(column)));
        grid.share_products(chunks, &mut spare)?;

        let terms_before = quotient.len();
        while let Some((cell, remainder)) = grid.pop() {
            let remainder = match division.modulus {
                Some(prime) => remainder.take().residue(prime),
                None => remainder.take(),
            };
            if remainder.is_zero() {
                continue;
            }
            split.move_to(cell, &mut chunk);
            if !divides(lead, &chunk, guards) {
                return Ok(Outcome::NotDivisible);
            }
            monomial.iter_mut().zip(chunk.iter().zip(lead)).for_each(|(m, (c, l))| *m = c - l);
            let coefficient = (remainder.div_exact(divisor.leading_coefficient()))
                .filter(|coefficient| u64::from(coefficient.bits()) <= longest_possible)
                .filter(|_| divides(&monomial, &quotient_box, guards));
            let Some(coefficient) = coefficient else { return Ok(Outcome::NotDivisible) };
            if coefficient.bits() > height {
                height = coefficient.bits();
                if division.width(height) > A::WIDTH {
                    return Ok(Outcome::Overflow);
                }
            }
            let entry = [(cell - lead_cell, A::factor(&coefficient))];
            grid.add_products(std::iter::once((&entry[..], after_lead)))?;
            columns.entries.extend(entry);
            quotient.make_room(8)?;
            quotient.push(&monomial, coefficient);
        }
        if quotient.len() > terms_before {
            columns.end_chunk();
            split.move_to(0, &mut monomial);
            products.push_column(&monomial);
        }
    }
}

/// Mignotte's bound on the length of a true quotient's coefficients.
fn mignotte_bits(division: &Division<'_>) -> u64 {
    let degrees: u64 = division.quotient_degrees.iter().map(|&degree| u64::from(degree)).sum();
    degrees + u64::from(division.heights.0 + division.dividend.len().ilog2() + 1)
}
