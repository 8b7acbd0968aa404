//! Cylindrical cells: the method that decides every condition.
//!
//! Each variable has a level: the constants first, then the free variables, then the bound ones by
//! their depth. [`projection`] finds polynomials at each level whose zeros cut the space into cells
//! on which the condition is constant, and [`walk`] visits a point in as few of those as it can.

mod census;
mod plan;
mod projection;
mod walk;

use marden_poly::{Poly, Var, limit};
use marden_roots::constants::Constants;

pub(crate) use self::census::{Census, Leaf};
use self::plan::{Detail, Plan};
use self::walk::{Halt, Walk};
use crate::Result;
use crate::condition::Formula;

/// Asks a question of the cells of a formula with the given free variables. The `separators` cut
/// the cells too.
pub(crate) fn solve<T>(
    formula: &Formula,
    free: &[Var],
    separators: &[Poly],
    constants: &mut Constants,
    question: impl Fn(&mut Walk<'_>) -> std::result::Result<T, Halt>,
) -> Result<T> {
    let _stage = limit::stage("cutting the parameters' space into cells");
    let mut detail = Detail::Crossings;
    loop {
        let plan = Plan::new(formula, free, separators, detail, constants)?;
        match Walk::start(&plan, constants).and_then(|mut walk| question(&mut walk)) {
            Ok(answer) => return Ok(answer),
            Err(Halt::Failed(error)) => return Err(error),
            // A plan with all the detail never asks for more.
            Err(Halt::NeedsDetail) => detail = Detail::AlongBoundary,
        }
    }
}
