//! The counts for every value of one parameter, as a list and laid out for reading.

use marden_poly::{RationalFunction, Univariate, Var};
use marden_roots::parameters::{Span, root_count_table};
use marden_roots::{Counts, Region, Verdict};

use super::located::Y;
use super::region::Named;
use super::{coefficients, finding, located, loops, region, system};
use crate::algebra::{AbsoluteValues, Arithmetic, ConstantValues};
use crate::error::Result;
use crate::eval::Evaluator;
use crate::value::{List, Value};
use marden_roots::system::Cells;

/// The decimal beside an irrational point has one significant digit more.
const SHOWN_DIGITS: u32 = 9;

/// A fraction with a larger denominator gets a decimal too.
const PLAIN_DENOMINATOR: u32 = 1000;

/// The most characters of a point's polynomial that the laid-out table shows.
const LONGEST_POLYNOMIAL: usize = 320;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shown {
    Counts,
    StableRange,
}

struct Point {
    value: Value,
    /// For a point whose size cannot be read off its exact form.
    decimal: Option<String>,
}

/// An open interval, whose missing ends are infinite, or a point if both ends are the same.
struct Row {
    /// Places among the points.
    ends: [Option<usize>; 2],
    verdict: Option<Verdict>,
}

/// The points, and the verdicts below the first, at the first, between it and the second, and so on.
type Found = (Vec<Point>, Vec<Option<Verdict>>);

pub(super) fn table(evaluator: &mut Evaluator, arguments: &[Value], shown: Shown) -> Result<Value> {
    let (variable, parameter) = (
        coefficients::unknown(evaluator, &arguments[1])?,
        coefficients::unknown(evaluator, &arguments[2])?,
    );
    coefficients::distinct(evaluator, &[variable, parameter])?;
    let region = region::region_for(evaluator, variable, arguments.get(3))?;
    let found = find(evaluator, &arguments[0], [variable, parameter], &region, shown)?;
    listed(evaluator, found, parameter, shown)
}

/// The values of a parameter at which something holds, as `stable_range` gives them.
pub(in crate::builtins) fn ranges(
    evaluator: &mut Evaluator,
    cells: &Cells<bool>,
    parameter: Var,
) -> Result<Value> {
    let found = where_true(evaluator, cells, &[parameter])?;
    listed(evaluator, found, parameter, Shown::StableRange)
}

/// A range shows no counts, so any stable verdict will do.
fn where_true(evaluator: &mut Evaluator, cells: &Cells<bool>, unknowns: &[Var]) -> Result<Found> {
    Ok((
        points(evaluator, &cells.points, unknowns)?,
        cells.values.iter().map(|holds| holds.then(|| Counts::default().into())).collect(),
    ))
}

fn listed(
    evaluator: &mut Evaluator,
    (points, verdicts): Found,
    parameter: Var,
    shown: Shown,
) -> Result<Value> {
    let row = |(k, verdict): (usize, _)| {
        let upper = Some(k / 2).filter(|&upper| upper < points.len());
        Row { ends: [k.div_ceil(2).checked_sub(1), upper], verdict }
    };
    let is_shown =
        |row: &Row| shown == Shown::Counts || row.verdict.is_some_and(|verdict| verdict.is_stable);
    let rows: Vec<Row> = verdicts.into_iter().enumerate().map(row).filter(is_shown).collect();
    let (infinity, undefined) = (evaluator.name("infinity"), evaluator.name("undefined"));
    let infinities = [evaluator.negate(&infinity)?, infinity];
    let cells = |row: &Row| {
        let ends = row
            .ends
            .iter()
            .zip(&infinities)
            .map(|(end, far)| end.map_or(far, |k| &points[k].value).clone());
        let counts = row
            .verdict
            .map_or([(); 3].map(|()| undefined.clone()), |Verdict { counts: c, .. }| {
                [c.inside, c.on, c.outside].map(Value::from)
            });
        Value::list(ends.chain(counts.into_iter().filter(|_| shown == Shown::Counts)))
    };
    let list: List = rows.iter().map(cells).collect();
    Ok(Value::List(list.with_table(&laid_out(evaluator, &points, &rows, parameter, shown)?)))
}

fn find(
    evaluator: &mut Evaluator,
    system: &Value,
    unknowns: [Var; 2],
    region: &Named,
    shown: Shown,
) -> Result<Found> {
    if shown == Shown::StableRange
        && let Some(delays) = loops::stable_delays(evaluator, system, unknowns, region)?
    {
        // A frequency is a root of a polynomial in the variable.
        return where_true(evaluator, &delays, &unknowns[..1]);
    }
    if let Some((family, region)) = with_only_rationals(evaluator, system, &unknowns, region)? {
        return with_rationals(evaluator, &family, unknowns, region);
    }
    let family = system::family(evaluator, system, &unknowns, &region.area)?;
    if shown == Shown::StableRange && !region.is_plain {
        let set = family.stable_set(Y, &region.area, &mut evaluator.defined_constants())?;
        return where_true(evaluator, &set, &unknowns);
    }
    let table = family.table(Y, &region.area, &mut evaluator.defined_constants())?;
    Ok((points(evaluator, &table.points, &unknowns)?, table.values))
}

/// The polynomial and the region, if neither needs a constant. `unknowns` start with the variable.
pub(super) fn with_only_rationals<'r>(
    evaluator: &mut Evaluator,
    system: &Value,
    unknowns: &[Var],
    region: &'r Named,
) -> Result<Option<(RationalFunction, &'r Region)>> {
    let Some(rational) = region.rational().filter(|_| !matches!(system, Value::Matrix(_))) else {
        return Ok(None);
    };
    let polynomial = system::polynomial(evaluator, system, unknowns[0], &region.area)?;
    let family = located::family(evaluator, &polynomial, unknowns[0], &unknowns[1..])?;
    Ok((!located::has_constants(&family, unknowns)).then_some((family, rational)))
}

fn with_rationals(
    evaluator: &mut Evaluator,
    family: &RationalFunction,
    [x, y]: [Var; 2],
    region: &Region,
) -> Result<Found> {
    let p = coefficients::expanded(evaluator, family, x)?;
    let table =
        root_count_table(&p.in_parameter(y)?, &Univariate::from_poly(&p.denominator, y)?, region)?;
    let (rows, mut points) = (table.rows(), Vec::new());
    for row in &rows {
        if let Span::At(point) = row.span {
            let value = finding::algebraic_value(evaluator, point, y)?;
            let decimal =
                (!is_plain(&value)).then(|| point.to_decimal(SHOWN_DIGITS)).transpose()?;
            points.push(Point { value, decimal: decimal.map(|decimal| decimal.to_string()) });
        }
    }
    Ok((points, rows.iter().map(|row| row.counts.map(Verdict::from)).collect()))
}

fn points(
    evaluator: &mut Evaluator,
    constants: &[RationalFunction],
    unknowns: &[Var],
) -> Result<Vec<Point>> {
    let point = |constant: &RationalFunction| {
        let decimal = evaluator.defined_constants().to_decimal(constant, SHOWN_DIGITS)?;
        let value = evaluator.value_of_constants(constant, unknowns)?;
        let value = evaluator.shortest_form(value)?;
        Ok(Point { decimal: (!is_plain(&value)).then(|| decimal.to_string()), value })
    };
    constants.iter().map(point).collect()
}

fn is_plain(point: &Value) -> bool {
    point.as_rational().is_some_and(|value| *value.denom() <= PLAIN_DENOMINATOR)
}

/// The rows for reading. Points that are not plain get short names, which are defined below them.
fn laid_out(
    evaluator: &Evaluator,
    points: &[Point],
    rows: &[Row],
    parameter: Var,
    shown: Shown,
) -> Result<String> {
    let y = evaluator.linear(&evaluator.kernel_value(parameter))?;
    let letter = if y.starts_with('r') { 't' } else { 'r' };
    let mut named: Vec<usize> = rows
        .iter()
        .flat_map(|row| row.ends)
        .flatten()
        .filter(|&k| points[k].decimal.is_some())
        .collect();
    named.dedup();
    let name = |k: usize| match named.iter().position(|&other| other == k) {
        Some(place) => format!("{letter}{}", place + 1),
        None => points[k].value.as_rational().unwrap_or_default().to_string(),
    };
    let about = |k: usize| {
        points[k].decimal.as_ref().map(|decimal| format!(" ~ {decimal}")).unwrap_or_default()
    };
    let heading = (shown == Shown::Counts)
        .then(|| ["", "inside", "on", "outside"].map(String::from).to_vec());
    let mut lines: Vec<Vec<String>> = heading.into_iter().collect();
    for row in rows {
        let mut cells = vec![match row.ends {
            [None, None] => format!("every {y}"),
            [None, Some(to)] => format!("{y} < {}", name(to)),
            [Some(from), None] => format!("{y} > {}", name(from)),
            [Some(from), Some(to)] if from == to => format!("{y} = {}{}", name(to), about(to)),
            [Some(from), Some(to)] => format!("{} < {y} < {}", name(from), name(to)),
        }];
        match row.verdict {
            _ if shown == Shown::StableRange => {}
            Some(Verdict { counts, is_stable, .. }) => {
                cells.extend(
                    [counts.inside, counts.on, counts.outside].map(|count| count.to_string()),
                );
                cells.extend(is_stable.then(|| "stable".to_owned()));
            }
            None => cells.push("undefined".to_owned()),
        }
        lines.push(cells);
    }
    let mut text = super::aligned(&lines) + if named.is_empty() { "" } else { "\n" };
    for &k in &named {
        text += &format!(
            "{} = {}{}\n",
            name(k),
            written(evaluator, &points[k].value, parameter)?,
            about(k)
        );
    }
    Ok(text)
}

fn written(evaluator: &Evaluator, point: &Value, parameter: Var) -> Result<String> {
    if let Some(value) = point.as_rational() {
        return Ok(value.to_string());
    }
    if let Some(("real_root", arguments)) = evaluator.as_call(point) {
        let [polynomial, y, rank] = [0, 1, 2].map(|k| evaluator.linear(&arguments[k]));
        let mut polynomial = polynomial?;
        if polynomial.len() > LONGEST_POLYNOMIAL {
            let degree = evaluator.scalar(&arguments[0])?.numerator().degree(parameter);
            polynomial = format!("<degree {degree}, shown by `off nat`>");
        }
        return Ok(format!("real_root({polynomial},{},{})", y?, rank?));
    }
    evaluator.linear(point)
}
