//! Families whose coefficients are linear in the parameters: Kharitonov's theorem, and the edge
//! theorem of Bartlett, Hollot and Lin.

use marden_poly::Poly;
use marden_roots::constants::Constants;
use marden_roots::{Complex, Region, Shape};

use super::{Robust, has_no_zero};
use crate::Result;

/// A box with more parameters has too many edges.
const MOST_EDGE_PARAMETERS: usize = 10;

impl Robust<'_> {
    /// Both theorems need a degree that does not drop, and an open disk or half-plane.
    pub(super) fn by_structure(&self, constants: &mut Constants) -> Result<Option<bool>> {
        let (coefficients, [face]) = (self.system.coefficients(constants)?, self.area.faces())
        else {
            return Ok(None);
        };
        let is_parameter = |variable| self.ranges.iter().any(|range| range.0 == variable);
        let is_linear = |part: &Poly| {
            part.total_degree() <= 1 && part.variables().into_iter().all(is_parameter)
        };
        let Some(leading) = coefficients.last().filter(|leading| leading.is_real()) else {
            return Ok(None);
        };
        let shape = face.region.shape()?;
        if !self.area.is_open()
            || matches!(shape, Shape::Circular { bounded: false, .. })
            || !coefficients.iter().all(|c| is_linear(&c.re) && is_linear(&c.im))
            || self.system.undefined_where(constants)?.as_constant().is_none()
            || !has_no_zero(&leading.re, &self.ranges)?
        {
            return Ok(None);
        }
        if face.chart.is_none()
            && shape == Region::left_half_plane().shape()?
            && let Some(places) = self.places(&coefficients)
        {
            // The coefficients are low, low, high, high and so on, from each of four starts.
            let is_stable = |all: bool, start: usize| {
                Ok(all
                    && self.is_stable_at(
                        |k| ((places[k].0 + start) % 4 >= 2) == places[k].1,
                        constants,
                    )?)
            };
            return (0..4).try_fold(true, is_stable).map(Some);
        }
        (self.ranges.len() <= MOST_EDGE_PARAMETERS)
            .then(|| self.are_edges_stable(constants))
            .transpose()
    }

    /// If the coefficients are real and vary independently: for each parameter, the power whose
    /// coefficient it is in, and whether that grows with it.
    fn places(&self, coefficients: &[Complex<Poly>]) -> Option<Vec<(usize, bool)>> {
        let place = |(parameter, _): &super::Range| {
            let mut holders =
                coefficients.iter().enumerate().filter(|(_, c)| c.re.contains(*parameter));
            let (power, coefficient) = holders.next().filter(|_| holders.next().is_none())?;
            Some((
                power,
                !coefficient.re.coefficient_in(*parameter, 1).leading_coefficient().is_negative(),
            ))
        };
        coefficients
            .iter()
            .all(Complex::is_real)
            .then(|| self.ranges.iter().map(place).collect())?
    }

    fn are_edges_stable(&self, constants: &mut Constants) -> Result<bool> {
        for (along, (parameter, ends)) in self.ranges.iter().enumerate() {
            for vertex in
                (0..1_usize << self.ranges.len()).filter(|vertex| vertex >> along & 1 == 0)
            {
                let edge = self.fixed(|k| (k != along).then_some(vertex >> k & 1 == 1))?;
                let set = edge.stable_set(*parameter, self.area, constants)?;
                let [from, to] =
                    ends.each_ref().map(|end| set.cell_of(&end.clone().into(), constants));
                if set.values[from?..=to?].contains(&false) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
