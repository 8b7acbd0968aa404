//! Resolves the names of a syntax tree to slots and symbols.

mod command;
mod rule;

use std::rc::Rc;

use marden_syntax::{self as syntax, Expr, Iteration, Kind, Name, Operator, Span};

use crate::code::{
    Block, Call, Command, Loop, Node, Op, Procedure, Slot, Target, Values, Variable,
};
use crate::error::{Error, Result, bail, fault, shifted};
use crate::eval::Evaluator;
use crate::value::{Value, read_number};

/// Compiles one statement, procedure or rule: whatever has a frame of its own.
pub(crate) struct Compiler<'a> {
    pub(super) evaluator: &'a mut Evaluator,
    /// Where the source starts among all sources.
    pub(super) offset: u32,
    /// The locals in scope, by slot.
    pub(super) scope: Vec<Name>,
    /// The most slots that were in use at once.
    pub(super) frame: usize,
    /// The labels of the enclosing blocks.
    labels: Vec<Name>,
    may_return: bool,
}

impl<'a> Compiler<'a> {
    /// A top-level statement, and the size of its frame.
    pub fn statement(
        evaluator: &'a mut Evaluator,
        statement: &Expr,
        offset: u32,
    ) -> Result<(Node, usize)> {
        let mut compiler = Compiler::new(evaluator, offset, Vec::new());
        let node = match &statement.kind {
            Kind::Name(word) => compiler.lone_word(word, statement)?,
            _ => compiler.compile(statement)?,
        };
        Ok((node, compiler.frame))
    }

    pub(super) fn new(evaluator: &'a mut Evaluator, offset: u32, scope: Vec<Name>) -> Self {
        Compiler {
            evaluator,
            offset,
            frame: scope.len(),
            scope,
            labels: Vec::new(),
            may_return: false,
        }
    }

    pub(super) fn node(&self, op: Op, span: Span) -> Node {
        Node { op, span: shifted(span, self.offset) }
    }

    pub(super) fn compile(&mut self, expression: &Expr) -> Result<Node> {
        let op =
            self.op(expression).map_err(|error| error.at(shifted(expression.span, self.offset)))?;
        Ok(self.node(op, expression.span))
    }

    pub(super) fn all(&mut self, expressions: &[Expr]) -> Result<Box<[Node]>> {
        let mut nodes = Vec::with_capacity(expressions.len());
        for expression in expressions {
            self.evaluator.guard.tick()?;
            nodes.push(self.compile(expression)?);
        }
        Ok(nodes.into())
    }

    fn boxed(&mut self, expression: &Expr) -> Result<Box<Node>> {
        self.compile(expression).map(Box::new)
    }

    fn pair(&mut self, [first, second]: &[Expr; 2]) -> Result<Box<[Node; 2]>> {
        Ok(Box::new([self.compile(first)?, self.compile(second)?]))
    }

    pub(super) fn slot(&self, name: &str) -> Option<Slot> {
        self.scope.iter().rposition(|local| **local == *name)
    }

    fn declare(&mut self, name: &Name) -> Slot {
        self.scope.push(name.clone());
        self.frame = self.frame.max(self.scope.len());
        self.scope.len() - 1
    }

    fn op(&mut self, expression: &Expr) -> Result<Op> {
        Ok(match &expression.kind {
            Kind::Empty | Kind::Label(_) => Op::Constant(Value::Nothing),
            Kind::Number(text) => Op::Constant(read_number(text)?),
            Kind::Text(text) => Op::Constant(Value::Text(Rc::new(text.to_string()))),
            Kind::Quoted(name) => Op::Constant(self.evaluator.name(name)),
            Kind::Name(name) => self.variable(name),
            Kind::Free { name, .. } => match self.slot(name) {
                Some(slot) => Op::Local(slot),
                None => bail!(
                    Syntax,
                    "`~{name}` is a free variable, which belongs in a rule, `map` or `select`"
                ),
            },
            Kind::Call(function, arguments) => self.application(function, arguments)?,
            Kind::Tuple(_) => {
                return Err(fault!(Syntax, "brackets hold one expression")
                    .with_help("a list is written `{a, b}`"));
            }
            Kind::List(elements) => Op::List(self.all(elements)?),
            Kind::Sum(terms) => Op::Sum(self.all(terms)?),
            Kind::Product(factors) => Op::Product(self.all(factors)?),
            Kind::Negate(operand) => Op::Negate(self.boxed(operand)?),
            Kind::Reciprocal(operand) => Op::Reciprocal(self.boxed(operand)?),
            Kind::Not(operand) => Op::Not(self.boxed(operand)?),
            Kind::And(operands) => Op::And(self.all(operands)?),
            Kind::Or(operands) => Op::Or(self.all(operands)?),
            Kind::Binary(Operator::Power, sides) => Op::Power(self.pair(sides)?),
            Kind::Binary(Operator::Cons, sides) => Op::Cons(self.pair(sides)?),
            Kind::Binary(Operator::Assign, sides) => {
                Op::Assign(Box::new((self.target(&sides[0])?, self.compile(&sides[1])?)))
            }
            Kind::Binary(Operator::Arrow, _) => self.rules(expression, &[], None)?.op,
            Kind::Binary(Operator::When, _) => {
                bail!(Syntax, "`when` belongs on the right of a rule, after `=>`")
            }
            Kind::Binary(relation, sides) => Op::Relation(*relation, self.pair(sides)?),
            Kind::Where(body, rules) => {
                Op::Where(Box::new((self.compile(body)?, self.each_rule(rules, &[], None)?)))
            }
            Kind::If(parts) => Op::If(Box::new([
                self.compile(&parts[0])?,
                self.compile(&parts[1])?,
                self.compile(&parts[2])?,
            ])),
            Kind::While(parts) => Op::While(self.pair(parts)?),
            Kind::Repeat(parts) => Op::Repeat(self.pair(parts)?),
            Kind::For(each) => self.for_loop(each)?,
            Kind::Group(steps) if steps.iter().any(|step| matches!(step.kind, Kind::Label(_))) => {
                bail!(Syntax, "a label belongs between `begin` and `end`, not in `<< >>`")
            }
            Kind::Group(steps) => Op::Group(self.all(steps)?),
            Kind::Block(steps) => self.block(steps)?,
            Kind::Return(value) if self.may_return => Op::Return(self.boxed(value)?),
            Kind::Return(_) => bail!(Syntax, "`return` belongs between `begin` and `end`"),
            Kind::GoTo(label) if self.labels.contains(label) => {
                Op::GoTo(self.evaluator.symbols.intern(label))
            }
            Kind::GoTo(label) => bail!(Syntax, "no block around this has the label `{label}:`"),
            Kind::Procedure(procedure) => self.procedure(procedure)?,
            Kind::Command(command) => self.command(&command.0, &command.1, &[], None)?,
            Kind::ForAll(variables, parts) => {
                let Kind::Command(command) = &parts[1].kind else {
                    bail!(Syntax, "`for all` goes on with `let`")
                };
                self.command(
                    &command.0,
                    &command.1,
                    variables,
                    Some(&parts[0]).filter(|condition| !matches!(condition.kind, Kind::Empty)),
                )?
            }
            _ => bail!(Syntax, "this statement cannot stand here"),
        })
    }

    fn variable(&mut self, name: &str) -> Op {
        match (self.slot(name), name) {
            (Some(slot), _) => Op::Local(slot),
            (None, "nil") => Op::Constant(Value::Nothing),
            (None, "bye" | "quit") => Op::Command(Box::new(Command::Stop)),
            (None, "showtime") => Op::Command(Box::new(Command::ShowTime)),
            (None, _) => Op::Global(self.evaluator.symbols.intern(name)),
        }
    }

    pub(super) fn call(&mut self, function: &Expr, arguments: &[Expr]) -> Result<Call> {
        let (Kind::Name(name) | Kind::Free { name, .. }) = &function.kind else {
            bail!(Syntax, "expected the name of a function")
        };
        let arguments = match (&**name, arguments) {
            ("map" | "select", [function, rest @ ..]) => {
                std::iter::once(self.function_argument(function)?).chain(self.all(rest)?).collect()
            }
            ("help" | "showrules", [Expr { kind: Kind::Name(topic), span }]) => {
                let topic = self.evaluator.name(topic);
                [self.node(Op::Constant(topic), *span)].into()
            }
            ("set" | "unset", [variable, rest @ ..]) => {
                let literal = Op::Literal(self.boxed(variable)?);
                std::iter::once(self.node(literal, variable.span)).chain(self.all(rest)?).collect()
            }
            _ => self.all(arguments)?,
        };
        Ok(Call {
            function: self.evaluator.symbols.intern(name),
            local: self.slot(name),
            arguments,
            span: shifted(function.span, self.offset),
        })
    }

    fn application(&mut self, function: &Expr, arguments: &[Expr]) -> Result<Op> {
        let name = match &function.kind {
            Kind::Name(name) if self.slot(name).is_none() => name,
            _ => "",
        };
        Ok(match (name, arguments) {
            ("mat", rows) => {
                let row = |row: &Expr| match &row.kind {
                    Kind::Tuple(entries) => self.all(entries),
                    _ => self.all(std::slice::from_ref(row)),
                };
                Op::Matrix(rows.iter().map(row).collect::<Result<_>>()?)
            }
            ("algebraic", [inner]) => self.op(inner)?,
            ("null", [inner]) => Op::Not(self.boxed(inner)?),
            ("symbolic" | "lisp", [inner]) if self.means_the_same_in_lisp(inner) => {
                self.op(inner)?
            }
            ("symbolic" | "lisp", _) => {
                Op::Command(Box::new(Command::Outside("Lisp mode".to_owned())))
            }
            _ => Op::Call(Box::new(self.call(function, arguments)?)),
        })
    }

    /// Old programs step into Lisp for a square root or the clock.
    fn means_the_same_in_lisp(&self, expression: &Expr) -> bool {
        let all = |parts: &[Expr]| parts.iter().all(|part| self.means_the_same_in_lisp(part));
        let (symbols, globals) = (&self.evaluator.symbols, &self.evaluator.globals);
        match &expression.kind {
            Kind::Number(_) => true,
            Kind::Name(name) => {
                self.slot(name).is_some()
                    || symbols.find(name).is_some_and(|symbol| globals[symbol].shared)
            }
            Kind::Sum(parts) | Kind::Product(parts) => all(parts),
            Kind::Negate(operand) => self.means_the_same_in_lisp(operand),
            Kind::Binary(Operator::Assign, sides) => all(&sides[..]),
            Kind::Call(function, arguments) => match &function.kind {
                Kind::Name(name) if &**name == "sqrt" => {
                    arguments.iter().all(|argument| matches!(argument.kind, Kind::Name(_)))
                        || all(arguments)
                }
                Kind::Name(name) => &**name == "time",
                _ => false,
            },
            _ => false,
        }
    }

    fn target(&mut self, target: &Expr) -> Result<Target> {
        Ok(match &target.kind {
            Kind::Name(name) => {
                let symbol = self.evaluator.symbols.intern(name);
                match self.variable(name) {
                    Op::Local(slot) => Target::Variable(Variable::Local(slot), symbol),
                    Op::Global(_) => Target::Variable(Variable::Global(symbol), symbol),
                    _ => bail!(Syntax, "`{name}` is a reserved word, and cannot be assigned"),
                }
            }
            Kind::Call(function, arguments) if matches!(&function.kind, Kind::Name(name) if &**name == "part") => {
                Target::Part(self.all(arguments)?)
            }
            Kind::Call(function, arguments) => Target::Element(self.call(function, arguments)?),
            Kind::Sum(_) | Kind::Product(_) | Kind::Binary(Operator::Power, _) => {
                Target::Rule(self.assignment_rule(target)?)
            }
            _ => bail!(
                Syntax,
                "only a name, an element or an expression in names can stand on the left of `:=`"
            ),
        })
    }

    fn for_loop(&mut self, each: &syntax::Loop) -> Result<Op> {
        let mut values = match &each.iteration {
            Iteration::Elements(list) => Values::Elements(self.compile(list)?),
            Iteration::Tails(list) => Values::Tails(self.compile(list)?),
            Iteration::Range(first, _, bound) => Values::Range([
                self.compile(first)?,
                self.node(Op::Constant(Value::Int(1)), first.span),
                self.compile(bound)?,
            ]),
        };
        if let (Iteration::Range(_, Some(step), _), Values::Range(range)) =
            (&each.iteration, &mut values)
        {
            range[1] = self.compile(step)?;
        }
        let (outer, symbol) = (self.scope.len(), self.evaluator.symbols.intern(&each.variable));
        let variable =
            match self.evaluator.globals[symbol].shared && self.slot(&each.variable).is_none() {
                true => Variable::Global(symbol),
                false => Variable::Local(self.declare(&each.variable)),
            };
        let body = self.compile(&each.body)?;
        self.scope.truncate(outer);
        Ok(Op::For(Box::new(Loop { variable, values, action: each.action, body })))
    }

    fn block(&mut self, steps: &[Expr]) -> Result<Op> {
        let outer =
            (self.scope.len(), self.labels.len(), std::mem::replace(&mut self.may_return, true));
        self.labels.extend(steps.iter().filter_map(|step| {
            if let Kind::Label(label) = &step.kind { Some(label.clone()) } else { None }
        }));
        let mut block = Block { steps: Vec::new(), labels: Vec::new() };
        for step in steps {
            match &step.kind {
                Kind::Label(label) => {
                    block.labels.push((self.evaluator.symbols.intern(label), block.steps.len()))
                }
                Kind::Local(name, first) => {
                    let first = self.compile(first)?;
                    let target = Target::Variable(
                        Variable::Local(self.declare(name)),
                        self.evaluator.symbols.intern(name),
                    );
                    block.steps.push(self.node(Op::Assign(Box::new((target, first))), step.span));
                }
                _ => block.steps.push(self.compile(step)?),
            }
        }
        self.scope.truncate(outer.0);
        self.labels.truncate(outer.1);
        self.may_return = outer.2;
        Ok(Op::Block(Box::new(block)))
    }

    fn procedure(&mut self, procedure: &syntax::Procedure) -> Result<Op> {
        let syntax::Procedure { mode, name, parameters, body } = procedure;
        if matches!(mode.as_deref(), Some("symbolic" | "lisp")) {
            return Err(Error::outside("Lisp mode"));
        }
        if let Some((_, twice)) =
            parameters.iter().enumerate().find(|(at, name)| parameters[..*at].contains(name))
        {
            bail!(Syntax, "`{name}` has two parameters named `{twice}`");
        }
        let mut inner = Compiler {
            may_return: true,
            ..Compiler::new(self.evaluator, self.offset, parameters.clone())
        };
        let (body, frame) = (inner.compile(body)?, inner.frame);
        let (name, returns_integer) =
            (self.evaluator.symbols.intern(name), mode.as_deref() == Some("integer"));
        Ok(Op::Define(Rc::new(Procedure {
            name,
            parameters: parameters.clone(),
            frame,
            returns_integer,
            body,
        })))
    }
}
