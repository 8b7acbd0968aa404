//! Sparse lifting over a finite field, one variable at a time, after Zippel, "Probabilistic
//! algorithms for sparse polynomials", and Chen and Monagan, "The complexity and parallel
//! implementation of two sparse multivariate Hensel lifting algorithms".
//!
//! It finds factors of some polynomials, the wholes, from their images in the first variable. To
//! bring back a variable `y`, the earlier ones are set to a geometric sequence of points, and each
//! image is lifted in the first variable and `y` alone. The coefficient of each power of `y` is
//! taken to have only monomials that the factor already has. A lifted image is scaled to agree
//! with the factor as known, so no leading coefficient has to be predicted.

use super::geometric::Geometric;
use super::point::{Point, random_values};
use super::vandermonde;
use crate::dense::Dense;
use crate::random::Random;
use crate::ring::ResidueRing;
use crate::sparse::Layout;
use crate::{Poly, Result, limit, parallel};

/// A polynomial over the field, in the layout of the wholes.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Residues<E> {
    pub(crate) monomials: Vec<u64>,
    pub(crate) values: Vec<E>,
}

/// For each power of the first variable, its coefficient, a polynomial in `y`.
pub(crate) type Rows<R> = Vec<Dense<R>>;

/// The lifting in two variables.
pub(crate) trait Plane<R: ResidueRing>: Sync {
    /// The nanoseconds of one lifting, roughly.
    fn work(&self) -> f64;

    /// The factors that equal the `images` where `y` is at the point. `wholes` has the rows of each
    /// whole in turn, all of one length. `None` means that there are none, or bad luck.
    ///
    /// If it is known how many `columns` the factors have at most, they need not be verified.
    fn lift(
        &self,
        wholes: &[R::Element],
        images: &[Dense<R>],
        columns: Option<usize>,
    ) -> Result<Option<Vec<Rows<R>>>>;
}

/// The factors that have these `images` in the first variable at the `point`.
/// `plane` makes the lifting for the variable at a position. `None` means a bad point.
pub(crate) fn lift<R: ResidueRing, P: Plane<R>>(
    field: &R,
    wholes: &[&Poly],
    point: &[R::Element],
    images: &[Dense<R>],
    plane: impl Fn(usize, &mut Random) -> Result<P>,
    random: &mut Random,
) -> Result<Option<Vec<Residues<R::Element>>>> {
    /// In a field with fewer bits than this, random choices are bad too often to give up at once.
    const AMPLE_BITS: u32 = 40;
    let tries = if field.size().significant_bits() < AMPLE_BITS { 3 } else { 1 };
    let degrees: Vec<Vec<u32>> = wholes.iter().map(|whole| whole.degrees()).collect();
    let highest = |position: usize| degrees.iter().map(|own| own[position]).max().unwrap_or(0);
    let heights = degrees.iter().map(|own| own[0] as usize + 1).collect();
    let lifter = Lifter {
        field,
        layout: &wholes[0].layout,
        degrees: (0..point.len()).map(highest).collect(),
        heights,
        point,
        tries,
    };
    let residues = |whole: &&Poly| Residues {
        monomials: whole.monomials.to_vec(),
        values: whole.coefficients.iter().map(|c| field.residue_of(c)).collect(),
    };
    let mut stages: Vec<Vec<_>> = vec![wholes.iter().map(residues).collect()];
    for position in (2..point.len()).rev() {
        stages.push(
            stages[stages.len() - 1]
                .iter()
                .map(|whole| lifter.evaluate_last(whole, position))
                .collect::<Result<_>>()?,
        );
    }
    let mut factors: Vec<_> = images.iter().map(|image| lifter.spread(image)).collect();
    for (position, wholes) in (1..point.len()).zip(stages.iter().rev()) {
        let planes =
            (0..tries.min(2)).map(|_| plane(position, random)).collect::<Result<Vec<_>>>()?;
        let mut attempts =
            (0..tries).map(|_| lifter.bring_back(position, wholes, &factors, &planes, random));
        let Some(lifted) = attempts.find_map(Result::transpose).transpose()? else {
            return Ok(None);
        };
        factors = lifted;
    }
    Ok(Some(factors))
}

struct Lifter<'a, R: ResidueRing> {
    field: &'a R,
    layout: &'a Layout,
    degrees: Vec<u32>,
    /// How many rows each whole has.
    heights: Vec<usize>,
    point: &'a [R::Element],
    tries: usize,
}

/// The terms of a factor that share a power of the first variable.
struct Group<'a, E> {
    factor: usize,
    power: usize,
    monomials: &'a [u64],
    values: &'a [E],
    /// The monomials' values at the first point of the sequence, which are also their ratios.
    ratios: Vec<E>,
}

impl<E: Ord> Group<'_, E> {
    fn is_separated(&self) -> bool {
        std::collections::BTreeSet::from_iter(&self.ratios).len() == self.ratios.len()
    }
}

impl<R: ResidueRing> Lifter<'_, R> {
    /// A polynomial in the first variable, as terms.
    fn spread(&self, dense: &[R::Element]) -> Residues<R::Element> {
        let mut sparse = Residues::default();
        for (power, value) in
            dense.iter().enumerate().rev().filter(|(_, value)| **value != R::Element::default())
        {
            sparse.monomials.extend(self.layout.pack([power as u32]));
            sparse.values.push(value.clone());
        }
        sparse
    }

    /// Sets the last variable that occurs to its value at the point.
    fn evaluate_last(
        &self,
        poly: &Residues<R::Element>,
        position: usize,
    ) -> Result<Residues<R::Element>> {
        let (place, words) = (self.layout.slot(position), self.layout.words());
        limit::reserve(8.0 * f64::from(self.degrees[position]))?;
        let powers =
            self.field.powers(self.point[position].clone(), self.degrees[position] as usize + 1);
        let (mut image, mut rest) = (Residues::default(), vec![0; words]);
        for (monomial, value) in poly.monomials.chunks_exact(words).zip(&poly.values) {
            let value = self.field.mul(value, &powers[place.get(monomial) as usize]);
            rest.iter_mut().zip(monomial).for_each(|(copy, &word)| *copy = word);
            place.set(&mut rest, 0);
            let previous = image.monomials.rchunks_exact(words).next();
            match image.values.last_mut().filter(|_| previous.is_some_and(|p| p.iter().eq(&rest))) {
                Some(sum) => *sum = self.field.add(sum, &value),
                None => {
                    image.monomials.extend(&rest);
                    image.values.push(value);
                }
            }
        }
        Ok(image)
    }

    /// From factors of the `wholes` with the variable at `position` set, to factors of the `wholes`.
    fn bring_back(
        &self,
        position: usize,
        wholes: &[Residues<R::Element>],
        factors: &[Residues<R::Element>],
        planes: &[impl Plane<R>],
        random: &mut Random,
    ) -> Result<Option<Vec<Residues<R::Element>>>> {
        /// Images taken at a time: enough for the threads, and few enough for the cache.
        const BATCH: usize = 32;
        let (field, columns, zero) =
            (self.field, self.degrees[position] as usize + 1, R::Element::default());
        let mut earlier = self.degrees.clone();
        earlier[0] = 0;
        earlier[position..].fill(0);
        let ratio = Point::new(
            field.clone(),
            self.layout,
            &random_values(field, &earlier, random),
            &earlier,
        );
        let groups = self.groups(factors, &ratio)?;
        if self.tries > 1 && !groups.iter().all(Group::is_separated) {
            return Ok(None);
        }
        let (mut known, mut wholes) =
            (Geometric::new(field.clone()), self.by_two_exponents(wholes, position, &ratio)?);
        for (number, group) in groups.iter().enumerate() {
            let values: Vec<_> = group
                .values
                .iter()
                .zip(&group.ratios)
                .map(|(value, ratio)| field.mul(value, ratio))
                .collect();
            known.extend(number, &values, &group.ratios);
        }
        // One image more than the unknowns checks the assumed monomials.
        let count = groups.iter().map(|group| group.ratios.len()).max().unwrap_or(0)
            + usize::from(position > 1);
        limit::reserve(8.0 * (count * groups.len()) as f64 * columns as f64)?;
        let mut sequences = vec![vec![Vec::new(); columns]; groups.len()];
        // The first image goes alone: it shows a bad point at once, and how far the others must be lifted.
        let (mut done, mut needed) = (0, None);
        while done < count {
            let steps = if done == 0 { 1 } else { BATCH.min(count - done) };
            done += steps;
            let images = wholes.advance(steps)?.into_iter().zip(known.advance(steps)?);
            let lifted = parallel::map_if_long(
                steps as f64 * planes[0].work(),
                images,
                |(wholes, sums)| {
                    let mut images = vec![Vec::new(); factors.len()];
                    for (group, sum) in groups.iter().zip(sums) {
                        let image = &mut images[group.factor];
                        image.resize(image.len().max(group.power + 1), zero.clone());
                        image[group.power] = sum;
                    }
                    planes
                        .iter()
                        .find_map(|plane| plane.lift(&wholes, &images, needed).transpose())
                        .transpose()
                },
            )?;
            for image in lifted {
                let Some(image) = image else { return Ok(None) };
                needed = needed.or_else(|| image.iter().flatten().map(Vec::len).max());
                for (group, sequences) in groups.iter().zip(&mut sequences) {
                    let in_y =
                        image[group.factor][group.power].iter().chain(std::iter::repeat(&zero));
                    sequences
                        .iter_mut()
                        .zip(in_y)
                        .for_each(|(sequence, value)| sequence.push(value.clone()));
                }
            }
        }
        let work = groups
            .iter()
            .map(|group| (group.ratios.len().pow(2) * (columns + 16) * field.work()) as f64)
            .sum();
        let parts =
            parallel::map_if_long(work, groups.iter().zip(&sequences), |(group, sequences)| {
                self.solve(group, position, sequences)
            })?;
        let mut lifted = vec![Residues::default(); factors.len()];
        for (group, part) in groups.iter().zip(parts) {
            let Some(part) = part else { return Ok(None) };
            lifted[group.factor].monomials.extend(part.monomials);
            lifted[group.factor].values.extend(part.values);
        }
        Ok(Some(lifted))
    }

    fn groups<'f>(
        &self,
        factors: &'f [Residues<R::Element>],
        ratio: &Point<R>,
    ) -> Result<Vec<Group<'f, R::Element>>> {
        let (main, words, mut groups) = (self.layout.slot(0), self.layout.words(), Vec::new());
        for (index, factor) in factors.iter().enumerate() {
            let powers: Vec<u32> =
                factor.monomials.chunks_exact(words).map(|m| main.get(m)).collect();
            let mut start = 0;
            for run in powers.chunk_by(|a, b| a == b) {
                let (monomials, values) = (
                    &factor.monomials[start * words..][..run.len() * words],
                    &factor.values[start..][..run.len()],
                );
                groups.push(Group {
                    factor: index,
                    power: run[0] as usize,
                    monomials,
                    values,
                    ratios: ratio.monomials(monomials, run.len())?,
                });
                start += run.len();
            }
        }
        Ok(groups)
    }

    /// Along the sequence, the coefficients in the first variable and the one at `position`.
    fn by_two_exponents(
        &self,
        wholes: &[Residues<R::Element>],
        position: usize,
        ratio: &Point<R>,
    ) -> Result<Geometric<R>> {
        let (main, other, columns) =
            (self.layout.slot(0), self.layout.slot(position), self.degrees[position] as usize + 1);
        let (mut sums, mut first) = (Geometric::new(self.field.clone()), 0);
        for (whole, &rows) in wholes.iter().zip(&self.heights) {
            limit::reserve(100.0 * rows as f64 * columns as f64)?;
            let ratios = ratio.monomials(&whole.monomials, whole.values.len())?;
            let cell =
                |monomial| main.get(monomial) as usize * columns + other.get(monomial) as usize;
            let monomials = || whole.monomials.chunks_exact(self.layout.words());
            // A counting sort: each cell's place moves from the start of its terms to their end.
            let mut places = vec![0; rows * columns + 1];
            monomials().for_each(|monomial| places[cell(monomial) + 1] += 1);
            (1..places.len()).for_each(|cell| places[cell] += places[cell - 1]);
            let mut sorted = [(); 2].map(|()| vec![R::Element::default(); ratios.len()]);
            for ((monomial, value), ratio) in monomials().zip(&whole.values).zip(ratios) {
                let place = &mut places[cell(monomial)];
                sorted[0][*place] = self.field.mul(value, &ratio);
                sorted[1][*place] = ratio;
                *place += 1;
            }
            let mut start = 0;
            for (cell, &end) in (first..).zip(&places[..rows * columns]) {
                sums.extend(cell, &sorted[0][start..end], &sorted[1][start..end]);
                start = end;
            }
            first += rows * columns;
        }
        Ok(sums)
    }

    /// A group's terms with the new variable, from the sequence of each of its powers.
    fn solve(
        &self,
        group: &Group<'_, R::Element>,
        position: usize,
        sequences: &[Dense<R>],
    ) -> Result<Option<Residues<R::Element>>> {
        let (field, place, zero) = (self.field, self.layout.slot(position), R::Element::default());
        let (powers, sequences): (Vec<u32>, Vec<&[R::Element]>) = (0..sequences.len() as u32)
            .zip(sequences.iter().map(Vec::as_slice))
            .rev()
            .filter(|(_, sequence)| sequence.iter().any(|value| *value != zero))
            .unzip();
        let Some(solutions) = vandermonde::solve(field, &group.ratios, &sequences)? else {
            return Ok(None);
        };
        let (mut inverses, mut terms) = (group.ratios.clone(), Residues::default());
        field.invert_all(&mut inverses);
        for (index, monomial) in group.monomials.chunks_exact(self.layout.words()).enumerate() {
            for (&power, solution) in
                powers.iter().zip(&solutions).filter(|(_, solution)| solution[index] != zero)
            {
                let start = terms.monomials.len();
                terms.monomials.extend_from_slice(monomial);
                place.set(&mut terms.monomials[start..], power);
                terms.values.push(field.mul(&solution[index], &inverses[index]));
            }
        }
        Ok(Some(terms))
    }
}
