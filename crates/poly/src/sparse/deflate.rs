//! Dividing each variable's exponents by a common factor, and multiplying them back.

use super::Poly;
use crate::int::word_gcd;

impl Poly {
    /// Lowers each of the `strides`, one for each variable of the layout, to its gcd with that
    /// variable's exponents.
    pub(crate) fn refine_strides(&self, strides: &mut [u32]) {
        for (slot, stride) in self.layout.slots().zip(strides) {
            for monomial in self.packed_monomials() {
                if *stride == 1 {
                    break;
                }
                *stride = word_gcd(slot.get(monomial).into(), (*stride).into()) as u32;
            }
        }
    }

    /// Divides the exponents by their strides; a stride of 0 is a variable that does not occur.
    pub(crate) fn deflate(&self, strides: &[u32]) -> Self {
        self.map_exponents(strides, |exponent, stride| exponent / stride)
    }

    /// Multiplies the exponents by their strides. The layout must have room.
    pub(crate) fn inflate(&self, strides: &[u32]) -> Self {
        self.map_exponents(strides, |exponent, stride| exponent * stride)
    }

    fn map_exponents(&self, strides: &[u32], map: impl Fn(u32, u32) -> u32) -> Self {
        let mut mapped = self.clone();
        for (slot, &stride) in self.layout.slots().zip(strides).filter(|&(_, &stride)| stride > 1) {
            for monomial in mapped.monomials.chunks_exact_mut(self.layout.words()) {
                slot.set(monomial, map(slot.get(monomial), stride));
            }
        }
        mapped
    }
}
