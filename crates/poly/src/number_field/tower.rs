//! Towers of algebraic variables, each of which satisfies an equation in lower ones.
//!
//! Unlike a [`NumberField`](crate::NumberField) a tower needs no primitive element, and its equations
//! may be reducible. So a reduced polynomial may still stand for zero, and only the caller can tell.

use crate::{Cofactors, Error, Poly, RationalFunction, Result, Var, gaussian, limit};

/// A power of a variable and what it equals, as in `i^2 = -1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    variable: Var,
    degree: u32,
    /// Of lower degree in the variable, which is not in its denominator.
    equals: RationalFunction,
}

impl Relation {
    /// That of a root of a positive `order`, of a `radicand` in lower variables.
    pub fn of_radical(variable: Var, order: u32, radicand: RationalFunction) -> Self {
        Self { variable, degree: order.max(1), equals: radicand }
    }

    /// That of a root of a polynomial, whose other variables are lower.
    pub fn of_root(variable: Var, polynomial: &Poly) -> Result<Self> {
        let degree @ 1.. = polynomial.degree(variable) else {
            return Err(Error::InvalidArgument("a constant has no root"));
        };
        let lower = polynomial.filter_terms(|term| term.degree(variable) < degree);
        Ok(Self {
            variable,
            degree,
            equals: RationalFunction::new(-lower, polynomial.leading_coefficient_in(variable))?,
        })
    }

    /// The polynomial that it says is zero.
    pub fn polynomial(&self) -> Result<Poly> {
        let power = Poly::monomial(1, [(self.variable, self.degree)])?;
        Ok(&power.mul(self.equals.denominator())? - self.equals.numerator())
    }

    /// The same value, of lower degree in the variable than the relation.
    pub fn reduce(&self, poly: &Poly) -> Result<RationalFunction> {
        let Some(excess) = poly.degree(self.variable).checked_sub(self.degree) else {
            return Ok(poly.clone().into());
        };
        if self.equals.numerator().contains(self.variable) {
            let remainder = poly.pseudo_remainder(&self.polynomial()?, self.variable)?;
            return RationalFunction::new(remainder, self.equals.denominator().pow(excess + 1)?);
        }
        if self.degree == 2 && self.equals == Poly::constant(-1).into() {
            return Ok(gaussian::reduce(poly, self.variable)?.into());
        }
        // Any power of a radical is reduced in one step.
        let term = |(exponent, coefficient): (u32, Poly)| {
            limit::poll()?;
            let rest =
                coefficient.mul(&Poly::monomial(1, [(self.variable, exponent % self.degree)])?)?;
            self.equals.pow((exponent / self.degree).into())?.mul(&rest.into())
        };
        RationalFunction::sum(
            poly.coefficients_in(self.variable)
                .into_iter()
                .map(term)
                .collect::<Result<Vec<_>>>()?,
        )
    }
}

/// Replaces every power of a variable that its relation covers.
pub fn reduce<'a>(
    mut fraction: RationalFunction,
    relation_of: impl Fn(Var) -> Option<&'a Relation>,
) -> Result<RationalFunction> {
    loop {
        let (above, below) = (fraction.numerator(), fraction.denominator());
        let variables = above.possible_variables().iter().chain(below.possible_variables());
        let is_excessive = |relation: &&Relation| {
            above.degree(relation.variable).max(below.degree(relation.variable)) >= relation.degree
        };
        // A relation brings in only lower variables, so the highest goes first and the loop ends.
        let excessive =
            variables.filter_map(|&variable| relation_of(variable)).filter(is_excessive);
        let Some(relation) = excessive.max_by_key(|relation| relation.variable) else {
            return Ok(fraction);
        };
        fraction = relation.reduce(above)?.div(&relation.reduce(below)?)?;
    }
}

/// Clears the denominator of the variables that have a relation, as far as that makes it no zero.
pub fn rationalize<'a, E: From<Error>>(
    mut fraction: RationalFunction,
    relation_of: impl Fn(Var) -> Option<&'a Relation>,
    vanishes: impl Fn(&Poly) -> Result<bool, E>,
) -> Result<RationalFunction, E> {
    let mut bound = Var(u32::MAX);
    loop {
        let lower = fraction
            .denominator()
            .variables()
            .into_iter()
            .rev()
            .filter(|&variable| variable < bound);
        let Some(relation) = lower.filter_map(&relation_of).next() else { return Ok(fraction) };
        bound = relation.variable;
        // Where lower variables make the relation reducible, the new denominator may vanish.
        if let Some(residue) = fraction.modulo(&relation.polynomial()?, bound)?
            && !vanishes(reduce(residue.denominator().clone().into(), &relation_of)?.numerator())?
        {
            fraction = reduce(residue, &relation_of)?;
        }
    }
}

/// The gcd in `x` and the cofactors, up to factors that are free of `x`, by Euclid's algorithm.
///
/// `simplify` reduces a polynomial, and drops those of its highest terms in `x` that stand for zero.
/// The leading coefficients of `a` and `b` must not.
pub fn gcd<E: From<Error>>(
    a: &Poly,
    b: &Poly,
    x: Var,
    mut simplify: impl FnMut(Poly) -> Result<Poly, E>,
) -> Result<Cofactors, E> {
    let mut shortened = |poly| -> Result<Poly, E> {
        let poly = simplify(poly)?;
        // The content divides the leading coefficient, so it does not stand for zero.
        Ok(if poly.is_zero() { poly } else { poly.cofactor(&poly.content_in(x)?)? })
    };
    let (mut older, mut newer) = (a.clone(), b.clone());
    while newer.contains(x) {
        let remainder = shortened(older.pseudo_remainder(&newer, x)?)?;
        older = std::mem::replace(&mut newer, remainder);
    }
    if !newer.is_zero() {
        return Ok(Cofactors { gcd: Poly::one(), left: a.clone(), right: b.clone() });
    }
    let mut cofactor = |whole: &Poly| shortened(whole.pseudo_divide(&older, x)?.0);
    Ok(Cofactors { left: cofactor(a)?, right: cofactor(b)?, gcd: older })
}
