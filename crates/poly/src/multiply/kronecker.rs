//! Kronecker substitution, for dense factors: one product of long integers.

use rug::Integer;

use super::Factors;
use crate::engine::MixedRadix;
use crate::engine::packing::{Digits, Packer};
use crate::limit::Pacer;
use crate::sparse::Layout;
use crate::{Poly, Result, transform};

pub(super) fn multiply(factors: &Factors<'_>) -> Result<Poly> {
    let layout = &factors.long.layout;
    let (radix, bits) = (MixedRadix::new(layout, factors.degrees), factors.digit_bits());
    let product =
        transform::multiply(&pack(factors.short, &radix, bits), &pack(factors.long, &radix, bits))?;
    unpack(&product, layout, &radix, bits)
}

/// The integer that stands for a polynomial other than zero.
pub(crate) fn pack(poly: &Poly, radix: &MixedRadix, bits: usize) -> Integer {
    let mut packer = Packer::new(radix.number(poly.packed(0)) + 1, bits);
    for (monomial, coefficient) in poly.packed_terms() {
        coefficient.with_integer(|digit| packer.set(radix.number(monomial), digit));
    }
    packer.finish()
}

/// The polynomial that an integer stands for, as far as the box reaches.
pub(crate) fn unpack(
    number: &Integer,
    layout: &Layout,
    radix: &MixedRadix,
    bits: usize,
) -> Result<Poly> {
    let mut digits = Digits::new(number, bits);
    let (mut poly, mut pacer) = (Poly::empty(layout.clone()), Pacer::default());
    let mut monomial = vec![0; layout.words()];
    for place in (0..digits.end().min(radix.size())).rev() {
        pacer.advance(bits)?;
        let digit = digits.get(place);
        if !digit.is_zero() {
            radix.write(place, &mut monomial);
            poly.make_room(8)?;
            poly.push(&monomial, digit.into());
        }
    }
    Ok(poly)
}
