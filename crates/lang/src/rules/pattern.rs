//! Patterns with free variables, and the ways in which they match a value.

use marden_poly::{Poly, RationalFunction};

use crate::code::{Callee, Node, Pattern};
use crate::error::Result;
use crate::eval::{Evaluator, Function};
use crate::kernel::Kernel;
use crate::symbol::Symbol;
use crate::value::Value;

/// The values of a rule's free variables, as far as they are known.
pub(super) type Bindings = Vec<Option<Value>>;

impl Pattern<Node> {
    pub(super) fn evaluated(&self, evaluator: &mut Evaluator) -> Result<Pattern<Value>> {
        let mut all = |parts: &[Pattern<Node>]| {
            parts.iter().map(|part| part.evaluated(evaluator)).collect::<Result<Vec<_>>>()
        };
        Ok(match self {
            Pattern::Fixed(node) => Pattern::Fixed(evaluator.eval(node)?.exact()),
            &Pattern::Free { index, optional } => Pattern::Free { index, optional },
            Pattern::Call(function, arguments) => {
                let arguments = all(arguments)?;
                if let Callee::Named(name) = *function
                    && evaluator.is_vacant(name)
                {
                    evaluator.set_function(name, Function::Operator);
                }
                Pattern::Call(*function, arguments)
            }
            Pattern::List(elements) => Pattern::List(all(elements)?),
            Pattern::Sum(terms) => Pattern::Sum(all(terms)?),
            Pattern::Product(factors) => Pattern::Product(all(factors)?),
            Pattern::Negate(operand) => Pattern::Negate(Box::new(operand.evaluated(evaluator)?)),
            Pattern::Quotient(parts) => Pattern::Quotient(Box::new([
                parts[0].evaluated(evaluator)?,
                parts[1].evaluated(evaluator)?,
            ])),
            Pattern::Power(parts) => Pattern::Power(Box::new([
                parts[0].evaluated(evaluator)?,
                parts[1].evaluated(evaluator)?,
            ])),
        })
    }
}

fn bind(index: usize, value: &Value, mut bindings: Bindings) -> Vec<Bindings> {
    if *bindings[index].get_or_insert_with(|| value.clone()) == *value {
        vec![bindings]
    } else {
        Vec::new()
    }
}

impl Evaluator {
    /// Every way to extend `bindings` so that the pattern is the value.
    pub(super) fn matches(
        &mut self,
        pattern: &Pattern<Value>,
        value: &Value,
        bindings: Bindings,
    ) -> Result<Vec<Bindings>> {
        self.guard.tick()?;
        let fraction = match pattern {
            Pattern::Fixed(_) | Pattern::Free { .. } | Pattern::Call(..) => None,
            _ => value.as_fraction(),
        };
        match (pattern, fraction) {
            (Pattern::Fixed(fixed), _) if fixed == value => Ok(vec![bindings]),
            (Pattern::Free { index, .. }, _) => Ok(bind(*index, value, bindings)),
            (Pattern::Call(function, patterns), _) => {
                match value.as_kernel().map(|kernel| self.kernels[kernel].kernel.clone()) {
                    Some(Kernel::Call(operator, arguments)) => {
                        self.matches_call(*function, patterns, operator, &arguments, bindings)
                    }
                    _ => Ok(Vec::new()),
                }
            }
            (Pattern::List(patterns), _) if matches!(value, Value::List(_)) => {
                self.matches_each(patterns, &value.elements(), bindings)
            }
            (Pattern::Negate(operand), Some(fraction))
                if self.is_written_negative(&fraction)? =>
            {
                self.matches(operand, &(-&*fraction).into(), bindings)
            }
            (Pattern::Quotient(parts), Some(fraction))
                if !fraction.denominator().is_one() || parts[1].is_optional() =>
            {
                let (numerator, denominator) = self.written_parts(&fraction)?;
                self.matches_each(&parts[..], &[&numerator.into(), &denominator.into()], bindings)
            }
            (Pattern::Power(parts), Some(fraction)) => match self.as_power(&fraction)? {
                Some((base, exponent)) => {
                    self.matches_each(&parts[..], &[&base, &exponent], bindings)
                }
                None if parts[1].is_optional() => {
                    self.matches_each(&parts[..], &[value, &Value::Int(1)], bindings)
                }
                None => Ok(Vec::new()),
            },
            (Pattern::Sum(patterns) | Pattern::Product(patterns), Some(fraction)) => {
                let is_sum = matches!(pattern, Pattern::Sum(_));
                let parts = self.written_operands(&fraction, is_sum)?;
                let mut patterns: Vec<_> = patterns.iter().collect();
                patterns.sort_by_key(|pattern| pattern.is_free());
                self.share_out(&patterns, &parts, is_sum, bindings)
            }
            _ => Ok(Vec::new()),
        }
    }

    pub(super) fn matches_call(
        &mut self,
        function: Callee,
        patterns: &[Pattern<Value>],
        operator: Symbol,
        arguments: &[Value],
        bindings: Bindings,
    ) -> Result<Vec<Bindings>> {
        let named = match function {
            Callee::Named(name) => Some(bindings).filter(|_| name == operator),
            Callee::Free(index) => bind(index, &self.symbol_value(operator), bindings).pop(),
        };
        named.map_or(Ok(Vec::new()), |bindings| {
            self.matches_each(patterns, &arguments.iter().collect::<Vec<_>>(), bindings)
        })
    }

    fn matches_each(
        &mut self,
        patterns: &[Pattern<Value>],
        values: &[&Value],
        bindings: Bindings,
    ) -> Result<Vec<Bindings>> {
        let mut ways = if patterns.len() == values.len() { vec![bindings] } else { Vec::new() };
        for (pattern, value) in patterns.iter().zip(values) {
            for way in std::mem::take(&mut ways) {
                ways.extend(self.matches(pattern, value, way)?);
            }
        }
        Ok(ways)
    }

    /// Gives one part to each pattern, and all that is left to the last.
    fn share_out(
        &mut self,
        patterns: &[&Pattern<Value>],
        parts: &[RationalFunction],
        is_sum: bool,
        bindings: Bindings,
    ) -> Result<Vec<Bindings>> {
        let neutral = RationalFunction::from(Poly::constant(i64::from(!is_sum)));
        let Some((first, others)) = patterns.split_first() else { return Ok(Vec::new()) };
        if others.is_empty() {
            if parts.is_empty() && !first.is_optional() {
                return Ok(Vec::new());
            }
            let rest = parts.iter().try_fold(neutral, |rest, part| {
                if is_sum { rest.add(part) } else { rest.mul(part) }
            })?;
            return self.matches(first, &rest.into(), bindings);
        }
        let mut ways = Vec::new();
        for taken in 0..parts.len() + usize::from(first.is_optional()) {
            let mut rest = parts.to_vec();
            let part = if taken < parts.len() { rest.remove(taken) } else { neutral.clone() };
            for way in self.matches(first, &part.into(), bindings.clone())? {
                ways.extend(self.share_out(others, &rest, is_sum, way)?);
            }
        }
        Ok(ways)
    }

    /// The terms of a sum or the factors of a product, as they are written; else the whole.
    fn written_operands(
        &self,
        fraction: &RationalFunction,
        is_sum: bool,
    ) -> Result<Vec<RationalFunction>> {
        let poly = fraction.numerator();
        if !fraction.denominator().is_one() || poly.is_zero() || !is_sum && poly.len() > 1 {
            return Ok(vec![fraction.clone()]);
        }
        let ranking = self.in_order(poly.variables())?;
        if is_sum {
            let mut terms: Vec<_> = poly.terms().map(|term| (ranking.powers(term), term)).collect();
            terms.sort_by(|a, b| crate::algebra::monomial_order(&a.0, &b.0));
            return Ok(terms.into_iter().map(|(_, term)| term.to_poly().into()).collect());
        }
        let number = Some(Poly::constant(poly.leading_coefficient().clone()))
            .filter(|number| !number.is_one() || poly.is_one());
        let powers = ranking
            .kernels
            .iter()
            .map(|&kernel| Ok(Poly::monomial(1, [(kernel, poly.degree(kernel))])?.into()));
        number.map(|number| Ok(number.into())).into_iter().chain(powers).collect()
    }
}
