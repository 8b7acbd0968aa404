//! Derivatives, by the chain rule through kernels.

use marden_poly::Var;

use super::Total;
use crate::Session;
use crate::error::Result;
use crate::kernel::Kernel;
use crate::value::{Value, kernels_of};

impl Session {
    pub(crate) fn derivative(&mut self, value: &Value, variable: Var) -> Result<Value> {
        self.check_stack()?;
        let fraction = self.scalar(value)?;
        let mut total = Total::default();
        for kernel in kernels_of(&fraction) {
            let inner = self.kernel_derivative(kernel, variable)?;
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

    fn kernel_derivative(&mut self, kernel: Var, variable: Var) -> Result<Value> {
        let value = self.kernel_value(kernel);
        if kernel == variable || !self.depends(&value, variable)? {
            return Ok(Value::Int((kernel == variable).into()));
        }
        let (base, exponent) = match self.kernels[kernel].kernel.clone() {
            Kernel::Root(base, order, _) => (base, rug::Rational::from((1, order)).into()),
            Kernel::Exponential(base, exponent) => (base, exponent),
            Kernel::Call(function, arguments) => {
                let name = self.symbols[function].name.clone();
                if let [argument] = &arguments[..]
                    && let Some(outer) = self.elementary_derivative(&name, argument)?
                {
                    let inner = self.derivative(argument, variable)?;
                    return self.multiply(&outer, &inner);
                }
                return self.standing_derivative(&value, variable);
            }
            Kernel::Name(_) => return self.standing_derivative(&value, variable),
        };
        // The derivative of b^e is b^e * (e * b'/b + e' * log b).
        let (base_rate, exponent_rate) =
            (self.derivative(&base, variable)?, self.derivative(&exponent, variable)?);
        let relative = self.divide(&base_rate, &base)?;
        let mut rate = self.multiply(&exponent, &relative)?;
        if !exponent_rate.is_zero() {
            let logarithm = self.logarithm(&base)?;
            let part = self.multiply(&exponent_rate, &logarithm)?;
            rate = self.add(&rate, &part)?;
        }
        self.multiply(&value, &rate)
    }

    /// The kernel `df(f, x, 2, y)`, with its variables in order and each once.
    fn standing_derivative(&mut self, value: &Value, variable: Var) -> Result<Value> {
        let (function, mut orders) = match self.as_call(value) {
            Some(("df", arguments)) => {
                (arguments[0].clone(), self.derivative_orders(&arguments[1..])?)
            }
            _ => (value.clone(), Vec::new()),
        };
        orders.push((variable, 1));
        let mut variables: Vec<_> = orders.iter().map(|order| order.0).collect();
        variables.sort_unstable();
        variables.dedup();
        let mut arguments = vec![function];
        for variable in self.in_order(variables)?.kernels {
            arguments.push(self.kernel_value(variable));
            let order: usize =
                orders.iter().filter(|order| order.0 == variable).map(|order| order.1).sum();
            arguments.extend((order > 1).then(|| order.into()));
        }
        self.inert("df", &arguments)
    }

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
