//! marden's language: REDUCE's algebraic mode on an exact polynomial core.
//!
//! A [`Session`] runs scripts. It reaches files and the terminal only through a [`Host`].
//!
//! ```
//! use marden_lang::{Format, Options, Session, Transcript, with_stack};
//!
//! let output = with_stack(|| {
//!     let transcript = Transcript::default();
//!     let mut options = Options::default();
//!     options.format = Format::Linear;
//!     Session::new(transcript.clone(), options).run("example", "factorize(x^2 - 1);");
//!     transcript.take()
//! });
//! assert_eq!(output.unwrap(), "{{x + 1,1},{x - 1,1}}\n");
//! ```

mod algebra;
mod builtins;
mod code;
mod convert;
mod diagnostic;
mod error;
mod eval;
mod help;
mod host;
mod kernel;
mod print;
mod rules;
mod session;
mod spelling;
mod switches;
mod symbol;
mod text;
mod value;
mod warning;

pub use builtins::{CountReport, CountRequest, Subject};
pub use diagnostic::Diagnostic;
pub use eval::{STACK_SIZE, with_stack};
pub use help::reference;
pub use host::{Host, Transcript};
pub use marden_syntax::Comments;
pub use session::{Format, Options, Outcome, Session};
pub use switches::switch_names;
pub use text::{NotText, decode};
