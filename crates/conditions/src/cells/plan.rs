//! A formula in terms of levels and of the factors that are filed at them.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use marden_poly::{Poly, RationalFunction, Var};
use marden_roots::constants::{Constants, FIRST_AUXILIARY};
use marden_roots::system::Family;
use marden_roots::{Area, Boundary};

use super::projection::{Product, Projection};
use crate::condition::{Formula, is_plainly_positive};
use crate::{Binder, Error, Relation, Result};

/// The variables of the constants' levels and of the bound ones count down from here.
const FIRST_FRESH: u32 = FIRST_AUXILIARY.0 - 16;

/// How much of the roots' behaviour the cells follow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Detail {
    /// Where a root meets the boundary, which is all that an open area needs.
    Crossings,
    /// Also where roots meet or part while one is on the boundary.
    AlongBoundary,
}

/// `P` is a polynomial, and then a [`Product`] once it is filed.
pub(super) enum Node<P> {
    Sign(P, Relation),
    Stable(Box<Stable<P>>),
    Not(Box<Self>),
    All(Vec<Self>),
    /// At its level, within a range that is one point only if `has_interior` is false.
    Some {
        level: usize,
        range: Box<Self>,
        has_interior: bool,
        body: Box<Self>,
        topology: Topology,
    },
}

pub(super) struct Stable<P> {
    pub(super) system: Family,
    pub(super) area: Area,
    /// The variables of the system.
    pub(super) parameters: Vec<Var>,
    pub(super) undefined: P,
    pub(super) degree: Vec<P>,
    pub(super) boundary: Vec<P>,
    /// Whether the cells fix the verdict even where one of those is zero.
    pub(super) is_complete: bool,
}

/// What is known of the set where a formula holds.
#[derive(Clone, Copy)]
pub(super) struct Topology {
    pub(super) is_open: bool,
    pub(super) is_closed: bool,
}

impl Topology {
    fn complement(self) -> Self {
        Self { is_open: self.is_closed, is_closed: self.is_open }
    }
}

pub(super) struct Plan {
    pub(super) root: Node<Product>,
    pub(super) topology: Topology,
    pub(super) projection: Projection,
    /// The values at the first levels.
    pub(super) fixed: Vec<RationalFunction>,
    pub(super) free: usize,
}

struct Builder<'a> {
    constants: &'a mut Constants,
    detail: Detail,
    /// The bound variables in scope, from the outermost.
    scope: Vec<Var>,
    deepest: usize,
    /// Polynomials that only cut the cells.
    cutting: Vec<Poly>,
    symbols: BTreeSet<Var>,
}

/// Whether it is plainly never zero.
fn is_nonzero(poly: &Poly) -> bool {
    is_plainly_positive(poly) || is_plainly_positive(&-poly)
}

fn fresh(index: usize) -> Var {
    Var(FIRST_FRESH - index as u32)
}

impl Plan {
    pub(super) fn new(
        formula: &Formula,
        free: &[Var],
        separators: &[Poly],
        detail: Detail,
        constants: &mut Constants,
    ) -> Result<Self> {
        let mut builder = Builder {
            constants,
            detail,
            scope: Vec::new(),
            deepest: 0,
            cutting: separators.to_vec(),
            symbols: BTreeSet::new(),
        };
        let (root, topology) = builder.node(formula)?;
        let Builder { constants, deepest, cutting, symbols, .. } = builder;
        // A constant is a variable with one value, so that a relation between constants is just a
        // polynomial that vanishes there.
        let fixed: Vec<Var> =
            symbols.into_iter().filter(|&symbol| constants.definition(symbol).is_some()).collect();
        let stand_in = |symbol: Var| {
            fixed
                .iter()
                .position(|&constant| constant == symbol)
                .map_or(symbol, |k| fresh(deepest + k))
        };
        let variables = fixed
            .iter()
            .copied()
            .map(stand_in)
            .chain(free.iter().copied())
            .chain((0..deepest).map(fresh));
        let mut projection = Projection::new(variables.collect());
        let mut file = |poly: &Poly| projection.add(&poly.rename(stand_in)?);
        cutting.iter().try_for_each(|poly| file(poly).map(drop))?;
        let root = root.filed(fixed.len() + free.len(), &mut file)?;
        projection.complete(fixed.len())?;
        Ok(Self {
            root,
            topology,
            projection,
            fixed: fixed.into_iter().map(|constant| Poly::variable(constant).into()).collect(),
            free: free.len(),
        })
    }
}

impl Node<Poly> {
    /// The bound variables' levels start at `first_bound`.
    fn filed(
        self,
        first_bound: usize,
        file: &mut dyn FnMut(&Poly) -> Result<Product>,
    ) -> Result<Node<Product>> {
        Ok(match self {
            Self::Sign(poly, relation) => Node::Sign(file(&poly)?, relation),
            Self::Stable(stable) => {
                let Stable { system, area, parameters, undefined, degree, boundary, is_complete } =
                    *stable;
                let [degree, boundary] = [degree, boundary]
                    .map(|polys| polys.iter().map(&mut *file).collect::<Result<Vec<_>>>());
                Node::Stable(Box::new(Stable {
                    system,
                    area,
                    parameters,
                    undefined: file(&undefined)?,
                    degree: degree?,
                    boundary: boundary?,
                    is_complete,
                }))
            }
            Self::Not(inner) => Node::Not(Box::new(inner.filed(first_bound, file)?)),
            Self::All(parts) => Node::All(
                parts
                    .into_iter()
                    .map(|part| part.filed(first_bound, file))
                    .collect::<Result<_>>()?,
            ),
            Self::Some { level, range, has_interior, body, topology } => {
                let (range, body) = (
                    Box::new(range.filed(first_bound, file)?),
                    Box::new(body.filed(first_bound, file)?),
                );
                Node::Some { level: first_bound + level, range, has_interior, body, topology }
            }
        })
    }
}

impl Builder<'_> {
    fn node(&mut self, formula: &Formula) -> Result<(Node<Poly>, Topology)> {
        Ok(match formula {
            Formula::Sign(poly, relation) => {
                let is_closed = relation.holds(Ordering::Equal);
                (
                    self.sign(&poly.rename(|variable| self.renamed(variable))?, *relation)?,
                    Topology { is_open: !is_closed, is_closed },
                )
            }
            Formula::Stable(system, area) => self.stable(system, area)?,
            Formula::Not(inner) => self
                .node(inner)
                .map(|(inner, topology)| (Node::Not(Box::new(inner)), topology.complement()))?,
            Formula::All(parts) => {
                let (parts, each): (Vec<_>, Vec<Topology>) =
                    parts.iter().map(|part| self.node(part)).collect::<Result<_>>()?;
                (
                    Node::All(parts),
                    Topology {
                        is_open: each.iter().all(|one| one.is_open),
                        is_closed: each.iter().all(|one| one.is_closed),
                    },
                )
            }
            Formula::Some(binder, body) => self.some(binder, body)?,
        })
    }

    fn renamed(&self, variable: Var) -> Var {
        self.scope.iter().rposition(|&bound| bound == variable).map_or(variable, fresh)
    }

    fn noted(&mut self, poly: Poly) -> Poly {
        self.symbols.extend(poly.variables());
        poly
    }

    fn sign(&mut self, poly: &Poly, relation: Relation) -> Result<Node<Poly>> {
        for symbol in poly.variables() {
            if !self.constants.is_real(&Poly::variable(symbol).into())? {
                return Err(Error::NotReal);
            }
        }
        Ok(Node::Sign(self.noted(poly.clone()), relation))
    }

    fn some(
        &mut self,
        Binder { variable, ends }: &Binder,
        body: &Formula,
    ) -> Result<(Node<Poly>, Topology)> {
        let (level, mut range) = (self.scope.len(), Vec::new());
        for (end, relation) in ends.iter().zip([Relation::AtLeast, Relation::AtMost]) {
            let Some(end) = end else { continue };
            self.constants.sign(end)?.ok_or(Error::NotReal)?;
            let excess = RationalFunction::from(Poly::variable(fresh(level))).sub(end)?;
            range.push(self.sign(&excess.numerator().mul(excess.denominator())?, relation)?);
        }
        let width =
            ends[0].as_ref().zip(ends[1].as_ref()).map(|(from, to)| to.sub(from)).transpose()?;
        let has_interior = width.as_ref().map_or(Ok(true), |width| {
            self.constants.sign(width).map(|sign| sign == Some(Ordering::Greater))
        })?;
        self.scope.push(*variable);
        self.deepest = self.deepest.max(self.scope.len());
        let (body, topology) = self.node(body)?;
        self.scope.pop();
        let node = Node::Some {
            level,
            range: Box::new(Node::All(range)),
            has_interior,
            body: Box::new(body),
            topology,
        };
        Ok((
            node,
            Topology {
                is_open: topology.is_open,
                is_closed: topology.is_closed && width.is_some(),
            },
        ))
    }

    fn stable(&mut self, system: &Family, area: &Area) -> Result<(Node<Poly>, Topology)> {
        let (mut system, mut parameters) = (system.clone(), Vec::new());
        for symbol in system.symbols() {
            let renamed = self.renamed(symbol);
            system = system.at(symbol, &Poly::variable(renamed).into())?;
            parameters.extend(self.constants.definition(renamed).is_none().then_some(renamed));
        }
        let is_detailed = self.detail == Detail::AlongBoundary && !area.is_open();
        let coefficients = system.coefficients(self.constants)?;
        let is_unit = |parts: &marden_roots::Complex<Poly>| {
            [&parts.re, &parts.im].iter().any(|part| is_nonzero(part))
        };
        // Each lower degree that the polynomial can drop to has its own critical polynomials.
        let (mut lower, mut cutting) = (system.clone(), Vec::new());
        while let Some(leading) = lower.coefficients(self.constants)?.pop() {
            if is_detailed {
                cutting.extend(lower.critical_on_boundary(area, self.constants)?);
            }
            if is_unit(&leading) {
                break;
            }
            lower = lower.reductum(self.constants)?;
            let critical = lower.critical(area, self.constants)?;
            cutting.extend(critical.degree.into_iter().chain(critical.boundary));
        }
        for poly in cutting {
            let poly = self.noted(poly);
            self.cutting.push(poly);
        }
        let (critical, undefined) =
            (system.critical(area, self.constants)?, system.undefined_where(self.constants)?);
        // By Hurwitz's theorem, the roots of a limit that is not zero are limits of roots.
        let is_defined = is_nonzero(&undefined);
        let topology = Topology {
            is_open: is_defined && area.is_open() && coefficients.last().is_some_and(is_unit),
            is_closed: is_defined
                && area.faces().iter().all(|face| face.boundary == Boundary::Closed)
                && coefficients.iter().any(is_unit),
        };
        let [degree, boundary] = [critical.degree, critical.boundary]
            .map(|polys| polys.into_iter().map(|poly| self.noted(poly)).collect());
        let is_complete = area.is_open() || is_detailed;
        let stable = Stable {
            system,
            area: area.clone(),
            parameters,
            undefined: self.noted(undefined),
            degree,
            boundary,
            is_complete,
        };
        Ok((Node::Stable(Box::new(stable)), topology))
    }
}
