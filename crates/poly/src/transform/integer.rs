//! Products and exact quotients of long integers.

use rug::Integer;
use rug::integer::Order;

use super::Exact;
use crate::{Result, limit};

/// GMP divides numbers of this length in a few hundredths of a second.
const QUICK_DIVISION_BITS: u32 = 1 << 22;

/// The product of two integers, within the limits.
pub(crate) fn multiply(a: &Integer, b: &Integer) -> Result<Integer> {
    /// Below this many bits in the shorter factor, GMP's Toom products are quicker.
    const TRANSFORM_BITS: u32 = 80_000;
    /// The transforms' working space.
    const BYTES_PER_BIT: f64 = 1.5;
    let bits = f64::from(a.significant_bits()) + f64::from(b.significant_bits());
    limit::reserve_integer(bits)?;
    if a.significant_bits().min(b.significant_bits()) < TRANSFORM_BITS
        || !limit::fits(BYTES_PER_BIT * bits)
    {
        return Ok(Integer::from(a * b));
    }
    let exact = Exact::new(&a.to_digits(Order::Lsf), &b.to_digits(Order::Lsf), 128)?;
    // Each list of digits is a long number, to be multiplied by its weight.
    let mut size = Integer::new();
    for (digits, field) in exact.digits.into_iter().zip(exact.primes).rev() {
        limit::poll()?;
        size = size * field.prime() + Integer::from_digits(&digits, Order::Lsf);
    }
    Ok(if a.is_negative() == b.is_negative() { size } else { -size })
}

/// The quotient by a number other than zero, if there is no remainder.
///
/// An exact quotient is also the quotient modulo a power of two, which needs no rounding.
pub(crate) fn div_exact(a: &Integer, b: &Integer) -> Result<Option<Integer>> {
    let bits = (a.significant_bits() + 2).saturating_sub(b.significant_bits());
    if bits.min(b.significant_bits()) < QUICK_DIVISION_BITS / 2 {
        let (quotient, remainder): (Integer, Integer) = a.div_rem_ref(b).into();
        return Ok(remainder.is_zero().then_some(quotient));
    }
    let twos = b.find_one(0).unwrap_or(0);
    let inverse = inverse_modulo_two_power(&Integer::from(b >> twos), bits)?;
    let quotient =
        multiply(&Integer::from(a >> twos).keep_bits(bits), &inverse)?.keep_signed_bits(bits);
    Ok((multiply(&quotient, b)? == *a).then_some(quotient))
}

/// Of an odd number, by Newton's iteration.
fn inverse_modulo_two_power(odd: &Integer, bits: u32) -> Result<Integer> {
    if bits == 1 {
        return Ok(1.into());
    }
    let (odd, half) = (Integer::from(odd.keep_bits_ref(bits)), bits.div_ceil(2));
    let inverse = inverse_modulo_two_power(&odd, half)?;
    let error = multiply(&odd, &inverse)?.keep_bits(bits) >> half;
    let correction = multiply(&error, &inverse)? << half;
    Ok((inverse - correction).keep_bits(bits))
}
