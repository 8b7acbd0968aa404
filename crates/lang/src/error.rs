//! Why an evaluation ended without a value.

use std::fmt::Display;

use marden_syntax::{Span, SyntaxError};

use crate::symbol::Symbol;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// A fault, or a jump that unwinds the evaluator in the same way.
#[derive(Debug)]
pub(crate) enum Error {
    Fault(Box<Fault>),
    /// `return`; the session holds the value.
    Return,
    GoTo(Symbol),
    /// `bye`, or a reader that has closed the output.
    Stop,
}

#[derive(Debug, Default)]
pub(crate) struct Fault {
    pub message: String,
    pub help: Option<String>,
    /// The innermost expression under evaluation.
    pub span: Option<Span>,
    /// A second place that explains the first.
    pub related: Option<(&'static str, Span)>,
    /// The calls that led there, innermost first, up to [`Fault::CALLS_KEPT`].
    pub calls: Vec<(Symbol, Option<Span>)>,
    pub further_calls: usize,
    /// Whether the run ends even if it was told to keep going.
    pub fatal: bool,
}

impl Fault {
    const CALLS_KEPT: usize = 8;
}

/// Returns an error with a formatted message.
macro_rules! bail {
    ($($message:tt)*) => {
        return Err($crate::error::Error::new(format!($($message)*)))
    };
}
pub(crate) use bail;

impl Error {
    #[cold]
    pub fn new(message: impl Display) -> Self {
        Error::Fault(Box::new(Fault { message: message.to_string(), ..Fault::default() }))
    }

    /// An error for a part of REDUCE that marden does not have.
    pub fn outside(what: impl Display) -> Self {
        Error::new(format!("{what} is outside marden"))
            .with_help("marden does exact work on polynomials and rational functions")
    }

    pub fn with_help(self, help: impl Display) -> Self {
        self.amend(|fault| fault.help = Some(help.to_string()))
    }

    pub fn fatal(self) -> Self {
        self.amend(|fault| fault.fatal = true)
    }

    /// Gives a place to the error, and to the call that it has just left, unless they have one.
    #[cold]
    pub fn at(self, span: Span) -> Self {
        self.amend(|fault| {
            fault.span.get_or_insert(span);
            if let Some((_, site)) = fault.calls.last_mut() {
                site.get_or_insert(span);
            }
        })
    }

    pub fn without_place(self) -> Self {
        self.amend(|fault| fault.span = None)
    }

    #[cold]
    pub fn in_call(self, procedure: Symbol) -> Self {
        self.amend(|fault| match fault.calls.len() {
            Fault::CALLS_KEPT => fault.further_calls += 1,
            _ => fault.calls.push((procedure, None)),
        })
    }

    /// A syntax error in a source that starts at `offset`.
    pub fn syntax(error: SyntaxError, offset: u32) -> Self {
        Error::Fault(Box::new(Fault {
            span: Some(shifted(error.span, offset)),
            related: error.opener.map(|opener| ("this is still open", shifted(opener, offset))),
            message: error.message,
            help: error.help,
            ..Fault::default()
        }))
    }

    fn amend(mut self, change: impl FnOnce(&mut Fault)) -> Self {
        if let Error::Fault(fault) = &mut self {
            change(fault);
        }
        self
    }
}

/// A span within one source, as a span among all the sources of a session.
pub(crate) fn shifted(span: Span, offset: u32) -> Span {
    Span { start: span.start + offset, end: span.end + offset }
}

impl From<marden_poly::Error> for Error {
    #[cold]
    fn from(error: marden_poly::Error) -> Self {
        match error {
            marden_poly::Error::Interrupted | marden_poly::Error::TimeLimit(_) => {
                Error::new(error).fatal()
            }
            _ => Error::new(error),
        }
    }
}
