//! What can be asked of a condition, and which method answers.

use marden_poly::{RationalFunction, Var};
use marden_roots::constants::Constants;
use marden_roots::system::Cells;

use crate::condition::Formula;
use crate::structure::simplified;
use crate::{Condition, Error, Result, cells, robust};

impl Condition {
    /// The variables that no quantifier binds and that are no constants, ascending.
    pub fn free_variables(&self, constants: &Constants) -> Vec<Var> {
        self.0
            .symbols()
            .into_iter()
            .filter(|&symbol| constants.definition(symbol).is_none())
            .collect()
    }

    fn require_only(&self, allowed: &[Var], constants: &Constants) -> Result<()> {
        let other = self.free_variables(constants).into_iter().find(|free| !allowed.contains(free));
        other.map_or(Ok(()), |other| Err(Error::FreeVariable(other)))
    }

    /// Whether a condition with no free variable holds.
    pub fn holds(&self, constants: &mut Constants) -> Result<bool> {
        self.require_only(&[], constants)?;
        holds(&self.0, constants)
    }

    /// Whether it holds, for each value of its only free variable. The intervals are the longest open ones.
    pub fn ranges(&self, y: Var, constants: &mut Constants) -> Result<Cells<bool>> {
        self.require_only(&[y], constants)?;
        match &self.0 {
            Formula::Stable(system, area) => Ok(system.stable_set(y, area, constants)?),
            formula => ranges(&simplified(formula, constants)?, y, constants),
        }
    }

    /// For a condition on two variables, values of the first between which the ranges of the second
    /// keep their form.
    pub fn critical_values(
        &self,
        variables: [Var; 2],
        constants: &mut Constants,
    ) -> Result<Vec<RationalFunction>> {
        self.require_only(&variables, constants)?;
        cells::solve(&simplified(&self.0, constants)?, &variables, &[], constants, |walk| {
            walk.sections()
        })
    }

    /// Values of the free variables for which it holds, if there are any. They are rational if it
    /// holds on an open set.
    pub fn witness(
        &self,
        constants: &mut Constants,
    ) -> Result<Option<Vec<(Var, RationalFunction)>>> {
        let free = self.free_variables(constants);
        let values =
            cells::solve(&simplified(&self.0, constants)?, &free, &[], constants, |walk| {
                walk.witness()
            })?;
        Ok(values.map(|values| free.into_iter().zip(values).collect()))
    }
}

/// The parts of a conjunction that have quantifiers of their own are solved apart.
fn ranges(formula: &Formula, y: Var, constants: &mut Constants) -> Result<Cells<bool>> {
    let is_sign = |part: &Formula| matches!(part, Formula::Sign(..));
    match formula {
        Formula::Not(inner) => {
            let cells = ranges(inner, y, constants)?;
            let values = cells.values.iter().map(|holds| !holds).collect();
            Ok(cells.with_values(values))
        }
        Formula::All(parts) if parts.iter().filter(|part| !is_sign(part)).count() > 1 => {
            let first = ranges(&parts[0], y, constants)?;
            parts[1..].iter().try_fold(first, |all, part| {
                let both = all.zip(&ranges(part, y, constants)?, constants, |a, b| *a && *b)?;
                let values = both.values.clone();
                Ok(both.with_values(values))
            })
        }
        _ => cells::solve(formula, &[y], &[], constants, |walk| walk.ranges()),
    }
}

fn holds(sentence: &Formula, constants: &mut Constants) -> Result<bool> {
    match sentence {
        Formula::Not(inner) => Ok(!holds(inner, constants)?),
        Formula::All(parts) => {
            parts.iter().try_fold(true, |all, part| Ok(all && holds(part, constants)?))
        }
        Formula::Stable(system, area) => match system.verdict(area, constants) {
            Err(marden_roots::Error::ZeroPolynomial) => Ok(false),
            verdict => Ok(verdict?.is_stable),
        },
        _ => match robust::has_unstable_point(sentence, constants)? {
            Some(answer) => Ok(answer),
            None => cells::solve(&simplified(sentence, constants)?, &[], &[], constants, |walk| {
                walk.holds()
            }),
        },
    }
}
