//! Formulas over the real numbers.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use marden_poly::{Poly, RationalFunction, Var};
use marden_roots::Area;
use marden_roots::constants::Constants;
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
    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Equal => Self::Unequal,
            Self::Unequal => Self::Equal,
            Self::AtLeast => Self::Less,
            Self::Greater => Self::AtMost,
        }
    }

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
    /// The range, if its ends are rational and it has an interior.
    pub(crate) fn rational_range(&self) -> Option<crate::robust::Range> {
        let [from, to] = self.ends.each_ref().map(|end| end.as_ref()?.to_rational());
        from.zip(to).filter(|(from, to)| from < to).map(|(from, to)| (self.variable, [from, to]))
    }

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
        let sign = Formula::sign(above.mul(below)?, relation);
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
        Self(Formula::all(parts.into_iter().map(|part| part.0)))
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

    /// The condition at one value of a free variable. The value is a real constant.
    pub fn at(
        &self,
        variable: Var,
        value: &RationalFunction,
        constants: &mut Constants,
    ) -> Result<Self> {
        let value = if value.denominator().as_constant().is_none() {
            constants.named(value)?
        } else {
            value.clone()
        };
        self.0.at(variable, &value).map(Self)
    }

    /// It holds for all their values.
    pub fn every(binders: impl IntoIterator<Item = Binder>, body: Self) -> Self {
        !Self::some(binders, !body)
    }
}

impl std::ops::Not for Condition {
    type Output = Self;
    fn not(self) -> Self {
        Self(self.0.negated())
    }
}

/// Whether every term is a square with a positive coefficient, and one is a constant.
pub(crate) fn is_plainly_positive(poly: &Poly) -> bool {
    poly.terms().all(|term| {
        !term.coefficient().is_negative() && term.powers().all(|(_, exponent)| exponent % 2 == 0)
    }) && poly.terms().any(|term| term.powers().all(|(_, exponent)| exponent == 0))
}

impl Formula {
    fn truth(holds: bool) -> Self {
        if holds { Self::All(Vec::new()) } else { Self::Not(Box::new(Self::All(Vec::new()))) }
    }

    /// A comparison, or its truth if that is plain.
    pub(crate) fn sign(poly: Poly, relation: Relation) -> Self {
        match (is_plainly_positive(&poly), is_plainly_positive(&-&poly)) {
            (false, false) if !poly.is_zero() => Self::Sign(poly, relation),
            (above, below) => Self::truth(relation.holds(above.cmp(&below))),
        }
    }

    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Not(inner) => *inner,
            Self::Sign(poly, relation) => Self::Sign(poly, relation.negated()),
            other => Self::Not(Box::new(other)),
        }
    }

    pub(crate) fn without_negation(&self) -> &Self {
        if let Self::Not(inner) = self { inner } else { self }
    }

    /// A flat conjunction, without the parts that are plainly true.
    pub(crate) fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::All(inner) => flat.extend(inner),
                Self::Not(inner) if matches!(&*inner, Self::All(none) if none.is_empty()) => {
                    return Self::truth(false);
                }
                other => flat.push(other),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::All(flat) }
    }

    pub(crate) fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::all(parts.into_iter().map(Self::negated)).negated()
    }

    /// With each comparison and each stability replaced.
    pub(crate) fn with_atoms(&self, change: &mut dyn FnMut(&Self) -> Result<Self>) -> Result<Self> {
        Ok(match self {
            Self::Sign(..) | Self::Stable(..) => change(self)?,
            Self::Not(inner) => inner.with_atoms(change)?.negated(),
            Self::All(parts) => Self::all(
                parts.iter().map(|part| part.with_atoms(change)).collect::<Result<Vec<_>>>()?,
            ),
            Self::Some(binder, body) => {
                Self::Some(binder.clone(), Box::new(body.with_atoms(change)?))
            }
        })
    }

    /// With each compared polynomial replaced by one that has its sign.
    pub(crate) fn with_signs(&self, change: &dyn Fn(&Poly) -> Result<Poly>) -> Result<Self> {
        self.with_atoms(&mut |atom| match atom {
            Self::Sign(poly, relation) => Ok(Self::sign(change(poly)?, *relation)),
            _ => Ok(atom.clone()),
        })
    }

    /// With a value, whose denominator is positive, for a free variable.
    pub(crate) fn at(&self, variable: Var, value: &RationalFunction) -> Result<Self> {
        Ok(match self {
            Self::Sign(poly, relation) => Self::sign(
                RationalFunction::from(poly.clone())
                    .substitute(&[(variable, value.clone())])?
                    .into_parts()
                    .0,
                *relation,
            ),
            Self::Stable(system, area) => match system.at(variable, value) {
                Err(marden_roots::Error::Arithmetic(marden_poly::Error::DivisionByZero)) => {
                    Self::truth(false)
                }
                system => Self::Stable(Box::new(system?), area.clone()),
            },
            Self::Not(inner) => inner.at(variable, value)?.negated(),
            Self::All(parts) => Self::all(
                parts.iter().map(|part| part.at(variable, value)).collect::<Result<Vec<_>>>()?,
            ),
            Self::Some(binder, _) if binder.variable == variable => self.clone(),
            Self::Some(binder, body) => {
                Self::Some(binder.clone(), Box::new(body.at(variable, value)?))
            }
        })
    }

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
