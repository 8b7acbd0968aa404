//! An integer lattice, reduced by the method of Lenstra, Lenstra and Lovász.
//!
//! Floating point only steers the reduction: the basis is changed by exact integer steps, so the
//! lattice stays the same whatever the rounding. A vector is dropped only with a proof.

use rug::Integer;

use crate::limit::{self, Pacer};
use crate::ring::simd::vectorised;
use crate::{Error, Result};

/// Whole doubles up to this size are exact, with a bit to spare.
const EXACT: f64 = (1u64 << 52) as f64;

/// Lovász's parameter. A lower one swaps less, and leaves the basis less orthogonal.
const DELTA: f64 = 0.99;

/// A multiple of a vector is subtracted only if it is more than this; over 1/2, for rounding.
const ETA: f64 = 0.55;

/// Reductions from freshly computed coordinates. The second nearly always finds nothing to do.
const PASSES: usize = 8;

#[derive(Clone)]
struct Row {
    /// Whole numbers.
    vector: Vec<f64>,
    /// None of them is larger.
    height: f64,
    /// Approximate coordinates in the Gram-Schmidt frame. Row `k` has none after the `k`-th.
    coordinates: Vec<f64>,
}

pub(super) struct Lattice {
    rows: Vec<Row>,
}

/// Eight partial sums in a fixed order: this vectorises, and rounds alike on every processor.
#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks::<8>(), b[..length].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        (0..8).for_each(|lane| sums[lane] += a[lane] * b[lane]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

#[inline(always)]
fn subtract_multiple(target: &mut [f64], multiple: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(own, &other)| *own = (-multiple).mul_add(other, *own));
}

fn height(vector: &[f64]) -> f64 {
    f64::from_bits(vector.iter().map(|entry| entry.abs().to_bits()).max().unwrap_or(0))
}

impl Lattice {
    pub(super) fn diagonal(dimension: usize, entry: u64) -> Self {
        let row = |index| {
            let vector: Vec<f64> =
                (0..dimension).map(|at| if at == index { entry as f64 } else { 0.0 }).collect();
            Row { coordinates: vector.clone(), vector, height: entry as f64 }
        };
        Self { rows: (0..dimension).map(row).collect() }
    }

    pub(super) fn vectors(&self) -> impl ExactSizeIterator<Item = &[f64]> {
        self.rows.iter().map(|row| &row.vector[..])
    }

    /// Gives every vector one more entry, which counts only modulo `modulus`.
    pub(super) fn add_column(&mut self, entries: &[i64], modulus: i64) {
        let mut first = self.rows[0].clone();
        first.vector.fill(0.0);
        first.coordinates.fill(0.0);
        self.rows.insert(0, first);
        for (row, &entry) in self.rows.iter_mut().zip([modulus].iter().chain(entries)) {
            row.vector.push(entry as f64);
            row.coordinates.insert(0, entry as f64);
            row.height = height(&row.vector);
        }
    }

    pub(super) fn reduce(&mut self) -> Result<()> {
        vectorised(
            #[inline(always)]
            || {
                for _ in 0..PASSES {
                    // A pass that changes little has lost little precision.
                    if self.reduction_pass()? <= self.rows.len() {
                        break;
                    }
                    self.orthogonalise()?;
                }
                Ok(())
            },
        )
    }

    /// Returns the number of swaps.
    #[inline(always)]
    fn reduction_pass(&mut self) -> Result<usize> {
        let (mut current, mut swaps, mut pacer) = (1, 0, Pacer::default());
        while current < self.rows.len() {
            pacer.advance(self.rows.len() * 16)?;
            // Left to itself, a row that is changed on its way down grows exponentially.
            if self.shorten(current, current - 1)? {
                self.shorten_by_all_before(current, current - 1)?;
            }
            let before = self.rows[current - 1].coordinates[current - 1];
            let (along, across) = (
                self.rows[current].coordinates[current - 1],
                self.rows[current].coordinates[current],
            );
            let squared = along * along + across * across;
            if squared < DELTA * before * before {
                self.rows.swap(current - 1, current);
                // A rotation of the frame makes the coordinates triangular again.
                let (cos, sin) = (along / squared.sqrt(), across / squared.sqrt());
                for row in &mut self.rows[current - 1..] {
                    if let [x, y] = &mut row.coordinates[current - 1..=current] {
                        (*x, *y) = (cos * *x + sin * *y, cos * *y - sin * *x);
                    }
                }
                self.rows[current - 1].coordinates[current] = 0.0;
                (current, swaps) = ((current - 1).max(1), swaps + 1);
            } else {
                self.shorten_by_all_before(current, current - 1)?;
                current += 1;
            }
        }
        Ok(swaps)
    }

    #[inline(always)]
    fn shorten_by_all_before(&mut self, target: usize, end: usize) -> Result<()> {
        for source in (0..end).rev() {
            self.shorten(target, source)?;
        }
        Ok(())
    }

    /// Subtracts from one row the nearest multiple of an earlier one, and says if that changed it.
    #[inline(always)]
    fn shorten(&mut self, target: usize, source: usize) -> Result<bool> {
        let (before, after) = self.rows.split_at_mut(target);
        let (row, other) = (&mut after[0], &before[source]);
        if row.coordinates[source].abs() <= ETA * other.coordinates[source].abs() {
            return Ok(false);
        }
        let multiple = (row.coordinates[source] / other.coordinates[source]).round_ties_even();
        subtract_multiple(&mut row.coordinates[..=source], multiple, &other.coordinates);
        subtract_multiple(&mut row.vector, multiple, &other.vector);
        // A fused step rounds once, so a result that is small enough is exact.
        row.height += multiple.abs() * other.height;
        if row.height >= EXACT || row.height.is_nan() {
            row.height = height(&row.vector);
        }
        if row.height < EXACT { Ok(true) } else { Err(Error::AttemptLimit("lattice reduction")) }
    }

    /// Recomputes the coordinates from the vectors, by the modified Gram-Schmidt process.
    #[inline(always)]
    fn orthogonalise(&mut self) -> Result<()> {
        let mut frame: Vec<Vec<f64>> = Vec::with_capacity(self.rows.len());
        for row in &mut self.rows {
            limit::poll()?;
            let mut rest = row.vector.clone();
            for (axis, coordinate) in frame.iter().zip(&mut row.coordinates) {
                *coordinate = dot(&rest, axis);
                subtract_multiple(&mut rest, *coordinate, axis);
            }
            let length = dot(&rest, &rest).sqrt();
            (row.coordinates[frame.len()], row.height) = (length, height(&row.vector));
            frame.push(rest.into_iter().map(|entry| entry / length).collect());
        }
        Ok(())
    }

    /// Drops the last vectors for as long as each is further from the span of those before it
    /// than a vector of this squared length can reach. No such vector can involve them.
    pub(super) fn keep_span_of_short_vectors(&mut self, squared_length: u64) -> Result<()> {
        /// Only vectors that seem to be clearly too far are put to the proof.
        const MARGIN: f64 = 1.1;
        let bound = squared_length as f64;
        let seems_near = |(at, row): (usize, &Row)| row.coordinates[at].powi(2) <= MARGIN * bound;
        let first_far = self.rows.iter().enumerate().rposition(seems_near).map_or(1, |at| at + 1);
        if first_far == self.rows.len() {
            return Ok(());
        }
        let lower_bounds = vectorised(
            #[inline(always)]
            || self.squared_distances_at_least(),
        )?;
        let proved = |at: usize| lower_bounds.get(at).is_some_and(|&distance| distance > bound);
        let kept = if (first_far..self.rows.len()).all(proved) {
            first_far
        } else {
            let minors = self.gram_minors()?;
            let is_near =
                |&at: &usize| minors[at] <= Integer::from(&minors[at - 1] * squared_length);
            (first_far..self.rows.len()).rfind(is_near).map_or(first_far, |at| at + 1)
        };
        self.rows.truncate(kept);
        self.rows.iter_mut().for_each(|row| row.coordinates.truncate(kept));
        Ok(())
    }

    /// Proved lower bounds on the squared Gram-Schmidt lengths, as far as they can be had.
    ///
    /// Let `G` be the Gram matrix, `n` its order, `m` the vectors' length and `u = 2^-53`. Each
    /// computed entry is within about `m u sqrt(G[i,i] G[j,j])` of `G`'s. Cholesky's method
    /// factors exactly a matrix within about `(n + 1) u` times the same of the one that it is
    /// given (Higham, "Accuracy and Stability of Numerical Algorithms", theorems 10.3 and 10.5).
    /// Together these errors are below `n (m + n + 1) u diag(G)` as quadratic forms. So with four
    /// times that taken off the diagonal first, the matrix factored is below `G`, and so are its
    /// pivots.
    #[inline(always)]
    fn squared_distances_at_least(&self) -> Result<Vec<f64>> {
        let (order, length) = (self.rows.len() as f64, self.rows[0].vector.len() as f64);
        let shrink = 1.0 - 2.0 * f64::EPSILON * order * (length + order + 1.0);
        let (mut triangle, mut bounds) = (Vec::<Vec<f64>>::new(), Vec::new());
        for row in &self.rows {
            limit::poll()?;
            let mut own = Vec::with_capacity(triangle.len() + 1);
            for (earlier, other) in triangle.iter().zip(&self.rows) {
                own.push(
                    (dot(&row.vector, &other.vector) - dot(&own, earlier)) / earlier[own.len()],
                );
            }
            let diagonal = (shrink * dot(&row.vector, &row.vector) - dot(&own, &own)).sqrt();
            if !diagonal.is_normal() {
                break;
            }
            bounds.push(shrink * diagonal * diagonal);
            own.push(diagonal);
            triangle.push(own);
        }
        Ok(bounds)
    }

    /// The leading minors of the Gram matrix, exactly. Each is the one before it times a squared
    /// Gram-Schmidt length.
    fn gram_minors(&self) -> Result<Vec<Integer>> {
        let mut triangle = Vec::<Vec<Integer>>::new();
        for row in &self.rows {
            let mut own: Vec<Integer> = Vec::new();
            for column in 0..=triangle.len() {
                limit::poll()?;
                let pairs = row.vector.iter().zip(&self.rows[column].vector);
                let mut entry: Integer =
                    pairs.map(|(&a, &b)| Integer::from(a as i128 * b as i128)).sum();
                for step in 0..column {
                    entry *= &triangle[step][step];
                    entry -= &own[step] * &triangle.get(column).unwrap_or(&own)[step];
                    if step > 0 {
                        entry.div_exact_mut(&triangle[step - 1][step - 1]);
                    }
                }
                own.push(entry);
            }
            triangle.push(own);
        }
        Ok(triangle.into_iter().filter_map(|mut row| row.pop()).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::{Integer, Lattice};
    use crate::random::Random;

    #[test]
    fn floating_bounds_are_just_below_the_exact_lengths() {
        let (mut lattice, mut random) = (Lattice::diagonal(20, 3), Random::default());
        for _ in 0..4 {
            let column: Vec<i64> =
                lattice.vectors().map(|_| random.below(1 << 30) as i64).collect();
            lattice.add_column(&column, 1 << 31);
            lattice.reduce().unwrap();
        }
        let (bounds, minors) =
            (lattice.squared_distances_at_least().unwrap(), lattice.gram_minors().unwrap());
        assert_eq!(minors[23], Integer::from(Integer::u_pow_u(3, 40)) << (4 * 62));
        for at in 1..24 {
            let exact = rug::Rational::from((&minors[at], &minors[at - 1]));
            assert!(bounds[at] < exact && exact < bounds[at] * 1.000_001);
        }
    }
}
