//! The form of a rule, which is kept as it was written.

use marden_syntax::{Expr, Kind, Name, Operator};

use super::{Form, Head};

impl Form {
    /// The names in `free` get their tilde.
    pub fn written(expression: &Expr, free: &[Name]) -> Form {
        let form = |expression| Form::written(expression, free);
        let node = |head| Form::node(head, expression.children().into_iter().map(form));
        let word = |word: &str| Form::Verbatim(word.into());
        let words = |words: Vec<Form>| Form::node(Head::Infix(" "), words);
        match &expression.kind {
            Kind::Number(digits) => Form::number(digits),
            Kind::Text(text) => Form::Text((**text).into()),
            Kind::Free { name, optional: true } => word(&format!("~~{name}")),
            Kind::Free { name, .. } => word(&format!("~{name}")),
            Kind::Name(name) if free.contains(name) => word(&format!("~{name}")),
            Kind::Name(name) | Kind::Quoted(name) => Form::Name(name.clone()),
            Kind::Call(function, arguments) => {
                let (Kind::Name(name) | Kind::Free { name, .. }) = &function.kind else {
                    return word("?");
                };
                Form::node(Head::Call(name.clone()), arguments.iter().map(form))
            }
            Kind::Tuple(_) => node(Head::Call("".into())),
            Kind::List(_) => node(Head::List),
            Kind::Sum(_) => node(Head::Plus),
            Kind::Negate(_) => node(Head::Minus),
            Kind::Reciprocal(divisor) => {
                Form::node(Head::Quotient, [Form::number(1), form(divisor)])
            }
            Kind::Product(factors) => {
                let (mut above, mut below) = (Vec::new(), Vec::new());
                for factor in factors {
                    match &factor.kind {
                        Kind::Reciprocal(divisor) if !above.is_empty() => below.push(form(divisor)),
                        _ => above.push(form(factor)),
                    }
                }
                let above = Form::joined(Head::Times, above);
                if below.is_empty() {
                    above
                } else {
                    Form::node(Head::Quotient, [above, Form::joined(Head::Times, below)])
                }
            }
            Kind::Not(_) => node(Head::Call("not".into())),
            Kind::And(_) => node(Head::Infix("and")),
            Kind::Or(_) => node(Head::Infix("or")),
            Kind::Binary(Operator::Power, _) => node(Head::Power),
            Kind::Binary(operator, _) => node(Head::Infix(symbol(*operator))),
            Kind::If(parts) => {
                let shown = if matches!(parts[2].kind, Kind::Empty) { 2 } else { 3 };
                words(
                    ["if", "then", "else"]
                        .into_iter()
                        .zip(parts.iter())
                        .take(shown)
                        .flat_map(|(keyword, part)| [word(keyword), form(part)])
                        .collect(),
                )
            }
            Kind::Where(body, rules) => words(vec![
                form(body),
                word("where"),
                Form::node(Head::List, rules.iter().map(form)),
            ]),
            Kind::Empty => Form::Name("nil".into()),
            // A loop or block in a rule is shown by its parts alone.
            _ => words(
                [word("<<")]
                    .into_iter()
                    .chain(expression.children().into_iter().map(form))
                    .chain([word(">>")])
                    .collect(),
            ),
        }
    }
}

pub(super) fn symbol(operator: Operator) -> &'static str {
    match operator {
        Operator::Cons => ".",
        Operator::Assign => ":=",
        Operator::Arrow => "=>",
        Operator::When => "when",
        Operator::Unequal => "neq",
        Operator::Less => "<",
        Operator::AtMost => "<=",
        Operator::Greater => ">",
        Operator::AtLeast => ">=",
        _ => "=",
    }
}
