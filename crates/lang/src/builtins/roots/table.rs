//! The counts for every value of one parameter, as a list and laid out for reading.

use marden_poly::{RationalFunction, Univariate, Var};
use marden_roots::parameters::{Span, root_count_table};
use marden_roots::{Counts, Region};

use super::located::{X, Y};
use super::{coefficients, finding, located, region};
use crate::algebra::{AbsoluteValues, Arithmetic, ConstantValues};
use crate::error::Result;
use crate::eval::Evaluator;
use crate::value::{List, Value};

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
    counts: Option<Counts>,
}

/// The points, and the counts below the first, at the first, between it and the second, and so on.
type Found = (Vec<Point>, Vec<Option<Counts>>);

pub(super) fn table(evaluator: &mut Evaluator, arguments: &[Value], shown: Shown) -> Result<Value> {
    let (variable, parameter) = (
        coefficients::unknown(evaluator, &arguments[1])?,
        coefficients::unknown(evaluator, &arguments[2])?,
    );
    coefficients::distinct(evaluator, &[variable, parameter])?;
    let region = region::region_for(evaluator, variable, arguments.get(3))?;
    let charted = region::charted(evaluator, &arguments[0], variable, &region)?;
    let family = located::family(evaluator, &charted, variable, &[parameter])?;
    let find = if located::has_constants(&family, &[variable, parameter]) {
        with_constants
    } else {
        with_rationals
    };
    let (points, counts) = find(evaluator, &family, [variable, parameter], &region.region)?;
    let row = |(k, counts): (usize, _)| {
        let upper = Some(k / 2).filter(|&upper| upper < points.len());
        Row { ends: [k.div_ceil(2).checked_sub(1), upper], counts }
    };
    let is_shown =
        |row: &Row| shown == Shown::Counts || row.counts.is_some_and(|counts| counts.is_stable());
    let rows: Vec<Row> = counts.into_iter().enumerate().map(row).filter(is_shown).collect();
    let (infinity, undefined) = (evaluator.name("infinity"), evaluator.name("undefined"));
    let infinities = [evaluator.negate(&infinity)?, infinity];
    let cells = |row: &Row| {
        let ends = row
            .ends
            .iter()
            .zip(&infinities)
            .map(|(end, far)| end.map_or(far, |k| &points[k].value).clone());
        let counts = row.counts.map_or([(); 3].map(|()| undefined.clone()), |c| {
            [c.inside, c.on, c.outside].map(Value::from)
        });
        Value::list(ends.chain(counts.into_iter().filter(|_| shown == Shown::Counts)))
    };
    let list: List = rows.iter().map(cells).collect();
    Ok(Value::List(list.with_table(&laid_out(evaluator, &points, &rows, parameter, shown)?)))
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
    Ok((points, rows.iter().map(|row| row.counts).collect()))
}

fn with_constants(
    evaluator: &mut Evaluator,
    family: &RationalFunction,
    unknowns: [Var; 2],
    region: &Region,
) -> Result<Found> {
    let [above, below] = [family.numerator(), family.denominator()]
        .map(|part| evaluator.with_spare_variables(part, &unknowns));
    let table = evaluator.defined_constants().table(
        &RationalFunction::new(above?, below?)?,
        X,
        Y,
        region,
    )?;
    let (mut points, mut counts) = (Vec::new(), vec![table.first]);
    for change in table.changes {
        let decimal = evaluator.defined_constants().to_decimal(&change.point, SHOWN_DIGITS)?;
        let value = evaluator.value_of_constants(&change.point, &unknowns)?;
        let value = evaluator.shortest_form(value)?;
        points.push(Point { decimal: (!is_plain(&value)).then(|| decimal.to_string()), value });
        counts.extend([change.at, change.after]);
    }
    Ok((points, counts))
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
        match row.counts {
            _ if shown == Shown::StableRange => {}
            Some(counts) => {
                cells.extend(
                    [counts.inside, counts.on, counts.outside].map(|count| count.to_string()),
                );
                cells.extend(counts.is_stable().then(|| "stable".to_owned()));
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
