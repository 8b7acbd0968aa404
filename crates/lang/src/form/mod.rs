//! A value as it is written: the tree that kernels are sorted by, that the printers walk and that
//! `part` takes apart.

mod written;

use std::cmp::Ordering;
use std::rc::Rc;

use crate::value::Connective;
use marden_syntax::Name;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// An integer or a decimal. It has a sign only where it stands alone.
    Number(Rc<str>),
    Name(Name),
    /// A string.
    Text(Rc<str>),
    /// Text that is written as it stands.
    Verbatim(Rc<str>),
    Node(Head, Rc<[Form]>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Head {
    Plus,
    Minus,
    Times,
    Quotient,
    Power,
    List,
    /// Its operands are lists, the rows.
    Matrix,
    Call(Name),
    /// `=`, `:=`, and the operators in rules. `" "` joins the words of a statement.
    Infix(&'static str),
}

/// How tightly a form binds. An operand that binds no more tightly than its place is bracketed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Whole,
    Statement,
    Assignment,
    Arrow,
    When,
    Or,
    And,
    Relation,
    Cons,
    Plus,
    Minus,
    Times,
    Quotient,
    Power,
    Atom,
}

impl Head {
    pub fn of(connective: Connective) -> Head {
        match connective {
            Connective::Compare(operator) => Head::Infix(written::symbol(operator)),
            Connective::And => Head::Infix("and"),
            Connective::Or => Head::Infix("or"),
            Connective::Not => Head::Call("not".into()),
            Connective::Stable => Head::Call("stable".into()),
            Connective::Every => Head::Call("every".into()),
            Connective::Some => Head::Call("some".into()),
        }
    }

    /// What `part(expression, 0)` gives.
    pub fn name(&self) -> &str {
        match self {
            Head::Plus => "plus",
            Head::Minus => "minus",
            Head::Times => "times",
            Head::Quotient => "quotient",
            Head::Power => "expt",
            Head::List => "list",
            Head::Matrix => "mat",
            Head::Call(name) => name,
            Head::Infix("=") => "equal",
            Head::Infix("=>") => "replaceby",
            Head::Infix(other) => other,
        }
    }

    /// What stands between its operands, if it is an infix operator.
    pub fn joint(operator: &str) -> String {
        match operator {
            "=" | "<" | ">" | "<=" | ">=" | " " => operator.to_owned(),
            _ => format!(" {operator} "),
        }
    }
}

impl Form {
    pub fn node(head: Head, operands: impl IntoIterator<Item = Form>) -> Form {
        Form::Node(head, operands.into_iter().collect())
    }

    /// The operands under `head`, unless there is just one.
    pub fn joined(head: Head, mut operands: Vec<Form>) -> Form {
        if operands.len() == 1 { operands.remove(0) } else { Form::node(head, operands) }
    }

    pub fn number(number: impl ToString) -> Form {
        Form::Number(number.to_string().into())
    }

    /// `base^exponent`, for an exponent that is not 1. A half makes it a square root.
    pub fn power(base: Form, exponent: Form) -> Form {
        match &exponent {
            Form::Node(Head::Quotient, parts) if **parts == [Form::number(1), Form::number(2)] => {
                Form::node(Head::Call("sqrt".into()), [base])
            }
            _ => Form::node(Head::Power, [base, exponent]),
        }
    }

    /// The form with a minus sign in front, if `is_negative`.
    pub fn signed(self, is_negative: bool) -> Form {
        if is_negative { Form::node(Head::Minus, [self]) } else { self }
    }

    /// A negative number that stands alone carries its own sign.
    pub fn alone(self) -> Form {
        match self.negated() {
            Some(Form::Number(digits)) => Form::number(format_args!("-{digits}")),
            _ => self,
        }
    }

    pub fn operands(&self) -> &[Form] {
        if let Form::Node(_, operands) = self { operands } else { &[] }
    }

    /// The operand of a minus sign.
    pub fn negated(&self) -> Option<&Form> {
        if let Form::Node(Head::Minus, operands) = self { operands.first() } else { None }
    }

    pub fn level(&self) -> Level {
        match self {
            Form::Number(text) if text.starts_with('-') => Level::Minus,
            Form::Node(Head::Plus, _) => Level::Plus,
            Form::Node(Head::Minus, _) => Level::Minus,
            Form::Node(Head::Times, _) => Level::Times,
            Form::Node(Head::Quotient, _) => Level::Quotient,
            Form::Node(Head::Power, _) => Level::Power,
            Form::Node(Head::Infix(operator), _) => match *operator {
                " " => Level::Statement,
                ":=" => Level::Assignment,
                "=>" => Level::Arrow,
                "when" => Level::When,
                "or" => Level::Or,
                "and" => Level::And,
                "." => Level::Cons,
                _ => Level::Relation,
            },
            _ => Level::Atom,
        }
    }

    /// REDUCE's canonical order: structures by operator and operands, then names
    /// alphabetically, then numbers from the largest.
    pub fn order(&self, other: &Form) -> Ordering {
        let class = |form: &Form| match form {
            Form::Node(..) => 0,
            Form::Number(_) => 2,
            _ => 1,
        };
        match (self, other) {
            (Form::Node(_, a), Form::Node(_, b)) if Rc::ptr_eq(a, b) => Ordering::Equal,
            (Form::Node(head, a), Form::Node(other_head, b)) => {
                head.name().cmp(other_head.name()).then_with(|| {
                    a.iter()
                        .zip(b.iter())
                        .map(|(a, b)| a.order(b))
                        .find(|order| order.is_ne())
                        .unwrap_or_else(|| b.len().cmp(&a.len()))
                })
            }
            (Form::Number(a), Form::Number(b)) => match (a.starts_with('-'), b.starts_with('-')) {
                (false, false) => (b.len(), b).cmp(&(a.len(), a)),
                (true, true) => (a.len(), a).cmp(&(b.len(), b)),
                (a, b) => a.cmp(&b),
            },
            (
                Form::Name(a) | Form::Text(a) | Form::Verbatim(a),
                Form::Name(b) | Form::Text(b) | Form::Verbatim(b),
            ) => a.cmp(b),
            _ => class(self).cmp(&class(other)),
        }
    }

    /// The kernel of a term that comes first in the canonical order.
    pub fn leading_kernel(&self) -> Form {
        match self {
            Form::Node(Head::Power | Head::Minus | Head::Quotient, operands) => {
                operands[0].leading_kernel()
            }
            Form::Node(Head::Times, factors) => {
                let kernels = factors
                    .iter()
                    .map(Form::leading_kernel)
                    .filter(|kernel| !matches!(kernel, Form::Number(_)));
                kernels.min_by(Form::order).unwrap_or_else(|| self.clone())
            }
            _ => self.clone(),
        }
    }
}

/// A name as it must be typed: `!` stands before each character that is not plain, as a capital
/// is not where names ignore case.
pub(crate) fn escaped(name: &str, ignores_case: bool) -> std::borrow::Cow<'_, str> {
    let is_plain = |(at, character): (usize, char)| {
        character.is_alphabetic() && !(ignores_case && character.is_ascii_uppercase())
            || at > 0 && (character.is_ascii_digit() || character == '_')
    };
    if name.char_indices().all(is_plain) {
        return name.into();
    }
    name.char_indices()
        .flat_map(|each| (!is_plain(each)).then_some('!').into_iter().chain([each.1]))
        .collect()
}

pub(crate) fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}
