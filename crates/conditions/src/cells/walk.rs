//! Visiting the cells. A cell is lifted only while the formula is not settled on it, open cells come
//! first, and a section is skipped where topology speaks for it.

use std::cmp::Ordering;

use marden_poly::{Poly, RationalFunction, limit};
use marden_roots::constants::Constants;
use marden_roots::system::Cells;

use super::census::{Census, Leaf};
use super::plan::{Node, Plan, Stable};
use super::projection::Product;
use crate::Error;

/// Why a walk ends early.
pub(crate) enum Halt {
    Failed(Error),
    /// A root stays on a boundary that allows it, along a cell that is not cut finely enough for that.
    NeedsDetail,
}

impl<E: Into<Error>> From<E> for Halt {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

type Result<T> = std::result::Result<T, Halt>;

/// One coordinate of the sample point of the current cell.
#[derive(Clone)]
struct Coordinate {
    value: RationalFunction,
    is_interval: bool,
    /// Those of the factors at its level.
    signs: Vec<Ordering>,
}

/// The cells above the current one, from below.
struct Stack {
    cuts: Cells<Vec<usize>>,
    coordinates: Vec<Coordinate>,
}

impl Stack {
    /// The intervals, and then the sections if they are wanted, the rational ones first.
    fn in_order(self, has_sections: bool) -> impl Iterator<Item = Coordinate> {
        let mut coordinates = self.coordinates;
        coordinates.retain(|coordinate| has_sections || coordinate.is_interval);
        coordinates
            .sort_by_cached_key(|coordinate| (!coordinate.is_interval, length(&coordinate.value)));
        coordinates.into_iter()
    }
}

/// The bits of a rational; an irrational number is longer than any.
fn length(value: &RationalFunction) -> u32 {
    value.to_rational().map_or(u32::MAX, |number| {
        number.numer().significant_bits() + number.denom().significant_bits()
    })
}

pub(crate) struct Walk<'a> {
    plan: &'a Plan,
    constants: &'a mut Constants,
    sample: Vec<Coordinate>,
}

impl<'a> Walk<'a> {
    /// At the one point of the constants' space.
    pub(super) fn start(plan: &'a Plan, constants: &'a mut Constants) -> Result<Self> {
        let mut walk = Self { plan, constants, sample: Vec::new() };
        for (value, factors) in plan.fixed.iter().zip(&plan.projection.levels) {
            walk.sample.push(Coordinate {
                value: value.clone(),
                is_interval: false,
                signs: Vec::new(),
            });
            let signs = factors
                .iter()
                .map(|factor| walk.sign_at(&walk.at_sample(factor)?))
                .collect::<Result<_>>()?;
            walk.sample.last_mut().expect("it was just pushed").signs = signs;
        }
        Ok(walk)
    }

    /// Whether the formula holds, once every free variable has a value.
    pub(crate) fn holds(&mut self) -> Result<bool> {
        Ok(self.truth(&self.plan.root)?.expect("every free variable has a value"))
    }

    /// Whether it holds, for each value of the one free variable.
    pub(crate) fn ranges(&mut self) -> Result<Cells<bool>> {
        let Stack { cuts, coordinates } = self.stack()?;
        Ok(cuts.with_values(self.truths(&coordinates)?))
    }

    /// The points that cut the first free variable's line.
    pub(crate) fn sections(&mut self) -> Result<Vec<RationalFunction>> {
        Ok(self.stack()?.cuts.points)
    }

    pub(crate) fn census(&mut self) -> Result<Census> {
        let Plan { projection, fixed, free, .. } = self.plan;
        let constant = |symbol| {
            projection.variables[..fixed.len()]
                .iter()
                .position(|&other| other == symbol)
                .and_then(|k| fixed[k].numerator().as_variable())
        };
        let levels = fixed.len()..fixed.len() + free;
        let polys = projection.levels[levels.clone()]
            .iter()
            .flatten()
            .map(|poly| poly.rename(|symbol| constant(symbol).unwrap_or(symbol)));
        let mut census = Census {
            variables: projection.variables[levels].to_vec(),
            polys: polys.collect::<marden_poly::Result<_>>()?,
            leaves: Vec::new(),
        };
        if *free == 0 {
            census.leaves.push(Leaf { path: Vec::new(), signs: Vec::new(), truth: self.holds()? });
        } else {
            self.add_leaves(&[], &mut census.leaves)?;
        }
        Ok(census)
    }

    fn add_leaves(&mut self, path: &[usize], leaves: &mut Vec<Leaf>) -> Result<()> {
        let coordinates = self.stack()?.coordinates;
        let truths =
            (path.len() + 1 == self.plan.free).then(|| self.truths(&coordinates)).transpose()?;
        for (cell, coordinate) in coordinates.into_iter().enumerate() {
            let path = [path, &[cell]].concat();
            let Some(truths) = &truths else {
                self.above(coordinate, |walk| walk.add_leaves(&path, leaves))?;
                continue;
            };
            let signs = self.sample[self.plan.fixed.len()..]
                .iter()
                .chain([&coordinate])
                .flat_map(|own| &own.signs);
            leaves.push(Leaf { path, signs: signs.copied().collect(), truth: truths[cell] });
        }
        Ok(())
    }

    /// The truth on each cell of a stack of the last free variable.
    fn truths(&mut self, coordinates: &[Coordinate]) -> Result<Vec<bool>> {
        let topology = self.plan.topology;
        let mut values = vec![false; coordinates.len()];
        for cell in (0..values.len()).step_by(2).chain((1..values.len()).step_by(2)) {
            let borders = |value: bool| {
                cell % 2 == 1 && (values[cell - 1] == value || values[cell + 1] == value)
            };
            values[cell] =
                match (topology.is_closed && borders(true), topology.is_open && borders(false)) {
                    (false, false) => self.above(coordinates[cell].clone(), Self::holds)?,
                    (is_limit_of_true, _) => is_limit_of_true,
                };
        }
        Ok(values)
    }

    /// Values of the free variables for which it holds.
    pub(crate) fn witness(&mut self) -> Result<Option<Vec<RationalFunction>>> {
        match self.search(false)? {
            None if !self.plan.topology.is_open => self.search(true),
            found => Ok(found),
        }
    }

    fn search(&mut self, has_sections: bool) -> Result<Option<Vec<RationalFunction>>> {
        let (root, fixed) = (&self.plan.root, self.plan.fixed.len());
        match self.truth(root)? {
            Some(false) => return Ok(None),
            Some(true) if self.sample.len() == fixed + self.plan.free => {
                return Ok(Some(
                    self.sample[fixed..]
                        .iter()
                        .map(|coordinate| coordinate.value.clone())
                        .collect(),
                ));
            }
            _ => {}
        }
        for coordinate in self.stack()?.in_order(has_sections) {
            if let Some(found) = self.above(coordinate, |walk| walk.search(has_sections))? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn above<T>(
        &mut self,
        coordinate: Coordinate,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        limit::poll()?;
        self.sample.push(coordinate);
        let result = work(self);
        self.sample.pop();
        result
    }

    /// The truth on the current cell, unless it depends on a variable that has no value yet.
    fn truth(&mut self, node: &Node<Product>) -> Result<Option<bool>> {
        if let Some(evident) = self.evident(node) {
            return Ok(Some(evident));
        }
        match node {
            Node::Sign(..) => Ok(None),
            Node::Stable(stable) => self.is_stable(stable),
            Node::Not(inner) => Ok(self.truth(inner)?.map(|truth| !truth)),
            Node::All(parts) => {
                let mut all = Some(true);
                for part in parts {
                    match self.truth(part)? {
                        Some(false) => return Ok(Some(false)),
                        truth => all = all.and(truth),
                    }
                }
                Ok(all)
            }
            Node::Some { level, .. } if *level > self.sample.len() => Ok(None),
            Node::Some { range, has_interior, body, topology, .. } => {
                let is_irrational =
                    self.sample.iter().any(|coordinate| coordinate.value.to_rational().is_none());
                if is_irrational && self.is_seen_true(node)? {
                    return Ok(Some(true));
                }
                // An open set that meets an interval meets its interior.
                for coordinate in self.stack()?.in_order(!(topology.is_open && *has_interior)) {
                    if self.above(coordinate, |walk| {
                        Ok(walk.evident(range) == Some(true) && walk.truth(body)? == Some(true))
                    })? {
                        return Ok(Some(true));
                    }
                }
                Ok(Some(false))
            }
        }
    }

    /// Looks for a witness without cutting the stack above an irrational sample, where roots are
    /// costly to compare. The stack above a rational point nearby suggests where to look.
    fn is_seen_true(&mut self, node: &Node<Product>) -> Result<bool> {
        /// Enough to keep the larger cells apart.
        const NEARBY_DIGITS: u32 = 8;
        let Node::Some { range, body, .. } = node else {
            return Ok(self.truth(node)? == Some(true));
        };
        let (level, projection) = (self.sample.len(), &self.plan.projection);
        let (y, factors, mut nearby) =
            (projection.variables[level], &projection.levels[level], Vec::new());
        for (&variable, coordinate) in projection.variables.iter().zip(&self.sample) {
            let near = coordinate.value.to_rational().map_or_else(
                || {
                    self.constants
                        .to_decimal(&coordinate.value, NEARBY_DIGITS)
                        .map(|near| near.to_rational())
                },
                Ok,
            )?;
            nearby.push((variable, near.into()));
        }
        let rough = factors.iter().map(|factor| {
            Ok(RationalFunction::from(factor.clone()).substitute(&nearby)?.into_parts().0)
        });
        let cuts = Cells::of_zeros(&rough.collect::<Result<Vec<_>>>()?, y, self.constants)?;
        let mut values = (0..cuts.values.len())
            .step_by(2)
            .map(|cell| cuts.sample(cell, self.constants))
            .collect::<marden_roots::Result<Vec<_>>>()?;
        values.sort_by_cached_key(length);
        let exact =
            factors.iter().map(|factor| self.at_sample(factor)).collect::<Result<Vec<_>>>()?;
        for value in values {
            let signs = exact
                .iter()
                .map(|factor| self.sign_at(&factor.substitute(&[(y, value.clone())])?))
                .collect::<Result<_>>()?;
            let point = Coordinate { value, is_interval: false, signs };
            if self.above(point, |walk| {
                Ok(walk.evident(range) == Some(true)
                    && walk.evident(body) != Some(false)
                    && walk.is_seen_true(body)?)
            })? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The truth, if the signs that are known settle it.
    fn evident(&self, node: &Node<Product>) -> Option<bool> {
        match node {
            Node::Sign(product, relation) => self.sign(product).map(|sign| relation.holds(sign)),
            Node::Stable(stable) if self.sign(&stable.undefined) == Some(Ordering::Equal) => {
                Some(false)
            }
            Node::Stable(stable) => {
                let has_degree = stable
                    .degree
                    .iter()
                    .all(|product| self.sign(product).is_some_and(Ordering::is_ne));
                let touches = stable
                    .boundary
                    .iter()
                    .any(|product| self.sign(product) == Some(Ordering::Equal));
                (stable.area.is_open() && has_degree && touches).then_some(false)
            }
            Node::Not(inner) => self.evident(inner).map(|truth| !truth),
            Node::All(parts) => {
                let each: Vec<Option<bool>> = parts.iter().map(|part| self.evident(part)).collect();
                if each.contains(&Some(false)) {
                    Some(false)
                } else {
                    each.into_iter().try_fold(true, |_, truth| truth)
                }
            }
            Node::Some { has_interior, body, .. } => {
                self.evident(body).filter(|&truth| !truth || *has_interior)
            }
        }
    }

    fn sign(&self, product: &Product) -> Option<Ordering> {
        let mut sign = Some(product.sign);
        for &((level, index), exponent) in &product.factors {
            match self.sample.get(level).map(|coordinate| coordinate.signs[index]) {
                Some(Ordering::Equal) => return Some(Ordering::Equal),
                Some(Ordering::Less) if exponent % 2 == 1 => sign = sign.map(Ordering::reverse),
                Some(_) => {}
                None => sign = None,
            }
        }
        sign
    }

    fn is_stable(&mut self, stable: &Stable<Product>) -> Result<Option<bool>> {
        let assigned = &self.plan.projection.variables[..self.sample.len()];
        if !stable.parameters.iter().all(|parameter| assigned.contains(parameter)) {
            return Ok(None);
        }
        let is_special = stable
            .degree
            .iter()
            .chain(&stable.boundary)
            .any(|product| self.sign(product) == Some(Ordering::Equal));
        if is_special
            && !stable.is_complete
            && self.sample.iter().any(|coordinate| coordinate.is_interval)
        {
            return Err(Halt::NeedsDetail);
        }
        let mut system = stable.system.clone();
        for (&variable, coordinate) in assigned
            .iter()
            .zip(&self.sample)
            .filter(|(variable, _)| stable.parameters.contains(variable))
        {
            system = system.at(variable, &coordinate.value)?;
        }
        match system.verdict(&stable.area, self.constants) {
            Err(marden_roots::Error::ZeroPolynomial) => Ok(Some(false)),
            verdict => Ok(Some(verdict?.is_stable)),
        }
    }

    fn at_sample(&self, poly: &Poly) -> Result<RationalFunction> {
        let values: Vec<_> = self
            .plan
            .projection
            .variables
            .iter()
            .zip(&self.sample)
            .map(|(&variable, coordinate)| (variable, coordinate.value.clone()))
            .collect();
        Ok(RationalFunction::from(poly.clone()).substitute(&values)?)
    }

    fn sign_at(&mut self, value: &RationalFunction) -> Result<Ordering> {
        Ok(self.constants.sign(value)?.ok_or(Error::NotReal)?)
    }

    /// Lazard's evaluation, for a factor that vanishes above the sample: each coordinate is put into
    /// the first derivative that it leaves non-zero.
    fn residue(&mut self, factor: &Poly) -> Result<Poly> {
        let mut rest = factor.clone();
        for (&variable, coordinate) in self.plan.projection.variables.iter().zip(&self.sample) {
            rest = loop {
                let (value, _) = RationalFunction::from(rest.clone())
                    .substitute(&[(variable, coordinate.value.clone())])?
                    .into_parts();
                if !self.constants.is_zero(&value)? {
                    break value;
                }
                rest = rest.derivative(variable);
            };
        }
        Ok(rest)
    }

    fn stack(&mut self) -> Result<Stack> {
        let (level, projection) = (self.sample.len(), &self.plan.projection);
        let (y, mut values, mut cutting) = (projection.variables[level], Vec::new(), Vec::new());
        for factor in &projection.levels[level] {
            let value = self.at_sample(factor)?;
            let vanishes = self.constants.is_zero(value.numerator())?;
            cutting.push(if vanishes { self.residue(factor)? } else { value.numerator().clone() });
            values.push((!vanishes).then_some(value));
        }
        let cuts = Cells::of_zeros(&cutting, y, self.constants)?;
        let mut coordinates: Vec<Coordinate> = Vec::new();
        for (cell, zeros) in cuts.values.iter().enumerate() {
            limit::poll()?;
            let (value, is_interval) = (cuts.sample(cell, self.constants)?, cell % 2 == 0);
            let mut signs = Vec::new();
            for (index, factor) in values.iter().enumerate() {
                // A sign is the one before, unless the factor has just been zero.
                let earlier =
                    coordinates.last().map(|below| below.signs[index]).filter(|sign| sign.is_ne());
                signs.push(match (factor, earlier) {
                    (Some(_), Some(sign)) if !zeros.contains(&index) => sign,
                    (Some(factor), None) if is_interval => {
                        self.sign_at(&factor.substitute(&[(y, value.clone())])?)?
                    }
                    _ => Ordering::Equal,
                });
            }
            coordinates.push(Coordinate { value, is_interval, signs });
        }
        Ok(Stack { cuts, coordinates })
    }
}
