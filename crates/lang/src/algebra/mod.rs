//! Mathematics on values: what the operators and built-in functions share.

mod abandon;
mod arithmetic;
mod complex;
mod constants;
mod derivative;
mod division;
mod factor;
mod integer;
mod linear;
mod normal;
mod power;
mod radical;
mod real;
mod rounded;
mod sign;
mod substitute;

pub(crate) use abandon::{LONG_BITS, abandonable};
pub(crate) use arithmetic::Total;
pub(crate) use division::residue_modulo;
pub(crate) use factor::Factors;
pub(crate) use integer::{is_prime, prime_factors};
pub(crate) use radical::Signs;
pub(crate) use real::Reals;
pub(crate) use rounded::{Rounding, scientific};
