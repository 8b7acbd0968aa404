//! Arranges one term: its sign, its number, and the powers of its kernels.

use marden_poly::RationalFunction;
use rug::{Integer, Rational};

use super::arrange::Arranger;
use super::terms::{Context, Powers, Term};
use super::{Form, Head, decimal};
use crate::algebra::{LONG_BITS, abandonable};
use crate::error::Result;
use crate::kernel::{I, Kernel};
use crate::value::{Notation, Value};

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
        Ok(if term.coefficient < 0 { negative(product) } else { product })
    }

    fn number(&self, size: &Rational, context: &Context) -> Result<Form> {
        let settings = &self.session.settings;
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
            Notation::Decimal => decimal::in_full(size),
            Notation::Rounded if !(size.is_integer() && is_short()) => {
                Some(decimal::rounded(size, digits))
            }
            _ => None,
        };
        let digits = |integer: &Integer| {
            abandonable(
                f64::from(integer.significant_bits()) > LONG_BITS,
                integer,
                Integer::to_string,
            )
            .map(Form::number)
        };
        Ok(match decimal {
            Some(decimal) => Form::number(decimal),
            None if size.is_integer() => digits(size.numer())?,
            None => Form::node(Head::Quotient, [digits(size.numer())?, digits(size.denom())?]),
        })
    }

    /// Radicals and exponentials come first, merged: `sqrt(2)*sqrt(3)` is written `sqrt(6)`.
    fn powers(&mut self, powers: &Powers, context: &Context) -> Result<Vec<Form>> {
        let session = self.session;
        let (mut merged, mut plain) = (Vec::<(Value, RationalFunction)>::new(), Vec::new());
        for &(rank, exponent) in powers {
            let kernel = context.ranking.kernels[rank];
            if matches!(session.kernels[kernel].kernel, Kernel::Name(_) | Kernel::Call(..)) {
                let base = self.kernel(kernel)?;
                let at = if Some(rank) == context.imaginary { 0 } else { plain.len() };
                plain.insert(
                    at,
                    if exponent == 1 {
                        base
                    } else {
                        Form::node(Head::Power, [base, Form::number(exponent)])
                    },
                );
                continue;
            }
            let (base, exponent) = session.base_and_exponent(kernel, &exponent.into())?;
            merge(&mut merged, base, exponent)?;
        }
        let mut forms = Vec::new();
        for (base, exponent) in merged {
            let base = self.operand(&base)?;
            forms.push(match exponent.to_rational() {
                Some(half) if half == Rational::from((1, 2)) => {
                    Form::node(Head::Call("sqrt".into()), [base])
                }
                _ => Form::node(Head::Power, [base, session.structure(&exponent.into())?]),
            });
        }
        forms.extend(plain);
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
        Ok(if sign < 0 { negative(product) } else { product })
    }
}

pub(super) fn negative(size: Form) -> Form {
    Form::node(Head::Minus, [size])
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
