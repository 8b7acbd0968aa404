//! Formulas over the real numbers.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use marden_poly::{Poly, RationalFunction, Var};
use marden_roots::Area;
use marden_roots::system::Family;

use crate::Result;

/// How a quantity compares with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each has its usual meaning")]
pub enum Relation {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

impl Relation {
    pub(crate) fn holds(self, sign: Ordering) -> bool {
        match self {
            Self::Less => sign.is_lt(),
            Self::AtMost => sign.is_le(),
            Self::Equal => sign.is_eq(),
            Self::Unequal => sign.is_ne(),
            Self::AtLeast => sign.is_ge(),
            Self::Greater => sign.is_gt(),
        }
    }
}

/// A bound variable, and the closed interval that it runs through.
#[derive(Clone, Debug)]
pub struct Binder {
    pub(crate) variable: Var,
    pub(crate) ends: [Option<RationalFunction>; 2],
}

impl Binder {
    /// Any real number.
    pub fn real(variable: Var) -> Self {
        Self::between(variable, None, None)
    }

    /// From one real constant to another, with both. A missing end is infinite.
    pub fn between(
        variable: Var,
        from: Option<RationalFunction>,
        to: Option<RationalFunction>,
    ) -> Self {
        Self { variable, ends: [from, to] }
    }
}

/// A statement about real variables.
#[derive(Clone, Debug)]
pub struct Condition(pub(crate) Formula);

/// `every` is `not some not`, and `or` is `not and not`.
#[derive(Clone, Debug)]
pub(crate) enum Formula {
    Sign(Poly, Relation),
    Stable(Box<Family>, Area),
    Not(Box<Formula>),
    All(Vec<Formula>),
    Some(Box<Binder>, Box<Formula>),
}

impl Condition {
    /// A quotient compares so with zero. That is false where its denominator is zero.
    pub fn compare(quotient: &RationalFunction, relation: Relation) -> Result<Self> {
        let (above, below) = (quotient.numerator(), quotient.denominator());
        let sign = Formula::Sign(above.mul(below)?, relation);
        let needs_guard = below.as_constant().is_none() && relation.holds(Ordering::Equal);
        Ok(Self(if needs_guard {
            Formula::All(vec![Formula::Sign(below.clone(), Relation::Unequal), sign])
        } else {
            sign
        }))
    }

    /// A system is stable in an area. Where its degree drops this speaks of the lower degree, and
    /// where it is zero or is not defined this is false.
    pub fn stable(system: Family, area: Area) -> Self {
        Self(Formula::Stable(Box::new(system), area))
    }

    /// All of them hold.
    pub fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        Self(Formula::All(parts.into_iter().map(|part| part.0).collect()))
    }

    /// At least one of them holds.
    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        !Self::all(parts.into_iter().map(|part| !part))
    }

    /// It holds for some values of the binders' variables.
    pub fn some(binders: impl IntoIterator<Item = Binder>, body: Self) -> Self {
        let binders: Vec<Binder> = binders.into_iter().collect();
        Self(
            binders
                .into_iter()
                .rfold(body.0, |body, binder| Formula::Some(Box::new(binder), Box::new(body))),
        )
    }

    /// It holds for all their values.
    pub fn every(binders: impl IntoIterator<Item = Binder>, body: Self) -> Self {
        !Self::some(binders, !body)
    }
}

impl std::ops::Not for Condition {
    type Output = Self;
    fn not(self) -> Self {
        Self(match self.0 {
            Formula::Not(inner) => *inner,
            other => Formula::Not(Box::new(other)),
        })
    }
}

impl Formula {
    /// Its constants and its free variables.
    pub(crate) fn symbols(&self) -> BTreeSet<Var> {
        match self {
            Self::Sign(poly, _) => poly.variables().into_iter().collect(),
            Self::Stable(system, _) => system.symbols().into_iter().collect(),
            Self::Not(inner) => inner.symbols(),
            Self::All(parts) => parts.iter().flat_map(Self::symbols).collect(),
            Self::Some(binder, body) => &body.symbols() - &BTreeSet::from([binder.variable]),
        }
    }
}
