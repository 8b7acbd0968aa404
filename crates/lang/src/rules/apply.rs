//! Applies the rules in force.

use std::collections::HashMap;
use std::rc::Rc;

use marden_poly::{Poly, RationalFunction, Var};

use super::pattern::Bindings;
use super::{Deferred, InForce, Left};
use crate::algebra::{Arithmetic, Normalizing, Powers, Total};
use crate::code::{Callee, Pattern, Rule};
use crate::error::{Result, bail};
use crate::eval::Evaluator;
use crate::kernel::Kernel;
use crate::symbol::Symbol;
use crate::value::Value;

/// The level of `wtlevel` until it is set.
const DEFAULT_WEIGHT_LEVEL: usize = 1;

impl Evaluator {
    /// The right side with the free variables bound, or `None` if the condition fails.
    fn fire(&mut self, rule: &Rule, bindings: Bindings) -> Result<Option<Value>> {
        let Some(bound) = bindings.into_iter().collect::<Option<Vec<_>>>() else {
            return Err(crate::error::fault!(
                Argument,
                "a free variable of this rule is not on its left side"
            )
            .at(rule.code.right.span));
        };
        let code = &rule.code;
        self.within_rule(|evaluator| {
            evaluator.in_frame(
                rule.captured.iter().cloned().chain(bound),
                code.frame,
                |evaluator| match &code.condition {
                    Some(condition) if !evaluator.test(condition)? => Ok(None),
                    _ => evaluator.eval(&code.right).map(|value| Some(value.or_zero())),
                },
            )
        })
    }

    fn replacement(&mut self, known: &InForce, bindings: Bindings) -> Result<Option<Value>> {
        let (Some(right), adjustment) = (self.fire(&known.rule, bindings)?, &known.adjustment)
        else {
            return Ok(None);
        };
        let Some((shift, scale)) = adjustment else { return Ok(Some(right)) };
        self.within_rule(|evaluator| {
            let (shift, scale) = (evaluator.current(shift)?, evaluator.current(scale)?);
            let shifted = evaluator.add(&right, &shift)?;
            evaluator.multiply(&shifted, &scale).map(Some)
        })
    }

    pub(crate) fn apply_name_rule(&mut self, known: &InForce) -> Result<Value> {
        match (
            self.replacement(known, vec![Some(Value::Int(0)); known.rule.code.free])?,
            &known.left,
        ) {
            (Some(value), _) => Ok(value),
            (None, Left::Name(name)) => Ok(self.symbol_value(*name)),
            (None, _) => Ok(Value::Nothing),
        }
    }

    /// A rule used as a function, as by `map`. A value that it does not match is left as it is.
    pub(crate) fn apply_as_function(&mut self, rule: &Rule, argument: &Value) -> Result<Value> {
        if rule.code.free == 0 {
            bail!(Argument, "a rule that serves as a function needs a free variable, such as `~w`");
        }
        if let (Pattern::Free { .. }, 1) = (&rule.code.left, rule.code.free) {
            let value = self.fire(rule, vec![Some(argument.clone())])?;
            return Ok(value.unwrap_or_else(|| argument.clone()));
        }
        let pattern =
            self.in_frame(rule.captured.iter().cloned(), rule.code.frame, |evaluator| {
                rule.code.left.evaluated(evaluator)
            })?;
        for bindings in self.matches(&pattern, argument, vec![None; rule.code.free])? {
            if let Some(value) = self.fire(rule, bindings)? {
                return Ok(value);
            }
        }
        Ok(argument.clone())
    }

    /// Rules without free variables are tried first, and among equals the latest.
    pub(crate) fn apply_operator_rules(
        &mut self,
        operator: Symbol,
        arguments: &[Value],
    ) -> Result<Option<Value>> {
        if self.rules.is_empty() {
            return Ok(None);
        }
        let filed = |key| self.rules.calls.get(&key).into_iter().flatten().rev().cloned();
        let mut candidates: Vec<_> = filed(Some(operator)).chain(filed(None)).collect();
        candidates.sort_by_key(|known| known.rule.code.free > 0);
        for known in candidates {
            let Left::Call(function, patterns) = &known.left else { continue };
            for bindings in self.matches_call(
                *function,
                patterns,
                operator,
                arguments,
                vec![None; known.rule.code.free],
            )? {
                if let Some(value) = self.replacement(&known, bindings)? {
                    return Ok(Some(value));
                }
            }
        }
        Ok(None)
    }

    pub(crate) fn rewrite_fraction(
        &mut self,
        fraction: &RationalFunction,
    ) -> Result<Option<Value>> {
        let mut rules = self.rules.terms.clone();
        rules.retain(|known| self.rules.deferred == Deferred::None || known.truncates());
        let (numerator, denominator) = (
            self.rewrite(fraction.numerator(), &rules)?,
            self.rewrite(fraction.denominator(), &rules)?,
        );
        if numerator.is_none() && denominator.is_none() {
            return Ok(None);
        }
        let numerator = numerator.unwrap_or_else(|| fraction.numerator().clone().into());
        let quotient =
            numerator.div(&denominator.unwrap_or_else(|| fraction.denominator().clone().into()))?;
        self.within_rule(|evaluator| evaluator.normal(quotient)).map(Some)
    }

    /// One pass over the terms; `None` if no rule applies. Terms that differ only in kernels that no
    /// rule can match are rewritten together.
    fn rewrite(&mut self, poly: &Poly, rules: &[Rc<InForce>]) -> Result<Option<RationalFunction>> {
        let mut concerned = poly.variables();
        concerned.retain(|&kernel| self.concerns(kernel, rules));
        if concerned.is_empty() {
            return Ok(None);
        }
        let (mut places, mut rewritten) = (HashMap::new(), Vec::new());
        let (mut powers, mut kept) = (Vec::new(), Vec::with_capacity(poly.len()));
        let is_concerned = |kernel: Var| concerned.binary_search(&kernel).is_ok();
        for term in poly.terms() {
            self.guard.tick()?;
            powers.clear();
            powers.extend(term.powers().filter(|power| is_concerned(power.0)));
            if !places.contains_key(&powers) {
                let image = self.rewrite_monomial(powers.clone(), rules)?;
                places.insert(powers.clone(), image.is_some().then_some(rewritten.len()));
                rewritten.extend(image.map(|image| (image, Vec::new())));
            }
            let place = places[&powers];
            kept.push(place.is_none());
            if let Some((_, terms)) =
                place.map(|place| &mut rewritten[place]).filter(|group| !group.0.is_zero())
            {
                terms.push((
                    term.coefficient().clone(),
                    term.powers().filter(|power| !is_concerned(power.0)),
                ));
            }
        }
        if rewritten.is_empty() {
            return Ok(None);
        }
        let (mut total, mut kept) = (Total::default(), kept.into_iter());
        for (image, terms) in rewritten {
            total.push(image.mul(&Poly::from_terms(terms)?.into())?)?;
        }
        total.push(poly.filter_terms(|_| kept.next() == Some(true)).into())?;
        total.merged().map(Some)
    }

    /// Whether the kernel has a weight, or may be a factor on the left of a rule.
    fn concerns(&self, kernel: Var, rules: &[Rc<InForce>]) -> bool {
        let may_match =
            |(pattern, _): &(Pattern<Value>, _)| match (pattern, &self.kernels[kernel].kernel) {
                (Pattern::Fixed(fixed), _) => fixed.as_kernel() == Some(kernel),
                (Pattern::Call(Callee::Named(name), _), Kernel::Call(operator, _)) => {
                    name == operator
                }
                (Pattern::Call(..), other) => matches!(other, Kernel::Call(..)),
                _ => true,
            };
        self.rules.weights.iter().any(|known| known.0 == kernel)
            || rules.iter().any(
                |known| matches!(&known.left, Left::Term(factors) if factors.iter().any(may_match)),
            )
    }

    fn is_too_heavy(&self, powers: &[(Var, u32)]) -> bool {
        let weight = |&(kernel, exponent): &(Var, u32)| {
            let known = self.rules.weights.iter().find(|known| known.0 == kernel);
            known.map_or(0, |known| known.1.saturating_mul(exponent as usize))
        };
        powers.iter().map(weight).fold(0, usize::saturating_add)
            > self.rules.weight_level.unwrap_or(DEFAULT_WEIGHT_LEVEL)
    }

    fn rewrite_monomial(
        &mut self,
        mut powers: Vec<(Var, u32)>,
        rules: &[Rc<InForce>],
    ) -> Result<Option<RationalFunction>> {
        if self.is_too_heavy(&powers) {
            return Ok(Some(RationalFunction::zero()));
        }
        for known in rules.iter().rev() {
            let Left::Term(factors) = &known.left else { continue };
            let mut taken = Vec::new();
            let Some(replacement) = self.match_factors(
                known,
                factors,
                &powers,
                &mut taken,
                vec![None; known.rule.code.free],
            )?
            else {
                continue;
            };
            let times =
                taken.iter().map(|&(at, exponent)| powers[at].1 / exponent).min().unwrap_or(1);
            for (at, exponent) in taken {
                powers[at].1 -= times * exponent;
            }
            let power =
                self.within_rule(|evaluator| evaluator.power(&replacement, &times.into()))?;
            return Ok(Some(self.scalar(&power)?.mul(&Poly::monomial(1, powers)?.into())?));
        }
        Ok(None)
    }

    /// Finds a different kernel for each factor. `taken` gets their places and the powers used.
    fn match_factors(
        &mut self,
        known: &InForce,
        factors: &[(Pattern<Value>, Option<u32>)],
        powers: &[(Var, u32)],
        taken: &mut Vec<(usize, u32)>,
        bindings: Bindings,
    ) -> Result<Option<Value>> {
        let Some(((pattern, wanted), others)) = factors.split_first() else {
            return self.replacement(known, bindings);
        };
        for (at, &(kernel, exponent)) in powers.iter().enumerate() {
            let fits = wanted.is_none_or(|wanted| {
                if known.exact { exponent == wanted } else { exponent >= wanted }
            });
            if !fits || taken.iter().any(|used| used.0 == at) {
                continue;
            }
            let value = if wanted.is_some() {
                self.kernel_value(kernel)
            } else {
                Poly::monomial(1, [(kernel, exponent)])?.into()
            };
            taken.push((at, wanted.unwrap_or(exponent)));
            for way in self.matches(pattern, &value, bindings.clone())? {
                if let Some(replacement) = self.match_factors(known, others, powers, taken, way)? {
                    return Ok(Some(replacement));
                }
            }
            taken.pop();
        }
        Ok(None)
    }
}
