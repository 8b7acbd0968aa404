//! The shortest linear recurrence of a growing sequence, by Berlekamp and Massey.

use crate::ring::{Field, ResidueRing};

#[derive(Clone)]
pub(super) struct Recurrence {
    pub(super) sequence: Vec<u64>,
    /// A multiple of the connection polynomial: its product with the sequence ends in zeros.
    connection: Vec<u64>,
    order: usize,
    /// The connection polynomial before the order last grew, the discrepancy that made it grow,
    /// and the number of values since.
    previous: (Vec<u64>, u64, usize),
}

impl Recurrence {
    pub(super) fn new() -> Self {
        Self { sequence: Vec::new(), connection: vec![1], order: 0, previous: (vec![1], 1, 0) }
    }

    pub(super) fn push(&mut self, field: Field, value: u64) {
        self.sequence.push(value);
        self.previous.2 += 1;
        let discrepancy = field.dot(self.connection.iter().zip(self.sequence.iter().rev()));
        if discrepancy == 0 {
            return;
        }
        let (previous, previous_discrepancy, shift) = &self.previous;
        // Scaling by the earlier discrepancy saves inverting it.
        let minus_discrepancy = field.neg(&discrepancy);
        let length = self.connection.len().max(previous.len() + shift);
        let corrected = (0..length).map(|at| {
            let own = self.connection.get(at).unwrap_or(&0);
            let shifted = previous.get(at.wrapping_sub(*shift)).unwrap_or(&0);
            field.dot([(own, previous_discrepancy), (shifted, &minus_discrepancy)])
        });
        let corrected = corrected.collect();
        let replaced = std::mem::replace(&mut self.connection, corrected);
        if 2 * self.order < self.sequence.len() {
            self.order = self.sequence.len() - self.order;
            self.previous = (replaced, discrepancy, 0);
        }
    }

    /// Whether the recurrence has predicted a value that it was not fitted to.
    pub(super) fn is_confirmed(&self) -> bool {
        self.sequence.len() > 2 * self.order
    }

    pub(super) fn order(&self) -> usize {
        self.order
    }

    /// A multiple of the polynomial whose roots are the ratios of the sequence's geometric parts.
    pub(super) fn characteristic(&self) -> Vec<u64> {
        (0..=self.order).rev().map(|at| self.connection.get(at).copied().unwrap_or(0)).collect()
    }
}
