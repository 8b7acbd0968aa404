//! The canonical form of a value: expanded, in REDUCE's order, whatever the switches say.
//!
//! Kernels are sorted by it, and the printer arranges its own forms from the same parts.

use marden_poly::limit::abandonable;
use marden_poly::{Poly, RationalFunction, Var, limit};
use rug::{Integer, Rational};

use super::{Algebra, LONG_BITS, Ranking, monomial_order};
use crate::error::Result;
use crate::form::{Form, Head};
use crate::kernel::Kernel;
use crate::value::{Value, kernels_of};

/// A term, its form and its text, roughly.
const BYTES_PER_TERM: f64 = 400.0;

/// A product of powers of kernels, as it is written.
pub(crate) struct Monomial {
    /// Radicals and exponentials, which come first. `sqrt(2)*sqrt(3)` has become `sqrt(6)`.
    pub merged: Vec<(Value, RationalFunction)>,
    /// Powers of names and calls.
    pub plain: Vec<(Var, i64)>,
}

/// The form of any value, given that of each number or expression in it.
pub(crate) fn form_of(
    value: &Value,
    scalar: &mut dyn FnMut(&Value) -> Result<Form>,
) -> Result<Form> {
    limit::poll()?;
    let mut node = |head, values: Vec<&Value>| {
        Ok(Form::Node(
            head,
            values.into_iter().map(|value| form_of(value, scalar)).collect::<Result<_>>()?,
        ))
    };
    match value {
        Value::Nothing => Ok(Form::number(0)),
        Value::True => Ok(Form::Name("t".into())),
        Value::Int(word) => Ok(Form::number(word)),
        Value::Text(text) => Ok(Form::Text(text.as_str().into())),
        Value::Rule(rule) => Ok(rule.code.form.clone()),
        Value::List(_) => node(Head::List, value.elements()),
        Value::Equation(_) => node(Head::Infix("="), value.elements()),
        Value::Condition(condition) => node(Head::of(condition.connective), value.elements()),
        Value::Matrix(matrix) => {
            let rows = matrix.rows().map(|row| node(Head::List, row.iter().collect()));
            Ok(Form::Node(Head::Matrix, rows.collect::<Result<_>>()?))
        }
        Value::Number(_) | Value::Fraction(_) => scalar(value),
    }
}

pub(crate) fn integer_form(integer: &Integer) -> Result<Form> {
    let is_long = f64::from(integer.significant_bits()) > LONG_BITS;
    Ok(Form::number(abandonable(is_long, integer, Integer::to_string)?))
}

impl Algebra {
    pub(crate) fn structure(&self, value: &Value) -> Result<Form> {
        form_of(value, &mut |scalar| {
            let fraction = self.scalar(scalar)?;
            let ranking = self.ranked(kernels_of(&fraction), &[])?;
            let below = sorted_terms(fraction.denominator(), &ranking)?;
            let is_negated = below[0].1.is_negative();
            let above =
                self.sum_form(sorted_terms(fraction.numerator(), &ranking)?, is_negated, &ranking)?;
            Ok(match self.sum_form(below, is_negated, &ranking)? {
                one if one == Form::number(1) => above.alone(),
                below => Form::node(Head::Quotient, [above, below]),
            })
        })
    }

    /// The canonical form of a kernel.
    pub(crate) fn sort_key(&self, kernel: Var) -> Result<&Form> {
        let entry = &self.kernels[kernel];
        if let Some(known) = entry.sort_key.get() {
            return Ok(known);
        }
        let form = match &entry.kernel {
            Kernel::Name(symbol) => Form::Name(self.symbols[*symbol].name.clone()),
            Kernel::Call(symbol, arguments) => Form::Node(
                Head::Call(self.symbols[*symbol].name.clone()),
                arguments.iter().map(|argument| self.structure(argument)).collect::<Result<_>>()?,
            ),
            Kernel::Root(..) | Kernel::Exponential(..) => {
                let (base, exponent) = self.base_and_exponent(kernel, Rational::ONE)?;
                Form::node(Head::Power, [self.structure(&base)?, self.structure(&exponent.into())?])
            }
        };
        Ok(entry.sort_key.get_or_init(|| form))
    }

    /// `powers` are by rank.
    pub(crate) fn monomial(&self, powers: &[(usize, i64)], ranking: &Ranking) -> Result<Monomial> {
        let (mut merged, mut plain) = (Vec::new(), Vec::new());
        for &(rank, exponent) in powers {
            let kernel = ranking.kernels[rank];
            if matches!(self.kernels[kernel].kernel, Kernel::Name(_) | Kernel::Call(..)) {
                plain.push((kernel, exponent));
            } else {
                let (base, exponent) = self.base_and_exponent(kernel, &exponent.into())?;
                merge(&mut merged, base, exponent)?;
            }
        }
        Ok(Monomial { merged, plain })
    }

    fn sum_form(&self, terms: Vec<Term>, is_negated: bool, ranking: &Ranking) -> Result<Form> {
        let mut forms = Vec::with_capacity(terms.len());
        for (powers, coefficient) in terms {
            limit::poll()?;
            let (Monomial { merged, plain }, mut factors) =
                (self.monomial(&powers, ranking)?, Vec::new());
            if powers.is_empty() || *coefficient.as_abs() != 1 {
                factors.push(integer_form(&coefficient.as_abs())?);
            }
            for (base, exponent) in merged {
                factors
                    .push(Form::power(self.structure(&base)?, self.structure(&exponent.into())?));
            }
            for (kernel, exponent) in plain {
                let base = self.sort_key(kernel)?.clone();
                factors.push(if exponent == 1 {
                    base
                } else {
                    Form::power(base, Form::number(exponent))
                });
            }
            forms.push(
                Form::joined(Head::Times, factors).signed(coefficient.is_negative() != is_negated),
            );
        }
        Ok(if forms.is_empty() { Form::number(0) } else { Form::joined(Head::Plus, forms) })
    }
}

/// Exponents by rank, and a coefficient.
type Term = (Vec<(usize, i64)>, Integer);

/// The terms in the order in which they are written.
pub(crate) fn sorted_terms(poly: &Poly, ranking: &Ranking) -> Result<Vec<Term>> {
    limit::reserve(poly.len() as f64 * BYTES_PER_TERM)?;
    let term =
        |term| limit::poll().map(|()| (ranking.powers(term), term.coefficient().to_integer()));
    let mut terms = poly.terms().map(term).collect::<Result<Vec<_>, _>>()?;
    terms.sort_by(|a, b| monomial_order(&a.0, &b.0));
    Ok(terms)
}

/// Adds a power to a product: as a new factor, or into one with its base or, for numbers, its exponent.
fn merge(
    product: &mut Vec<(Value, RationalFunction)>,
    base: Value,
    exponent: RationalFunction,
) -> Result<()> {
    let natural = |base: &Value| base.as_integer().filter(Integer::is_positive);
    for (known_base, known_exponent) in product.iter_mut() {
        if *known_base == base && !base.is_number() {
            *known_exponent = known_exponent.add(&exponent)?;
            return Ok(());
        }
        if let (Some(a), Some(b), true) =
            (natural(known_base), natural(&base), *known_exponent == exponent)
        {
            *known_base = (a * b).into();
            return Ok(());
        }
    }
    product.push((base, exponent));
    Ok(())
}
