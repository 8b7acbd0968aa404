//! Dense interpolation by Newton's method, one variable at a time.
//!
//! The points are `start + e` for the exponent vectors `e` that the outputs may have. Bounding the
//! total degree as well saves all but about `1/n!` of the box in `n` variables.

use super::{BlackBox, Problem};
use crate::limit::{self, Pacer};
use crate::random::Random;
use crate::ring::{Field, Ring};
use crate::sparse;
use crate::{Int, Poly, Result, parallel};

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

/// One variable, and how evaluating it turns a list of values into a shorter one.
struct Axis {
    place: sparse::Field,
    /// The outputs' degree.
    degree: u32,
    /// The variable's exponent beside each value.
    exponents: Vec<u32>,
    highest_exponent: u32,
    /// Where each run of values to be added up ends.
    ends: Vec<usize>,
}

/// The points, and the inputs arranged for evaluation at all of them.
pub(crate) struct Lattice<'a> {
    problem: Problem<'a>,
    total_degree: u64,
    /// In the order of evaluation: last variable first.
    axes: Vec<Axis>,
    /// The packed exponent vector of each point, in the order of evaluation.
    monomials: Vec<u64>,
}

impl<'a> Lattice<'a> {
    /// No output may have a total degree above `total_degree`.
    pub(crate) fn new(problem: Problem<'a>, total_degree: u64, outputs: usize) -> Result<Self> {
        let words = problem.layout.words();
        let points = count_monomials(problem.degrees, total_degree);
        limit::reserve(points * 8.0 * (4 * outputs + 2 * words) as f64)?;
        let mut terms: Vec<(usize, &[u64])> = (problem.inputs.iter().enumerate())
            .flat_map(|(index, input)| {
                input.packed_monomials().map(move |monomial| (index, monomial))
            })
            .collect();
        let (mut axes, mut unevaluated) = (Vec::new(), vec![u64::MAX; words]);
        let variables = problem.layout.fields().zip(problem.degrees).zip(problem.all_degrees());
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
        let mut monomials = Vec::new();
        list_points(&axes, total_degree, &mut vec![0; words], &mut monomials);
        Ok(Self { problem, total_degree, axes, monomials })
    }

    fn points(&self) -> usize {
        self.monomials.len() / self.problem.layout.words()
    }

    /// The coefficients of the outputs modulo a prime, monomial by monomial. `None` means bad luck.
    pub(crate) fn image(
        &self,
        field: Field,
        black_box: &impl BlackBox,
        random: &mut Random,
    ) -> Result<Option<Vec<u64>>> {
        let starts: Vec<u64> = self.axes.iter().map(|_| field.random(random)).collect();
        let coefficients = self.problem.inputs.iter().flat_map(|input| &input.coefficients);
        let residues: Vec<u64> =
            coefficients.map(|coefficient| field.residue(coefficient)).collect();
        let sampler = Sampler { lattice: self, field, starts: &starts, black_box };
        let Some(mut values) = sampler.sample(0, &residues, self.total_degree)? else {
            return Ok(None);
        };

        // All differences come before any change of basis: a line's values are known only as far
        // as the total degree allows, and only its differences are unaffected by that.
        let lines: Vec<_> = self.axes.iter().map(|axis| self.lines(axis)).collect();
        for (axis, lines) in self.axes.iter().zip(&lines) {
            let mut scales = field.factorials(axis.degree as usize + 1);
            field.invert_all(&mut scales);
            self.along(lines, &mut values, |line, width| {
                divided_differences(field, &scales, line, width)
            })?;
        }
        for ((axis, lines), &start) in self.axes.iter().zip(&lines).zip(&starts) {
            let nodes: Vec<_> = (0..=axis.degree)
                .map(|step| field.multiplier(field.sum(start, step.into())))
                .collect();
            self.along(lines, &mut values, |line, width| {
                expand_newton_form(field, &nodes, line, width)
            })?;
        }
        Ok(Some(values))
    }

    /// The points, grouped into lines along an axis.
    fn lines(&self, axis: &Axis) -> Vec<Vec<usize>> {
        let words = self.problem.layout.words();
        let mut feet = self.monomials.clone();
        feet.chunks_exact_mut(words).for_each(|monomial| axis.place.set(monomial, 0));
        let foot = |point: usize| &feet[point * words..][..words];
        let mut order: Vec<usize> = (0..self.points()).collect();
        order.sort_by_key(|&point| foot(point));
        order
            .chunk_by(|&a, &b| foot(a) == foot(b))
            .filter(|line| line.len() > 1)
            .map(<[usize]>::to_vec)
            .collect()
    }

    /// Transforms each line's values, given as a row of outputs for each point.
    fn along(
        &self,
        lines: &[Vec<usize>],
        values: &mut [u64],
        transform: impl Fn(&mut [u64], usize) -> Result<()>,
    ) -> Result<()> {
        let (width, mut rows) = (values.len() / self.points(), Vec::new());
        for line in lines {
            limit::poll()?;
            rows.clear();
            line.iter().for_each(|point| rows.extend_from_slice(&values[point * width..][..width]));
            transform(&mut rows, width)?;
            for (point, row) in line.iter().zip(rows.chunks_exact(width)) {
                values[point * width..][..width].copy_from_slice(row);
            }
        }
        Ok(())
    }

    /// The outputs with these coefficients, which are in the order of [`Lattice::image`].
    pub(crate) fn outputs(&self, coefficients: &[Int]) -> Vec<Poly> {
        let (layout, width) = (self.problem.layout, coefficients.len() / self.points());
        let mut points: Vec<_> = self
            .monomials
            .chunks_exact(layout.words())
            .zip(coefficients.chunks_exact(width))
            .collect();
        points.sort_unstable_by(|a, b| b.0.cmp(a.0));
        let mut outputs = vec![Poly::empty(layout.clone()); width];
        for (monomial, row) in points {
            outputs
                .iter_mut()
                .zip(row)
                .for_each(|(output, value)| output.push(monomial, value.clone()));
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

struct Sampler<'a, B> {
    lattice: &'a Lattice<'a>,
    field: Field,
    starts: &'a [u64],
    black_box: &'a B,
}

impl<B: BlackBox> Sampler<'_, B> {
    /// The outputs at all the points that agree in the axes before `level`, where the inputs have
    /// become `values`.
    fn sample(&self, level: usize, values: &[u64], total_degree: u64) -> Result<Option<Vec<u64>>> {
        let (field, inputs) = (self.field, self.lattice.problem.inputs);
        limit::poll()?;
        let Some(axis) = self.lattice.axes.get(level) else {
            let mut values = values.iter().copied();
            let value = |input: &Poly| if input.is_zero() { 0 } else { values.next().unwrap_or(0) };
            return (self.black_box)(field, &inputs.iter().map(value).collect::<Vec<_>>());
        };
        let points_and_terms = self.lattice.points() as f64 * (inputs.len() as f64).powi(2)
            + f64::from(axis.degree) * values.len() as f64;
        let work = if level == 0 { 2.0 * points_and_terms } else { 0.0 };
        let parts =
            parallel::map_if_long(work, 0..=total_degree.min(axis.degree.into()), |step| {
                let powers = field.powers(
                    field.sum(self.starts[level], step),
                    axis.highest_exponent as usize + 1,
                );
                let mut start = 0;
                let sum_of_run = |&end: &usize| {
                    let run = std::mem::replace(&mut start, end)..end;
                    let powers = axis.exponents[run.clone()]
                        .iter()
                        .map(|&exponent| &powers[exponent as usize]);
                    field.dot(values[run].iter().zip(powers))
                };
                self.sample(
                    level + 1,
                    &axis.ends.iter().map(sum_of_run).collect::<Vec<_>>(),
                    total_degree - step,
                )
            })?;
        Ok(parts.into_iter().collect::<Option<Vec<_>>>().map(|parts| parts.concat()))
    }
}

/// At consecutive nodes, these are the plain differences over factorials.
fn divided_differences(
    field: Field,
    inverse_factorials: &[u64],
    rows: &mut [u64],
    width: usize,
) -> Result<()> {
    let (mut pacer, mut before) = (Pacer::default(), rows.to_vec());
    for done in (width..rows.len()).step_by(width) {
        pacer.advance(rows.len() - done)?;
        before[done - width..].copy_from_slice(&rows[done - width..]);
        for (value, &lower) in rows[done..].iter_mut().zip(&before[done - width..]) {
            *value = field.difference(*value, lower);
        }
    }
    for (row, &scale) in rows.chunks_exact_mut(width).zip(inverse_factorials) {
        row.iter_mut().for_each(|value| *value = field.product(*value, scale));
    }
    Ok(())
}

/// From the coefficients of the products of `x - node` to those of the powers of `x`.
fn expand_newton_form(
    field: Field,
    nodes: &[crate::ring::Multiplier],
    rows: &mut [u64],
    width: usize,
) -> Result<()> {
    let mut pacer = Pacer::default();
    for (first, &node) in nodes[..rows.len() / width - 1].iter().enumerate().rev() {
        pacer.advance(rows.len() - first * width)?;
        for at in first * width..rows.len() - width {
            rows[at] = field.difference(rows[at], field.times(rows[at + width], node));
        }
    }
    Ok(())
}
