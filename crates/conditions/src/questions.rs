//! What can be asked of a condition, and which method answers.

use marden_poly::{RationalFunction, Var};
use marden_roots::constants::Constants;
use marden_roots::system::Cells;

use crate::condition::Formula;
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
            formula => cells::solve(formula, &[y], constants, |walk| walk.ranges()),
        }
    }

    /// Values of the free variables for which it holds, if there are any. They are rational if it
    /// holds on an open set.
    pub fn witness(
        &self,
        constants: &mut Constants,
    ) -> Result<Option<Vec<(Var, RationalFunction)>>> {
        let free = self.free_variables(constants);
        let values = cells::solve(&self.0, &free, constants, |walk| walk.witness())?;
        Ok(values.map(|values| free.into_iter().zip(values).collect()))
    }
}

fn holds(sentence: &Formula, constants: &mut Constants) -> Result<bool> {
    match sentence {
        Formula::Not(inner) => Ok(!holds(inner, constants)?),
        Formula::All(parts) => {
            parts.iter().try_fold(true, |all, part| Ok(all && holds(part, constants)?))
        }
        _ => match robust::has_unstable_point(sentence, constants)? {
            Some(answer) => Ok(answer),
            None => cells::solve(sentence, &[], constants, |walk| walk.holds()),
        },
    }
}
