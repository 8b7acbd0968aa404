//! One count for a program's command line: of an expression, or of coefficients that it has read.

use std::path::Path;

use marden_poly::Var;
use marden_roots::{Counts, Polynomial};

use super::located::Located;
use super::region::Named;
use crate::error::Result;
use crate::{Diagnostic, Session};

/// The polynomial of a [`CountRequest`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Subject<'a> {
    /// An expression of the language, in any one variable.
    Expression(&'a str),
    /// A polynomial, and what to call it in a picture.
    Polynomial(Polynomial, &'a str),
}

/// What [`Session::count_roots`] is to do. Start from [`CountRequest::new`] and set fields.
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

impl Session {
    /// Counts the roots of a polynomial in a region, as `marden count` does. The worked table and
    /// the picture go to the host.
    pub fn count_roots(
        &mut self,
        request: CountRequest<'_>,
    ) -> Result<CountReport, Box<Diagnostic>> {
        self.answer(request).map_err(|error| self.diagnostic(error).into())
    }

    fn answer(&mut self, request: CountRequest<'_>) -> Result<CountReport> {
        let region = self.evaluate("the region", request.region)?;
        let region = self.region(Some(&region))?;
        let (value, variable, title) = match request.subject {
            Subject::Polynomial(polynomial, name) if !region.has_chart() => {
                let (polynomial, variable) =
                    (Located::Rational(polynomial), self.variable_or_x(None)?);
                return self.report_on(
                    [&polynomial; 2],
                    variable,
                    name,
                    region,
                    request.explain,
                    request.plot,
                );
            }
            Subject::Polynomial(polynomial, name) => {
                let variable = self.variable_or_x(None)?;
                (
                    self.assemble_numbers(polynomial.coefficients(), variable)?,
                    variable,
                    Some(name.to_owned()),
                )
            }
            Subject::Expression(text) => {
                let value = self.evaluate("the polynomial", text)?;
                let variable = self.variable_of(&value, None)?;
                self.review_input(std::slice::from_ref(&value))?;
                if request.is_region_implied {
                    self.warn_of_default_region(variable);
                }
                (value, variable, None)
            }
        };
        let polynomial = self.located(&value, variable)?;
        let charted = self.charted(&value, variable, &region)?;
        let charted = region.has_chart().then(|| self.located(&charted, variable)).transpose()?;
        let title = title.map_or_else(|| self.title(&value, polynomial.degree()), Ok)?;
        self.report_on(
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
        &mut self,
        [polynomial, charted]: [&Located; 2],
        variable: Var,
        title: &str,
        region: Named,
        explain: bool,
        plot: Option<&Path>,
    ) -> Result<CountReport> {
        let counts = self.count_in(charted, &region.region)?;
        if let Some(path) = plot {
            self.plot_roots(polynomial, &region, counts, title, path)?;
        }
        if explain {
            super::explain::explain_in_region(self, charted, variable, &region)?;
        }
        Ok(CountReport { counts, region: region.name })
    }
}
