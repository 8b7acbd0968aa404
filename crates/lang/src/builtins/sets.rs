//! Lists as sets.

use std::collections::HashSet;

use super::{Builtin, signature};
use crate::error::Result;
use crate::eval::Evaluator;
use crate::value::{Notation, Value};

pub(super) const FUNCTIONS: &[Builtin] = &[
    Builtin {
        signature: signature!(mkset(list: Held)),
        summary: "The elements, each once and in the canonical order.",
        example: "mkset {b, 2, a, 1, b};",
        run: |evaluator, arguments| set(evaluator, evaluator.list(&arguments[0])?.iter()),
    },
    Builtin {
        signature: signature!(union(a: Held, b: Held, ...)),
        summary: "The set of the elements of all the lists.",
        example: "union({a, b}, {b, c});",
        run: |evaluator, arguments| {
            let lists =
                arguments.iter().map(|list| evaluator.list(list)).collect::<Result<Vec<_>>>()?;
            set(evaluator, lists.into_iter().flat_map(|list| list.iter()))
        },
    },
    Builtin {
        signature: signature!(intersection(a: Held, b: Held)),
        summary: "The set of the elements that are in both lists.",
        example: "intersection({a, b}, {b, c});",
        run: |evaluator, arguments| filtered(evaluator, arguments, true),
    },
    Builtin {
        signature: signature!(setdiff(a: Held, b: Held)),
        summary: "The set of the elements of a that are not in b.",
        example: "setdiff({a, b}, {b, c});",
        run: |evaluator, arguments| filtered(evaluator, arguments, false),
    },
];

#[expect(clippy::mutable_key_type, reason = "a value's stamps are not hashed")]
fn filtered(evaluator: &Evaluator, arguments: &[Value], is_shared: bool) -> Result<Value> {
    let others: HashSet<&Value> = evaluator.list(&arguments[1])?.iter().collect();
    set(
        evaluator,
        evaluator
            .list(&arguments[0])?
            .iter()
            .filter(|element| others.contains(element) == is_shared),
    )
}

/// Numbers come last, and rise.
fn set<'a>(evaluator: &Evaluator, elements: impl Iterator<Item = &'a Value>) -> Result<Value> {
    let (mut numbers, mut others) = (Vec::new(), Vec::new());
    for element in elements {
        if element.is_number() {
            numbers.push(element);
        } else {
            others.push((evaluator.structure(element)?, element));
        }
    }
    others.sort_by(|a, b| a.0.order(&b.0));
    // Equal numbers may differ in their notation.
    let notation = |value: &Value| value.notation() == Notation::Rounded;
    numbers.sort_by(|a, b| {
        a.cmp_numbers(b)
            .filter(|order| order.is_ne())
            .unwrap_or_else(|| notation(a).cmp(&notation(b)))
    });
    let mut sorted: Vec<_> = others.iter().map(|own| own.1).chain(numbers).collect();
    sorted.dedup();
    Ok(Value::list(sorted.into_iter().cloned()))
}
