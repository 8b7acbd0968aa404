//! The rank that enclosures prove a matrix of constants to have at least.

use marden_poly::{Poly, limit, parallel};

use super::Constants;
use super::interval::{Interval, Rectangle};
use crate::Result;

/// Elimination on intervals loses a few bits at each step, and ill-conditioned matrices more.
const BITS_PER_STEP: [u32; 2] = [4, 32];

impl Constants {
    /// A lower bound on the rank of a matrix of numbers, given as rows. It is nearly always the rank.
    pub fn rank_at_least(&mut self, rows: &[Vec<Poly>]) -> Result<usize> {
        let full = rows.iter().map(Vec::len).fold(rows.len(), usize::min);
        let mut rank = 0;
        for per_step in BITS_PER_STEP {
            let bits = 64 + per_step * full as u32;
            limit::reserve(f64::from(bits) * (rows.len() * full) as f64)?;
            let mut row =
                |row: &Vec<Poly>| row.iter().map(|a| self.enclose_poly(a, bits)).collect();
            rank = rank.max(pivots(rows.iter().map(&mut row).collect::<Result<_>>()?)?);
            if rank == full {
                break;
            }
        }
        Ok(rank)
    }
}

/// Eliminates with the largest entry that is proved not to be zero, while there is one.
fn pivots(mut rows: Vec<Vec<Rectangle>>) -> Result<usize> {
    let width = rows.iter().map(Vec::len).min().unwrap_or(0);
    rows.iter_mut().for_each(|row| row.truncate(width));
    for rank in 0.. {
        let places = (0..rows.len()).flat_map(|row| (0..width - rank).map(move |at| (row, at)));
        let size = |&(row, at): &(usize, usize)| {
            rows[row][at].parts().map(Interval::exponent).into_iter().max()
        };
        let Some((row, column)) =
            places.filter(|&(row, at)| rows[row][at].excludes_zero()).max_by_key(size)
        else {
            return Ok(rank);
        };
        let mut lead = rows.swap_remove(row);
        let factor = lead.swap_remove(column).reciprocal().map(|part| part.clone().neg());
        parallel::map_if_long(1000.0 * (rows.len() * lead.len()) as f64, &mut rows, |row| {
            let weight = row.swap_remove(column).mul(&factor);
            for (entry, above) in row.iter_mut().zip(&lead) {
                *entry = entry.add(&weight.mul(above));
            }
            limit::poll()
        })?;
    }
    unreachable!("the rows run out")
}
