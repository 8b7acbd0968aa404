//! Evaluation at all the points of a lattice, one variable at a time and several nodes at once.

use super::BlackBox;
use crate::ring::simd::{FloatField, to_integer, vectorised};
use crate::ring::{Field, ResidueRing};
use crate::{Poly, Result, limit, parallel, sparse};

/// The nodes that are evaluated side by side, in two vectors.
const LANES: usize = 8;

type Lanes = [f64; LANES];

/// One variable, and how evaluating it turns a list of values into a shorter one.
pub(super) struct Axis {
    pub(super) place: sparse::Slot,
    /// The outputs' degree.
    pub(super) degree: u32,
    /// The variable's exponent beside each value.
    pub(super) exponents: Vec<u32>,
    pub(super) highest_exponent: u32,
    /// Where each run of values to be added up ends.
    pub(super) ends: Vec<usize>,
}

impl Axis {
    /// The first node of each group of them.
    fn groups(&self, total_degree: u64) -> impl Iterator<Item = u64> + use<> {
        (0..=total_degree.min(self.degree.into())).step_by(LANES)
    }

    /// The powers of consecutive nodes, each at most half the prime in absolute value.
    fn powers(&self, field: Field, first_node: u64) -> Vec<Lanes> {
        let count = self.highest_exponent as usize + 1;
        let lanes: [_; LANES] =
            std::array::from_fn(|lane| field.powers(field.sum(first_node, lane as u64), count));
        (0..count)
            .map(|exponent| lanes.each_ref().map(|lane| field.signed(lane[exponent]) as f64))
            .collect()
    }

    /// What the `values`, which are below the prime, become at each of the nodes with these `powers`.
    fn evaluate(
        &self,
        floats: FloatField,
        values: &[f64],
        powers: &[Lanes],
        evaluated: &mut [Vec<f64>; LANES],
    ) {
        /// Each product is below `5/8 p`, so these and a reduced sum stay below 2^53.
        const BETWEEN_REDUCTIONS: usize = 11;
        evaluated.iter_mut().for_each(|lane| lane.resize(self.ends.len(), 0.0));
        vectorised(
            #[inline(always)]
            move || {
                let (floats, mut start) = (floats, 0);
                for (run, &end) in self.ends.iter().enumerate() {
                    let mut sums = [0.0; LANES];
                    while start < end {
                        let part = start..end.min(start + BETWEEN_REDUCTIONS);
                        start = part.end;
                        for (&value, &exponent) in
                            values[part.clone()].iter().zip(&self.exponents[part])
                        {
                            for (sum, power) in sums.iter_mut().zip(powers[exponent as usize]) {
                                *sum += floats.product(value, power);
                            }
                        }
                        for sum in &mut sums {
                            *sum = floats.reduce(*sum);
                        }
                    }
                    for (lane, sum) in evaluated.iter_mut().zip(sums) {
                        lane[run] = sum;
                    }
                }
            },
        );
    }
}

/// An axis's powers for each group of nodes, and room for its values at one group.
struct Level<'a> {
    powers: &'a [Vec<Lanes>],
    evaluated: [Vec<f64>; LANES],
}

/// What one thread has found, and its room for the inputs' values at one point.
#[derive(Default)]
struct Samples {
    inputs: Vec<u64>,
    outputs: Vec<f64>,
}

/// Applies a black box at the points `starts + e`, for `e` within the axes' degrees.
pub(super) struct Sampler<'a, B> {
    pub(super) inputs: &'a [Poly],
    pub(super) axes: &'a [Axis],
    pub(super) field: Field,
    pub(super) starts: &'a [u64],
    pub(super) black_box: &'a B,
}

impl<B: BlackBox> Sampler<'_, B> {
    /// The outputs at each of the `points` within `total_degree`, or `None` if one is unlucky.
    pub(super) fn outputs(&self, total_degree: u64, points: usize) -> Result<Option<Vec<f64>>> {
        let field = self.field;
        let coefficients = self.inputs.iter().flat_map(|input| &input.coefficients);
        let values: Vec<f64> =
            coefficients.map(|coefficient| field.residue(coefficient) as i64 as f64).collect();
        let powers = |level: usize, step| {
            self.axes[level].powers(field, field.sum(self.starts[level], step))
        };
        let Some(first) = self.axes.first() else {
            let mut samples = Samples::default();
            return Ok(self.apply(&values, &mut samples)?.then_some(samples.outputs));
        };
        // The first axis's powers are used once, and the others' again and again.
        let table = |level: usize| {
            self.axes[level].groups(total_degree).map(|step| powers(level, step)).collect()
        };
        let later: Vec<Vec<_>> = (1..self.axes.len()).map(table).collect();
        let per_point = 50.0 + (self.inputs.len() as f64).powi(2);
        let work = points as f64 * per_point + f64::from(first.degree) * values.len() as f64;
        let parts = parallel::map_if_long(work, first.groups(total_degree), |step| {
            let (mut samples, first) = (Samples::default(), [powers(0, step)]);
            let tables = [&first[..]].into_iter().chain(later.iter().map(Vec::as_slice));
            let mut levels: Vec<_> =
                tables.map(|powers| Level { powers, evaluated: Default::default() }).collect();
            let lucky = self.sample(&values, &mut levels, step, total_degree, &mut samples)?;
            Ok(lucky.then_some(samples.outputs))
        })?;
        Ok(parts.into_iter().collect::<Option<Vec<_>>>().map(|parts| parts.concat()))
    }

    /// Appends the outputs for the nodes of the `levels`, those of the first from `first_step` on, and
    /// says whether all were lucky.
    fn sample(
        &self,
        values: &[f64],
        levels: &mut [Level<'_>],
        first_step: u64,
        total_degree: u64,
        samples: &mut Samples,
    ) -> Result<bool> {
        let Some((level, later)) = levels.split_first_mut() else {
            return self.apply(values, samples);
        };
        let (axis, floats) =
            (&self.axes[self.axes.len() - 1 - later.len()], FloatField::new(self.field));
        let last_step = total_degree.min(axis.degree.into());
        for (first_step, powers) in (first_step..=last_step).step_by(LANES).zip(level.powers) {
            limit::poll()?;
            axis.evaluate(floats, values, powers, &mut level.evaluated);
            for (step, values) in (first_step..=last_step).zip(&level.evaluated) {
                let lucky = match later {
                    [] => self.apply(values, samples)?,
                    _ => self.sample(values, later, 0, total_degree - step, samples)?,
                };
                if !lucky {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Appends the outputs for the values of the inputs that are not zero.
    fn apply(&self, values: &[f64], Samples { inputs, outputs }: &mut Samples) -> Result<bool> {
        let mut residues = values.iter().map(|&value| self.field.unsigned(to_integer(value)));
        let value = |input: &Poly| if input.is_zero() { 0 } else { residues.next().unwrap_or(0) };
        inputs.clear();
        inputs.extend(self.inputs.iter().map(value));
        let found = (self.black_box)(self.field, inputs)?;
        Ok(found
            .map(|found| outputs.extend(found.as_ref().iter().map(|&value| value as i64 as f64)))
            .is_some())
    }
}
