//! The crate's public functions against published figures, known roots and each other.

mod areas;
mod companions;
mod counting;
mod finding;
mod known;
mod library;
mod loops;
mod matrices;
mod parameters;
mod thesis;

use marden_roots::Polynomial;

/// A polynomial from coefficients in the order in which they are printed.
fn descending(coefficients: &[i64]) -> Polynomial {
    Polynomial::from_integers(coefficients.iter().rev().copied()).unwrap()
}
