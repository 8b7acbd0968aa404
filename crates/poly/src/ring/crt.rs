//! Integers from their residues.

use rug::Integer;

use super::{Field, Ring};
use crate::limit::Pacer;
use crate::{Int, Result};

/// A list of integers, each the least in absolute value that has the residues seen so far.
pub(crate) struct ChineseRemainder {
    modulus: Integer,
    values: Vec<Int>,
}

impl ChineseRemainder {
    pub(crate) fn new() -> Self {
        Self { modulus: 1.into(), values: Vec::new() }
    }

    /// Takes in the residues modulo a new odd prime.
    pub(crate) fn add(&mut self, field: Field, residues: &[u64]) -> Result<()> {
        let inverse = field.multiplier(field.inverse(&field.element(&self.modulus)));
        let (modulus, mut pacer) = (Int::from(&self.modulus), Pacer::default());
        self.values.resize(residues.len(), Int::ZERO);
        for (value, &residue) in self.values.iter_mut().zip(residues) {
            pacer.advance(modulus.bits() as usize)?;
            let step =
                field.signed(field.times(field.difference(residue, field.residue(value)), inverse));
            if step != 0 {
                *value += &(&modulus * &Int::from(step));
            }
        }
        self.modulus *= field.prime();
        Ok(())
    }

    pub(crate) fn values(&self) -> &[Int] {
        &self.values
    }

    /// The modulus is at least 2 to this power.
    pub(crate) fn bits(&self) -> u32 {
        self.modulus.significant_bits() - 1
    }

    fn spare_bits(&self) -> u32 {
        self.bits().saturating_sub(crate::int::height(&self.values))
    }

    /// Whether the values are too far below the modulus to be there by chance, so that it is
    /// worth verifying them.
    pub(crate) fn looks_complete(&self) -> bool {
        /// Incomplete values all pass with a probability of about 2^-16.
        const EVIDENCE_BITS: usize = 16;
        let long = self.values.iter().filter(|value| !value.is_zero()).take(EVIDENCE_BITS / 2);
        self.spare_bits() as usize * long.count() >= EVIDENCE_BITS
    }

    /// Whether the last prime changed nothing, so that more will not help.
    pub(crate) fn is_settled(&self) -> bool {
        self.spare_bits() >= Field::BITS
    }
}
