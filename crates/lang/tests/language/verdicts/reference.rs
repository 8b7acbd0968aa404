//! Expressions, and their values in complex floats of 200 digits.

use std::cmp::Ordering;
use std::fmt;

use rug::Float;
use rug::float::Constant;

const BITS: u32 = 670;

/// A part below 2 to this power is the noise of a true zero.
const NOISE: i32 = -500;

/// Larger values would leave too few digits.
const LARGEST: i32 = 40;

#[derive(Clone, Debug)]
pub enum Expression {
    Fraction(i32, i32),
    Name(&'static str),
    Binary(char, Box<[Expression; 2]>),
    Call(&'static str, Box<Expression>),
}

impl fmt::Display for Expression {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Expression::Fraction(above, below) => write!(out, "({above}/{below})"),
            Expression::Name(name) => write!(out, "{name}"),
            Expression::Binary(operator, sides) => {
                write!(out, "({} {operator} {})", sides[0], sides[1])
            }
            Expression::Call(name, argument) => write!(out, "{name}({argument})"),
        }
    }
}

impl Expression {
    pub fn with(self, operator: char, other: Expression) -> Expression {
        Expression::Binary(operator, Box::new([self, other]))
    }

    pub fn under(self, function: &'static str) -> Expression {
        Expression::Call(function, Box::new(self))
    }

    /// `None` at a pole, or if the value is too large to trust.
    pub fn value(&self, names: &[(&str, Number)]) -> Option<Number> {
        let value = match self {
            Expression::Fraction(above, below) => Number::real(float(*above) / *below),
            Expression::Name("pi") => Number::real(Float::with_val(BITS, Constant::Pi)),
            Expression::Name("e") => Number::real(float(1).exp()),
            Expression::Name("i") => Number::i(),
            Expression::Name(name) => names.iter().find(|known| known.0 == *name)?.1.clone(),
            Expression::Call(name, argument) => argument.value(names)?.function(name)?,
            Expression::Binary(operator, sides) => {
                let (a, b) = (sides[0].value(names)?, sides[1].value(names)?);
                match (operator, &sides[1]) {
                    ('+', _) => a.plus(&b),
                    ('-', _) => a.plus(&b.scaled(-1, 1)),
                    ('*', _) => a.times(&b),
                    ('/', _) => a.times(&b.power(-1, 1)?),
                    (_, &Expression::Fraction(above, below)) => a.power(above, below)?,
                    _ => unreachable!("an exponent is a fraction"),
                }
            }
        };
        let is_modest = |part: &Float| part.is_finite() && part.get_exp() < Some(LARGEST);
        (is_modest(&value.re) && is_modest(&value.im)).then_some(value)
    }
}

fn float(value: i32) -> Float {
    Float::with_val(BITS, value)
}

#[derive(Clone)]
pub struct Number {
    re: Float,
    im: Float,
}

impl Number {
    fn new(re: Float, im: Float) -> Number {
        let clean = |part: Float| {
            if part.is_finite() && part.get_exp() < Some(NOISE) { float(0) } else { part }
        };
        Number { re: clean(re), im: clean(im) }
    }

    fn real(re: Float) -> Number {
        Number::new(re, float(0))
    }

    fn i() -> Number {
        Number::new(float(0), float(1))
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn sign(&self) -> Option<Ordering> {
        self.re.cmp0().filter(|_| self.im.is_zero())
    }

    pub fn decimals(&self) -> (String, String) {
        (format!("{:.60e}", self.re), format!("{:.60e}", self.im))
    }

    fn plus(&self, other: &Number) -> Number {
        Number::new(self.re.clone() + &other.re, self.im.clone() + &other.im)
    }

    fn times(&self, other: &Number) -> Number {
        Number::new(
            self.re.clone() * &other.re - self.im.clone() * &other.im,
            self.re.clone() * &other.im + self.im.clone() * &other.re,
        )
    }

    fn scaled(&self, above: i32, below: i32) -> Number {
        self.times(&Number::real(float(above) / below))
    }

    fn exp(&self) -> Option<Number> {
        let size = Some(self.re.clone().exp()).filter(|size| size.get_exp() > Some(NOISE / 2))?;
        Some(Number::new(self.im.clone().cos() * &size, self.im.clone().sin() * size))
    }

    fn log(&self) -> Option<Number> {
        (!self.is_zero()).then(|| {
            Number::new(self.re.clone().hypot(&self.im).ln(), self.im.clone().atan2(&self.re))
        })
    }

    /// An odd root of a negative number is real, and any other is the principal one.
    fn power(&self, above: i32, below: i32) -> Option<Number> {
        match self.sign() {
            Some(Ordering::Equal) => (above > 0).then(|| self.clone()),
            Some(Ordering::Less) if below % 2 == 1 => Some(
                self.scaled(-1, 1)
                    .power(above, below)?
                    .scaled(if above % 2 == 0 { 1 } else { -1 }, 1),
            ),
            _ => self.log()?.scaled(above, below).exp(),
        }
    }

    fn function(&self, name: &str) -> Option<Number> {
        let (one, i) = (Number::real(float(1)), Number::i());
        let (turned, minus_i) = (self.times(&i), i.scaled(-1, 1));
        Some(match name {
            "sqrt" => self.power(1, 2)?,
            "exp" => self.exp()?,
            "log" => self.log()?,
            "abs" => Number::real(self.re.clone().hypot(&self.im)),
            "cosh" => self.exp()?.plus(&self.scaled(-1, 1).exp()?).scaled(1, 2),
            "cos" => turned.function("cosh")?,
            "sin" => turned
                .exp()?
                .plus(&turned.scaled(-1, 1).exp()?.scaled(-1, 1))
                .times(&minus_i)
                .scaled(1, 2),
            "asin" => {
                turned.plus(&one.plus(&turned.times(&turned)).power(1, 2)?).log()?.times(&minus_i)
            }
            "atan" => {
                let difference = one
                    .plus(&turned)
                    .log()?
                    .plus(&one.plus(&turned.scaled(-1, 1)).log()?.scaled(-1, 1));
                difference.times(&minus_i).scaled(1, 2)
            }
            _ => unreachable!("{name} is not drawn"),
        })
    }
}
