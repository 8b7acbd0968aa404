//! The worked tables of the three methods, in the order and the notation of Gleyse's thesis, and
//! those of Routh and Jury.

mod circular;
mod marden_cohn;
mod schelin;
mod textbook;

use std::fmt::Display;

use marden_poly::Var;
use marden_roots::methods::{DiskCounts, Normalized, Scaling};
use marden_roots::{Complex, Region};
use rug::Rational;

use super::located::{Located, X};
use super::region::Named;
use super::{coefficients, located, region};
use crate::algebra::ConstantValues;
use crate::error::{Error, Result, fault};
use crate::eval::Evaluator;
use crate::value::Value;

/// A number with more digits is shown by its two ends. The thesis's own all fit.
const LONGEST_NUMBER: usize = 2500;

/// The exact iterates of this degree already take minutes, and fill thousands of lines.
const HIGHEST_DEGREE: usize = 1000;

fn check_degree(polynomial: &Located) -> Result<()> {
    if polynomial.degree() > HIGHEST_DEGREE {
        let message = format!(
            "the degree {} is past the limit of {HIGHEST_DEGREE} for a worked table",
            polynomial.degree()
        );
        return Err(fault!(Limit, "{message}").with_help("the count alone has no such limit"));
    }
    Ok(())
}

pub(super) fn explain(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    print_table(evaluator, arguments).map(|()| Value::Nothing)
}

fn print_table(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<()> {
    let method = arguments
        .get(2)
        .map_or(Some("marden_cohn"), |method| evaluator.as_name(method))
        .map(str::to_owned);
    let region = if method.as_deref() == Some("routh") {
        Region::left_half_plane()
    } else {
        Region::unit_disk()
    };
    let (expression, variable) = super::textbook::polynomial(evaluator, arguments, region)?;
    let mut page = Page::new(evaluator, variable);
    page.formula("p", &expression)?;
    match method.as_deref() {
        Some("routh") => {
            return textbook::routh(&mut page, &expression).and_then(|()| page.print());
        }
        Some("jury") => return textbook::jury(&mut page, &expression).and_then(|()| page.print()),
        _ => {}
    }
    let polynomial = located::located(page.evaluator, &expression, variable)?;
    check_degree(&polynomial)?;
    let denominator = coefficients::expansion(page.evaluator, &expression, variable)?.denominator;
    let scale = Rational::from((1, denominator.leading_coefficient().to_integer()));
    match method.as_deref() {
        Some("marden_cohn") => marden_cohn::write(&mut page, &polynomial)?,
        Some("circular") => {
            let polynomial =
                located::rational_only(polynomial, "the circular transformation's table")?;
            circular::write(&mut page, &polynomial)?
        }
        Some("sturm_schelin") => {
            let polynomial = located::rational_only(polynomial, "Schelin's table")?;
            schelin::write(&mut page, &polynomial, &scale)?
        }
        _ => {
            return Err(Error::mismatch(
                &arguments[2],
                "the method `marden_cohn`, `circular`, `sturm_schelin`, `routh` or `jury`",
            ));
        }
    }
    page.print()
}

/// Prints the table of Marden and Cohn's method for a count in each face of a region.
pub(super) fn explain_in_region(
    evaluator: &mut Evaluator,
    polynomial: &Value,
    variable: Var,
    region: &Named,
) -> Result<()> {
    let faces = region.area.faces();
    for (k, face) in faces.iter().enumerate() {
        let charted = region::charted(evaluator, polynomial, variable, face)?;
        let charted = located::located(evaluator, &charted, variable)?;
        let name = if faces.len() == 1 {
            region.name.clone()
        } else {
            format!("side {} of {}", k + 1, region.name)
        };
        let is_unit_disk = faces.len() == 1
            && face.chart.is_none()
            && face.region.shape()? == Region::unit_disk().shape()?;
        explain_in_face(
            Page::new(evaluator, variable),
            &charted,
            (!is_unit_disk).then_some((&face.region, &name)),
        )?;
    }
    Ok(())
}

/// For the unit disk, or for another region with its name.
fn explain_in_face(
    mut page: Page<'_>,
    polynomial: &Located,
    other: Option<(&Region, &str)>,
) -> Result<()> {
    check_degree(polynomial)?;
    let Some((region, name)) = other else {
        page.located("p", polynomial)?;
        marden_cohn::write(&mut page, polynomial)?;
        return page.print();
    };
    let image = match polynomial {
        Located::Rational(polynomial) => Located::Rational(region.carry_to_unit_disk(polynomial)?),
        Located::WithConstants(poly) => Located::WithConstants(
            page.evaluator.defined_constants().carry_to_unit_disk(poly, X, region)?,
        ),
    };
    page.say(format!("A homography carries {name} to the unit disk, and the polynomial to"));
    page.located("p", &image)?;
    if image.degree() < polynomial.degree() {
        page.say(format!(
            "Roots that it sends to infinity, which are outside: {}.",
            polynomial.degree() - image.degree()
        ));
    }
    marden_cohn::write(&mut page, &image)?;
    page.print()
}

/// A table in the making.
struct Page<'a> {
    evaluator: &'a mut Evaluator,
    variable: Var,
    text: String,
}

impl<'a> Page<'a> {
    fn new(evaluator: &'a mut Evaluator, variable: Var) -> Self {
        Self { evaluator, variable, text: String::new() }
    }

    /// Starts a paragraph.
    fn say(&mut self, sentence: impl Display) {
        let gap = if self.text.is_empty() { "" } else { "\n" };
        self.text += &format!("{gap}{sentence}\n");
    }

    fn equals(&mut self, name: impl Display, value: impl Display) {
        self.text += &format!("  {name} = {}\n", with_long_numbers_cut(&value.to_string()));
    }

    fn formula(&mut self, name: impl Display, value: &Value) -> Result<()> {
        let text = self.evaluator.linear(value)?;
        self.equals(name, text);
        Ok(())
    }

    fn polynomial<T: Clone + Into<Rational>>(
        &mut self,
        name: impl Display,
        coefficients: &[Complex<T>],
    ) -> Result<()> {
        let value = coefficients::assemble_numbers(self.evaluator, coefficients, self.variable)?;
        self.formula(name, &value)
    }

    fn located(&mut self, name: &str, polynomial: &Located) -> Result<()> {
        match polynomial {
            Located::Rational(polynomial) => self.polynomial(name, polynomial.coefficients()),
            Located::WithConstants(poly) => {
                let value =
                    self.evaluator.value_of_constants(&poly.clone().into(), &[self.variable])?;
                self.formula(name, &value)
            }
        }
    }

    fn scaling(&mut self, scaling: Scaling) {
        if scaling != Scaling::Thesis {
            self.say("The thesis's unscaled numbers would be too long to read. These are the reduced ones:\neach iterate is divided by a positive number, which changes no sign.");
        }
    }

    fn normalized(&mut self, normalized: &Normalized) -> Result<()> {
        let root = |(root, multiplicity): &(Rational, usize)| match multiplicity {
            1 => root.to_string(),
            _ => format!("{root} ({multiplicity} times)"),
        };
        match normalized.rational_roots.iter().map(root).collect::<Vec<_>>().join(", ") {
            none if none.is_empty() => self.say("It has no rational root. With coprime integer coefficients it is"),
            roots => self.say(format!("Its rational roots are set aside: {roots}. With coprime integer coefficients the rest is")),
        }
        self.polynomial("pu", normalized.polynomial.coefficients())
    }

    fn counts(&mut self, all: DiskCounts, rational: Option<DiskCounts>) {
        self.say("The numbers of roots of p, with multiplicity:");
        let row = |place: &str, count: fn(&DiskCounts) -> usize| {
            vec![
                format!("  {place}"),
                count(&all).to_string(),
                rational
                    .map(|rational| format!("({} rational)", count(&rational)))
                    .unwrap_or_default(),
            ]
        };
        self.text += &super::aligned(&[
            row("in the closed unit disk", DiskCounts::closed),
            row("in the open unit disk", |counts| counts.inside),
            row("inside, with the mirror image a root too", |counts| counts.mirrored),
            row("on the unit circle", |counts| counts.on),
        ]);
    }

    fn print(self) -> Result<()> {
        self.evaluator.print_paragraph(&self.text)
    }
}

fn with_long_numbers_cut(text: &str) -> String {
    const KEPT: usize = 20;
    let cut = |piece: &str| {
        let digits = piece.trim_end_matches(|c: char| !c.is_ascii_digit());
        match digits.len() {
            length if length > LONGEST_NUMBER => {
                format!("{}...[{length} digits]...{}", &piece[..KEPT], &piece[length - KEPT..])
            }
            _ => piece.to_owned(),
        }
    };
    text.split_inclusive(|c: char| !c.is_ascii_digit()).map(cut).collect()
}
