//! Newton's interpolation along the lines of a lattice, many lines at a time.
//!
//! Values are whole doubles. With multipliers of at most `p/2`, they stay below `1.2 p`.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::dense::Polynomials;
use crate::limit::Pacer;
use crate::ring::simd::{FloatField, vectorised};
use crate::ring::{Field, ResidueRing};
use crate::{Result, parallel};

/// Lines of one length go side by side, so that a row has this many values: enough to keep the
/// vector units busy, and few enough for the registers.
const ROW_VALUES: usize = 16;

/// The values at one place on some lines.
type Row = [f64; ROW_VALUES];

/// A value in a list whose lines are worked on by several threads. No two lines have a point in common.
pub(super) struct Shared(AtomicU64);

impl Shared {
    pub(super) fn new(value: f64) -> Self {
        Self(value.to_bits().into())
    }

    pub(super) fn get(&self) -> f64 {
        f64::from_bits(self.0.load(Relaxed))
    }

    fn set(&self, value: f64) {
        self.0.store(value.to_bits(), Relaxed);
    }
}

/// A lattice's points, grouped into the lines along one axis.
pub(super) struct Lines {
    /// For each length, the points of the lines that have it, line after line.
    by_length: Vec<Vec<u32>>,
}

impl Lines {
    /// `steps` is each point's place on its line, and `continues` says whether it has a successor.
    /// The points are in lexicographic order, so successors come in the order of their predecessors.
    pub(super) fn new(steps: &[u32], continues: impl Fn(usize) -> bool) -> Self {
        let mut successors =
            (0..).zip(steps).filter(|&(_, &step)| step > 0).map(|(point, _)| point);
        // The first point is no successor, so 0 can stand for none.
        let next: Vec<u32> = (0..steps.len())
            .map(|point| if continues(point) { successors.next().unwrap_or(0) } else { 0 })
            .collect();
        let (mut by_length, mut line) = (Vec::<Vec<u32>>::new(), Vec::new());
        for (foot, _) in (0..).zip(steps).filter(|&(_, &step)| step == 0) {
            line.extend(std::iter::successors(Some(foot), |&point| {
                Some(next[point as usize]).filter(|&next| next > 0)
            }));
            by_length.resize(by_length.len().max(line.len() + 1), Vec::new());
            by_length[line.len()].append(&mut line);
        }
        Self { by_length }
    }

    /// From values at consecutive nodes to divided differences, which are the plain differences
    /// over factorials. Each point has `outputs` values.
    pub(super) fn divide_differences(
        &self,
        field: Field,
        values: &[Shared],
        outputs: usize,
    ) -> Result<()> {
        let mut scales = Polynomials(field).factorials(self.by_length.len());
        field.invert_all(&mut scales);
        let scales: Vec<f64> = scales.into_iter().map(|scale| field.signed(scale) as f64).collect();
        let floats = FloatField::new(field);
        self.in_batches(values, outputs, |rows| {
            vectorised(
                #[inline(always)]
                || divide_differences(rows, floats, &scales),
            )
        })
    }

    /// From the coefficients of the products of `x - node`, for consecutive nodes from `start`,
    /// to those of the powers of `x`.
    pub(super) fn expand(
        &self,
        field: Field,
        start: u64,
        values: &[Shared],
        outputs: usize,
    ) -> Result<()> {
        let node = |step| field.signed(field.sum(start, step)) as f64;
        let nodes: Vec<f64> = (0..self.by_length.len() as u64).map(node).collect();
        let floats = FloatField::new(field);
        self.in_batches(values, outputs, |rows| {
            vectorised(
                #[inline(always)]
                || expand(rows, floats, &nodes),
            )
        })
    }

    fn in_batches(
        &self,
        values: &[Shared],
        outputs: usize,
        transform: impl Fn(&mut [Row]) -> Result<()> + Sync,
    ) -> Result<()> {
        /// Reading and writing a value that is far from the last.
        const NANOSECONDS_PER_VALUE: f64 = 5.0;
        let of_one_length = |(length, points): (usize, &Vec<u32>)| {
            let (mut rows, mut pacer) = (vec![[0.0; ROW_VALUES]; length], Pacer::default());
            let lines = points.chunks_exact(length);
            let columns: Vec<(&[u32], usize)> =
                lines.flat_map(|line| (0..outputs).map(move |output| (line, output))).collect();
            for columns in columns.chunks(ROW_VALUES) {
                pacer.advance(ROW_VALUES * length * length)?;
                for (column, &(line, output)) in columns.iter().enumerate() {
                    for (row, &point) in rows.iter_mut().zip(line) {
                        row[column] = values[point as usize * outputs + output].get();
                    }
                }
                transform(&mut rows)?;
                for (column, &(line, output)) in columns.iter().enumerate() {
                    for (row, &point) in rows.iter().zip(line) {
                        values[point as usize * outputs + output].set(row[column]);
                    }
                }
            }
            Ok(())
        };
        let lengths =
            self.by_length.iter().enumerate().skip(2).filter(|(_, points)| !points.is_empty());
        parallel::map_if_long(NANOSECONDS_PER_VALUE * values.len() as f64, lengths, of_one_length)
            .map(drop)
    }
}

/// Keeps the compiler from vectorising across rows, which takes more shuffles than arithmetic.
#[inline(always)]
fn alone<R>(row: R) -> R {
    std::hint::black_box(row)
}

#[inline(always)]
fn difference(a: &Row, b: &Row) -> Row {
    let mut difference = *a;
    difference.iter_mut().zip(b).for_each(|(a, b)| *a -= b);
    difference
}

#[inline(always)]
fn divide_differences(rows: &mut [Row], floats: FloatField, scales: &[f64]) -> Result<()> {
    /// Second differences are below `4.8 p`, so they are exact without a reduction on the way.
    const PASSES: usize = 2;
    let mut pacer = Pacer::default();
    for lowest in (0..rows.len() - 1).step_by(PASSES) {
        pacer.advance(ROW_VALUES * (rows.len() - lowest))?;
        let mut lower = rows[lowest + 1];
        let mut step = difference(&lower, &rows[lowest]);
        rows[lowest + 1] = step;
        rows[lowest + 1].iter_mut().for_each(|value| *value = floats.reduce(*value));
        for row in &mut rows[lowest + PASSES..] {
            let row = alone(row);
            let next = difference(row, &lower);
            lower = *row;
            for column in 0..ROW_VALUES {
                row[column] = floats.reduce(next[column] - step[column]);
            }
            step = next;
        }
    }
    for (row, &scale) in rows.iter_mut().zip(scales) {
        for value in row {
            *value = floats.product(*value, scale);
        }
    }
    Ok(())
}

#[inline(always)]
fn expand(rows: &mut [Row], floats: FloatField, nodes: &[f64]) -> Result<()> {
    let mut pacer = Pacer::default();
    for (place, &node) in nodes[..rows.len() - 1].iter().enumerate().rev() {
        pacer.advance(ROW_VALUES * (rows.len() - place))?;
        let mut own = rows[place];
        for above in place + 1..rows.len() {
            let (higher, row) = (*alone(&rows[above]), alone(&mut rows[above - 1]));
            for column in 0..ROW_VALUES {
                row[column] = floats.reduce(own[column]) - floats.product(higher[column], node);
            }
            own = higher;
        }
    }
    Ok(())
}
