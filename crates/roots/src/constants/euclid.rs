//! Euclid's algorithm over a tower of radicals, with each leading coefficient tested for zero.
//!
//! Its coefficients grow quickly with the degree, but it needs no primitive element, which is the
//! costly part for a tall tower or for roots of transcendental numbers.

use marden_poly::{Cofactors, Poly, Var, tower};

use super::basis::{Relation, reduced};
use super::zero::doubling;
use super::{Constants, UNKNOWN};
use crate::Result;

/// A cofactor that this many bits do not tell from zero is left undecided.
const COFACTOR_BITS: u32 = 4096;

impl Constants {
    /// The gcd in `x` and the cofactors, up to constant factors. Both leading coefficients must be
    /// known not to be zero.
    pub(super) fn euclid(
        &mut self,
        a: &Poly,
        b: &Poly,
        x: Var,
        tower: &[Relation],
    ) -> Result<Cofactors> {
        tower::gcd(a, b, x, |poly| self.simplified(poly, x, tower))
    }

    /// A multiple by a number that is not zero, without high terms that are.
    fn simplified(&mut self, poly: Poly, x: Var, tower: &[Relation]) -> Result<Poly> {
        self.trimmed(reduced(poly.into(), tower)?.numerator(), x)
    }

    /// Whether a number in the atoms of a tower is proved to be zero. The last atom is a simple root
    /// of its relation, so it is a root of either their gcd or the relation's cofactor.
    pub(super) fn shares_last_root(&mut self, number: &Poly, tower: &[Relation]) -> Result<bool> {
        let Some(((atom, relation), below)) = tower.split_last() else { return Ok(false) };
        // The atom is an unknown for a while.
        let unknown = |poly: &Poly| poly.rename(|v| if v == *atom { UNKNOWN } else { v });
        let number = self.simplified(unknown(number)?, UNKNOWN, below)?;
        if !number.contains(UNKNOWN) {
            return Ok(number.is_zero());
        }
        let cofactor = self.euclid(&unknown(relation)?, &number, UNKNOWN, below)?.left;
        let cofactor = cofactor.rename(|v| if v == UNKNOWN { *atom } else { v })?;
        if cofactor.degree(*atom) < relation.degree(*atom) {
            for bits in doubling(64, COFACTOR_BITS) {
                if self.enclose_poly(&cofactor, bits)?.excludes_zero() {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
