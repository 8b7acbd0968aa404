//! The thesis's first step: setting the rational roots aside.

use rug::Rational;

use super::DiskCounts;
use crate::{Polynomial, Result};

/// A polynomial split into its rational roots and the rest.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Normalized {
    /// The rational roots, ascending, with their multiplicities.
    pub rational_roots: Vec<(Rational, usize)>,
    /// Where those roots lie.
    pub rational_counts: DiskCounts,
    /// The rest, with coprime coefficients: the thesis's `pu`.
    pub polynomial: Polynomial,
}

impl Normalized {
    pub(super) fn new(polynomial: &Polynomial) -> Result<Self> {
        let mut rest = polynomial.clone().primitive_part()?;
        let mut rational_roots = Vec::new();
        for (factor, multiplicity) in polynomial.real_factor()?.factor()?.factors {
            if let [constant, slope] = factor.coefficients() {
                rational_roots.push((-Rational::from((constant, slope)), multiplicity as usize));
                rest = rest.cofactor(&Polynomial::from_real(&factor.pow(multiplicity)?)?)?;
            }
        }
        rational_roots.sort();
        if rest.is_real() && rest.coefficients()[rest.degree()].re < 0 {
            rest = Polynomial::from_real(&-&rest.parts().re)?;
        }
        Ok(Self { rational_counts: locate(&rational_roots), rational_roots, polynomial: rest })
    }
}

fn locate(roots: &[(Rational, usize)]) -> DiskCounts {
    let mut counts = DiskCounts::default();
    for (root, multiplicity) in roots {
        if *root.as_abs() == 1 {
            counts.on += multiplicity;
        } else if *root.as_abs() < 1 {
            counts.inside += multiplicity;
            let mirror = roots.iter().find(|(other, _)| Rational::from(root * other) == 1);
            counts.mirrored += mirror.map_or(0, |(_, times)| *times.min(multiplicity));
        }
    }
    counts
}
