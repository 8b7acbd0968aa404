//! Values as plain data, for programs that use a session.

use marden_poly::{RationalFunction, Var, limit};
use rug::Rational;

use crate::error::Result;
use crate::print::Printer;
use crate::value::{Value, kernels_of};

/// A value of the language that no longer depends on its session.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Datum {
    /// What a statement without a value gives, and a predicate that does not hold.
    Nothing,
    /// What a predicate gives when it holds.
    True,
    /// A rational number.
    Number(Rational),
    /// Any other scalar.
    Expression(Expression),
    /// A list.
    List(Vec<Datum>),
    /// The left and right sides of an equation.
    Equation(Box<[Datum; 2]>),
    /// The rows of a matrix.
    Matrix(Vec<Vec<Datum>>),
    /// A string.
    Text(String),
    /// A rule, as it is written.
    Rule(String),
    /// A condition, as it is written.
    Condition(String),
}

/// A rational function of kernels: of names, and of what is no simpler, such as `sqrt(2)` or `f(x)`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expression {
    /// Its variable `Var(k)` stands for `kernels[k]`.
    pub fraction: RationalFunction,
    /// Each kernel as it is typed, in the order in which they are written.
    pub kernels: Vec<String>,
}

impl Datum {
    pub(crate) fn new(value: &Value, printer: Printer) -> Result<Datum> {
        limit::poll()?;
        let all = |values: Vec<&Value>| {
            values.into_iter().map(|value| Datum::new(value, printer)).collect::<Result<_>>()
        };
        Ok(match value {
            Value::Nothing => Datum::Nothing,
            Value::True => Datum::True,
            Value::Int(word) => Datum::Number((*word).into()),
            Value::Number(number) => Datum::Number(number.value.clone()),
            Value::Fraction(fraction) => {
                Datum::Expression(Expression::new(&fraction.value, printer)?)
            }
            Value::List(_) => Datum::List(all(value.elements())?),
            Value::Equation(sides) => Datum::Equation(Box::new([
                Datum::new(&sides.left, printer)?,
                Datum::new(&sides.right, printer)?,
            ])),
            Value::Matrix(matrix) => Datum::Matrix(
                matrix.rows().map(|row| all(row.iter().collect())).collect::<Result<_>>()?,
            ),
            Value::Text(text) => Datum::Text(text.to_string()),
            Value::Condition(_) => Datum::Condition(printer.linear(value)?),
            Value::Rule(_) => Datum::Rule(printer.linear(value)?),
        })
    }
}

impl Expression {
    fn new(fraction: &RationalFunction, printer: Printer) -> Result<Expression> {
        let ranking = printer.algebra.in_order(kernels_of(fraction))?;
        let typed = |&kernel: &Var| printer.linear(&printer.algebra.kernel_value(kernel));
        Ok(Expression {
            fraction: fraction.rename(|kernel| Var(ranking.rank(kernel) as u32))?,
            kernels: ranking.kernels.iter().map(typed).collect::<Result<_>>()?,
        })
    }
}
