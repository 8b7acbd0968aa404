//! Polynomials whose coefficients depend on real parameters.
//!
//! Such a polynomial is a slice of ascending coefficients, each a [`Complex`] pair of [`Poly`]s in
//! the parameters.

pub(crate) mod boundary;
mod conditions;
mod crossing;
mod determinants;
mod factors;
mod signs;
mod table;

use marden_poly::Poly;

pub use self::conditions::stability_conditions;
pub use self::factors::{FactoredConstant, schur_factors};
pub use self::table::{Row, Span, Table, root_count_table};
use crate::ring::trim;
use crate::{Complex, Error, Result};

/// The coefficients without the zeros at the high end.
fn trimmed(polynomial: &[Complex<Poly>]) -> Result<Vec<Complex<Poly>>> {
    let mut coefficients = polynomial.to_vec();
    trim(&mut coefficients);
    if coefficients.is_empty() { Err(Error::ZeroPolynomial) } else { Ok(coefficients) }
}

/// The coefficients, if they are all real.
fn real_parts(polynomial: &[Complex<Poly>]) -> Option<Vec<Poly>> {
    polynomial.iter().map(|c| c.is_real().then(|| c.re.clone())).collect()
}
