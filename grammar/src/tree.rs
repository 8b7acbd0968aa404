//! The syntax tree.

use std::rc::Rc;

/// A name, in lower case except where `!` escaped a letter.
pub type Name = Rc<str>;

/// A range of bytes in the text that was read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// The byte after the last.
    pub end: u32,
}

impl Span {
    /// From the start of this span to the end of a later one.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    /// The span as indices.
    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The reader refuses longer texts, so the offsets fit.
    pub(crate) fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }
}

/// An expression or a statement: the language makes no difference.
#[derive(Clone, Debug)]
pub struct Expr {
    /// What it is.
    pub kind: Kind,
    /// Where it was written.
    pub span: Span,
}

impl Expr {
    /// The expressions directly inside this one.
    pub fn children(&self) -> Vec<&Expr> {
        match &self.kind {
            Kind::Call(first, rest) | Kind::Where(first, rest) => {
                std::iter::once(&**first).chain(rest).collect()
            }
            Kind::Tuple(all) | Kind::List(all) | Kind::Sum(all) | Kind::Product(all) => {
                all.iter().collect()
            }
            Kind::And(all) | Kind::Or(all) | Kind::Group(all) | Kind::Block(all) => {
                all.iter().collect()
            }
            Kind::Negate(one)
            | Kind::Reciprocal(one)
            | Kind::Not(one)
            | Kind::Return(one)
            | Kind::Local(_, one) => vec![one],
            Kind::Binary(_, two) | Kind::ForAll(_, two) | Kind::While(two) | Kind::Repeat(two) => {
                two.iter().collect()
            }
            Kind::If(three) => three.iter().collect(),
            Kind::For(each) => match &each.iteration {
                Iteration::Range(first, step, bound) => {
                    std::iter::once(first).chain(step).chain([bound, &each.body]).collect()
                }
                Iteration::Elements(list) | Iteration::Tails(list) => vec![list, &each.body],
            },
            Kind::Procedure(procedure) => vec![&procedure.body],
            Kind::Command(command) => command.1.iter().collect(),
            _ => Vec::new(),
        }
    }
}

/// The forms of an [`Expr`]. Sums, products and conjunctions are flat, so length adds no depth.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Kind {
    /// An empty statement.
    Empty,
    /// An unsigned integer or decimal, perhaps with an exponent.
    Number(Box<str>),
    /// A string, without its quotes.
    Text(Box<str>),
    /// A variable.
    Name(Name),
    /// `'name`, which stands for itself.
    Quoted(Name),
    /// `~name` in a rule, or `~~name`, which may match nothing.
    Free {
        /// The variable.
        name: Name,
        /// Whether it had two tildes.
        optional: bool,
    },
    /// `f(a, b)`, `f a` or `a f b`. The function is a name or a free variable.
    Call(Box<Expr>, Box<[Expr]>),
    /// Brackets around none or several expressions, as in a row of `mat`.
    Tuple(Vec<Expr>),
    /// `{a, b}`.
    List(Vec<Expr>),
    /// `a + b - c`, with `c` under a [`Kind::Negate`].
    Sum(Vec<Expr>),
    /// `a * b / c`, with `c` under a [`Kind::Reciprocal`].
    Product(Vec<Expr>),
    /// `-a`.
    Negate(Box<Expr>),
    /// `/a`.
    Reciprocal(Box<Expr>),
    /// `not a`.
    Not(Box<Expr>),
    /// `a and b and c`.
    And(Vec<Expr>),
    /// `a or b or c`.
    Or(Vec<Expr>),
    /// Any other operator with its two operands.
    Binary(Operator, Box<[Expr; 2]>),
    /// `a where rules`.
    Where(Box<Expr>, Box<[Expr]>),
    /// The condition and both branches; a missing `else` is [`Kind::Empty`].
    If(Box<[Expr; 3]>),
    /// `for` and `for each`.
    For(Box<Loop>),
    /// `for all`: the variables, then the `such that` condition or [`Kind::Empty`], and the command.
    ForAll(Box<[Name]>, Box<[Expr; 2]>),
    /// The condition and the body of `while`.
    While(Box<[Expr; 2]>),
    /// The body and the condition of `repeat`.
    Repeat(Box<[Expr; 2]>),
    /// `<< a; b >>`.
    Group(Vec<Expr>),
    /// `begin ... end`: its declarations, labels and statements in order.
    Block(Vec<Expr>),
    /// A local variable of a block, with its first value or [`Kind::Empty`].
    Local(Name, Box<Expr>),
    /// `name:` in a block.
    Label(Name),
    /// `go to name`.
    GoTo(Name),
    /// `return a`.
    Return(Box<Expr>),
    /// A procedure's definition.
    Procedure(Box<Procedure>),
    /// One of [`COMMANDS`](crate::COMMANDS), with its arguments.
    Command(Box<(Name, Vec<Expr>)>),
    /// `end;` outside a block, which ends the file.
    End,
}

/// The operators that take exactly two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operator {
    /// `^` or `**`.
    Power,
    /// `.`, which puts an element before a list.
    Cons,
    /// `:=`.
    Assign,
    /// `=>`.
    Arrow,
    /// `when`, in a rule.
    When,
    /// `=` or `eq`.
    Equal,
    /// `neq`.
    Unequal,
    /// `<`.
    Less,
    /// `<=`.
    AtMost,
    /// `>`.
    Greater,
    /// `>=`.
    AtLeast,
}

/// A `for` statement.
#[derive(Clone, Debug)]
pub struct Loop {
    /// The loop's own variable.
    pub variable: Name,
    /// The values that it takes.
    pub iteration: Iteration,
    /// What becomes of the body's values.
    pub action: Action,
    /// The statement that is repeated.
    pub body: Expr,
}

/// The values of a loop's variable.
#[derive(Clone, Debug)]
pub enum Iteration {
    /// The first value, the step if one was written, and the bound.
    Range(Expr, Option<Expr>, Expr),
    /// `in list`: each element.
    Elements(Expr),
    /// `on list`: each tail.
    Tails(Expr),
}

/// What a loop does with the values of its body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Drops them.
    Do,
    /// Adds them.
    Sum,
    /// Multiplies them.
    Product,
    /// Makes a list of them.
    Collect,
    /// Joins them, each a list, into one list.
    Join,
}

/// A procedure's definition.
#[derive(Clone, Debug)]
pub struct Procedure {
    /// The word before `procedure`, such as `integer` or `symbolic`.
    pub mode: Option<Name>,
    /// Its name.
    pub name: Name,
    /// Its parameters.
    pub parameters: Vec<Name>,
    /// Its one statement.
    pub body: Expr,
}
