//! The polynomials in a family's parameters at whose zeros its verdict can change.

use marden_poly::{Poly, Var, matrix};

use super::Family;
use super::family::over_one_denominator;
use crate::constants::Constants;
use crate::parameters::boundary;
use crate::ring::small;
use crate::{Area, Boundary, Complex, Face, Result, Ring};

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

    /// A real polynomial that is zero where the system is not defined.
    pub fn undefined_where(&self, constants: &mut Constants) -> Result<Poly> {
        modulus_zeros(&constants.coefficient_parts(&self.poles()?, self.x)?[0])
    }

    /// Real polynomials. Where none is zero, the system is defined and has its full degree.
    pub fn critical_degree(&self, constants: &mut Constants) -> Result<Vec<Poly>> {
        let leading = self.coefficients(constants)?.pop().unwrap_or_default();
        Ok(vec![modulus_zeros(&leading)?, self.undefined_where(constants)?])
    }

    /// For a system of degree 1: for each face, a polynomial that is positive where the root is inside it.
    pub fn depths_of_root(&self, area: &Area, constants: &mut Constants) -> Result<Vec<Poly>> {
        let depth = |face: &Face| match &self.image_in_disk(face, constants)?[..] {
            [constant, slope] => Ok(slope.norm()? - constant.norm()?),
            _ => Err(marden_poly::Error::InvalidArgument("the system must have one root").into()),
        };
        area.faces().iter().map(depth).collect()
    }

    fn image_in_disk(&self, face: &Face, constants: &mut Constants) -> Result<Vec<Complex<Poly>>> {
        face.region
            .symmetric_map()?
            .map(|c| c.map(|part| Poly::constant(part)))
            .transform(&self.in_face(face, constants)?)
    }

    /// Its critical polynomials at its full degree.
    pub fn critical(&self, area: &Area, constants: &mut Constants) -> Result<Critical> {
        let coefficients = self.coefficients(constants)?;
        let mut critical =
            Critical { degree: self.critical_degree(constants)?, boundary: Vec::new() };
        for face in area.faces().iter().filter(|_| coefficients.len() > 1) {
            let image = self.image_in_disk(face, constants)?;
            critical
                .boundary
                .extend(boundary::meetings(&image, self.x)?.into_iter().map(|(zeros, _)| zeros));
        }
        Ok(critical)
    }

    /// Further polynomials, for an area that allows roots on its boundary. Where they keep their signs
    /// too, a polynomial has as many distinct roots, and as many that are shared with its mirror image.
    /// A marginal matrix keeps the degree of its minimal polynomial.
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
        if area.faces().iter().any(|face| face.boundary == Boundary::Marginal) {
            polys.extend(self.independence_of_powers(constants)?);
        }
        for face in area.faces() {
            let own = self.in_face(face, constants)?;
            let reflection = face.region.reflection()?.map(|c| c.map(|part| Poly::constant(part)));
            let mirrored =
                reflection.transform(&own.iter().map(Ring::conjugate).collect::<Vec<_>>())?;
            polys.extend(subresultant_parts(&own, &mirrored, i)?);
        }
        Ok(polys)
    }

    /// Gram's determinants of the first powers of a matrix. The first that is zero gives the degree
    /// of its minimal polynomial.
    fn independence_of_powers(&self, constants: &mut Constants) -> Result<Vec<Poly>> {
        let (rows, order, i) =
            (over_one_denominator(self.rows())?.0, self.rows().len(), constants.imaginary_unit());
        let entries = rows
            .iter()
            .flatten()
            .map(|entry| Ok(constants.coefficient_parts(entry, self.x)?.pop().unwrap_or_default()));
        let entries: Vec<Complex<Poly>> = entries.collect::<Result<_>>()?;
        let mut powers: Vec<Vec<Complex<Poly>>> =
            vec![(0..order * order).map(|k| small(i64::from(k / order == k % order))).collect()];
        let mut determinants = Vec::new();
        for last in 0..order.saturating_sub(1) {
            let entry = |k: usize| {
                sum_of_products((0..order).map(|j| {
                    (powers[last][k - k % order + j].clone(), &entries[j * order + k % order])
                }))
            };
            powers.push((0..order * order).map(entry).collect::<Result<_>>()?);
            let inner = |a: &[Complex<Poly>], b: &[Complex<Poly>]| {
                sum_of_products(a.iter().map(Ring::conjugate).zip(b))?.join(i)
            };
            let gram = powers
                .iter()
                .map(|a| powers.iter().map(|b| inner(a, b)).collect())
                .collect::<Result<Vec<Vec<Poly>>>>()?;
            determinants.push(Complex::split(&matrix::determinant(&gram)?, i)?.re);
        }
        Ok(determinants)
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

fn sum_of_products<'a>(
    mut pairs: impl Iterator<Item = (Complex<Poly>, &'a Complex<Poly>)>,
) -> Result<Complex<Poly>> {
    pairs.try_fold(Complex::default(), |mut sum, (a, b)| sum.add_product(&a, b).map(|()| sum))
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
