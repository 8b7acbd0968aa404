//! Characteristic polynomials.

use crate::interpolate::bounded::row_bits;
use crate::ring::{ChineseRemainder, Field, ResidueRing, large_primes};
use crate::{Error, Int, Poly, Result, Var, limit, parallel};

/// `det(x - m)` for a square matrix `m` that is free of `x`.
///
/// ```
/// use marden_poly::{Poly, Var, matrix};
///
/// let (x, zero, one) = (Var(0), Poly::zero(), Poly::one());
/// let swap = [vec![zero.clone(), one.clone()], vec![one.clone(), zero]];
/// assert_eq!(matrix::characteristic(&swap, x)?, Poly::variable(x).pow(2)? - one);
/// # Ok::<(), marden_poly::Error>(())
/// ```
pub fn characteristic(rows: &[Vec<Poly>], x: Var) -> Result<Poly> {
    if rows.iter().any(|row| row.len() != rows.len()) {
        return Err(Error::InvalidArgument("a characteristic polynomial needs a square matrix"));
    }
    if rows.iter().flatten().any(|entry| entry.contains(x)) {
        return Err(Error::InvalidArgument("the matrix must be free of the variable"));
    }
    let is_of_integers = rows.iter().flatten().all(|entry| entry.as_constant().is_some());
    if is_of_integers && rows.len() > super::SMALL_ORDER && !super::modular::has_long_entries(rows)
    {
        return Poly::from_coefficients_in(
            x,
            (0..).zip(by_primes(rows)?.into_iter().map(Poly::constant)),
        );
    }
    let mut shifted: Vec<Vec<Poly>> =
        rows.iter().map(|row| row.iter().map(|entry| -entry).collect()).collect();
    for (k, row) in shifted.iter_mut().enumerate() {
        row[k] = &row[k] + &Poly::variable(x);
    }
    super::determinant(&shifted)
}

/// The ascending coefficients, for a matrix of integers.
fn by_primes(rows: &[Vec<Poly>]) -> Result<Vec<Int>> {
    /// Enough work for each thread between two remainderings.
    const BATCH_PER_THREAD: usize = 8;
    let _stage = limit::stage("finding a characteristic polynomial");
    // On the unit circle, `x` adds at most 1 to a row's length. Two more bits are for the sign.
    let bits = rows.iter().map(|row| row_bits(row, 1) + 1).sum::<u64>() + 2;
    limit::reserve(rows.len() as f64 * bits as f64 / 4.0)?;
    let primes: Vec<Field> =
        large_primes().take(bits.div_ceil(u64::from(Field::BITS - 1)) as usize).collect();
    let mut combined = ChineseRemainder::new();
    for batch in primes.chunks(BATCH_PER_THREAD * parallel::threads()) {
        let work = (2 * batch.len() * rows.len().pow(3)) as f64;
        let images = parallel::map_if_long(work, batch, |&field| {
            let residue =
                |entry: &Poly| entry.as_constant().map_or(0, |value| field.residue(value));
            let residues: Vec<Vec<u64>> =
                rows.iter().map(|row| row.iter().map(residue).collect()).collect();
            modulo_prime(field, &residues)
        })?;
        for (&field, image) in batch.iter().zip(images) {
            combined.add(field, &image)?;
        }
    }
    Ok(combined.into_values())
}

/// Hessenberg's process: each new vector of a triangular basis is the matrix times the last one,
/// less its parts along the others. Those parts are a column of a Hessenberg matrix.
fn modulo_prime(field: Field, rows: &[Vec<u64>]) -> Result<Vec<u64>> {
    let order = rows.len();
    let mut basis = vec![Vec::with_capacity(order); order];
    let (mut pivots, mut subdiagonal) = (Vec::new(), Vec::new());
    // Those of the leading blocks of the Hessenberg matrix.
    let mut polynomials = vec![vec![1]];
    let mut vector = vec![0; order];
    for _ in 0..order {
        limit::poll()?;
        let found = vector.iter().position(|&entry| entry != 0);
        subdiagonal.push(found.map_or(0, |pivot| vector[pivot]));
        let pivot = found
            .or_else(|| (0..order).find(|row| !pivots.contains(row)))
            .expect("the basis is not complete");
        let scale = found.map_or(0, |pivot| field.inverse(&vector[pivot]));
        vector.iter_mut().for_each(|entry| *entry = field.product(*entry, scale));
        vector[pivot] = 1;
        pivots.push(pivot);
        basis.iter_mut().zip(&vector).for_each(|(row, &entry)| row.push(entry));

        vector = rows.iter().map(|row| field.dot(row.iter().zip(&vector))).collect();
        let mut column = Vec::with_capacity(pivots.len());
        for &pivot in &pivots {
            column
                .push(field.difference(vector[pivot], field.dot(basis[pivot].iter().zip(&column))));
        }
        for (entry, row) in vector.iter_mut().zip(&basis) {
            *entry = field.difference(*entry, field.dot(row.iter().zip(&column)));
        }
        polynomials.push(expanded_along(field, &column, &subdiagonal, &polynomials));
    }
    Ok(polynomials.pop().unwrap_or_default())
}

/// The polynomial of the next leading block, by expansion along its last column.
fn expanded_along(
    field: Field,
    column: &[u64],
    subdiagonal: &[u64],
    earlier: &[Vec<u64>],
) -> Vec<u64> {
    let mut next = [&[0], &earlier[earlier.len() - 1][..]].concat();
    let mut below = 1;
    for (k, polynomial) in earlier.iter().enumerate().rev() {
        let weight = field.multiplier(field.product(column[k], below));
        for (sum, &coefficient) in next.iter_mut().zip(polynomial) {
            *sum = field.difference(*sum, field.times(coefficient, weight));
        }
        below = field.product(below, subdiagonal[k]);
    }
    next
}
