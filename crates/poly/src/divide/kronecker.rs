//! Kronecker substitution, for dense input: one division of long integers.

use super::{Division, Outcome};
use crate::engine::{MixedRadix, packing};
use crate::multiply::kronecker::{pack, unpack};
use crate::{Result, transform};

/// Each attempt doubles the digits. A quotient that is longer still goes to long division.
const ATTEMPTS: u32 = 3;

pub(super) fn first_digit_bits(division: &Division<'_>) -> usize {
    /// The heights of two factors add up to a little more than their product's.
    const SLACK: u32 = 16;
    (division.heights.0.max(division.heights.1) + division.divisor.len().ilog2() + SLACK) as usize
}

pub(super) fn divide(division: &Division<'_>) -> Result<Outcome> {
    let Division { dividend, divisor, degrees, .. } = *division;
    for attempt in 0..ATTEMPTS {
        let bits = first_digit_bits(division) << attempt;
        if !packing::fits(2.0 * MixedRadix::volume(degrees), bits) {
            break;
        }
        let radix = MixedRadix::new(&dividend.layout, degrees);
        let packed =
            transform::div_exact(&pack(dividend, &radix, bits), &pack(divisor, &radix, bits))?;
        let Some(packed) = packed else { return Ok(Outcome::NotDivisible) };
        // If the product of these polynomials stays within the box and the digits, its integer
        // determines it, and that integer is the dividend's.
        let quotient = unpack(&packed, &dividend.layout, &radix, bits)?;
        let product_bits = quotient.height() + division.heights.1 + divisor.len().ilog2() + 2;
        if product_bits as usize <= bits
            && quotient.degrees() == division.quotient_degrees
            && (packed.significant_bits() as usize) < radix.size() * bits
        {
            return Ok(Outcome::Quotient(quotient));
        }
    }
    Ok(Outcome::Overflow)
}
