//! Chooses how to eliminate, where the entries are not all rational.

use std::collections::BTreeSet;
use std::convert::Infallible;
use std::ops::ControlFlow::Continue;

use marden_poly::{Poly, RationalFunction, Var, matrix};

use super::algebraic::Rewritten;
use super::{Echelon, LinearAlgebra};
use crate::algebra::{Context, Normalizing};
use crate::error::Result;
use crate::kernel::{I, Kernel};
use crate::switches::Switch;
use crate::value::{Matrix, Value, kernels_of};

/// From this many rows, the growth of the entries counts for more than their form.
pub(super) const LONG_ORDER: usize = 6;
/// With no more pivots than this, entries have no time to grow.
const FEW_PIVOTS: usize = 4;
/// Up to this degree, an entry's value at a point is short.
const LOW_DEGREE: u64 = 1000;

pub(super) fn echelon(context: &mut impl Context, rows: Vec<Vec<Value>>) -> Result<Echelon> {
    // A long elimination without fractions is far quicker, and mostly meets no hidden zero.
    let is_long =
        rows.len() >= LONG_ORDER && context.modulus.is_none() && !context.has_term_rules();
    let columns = rows.first().map_or(0, Vec::len);
    let is_tall = is_long && rows.len() >= columns;
    let rank = is_tall.then(|| rank_at_a_point(context, &rows)).transpose()?.flatten();
    if rank == Some(columns) {
        let rows = Matrix::identity(columns)?.rows().map(<[Value]>::to_vec).collect();
        return Ok(Echelon { rows, pivots: (0..columns).collect() });
    }
    // A low rank may come of laws such as that for `sin(a + b)`, without which it would be full.
    let is_short =
        rank.is_some_and(|rank| rank <= FEW_PIVOTS) && has_transcendentals(context, &rows)?;
    let generic = (!is_short && (is_long || !has_hidden_zeros(context, &rows)))
        .then(|| generic_echelon(context, &rows));
    match generic.transpose()?.flatten() {
        Some(echelon) => Ok(echelon),
        None => echelon_by_laws(context, rows),
    }
}

/// Whether there are values of functions, other than the circular ones at rational angles.
fn has_transcendentals(context: &mut impl Context, rows: &[Vec<Value>]) -> Result<bool> {
    let fractions = rows.iter().flatten().filter_map(Value::as_fraction);
    let is_called = |&kernel: &Var| {
        matches!(context.kernels[kernel].kernel, Kernel::Call(..))
            && context.is_constant_kernel(kernel)
    };
    let calls = BTreeSet::from_iter(fractions.flat_map(|one| kernels_of(&one)).filter(is_called));
    Ok(!calls.is_empty() && Rewritten::of_kernels(context, calls)?.is_none())
}

/// The rows in roots of unity and radicals, if they have any and are long enough to need it.
fn in_generators(context: &mut impl Context, rows: &[Vec<Poly>]) -> Result<Option<Rewritten>> {
    if rows.len() < LONG_ORDER { Ok(None) } else { Rewritten::new(context, rows) }
}

/// The determinant over a divisor, by the core's method for such rows.
pub(super) fn algebraic_determinant(
    context: &mut impl Context,
    rows: &[Vec<Poly>],
    divisor: &Poly,
) -> Result<Option<RationalFunction>> {
    let found = in_generators(context, rows)?.map(|rewritten| rewritten.determinant());
    found.transpose()?.flatten().map(|found| Ok(found.div(&divisor.clone().into())?)).transpose()
}

/// No more than the rank of a matrix of polynomials in free names and constants, and nearly always
/// that: its rank at one point.
pub(super) fn rank_at_a_point(
    context: &mut impl Context,
    rows: &[Vec<Value>],
) -> Result<Option<usize>> {
    let (mut values, mut constants) = (Vec::new(), BTreeSet::new());
    for row in rows {
        let mut numbers = Vec::new();
        for entry in context.cleared(row)?.0 {
            let (fixed, names): (Vec<_>, Vec<_>) =
                entry.variables().into_iter().partition(|&one| context.is_constant_kernel(one));
            if context.has_term_rules()
                || entry.total_degree() > LOW_DEGREE
                || !names
                    .iter()
                    .all(|&name| matches!(context.kernels[name].kernel, Kernel::Name(_)))
            {
                return Ok(None);
            }
            let point = names
                .iter()
                .map(|&name| (name, Poly::constant(i64::from(name.0).pow(2) % 9973 + 2)));
            numbers.push(entry.substitute(&Vec::from_iter(point))?);
            constants.extend(fixed);
        }
        values.push(numbers);
    }
    if constants.iter().all(|&constant| constant == I) {
        let row = |row: Vec<Poly>| row.into_iter().map(Value::from).collect();
        return context.rank_of_numbers(&Vec::from_iter(values.into_iter().map(row)));
    }
    if context.modulus.is_some() || rows.len() < LONG_ORDER {
        return Ok(None);
    }
    if let Some(rewritten) = in_generators(context, &values)?.filter(Rewritten::is_algebraic)
        && let Some(form) = rewritten.echelon()?
    {
        return Ok(Some(form.pivots.len()));
    }
    Ok(Some(context.constants(Vec::from_iter(constants))?.rank_at_least(&values)?))
}

/// Whether the entries have laws that elimination must apply as it goes.
pub(super) fn has_hidden_zeros(context: &impl Context, rows: &[Vec<Value>]) -> bool {
    let is_related = |entry: &Value| matches!(entry, Value::Fraction(fraction) if context.kernels.may_be_related(&fraction.value));
    context.modulus.is_some() || context.has_term_rules() || rows.iter().flatten().any(is_related)
}

/// Elimination that applies the entries' laws as it goes. Rounding waits for the result, since its
/// errors would pass for pivots, unless a rule might be evaluated on the way.
fn echelon_by_laws(context: &mut impl Context, rows: Vec<Vec<Value>>) -> Result<Echelon> {
    let is_rounded = context.settings[Switch::Rounded];
    let defers = is_rounded && !context.has_term_rules();
    context.settings.set(Switch::Rounded, is_rounded && !defers);
    let order = rows.len();
    let found = context.eliminate::<Infallible>(rows, |context, entry| {
        context.kept_short(entry, order).map(Continue)
    });
    context.settings.set(Switch::Rounded, is_rounded);
    let Continue(mut echelon) = found?;
    for entry in echelon.rows.iter_mut().flatten().filter(|_| defers) {
        *entry = context.normal(context.scalar(entry)?.into_owned())?;
    }
    Ok(echelon)
}

/// Whether interpolation beats elimination without fractions, as it does for a resolvent.
fn is_full_in_one_kernel(rows: &[Vec<Poly>]) -> bool {
    let entries = || rows.iter().flatten();
    rows.len() >= 2 * LONG_ORDER
        && 2 * entries().filter(|entry| !entry.is_zero()).count() >= rows.len().pow(2)
        && BTreeSet::from_iter(entries().flat_map(Poly::variables)).len() == 1
}

/// Takes the kernels as independent, but for laws that the core knows. That is right unless
/// the minor of the pivots is zero.
pub(super) fn generic_echelon(
    context: &mut impl Context,
    rows: &[Vec<Value>],
) -> Result<Option<Echelon>> {
    let cleared = rows.iter().map(|row| Ok(context.cleared(row)?.0)).collect::<Result<Vec<_>>>()?;
    let form = match in_generators(context, &cleared)? {
        Some(rewritten) => rewritten.echelon()?,
        None if is_full_in_one_kernel(&cleared) => matrix::algebraic::echelon(&cleared, &[])?,
        None => None,
    };
    let matrix::Echelon { rows, denominator, pivots, .. } = match form {
        Some(form) => form,
        None => matrix::echelon(&cleared)?,
    };
    let minor = context.normal(denominator.clone())?;
    if context.vanishes(&minor)? {
        return Ok(None);
    }
    let mut entry =
        |numerator| context.normal(RationalFunction::new(numerator, denominator.clone())?);
    let rows =
        rows.into_iter().take(pivots.len()).map(|row| row.into_iter().map(&mut entry).collect());
    Ok(Some(Echelon { rows: rows.collect::<Result<_>>()?, pivots }))
}
