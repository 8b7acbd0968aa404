//! Turns the parser's pairs into the syntax tree.

use std::borrow::Cow;

use pest::iterators::{Pair, Pairs};

use crate::error::SyntaxError;
use crate::precedence::Infixes;
use crate::reader::Rule;
use crate::tree::{Action, Expr, Iteration, Kind, Loop, Name, Operator, Procedure, Span};

pub(crate) type Built<T = Expr> = Result<T, SyntaxError>;

pub(crate) struct Builder<'a> {
    /// Where the statement starts in its text.
    offset: usize,
    pub infixes: &'a Infixes,
    /// How many operators enclose the current one.
    pub depth: usize,
    ignores_case: IgnoresCase<'a>,
}

/// Says of a name in lower case whether its other spellings mean the same.
pub(crate) type IgnoresCase<'a> = &'a dyn Fn(&str) -> bool;

impl<'a> Builder<'a> {
    pub fn new(offset: usize, infixes: &'a Infixes, ignores_case: IgnoresCase<'a>) -> Self {
        Builder { offset, infixes, depth: 0, ignores_case }
    }

    /// The name that a word spells.
    pub fn name(&self, text: &str) -> Name {
        let lowered = spelled(text, |letter| letter.to_ascii_lowercase());
        if *lowered == *text || (self.ignores_case)(&lowered) {
            lowered
        } else {
            spelled(text, |letter| letter)
        }
    }

    fn first_name(&self, parts: &Pairs<Rule>) -> Name {
        self.name(first_text(parts, Rule::name))
    }

    fn names<'p>(&self, parts: impl Iterator<Item = Pair<'p, Rule>>) -> Vec<Name> {
        parts
            .filter(|part| part.as_rule() == Rule::name)
            .map(|part| self.name(part.as_str()))
            .collect()
    }

    pub fn span(&self, pair: &Pair<Rule>) -> Span {
        let start = self.offset + pair.as_span().start();
        Span::new(start, start + pair.as_str().trim_end().len())
    }

    pub fn build(&mut self, pair: Pair<Rule>) -> Built {
        let span = self.span(&pair);
        let text = pair.as_str();
        let kind = match pair.as_rule() {
            Rule::name => Kind::Name(self.name(text)),
            Rule::number => Kind::Number(number(text)),
            Rule::text => Kind::Text(text[1..text.len() - 1].replace("\"\"", "\"").into()),
            Rule::quoted => Kind::Quoted(self.name(&text[1..])),
            Rule::monomial => monomial(text, span, self),
            Rule::datum => datum(text, span),
            Rule::expression | Rule::one_rule => return self.expression(pair.into_inner()),
            _ => self.compound(pair, span)?,
        };
        Ok(Expr { kind, span })
    }

    fn compound(&mut self, pair: Pair<Rule>, span: Span) -> Built<Kind> {
        let (rule, text) = (pair.as_rule(), pair.as_str());
        let parts = pair.into_inner();
        Ok(match rule {
            Rule::free => {
                Kind::Free { name: self.first_name(&parts), optional: text.starts_with("~~") }
            }
            Rule::bare_operator => {
                Kind::Quoted(parts.peek().map_or("", |part| operator_name(part.as_rule())).into())
            }
            Rule::brackets => Kind::Tuple(self.operands(parts)?),
            Rule::list => Kind::List(self.operands(parts)?),
            Rule::group => Kind::Group(self.steps(parts)?),
            Rule::block => Kind::Block(self.steps(parts)?),
            Rule::conditional => Kind::If(self.fixed(parts, span)?),
            Rule::while_loop => Kind::While(self.fixed(parts, span)?),
            Rule::repeat_loop => Kind::Repeat(self.fixed(parts, span)?),
            Rule::return_ => Kind::Return(self.only(parts, span)?),
            Rule::go_to => Kind::GoTo(self.first_name(&parts)),
            Rule::for_range | Rule::for_each => self.for_loop(parts, span)?,
            Rule::for_all => {
                let variables = self.names(parts.clone()).into();
                let mut pieces: Box<[Expr; 2]> = self.fixed(parts, span)?;
                if matches!(pieces[1].kind, Kind::Empty) {
                    pieces.swap(0, 1);
                }
                Kind::ForAll(variables, pieces)
            }
            Rule::command => {
                let word = keyword(first_text(&parts, Rule::command_start));
                let mut arguments = self.operands(parts)?;
                if let [Expr { kind: Kind::Tuple(bracketed), .. }] = &mut arguments[..] {
                    arguments = std::mem::take(bracketed);
                }
                Kind::Command(Box::new((word, arguments)))
            }
            Rule::procedure => {
                let inside = |rule| {
                    parts
                        .clone()
                        .filter(move |part| part.as_rule() == rule)
                        .flat_map(Pair::into_inner)
                };
                Kind::Procedure(Box::new(Procedure {
                    mode: inside(Rule::procedure_start).next().map(|mode| keyword(mode.as_str())),
                    name: self.first_name(&parts),
                    parameters: self.names(inside(Rule::parameters)),
                    body: *self.only(parts.clone(), span)?,
                }))
            }
            Rule::end_of_file => Kind::End,
            _ => Kind::Empty,
        })
    }

    /// The expressions among `parts`, without the keywords and punctuation between them.
    pub fn operands(&mut self, parts: Pairs<Rule>) -> Built<Vec<Expr>> {
        let mut operands = Vec::new();
        for part in parts {
            match part.as_rule() {
                Rule::expression | Rule::datum | Rule::one_rule | Rule::command => {
                    operands.push(self.build(part)?)
                }
                Rule::body => {
                    let inner = part.clone().into_inner().next();
                    operands.push(self.build(inner.unwrap_or(part))?);
                }
                _ => {}
            }
        }
        Ok(operands)
    }

    /// `N` operands; those that the grammar lets the user leave out are empty.
    fn fixed<const N: usize>(&mut self, parts: Pairs<Rule>, span: Span) -> Built<Box<[Expr; N]>> {
        let mut operands = self.operands(parts)?.into_iter();
        Ok(Box::new(std::array::from_fn(|_| {
            operands.next().unwrap_or(Expr { kind: Kind::Empty, span })
        })))
    }

    fn only(&mut self, parts: Pairs<Rule>, span: Span) -> Built<Box<Expr>> {
        let [only] = *self.fixed(parts, span)?;
        Ok(Box::new(only))
    }

    fn steps(&mut self, parts: Pairs<Rule>) -> Built<Vec<Expr>> {
        let mut steps = Vec::new();
        for part in parts {
            let (rule, span) = (part.as_rule(), self.span(&part));
            let pieces = part.into_inner();
            if rule == Rule::declaration {
                for local in pieces.filter(|piece| piece.as_rule() == Rule::local) {
                    let (span, pieces) = (self.span(&local), local.into_inner());
                    let kind = Kind::Local(self.first_name(&pieces), self.only(pieces, span)?);
                    steps.push(Expr { kind, span });
                }
            } else if rule == Rule::step {
                for label in pieces.clone().take_while(|piece| piece.as_rule() == Rule::label) {
                    let span = self.span(&label);
                    steps.push(Expr {
                        kind: Kind::Label(self.first_name(&label.into_inner())),
                        span,
                    });
                }
                steps.push(*self.only(pieces, span)?);
            }
        }
        Ok(steps)
    }

    fn for_loop(&mut self, parts: Pairs<Rule>, span: Span) -> Built<Kind> {
        let has = |rule| parts.clone().any(|part| part.as_rule() == rule);
        let word = keyword(first_text(&parts, Rule::action));
        let action = match &*word {
            "sum" => Action::Sum,
            "product" => Action::Product,
            "collect" | "mkand" | "mkor" => Action::Collect,
            "join" => Action::Join,
            _ => Action::Do,
        };
        let [first, second, third, fourth] = *self.fixed(parts.clone(), span)?;
        let (iteration, body) = if has(Rule::in_) {
            (Iteration::Elements(first), second)
        } else if has(Rule::on_) {
            (Iteration::Tails(first), second)
        } else if has(Rule::step_) {
            (Iteration::Range(first, Some(second), third), fourth)
        } else {
            (Iteration::Range(first, None, second), third)
        };
        let kind = Kind::For(Box::new(Loop {
            variable: self.first_name(&parts),
            iteration,
            action,
            body,
        }));
        if !matches!(&*word, "mkand" | "mkor") {
            return Ok(kind);
        }
        // The function of that name joins the conditions that are collected.
        let function = Expr { kind: Kind::Name(word), span };
        Ok(Kind::Call(Box::new(function), Box::new([Expr { kind, span }])))
    }
}

fn first_text<'p>(parts: &Pairs<'p, Rule>, rule: Rule) -> &'p str {
    parts.clone().find(|part| part.as_rule() == rule).map_or("", |part| part.as_str())
}

fn keyword(text: &str) -> Name {
    text.to_ascii_lowercase().into()
}

/// The word without its `!` marks, and with `case` applied to each letter that has none.
fn spelled(text: &str, case: fn(char) -> char) -> Name {
    if text.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit()) {
        return text.into();
    }
    let mut name = String::new();
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match character {
            '!' => name.extend(characters.next()),
            _ => name.push(case(character)),
        }
    }
    name.into()
}

/// The product that a `monomial` token stands for. Its parts share its span.
fn monomial(text: &str, span: Span, builder: &Builder) -> Kind {
    let atom = |text: &str| {
        let kind = if text.starts_with(char::is_alphabetic) {
            Kind::Name(builder.name(text))
        } else {
            Kind::Number(text.into())
        };
        Expr { kind, span }
    };
    let factor = |text: &str| match (text.split_once('^'), text.strip_prefix('-')) {
        (Some((base, exponent)), _) => Expr {
            kind: Kind::Binary(Operator::Power, Box::new([atom(base), atom(exponent)])),
            span,
        },
        (None, Some(size)) => Expr { kind: Kind::Negate(Box::new(atom(size))), span },
        (None, None) => atom(text),
    };
    let text = if text.contains("**") { Cow::Owned(text.replace("**", "^")) } else { text.into() };
    let mut factors = Vec::with_capacity(text.bytes().filter(|&byte| byte == b'*').count() + 1);
    factors.extend(text.split('*').map(|text| factor(text.trim_matches(['(', ')']))));
    Kind::Product(factors)
}

fn datum(text: &str, span: Span) -> Kind {
    let Some(size) = text.strip_prefix('-') else { return Kind::Number(number(text)) };
    let span = Span { start: span.start + 1, ..span };
    Kind::Negate(Box::new(Expr { kind: Kind::Number(number(size)), span }))
}

fn number(text: &str) -> Box<str> {
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return text.into();
    }
    text.replace(['\\', '\n', '\r', ' '], "").replace('−', "-").replace('E', "e").into()
}

/// The name under which an operator is passed to a function.
fn operator_name(rule: Rule) -> &'static str {
    match rule {
        Rule::plus => "plus",
        Rule::minus => "difference",
        Rule::times => "times",
        Rule::divide => "quotient",
        Rule::power => "expt",
        Rule::less => "lessp",
        Rule::greater => "greaterp",
        Rule::at_most => "leq",
        Rule::at_least => "geq",
        _ => "equal",
    }
}
