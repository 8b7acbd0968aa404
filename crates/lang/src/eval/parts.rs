//! Takes a value apart as it is written, and puts one together from an operator and operands.

use super::Evaluator;
use crate::algebra::{Arithmetic, Context, Powers, Total};
use crate::error::{Error, Result, bail, fault};
use crate::form::{Form, Head};
use crate::value::{Matrix, Value, read_number};

impl Evaluator {
    /// The operator and the operands of a value in one of its forms; `None` for an atom.
    pub(crate) fn operands(
        &mut self,
        value: &Value,
        form: fn(&Evaluator, &Value) -> Result<Form>,
    ) -> Result<Option<(Head, Vec<Value>)>> {
        let elements = || value.elements().into_iter().cloned().collect();
        Ok(match value {
            Value::List(_) => Some((Head::List, elements())),
            Value::Equation(_) => Some((Head::Infix("="), elements())),
            Value::Condition(condition) => Some((Head::of(condition.connective), elements())),
            _ => match form(self, value)? {
                Form::Node(head, operands) => Some((
                    head,
                    operands.iter().map(|operand| self.value_of(operand)).collect::<Result<_>>()?,
                )),
                _ => None,
            },
        })
    }

    pub(crate) fn build(&mut self, head: &Head, operands: &[Value]) -> Result<Value> {
        match (head, operands) {
            (Head::Plus, _) => {
                let mut total = Total::default();
                operands.iter().try_for_each(|term| total.add(self, term.clone()))?;
                total.finish(self)
            }
            (Head::Times, _) => operands
                .iter()
                .try_fold(Value::Int(1), |product, factor| self.multiply(&product, factor)),
            (Head::Minus, [operand]) => self.negate(operand),
            (Head::Quotient, [above, below]) => self.divide(above, below),
            (Head::Power, [base, exponent]) => self.power(base, exponent),
            (Head::Infix("="), [left, right]) => {
                Value::equation(left.clone(), right.clone()).within_depth()
            }
            (Head::List, _) => Value::list(operands.iter().cloned()).within_depth(),
            (Head::Matrix, rows) => {
                let rows = rows
                    .iter()
                    .map(|row| Ok(self.list(row)?.iter().cloned().collect()))
                    .collect::<Result<Vec<_>>>()?;
                Ok(Matrix::from_rows(&rows)?.into())
            }
            (Head::Call(name), _) => {
                let function = self.symbols.intern(name);
                self.call_again(function, operands)
            }
            _ => {
                bail!(Argument, "`{}` with {} operands is not a value", head.name(), operands.len())
            }
        }
    }

    fn value_of(&mut self, form: &Form) -> Result<Value> {
        self.guard.tick()?;
        match form {
            Form::Number(digits) => read_number(digits),
            Form::Name(name) | Form::Verbatim(name) => Ok(self.name(name)),
            Form::Text(text) => Ok(Value::Text(text.to_string().into())),
            Form::Node(head, operands) => {
                let operands = operands
                    .iter()
                    .map(|operand| self.value_of(operand))
                    .collect::<Result<Vec<_>>>()?;
                self.build(head, &operands)
            }
        }
    }

    /// The place that an index of `part` means among `count` operands; `None` for the operator.
    fn place(&self, whole: &Value, index: &Value, count: usize) -> Result<Option<usize>> {
        let index = self.integer(index)?;
        let place = if index < 0 { index.clone() + count } else { index.clone() - 1_u32 };
        match place.to_usize() {
            _ if index == 0 && (count > 0 || !whole.is_scalar()) => Ok(None),
            Some(place) if place < count => Ok(Some(place)),
            _ => Err(fault!(Argument, "{} has no part {index}", self.printer().described(whole))),
        }
    }

    pub(crate) fn part(&mut self, whole: &Value, path: &[Value]) -> Result<Value> {
        let mut value = whole.clone();
        for (step, index) in path.iter().enumerate() {
            let Value::List(list) = &value else { return self.part_of_form(&value, &path[step..]) };
            let element = self
                .place(&value, index, list.len())?
                .and_then(|place| list.iter().nth(place))
                .cloned();
            value = element.unwrap_or_else(|| self.name("list"));
        }
        Ok(value)
    }

    fn part_of_form(&mut self, whole: &Value, path: &[Value]) -> Result<Value> {
        if let (Value::Equation(_), [index, deeper @ ..]) = (whole, path)
            && let Some(side) = self.place(whole, index, 2)?
        {
            return self.part(whole.elements()[side], deeper);
        }
        let mut form = self.form(whole)?;
        for index in path {
            form = match (self.place(whole, index, form.operands().len())?, &form) {
                (Some(place), _) => form.operands()[place].clone(),
                (None, Form::Node(head, _)) => Form::Name(head.name().into()),
                (None, _) => bail!(Argument, "{} has no part 0", self.printer().described(whole)),
            };
        }
        self.value_of(&form)
    }

    /// The value with one part replaced.
    pub(crate) fn with_part(
        &mut self,
        whole: &Value,
        path: &[Value],
        new: &Value,
    ) -> Result<Value> {
        let Some((index, deeper)) = path.split_first() else { return Ok(new.clone()) };
        let (head, mut operands) =
            self.operands(whole, Evaluator::form)?.unwrap_or((Head::List, Vec::new()));
        match (self.place(whole, index, operands.len())?, self.as_symbol(new)) {
            (Some(place), _) => {
                operands[place] = self.with_part(&operands[place].clone(), deeper, new)?;
                self.build(&head, &operands)
            }
            (None, Some(function)) => self.call(function, &operands),
            (None, None) => Err(Error::mismatch(new, "the name of a function for part 0")),
        }
    }
}
