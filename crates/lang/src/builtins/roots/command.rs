//! One count for a program's command line: of an expression, or of coefficients that it has read.

use std::path::Path;

use marden_poly::Var;
use marden_roots::{Counts, Polynomial};

use super::located::Located;
use super::region::Named;
use super::{coefficients, located, plot, region};
use crate::error::Result;
use crate::eval::Evaluator;

/// The polynomial of a [`CountRequest`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Subject<'a> {
    /// An expression of the language, in any one variable.
    Expression(&'a str),
    /// A polynomial, and what to call it in a picture.
    Polynomial(Polynomial, &'a str),
}

/// What [`count_roots`](crate::Session::count_roots) is to do. Start from [`CountRequest::new`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CountRequest<'a> {
    /// The polynomial.
    pub subject: Subject<'a>,
    /// An expression of the language that names the region.
    pub region: &'a str,
    /// Whether the user left the region out. A variable that suggests another then gets a warning.
    pub is_region_implied: bool,
    /// Whether to print the worked table.
    pub explain: bool,
    /// Where to write a picture of the roots.
    pub plot: Option<&'a Path>,
}

impl<'a> CountRequest<'a> {
    /// A plain count in the unit disk.
    pub fn new(subject: Subject<'a>) -> Self {
        Self { subject, region: "unit_disk", is_region_implied: false, explain: false, plot: None }
    }
}

/// The answer to a [`CountRequest`]. It displays as one sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CountReport {
    /// The numbers of roots.
    pub counts: Counts,
    region: String,
}

impl std::fmt::Display for CountReport {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { counts, region } = self;
        let are = |count: usize| format!("{count} {}", if count == 1 { "is" } else { "are" });
        match (counts.degree(), counts.is_stable()) {
            (0, _) => write!(out, "The polynomial is a constant, so it has no roots."),
            (1, true) => write!(out, "The root is inside {region}: stable."),
            (2, true) => write!(out, "Both roots are inside {region}: stable."),
            (degree, true) => write!(out, "All {degree} roots are inside {region}: stable."),
            (1, false) if counts.on == 1 => {
                write!(out, "The root is on the boundary of {region}: not stable.")
            }
            (1, false) => write!(out, "The root is outside {region}: not stable."),
            (degree, false) => write!(
                out,
                "Of the {degree} roots, {} inside {region}, {} on its boundary and {} outside: not stable.",
                are(counts.inside),
                are(counts.on),
                are(counts.outside)
            ),
        }
    }
}

pub(crate) fn count_roots(
    evaluator: &mut Evaluator,
    request: CountRequest<'_>,
) -> Result<CountReport> {
    let region = evaluator.evaluate("the region", request.region)?;
    let region = region::region(evaluator, Some(&region))?;
    let (value, variable, title) = match request.subject {
        Subject::Polynomial(polynomial, name) if !region.has_chart() => {
            let (polynomial, variable) =
                (Located::Rational(polynomial), coefficients::variable_or_x(evaluator, None)?);
            return report_on(
                evaluator,
                [&polynomial; 2],
                variable,
                name,
                region,
                request.explain,
                request.plot,
            );
        }
        Subject::Polynomial(polynomial, name) => {
            let variable = coefficients::variable_or_x(evaluator, None)?;
            (
                coefficients::assemble_numbers(evaluator, polynomial.coefficients(), variable)?,
                variable,
                Some(name.to_owned()),
            )
        }
        Subject::Expression(text) => {
            let value = evaluator.evaluate("the polynomial", text)?;
            let variable = coefficients::variable_of(evaluator, &value, None)?;
            evaluator.review_input(std::slice::from_ref(&value))?;
            if request.is_region_implied {
                evaluator.warn_of_default_region(variable);
            }
            (value, variable, None)
        }
    };
    let polynomial = located::located(evaluator, &value, variable)?;
    let charted = region::charted(evaluator, &value, variable, &region)?;
    let charted =
        region.has_chart().then(|| located::located(evaluator, &charted, variable)).transpose()?;
    let title = title.map_or_else(|| plot::title(evaluator, &value, polynomial.degree()), Ok)?;
    report_on(
        evaluator,
        [&polynomial, charted.as_ref().unwrap_or(&polynomial)],
        variable,
        &title,
        region,
        request.explain,
        request.plot,
    )
}

/// Takes the polynomial as it is, and in the region's coordinate.
fn report_on(
    evaluator: &mut Evaluator,
    [polynomial, charted]: [&Located; 2],
    variable: Var,
    title: &str,
    region: Named,
    explain: bool,
    plot: Option<&Path>,
) -> Result<CountReport> {
    let counts = located::count_in(evaluator, charted, &region.region)?;
    if let Some(path) = plot {
        plot::plot_roots(evaluator, polynomial, &region, counts, title, path)?;
    }
    if explain {
        super::explain::explain_in_region(evaluator, charted, variable, &region)?;
    }
    Ok(CountReport { counts, region: region.name })
}
