//! Integers from their residues.

use rug::Integer;

use super::{Field, ResidueRing};
use crate::limit::Pacer;
use crate::{Int, Result, parallel};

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
        /// The values that a thread takes at a time.
        const BLOCK: usize = 1024;
        let inverse = field.multiplier(field.inverse(&field.element(&self.modulus)));
        let modulus = Int::from(&self.modulus);
        self.values.resize(residues.len(), Int::ZERO);
        let work = (modulus.bits() as usize * residues.len()) as f64;
        parallel::map_if_long(
            work,
            self.values.chunks_mut(BLOCK).zip(residues.chunks(BLOCK)),
            |(values, residues)| {
                let mut pacer = Pacer::default();
                for (value, &residue) in values.iter_mut().zip(residues) {
                    pacer.advance(modulus.bits() as usize)?;
                    let step = field.signed(
                        field.times(field.difference(residue, field.residue(value)), inverse),
                    );
                    if step != 0 {
                        value.add_product(&modulus, step);
                    }
                }
                Ok(())
            },
        )?;
        self.modulus *= field.prime();
        Ok(())
    }

    pub(crate) fn values(&self) -> &[Int] {
        &self.values
    }

    pub(crate) fn into_values(self) -> Vec<Int> {
        self.values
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
