//! Square matrices of doubles.

use std::ops::Index;

use marden_poly::{limit, parallel};

use crate::{Error, Result};

/// A product is made in tiles of this many rows and columns, whose sums stay in registers.
const TILE_ROWS: usize = 4;
const TILE_COLUMNS: usize = 8;

#[derive(Clone)]
pub(super) struct Dense {
    order: usize,
    /// Row by row.
    entries: Vec<f64>,
}

impl Index<(usize, usize)> for Dense {
    type Output = f64;
    fn index(&self, (row, column): (usize, usize)) -> &f64 {
        &self.entries[row * self.order + column]
    }
}

impl Dense {
    pub(super) fn from_fn(order: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        let mut entries = Vec::with_capacity(order * order);
        (0..order).for_each(|i| entries.extend((0..order).map(|j| entry(i, j))));
        Self { order, entries }
    }

    pub(super) fn order(&self) -> usize {
        self.order
    }

    pub(super) fn row(&self, row: usize) -> &[f64] {
        &self.entries[row * self.order..][..self.order]
    }

    pub(super) fn transposed(&self) -> Self {
        Self::from_fn(self.order, |i, j| self[(j, i)])
    }

    /// Combines the entries at each place.
    pub(super) fn zip(&self, other: &Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        Self {
            order: self.order,
            entries: self
                .entries
                .iter()
                .zip(&other.entries)
                .map(|(&a, &b)| combine(a, b))
                .collect(),
        }
    }

    /// Frobenius's norm.
    pub(super) fn norm(&self) -> f64 {
        self.entries.iter().map(|entry| entry * entry).sum::<f64>().sqrt()
    }

    /// Each entry is a plain sum of rounded products, as the error analysis assumes.
    pub(super) fn times(&self, other: &Self) -> Result<Self> {
        let order = self.order;
        let padded = |matrix: &Self, i: usize, j: usize| {
            if i < order && j < order { matrix[(i, j)] } else { 0.0 }
        };
        let panel = |first: usize| {
            (0..order).map(|k| std::array::from_fn(|j| padded(other, k, first + j))).collect()
        };
        let panels: Vec<Vec<[f64; TILE_COLUMNS]>> =
            (0..order).step_by(TILE_COLUMNS).map(panel).collect();
        let mut entries = vec![0.0; order * order];
        let bands = entries.chunks_mut(TILE_ROWS * order).zip((0..order).step_by(TILE_ROWS));
        parallel::map_if_long(order.pow(3) as f64 / 4.0, bands, |(band, first)| {
            limit::poll()?;
            let left: Vec<[f64; TILE_ROWS]> =
                (0..order).map(|k| std::array::from_fn(|i| padded(self, first + i, k))).collect();
            for (right, start) in panels.iter().zip((0..order).step_by(TILE_COLUMNS)) {
                for (row, sums) in band.chunks_mut(order).zip(tile(&left, right)) {
                    row[start..].iter_mut().zip(sums).for_each(|(entry, sum)| *entry = sum);
                }
            }
            Ok::<(), Error>(())
        })?;
        Ok(Self { order, entries })
    }

    /// Subtracts `left[i] * right[j]` from each entry.
    pub(super) fn subtract_product(&mut self, left: &[f64], right: &[f64]) {
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || {
                for (row, &factor) in self.entries.chunks_exact_mut(self.order).zip(left) {
                    row.iter_mut().zip(right).for_each(|(entry, &other)| *entry -= factor * other);
                }
            },
        );
    }

    /// Gauss and Jordan's elimination in place, with partial pivoting. The inverse of a singular
    /// matrix has entries that are not finite.
    pub(super) fn inverse(&self) -> Result<Self> {
        let (order, mut work, mut swaps) = (self.order, self.clone(), Vec::new());
        for k in 0..order {
            limit::poll()?;
            let pivot = (k..order)
                .max_by(|&a, &b| work[(a, k)].abs().total_cmp(&work[(b, k)].abs()))
                .unwrap_or(k);
            (0..order).for_each(|j| work.entries.swap(k * order + j, pivot * order + j));
            swaps.push(pivot);
            let column: Vec<f64> = (0..order)
                .map(|i| {
                    std::mem::replace(&mut work.entries[i * order + k], f64::from(u8::from(i == k)))
                })
                .collect();
            let row: Vec<f64> = work.row(k).iter().map(|entry| entry / column[k]).collect();
            work.subtract_product(&column, &row);
            work.entries[k * order..][..order].copy_from_slice(&row);
        }
        for row in work.entries.chunks_exact_mut(order) {
            swaps.iter().enumerate().rev().for_each(|(k, &pivot)| row.swap(k, pivot));
        }
        Ok(work)
    }
}

fn tile(
    left: &[[f64; TILE_ROWS]],
    right: &[[f64; TILE_COLUMNS]],
) -> [[f64; TILE_COLUMNS]; TILE_ROWS] {
    pulp::Arch::new().dispatch(
        #[inline(always)]
        || {
            let mut sums = [[0.0; TILE_COLUMNS]; TILE_ROWS];
            for (column, row) in left.iter().zip(right) {
                for i in 0..TILE_ROWS {
                    for j in 0..TILE_COLUMNS {
                        sums[i][j] += column[i] * row[j];
                    }
                }
            }
            sums
        },
    )
}
