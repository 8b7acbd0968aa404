//! Expressions as they are written: their parts, and the operators by name.

use super::{Builtin, signature};
use crate::Session;
use crate::algebra::Total;
use crate::code::read_number;
use crate::error::{Error, Result, bail};
use crate::print::{Form, Head};
use crate::value::{Matrix, Value};

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(part(value: Held)[n: Integer, ...]),
        summary: "The n-th element of a list or operand of an expression as it is printed; from the end if n is negative, and the operator if n is 0. `part(value, n) := new` gives the value with that part replaced.",
        example: "part({a, {b, c}}, 2, 1); part(a + b, 0);",
        run: |session, arguments| session.part(&arguments[0], &arguments[1..]),
    },
    Builtin {
        signature: signature!(arglength(value: Held)),
        summary: "The number of operands as it is printed; -1 for a name or an integer.",
        example: "arglength(a + b + c);",
        run: |session, arguments| {
            Ok(session
                .operands(&arguments[0], Session::form)?
                .map_or(Value::Int(-1), |(_, operands)| operands.len().into()))
        },
    },
    Builtin {
        signature: signature!(mkid(name, suffix: Integer)),
        summary: "The name made of a name and an integer or another name.",
        example: "for k := 0:2 sum mkid(p, k)*x^k;",
        run: make_name,
    },
    Builtin {
        signature: signature!(plus()[a, ...]),
        summary: "`a + b`.",
        example: "plus(a, b, a);",
        run: |session, arguments| session.build(&Head::Plus, arguments),
    },
    Builtin {
        signature: signature!(difference(a, b)),
        summary: "`a - b`.",
        example: "difference(a, b);",
        run: |session, arguments| session.subtract(&arguments[0], &arguments[1]),
    },
    Builtin {
        signature: signature!(minus(a)),
        summary: "`-a`.",
        example: "map(minus, {1, x});",
        run: |session, arguments| session.negate(&arguments[0]),
    },
    Builtin {
        signature: signature!(times()[a, ...]),
        summary: "`a*b`.",
        example: "times(a, b, a);",
        run: |session, arguments| session.build(&Head::Times, arguments),
    },
    Builtin {
        signature: signature!(quotient(a, b)),
        summary: "`a/b`.",
        example: "quotient(6, 4);",
        run: |session, arguments| session.build(&Head::Quotient, arguments),
    },
    Builtin {
        signature: signature!(expt(a, n: Integer)),
        summary: "`a^n`.",
        example: "expt(2, 10);",
        run: |session, arguments| session.build(&Head::Power, arguments),
    },
    Builtin {
        signature: signature!(equal(a: Held, b: Held)),
        summary: "`a = b`.",
        example: "equal(x, 1);",
        run: |session, arguments| session.build(&Head::Infix("="), arguments),
    },
];

fn make_name(session: &mut Session, arguments: &[Value]) -> Result<Value> {
    let Some(stem) = session.as_name(&arguments[0]) else {
        return Err(session.mismatch(&arguments[0], "a name"));
    };
    let suffix = match session.as_name(&arguments[1]) {
        Some(name) => name.to_owned(),
        None => session
            .natural(&arguments[1])
            .map_err(|_| {
                session.mismatch(&arguments[1], "a name or an integer that is not negative")
            })?
            .to_string(),
    };
    let symbol = session.symbols.intern(&format!("{stem}{suffix}"));
    session.global(symbol)
}

impl Session {
    /// The operator and the operands of a value in one of its forms; `None` for an atom.
    pub(super) fn operands(
        &mut self,
        value: &Value,
        form: fn(&Session, &Value) -> Result<Form>,
    ) -> Result<Option<(Head, Vec<Value>)>> {
        let elements = || value.elements().into_iter().cloned().collect();
        Ok(match value {
            Value::List(_) => Some((Head::List, elements())),
            Value::Equation(_) => Some((Head::Infix("="), elements())),
            _ => match form(self, value)? {
                Form::Node(head, operands) => Some((
                    head,
                    operands.iter().map(|operand| self.value_of(operand)).collect::<Result<_>>()?,
                )),
                _ => None,
            },
        })
    }

    pub(super) fn build(&mut self, head: &Head, operands: &[Value]) -> Result<Value> {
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
            _ => bail!("`{}` with {} operands is not a value", head.name(), operands.len()),
        }
    }

    fn value_of(&mut self, form: &Form) -> Result<Value> {
        self.tick()?;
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
            _ => Err(Error::new(format!("{} has no part {index}", self.described(whole)))),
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
                (None, _) => bail!("{} has no part 0", self.described(whole)),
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
            self.operands(whole, Session::form)?.unwrap_or((Head::List, Vec::new()));
        match (self.place(whole, index, operands.len())?, self.as_symbol(new)) {
            (Some(place), _) => {
                operands[place] = self.with_part(&operands[place].clone(), deeper, new)?;
                self.build(&head, &operands)
            }
            (None, Some(function)) => self.call(function, &operands),
            (None, None) => Err(self.mismatch(new, "the name of a function for part 0")),
        }
    }
}
