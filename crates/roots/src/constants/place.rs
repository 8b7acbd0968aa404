//! The side of each root in each face of an area.
//!
//! A root's disk shows its side unless it meets the boundary. The disks shrink until those that
//! still do are as many as the exact count of the roots on that boundary.

use marden_poly::{Poly, RationalFunction, Var};
use rug::Rational;

use super::zero::doubling;
use super::{Constants, MAX_ALGEBRAIC_BITS, MAX_BITS};
use crate::{Area, Chart, Complex, Counts, Error, Face, Result, Ring, Side};

const FIRST_BITS: u32 = 48;

/// A disk that holds a root.
struct Enclosed {
    centre: Complex<Rational>,
    radius: Rational,
    multiplicity: usize,
}

impl Constants {
    /// The counts of the roots in `x` in an area, and in each of its faces. `known` are any counts
    /// in the faces that the caller has.
    pub(crate) fn place(
        &mut self,
        poly: &Poly,
        x: Var,
        area: &Area,
        known: Option<&[Counts]>,
    ) -> Result<(Counts, Vec<Counts>)> {
        let faces = area.faces();
        let mut exact: Vec<Option<Counts>> =
            (0..faces.len()).map(|k| known.map(|counts| counts[k])).collect();
        if let ([face], [None]) = (faces, &exact[..]) {
            exact[0] = Some(face.count(poly, x, self)?);
        }
        if let Some(by_face) = exact.iter().copied().collect::<Option<Vec<_>>>() {
            let mut cutting = by_face.iter().filter(|counts| !counts.is_stable());
            if let (only, None) = (cutting.next(), cutting.next()) {
                return Ok((*only.unwrap_or(&by_face[0]), by_face));
            }
        }
        let (zeros, parts) = self.square_free_parts(poly, x)?;
        let most =
            if self.is_algebraic(&poly.clone().into())? { MAX_ALGEBRAIC_BITS } else { MAX_BITS };
        'refining: for bits in doubling(FIRST_BITS, most) {
            let mut roots = vec![Enclosed {
                centre: Complex::default(),
                radius: Rational::new(),
                multiplicity: zeros,
            }];
            for part in &parts {
                let disks = self.disks(part, x, bits)?.into_iter();
                roots.extend(disks.map(|disk| Enclosed {
                    centre: disk.centre,
                    radius: disk.radius,
                    multiplicity: part.multiplicity,
                }));
            }
            let (mut worst, mut by_face) = (vec![Side::Inside; roots.len()], Vec::new());
            for (face, exact) in faces.iter().zip(&mut exact) {
                let sides = self.sides(&roots, face, bits)?;
                let seen = tally(&roots, &sides);
                if seen.on > 0 && exact.is_none() {
                    *exact = Some(face.count(poly, x, self)?);
                }
                if exact.is_some_and(|exact| exact != seen) {
                    continue 'refining;
                }
                worst.iter_mut().zip(sides).for_each(|(worst, side)| *worst = side.max(*worst));
                by_face.push(seen);
            }
            return Ok((tally(&roots, &worst), by_face));
        }
        Err(Error::Undecided)
    }

    /// A disk that may meet the boundary is said to be on it.
    fn sides(&mut self, roots: &[Enclosed], face: &Face, bits: u32) -> Result<Vec<Side>> {
        let size = |z: &Complex<Rational>| z.re.clone().abs() + &*z.im.as_abs();
        let chart = match &face.chart {
            Some(Chart { origin, unit }) => Some((
                self.approximate(origin, bits)?,
                self.approximate(&RationalFunction::one().div(unit)?, bits)?,
            )),
            None => None,
        };
        let side = |Enclosed { centre, radius, .. }: &Enclosed| {
            let Some((origin, scale)) = &chart else {
                return face.region.side_of_disk(centre, radius);
            };
            let mut offset = centre.clone();
            offset.decrease(origin)?;
            // Each approximation is within 2^-bits relatively; a factor 2 covers the products of errors.
            let error = (size(origin) + size(&offset)) >> bits;
            face.region
                .side_of_disk(&offset.times(scale)?, &((error + radius) * size(scale) * 2u32))
        };
        roots.iter().map(|root| Ok(side(root)?.unwrap_or(Side::On))).collect()
    }

    /// A polynomial whose roots are the multiple roots of one in `x`.
    pub(crate) fn repeated_part(&mut self, poly: &Poly, x: Var) -> Result<Poly> {
        let poly = self.trimmed(poly, x)?;
        if !poly.contains(x) {
            return Ok(poly);
        }
        let found = self.gcd(&poly, &poly.derivative(x), x)?;
        if !self.has_faithful_model(&[&poly])? {
            // The divisor may not be the greatest. Disks about the other roots prove that they are simple.
            let (_, parts) = self.square_free_parts(&found.left, x)?;
            parts.iter().try_for_each(|part| self.disks(part, x, FIRST_BITS).map(drop))?;
        }
        Ok(found.gcd)
    }
}

fn tally(roots: &[Enclosed], sides: &[Side]) -> Counts {
    let mut counts = Counts::default();
    roots.iter().zip(sides).for_each(|(root, &side)| *counts.at(side) += root.multiplicity);
    counts
}
