//! Dense interpolation by Newton's method, one variable at a time.
//!
//! The points are `start + e` for the exponent vectors `e` that the outputs may have. Bounding the
//! total degree as well saves all but about `1/n!` of the box in `n` variables.

use super::newton::{Lines, Shared};
use super::sampler::{Axis, Sampler};
use super::{BlackBox, Problem};
use crate::random::Random;
use crate::ring::{Field, ResidueRing};
use crate::{Int, Poly, Result, limit, parallel, sparse};

/// The number of monomials within `degrees` whose total degree is at most `total`, roughly.
pub(crate) fn count_monomials(degrees: &[u32], total: u64) -> f64 {
    let mut degrees: Vec<f64> = degrees.iter().filter(|&&d| d > 0).map(|&d| f64::from(d)).collect();
    degrees.sort_by(|a, b| b.total_cmp(a));
    // The variables of highest degree fill a simplex at most, and the others a box.
    let (mut count, mut simplex) = (1.0, 1.0);
    for (degree, dimension) in degrees.into_iter().zip(1u32..) {
        simplex *= 1.0 + total as f64 / f64::from(dimension);
        count = f64::min(simplex, count * (degree + 1.0));
    }
    count
}

/// The points, and the inputs arranged for evaluation at all of them.
pub(crate) struct Lattice<'a> {
    problem: Problem<'a>,
    total_degree: u64,
    /// In the order of evaluation: last variable first.
    axes: Vec<Axis>,
    /// The packed exponent vector of each point, descending.
    monomials: Vec<u64>,
    /// The place of each of those in the order of evaluation.
    places: Vec<u32>,
    /// For each axis.
    lines: Vec<Lines>,
}

impl<'a> Lattice<'a> {
    /// No output may have a total degree above `total_degree`.
    pub(crate) fn new(problem: Problem<'a>, total_degree: u64, outputs: usize) -> Result<Self> {
        let words = problem.layout.words();
        let points = count_monomials(problem.degrees, total_degree);
        limit::reserve(points * 8.0 * (4 * outputs + words + problem.degrees.len() + 4) as f64)?;
        // The points are numbered in 32 bits.
        sparse::checked_exponent(points as u64)?;
        let mut terms: Vec<(usize, &[u64])> = (problem.inputs.iter().enumerate())
            .flat_map(|(index, input)| {
                input.packed_monomials().map(move |monomial| (index, monomial))
            })
            .collect();
        let (mut axes, mut unevaluated) = (Vec::new(), vec![u64::MAX; words]);
        let variables = problem.layout.slots().zip(problem.degrees).zip(problem.all_degrees());
        for ((place, &degree), _) in variables.rev().filter(|&(_, any_degree)| any_degree > 0) {
            limit::poll()?;
            place.set(&mut unevaluated, 0);
            let exponents: Vec<u32> =
                terms.iter().map(|(_, monomial)| place.get(monomial)).collect();
            let (mut ends, mut end) = (Vec::new(), 0);
            let alike = |a: &(usize, &[u64]), b: &(usize, &[u64])| {
                a.0 == b.0
                    && a.1
                        .iter()
                        .zip(b.1)
                        .zip(&unevaluated)
                        .all(|((a, b), mask)| (a ^ b) & mask == 0)
            };
            let mut first_of = |run: &[(usize, &'a [u64])]| {
                end += run.len();
                ends.push(end);
                run[0]
            };
            terms = terms.chunk_by(alike).map(&mut first_of).collect();
            let highest_exponent = exponents.iter().copied().max().unwrap_or(0);
            axes.push(Axis { place, degree, exponents, highest_exponent, ends });
        }
        let table = |axis: &Axis| (f64::from(axis.degree) + 1.0) * f64::from(axis.highest_exponent);
        limit::reserve(8.0 * axes.iter().skip(1).map(table).sum::<f64>())?;
        let mut monomials = Vec::with_capacity(points as usize * words);
        list_points(&axes, total_degree, &mut vec![0; words], &mut monomials);
        let work = 20.0 * points * axes.len() as f64;
        let listed = || monomials.chunks_exact(words);
        let lines = || {
            let total =
                |point| axes.iter().map(|axis| u64::from(axis.place.get(point))).sum::<u64>();
            let has_room: Vec<bool> = listed().map(|point| total(point) < total_degree).collect();
            parallel::map_if_long(work, &axes, |axis| {
                let steps: Vec<u32> = listed().map(|point| axis.place.get(point)).collect();
                limit::poll().map(|()| {
                    Lines::new(&steps, |point| has_room[point] && steps[point] < axis.degree)
                })
            })
        };
        let sorted = || {
            let (places, mut sorted) =
                (descending_order(&axes, &monomials, words), Vec::with_capacity(monomials.len()));
            for &place in &places {
                sorted.extend(monomials[place as usize * words..][..words].iter().copied());
            }
            (places, sorted)
        };
        let (lines, (places, monomials)) = if parallel::worth_sharing(work) {
            parallel::join(lines, sorted)
        } else {
            (lines(), sorted())
        };
        let lines = lines?;
        Ok(Self { problem, total_degree, axes, monomials, places, lines })
    }

    fn points(&self) -> usize {
        self.places.len()
    }

    /// The coefficients of the outputs modulo a prime, monomial by monomial. `None` means bad luck.
    pub(crate) fn image(
        &self,
        field: Field,
        black_box: &impl BlackBox,
        random: &mut Random,
    ) -> Result<Option<Vec<u64>>> {
        /// The points that a thread puts in order at a time.
        const BLOCK: usize = 4096;
        let starts: Vec<u64> = self.axes.iter().map(|_| field.random(random)).collect();
        let sampler = Sampler {
            inputs: self.problem.inputs,
            axes: &self.axes,
            field,
            starts: &starts,
            black_box,
        };
        let Some(values) = sampler.outputs(self.total_degree, self.points())? else {
            return Ok(None);
        };
        let outputs = values.len() / self.points();
        let values: Vec<Shared> = values.into_iter().map(Shared::new).collect();
        // All differences come before any change of basis: a line's values are known only as far
        // as the total degree allows, and only its differences are unaffected by that.
        for lines in &self.lines {
            lines.divide_differences(field, &values, outputs)?;
        }
        for (lines, &start) in self.lines.iter().zip(&starts) {
            lines.expand(field, start, &values, outputs)?;
        }
        // A value is below twice the prime in absolute value.
        let residue =
            |value: &Shared| field.reduce((value.get() as i64 + 2 * field.prime() as i64) as u128);
        let mut residues = vec![0; values.len()];
        let blocks = residues.chunks_mut(BLOCK * outputs.max(1)).zip(self.places.chunks(BLOCK));
        parallel::map_if_long(5.0 * values.len() as f64, blocks, |(residues, places)| {
            for (own, &place) in residues.chunks_exact_mut(outputs).zip(places) {
                let found = &values[place as usize * outputs..];
                own.iter_mut().zip(found).for_each(|(own, value)| *own = residue(value));
            }
            limit::poll()
        })?;
        Ok(Some(residues))
    }

    /// The outputs with these coefficients, which are in the order of [`Lattice::image`].
    pub(crate) fn outputs(&self, coefficients: Vec<Int>) -> Vec<Poly> {
        let layout = self.problem.layout;
        if coefficients.len() == self.points() && !coefficients.iter().any(Int::is_zero) {
            return vec![Poly {
                layout: layout.clone(),
                monomials: self.monomials.clone().into(),
                coefficients: coefficients.into(),
            }];
        }
        let mut outputs = vec![Poly::empty(layout.clone()); coefficients.len() / self.points()];
        let mut coefficients = coefficients.into_iter();
        for monomial in self.monomials.chunks_exact(layout.words()) {
            outputs
                .iter_mut()
                .zip(&mut coefficients)
                .for_each(|(output, value)| output.push(monomial, value));
        }
        outputs
    }
}

fn list_points(axes: &[Axis], total_degree: u64, monomial: &mut [u64], list: &mut Vec<u64>) {
    let Some((axis, rest)) = axes.split_first() else { return list.extend_from_slice(monomial) };
    for step in 0..=total_degree.min(axis.degree.into()) {
        axis.place.set(monomial, step as u32);
        list_points(rest, total_degree - step, monomial, list);
    }
}

/// The places of the points, greatest monomial first: a radix sort, which starts with the last variable.
fn descending_order(axes: &[Axis], monomials: &[u64], words: usize) -> Vec<u32> {
    let mut places: Vec<u32> = (0..(monomials.len() / words) as u32).rev().collect();
    let mut buckets = Vec::<Vec<u32>>::new();
    for axis in axes.iter().skip(1) {
        buckets.resize(axis.degree as usize + 1, Vec::new());
        for place in places.drain(..) {
            buckets[axis.place.get(&monomials[place as usize * words..]) as usize].push(place);
        }
        buckets.iter_mut().rev().for_each(|bucket| places.append(bucket));
    }
    places
}
