//! Sparse Hensel lifting modulo a prime, one variable at a time, after Chen and Monagan, "The
//! complexity and parallel implementation of two sparse multivariate Hensel lifting algorithms".
//!
//! To bring back a variable `y`, the earlier ones are set to a geometric sequence of points, and
//! each image is lifted in the main variable and `y` alone. As in Zippel's interpolation, the
//! coefficient of each power of `y` is taken to have only monomials that the factor already has.
//! A lifted image is scaled to agree with the factor as known, so no leading coefficient has to
//! be predicted.

use super::bivariate::Bivariate;
use crate::interpolate::geometric::Geometric;
use crate::interpolate::point::{Point, random_values};
use crate::interpolate::vandermonde;
use crate::random::Random;
use crate::ring::Field;
use crate::sparse::Layout;
use crate::{Poly, Result, limit, parallel};

/// A polynomial modulo a prime, in the layout of the one being factored.
#[derive(Default)]
pub(super) struct Residues {
    pub(super) monomials: Vec<u64>,
    pub(super) values: Vec<u64>,
}

/// Lifts the `images`, monic factors of `poly` in its first variable at the `point`, to factors
/// in all variables, up to constants. The last is left out. `None` means a bad point.
pub(super) fn lift(
    field: Field,
    poly: &Poly,
    point: &[u64],
    mut images: Vec<Vec<u64>>,
    random: &mut Random,
) -> Result<Option<Vec<Residues>>> {
    let lifter = Lifter { field, layout: &poly.layout, degrees: poly.degrees(), point };
    let values = poly.coefficients.iter().map(|coefficient| field.residue(coefficient)).collect();
    let mut wholes = vec![Residues { monomials: poly.monomials.clone(), values }];
    for position in (2..point.len()).rev() {
        wholes.push(lifter.evaluate_last(&wholes[wholes.len() - 1], position)?);
    }
    images.pop();
    let mut factors: Vec<Residues> = images.iter().map(|image| lifter.spread(image)).collect();
    for (position, whole) in (1..).zip(wholes.iter().rev()) {
        let Some(lifted) = lifter.bring_back(position, whole, &factors, random)? else {
            return Ok(None);
        };
        factors = lifted;
    }
    Ok(Some(factors))
}

struct Lifter<'a> {
    field: Field,
    layout: &'a Layout,
    degrees: Vec<u32>,
    point: &'a [u64],
}

/// The terms of a factor that share a power of the main variable.
struct Group<'a> {
    factor: usize,
    power: usize,
    monomials: &'a [u64],
    /// Their values at the first point of the sequence, which are also their ratios.
    ratios: Vec<u64>,
}

impl Lifter<'_> {
    /// A polynomial in the main variable, as terms.
    fn spread(&self, dense: &[u64]) -> Residues {
        let mut sparse = Residues::default();
        for (power, &value) in dense.iter().enumerate().rev().filter(|&(_, &value)| value != 0) {
            sparse.monomials.extend(self.layout.pack([power as u32]));
            sparse.values.push(value);
        }
        sparse
    }

    /// Sets the last variable that occurs to its value at the point.
    fn evaluate_last(&self, poly: &Residues, position: usize) -> Result<Residues> {
        let (place, words) = (self.layout.slot(position), self.layout.words());
        limit::reserve(8.0 * f64::from(self.degrees[position]))?;
        let powers = self.field.powers(self.point[position], self.degrees[position] as usize + 1);
        let (mut image, mut rest) = (Residues::default(), vec![0; words]);
        for (monomial, &value) in poly.monomials.chunks_exact(words).zip(&poly.values) {
            let value = self.field.product(value, powers[place.get(monomial) as usize]);
            rest.iter_mut().zip(monomial).for_each(|(copy, &word)| *copy = word);
            place.set(&mut rest, 0);
            let previous = image.monomials.rchunks_exact(words).next();
            match image.values.last_mut().filter(|_| previous.is_some_and(|p| p.iter().eq(&rest))) {
                Some(sum) => *sum = self.field.sum(*sum, value),
                None => {
                    image.monomials.extend(&rest);
                    image.values.push(value);
                }
            }
        }
        Ok(image)
    }

    /// From factors of `whole` with the variable at `position` set, to factors of `whole`.
    fn bring_back(
        &self,
        position: usize,
        whole: &Residues,
        factors: &[Residues],
        random: &mut Random,
    ) -> Result<Option<Vec<Residues>>> {
        /// Images taken at a time: enough for the threads, and few enough for the cache.
        const BATCH: usize = 32;
        let (field, columns) = (self.field, self.degrees[position] as usize + 1);
        let mut earlier = self.degrees.clone();
        earlier[0] = 0;
        earlier[position..].fill(0);
        let ratio =
            Point::new(field, self.layout, &random_values(field, &earlier, random), &earlier);
        let (groups, mut known) = self.groups(factors, &ratio)?;
        let mut wholes = self.by_two_exponents(whole, position, &ratio)?;
        let bivariate =
            Bivariate::new(field, self.degrees[0] as usize, columns, self.point[position], random)?;

        // One image more than the unknowns checks the assumed monomials.
        let count = groups.iter().map(|group| group.ratios.len()).max().unwrap_or(0)
            + usize::from(position > 1);
        limit::reserve(8.0 * (count * groups.len()) as f64 * columns as f64)?;
        let mut sequences = vec![vec![Vec::new(); columns]; groups.len()];
        for start in (0..count).step_by(BATCH) {
            let steps = BATCH.min(count - start);
            let images = wholes.advance(steps)?.into_iter().zip(known.advance(steps)?);
            let lifted =
                parallel::map_if_long(steps as f64 * bivariate.work(), images, |(whole, sums)| {
                    let mut images = vec![Vec::new(); factors.len()];
                    for (group, sum) in groups.iter().zip(sums) {
                        let image = &mut images[group.factor];
                        image.resize(image.len().max(group.power + 1), 0);
                        image[group.power] = sum;
                    }
                    bivariate.lift(&whole, &images)
                })?;
            for image in lifted {
                let Some(image) = image else { return Ok(None) };
                for (group, sequences) in groups.iter().zip(&mut sequences) {
                    let in_y = image[group.factor][group.power].iter().chain(std::iter::repeat(&0));
                    sequences
                        .iter_mut()
                        .zip(in_y)
                        .for_each(|(sequence, &value)| sequence.push(value));
                }
            }
        }

        let work =
            groups.iter().map(|group| (group.ratios.len().pow(2) * (columns + 16)) as f64).sum();
        let parts =
            parallel::map_if_long(work, groups.iter().zip(&sequences), |(group, sequences)| {
                self.solve(group, position, sequences)
            })?;
        let mut lifted: Vec<Residues> = factors.iter().map(|_| Residues::default()).collect();
        for (group, part) in groups.iter().zip(parts) {
            let Some(part) = part else { return Ok(None) };
            lifted[group.factor].monomials.extend(part.monomials);
            lifted[group.factor].values.extend(part.values);
        }
        Ok(Some(lifted))
    }

    /// The factors' groups, and the sum of each along the sequence.
    fn groups<'f>(
        &self,
        factors: &'f [Residues],
        ratio: &Point,
    ) -> Result<(Vec<Group<'f>>, Geometric)> {
        let (main, words) = (self.layout.slot(0), self.layout.words());
        let (mut groups, mut sums) = (Vec::new(), Geometric::new(self.field));
        for (index, factor) in factors.iter().enumerate() {
            let powers: Vec<u32> =
                factor.monomials.chunks_exact(words).map(|m| main.get(m)).collect();
            let mut start = 0;
            for run in powers.chunk_by(|a, b| a == b) {
                let monomials = &factor.monomials[start * words..][..run.len() * words];
                let ratios = ratio.monomials(monomials, run.len())?;
                let values = factor.values[start..]
                    .iter()
                    .zip(&ratios)
                    .map(|(&v, &r)| self.field.product(v, r));
                sums.extend(groups.len(), &values.collect::<Vec<_>>(), &ratios);
                groups.push(Group { factor: index, power: run[0] as usize, monomials, ratios });
                start += run.len();
            }
        }
        Ok((groups, sums))
    }

    /// Along the sequence, the coefficients in the main variable and the one at `position`.
    fn by_two_exponents(
        &self,
        whole: &Residues,
        position: usize,
        ratio: &Point,
    ) -> Result<Geometric> {
        let (main, other) = (self.layout.slot(0), self.layout.slot(position));
        let (rows, columns) = (self.degrees[0] as usize + 1, self.degrees[position] as usize + 1);
        limit::reserve(100.0 * rows as f64 * columns as f64)?;
        let ratios = ratio.monomials(&whole.monomials, whole.values.len())?;
        let mut cells = vec![(Vec::new(), Vec::new()); rows * columns];
        for ((monomial, &value), ratio) in
            whole.monomials.chunks_exact(self.layout.words()).zip(&whole.values).zip(ratios)
        {
            let cell =
                &mut cells[main.get(monomial) as usize * columns + other.get(monomial) as usize];
            cell.0.push(self.field.product(value, ratio));
            cell.1.push(ratio);
        }
        let mut sums = Geometric::new(self.field);
        cells
            .iter()
            .enumerate()
            .for_each(|(cell, (values, ratios))| sums.extend(cell, values, ratios));
        Ok(sums)
    }

    /// A group's terms with the new variable, from the sequence of each of its powers.
    fn solve(
        &self,
        group: &Group<'_>,
        position: usize,
        sequences: &[Vec<u64>],
    ) -> Result<Option<Residues>> {
        let (field, place) = (self.field, self.layout.slot(position));
        let (powers, sequences): (Vec<u32>, Vec<&[u64]>) = (0..sequences.len() as u32)
            .zip(sequences.iter().map(Vec::as_slice))
            .rev()
            .filter(|(_, sequence)| sequence.iter().any(|&value| value != 0))
            .unzip();
        let Some(solutions) = vandermonde::solve(field, &group.ratios, &sequences)? else {
            return Ok(None);
        };
        let (mut inverses, mut terms) = (group.ratios.clone(), Residues::default());
        field.invert_all(&mut inverses);
        for (index, monomial) in group.monomials.chunks_exact(self.layout.words()).enumerate() {
            for (&power, solution) in
                powers.iter().zip(&solutions).filter(|(_, solution)| solution[index] != 0)
            {
                let start = terms.monomials.len();
                terms.monomials.extend_from_slice(monomial);
                place.set(&mut terms.monomials[start..], power);
                terms.values.push(field.product(solution[index], inverses[index]));
            }
        }
        Ok(Some(terms))
    }
}
