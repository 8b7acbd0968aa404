//! Patterns with free variables, and the ways in which they match a value.

use marden_poly::{Poly, RationalFunction};
use rug::Rational;

use crate::Session;
use crate::code::Node;
use crate::error::Result;
use crate::kernel::Kernel;
use crate::symbol::Symbol;
use crate::value::Value;

/// The left side of a rule. `T` is a part without free variables: its code, and later its value.
#[derive(PartialEq)]
pub(crate) enum Pattern<T> {
    Fixed(T),
    /// An `optional` variable, `~~x`, may be the 0 of a sum or the 1 of a product or quotient.
    Free {
        index: usize,
        optional: bool,
    },
    Call(Function, Vec<Pattern<T>>),
    List(Vec<Pattern<T>>),
    Sum(Vec<Pattern<T>>),
    Product(Vec<Pattern<T>>),
    Negate(Box<Pattern<T>>),
    Quotient(Box<[Pattern<T>; 2]>),
    Power(Box<[Pattern<T>; 2]>),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Function {
    Named(Symbol),
    Free(usize),
}

/// The values of a rule's free variables, as far as they are known.
pub(super) type Bindings = Vec<Option<Value>>;

impl<T> Pattern<T> {
    pub fn as_fixed(&self) -> Option<&T> {
        if let Pattern::Fixed(fixed) = self { Some(fixed) } else { None }
    }

    fn is_free(&self) -> bool {
        matches!(self, Pattern::Free { .. })
    }

    fn is_optional(&self) -> bool {
        matches!(self, Pattern::Free { optional: true, .. })
    }
}

impl Pattern<Node> {
    pub(super) fn evaluated(&self, session: &mut Session) -> Result<Pattern<Value>> {
        let mut all = |parts: &[Pattern<Node>]| {
            parts.iter().map(|part| part.evaluated(session)).collect::<Result<Vec<_>>>()
        };
        Ok(match self {
            Pattern::Fixed(node) => Pattern::Fixed(session.eval(node)?.exact()),
            &Pattern::Free { index, optional } => Pattern::Free { index, optional },
            Pattern::Call(function, arguments) => {
                let arguments = all(arguments)?;
                if let Function::Named(name) = *function
                    && matches!(session.symbols[name].function, crate::symbol::Function::Unknown)
                {
                    session.symbols[name].function = crate::symbol::Function::Operator;
                }
                Pattern::Call(*function, arguments)
            }
            Pattern::List(elements) => Pattern::List(all(elements)?),
            Pattern::Sum(terms) => Pattern::Sum(all(terms)?),
            Pattern::Product(factors) => Pattern::Product(all(factors)?),
            Pattern::Negate(operand) => Pattern::Negate(Box::new(operand.evaluated(session)?)),
            Pattern::Quotient(parts) => Pattern::Quotient(Box::new([
                parts[0].evaluated(session)?,
                parts[1].evaluated(session)?,
            ])),
            Pattern::Power(parts) => Pattern::Power(Box::new([
                parts[0].evaluated(session)?,
                parts[1].evaluated(session)?,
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

impl Session {
    /// Every way to extend `bindings` so that the pattern is the value.
    pub(super) fn matches(
        &mut self,
        pattern: &Pattern<Value>,
        value: &Value,
        bindings: Bindings,
    ) -> Result<Vec<Bindings>> {
        self.tick()?;
        let fraction = value.as_fraction().filter(|_| {
            !matches!(pattern, Pattern::Fixed(_) | Pattern::Free { .. } | Pattern::Call(..))
        });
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
        function: Function,
        patterns: &[Pattern<Value>],
        operator: Symbol,
        arguments: &[Value],
        bindings: Bindings,
    ) -> Result<Vec<Bindings>> {
        let named = match function {
            Function::Named(name) => Some(bindings).filter(|_| name == operator),
            Function::Free(index) => bind(index, &self.symbol_value(operator), bindings).pop(),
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
            terms.sort_by(|a, b| crate::kernel::order::monomial_order(&a.0, &b.0));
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

    /// The base and the exponent, if the value is written as a power.
    pub(crate) fn as_power(&self, fraction: &RationalFunction) -> Result<Option<(Value, Value)>> {
        let poly = fraction.numerator();
        let powers: Vec<_> = poly.terms().take(2).flat_map(|term| term.powers()).collect();
        let (&[(kernel, exponent)], 1, true) = (
            &powers[..],
            poly.len(),
            fraction.denominator().is_one() && poly.leading_coefficient().is_one(),
        ) else {
            return Ok(None);
        };
        let (base, exponent) = self.base_and_exponent(kernel, &Rational::from(exponent))?;
        Ok(Some((base, exponent.into())).filter(|(_, exponent)| *exponent != Value::Int(1)))
    }
}
