//! The method of Char, Geddes and Gonnet, "GCDHEU": in one variable, the gcd of the values at a
//! large integer usually has the polynomial gcd for its digits.

use super::Cofactors;
use crate::engine::MixedRadix;
use crate::multiply::kronecker::{pack, unpack};
use crate::{Poly, Result};

/// Room for a chance common factor of the cofactors' values.
const SPARE_BITS: u32 = 24;

/// GMP's gcd cannot be interrupted, and takes about half a second at this length.
const MAX_PACKED_BITS: f64 = 4e6;

/// Where the coefficients are long for the degree, one long gcd beats many primes.
pub(super) fn is_suited(a: &Poly, b: &Poly, degrees: &[u32]) -> bool {
    const SHORT_DEGREE: f64 = 16.0;
    let (degree, height) =
        (f64::from(a.max_exponent().max(b.max_exponent())), a.height().max(b.height()));
    degrees.iter().filter(|&&degree| degree > 0).count() == 1
        && degree <= SHORT_DEGREE + f64::from(height) / 64.0
        && degree * f64::from(height) <= MAX_PACKED_BITS
}

/// The gcd of two primitive polynomials in one variable, if it is found and has these `degrees`.
pub(super) fn gcd(a: &Poly, b: &Poly, degrees: &[u32]) -> Result<Option<Cofactors>> {
    let bits = (a.height().max(b.height()) + SPARE_BITS) as usize;
    let highest: Vec<u32> =
        a.degrees().into_iter().zip(b.degrees()).map(|(a, b)| a.max(b)).collect();
    let radix = MixedRadix::new(&a.layout, &highest);
    let value = pack(a, &radix, bits).gcd(&pack(b, &radix, bits));
    let candidate = unpack(&value, &a.layout, &radix, bits)?.primitive_part();
    if candidate.degrees() == degrees { Cofactors::of_divisor(candidate, a, b) } else { Ok(None) }
}
