//! Matrices that are known to within a radius at each entry (error analysis, section 12).

use super::dense::Dense;
use crate::Result;

/// Far more than all that underflow can take from one entry.
const UNDERFLOW: f64 = 1e-280;

/// An overflow leaves an entry infinite or not a number, which fails every later test.
pub(super) struct Enclosure {
    pub(super) centre: Dense,
    pub(super) radius: Dense,
}

impl Enclosure {
    pub(super) fn exact(centre: Dense) -> Self {
        Self { radius: Dense::from_fn(centre.order(), |_, _| 0.0), centre }
    }

    /// Twice the relative error of a sum of products as long as a row, and of a few more operations.
    fn slack(&self) -> f64 {
        (self.centre.order() + 8) as f64 * f64::EPSILON
    }

    pub(super) fn transposed(&self) -> Self {
        Self { centre: self.centre.transposed(), radius: self.radius.transposed() }
    }

    /// With each row multiplied by 1 or -1.
    pub(super) fn with_signs(self, signs: &[f64]) -> Self {
        Self { centre: Dense::from_fn(signs.len(), |i, j| signs[i] * self.centre[(i, j)]), ..self }
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        let (centre, growth) = (self.centre.zip(&other.centre, |a, b| a + b), 1.0 + self.slack());
        let radius = self.radius.zip(&other.radius, |a, b| a + b).zip(&centre, |inherited, sum| {
            (inherited + f64::EPSILON * sum.abs()) * growth + UNDERFLOW
        });
        Self { centre, radius }
    }

    pub(super) fn times(&self, other: &Self) -> Result<Self> {
        let slack = self.slack();
        // The terms below are kept clear of underflow, since a large entry may multiply them.
        let size = self.centre.zip(&self.radius, |centre, _| centre.abs());
        let rounding = size.times(
            &other
                .centre
                .zip(&other.radius, |centre, radius| slack * centre.abs() + radius + UNDERFLOW),
        )?;
        let inherited = self
            .radius
            .times(&other.centre.zip(&other.radius, |centre, radius| centre.abs() + radius))?;
        let radius = rounding.zip(&inherited, |a, b| (a + b) * (1.0 + slack) + UNDERFLOW);
        Ok(Self { centre: self.centre.times(&other.centre)?, radius })
    }

    /// Whether each diagonal entry surely exceeds the sum of the sizes of the others in its row.
    pub(super) fn has_dominant_diagonal(&self) -> bool {
        (0..self.centre.order()).all(|i| {
            let others = self
                .centre
                .row(i)
                .iter()
                .enumerate()
                .filter(|&(j, _)| j != i)
                .map(|(_, entry)| entry.abs());
            let bound = others.sum::<f64>() + self.radius.row(i).iter().sum::<f64>();
            bound * (1.0 + self.slack()) + UNDERFLOW < self.centre[(i, i)]
        })
    }
}
