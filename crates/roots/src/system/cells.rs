//! Something that is constant between finitely many real points.

use std::cmp::Ordering;

use marden_poly::{Poly, RationalFunction, Var};

use crate::Result;
use crate::constants::{Constants, VARIABLE};

/// A value for each real number.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cells<T> {
    /// Real constants, ascending.
    pub points: Vec<RationalFunction>,
    /// The value below the first point, at it, between it and the second, and so on.
    pub values: Vec<T>,
}

impl<T: Clone> Cells<T> {
    pub(super) fn constant(value: T) -> Self {
        Self { points: Vec::new(), values: vec![value] }
    }

    /// Adds a point above the others, with the values at it and after it.
    pub(super) fn push(&mut self, point: RationalFunction, at: T, after: T) {
        self.points.push(point);
        self.values.extend([at, after]);
    }

    /// The ends of the cell with a given index among the values. A missing end is infinite, and a
    /// point is both ends of its cell.
    pub fn ends(&self, cell: usize) -> [Option<&RationalFunction>; 2] {
        [cell.div_ceil(2).checked_sub(1), Some(cell / 2)].map(|k| self.points.get(k?))
    }

    /// The index among the values of the cell that holds a real constant.
    pub fn cell_of(&self, value: &RationalFunction, constants: &mut Constants) -> Result<usize> {
        let (mut low, mut high) = (0, self.points.len());
        while low < high {
            let middle = low.midpoint(high);
            match constants.sign_of_real(&value.sub(&self.points[middle])?)? {
                Ordering::Less => high = middle,
                Ordering::Equal => return Ok(2 * middle + 1),
                Ordering::Greater => low = middle + 1,
            }
        }
        Ok(2 * low)
    }

    /// A value in a cell: its point, or a short rational in its interval.
    pub fn sample(&self, cell: usize, constants: &mut Constants) -> Result<RationalFunction> {
        Ok(match self.ends(cell) {
            [Some(point), _] if cell % 2 == 1 => point.clone(),
            [below, above] => constants.rational_between(below, above)?.into(),
        })
    }

    /// Other values for the same cells, without the points at which they do not change.
    ///
    /// # Panics
    ///
    /// Unless there is one value for each cell.
    pub fn with_values<U: Clone + PartialEq>(self, values: Vec<U>) -> Cells<U> {
        assert_eq!(values.len(), self.values.len(), "each cell needs one value");
        Cells { points: self.points, values }.merged()
    }

    /// Makes a point of a real constant, if it is not one, and gives its cell.
    pub(super) fn cut(
        &mut self,
        point: RationalFunction,
        constants: &mut Constants,
    ) -> Result<usize> {
        let cell = self.cell_of(&point, constants)?;
        if cell % 2 == 0 {
            self.points.insert(cell / 2, point);
            let value = self.values[cell].clone();
            self.values.splice(cell..cell, [value.clone(), value]);
        } else if point.to_rational().is_some() {
            self.points[cell / 2] = point;
        }
        Ok(cell | 1)
    }

    /// Both values for each real number.
    pub fn zip<U: Clone, V: Clone>(
        &self,
        other: &Cells<U>,
        constants: &mut Constants,
        join: impl Fn(&T, &U) -> V,
    ) -> Result<Cells<V>> {
        let value = |mine: usize, theirs: usize| join(&self.values[mine], &other.values[theirs]);
        let (mut both, mut a, mut b) = (Cells::constant(value(0, 0)), 0, 0);
        loop {
            let (point, order) = match (self.points.get(a), other.points.get(b)) {
                (None, None) => return Ok(both),
                (Some(mine), None) => (mine, Ordering::Less),
                (None, Some(theirs)) => (theirs, Ordering::Greater),
                (Some(mine), Some(theirs)) => match constants.sign_of_real(&mine.sub(theirs)?)? {
                    Ordering::Equal if theirs.to_rational().is_some() => (theirs, Ordering::Equal),
                    Ordering::Greater => (theirs, Ordering::Greater),
                    order => (mine, order),
                },
            };
            let (mine, theirs) = (usize::from(order.is_le()), usize::from(order.is_ge()));
            let at = value(2 * a + mine, 2 * b + theirs);
            (a, b) = (a + mine, b + theirs);
            both.push(point.clone(), at, value(2 * a, 2 * b));
        }
    }
}

impl<T: Clone + PartialEq> Cells<T> {
    /// Without the points at which nothing changes.
    pub(super) fn merged(self) -> Self {
        let mut merged = Self::constant(self.values[0].clone());
        for (point, around) in self.points.into_iter().zip(self.values.windows(3).step_by(2)) {
            if around[0] != around[1] || around[1] != around[2] {
                merged.push(point, around[1].clone(), around[2].clone());
            }
        }
        merged
    }
}

impl Cells<Vec<usize>> {
    /// The line cut at the real zeros of polynomials in `y`, whose other variables are constants. Each
    /// point has the indices of those that are zero there. One that is zero everywhere is left out.
    pub fn of_zeros(polys: &[Poly], y: Var, constants: &mut Constants) -> Result<Self> {
        let mut cells = Self::constant(Vec::new());
        for (piece, indices) in without_shared_roots(polys, y, constants)? {
            for point in constants.real_solutions(&piece, VARIABLE, y)? {
                let cell = cells.cut(point, constants)?;
                cells.values[cell].extend(&indices);
            }
        }
        Ok(cells)
    }
}

/// Factors of the polynomials, each with the indices of those that it divides. Over algebraic numbers,
/// a gcd shows far more quickly than enclosures do that two have a root in common.
fn without_shared_roots(
    polys: &[Poly],
    y: Var,
    constants: &mut Constants,
) -> Result<Vec<(Poly, Vec<usize>)>> {
    let mut pending: Vec<(Poly, Vec<usize>)> =
        polys.iter().enumerate().rev().map(|(index, poly)| (poly.clone(), vec![index])).collect();
    if polys.iter().flat_map(Poly::variables).all(|symbol| symbol == y) {
        return Ok(pending);
    }
    let mut pieces: Vec<(Poly, Vec<usize>)> = Vec::new();
    'pending: while let Some((poly, indices)) = pending.pop() {
        let poly = constants.trimmed(&poly, y)?;
        if !poly.contains(y) {
            continue;
        }
        for k in 0..pieces.len() {
            // Two linear ones have their roots in the field, where they compare quickly.
            if poly.degree(y) == 1 && pieces[k].0.degree(y) == 1 {
                continue;
            }
            if let Some(split) = constants.shared_factor(&poly, &pieces[k].0, y)? {
                let others = pieces.remove(k).1;
                let both = [&indices[..], &others].concat();
                pending.extend([(split.left, indices), (split.right, others), (split.gcd, both)]);
                continue 'pending;
            }
        }
        pieces.push((poly, indices));
    }
    Ok(pieces)
}
