//! Systems with constants and parameters, and the verdict on one that has no parameter.

use marden_poly::{Poly, RationalFunction, Sum, Var, limit, matrix};

use super::matrix::diagonal_blocks;
use super::require_square;
use crate::constants::Constants;
use crate::{Area, Counts, Error, Result, Ring, Verdict};

/// A system whose numbers are quotients of polynomials in constants and real parameters.
#[derive(Clone, Debug)]
pub struct Family {
    /// Its denominator is free of `x`, and is zero where the system is not defined.
    characteristic: RationalFunction,
    pub(super) x: Var,
    matrix: Option<Vec<Vec<RationalFunction>>>,
}

impl Family {
    /// A polynomial in `x`; or one in `x` and `1/x`, if the area is centred on zero. Any other
    /// quotient could mean its poles or its zeros, and is [`Error::AmbiguousQuotient`].
    pub fn polynomial(function: &RationalFunction, x: Var, area: &Area) -> Result<Self> {
        let below = function.denominator();
        if below.contains(x) && (below.coefficients_in(x).len() > 1 || !area.is_centred()?) {
            return Err(Error::AmbiguousQuotient);
        }
        Self::equation(function, x)
    }

    /// The equation `difference = 0`, whose roots are those of the numerator.
    pub fn equation(difference: &RationalFunction, x: Var) -> Result<Self> {
        let characteristic = if difference.denominator().contains(x) {
            RationalFunction::new(
                difference.numerator().clone(),
                difference.denominator().content_in(x)?,
            )?
        } else {
            difference.clone()
        };
        Ok(Self { characteristic, x, matrix: None })
    }

    /// A square matrix that is free of `x`, given as rows.
    pub fn matrix(rows: Vec<Vec<RationalFunction>>, x: Var) -> Result<Self> {
        require_square(&rows)?;
        let mut characteristic = RationalFunction::one();
        for block in diagonal_blocks(&rows, RationalFunction::is_zero) {
            characteristic = characteristic.mul(&characteristic_of(&block, x)?)?;
        }
        Ok(Self { characteristic, x, matrix: Some(rows) })
    }

    /// [`Family::matrix`], for a caller that has a quicker way to `det(x - m)`, and vouches for it.
    pub fn matrix_with(
        rows: Vec<Vec<RationalFunction>>,
        characteristic: RationalFunction,
        x: Var,
    ) -> Result<Self> {
        require_square(&rows)?;
        Ok(Self { characteristic, x, matrix: Some(rows) })
    }

    /// The polynomial in `x` that has its roots, over a denominator that is free of `x`.
    pub fn characteristic(&self) -> &RationalFunction {
        &self.characteristic
    }

    /// Where its roots are, and whether it is stable. It must have no parameter.
    pub fn verdict(&self, area: &Area, constants: &mut Constants) -> Result<Verdict> {
        let (counts, by_face) =
            constants.place(self.characteristic.numerator(), self.x, area, None)?;
        Ok(Verdict { counts, is_stable: self.is_stable(area, &by_face, constants)? })
    }

    /// Whether it is stable, given its counts in each face.
    pub(super) fn is_stable(
        &self,
        area: &Area,
        by_face: &[Counts],
        constants: &mut Constants,
    ) -> Result<bool> {
        let faces = || area.faces().iter().zip(by_face);
        if !faces().all(|(face, &counts)| face.admits(counts)) {
            return Ok(false);
        }
        for (face, _) in faces().filter(|&(face, &counts)| face.needs_simple_roots(counts)) {
            let repeated = constants.repeated_part(self.characteristic.numerator(), self.x)?;
            if face.count(&repeated, self.x, constants)?.on == 0 {
                continue;
            }
            if self.matrix.is_none() {
                return Ok(false);
            }
            let minimal = self.minimal(repeated, constants)?;
            if face.count(&constants.repeated_part(&minimal, self.x)?, self.x, constants)?.on > 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The minimal polynomial of a matrix: the characteristic one over the gcd of the entries of the
    /// adjugate of `x - m`. That gcd divides `repeated`, the gcd with the derivative.
    pub(super) fn minimal(&self, repeated: Poly, constants: &mut Constants) -> Result<Poly> {
        let (x, mut common) = (self.x, repeated);
        self.for_adjugate(|entry| {
            let entry = constants.trimmed(entry, x)?;
            if !entry.is_zero() && entry.div_exact(&common.primitive_part())?.is_none() {
                common = constants.gcd(&common, &entry, x)?.gcd;
            }
            Ok(common.contains(x))
        })?;
        let characteristic = constants.trimmed(self.characteristic.numerator(), x)?;
        Ok(constants.gcd(&characteristic, &common, x)?.left)
    }

    /// Visits multiples of the entries of the adjugate of `x - m`, until `visit` gives false.
    pub(super) fn for_adjugate(&self, mut visit: impl FnMut(&Poly) -> Result<bool>) -> Result<()> {
        let Some(rows) = &self.matrix else { return Ok(()) };
        let _stage = limit::stage("finding a minimal polynomial");
        let (x, (rows, scale)) = (self.x, over_one_denominator(rows)?);
        let coefficients = matrix::characteristic(&rows, x)?.dense_coefficients_in(x)?;
        let scaled = [(x, scale.mul(&Poly::variable(x))?)];
        for column in 0..rows.len() {
            // Horner's scheme for (p(x) - p(m)) / (x - m), on one unit vector.
            let (mut vector, mut entries) =
                (vec![Poly::zero(); rows.len()], vec![Vec::new(); rows.len()]);
            for (power, coefficient) in coefficients.iter().enumerate().skip(1).rev() {
                vector = rows.iter().map(|row| dot(row, &vector)).collect::<Result<_>>()?;
                vector[column].increase(coefficient)?;
                entries
                    .iter_mut()
                    .zip(&vector)
                    .for_each(|(entry, part)| entry.push((power as u32 - 1, part.clone())));
            }
            for entry in entries {
                if !visit(&Poly::from_coefficients_in(x, entry)?.substitute(&scaled)?)? {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// There are none unless it is a matrix.
    pub(super) fn rows(&self) -> &[Vec<RationalFunction>] {
        self.matrix.as_deref().unwrap_or_default()
    }

    /// A polynomial that is zero where the system is not defined.
    pub(super) fn poles(&self) -> Result<Poly> {
        let below = self.characteristic.denominator();
        self.matrix
            .iter()
            .flatten()
            .flatten()
            .try_fold(below.clone(), |all, entry| lcm(&all, entry.denominator()))
    }

    /// The system at one value of a parameter.
    pub fn at(&self, y: Var, value: &RationalFunction) -> Result<Self> {
        let at = |function: &RationalFunction| function.substitute(&[(y, value.clone())]);
        let rows = |rows: &Vec<Vec<_>>| {
            rows.iter().map(|row| row.iter().map(at).collect()).collect::<marden_poly::Result<_>>()
        };
        Ok(Self {
            characteristic: at(&self.characteristic)?,
            x: self.x,
            matrix: self.matrix.as_ref().map(rows).transpose()?,
        })
    }
}

fn characteristic_of(rows: &[Vec<RationalFunction>], x: Var) -> Result<RationalFunction> {
    let entries = || rows.iter().flatten();
    if entries().all(|entry| entry.denominator().as_constant().is_some()) {
        let (rows, scale) = over_one_denominator(rows)?;
        let scaled =
            matrix::characteristic(&rows, x)?.substitute(&[(x, scale.mul(&Poly::variable(x))?)])?;
        return Ok(RationalFunction::new(scaled, scale.pow(rows.len() as u32)?)?);
    }
    // Each row is cleared by itself, so that a parameter's degree stays low.
    let (mut shifted, mut below) = (Vec::new(), Poly::one());
    for (k, row) in rows.iter().enumerate() {
        let (cleared, scale) = over_one_denominator(std::slice::from_ref(row))?;
        let mut row: Vec<Poly> = cleared.iter().flatten().map(|entry| -entry).collect();
        row[k].add_product(&scale, &Poly::variable(x))?;
        shifted.push(row);
        below = below.mul(&scale)?;
    }
    Ok(RationalFunction::new(matrix::determinant(&shifted)?, below)?)
}

/// The numerators over the least common denominator, and that denominator.
pub(super) fn over_one_denominator(
    rows: &[Vec<RationalFunction>],
) -> Result<(Vec<Vec<Poly>>, Poly)> {
    let scale =
        rows.iter().flatten().try_fold(Poly::one(), |all, entry| lcm(&all, entry.denominator()))?;
    let cleared =
        |entry: &RationalFunction| entry.numerator().times(&scale.over(entry.denominator())?);
    let rows = rows.iter().map(|row| row.iter().map(cleared).collect()).collect::<Result<_>>()?;
    Ok((rows, scale))
}

fn lcm(a: &Poly, b: &Poly) -> Result<Poly> {
    limit::poll()?;
    if b.is_one() { Ok(a.clone()) } else { a.times(&a.gcd_cofactors(b)?.right) }
}

fn dot(row: &[Poly], vector: &[Poly]) -> Result<Poly> {
    limit::poll()?;
    let mut sum = Sum::default();
    for (a, b) in row.iter().zip(vector).filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
        sum.push(a.mul(b)?)?;
    }
    Ok(sum.finish()?)
}
