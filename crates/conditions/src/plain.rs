//! Conditions without quantifiers, and finding a short one.

use marden_poly::{Poly, RationalFunction, Var};
use marden_roots::constants::Constants;

use crate::cells::{self, Census};
use crate::condition::Formula;
use crate::{Condition, Relation, Result, cover, structure};

/// A condition in plain inequalities.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Plain {
    /// An irreducible polynomial in the free variables and some constants, compared with zero.
    Compare(Poly, Relation),
    /// All of them hold. Of none, that is true.
    All(Vec<Plain>),
    /// One of them holds. Of none, that is false.
    Any(Vec<Plain>),
}

impl Plain {
    fn formula(&self) -> Formula {
        match self {
            Self::Compare(poly, relation) => Formula::sign(poly.clone(), *relation),
            Self::All(parts) => Formula::all(parts.iter().map(Self::formula)),
            Self::Any(parts) => Formula::any(parts.iter().map(Self::formula)),
        }
    }

    pub(crate) fn joined(join: fn(Vec<Self>) -> Self, mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { join(parts) }
    }
}

impl From<&Plain> for Condition {
    fn from(plain: &Plain) -> Self {
        Self(plain.formula())
    }
}

impl Condition {
    /// An equivalent condition that is short and has no quantifier.
    pub fn eliminate(&self, constants: &mut Constants) -> Result<Plain> {
        if self.free_variables(constants).is_empty() {
            return Ok(if self.holds(constants)? {
                Plain::All(Vec::new())
            } else {
                Plain::Any(Vec::new())
            });
        }
        let formula = structure::simplified(&self.0, constants)?;
        // Each part alone has far fewer cells than they all have together.
        let formula = if matches!(formula.without_negation(), Formula::All(_)) {
            by_parts(&formula, constants)?
        } else {
            formula
        };
        solved(&formula, constants)
    }
}

fn by_parts(formula: &Formula, constants: &mut Constants) -> Result<Formula> {
    Ok(match formula {
        Formula::Sign(..) => formula.clone(),
        Formula::Not(inner) => by_parts(inner, constants)?.negated(),
        Formula::All(parts) => Formula::all(
            parts.iter().map(|part| by_parts(part, constants)).collect::<Result<Vec<_>>>()?,
        ),
        _ => solved(formula, constants)?.formula(),
    })
}

fn solved(formula: &Formula, constants: &mut Constants) -> Result<Plain> {
    let condition = Condition(formula.clone());
    let (free, mut separators) = (condition.free_variables(constants), Vec::new());
    loop {
        let census: Census =
            cells::solve(formula, &free, &separators, constants, |walk| walk.census())?;
        match (census.separators(), &free[..]) {
            (None, _) => return Ok(cover::shortest(&census)),
            (Some(_), &[y]) => return by_ends(&condition, y, constants),
            (Some(derivatives), _) => separators.extend(derivatives),
        }
    }
}

/// A condition on one variable, as comparisons with the ends of its ranges.
fn by_ends(condition: &Condition, y: Var, constants: &mut Constants) -> Result<Plain> {
    let cells = condition.ranges(y, constants)?;
    let (indices, mut ranges): (Vec<usize>, _) = ((0..cells.values.len()).collect(), Vec::new());
    for run in indices
        .chunk_by(|&a, &b| cells.values[a] == cells.values[b])
        .filter(|run| cells.values[run[0]])
    {
        let (first, last) = (run[0], run[run.len() - 1]);
        let ends = match (first % 2, last % 2) {
            (1, 1) if first == last => vec![(cells.ends(first)[0], Relation::Equal)],
            (from, to) => vec![
                (cells.ends(first)[0], [Relation::Greater, Relation::AtLeast][from]),
                (cells.ends(last)[1], [Relation::Less, Relation::AtMost][to]),
            ],
        };
        let mut parts = Vec::new();
        for (end, relation) in ends {
            let Some(end) = end else { continue };
            let (above, below) = RationalFunction::from(Poly::variable(y)).sub(end)?.into_parts();
            let is_flipped = constants.sign(&below.into())?.is_some_and(std::cmp::Ordering::is_lt);
            parts.push(Plain::Compare(if is_flipped { -above } else { above }, relation));
        }
        ranges.push(Plain::joined(Plain::All, parts));
    }
    Ok(Plain::joined(Plain::Any, ranges))
}
