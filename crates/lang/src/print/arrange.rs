//! Arranges a value as a form: the order of terms, common factors, and where denominators go.

use std::collections::HashMap;

use marden_poly::{Poly, RationalFunction, Var, limit};
use rug::{Integer, Rational};

use super::product::negative;
use super::terms::{Context, Term, common_factor, divide, groups, is_one, terms};
use super::{Form, Head};
use crate::Session;
use crate::algebra::is_prime;
use crate::error::Result;
use crate::kernel::order::Ranking;
use crate::kernel::{Branch, I, Kernel};
use crate::switches::Switch;
use crate::value::{Notation, Value, kernels_of};

impl Session {
    /// A value as the switches and declarations say that it is printed.
    pub(crate) fn form(&self, value: &Value) -> Result<Form> {
        Arranger {
            session: self,
            follows_switches: true,
            is_operand: false,
            kernels: HashMap::new(),
        }
        .value(value)
    }

    /// A value expanded in the internal order, whatever the switches say.
    pub(crate) fn structure(&self, value: &Value) -> Result<Form> {
        Arranger::plain(self).value(value)
    }

    /// What a kernel is sorted by.
    pub(crate) fn structure_of_kernel(&self, kernel: Var) -> Result<Form> {
        let mut arranger = Arranger::plain(self);
        match &self.kernels[kernel].kernel {
            Kernel::Root(..) | Kernel::Exponential(..) => {
                let (base, exponent) = self.base_and_exponent(kernel, Rational::ONE)?;
                Ok(Form::node(
                    Head::Power,
                    [arranger.value(&base)?, arranger.value(&exponent.into())?],
                ))
            }
            _ => arranger.kernel(kernel),
        }
    }

    /// A power of a kernel as it is written: the square of `e^x` is `e` to the `2*x`.
    pub(crate) fn base_and_exponent(
        &self,
        kernel: Var,
        power: &Rational,
    ) -> Result<(Value, RationalFunction)> {
        Ok(match &self.kernels[kernel].kernel {
            Kernel::Root(base, order, branch) => {
                let power = Rational::from(power / *order);
                match base.as_kernel().filter(|_| *branch == Branch::OfExponent) {
                    Some(exponential) => self.base_and_exponent(exponential, &power)?,
                    None => (base.clone(), power.into()),
                }
            }
            Kernel::Exponential(base, exponent) => {
                (base.clone(), self.scalar(exponent)?.mul(&power.clone().into())?)
            }
            _ => (self.kernel_value(kernel), power.clone().into()),
        })
    }
}

pub(super) struct Arranger<'a> {
    pub session: &'a Session,
    follows_switches: bool,
    /// Whether this is inside a kernel, where sums stay expanded.
    is_operand: bool,
    kernels: HashMap<Var, Form>,
}

impl<'a> Arranger<'a> {
    fn plain(session: &'a Session) -> Self {
        Arranger { session, follows_switches: false, is_operand: true, kernels: HashMap::new() }
    }

    fn is_on(&self, switch: Switch) -> bool {
        let reaches_operands =
            matches!(switch, Switch::Rounded | Switch::Rational | Switch::Complex | Switch::Revpri);
        self.follows_switches
            && self.session.settings[switch]
            && (reaches_operands || !self.is_operand)
    }

    fn value(&mut self, value: &Value) -> Result<Form> {
        limit::poll()?;
        let mut node = |head, values: Vec<&Value>| {
            Ok(Form::Node(
                head,
                values.into_iter().map(|value| self.value(value)).collect::<Result<_>>()?,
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
            Value::Matrix(matrix) => {
                let rows = matrix.rows().map(|row| node(Head::List, row.iter().collect()));
                Ok(Form::Node(Head::Matrix, rows.collect::<Result<_>>()?))
            }
            Value::Number(_) | Value::Fraction(_) => {
                self.scalar(&*self.session.scalar(value)?, value.notation())
            }
        }
    }

    pub fn operand(&mut self, value: &Value) -> Result<Form> {
        let outer = std::mem::replace(&mut self.is_operand, true);
        let form = self.value(value);
        self.is_operand = outer;
        form
    }

    pub fn kernel(&mut self, kernel: Var) -> Result<Form> {
        let session = self.session;
        let (name, arguments) = match &session.kernels[kernel].kernel {
            Kernel::Name(symbol) => return Ok(Form::Name(session.symbols[*symbol].name.clone())),
            Kernel::Call(symbol, arguments) => (session.symbols[*symbol].name.clone(), arguments),
            _ => return session.structure_of_kernel(kernel),
        };
        if let Some(known) = self.kernels.get(&kernel) {
            return Ok(known.clone());
        }
        let form = Form::Node(
            Head::Call(name),
            arguments.iter().map(|argument| self.operand(argument)).collect::<Result<_>>()?,
        );
        self.kernels.insert(kernel, form.clone());
        Ok(form)
    }

    fn context(&self, fraction: &RationalFunction, notation: Notation) -> Result<Context> {
        let session = self.session;
        let notation = match notation {
            Notation::Decimal if self.follows_switches => Notation::Decimal,
            _ if !self.is_on(Switch::Rounded) => Notation::Exact,
            _ if notation == Notation::Rounded
                || !fraction.denominator().leading_coefficient().is_one() =>
            {
                Notation::Rounded
            }
            _ => Notation::Exact,
        };
        let declared = if self.follows_switches {
            [&session.layout.order[..], &session.kernels.leading].concat()
        } else {
            Vec::new()
        };
        let mut kernels = session.ranked(kernels_of(fraction), &declared)?.kernels;
        let is_factored = |kernel: Var| {
            let operator = match session.kernels[kernel].kernel {
                Kernel::Call(operator, _) => Some(operator),
                Kernel::Name(_) => None,
                _ => session.symbols.find("expt"),
            };
            let name = operator.and_then(|operator| session.symbols[operator].kernel);
            self.follows_switches
                && !self.is_operand
                && session
                    .layout
                    .factored
                    .iter()
                    .any(|&factored| factored == kernel || Some(factored) == name)
        };
        let is_complex =
            (self.is_on(Switch::Complex) || notation == Notation::Decimal) && kernels.contains(&I);
        kernels.sort_by_key(|&kernel| (is_complex && kernel == I, !is_factored(kernel)));
        let factored = kernels.iter().take_while(|&&kernel| is_factored(kernel)).count();
        Ok(Context {
            imaginary: is_complex.then(|| kernels.len() - 1),
            ranking: Ranking::new(kernels),
            factored,
            notation,
        })
    }

    fn scalar(&mut self, fraction: &RationalFunction, notation: Notation) -> Result<Form> {
        let context = self.context(fraction, notation)?;
        if self.is_on(Switch::Factor) && !context.ranking.kernels.is_empty() {
            return self.factored(fraction, &context);
        }
        let (mut above, mut below) =
            (terms(fraction.numerator(), &context)?, terms(fraction.denominator(), &context)?);
        let divisor = if self.is_on(Switch::Div) {
            let common = common_factor(&below);
            Term {
                coefficient: common.coefficient.abs() * below[0].coefficient.clone().signum(),
                ..common
            }
        } else if context.notation != Notation::Exact || self.is_on(Switch::Rational) {
            Term { coefficient: below[0].coefficient.clone(), powers: Vec::new() }
        } else {
            Term { coefficient: below[0].coefficient.clone().signum(), powers: Vec::new() }
        };
        if !is_one(std::slice::from_ref(&divisor)) {
            divide(&mut above, &divisor);
            divide(&mut below, &divisor);
        }
        if is_one(&below) {
            return Ok(alone(self.polynomial(above, &context)?));
        }
        if self.is_on(Switch::Rat) {
            return self.separate_quotients(&above, &below, &context);
        }
        Ok(Form::node(
            Head::Quotient,
            [self.polynomial(above, &context)?, self.polynomial(below, &context)?],
        ))
    }

    /// `on rat`: each group of the `factor` command over the denominator.
    fn separate_quotients(
        &mut self,
        above: &[Term],
        below: &[Term],
        context: &Context,
    ) -> Result<Form> {
        let mut quotients = Vec::new();
        for group in groups(above, context) {
            let (mut group, mut below) = (group.to_vec(), below.to_vec());
            let mut common = common_factor(&[&group[..], &below].concat());
            common.coefficient.abs_mut();
            divide(&mut group, &common);
            divide(&mut below, &common);
            let numerator = self.polynomial(group, context)?;
            quotients.push(match numerator.negated() {
                _ if is_one(&below) => numerator,
                Some(size) => negative(Form::node(
                    Head::Quotient,
                    [size.clone(), self.polynomial(below, context)?],
                )),
                None => Form::node(Head::Quotient, [numerator, self.polynomial(below, context)?]),
            });
        }
        Ok(self.sum(quotients))
    }

    fn factored(&mut self, fraction: &RationalFunction, context: &Context) -> Result<Form> {
        let (above, below) = (
            self.session.factors(&fraction.numerator().clone().into())?,
            self.session.factors(&fraction.denominator().clone().into())?,
        );
        let unit = self.session.with_real_denominator(&above.unit.div(&below.unit)?)?;
        let is_field = context.notation != Notation::Exact
            || self.is_on(Switch::Rational)
            || self.is_on(Switch::Div);
        let numbers = if is_field {
            [unit, RationalFunction::one()]
        } else {
            <[Poly; 2]>::from(unit.into_parts()).map(RationalFunction::from)
        };
        let mut sides = Vec::new();
        for (number, factors) in numbers.into_iter().zip([above.factors, below.factors]) {
            let (mut leading, mut brackets) = (
                Term {
                    coefficient: number.to_rational().unwrap_or_else(|| 1.into()),
                    powers: Vec::new(),
                },
                Vec::new(),
            );
            if number.to_rational().is_none() {
                brackets.push(self.operand(&number.into())?);
            }
            for (factor, multiplicity) in factors {
                let inner = self.context(&factor.clone().into(), Notation::Exact)?;
                let mut terms = terms(&factor, &inner)?;
                if terms[0].coefficient < 0 {
                    divide(&mut terms, &Term { coefficient: (-1).into(), powers: Vec::new() });
                    leading.coefficient *= if multiplicity.is_odd() { -1 } else { 1 };
                }
                let base = self.expanded(&terms, &inner)?;
                brackets.push(if multiplicity == 1 {
                    base
                } else {
                    Form::node(Head::Power, [base, Form::number(multiplicity)])
                });
            }
            sides.push(self.product(&leading, brackets, context)?);
        }
        Ok(if sides[1] == Form::number(1) {
            sides.remove(0)
        } else {
            Form::node(Head::Quotient, sides)
        })
    }

    /// A sum over the powers of the factored kernels, each with its common factor taken out.
    fn polynomial(&mut self, mut terms: Vec<Term>, context: &Context) -> Result<Form> {
        if context.factored == 0 {
            return self.group(&mut terms, context);
        }
        let groups = groups(&terms, context)
            .map(|group| self.group(&mut group.to_vec(), context))
            .collect::<Result<_>>()?;
        Ok(self.sum(groups))
    }

    fn group(&mut self, terms: &mut [Term], context: &Context) -> Result<Form> {
        if terms.len() < 2
            || matches!(&*terms, [imaginary, real] if context.are_one_term(imaginary, real))
        {
            return self.expanded(terms, context);
        }
        let mut common = common_factor(terms);
        if !self.is_on(Switch::Allfac) || context.notation == Notation::Decimal {
            common.coefficient = 1.into();
            common.powers.retain(|power| power.0 < context.factored);
        } else if let Some(prime) =
            self.session.modulus.as_ref().filter(|modulus| is_prime(modulus).unwrap_or(false))
        {
            // Over a field the leading number comes out, and the division by it is modular.
            common.coefficient = terms[0].coefficient.clone();
            let inverse =
                common.coefficient.numer().clone().invert(prime).unwrap_or_else(|same| same);
            for term in terms.iter_mut() {
                term.coefficient = &common.coefficient
                    * Rational::from(
                        self.session
                            .residue(Integer::from(term.coefficient.numer() * &inverse), prime),
                    );
            }
        } else if self.is_on(Switch::Rational) {
            common.coefficient = terms[0].coefficient.clone();
        } else if terms.iter().any(|term| term.coefficient != common.coefficient)
            && (self.is_on(Switch::Rounded) || !common.coefficient.is_integer())
        {
            common.coefficient = 1.into();
        }
        if is_one(std::slice::from_ref(&common)) {
            return self.expanded(terms, context);
        }
        divide(terms, &common);
        let bracket = self.expanded(terms, context)?;
        self.product(&common, vec![bracket], context)
    }

    fn expanded(&mut self, terms: &[Term], context: &Context) -> Result<Form> {
        let mut forms = Vec::with_capacity(terms.len());
        for run in terms.chunk_by(|imaginary, term| context.are_one_term(imaginary, term)) {
            limit::poll()?;
            forms.push(match run {
                [imaginary, real] => self.complex_term(imaginary, real, context)?,
                _ => self.product(&run[0], Vec::new(), context)?,
            });
        }
        Ok(self.sum(forms))
    }

    fn sum(&self, mut terms: Vec<Form>) -> Form {
        if self.is_on(Switch::Revpri) {
            terms.reverse();
        }
        if terms.len() > 1 && terms.iter().any(|term| matches!(term, Form::Node(Head::Plus, _))) {
            terms = terms
                .iter()
                .flat_map(|term| {
                    if let Form::Node(Head::Plus, inner) = term {
                        inner
                    } else {
                        std::slice::from_ref(term)
                    }
                })
                .cloned()
                .collect();
        }
        if terms.is_empty() { Form::number(0) } else { Form::joined(Head::Plus, terms) }
    }
}

/// A negative number that stands alone carries its own sign.
fn alone(form: Form) -> Form {
    match form.negated() {
        Some(Form::Number(digits)) => Form::number(format_args!("-{digits}")),
        _ => form,
    }
}
