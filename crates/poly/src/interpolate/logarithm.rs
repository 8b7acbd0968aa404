//! Discrete logarithms in a group of order 2^40, by Pohlig and Hellman, a byte at a time.

use crate::ring::{Field, ResidueRing, TWO_ADIC_BITS};

const BYTES: usize = TWO_ADIC_BITS as usize / 8;

pub(super) struct Logarithms {
    field: Field,
    pub(super) generator: u64,
    /// The roots of unity of order 256, ascending, each with its logarithm.
    top_byte: Vec<(u64, u64)>,
    /// For each byte of a logarithm, the inverse of the generator's power with that weight.
    removers: Vec<u64>,
}

impl Logarithms {
    /// The field's prime must be one of the smooth ones.
    pub(super) fn new(field: Field) -> Self {
        let spare_twos = (field.prime() - 1).trailing_zeros() - TWO_ADIC_BITS;
        let generator = field.power(field.two_adic_generator(), 1 << spare_twos);
        let small_root = field.power(generator, 1 << (TWO_ADIC_BITS - 8));
        let mut top_byte: Vec<_> = field.powers(small_root, 256).into_iter().zip(0..).collect();
        top_byte.sort_unstable();
        let inverse = field.inverse(&generator);
        let removers = (0..BYTES).map(|byte| field.power(inverse, 1 << (8 * byte))).collect();
        Self { field, generator, top_byte, removers }
    }

    /// The logarithm, if the value is in the group.
    pub(super) fn of(&self, mut value: u64) -> Option<u64> {
        let (field, mut logarithm) = (self.field, 0);
        for (byte, &remover) in self.removers.iter().enumerate() {
            if value == 1 {
                break;
            }
            let top =
                (0..8 * (BYTES - 1 - byte)).fold(value, |power, _| field.product(power, power));
            let found = self.top_byte.binary_search_by_key(&top, |&(root, _)| root).ok()?;
            let digit = self.top_byte[found].1;
            logarithm |= digit << (8 * byte);
            value = field.product(value, field.power(remover, digit));
        }
        Some(logarithm)
    }
}
