//! Root counts and stability as parameters vary.

use marden_poly::{Univariate, Var};
use marden_roots::RealAlgebraic;
use marden_roots::parameters::{Row, Span, root_count_table, stability_conditions};

use crate::Session;
use crate::builtins::Builtin;
use crate::error::Result;
use crate::value::{List, Value};

/// The decimal beside an irrational point has one significant digit more.
const SHOWN_DIGITS: u32 = 9;

/// A fraction with a larger denominator gets a decimal too.
const PLAIN_DENOMINATOR: u32 = 1000;

/// The most characters of a point's polynomial that the laid-out table shows.
const LONGEST_POLYNOMIAL: usize = 320;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: "root_count_table(p, x, y[, region])",
        summary: "The counts of `root_count` for every real value of the parameter y, as rows {from, to, inside, on, outside}. Open intervals alternate with points, where from = to. The counts are `undefined` where p is zero or has a pole.",
        example: "root_count_table(x^3 - x^2 + y, x, y);",
        run: |session, arguments| table(session, arguments, Shown::Counts),
    },
    Builtin {
        signature: "stable_range(p, x, y[, region])",
        summary: "The rows of `root_count_table` in which every root is inside, as {from, to}.",
        example: "stable_range(s^3 + 6*s^2 + 11*s + 6 + k, s, k, left_half_plane);",
        run: |session, arguments| table(session, arguments, Shown::StableRange),
    },
    Builtin {
        signature: "stability_conditions(p, x[, region])",
        summary: "Polynomials in the parameters that are all positive exactly when every root is inside the region, wherever the leading coefficient is not zero. {} means always, and {-1} never.",
        example: "stability_conditions(x^2 + a*x + b, x);",
        run: conditions,
    },
    Builtin {
        signature: "schur_factors(p, x)",
        summary: "For each Schur constant of p, what `factorize` would give, found without expanding the constant. A zero constant is {{0, 1}}.",
        example: "schur_factors(p0 + p1*x + p2*x^2, x);",
        run: super::factors::schur_factors,
    },
];

fn conditions(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let (p, region) = (
        session.expansion(&arguments[0], session.unknown(&arguments[1])?)?,
        session.region(arguments.get(2))?.region,
    );
    let mut conditions = Vec::new();
    for condition in stability_conditions(&p.coefficients, &region)? {
        // Radicals were taken as parameters, so a condition may turn out to be a number.
        let condition = session.normal(condition)?;
        match session.sign(&condition)? {
            Some(std::cmp::Ordering::Greater) => {}
            Some(_) => return Ok(Value::list([Value::Int(-1)])),
            None if conditions.contains(&condition) => {}
            None => conditions.push(condition),
        }
    }
    Ok(Value::list(conditions))
}

#[derive(Clone, Copy, PartialEq)]
enum Shown {
    Counts,
    StableRange,
}

fn table(session: &mut Session, arguments: &[Value], shown: Shown) -> Result<Value> {
    let (variable, parameter) = (session.unknown(&arguments[1])?, session.unknown(&arguments[2])?);
    session.distinct(&[variable, parameter])?;
    let (p, region) =
        (session.expansion(&arguments[0], variable)?, session.region(arguments.get(3))?.region);
    session.refuse_other_parameters(&p, &[parameter])?;
    let table = root_count_table(
        &p.in_parameter(parameter)?,
        &Univariate::from_poly(&p.denominator, parameter)?,
        &region,
    )?;
    let mut rows = table.rows();
    rows.retain(|row| {
        shown == Shown::Counts || row.counts.is_some_and(|counts| counts.is_stable())
    });
    let (infinity, undefined) = (session.name("infinity"), session.name("undefined"));
    let mut values = Vec::new();
    for row in &rows {
        let [from, to] = ends(row)
            .map(|end| end.map(|point| session.algebraic_value(point, parameter)).transpose());
        let mut cells =
            vec![from?.unwrap_or(session.negate(&infinity)?), to?.unwrap_or(infinity.clone())];
        if shown == Shown::Counts {
            cells.extend(row.counts.map_or([(); 3].map(|()| undefined.clone()), |c| {
                [c.inside, c.on, c.outside].map(Value::from)
            }));
        }
        values.push(Value::list(cells));
    }
    let list: List = values.into_iter().collect();
    Ok(Value::List(if rows.is_empty() {
        list
    } else {
        list.with_table(&laid_out(session, &rows, parameter, shown)?)
    }))
}

fn ends<'a>(row: &Row<'a>) -> [Option<&'a RealAlgebraic>; 2] {
    match row.span {
        Span::Between(from, to) => [from, to],
        Span::At(point) => [Some(point); 2],
    }
}

/// The rows for reading. Points that are not plain get short names, which are defined below them.
fn laid_out(session: &Session, rows: &[Row<'_>], parameter: Var, shown: Shown) -> Result<String> {
    let y = session.linear(&session.kernel_value(parameter))?;
    let letter = if y.starts_with('r') { 't' } else { 'r' };
    let mut named: Vec<&RealAlgebraic> =
        rows.iter().flat_map(ends).flatten().filter(|point| !is_plain(point)).collect();
    named.dedup_by(|a, b| std::ptr::eq(*a, *b));
    let name =
        |point: &RealAlgebraic| match named.iter().position(|&other| std::ptr::eq(other, point)) {
            Some(k) => format!("{letter}{}", k + 1),
            None => point.bounds().0.to_string(),
        };
    let heading = (shown == Shown::Counts)
        .then(|| ["", "inside", "on", "outside"].map(String::from).to_vec());
    let mut lines: Vec<Vec<String>> = heading.into_iter().collect();
    for row in rows {
        let mut cells = vec![match row.span {
            Span::Between(None, None) => format!("every {y}"),
            Span::Between(None, Some(to)) => format!("{y} < {}", name(to)),
            Span::Between(Some(from), None) => format!("{y} > {}", name(from)),
            Span::Between(Some(from), Some(to)) => format!("{} < {y} < {}", name(from), name(to)),
            Span::At(point) if is_plain(point) => format!("{y} = {}", name(point)),
            Span::At(point) => {
                format!("{y} = {} ~ {}", name(point), point.to_decimal(SHOWN_DIGITS)?)
            }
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
    for point in &named {
        let (exact, decimal) =
            (written(session, point, parameter)?, point.to_decimal(SHOWN_DIGITS)?);
        text += &format!("{} = {exact} ~ {decimal}\n", name(point));
    }
    Ok(text)
}

/// Whether a point's size can be read off its exact form.
fn is_plain(point: &RealAlgebraic) -> bool {
    point.as_rational().is_some_and(|value| *value.denom() <= PLAIN_DENOMINATOR)
}

fn written(session: &Session, point: &RealAlgebraic, parameter: Var) -> Result<String> {
    if let Some(value) = point.as_rational() {
        return Ok(value.to_string());
    }
    let [polynomial, y, rank] =
        session.real_root_arguments(point, parameter)?.map(|argument| session.linear(&argument));
    let mut polynomial = polynomial?;
    if polynomial.len() > LONGEST_POLYNOMIAL {
        let degree = point.polynomial().degree().unwrap_or(0);
        polynomial = format!("<degree {degree}, shown by `off nat`>");
    }
    Ok(format!("real_root({polynomial},{},{})", y?, rank?))
}
