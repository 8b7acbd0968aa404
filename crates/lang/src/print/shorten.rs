//! Cuts a long value down to what a screen or a message can show.

use marden_poly::{Poly, limit};

use super::Printer;
use crate::algebra::monomial_order;
use crate::error::Result;
use crate::form::{Form, Head};
use crate::value::{Notation, Value};

/// Arranging more terms than this takes a noticeable time, so only the two ends are arranged.
const MANY_TERMS: usize = 20_000;
const FIRST_TERMS: usize = 24;
const LAST_TERMS: usize = 8;

impl Printer<'_> {
    /// A value's form for the screen, and whether anything is left out.
    pub(super) fn on_screen(&self, value: &Value) -> Result<(Form, bool)> {
        if let Some(ends) = self.by_its_ends(value)? {
            return Ok((ends, true));
        }
        let form = self.form(value)?;
        Ok(shortened(&form).map_or((form, false), |short| (short, true)))
    }

    /// The start of a value, for a message: no more than `budget` elements are arranged.
    pub(super) fn abridged(&self, value: &Value, budget: &mut usize) -> Result<Form> {
        *budget = budget.saturating_sub(1);
        let head = match value {
            _ if *budget == 0 => return Ok(Form::Verbatim("...".into())),
            Value::List(_) => Head::List,
            Value::Equation(_) => Head::Infix("="),
            _ => return self.by_its_ends(value)?.map_or_else(|| self.form(value), Ok),
        };
        let elements = value.elements().into_iter().take(*budget + 1);
        Ok(Form::Node(
            head,
            elements.map(|element| self.abridged(element, budget)).collect::<Result<_>>()?,
        ))
    }

    /// An expression of very many terms, by the first and the last of them.
    fn by_its_ends(&self, value: &Value) -> Result<Option<Form>> {
        let Value::Fraction(fraction) = value else { return Ok(None) };
        let (above, below) = (fraction.value.numerator(), fraction.value.denominator());
        if above.len().max(below.len()) <= MANY_TERMS || fraction.notation != Notation::Exact {
            return Ok(None);
        }
        let parts = [above, below].into_iter().take(if below.is_one() { 1 } else { 2 });
        Ok(Some(Form::joined(
            Head::Quotient,
            parts.map(|poly| self.ends(poly)).collect::<Result<_>>()?,
        )))
    }

    fn ends(&self, poly: &Poly) -> Result<Form> {
        if poly.len() <= MANY_TERMS {
            return self.algebra.structure(&poly.clone().into());
        }
        let ranking = self.algebra.ranked(poly.possible_variables().to_vec(), &[])?;
        let mut kept = Vec::new();
        for (index, term) in poly.terms().enumerate() {
            kept.push((ranking.powers(term), term));
            if kept.len() == MANY_TERMS || index + 1 == poly.len() {
                limit::poll()?;
                kept.sort_by(|a, b| monomial_order(&a.0, &b.0));
                kept.drain(FIRST_TERMS..kept.len() - LAST_TERMS);
            }
        }
        let ends = Poly::sum(kept.into_iter().map(|(_, term)| term.to_poly()))?;
        let mut terms = self.algebra.structure(&ends.into())?.operands().to_vec();
        terms.insert(FIRST_TERMS, gap(poly.len() - terms.len(), "terms"));
        Ok(Form::node(Head::Plus, terms))
    }
}

fn gap(count: usize, noun: &str) -> Form {
    Form::Verbatim(format!("...({count} more {noun})...").into())
}

/// Roughly the characters that it takes, counted no further than `cap`.
fn size(form: &Form, cap: usize) -> usize {
    match form {
        Form::Node(_, operands) => {
            let mut sizes = operands.iter().scan(0, |sum, operand| {
                *sum += 1 + size(operand, cap.saturating_sub(*sum + 1));
                Some(*sum)
            });
            if cap == 0 {
                1
            } else {
                sizes.try_fold(0, |_, size| (size < cap).then_some(size)).unwrap_or(cap)
            }
        }
        Form::Number(text) | Form::Name(text) | Form::Text(text) | Form::Verbatim(text) => {
            text.len()
        }
    }
}

/// A form of several screens, with the middle of each long sum, list and number left out.
fn shortened(form: &Form) -> Option<Form> {
    const LONG: usize = 6000;
    const SHOWN: usize = 1200;
    (size(form, LONG) >= LONG).then(|| cut(form, SHOWN))
}

fn cut(form: &Form, budget: usize) -> Form {
    const LEAST: usize = 40;
    let budget = budget.max(LEAST);
    match form {
        _ if size(form, budget + 1) <= budget => form.clone(),
        Form::Number(digits) => {
            let (kept, length) = (budget.min(2 * LEAST) / 2, digits.len());
            Form::Verbatim(
                format!(
                    "{}...({} more digits)...{}",
                    &digits[..kept],
                    length - 2 * kept,
                    &digits[length - kept..]
                )
                .into(),
            )
        }
        Form::Node(head @ (Head::Plus | Head::List | Head::Matrix), all) if all.len() > 4 => {
            let fitting = |operands: &mut dyn Iterator<Item = &Form>, room: usize| {
                let mut used = 0;
                operands
                    .take_while(|operand| {
                        used += size(operand, room) + 1;
                        used <= room
                    })
                    .count()
                    .clamp(1, all.len() / 2 - 1)
            };
            let (front, back) = (
                fitting(&mut all.iter(), budget * 3 / 4),
                fitting(&mut all.iter().rev(), budget / 4),
            );
            let noun = if *head == Head::Plus { "terms" } else { "elements" };
            let mut gap = gap(all.len() - front - back, noun);
            if *head == Head::Matrix {
                gap = Form::node(Head::List, [gap]);
            }
            let halved = |operand: &Form| cut(operand, budget / 2);
            Form::node(
                head.clone(),
                all[..front]
                    .iter()
                    .map(halved)
                    .chain([gap])
                    .chain(all[all.len() - back..].iter().map(halved)),
            )
        }
        Form::Node(Head::Call(_) | Head::List, _) if budget == LEAST => {
            Form::Verbatim("...".into())
        }
        Form::Node(head, operands) => {
            Form::node(head.clone(), operands.iter().map(|operand| cut(operand, budget * 2 / 3)))
        }
        _ => form.clone(),
    }
}
