//! Lists.

use std::cmp::Reverse;

use super::{Builtin, signature};
use crate::algebra::{Comparison, Substitution};
use crate::error::{Error, Result, bail};
use crate::eval::{Evaluator, Function};
use crate::value::{List, Value};

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(list()[element: Held, ...]),
        summary: "The list of the arguments.",
        example: "list(a, 2);",
        run: |_, arguments| Ok(Value::list(arguments.iter().cloned())),
    },
    Builtin {
        signature: signature!(first(list: Held)),
        summary: "The first element.",
        example: "first {a, b, c};",
        run: |evaluator, arguments| element(evaluator, &arguments[0], 0),
    },
    Builtin {
        signature: signature!(second(list: Held)),
        summary: "The second element.",
        example: "second {a, b, c};",
        run: |evaluator, arguments| element(evaluator, &arguments[0], 1),
    },
    Builtin {
        signature: signature!(third(list: Held)),
        summary: "The third element.",
        example: "third {a, b, c};",
        run: |evaluator, arguments| element(evaluator, &arguments[0], 2),
    },
    Builtin {
        signature: signature!(last(list: Held)),
        summary: "The last element.",
        example: "last {a, b, c};",
        run: |evaluator, arguments| {
            element(
                evaluator,
                &arguments[0],
                evaluator.list(&arguments[0])?.len().saturating_sub(1),
            )
        },
    },
    Builtin {
        signature: signature!(rest(list: Held)),
        summary: "The list without its first element.",
        example: "rest {a, b, c};",
        run: |evaluator, arguments| match evaluator.list(&arguments[0])?.split() {
            Some((_, rest)) => Ok(Value::List(rest.clone())),
            None => bail!(Argument, "the empty list has no rest"),
        },
    },
    Builtin {
        signature: signature!(cons(element: Held, list: Held)),
        summary: "The list with a new first element, also written `element . list`.",
        example: "0 . {1, 2};",
        run: |evaluator, arguments| {
            Ok(Value::List(List::cons(
                arguments[0].clone(),
                evaluator.list(&arguments[1])?.clone(),
            )))
        },
    },
    Builtin {
        signature: signature!(append(list: Held, ...)),
        summary: "The elements of the lists, in one list.",
        example: "append({a, b}, {c});",
        run: append,
    },
    Builtin {
        signature: signature!(reverse(list: Held)),
        summary: "The elements in the opposite order.",
        example: "reverse {a, b, c};",
        run: |evaluator, arguments| {
            Ok(Value::List(
                evaluator.list(&arguments[0])?.iter().fold(List::default(), |reversed, element| {
                    List::cons(element.clone(), reversed)
                }),
            ))
        },
    },
    Builtin {
        signature: signature!(length(value: Held)),
        summary: "The number of elements of a list, or of terms in an expression's numerator. For a matrix or an array, the list of its sizes.",
        example: "length {a, b}; length((x + y)^5);",
        run: length,
    },
    Builtin {
        signature: signature!(map(function: Held, structure: Held)),
        summary: "Applies a function to each element of a list or matrix, side of an equation, or operand of an expression. It is a name, a rule, or an expression in one `~w`.",
        example: "map(~w^2, {1, x, 3});",
        run: map,
    },
    Builtin {
        signature: signature!(select(predicate: Held, structure: Held)),
        summary: "The elements of a list, or operands of a sum or product, for which the predicate holds.",
        example: "select(~w > 1, {1, 2, 3});",
        run: select,
    },
    Builtin {
        signature: signature!(sort(list: Held, predicate: Held)),
        summary: "The list in the order that a predicate of two arguments gives. Equal elements keep their order.",
        example: "sort({1, 1/2, sqrt 2}, <);",
        run: sort,
    },
];

fn element(evaluator: &Evaluator, list: &Value, index: usize) -> Result<Value> {
    let list = evaluator.list(list)?;
    match list.iter().nth(index) {
        Some(element) => Ok(element.clone()),
        None => bail!(Argument, "a list of length {} has no element {}", list.len(), index + 1),
    }
}

fn append(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let Some((last, others)) = arguments.split_last() else { return Ok(Value::list([])) };
    let others = others.iter().map(|list| evaluator.list(list)).collect::<Result<Vec<_>>>()?;
    List::reserve(others.iter().map(|list| list.len()).sum())?;
    Ok(Value::List(List::before(
        others.into_iter().flat_map(List::iter).cloned().collect(),
        evaluator.list(last)?.clone(),
    )))
}

fn length(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let value = &arguments[0];
    if let Some(Function::Array(array)) =
        evaluator.as_symbol(value).map(|name| &evaluator.globals[name].function)
    {
        return Ok(Value::list(array.lengths.iter().map(|&length| length.into())));
    }
    Ok(match value {
        Value::List(list) => list.len().into(),
        Value::Matrix(matrix) => Value::list(<[usize; 2]>::from(matrix.shape()).map(Value::from)),
        Value::Equation(_) => Value::Int(2),
        Value::Text(text) => text.chars().count().into(),
        _ => evaluator.scalar(value)?.numerator().len().into(),
    })
}

fn apply(evaluator: &mut Evaluator, function: &Value, arguments: &[Value]) -> Result<Value> {
    evaluator.guard.tick()?;
    match (function, evaluator.as_symbol(function), arguments) {
        (Value::Rule(rule), _, [argument]) => evaluator.apply_as_function(rule, argument),
        (_, Some(name), _) => evaluator.call(name, arguments),
        _ => Err(Error::mismatch(function, "the name of a function, or an expression in `~w`")),
    }
}

fn map(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let (function, structure) = (&arguments[0], &arguments[1]);
    if !structure.is_scalar() {
        let mapped = evaluator.change_elements(structure, &mut |evaluator, element| {
            apply(evaluator, function, std::slice::from_ref(element)).map(Some)
        })?;
        return Ok(mapped.unwrap_or_else(|| structure.clone()));
    }
    let Some((head, operands)) =
        evaluator.operands(structure, |evaluator, value| evaluator.structure(value))?
    else {
        return apply(evaluator, function, &arguments[1..]);
    };
    let mapped = operands
        .iter()
        .map(|operand| apply(evaluator, function, std::slice::from_ref(operand)))
        .collect::<Result<Vec<_>>>()?;
    evaluator.build(&head, &mapped)
}

fn select(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let Some((head, operands)) =
        evaluator.operands(&arguments[1], |evaluator, value| evaluator.structure(value))?
    else {
        return Err(Error::mismatch(&arguments[1], "a list, a sum or a product"));
    };
    let mut kept = Vec::new();
    for operand in operands {
        if apply(evaluator, &arguments[0], std::slice::from_ref(&operand))
            .and_then(|verdict| evaluator.holds(&verdict))?
        {
            kept.push(operand);
        }
    }
    evaluator.build(&head, &kept)
}

fn sort(evaluator: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let mut elements: Vec<_> = evaluator.list(&arguments[0])?.iter().cloned().collect();
    let builtin = evaluator.as_symbol(&arguments[1]).and_then(|name| evaluator.plain_builtin(name));
    let has_words = elements.iter().all(|element| matches!(element, Value::Int(_)));
    match builtin.map(|builtin| builtin.signature.name) {
        Some("lessp") if has_words => elements.sort_unstable_by_key(Value::as_word),
        Some("greaterp") if has_words => {
            elements.sort_unstable_by_key(|word| Reverse(word.as_word()))
        }
        _ => elements = merge_sort(evaluator, elements, &arguments[1])?,
    }
    Ok(Value::list(elements))
}

/// The library's sort cannot stop at an error, and may panic on a predicate that is no order.
fn merge_sort(
    evaluator: &mut Evaluator,
    mut elements: Vec<Value>,
    precedes: &Value,
) -> Result<Vec<Value>> {
    if elements.len() < 2 {
        return Ok(elements);
    }
    let back = merge_sort(evaluator, elements.split_off(elements.len() / 2), precedes)?;
    let (mut front, mut back) = (
        merge_sort(evaluator, elements, precedes)?.into_iter().peekable(),
        back.into_iter().peekable(),
    );
    let mut merged = Vec::new();
    while let (Some(early), Some(late)) = (front.peek(), back.peek()) {
        let overtakes = apply(evaluator, precedes, &[late.clone(), early.clone()])
            .and_then(|verdict| evaluator.holds(&verdict))?;
        merged.extend(if overtakes { back.next() } else { front.next() });
    }
    merged.extend(front.chain(back));
    Ok(merged)
}

/// The values themselves, with lists and matrices opened up.
pub(super) fn flattened(values: &[Value]) -> Result<Vec<&Value>> {
    let (mut pending, mut flat) = (values.iter().rev().collect::<Vec<_>>(), Vec::new());
    while let Some(next) = pending.pop() {
        marden_poly::limit::poll()?;
        match next {
            Value::List(_) | Value::Matrix(_) => pending.extend(next.elements().into_iter().rev()),
            _ => flat.push(next),
        }
    }
    Ok(flat)
}
