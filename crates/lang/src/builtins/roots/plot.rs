//! Pictures as SVG files.

use std::path::Path;

use marden_plot::{Range, Row};
use marden_poly::{Poly, RationalFunction, Univariate, Var, parallel};
use marden_roots::parameters::{Span, root_count_table};
use marden_roots::system::Family;
use marden_roots::{Area, Complex, Region, Verdict};
use rug::Rational;
use rug::ops::Pow;

use super::located::Located;
use super::region::Named;
use super::{coefficients, located, region, system, table};
use crate::algebra::SPARE_VARIABLES;
use crate::builtins::{Builtin, signature};
use crate::error::{Error, Result, bail, fault};
use crate::eval::Evaluator;
use crate::host::Picture;
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(plot_roots(p: System, x, file)[region]),
        summary: "Draws the roots of p and the region in an SVG file.",
        example: "plot_roots(x^5 - 8*x^3 + x^2 - 9*x + 1, x, \"roots.svg\");",
        run: |evaluator, arguments| {
            let variable = coefficients::unknown(evaluator, &arguments[1])?;
            let (path, region) = (
                Path::new(evaluator.text(&arguments[2])?),
                region::region_for(evaluator, variable, arguments.get(3))?,
            );
            let polynomial = located::located_in(evaluator, &arguments[0], variable, &region.area)?;
            let verdict = system::verdict(evaluator, &arguments[0], variable, &region.area)?;
            let title =
                format!("Roots of {}", title(evaluator, &arguments[0], polynomial.degree())?);
            plot_roots(evaluator, &polynomial, &region, verdict, &title, path)?;
            Ok(Value::Nothing)
        },
    },
    Builtin {
        signature: signature!(plot_stability(p: System, x, "{a, from, to}", "{b, from, to}", file)[region]),
        summary: "Draws the plane of the parameters a and b in an SVG file, coloured by the number of roots of p inside the region.",
        example: "plot_stability(x^2 + a*x + b, x, {a, -3, 3}, {b, -2, 2}, \"triangle.svg\");",
        run: plot_stability,
    },
    Builtin {
        signature: signature!(plot_locus(p: System, x, "{k, from, to}", file)[region]),
        summary: "Draws the paths of the roots of p as k runs through the range, in an SVG file. The exact crossings of the region's boundary are marked.",
        example: "plot_locus(closed_loop(k/(s*(s + 1)*(s + 2))), s, {k, 0, 20}, \"locus.svg\", left_half_plane);",
        run: super::locus::plot_locus,
    },
];

/// Finding all the roots is quadratic in the degree, and takes about a minute at this one.
const MOST_ROOTS: usize = 30_000;

/// A picture is drawn in doubles.
pub(in crate::builtins) const DRAWN_DIGITS: u32 = 15;

/// The longest formula that fits a title.
pub(in crate::builtins) const TITLE_LENGTH: usize = 60;

/// Refuses a name that promises another format.
pub(in crate::builtins) fn check_name(path: &Path) -> Result<()> {
    let is_other = |extension: &std::ffi::OsStr| {
        ["png", "pdf", "jpg", "jpeg", "gif", "eps", "red"]
            .iter()
            .any(|other| extension.eq_ignore_ascii_case(other))
    };
    if path.extension().is_some_and(is_other) {
        return Err(fault!(
            Argument,
            "a plot is written as SVG, so it cannot be called {}",
            path.display()
        )
        .with_help("end the name in .svg"));
    }
    Ok(())
}

/// The polynomial as it is written, or its degree if that is too long.
pub(super) fn title(evaluator: &Evaluator, polynomial: &Value, degree: usize) -> Result<String> {
    if let Value::Matrix(_) = polynomial {
        return Ok(format!("a matrix of order {degree}"));
    }
    let is_short =
        polynomial.as_fraction().is_none_or(|fraction| fraction.numerator().len() < TITLE_LENGTH);
    let formula = is_short
        .then(|| evaluator.linear(polynomial))
        .transpose()?
        .filter(|formula| formula.len() <= TITLE_LENGTH);
    Ok(formula.unwrap_or_else(|| format!("a polynomial of degree {degree}")))
}

pub(super) fn plot_roots(
    evaluator: &mut Evaluator,
    polynomial: &Located,
    region: &Named,
    verdict: Verdict,
    title: &str,
    path: &Path,
) -> Result<()> {
    check_name(path)?;
    if polynomial.degree() > MOST_ROOTS {
        bail!(
            Limit,
            "the degree {} is past the limit of {MOST_ROOTS} for a picture of the roots",
            polynomial.degree()
        );
    }
    let (roots, shapes) = (
        located::roots(evaluator, polynomial, DRAWN_DIGITS)?,
        region::drawn_shapes(evaluator, region)?,
    );
    let picture = marden_plot::roots(&roots, &shapes, verdict, title, &region.name)?;
    evaluator.draw(&Picture { path, svg: &picture })
}

pub(in crate::builtins) fn range(evaluator: &mut Evaluator, value: &Value) -> Result<(Var, Range)> {
    let (Value::List(_), &[name, from, to]) = (value, &value.elements()[..]) else {
        return Err(Error::mismatch(value, "a range {parameter, from, to}"));
    };
    let end = |end: &Value| -> Result<Rational> {
        if end.is_number() || !evaluator.is_real_constant(end)? {
            return Ok(evaluator.rational(end)?.into_owned());
        }
        Ok(evaluator.approximate(end, 40)?.re)
    };
    let (from, to) = (end(from)?, end(to)?);
    if from >= to {
        bail!(
            Argument,
            "the range {} is empty: its start must be below its end",
            evaluator.quoted(value)
        );
    }
    let (width, size) = (to.to_f64() - from.to_f64(), from.to_f64().abs().max(to.to_f64().abs()));
    if !width.is_normal() || width < 1e-12 * size {
        bail!(
            Argument,
            "the range {} is too wide or too narrow to label; shift or scale the parameter",
            evaluator.quoted(value)
        );
    }
    Ok((coefficients::unknown(evaluator, name)?, Range { name: evaluator.linear(name)?, from, to }))
}

fn plot_stability(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let variable = coefficients::unknown(evaluator, &arguments[1])?;
    let (path, region) = (
        Path::new(evaluator.text(&arguments[4])?),
        region::region_for(evaluator, variable, arguments.get(5))?,
    );
    check_name(path)?;
    let ((a, across), (b, up)) =
        (range(evaluator, &arguments[2])?, range(evaluator, &arguments[3])?);
    coefficients::distinct(evaluator, &[variable, a, b])?;
    let unknowns = [variable, a, b];
    let (degree, rows) =
        match table::with_only_rationals(evaluator, &arguments[0], &unknowns, &region)? {
            Some((family, region)) => (
                family.numerator().degree(variable),
                rational_rows(evaluator, &family, unknowns, &up.rows(), region)?,
            ),
            None => {
                let family = system::family(evaluator, &arguments[0], &unknowns, &region.area)?;
                (
                    family.characteristic().numerator().degree(located::X),
                    general_rows(evaluator, &family, &up.rows(), &region.area)?,
                )
            }
        };
    let title = format!("Roots of {}", title(evaluator, &arguments[0], degree as usize)?);
    let picture = marden_plot::stability(&[across, up], &rows, &title, &region.name);
    evaluator.draw(&Picture { path, svg: &picture })?;
    Ok(Value::Nothing)
}

/// An exact table in `a` for each of the `values` of `b`.
fn rational_rows(
    evaluator: &Evaluator,
    family: &RationalFunction,
    [x, a, b]: [Var; 3],
    values: &[Rational],
    region: &Region,
) -> Result<Vec<Row>> {
    let p = coefficients::expanded(evaluator, family, x)?;
    // Each part, as polynomials in `a` for the powers of `b`.
    let by_powers = |part: &Poly| {
        part.dense_coefficients_in(b)?
            .iter()
            .map(|c| Univariate::from_poly(c, a))
            .collect::<marden_poly::Result<Vec<_>>>()
    };
    let family = p
        .coefficients
        .iter()
        .map(|c| c.try_map(by_powers))
        .collect::<marden_poly::Result<Vec<_>>>()?;
    let length = family.iter().map(|c| c.re.len().max(c.im.len())).max().unwrap_or(0);
    let table_at = |value: &Rational| {
        // All are multiplied by one power of the denominator. Poles are curves, which have no width.
        let weight = |k: usize| {
            value.numer().clone().pow(k as u32) * value.denom().clone().pow((length - k) as u32)
        };
        let at = |part: &Vec<Univariate>| {
            part.iter()
                .enumerate()
                .fold(Univariate::zero(), |sum, (k, c)| &sum + &c.scale(&weight(k)))
        };
        let row: Vec<Complex<Univariate>> = family.iter().map(|c| c.map(at)).collect();
        let table = root_count_table(&row, &Univariate::one(), region)?;
        let mut drawn = Row::default();
        for row in table.rows() {
            match row.span {
                Span::At(point) => drawn.points.push(point.to_decimal(DRAWN_DIGITS)?.to_rational()),
                Span::Between(..) => drawn.verdicts.push(row.counts.map(Verdict::from)),
            }
        }
        Ok::<_, marden_roots::Error>(drawn)
    };
    Ok(parallel::map(values, table_at)?)
}

/// The same for any system and any region.
fn general_rows(
    evaluator: &Evaluator,
    family: &Family,
    values: &[Rational],
    area: &Area,
) -> Result<Vec<Row>> {
    let ([_, a, b], constants) = (SPARE_VARIABLES, evaluator.defined_constants().clone());
    let table_at = |value: &Rational| {
        let mut constants = constants.clone();
        let table = match family
            .at(b, &value.clone().into())
            .and_then(|row| row.table(a, area, &mut constants))
        {
            Err(marden_roots::Error::Arithmetic(marden_poly::Error::DivisionByZero)) => {
                return Ok(Row { points: Vec::new(), verdicts: vec![None] });
            }
            table => table?,
        };
        let near = |point| constants.to_decimal(point, DRAWN_DIGITS).map(|near| near.to_rational());
        let points = table.points.iter().map(near).collect::<marden_roots::Result<_>>()?;
        Ok::<_, marden_roots::Error>(Row {
            points,
            verdicts: table.values.into_iter().step_by(2).collect(),
        })
    };
    Ok(parallel::map(values, table_at)?)
}
