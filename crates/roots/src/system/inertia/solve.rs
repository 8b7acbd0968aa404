//! The approximate work. Nothing here needs to be right, since its result is checked.

use marden_poly::limit;

use super::dense::Dense;
use crate::Result;

/// Each step doubles the eigenvalues' distance from the boundary. One that needs more is too near
/// for the check.
const MOST_STEPS: usize = 48;

/// Convergence is quadratic, so a step this short has reached the accuracy of doubles.
const LAST_STEP: f64 = 1e-7;

/// A symmetric `X` for which `-(P'XQ + Q'XP)` is at least half the identity.
///
/// This is Roberts's method: Newton's iteration for the sign of `Q/P`, which carries the right side
/// of Lyapunov's equation along. That is solved on the stable and the unstable subspace apart, so
/// it does not matter whether two eigenvalues are mirror images.
pub(super) fn lyapunov(p: &Dense, q: &Dense) -> Result<Option<Dense>> {
    let inverse = p.inverse()?;
    let (mut sign, mut right) = (q.times(&inverse)?, inverse.transposed().times(&inverse)?);
    for _ in 0..MOST_STEPS {
        let inverse = sign.inverse()?;
        let scale = (inverse.norm() / sign.norm()).sqrt();
        if !scale.is_normal() {
            break;
        }
        let mean = |own: f64, inverted: f64| (own * scale + inverted / scale) / 2.0;
        right = right.zip(&inverse.transposed().times(&right)?.times(&inverse)?, mean);
        let step = sign.zip(&inverse, |own, inverted| own - inverted).norm();
        sign = sign.zip(&inverse, mean);
        if step <= LAST_STEP * sign.norm() {
            let half = right.times(&sign)?;
            return Ok(Some(half.zip(&half.transposed(), |a, b| -(a + b) / 4.0)));
        }
    }
    Ok(None)
}

/// A matrix `F` and signs, such that a symmetric matrix is about `F' * signs * F`.
///
/// Each step takes a square out, along a unit vector or, where the diagonal is small, along the sum
/// of two.
pub(super) fn signed_factor(mut rest: Dense) -> Result<Option<(Dense, Vec<f64>)>> {
    /// A diagonal entry that is at least this part of the rest of its row is a stable pivot.
    const PIVOT_SHARE: f64 = 0.25;
    let order = rest.order();
    let (mut rows, mut signs) = (Vec::new(), Vec::new());
    let largest = |size: &dyn Fn(usize) -> f64| {
        (0..order).max_by(|&a, &b| size(a).total_cmp(&size(b))).unwrap_or(0)
    };
    for _ in 0..order {
        limit::poll()?;
        let i = largest(&|k| rest[(k, k)].abs());
        let j = largest(&|k| rest[(i, k)].abs());
        let (mut row, mut pivot) = (rest.row(i).to_vec(), rest[(i, i)]);
        if pivot.abs() < PIVOT_SHARE * rest[(i, j)].abs() {
            row.iter_mut().zip(rest.row(j)).for_each(|(entry, other)| *entry += other);
            pivot = row[i] + row[j];
        }
        if !pivot.is_normal() {
            return Ok(None);
        }
        let (root, sign) = (pivot.abs().sqrt(), pivot.signum());
        row.iter_mut().for_each(|entry| *entry /= root);
        rest.subtract_product(&row.iter().map(|entry| sign * entry).collect::<Vec<_>>(), &row);
        rows.push(row);
        signs.push(sign);
    }
    Ok(Some((Dense::from_fn(order, |i, j| rows[i][j]), signs)))
}
