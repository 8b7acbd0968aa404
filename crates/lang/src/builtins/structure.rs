//! Expressions as they are written: their parts, and the operators by name.

use super::{Builtin, signature};
use crate::algebra::Arithmetic;
use crate::error::{Error, Result};
use crate::eval::Evaluator;
use crate::form::Head;
use crate::value::Value;

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(part(value: Held)[n: Integer, ...]),
        summary: "The n-th element of a list or operand of an expression as it is printed; from the end if n is negative, and the operator if n is 0. `part(value, n) := new` gives the value with that part replaced.",
        example: "part({a, {b, c}}, 2, 1); part(a + b, 0);",
        run: |evaluator, arguments| evaluator.part(&arguments[0], &arguments[1..]),
    },
    Builtin {
        signature: signature!(arglength(value: Held)),
        summary: "The number of operands as it is printed; -1 for a name or an integer.",
        example: "arglength(a + b + c);",
        run: |evaluator, arguments| {
            Ok(evaluator
                .operands(&arguments[0], Evaluator::form)?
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
        run: |evaluator, arguments| evaluator.build(&Head::Plus, arguments),
    },
    Builtin {
        signature: signature!(difference(a, b)),
        summary: "`a - b`.",
        example: "difference(a, b);",
        run: |evaluator, arguments| evaluator.subtract(&arguments[0], &arguments[1]),
    },
    Builtin {
        signature: signature!(minus(a)),
        summary: "`-a`.",
        example: "map(minus, {1, x});",
        run: |evaluator, arguments| evaluator.negate(&arguments[0]),
    },
    Builtin {
        signature: signature!(times()[a, ...]),
        summary: "`a*b`.",
        example: "times(a, b, a);",
        run: |evaluator, arguments| evaluator.build(&Head::Times, arguments),
    },
    Builtin {
        signature: signature!(quotient(a, b)),
        summary: "`a/b`.",
        example: "quotient(6, 4);",
        run: |evaluator, arguments| evaluator.build(&Head::Quotient, arguments),
    },
    Builtin {
        signature: signature!(expt(a, n: Integer)),
        summary: "`a^n`.",
        example: "expt(2, 10);",
        run: |evaluator, arguments| evaluator.build(&Head::Power, arguments),
    },
    Builtin {
        signature: signature!(equal(a: Held, b: Held)),
        summary: "`a = b`.",
        example: "equal(x, 1);",
        run: |evaluator, arguments| evaluator.build(&Head::Infix("="), arguments),
    },
];

fn make_name(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let Some(stem) = evaluator.as_name(&arguments[0]) else {
        return Err(Error::mismatch(&arguments[0], "a name"));
    };
    let suffix = match evaluator.as_name(&arguments[1]) {
        Some(name) => name.to_owned(),
        None => evaluator
            .natural(&arguments[1])
            .map_err(|_| {
                Error::mismatch(&arguments[1], "a name or an integer that is not negative")
            })?
            .to_string(),
    };
    let name = format!("{stem}{suffix}");
    let symbol = evaluator.symbols.intern(&name);
    evaluator.global(symbol)
}
