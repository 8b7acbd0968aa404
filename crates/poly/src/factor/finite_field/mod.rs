//! Factorization in one variable modulo a prime.

mod compose;
mod distinct_degree;
mod equal_degree;

pub(crate) use distinct_degree::DistinctDegrees;

use crate::Result;
use crate::dense::{Dense, Polynomials};
use crate::ring::ResidueRing;

/// The monic irreducible factors of a polynomial other than zero, with their multiplicities.
pub(crate) fn factor<R: ResidueRing>(
    ring: &Polynomials<R>,
    poly: &[R::Element],
) -> Result<Vec<(Dense<R>, u32)>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in square_free(ring, ring.monic(poly))? {
        let irreducible = DistinctDegrees::new(ring, &part)?.split(ring)?;
        factors.extend(irreducible.into_iter().map(|factor| (factor, multiplicity)));
    }
    Ok(factors)
}

/// Musser's method. What the derivative cannot see is a `p`-th power, and goes round again.
fn square_free<R: ResidueRing>(
    ring: &Polynomials<R>,
    mut poly: Dense<R>,
) -> Result<Vec<(Dense<R>, u32)>> {
    let (mut parts, mut scale) = (Vec::new(), 1);
    while poly.len() > 1 {
        let mut repeated = ring.gcd(&poly, &ring.derivative(&poly))?;
        let mut radical = ring.quotient(&poly, &repeated)?;
        let mut multiplicity = scale;
        while radical.len() > 1 {
            let higher = ring.gcd(&radical, &repeated)?;
            let part = ring.quotient(&radical, &higher)?;
            parts.extend((part.len() > 1).then_some((part, multiplicity)));
            (repeated, radical) = (ring.quotient(&repeated, &higher)?, higher);
            multiplicity += scale;
        }
        let Some(prime) = ring.0.modulus().to_u32().filter(|_| repeated.len() > 1) else { break };
        poly = repeated.into_iter().step_by(prime as usize).collect();
        scale *= prime;
    }
    Ok(parts)
}
