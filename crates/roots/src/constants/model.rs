//! The number field that some atoms generate, with the transcendental ones as its parameters.
//!
//! Whatever is zero there is zero. The converse could fail only by an unknown law between
//! transcendental numbers, so no answer rests on it: enclosures confirm that a number is not zero.

use std::collections::HashMap;
use std::sync::Arc;

use marden_poly::{Cofactors, NumberField, Poly, RationalFunction, Var};

use super::atoms::Atom;
use super::basis::{Basis, Relation, reduced};
use super::zero::doubling;
use super::{Constants, GENERATOR, MAX_BITS, integer};
use crate::{Error, Result};

/// The highest degree of a field. Finding a primitive element takes about a minute there.
pub(crate) const MAX_FIELD_DEGREE: u32 = 512;

pub(super) type Models = HashMap<Vec<Relation>, Arc<Model>>;

pub(super) struct Model {
    field: NumberField,
    tower: Vec<Relation>,
    /// Each atom of the tower, in the field.
    images: Vec<(Var, RationalFunction)>,
    /// The field's generator, in atoms.
    generator: RationalFunction,
}

impl Model {
    /// A multiple of a polynomial in atoms, over the field.
    fn image(&self, poly: &Poly) -> Result<Poly> {
        let mut image = poly.clone();
        for replacement in self.images.iter().rev() {
            let value =
                RationalFunction::from(image).substitute(std::slice::from_ref(replacement))?;
            image = self.field.reduce(value.numerator())?;
        }
        Ok(image)
    }

    /// A polynomial over the field, in atoms.
    fn in_atoms(&self, poly: &Poly) -> Result<RationalFunction> {
        poly.dense_coefficients_in(GENERATOR)?.into_iter().try_rfold(
            integer(0),
            |sum, component| {
                reduced(sum.mul(&self.generator)?.add(&component.into())?, &self.tower)
            },
        )
    }

    fn multiple_in_atoms(&self, poly: &Poly) -> Result<Poly> {
        Ok(self.in_atoms(poly)?.into_parts().0)
    }
}

impl Constants {
    fn model(&mut self, tower: &[Relation]) -> Result<Arc<Model>> {
        if let Some(known) = self.models.get(tower) {
            return Ok(known.clone());
        }
        let generator = Poly::variable(GENERATOR);
        let model = match tower {
            [] => {
                let field = NumberField::new(generator, GENERATOR)?;
                Model { field, tower: Vec::new(), images: Vec::new(), generator: integer(0) }
            }
            [(atom, relation)] if matches!(self.as_atom(*atom), Some(Atom::I | Atom::Turn(_))) => {
                // The degree is above a fifth of any order that could pass.
                let order =
                    Some(2 * relation.degree(*atom)).filter(|&order| order < 5 * MAX_FIELD_DEGREE);
                let field = NumberField::cyclotomic(order.ok_or(Error::FieldLimit)?, GENERATOR)?;
                let images = vec![(*atom, generator.into())];
                Model {
                    field,
                    tower: tower.to_vec(),
                    images,
                    generator: Poly::variable(*atom).into(),
                }
            }
            [earlier @ .., _] => {
                let below = self.model(earlier)?;
                self.extended(&below, tower)?
            }
        };
        if model.field.degree() > MAX_FIELD_DEGREE {
            return Err(Error::FieldLimit);
        }
        Ok(self.models.entry(tower.to_vec()).or_insert(Arc::new(model)).clone())
    }

    /// Adjoins the last atom of a tower to the model of the others.
    fn extended(&mut self, below: &Model, tower: &[Relation]) -> Result<Model> {
        let (atom, relation) = &tower[tower.len() - 1];
        if relation.degree(*atom).saturating_mul(below.field.degree()) > 2 * MAX_FIELD_DEGREE {
            return Err(Error::FieldLimit);
        }
        let mut candidates = below.field.factor(&below.image(relation)?, *atom)?;
        for bits in doubling(64, MAX_BITS) {
            if candidates.len() < 2 {
                break;
            }
            for candidate in std::mem::take(&mut candidates) {
                if !self.enclose(&below.in_atoms(&candidate.0)?, bits)?.excludes_zero() {
                    candidates.push(candidate);
                }
            }
        }
        let [(minimal, _)] = &candidates[..] else { return Err(Error::Undecided) };
        let larger = below.field.adjoin(minimal, *atom)?;
        let moved = |(atom, image): &(Var, RationalFunction)| {
            let image = image.substitute(&[(GENERATOR, larger.old_generator.clone())])?;
            Ok((*atom, larger.field.rationalize(&image)?))
        };
        let mut images = below.images.iter().map(moved).collect::<Result<Vec<_>>>()?;
        images.push((*atom, larger.root));
        let generator = below.in_atoms(&larger.generator)?;
        Ok(Model { field: larger.field, tower: tower.to_vec(), images, generator })
    }

    /// A common divisor of two polynomials in `x`, and each of them over it, up to constant
    /// factors. It is the greatest if the constants are algebraic, or obey no unknown law.
    pub(crate) fn gcd(&mut self, a: &Poly, b: &Poly, x: Var) -> Result<Cofactors> {
        /// Up to this degree Euclid's coefficients stay short.
        const EUCLID_DEGREE: u32 = 6;
        /// Above this degree a primitive element takes long, as it does for any root of a transcendental.
        const TALL: u32 = 64;
        let basis = self.basis(&[a, b])?;
        let height = basis
            .tower
            .iter()
            .fold(1_u32, |height, (atom, relation)| height.saturating_mul(relation.degree(*atom)));
        if (height > TALL || basis.has_transcendental_radicands())
            && a.degree(x).min(b.degree(x)) <= EUCLID_DEGREE
        {
            let (a, b) = (self.trimmed(&basis.polys[0], x)?, self.trimmed(&basis.polys[1], x)?);
            return self.euclid(&a, &b, x, &basis.tower);
        }
        let model = self.model(&basis.tower)?;
        let found =
            model.field.gcd(&model.image(&basis.polys[0])?, &model.image(&basis.polys[1])?, x)?;
        if !found.gcd.contains(x) {
            return Ok(Cofactors { gcd: Poly::one(), left: a.clone(), right: b.clone() });
        }
        let [gcd, left, right] =
            [found.gcd, found.left, found.right].map(|poly| model.multiple_in_atoms(&poly));
        Ok(Cofactors { gcd: gcd?, left: left?, right: right? })
    }

    /// Factors with multiplicities, which are square-free and coprime under the same condition.
    pub(super) fn square_free(&mut self, poly: &Poly, x: Var) -> Result<Vec<(Poly, u32)>> {
        // The field is chosen anew for each gcd: later ones need a smaller one.
        poly.square_free_by(x, |a, b| self.gcd(a, b, x))
    }

    /// The irreducible factors, if the constants are a few real radicals, in which they read well.
    pub(super) fn factors_in_radicals(
        &mut self,
        poly: &Poly,
        x: Var,
    ) -> Result<Option<Vec<(Poly, u32)>>> {
        /// Higher norms take long to factor, and seldom split.
        const HIGHEST_NORM: u32 = 64;
        /// So many terms take long to write in atoms, so their constants are tried first.
        const MANY_TERMS: usize = 100;
        let mut in_few_radicals = |sample: &Poly| -> Result<Option<Basis>> {
            let basis = self.basis(&[sample])?;
            let degree = basis.tower.iter().fold(poly.degree(x), |degree, (atom, relation)| {
                let is_plain = matches!(self.as_atom(*atom), Some(Atom::Radical(..)))
                    && self.entries[atom].is_real;
                degree.saturating_mul(if is_plain { relation.degree(*atom) } else { u32::MAX })
            });
            let suits = degree <= HIGHEST_NORM && basis.symbols().iter().all(|&symbol| symbol == x);
            Ok(suits.then_some(basis))
        };
        let constants = Poly::sum(poly.variables().into_iter().map(Poly::variable))?;
        if poly.len() >= MANY_TERMS && in_few_radicals(&constants)?.is_none() {
            return Ok(None);
        }
        let Some(basis) = in_few_radicals(poly)? else { return Ok(None) };
        let model = self.model(&basis.tower)?;
        let factors = model.field.factor(&model.image(&basis.polys[0])?, x)?;
        factors
            .iter()
            .map(|(factor, times)| Ok(Some((model.multiple_in_atoms(factor)?, *times))))
            .collect()
    }

    /// Whether the constants are known to obey no law that their model lacks. By the theorem of
    /// Lindemann and Weierstrass, one atom with algebraic arguments is algebraic or transcendental
    /// as it looks.
    pub(super) fn has_faithful_model(&mut self, polys: &[&Poly]) -> Result<bool> {
        let symbols = self.basis(polys)?.symbols();
        let atoms: Vec<Atom> =
            symbols.iter().filter_map(|&symbol| self.as_atom(symbol).cloned()).collect();
        match &atoms[..] {
            [] | [Atom::Pi] => Ok(true),
            [Atom::Exp(x, _) | Atom::Log(x) | Atom::Atan(x)] => {
                Ok(self.is_algebraic(x)? && !self.is_zero(x.numerator())?)
            }
            _ => Ok(false),
        }
    }
}
