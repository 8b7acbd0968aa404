//! Derivatives, by the chain rule through kernels.

use marden_poly::Var;

use super::{Algebra, Arithmetic, Context, Elementary, Normalizing, Operators, Total};
use crate::error::Result;
use crate::kernel::Kernel;
use crate::value::{Value, kernels_of};

impl Algebra {
    /// Reads `x, 2, y` as two derivatives by `x` and one by `y`.
    pub(crate) fn derivative_orders(&self, arguments: &[Value]) -> Result<Vec<(Var, usize)>> {
        let mut arguments = arguments.iter().peekable();
        let mut orders = Vec::new();
        while let Some(variable) = arguments.next() {
            let order = arguments
                .next_if(|next| next.is_number())
                .map_or(Ok(1), |order| self.natural(order))?;
            orders.push((self.variable(variable)?, order));
        }
        Ok(orders)
    }
}

/// Derivatives of any expression.
pub(crate) trait Derivatives: Context {
    fn derivative(&mut self, value: &Value, variable: Var) -> Result<Value> {
        self.guard.check_stack()?;
        let fraction = self.scalar(value)?;
        let mut total = Total::default();
        for kernel in kernels_of(&fraction) {
            let inner = kernel_derivative(self, kernel, variable)?;
            if !inner.is_zero() {
                let outer =
                    self.normal_as(fraction.derivative(kernel)?, self.notation_after(&[value]))?;
                let term =
                    if inner == Value::Int(1) { outer } else { self.multiply(&outer, &inner)? };
                total.add(self, term)?;
            }
        }
        total.finish(self)
    }
}

impl<C: Context> Derivatives for C {}

fn kernel_derivative(context: &mut impl Context, kernel: Var, variable: Var) -> Result<Value> {
    let value = context.kernel_value(kernel);
    if kernel == variable || !context.depends(&value, variable)? {
        return Ok(Value::Int((kernel == variable).into()));
    }
    let (base, exponent) = match context.kernels[kernel].kernel.clone() {
        Kernel::Root(base, order, _) => (base, rug::Rational::from((1, order)).into()),
        Kernel::Exponential(base, exponent) => (base, exponent),
        Kernel::Call(function, arguments) => {
            let name = context.symbols[function].name.clone();
            if let [argument] = &arguments[..]
                && let Some(outer) = context.elementary_derivative(&name, argument)?
            {
                let inner = context.derivative(argument, variable)?;
                return context.multiply(&outer, &inner);
            }
            return standing_derivative(context, &value, variable);
        }
        Kernel::Name(_) => return standing_derivative(context, &value, variable),
    };
    // The derivative of b^e is b^e * (e * b'/b + e' * log b).
    let (base_rate, exponent_rate) =
        (context.derivative(&base, variable)?, context.derivative(&exponent, variable)?);
    let relative = context.divide(&base_rate, &base)?;
    let mut rate = context.multiply(&exponent, &relative)?;
    if !exponent_rate.is_zero() {
        let logarithm = context.logarithm(&base)?;
        let part = context.multiply(&exponent_rate, &logarithm)?;
        rate = context.add(&rate, &part)?;
    }
    context.multiply(&value, &rate)
}

/// The kernel `df(f, x, 2, y)`, with its variables in order and each once.
fn standing_derivative(context: &mut impl Context, value: &Value, variable: Var) -> Result<Value> {
    let (function, mut orders) = match context.as_call(value) {
        Some(("df", arguments)) => {
            (arguments[0].clone(), context.derivative_orders(&arguments[1..])?)
        }
        _ => (value.clone(), Vec::new()),
    };
    orders.push((variable, 1));
    let mut variables: Vec<_> = orders.iter().map(|order| order.0).collect();
    variables.sort_unstable();
    variables.dedup();
    let mut arguments = vec![function];
    for variable in context.in_order(variables)?.kernels {
        arguments.push(context.kernel_value(variable));
        let order: usize =
            orders.iter().filter(|order| order.0 == variable).map(|order| order.1).sum();
        arguments.extend((order > 1).then(|| order.into()));
    }
    context.inert("df", &arguments)
}
