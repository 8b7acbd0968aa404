//! Determinants by evaluation and interpolation.

use crate::interpolate::bounded::{Bounds, row_bits, variables_of};
use crate::ring::{Field, ResidueRing};
use crate::{Poly, Result, limit};

/// Each term of a determinant takes one entry from each row.
pub(crate) fn bounds(rows: &[Vec<Poly>]) -> Bounds {
    let variables = variables_of(rows.iter().flatten());
    let over_rows = |measure: &dyn Fn(&Poly) -> u64| {
        rows.iter().filter_map(|row| row.iter().map(measure).max()).sum()
    };
    Bounds {
        degrees: variables
            .iter()
            .map(|&variable| over_rows(&|entry| entry.degree(variable).into()))
            .collect(),
        variables,
        total_degree: over_rows(&Poly::total_degree),
        bits: rows.iter().map(|row| row_bits(row, 1)).sum(),
        imaginary: None,
    }
}

/// Whether the primes would be so many that combining them costs more than GMP's fast products.
pub(super) fn has_long_entries(rows: &[Vec<Poly>]) -> bool {
    const BITS_PER_ENTRY: usize = 200;
    rows.iter().flatten().any(|entry| entry.height() as usize > BITS_PER_ENTRY * rows.len().pow(2))
}

pub(crate) fn determinant(rows: &[Vec<Poly>], bounds: &Bounds) -> Result<Poly> {
    let order = rows.len();
    let per_point = (order * order * (order / 4 + 8) + 200 * order) as f64;
    bounds.interpolate(&rows.concat(), per_point, &|field, values: &[u64]| {
        modulo_prime(field, values, order).map(Some)
    })
}

/// Crout's order of Gaussian elimination, in which each entry is one sum of products.
pub(super) fn modulo_prime(field: Field, entries: &[u64], order: usize) -> Result<u64> {
    let mut rows: Vec<Vec<u64>> = entries.chunks_exact(order).map(<[u64]>::to_vec).collect();
    let (mut determinant, mut column) = (1, Vec::with_capacity(order));
    let mut inverse_pivots = Vec::with_capacity(order);
    for step in 0..order {
        limit::poll()?;
        // Left of `step`, the rows hold the lower factor; `column` becomes the upper factor's.
        column.clear();
        for (index, row) in rows.iter_mut().enumerate() {
            row[step] = field.difference(row[step], field.dot(row.iter().zip(&column)));
            if index < step {
                column.push(field.product(row[step], inverse_pivots[index]));
            }
        }
        let Some(chosen) = (step..order).find(|&row| rows[row][step] != 0) else { return Ok(0) };
        rows.swap(step, chosen);
        let pivot = rows[step][step];
        determinant =
            field.product(determinant, if chosen == step { pivot } else { field.neg(&pivot) });
        inverse_pivots.push(field.inverse(&pivot));
    }
    Ok(determinant)
}
