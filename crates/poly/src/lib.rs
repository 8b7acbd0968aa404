//! Exact polynomial algebra over the integers and the rationals.
//!
//! [`Poly`] is a sparse polynomial in any number of variables, [`RationalFunction`] a quotient of
//! two in lowest terms, and [`Univariate`] a dense polynomial in one variable.
//!
//! ```
//! use marden_poly::{Poly, Var};
//!
//! let [x, y] = [0, 1].map(|number| Poly::variable(Var(number)));
//! let cubes = x.pow(3)? - y.pow(3)?;
//! assert_eq!(cubes.gcd(&(x.pow(2)? - y.pow(2)?))?, &x - &y);
//!
//! let factors = cubes.factor()?.factors;
//! assert_eq!(factors[1].0.to_string(), "x0^2 + x0*x1 + x1^2");
//! # Ok::<(), marden_poly::Error>(())
//! ```
//!
//! Every result is exact. Methods that use random choices verify what they find, and their
//! choices are seeded, so results are the same on every run and for any number of
//! [threads](parallel). An operation that can take long returns a [`Result`], and stops when
//! the caller's [limits](limit) say so.

mod dense;
mod divide;
mod error;
mod factor;
mod fraction;
pub mod gaussian;
mod gcd;
mod int;
mod interpolate;
mod kernel;
pub mod limit;
pub mod matrix;
pub mod modular;
mod multiply;
mod number_field;
pub mod parallel;
mod power;
mod random;
mod resultant;
mod ring;
mod sparse;
#[cfg(test)]
mod tests;
mod transform;
mod univariate;

pub use error::{Error, Result};
pub use factor::Factorization;
pub use fraction::RationalFunction;
pub use gcd::Cofactors;
pub use int::Int;
pub use number_field::{Adjunction, NumberField};
/// The crate whose integers and rationals appear in this one's interface.
pub use rug;
pub use sparse::{Poly, Sum, Term, Var};
pub use univariate::Univariate;
