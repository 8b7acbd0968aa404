//! A stored value follows later assignments to the names in it.
//!
//! A value is *settled* if evaluating it again would change nothing. It is then stamped with the
//! session's era, and reading it costs one comparison. A new era starts only when something could
//! unsettle a value: a name that stands in some value gets one itself, or a rule or switch changes.

use marden_poly::Var;

use super::{Evaluator, Function};
use crate::algebra::{Context, Normalizing, RoundedWork, Substitution};
use crate::code::Slot;
use crate::error::{Result, fault};
use crate::kernel::{I, Kernel};
use crate::switches::Switch;
use crate::symbol::Symbol;
use crate::value::{Fraction, List, Value, kernels_of, possible_kernels};

impl Evaluator {
    pub(crate) fn new_era(&mut self) {
        self.globals.revision += 1;
        self.globals.era = self.globals.revision;
    }

    /// Gives a global name a value, or takes it away.
    pub(crate) fn set_value(&mut self, symbol: Symbol, value: Option<Value>) {
        let global = &mut self.globals[symbol];
        let was_free = std::mem::replace(&mut global.value, value).is_none();
        global.evaluated = None;
        if self.symbols[symbol].kernel.is_some() {
            self.globals.revision += 1;
            if was_free {
                self.new_era();
            }
        }
        if !self.rules.is_empty() {
            self.forget_name_rule(symbol);
        }
    }

    pub(crate) fn set_global(&mut self, name: &str, value: Value) {
        let symbol = self.symbols.intern(name);
        self.set_value(symbol, Some(value));
    }

    #[inline(never)]
    pub(super) fn local(&mut self, slot: Slot) -> Result<Value> {
        let stored = self.frames[slot].clone();
        Ok(self.changed(&stored)?.unwrap_or(stored))
    }

    #[inline(never)]
    pub(crate) fn global(&mut self, symbol: Symbol) -> Result<Value> {
        if let (Some(Value::Int(word)), true) =
            (&self.globals[symbol].value, self.rules.is_empty() && !self.globals.literal)
        {
            return Ok(Value::Int(*word));
        }
        if let Some(value) = self.bound_value(symbol)? {
            return Ok(value);
        }
        if matches!(self.globals[symbol].function, Function::Matrix) && !self.globals.literal {
            return Err(fault!(
                Undefined,
                "the matrix `{}` has no size or value yet",
                self.symbols[symbol].name
            ));
        }
        let itself = self.symbol_value(symbol);
        self.current(&itself)
    }

    /// What a rule or an assignment makes of a name.
    fn bound_value(&mut self, symbol: Symbol) -> Result<Option<Value>> {
        let (rule, literal, revision) =
            (self.rules.for_name(symbol), self.globals.literal, self.globals.revision);
        let global = &mut self.globals[symbol];
        if literal || rule.is_none() && global.value.is_none() {
            return Ok(None);
        }
        if let Some((_, value)) =
            global.evaluated.as_ref().filter(|known| known.0 == revision && self.rules.is_empty())
        {
            return Ok(Some(value.clone()));
        }
        if std::mem::replace(&mut global.busy, true) {
            let name = &self.symbols[symbol].name;
            return Err(fault!(Undefined, "`{name}` is defined in terms of itself")
                .with_help(format!("`clear {name};` undoes that")));
        }
        let stored = global.value.clone().unwrap_or_default();
        let outcome = match rule {
            Some(rule) => self.apply_name_rule(&rule).map(Some),
            None => self.guard.check_stack().and_then(|()| self.changed(&stored)),
        };
        self.globals[symbol].busy = false;
        let changed = outcome?;
        if self.rules.is_empty() {
            self.globals[symbol].evaluated =
                changed.clone().map(|value| (self.globals.revision, value));
        }
        Ok(Some(changed.unwrap_or(stored)))
    }

    /// A stored value as it is now.
    pub(crate) fn current(&mut self, stored: &Value) -> Result<Value> {
        Ok(self.changed(stored)?.unwrap_or_else(|| stored.clone()))
    }

    /// `None` if the value is settled.
    fn changed(&mut self, value: &Value) -> Result<Option<Value>> {
        let era = self.globals.era;
        let (stamp, changed) = match value {
            _ if self.globals.literal => return Ok(None),
            Value::Fraction(fraction) if fraction.settled.get() != era => {
                (&fraction.settled, self.changed_fraction(value, fraction)?)
            }
            Value::Matrix(matrix) if matrix.settled.get() != era => {
                let entry = &mut |evaluator: &mut Evaluator, entry: &Value| match evaluator.modulus
                {
                    Some(_) if entry.is_number() => evaluator
                        .coefficient(entry.clone())
                        .map(|residue| Some(residue).filter(|residue| residue != entry)),
                    _ => evaluator.changed(entry),
                };
                (&matrix.settled, self.change_elements(value, entry)?)
            }
            Value::List(list) if !list.is_settled(era) => return self.changed_list(list),
            Value::Equation(equation) if !self.settings[Switch::Evallhseqp] => {
                return Ok(self
                    .changed(&equation.right)?
                    .map(|right| Value::equation(equation.left.clone(), right)));
            }
            Value::Equation(_) | Value::Condition(_) => {
                return self.change_elements(value, &mut |evaluator, side| evaluator.changed(side));
            }
            _ => return Ok(None),
        };
        if changed.is_none() {
            stamp.set(era);
        }
        Ok(changed)
    }

    /// Reads only as far as the first settled tail.
    fn changed_list(&mut self, list: &List) -> Result<Option<Value>> {
        self.guard.check_stack()?;
        let era = self.globals.era;
        let (mut changes, mut rest) = (Vec::new(), list);
        while let Some((first, tail)) = rest.split().filter(|_| !rest.is_settled(era)) {
            self.guard.tick()?;
            changes.extend(self.changed(first)?.map(|new| (list.len() - rest.len(), new)));
            rest = tail;
        }
        let Some(&(last, _)) = changes.last() else {
            list.settle(era);
            return Ok(None);
        };
        let mut elements: Vec<_> = list.iter().take(last + 1).cloned().collect();
        for (index, new) in changes {
            elements[index] = new;
        }
        let unchanged = list.tails().nth(last + 1).cloned().unwrap_or_default();
        unchanged.settle(era);
        Value::List(List::before(elements, unchanged)).within_depth().map(Some)
    }

    fn changed_fraction(&mut self, value: &Value, fraction: &Fraction) -> Result<Option<Value>> {
        let mut replacements: Vec<(Var, Value)> = Vec::new();
        // Most values have no kernel that may change, and then no term is read.
        if possible_kernels(&fraction.value).any(|kernel| self.may_change(kernel)) {
            for kernel in kernels_of(&fraction.value) {
                if self.may_change(kernel) {
                    replacements.extend(self.changed_kernel(kernel)?.map(|new| (kernel, new)));
                }
            }
        }
        if !replacements.is_empty() {
            let rounded = self.with_constants_rounded(fraction, &replacements)?;
            return self
                .with_replacements(rounded.as_ref().unwrap_or(value), &replacements)
                .map(Some);
        }
        let clears_denominators = self.settings[Switch::Rationalize]
            || self.settings[Switch::Complex]
            || self.settings[Switch::Rounded];
        if self.rules.has_term_rules()
            || self.modulus.is_some()
            || clears_denominators && self.kernels.may_be_related(&fraction.value)
        {
            return Ok(Some(self.tracking(&[value], |evaluator| {
                evaluator.normal_as(fraction.value.clone(), fraction.notation)
            })?)
            .filter(|new| new != value));
        }
        Ok(None)
    }

    /// Takes together those `replacements` that only round a constant.
    fn with_constants_rounded(
        &self,
        fraction: &Fraction,
        replacements: &[(Var, Value)],
    ) -> Result<Option<Value>> {
        if !self.settings[Switch::Rounded] || self.modulus.is_some() {
            return Ok(None);
        }
        let is_redefined = |&kernel: &Var| match self.kernels[kernel].kernel {
            Kernel::Name(name) if kernel != I => {
                self.globals[name].value.is_some() || self.rules.for_name(name).is_some()
            }
            Kernel::Call(function, _) => self.has_users_values(function),
            _ => false,
        };
        let mut constants = Vec::new();
        for (kernel, new) in replacements {
            if self.is_constant_kernel(*kernel)
                && self.as_gaussian(new)?.is_some()
                && !self.kernels.within(&self.kernel_value(*kernel))?.iter().any(is_redefined)
            {
                constants.push(*kernel);
            }
        }
        if constants.is_empty() {
            Ok(None)
        } else {
            self.with_sums_rounded(&fraction.value, &constants)
        }
    }

    fn may_change(&self, kernel: Var) -> bool {
        match self.kernels[kernel].kernel {
            // A script may count with `i`; the imaginary unit in its values stays what it is.
            _ if kernel == I => false,
            Kernel::Name(symbol) => {
                self.globals[symbol].value.is_some()
                    || !self.rules.is_empty()
                    || self.settings[Switch::Rounded]
            }
            _ => self.kernels[kernel].settled.get() != self.globals.era,
        }
    }

    fn changed_kernel(&mut self, kernel: Var) -> Result<Option<Value>> {
        let (era, revision) = (self.globals.era, self.globals.revision);
        if let Some((_, known)) =
            self.kernels[kernel].evaluated.borrow().as_ref().filter(|known| known.0 == revision)
        {
            return Ok(Some(known.clone()));
        }
        let mut changed =
            match self.kernels[kernel].kernel {
                Kernel::Name(symbol) => self.bound_value(symbol)?,
                Kernel::Call(..) => self
                    .rebuild(kernel, true, &mut |evaluator, operand| evaluator.changed(operand))?,
                _ => self
                    .rebuild(kernel, false, &mut |evaluator, operand| evaluator.changed(operand))?,
            };
        if changed.is_none() && self.settings[Switch::Rounded] {
            changed = match self.rounded_kernel(kernel)? {
                None => self.rebuild(kernel, true, &mut |_, _| Ok(None))?,
                decimal => decimal,
            };
        }
        let entry = &self.kernels[kernel];
        match &changed {
            None => entry.settled.set(era),
            // A name has its own record, and a rule may read anything.
            Some(_) if matches!(entry.kernel, Kernel::Name(_)) || !self.rules.is_empty() => {}
            Some(value) => *entry.evaluated.borrow_mut() = Some((revision, value.clone())),
        }
        Ok(changed)
    }
}
