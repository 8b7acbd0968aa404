//! Names for variables, with which polynomials are read and written.

mod parse;

use std::fmt;
use std::str::FromStr;

pub use parse::ParseError;

use crate::{Poly, RationalFunction, Var};

/// The names of `Var(0)`, `Var(1)` and so on. Reading a new name adds it.
///
/// Text has integers, decimals, names, brackets, `+`, `-`, `*`, `/`, and `^` or `**` before an integer.
///
/// ```
/// use marden_poly::Names;
///
/// let mut names = Names::new();
/// let square = names.poly("(gain - 2*s)^2")?;
/// assert_eq!(names.display(&square).to_string(), "gain^2 - 4*gain*s + 4*s^2");
/// assert_eq!(square.degree(names.variable("s")), 2);
/// # Ok::<(), marden_poly::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names(Vec<String>);

impl Names {
    /// No names.
    pub fn new() -> Self {
        Self::default()
    }

    /// The variable of a name, which is the next free one if the name is new.
    pub fn variable(&mut self, name: &str) -> Var {
        let known = self.0.iter().position(|known| known == name);
        Var(known.unwrap_or_else(|| {
            self.0.push(name.to_owned());
            self.0.len() - 1
        }) as u32)
    }

    /// The name of a variable, if it has one.
    pub fn name(&self, variable: Var) -> Option<&str> {
        self.0.get(variable.0 as usize).map(String::as_str)
    }

    /// Reads a rational function.
    pub fn fraction(&mut self, text: &str) -> Result<RationalFunction, ParseError> {
        parse::fraction(text, &mut |name| Some(self.variable(name)))
    }

    /// Reads a polynomial with integer coefficients.
    pub fn poly(&mut self, text: &str) -> Result<Poly, ParseError> {
        parse::whole(self.fraction(text)?)
    }

    /// Writes a polynomial so that it reads back. `Var(3)` is `x3` if it has no name.
    pub fn display<'a>(&'a self, poly: &'a Poly) -> impl fmt::Display + 'a {
        Named(self, poly)
    }
}

impl<S: AsRef<str>> FromIterator<S> for Names {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let mut all = Self::new();
        names.into_iter().for_each(|name| _ = all.variable(name.as_ref()));
        all
    }
}

struct Named<'a>(&'a Names, &'a Poly);

impl fmt::Display for Named<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(names, poly) = self;
        if poly.is_zero() {
            return out.write_str("0");
        }
        for (index, term) in poly.terms().enumerate() {
            out.write_str(match (index, term.coefficient().is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            let power = |(variable, exponent): (Var, u32)| {
                let name =
                    names.name(variable).map_or_else(|| format!("x{}", variable.0), str::to_owned);
                if exponent == 1 { name } else { format!("{name}^{exponent}") }
            };
            let (mut factors, size) =
                (term.powers().map(power).collect::<Vec<_>>(), term.coefficient().abs());
            if factors.is_empty() || !size.is_one() {
                factors.insert(0, size.to_string());
            }
            out.write_str(&factors.join("*"))?;
        }
        Ok(())
    }
}

/// Reads what `Display` writes: the variables are `x0`, `x1` and so on.
impl FromStr for RationalFunction {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        parse::fraction(text, &mut |name| name.strip_prefix('x')?.parse().ok().map(Var))
    }
}

/// Reads what `Display` writes: the variables are `x0`, `x1` and so on.
impl FromStr for Poly {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        parse::whole(text.parse()?)
    }
}
