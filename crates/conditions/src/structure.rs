//! Rewriting that removes quantifiers, or brings them closer to what they bind, without any cells.

use marden_poly::{Poly, RationalFunction, Var};
use marden_roots::Area;
use marden_roots::constants::Constants;
use marden_roots::parameters::stability_conditions;
use marden_roots::system::Family;

use crate::condition::Formula;
use crate::robust::{Range, has_no_zero};
use crate::{Binder, Relation, Result};

/// An equivalent formula that is quicker to decide.
pub(crate) fn simplified(formula: &Formula, constants: &mut Constants) -> Result<Formula> {
    Rewriter { constants, ranges: Vec::new() }.rewritten(formula)
}

struct Rewriter<'a> {
    constants: &'a mut Constants,
    /// Those of the bound variables in scope that have two rational ends.
    ranges: Vec<Range>,
}

/// Hurwitz's determinants of a higher degree are longer than the boundary's polynomials are worth.
const HIGHEST_EXPANDED_DEGREE: usize = 5;

impl Rewriter<'_> {
    fn rewritten(&mut self, formula: &Formula) -> Result<Formula> {
        Ok(match formula {
            Formula::Sign(poly, relation) => Formula::sign(poly.clone(), *relation),
            Formula::Stable(system, area) => {
                of_one_root(system, area, self.constants)?.unwrap_or_else(|| formula.clone())
            }
            Formula::Not(inner) => self.rewritten(inner)?.negated(),
            Formula::All(parts) => Formula::all(
                parts.iter().map(|part| self.rewritten(part)).collect::<Result<Vec<_>>>()?,
            ),
            Formula::Some(binder, body) => {
                let outer = self.ranges.clone();
                self.ranges.retain(|range| range.0 != binder.variable);
                self.ranges.extend(binder.rational_range());
                let body = match self.rewritten(body)? {
                    Formula::Not(inner) => self.in_inequalities(*inner)?.negated(),
                    other => other,
                };
                self.ranges = outer;
                bound(binder, body)?
            }
        })
    }

    /// Stability on a box as inequalities, each of which then has the box to itself. That pays when
    /// there are several other variables.
    fn in_inequalities(&mut self, formula: Formula) -> Result<Formula> {
        let Formula::Stable(system, area) = &formula else { return Ok(formula) };
        let coefficients = system.coefficients(self.constants)?;
        let is_other = |symbol: &Var| {
            self.constants.definition(*symbol).is_none()
                && self.ranges.iter().all(|range| range.0 != *symbol)
        };
        let has_others = system.symbols().into_iter().filter(is_other).count() >= 2;
        if !has_others
            || !area.is_open()
            || !(2..=HIGHEST_EXPANDED_DEGREE + 1).contains(&coefficients.len())
            || area.faces().iter().any(|face| face.chart.is_some())
        {
            return Ok(formula);
        }
        for poly in system.critical_degree(self.constants)? {
            if !has_no_zero(&poly, &self.ranges)? {
                return Ok(formula);
            }
        }
        let mut parts = Vec::new();
        for face in area.faces() {
            parts.extend(
                stability_conditions(&coefficients, &face.region)?
                    .into_iter()
                    .map(|poly| Formula::sign(poly, Relation::Greater)),
            );
        }
        Ok(Formula::all(parts))
    }
}

/// The stability of a system of degree 1, in signs.
pub(crate) fn of_one_root(
    system: &Family,
    area: &Area,
    constants: &mut Constants,
) -> Result<Option<Formula>> {
    let [constant, slope] = &system.coefficients(constants)?[..] else { return Ok(None) };
    let is_zero = |parts: &marden_roots::Complex<Poly>| {
        Ok::<_, crate::Error>(Formula::sign(parts.norm()?, Relation::Equal))
    };
    let mut inside = vec![is_zero(slope)?.negated()];
    for (face, depth) in area.faces().iter().zip(system.depths_of_root(area, constants)?) {
        inside.push(Formula::sign(
            depth,
            if face.boundary == marden_roots::Boundary::Open {
                Relation::Greater
            } else {
                Relation::AtLeast
            },
        ));
    }
    let has_no_root = Formula::all([is_zero(slope)?, is_zero(constant)?.negated()]);
    let is_defined = Formula::sign(system.undefined_where(constants)?, Relation::Unequal);
    Ok(Some(Formula::all([is_defined, Formula::any([Formula::all(inside), has_no_root])])))
}

/// `some(binder, body)`, with the quantifier as far inside as it goes.
fn bound(binder: &Binder, body: Formula) -> Result<Formula> {
    let kept = |body| Formula::Some(Box::new(binder.clone()), Box::new(body));
    // Irrational ends would have to be compared first.
    if binder.ends.iter().flatten().any(|end| end.to_rational().is_none())
        || binder.ends.iter().all(Option::is_some) && binder.rational_range().is_none()
    {
        return Ok(kept(body));
    }
    let has_variable = |formula: &Formula| formula.symbols().contains(&binder.variable);
    Ok(match body {
        _ if !has_variable(&body) => body,
        Formula::Sign(poly, relation) => match attained(binder, &poly, relation)? {
            Some(formula) => formula,
            None => kept(Formula::Sign(poly, relation)),
        },
        Formula::All(parts) => {
            let (mut own, others): (Vec<_>, Vec<_>) = parts.into_iter().partition(has_variable);
            let own = if own.len() == 1 {
                bound(binder, own.remove(0))?
            } else {
                kept(Formula::All(own))
            };
            Formula::all(others.into_iter().chain([own]))
        }
        Formula::Not(inner) => match *inner {
            Formula::All(parts) => Formula::any(
                parts
                    .into_iter()
                    .map(|part| bound(binder, part.negated()))
                    .collect::<Result<Vec<_>>>()?,
            ),
            other => kept(other.negated()),
        },
        other => kept(other),
    })
}

/// When an inequality of degree at most 2 holds somewhere in a range: at an end, or at the vertex.
fn attained(binder: &Binder, poly: &Poly, relation: Relation) -> Result<Option<Formula>> {
    let (f, relation) = match relation {
        Relation::Equal | Relation::Unequal => return Ok(None),
        Relation::Less => (-poly, Relation::Greater),
        Relation::AtMost => (-poly, Relation::AtLeast),
        _ => (poly.clone(), relation),
    };
    let (x, terms) = (binder.variable, f.coefficients_in(binder.variable));
    if binder.ends.iter().all(Option::is_none) && terms.iter().all(|term| term.0 % 2 == 0) {
        let halved =
            Poly::from_coefficients_in(x, terms.into_iter().map(|(power, c)| (power / 2, c)))?;
        return bound(
            &Binder::between(x, Some(RationalFunction::zero()), None),
            Formula::Sign(halved, relation),
        )
        .map(Some);
    }
    if f.degree(x) > 2 {
        return Ok(None);
    }
    let [c, b, a] = [0, 1, 2].map(|power| f.coefficient_in(x, power));
    let discriminant = Formula::sign(b.mul(&b)? - a.mul(&c)?.scale(&4.into()), relation);
    // The denominator of a value at a rational is a positive number.
    let at = |poly: &Poly, end: &RationalFunction| {
        Ok::<_, crate::Error>(
            RationalFunction::from(poly.clone()).substitute(&[(x, end.clone())])?.into_parts().0,
        )
    };
    let (mut cases, mut at_vertex) = (Vec::new(), vec![discriminant]);
    for (end, inwards) in binder.ends.iter().zip([Relation::Greater, Relation::Less]) {
        match end {
            Some(end) => {
                cases.push(Formula::sign(at(&f, end)?, relation));
                at_vertex.push(Formula::sign(at(&f.derivative(x), end)?, inwards));
            }
            None => cases.push(Formula::sign(a.clone(), Relation::Greater)),
        }
    }
    if binder.ends.iter().all(Option::is_none) {
        cases.push(Formula::sign(c, relation));
        at_vertex.push(Formula::sign(b, Relation::Unequal));
    }
    // A line between two ends has no vertex.
    cases.extend(
        (!a.is_zero() || binder.rational_range().is_none()).then(|| Formula::all(at_vertex)),
    );
    Ok(Some(Formula::any(cases)))
}
