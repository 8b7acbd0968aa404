//! Arranges one term: its sign, its number, and the powers of its kernels.

use marden_poly::Decimal;
use rug::Rational;

use super::arrange::Arranger;
use super::terms::{Context, Powers, Term};
use crate::algebra::{Monomial, integer_form};
use crate::error::Result;
use crate::form::{Form, Head};
use crate::kernel::I;
use crate::value::Notation;

impl Arranger<'_> {
    pub fn product(&mut self, term: &Term, brackets: Vec<Form>, context: &Context) -> Result<Form> {
        let size = term.coefficient.as_abs();
        let mut factors = self.powers(&term.powers, context)?;
        factors.extend(brackets);
        if *size != 1 || factors.is_empty() {
            let number = self.number(&size, context)?;
            if factors.is_empty() || number != Form::number("1.0") {
                factors.insert(0, number);
            }
        }
        let product = Form::joined(Head::Times, factors);
        Ok(product.signed(term.coefficient < 0))
    }

    fn number(&self, size: &Rational, context: &Context) -> Result<Form> {
        let settings = &self.algebra.settings;
        let digits = settings
            .print_precision
            .map_or(settings.precision, |digits| digits.min(settings.precision));
        // A whole coefficient needs no point, unless it is too long to be right in full.
        let is_short = || {
            (*size == 1 || context.ranking.kernels.iter().any(|&kernel| kernel != I))
                && f64::from(size.numer().significant_bits())
                    < f64::from(digits) * std::f64::consts::LOG2_10
        };
        let decimal = match context.notation {
            Notation::Decimal => Decimal::exact(size).map(|decimal| decimal.positional()),
            Notation::Rounded if !(size.is_integer() && is_short()) => {
                Some(with_point(&Decimal::rounded(size, digits)))
            }
            _ => None,
        };
        Ok(match decimal {
            Some(decimal) => Form::number(decimal),
            None if size.is_integer() => integer_form(size.numer())?,
            None => Form::node(
                Head::Quotient,
                [integer_form(size.numer())?, integer_form(size.denom())?],
            ),
        })
    }

    fn powers(&mut self, powers: &Powers, context: &Context) -> Result<Vec<Form>> {
        let Monomial { merged, mut plain } = self.algebra.monomial(powers, &context.ranking)?;
        plain.sort_by_key(|&(kernel, _)| !(kernel == I && context.imaginary.is_some()));
        let mut forms = Vec::new();
        for (base, exponent) in merged {
            forms
                .push(Form::power(self.operand(&base)?, self.algebra.structure(&exponent.into())?));
        }
        for (kernel, exponent) in plain {
            let base = self.kernel(kernel)?;
            forms.push(if exponent == 1 {
                base
            } else {
                Form::power(base, Form::number(exponent))
            });
        }
        Ok(forms)
    }

    /// `(a + b*i)*x`, with the sign of `a` outside the brackets.
    pub fn complex_term(
        &mut self,
        imaginary: &Term,
        real: &Term,
        context: &Context,
    ) -> Result<Form> {
        let sign = if real.coefficient < 0 && !real.powers.is_empty() { -1 } else { 1 };
        let mut part = |term: &Term| {
            let powers = term.powers[real.powers.len()..].to_vec();
            self.product(
                &Term { coefficient: term.coefficient.clone() * sign, powers },
                Vec::new(),
                context,
            )
        };
        let mut factors = vec![Form::node(Head::Plus, [part(real)?, part(imaginary)?])];
        factors.extend(self.powers(&real.powers, context)?);
        let product = Form::joined(Head::Times, factors);
        Ok(product.signed(sign < 0))
    }
}

/// A rounded number, which has a point unless it is zero.
fn with_point(number: &Decimal) -> String {
    /// With more digits before the point it gets an exponent.
    const MAX_WHOLE_DIGITS: i64 = 6;
    /// So it does with this many zeros after the point.
    const MAX_LEADING_ZEROS: i64 = 11;
    match number.scientific() {
        (digits, first) if !(-MAX_LEADING_ZEROS..MAX_WHOLE_DIGITS).contains(&first) => {
            format!("{digits}e{first:+}")
        }
        _ if number.exponent() < 0 || number.mantissa().is_zero() => number.positional(),
        _ => number.positional() + ".0",
    }
}
