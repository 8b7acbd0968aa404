//! The polynomials in a family's parameters at whose zeros its verdict can change.

use marden_poly::{Poly, Var, matrix};

use super::Family;
use crate::constants::Constants;
use crate::parameters::boundary;
use crate::{Area, Complex, Face, Result, Ring};

/// Real polynomials in the parameters. On a connected set where each keeps its sign, a family that
/// is judged in an open area keeps its verdict.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Critical {
    /// Where none is zero, the system is defined and has its full degree.
    pub degree: Vec<Poly>,
    /// With the full degree, one is zero just when a root is on the edge of a face, or two are mirror
    /// images in it.
    pub boundary: Vec<Poly>,
}

impl Family {
    /// Its parameters and constants, ascending.
    pub fn symbols(&self) -> Vec<Var> {
        let entries = self.rows().iter().flatten().chain([self.characteristic()]);
        let all = entries
            .flat_map(|entry| [entry.numerator(), entry.denominator()])
            .flat_map(Poly::variables);
        Vec::from_iter(
            all.filter(|&symbol| symbol != self.x).collect::<std::collections::BTreeSet<_>>(),
        )
    }

    /// Its coefficients, ascending, over a common denominator. Their parts hold real symbols alone.
    pub fn coefficients(&self, constants: &mut Constants) -> Result<Vec<Complex<Poly>>> {
        let poly = constants.trimmed(self.characteristic().numerator(), self.x)?;
        constants.coefficient_parts(&poly, self.x)
    }

    /// Whether it is a matrix, which is marginally stable by its minimal polynomial.
    pub fn is_matrix(&self) -> bool {
        !self.rows().is_empty()
    }

    /// A real polynomial that is zero where the system is not defined.
    pub fn undefined_where(&self, constants: &mut Constants) -> Result<Poly> {
        modulus_zeros(&constants.coefficient_parts(&self.poles()?, self.x)?[0])
    }

    /// Its critical polynomials at its full degree.
    pub fn critical(&self, area: &Area, constants: &mut Constants) -> Result<Critical> {
        let coefficients = self.coefficients(constants)?;
        let Some(leading) = coefficients.last() else { return Ok(Critical::default()) };
        let mut critical = Critical {
            degree: vec![modulus_zeros(leading)?, self.undefined_where(constants)?],
            boundary: Vec::new(),
        };
        for face in area.faces().iter().filter(|_| coefficients.len() > 1) {
            let map = face.region.symmetric_map()?.map(|c| c.map(|part| Poly::constant(part)));
            let image = map.transform(&self.in_face(face, constants)?)?;
            critical
                .boundary
                .extend(boundary::meetings(&image, self.x)?.into_iter().map(|(zeros, _)| zeros));
        }
        Ok(critical)
    }

    /// Further polynomials, for an area that allows roots on its boundary. Where they keep their signs
    /// too, a polynomial has as many distinct roots, and as many that are shared with its mirror image.
    pub fn critical_on_boundary(
        &self,
        area: &Area,
        constants: &mut Constants,
    ) -> Result<Vec<Poly>> {
        let (own, i) = (self.coefficients(constants)?, constants.imaginary_unit());
        if own.len() <= 2 {
            return Ok(Vec::new());
        }
        let mut polys = subresultant_parts(&own, &crate::schur::derivative(&own)?, i)?;
        for face in area.faces() {
            let own = self.in_face(face, constants)?;
            let reflection = face.region.reflection()?.map(|c| c.map(|part| Poly::constant(part)));
            let mirrored =
                reflection.transform(&own.iter().map(Ring::conjugate).collect::<Vec<_>>())?;
            polys.extend(subresultant_parts(&own, &mirrored, i)?);
        }
        Ok(polys)
    }

    /// The polynomial without its highest term, which is what is left where that term is zero.
    pub fn reductum(&self, constants: &mut Constants) -> Result<Self> {
        let poly = constants.trimmed(self.characteristic().numerator(), self.x)?;
        let degree = poly.degree(self.x);
        Self::equation(&poly.filter_terms(|term| term.degree(self.x) < degree).into(), self.x)
    }

    fn in_face(&self, face: &Face, constants: &mut Constants) -> Result<Vec<Complex<Poly>>> {
        let poly = constants.trimmed(self.characteristic().numerator(), self.x)?;
        let pulled = face.pulled_back(&poly.into(), self.x, constants)?;
        constants.coefficient_parts(pulled.numerator(), self.x)
    }
}

/// A real polynomial with the real zeros of a complex one.
fn modulus_zeros(poly: &Complex<Poly>) -> Result<Poly> {
    if poly.is_real() { Ok(poly.re.clone()) } else { poly.norm() }
}

/// The real and imaginary parts of the principal subresultant coefficients. The first of those that
/// is not zero gives the degree of the gcd, if the last of `a` is not zero.
fn subresultant_parts(a: &[Complex<Poly>], b: &[Complex<Poly>], i: Var) -> Result<Vec<Poly>> {
    let descending =
        |list: &[Complex<Poly>]| list.iter().rev().map(|c| c.join(i)).collect::<Result<Vec<_>>>();
    let (a, b, mut parts) = (descending(a)?, descending(b)?, Vec::new());
    for shared in 0..b.len() - 1 {
        let (of_a, of_b) = (b.len() - 1 - shared, a.len() - 1 - shared);
        let row = |list: &[Poly], shift: usize| {
            (0..of_a + of_b)
                .map(|k| {
                    k.checked_sub(shift).and_then(|k| list.get(k)).cloned().unwrap_or_default()
                })
                .collect()
        };
        let rows: Vec<Vec<Poly>> = (0..of_a)
            .map(|shift| row(&a, shift))
            .chain((0..of_b).map(|shift| row(&b, shift)))
            .collect();
        let Complex { re, im } = Complex::split(&matrix::determinant(&rows)?, i)?;
        parts.extend([re, im]);
    }
    Ok(parts)
}
