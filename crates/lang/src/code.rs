//! What the evaluator runs: the syntax tree with names resolved and numbers read.
//!
//! This is data only. A rule is a value, so it is on the floor of values.

use std::rc::Rc;

use marden_syntax::{Action, Name, Operator, Span};

use crate::form::Form;
use crate::symbol::Symbol;
use crate::value::Value;

/// A local variable's place in its frame.
pub(crate) type Slot = usize;

pub(crate) struct Node {
    pub op: Op,
    pub span: Span,
}

pub(crate) enum Op {
    Constant(Value),
    Local(Slot),
    Global(Symbol),
    Sum(Box<[Node]>),
    Product(Box<[Node]>),
    Negate(Box<Node>),
    Reciprocal(Box<Node>),
    Power(Box<[Node; 2]>),
    Cons(Box<[Node; 2]>),
    List(Box<[Node]>),
    Matrix(Box<[Box<[Node]>]>),
    /// A comparison; outside a condition, `=` makes an equation.
    Relation(Operator, Box<[Node; 2]>),
    Not(Box<Node>),
    And(Box<[Node]>),
    Or(Box<[Node]>),
    Call(Box<Call>),
    /// What `set` assigns to: a name that `mkid` makes here stands for itself.
    Literal(Box<Node>),
    Assign(Box<(Target, Node)>),
    If(Box<[Node; 3]>),
    While(Box<[Node; 2]>),
    Repeat(Box<[Node; 2]>),
    For(Box<Loop>),
    Group(Box<[Node]>),
    Block(Box<Block>),
    Return(Box<Node>),
    GoTo(Symbol),
    Rule(Rc<RuleCode>),
    Where(Box<(Node, Box<[Node]>)>),
    Define(Rc<Procedure>),
    Command(Box<Command>),
}

pub(crate) struct Call {
    pub function: Symbol,
    /// A local of the same name, which may hold a matrix or the name of a function.
    pub local: Option<Slot>,
    pub arguments: Box<[Node]>,
    /// That of the function's name.
    pub span: Span,
}

#[derive(Clone, Copy)]
pub(crate) enum Variable {
    Local(Slot),
    Global(Symbol),
}

/// The left side of `:=`.
pub(crate) enum Target {
    Variable(Variable, Symbol),
    /// An element of an array or matrix, or an operator at some arguments.
    Element(Call),
    /// `part(expression, ...)`.
    Part(Box<[Node]>),
    /// Any other expression: the assignment makes a rule, whose last slot takes the value.
    Rule(Rc<RuleCode>),
}

pub(crate) struct Loop {
    pub variable: Variable,
    pub values: Values,
    pub action: Action,
    pub body: Node,
}

pub(crate) enum Values {
    /// The first value, the step and the bound.
    Range([Node; 3]),
    Elements(Node),
    Tails(Node),
}

pub(crate) struct Block {
    pub steps: Vec<Node>,
    /// Each label with the index of the step after it.
    pub labels: Vec<(Symbol, usize)>,
}

pub(crate) struct Procedure {
    pub name: Symbol,
    pub parameters: Vec<Name>,
    /// Slots for the parameters and all locals.
    pub frame: usize,
    pub returns_integer: bool,
    pub body: Node,
}

pub(crate) enum Command {
    Write(Box<[Node]>),
    /// `let`, or with `exact` powers `match`.
    Let {
        rules: Box<[Node]>,
        exact: bool,
    },
    /// The left sides to forget, each as a rule.
    Clear(Box<[Node]>),
    ClearRules(Box<[Node]>),
    Switch(Vec<Name>, bool),
    /// `array` or `matrix`: names with their sizes.
    Allocate(Name, Vec<Call>),
    /// A command that takes names as they are written, such as `operator`.
    Declare(Name, Vec<Symbol>),
    /// A command that takes kernels, such as `order`.
    Arrange(Name, Box<[Node]>),
    /// `in`, `out` or `shut`.
    File(Name, Box<[Node]>),
    ShowTime,
    Stop,
    /// A part of REDUCE that marden lacks. It is an error only when it is reached.
    Outside(String),
}

pub(crate) struct RuleCode {
    pub left: Pattern<Node>,
    pub right: Node,
    pub condition: Option<Node>,
    /// The frame starts with this many slots from where the rule was made.
    pub captured: usize,
    /// The free variables come next.
    pub free: usize,
    pub frame: usize,
    /// The rule as it was written.
    pub form: Form,
    /// Its left side and condition: a new rule replaces one with the same.
    pub key: Form,
}

/// A rule as a value.
pub(crate) struct Rule {
    pub code: Rc<RuleCode>,
    pub captured: Vec<Value>,
}

/// The left side of a rule. `T` is a part without free variables: its code, and later its value.
#[derive(PartialEq)]
pub(crate) enum Pattern<T> {
    Fixed(T),
    /// An `optional` variable, `~~x`, may be the 0 of a sum or the 1 of a product or quotient.
    Free {
        index: usize,
        optional: bool,
    },
    Call(Callee, Vec<Pattern<T>>),
    List(Vec<Pattern<T>>),
    Sum(Vec<Pattern<T>>),
    Product(Vec<Pattern<T>>),
    Negate(Box<Pattern<T>>),
    Quotient(Box<[Pattern<T>; 2]>),
    Power(Box<[Pattern<T>; 2]>),
}

/// The operator of a call in a pattern.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Callee {
    Named(Symbol),
    Free(usize),
}

impl<T> Pattern<T> {
    pub fn as_fixed(&self) -> Option<&T> {
        if let Pattern::Fixed(fixed) = self { Some(fixed) } else { None }
    }

    pub fn is_free(&self) -> bool {
        matches!(self, Pattern::Free { .. })
    }

    pub fn is_optional(&self) -> bool {
        matches!(self, Pattern::Free { optional: true, .. })
    }
}
