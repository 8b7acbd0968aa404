//! Pictures as SVG files.

mod canvas;
mod roots;
mod stability;

use std::path::Path;

use marden_poly::{Poly, Univariate, Var};
use marden_roots::parameters::root_count_table;
use marden_roots::{Complex, Counts, Polynomial};
use rug::Rational;
use rug::ops::Pow;

use self::stability::Range;
use super::region::Named;
use crate::Session;
use crate::builtins::Builtin;
use crate::error::{Error, Result, bail};
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: "plot_roots(p, x, file[, region])",
        summary: "Draws the roots of p and the region in an SVG file.",
        example: "plot_roots(x^5 - 8*x^3 + x^2 - 9*x + 1, x, \"roots.svg\");",
        run: |session, arguments| {
            let (path, region) =
                (Path::new(session.text(&arguments[2])?), session.region(arguments.get(3))?);
            let (polynomial, _) = session.numeric_arguments(arguments)?;
            let counts = marden_roots::count(&polynomial, &region.region)?;
            let title = session.title(&arguments[0], polynomial.degree())?;
            session.plot_roots(&polynomial, &region, counts, &title, path)?;
            Ok(Value::Nothing)
        },
    },
    Builtin {
        signature: "plot_stability(p, x, {a, from, to}, {b, from, to}, file[, region])",
        summary: "Draws the plane of the parameters a and b in an SVG file, coloured by the number of roots of p inside the region.",
        example: "plot_stability(x^2 + a*x + b, x, {a, -3, 3}, {b, -2, 2}, \"triangle.svg\");",
        run: plot_stability,
    },
];

/// The longest formula that fits a title.
const TITLE_LENGTH: usize = 60;

/// Refuses a name that promises another format.
fn check_name(path: &Path) -> Result<()> {
    let is_other = |extension: &std::ffi::OsStr| {
        ["png", "pdf", "jpg", "jpeg", "gif", "eps", "red"]
            .iter()
            .any(|other| extension.eq_ignore_ascii_case(other))
    };
    if path.extension().is_some_and(is_other) {
        return Err(Error::new(format!(
            "a plot is written as SVG, so it cannot be called {}",
            path.display()
        ))
        .with_help("end the name in .svg"));
    }
    Ok(())
}

impl Session {
    /// The polynomial as it is written, or its degree if that is too long.
    pub(super) fn title(&self, polynomial: &Value, degree: usize) -> Result<String> {
        let is_short = polynomial
            .as_fraction()
            .is_none_or(|fraction| fraction.numerator().len() < TITLE_LENGTH);
        let formula = is_short
            .then(|| self.linear(polynomial))
            .transpose()?
            .filter(|formula| formula.len() <= TITLE_LENGTH);
        Ok(formula.unwrap_or_else(|| format!("a polynomial of degree {degree}")))
    }

    pub(super) fn plot_roots(
        &mut self,
        polynomial: &Polynomial,
        region: &Named,
        counts: Counts,
        title: &str,
        path: &Path,
    ) -> Result<()> {
        check_name(path)?;
        let picture = roots::picture(
            polynomial,
            &region.region,
            counts,
            &format!("Roots of {title}"),
            &region.name,
        )?;
        self.write_file(path, picture.as_bytes())
    }
}

fn range(session: &mut Session, value: &Value) -> Result<(Var, Range)> {
    let (Value::List(_), &[name, from, to]) = (value, &value.elements()[..]) else {
        return Err(session.mismatch(value, "a range {parameter, from, to}"));
    };
    let mut end = |end: &Value| -> Result<Rational> {
        if end.is_number() || !session.is_real_constant(end)? {
            return Ok(session.rational(end)?.into_owned());
        }
        session.approximate(&*session.scalar(end)?, 40)
    };
    let (from, to) = (end(from)?, end(to)?);
    if from >= to {
        bail!("the range {} is empty: its start must be below its end", session.quoted(value));
    }
    let (width, size) = (to.to_f64() - from.to_f64(), from.to_f64().abs().max(to.to_f64().abs()));
    if !width.is_normal() || width < 1e-12 * size {
        bail!(
            "the range {} is too wide or too narrow to label; shift or scale the parameter",
            session.quoted(value)
        );
    }
    Ok((session.unknown(name)?, Range { name: session.linear(name)?, from, to }))
}

fn plot_stability(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let (path, region) =
        (Path::new(session.text(&arguments[4])?), session.region(arguments.get(5))?);
    check_name(path)?;
    let ((a, across), (b, up)) = (range(session, &arguments[2])?, range(session, &arguments[3])?);
    let p = session.expansion(&arguments[0], session.unknown(&arguments[1])?)?;
    session.distinct(&[p.variable, a, b])?;
    session.refuse_other_parameters(&p, &[a, b])?;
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
        root_count_table(&row, &Univariate::one(), &region.region)
    };
    let title = format!("Roots of {}", session.title(&arguments[0], p.degree())?);
    let picture = stability::picture(&[across, up], table_at, &title, &region.name)?;
    session.write_file(path, picture.as_bytes())?;
    Ok(Value::Nothing)
}
