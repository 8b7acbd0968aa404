//! A statement about real names that is kept as a value.

use std::rc::Rc;

use marden_syntax::Operator;

use super::{List, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Connective {
    Compare(Operator),
    And,
    Or,
    Not,
    /// Of a system, its variable and perhaps a region.
    Stable,
    /// Of binders and then a condition.
    Every,
    Some,
}

pub(crate) struct Condition {
    pub connective: Connective,
    pub operands: List,
}

impl Value {
    pub fn condition(connective: Connective, operands: impl IntoIterator<Item = Value>) -> Value {
        Value::Condition(Rc::new(Condition {
            connective,
            operands: operands.into_iter().collect(),
        }))
    }
}
