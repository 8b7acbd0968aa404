//! Conditions on real parameters, decided exactly: for every value, for some, and with a witness.
//!
//! ```
//! use marden_conditions::{Binder, Condition, Relation};
//! use marden_poly::Names;
//! use marden_roots::constants::Constants;
//!
//! let mut names = Names::new();
//! let (mut constants, x, b) = (Constants::new(names.variable("i")), names.variable("x"), names.variable("b"));
//! let is_nonnegative = Condition::compare(&names.fraction("x^2 + b*x + 1")?, Relation::AtLeast)?;
//! let ranges = Condition::every([Binder::real(x)], is_nonnegative).ranges(b, &mut constants)?;
//! // From -2 to 2, with both ends.
//! assert_eq!(ranges.values, [false, true, true, true, false]);
//! assert_eq!(ranges.points[1].to_rational(), Some(2.into()));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A variable that the [`Constants`](marden_roots::constants::Constants) define is a constant, and
//! any other is real. Quick methods come first: for stability on a box, and for quadratic inequalities.
//! Cylindrical cells decide everything else. Long computations poll [`marden_poly::limit`].

mod angle;
mod cells;
mod condition;
mod cover;
mod plain;
mod questions;
mod robust;
mod structure;

pub use condition::{Binder, Condition, Relation};
pub use plain::Plain;

/// The result of every fallible operation of this crate.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a question about a condition has no answer.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The work on roots or on polynomials failed, or reached a limit.
    #[error(transparent)]
    Roots(#[from] marden_roots::Error),
    /// The condition has a free variable that the question does not allow.
    #[error("the condition has another free variable")]
    FreeVariable(marden_poly::Var),
    /// A compared polynomial has a constant that is not real, or the end of a range is no real constant.
    #[error("only real numbers can be compared")]
    NotReal,
}

impl From<marden_poly::Error> for Error {
    fn from(error: marden_poly::Error) -> Self {
        Self::Roots(error.into())
    }
}
