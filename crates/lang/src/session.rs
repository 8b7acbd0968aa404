//! A session: all that scripts have defined, and the loop that reads, runs and shows statements.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;
use std::time::Instant;

use marden_poly::limit;
use marden_roots::constants::Constants;
use marden_syntax::{Comments, Infixes, Kind, Reader, Statement, SyntaxError};
use rug::Integer;

use crate::algebra::Rounding;
use crate::builtins::{self, outside};
use crate::code::Compiler;
use crate::diagnostic::{Diagnostic, Sources};
use crate::error::{Error, Result, shifted};
use crate::eval::{Files, Frames};
use crate::host::Host;
use crate::kernel::{I, Kernels};
use crate::print::Layout;
use crate::rules::Rules;
use crate::switches::{Settings, Switch};
use crate::symbol::{Function, Symbols};
use crate::value::Value;
use crate::warning::Warnings;

/// How results are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// As REDUCE does: in two dimensions, or after `off nat` in one.
    #[default]
    Nat,
    /// One line for each result, which reads back as input.
    Linear,
    /// One LaTeX formula for each result.
    Latex,
}

/// How a [`Session`] reads and writes. Start from the default and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// How results are written.
    pub format: Format,
    /// How far a `%` comment runs.
    pub comments: Comments,
    /// Whether a script goes on after a failed statement.
    pub keep_going: bool,
    /// Whether every result is kept for `ws n`, and not only the last.
    pub numbered: bool,
    /// Whether a very long result is shortened. `write` always shows all.
    pub shortened: bool,
    /// Whether the session starts as after `off lower`, with case counting in the user's names.
    pub case_sensitive: bool,
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// It reached the end, perhaps past errors that it was told to go past.
    Finished,
    /// An error ended it.
    Failed,
    /// `bye` ended it, or the reader closed the output.
    Stopped,
}

/// The state that scripts share. Make and use it inside [`with_stack`](crate::with_stack).
///
/// Long work obeys the [`Limits`](marden_poly::limit::Limits) in force on the thread.
pub struct Session {
    /// It may be changed between runs.
    pub options: Options,
    pub(crate) host: Box<dyn Host>,
    pub(crate) symbols: Symbols,
    pub(crate) kernels: Kernels,
    pub(crate) frames: Frames,
    pub(crate) rules: Rules,
    pub(crate) settings: Settings,
    pub(crate) layout: Layout,
    pub(crate) files: Files,
    pub(crate) infixes: Infixes,
    pub(crate) state: builtins::State,
    /// The modulus, while `on modular` holds.
    pub(crate) modulus: Option<Integer>,
    /// Whether names stand for themselves, as on the left of a rule.
    pub(crate) literal: bool,
    /// What settled values are stamped with; see `eval/current.rs`.
    pub(crate) era: u64,
    /// Rises with each change that could alter what a stored value evaluates to.
    pub(crate) revision: u64,
    /// Whether the statement under way ends in `;`.
    pub(crate) is_printed: bool,
    /// The result of each numbered statement.
    pub(crate) results: Vec<Value>,
    /// The kernels that stand for numbers, as far as they have been needed.
    pub(crate) constants: RefCell<Constants>,
    pub(crate) rounding: Rounding,
    pub(crate) warnings: Warnings,
    pub(crate) sources: Sources,
    errors: usize,
    last_timing: Instant,
}

impl Session {
    /// A session with nothing defined.
    pub fn new(host: impl Host + 'static, options: Options) -> Session {
        let mut symbols = Symbols::default();
        let kernels = Kernels::with_letters(|letter| symbols.intern(letter));
        builtins::install(&mut symbols);
        let mut settings = Settings::default();
        settings.set(Switch::Lower, !options.case_sensitive);
        Session {
            options,
            host: Box::new(host),
            symbols,
            kernels,
            frames: Frames::new(),
            rules: Rules::default(),
            settings,
            layout: Layout::default(),
            files: Files::default(),
            infixes: Infixes::default(),
            state: builtins::State::default(),
            modulus: None,
            literal: false,
            era: 1,
            revision: 1,
            is_printed: false,
            results: Vec::new(),
            constants: Constants::new(I).into(),
            rounding: Rounding::default(),
            warnings: Warnings::default(),
            sources: Sources::default(),
            errors: 0,
            last_timing: Instant::now(),
        }
    }

    /// Runs the statements of a text. Errors go to the host, and cite the text as `name`.
    pub fn run(&mut self, name: &str, text: &str) -> Outcome {
        let outcome = self.run_source(name, text.into());
        self.conclude(outcome)
    }

    /// Runs a file, in any encoding that [`decode`](crate::decode) reads.
    pub fn run_file(&mut self, path: &Path) -> Outcome {
        let bytes = self.host.read(path);
        let outcome = self.run_bytes(path, bytes);
        self.conclude(outcome)
    }

    /// Writes the files that `out` left open. Without this call they stay as they were.
    pub fn finish(&mut self) -> Outcome {
        let outcome = self.shut_all();
        self.conclude(outcome)
    }

    /// How many errors have been reported.
    pub fn errors(&self) -> usize {
        self.errors
    }

    /// The number that the next result will have for `ws n`.
    pub fn next_number(&self) -> usize {
        self.results.len() + 1
    }

    /// The names that have a value or are functions, built-in ones included.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let defined = self.symbols.iter().filter(|global| {
            global.value.is_some() || !matches!(global.function, Function::Unknown)
        });
        defined.map(|global| &*global.name)
    }

    /// The next statement of a source that starts at `offset`.
    fn read(&mut self, reader: &mut Reader, offset: u32) -> Option<Result<Statement, SyntaxError>> {
        let ignores_case = self.settings[Switch::Lower];
        let read = reader.read_with_case(&self.infixes, &|name| {
            ignores_case || self.symbols.is_reserved(name)
        })?;
        if let Ok(statement) = &read {
            self.warnings.spellings.record(
                shifted(statement.span, offset),
                self.options.comments,
                ignores_case,
            );
        }
        Some(read)
    }

    /// The value of a text that is one expression, such as a command-line argument.
    pub(crate) fn evaluate(&mut self, name: &str, text: &str) -> Result<Value> {
        let offset = self.sources.add(name, text.into())?;
        let mut reader = Reader::new(text, Comments::Line);
        let mut read = || {
            self.read(&mut reader, offset).transpose().map_err(|error| Error::syntax(error, offset))
        };
        let (Some(statement), None) = (read()?, read()?) else {
            return Err(Error::new(format!("{name} must be one expression")));
        };
        let (node, frame) = Compiler::statement(self, &statement.expression, offset)?;
        let value = self.in_frame([], frame, |session| session.eval(&node));
        self.warnings.place = Some(node.span);
        value
    }

    /// The value of one of marden's own formulas, in `i`, `pi` and the given names. An error in it
    /// has no place.
    pub(crate) fn formula(&mut self, formula: &str, names: &[(&str, &Value)]) -> Result<Value> {
        let statement = Reader::new(formula, Comments::Line).read(&Infixes::default());
        let Some(Ok(statement)) = statement else {
            return Err(Error::new(format!("`{formula}` is not a formula")));
        };
        let (i, pi) = (self.kernel_value(I), self.name("pi"));
        let locals = [&[("i", &i), ("pi", &pi)], names].concat();
        let node = Compiler::formula(
            self,
            &statement.expression,
            locals.iter().map(|local| local.0.into()).collect(),
        )?;
        self.in_frame(locals.iter().map(|local| local.1.clone()), locals.len(), |session| {
            session.eval(&node)
        })
        .map_err(Error::without_place)
    }

    /// An error as the user sees it.
    pub(crate) fn diagnostic(&self, error: Error) -> Diagnostic {
        match error {
            Error::Fault(fault) => self.sources.describe(*fault, &self.symbols),
            _ => Diagnostic::new("the evaluation was stopped"),
        }
    }

    fn conclude(&mut self, outcome: Result<()>) -> Outcome {
        match outcome {
            Ok(()) => Outcome::Finished,
            Err(Error::Stop) => Outcome::Stopped,
            Err(error) => {
                self.report(error);
                Outcome::Failed
            }
        }
    }

    fn report(&mut self, error: Error) {
        self.errors += 1;
        let diagnostic = self.diagnostic(error);
        self.host.report(&diagnostic);
    }

    pub(crate) fn run_source(&mut self, name: &str, text: Rc<str>) -> Result<()> {
        let offset = self.sources.add(name, text.clone())?;
        let fits = |bytes| {
            !matches!(limit::reserve(bytes as f64), Err(marden_poly::Error::MemoryLimit(_)))
                || bytes < 1 << 20
        };
        let mut reader = Reader::new(&text, self.options.comments).with_memory_check(fits);
        let mut echoed = 0;
        while let Some(read) = self.read(&mut reader, offset) {
            let outcome = match read {
                Ok(statement) => {
                    let end = statement.span.range().end;
                    if self.settings[Switch::Echo] {
                        self.print(&format!("{}\n\n", text[echoed..end].trim()))?;
                    }
                    echoed = end;
                    if matches!(statement.expression.kind, Kind::End) {
                        break;
                    }
                    let span = shifted(statement.span, offset);
                    self.run_statement(statement, offset).map_err(|error| error.at(span))
                }
                Err(error) => Err(outside::explain(&text[echoed..], error, offset)),
            };
            match outcome {
                Err(Error::Fault(fault))
                    if !fault.fatal
                        && (self.options.keep_going || self.settings[Switch::Errcont]) =>
                {
                    echoed = reader.position();
                    self.report(Error::Fault(fault));
                }
                other => other?,
            }
        }
        Ok(())
    }

    fn run_statement(&mut self, statement: Statement, offset: u32) -> Result<()> {
        // Past the memory limit a statement must still start, if only to clear something.
        limit::poll().or_else(|error| {
            if matches!(error, marden_poly::Error::MemoryLimit(_)) { Ok(()) } else { Err(error) }
        })?;
        let (node, frame) = Compiler::statement(self, &statement.expression, offset)?;
        self.frames.rest();
        self.warnings.place = Some(node.span);
        let is_printed = statement.printed;
        drop(statement);
        self.is_printed = is_printed;
        let is_numbered = self.options.numbered && self.files.reading.is_empty();
        let (targets, value) = self.in_frame([], frame, |session| session.eval_shown(&node))?;
        let has_value = !matches!(value, Value::Nothing);
        if is_numbered {
            self.results.push(value.clone());
        }
        if has_value && !matches!(node.op, crate::code::Op::Define(_)) {
            self.set_global("ws", value.clone());
        }
        if has_value && is_printed && self.settings[Switch::Output] {
            self.show_result(targets, &value)?;
        }
        if self.settings[Switch::Time] { self.show_time() } else { Ok(()) }
    }

    pub(crate) fn show_time(&mut self) -> Result<()> {
        let elapsed = std::mem::replace(&mut self.last_timing, Instant::now()).elapsed();
        self.print_paragraph(&format!("Time: {} ms", elapsed.as_millis()))
    }
}
