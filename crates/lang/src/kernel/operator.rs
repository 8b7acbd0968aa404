//! Applies an operator: its declared properties, then assigned values and rules, else a kernel.

use std::rc::Rc;

use marden_poly::{Poly, RationalFunction, Var};

use super::Kernel;
use crate::Session;
use crate::algebra::Total;
use crate::error::Result;
use crate::switches::Switch;
use crate::symbol::{Symbol, Symmetry};
use crate::value::{Value, kernels_of};

impl Session {
    /// `name(arguments)` left standing, unless the user has a rule for it.
    pub(crate) fn inert(&mut self, name: &str, arguments: &[Value]) -> Result<Value> {
        let symbol = self.symbols.intern(name);
        self.look_up(symbol, arguments.iter().map(Value::exact).collect())
    }

    pub(crate) fn apply_operator(
        &mut self,
        operator: Symbol,
        arguments: &[Value],
    ) -> Result<Value> {
        let properties = self.symbols[operator].properties;
        if let [Value::List(list)] = arguments
            && !properties.takes_lists
            && !self.settings[Switch::Listargs]
        {
            let applied = list
                .iter()
                .map(|element| self.apply_operator(operator, std::slice::from_ref(element)));
            return Ok(Value::List(applied.collect::<Result<_>>()?));
        }
        if let [first @ (Value::Int(_) | Value::Number(_) | Value::Fraction(_)), variable, ..] =
            arguments
            && let Some(variable) = variable.as_kernel().filter(|_| properties.linear)
        {
            return self.apply_linear(operator, &*self.scalar(first)?, variable, arguments);
        }
        let Some((arguments, negated)) = self.canonical_arguments(operator, arguments)? else {
            return Ok(Value::Int(0));
        };
        let value = self.look_up(operator, arguments)?;
        if negated { self.negate(&value) } else { Ok(value) }
    }

    /// The arguments after parity and symmetry, and whether the sign changed. `None` means zero.
    pub(crate) fn canonical_arguments(
        &mut self,
        operator: Symbol,
        arguments: &[Value],
    ) -> Result<Option<(Rc<[Value]>, bool)>> {
        let properties = self.symbols[operator].properties;
        let mut arguments: Vec<_> = arguments.iter().map(Value::exact).collect();
        let mut negated = false;
        if let (Some(parity), Some(first)) = (properties.parity, arguments.first_mut()) {
            if first.is_zero() && parity == Symmetry::Negates && !properties.nonzero {
                return Ok(None);
            }
            if first.as_fraction().map_or(Ok(false), |first| self.is_written_negative(&first))? {
                *first = self.negate(first)?;
                negated = parity == Symmetry::Negates;
            }
        }
        if let Some(exchange) = properties.exchange {
            let mut keys = arguments
                .iter()
                .map(|argument| self.structure(argument))
                .collect::<Result<Vec<_>>>()?;
            for sorted in 1..keys.len() {
                for at in (0..sorted).rev() {
                    if keys[at] == keys[at + 1] && exchange == Symmetry::Negates {
                        return Ok(None);
                    }
                    if keys[at].order(&keys[at + 1]).is_le() {
                        break;
                    }
                    keys.swap(at, at + 1);
                    arguments.swap(at, at + 1);
                    negated ^= exchange == Symmetry::Negates;
                }
            }
        }
        Ok(Some((arguments.into(), negated)))
    }

    /// What an assignment or a rule makes of a call.
    pub(crate) fn users_value(
        &mut self,
        operator: Symbol,
        arguments: &[Value],
    ) -> Result<Option<Value>> {
        match self.symbols[operator].table.get(arguments).cloned() {
            _ if self.literal => Ok(None),
            Some(assigned) => self.within_rule(|session| session.current(&assigned)).map(Some),
            None => self.apply_operator_rules(operator, arguments),
        }
    }

    fn look_up(&mut self, operator: Symbol, arguments: Rc<[Value]>) -> Result<Value> {
        if let Some(value) = self.users_value(operator, &arguments)? {
            return Ok(value);
        }
        let kernel = self.kernels.intern(Kernel::Call(operator, arguments))?;
        self.apply_term_rules(self.kernel_value(kernel))
    }

    /// Splits the first argument into terms, and takes out what does not depend on `variable`.
    fn apply_linear(
        &mut self,
        operator: Symbol,
        first: &RationalFunction,
        variable: Var,
        arguments: &[Value],
    ) -> Result<Value> {
        let mut dependent = Vec::new();
        for kernel in kernels_of(first) {
            if self.depends(&self.kernel_value(kernel), variable)? {
                dependent.push(kernel);
            }
        }
        let divisor_depends = dependent.iter().any(|&kernel| first.denominator().contains(kernel));
        let (one, divisor) = (Poly::one(), first.denominator().clone());
        let (inner_divisor, outer_divisor) =
            if divisor_depends { (divisor, one) } else { (one, divisor) };
        let mut total = Total::default();
        for term in first.numerator().terms() {
            let (inside, outside): (Vec<_>, Vec<_>) =
                term.powers().partition(|(kernel, _)| dependent.contains(kernel));
            let inside = RationalFunction::new(Poly::monomial(1, inside)?, inner_divisor.clone())?;
            let outside = RationalFunction::new(
                Poly::monomial(term.coefficient().clone(), outside)?,
                outer_divisor.clone(),
            )?;
            let applied = self.look_up(
                operator,
                std::iter::once(inside.into()).chain(arguments[1..].iter().cloned()).collect(),
            )?;
            let product = self.multiply(&outside.into(), &applied)?;
            total.add(self, product)?;
        }
        total.finish(self)
    }

    /// Whether `variable` occurs in the value at any depth, or through a `depend` declaration.
    pub(crate) fn depends(&self, value: &Value, variable: Var) -> Result<bool> {
        let mut reached = self.kernels.within(value)?;
        let mut next = 0;
        while let Some(&kernel) = reached.get(next) {
            if let Kernel::Name(symbol) | Kernel::Call(symbol, _) = self.kernels[kernel].kernel {
                for &declared in &self.symbols[symbol].depends_on {
                    let inside = self.kernels.within(&self.kernel_value(declared))?;
                    let new: Vec<_> =
                        inside.into_iter().filter(|kernel| !reached.contains(kernel)).collect();
                    reached.extend(new);
                }
            }
            next += 1;
        }
        Ok(reached.contains(&variable))
    }
}
