//! In a homogeneous polynomial, the last exponent follows from the others. Leaving it out keeps
//! the order of the terms and makes their box one dimension smaller.

use super::{Poly, Slot};

impl Poly {
    /// The total degree, if all the terms have the same.
    pub(crate) fn homogeneous_degree(&self) -> Option<u64> {
        let mut degrees = self.term_degrees();
        degrees.next().filter(|&first| degrees.all(|degree| degree == first))
    }

    /// A homogeneous polynomial with 1 for the variable in `place`, the last that occurs.
    pub(crate) fn dehomogenised(&self, place: Slot) -> Self {
        let mut affine = self.clone();
        affine
            .monomials
            .chunks_exact_mut(self.layout.words())
            .for_each(|monomial| place.set(monomial, 0));
        affine
    }

    /// With the powers of the variable in `place` that bring every term to `degree`.
    pub(crate) fn homogenised(mut self, place: Slot, degree: u64) -> Self {
        for monomial in self.monomials.chunks_exact_mut(self.layout.words()) {
            let own: u64 =
                self.layout.powers(monomial).map(|(_, exponent)| u64::from(exponent)).sum();
            place.set(monomial, (degree - own) as u32);
        }
        self
    }
}
