//! The syntax of marden's language, which is REDUCE's algebraic mode.
//!
//! A [`Reader`] yields one [`Statement`] at a time, so a script runs up to its first fault.
//!
//! ```
//! use marden_syntax::{Comments, Infixes, Kind, Reader};
//!
//! let mut reader = Reader::new("p := x^2 + 1$ p;", Comments::Line);
//! let first = reader.read(&Infixes::default()).unwrap().unwrap();
//! assert!(matches!(first.expression.kind, Kind::Binary(..)));
//! assert!(!first.printed);
//! ```

mod build;
mod error;
mod extent;
mod precedence;
mod reader;
mod token;
mod tree;

pub use error::SyntaxError;
pub use extent::{Completeness, MAX_NESTING, completeness};
pub use precedence::Infixes;
pub use reader::{Reader, Statement};
pub use token::{COMMANDS, Comments, KEYWORDS, Token, TokenKind, tokens};
pub use tree::{Action, Expr, Iteration, Kind, Loop, Name, Operator, Procedure, Span};
