//! Jury's and Hurwitz's determinants.

use marden_poly::{Poly, matrix};

use crate::Result;

/// Which of `T + H` and `T - H` is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Half {
    Sum,
    Difference,
}

/// `det(T ± H)` of the given order, with `T` lower triangular Toeplitz in the low coefficients of
/// `p` and `H` triangular Hankel in the high ones. The product of the two is the Schur-Cohn minor.
pub(super) fn jury(p: &[Poly], order: usize, half: Half) -> Result<Poly> {
    let zero = Poly::zero();
    let entry = |i: usize, j: usize| {
        let toeplitz = i.checked_sub(j).map_or(&zero, |k| &p[k]);
        let hankel = (i + j + 1).checked_sub(order).map_or(&zero, |k| &p[p.len() - 1 - k]);
        if half == Half::Sum { toeplitz + hankel } else { toeplitz - hankel }
    };
    determinant(order, entry)
}

/// The leading minor of the given order of the Hurwitz matrix.
pub(super) fn hurwitz(p: &[Poly], order: usize) -> Result<Poly> {
    determinant(order, |i, j| {
        (p.len() + i)
            .checked_sub(2 * j + 2)
            .and_then(|k| p.get(k))
            .cloned()
            .unwrap_or_else(Poly::zero)
    })
}

fn determinant(order: usize, entry: impl Fn(usize, usize) -> Poly) -> Result<Poly> {
    let rows: Vec<Vec<Poly>> =
        (0..order).map(|i| (0..order).map(|j| entry(i, j)).collect()).collect();
    Ok(matrix::determinant(&rows)?)
}
