//! How a monomial's exponents are packed into words.

use std::sync::Arc;

use super::Var;
use crate::limit::MAX_EXPONENT;
use crate::{Error, Result};

/// Equal slots, the first variable's most significant, none across two words.
///
/// Comparing the words compares the monomials, and adding them multiplies. The top bit of each
/// slot is a guard that stays clear, so that a borrow shows in a subtraction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    words: u32,
    bits: u16,
    slots_per_word: u16,
    variables: Arc<[Var]>,
}

/// Where one variable's exponent is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    word: usize,
    shift: u32,
    mask: u64,
}

impl Slot {
    #[inline]
    pub(crate) fn get(self, monomial: &[u64]) -> u32 {
        (monomial[self.word] >> self.shift & self.mask) as u32
    }

    #[inline]
    pub(crate) fn set(self, monomial: &mut [u64], exponent: u32) {
        let word = &mut monomial[self.word];
        *word = *word & !(self.mask << self.shift) | u64::from(exponent) << self.shift;
    }
}

/// An exponent computed in a wider type, if it is within the limit.
pub(crate) fn checked_exponent(exponent: u64) -> Result<u32> {
    if exponent <= u64::from(MAX_EXPONENT) {
        Ok(exponent as u32)
    } else {
        Err(Error::ExponentLimit)
    }
}

impl Layout {
    /// The fewest words that hold `max_exponent` for each of the ascending `variables`. The
    /// slots then widen to fill those words, so that most layouts of a variable set are equal.
    pub(crate) fn new(variables: Arc<[Var]>, max_exponent: u32) -> Self {
        debug_assert!(max_exponent <= MAX_EXPONENT && variables.is_sorted_by(|a, b| a < b));
        let needed_bits = max_exponent.max(1).ilog2() + 2;
        let count = variables.len().max(1) as u32;
        let words = count.div_ceil(64 / needed_bits);
        let slots_per_word = count.div_ceil(words) as u16;
        Self { words, bits: (64 / slots_per_word).min(32), slots_per_word, variables }
    }

    pub(crate) fn constant() -> Self {
        Self { words: 1, bits: 32, slots_per_word: 1, variables: Arc::default() }
    }

    /// The variables of both layouts.
    pub(crate) fn union(&self, other: &Self) -> Arc<[Var]> {
        if other.variables.is_empty() || self.variables == other.variables {
            return self.variables.clone();
        }
        if self.variables.is_empty() {
            return other.variables.clone();
        }
        let mut all = [self.variables(), other.variables()].concat();
        all.sort();
        all.dedup();
        all.into()
    }

    #[inline]
    pub(crate) fn variables(&self) -> &[Var] {
        &self.variables
    }

    #[inline]
    pub(crate) fn words(&self) -> usize {
        self.words as usize
    }

    pub(crate) fn bits(&self) -> u32 {
        self.bits.into()
    }

    /// How many variables, counted from the last, share the last word.
    pub(crate) fn slots_in_last_word(&self) -> usize {
        self.variables.len().min(self.slots_per_word.into())
    }

    /// The slot of the variable at `position`.
    pub(crate) fn slot(&self, position: usize) -> Slot {
        let from_end = self.variables.len() - 1 - position;
        let per_word = usize::from(self.slots_per_word);
        Slot {
            word: self.words() - 1 - from_end / per_word,
            shift: (from_end % per_word) as u32 * self.bits(),
            mask: (1 << self.bits) - 1,
        }
    }

    pub(crate) fn slots(&self) -> impl DoubleEndedIterator<Item = Slot> + ExactSizeIterator {
        (0..self.variables.len()).map(|position| self.slot(position))
    }

    pub(crate) fn position(&self, variable: Var) -> Option<usize> {
        self.variables.binary_search(&variable).ok()
    }

    pub(crate) fn slot_of(&self, variable: Var) -> Option<Slot> {
        self.position(variable).map(|position| self.slot(position))
    }

    /// The guard bits of one word.
    pub(crate) fn guards(&self) -> u64 {
        (1..=self.slots_per_word).map(|slot| 1 << (slot * self.bits - 1)).sum()
    }

    /// A monomial from the exponent of each variable.
    pub(crate) fn pack(&self, exponents: impl IntoIterator<Item = u32>) -> Vec<u64> {
        let mut monomial = vec![0; self.words()];
        for (slot, exponent) in self.slots().zip(exponents) {
            slot.set(&mut monomial, exponent);
        }
        monomial
    }

    /// The exponent of each variable.
    pub(crate) fn unpack(&self, monomial: &[u64]) -> Vec<u32> {
        self.slots().map(|slot| slot.get(monomial)).collect()
    }

    /// The positions and exponents of the variables that occur, in order. The others cost nothing.
    #[inline]
    pub(crate) fn powers<'a>(
        &self,
        monomial: &'a [u64],
    ) -> impl Iterator<Item = (usize, u32)> + Clone + use<'a> {
        let (bits, per_word) = (self.bits(), usize::from(self.slots_per_word));
        let count = self.variables.len();
        let (mut word, mut unread) = (0, monomial);
        std::iter::from_fn(move || {
            while word == 0 {
                word = *unread.split_off_first()?;
            }
            let slot = (word.ilog2() * RECIPROCALS[bits as usize]) >> 16;
            let exponent = word >> (slot * bits);
            word ^= exponent << (slot * bits);
            Some((count - 1 - unread.len() * per_word - slot as usize, exponent as u32))
        })
    }
}

/// `n * RECIPROCALS[d] >> 16` is `n / d` for a bit position `n`, without a division.
const RECIPROCALS: [u32; 33] = {
    let mut table = [0; 33];
    let mut divisor = 1;
    while divisor < table.len() {
        table[divisor] = (1 << 16) / divisor as u32 + 1;
        divisor += 1;
    }
    table
};

/// All ones in the slots where `a` is at least `b`, guards excepted.
#[inline]
pub(crate) fn fields_at_least(a: u64, b: u64, guards: u64, bits: u32) -> u64 {
    let unborrowed = ((a | guards) - b) & guards;
    unborrowed - (unborrowed >> (bits - 1))
}

/// Whether no exponent in `divisor` exceeds its fellow in `monomial`.
#[inline]
pub(crate) fn divides(divisor: &[u64], monomial: &[u64], guards: u64) -> bool {
    monomial.iter().zip(divisor).all(|(&a, &b)| ((a | guards) - b) & guards == guards)
}
