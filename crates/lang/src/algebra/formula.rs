//! Evaluates marden's own formulas, such as a derivative or the parts of `sin(x + i*y)`.

use marden_syntax::{Comments, Expr, Infixes, Kind, Operator, Reader};
use rug::Rational;

use super::{Arithmetic, Context, Powers, Total};
use crate::error::{Result, bail};
use crate::kernel::I;
use crate::value::{Value, read_number};

/// Formulas, written in the language.
pub(crate) trait Formulas: Context {
    /// The value of a formula in `i`, `pi` and the given names.
    fn formula(&mut self, formula: &str, names: &[(&str, &Value)]) -> Result<Value> {
        match Reader::new(formula, Comments::Line).read(&Infixes::default()) {
            Some(Ok(statement)) => evaluated(self, &statement.expression, names),
            _ => bail!(Other, "`{formula}` is not a formula"),
        }
    }
}

impl<C: Context> Formulas for C {}

fn evaluated<C: Context>(
    context: &mut C,
    formula: &Expr,
    names: &[(&str, &Value)],
) -> Result<Value> {
    let operands = |context: &mut C, parts: &[Expr]| {
        parts.iter().map(|part| evaluated(context, part, names)).collect::<Result<Vec<_>>>()
    };
    match &formula.kind {
        Kind::Number(digits) => read_number(digits),
        Kind::Name(name) => Ok(match names.iter().find(|known| *known.0 == **name) {
            Some((_, value)) => (*value).clone(),
            None if &**name == "i" => context.kernel_value(I),
            None => context.name(name),
        }),
        Kind::Negate(operand) => {
            evaluated(context, operand, names).and_then(|value| context.negate(&value))
        }
        Kind::Sum(terms) => {
            let mut total = Total::default();
            operands(context, terms)?.into_iter().try_for_each(|term| total.add(context, term))?;
            total.finish(context)
        }
        Kind::Product(factors) => {
            factors.iter().try_fold(Value::Int(1), |product, factor| match &factor.kind {
                Kind::Reciprocal(divisor) => evaluated(context, divisor, names)
                    .and_then(|divisor| context.divide(&product, &divisor)),
                _ => evaluated(context, factor, names)
                    .and_then(|factor| context.multiply(&product, &factor)),
            })
        }
        // An exponent is a plain number, which no modulus reduces.
        Kind::Binary(Operator::Power, sides) => {
            let (base, Kind::Number(exponent)) =
                (evaluated(context, &sides[0], names)?, &sides[1].kind)
            else {
                bail!(Other, "an exponent in a formula is not a number")
            };
            context.power(&base, &read_number(exponent)?)
        }
        Kind::Call(function, arguments) => {
            match (&function.kind, &operands(context, arguments)?[..]) {
                (Kind::Name(name), [square]) if &**name == "sqrt" => {
                    context.power(square, &Rational::from((1, 2)).into())
                }
                (Kind::Name(name), arguments) => {
                    let function = context.symbols.intern(name);
                    context.call_again(function, arguments)
                }
                _ => bail!(Other, "a function in a formula has no name"),
            }
        }
        _ => bail!(Other, "this is not a formula"),
    }
}
