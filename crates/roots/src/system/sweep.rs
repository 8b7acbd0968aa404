//! The verdict on a family for every real value of its parameter.
//!
//! Between the points at which the counts in some face change, every root keeps its side of every
//! face. So the tables of the faces cut the line finely enough, except where roots on a boundary meet.

use marden_poly::{Poly, RationalFunction, Var};

use super::{Cells, Family};
use crate::constants::Constants;
use crate::parameters::{Span, root_count_table};
use crate::polynomial::univariate;
use crate::{Area, Complex, Counts, Face, Region, Result, Ring, Verdict};

/// The counts in each face, where the system is defined and is not zero.
type ByFace = Option<Vec<Counts>>;

impl Family {
    /// The verdict for every real `y`. There is none where the system is zero or is not defined.
    pub fn table(
        &self,
        y: Var,
        area: &Area,
        constants: &mut Constants,
    ) -> Result<Cells<Option<Verdict>>> {
        self.judged(y, area, constants, |value, by_face, constants| {
            let system = self.at(y, value)?;
            let (counts, _) = constants.place(
                system.characteristic().numerator(),
                self.x,
                area,
                Some(by_face),
            )?;
            Ok(Some(Verdict { counts, is_stable: system.is_stable(area, by_face, constants)? }))
        })
    }

    /// Whether it is stable, for every real `y`. The intervals are the longest open ones.
    pub fn stable_set(
        &self,
        y: Var,
        area: &Area,
        constants: &mut Constants,
    ) -> Result<Cells<bool>> {
        self.judged(y, area, constants, |value, by_face, constants| {
            if depends_on_multiplicity(area, by_face) {
                self.at(y, value)?.is_stable(area, by_face, constants)
            } else {
                Ok(is_admitted(area, by_face))
            }
        })
    }

    /// Calls `judge` with a value in each cell, and the counts in the faces there.
    fn judged<T: Clone + Default + PartialEq>(
        &self,
        y: Var,
        area: &Area,
        constants: &mut Constants,
        judge: impl Fn(&RationalFunction, &[Counts], &mut Constants) -> Result<T>,
    ) -> Result<Cells<T>> {
        let mut cells = self.by_face(y, area, constants)?;
        if cells
            .values
            .iter()
            .step_by(2)
            .flatten()
            .any(|by_face| depends_on_multiplicity(area, by_face))
        {
            for zeros in self.collisions(constants)? {
                for point in constants.real_solutions(&zeros, self.x, y)? {
                    cells.cut(point, constants)?;
                }
            }
        }
        let mut values = Vec::new();
        for (cell, by_face) in cells.values.iter().enumerate() {
            let value = cells.sample(cell, constants)?;
            values.push(
                by_face
                    .as_ref()
                    .map_or(Ok(T::default()), |by_face| judge(&value, by_face, constants))?,
            );
        }
        Ok(cells.with_values(values))
    }

    fn by_face(&self, y: Var, area: &Area, constants: &mut Constants) -> Result<Cells<ByFace>> {
        let (x, characteristic) = (self.x, self.characteristic());
        let is_real = constants.is_seen_real(characteristic)?;
        // An entry's pole may not show in the characteristic polynomial.
        let defined = RationalFunction::new(Poly::one(), self.poles()?)?;
        let mut cells = Cells::constant(Some(Vec::new()));
        if defined.denominator().contains(y) {
            cells = cells.zip(
                &counts_table(&defined, x, y, &Region::unit_disk(), constants)?,
                constants,
                |none, counts| counts.and(none.clone()),
            )?;
        }
        for face in area.faces() {
            if face.is_mirror && is_real {
                cells
                    .values
                    .iter_mut()
                    .flatten()
                    .for_each(|by_face| by_face.extend(by_face.last().copied()));
                continue;
            }
            let own = face_table(characteristic, x, y, face, constants)?;
            cells = cells.zip(&own, constants, |earlier, counts| {
                Some([earlier.as_deref()?, &[(*counts)?]].concat())
            })?;
        }
        Ok(cells)
    }

    /// Polynomials in the parameter. Away from their zeros no two roots meet, and a matrix keeps its
    /// minimal polynomial's multiplicities.
    fn collisions(&self, constants: &mut Constants) -> Result<Vec<Poly>> {
        let x = self.x;
        let poly = constants.trimmed(self.characteristic().numerator(), x)?;
        let found = constants.gcd(&poly, &poly.derivative(x), x)?;
        let (distinct, repeated) = (found.left, found.gcd);
        let mut collisions = vec![distinct.resultant(&distinct.derivative(x), x)?];
        if !repeated.contains(x) {
            return Ok(collisions);
        }
        // A Jordan block shrinks only where the adjugate's entries gain a common root. Each entry is
        // watched against the roots that no earlier one has covered.
        let minimal = self.minimal(repeated, constants)?;
        let mut unwatched = constants.gcd(&minimal, &minimal.derivative(x), x)?.gcd;
        self.for_adjugate(|entry| {
            let entry = constants.trimmed(entry, x)?;
            if !entry.is_zero() {
                // Every entry has the common factor `poly / minimal`, which this takes out.
                let reduced = constants.gcd(&entry.times(&minimal)?, &poly, x)?.left;
                let split = constants.gcd(&unwatched, &reduced, x)?;
                collisions.extend([
                    split.left.resultant(&split.right, x)?,
                    entry.leading_coefficient_in(x),
                ]);
                unwatched = split.gcd;
            }
            Ok(unwatched.contains(x))
        })?;
        Ok(collisions)
    }
}

fn is_admitted(area: &Area, by_face: &[Counts]) -> bool {
    area.faces().iter().zip(by_face).all(|(face, &counts)| face.admits(counts))
}

fn depends_on_multiplicity(area: &Area, by_face: &[Counts]) -> bool {
    is_admitted(area, by_face)
        && area.faces().iter().zip(by_face).any(|(face, &counts)| face.needs_simple_roots(counts))
}

fn face_table(
    family: &RationalFunction,
    x: Var,
    y: Var,
    face: &Face,
    constants: &mut Constants,
) -> Result<Cells<Option<Counts>>> {
    counts_table(&face.pulled_back(family, x, constants)?, x, y, &face.region, constants)
}

/// The counts for every real `y` of a polynomial in `x`, over a denominator that is free of `x`.
pub(super) fn counts_table(
    family: &RationalFunction,
    x: Var,
    y: Var,
    region: &Region,
    constants: &mut Constants,
) -> Result<Cells<Option<Counts>>> {
    let i = constants.imaginary_unit();
    let has_only = |poly: &Poly, allowed: &[Var]| {
        poly.variables().iter().all(|variable| allowed.contains(variable))
    };
    if !has_only(family.numerator(), &[x, y, i]) || !has_only(family.denominator(), &[y]) {
        let table = constants.table(family, x, y, region)?;
        let mut cells = Cells::constant(table.first);
        table
            .changes
            .into_iter()
            .for_each(|change| cells.push(change.point, change.at, change.after));
        return Ok(cells);
    }
    let in_y =
        |coefficient: &Poly| Complex::split(coefficient, i)?.try_map(|part| univariate(part, y));
    let coefficients = family
        .numerator()
        .dense_coefficients_in(x)?
        .iter()
        .map(in_y)
        .collect::<Result<Vec<_>>>()?;
    let table = root_count_table(&coefficients, &univariate(family.denominator(), y)?, region)?;
    let (mut points, mut values) = (Vec::new(), Vec::new());
    for row in table.rows() {
        if let Span::At(point) = row.span {
            points.push(constants.algebraic(point, y)?);
        }
        values.push(row.counts);
    }
    Ok(Cells { points, values })
}
