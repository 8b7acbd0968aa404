//! Calls a built-in function, with each argument evaluated as its parameter's kind says.

use crate::Session;
use crate::builtins::{Builtin, Convention, Kind, wrong_count};
use crate::code::Call;
use crate::error::Result;
use crate::symbol::Symbol;
use crate::value::Value;

impl Session {
    #[inline(never)]
    pub(super) fn eval_builtin(
        &mut self,
        name: Symbol,
        builtin: &Builtin,
        convention: Convention,
        call: &Call,
    ) -> Result<Value> {
        let evaluate = |session: &mut Session| {
            let argument = |(index, node)| match session.modulus {
                Some(_) if builtin.signature.kind_at(index) == Kind::Integer => {
                    session.eval_integral(node)
                }
                _ => session.eval(node),
            };
            call.arguments.iter().enumerate().map(argument).collect::<Result<Vec<_>>>()
        };
        let arguments = if convention.is_exact { self.exactly(evaluate) } else { evaluate(self) }?;
        self.warnings.place = Some(call.span);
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
        if (self.rules.has_operator(name) || !self.symbols[name].table.is_empty())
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

    /// Keeps rounding out of a function that is exact, and keeps track of it through any other.
    #[inline(never)]
    fn run_with_care(
        &mut self,
        builtin: &Builtin,
        convention: Convention,
        arguments: &[Value],
    ) -> Result<Value> {
        let run = |session: &mut Session| (builtin.run)(session, arguments);
        if convention.locates {
            self.review_input(arguments)?;
            let exact = self.exactly(run)?;
            return self.rounded_result(exact);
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
    fn rounded_result(&mut self, exact: Value) -> Result<Value> {
        if !self.settings[crate::switches::Switch::Rounded] {
            return Ok(exact);
        }
        Ok(match (self.current(&exact)?, &exact) {
            (Value::List(list), Value::List(old)) => Value::List(list.with_table_of(old)),
            (value, _) => value,
        })
    }
}
