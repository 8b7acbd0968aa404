//! Matrices of polynomials in roots of unity and radicals of integers, given as rows.
//!
//! Modulo a suitable prime each such number has all its conjugates among the residues. The matrix
//! is eliminated at every choice of conjugates, and the results are interpolated. Hadamard's bound
//! says how many primes it takes, so nothing is left to chance.
//!
//! ```
//! use marden_poly::matrix::algebraic::{self, Generator};
//! use marden_poly::{Poly, Var};
//!
//! let (w, one) = (Poly::variable(Var(0)), Poly::one());
//! let rows = [vec![w.clone(), one.clone()], vec![&w + &one, -&w]];
//! let found = algebraic::determinant(&rows, &[(Var(0), Generator::RootOfUnity(3))])?;
//! assert_eq!(found, Some(Poly::zero()));
//! # Ok::<(), marden_poly::Error>(())
//! ```

mod axis;
mod grid;

use rug::Integer;

use self::grid::Grid;
use super::{Echelon, modular, prime_field, require_rectangle};
use crate::ring::Field;
use crate::{Error, Poly, Result, Var, limit};

/// A prime is unlucky about once in 2^40. Pivots that differ more often mean that the generators
/// are related, and the matrix tells their conjugates apart.
const ATTEMPTS: u64 = 3;

/// An algebraic integer that a variable stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Generator {
    /// Any primitive root of unity of this positive order.
    RootOfUnity(u32),
    /// Any root, of this positive order, of this integer, which is not zero.
    Radical(Integer, u32),
}

/// The determinant of a square matrix, reduced by the generators' equations. Other variables are
/// free. `None` if the method is not suited: the conjugates are too many, or the degrees too high.
pub fn determinant(rows: &[Vec<Poly>], generators: &[(Var, Generator)]) -> Result<Option<Poly>> {
    if rows.iter().any(|row| row.len() != rows.len()) {
        return Err(Error::InvalidArgument("a determinant needs a square matrix"));
    }
    let _stage = limit::stage("taking a determinant");
    let Some(grid) = Grid::new(rows, generators)? else { return Ok(None) };
    let at_point = |field, entries: Vec<u64>| {
        Ok(((), vec![modular::modulo_prime(field, &entries, rows.len())?]))
    };
    Ok(grid.interpolate(0, at_point)?.and_then(|((), mut found)| found.pop()))
}

/// The reduced row echelon form, without its zero rows. Its denominator is not zero, whichever
/// conjugates are meant, and the form is right at any values of free variables that keep it so.
/// `None` if the method is not suited, or if the pivots depend on the choice of conjugates.
pub fn echelon(rows: &[Vec<Poly>], generators: &[(Var, Generator)]) -> Result<Option<Echelon>> {
    require_rectangle(rows)?;
    let _stage = limit::stage("eliminating");
    let Some(grid) = Grid::new(rows, generators)? else { return Ok(None) };
    let columns = rows[0].len();
    // The minor of the pivots, and then Cramer's numerators, which are minors too.
    let at_point = |field: Field, entries: Vec<u64>| {
        let mut rows: Vec<_> = entries.chunks(columns).map(<[u64]>::to_vec).collect();
        let (profile, minor) = prime_field::gauss_jordan(&field, &mut rows)?;
        let mut pivots: Vec<_> =
            profile.iter().zip(&rows).filter_map(|(&pivot, row)| Some((pivot?, row))).collect();
        pivots.sort_unstable_by_key(|&(pivot, _)| pivot);
        let free: Vec<_> = (0..columns).filter(|&at| !profile.contains(&Some(at))).collect();
        let mut minors = vec![minor];
        for (_, row) in pivots {
            minors.extend(free.iter().map(|&at| field.product(row[at], minor)));
        }
        Ok((profile, minors))
    };
    for attempt in 0..ATTEMPTS {
        let Some((profile, minors)) = grid.interpolate(attempt, at_point)? else { continue };
        let mut minors = with_whole_denominator(&grid, minors)?.into_iter();
        let denominator = minors.next().unwrap_or_default();
        let mut pivots: Vec<usize> = profile.into_iter().flatten().collect();
        pivots.sort_unstable();
        let mut entry = |pivot: usize, column: usize| match pivots.binary_search(&column) {
            Ok(_) if column == pivot => denominator.clone(),
            Ok(_) => Poly::zero(),
            Err(_) => minors.next().unwrap_or_default(),
        };
        let rows = (pivots.iter())
            .map(|&pivot| (0..columns).map(|column| entry(pivot, column)).collect())
            .collect();
        return Ok(Some(Echelon { rows, pivots, denominator }));
    }
    Ok(None)
}

/// The same quotients by the first of some numbers, with an integer in its place, unless they
/// would be far longer so. Common factors cancel, and equal numbers look alike.
fn with_whole_denominator(grid: &Grid, numbers: Vec<Poly>) -> Result<Vec<Poly>> {
    /// The work grows with the cube of the number of conjugates.
    const MOST_CONJUGATES: usize = 256;
    /// That of a field of degree 4, in which every denominator is to be an integer.
    const GROWTH: u32 = 5;
    if grid.has_free_variables() || grid.len() > MOST_CONJUGATES {
        return Ok(numbers);
    }
    if numbers.len() == 1 {
        return Ok(vec![Poly::one()]);
    }
    // Division by a number is a linear system in the coordinates.
    let multiples = grid.multiples(&numbers[0].primitive_part())?;
    let quotients = |dividends: &[Poly]| {
        let columns: Vec<_> =
            multiples.iter().chain(dividends).map(|a| grid.coordinates(a)).collect();
        let (rows, _, denominator) =
            super::echelon_of_integers(&super::integer::transposed(&columns), None)?;
        Ok::<_, Error>((super::integer::transposed(&rows).split_off(grid.len()), denominator))
    };
    let mixed = (1_i64..).zip(&numbers).fold(Poly::zero(), |sum, (k, a)| sum + a.scale(&k.into()));
    let height = numbers[0].height() + grid.len().ilog2() + 2;
    if quotients(&[mixed])?.1.significant_bits() > GROWTH * height {
        return Ok(numbers);
    }
    let (coordinates, denominator) = quotients(&numbers[1..])?;
    let denominator = Ok(Poly::constant(denominator).scale(&numbers[0].content()));
    let numerators =
        coordinates.into_iter().map(|one| grid.element(one.into_iter().map(Into::into)));
    std::iter::once(denominator).chain(numerators).collect()
}
