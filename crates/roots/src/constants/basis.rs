//! Applies the laws that relate atoms: those of radicals, and those of exponentials, roots of unity
//! and logarithms of integers, which become powers or sums of a few of their kind.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use marden_poly::{Poly, RationalFunction, Var, limit};
use rug::{Integer, Rational};

use super::atoms::Atom;
use super::{Constants, UNKNOWN, integer, variables};
use crate::Result;

/// An algebraic atom, and a polynomial in it and in earlier atoms of which it is a simple root.
pub(super) type Relation = (Var, Poly);

/// Polynomials in atoms that no law relates, beyond those of the tower.
pub(super) struct Basis {
    /// Each is a multiple of the one that was given, by a number that is not zero.
    pub(super) polys: Vec<Poly>,
    /// The algebraic atoms that they depend on, earliest first.
    pub(super) tower: Vec<Relation>,
}

impl Basis {
    pub(super) fn has_transcendental_radicands(&self) -> bool {
        let symbols = self.symbols();
        self.tower.iter().any(|relation| symbols.iter().any(|&symbol| relation.1.contains(symbol)))
    }

    /// The atoms and unknowns that are not in the tower.
    pub(super) fn symbols(&self) -> BTreeSet<Var> {
        let all = self.polys.iter().chain(self.tower.iter().map(|relation| &relation.1));
        all.flat_map(Poly::variables)
            .filter(|v| self.tower.iter().all(|known| known.0 != *v))
            .collect()
    }
}

/// Lowers the degree in each atom of a tower below that of its relation.
pub(super) fn reduced(mut value: RationalFunction, tower: &[Relation]) -> Result<RationalFunction> {
    for (variable, relation) in tower.iter().rev() {
        let remainder = |poly: &Poly| -> Result<RationalFunction> {
            let Some(excess) = poly.degree(*variable).checked_sub(relation.degree(*variable))
            else {
                return Ok(poly.clone().into());
            };
            let scale = relation.leading_coefficient_in(*variable).pow(excess + 1)?;
            Ok(RationalFunction::new(poly.pseudo_remainder(relation, *variable)?, scale)?)
        };
        let degree = value.numerator().degree(*variable).max(value.denominator().degree(*variable));
        if degree >= relation.degree(*variable) {
            value = remainder(value.numerator())?.div(&remainder(value.denominator())?)?;
        }
    }
    Ok(value)
}

impl Constants {
    fn relation(&self, variable: Var) -> Result<Option<Poly>> {
        let power = |exponent| Poly::monomial(1, [(variable, exponent)]);
        Ok(match self.as_atom(variable) {
            Some(Atom::I) => Some(power(2)? + Poly::one()),
            Some(Atom::Radical(base, order)) => {
                Some(&power(*order)?.mul(base.denominator())? - base.numerator())
            }
            Some(Atom::RealRoot(polynomial, rank)) => {
                let simple = (1..self.multiplicity(polynomial, *rank))
                    .fold(polynomial.clone(), |poly, _| poly.derivative(UNKNOWN));
                Some(simple.rename(|other| if other == UNKNOWN { variable } else { other })?)
            }
            _ => None,
        })
    }

    /// The relations of some atoms and of the atoms in those, and all the variables met.
    fn tower(&self, mut pending: Vec<Var>) -> Result<(Vec<Relation>, BTreeSet<Var>)> {
        let (mut relations, mut met) = (BTreeMap::new(), BTreeSet::new());
        while let Some(variable) = pending.pop() {
            if met.insert(variable)
                && let Some(relation) = self.relation(variable)?
            {
                pending.extend(relation.variables());
                relations.insert(variable, relation);
            }
        }
        Ok((relations.into_iter().collect(), met))
    }

    /// Applies `i^2 = -1` and its kin to a value in atoms.
    pub(crate) fn tidy(&self, value: RationalFunction) -> Result<RationalFunction> {
        let tower = self.tower(variables(&value))?.0;
        reduced(value, &tower)
    }

    pub(super) fn basis(&mut self, polys: &[&Poly]) -> Result<Basis> {
        let expanded = |poly: &&Poly| Ok(self.expanded(&(*poly).clone().into())?.into_parts().0);
        let polys = polys.iter().map(expanded).collect::<Result<Vec<_>>>()?;
        let (relations, atoms) = self.tower(polys.iter().flat_map(Poly::variables).collect())?;
        let mut replacements = self.common_exponentials(&atoms)?;
        replacements.extend(self.coprime_logarithms(&atoms)?);
        let mut tower = Vec::from_iter(self.common_turn(&atoms, &mut replacements)?);
        let rewritten = |poly: Poly, tower: &[Relation]| -> Result<Poly> {
            Ok(reduced(RationalFunction::from(poly).substitute(&replacements)?, tower)?
                .into_parts()
                .0)
        };
        for (variable, relation) in relations {
            if replacements.iter().all(|replaced| replaced.0 != variable) {
                tower.push((variable, rewritten(relation, &tower)?));
            }
        }
        let polys =
            polys.into_iter().map(|poly| rewritten(poly, &tower)).collect::<Result<Vec<_>>>()?;
        let mut needed: BTreeSet<Var> = polys.iter().flat_map(Poly::variables).collect();
        for (variable, relation) in tower.iter().rev() {
            if needed.contains(variable) {
                needed.extend(relation.variables());
            }
        }
        tower.retain(|relation| needed.contains(&relation.0));
        Ok(Basis { polys, tower })
    }

    /// The exponentials of multiples of one number, as powers of one of them.
    fn common_exponentials(
        &mut self,
        atoms: &BTreeSet<Var>,
    ) -> Result<Vec<(Var, RationalFunction)>> {
        let mut steps = HashMap::<RationalFunction, Rational>::new();
        let exponentials: Vec<_> = (atoms.iter())
            .filter_map(|&variable| match self.as_atom(variable) {
                Some(Atom::Exp(unit, multiple)) => Some((variable, unit.clone(), multiple.clone())),
                _ => None,
            })
            .collect();
        for (_, unit, multiple) in &exponentials {
            let step = steps.entry(unit.clone()).or_default();
            *step = common_measure(step, multiple);
        }
        let mut replacements = Vec::new();
        for (variable, unit, multiple) in exponentials {
            let (step, is_real) = (steps[&unit].clone(), self.entries[&variable].is_real);
            if let Some(exponent @ 2..) = (multiple / &step).numer().to_i32() {
                replacements.push((
                    variable,
                    self.atom(Atom::Exp(unit, step), is_real)?.pow(exponent.into())?,
                ));
            }
        }
        Ok(replacements)
    }

    /// The roots of unity, `i` among them, as powers of one, whose relation is returned.
    fn common_turn(
        &mut self,
        atoms: &BTreeSet<Var>,
        replacements: &mut Vec<(Var, RationalFunction)>,
    ) -> Result<Option<Relation>> {
        let turns: Vec<(Var, Rational)> = (atoms.iter())
            .filter_map(|&variable| match self.as_atom(variable) {
                Some(Atom::I) => Some((variable, (1, 4).into())),
                Some(Atom::Turn(turns)) => Some((variable, turns.clone())),
                _ => None,
            })
            .collect();
        let step = turns.iter().fold((1, 2).into(), |step, turn| common_measure(&step, &turn.1));
        let Some(order @ 5..) = step.denom().to_i32() else { return Ok(None) };
        let generator = self.turn(&step)?;
        for (variable, turns) in turns {
            replacements
                .push((variable, generator.pow((turns * order).numer().to_i64_wrapping())?));
        }
        let relation = generator.pow((order / 2).into())?.add(&integer(1))?.into_parts().0;
        Ok(generator.numerator().as_variable().map(|variable| (variable, relation)))
    }

    /// The logarithms of integers, as sums of those of coprime ones.
    fn coprime_logarithms(
        &mut self,
        atoms: &BTreeSet<Var>,
    ) -> Result<Vec<(Var, RationalFunction)>> {
        let logarithms: Vec<(Var, Integer)> = (atoms.iter())
            .filter_map(|&variable| match self.as_atom(variable) {
                Some(Atom::Log(x)) => Some((variable, x.to_rational()?.into_numer_denom().0)),
                _ => None,
            })
            .collect();
        let base = coprime_base(logarithms.iter().map(|known| known.1.clone()).collect())?;
        let mut replacements = Vec::new();
        for (variable, mut number) in logarithms {
            let mut sum = RationalFunction::zero();
            for factor in &base {
                let times = integer(number.remove_factor_mut(factor).into());
                sum = sum.add(
                    &self.atom(Atom::Log(Poly::constant(factor).into()), true)?.mul(&times)?,
                )?;
            }
            replacements.push((variable, sum));
        }
        Ok(replacements)
    }
}

/// The greatest number of which both are whole multiples.
fn common_measure(a: &Rational, b: &Rational) -> Rational {
    (a.numer().clone().gcd(b.numer()), a.denom().clone().lcm(b.denom())).into()
}

/// Coprime integers above 1, of which each of the given ones is a product.
fn coprime_base(mut pending: Vec<Integer>) -> Result<Vec<Integer>> {
    let mut base: Vec<Integer> = Vec::new();
    while let Some(number) = pending.pop() {
        limit::poll()?;
        match base.iter().position(|known| known.clone().gcd(&number) != 1) {
            Some(place) => {
                let known = base.swap_remove(place);
                let common = known.clone().gcd(&number);
                pending.extend([
                    known.remove_factor(&common).0,
                    number.remove_factor(&common).0,
                    common,
                ]);
            }
            None if number != 1 => base.push(number),
            None => {}
        }
    }
    Ok(base)
}
