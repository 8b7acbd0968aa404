//! Matrices of polynomials, given as rows: determinants, characteristic polynomials, and
//! elimination without fractions. [`rational`], [`prime_field`] and [`algebraic`] are for matrices
//! of numbers.

pub mod algebraic;
pub(crate) mod bareiss;
mod doubles;
mod hessenberg;
pub(crate) mod integer;
pub(crate) mod minors;
pub(crate) mod modular;

pub mod prime_field;
mod product;
pub mod rational;

pub use bareiss::Echelon;
pub use product::product;
use rug::Integer;

use crate::{Error, Int, Poly, Result, Univariate, Var, limit};

/// Up to this order, expansion by minors is quickest whatever the entries.
const SMALL_ORDER: usize = 5;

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
    determinant_with(rows, None)
}

/// The determinant, in which powers of an `imaginary` unit may or may not be reduced.
pub(crate) fn determinant_with(rows: &[Vec<Poly>], imaginary: Option<Var>) -> Result<Poly> {
    let order = rows.len();
    if rows.iter().any(|row| row.len() != order) {
        return Err(Error::InvalidArgument("a determinant needs a square matrix"));
    }
    let _stage = limit::stage("taking a determinant");
    if order <= SMALL_ORDER {
        return minors::determinant(rows);
    }
    if let Some(integers) = as_integers(rows, |entry| entry.as_constant().map(Int::to_integer))
        && integer::is_suited(&integers)
    {
        return integer::determinant(&integers).map(Poly::constant);
    }
    // With few variables for the order, the determinant fills its bounds and interpolation wastes
    // nothing. With many, its terms are few for the bounds, and Bareiss's products swell.
    let bounds = modular::bounds(rows).with_imaginary(imaginary);
    if let ([x], None) = (&bounds.variables[..], bounds.imaginary)
        && let Some(found) = of_pencil(rows, *x, bounds.bits)?
    {
        return Ok(found);
    }
    let most_terms: f64 =
        rows.iter().map(|row| row.iter().map(Poly::len).sum::<usize>() as f64).product();
    if 3 * bounds.variables.len() <= order
        && bounds.points() <= most_terms
        && (bounds.variables.len() < 2 || !stays_sparse(rows))
        && !modular::has_long_entries(rows)
    {
        modular::determinant(rows, &bounds)
    } else if order <= minors::MAX_ORDER && bounds.variables.len() > 1 {
        minors::determinant(rows)
    } else {
        bareiss::determinant(rows)
    }
}

/// Whether all entries are near the diagonal, but for the outer rows and columns and a few more.
/// Then elimination fills in few others.
fn stays_sparse(rows: &[Vec<Poly>]) -> bool {
    const REACH: usize = 2;
    const STRAYS: usize = 6;
    let inner = 1..rows.len() - 1;
    let far = |k: usize| {
        inner.clone().filter(|&at| at.abs_diff(k) > REACH && !rows[k][at].is_zero()).count()
    };
    rows.len() > minors::MAX_ORDER && inner.clone().map(far).sum::<usize>() <= STRAYS
}

/// The determinant of a matrix of lines in `x`, unless their slopes make a singular matrix.
fn of_pencil(rows: &[Vec<Poly>], x: Var, bits: u64) -> Result<Option<Poly>> {
    let Some([constants, slopes]) =
        as_lines(rows, x).filter(|both| both.iter().all(|part| integer::is_suited(part)))
    else {
        return Ok(None);
    };
    let leading = integer::determinant(&slopes)?;
    if leading.is_zero() {
        return Ok(None);
    }
    let coefficients = integer::pencil::coefficients(&constants, &slopes, &leading, bits)?;
    Univariate::new(coefficients).to_poly(x).map(Some)
}

/// The constant terms and the slopes, if the entries, which have no other variable, are lines in `x`.
fn as_lines(rows: &[Vec<Poly>], x: Var) -> Option<[Vec<Vec<Integer>>; 2]> {
    let part = |exponent: u32| {
        as_integers(rows, |entry| {
            let term = entry.terms().find(|term| term.degree(x) == exponent);
            (entry.degree(x) <= 1)
                .then(|| term.map_or(Integer::new(), |term| term.coefficient().to_integer()))
        })
    };
    Some([part(0)?, part(1)?])
}

/// A number from each entry, if each has one.
fn as_integers(
    rows: &[Vec<Poly>],
    number: impl Fn(&Poly) -> Option<Integer>,
) -> Option<Vec<Vec<Integer>>> {
    rows.iter().map(|row| row.iter().map(&number).collect()).collect()
}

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
    let mut shifted: Vec<Vec<Poly>> =
        rows.iter().map(|row| row.iter().map(|entry| -entry).collect()).collect();
    for (k, row) in shifted.iter_mut().enumerate() {
        row[k] = &row[k] + &Poly::variable(x);
    }
    determinant(&shifted)
}

/// A matrix over a field in reduced row echelon form, without its zero rows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reduced<T> {
    /// There are as many as the rank.
    pub rows: Vec<Vec<T>>,
    /// The column of each row's leading 1.
    pub pivots: Vec<usize>,
}

fn require_rectangle<T>(rows: &[Vec<T>]) -> Result<()> {
    if rows.iter().any(|row| row.len() != rows[0].len()) {
        return Err(Error::InvalidArgument("the rows of a matrix must have one length"));
    }
    Ok(())
}

fn require_product<T>(left: &[Vec<T>], right: &[Vec<T>]) -> Result<()> {
    require_rectangle(left)?;
    require_rectangle(right)?;
    if left.first().is_none_or(|row| row.len() != right.len())
        || right.first().is_none_or(Vec::is_empty)
    {
        return Err(Error::InvalidArgument(
            "a product needs as many columns on the left as rows on the right",
        ));
    }
    Ok(())
}

/// The reduced row echelon form of a matrix of any shape.
pub fn echelon(rows: &[Vec<Poly>]) -> Result<Echelon> {
    require_rectangle(rows)?;
    let _stage = limit::stage("eliminating");
    bareiss::echelon(rows)
}

/// The numerators of the reduced form without its zero rows, its pivots, and its denominator.
pub(crate) fn echelon_of_integers(
    rows: &[Vec<Integer>],
    method: Option<integer::Method>,
) -> Result<(Vec<Vec<Integer>>, Vec<usize>, Integer)> {
    let (pivots, solution) = integer::echelon(rows, method)?;
    let mut free = solution.numerators.into_iter();
    let mut entry = |pivot: usize, column: usize| match pivots.binary_search(&column) {
        Ok(_) if column == pivot => solution.denominator.clone(),
        Ok(_) => Integer::new(),
        Err(_) => free.next().unwrap_or_default(),
    };
    let numerators = pivots
        .iter()
        .map(|&pivot| (0..rows[0].len()).map(|column| entry(pivot, column)).collect())
        .collect();
    Ok((numerators, pivots, solution.denominator))
}
