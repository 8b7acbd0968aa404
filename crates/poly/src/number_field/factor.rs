//! Factors over a number field and primitive elements, after Trager, "Algebraic factoring and
//! rational function integration". Both come from a shift whose norm is square-free.

use super::NumberField;
use crate::{Cofactors, Error, Poly, RationalFunction, Result, Var, limit};

/// A field with one more root, from [`NumberField::adjoin`]. It has the same variable for its
/// generator as the old field.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Adjunction {
    /// The larger field.
    pub field: NumberField,
    /// The new generator, in terms of the old one and of the variable that stood for the root.
    pub generator: Poly,
    /// The old generator, in the new field.
    pub old_generator: RationalFunction,
    /// The root, in the new field.
    pub root: RationalFunction,
}

impl NumberField {
    /// Coprime square-free polynomials of positive degree in `x`, with their multiplicities.
    pub fn square_free(&self, poly: &Poly, x: Var) -> Result<Vec<(Poly, u32)>> {
        self.reduce(poly)?.square_free_by(x, |a, b| self.gcd(a, b, x))
    }

    /// The irreducible factors of positive degree in `x`, [normalised](Self::normalise) and
    /// ascending, with their multiplicities.
    pub fn factor(&self, poly: &Poly, x: Var) -> Result<Vec<(Poly, u32)>> {
        let _stage = limit::stage("factoring over a number field");
        let mut factors = Vec::new();
        for (mut rest, multiplicity) in self.square_free(poly, x)? {
            if rest.degree(x) > 1 {
                let (shift, norm) = self.square_free_norm(&rest, x)?;
                let mut norms = norm.factor()?.factors;
                norms.retain(|(factor, _)| factor.contains(x));
                for (norm, _) in norms.iter().skip(1) {
                    let Cofactors { gcd, left, .. } =
                        self.gcd(&rest, &self.shifted(norm, x, -shift)?, x)?;
                    factors.push((self.normalise(&gcd, x)?, multiplicity));
                    rest = left;
                }
            }
            factors.push((self.normalise(&rest, x)?, multiplicity));
        }
        factors.sort();
        Ok(factors)
    }

    /// The field that a root of a polynomial in `x` generates over this one. The polynomial must
    /// be irreducible over this field.
    pub fn adjoin(&self, irreducible: &Poly, x: Var) -> Result<Adjunction> {
        let (t, poly) = (self.generator, self.normalise(irreducible, x)?);
        let (generator, lead) = (Poly::variable(t), poly.leading_coefficient_in(x));
        let Some(below) = poly.degree(x).checked_sub(1) else {
            return Err(Error::InvalidArgument("a constant has no root to adjoin"));
        };
        if below == 0 {
            let root = RationalFunction::new(-poly.coefficient_in(x, 0), lead)?;
            let old_generator = generator.clone().into();
            return Ok(Adjunction { field: self.clone(), generator, old_generator, root });
        }
        // The root times the leading coefficient is a root of a monic polynomial.
        let scaled = |(k, c): (u32, Poly)| {
            Ok((k, if k > below { Poly::one() } else { c.mul(&lead.pow(below - k)?)? }))
        };
        let terms = poly.coefficients_in(x).into_iter().map(scaled).collect::<Result<Vec<_>>>()?;
        let monic = Poly::from_coefficients_in(x, terms)?;
        let (shift, norm) = self.square_free_norm(&monic, x)?;
        let exchanged = |poly: &Poly| {
            poly.rename(|v| {
                if v == x {
                    t
                } else if v == t {
                    x
                } else {
                    v
                }
            })
        };
        let field = Self::new(exchanged(&norm)?, t)?;
        // Over the new field, the old generator is the one root that two polynomials share.
        let (old, relation) =
            (exchanged(&self.minimal)?, exchanged(&self.shifted(&monic, x, shift)?)?);
        let linear = field.gcd(&old, &relation, x)?.gcd;
        let old_generator = field.rationalize(&RationalFunction::new(
            -linear.coefficient_in(x, 0),
            linear.coefficient_in(x, 1),
        )?)?;
        let step = RationalFunction::from(Poly::constant(shift)).mul(&old_generator)?;
        let root =
            RationalFunction::from(generator.clone()).sub(&step)?.div(&lead.clone().into())?;
        let generator = lead.mul(&Poly::variable(x))? + generator.scale(&shift.into());
        Ok(Adjunction { field, generator, old_generator, root })
    }

    /// The polynomial whose roots are greater by `shift` times the generator.
    fn shifted(&self, poly: &Poly, x: Var, shift: i64) -> Result<Poly> {
        let moved = Poly::variable(x) - Poly::monomial(shift, [(self.generator, 1)])?;
        self.reduce(&poly.substitute(&[(x, moved)])?)
    }

    /// A shift of a square-free polynomial whose norm is square-free too, and that norm.
    fn square_free_norm(&self, poly: &Poly, x: Var) -> Result<(i64, Poly)> {
        // Each pair of roots of the norm meets at one shift at most.
        let roots = i64::from(poly.degree(x)) * i64::from(self.degree());
        for shift in 0..=roots.saturating_mul(roots) {
            let norm = self.norm(&self.shifted(poly, x, shift)?)?;
            if !norm.gcd(&norm.derivative(x))?.contains(x) {
                return Ok((shift, norm));
            }
        }
        Err(Error::AttemptLimit("the search for a primitive element"))
    }
}

impl Poly {
    /// Coprime square-free factors of positive degree in `x`, with their multiplicities, over any
    /// field of characteristic zero. It is Musser's algorithm, so `gcd` need give its results only up
    /// to factors that are free of `x`.
    pub fn square_free_by<E>(
        &self,
        x: Var,
        mut gcd: impl FnMut(&Poly, &Poly) -> Result<Cofactors, E>,
    ) -> Result<Vec<(Poly, u32)>, E> {
        let mut factors = Vec::new();
        if !self.contains(x) {
            return Ok(factors);
        }
        let Cofactors { gcd: mut repeated, left: mut radical, .. } =
            gcd(self, &self.derivative(x))?;
        for multiplicity in 1..=self.degree(x) {
            let Cofactors { gcd: deeper, left, right } = gcd(&radical, &repeated)?;
            factors.extend(left.contains(x).then_some((left, multiplicity)));
            if !deeper.contains(x) {
                break;
            }
            (radical, repeated) = (deeper, right);
        }
        Ok(factors)
    }
}
