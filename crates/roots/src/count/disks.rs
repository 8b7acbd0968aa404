//! Counting in any region by enclosing each root in a disk.

use crate::enclose::{Exactness, Isolator};
use crate::{Counts, Polynomial, Region, Result, Side};

/// Roots that doubles can approximate are isolated in the first round, or after one correction
/// and a check. For the others the
/// Schur-Cohn iteration is faster than more rounds.
const ROUNDS: usize = 3;

/// Isolating disks are enough: their radii come out near the square of the roundoff.
const RELATIVE_BITS: u32 = 20;

/// The counts, with every root whose disk may meet the boundary counted as on it. There are none if
/// the roots are hard to isolate. Zero must not be a root.
pub(super) fn locate(polynomial: &Polynomial, region: &Region) -> Result<Option<Counts>> {
    locate_as(polynomial, region, Exactness::Exact)
}

pub(super) fn locate_as(
    polynomial: &Polynomial,
    region: &Region,
    exactness: Exactness,
) -> Result<Option<Counts>> {
    let Some(mut isolator) = Isolator::if_easy(polynomial, RELATIVE_BITS)? else { return Ok(None) };
    let Some(disks) = isolator.run_for(exactness, ROUNDS)? else { return Ok(None) };
    let mut counts = Counts::default();
    for disk in disks {
        *counts.at(region.side_of_disk(&disk.centre, &disk.radius)?.unwrap_or(Side::On)) += 1;
    }
    Ok(Some(counts))
}
