//! Gives a flat run of operands and operators its shape, by precedence climbing.

use std::collections::HashMap;

use pest::iterators::{Pair, Pairs};

use crate::build::{Builder, Built};
use crate::error::SyntaxError;
use crate::extent::MAX_NESTING;
use crate::reader::Rule;
use crate::tree::{Expr, Kind, Name, Operator, Span};

/// How tightly an operator binds. The gaps leave room for the user's operators.
type Level = u32;

const ASSIGN: Level = 100;
const ARROW: Level = 200;
const WHEN: Level = 300;
const OR: Level = 400;
const AND: Level = 500;
const NOT: Level = 600;
const MEMBER: Level = 700;
const RELATION: Level = 800;
const FREEOF: Level = 900;
const MOD: Level = 1000;
const CONS: Level = 1100;
const SUM: Level = 1200;
const PRODUCT: Level = 1300;
const POWER: Level = 1400;

/// The names that may stand between their two arguments, such as `mod`.
#[derive(Clone, Debug)]
pub struct Infixes(HashMap<Name, Level>);

impl Default for Infixes {
    fn default() -> Self {
        let levels: [(&[&str], Level); 7] = [
            (&["member", "memq"], MEMBER),
            (&["equal", "geq", "greaterp", "leq", "lessp"], RELATION),
            (&["freeof"], FREEOF),
            (&["divide", "mod", "poly_quotient"], MOD),
            (&["plus", "difference"], SUM),
            (&["times", "quotient"], PRODUCT),
            (&["expt"], POWER),
        ];
        let entries = levels
            .iter()
            .flat_map(|(names, level)| names.iter().map(|&name| (name.into(), *level)));
        Infixes(entries.collect())
    }
}

impl Infixes {
    /// Makes `name` an infix operator that binds loosely.
    pub fn declare(&mut self, name: &str) {
        self.0.entry(name.into()).or_insert(WHEN + 1);
    }

    /// Makes `name` bind just more tightly than `other`. False if that is no infix operator.
    pub fn place_above(&mut self, name: &str, other: &str) -> bool {
        let Some(&level) = self.0.get(other) else {
            return false;
        };
        self.0.insert(name.into(), level + 1);
        true
    }
}

/// What joins an operand to the next.
enum Joint {
    Sum,
    Product,
    And,
    Or,
    Left(Operator),
    Right(Operator),
    Named,
}

/// The pairs of one expression that are still to be read.
struct Run<'a> {
    next: Option<Pair<'a, Rule>>,
    rest: Pairs<'a, Rule>,
    /// Whether a number was just read, so that an operand after it is a factor.
    after_number: bool,
}

impl<'a> Run<'a> {
    fn take(&mut self) -> Option<Pair<'a, Rule>> {
        self.after_number = self.rule() == Some(Rule::number);
        std::mem::replace(&mut self.next, self.rest.next())
    }

    fn rule(&self) -> Option<Rule> {
        self.next.as_ref().map(Pair::as_rule)
    }
}

impl Builder<'_> {
    pub(crate) fn expression(&mut self, mut pairs: Pairs<Rule>) -> Built {
        let mut run = Run { next: pairs.next(), rest: pairs, after_number: false };
        let depth = self.depth;
        let mut expression = self.climb(&mut run, 0)?;
        while let Some(pair) = run.take() {
            let span = self.span(&pair);
            match pair.as_rule() {
                Rule::where_ => self.deepen(span)?,
                Rule::rules => {
                    expression = with_rules(expression, self.operands(pair.into_inner())?, span)
                }
                _ => {
                    let error = SyntaxError::new("expected an operator or `;` before this", span);
                    return Err(error.with_help(
                        "a product is written with `*`, and a statement ends with `;`",
                    ));
                }
            }
        }
        self.depth = depth;
        Ok(expression)
    }

    fn deepen(&mut self, span: Span) -> Built<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING { Err(SyntaxError::too_deep(span)) } else { Ok(()) }
    }

    /// Reads operands as long as the operators between them bind at `floor` or more tightly.
    fn climb(&mut self, run: &mut Run, floor: Level) -> Built {
        let depth = self.depth;
        let mut left = self.prefixed(run, floor)?;
        while let Some((joint, level)) = self.joint(run).filter(|(_, level)| *level >= floor) {
            let start = left.span;
            let kind = match joint {
                Joint::Sum => Kind::Sum(self.series(run, left, level)?),
                Joint::Product => Kind::Product(self.series(run, left, level)?),
                Joint::And => Kind::And(self.series(run, left, level)?),
                Joint::Or => Kind::Or(self.series(run, left, level)?),
                Joint::Left(operator) | Joint::Right(operator) => {
                    run.take();
                    self.deepen(start)?;
                    let right =
                        self.climb(run, level + Level::from(matches!(joint, Joint::Left(_))))?;
                    Kind::Binary(operator, Box::new([left, right]))
                }
                Joint::Named => {
                    let function = self.next_operand(run)?;
                    self.deepen(start)?;
                    Kind::Call(Box::new(function), Box::new([left, self.climb(run, level + 1)?]))
                }
            };
            left = Expr { span: start.to(last_span(&kind).unwrap_or(start)), kind };
        }
        self.depth = depth;
        Ok(left)
    }

    /// The operands of a sum, a product, a conjunction or a disjunction.
    fn series(&mut self, run: &mut Run, first: Expr, level: Level) -> Built<Vec<Expr>> {
        let mut operands = vec![first];
        while self
            .joint(run)
            .is_some_and(|(joint, next)| next == level && !matches!(joint, Joint::Named))
        {
            let rule = run.rule();
            if rule.is_some_and(|rule| symbol_joint(rule).is_some()) {
                run.take();
            }
            let operand = self.climb(run, level + 1)?;
            let span = operand.span;
            operands.push(match rule {
                Some(Rule::minus) => Expr { kind: Kind::Negate(Box::new(operand)), span },
                Some(Rule::divide) => Expr { kind: Kind::Reciprocal(Box::new(operand)), span },
                _ => operand,
            });
        }
        Ok(operands)
    }

    fn joint(&self, run: &Run) -> Option<(Joint, Level)> {
        let rule = run.rule()?;
        let is_factor = matches!(rule, Rule::name | Rule::brackets | Rule::free);
        symbol_joint(rule)
            .or_else(|| self.infix_level(run).map(|level| (Joint::Named, level)))
            .or_else(|| {
                (run.after_number && is_factor && self.on_same_line(run))
                    .then_some((Joint::Product, PRODUCT))
            })
    }

    /// A number that ends a line more likely lacks its `;` than a factor on the next line.
    fn on_same_line(&self, run: &Run) -> bool {
        run.next.as_ref().is_some_and(|pair| {
            let before = &pair.get_input()[..pair.as_span().start()];
            !before.trim_end_matches([' ', '\t']).ends_with(['\n', '\r'])
        })
    }

    fn infix_level(&self, run: &Run) -> Option<Level> {
        let word = run.next.as_ref().filter(|pair| pair.as_rule() == Rule::name)?;
        let level = *self.infixes.0.get(&self.name(word.as_str()))?;
        // In `first divide(p, q)` the operator is a function.
        let following = run.rest.peek()?;
        let is_called = following.as_rule() == Rule::brackets && following.into_inner().len() > 2;
        (!is_called).then_some(level)
    }

    fn prefixed(&mut self, run: &mut Run, floor: Level) -> Built {
        let (wrap, level): (fn(Box<Expr>) -> Kind, Level) = match run.rule() {
            Some(Rule::minus) => (Kind::Negate, SUM),
            Some(Rule::plus) => (|operand| operand.kind, SUM),
            Some(Rule::divide) => (Kind::Reciprocal, PRODUCT),
            Some(Rule::not_) => (Kind::Not, NOT),
            _ => return self.application(run).map(unbracketed),
        };
        let start = run.take().map(|pair| self.span(&pair)).unwrap_or_default();
        self.deepen(start)?;
        let operand = self.climb(run, floor.max(level + 1))?;
        Ok(Expr { span: start.to(operand.span), kind: wrap(Box::new(operand)) })
    }

    /// An operand, applied to the next if it is a name: `f g x` is `f(g(x))`.
    fn application(&mut self, run: &mut Run) -> Built {
        let function = self.next_operand(run)?;
        let takes_argument = matches!(function.kind, Kind::Name(_) | Kind::Free { .. })
            && run.rule().is_some_and(|rule| rule != Rule::where_ && symbol_joint(rule).is_none())
            && self.infix_level(run).is_none();
        if !takes_argument {
            return Ok(function);
        }
        self.deepen(function.span)?;
        let argument = self.application(run)?;
        let span = function.span.to(argument.span);
        let arguments = match argument.kind {
            Kind::Tuple(arguments) => arguments,
            _ => vec![argument],
        };
        Ok(Expr { kind: Kind::Call(Box::new(function), arguments.into()), span })
    }

    fn next_operand(&mut self, run: &mut Run) -> Built {
        let Some(pair) = run.take() else {
            return Err(SyntaxError::new("expected an expression", Span::default()));
        };
        if pair.as_rule() == Rule::where_ || symbol_joint(pair.as_rule()).is_some() {
            let message = format!("expected an expression, but found `{}`", pair.as_str());
            return Err(SyntaxError::new(message, self.span(&pair)));
        }
        self.build(pair)
    }
}

fn symbol_joint(rule: Rule) -> Option<(Joint, Level)> {
    Some(match rule {
        Rule::plus | Rule::minus => (Joint::Sum, SUM),
        Rule::times | Rule::divide => (Joint::Product, PRODUCT),
        Rule::power => (Joint::Left(Operator::Power), POWER),
        Rule::dot => (Joint::Right(Operator::Cons), CONS),
        Rule::assign => (Joint::Right(Operator::Assign), ASSIGN),
        Rule::arrow => (Joint::Right(Operator::Arrow), ARROW),
        Rule::when_ => (Joint::Left(Operator::When), WHEN),
        Rule::equal | Rule::eq_ => (Joint::Left(Operator::Equal), RELATION),
        Rule::neq_ => (Joint::Left(Operator::Unequal), RELATION),
        Rule::less => (Joint::Left(Operator::Less), RELATION),
        Rule::at_most => (Joint::Left(Operator::AtMost), RELATION),
        Rule::greater => (Joint::Left(Operator::Greater), RELATION),
        Rule::at_least => (Joint::Left(Operator::AtLeast), RELATION),
        Rule::and_ => (Joint::And, AND),
        Rule::or_ => (Joint::Or, OR),
        _ => return None,
    })
}

fn last_span(kind: &Kind) -> Option<Span> {
    let operands: &[Expr] = match kind {
        Kind::Sum(operands)
        | Kind::Product(operands)
        | Kind::And(operands)
        | Kind::Or(operands) => operands,
        Kind::Binary(_, operands) => &operands[..],
        Kind::Call(_, operands) => operands,
        _ => &[],
    };
    operands.last().map(|last| last.span)
}

fn unbracketed(mut expression: Expr) -> Expr {
    if let Kind::Tuple(inside) = &mut expression.kind
        && inside.len() == 1
    {
        expression.kind = inside.remove(0).kind;
    }
    expression
}

/// In `a := b where rules` the rules apply to `b`.
fn with_rules(expression: Expr, rules: Vec<Expr>, rules_span: Span) -> Expr {
    let span = expression.span.to(rules_span);
    let kind = match expression.kind {
        Kind::Binary(Operator::Assign, sides) => {
            let [target, value] = *sides;
            Kind::Binary(Operator::Assign, Box::new([target, with_rules(value, rules, rules_span)]))
        }
        _ => Kind::Where(Box::new(expression), rules.into()),
    };
    Expr { kind, span }
}
