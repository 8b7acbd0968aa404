//! Counting the eigenvalues of a matrix of numbers.

use marden_poly::{RationalFunction, Var};

use super::inertia::{self, Pencil};
use super::{Family, Number, Verdict, fraction, require_square};
use crate::constants::Constants;
use crate::{Area, Counts, Error, Polynomial, Region, Result, Ring};

/// Up to this order the characteristic polynomial is as quick as an enclosure.
const EXACT_ORDER: usize = 10;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Matrix {
    rows: Vec<Vec<Number>>,
}

impl Matrix {
    pub(super) fn new(rows: Vec<Vec<Number>>) -> Result<Self> {
        require_square(&rows).map(|()| Self { rows })
    }

    pub(super) fn rows(&self) -> &[Vec<Number>] {
        &self.rows
    }

    pub(super) fn order(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn in_fractions(&self, i: Var) -> Result<Vec<Vec<RationalFunction>>> {
        self.rows.iter().map(|row| row.iter().map(|entry| fraction(entry, i)).collect()).collect()
    }

    pub(super) fn characteristic(&self) -> Result<Polynomial> {
        let (x, i) = (Var(0), Var(1));
        Polynomial::of_variables(
            Family::matrix(self.in_fractions(i)?, x)?.characteristic().numerator(),
            x,
            i,
        )
    }

    pub(super) fn count(&self, region: &Region) -> Result<Counts> {
        let (pencil, mut counts) = (Pencil::of_region(region)?, Counts::default());
        for block in diagonal_blocks(&self.rows, Ring::vanishes) {
            let block = Self { rows: block };
            let enclosed = block.is_large().then(|| block.enclosed(&pencil)).transpose()?.flatten();
            counts = counts
                + enclosed.map_or_else(|| crate::count(&block.characteristic()?, region), Ok)?;
        }
        Ok(counts)
    }

    pub(super) fn is_large(&self) -> bool {
        self.order() > EXACT_ORDER
    }

    fn enclosed(&self, pencil: &Pencil) -> Result<Option<Counts>> {
        Ok(inertia::inside(&self.rows, pencil)?
            .map(|inside| Counts::of_degree(self.order(), inside, 0)))
    }

    /// The counts, if enclosures show that no eigenvalue is on the edge of a face, and that at most
    /// one face leaves any out.
    pub(super) fn enclosed_counts(
        &self,
        area: &Area,
        constants: &mut Constants,
    ) -> Result<Option<Counts>> {
        let is_real = self.rows.iter().flatten().all(Number::is_real);
        let mut found = Counts::of_degree(self.order(), self.order(), 0);
        for face in area.faces() {
            if face.is_mirror && is_real && found.is_stable() {
                continue;
            }
            match self.enclosed(&Pencil::of_face(face, constants)?)? {
                Some(counts) if counts.is_stable() => {}
                Some(counts) if found.is_stable() => found = counts,
                _ => return Ok(None),
            }
        }
        Ok(Some(found))
    }
}

impl Constants {
    /// The verdict on a square matrix of constants, if enclosures prove it. They can unless an
    /// eigenvalue is on or near the boundary, and need no characteristic polynomial, whose terms
    /// grow exponentially in number with the constants.
    pub fn enclosed_verdict(
        &mut self,
        rows: &[Vec<RationalFunction>],
        area: &Area,
    ) -> Result<Option<Verdict>> {
        let mut near = |entry: &RationalFunction| {
            let number = self.approximate(entry, inertia::CONSTANT_BITS)?;
            // An imaginary part may be too small to show.
            if number.is_real() && !self.is_real(entry)? {
                Err(Error::Undecided)
            } else {
                Ok(number)
            }
        };
        let numbers = match rows.iter().map(|row| row.iter().map(&mut near).collect()).collect() {
            Err(Error::Undecided) => return Ok(None),
            numbers => numbers?,
        };
        Ok(Matrix::new(numbers)?.enclosed_counts(area, self)?.map(Verdict::from))
    }
}

/// The diagonal blocks of the finest block-triangular form that reordering rows and columns alike
/// can give. Their eigenvalues are the matrix's.
pub(super) fn diagonal_blocks<T: Clone>(
    rows: &[Vec<T>],
    is_zero: impl Fn(&T) -> bool,
) -> Vec<Vec<Vec<T>>> {
    let order = rows.len();
    // Kosaraju's two searches for the strongly connected parts of the matrix's graph.
    let search = |start: usize, seen: &mut [bool], is_edge: &dyn Fn(usize, usize) -> bool| {
        let (mut path, mut finished) = (Vec::new(), Vec::new());
        if !std::mem::replace(&mut seen[start], true) {
            path.push((start, 0..order));
        }
        while let Some((from, untried)) = path.last_mut() {
            match untried.find(|&to| !seen[to] && is_edge(*from, to)) {
                Some(to) => {
                    seen[to] = true;
                    path.push((to, 0..order));
                }
                None => finished.extend(path.pop().map(|(from, _)| from)),
            }
        }
        finished
    };
    let mut seen = vec![false; order];
    let finished: Vec<usize> = (0..order)
        .flat_map(|start| search(start, &mut seen, &|from, to| !is_zero(&rows[from][to])))
        .collect();
    seen.fill(false);
    let parts = finished
        .into_iter()
        .rev()
        .map(|start| search(start, &mut seen, &|from, to| !is_zero(&rows[to][from])));
    let block = |mut part: Vec<usize>| {
        part.sort_unstable();
        part.iter()
            .map(|&row| part.iter().map(|&column| rows[row][column].clone()).collect())
            .collect()
    };
    parts.filter(|part| !part.is_empty()).map(block).collect()
}
