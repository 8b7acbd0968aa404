//! Replaces kernels by values, inside other kernels too.

use std::collections::HashMap;

use marden_poly::{RationalFunction, Var};
use rug::Rational;

use super::{Algebra, Binding, Context, Normalizing, Operators, Powers, RoundedWork};
use crate::error::{Result, Words, bail, fault};
use crate::kernel::{Branch, Kernel};
use crate::switches::Switch;
use crate::value::{Notation, Value, kernels_of};

/// Says what becomes of a value, or `None` if it stays as it is.
type Change<'a, C> = &'a mut dyn FnMut(&mut C, &Value) -> Result<Option<Value>>;

/// Changes the kernels and the elements of values.
pub(crate) trait Substitution: Context {
    /// Makes all the replacements at once, as `sub` does.
    fn substitute(&mut self, value: &Value, replacements: &[(Var, Value)]) -> Result<Value> {
        let mut known = replacements
            .iter()
            .rev()
            .map(|(kernel, value)| (*kernel, Some(value.clone())))
            .collect();
        Ok(substitute_within(self, value, replacements, &mut known)?
            .unwrap_or_else(|| value.clone()))
    }

    /// Applies `change` to each kernel of a value, or of the elements of a structure.
    fn replace_kernels(
        &mut self,
        value: &Value,
        change: &mut dyn FnMut(&mut Self, Var) -> Result<Option<Value>>,
    ) -> Result<Option<Value>> {
        let Value::Fraction(fraction) = value else {
            return self.change_elements(value, &mut |context, element| {
                context.replace_kernels(element, change)
            });
        };
        let mut replacements = Vec::new();
        for kernel in kernels_of(&fraction.value) {
            replacements.extend(change(self, kernel)?.map(|replacement| (kernel, replacement)));
        }
        if replacements.is_empty() {
            Ok(None)
        } else {
            self.with_replacements(value, &replacements).map(Some)
        }
    }

    /// A scalar with values in place of some of its own kernels.
    fn with_replacements(&mut self, value: &Value, replacements: &[(Var, Value)]) -> Result<Value> {
        if let [(kernel, replacement)] = replacements
            && value.as_kernel() == Some(*kernel)
        {
            return Ok(replacement.clone());
        }
        let operands: Vec<_> =
            replacements.iter().map(|replacement| &replacement.1).chain([value]).collect();
        self.tracking(&operands, |context| replaced(context, value, replacements))
    }

    /// Evaluates a kernel again from its changed operands; with `always`, even if none changed.
    fn rebuild(
        &mut self,
        kernel: Var,
        always: bool,
        change: Change<Self>,
    ) -> Result<Option<Value>> {
        let structure = self.kernels[kernel].kernel.clone();
        if self.kernels[kernel].is_real_root {
            return Ok(None);
        }
        if let Kernel::Root(_, _, Branch::OfExponent) = structure {
            let (base, exponent) = self.base_and_exponent(kernel, Rational::ONE)?;
            let originals = [base, exponent.into()];
            let changed = change_each(self, &originals.each_ref(), change)?;
            if let Some(operands) = changed.or_else(|| always.then(|| originals.into())) {
                let value = self.power(&operands[0], &operands[1])?;
                return Ok((value.as_kernel() != Some(kernel)).then_some(value));
            }
        }
        let originals = structure.operands();
        let operands = match change_each(self, &originals, change)? {
            Some(changed) => changed,
            None if always => originals.into_iter().cloned().collect(),
            None => return Ok(None),
        };
        let value = match structure {
            Kernel::Name(_) => return Ok(None),
            Kernel::Call(function, _) => self.call_again(function, &operands)?,
            Kernel::Root(_, order, _) => root_again(self, kernel, &operands[0], order)?,
            Kernel::Exponential(..) => self.power(&operands[0], &operands[1])?,
        };
        Ok((value.as_kernel() != Some(kernel)).then_some(value))
    }

    /// Applies `change` to the elements of a list, an equation or a matrix.
    fn change_elements(&mut self, value: &Value, change: Change<Self>) -> Result<Option<Value>> {
        let Some(elements) = change_each(self, &value.elements(), change)? else { return Ok(None) };
        let mut elements = elements.into_iter();
        let mut next = || elements.next().unwrap_or_default();
        Ok(Some(match value {
            Value::Matrix(matrix) => matrix.map(|_| Ok(next()))?.into(),
            Value::Equation(_) => Value::equation(next(), next()).within_depth()?,
            Value::Condition(condition) => {
                Value::condition(condition.connective, elements).within_depth()?
            }
            _ => Value::list(elements).within_depth()?,
        }))
    }

    /// Applies `function` to a scalar, or to each scalar in a structure.
    fn on_scalars(
        &mut self,
        value: &Value,
        function: &mut dyn FnMut(&mut Self, &Value) -> Result<Value>,
    ) -> Result<Value> {
        if !matches!(value, Value::List(_) | Value::Equation(_) | Value::Matrix(_)) {
            return function(self, value);
        }
        let changed = self.change_elements(value, &mut |context, element| {
            context.on_scalars(element, function).map(Some)
        })?;
        Ok(changed.unwrap_or_else(|| value.clone()))
    }
}

impl<C: Context> Substitution for C {}

fn substitute_within(
    context: &mut impl Context,
    value: &Value,
    replacements: &[(Var, Value)],
    known: &mut HashMap<Var, Option<Value>>,
) -> Result<Option<Value>> {
    context.replace_kernels(value, &mut |context, kernel| {
        if let Some(known) = known.get(&kernel) {
            return Ok(known.clone());
        }
        let replaced = match substitute_in_binder(context, kernel, replacements)? {
            Some(replaced) => Some(replaced),
            None => context.rebuild(kernel, false, &mut |context, operand| {
                substitute_within(context, operand, replacements, known)
            })?,
        };
        known.insert(kernel, replaced.clone());
        Ok(replaced)
    })
}

/// Kernels that bind a variable. `df(f(x), x)` at `x = 1` is not a derivative by 1: the
/// substitution stays standing around it, until `f` is known.
fn substitute_in_binder(
    context: &mut impl Context,
    kernel: Var,
    replacements: &[(Var, Value)],
) -> Result<Option<Value>> {
    let value = context.kernel_value(kernel);
    let (binding, Some((name, arguments))) = (context.binding(kernel), context.as_call(&value))
    else {
        return Ok(None);
    };
    if binding.is_none() && !matches!(name, "sub" | "root_of") {
        return Ok(None);
    }
    let is_bound = |kernel: Var| {
        match name {
        "sub" => arguments.iter().any(|argument| matches!(argument, Value::Equation(bound) if bound.left.as_kernel() == Some(kernel))),
        "df" | "root_of" => arguments.iter().skip(1).any(|argument| argument.as_kernel() == Some(kernel)),
_ => arguments.iter().skip(1).step_by(3).flat_map(|own| own.elements().into_iter().chain([own])).any(|own| own.as_kernel() == Some(kernel)),
    }
    };
    let inside = context.kernels.within(&value)?;
    let relevant: Vec<_> =
        replacements.iter().filter(|(kernel, _)| inside.contains(kernel)).collect();
    let is_captured = binding == Some(Binding::Open)
        && name != "taylor"
        && captures(context, &relevant, inside.iter().copied().filter(|&kernel| is_bound(kernel)))?;
    if !is_captured && !relevant.iter().any(|(kernel, _)| is_bound(*kernel)) {
        return Ok(None);
    }
    let free: Vec<_> =
        relevant.iter().copied().filter(|(kernel, _)| !is_bound(*kernel)).cloned().collect();
    match (binding, context.kernels[kernel].kernel.clone()) {
        // At a point, a series is the sum of its terms.
        _ if name == "taylor" => return context.substitute(&arguments[0], replacements).map(Some),
        (Some(Binding::Open), _) => {}
        (Some(Binding::Closed), Kernel::Call(function, _)) => {
            let argument = |(place, argument)| {
                context.substitute(argument, if place < 2 { &free } else { replacements })
            };
            let arguments =
                arguments.iter().enumerate().map(argument).collect::<Result<Vec<_>>>()?;
            return context.call_again(function, &arguments).map(Some);
        }
        _ => return context.substitute(&value, &free).map(Some),
    }
    let mut standing: Vec<_> = relevant
        .iter()
        .map(|(kernel, new)| Value::equation(context.kernel_value(*kernel), new.clone()))
        .collect();
    standing.push(value);
    context.inert("sub", &standing).map(Some)
}

/// Whether something that is constant in a `bound` variable would start to vary with it.
fn captures(
    algebra: &Algebra,
    replacements: &[&(Var, Value)],
    bound: impl Iterator<Item = Var>,
) -> Result<bool> {
    for variable in bound {
        for (old, new) in replacements {
            if algebra.depends(new, variable)?
                && !algebra.depends(&algebra.kernel_value(*old), variable)?
            {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

fn replaced(
    context: &mut impl Context,
    value: &Value,
    replacements: &[(Var, Value)],
) -> Result<Value> {
    let mut fractions: Vec<(Var, RationalFunction)> = Vec::new();
    let mut notation = context.notation_after(&[value]);
    for (kernel, replacement) in replacements {
        let Some(fraction) = replacement.as_fraction() else {
            bail!(
                Argument,
                [
                    &context.kernel_value(*kernel),
                    " stands in an expression, so it cannot be ",
                    Words::Described(replacement.clone())
                ]
            );
        };
        if context.notation_after(&[replacement]) == Notation::Rounded {
            notation = Notation::Rounded;
        }
        fractions.push((*kernel, fraction.into_owned()));
    }
    let fraction = context.scalar(value)?;
    if let [(kernel, point)] = replacements
        && context.settings[Switch::Rounded]
        && context.modulus.is_none()
        && let Some(point) = point.as_rational()
        && let Some(rounded) = context.rounded_value_at(&fraction, *kernel, &point)?
    {
        return Ok(rounded);
    }
    // The core would cancel a zero that it does not see, or take zero over one for zero.
    let below = RationalFunction::from(fraction.denominator().clone());
    let has_laws = |part: &RationalFunction| {
        context.kernels.may_be_related(part)
            || context.may_hide_zero(part.numerator())
            || context.may_hide_zero(part.denominator())
    };
    if fractions.iter().any(|(kernel, _)| below.numerator().contains(*kernel))
        && (context.modulus.is_some()
            || has_laws(&below)
            || fractions.iter().any(|(_, point)| has_laws(point)))
    {
        let divisor = replaced(context, &below.into(), replacements)?;
        context.require_divisor(&divisor)?;
    }
    if let [(kernel, point)] = &fractions[..]
        && context.kernels.may_be_related(point)
    {
        let numerator = context.horner(fraction.numerator(), *kernel, point)?;
        let denominator = context.horner(fraction.denominator(), *kernel, point)?;
        return context.normal_as(numerator.div(&denominator)?, notation);
    }
    context.normal_as(fraction.substitute(&fractions)?, notation)
}

fn root_again(
    context: &mut impl Context,
    kernel: Var,
    radicand: &Value,
    order: u32,
) -> Result<Value> {
    let assumes_positive = context.kernels[kernel].assumes_positive.get();
    if assumes_positive && context.sign(radicand)?.is_some_and(std::cmp::Ordering::is_lt) {
        let cause =
            " came of combining an odd root with an even one, which is wrong for the negative ";
        let error = fault!(Argument, [&context.kernel_value(kernel), cause, radicand]);
        return Err(error.with_help("substitute before the roots are multiplied"));
    }
    let root = context.power(radicand, &Rational::from((1, order)).into())?;
    if assumes_positive && let Some(fraction) = root.as_fraction() {
        let heirs =
            kernels_of(&fraction).into_iter().filter(|&heir| !context.is_constant_kernel(heir));
        heirs.for_each(|heir| context.kernels[heir].assumes_positive.set(true));
    }
    Ok(root)
}

fn change_each<C: Context>(
    context: &mut C,
    values: &[&Value],
    change: Change<C>,
) -> Result<Option<Vec<Value>>> {
    context.guard.check_stack()?;
    let mut changed: Option<Vec<Value>> = None;
    for (index, value) in values.iter().enumerate() {
        context.guard.tick()?;
        if let Some(new) = change(context, value)? {
            changed.get_or_insert_with(|| values.iter().copied().cloned().collect())[index] = new;
        }
    }
    Ok(changed)
}
