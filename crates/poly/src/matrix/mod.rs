//! Matrices of polynomials, given as rows: determinants, characteristic polynomials, and
//! elimination without fractions.

pub(crate) mod bareiss;
mod characteristic;
pub(crate) mod minors;
pub(crate) mod modular;

pub use bareiss::{Echelon, echelon};
pub use characteristic::characteristic;

use crate::{Error, Poly, Result, limit};

/// Up to this order, expansion by minors is quickest whatever the entries.
const SMALL_ORDER: usize = 5;

/// Past this order there are too many minors, unless most entries are zero.
const MAX_MINORS_ORDER: usize = 18;

/// The determinant of a square matrix; 1 if it has no rows.
///
/// ```
/// use marden_poly::{Poly, Var, matrix};
///
/// let (x, one) = (Poly::variable(Var(0)), Poly::one());
/// let rows = [vec![x.clone(), one.clone()], vec![one.clone(), x.clone()]];
/// assert_eq!(matrix::determinant(&rows)?, x.pow(2)? - one);
/// # Ok::<(), marden_poly::Error>(())
/// ```
pub fn determinant(rows: &[Vec<Poly>]) -> Result<Poly> {
    let order = rows.len();
    if rows.iter().any(|row| row.len() != order) {
        return Err(Error::InvalidArgument("a determinant needs a square matrix"));
    }
    let _stage = limit::stage("taking a determinant");
    if order <= SMALL_ORDER {
        return minors::determinant(rows);
    }
    // With few variables for the order, the determinant fills its bounds and interpolation wastes
    // nothing. With many, its terms are few for the bounds, and Bareiss's products swell.
    let bounds = modular::bounds(rows);
    let most_terms: f64 =
        rows.iter().map(|row| row.iter().map(Poly::len).sum::<usize>() as f64).product();
    if 3 * bounds.variables.len() <= order
        && bounds.points() <= most_terms
        && !modular::has_long_entries(rows)
    {
        modular::determinant(rows, &bounds)
    } else if order <= MAX_MINORS_ORDER && bounds.variables.len() > 1 {
        minors::determinant(rows)
    } else {
        bareiss::determinant(rows)
    }
}
