//! Calls a built-in function, with each argument evaluated as its parameter's kind says.

use super::{Convention, Evaluator, Function, Kind, Signature};
use crate::algebra::Context;
use crate::code::Call;
use crate::error::{Error, Result, fault};
use crate::symbol::Symbol;
use crate::value::Value;

pub(crate) struct Builtin {
    pub signature: Signature,
    /// What it gives, in a sentence or two.
    pub summary: &'static str,
    /// Statements that show it at work. `help` and the reference run them.
    pub example: &'static str,
    /// It gets as many arguments as the signature allows.
    pub run: fn(&mut Evaluator, &[Value]) -> Result<Value>,
}

impl Builtin {
    pub fn name(&self) -> &'static str {
        self.signature.name
    }
}

#[cold]
pub(crate) fn wrong_count(signature: impl std::fmt::Display, count: usize) -> Error {
    fault!(
        Argument,
        "expected {signature}, but found {count} argument{}",
        if count == 1 { "" } else { "s" }
    )
}

impl Evaluator {
    /// One that `yields` gives up its name to a script that treats that as an operator's.
    pub(crate) fn install_builtin(&mut self, builtin: &'static Builtin, yields: bool) {
        let (symbol, convention) =
            (self.symbols.intern(builtin.name()), builtin.signature.convention());
        debug_assert!(
            self.globals[symbol].builtin.is_none(),
            "{} is declared twice",
            builtin.name()
        );
        self.symbols[symbol].is_builtin = true;
        self.globals[symbol].yields = yields;
        self.globals[symbol].builtin = Some((builtin, convention));
        self.set_function(symbol, Function::Builtin(builtin, convention));
    }

    #[inline(never)]
    pub(super) fn eval_builtin(
        &mut self,
        name: Symbol,
        builtin: &Builtin,
        convention: Convention,
        call: &Call,
    ) -> Result<Value> {
        let evaluate = |evaluator: &mut Evaluator| {
            let argument = |(index, node)| match evaluator.modulus {
                Some(_) if builtin.signature.kind_at(index) == Kind::Integer => {
                    evaluator.eval_integral(node)
                }
                _ if convention.has_condition
                    && builtin.signature.kind_at(index) == Kind::Condition =>
                {
                    evaluator.eval_condition(node)
                }
                _ => evaluator.eval(node),
            };
            call.arguments.iter().enumerate().map(argument).collect::<Result<Vec<_>>>()
        };
        let arguments = match convention {
            Convention { has_formula: true, .. } => {
                self.exactly(|evaluator| evaluator.over_integers(evaluate))
            }
            Convention { is_exact: true, .. } => self.exactly(evaluate),
            _ => evaluate(self),
        }?;
        self.script.warnings.place = Some(call.span);
        self.call_builtin(name, builtin, convention, &arguments)
    }

    #[inline]
    pub(super) fn call_builtin(
        &mut self,
        name: Symbol,
        builtin: &Builtin,
        convention: Convention,
        arguments: &[Value],
    ) -> Result<Value> {
        if self.has_users_values(name)
            && !self.is_total_derivative(name, arguments)?
            && let Some(value) = self.users_value(name, arguments)?
        {
            return Ok(value);
        }
        if !convention.allows(arguments.len()) {
            return Err(wrong_count(&builtin.signature, arguments.len()));
        }
        if convention.is_exact || self.rounding.has_been_on {
            return self.run_with_care(builtin, convention, arguments)?.within_depth();
        }
        (builtin.run)(self, arguments)?.within_depth()
    }

    /// The built-in function that a name calls, unless the user has given it values or rules.
    pub(crate) fn plain_builtin(&self, name: Symbol) -> Option<&'static Builtin> {
        match self.globals[name].function {
            Function::Builtin(builtin, _) if !self.has_users_values(name) => Some(builtin),
            _ => None,
        }
    }

    /// Whether it is a derivative of a call that has the variable in several arguments. A rule for
    /// `df` speaks of one of them, so the chain rule must come first.
    fn is_total_derivative(&self, name: Symbol, arguments: &[Value]) -> Result<bool> {
        let [call, variable, ..] = arguments else { return Ok(false) };
        let (Some((_, inner)), Some(variable), "df") =
            (self.as_call(call), variable.as_kernel(), &*self.symbols[name].name)
        else {
            return Ok(false);
        };
        Ok(self.varying_arguments(&inner, variable)?.len() > 1)
    }

    /// Keeps rounding out of a function that is exact, and keeps track of it through any other.
    #[inline(never)]
    fn run_with_care(
        &mut self,
        builtin: &Builtin,
        convention: Convention,
        arguments: &[Value],
    ) -> Result<Value> {
        let run = |evaluator: &mut Evaluator| (builtin.run)(evaluator, arguments);
        if convention.locates {
            self.review_input(arguments)?;
            let exact = self.exactly(run)?;
            return self.rounded_result(exact);
        }
        if convention.has_formula {
            let modulus = self.modulus.clone();
            let outer_modulus = std::mem::replace(&mut self.final_modulus, modulus);
            // A rule such as `x^3 = 0` is for the result, and would spoil the steps to it.
            let exact = self.with_rules_last(|evaluator| {
                evaluator.exactly(|evaluator| evaluator.over_integers(run))
            });
            self.final_modulus = outer_modulus;
            let exact = exact?;
            let outer = std::mem::replace(&mut self.globals.keeps_standing_calls, true);
            let rounded = match self.modulus {
                Some(_) => self.current(&exact).and_then(|value| self.coefficient(value)),
                None => self.rounded_result(exact),
            };
            self.globals.keeps_standing_calls = outer;
            let rounded = rounded?;
            return if arguments.iter().any(Value::has_lost_digits) {
                rounded.with_lost_digits()
            } else {
                Ok(rounded)
            };
        }
        if (0..arguments.len()).any(|index| builtin.signature.kind_at(index) == Kind::Held) {
            return run(self);
        }
        let losses = self.rounding.losses();
        let value = if convention.is_exact { self.exactly(run) } else { run(self) }?;
        let is_rough =
            self.rounding.losses() != losses || arguments.iter().any(Value::has_lost_digits);
        // A degree or a count is right even so.
        if is_rough && !matches!(value, Value::Int(_)) {
            value.with_lost_digits()
        } else {
            Ok(value)
        }
    }

    /// An exact result as the switches now show it. A table stays with its list.
    pub(crate) fn rounded_result(&mut self, exact: Value) -> Result<Value> {
        if !self.settings[crate::switches::Switch::Rounded] {
            return Ok(exact);
        }
        Ok(match (self.current(&exact)?, &exact) {
            (Value::List(list), Value::List(old)) => Value::List(list.with_table_of(old)),
            (value, _) => value,
        })
    }
}
