//! Reads a rational function, by recursive descent.

use rug::Integer;

use crate::{Error, Int, Poly, RationalFunction, Var};

/// The deepest nesting of brackets, which keeps the recursion within a small stack.
const MAX_DEPTH: u32 = 200;

/// Why a text is not a polynomial or a rational function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseError {
    /// Something else stands where this should.
    #[error("expected {expected} at byte {offset}")]
    #[non_exhaustive]
    Syntax {
        /// What should stand there.
        expected: &'static str,
        /// The place, from 0.
        offset: usize,
    },
    /// A polynomial with integer coefficients was wanted.
    #[error("the expression has a denominator")]
    Denominator,
    /// It divides by zero, or passes a limit.
    #[error(transparent)]
    Arithmetic(#[from] Error),
}

type Result<T> = std::result::Result<T, ParseError>;

pub(super) fn fraction(
    text: &str,
    variable: &mut dyn FnMut(&str) -> Option<Var>,
) -> Result<RationalFunction> {
    let mut parser = Parser { rest: text.trim_start(), length: text.len(), variable };
    let value = parser.sum(0)?;
    if parser.rest.is_empty() { Ok(value) } else { Err(parser.expected("an operator")) }
}

pub(super) fn whole(fraction: RationalFunction) -> Result<Poly> {
    if fraction.denominator().is_one() {
        Ok(fraction.into_parts().0)
    } else {
        Err(ParseError::Denominator)
    }
}

struct Parser<'a> {
    /// It never starts with a space.
    rest: &'a str,
    length: usize,
    variable: &'a mut dyn FnMut(&str) -> Option<Var>,
}

impl<'a> Parser<'a> {
    fn expected(&self, expected: &'static str) -> ParseError {
        ParseError::Syntax { expected, offset: self.length - self.rest.len() }
    }

    fn take(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn run_of(&self, belongs: fn(char) -> bool) -> &'a str {
        &self.rest[..self.rest.find(|next| !belongs(next)).unwrap_or(self.rest.len())]
    }

    fn sum(&mut self, depth: u32) -> Result<RationalFunction> {
        let mut terms = vec![self.product(depth)?];
        while self.rest.starts_with(['+', '-']) {
            terms.push(self.product(depth)?);
        }
        Ok(RationalFunction::sum(terms)?)
    }

    fn product(&mut self, depth: u32) -> Result<RationalFunction> {
        let mut product = self.signed_power(depth)?;
        loop {
            product = if self.take("*") {
                product.mul(&self.signed_power(depth)?)?
            } else if self.take("/") {
                product.div(&self.signed_power(depth)?)?
            } else {
                return Ok(product);
            };
        }
    }

    fn is_negated(&mut self) -> bool {
        let mut is_negated = false;
        while self.rest.starts_with(['+', '-']) {
            is_negated ^= !self.take("+") && self.take("-");
        }
        is_negated
    }

    fn signed_power(&mut self, depth: u32) -> Result<RationalFunction> {
        let (is_negated, mut power) = (self.is_negated(), self.atom(depth)?);
        if self.take("^") || self.take("**") {
            let (sign, digits) =
                (if self.is_negated() { -1 } else { 1 }, self.run_of(|next| next.is_ascii_digit()));
            if digits.is_empty() {
                return Err(self.expected("an integer exponent"));
            }
            power = power.pow(sign * digits.parse::<i64>().map_err(|_| Error::ExponentLimit)?)?;
            self.take(digits);
        }
        Ok(if is_negated { -power } else { power })
    }

    fn atom(&mut self, depth: u32) -> Result<RationalFunction> {
        if depth > MAX_DEPTH {
            return Err(self.expected("fewer nested brackets"));
        }
        if self.take("(") {
            let inner = self.sum(depth + 1)?;
            return if self.take(")") { Ok(inner) } else { Err(self.expected("`)`")) };
        }
        if self.rest.starts_with(char::is_alphabetic) {
            let name = self.run_of(|next| next.is_alphanumeric() || next == '_');
            let variable = (self.variable)(name).ok_or(self.expected("a variable such as `x0`"))?;
            self.take(name);
            return Ok(Poly::variable(variable).into());
        }
        let number = self.run_of(|next| next.is_ascii_digit() || next == '.');
        let (whole, decimals) = number.split_once('.').unwrap_or((number, ""));
        let digits: Integer = format!("{whole}{decimals}")
            .parse()
            .map_err(|_| self.expected("a number, a name or `(`"))?;
        self.take(number);
        Ok(RationalFunction::new(
            Poly::constant(digits),
            Poly::constant(Int::from(10).pow(decimals.len() as u32)?),
        )?)
    }
}
