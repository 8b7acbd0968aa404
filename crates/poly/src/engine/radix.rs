//! Numbering the monomials of a box.

use crate::sparse::{Layout, Slot};

/// Reads the exponents of a layout's last variables as the digits of one number. Within the
/// box, the number of a product is the sum of the numbers, and the order is kept.
pub(crate) struct MixedRadix {
    /// Each variable's slot and radix, least significant first.
    digits: Vec<(Slot, usize)>,
}

impl MixedRadix {
    /// For as many of the last variables as there are `degrees`. The box must fit a `usize`.
    pub(crate) fn new(layout: &Layout, degrees: &[u32]) -> Self {
        let radices = degrees.iter().rev().map(|&degree| degree as usize + 1);
        Self { digits: layout.slots().rev().zip(radices).filter(|&(_, radix)| radix > 1).collect() }
    }

    /// The number of monomials within `degrees`, as a float that cannot overflow.
    pub(crate) fn volume(degrees: &[u32]) -> f64 {
        degrees.iter().map(|&degree| f64::from(degree) + 1.0).product()
    }

    pub(crate) fn size(&self) -> usize {
        self.digits.iter().map(|&(_, radix)| radix).product()
    }

    #[inline]
    pub(crate) fn number(&self, monomial: &[u64]) -> usize {
        (self.digits.iter().rev())
            .fold(0, |number, &(slot, radix)| number * radix + slot.get(monomial) as usize)
    }

    /// Writes the exponents that `number` stands for.
    #[inline]
    pub(crate) fn write(&self, mut number: usize, monomial: &mut [u64]) {
        for &(slot, radix) in &self.digits {
            slot.set(monomial, (number % radix) as u32);
            number /= radix;
        }
    }
}
