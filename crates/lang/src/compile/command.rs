//! Compiles the commands, each of which reads its arguments in its own way.

use std::rc::Rc;

use marden_syntax::{Expr, Kind, Name, Operator};

use super::Compiler;
use crate::code::{Command, Node, Op};
use crate::error::{Result, bail, fault, shifted};
use crate::value::Value;

impl Compiler<'_> {
    /// A statement that is one word.
    pub(super) fn lone_word(&mut self, word: &str, statement: &Expr) -> Result<Node> {
        let op = match word {
            "algebraic" | "pause" | "cont" => Op::Constant(Value::Nothing),
            "symbolic" | "lisp" => Op::Command(Box::new(Command::Outside("Lisp mode".to_owned()))),
            "resetreduce" | "retry" => Op::Command(Box::new(Command::Outside(format!("`{word}`")))),
            "help" => Op::Call(Box::new(self.call(statement, &[])?)),
            _ => return self.compile(statement),
        };
        Ok(self.node(op, statement.span))
    }

    /// `free` and `condition` come from a `for all` before the command.
    pub(super) fn command(
        &mut self,
        word: &Name,
        arguments: &[Expr],
        free: &[Name],
        condition: Option<&Expr>,
    ) -> Result<Op> {
        let command = match &**word {
            "let" | "match" => Command::Let {
                rules: self.each_rule(arguments, free, condition)?,
                exact: &**word == "match",
            },
            "clear" => Command::Clear(
                arguments
                    .iter()
                    .map(|left| self.left_side(left, free, condition))
                    .collect::<Result<_>>()?,
            ),
            "saveas" => return self.save_as(arguments, free),
            _ if !free.is_empty() => {
                bail!(Syntax, "`for all` goes on with `let`, `match`, `clear` or `saveas`")
            }
            "write" => Command::Write(self.all(arguments)?),
            "clearrules" => Command::ClearRules(self.each_rule(arguments, &[], None)?),
            "on" | "off" => Command::Switch(self.names(arguments)?, &**word == "on"),
            "array" | "matrix" => {
                let declared = |argument: &Expr| match &argument.kind {
                    Kind::Call(name, sizes) => self.call(name, sizes),
                    _ => self.call(argument, &[]),
                };
                Command::Allocate(
                    word.clone(),
                    arguments.iter().map(declared).collect::<Result<_>>()?,
                )
            }
            "order" | "korder" | "factor" | "remfac" | "depend" | "nodepend" | "weight"
            | "wtlevel" => Command::Arrange(word.clone(), self.all(arguments)?),
            "in" | "out" | "shut" => Command::File(
                word.clone(),
                arguments.iter().map(|file| self.file_name(file)).collect::<Result<_>>()?,
            ),
            "noncom" => Command::Outside("multiplication that does not commute".to_owned()),
            _ => {
                let names = self.names(arguments)?;
                Command::Declare(
                    word.clone(),
                    names.iter().map(|name| self.evaluator.symbols.intern(name)).collect(),
                )
            }
        };
        Ok(Op::Command(Box::new(command)))
    }

    fn names(&self, arguments: &[Expr]) -> Result<Vec<Name>> {
        let name = |argument: &Expr| match &argument.kind {
            Kind::Name(name) | Kind::Quoted(name) => Ok(name.clone()),
            Kind::Text(text) => Ok(Name::from(&**text)),
            _ => Err(fault!(Syntax, "expected a name").at(shifted(argument.span, self.offset))),
        };
        arguments.iter().map(name).collect()
    }

    /// A file's name needs no quotes if it is made of names and points, as `table.red` is.
    fn file_name(&mut self, file: &Expr) -> Result<Node> {
        fn dotted(file: &Expr) -> Option<String> {
            match &file.kind {
                Kind::Name(name) => Some(name.to_string()),
                Kind::Binary(Operator::Cons, sides) => {
                    Some(format!("{}.{}", dotted(&sides[0])?, dotted(&sides[1])?))
                }
                _ => None,
            }
        }
        match dotted(file).filter(|_| !matches!(file.kind, Kind::Name(_))) {
            Some(path) => Ok(self.node(Op::Constant(Value::Text(Rc::new(path))), file.span)),
            None => self.compile(file),
        }
    }

    /// `saveas p` is `p := ws`. Under `for all`, the arguments take the place of the names in `ws`.
    fn save_as(&mut self, arguments: &[Expr], free: &[Name]) -> Result<Op> {
        let [target] = arguments else { bail!(Syntax, "`saveas` takes one name") };
        let expression = |kind| Expr { kind, span: target.span };
        let name = |name: &str| expression(Kind::Name(name.into()));
        let binary =
            |operator, left, right| expression(Kind::Binary(operator, Box::new([left, right])));
        if free.is_empty() {
            return Ok(Op::Group(
                [
                    self.compile(&binary(Operator::Assign, target.clone(), name("ws")))?,
                    self.compile(&expression(Kind::Empty))?,
                ]
                .into(),
            ));
        }
        let equations = free.iter().map(|variable| {
            binary(Operator::Equal, expression(Kind::Quoted(variable.clone())), name(variable))
        });
        let substituted = expression(Kind::Call(
            Box::new(name("sub")),
            equations.chain([name("saved")]).collect(),
        ));
        let rule = Kind::Command(Box::new((
            "let".into(),
            vec![binary(Operator::Equal, target.clone(), substituted)],
        )));
        let for_all = expression(Kind::ForAll(
            free.into(),
            Box::new([expression(Kind::Empty), expression(rule)]),
        ));
        let saved = expression(Kind::Local("saved".into(), Box::new(name("ws"))));
        Ok(self.compile(&expression(Kind::Block(vec![saved, for_all])))?.op)
    }
}
